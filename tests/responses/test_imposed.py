"""Designs under moving supports, levers, shocks and heat."""

import os
import signal
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from layouts import connections
from problems import LIGHTEST, TIP, cantilever, solved
from pytest import approx

from firedrake_phasetop import (
    Acceleration,
    Box,
    InputError,
    Interrupted,
    Limit,
    Load,
    Mass,
    Material,
    Projected,
    Spring,
    Support,
    TemperatureChange,
    optimize,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design
from firedrake_phasetop.verification.verdicts import Verification

BRIEF = Projected(max_iterations=4)
PLATE = Material(model="plane-stress", density=1, expansion=1)


def everything(cells=5, length=1.0, young=1.0, comm=fd.COMM_WORLD, **changes):
    """Each kind of load, in units of a length and a modulus."""
    force, shock = young * length**2, young / length

    def box(*corners):
        return Box(*length * np.array(corners))

    tip = box((2, 0.4), (2, 0.6))
    parts = {
        "supports": [Support(1), Support(box((1, 0), (1.4, 0)), "y", (0, length), "a")],
        "loads": [Load(tip, (0, -0.1 * force), at=(2.5 * length, 0), case="a")],
        "masses": [Mass(tip, 0.1 * length**3)],
        "accelerations": [Acceleration((0.3 * shock, 0.2 * shock), case) for case in "ab"],
        "temperature_changes": [TemperatureChange(0.5, "a"), TemperatureChange(-0.3, "c")],
        "material": replace(PLATE, young=young, thickness=length, braced=True),
        "weights": {"a": 2},
    }
    return cantilever(cells, length, comm=comm, **parts | changes)


def between_walls(cells=10, rise=8.0, **changes):
    parts = {
        "supports": Support([1, 2]),
        "loads": Load(Box((0.9, 0), (1.1, 0)), (0.3, -1)),
        "temperature_changes": TemperatureChange(rise),
        "material": PLATE,
        "volume_fraction": 0.3,
    }
    return cantilever(cells, **parts | changes)


LIMITS = [
    Limit(stress=1),
    Limit(max_displacement=1),
    Limit(max_displacement=1, on=TIP, case="a"),
    Limit(buckling=1),
]


@pytest.mark.full
@pytest.mark.parametrize(
    "make",
    [
        lambda: everything(limits=LIMITS, springs=Spring(4, (0.1, 0.2))),
        lambda: everything(limits=LIMITS[:1], material=replace(PLATE, model=None), **LIGHTEST),
        lambda: between_walls(4, loads=()),
    ],
)
def test_the_gradients_are_right(make):
    formulation = first_formulation(replace(make(), beta=1e-3, gamma=0.1, smoothing=0.15))
    phase = 0.3 + 0.5 * random_field(formulation.design, 0)
    report = Verification(tuple(check_design(formulation, phase, "random", steepness=0.3)))
    assert report.passed and report.gradient_error < 1e-7, report


def test_an_acceleration_is_self_weight_and_a_masss_force():
    keys = {"masses": Mass(TIP, 3), "accelerations": Acceleration((0, -2))}
    shocked = cantilever(5, loads=(), material=replace(PLATE, density=4), **keys)
    weighed = cantilever(5, force=6, material=PLATE, self_weight=(0, -8))
    first, second = (optimize(problem, BRIEF, levels=2) for problem in (shocked, weighed))
    assert first.density.dat.data_ro == approx(second.density.dat.data_ro, abs=1e-8)


@pytest.mark.full
@pytest.mark.parametrize("interpolation", [None, "simp"])
def test_void_sags_no_farther_than_the_part_in_a_shock(interpolation):
    keys = {"material": replace(PLATE, interpolation=interpolation), "temperature_changes": ()}
    result = optimize(everything(10, supports=Support(1), **keys), levels=2)
    moves = np.linalg.norm(result.displacements["b"].dat.data_ro, axis=1)
    assert moves.max() < 3 * moves[result.density.dat.data_ro > 0.5].max()


def test_a_moved_end_gets_the_design_that_a_force_there_does():
    """For a stiffness K, the compliances are F² / K and −K δ²."""
    moved = Support(TIP, "y", (0, -3))
    pushed, loaded = cantilever(supports=[Support(1), moved], loads=()), cantilever()
    result = optimize(pushed, levels=3)
    assert result.converged and result.feasible and not result.warnings
    assert -result.compliance / 9 == approx(1 / optimize(loaded, levels=3).compliance, rel=0.04)


def test_a_part_that_leaves_its_moving_support_is_not_feasible():
    supports = [Support(1), Support(Box((2, 0.9), (2, 1)), "y", (0, 1e-6), "fit")]
    problem = cantilever(supports=supports, loads=Load(Box((0.5, 0), (0.7, 0)), (0, -1)))
    with pytest.warns(match=r"moving support 2 \(fit\) is joined to no other"):
        assert not optimize(replace(problem, volume_fraction=0.15), levels=1).feasible


def test_a_part_that_nothing_strains_has_no_design():
    with pytest.raises(InputError, match="strains"):
        optimize(cantilever(3, supports=Support(1, None, (0, 1)), loads=()))


@pytest.mark.full
@pytest.mark.parametrize("rise", [8, 800])
def test_heat_leaves_a_crisp_part_with_no_hinge(rise):
    result = optimize(between_walls(20, rise), max_vertices=3000)
    grey = fd.assemble(4 * result.density * (1 - result.density) * fd.dx)
    assert grey < 0.25 * result.volume and connections(result) == (True, 0)
    cold = solved(between_walls(rise=0), lambda *_: result.density.dat.data_ro, result.mesh)[1]
    assert cold < 1.3 * optimize(between_walls(20, 0), max_vertices=3000).compliance


def test_the_estimator_sees_the_stress_that_heat_leaves_and_no_other():
    """A part that is free to swell has no residual, whatever its density."""
    rollers = [Support(1, "x"), Support(3, "y")]
    clamped, free = (
        solved(between_walls(4, loads=(), supports=held), lambda x, y: 0.3 + x * y / 3)[0]
        for held in (Support(1), rollers)
    )
    for residuals in lambda f: f.residuals(), lambda f: f.state.solution_residuals()[0]:
        assert residuals(free).sum() < 1e-20 * residuals(clamped).sum()


@pytest.mark.full
@pytest.mark.parallel
def test_units_and_ranks_do_not_matter():
    plain = optimize(everything(comm=fd.COMM_SELF), BRIEF, levels=2)
    scaled = optimize(everything(length=1e3, young=2e5), BRIEF, levels=2)
    assert [a.cells for a in scaled.levels] == [a.cells for a in plain.levels]
    assert scaled.objective == approx(plain.objective * 2e14, rel=1e-6)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_a_stopped_run_resumes_to_the_same_part(tmp_path):
    problem, pace = everything(limits=Limit(max_displacement=4), **LIGHTEST), Projected(None, 25)

    def stop(result):
        if len(result.history) == 20:
            os.kill(os.getpid(), signal.SIGUSR1)

    with pytest.raises(Interrupted):
        optimize(problem, pace, levels=2, out=tmp_path, callback=stop)
    resumed = optimize(problem, pace, levels=2, out=tmp_path, resume=True)
    whole = optimize(problem, pace, levels=2)
    assert resumed.objective == approx(whole.objective, rel=1e-6) and resumed.feasible
    moved = replace(problem.supports[1], displacement=(0, 2))
    with pytest.raises(InputError, match=r"support\[2\].displacement was \[0.0, 1.0\]"):
        optimize(replace(problem, supports=[Support(1), moved]), pace, out=tmp_path, resume=True)
