"""Seeded properties of bisection and transfer."""

import gc
import weakref
from itertools import combinations

import firedrake as fd
import numpy as np
import petsctools
import pytest
from netgen import geom2d, occ
from problems import cellwise, everywhere, nodal
from pytest import approx

from firedrake_phasetop import refine, transfer
from firedrake_phasetop.mesh import meshes, pieces
from firedrake_phasetop.refinement.carry import guesses
from firedrake_phasetop.simplices.arrays import join

pytestmark = pytest.mark.parallel


def crooked(dimension, comm=fd.COMM_WORLD):
    """The unit square or cube, with its inner vertices moved about."""
    mesh = (
        fd.UnitSquareMesh(4, 4, comm=comm)
        if dimension == 2
        else fd.UnitCubeMesh(3, 3, 3, comm=comm)
    )
    x = mesh.coordinates.dat.data
    x += 0.25 * x * (1 - x) * np.sin(17 * np.roll(x, 1, axis=1) + 7 * x + 1)
    return mesh


def some_cells(mesh, seed, share=0.15):
    """Mark cells at random, and always those near the origin."""
    waves = np.random.default_rng(seed).uniform(500, 1000, mesh.geometric_dimension)
    return cellwise(
        mesh, lambda *x: (waves @ np.array(x) % 1 < share) | (sum(x) < 0.4 * 0.75**seed)
    )


def whole(mesh):
    return join(mesh.comm.allgather(pieces.piece(mesh)))


def quality(data):
    """The smallest volume over the cube of the longest edge, or its like in 2D."""
    x = data.points[data.cells]
    longest = np.max(
        [np.linalg.norm(a - b, axis=1) for a, b in combinations(x.swapaxes(0, 1), 2)], 0
    )
    return np.min(np.abs(np.linalg.det(x[:, 1:] - x[:, :1])) / longest ** x.shape[2])


def assert_conforming(data):
    """A facet has two cells, or one and lies in a side; a hanging node would break this."""
    facets = np.concatenate([np.delete(data.cells, i, 1) for i in range(data.cells.shape[1])])
    facets, counts = np.unique(np.sort(facets), axis=0, return_counts=True)
    x = data.points[facets]
    outside = ((x == 0).all(axis=1) | (x == 1).all(axis=1)).any(axis=1)
    assert np.array_equal(counts, 2 - outside)
    assert len(np.unique(data.points, axis=0)) == len(data.points)
    assert sum(map(len, data.facet_groups.values())) == outside.sum()
    for number, group in data.facet_groups.items():
        assert np.all(data.points[group][..., (number - 1) // 2] == (number - 1) % 2)


@pytest.mark.parametrize("dimension, rounds, worst", [(2, 15, 1 / 3), (3, 7, 1 / 8)])
def test_bisection_stays_conforming_nested_and_shape_regular(dimension, rounds, worst):
    mesh = crooked(dimension)
    first = quality(whole(mesh))
    rho = nodal(mesh, lambda *x: 0.5 + 0.5 * np.sin(20 * sum(x)))

    def moments(rho):
        """They stay the same only if the field does, and so only on a nested mesh."""
        return [fd.assemble(f * fd.dx) for f in (rho, rho**2, fd.inner(fd.grad(rho), fd.grad(rho)))]

    start, values = moments(rho), everywhere(mesh.comm, rho.dat.data_ro)
    for seed in range(rounds):
        marked, before = some_cells(mesh, seed), whole(mesh)
        mesh = refine(mesh, marked)
        rho, after = transfer(rho, mesh), whole(mesh)
        assert_conforming(after)
        assert quality(after) > worst * first
        chosen = before.points[before.cells[everywhere(mesh.comm, marked.dat.data_ro) > 0]]
        centers = {tuple(c) for c in after.points[after.cells].mean(axis=1).round(11)}
        assert not centers & {tuple(c) for c in chosen.mean(axis=1).round(11)}
    assert moments(rho) == approx(start, rel=1e-11)
    carried = everywhere(mesh.comm, rho.dat.data_ro)
    assert (carried.min(), carried.max()) == (values.min(), values.max())


@pytest.mark.parametrize("dimension", [2, 3])
def test_marking_every_cell_of_a_regular_mesh_doubles_them(dimension):
    mesh = fd.UnitSquareMesh(3, 3) if dimension == 2 else fd.UnitCubeMesh(2, 2, 2)
    cells = meshes.cell_count(mesh)
    for level in range(1, 5):
        mesh = refine(mesh)
        assert meshes.cell_count(mesh) == cells * 2**level


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_new_vertices_are_those_of_petscs_serial_bisection(dimension):
    mesh, serial = crooked(dimension), crooked(dimension, fd.COMM_SELF)
    data = whole(serial)
    plex = fd.PETSc.DMPlex().createFromCellList(
        dimension, data.cells, data.points, comm=fd.COMM_SELF
    )
    plex.createLabel("split")
    for cell in data.cells[some_cells(serial, 0).dat.data_ro > 0]:
        ends = max(
            combinations(cell, 2), key=lambda e: np.linalg.norm(np.diff(data.points[[*e]], axis=0))
        )
        plex.setLabelValue("split", plex.getJoin(np.add(ends, len(data.cells), dtype="i4"))[0], 1)
    options = {"dm_plex_transform_type": "refine_sbr"}
    with petsctools.inserted_options(parameters=options, options_prefix=""):
        expected = (
            plex.adaptLabel("split").getCoordinatesLocal().array.reshape(-1, dimension).copy()
        )
    found = whole(refine(mesh, some_cells(mesh, 0))).points
    assert np.unique(found.round(12), axis=0) == approx(np.unique(expected.round(12), axis=0))


def test_groups_of_cells_and_of_inner_facets_are_kept():
    mesh = fd.UnitSquareMesh(4, 4)
    x = fd.SpatialCoordinate(mesh)[0]
    line = fd.Function(fd.FunctionSpace(mesh, "HDiv Trace", 0))
    line.interpolate(fd.conditional(abs(x - 0.5) < 1e-9, 1, 0))
    mesh = fd.RelabeledMesh(mesh, [cellwise(mesh, lambda x, y: x < 0.25), line], [7, 9])
    for seed in range(3):
        mesh = refine(mesh, some_cells(mesh, seed, 0.5))
    sizes = [
        fd.assemble(1 * measure(number, domain=mesh))
        for measure, number in [(fd.dx, 7), (fd.dS, 9)]
    ]
    assert sizes == approx([0.25, 1])


def spline_disc():
    geometry = geom2d.SplineGeometry()
    geometry.AddCircle((0, 0), 1)
    return geometry


@pytest.mark.parametrize(
    "geometry",
    [
        lambda: occ.OCCGeometry(occ.Circle((0, 0), 1).Face(), dim=2),
        spline_disc,
        lambda: occ.OCCGeometry(occ.Sphere((0, 0, 0), 1)),
    ],
    ids=["disc", "spline", "ball"],
)
def test_new_boundary_vertices_lie_on_the_geometry(geometry):
    netgen = geometry().GenerateMesh(maxh=0.6)
    mesh = fd.Mesh(netgen if fd.COMM_WORLD.rank == 0 else type(netgen)(netgen.dim))
    facets = len(everywhere(mesh.comm, meshes.boundary(mesh).areas))
    for _ in range(3):
        mesh = refine(mesh)
    corners = everywhere(mesh.comm, meshes.boundary(mesh).corners)
    assert len(corners) >= 2 * facets
    assert np.linalg.norm(corners, axis=2) == approx(1, abs=1e-8)


def test_new_vertices_on_a_curved_edge_lie_on_both_its_faces():
    cylinder = occ.Cylinder((0, 0, 0), occ.Z, r=1, h=1)
    mesh = fd.Mesh(occ.OCCGeometry(cylinder).GenerateMesh(maxh=0.7))
    mesh = refine(refine(mesh))
    boundary = meshes.boundary(mesh)
    side = boundary.corners[abs(boundary.normals[:, 2]) < 0.9]
    assert np.linalg.norm(side[..., :2], axis=2) == approx(1, abs=1e-8)
    ends = boundary.corners[abs(boundary.normals[:, 2]) >= 0.9]
    assert abs(ends[..., 2] - 0.5) == approx(0.5, abs=1e-12)


def test_a_fillet_that_was_meshed_as_a_chamfer_becomes_round():
    """The cells under it are flatter than the fillet is deep, so they must make way."""
    bore = occ.Cylinder((0, 0, 8), occ.Z, r=10.5, h=20)
    shape = occ.Box((-20, -20, 0), (20, 20, 20)) - bore.MakeFillet([bore.edges.Min(occ.Z)], 2.5)
    netgen = occ.OCCGeometry(shape).GenerateMesh(maxh=6, minh=3, curvaturesafety=1.5, grading=0.7)
    mesh = refine(refine(fd.Mesh(netgen if fd.COMM_WORLD.rank == 0 else type(netgen)(3))))
    x, y, z = everywhere(mesh.comm, meshes.boundary(mesh).corners).reshape(-1, 3).T
    outwards, downwards = np.hypot(x, y) - 8, 10.5 - z
    on_fillet = (outwards > 0) & (outwards < 3) & (downwards > 0) & (downwards < 3)
    assert np.hypot(outwards, downwards)[on_fillet] == approx(2.5, abs=1e-6)


def test_ranks_stay_balanced_under_local_refinement():
    mesh = fd.UnitSquareMesh(16, 16)
    for _ in range(6):
        mesh = refine(mesh, cellwise(mesh, lambda x, y: x + y < 0.4))
        counts = mesh.comm.allgather(mesh.cell_set.size)
        assert counts == approx([np.mean(counts)] * len(counts), rel=0.15)


def test_a_refined_mesh_does_not_keep_its_parent_alive():
    mesh = refine(fd.UnitSquareMesh(4, 4))
    parent, mesh = weakref.ref(mesh.topology), refine(mesh)
    gc.collect()
    assert parent() is None


@pytest.mark.parametrize("seed", range(3))
def test_pi_keeps_the_volume_and_the_bounds(seed):
    mesh = refine(crooked(2 + seed % 2))
    field = some_cells(mesh, seed, 0.5)
    smooth = transfer(field, mesh)
    assert fd.assemble(smooth * fd.dx) == approx(fd.assemble(field * fd.dx), rel=1e-12)
    assert np.all(abs(smooth.dat.data_ro - 0.5) <= 0.5 + 1e-14)


def test_a_field_from_an_unrelated_mesh_goes_through_pi():
    source = nodal(fd.UnitSquareMesh(7, 5), lambda x, y: 0.2 + 0.6 * x)
    carried = transfer(source, fd.UnitSquareMesh(6, 6))
    assert fd.assemble(carried * fd.dx) == approx(0.5)
    assert np.all(abs(carried.dat.data_ro - 0.5) <= 0.3)


@pytest.mark.parametrize("dimension", [2, 3])
def test_a_p2_guess_is_exact_at_every_node_that_was_there(dimension):
    def squares(mesh):
        space = fd.VectorFunctionSpace(mesh, "CG", 2)
        function = fd.Function(space).interpolate(mesh.coordinates)
        function.dat.data[:] **= 2
        return function

    coarse = crooked(dimension)
    old, fine = squares(coarse), refine(coarse, some_cells(coarse, 1))
    guess = guesses({"kind": {"name": old}}, fine)["kind"]["name"]
    errors = np.sum(guess.dat.data_ro - squares(fine).dat.data_ro, axis=1)  # A chord's: h²/4.
    assert (
        fine.comm.allreduce(np.sum(np.abs(errors) < 1e-12))
        == old.function_space().dim() / dimension
    )
    assert np.all((errors > -1e-12) & (errors < 0.4**2 * dimension / 4))
