"""The meshes that we put together ourselves must serve as Firedrake's own do."""

import firedrake as fd
import numpy as np
import pytest
from firedrake.cython import dmcommon
from problems import cellwise, everywhere
from pytest import approx

from firedrake_phasetop import refine
from firedrake_phasetop.mesh import forged, meshes, plex
from firedrake_phasetop.mesh.pieces import distribute
from firedrake_phasetop.simplices import grids

pytestmark = pytest.mark.parallel


@pytest.fixture(params=[2, 3])
def mesh(request):
    first = fd.UnitSquareMesh(5, 4) if request.param == 2 else fd.UnitCubeMesh(3, 2, 2)
    return refine(first, cellwise(first, lambda *x: np.sin(40 * sum(x) + 9 * x[0]) > 0))


def test_petsc_and_firedrake_find_what_we_filled_in(mesh):
    dm, ours = mesh.topology_dm, mesh.topology
    for check in ("Symmetry", "Skeleton", "Faces", "InterfaceCones"):
        plex._call(f"DMPlexCheck{check}", dm, *[0] * (check in ("Skeleton", "Faces")))
    plex._call("DMPlexCheckPointSF", dm, None, 0)
    assert np.array_equal(
        ours.entity_orientations, dmcommon.entity_orientations(ours, ours.cell_closure)
    )
    bare = dm.clone()
    for name in forged.CLASSES:
        bare.removeLabel(name)
    theirs = fd.Mesh(bare, distribution_parameters=plex.AS_IT_IS).topology
    assert vars(theirs).keys() <= vars(ours).keys()
    assert np.array_equal(ours._entity_classes, theirs._entity_classes)
    for kind in ("interior_facets", "exterior_facets"):
        assert getattr(ours, kind).classes == getattr(theirs, kind).classes


def test_elements_that_need_an_orientation_are_continuous(mesh):
    n, noise = fd.FacetNormal(mesh), fd.RandomGenerator(fd.PCG64(seed=1))
    cubic, flux = (noise.normal(fd.FunctionSpace(mesh, *a)) for a in [("CG", 3), ("RT", 2)])
    assert fd.assemble((fd.jump(cubic) ** 2 + fd.jump(flux, n) ** 2) * fd.dS) < 1e-18
    held = fd.Function(cubic.function_space()).assign(1)
    fd.DirichletBC(held.function_space(), 0, 2).apply(held)
    assert fd.assemble(held**2 * fd.ds(2)) < 1e-24 < fd.assemble(held**2 * fd.ds(1))


def test_a_mesh_goes_through_firedrakes_checkpoint_and_hierarchy(mesh, shared_path):
    x = fd.SpatialCoordinate(mesh)
    saved = fd.Function(fd.FunctionSpace(mesh, "CG", 3), name="f").interpolate(x[0] ** 2 * x[1])
    with fd.CheckpointFile(str(shared_path / "f.h5"), "w") as file:
        file.save_function(saved)
    with fd.CheckpointFile(str(shared_path / "f.h5"), "r") as file:
        loaded = file.load_function(file.load_mesh(), "f")
    assert fd.assemble(loaded**2 * fd.dx) == approx(1 / 15)
    finer = fd.MeshHierarchy(mesh, 1)[-1]
    assert meshes.cell_count(finer) == 2**mesh.geometric_dimension * meshes.cell_count(mesh)
    assert fd.assemble(1 * fd.ds(3, domain=finer)) == approx(1)


def test_ranks_get_equal_slabs_of_a_long_bar():
    data = grids.kuhn(np.linspace(0, 6, 13), *[np.linspace(0, 1, 3)] * 2)
    mesh = distribute(data, fd.COMM_WORLD)[0]
    x = meshes.points(mesh)[meshes.cells(mesh), 0]
    assert everywhere(mesh.comm, [np.ptp(x)]) == approx(6 / mesh.comm.size)
    assert meshes.imbalance(mesh) == 1


def test_a_rank_may_have_no_cell():
    data = grids.with_sides(grids.kuhn(*[np.array([0.0, 1])] * 2))
    first = distribute(data, fd.COMM_WORLD)[0]
    for mesh in (first, refine(first)):
        assert fd.assemble(1 * fd.ds(domain=mesh)) == approx(4)
