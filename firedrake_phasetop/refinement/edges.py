"""Which edges a bisection splits, and in what order. Knowing it first lets a budget be met."""

from dataclasses import dataclass

import numpy as np

from ..mesh import internals, meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere

# FIAT's numbering: the vertices of each edge, and the edges of each face of a tetrahedron.
_EDGE_VERTICES = {
    2: [[1, 2], [0, 2], [0, 1]],
    3: [[2, 3], [1, 3], [1, 2], [0, 3], [0, 2], [0, 1]],
}
_FACE_EDGES = [[0, 1, 2], [0, 3, 4], [1, 3, 5], [2, 4, 5]]


@dataclass(frozen=True, eq=False)
class Edges:
    """A rank's edges, halo included, in the order of their DMPlex points.

    Attributes
    ----------
    points
        Their DMPlex points.
    ends
        Their vertices.
    rank
        Their order in a bisection: of the edges of a simplex, the highest goes first.
    squares
        The base-2 logarithms of their squared lengths.
    of_cells
        The edges of each cell.
    owned
        Which of them this rank owns.
    """

    points: slice
    ends: np.ndarray
    rank: np.ndarray
    squares: np.ndarray
    of_cells: np.ndarray
    owned: np.ndarray

    def longest(self, groups: np.ndarray) -> np.ndarray:
        """Return the edge of each row that is bisected first."""
        return groups[np.arange(len(groups)), self.rank[groups].argmax(axis=1)]


def edges(mesh: Mesh) -> Edges:
    start, end = internals.edge_points(mesh)
    of_cells = internals.cell_entities(mesh, 1) - start
    vertices = internals.cell_vertices(mesh)
    ends = np.empty((end - start, 2), dtype=vertices.dtype)
    ends[of_cells] = vertices[:, _EDGE_VERTICES[mesh.topological_dimension]]
    a, b = meshes.unitless_points(mesh)[ends.T]
    # The longer edge goes first. Rounding makes ties of what units or round-off tell apart, and
    # the midpoint breaks them: alike on every rank, and alike in mirrored cells where it can.
    length = np.rint(np.log2(np.sum((a - b) ** 2, axis=1)) * 2**16)
    middle = np.rint((a + b) * 2**32)
    order = np.lexsort([*middle.T, *np.abs(middle).T, length])
    rank = np.empty(len(order), dtype=of_cells.dtype)
    rank[order] = np.arange(len(order))
    owned = internals.owned_points(mesh)[start:end]
    return Edges(slice(start, end), ends, rank, length / 2**16, of_cells, owned)


def split_levels(
    mesh: Mesh, found: Edges, indicators: np.ndarray, deep: bool = False
) -> np.ndarray:
    """Return, for each edge, the highest marking threshold at which it is split.

    Marking the cells whose indicator is t or more adds a vertex for each level of t or more:
    a simplex with any split edge has its longest edge split too, as conformity needs.

    If `deep`, a cell's shorter edges count too, by what its children's indicators would be. So
    one refinement does the work of up to d.
    """
    groups = [found.of_cells]
    if mesh.topological_dimension == 3:
        faces = internals.cell_entities(mesh, 2)
        faces = faces - faces.min(initial=internals.point_count(mesh))
        groups.append(np.empty((faces.max(initial=-1) + 1, 3), faces.dtype))
        groups[1][faces] = found.of_cells[:, _FACE_EDGES]
    longest = [found.longest(group) for group in groups]
    columns = [np.ascontiguousarray(group.T) for group in groups]

    on_points = np.full(internals.point_count(mesh), -np.inf)
    levels = on_points[found.points]
    np.maximum.at(levels, longest[0][: len(indicators)], indicators)
    if deep:  # An indicator goes as h^(d + 2).
        power, base = (
            1 + mesh.topological_dimension / 2,
            found.squares[longest[0][: len(indicators)]],
        )
        for edge in columns[0][:, : len(indicators)]:
            np.maximum.at(levels, edge, indicators * 2 ** (power * (found.squares[edge] - base)))
    while True:
        before = levels.copy()
        for group, first in zip(columns, longest):
            np.maximum.at(levels, first, levels[group].max(axis=0))
        internals.share_maximum(mesh, on_points)
        if not anywhere(mesh.comm, levels != before):
            return levels
