"""The gradient check passes right gradients, fails wrong ones, and leaves the user's tape alone."""

import firedrake as fd
import numpy as np
import pyadjoint
import pytest
from problems import block, cantilever
from pytest import approx

from firedrake_phasetop import Box, Load, Material, SolveError, Support, optimize, verify
from firedrake_phasetop.physics import interpolation
from firedrake_phasetop.responses import perimeter
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design


def assert_passes(report):
    assert report.passed, str(report)
    assert report.gradient_error < 1e-8 and report.taylor_rate >= 1.9
    assert len(report.checks) == 16
    for check in report.checks:
        # At an optimum, a slope may all but vanish.
        assert "optimized" in check.design or check.rate_without == approx(1, abs=0.1)
        assert (check.taylor_rate is None) == (check.term == "volume")


@pytest.mark.parallel
def test_the_gradient_is_right():
    assert_passes(verify(cantilever(5)))


@pytest.mark.full
@pytest.mark.parallel
def test_the_gradient_is_right_with_self_weight_load_cases_and_a_free_motion():
    problem = cantilever(
        5,
        supports=[Support(Box((x, 0), (x + 0.4, 0)), fix="y") for x in (0, 1.6)],
        loads=[Load(Box((0.8, 1), (1.2, 1)), pressure=2, case=case) for case in "ab"],
        weights={"b": 3},
        self_weight=(0, -1),
        solid=[Box((0.8, 0.8), (1.2, 1))],
        material=Material(model="plane-stress", thickness=2),
    )
    assert_passes(verify(problem))


@pytest.mark.full
def test_the_gradient_is_right_in_3d():
    assert_passes(verify(block(2)))


@pytest.mark.parametrize("length, young, force", [(1e3, 2e11, 1e-6), (1e-4, 1e-3, 1e9)])
def test_round_off_fails_no_right_gradient_in_any_units(length, young, force):
    assert_passes(verify(cantilever(5, length, force, material=Material(young)), seed=3))


def scaled(function, factor):
    return lambda *arguments: fd.Constant(factor) * function(*arguments)


@pytest.mark.parametrize(
    "name, factor, term",
    [
        ("share_slope", -1, "compliance"),
        ("share_slope", 1 / 3, "compliance"),
        ("share_slope", 1.001, "compliance"),
        ("well_slope", (0.05 / (1e-2 * 6 * 2**0.5)) ** 2, "perimeter"),
        ("well_slope", 1.001, "perimeter"),
    ],
    ids=["wrong sign", "missing p", "0.1%", "misprinted gamma/beta", "0.1% in the well"],
)
def test_a_wrong_gradient_is_rejected_by_both_tests(name, factor, term, monkeypatch):
    module = interpolation if term == "compliance" else perimeter
    monkeypatch.setattr(module, name, scaled(getattr(module, name), factor))
    problem = cantilever(5, beta=1e-2, gamma=0.05)
    formulation = formulate(problem, problem.mesh)
    density = 0.1 + 0.5 * random_field(formulation.design, 0)
    checks = {check.term: check for check in check_design(formulation, density, "random")}
    assert checks[term].gradient_error > 1e-5 and checks[term].taylor_rate < 1.9
    assert {name for name, check in checks.items() if not check.passed} <= {term, "lagrangian"}
    assert not checks[term].passed


def test_a_run_can_check_every_level(monkeypatch):
    result = optimize(cantilever(5), levels=2, verify=True)
    assert all(level.verification["gradient_error"] < 1e-8 for level in result.levels)
    assert np.any(result.density.dat.data_ro == 1) and np.any(result.density.dat.data_ro == 1e-4)
    monkeypatch.setattr(interpolation, "share_slope", scaled(interpolation.share_slope, 1.001))
    with pytest.raises(SolveError, match="gradient check failed"):
        optimize(cantilever(5), levels=1, verify=True)


@pytest.mark.parametrize("annotating", [False, True])
def test_the_users_tape_is_left_as_it_was(annotating):
    problem = cantilever(5)
    with pyadjoint.set_working_tape() as tape:
        if annotating:
            pyadjoint.continue_annotation()
        try:
            optimize(problem, levels=2, verify=True)
            assert pyadjoint.annotate_tape() == annotating
        finally:
            pyadjoint.pause_annotation()
        assert pyadjoint.get_working_tape() is tape and not tape.get_blocks()
