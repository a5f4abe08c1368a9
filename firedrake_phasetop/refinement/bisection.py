"""The bisection bridge: from marked cells to the next distributed DMPlex.

The algorithm is Plaza and Carey's. DMPlex has it too, as `refine_sbr`, but takes three times as
long on triangles and eight times on tetrahedra, so each rank splits its own cells with NumPy.
"""

from dataclasses import replace
from itertools import combinations

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI
from pyadjoint import no_annotations

from ..errors import InputError
from ..mesh import internals, meshes, pieces
from ..mesh.internals import Mesh
from ..simplices.arrays import MeshData
from .edges import Edges, edges, split_levels
from .snapping import inherit


@no_annotations
def refine(mesh: Mesh, marked: fd.Function | None = None) -> Mesh:
    """Return a conforming mesh in which each marked cell is bisected once, or more to conform.

    Groups are kept, new boundary vertices of a Netgen mesh go on its geometry, and the ranks are
    rebalanced. The new mesh does not keep the old one alive. `transfer` carries fields over.

    Parameters
    ----------
    marked
        A DG0 Function that is positive on the cells to bisect. The default is all of them.
    """
    if marked is not None and (
        marked.function_space().mesh().topology is not mesh.topology
        or marked.ufl_element().degree() != 0
    ):
        raise InputError("marked must be a DG0 Function on the mesh that is refined.")
    mesh = meshes.straight(mesh)
    marks = np.ones(internals.own_cells(mesh)) if marked is None else marked.dat.data_ro
    found = edges(mesh)
    return split_edges(mesh, found, split_levels(mesh, found, marks) > 0)


def split_edges(mesh: Mesh, found: Edges, flags: np.ndarray) -> Mesh:
    """Return the mesh with a vertex on each flagged edge. The flags come from `split_levels`."""
    split = np.flatnonzero(flags)
    piece, names = _fine_piece(mesh, found.ends[split[np.argsort(found.rank[split])]])
    fine, names = pieces.build(piece, names, mesh.comm)
    parents, lineage = np.column_stack(np.divmod(names, 2**32)), meshes.lineage(mesh)
    matrix = prolongation(parents, internals.own_vertices(mesh), mesh.comm)
    fine.phasetop_lineage = replace(lineage, prolongations=(*lineage.prolongations, matrix))
    inherit(fine, mesh, new=parents[:, 0] != parents[:, 1])
    return fine


def bisect(simplices: np.ndarray, ends: np.ndarray, first: int) -> tuple[np.ndarray, np.ndarray]:
    """Cut simplices at the midpoints of edges, from the last of these to the first.

    The midpoint of `ends[k]` is vertex `first + k`. As all simplices cut in one order, they
    agree on the facets that they share. Returns the children, and the row that each came from.
    """
    keys = np.append(_key(*ends.T), np.iinfo(np.int64).max)
    order = np.argsort(keys)
    keys = keys[order]
    left, right = np.array(list(combinations(range(simplices.shape[1]), 2))).T
    rows = np.arange(len(simplices))
    done, origins = [simplices[:0]], [rows[:0]]
    while len(simplices):
        wanted = _key(simplices[:, left], simplices[:, right])
        places = np.searchsorted(keys, wanted)
        splits = np.where(keys[places] == wanted, order[places], -1)
        cut = splits.max(axis=1) >= 0
        done.append(simplices[~cut])
        origins.append(rows[~cut])
        edge, middle = splits[cut].argmax(axis=1), first + splits[cut].max(axis=1)
        simplices, rows = np.tile(simplices[cut], (2, 1)), np.tile(rows[cut], 2)
        simplices[np.arange(len(rows)), np.append(left[edge], right[edge])] = np.tile(middle, 2)
    together = np.argsort(np.concatenate(origins), kind="stable")
    return np.concatenate(done)[together], np.concatenate(origins)[together]


def prolongation(parents: np.ndarray, columns: int, comm: MPI.Comm) -> PETSc.Mat:
    """Return the matrix that gives each vertex the mean of its two parents."""
    parents = np.sort(parents, axis=1)
    new = parents[:, 0] != parents[:, 1]
    starts = np.append(0, np.cumsum(1 + new)).astype(PETSc.IntType)
    entries = parents[np.column_stack([np.ones_like(new), new])].astype(PETSc.IntType)
    return PETSc.Mat().createAIJ(
        ((len(parents), None), (columns, None)),
        csr=(starts, entries, np.repeat(1 / (1 + new), 1 + new)),
        comm=comm,
    )


def _fine_piece(mesh: Mesh, ends: np.ndarray) -> tuple[MeshData, np.ndarray]:
    """Return the children of a rank's own cells, and their vertices' names.

    A new vertex is named after the two ends of its edge, and an old one after itself twice.
    """
    old = mesh.num_vertices()
    parents = np.concatenate([np.repeat(np.arange(old)[:, None], 2, axis=1), ends])
    cells, origins = bisect(meshes.cells(mesh), ends, old)
    piece = MeshData(
        meshes.points(mesh)[parents.T].mean(axis=0),
        cells,
        {n: bisect(facets, ends, old)[0] for n, facets in meshes.grouped_facets(mesh).items()},
        {n: np.flatnonzero(mask[origins]) for n, mask in meshes.cell_groups(mesh).items()},
    )
    return piece, _key(*internals.global_vertices(mesh)[parents.T])


def _key(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.minimum(a, b).astype(np.int64) << 32 | np.maximum(a, b)
