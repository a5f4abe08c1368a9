"""A distributed mesh as plain arrays, and back. Gathering is for outside the adaptive loop."""

from dataclasses import replace

import numpy as np
from mpi4py import MPI

from ..parallel import fetch
from ..simplices.arrays import MeshData, emptied, join
from . import internals, meshes
from .internals import Mesh
from .plex import mesh_of
from .sharing import share_out


def piece(mesh: Mesh) -> MeshData:
    """Return a rank's own vertices, cells and groups, in global vertex numbers."""
    numbers, lineage = internals.global_vertices(mesh), meshes.lineage(mesh)
    return MeshData(
        meshes.own_points(mesh).copy(),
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


def own_skin(mesh: Mesh) -> np.ndarray:
    """Return the vertices of a rank's own boundary facets, facing outwards."""
    own = meshes.boundary(mesh)
    return own.outwards(own.vertices)


def gather_skin(mesh: Mesh) -> MeshData | None:
    """Return the vertices and the boundary on rank 0, with no cells."""
    facets = gather_rows(mesh.comm, internals.global_vertices(mesh)[own_skin(mesh)])
    points = gather_rows(mesh.comm, meshes.own_points(mesh))
    return None if mesh.comm.rank else MeshData(points, meshes.cells(mesh)[:0], skin=facets)


def gather_rows(comm: MPI.Comm, rows: np.ndarray) -> np.ndarray:
    """Return all ranks' rows on rank 0, and none elsewhere."""
    rows = np.concatenate(comm.gather(rows) or [rows[:0]])
    return rows.view(rows.dtype.str)  # With an unpickled dtype, `ufunc.at` is ten times slower.


def distribute(data: MeshData | None, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Make a mesh of rank 0's data. Also return the row of `data.points` of each own vertex."""
    outline = comm.bcast(data and emptied(data))
    data = data if comm.rank == 0 and data else outline
    return build(data, np.arange(len(data.points)), comm)


def rebuild(piece: MeshData, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Make a mesh of the ranks' `piece`s. Also return the old number of each own vertex."""
    names, cells = np.unique(piece.cells, return_inverse=True)
    facets = {n: np.searchsorted(names, group) for n, group in piece.facet_groups.items()}
    points, cells = fetch(comm, piece.points, names), cells.reshape(piece.cells.shape)
    return build(replace(piece, points=points, cells=cells, facet_groups=facets), names, comm)


def build(data: MeshData, names: np.ndarray, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Make a balanced mesh of the ranks' cells, each in its own vertex numbers.

    `names` are whole numbers that tell the vertices apart on all ranks. Those of the vertices that
    a rank comes to own are returned.
    """
    share = share_out(comm, data, names)
    mesh, vertices = mesh_of(share, comm)
    mesh.phasetop_lineage = meshes.Lineage(
        data.facet_names,
        data.cell_names,
        warnings=data.warnings,
        strands=data.strands,
        left_out=data.left_out,
        node_sets=data.node_sets,
    )
    return mesh, share.names[vertices[: internals.own_vertices(mesh)]]
