"""What phasetop knows of a Firedrake mesh: its arrays, its groups and where it came from.

Take every function here to be collective: even reading coordinates may fetch the halo.
"""

from dataclasses import dataclass, field
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI

from ..errors import InputError
from ..history import Record
from ..parallel import all_rows, anywhere, bounding_box, largest, total
from ..problem.regions import Face
from ..simplices import quadratic
from ..simplices.arrays import LineGroup, area_vectors, point_pieces, volumes_of
from ..simplices.surfaces import SmoothSurface
from . import internals
from .halo import Halo
from .internals import Mesh


@dataclass(frozen=True, eq=False)
class Fit:
    """What a mesh that is fitted to a part knows of that part, and of its domain.

    Attributes
    ----------
    surface
        Where new vertices of the boundary belong.
    extent
        The corners of the domain's box, by which the sizes of points go.
    free
        The number of the group of those facets that are not on the domain's boundary.
    faces
        The group that stands for each region that is given by facets of the first mesh.
    void
        The number of the group of cells outside the part, if there may be any.
    """

    surface: SmoothSurface
    extent: tuple[np.ndarray, np.ndarray]
    free: int
    faces: dict[Face, int]
    void: int | None = None


@dataclass(frozen=True, eq=False)
class Lineage:
    """What a mesh hands on to its refinements. It refers to no mesh, so old ones are freed.

    Attributes
    ----------
    facet_names, cell_names
        The group numbers that each name stands for.
    netgen
        The first Netgen mesh, if it has a geometry to put new vertices on.
    home
        With `netgen`: where a rank's own vertices lie in that geometry, if not the DMPlex's places.
    faces
        With `netgen`: its number for each group of facets, if the two may differ.
    prolongations
        The matrices that carry P1 values from each ancestor to the next, coarsest first.
    source
        The case-file keys from which the first mesh was generated, if it was.
    root
        A token that all refinements of one mesh share.
    warnings
        What the mesh has lost of its source.
    strands, left_out
        As in `MeshData`, where the first mesh was when it was read.
    node_sets
        As in `MeshData`.
    units
        The unit of length, if its source has one.
    file
        The name of the file that it was read from.
    shape, bodies
        That file's true shape, as BREP or as an STL's triangles, and the numbers of the BREP's
        bodies. Unlike the geometry of `netgen`, it has even the smallest holes.
    fit
        If the mesh is a part's, what it is fitted to.
    """

    facet_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    cell_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    netgen: Any = None
    home: np.ndarray | None = None
    prolongations: tuple[PETSc.Mat, ...] = ()
    source: Record = field(default_factory=dict)
    root: object = field(default_factory=object)
    warnings: tuple[str, ...] = ()
    faces: dict[int, int] | None = None
    strands: tuple[LineGroup, ...] = ()
    left_out: dict[int, np.ndarray] = field(default_factory=dict)
    units: str | None = None
    node_sets: tuple[int, ...] = ()
    file: str | None = None
    shape: bytes | np.ndarray | None = None
    bodies: tuple[int, ...] = ()
    fit: Fit | None = None


@dataclass(frozen=True, eq=False)
class BoundaryFacets:
    """A rank's own boundary facets: their vertices, coordinates, outward normals and areas.

    The first `outer` are on the boundary. Any others are of groups that lie wholly inside.
    """

    facets: internals.Facets
    vertices: np.ndarray
    corners: np.ndarray
    normals: np.ndarray
    areas: np.ndarray
    outer: int

    def outwards(self, at_corners: np.ndarray) -> np.ndarray:
        """Return what the facets have at their corners, in the order that faces outwards."""
        inward, ordered = (
            np.sum(area_vectors(self.corners) * self.normals, 1) < 0,
            at_corners.copy(),
        )
        ordered[inward, :2] = at_corners[inward, 1::-1]
        return ordered


def lineage(mesh: Mesh) -> Lineage:
    """Return the mesh's lineage. Collective."""
    if not hasattr(mesh, "phasetop_lineage"):
        netgen = internals.netgen_mesh(mesh)
        mesh.phasetop_lineage = Lineage() if netgen is None else _netgen_lineage(netgen, mesh.comm)
    return mesh.phasetop_lineage


def _netgen_lineage(netgen: Any, comm: MPI.Comm) -> Lineage:
    if anywhere(comm, len(netgen.Points()) == 0):  # Scripts often mesh on rank 0 alone.
        netgen = comm.bcast(netgen)

    def names(codimension: int) -> dict[str, tuple[int, ...]]:
        listed = netgen.GetRegionNames(codim=codimension)
        return {
            name: tuple(i for i, other in enumerate(listed, 1) if other == name)
            for name in listed
            if name not in ("", "default")
        }

    geometry = netgen.GetGeometry()
    has_shape = geometry is not None and type(geometry).__name__ != "NetgenGeometry"
    return Lineage(names(1), names(0), netgen if has_shape else None)


def straight(mesh: Mesh) -> Mesh:
    """Return the mesh, with straight sides if they were curved. Refuse unusable meshes."""
    if not isinstance(mesh, fd.MeshGeometry):
        raise InputError(f"mesh must be a Firedrake Mesh, not {mesh!r}.")
    cell, element = mesh.ufl_cell().cellname, mesh.ufl_coordinate_element()
    if cell not in ("triangle", "tetrahedron"):
        raise InputError(f"mesh has {cell} cells. Use triangles or tetrahedra.")
    if mesh.geometric_dimension != mesh.topological_dimension:
        raise InputError("mesh is a surface in space. Use a flat 2D mesh or a solid 3D one.")
    if internals.is_periodic(mesh):
        raise InputError("mesh is periodic, which is not supported. Use symmetry planes.")
    if element.degree() == 1 and element.family() == "Lagrange":
        return mesh
    if hasattr(mesh, "phasetop_straight"):
        return mesh.phasetop_straight
    coordinates = fd.Function(fd.VectorFunctionSpace(mesh, "CG", 1)).interpolate(mesh.coordinates)
    result = fd.Mesh(coordinates)
    result.phasetop_lineage = lineage(mesh)
    return result


def points(mesh: Mesh) -> np.ndarray:
    """Return the coordinates of the vertices, halo included. Collective."""
    return internals.vertices(mesh).dat.data_ro_with_halos


def own_points(mesh: Mesh) -> np.ndarray:
    """Return the coordinates of this rank's own vertices."""
    return internals.vertices(mesh).dat.data_ro


def extent(mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """Return the lower and upper corner of the domain's bounding box. Collective."""
    fit = getattr(mesh, "phasetop_lineage", Lineage()).fit
    return fit.extent if fit else bounding_box(mesh.comm, points(mesh))


def unitless_points(mesh: Mesh) -> np.ndarray:
    """Return the vertices, halo included, moved and scaled to lie between −½ and ½."""
    lower, upper = extent(mesh)
    return (points(mesh) - (lower + upper) / 2) / np.max(upper - lower)


def cells(mesh: Mesh) -> np.ndarray:
    """Return the vertices of this rank's own cells."""
    return internals.cell_vertices(mesh)[: internals.own_cells(mesh)]


def cell_volumes(mesh: Mesh) -> np.ndarray:
    return volumes_of(points(mesh), cells(mesh))


def vertex_count(mesh: Mesh) -> int:
    return mesh.comm.allreduce(internals.own_vertices(mesh))


def cell_count(mesh: Mesh) -> int:
    return mesh.comm.allreduce(internals.own_cells(mesh))


def imbalance(mesh: Mesh) -> float:
    """Return the largest rank's cell count over the mean. Collective."""
    return largest(mesh.comm, internals.own_cells(mesh)) * mesh.comm.size / cell_count(mesh)


def diagonal(mesh: Mesh) -> float:
    """Return the length of the diagonal of the domain's bounding box."""
    lower, upper = extent(mesh)
    return float(np.linalg.norm(upper - lower))


def breadth(mesh: Mesh) -> float:
    """Return twice the domain's volume over its surface, which is a plate's thickness."""
    return 2 * total(mesh.comm, cell_volumes(mesh)) / total(mesh.comm, boundary(mesh).areas)


def boundary(mesh: Mesh, inner: bool = False, halo: bool = False) -> BoundaryFacets:
    """Return the own facets of the boundary: with those of `inner` groups, or with the `halo`'s."""
    facets, x = internals.boundary_facets(mesh, halo), points(mesh)
    dimension, outer = x.shape[1], len(facets.points)
    if inner and (groups := _inner_groups(mesh)):
        facets = internals.with_inner_facets(mesh, facets, np.concatenate(list(groups.values())))
    of_cell = internals.cell_vertices(mesh)[facets.cells]
    opposite = np.arange(dimension + 1) == facets.local[:, None]
    vertices = of_cell[~opposite].reshape(-1, dimension)
    corners = x[vertices]
    normals = area_vectors(corners)
    areas = np.linalg.norm(normals, axis=1)
    outward = np.sign(np.sum(normals * (corners[:, 0] - x[of_cell[opposite]]), axis=1))
    normals *= (outward / areas)[:, None]
    if hasattr(mesh, "phasetop_straight"):
        nodes = internals.facet_nodes(mesh.coordinates.function_space(), facets.cells, facets.local)
        areas = quadratic.areas(mesh.coordinates.dat.data_ro_with_halos[nodes])
    return BoundaryFacets(facets, vertices, corners, normals, areas, outer)


def facet_groups(mesh: Mesh, of: BoundaryFacets | None = None) -> dict[int, np.ndarray]:
    """Return, for each group number, a mask over this rank's own boundary facets."""
    own = of.facets.points if of else internals.boundary_facets(mesh).points
    labelled = internals.labelled_points(mesh, internals.FACET_LABEL)
    masks = {number: np.isin(own, members, kind="table") for number, members in labelled.items()}
    if of is not None:
        for number in masks.keys() - _inner_groups(mesh).keys():
            masks[number][of.outer :] = False
    return masks


def mixed_groups(mesh: Mesh) -> set[int]:
    """Return the groups that have facets both on the boundary and inside."""
    outer = internals.boundary_facets(mesh)
    labelled = internals.labelled_points(mesh, internals.FACET_LABEL)
    listed = internals.with_inner_facets(mesh, outer, np.concatenate([[], *labelled.values()]))
    inner = listed.points[len(outer.points) :]
    inside = {number for number, members in labelled.items() if np.isin(inner, members).any()}
    return set().union(*mesh.comm.allgather(inside)) - _inner_groups(mesh).keys()


def _inner_groups(mesh: Mesh) -> dict[int, np.ndarray]:
    """Return the DMPlex points of the groups that have no facet on the boundary."""
    own = internals.boundary_facets(mesh).points
    labelled = internals.labelled_points(mesh, internals.FACET_LABEL)
    outside = mesh.comm.allreduce(np.array([np.isin(own, m).sum() for m in labelled.values()]))
    return {n: members for (n, members), count in zip(labelled.items(), outside) if not count}


def grouped_facets(mesh: Mesh) -> dict[int, np.ndarray]:
    """Return the vertices of each group's facets on this rank's own cells, inner ones too."""
    dimension, vertices = mesh.topological_dimension, cells(mesh)
    of_cells = internals.cell_entities(mesh, dimension - 1)[: len(vertices)]
    labelled, groups = internals.labelled_points(mesh, internals.FACET_LABEL), {}
    in_any = np.zeros(internals.point_count(mesh), bool)
    in_any[np.concatenate([of_cells[:0, 0], *labelled.values()])] = True
    cell, side = np.nonzero(in_any[of_cells])
    listed = of_cells[cell, side]
    for number, members in labelled.items():
        chosen = np.isin(listed, members)
        rows, opposite = cell[chosen], side[chosen]
        others = np.arange(dimension + 1) != opposite[:, None]
        groups[number] = vertices[rows][others].reshape(-1, dimension)
    return groups


def cell_groups(mesh: Mesh) -> dict[int, np.ndarray]:
    """Return, for each group number, a mask over this rank's own cells."""
    own = internals.cell_entities(mesh, mesh.topological_dimension)[: internals.own_cells(mesh), 0]
    labelled = internals.labelled_points(mesh, internals.CELL_LABEL)
    return {number: np.isin(own, members) for number, members in labelled.items()}


def vertex_maximum(mesh: Mesh, simplices: np.ndarray, values: np.ndarray | float) -> np.ndarray:
    """Return at each vertex the largest value of all ranks' simplices round it, or −∞."""
    on_points = np.full(internals.point_count(mesh), -np.inf)
    vertices = internals.vertex_points(mesh)
    np.maximum.at(on_points, vertices[simplices], np.reshape(values, (-1, 1)))
    internals.share_maximum(mesh, on_points)
    return on_points[vertices]


def touched(mesh: Mesh, simplices: np.ndarray) -> np.ndarray:
    """Return which vertices, halo included, belong to any rank's simplices."""
    return vertex_maximum(mesh, simplices, 1.0) > 0


def halo(mesh: Mesh) -> Halo:
    """Return that of the vertices."""
    return Halo(mesh.comm, internals.own_vertices(mesh), internals.global_vertices(mesh))


def pieces(
    mesh: Mesh, simplices: np.ndarray, attached: list[np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """Label the vertices by the piece that all ranks' simplices join them into.

    Also return which of them are in one piece with any of the `attached` simplices.
    """
    labels = halo(mesh).joined(point_pieces(mesh.num_vertices(), simplices)[1])
    met = np.concatenate([labels[:0], *(labels[each].ravel() for each in attached)])
    return labels, np.isin(labels, all_rows(mesh.comm, np.unique(met)))
