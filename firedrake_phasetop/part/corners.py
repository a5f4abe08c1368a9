"""A part's sharp inner corners, where an elastic stress has no finite value. Needs no Firedrake."""

from dataclasses import dataclass

import numpy as np

from ..shapes import solids
from ..simplices.arrays import sizes
from ..simplices.nearness import Neighbourhood
from ..simplices.normals import unit
from ..simplices.surfaces import SmoothSurface

SLIVER = 0.01
"""A wall under this share of the part's breadth is a sliver that trimming has left, and no wall."""

FEATHER = 0.4
"""The cut leaves feather edges, which have no section. So a wall beside it counts as at least this
share of the breadth, unless that is over three of its facets."""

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
    stray
        Whether it is only a step or a sliver that trimming has left.
    """

    edges: np.ndarray
    sections: np.ndarray
    cut: np.ndarray
    stray: np.ndarray


class WallGauge:
    """How thick a part is, along rays.

    `breadth` is twice its volume over its surface. `feather` is the cut's least section.
    """

    def __init__(self, surface: SmoothSurface) -> None:
        self._boundary = solids.loose(surface.points, surface.facets)
        self.breadth = (
            2 * self._boundary.volumes().sum() / sizes(surface.points[surface.facets]).sum()
        )

        self.feather = min(FEATHER * self.breadth, 3 * surface.spacing)

    def holds(self, points: np.ndarray) -> np.ndarray:
        """Return which points lie in the part."""
        return solids.contains(solids.solid(self._boundary), points)

    def depths(self, starts: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """Return how far each ray runs within the part, to about a hundredth."""
        solid = solids.solid(self._boundary)  # Manifold complains of one that lives until the exit.
        depths, going = np.full(len(starts), SLIVER * self.breadth), np.arange(len(starts))

        def inside(rows: np.ndarray, factor: float) -> np.ndarray:
            ends = starts[rows] + factor * depths[rows, None] * directions[rows]
            return solids.contains(solid, ends) if len(rows) else np.zeros(0, bool)

        while len(going := going[inside(going, 1.2)]):
            depths[going] *= 1.2
        for factor in 1.2**0.5 ** np.arange(1, 5):
            depths[inside(np.arange(len(starts)), factor)] *= factor
        return depths


def sharp_corners(surface: SmoothSurface, walls: WallGauge) -> Corners:
    """Find the edges at which the material spans more than a half turn."""
    (first, second), edges = surface.facing[surface.pairs], surface.points[surface.ridges]
    middles = edges.mean(axis=1)
    beyond = surface.points[surface.facets[surface.pairs]].mean(axis=2) - middles
    hollow = np.sum(first * beyond[1] + second * beyond[0], axis=1) > 0
    rows = surface.sharp & hollow & (np.sum(first * second, axis=1) < KINK)
    edges, middles, step = edges[rows], middles[rows], SLIVER * walls.breadth / 2
    along, depths = edges[:, -1] - edges[:, 0], []
    along = along / np.linalg.norm(along, axis=1, keepdims=True).clip(1e-300)
    for normal, way in zip((first[rows], second[rows]), beyond[:, rows]):
        across = unit(way - along * np.sum(way * along, axis=1, keepdims=True))
        depths.append(walls.depths(middles + step * across, -normal))  # From just on that face.
    inward = -unit(first + second)[rows]
    depths.append(walls.depths(middles, inward))  # What a notch leaves.
    if edges.shape[1] == 2:
        starts = middles + step * inward
        depths.append(ALONG * (walls.depths(starts, along) + walls.depths(starts, -along)))
    real = np.array(depths) > 1.5 * SLIVER * walls.breadth
    sections = np.min(depths, axis=0, where=real, initial=walls.breadth / SLIVER)
    sections = np.where(real[:2].any(axis=0), sections, 0)
    # At a true corner, the material reaches to both sides of the plane that halves it.
    aside, off = 2 * SLIVER * walls.breadth * unit(first - second)[rows], step / 10 * inward
    stray = ~(walls.holds(middles - off + aside) & walls.holds(middles - off - aside))
    stray |= sections == 0
    sections = np.maximum(sections, stray * FEATHER * walls.breadth)
    cut = surface.free[surface.pairs[:, rows]].any(axis=0)
    left = Neighbourhood(surface.points[surface.facets[surface.free]].mean(axis=1))
    feathered = cut | np.isfinite(left.nearest(middles, walls.feather)[0])
    return Corners(edges, np.maximum(sections, feathered * walls.feather), cut, stray)
