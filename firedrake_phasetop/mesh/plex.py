"""A Firedrake mesh from a rank's share of the cells, by way of a DMPlex. All is collective."""

import ctypes
from itertools import combinations

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI

from ..simplices.topology import Topology, closed, facet_points, topology
from . import releases
from .internals import CELL_LABEL, FACET_LABEL, NAME, Mesh, label, vertex_points
from .sharing import Share, ghosts

AS_IT_IS = {"partition": False, "overlap_type": (fd.DistributedMeshOverlapType.NONE, 0)}
"""The DMPlex has its halo already."""

_TURNS = {1: [0, 0], 2: [0, 0, -1], 3: [0, -2, 0, -3]}
"""How DMPlex finds each side of a simplex turned, if the vertices of both rise."""

_SIDES = {1: [0, 1], 2: [0, 2, 1], 3: [0, 1, 2, 3]}
"""Its order of the sides, among those in lexical order."""


def mesh_of(share: Share, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Return the mesh, and the share's vertex at each of its P1 nodes."""
    cells = share.mesh.cells.astype(PETSc.IntType, copy=False)
    found = topology(cells, len(share.names))
    plex, foreign = _plex(found, share.mesh.points, comm), np.empty((0, 3), PETSc.IntType)
    if comm.size > 1:
        foreign = ghosts(comm, share, found).astype(PETSc.IntType)
        plex.getPointSF().setGraph(found.size, foreign[:, 0], foreign[:, 1:].ravel())
        plex.getCoordinateDM().setPointSF(plex.getPointSF())
        _call("DMPlexSetOverlap", plex, None, 1)
    _label_groups(plex, found, share)
    if "topology" in releases.TAKEN:
        from .forged import forged_mesh

        mesh = forged_mesh(plex, found, foreign[:, 0], comm)
    else:
        mesh = fd.Mesh(plex, name=NAME, reorder=False, distribution_parameters=AS_IT_IS, comm=comm)
    return mesh, vertex_points(mesh) - found.strata[0].start


def _plex(found: Topology, points: np.ndarray, comm: MPI.Comm) -> PETSc.DMPlex:
    d = points.shape[1]
    cones = {k: np.empty((len(found.strata[k]), k + 1), PETSc.IntType) for k in range(d, 0, -1)}
    for k, cone in cones.items():
        for corners in combinations(range(d + 1), k + 1):
            sides = [found.of_cells(side) for side in combinations(corners, k)]
            rows = found.of_cells(corners) - found.strata[k].start
            cone[rows] = np.column_stack([sides[i] for i in _SIDES[k]])
    sizes = np.zeros(found.size, PETSc.IntType)
    for k in cones:
        sizes[_array(found.strata[k])] = k + 1
    plex = PETSc.DMPlex().create(comm)
    plex.setName(f"{NAME}_topology")
    plex.setDimension(d)
    kinds = PETSc.DM.PolytopeType
    shapes = kinds.POINT, kinds.SEGMENT, kinds.TRIANGLE, kinds.TETRAHEDRON
    _call(
        "DMPlexCreateFromDAG",
        plex,
        d,
        np.array([len(stratum) for stratum in found.strata], PETSc.IntType),
        sizes,
        np.concatenate([cone.ravel() for cone in cones.values()]),
        np.concatenate([np.tile(PETSc.IntType(_TURNS[k]), len(c)) for k, c in cones.items()]),
        np.ascontiguousarray(points, float),
    )
    label(plex, "celltype", dict(zip(shapes, map(_array, found.strata))))
    plex.distributeSetDefault(False)
    plex.reorderSetDefault(PETSc.DMPlex.ReorderDefaultFlag.FALSE)
    return plex


def _label_groups(plex: PETSc.DMPlex, found: Topology, share: Share) -> None:
    mesh, groups = share.mesh, share.mesh.facet_groups
    listed = np.concatenate([mesh.cells[:0, 1:], *groups.values()])
    points = np.split(
        facet_points(found, mesh.cells, listed), np.cumsum([*map(len, groups.values())])
    )
    label(plex, CELL_LABEL, {n: np.unique(rows) for n, rows in mesh.cell_groups.items()})
    facets = _array(found.strata[-2])
    counts = np.bincount(found.sides.ravel(), minlength=found.size)
    counts = _as_owners_say(plex, counts)[facets]  # A facet's owner has both its cells.
    label(plex, "interior_facets", {1: facets[counts == 2]})
    members = [facets[counts == 1], *(p[p >= 0] for p in points[:-1])]
    outer, *others = (np.flatnonzero(_as_owners_say(plex, f)) for f in closed(found, members))
    label(plex, "exterior_facets", {1: outer})
    label(plex, FACET_LABEL, dict(zip(groups, others)))


def _as_owners_say(plex: PETSc.DMPlex, values: np.ndarray) -> np.ndarray:
    """Return small whole numbers by point, with the owners' in place of the halo's."""
    values = values.astype(np.int8)
    if plex.comm.size > 1:
        plex.getPointSF().bcastBegin(MPI.INT8_T, values, values, MPI.REPLACE)
        plex.getPointSF().bcastEnd(MPI.INT8_T, values, values, MPI.REPLACE)
    return values


def _array(points: range) -> np.ndarray:
    return np.arange(points.start, points.stop, dtype=PETSc.IntType)


def _call(name: str, plex: PETSc.DMPlex, *arguments: np.ndarray | int | None) -> None:
    """Call a function of PETSc that petsc4py does not wrap."""
    integer = np.ctypeslib.as_ctypes_type(PETSc.IntType)
    values = [integer(a) if isinstance(a, int) else getattr(a, "ctypes", None) for a in arguments]
    if code := getattr(ctypes.CDLL(PETSc.__file__), name)(ctypes.c_void_p(plex.handle), *values):
        raise PETSc.Error(code)
