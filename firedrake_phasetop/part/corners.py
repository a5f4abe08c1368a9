"""A part's sharp inner corners, where an elastic stress has no finite value. Needs no Firedrake."""

from dataclasses import dataclass

import numpy as np

from ..shapes import solids
from ..simplices.arrays import sizes
from ..simplices.normals import unit
from ..simplices.surfaces import SmoothSurface

THINNEST = 0.4
"""No section counts as less than this share of the part's breadth. A feather edge has none."""

ALONG = 4
"""A section is at most so many times the wall along its corner, as that of a sheet's notch is."""

KINK = np.cos(np.radians(8))
"""Faces that meet at a smaller angle raise the stress by too little to count as a corner."""


@dataclass(frozen=True, eq=False)
class Corners:
    """The `edges` of a part at which it is hollow, as segments or in 2D as points.

    Attributes
    ----------
    sections
        The thickness of the thinner wall that meets at each.
    cut
        Whether the cut has made it. If not, the domain or a kept region has it.
    """

    edges: np.ndarray
    sections: np.ndarray
    cut: np.ndarray


class Walls:
    """How thick a part is, along rays. `breadth` is twice its volume over its surface."""

    def __init__(self, surface: SmoothSurface) -> None:
        self._solid = solids.solid(solids.loose(surface.points, surface.facets))
        self.breadth = 2 * solids.volume(self._solid) / sizes(surface.points[surface.facets]).sum()

    def depths(self, starts: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """Return how far each ray runs within the part, to about a hundredth."""
        depths, going = np.full(len(starts), THINNEST * self.breadth), np.arange(len(starts))

        def inside(rows: np.ndarray, factor: float) -> np.ndarray:
            ends = starts[rows] + factor * depths[rows, None] * directions[rows]
            return solids.contains(self._solid, ends) if len(rows) else np.zeros(0, bool)

        while len(going := going[inside(going, 1.2)]):
            depths[going] *= 1.2
        for factor in 1.2**0.5 ** np.arange(1, 5):
            depths[inside(np.arange(len(starts)), factor)] *= factor
        return depths


def sharp_corners(surface: SmoothSurface, walls: Walls) -> Corners:
    """Find the edges at which the material spans more than a half turn."""
    (first, second), edges = surface.facing[surface.pairs], surface.points[surface.ridges]
    middles = edges.mean(axis=1)
    beyond = surface.points[surface.facets[surface.pairs]].mean(axis=2) - middles
    hollow = np.sum(first * beyond[1] + second * beyond[0], axis=1) > 0
    rows = surface.sharp & hollow & (np.sum(first * second, axis=1) < KINK)
    first, second, edges = first[rows], second[rows], edges[rows]
    starts = middles[rows] - THINNEST * walls.breadth / 16 * unit(first + second)
    sections = np.minimum(walls.depths(starts, -first), walls.depths(starts, -second))
    if edges.shape[1] == 2:
        along = unit(edges[:, 1] - edges[:, 0])
        lengths = walls.depths(starts, along) + walls.depths(starts, -along)
        sections = np.minimum(sections, ALONG * lengths)
    return Corners(edges, sections, surface.free[surface.pairs[:, rows]].any(axis=0))
