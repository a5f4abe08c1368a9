"""Limits on stress, displacement and frequency, judged on a mesh fitted to the exported outline."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from judged import Judge
from problems import LIGHTEST, TIP, cantilever
from processes import SMALL_CASE, summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Interrupted,
    Limit,
    Load,
    Mass,
    Material,
    Projected,
    Support,
    cli,
    export,
    load,
    optimize,
    reanalyze,
)
from firedrake_phasetop.analysis.solution import PEAK_ERROR
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.optimizers.objective import Objective
from firedrake_phasetop.reading.cases import read_case
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

CASE = SMALL_CASE.replace("volume_fraction = 0.5", 'goal = "lightest"')

STRESS, STIFFNESS = 1.03, 1.002
"""What a judge may find of a limit that is met. By our own analysis it is 1 at most, and that is
promised to be no more than 3% under a judge's stress, and 0.2% under its displacement."""


def beam(*limits, cells=10, length=1.0, young=1.0, force=1.0, **changes):
    wall, material = Box((0, 0), (0, length)), Material(young, model="plane-stress", density=1)
    parts = {"supports": [Support(wall)], "material": material, "limits": limits}
    return cantilever(cells, length, force, **LIGHTEST | parts | changes)


def judged(problem, path, **options):
    result = optimize(problem, **options)
    export(result, path / "part.dxf")
    pieces, ratios = Judge(problem).values(path / "part.dxf")
    assert pieces == 1 and result.feasible and all(a["ratio"] <= 1 for a in result.limits)
    return result, ratios


@pytest.mark.full
def test_the_l_bracket_rounds_its_corner_and_holds(tmp_path):
    result, (peak,) = judged(GOAL_BENCHMARKS["l-bracket"].problem(), tmp_path, max_vertices=10_000)
    assert 0.9 < peak < STRESS and result.volume < 0.42 * 0.64
    assert result.limits[0]["value"] == approx(100 * peak, rel=STRESS - 1)


@pytest.mark.full
def test_a_displacement_is_met_closely_and_a_slack_limit_is_not_active(tmp_path):
    """The modulus is a real one beside the load, which would else buckle any part."""
    limits = Limit(displacement=80e-6, on=TIP), Limit(frequency=0.004)
    material = Material(1e6, model="plane-stress", density=1e6)
    problem = beam(*limits, material=material, masses=[Mass(TIP, 1e6)])
    result, (sag, period) = judged(problem, tmp_path, max_vertices=900)
    assert 0.95 < sag < STIFFNESS and [limit["active"] for limit in result.limits] == [True, False]
    assert result.limits[1]["value"] == approx(0.004 / period, rel=0.005)


@pytest.mark.full
def test_a_frequency_is_met_closely(tmp_path):
    problem = beam(Limit(frequency=0.017), masses=[Mass(TIP, 1)], loads=())
    assert 0.95 < judged(problem, tmp_path, max_vertices=900)[1][0] < STIFFNESS


@pytest.mark.full
@pytest.mark.parallel
def test_every_gradient_is_right():
    limits = Limit(30, case="a"), Limit(displacement=80, on=TIP, case="b"), Limit(frequency=0.02)
    loads = [Load(TIP, (0, -1), case="a"), Load(TIP, (1, 0.3), case="b")]
    used = {"beta": 0, "gamma": 0.1, "smoothing": 0.1, "self_weight": (0, -0.1)}
    formulation = first_formulation(beam(*limits, cells=5, loads=loads, **used))
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert {"stress", "displacement", "loaded frequency"} < {check.term for check in checks}
    assert all(check.passed for check in checks), checks


@pytest.mark.parallel
def test_the_gradient_of_a_frequency_with_no_load_is_right():
    used = {"beta": 0, "gamma": 0.1, "smoothing": 0.1, "masses": [Mass(TIP, 1)]}
    formulation = first_formulation(beam(Limit(frequency=0.02), cells=5, loads=(), **used))
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert "frequency" in {check.term for check in checks}
    assert all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.parallel
def test_neither_units_nor_ranks_nor_a_stop_change_the_design(shared_path, monkeypatch):
    def stop(result):
        if (len(result.levels), result.memory.iteration) == (1, 3):
            raise Interrupted("Stopped.")

    monkeypatch.setattr(rounds, "ROUNDS", 1)
    method, scaled = (
        Projected(max_iterations=8),
        beam(Limit(0.025), length=1e6, young=2e5, force=1e3),
    )
    plain = optimize(beam(Limit(25), comm=fd.COMM_SELF), method, levels=2)
    with pytest.raises(Interrupted):
        optimize(scaled, method, levels=2, out=shared_path, callback=stop, checkpoint_interval=1e-9)
    assert max(f.dat.data_ro_with_halos.max() for f in load(shared_path).multipliers.values()) >= 1
    result = optimize(scaled, method, levels=2, out=shared_path, resume=True)
    assert result.volume == approx(1e12 * plain.volume, rel=1e-4)
    assert result.limits[0]["ratio"] == approx(plain.limits[0]["ratio"], rel=PEAK_ERROR[2])


def test_a_solid_domain_that_sags_too_far_is_said_at_once_and_exits_1(tmp_path, capfd):
    """Beam theory gives 4 L³ / H³ = 32 for the solid plate, and shear adds to that."""
    limit = "[[limit]]\ndisplacement = 20\non = {box = [[2, 0.4], [2, 0.6]]}"
    (tmp_path / "case.toml").write_text(CASE + limit)
    assert cli.main(["run", str(tmp_path / "case.toml"), "--out", str(tmp_path / "out")]) == 1
    found, printed = summary(tmp_path / "out"), capfd.readouterr()
    assert not found["feasible"] and found["state_solves"] < 10
    assert 32 < found["limits"][0]["value"] < 40 and found["limits"][0]["bound"] == 20
    assert "already sags too far" in printed.err and "misses 20 by" in printed.err
    assert "NOT MET" in printed.out and "NOT MET" in (tmp_path / "out" / "report.html").read_text()


@pytest.mark.full
def test_a_limit_costs_the_stiffest_design_some_stiffness():
    loads = [Load(TIP, (0, -1)), Load(Box((0.9, 1), (1.1, 1)), (0, -0.5), case="top")]
    budget = {"goal": "stiffest", "volume_fraction": 0.4, "loads": loads}
    top = Limit(displacement=1e3, on=loads[1].on, case="top")
    slack = optimize(beam(top, **budget), levels=1)
    bound = 0.8 * slack.limits[0]["value"]
    tight = optimize(beam(replace(top, displacement=bound), **budget), levels=1)
    assert tight.feasible and 0.9 * bound < tight.limits[0]["value"] <= bound
    assert tight.compliance > slack.compliance and np.isclose(tight.volume, 0.8)


@pytest.mark.parametrize(
    "text, message",
    [
        (CASE, r"Add a \[\[limit"),
        (SMALL_CASE.replace("0.5\n", '0.5\ngoal = "lightest"\n'), "Leave it out"),
        (CASE + "[[limit]]\nstress = 1\nfrequency = 2", "exactly one"),
        (CASE + "[[limit]]\ndisplacement = 1", "on goes with displacement"),
        (CASE + "[[limit]]\nstress = -1", "stress must be"),
        (CASE + '[[limit]]\nstress = 1\ncase = "defualt"', "Did you mean 'default'"),
        (CASE + "[[limit]]\nfrequency = 1", "material.density"),
    ],
)
def test_a_wrong_limit_names_the_cure(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_case(tmp_path / "case.toml")


@pytest.mark.full
def test_a_stress_that_no_design_can_lower_soon_ends_the_rounds():
    """The load's own shear of 5 makes a stress of 5√3."""
    soft = beam(Limit(7), supports=[Support(Box((1.6, 0), (2, 0)))])
    result = optimize(soft, levels=1)
    assert not result.feasible and result.limits[0]["value"] > 5 * 3**0.5
    assert result.memory.rounds <= rounds.STALLED


@pytest.mark.full
def test_a_slender_plate_comes_near_michells_bound(tmp_path):
    """Two bars at 45° from a wall are the lightest truss, with a volume of 2 F L / σ."""
    mesh, tip = fd.RectangleMesh(14, 28, 1, 2, diagonal="crossed"), Box((1, 0.9), (1, 1.1))
    supports, loads = [Support(Box((0, 0), (0, 2)))], [Load(tip, (0, -1))]
    plate = replace(beam(Limit(16)), mesh=mesh, supports=supports, loads=loads)
    result, (peak,) = judged(plate, tmp_path, max_vertices=6000)
    assert peak < STRESS and 1 < result.part.volume / (2 / 16) < 1.5


@pytest.mark.full
def test_the_lightest_part_for_a_stiffest_designs_sag_has_its_volume():
    budget = {"goal": "stiffest", "volume_fraction": 0.4}
    sag = reanalyze(optimize(beam(**budget), max_vertices=4000), cut=True).compliance
    result = optimize(beam(Limit(displacement=sag, on=TIP)), max_vertices=4000)
    assert result.feasible and result.part.volume == approx(0.8, rel=0.02)


@pytest.mark.full
def test_a_mean_that_cancels_under_a_couple_leaves_a_whole_part():
    """The solid's end turns by M L / E I = 24, and its mean moves by as much."""
    end = Box((2, 0), (2, 1))
    result = optimize(beam(Limit(displacement=60, on=end), loads=[Load(end, moment=1)]), levels=2)
    assert result.feasible and result.part.pieces == 1


@pytest.mark.full
def test_a_budget_that_cannot_meet_a_stress_gives_a_whole_part_that_beats_the_stiffest():
    budget = {"goal": "stiffest", "volume_fraction": 0.3}
    stiffest = reanalyze(optimize(beam(**budget), max_vertices=2000), cut=True)
    with pytest.warns(match=r"limit\[1\] is not met.* misses 5 by"):
        result = optimize(beam(Limit(5), **budget), max_vertices=2000)
    assert result.part.pieces == 1 and not result.part.cut_off
    assert 5 < result.limits[0]["value"] < stiffest.max_stress


@pytest.mark.parametrize(
    "limit", [Limit(30), Limit(displacement=80, on=TIP), Limit(frequency=0.02)]
)
def test_the_merit_functions_gradient_matches_its_differences(limit):
    used = {
        "beta": 1e-3,
        "gamma": 0.1,
        "smoothing": 0.15,
        "masses": [Mass(TIP, 1)][: bool(limit.frequency)],
    }
    formulation = first_formulation(beam(limit, cells=5, **used))
    formulation.set_continuation(1)
    objective, design = Objective(formulation, least=0.2), formulation.design
    phase, way = 0.5 + 0.15 * random_field(design, 0), random_field(design, 1) - 0.3
    found = objective.derivatives(objective.evaluate(phase), 0.7)
    slope = (formulation.chain.transpose(found.gradient) + objective.perimeter.gradient()) @ way
    ahead, behind = (objective.evaluate(phase + h * way).merit(0.7) for h in (1e-6, -1e-6))
    assert formulation.constraints[0].weight > 1e-3
    assert (ahead - behind) / 2e-6 == approx(slope, rel=1e-5)
    formulation.destroy()
