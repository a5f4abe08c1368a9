"""A distributed mesh as plain arrays, and back. Gathering is for outside the adaptive loop."""

from dataclasses import replace
from typing import Any

import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI

from . import internals, meshes
from .arrays import MeshData, join
from .internals import Mesh


def piece(mesh: Mesh) -> MeshData:
    """Return a rank's own vertices, cells and groups, in global vertex numbers."""
    numbers, lineage = internals.global_vertices(mesh), meshes.lineage(mesh)
    return MeshData(
        mesh.coordinates.dat.data_ro.copy(),
        numbers[meshes.cells(mesh)],
        {number: numbers[facets] for number, facets in meshes.grouped_facets(mesh).items()},
        {number: np.flatnonzero(mask) for number, mask in meshes.cell_groups(mesh).items()},
        lineage.facet_names,
        lineage.cell_names,
    )


def gather_mesh(mesh: Mesh) -> MeshData | None:
    """Return the whole mesh on rank 0."""
    pieces = mesh.comm.gather(piece(mesh))
    return join(pieces) if pieces else None


def gather_rows(comm: MPI.Comm, rows: np.ndarray) -> np.ndarray:
    """Return all ranks' rows on rank 0, and none elsewhere."""
    return np.concatenate(comm.gather(rows) or [rows[:0]])


def scatter_rows(comm: MPI.Comm, rows: np.ndarray | None, count: int) -> np.ndarray:
    """Undo `gather_rows`, for a rank that had `count` of them."""
    counts = comm.gather(count)
    return comm.scatter(None if rows is None else np.split(rows, np.cumsum(counts)[:-1]))


def distribute(data: MeshData | None, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Make a mesh of rank 0's data. Also return the row of `data.points` of each own vertex."""
    outline = comm.bcast(data and _outline(data))
    data = data if comm.rank == 0 and data else outline
    mesh, rows = build(data, np.arange(len(data.points))[:, None], comm, partition=True)
    return mesh, rows[:, 0]


def build(
    data: MeshData, cargo: np.ndarray, comm: MPI.Comm, partition: bool
) -> tuple[Mesh, np.ndarray]:
    """Make a mesh of the ranks' pieces, and partition it anew if asked.

    `cargo` has a row of integers for each vertex of the rank's cells, in the order of their
    numbers. Each row is returned on the rank that comes to own its vertex.
    """
    plex = internals.plex_from_pieces(data.points, data.cells, comm)
    vertices, facets = np.unique(data.cells), {}
    for number, group in data.facet_groups.items():
        corners = len(data.cells) + np.searchsorted(vertices, group)
        facets[number] = [plex.getFullJoin(facet)[0] for facet in corners.tolist()]
    _label(plex, internals.FACET_LABEL, facets)
    _label(plex, internals.CELL_LABEL, data.cell_groups)
    mesh, cargo = internals.mesh_from_plex(plex, cargo, comm, partition)
    mesh.phasetop_lineage = meshes.Lineage(
        data.facet_names,
        data.cell_names,
        warnings=data.warnings,
        strands=data.strands,
        left_out=data.left_out,
    )
    return mesh, cargo[: internals.own_vertices(mesh)].astype(PETSc.IntType)


def _outline(data: MeshData) -> MeshData:
    """Return the names and shapes of a mesh, without its vertices and cells."""
    return replace(
        data, points=data.points[:0], cells=data.cells[:0], facet_groups={}, cell_groups={}
    )


def _label(plex: PETSc.DMPlex, name: str, groups: dict[int, Any]) -> None:
    plex.createLabel(name)
    for number, points in groups.items():
        members = PETSc.IS().createGeneral(np.unique(points).astype(PETSc.IntType), PETSc.COMM_SELF)
        plex.getLabel(name).setStratumIS(number, members)
