"""A P1 matrix that the form's kernel writes straight into, at places that are found once.

PETSc would search for each entry and send some to other ranks. With a halo of whole stars, each
rank can instead make its own rows alone. All is collective.
"""

from dataclasses import dataclass
from itertools import combinations
from weakref import WeakValueDictionary

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import internals, releases
from ..mesh.internals import Mesh


@dataclass(frozen=True, eq=False)
class _Pattern:
    """A rank's entries of a scalar matrix, in PETSc's two parts: own columns, then the others.

    Attributes
    ----------
    starts
        Where each own row begins in the first part, then in the second, and where that ends.
    places
        The entry for each pair of a cell's corners. In a row of the halo, it is one past the last.
    """

    starts: np.ndarray
    columns: np.ndarray
    places: np.ndarray


def suits(form: fd.Form) -> bool:
    """Return whether a form is of P1 elements and of cells alone, on a mesh with whole stars."""
    space = form.arguments()[0].function_space()
    whole = all(
        (part.integral_type(), part.subdomain_id()) == ("cell", "everywhere")
        for part in form.integrals()
    )
    linear = space.ufl_element().degree() == 1
    return "matrix" in releases.TAKEN and whole and linear and internals.has_stars(space.mesh())


def assembled(form: fd.Form) -> PETSc.Mat:
    """Return any form's matrix, in storage of its own."""
    return CellwiseMatrix(form).assemble().copy() if suits(form) else fd.assemble(form).petscmat


class CellwiseMatrix:
    """It owns the arrays of `matrix`, so it must outlive every solver that has that.

    petsc4py holds them too, but lets the garbage collector free them under a matrix still in use.
    """

    def __init__(self, form: fd.Form) -> None:
        space = form.arguments()[0].function_space()
        mesh, size = space.mesh(), space.value_size
        self._mesh, self._layout, own = mesh, _layout(mesh, size), internals.own_vertices(mesh)
        starts, columns = self._layout.starts, self._layout.columns
        self._values = np.zeros((len(columns) + 1, size))
        self._add = internals.cell_loop(form, self._layout.places, self._values)
        self._parts = []
        for part, foreign in (starts[: own * size + 1], False), (starts[own * size :], True):
            span = slice(part[0], part[-1])
            # PETSc renumbers the foreign columns in place, so matrices cannot share those.
            indices = columns[span].copy() if foreign else columns[span]
            self._parts.append(
                (PETSc.IntType(size * (part - part[0])), indices, self._values[span])
            )
        sizes = (own * size, space.dim())
        self.matrix = PETSc.Mat().createAIJWithArrays((sizes, sizes), self._parts, size, mesh.comm)

    def assemble(self) -> PETSc.Mat:
        self._values[:] = 0
        self._add()
        self.matrix.assemble()
        return self.matrix

    def freeze(self) -> None:
        """Keep the values as they are, and free the places, which take as much memory."""
        del self._add, self._layout
        vars(self._mesh).pop("phasetop_pattern", None)


def _layout(mesh: Mesh, size: int) -> _Pattern:
    """Return the pattern of the runs: the `size` values that one row has for one vertex.

    Matrices share it for as long as one of them has it.
    """
    known = vars(mesh).setdefault("phasetop_layouts", WeakValueDictionary())
    if layout := known.get(size):
        return layout
    pattern = _pattern(mesh)
    counts, count = np.diff(pattern.starts), len(pattern.columns)
    starts = np.append(0, np.cumsum(np.repeat(counts, size)))
    runs = np.full((count + 1, size), count * size, PETSc.IntType)
    within = np.arange(count) - np.repeat(pattern.starts[:-1], counts)
    runs[:-1] = np.repeat(starts[:-1].reshape(-1, size), counts, axis=0) + within[:, None]
    vertices = np.empty(count * size, PETSc.IntType)
    vertices[runs[:-1]] = pattern.columns[:, None]
    columns = np.empty((count * size, size), PETSc.IntType)
    for component in range(size):
        columns[:, component] = size * vertices + component
    cells, corners, _ = pattern.places.shape
    places = runs.take(pattern.places, axis=0).swapaxes(2, 3).reshape(cells, size * corners**2)
    layout = known[size] = _Pattern(starts, columns, places)
    return layout


def _pattern(mesh: Mesh) -> _Pattern:
    """The mesh keeps it."""
    if hasattr(mesh, "phasetop_pattern"):
        return mesh.phasetop_pattern
    cells, own = (
        internals.cell_vertices(mesh),
        internals.own_vertices(mesh),
    )
    pairs = list(combinations(range(cells.shape[1]), 2))[::-1]
    first, last = internals.edge_points(mesh)
    edges, ends = internals.cell_entities(mesh, 1) - first, np.empty((last - first, 2), np.int64)
    ends[edges] = cells[:, pairs]  # A cell's corners are in one order on all its edges.
    vertices = np.arange(mesh.num_vertices())
    rows, columns = (np.concatenate([*side, vertices]) for side in (ends.T, ends.T[::-1]))
    foreign = columns >= own
    columns = np.where(foreign, internals.global_vertices(mesh)[columns], columns)
    rows = np.where(rows < own, rows + own * foreign, 2 * own)
    order = np.argsort(rows << 32 | columns)[: np.sum(rows < 2 * own)]
    entries = np.full(len(rows), len(order), PETSc.IntType)
    entries[order] = np.arange(len(order))
    places = np.empty((*cells.shape, cells.shape[1]), PETSc.IntType)
    for (i, j), edge in zip(pairs, edges.T):
        places[:, i, j], places[:, j, i] = entries[edge], entries[len(ends) + edge]
    places[:, *np.diag_indices(cells.shape[1])] = entries[2 * len(ends) + cells]
    starts = np.searchsorted(rows[order], np.arange(2 * own + 1))
    mesh.phasetop_pattern = _Pattern(starts, columns[order].astype(PETSc.IntType), places)
    return mesh.phasetop_pattern
