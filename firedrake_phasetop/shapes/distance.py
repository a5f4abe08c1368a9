"""How deep points lie in a part, measured from the surface that the domain does not give it."""

import numpy as np

from ..simplices.arrays import distances, sizes
from ..simplices.fitting import unit_normals
from ..simplices.nearness import Neighbourhood
from . import solids
from .marching import Boundary

CANDIDATES = 8
"""The facets, by the nearness of their middles, among which the nearest is sought."""

LONGEST = 0.02
"""A facet longer than this share of the part's size is split, so that its middle stands for it."""


class SignedDistance:
    """The free facets of a closed boundary. There must be some."""

    def __init__(self, boundary: Boundary) -> None:
        corners = boundary.points[boundary.facets[boundary.free]]
        lengths, d = _edge_lengths(corners).max(axis=1), corners.shape[2]
        longest = min(2 * np.median(lengths), LONGEST * np.ptp(boundary.points, axis=0).max())
        self._corners = _split(corners[sizes(corners) > 1e-6 * lengths ** (d - 1)], longest)
        self._normals, self._solid = unit_normals(self._corners), solids.solid(boundary)
        self._middles = Neighbourhood(self._corners.mean(axis=1))

    def contains(self, points: np.ndarray) -> np.ndarray:
        return solids.contains(self._solid, points) if len(points) else np.zeros(0, bool)

    def depths(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return each point's depth under the plane of its nearest facet, and its distance from it.

        Unlike the distance, the depth stays linear where the surface ends on the domain's boundary.
        """
        depths, gaps, best = np.full((3, len(points)), np.inf)
        for rows in self._middles.several(points, CANDIDATES).T if len(points) else ():
            corners = self._corners[rows]
            depth = np.sum((corners[:, 0] - points) * self._normals[rows], axis=1)
            gap = distances(points, corners)
            score = gap - 1e-3 * np.abs(depth)  # At an edge, the facet that faces the point wins.
            better = score < best
            depths[better], gaps[better], best[better] = depth[better], gap[better], score[better]
        return depths, gaps


def _edge_lengths(corners: np.ndarray) -> np.ndarray:
    return np.linalg.norm(corners - np.roll(corners, -1, axis=1), axis=2)


def _split(corners: np.ndarray, longest: float) -> np.ndarray:
    """Halve each facet's longest edge until it is short enough."""
    done = []
    while len(corners):
        lengths = _edge_lengths(corners)
        long = lengths.max(axis=1) > longest
        done.append(corners[~long])
        corners, rows, start = corners[long], np.arange(long.sum()), lengths[long].argmax(axis=1)
        end, halves = (start + 1) % corners.shape[1], np.array([corners, corners])
        middles = (corners[rows, start] + corners[rows, end]) / 2
        halves[0, rows, start] = halves[1, rows, end] = middles
        corners = np.concatenate(halves)
    return np.concatenate(done)
