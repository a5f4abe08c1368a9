"""A whole mesh as plain arrays, for files and pictures. Needs no Firedrake."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True, eq=False)
class MeshData:
    """Triangles in 2D or tetrahedra in 3D, in any orientation, and their groups.

    Attributes
    ----------
    points
        Coordinates, shape (vertices, d). Every vertex belongs to a cell.
    cells
        Vertex numbers, shape (cells, d + 1).
    facet_groups
        For each group number, its facets' vertex numbers, shape (facets, d).
    cell_groups
        For each group number, its rows of `cells`.
    facet_names, cell_names
        The group numbers that each name stands for.
    warnings
        What its file says that the mesh does not keep.
    """

    points: np.ndarray
    cells: np.ndarray
    facet_groups: dict[int, np.ndarray] = field(default_factory=dict)
    cell_groups: dict[int, np.ndarray] = field(default_factory=dict)
    facet_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    cell_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()


def signed_volumes(corners: np.ndarray) -> np.ndarray:
    """Return the signed areas or volumes of simplices, given as (simplices, d + 1, d)."""
    sides = corners[:, 1:] - corners[:, :1]
    if corners.shape[2] == 2:
        return (sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]) / 2
    return np.einsum("ij,ij->i", np.cross(sides[:, 0], sides[:, 1]), sides[:, 2]) / 6


def join(pieces: Sequence[MeshData]) -> MeshData:
    """Join the ranks' pieces of a mesh, whose vertex numbers are already global."""
    starts = np.cumsum([0] + [len(piece.cells) for piece in pieces])
    first = pieces[0]
    return MeshData(
        np.concatenate([piece.points for piece in pieces]),
        np.concatenate([piece.cells for piece in pieces]),
        {n: np.concatenate([p.facet_groups[n] for p in pieces]) for n in first.facet_groups},
        {
            n: np.concatenate([p.cell_groups[n] + start for p, start in zip(pieces, starts)])
            for n in first.cell_groups
        },
        first.facet_names,
        first.cell_names,
    )


def separate_pieces(mesh: MeshData) -> tuple[int, np.ndarray]:
    """Label the cells by piece. Cells that share only a vertex or an edge are not joined."""
    from scipy.sparse import coo_array  # Slow to load.
    from scipy.sparse.csgraph import connected_components

    cells, corners = mesh.cells.shape
    ordered = np.sort(mesh.cells, axis=1)
    facets = np.concatenate([np.delete(ordered, i, axis=1) for i in range(corners)])
    order = np.lexsort(facets.T)
    shared = np.all(facets[order[1:]] == facets[order[:-1]], axis=1)
    pairs = order[1:][shared] % cells, order[:-1][shared] % cells
    return connected_components(coo_array((np.ones(shared.sum()), pairs), (cells, cells)), False)
