"""The closed boundary of where a P1 function is positive, by marching simplices."""

from dataclasses import dataclass

import numpy as np

from ..simplices.arrays import MeshData, first_listings, point_pieces, sides_of, signed_volumes
from ..simplices.clipping import WITHIN

# The facets that cross a cell, written as in WITHIN.
_ACROSS = {
    3: {1: ["01 02"], 2: ["12 02"]},
    4: {1: ["01 02 03"], 2: ["02 03 13", "02 13 12"], 3: ["03 13 23"]},
}


@dataclass(frozen=True, eq=False)
class Boundary:
    """Segments with the solid on their left, or triangles that face outwards.

    Attributes
    ----------
    free
        Which facets cross cells. The others lie on the domain's boundary.
    ends, shares
        Each point comes from a mesh edge, at this share of the way from its solid end. A mesh
        vertex is both ends.
    """

    points: np.ndarray
    facets: np.ndarray
    free: np.ndarray
    ends: np.ndarray
    shares: np.ndarray

    def sample(self, values: np.ndarray) -> np.ndarray:
        """Return a P1 field at the places that the points come from."""
        inner, outer = values[self.ends[:, 0]], values[self.ends[:, 1]]
        return inner + ((outer - inner).T * self.shares).T

    def volumes(self) -> np.ndarray:
        """Return each facet's part of the enclosed area or volume."""
        corners = (self.points - self.points[:1])[self.facets]
        return signed_volumes(np.concatenate([0 * corners[:, :1], corners], axis=1))

    def shells(self) -> np.ndarray:
        """Return for each facet the number of its closed curve or surface."""
        return point_pieces(len(self.points), self.facets)[1][self.facets[:, 0]]


def skin(mesh: MeshData) -> np.ndarray:
    """Return the domain's boundary, oriented as a `Boundary` is."""
    if mesh.skin is not None:
        return mesh.skin
    sides = sides_of(mesh.cells)
    first = first_listings(sides)
    rows = np.flatnonzero(np.bincount(first)[first] == 1)
    facets, behind = sides[rows], mesh.cells.T.ravel()[rows]
    return _flipped(facets, signed_volumes(mesh.points[np.column_stack([behind, facets])]) < 0)


def march(mesh: MeshData, outside: np.ndarray, values: np.ndarray) -> Boundary:
    """Return the boundary of `values` > 0, none of which is 0. `outside` is the mesh's `skin`."""
    solid, corners = values > 0, mesh.cells.shape[1]
    cut = mesh.cells[solid[mesh.cells].sum(axis=1) % corners > 0]
    cut = _flipped(cut, signed_volumes(mesh.points[cut]) < 0)
    # A quadrilateral's diagonal follows these, and not the vertices' numbers, which ranks change.
    heights = mesh.points @ np.sqrt([2, 3, 5])[: corners - 1]
    free = _pieces(cut, solid, heights, _ACROSS[corners])
    fixed = _pieces(outside, solid, heights, WITHIN[corners - 1])
    keys, facets = np.unique(np.concatenate([free, fixed]), return_inverse=True)
    ends = np.column_stack(np.divmod(keys, len(solid)))
    inner, outer = values[ends].T
    shares = np.divide(inner, inner - outer, np.zeros(len(ends)), where=outer < 0)
    start, end = mesh.points[ends].swapaxes(0, 1)
    facets = facets.reshape(-1, corners - 1)
    points = start + shares[:, None] * (end - start)
    return Boundary(points, facets, np.arange(len(facets)) < len(free), ends, shares)


def _pieces(
    simplices: np.ndarray, solid: np.ndarray, heights: np.ndarray, table: dict[int, list[str]]
) -> np.ndarray:
    """Return oriented facets, each corner as a number that stands for its pair of vertices."""
    order = np.lexsort((heights[simplices], ~solid[simplices]))
    i, j = np.triu_indices(simplices.shape[1], 1)
    odd = (order[:, i] > order[:, j]).sum(axis=1) % 2 == 1
    ordered = np.take_along_axis(simplices, order, axis=1).astype(np.int64)
    counts, found = solid[simplices].sum(axis=1), []
    for count, facets in table.items():
        rows = ordered[counts == count]
        for facet in facets:
            keys = [rows[:, int(p[0])] * len(solid) + rows[:, int(p[1])] for p in facet.split()]
            found.append(_flipped(np.column_stack(keys), odd[counts == count]))
    return np.concatenate(found)


def _flipped(simplices: np.ndarray, flags: np.ndarray) -> np.ndarray:
    result = simplices.copy()
    result[flags, :2] = simplices[flags, 1::-1]
    return result
