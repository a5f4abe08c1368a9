"""Firedrake's undocumented API. A new release should touch only this file and `forged.py`.

Arrays over a mesh's entities are in Firedrake's order: owned entities first, then the halo.
"""

import ctypes
import gc
import itertools
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from types import SimpleNamespace
from typing import Any, Protocol, TypeAlias

import firedrake as fd
import numpy as np
from FIAT import create_quadrature
from firedrake.petsc import PETSc
from mpi4py import MPI
from ufl.utils.counted import Counted

from . import releases

Mesh: TypeAlias = fd.MeshGeometry
Space: TypeAlias = fd.functionspaceimpl.WithGeometry
FACET_LABEL, CELL_LABEL = "Face Sets", "Cell Sets"
NAME = "firedrake_default"

COLLECT_ABOVE = 10_000
"""Nodes from which old objects are worth the tenth of a second that a collection takes."""

# UFL orders equal Constants by their numbers as text, so 10000 comes before 9999. A rank that has
# worked alone passes such a number before the others do, and its forms then differ, which hangs the
# job. Numbers of one length keep their order.
Counted._counter = itertools.count(10**8)


@dataclass(frozen=True, eq=False)
class Facets:
    """A rank's own facets: a cell of each, its number there, and its DMPlex point."""

    cells: np.ndarray
    local: np.ndarray
    points: np.ndarray


@dataclass(frozen=True, eq=False)
class Nodes:
    """Node numbers, in a form that Firedrake can hand on as a boundary condition's subdomain."""

    numbers: np.ndarray


class NodalBC(fd.DirichletBC):
    """A Dirichlet condition whose subdomain is `[Nodes(...)]`, halo nodes included."""

    @property
    def nodes(self) -> np.ndarray:
        return self.sub_domain[0].numbers


class Assembler(Protocol):
    def assemble(self, tensor: Any = None) -> Any: ...

    def allocate(self) -> Any: ...


def assembler(form: fd.Form, **options: Any) -> Assembler:
    """Return what assembles a form. With the short cut, it repeats no symbolic work."""
    if "assembler" not in releases.TAKEN:
        made = partial(fd.assemble, form, **options)
        return SimpleNamespace(assemble=made, allocate=made)
    from firedrake.assemble import get_assembler

    return get_assembler(form, **options)


def has_stars(mesh: Mesh) -> bool:
    """Return whether each rank has all the cells round its own vertices."""
    kind, depth = mesh._distribution_parameters["overlap_type"]
    return mesh.comm.size == 1 or (kind == fd.DistributedMeshOverlapType.VERTEX and depth > 0)


def cell_loop(form: fd.Form, rows: np.ndarray, sums: np.ndarray) -> Callable[[], None]:
    """Return what adds the tensor of each cell, halo included, to that cell's `rows` of `sums`.

    It is the short cut `matrix`.
    """
    from firedrake.tsfc_interface import compile_form, extract_firedrake_constants

    mesh, op2 = form.arguments()[0].function_space().mesh(), fd.op2
    cells, inputs = op2.Set(len(rows), comm=mesh.comm), [mesh.coordinates, *form.coefficients()]

    maps: dict[int, Any] = {}

    def passed(values: np.ndarray, numbers: np.ndarray, access: Any) -> Any:
        # It has no halo to exchange, and no own entries, for which PyOP2 would make a spare Vec.
        nodes = op2.Set((0, 0, len(values)), comm=mesh.comm)
        to = maps.setdefault(numbers.ctypes.data, op2.Map(cells, nodes, numbers.shape[1], numbers))
        return op2.Dat(to.toset ** (values.shape[1:] or 1), values)(access, to)

    read = [passed(f.dat._data, cell_nodes(f.function_space()), op2.READ) for f in inputs]
    constants = [constant.dat(op2.READ) for constant in extract_firedrake_constants(form)]
    loops = [
        op2.LegacyParloop(
            info.kernel,
            cells,
            passed(sums, rows, op2.INC),
            read[0],
            *(read[1 + number] for number, _ in info.coefficient_numbers),
            *(constants[number] for number in info.constant_numbers),
        )
        for _, info in compile_form(form, "form")
    ]

    def run() -> None:
        for function in inputs:
            function.dat.data_ro_with_halos  # noqa: B018 - It fetches the halo.
        for loop in loops:
            loop()

    return run


def vertices(mesh: Mesh) -> fd.Function:
    """Return the coordinates as a P1 Function. A mesh that we have curved has a straight twin."""
    return getattr(mesh, "phasetop_straight", mesh).coordinates


def cell_vertices(mesh: Mesh) -> np.ndarray:
    """Return the vertices of each cell, halo included."""
    return cell_nodes(vertices(mesh).function_space())


def own_cells(mesh: Mesh) -> int:
    return int(mesh.cell_set.size)


def own_vertices(mesh: Mesh) -> int:
    return int(vertices(mesh).node_set.size)


def point_count(mesh: Mesh) -> int:
    """Return the number of this rank's DMPlex points."""
    return mesh.topology_dm.getChart()[1]


def edge_points(mesh: Mesh) -> tuple[int, int]:
    """Return the range of this rank's edges among its DMPlex points."""
    return mesh.topology_dm.getDepthStratum(1)


def is_periodic(mesh: Mesh) -> bool:
    return mesh.topology_dm.getCoordinatesLocalized()


def netgen_mesh(mesh: Mesh) -> Any:
    """Return the Netgen mesh that a mesh was made from, if any."""
    return getattr(mesh, "netgen_mesh", None)


def boundary_facets(mesh: Mesh, halo: bool = False) -> Facets:
    facets = mesh.exterior_facets
    count = facets.set.total_size if halo else facets.set.size
    local = facets.local_facet_dat._data.reshape(-1)[:count].astype(int)
    return Facets(facets.facet_cell[:count, 0], local, facets.facets[:count])


def with_inner_facets(mesh: Mesh, outer: Facets, points: np.ndarray) -> Facets:
    """Add those of the DMPlex points that are a rank's own inner facets."""
    facets = mesh.interior_facets
    rows = np.flatnonzero(np.isin(facets.facets[: facets.set.size], points))
    local = facets.local_facet_dat.data_ro.reshape(-1, 2)[rows, 0]
    inner = facets.facet_cell[rows, 0], local, facets.facets[rows]
    return Facets(*map(np.append, vars(outer).values(), inner))


def ordered_nodes(space: Space) -> np.ndarray:
    """Return each cell's nodes in a P1 or P2 space: its corners, then its edges in FIAT's order."""
    scalars = fd.FunctionSpace(space.mesh(), "CG", space.ufl_element().degree())
    dofs = scalars.finat_element.entity_dofs()
    order = [dof for k in (0, 1) for entity in sorted(dofs[k]) for dof in dofs[k][entity]]
    return cell_nodes(scalars)[:, order]


def facet_nodes(space: Space, cells: np.ndarray, local: np.ndarray) -> np.ndarray:
    """Return the same for facets, each given by a cell and its number there."""
    nodes, corners = ordered_nodes(space)[cells], space.mesh().topological_dimension + 1
    spans = [*combinations(range(corners), 1), *reversed([*combinations(range(corners), 2)])]
    sides = [[i for i in range(nodes.shape[1]) if k not in spans[i]] for k in range(corners)]
    return np.take_along_axis(nodes, np.array(sides)[local], axis=1)


def sum_at_nodes(space: Space, nodes: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return at each own node the sum of all ranks' values for it. `nodes` may be in the halo."""
    sums = fd.Function(space)
    with sums.dat.vec as vector:
        rows = space.dof_dset.lgmap.block_indices[nodes.ravel()]
        if len(rows):
            vector.setValuesBlocked(rows, values.ravel(), PETSc.InsertMode.ADD)
        vector.assemble()
    return sums.dat.data_ro


def cell_entities(mesh: Mesh, dimension: int) -> np.ndarray:
    """Return the DMPlex points of each cell's entities of one dimension, in FIAT's order."""
    counts = [3, 3, 1] if mesh.topological_dimension == 2 else [4, 6, 4, 1]
    start = sum(counts[:dimension])
    return mesh.cell_closure[:, start : start + counts[dimension]]


def cell_nodes(space: Space) -> np.ndarray:
    return space.cell_node_map().values_with_halo


def edge_ends(space: Space) -> np.ndarray:
    """Return the two global vertices between which each own P2 node lies. They may be the same."""
    element, mesh, nodes = space.finat_element.fiat_equivalent, space.mesh(), cell_nodes(space)
    corners = global_vertices(mesh)[cell_vertices(mesh)]
    ends = np.zeros((space.node_set.total_size, 2), corners.dtype)
    for dimension in (0, 1):
        for entity, (node,) in element.entity_dofs()[dimension].items():
            listed = element.ref_el.get_topology()[dimension][entity]
            ends[nodes[:, node]] = corners[:, [listed[0], listed[-1]]]
    return ends[: space.node_set.size]


def reference_basis(space: Space, barycentric: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a scalar space's basis at points of a cell, and its mass matrix at unit volume."""
    element = space.finat_element.fiat_equivalent
    rule, zero = (
        create_quadrature(element.ref_el, 2 * element.degree()),
        (0,) * element.ref_el.get_spatial_dimension(),
    )
    values, weights = element.tabulate(0, rule.get_points())[zero], rule.get_weights()
    return element.tabulate(0, barycentric[:, 1:])[
        zero
    ].T, values * weights @ values.T / weights.sum()


def vertex_points(mesh: Mesh) -> np.ndarray:
    """Return the DMPlex point of each P1 node."""
    if not hasattr(mesh, "phasetop_vertices"):
        mesh.phasetop_vertices = points = np.empty(mesh.num_vertices(), dtype=PETSc.IntType)
        points[cell_vertices(mesh)] = cell_entities(mesh, 0)
    return mesh.phasetop_vertices


def global_vertices(mesh: Mesh) -> np.ndarray:
    """Return the row of each P1 node in PETSc's vectors."""
    return vertices(mesh).function_space().dof_dset.lgmap.block_indices


def label(plex: PETSc.DMPlex, name: str, groups: dict[int, np.ndarray]) -> None:
    """Give a new label its values. Each one's points must rise."""
    plex.createLabel(name)
    for value, points in groups.items():
        if len(points):
            members = PETSc.IS().createGeneral(points.astype(PETSc.IntType), PETSc.COMM_SELF)
            plex.getLabel(name).setStratumIS(value, members)


def labelled_points(mesh: Mesh, label: str) -> dict[int, np.ndarray]:
    """Return this rank's DMPlex points for each value that the label has on any rank."""
    plex = mesh.topology_dm
    here = plex.getLabelIdIS(label).indices.tolist() if plex.hasLabel(label) else []
    return {
        value: plex.getStratumIS(label, value).indices
        if value in here and plex.getStratumSize(label, value)
        else np.empty(0, dtype=PETSc.IntType)
        for value in sorted(set().union(*mesh.comm.allgather(here)))
    }


def share_maximum(mesh: Mesh, values: np.ndarray) -> None:
    """Set floats on DMPlex points, in place, to their maximum over the ranks that have them."""
    if mesh.comm.size > 1:
        forest, mine = mesh.topology_dm.getPointSF(), values.copy()
        forest.reduceBegin(MPI.DOUBLE, mine, values, MPI.MAX)
        forest.reduceEnd(MPI.DOUBLE, mine, values, MPI.MAX)
        mine[:] = values
        forest.bcastBegin(MPI.DOUBLE, mine, values, MPI.REPLACE)
        forest.bcastEnd(MPI.DOUBLE, mine, values, MPI.REPLACE)


def owned_points(mesh: Mesh) -> np.ndarray:
    """Return which DMPlex points this rank owns."""
    owned = np.ones(mesh.topology_dm.getChart()[1], dtype=bool)
    if mesh.comm.size > 1:
        owned[mesh.topology_dm.getPointSF().getGraph()[1]] = False
    return owned


def free_garbage(comm: MPI.Comm, nodes: float = np.inf) -> None:
    """Destroy the PETSc objects that Python has dropped. Collective.

    PETSc defers that until all ranks agree. What is still waiting at exit can hang the job, as
    only the ranks that have any then take part. Firedrake's objects form cycles, so collect first,
    if what was dropped has enough `nodes`.
    """
    if worthwhile := nodes > COLLECT_ABOVE:
        gc.collect()
    PETSc.garbage_cleanup(comm)
    if worthwhile and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)  # Or glibc keeps what was freed, and maps the next large arrays beside it.


def plex_coordinates(mesh: Mesh) -> np.ndarray:
    """Return where a rank's own vertices were when the mesh was made. Users may move them."""
    plex = mesh.topology_dm
    rows = vertex_points(mesh)[: own_vertices(mesh)] - plex.getDepthStratum(0)[0]
    return plex.getCoordinatesLocal().array_r.reshape(-1, plex.getCoordinateDim())[rows]
