"""One saved part, and when it is called feasible and converged."""

from contextlib import nullcontext
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from problems import LIGHTEST, TIP, cantilever
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Ball,
    Box,
    InputError,
    Interrupted,
    Limit,
    Load,
    Manufacture,
    Mass,
    Material,
    Point,
    Problem,
    Projected,
    Support,
    analyze,
    export,
    load,
    optimize,
    reanalyze,
)
from firedrake_phasetop.analysis import checks
from firedrake_phasetop.analysis.limits import record
from firedrake_phasetop.analysis.reanalysis import verdict_on
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.start import first_formulation, start
from firedrake_phasetop.problem.settings import Settings
from firedrake_phasetop.shapes.design import solid_domain
from firedrake_phasetop.shapes.surroundings import finished

PLATE = Material(model="plane-stress", density=1)


def test_a_limit_is_judged_by_its_worst_case_and_on_its_safe_side():
    def judged(**values):
        return record(Limit(displacement=100, on=TIP), values, {})

    assert judged(a=50, b=100)["met"] and not judged(a=100.01, b=50)["met"]
    for values in ({"a": 50, "b": np.nan}, {"b": np.nan, "a": 50}, {"b": np.inf}):
        found = judged(**values)
        assert (found["met"], found["value"], found["case"]) == (False, None, "b")
    assert not judged()["met"]
    assert not record(Limit(frequency=10), {None: 9.999}, {})["met"]


@pytest.mark.full
def test_a_strip_under_pressure_is_not_feasible(monkeypatch):
    """Even the solid has 3 p L² / h² = 926 at its root."""
    monkeypatch.setattr(rounds, "ROUNDS", 0)
    mesh, loads = fd.RectangleMesh(200, 4, 1000, 18, diagonal="crossed"), [Load(4, pressure=0.1)]
    problem = Problem(
        mesh, [Support(1)], loads, goal="lightest", material=PLATE, limits=[Limit(100)]
    )
    with pytest.warns(match=r"limit\[1\] is not met"):
        result = optimize(problem, Projected(max_iterations=10), levels=1)
    assert not result.feasible and result.limits[0]["value"] > 0.95 * 926


def test_a_part_that_misses_a_load_is_not_feasible(tmp_path):
    loads = [Load(Point((1, 0)), (0, -1)), Load(Point((2, 1)), (0, -1e-9))]
    problem = cantilever(loads=loads, volume_fraction=0.3, min_load=0)
    with pytest.warns(match="load 2 is"):
        assert not optimize(problem, levels=1, out=tmp_path).feasible
        assert not load(tmp_path).feasible
    assert summary(tmp_path)["objections"] == ["The part does not join load 2 to a support."]


@pytest.mark.full
def test_a_light_load_on_a_heavy_part_is_joined_under_a_limit():
    loads, limits = [Load(TIP, (0, -0.026))], [Limit(displacement=1e3, on=TIP)]
    heavy = {"self_weight": (0, -1), "volume_fraction": 0.4, "material": PLATE}
    result = optimize(cantilever(20, loads=loads, limits=limits, **heavy), max_vertices=4000)
    assert result.feasible and result.part.pieces == 1


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_the_saved_part_and_its_verdict_survive_a_stop_a_load_and_other_ranks(shared_path):
    def stop(result):
        assert not result.feasible
        if result.levels:
            raise Interrupted("Stopped.")

    def problem(comm):
        return cantilever(comm=comm, limits=[Limit(displacement=70, on=TIP)], **LIGHTEST)

    comm, out = fd.COMM_WORLD, shared_path / "out"
    alone = optimize(problem(fd.COMM_SELF), levels=2)
    with pytest.raises(Interrupted):
        optimize(problem(comm), levels=2, out=out, callback=stop)
    assert not load(out).feasible
    result = optimize(problem(comm), levels=2, out=out, resume=True)
    assert result.feasible and result.limits[0]["value"] == approx(alone.limits[0]["value"], 1e-3)

    saved, loaded = summary(out), [load(out), load(out, problem(comm))]
    assert all(each.feasible and each.limits == result.limits for each in loaded)
    for i, source in enumerate([out, result, *loaded]):
        export(source, shared_path / f"{i}.stl")
    assert len({path.read_bytes() for path in shared_path.glob("*.stl")}) == 1
    peak = reanalyze(loaded[1], cut=True).max_stress
    assert saved["max_stress"] == saved["reanalysis"]["cut"]["max_stress"] == approx(peak)
    assert peak == approx(reanalyze(alone, cut=True).max_stress, rel=0.01)


def test_a_mass_keeps_its_pad_and_its_checks_beside_a_static_limit():
    limits, corner = [Limit(displacement=80, on=TIP), Limit(frequency=0.004)], Box((1.8, 1), (2, 1))
    problem = cantilever(limits=limits, masses=[Mass(corner, 1e-3)], material=PLATE, **LIGHTEST)
    design = first_formulation(replace(problem, smoothing=0.1, min_load=0.1)).design
    x, y = design.mesh.coordinates.dat.data_ro.T
    assert design.bounds[0][(x > 1.79) & (y > 0.99)] == approx(1)
    with pytest.raises(InputError, match=r"mass\[1\]"):
        optimize(replace(problem, void=[Box((1.7, 0.8), (2, 1))]))


@pytest.mark.full
def test_a_users_limit_is_measured_on_a_density_between_0_and_1():
    limit = Limit(response=lambda rho, u: rho**2.5 * fd.dx, at_most=1.5)
    result = optimize(cantilever(limits=[limit]), levels=1)
    assert result.feasible and result.limits[0]["value"] == approx(result.part.volume, rel=0.01)


def test_under_self_weight_the_solid_domain_proves_nothing():
    """A taper sags less than the solid, which has 3 w L⁴ / 2 E h² = 24 from bending alone."""
    limits = [Limit(displacement=24, on=TIP)]
    problem = cantilever(loads=(), self_weight=(0, -1), material=PLATE, limits=limits, **LIGHTEST)
    first = start(problem, Settings())
    assert not first.warnings and not first.memory.infeasible


@pytest.mark.full
@pytest.mark.parametrize("limits", [(), [Limit(displacement=1e3, on=TIP)]])
@pytest.mark.usefixtures("small_analysis")
def test_converged_means_within_the_tolerance_and_no_iteration_is_withheld(limits):
    problem, most = cantilever(6, limits=limits), 30
    short = optimize(problem, Projected(tolerance=1e-14, max_iterations=most), levels=1)
    assert not short.converged and short.history[-1].iteration >= most
    ended = optimize(problem, Projected(tolerance=1e-4), levels=1)
    assert ended.converged and ended.optimality < 1e-4


@pytest.mark.full
def test_a_last_refinement_that_moves_the_objective_far_is_not_converged(tmp_path):
    with pytest.warns(match="has not converged. Go on with --resume --max-vertices"):
        result = optimize(cantilever(12, volume_fraction=0.08), levels=3, out=tmp_path)
    before, last = (level.objective for level in result.levels[-2:])
    assert not result.converged and result.levels[-1].converged
    assert summary(tmp_path)["last_change"] == approx((last - before) / max(before, last))


@pytest.mark.parametrize(
    "stress, change, status",
    [(90, 0.01, "passed"), (90, 0.21, "not made"), (9, 0.21, "passed"), (101, 0.21, "failed")],
)
def test_a_stress_that_has_not_settled_passes_only_with_room_to_spare(stress, change, status):
    figures = {"max_stress": stress, "max_stress_at": [0, 0], "changes": {"max_stress": change}}
    (check,) = checks.of_figures(cantilever(2, material=Material(strength=100)), figures, 1)
    assert (check.name, check.status) == ("yield", status)
    assert ("stress has NOT settled" in check.reason) == (status == "not made")


def test_a_part_fails_if_trimming_cuts_it_in_two():
    """The slit is far thinner than a cell, so only the true faces show it."""
    plate = occ.Rectangle(40, 20).Face() - occ.Circle((20, 10), 4).Face()
    mesh = fd.Mesh(occ.OCCGeometry(plate, dim=2).GenerateMesh(maxh=2))
    ends = Support(Box((0, 0), (0, 20))), Load(Box((40, 0), (40, 20)), (1, 0))
    formulation = first_formulation(Problem(mesh, *ends, 0.5))
    whole = solid_domain(formulation.design, formulation.problem)
    slit = replace(formulation.problem, void=[Box((19.99, -1), (20.01, 21))])
    verdict = verdict_on(formulation, finished(whole, slit, formulation.design.mesh), {})
    (pieces,) = (check for check in verdict.checks if check.status != "passed")
    assert (whole.pieces, pieces.name, pieces.figure) == (1, "pieces", 2)


@pytest.mark.full
def test_a_light_case_beside_a_heavy_one_has_an_adjoint():
    """In the norm of power 96, its load is 1e-154 of the other's, and its work would underflow."""
    loads = [Load(TIP, (0, -1), case="lift"), Load(TIP, (0.1, 0), case="nudge")]
    problem = cantilever(4, loads=loads, limits=[Limit(max_displacement=100)], **LIGHTEST)
    assert optimize(problem, Projected(max_iterations=2), levels=1).history[-1].iteration >= 2


@pytest.mark.parametrize(
    "material, limits, asked",
    [
        ({"thickness": 2}, (), "model"),
        ({"model": "plane-stress"}, (), "thickness"),
        ({}, Limit(buckling=2), "model"),
        ({}, (), None),
        ({"model": "plane-strain", "thickness": 2}, (), None),
    ],
)
def test_a_2d_case_with_units_is_asked_what_its_checks_depend_on(material, limits, asked):
    problem = cantilever(2, units="mm", material=Material(name="pla", **material), limits=limits)
    with (
        pytest.raises(InputError, match=f"material.{asked} is missing") if asked else nullcontext()
    ):
        first_formulation(problem)
    first_formulation(replace(problem, material=Material(**material), limits=()))


@pytest.mark.full
def test_an_analysis_measures_the_rules_on_the_domain():
    """Two kept discs leave a neck of 0.1 between them."""
    discs = [Ball((1, y), 0.45) for y in (0, 1)]
    problem = cantilever(20, void=discs, manufacture=Manufacture(min_size=0.2, build="best"))
    (check,) = (a for a in analyze(problem).verdict.checks if a.name == "min_size")
    assert check.status == "failed" and check.figure == approx(0.1, rel=0.1)


@pytest.mark.full
def test_a_notch_in_a_long_tie_has_more_than_the_stress_of_its_net_section():
    """The 7 mm that are left bear the force 1.5 mm off their middle."""
    outline = [(0, 0), (2000, 0), (2000, 10), (1001, 10), (1000, 7), (999, 10), (0, 10), (0, 0)]
    plane = occ.WorkPlane()
    for corner in outline[1:]:
        plane.LineTo(*corner)
    mesh = fd.Mesh(occ.OCCGeometry(plane.Face(), dim=2).GenerateMesh(maxh=10))
    ends = Support(Box((0, 0), (0, 10))), Load(Box((2000, 0), (2000, 10)), (300, 0))
    assert analyze(Problem(mesh, *ends)).max_stress > 300 / 7 * (1 + 6 * 1.5 / 7)
