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
from ..parallel import largest, total
from . import internals, meshes, pieces
from .arrays import MeshData
from .edges import Edges, edges, split_levels
from .internals import Mesh
from .snapping import inherit

IMBALANCE = 1.05
"""A mesh is partitioned again when a rank has this many times the mean cell count."""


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
    mesh, comm = meshes.straight(mesh), mesh.comm
    marks = np.ones(internals.own_cells(mesh)) if marked is None else marked.dat.data_ro
    found = edges(mesh)
    split = np.flatnonzero(split_levels(mesh, found, marks) > 0)
    piece, parents = _fine_piece(mesh, found, split[np.argsort(found.rank[split])])
    load = largest(comm, len(piece.cells)) * comm.size / total(comm, len(piece.cells))
    fine, parents = pieces.build(piece, parents, comm, partition=load > IMBALANCE)

    lineage = meshes.lineage(mesh)
    matrix = prolongation(parents, internals.own_vertices(mesh), comm)
    fine.phasetop_lineage = replace(lineage, prolongations=(*lineage.prolongations, matrix))
    inherit(fine, mesh, new=parents[:, 0] != parents[:, 1])
    return fine


def bisect(simplices: np.ndarray, ends: np.ndarray, first: int) -> tuple[np.ndarray, np.ndarray]:
    """Cut simplices at the midpoints of edges, from the last of these to the first.

    The midpoint of `ends[k]` is vertex `first + k`. As all simplices cut in one order, they
    agree on the facets that they share. Returns the children, and the row that each came from.
    """

    def key(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return np.minimum(a, b).astype(np.int64) << 32 | np.maximum(a, b)

    keys = np.append(key(*ends.T), np.iinfo(np.int64).max)
    order = np.argsort(keys)
    keys = keys[order]
    left, right = np.array(list(combinations(range(simplices.shape[1]), 2))).T
    rows = np.arange(len(simplices))
    done, origins = [simplices[:0]], [rows[:0]]
    while len(simplices):
        wanted = key(simplices[:, left], simplices[:, right])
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


def _fine_piece(mesh: Mesh, found: Edges, split: np.ndarray) -> tuple[MeshData, np.ndarray]:
    """Return the children of a rank's own cells, and the parents of their vertices.

    A new vertex has the two ends of an edge as its parents, and an old one has itself twice.
    """
    old, ends = mesh.num_vertices(), found.ends[split]
    parents = np.concatenate([np.repeat(np.arange(old)[:, None], 2, axis=1), ends])

    # The rank that owns a vertex or an edge gives it its new number, and tells the others.
    sources = np.append(internals.vertex_points(mesh), found.points.start + split)
    owned = np.append(np.arange(old) < internals.own_vertices(mesh), found.owned[split])
    numbers = np.full(internals.point_count(mesh), -1.0)
    numbers[sources[owned]] = (mesh.comm.exscan(owned.sum()) or 0) + np.arange(owned.sum())
    internals.share_maximum(mesh, numbers)
    numbers = numbers[sources].astype(PETSc.IntType)

    cells, origins = bisect(meshes.cells(mesh), ends, old)
    piece = MeshData(
        meshes.points(mesh)[parents[owned]].mean(axis=1),
        numbers[cells],
        {n: numbers[bisect(f, ends, old)[0]] for n, f in meshes.grouped_facets(mesh).items()},
        {n: np.flatnonzero(mask[origins]) for n, mask in meshes.cell_groups(mesh).items()},
    )
    used = np.flatnonzero(np.bincount(cells.ravel()))
    return piece, internals.global_vertices(mesh)[parents[used[np.argsort(numbers[used])]]]
