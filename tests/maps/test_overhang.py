"""A part that prints with no supports, measured on the exported file by other libraries."""

import json
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from exported import outline
from layouts import random_layout
from measures import broken
from printability import measured
from problems import block, cantilever
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    Disc,
    InputError,
    Interrupted,
    Limit,
    Load,
    Manufacture,
    Problem,
    Projected,
    Support,
    export,
    load,
    optimize,
)
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.start import first_formulation, start
from firedrake_phasetop.maps.layering import SOLID, sweep, sweep_back
from firedrake_phasetop.maps.overhang import Overhang
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.problem.manufacture import BUILDS
from firedrake_phasetop.problem.settings import Settings
from firedrake_phasetop.simplices.lattice import Lattice
from firedrake_phasetop.simplices.layers import Layers
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

BRIEF = Projected(max_iterations=12)
SHELF = Box((0.5, 0), (2, 0.3))
"""Kept void under the cantilever's tip, too wide to lean over."""

LOW = {
    "supports": [Support(Box((0, 0.9), (0, 1)))],
    "loads": [Load(Box((2, 0), (2, 0.2)), (0, -1))],
    "volume_fraction": 0.2,
}
"""A support far above the load."""


def printed(problem, build, angle=45, **rules):
    return replace(problem, manufacture=Manufacture(build=build, overhang=angle, **rules))


def judged(result, path, **options):
    export(result, path)
    rules, bounds = result.problem.manufacture, np.array(meshes.extent(result.mesh))
    return measured(path, rules.build, rules.angle, bounds, **options)


@pytest.mark.parametrize("seed", range(6))
def test_what_is_held_up_by_a_foot_is_a_cone_of_the_angle(seed):
    angle, grid = np.random.default_rng(seed).uniform(30, 60), Lattice(np.zeros(3), 1, (41,) * 3)
    up = Manufacture(build=BUILDS[seed]).up(3)
    layers, x = Layers(grid, up, min(0, 40 * up.sum()), angle), np.indices(grid.shape).T - 20
    heights = layers.stacked((x @ up).T + 20)
    radii = layers.stacked(np.linalg.norm(np.cross(x, up), axis=-1).T)
    odds = np.where(heights == 0, (6 - radii) / 2, SOLID)
    held = sweep(layers, odds, np.zeros(odds.shape, bool)).support[8] > 0
    reach = 8 / np.tan(np.radians(angle))
    assert held[radii[8] < 6 + 0.85 * reach].all() and not held[radii[8] > 6 + reach].any()


@pytest.mark.parametrize("seed", range(4))
def test_the_sweep_has_its_transpose(seed):
    generator = np.random.default_rng(seed)
    grid = Lattice(np.zeros(2 + seed % 2), 1, (9, 8, 7)[: 2 + seed % 2])
    layers = Layers(grid, np.eye(len(grid.shape))[seed // 2], 1, generator.uniform(30, 60))
    odds, step, weights, coin = map(layers.stacked, generator.normal(size=(4, *grid.shape)))
    ahead, behind = (sweep(layers, odds + h * step, coin > 1).support for h in (1e-7, -1e-7))
    back = sweep_back(layers, sweep(layers, odds, coin > 1), weights)
    assert np.vdot(weights, ahead - behind) / 2e-7 == approx(np.vdot(back, step), rel=1e-5)


def test_a_column_stays_and_a_drip_with_steep_sides_goes():
    formulation = first_formulation(printed(cantilever(), "+y"))
    x, y = formulation.design.mesh.coordinates.dat.data_ro.T
    column, drip = abs(x - 0.3) < 0.2, abs(x - 1.4) < (y - 0.3) / 3
    left = formulation.chain.maps[0].apply(np.where(column | drip, 1, 1e-4))
    assert left[column].min() > 0.9 and left[drip].max() < 0.01


def test_other_runs_do_not_have_the_map():
    maps = first_formulation(cantilever(manufacture=Manufacture(symmetry="y"))).chain.maps
    assert maps and not any(isinstance(each, Overhang) for each in maps)


@pytest.mark.parametrize(
    "seed, build, angle",
    [
        (22, "-y", 60),
        pytest.param(20, "+y", 45, marks=pytest.mark.full),
        pytest.param(21, "-x", 30, marks=pytest.mark.full),
    ],
)
def test_an_outline_prints(seed, build, angle, tmp_path):
    result = optimize(printed(random_layout(seed), build, angle), max_vertices=3000)
    share, drips = judged(result, tmp_path / "part.dxf")
    assert share < 0.01 and not drips and result.feasible
    assert result.part.rules == approx({"overhang": share, "given_overhang": 0}, abs=0.005)
    assert result.part.volume == approx(result.volume_target, rel=0.01)


def test_a_free_outline_does_not(tmp_path):
    export(optimize(cantilever(), levels=1), path := tmp_path / "part.dxf")
    assert measured(path, "+y", 45, np.array([(0, 0), (2, 1)]))[0] > 0.1


@pytest.mark.full
def test_a_solid_prints(tmp_path):
    loads = [Load(Box((2, 0, 0.5), (2, 0.5, 0.75)), (0, 0, -1))]
    problem = printed(block(8, loads=loads, volume_fraction=0.3), "+z", 50)
    share, drips = judged(result := optimize(problem, levels=1), tmp_path / "part.stl")
    assert share < 0.01 and not drips and result.part.pieces == 1 and result.feasible


@pytest.mark.full
@pytest.mark.parametrize("rules", [{"symmetry": "y"}, {"min_size": 0.1}], ids=str)
def test_it_goes_with_other_rules(rules, tmp_path):
    result = optimize(printed(cantilever(), "+y", **rules), max_vertices=5000)
    share, drips = judged(result, path := tmp_path / "part.dxf")
    assert share < 0.01 and not drips and result.part.pieces == 1
    assert max(broken(path, Manufacture(**rules), [(0, 0), (2, 1)]).values()) < 0.01


@pytest.mark.full
def test_the_lightest_part_prints_and_meets_its_limit(tmp_path):
    stiff = cantilever()
    limit = Limit(displacement=2.5 * sag(stiff), on=stiff.loads[0].on)
    light = Problem(stiff.mesh, stiff.supports, stiff.loads, goal="lightest", limits=limit)
    result = optimize(printed(light, "+y"), max_vertices=3000)
    share, drips = judged(result, tmp_path / "part.dxf")
    assert share < 0.01 and not drips and result.feasible and result.limits[0]["active"]


@pytest.mark.full
def test_under_a_limit_on_the_stress_the_roofs_have_round_ridges(tmp_path):
    stiff = cantilever()
    bending = 6 * abs(stiff.loads[0].force[1]) * 2  # At the root of the solid beam.
    limit = Limit(stress=4 * bending)
    light = Problem(stiff.mesh, stiff.supports, stiff.loads, goal="lightest", limits=limit)
    result = optimize(printed(light, "-x"), max_vertices=5000)
    share, drips = judged(result, path := tmp_path / "part.dxf")
    assert share < 0.01 and not drips and result.feasible
    shape, radius = outline(path), result.smoothing / 3
    assert shape.buffer(radius).buffer(-radius).difference(shape).area < radius**2 / 5


@pytest.mark.full
def test_if_its_roofs_break_that_limit_the_part_is_made_again_with_no_holes(tmp_path, monkeypatch):
    monkeypatch.setattr(rounds, "ROUNDS", 2)  # After five, these roofs would hold.
    stiff, limit = cantilever(), Limit(stress=30)
    light = Problem(stiff.mesh, stiff.supports, stiff.loads, goal="lightest", limits=limit)
    with pytest.warns(UserWarning, match="began again from the solid domain"):
        result = optimize(printed(light, "+y"), max_vertices=3000)
    share, drips = judged(result, path := tmp_path / "part.dxf")
    assert share < 0.01 and not drips and result.feasible and result.limits[0]["active"]
    beam = 2 / 3 * 2 * np.sqrt(6 * 2 / limit.bound)  # Fully stressed, with a parabolic depth.
    assert outline(path).geom_type == "Polygon" and not outline(path).interiors
    assert beam < result.part.volume < 1.3 * beam


def sag(problem):
    """Of the solid cantilever, by Timoshenko's beam."""
    return abs(problem.loads[0].force[1]) * (4 * 2**3 + 2 * 2.6 * 1.2)


@pytest.mark.full
def test_a_kept_bore_stays_open_is_held_up_and_counts_apart(tmp_path):
    bore, bush = Disc((1.2, 0.6), 0.12), Disc((1.2, 0.6), 0.2)
    problem = printed(cantilever(void=[bore], solid=[bush]), "+y")
    result = optimize(problem, max_vertices=4000, out=tmp_path, reanalyze=False)

    def in_bore(x):
        return np.linalg.norm(x - (1.2, 0.6), axis=1) < 0.125

    share, drips = judged(result, tmp_path / "part.dxf", given=in_bore)
    assert share < 0.01 and not drips
    corners = result.part.boundary.points[result.part.boundary.facets]
    length = np.linalg.norm(corners[:, 1] - corners[:, 0], axis=1).sum()
    roof = summary(tmp_path)["manufacture"]["given_overhang"] * length
    assert roof == approx(0.12 * np.radians(2 * 43), rel=0.2)
    assert json.dumps("overhang") in (tmp_path / "report.html").read_text()


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("rules", [{"min_size": 0.25}, {"symmetry": "y"}], ids=str)
def test_the_gradient_passes_through_it(rules):
    problem = cantilever(6, beta=0, gamma=0.1, smoothing=0.1)
    formulation = first_formulation(printed(problem, "-y", 40, **rules))
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.7)
    assert checks and all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_neither_ranks_nor_a_stop_change_the_direction_or_the_design(shared_path):
    serial = optimize(printed(cantilever(6, comm=fd.COMM_SELF), "best"), BRIEF, levels=2)
    problem = printed(cantilever(6), "best")
    with pytest.raises(Interrupted):
        optimize(problem, BRIEF, levels=2, out=shared_path, wall_time=1e-9)
    result = optimize(problem, BRIEF, levels=2, out=shared_path, resume=True, reanalyze=False)
    assert result.objective == approx(serial.objective, rel=1e-5)
    assert result.build_costs == approx(serial.build_costs, abs=1e-4)
    build = result.problem.manufacture.build
    assert build[1] == "x"  # Along its length, a cantilever's chords are steep enough as they are.
    assert summary(shared_path)["build"] == build
    assert load(shared_path, result.problem).problem.manufacture.build == build


def test_best_leaves_out_a_direction_that_cannot_reach_the_load():
    costs = start(printed(cantilever(8, void=[SHELF]), "best"), Settings()).build_costs
    assert list(costs) == ["+x", "-x", "+y", "-y"] and costs.pop("+y") is None
    assert min(costs.values()) == 0


@pytest.mark.parallel
@pytest.mark.parametrize(
    "build, regions, message",
    [
        ("+y", {"void": [SHELF]}, r"along \+y, load 1 cannot be reached from the plate at 45°"),
        (
            "-y",
            {"void": [Box((0, 0.7), (1.5, 1))], "solid": [Disc((0.5, 0.5), 0.1)]},
            r"solid\[1\]",
        ),
        ("-x", {"void": [Box((0.2, 0.3), (2, 1))], **LOW}, "the way from load 1 to a support"),
        ("+z", {}, "manufacture.build: a 2D part is the same all along z"),
    ],
)
def test_what_cannot_be_printed_is_refused_before_any_solve(build, regions, message):
    with pytest.raises(InputError, match=message):
        first_formulation(printed(cantilever(**regions), build))


@pytest.mark.parametrize(
    "rules, message",
    [
        ({"build": "up"}, "build cannot be"),
        ({"build": [0, 0, 1]}, "build cannot be"),
        ({"build": "+z", "overhang": 29}, "overhang must be from 30 to 60"),
        ({"build": "+z", "overhang": 0}, "overhang must be from 30 to 60"),
        ({"build": "+z", "overhang": "steep"}, "overhang"),
        ({"overhang": 45}, "overhang needs build"),
    ],
)
def test_a_bad_direction_or_angle_is_refused_by_name(rules, message):
    with pytest.raises(InputError, match=message):
        Manufacture(**rules)


def test_a_direction_may_be_written_loosely():
    assert Manufacture(build=" Z") == Manufacture(build="+z", overhang=45)
