"""The overhang rule, made exact on a lattice of depths: what is not held up is taken off."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..problem.manufacture import Manufacture
from ..simplices import grids
from ..simplices.arrays import sizes
from ..simplices.layers import Layers
from . import solids
from .overhangs import TOLERANCE, overhanging

ROUNDS, RELAXATION = 60, 1.5
"""The most steps in which the facets are made steep enough, and the factor on each."""

SPARED = 0.007
"""The share of the free surface that fillets may make overhang."""


@dataclass(frozen=True, eq=False)
class Printer:
    """Depths are positive inside, and count in nodes.

    Attributes
    ----------
    room, kept
        The depths in the domain less its kept void, and in what is there in any case.
    """

    layers: Layers
    rules: Manufacture
    room: np.ndarray
    kept: np.ndarray

    def held_up(self, depths: np.ndarray) -> np.ndarray:
        """Return the depths in what is left of a part, if it is printed from the plate up."""
        layers = self.layers
        stack, room, kept = map(layers.stacked, (depths, self.room + 0.5, self.kept))
        stack[: layers.first] = stack[layers.first]
        for k in range(layers.first + 1, len(stack)):
            support = layers.best(np.minimum(stack[k - 1], room[k - 1]))
            stack[k] = np.minimum(stack[k], np.maximum(support, kept[k]))
        if layers.axis in self.rules.axes("symmetry"):
            stack = np.minimum(stack, stack[::-1])
        return self._steepened(layers.unstacked(stack))

    def _steepened(self, depths: np.ndarray) -> np.ndarray:
        """Nudge depths until no facet of their contour is too flat, as at the ridge of a roof.

        A cell of the contour's mesh is a path with a step along each axis, so the differences on
        that path are its gradient. Each bad one is projected onto the gradients that are allowed.
        """
        shape, reach = depths.shape, 1 / np.tan(np.radians(self.rules.angle - TOLERANCE / 2))
        cells = grids.kuhn(*map(np.arange, shape), keep=grids.crossed_bricks(depths > 0)).cells
        cells, depths = cells[(self.kept < 0.5).ravel()[cells].all(axis=1)], depths.flatten()
        stride = self.rules.up(len(shape)) @ np.cumprod([1, *shape[:0:-1]])[::-1]
        upward = 1 * (np.diff(cells) == stride) - (np.diff(cells) == -stride)
        rows = np.arange(len(cells))
        for _ in range(ROUNDS):
            corners = depths[cells[rows]]
            steps, crossed = np.diff(corners), np.ptp(1 * (corners > 0), axis=1)
            rises, across = np.sum(steps * upward[rows], axis=1), steps * (upward[rows] == 0)
            sideways = np.linalg.norm(across, axis=1) + 1e-12
            excess = (rises - reach * sideways) * crossed
            if not (bad := excess > 0.01 * np.abs(rises)).any():
                break
            by_steps = upward[rows[bad]] - reach * across[bad] / sideways[bad, None]
            downhill = np.diff(by_steps, prepend=0, append=0)
            moves = downhill * (excess[bad] / np.sum(downhill**2, axis=1))[:, None]
            counts = np.bincount(nodes := cells[rows[bad]].ravel(), minlength=len(depths))
            depths += RELAXATION * np.bincount(nodes, moves.ravel(), len(depths)) / counts.clip(1)
            rows = np.flatnonzero((counts > 0)[cells].any(axis=1))
        return depths.reshape(shape)


def filleted(
    shape: shapely.Geometry,
    room: shapely.Geometry,
    radius: float,
    rules: Manufacture,
    bounds: np.ndarray,
) -> shapely.Geometry:
    """Round the ridges of a flat part's roofs, whose stress is else infinite, as far as allowed."""

    def lengths(outline: shapely.Geometry) -> tuple[float, float]:
        corners = np.take(*solids.arrays(outline), axis=0)
        given = shapely.dwithin(room.boundary, shapely.points(corners.mean(1)), radius / 100)
        free = sizes(corners) * ~given
        return free @ overhanging(corners, rules, bounds), free.sum()

    bad, whole = lengths(shape)
    for _ in range(8):
        rounded = shape.buffer(radius).buffer(-radius) & room
        if lengths(rounded)[0] - bad < SPARED * whole:
            return rounded
        radius *= 0.8
    return shape
