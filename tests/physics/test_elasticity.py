"""The state problem, against closed forms."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from problems import block, cantilever, nodal, solved, value
from pytest import approx

from firedrake_phasetop import Box, Load, Material, Problem, SolveError, Support, optimize, refine
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.responses.perimeter import Perimeter
from firedrake_phasetop.solvers import options

pytestmark = pytest.mark.parallel
E, NU = 200.0, 0.25
ROLLERS = [Support(1, fix="x"), Support(3, fix="y")]


@pytest.mark.parametrize("model, modulus", [("plane-stress", E), ("plane-strain", E / (1 - NU**2))])
@pytest.mark.parametrize(
    "load", [{"force": (12, 0)}, {"traction": (4, 0)}, {"pressure": -4}], ids=lambda d: [*d][0]
)
def test_a_bar_in_tension_has_the_compliance_f2l_over_ea(model, modulus, load):
    material = Material(E, NU, model, thickness=3)
    problem = cantilever(4, supports=ROLLERS, loads=[Load(2, **load)], material=material)
    assert value(problem) == approx(12**2 * 2 / (modulus * 3), rel=1e-10)


@pytest.mark.parametrize("side, outward", [(2, (1, 0)), (4, (0, 1))])
def test_a_pressure_pushes_and_a_force_pulls_the_way_it_points(side, outward):
    material = Material(E, 0, "plane-stress")
    area = 1 if side == 2 else 2
    for load, stress in [({"pressure": 3}, -3), ({"force": np.multiply(outward, 3 * area)}, 3)]:
        problem = cantilever(4, supports=ROLLERS, loads=[Load(side, **load)], material=material)
        x = problem.mesh.coordinates.dat.data_ro
        assert solved(problem)[0].state.displacements[0].dat.data_ro == approx(
            stress / E * x * outward, abs=1e-12
        )


def test_a_bar_between_symmetry_planes_in_3d():
    supports = [Support(side, fix="normal") for side in (1, 3, 5)]
    problem = block(2, supports=supports, loads=[Load(2, pressure=5)], material=Material(E, NU))
    assert value(problem) == approx(25 * 2 / E, rel=1e-10)


@pytest.mark.parametrize("law, share", [("simp", 0.5**3), ("ramp", 0.5 / (1 + 8 * 0.5))])
def test_grey_is_softer_by_the_interpolation(law, share):
    problem = cantilever(4, material=Material(interpolation=law))
    assert value(problem, lambda *x: 0.5) == approx(value(problem) / share)


def test_a_column_under_self_weight():
    """C = w²AL³/3E, with the weight scaled by ρ and the stiffness by RAMP."""
    problem = cantilever(20, loads=[], self_weight=(-3, 0), material=Material(E, 0))
    assert value(problem, lambda *x: 0.5) == approx(1.5**2 * 8 / (3 * 0.1 * E), rel=1e-3)
    fixed = replace(problem, self_weight=None, body_force=(-3, 0))
    for column in (problem, fixed):  # Its top sinks by wL²/2E.
        assert fd.assemble(solved(column)[0].state.displacements[0][0] * fd.ds(2)) == approx(
            -6 / E, rel=1e-3
        )
    assert value(fixed, lambda *x: 0.5) == approx(3**2 * 8 / (3 * 0.125 * E), rel=1e-3)


def test_load_cases_are_weighted_and_loads_of_one_case_add_up():
    def compliance(*loads, **weights):
        return value(cantilever(4, loads=loads, weights=weights))

    a, b = Load(2, force=(1, 0), case="a"), Load(4, force=(0, 1), case="b")
    assert compliance(a, b, b=3) == approx(compliance(a) + 3 * compliance(b))
    assert compliance(a, a) == approx(4 * compliance(a))


@pytest.mark.parametrize("degree", [1, 2])
def test_a_motion_that_no_load_drives_is_removed(degree):
    problem = cantilever(4, supports=[Support(3, fix="y")], loads=[Load(4, pressure=1)])
    formulation, compliance = solved(problem, degree=degree)
    (u,) = formulation.state.displacements
    assert compliance == approx(2 * (1 - 0.3**2))
    assert fd.assemble(u[0] * fd.dx) == approx(0, abs=1e-9)


def test_p2_is_exact_in_pure_bending():
    bending = Load(2, traction=lambda x: (x[1] - 0.5, 0))
    material = Material(1, 0, "plane-stress")
    problem = cantilever(2, loads=[bending], material=material)
    assert value(problem, degree=2) == approx(2 / 12)
    assert value(problem) < 0.95 * 2 / 12


@pytest.mark.parametrize("refinements", [0, 3], ids=["algebraic", "geometric"])
def test_multigrid_matches_the_direct_solver_on_thin_bars_in_void(refinements, monkeypatch):
    def bars(x, y, z):
        return np.where((abs(y - 0.5) < 0.2) & ((abs(z - 0.5) > 0.3) | (x > 1.7)), 1, 1e-4)

    tip = Box((2, 1 / 3, 0), (2, 2 / 3, 1))
    problem = block(3 if refinements else 6, loads=[Load(tip, force=(0, 0, -1))])
    mesh = problem.mesh
    for _ in range(refinements):
        mesh = refine(mesh)
    exact = value(problem, bars, mesh)
    monkeypatch.setitem(options.DIRECT_LIMIT, 3, 500)
    assert value(problem, bars, mesh) == approx(exact, rel=1e-7)


@pytest.mark.parametrize(
    "parameters",
    [
        {"ksp_type": "preonly", "pc_type": "lu"},
        {"ksp_type": "cg", "pc_type": "jacobi", "mat_type": "aij"},
        {"ksp": {"type": "gmres", "rtol": 1e-11}, "pc_type": "gamg"},
    ],
)
def test_solver_parameters_are_used(parameters):
    problem = cantilever(4)
    assert value(problem, parameters=parameters) == approx(value(problem))


@pytest.mark.parametrize(
    "parameters",
    [{"pc_type": "none", "ksp_max_it": 2}, {"ksp_type": "preonly", "pc_type": "jacobi"}],
)
def test_a_failed_solve_yields_no_design(parameters, shared_path):
    with pytest.raises(SolveError, match="state solve failed"):
        optimize(cantilever(5), levels=1, solver_parameters=parameters, out=shared_path)
    assert not list(shared_path.glob("design*"))


def test_the_options_prefix_reaches_petscs_options():
    mine = fd.PETSc.Options("mine_")
    mine["pc_type"], mine["ksp_max_it"] = "none", 2
    try:
        with pytest.raises(SolveError, match="after 2 iterations"):
            solved(cantilever(4), prefix="mine_")
    finally:
        del mine["pc_type"], mine["ksp_max_it"]


def test_the_perimeter_term_of_a_circle_tends_to_beta_times_its_length():
    errors = []
    for gamma, cells in [(0.04, 24), (0.02, 64), (0.01, 192)]:
        problem = Problem(
            fd.UnitSquareMesh(cells, cells), [Support(1)], [Load(2, pressure=1)], 0.5,
            beta=0.7, gamma=gamma,
        )  # fmt: skip

        def profile(x, y, gamma=gamma):
            return 1e-4 + 0.9999 / (1 + np.exp((np.hypot(x - 0.5, y - 0.5) - 0.3) / gamma / 2**0.5))

        formulation = formulate(problem, problem.mesh)
        formulation.restore(nodal(problem.mesh, profile), {})
        term = Perimeter(formulation).value()
        errors.append(abs(term / (0.7 * 2 * np.pi * 0.3) - 1))
    assert errors[2] < min(errors[0], 2e-3)
