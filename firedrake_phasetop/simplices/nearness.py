"""Nearest points. Needs no Firedrake."""

import numpy as np

from .arrays import halved_to, sizes


class Neighbourhood:
    """A k-d tree of points.

    Firedrake's kernels make the processor flush subnormal numbers to zero. KDTree then recurses
    without end where many coordinates are 0, so they are all moved away from it.
    """

    def __init__(self, points: np.ndarray) -> None:
        from scipy.spatial import KDTree  # Slow to load.

        self._away = 2 * np.abs(points).max(initial=0) + 1e-30
        self._tree = KDTree(points + self._away, 32, balanced_tree=False, compact_nodes=False)

    def nearest(self, points: np.ndarray, within: float = np.inf) -> tuple[np.ndarray, np.ndarray]:
        """Return the distance to the nearest point, or ∞ beyond `within`, and its number."""
        return self._tree.query(points + self._away, distance_upper_bound=within)

    def roughly(self, points: np.ndarray) -> np.ndarray:
        """Return the number of one that is at most twice as far as the nearest. This is quick."""
        return self._tree.query(points + self._away, eps=1)[1]

    def several(self, points: np.ndarray, count: int) -> np.ndarray:
        """Return for each point a row with the numbers of the nearest."""
        return self._tree.query(points + self._away, [*range(1, 1 + min(count, self._tree.n))])[1]

    def links(self, points: np.ndarray, radius: float) -> tuple[np.ndarray, np.ndarray]:
        """Return the pairs of a given point and one of the tree's that are within a radius."""
        given = type(self._tree)(points + self._away, balanced_tree=False, compact_nodes=False)
        pairs = given.sparse_distance_matrix(self._tree, radius, output_type="ndarray")
        return pairs["i"], pairs["j"]

    def within(self, points: np.ndarray, radii: np.ndarray) -> np.ndarray:
        """Return for each point a list of the numbers of those within its radius."""
        return self._tree.query_ball_point(points + self._away, radii, return_sorted=False)

    def pairs(self, distance: float) -> np.ndarray:
        return self._tree.query_pairs(distance, output_type="ndarray")


class NearestFacets:
    """Segments or triangles, split to a length at which their middles stand for them."""

    def __init__(self, corners: np.ndarray, length: float) -> None:
        rows = np.flatnonzero(sizes(corners) > (1e-4 * length) ** (corners.shape[1] - 1))
        self.pieces, origins = halved_to(corners[rows], length)
        self._length = length
        self._rows, self._middles = rows[origins], Neighbourhood(self.pieces.mean(axis=1))

    def candidates(self, points: np.ndarray, count: int = 8) -> tuple[np.ndarray, np.ndarray]:
        """Return each point's foot on several facets that are near, and their numbers."""
        near = self._middles.several(points, count)
        feet = [closest(points, self.pieces[rows]) for rows in near.T]
        return np.stack(feet, axis=1), self._rows[near]

    def feet(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the nearest point of the facets, and the number of its facet."""
        feet, rows = self.candidates(points)
        best = np.arange(len(points)), np.sum((feet - points[:, None]) ** 2, axis=2).argmin(axis=1)
        return feet[best], rows[best]

    def clear(self, points: np.ndarray, distance: float) -> np.ndarray:
        """Flag the points that have no piece's middle within a distance. This is quick."""
        return np.isinf(self._middles.nearest(points, distance)[0])

    def near(self, points: np.ndarray, distance: float) -> tuple[np.ndarray, np.ndarray]:
        """Return the pieces that may be within a distance of a point, after that point's number."""
        owners, rows = self._middles.links(points, distance + self._length)
        return owners, self.pieces[rows]

    def gaps(self, points: np.ndarray) -> np.ndarray:
        return np.linalg.norm(self.feet(points)[0] - points, axis=1)


def closest(points: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """Return the point of each segment or triangle that is nearest to a point of its own."""

    def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return np.einsum("...i,...i->...", a, b)[..., None]

    sides, offsets = np.roll(corners, -1, axis=1) - corners, points[:, None] - corners
    feet = corners + sides * np.clip(dot(offsets, sides) / (dot(sides, sides) + 1e-300), 0, 1)
    away = feet - points[:, None]
    feet = feet[np.arange(len(points)), dot(away, away)[..., 0].argmin(axis=1)]
    if corners.shape[1] == 2:
        return feet
    normals = np.cross(sides[:, 0], sides[:, 1])
    above = (dot(np.cross(sides, offsets), normals[:, None]) > 0).all(axis=1)
    heights = dot(offsets[:, 0], normals) / (dot(normals, normals) + 1e-300)
    return np.where(above, points - heights * normals, feet)
