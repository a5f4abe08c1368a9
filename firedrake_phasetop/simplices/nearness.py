"""Nearest points. Needs no Firedrake."""

import numpy as np
from scipy.spatial import KDTree


class Neighbourhood:
    """A k-d tree of points.

    Firedrake's kernels make the processor flush subnormal numbers to zero. KDTree then recurses
    without end where many coordinates are 0, so they are all moved away from it.
    """

    def __init__(self, points: np.ndarray) -> None:
        self._away = 2 * np.abs(points).max(initial=0) + 1e-30
        self._tree = KDTree(points + self._away, balanced_tree=False, compact_nodes=False)

    def nearest(self, points: np.ndarray, within: float = np.inf) -> tuple[np.ndarray, np.ndarray]:
        """Return the distance to the nearest point, or ∞ beyond `within`, and its number."""
        return self._tree.query(points + self._away, distance_upper_bound=within)

    def several(self, points: np.ndarray, count: int) -> np.ndarray:
        """Return for each point a row with the numbers of the nearest."""
        return self._tree.query(points + self._away, [*range(1, 1 + min(count, self._tree.n))])[1]

    def links(self, points: np.ndarray, radius: float) -> tuple[np.ndarray, np.ndarray]:
        """Return the pairs of a given point and one of the tree's that are within a radius."""
        given = KDTree(points + self._away, balanced_tree=False, compact_nodes=False)
        pairs = given.sparse_distance_matrix(self._tree, radius, output_type="ndarray")
        return pairs["i"], pairs["j"]

    def within(self, points: np.ndarray, radii: np.ndarray) -> np.ndarray:
        """Return for each point a list of the numbers of those within its radius."""
        return self._tree.query_ball_point(points + self._away, radii, return_sorted=False)

    def pairs(self, distance: float) -> np.ndarray:
        return self._tree.query_pairs(distance, output_type="ndarray")
