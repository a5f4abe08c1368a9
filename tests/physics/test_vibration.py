"""Natural frequencies against closed forms; repeated ones, and the void's."""

import sys

import firedrake as fd
import numpy as np
import pytest
from problems import cantilever, mount, slope, solved
from pytest import approx
from scipy.optimize import brentq

from firedrake_phasetop import InputError, Mass, Material, Problem, Projected, Support, optimize
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS
from firedrake_phasetop.verification.gradients import check_design


def vibrating(mesh, supports, material, **more):
    return Problem(mesh, supports, (), 0.5, goal="highest-frequency", material=material, **more)


def omegas(*arguments, **options):
    return 2 * np.pi * np.array(solved(*arguments, **options)[0].figures()["frequencies"])


@pytest.mark.parallel
@pytest.mark.parametrize("ends, roots", [([1], [1.8751, 4.6941]), ([1, 2], [4.7300, 7.8532])])
def test_a_slender_solid_beam_follows_euler_and_bernoulli(ends, roots):
    material = Material(7e4, 0.3, "plane-stress", thickness=3, density=2.7, braced=True)
    problem = vibrating(fd.RectangleMesh(100, 2, 100, 1), map(Support, ends), material)
    theory = np.square(roots) / 100**2 * np.sqrt(7e4 / 2.7 / 12)
    assert omegas(problem, degree=2)[:2] == approx(theory, rel=3e-3)


@pytest.mark.parallel
def test_a_rod_that_carries_a_mass():
    """Its lowest mode has kL tan kL = the rod's mass over the carried one."""
    supports = [Support(1), Support(3, "y"), Support(4, "y")]
    material = Material(50, 0, thickness=3, density=2)
    problem = vibrating(fd.RectangleMesh(8, 2, 4, 1), supports, material, masses=[Mass(2, 12)])
    root = brentq(lambda x: x * np.tan(x) - 24 / 12, 0, 1.5)
    assert omegas(problem, degree=2)[0] == approx(root / 4 * 5, rel=1e-5)


def test_the_estimator_follows_the_error_of_a_rods_frequency():
    sizes, errors, estimates = (8, 16, 32), [], []
    for n in sizes:
        supports = [Support(1), Support([3, 4], "y", symmetry=False)]
        problem = vibrating(fd.UnitSquareMesh(n, n), supports, Material(1, 0, density=1))
        formulation, _ = solved(problem)
        errors.append(float(formulation.state.eigenvalues[0]) / (1 + 1e-5) - np.pi**2 / 4)
        estimates.append(formulation.residuals().sum())
    assert [slope(sizes, errors), slope(sizes, estimates)] == approx([-2, -2], abs=0.1)


def test_the_clamped_beam_starts_at_the_published_frequency():
    problem = GOAL_BENCHMARKS["clamped-beam"].problem()
    assert omegas(problem, lambda *x: 0.5)[0] == approx(146.1, rel=0.01)


def test_void_has_no_mode_of_its_own():
    material = Material(model="plane-stress", density=1)
    half = vibrating(fd.RectangleMesh(40, 20, 4, 0.5), [Support(1)], material)
    whole = vibrating(fd.RectangleMesh(40, 40, 4, 1), [Support(1)], material)
    for void in (1e-4, 0.03):
        found = omegas(whole, lambda x, y, void=void: np.where(y < 0.51, 1, void))
        assert found[:3] == approx(omegas(half)[:3], rel=0.03)


@pytest.mark.parallel
def test_the_gradient_is_right_at_a_double_eigenvalue():
    mesh = fd.UnitSquareMesh(6, 6, diagonal="crossed")
    problem = vibrating(mesh, map(Support, range(1, 5)), Material(density=1), beta=1, gamma=1)
    formulation, _ = solved(problem, lambda *x: 0.5)
    first, second = map(float, formulation.state.eigenvalues[:2])
    assert first == approx(second, rel=1e-9)
    checks = check_design(formulation, formulation.density.dat.data_ro.copy(), "even")
    assert all(check.passed for check in checks)


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("solver", ["gamg", "mg"])
def test_multigrid_finds_the_same_modes(solver):
    def post(**options):
        mesh = fd.BoxMesh(4, 2, 2, 2, 1, 1)
        problem = vibrating(mesh, [Support(1)], Material(density=1), masses=[Mass(2, 1)])
        return optimize(problem, Projected(max_iterations=2), levels=2, **options)

    result = post(solver_parameters={"pc_type": solver})
    direct = post()
    assert len(result.warnings) == len(direct.warnings) and "sturdier" not in str(result.warnings)
    assert result.frequencies[:3] == approx(direct.frequencies[:3], 2e-3)


def test_a_part_that_is_free_to_move_is_refused():
    with pytest.raises(InputError, match="free to move along y, so its lowest frequency is zero"):
        optimize(mount(supports=[Support(1, "x")]))


def test_without_slepc_this_goal_names_it_and_the_others_run(monkeypatch):
    monkeypatch.setitem(sys.modules, "slepc4py.SLEPc", None)
    with pytest.raises(InputError, match="need SLEPc and slepc4py"):
        optimize(mount())
    assert optimize(cantilever(4), levels=1).converged
