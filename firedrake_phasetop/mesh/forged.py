"""The short cut `topology`, which only the Firedrake that it fits may import. All is collective.

`Mesh` would walk the DMPlex a dozen times to find what a `Topology` already holds. So this fills in
the same private attributes itself, and a test compares the two.
"""

from collections import defaultdict

import firedrake as fd
import numpy as np
from firedrake.cython import dmcommon
from firedrake.mesh import MeshTopology, make_mesh_from_mesh_topology
from firedrake.petsc import PETSc
from mpi4py import MPI

from ..simplices.topology import Topology
from .internals import NAME, Mesh, label

HALO = fd.DistributedMeshOverlapType.VERTEX, 1

CLASSES = "pyop2_core", "pyop2_owned", "pyop2_ghost"


def forged_mesh(plex: PETSc.DMPlex, found: Topology, ghosts: np.ndarray, comm: MPI.Comm) -> Mesh:
    """Return the mesh of a DMPlex that is in a good order and has its halo."""
    classes = np.zeros(found.size, np.int8)
    if len(ghosts):
        classes[ghosts] = 2
        classes[found.closures[classes[found.closures].any(axis=1)]] = 1
        classes[ghosts] = 2
    for value, name in enumerate(CLASSES):
        label(plex, name, {1: np.flatnonzero(classes == value)})
    mesh = make_mesh_from_mesh_topology(_numbered(plex, found, classes, comm), NAME)
    mesh.submesh_parent = None
    return mesh


def _numbered(
    plex: PETSc.DMPlex, found: Topology, classes: np.ndarray, comm: MPI.Comm
) -> MeshTopology:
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
