"""Moments, bearings, springs, rollers at any angle, and the regions that go with them."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from parts import DECK
from problems import block, cantilever, everywhere, mount, plate_with_hole, solved, value
from pytest import approx
from scipy.spatial.transform import Rotation

from firedrake_phasetop import (
    Box,
    Cylinder,
    FaceAt,
    InputError,
    Load,
    Material,
    Near,
    Point,
    Problem,
    Spring,
    Support,
    optimize,
    read_mesh,
    refine,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.mesh.pieces import distribute
from firedrake_phasetop.simplices.arrays import MeshData
from firedrake_phasetop.solvers import options
from firedrake_phasetop.verification.gradients import check_design

pytestmark = pytest.mark.parallel
E = 200.0
BAR = Material(E, 0, "plane-stress", thickness=3)


def resultants(problem):
    """Return the first case's force, its moment about the origin, and its traction."""
    model = first_formulation(problem, checked=False).model
    x, traction = fd.SpatialCoordinate(model.design.mesh), model.cases[0].traction
    moment = fd.cross(x, traction) if len(x) == 3 else [x[0] * traction[1] - x[1] * traction[0]]
    sums = (
        [fd.assemble(model.design.thickness * c * fd.ds) for c in v] for v in (traction, moment)
    )
    return *sums, traction


def test_a_moment_bends_a_beam_upwards_by_ml2_over_2ei():
    problem = cantilever(2, loads=[Load(2, moment=5)], material=BAR)
    formulation, compliance = solved(problem, degree=2)
    stiffness = E * 3 / 12
    assert compliance == approx(25 * 2 / stiffness)
    assert fd.assemble(formulation.state.displacements[0][1] * fd.ds(2)) == approx(10 / stiffness)


@pytest.mark.full
def test_a_moment_in_3d_is_about_the_regions_centre_and_goes_with_a_force():
    force, moment = np.array([1, -2, 3]), np.array([4, 5, -6])
    total, turning, _ = resultants(block(2, loads=[Load(2, force, moment=moment)]))
    assert total == approx(force) and turning == approx(moment + np.cross([2, 0.5, 0.5], force))


def test_a_bearing_presses_on_the_facing_half_by_the_cosine():
    problem = replace(
        plate_with_hole(), supports=[Support("end")], loads=[Load("hole", bearing=(0, -3))]
    )
    problem = replace(problem, mesh=refine(refine(problem.mesh)))
    total, turning, traction = resultants(problem)
    x = fd.SpatialCoordinate(problem.mesh)
    assert total == approx([0, -3], abs=1e-9) and turning == approx([-1.2], rel=1e-3)
    # p = p₀ cos θ, with p₀ = 2F / πr, adds up to 4F / π on the lower half and to 0 on the upper.
    halves = [fd.conditional(test, 1, 0) for test in (x[1] < 0.48, x[1] > 0.52)]
    pressures = [fd.assemble(half * fd.sqrt(traction**2) * fd.ds) for half in halves]
    assert pressures == approx([12 / np.pi, 0], abs=0.04)


def test_a_spring_in_series_adds_f2_over_k():
    problem = cantilever(
        4, supports=[], springs=[Spring(1, (50, 7))], loads=[Load(2, (12, 0))], material=BAR
    )
    formulation, compliance = solved(problem)
    assert compliance == approx(144 * (1 / 50 + 2 / (3 * E)))
    assert fd.assemble(formulation.state.displacements[0][0] * fd.ds(1)) == approx(12 / 50)
    assert formulation.residuals() == approx(0, abs=1e-16)


def test_a_stiff_part_on_springs_has_the_frequency_of_a_mass_on_them():
    problem = mount(3, young=1e7, supports=[], masses=[], springs=[Spring([1, 2], (8, 200))])
    problem = replace(problem, springs=[*problem.springs, Spring([3, 4], (10, 200))])
    assert float(solved(problem)[0].state.eigenvalues[0]) == approx(18 / 2, rel=1e-3)


@pytest.mark.parametrize("dimension, degree", [(2, 1), (2, 2), (3, 1)])
def test_a_turned_bar_on_rollers_stretches_along_itself(dimension, degree, monkeypatch):
    monkeypatch.setitem(options.DIRECT_LIMIT, 3, 50)
    supports = [Support(side, "normal") for side in (1, 3, 5)[:dimension]]
    material = Material(E, 0.25, "plane-stress" if dimension == 2 else None)
    make = cantilever if dimension == 2 else block
    problem = make(3, supports=supports, loads=[Load(2, pressure=-5)], material=material)
    axis = (0, 0, 0.5) if dimension == 2 else (0.3, -0.6, 0.5)
    turn = Rotation.from_rotvec(axis).as_matrix()[:dimension, :dimension]
    problem.mesh.coordinates.dat.data[:] = problem.mesh.coordinates.dat.data_ro @ turn.T
    formulation, compliance = solved(problem, degree=degree)
    assert compliance == approx(25 * 2 / E)
    end = [fd.assemble(component * fd.ds(2)) for component in formulation.state.displacements[0]]
    assert end @ turn == approx(5 / E * np.array([2, -0.125, -0.125][:dimension]), rel=1e-4)
    assert degree == 2 or formulation.residuals() == approx(0, abs=1e-8)


def ring():
    hole = occ.Circle((0, 0), 1).Face()
    disc = occ.Circle((0, 0), 2).Face()
    hole.edges.name, disc.edges.name = "bore", "rim"
    return fd.Mesh(occ.OCCGeometry(disc - hole, dim=2).GenerateMesh(maxh=0.15))


def test_a_bore_on_a_pin_holds_radially_and_may_turn():
    """Lamé, with ν = 0 and u(1) = 0: u = A (r − 1/r), and σ(2) = 5EA/4."""
    problem = Problem(ring(), [Support("bore", "normal")], [Load("rim", pressure=5)], 0.5)
    problem = replace(problem, material=Material(E, 0, "plane-stress"))
    assert value(problem) == approx(5 * 4 * np.pi * (4 / E) * 1.5, rel=0.01)
    with pytest.raises(InputError, match="free to rotate"):
        first_formulation(replace(problem, loads=[Load("rim", moment=1)]))


@pytest.mark.full
def test_the_gradient_is_right_with_all_of_them():
    problem = replace(
        plate_with_hole(),
        supports=[Support("hole", "normal")],
        springs=[Spring(Point((1, 0)), (0.1, 0.3))],
        loads=[Load("end", (0, -1), moment=0.3), Load(Point((1.2, 0.6)), moment=0.1, case="b")],
        beta=1e-3,
        gamma=0.05,
    )
    formulation = first_formulation(problem)
    x = formulation.design.mesh.coordinates.dat.data_ro
    assert all(
        check.passed for check in check_design(formulation, 0.6 + 0.3 * np.sin(5 * x[:, 0]), "")
    )


def test_a_force_is_shared_over_a_list_and_overlaps_count_once():
    total, turning, _ = resultants(cantilever(4, loads=[Load([2, 4], (0, -3))]))
    assert total == approx([0, -3]) and turning == approx([-2 - 2 * 1])
    boxes = [Box((0.5, 1), (1.5, 1)), Box((1, 1), (2, 1))]
    assert resultants(cantilever(4, loads=[Load(boxes, (0, -3))]))[1] == approx([-3 * 1.25])


def test_face_at_takes_the_nearest_group():
    problem = plate_with_hole()
    pointed = [Support(FaceAt((0.45, 0.5)))], [Load(FaceAt((2.1, 0.3)), (0, -1))]
    assert value(Problem(problem.mesh, *pointed, 0.4)) == approx(value(problem))


def test_a_skin_and_a_cylinder_stay_solid_on_every_level():
    strip = Cylinder((1.2, 0.2), (1.8, 0.8), 0.05)
    problem = replace(plate_with_hole(), solid=[Near("hole", 0.1), strip])
    result = optimize(problem, levels=2)
    x, rho = result.mesh.coordinates.dat.data_ro, result.density.dat.data_ro
    radii = np.linalg.norm(x - (0.4, 0.5), axis=1)
    on_strip = (abs(x[:, 0] - x[:, 1] - 1) < 0.07) & (abs(x.sum(axis=1) - 2) < 0.59)
    assert np.all(rho[(radii < 0.297) | on_strip] == 1)
    assert everywhere(result.mesh.comm, rho[(radii > 0.31) & (radii < 0.4)]).min() < 0.1


def test_an_inner_line_takes_a_load_and_the_estimator_knows():
    points = np.indices((3, 2)).reshape(2, -1).T.astype(float)
    cells = np.array([[0, 2, 3], [0, 3, 1], [2, 4, 5], [2, 5, 3]])
    data = MeshData(points, cells, {1: np.array([[0, 1]]), 7: np.array([[2, 3]])})
    mesh = refine(refine(distribute(data, fd.COMM_WORLD)[0]))
    formulation, compliance = solved(
        Problem(mesh, [Support(1)], [Load(7, (12, 0))], 0.5, material=BAR)
    )
    assert compliance == approx(144 / (3 * E)) and formulation.residuals() == approx(0, abs=1e-16)
    assert fd.assemble(formulation.state.displacements[0][0] * fd.dx) == approx(1.5 * 4 / E)


@pytest.mark.full
def test_a_group_of_points_is_spread_like_a_point(shared_path):
    if fd.COMM_WORLD.rank == 0:
        (shared_path / "a.inp").write_text(DECK)
    problem = Problem(
        read_mesh(shared_path / "a.inp"), [Support("wall")], [Load("tip", (0, 0, -1))], 0.5
    )
    total, turning, _ = resultants(problem)
    assert total == approx([0, 0, -1]) and turning == approx([-1, 2, 0], abs=0.02)
