"""A Firedrake mesh from a rank's share of the cells, through private API. All is collective.

`Mesh` would walk the DMPlex a dozen times to find what a `Topology` already holds, and copy all of
it to add the halo. So this fills in the same attributes itself, and a test compares the two.
"""

import ctypes
from collections import defaultdict
from itertools import combinations
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.cython import dmcommon
from firedrake.mesh import MeshTopology, make_mesh_from_mesh_topology
from firedrake.petsc import PETSc
from mpi4py import MPI

from ..simplices.topology import Topology, closed, facet_points, topology
from .internals import CELL_LABEL, FACET_LABEL, Mesh
from .sharing import Share, ghosts

NAME = "firedrake_default"

HALO = fd.DistributedMeshOverlapType.VERTEX, 1

_TURNS = {1: [0, 0], 2: [0, 0, -1], 3: [0, -2, 0, -3]}
"""How DMPlex finds each side of a simplex turned, if the vertices of both rise."""

_SIDES = {1: [0, 1], 2: [0, 2, 1], 3: [0, 1, 2, 3]}
"""Its order of the sides, among those in lexical order."""

_CLASSES = "pyop2_core", "pyop2_owned", "pyop2_ghost"


def mesh_of(share: Share, comm: MPI.Comm) -> tuple[Mesh, np.ndarray]:
    """Return the mesh, and the share's vertex at each of its P1 nodes."""
    cells = share.mesh.cells.astype(PETSc.IntType, copy=False)
    found = topology(cells, len(share.names))
    plex, classes = _plex(found, share.mesh.points, comm), np.zeros(found.size, np.int8)
    if comm.size > 1:
        foreign = ghosts(comm, share, found).astype(PETSc.IntType)
        plex.getPointSF().setGraph(found.size, foreign[:, 0], foreign[:, 1:].ravel())
        plex.getCoordinateDM().setPointSF(plex.getPointSF())
        _call("DMPlexSetOverlap", plex, None, 1)
        classes[foreign[:, 0]] = 2
        classes[found.closures[classes[found.closures].any(axis=1)]] = 1
        classes[foreign[:, 0]] = 2
    for value, name in enumerate(_CLASSES):
        _label(plex, name, {1: np.flatnonzero(classes == value)})
    _label_groups(plex, found, share)
    mesh = make_mesh_from_mesh_topology(_numbered(plex, found, classes, comm), NAME)
    mesh.submesh_parent = None
    return mesh, np.argsort(classes[_array(found.strata[0])], kind="stable")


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
    _label(plex, "celltype", dict(zip(shapes, map(_array, found.strata))))
    plex.distributeSetDefault(False)
    plex.reorderSetDefault(PETSc.DMPlex.ReorderDefaultFlag.FALSE)
    return plex


def _label_groups(plex: PETSc.DMPlex, found: Topology, share: Share) -> None:
    mesh, groups = share.mesh, share.mesh.facet_groups
    listed = np.concatenate([mesh.cells[:0, 1:], *groups.values()])
    points = np.split(
        facet_points(found, mesh.cells, listed), np.cumsum([*map(len, groups.values())])
    )
    _label(plex, CELL_LABEL, {n: np.unique(rows) for n, rows in mesh.cell_groups.items()})
    facets = _array(found.strata[-2])
    counts = np.bincount(found.sides.ravel(), minlength=found.size)
    counts = _as_owners_say(plex, counts)[facets]  # A facet's owner has both its cells.
    _label(plex, "interior_facets", {1: facets[counts == 2]})
    members = [facets[counts == 1], *(p[p >= 0] for p in points[:-1])]
    outer, *others = (np.flatnonzero(_as_owners_say(plex, f)) for f in closed(found, members))
    _label(plex, "exterior_facets", {1: outer})
    _label(plex, FACET_LABEL, dict(zip(groups, others)))


def _as_owners_say(plex: PETSc.DMPlex, values: np.ndarray) -> np.ndarray:
    """Return small whole numbers by point, with the owners' in place of the halo's."""
    values = values.astype(np.int8)
    if plex.comm.size > 1:
        plex.getPointSF().bcastBegin(MPI.INT8_T, values, values, MPI.REPLACE)
        plex.getPointSF().bcastEnd(MPI.INT8_T, values, values, MPI.REPLACE)
    return values


def _numbered(plex: PETSc.DMPlex, found: Topology, classes: np.ndarray, comm: MPI.Comm) -> Any:
    """Return what `MeshTopology` makes of a DMPlex that is in a good order and has its halo."""
    order, d = np.argsort(classes, kind="stable").astype(PETSc.IntType), len(found.strata) - 1
    counts = [np.bincount(classes[s.start : s.stop], minlength=3) for s in found.strata]
    facets, cells = (order[(order >= s.start) & (order < s.stop)] for s in found.strata[-2:])
    made = MeshTopology.__new__(MeshTopology)
    vars(made).update(
        dict.fromkeys(["sfBC", "sfBC_orig", "sfXB", "submesh_parent", "_parallel_compatible"]),
        topology_dm=plex,
        user_comm=comm,
        name=plex.getName(),
        cell_closure=found.closures[cells],
        _entity_classes=np.cumsum(counts, axis=1),
        _dm_renumbering=PETSc.IS().createGeneral(order, comm),
        _facet_ordering=facets,
        _did_reordering=True,
        _grown_halos=comm.size > 1,
        _distribution_parameters={
            "partition": True,
            "partitioner_type": None,
            "overlap_type": HALO,
        },
        _distribution_name=f"phasetop_{comm.size}",
        _permutation_name="phasetop",
        _shared_data_cache=defaultdict(dict),
        _subsets={},
    )
    made._vertex_numbering, made._cell_numbering = (
        made.create_section(np.eye(d + 1, dtype=PETSc.IntType)[k])[0] for k in (0, d)
    )
    alike = dmcommon.entity_orientations(made, made.cell_closure[:1])  # All cells' vertices rise.
    made.entity_orientations = np.repeat(alike, len(cells), axis=0)
    return made


def _label(plex: PETSc.DMPlex, name: str, groups: dict[int, np.ndarray]) -> None:
    """Give a new label its values. Each one's points must rise."""
    plex.createLabel(name)
    for value, points in groups.items():
        if len(points):
            members = PETSc.IS().createGeneral(points.astype(PETSc.IntType), PETSc.COMM_SELF)
            plex.getLabel(name).setStratumIS(value, members)


def _array(points: range) -> np.ndarray:
    return np.arange(points.start, points.stop, dtype=PETSc.IntType)


def _call(name: str, plex: PETSc.DMPlex, *arguments: np.ndarray | int | None) -> None:
    """Call a function of PETSc that petsc4py does not wrap."""
    integer = np.ctypeslib.as_ctypes_type(PETSc.IntType)
    values = [integer(a) if isinstance(a, int) else getattr(a, "ctypes", None) for a in arguments]
    if code := getattr(ctypes.CDLL(PETSc.__file__), name)(ctypes.c_void_p(plex.handle), *values):
        raise PETSc.Error(code)
