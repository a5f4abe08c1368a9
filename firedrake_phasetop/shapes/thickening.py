"""The rule of `min_size`, imposed on a lattice: a ball is put wherever the part is too thin."""

from functools import cached_property

import numpy as np

from ..problem.manufacture import Manufacture
from ..simplices.lattice import Lattice
from ..simplices.nearness import Neighbourhood
from . import solids
from .audit import FACETING, section_of
from .marching import Boundary
from .thickness import Walls

SAG = 0.2
"""By how many nodes a ball is made larger, since its facets on the lattice lie inside it."""

FAR = 1e3
"""How many nodes outside the balls a node counts as, if it is not near any."""


class Thickener:
    """It gathers balls of diameter `min_size` in the `room` that a part may take.

    An extruded part gets discs in its section. `bounds` are the domain's two corners, and
    `held` flags the nodes next to the supports.

    Attributes
    ----------
    floor
        How many nodes deep each node of the lattice is in the balls so far, and in their images.
    """

    def __init__(
        self,
        grid: Lattice,
        rules: Manufacture,
        room: solids.Solid,
        bounds: np.ndarray,
        held: np.ndarray,
    ) -> None:
        assert rules.min_size
        self._grid, self._rules, self._bounds, self._size = grid, rules, bounds, rules.min_size
        self._along = rules.axes("extrude") if len(grid.shape) == 3 else []
        self._room = room
        nodes = grid.origin + grid.spacing * np.argwhere(held.reshape(grid.shape))
        self._held = np.delete(nodes, self._along, axis=1)
        self.floor = np.full(grid.shape, -FAR)

    def cover(self, boundary: Boundary, least: float = 0.0) -> bool:
        """Add balls along the members that are too thin, but at `least` so thick.

        Return whether any had room. Members that are only just thick enough then get balls too, so
        that they keep their size when the rest of the part gives up material.
        """
        radius = (1 + FACETING) * self._size / 2 + SAG * self._grid.spacing
        spots, widths = self._walls(boundary).thin_spots(2 * radius)
        spots, widths = spots[widths >= least], widths[widths >= least]
        thin = widths < (1 - FACETING / 2) * self._size
        if not thin.any():
            return False
        if self._rules.build:  # A printed member grows upwards, since its underside is held up.
            up = np.delete(self._rules.up(len(self._grid.shape)), self._along)
            spots = spots + (radius - widths[:, None] / 2) * up
        tight = (1 - FACETING / 2) * self._size / 2
        wanted, spared = (self._room_walls.fitted(spots[rows], tight) for rows in (thin, ~thin))
        if len(wanted):
            self._add(self._with_feet(np.concatenate([wanted, spared]), radius), radius)
        return len(wanted) > 0

    def _with_feet(self, centres: np.ndarray, radius: float) -> np.ndarray:
        """Carry the balls that touch a support on into it. Else the member would end in a step."""
        gaps, rows = Neighbourhood(self._held).nearest(centres, radius + self._grid.spacing)
        starts, ends = centres[np.isfinite(gaps)], self._held[rows[np.isfinite(gaps)]]
        return np.concatenate([centres, *np.linspace(starts, ends, 5)[1:]])

    @cached_property
    def _room_walls(self) -> Walls:
        return self._walls(solids.loose(*solids.arrays(self._room)))

    def _walls(self, boundary: Boundary) -> Walls:
        for axis in self._along:
            boundary = section_of(boundary, axis, self._bounds[:, axis].mean()) or boundary
        return Walls(boundary, self._size / 2)

    def _add(self, centres: np.ndarray, radius: float) -> None:
        grid = self._grid
        lines = [line for axis, line in enumerate(grid.lines()) if axis not in self._along]
        nodes = np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1)
        gaps = Neighbourhood(centres).nearest(nodes, radius + 3 * grid.spacing)[0]
        floor = np.maximum(self.floor, np.expand_dims((radius - gaps) / grid.spacing, self._along))
        for axis in self._rules.axes("symmetry"):
            floor = np.maximum(floor, np.flip(floor, axis))
        for axis in self._rules.axes("extrude"):
            floor = np.broadcast_to(floor.max(axis, keepdims=True), grid.shape)
        self.floor = floor
