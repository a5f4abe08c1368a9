"""How deep points lie in a part, measured from the surface that the domain does not give it."""

import numpy as np
from scipy import ndimage

from ..simplices.arrays import distances, halved_to, longest_edges, sizes
from ..simplices.fitting import unit_normals
from ..simplices.lattice import Lattice
from ..simplices.nearness import Neighbourhood
from . import solids
from .marching import Boundary

CANDIDATES = 8
"""The facets, by the nearness of their middles, among which the nearest is sought."""

LONGEST = 0.02
"""A facet longer than this share of the part's size is split, so that its middle stands for it."""

BAND = 3
"""Up to how many nodes of a lattice a depth is exact."""


class SignedDistance:
    """The free facets of a closed boundary. There must be some."""

    def __init__(self, boundary: Boundary) -> None:
        corners = boundary.points[boundary.facets[boundary.free]]
        lengths, d = longest_edges(corners), corners.shape[2]
        longest = min(2 * np.median(lengths), LONGEST * np.ptp(boundary.points, axis=0).max())
        self._corners = halved_to(corners[sizes(corners) > 1e-6 * lengths ** (d - 1)], longest)[0]
        self._normals, self._solid = unit_normals(self._corners), solids.solid(boundary)
        self._middles = self._corners.mean(axis=1)
        self._radii = np.linalg.norm(self._corners - self._middles[:, None], axis=2).max(axis=1)
        self._nearest = Neighbourhood(self._middles)

    def contains(self, points: np.ndarray) -> np.ndarray:
        return solids.contains(self._solid, points) if len(points) else np.zeros(0, bool)

    def depths(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return each point's depth under the plane of its nearest facet, and its distance from it.

        Unlike the distance, the depth stays linear where the surface ends on the domain's boundary.
        """
        depths, gaps, best = np.full((3, len(points)), np.inf)
        for rows in self._nearest.several(points, CANDIDATES).T if len(points) else ():
            offsets = self._middles[rows] - points
            depth = np.einsum("ij,ij->i", offsets, self._normals[rows])
            aside = np.sqrt(np.abs(np.einsum("ij,ij->i", offsets, offsets) - depth**2))
            gap = np.hypot(depth, np.maximum(aside - self._radii[rows], 0))  # A lower bound.
            facing = 1e-3 * np.abs(depth)  # At an edge, the facet that faces the point wins.
            near = gap - facing < best
            gap[near] = distances(points[near], self._corners[rows[near]])
            better = gap - facing < best
            depths[better], gaps[better] = depth[better], gap[better]
            best = np.minimum(best, gap - facing)
        return depths, gaps


def depths_under(grid: Lattice, part: Boundary, domain: solids.Solid) -> np.ndarray:
    """Return how many nodes deep each is under the free surface, which goes on past the domain."""
    lines = [line + 1e-3 * grid.spacing for line in grid.lines()]
    within, inside = (solids.voxels(each, lines) for each in (domain, solids.solid(part)))
    away, nearest = ndimage.distance_transform_edt(~within, return_indices=True)
    inside = inside[*nearest]
    depths = _roughly(inside)
    if part.free.any():
        band = (np.abs(depths) < BAND) & (away < BAND)
        nodes = grid.origin + grid.spacing * np.argwhere(band)
        planes, gaps = np.divide(SignedDistance(part).depths(nodes), grid.spacing)
        beyond = np.where(np.abs(planes - depths[band]) < 1 + away[band], planes, depths[band])
        depths[band] = np.where(within[band], np.where(inside[band], gaps, -gaps), beyond)
    return depths


def depths_in(grid: Lattice, solid: solids.Solid, up: np.ndarray) -> np.ndarray:
    """Return about how many nodes deep each is in a solid. One on its floor is inside."""
    lines = [line + 1e-3 * grid.spacing * step for line, step in zip(grid.lines(), up)]
    return _roughly(solids.voxels(solid, lines))


def _roughly(inside: np.ndarray) -> np.ndarray:
    if inside.all() or not inside.any():
        return np.where(inside, 1.0, -1.0) * max(inside.shape)
    inner, outer = (ndimage.distance_transform_edt(flags) for flags in (inside, ~inside))
    return ndimage.gaussian_filter(np.where(inside, inner - 0.5, 0.5 - outer), 0.7)
