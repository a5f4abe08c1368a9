"""Manufacturing rules, measured on the exported file by other libraries."""

from dataclasses import replace
from pathlib import Path

import firedrake as fd
import numpy as np
import pytest
import trimesh
from exported import outline
from measures import broken
from netgen import occ
from problems import block, cantilever, heat_sink, mount, plate_with_hole
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    Disc,
    InputError,
    Interrupted,
    Load,
    Manufacture,
    Problem,
    Projected,
    Support,
    export,
    load,
    optimize,
    reanalyze,
)
from firedrake_phasetop.loop.driver import formulation_at
from firedrake_phasetop.loop.start import first_formulation, start
from firedrake_phasetop.maps.columns import Mould, extruded
from firedrake_phasetop.maps.mirror import Mirror
from firedrake_phasetop.problem.settings import Settings
from firedrake_phasetop.reading.cases import read_case
from firedrake_phasetop.shapes import part as saved
from firedrake_phasetop.shapes import solids
from firedrake_phasetop.shapes.design import with_rules_checked
from firedrake_phasetop.spaces.design import design_space
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

ALLOWED = {"min_size": 0.01, "symmetry": 0.01, "extrude": 0.01, "draw": 0.005}
BRIEF = Projected(max_iterations=12)


def lopsided(**rules):
    """Neither the load nor the mesh is symmetric."""
    plate = occ.OCCGeometry(occ.Rectangle(2, 1).Face(), dim=2)
    supports, loads = [Support(Box((0, 0), (0, 1)))], [Load(Box((2, 0), (2, 0.15)), (0, -1))]
    mesh = fd.Mesh(plate.GenerateMesh(maxh=0.04))
    return Problem(mesh, supports, loads, 0.4, manufacture=Manufacture(**rules))


def kept(problem, path):
    """Run on one mesh, and return what breaks the rules by our own measure and by another's."""
    part = optimize(problem, levels=1, out=path.parent, reanalyze=False).part
    assert {check.status for check in part.checks} == {"passed"}, part.checks
    export(path.parent, path)
    x = problem.mesh.coordinates.dat.data_ro
    return summary(path.parent), broken(path, problem.manufacture, [x.min(0), x.max(0)])


@pytest.mark.parametrize(
    "make",
    [
        pytest.param(lambda: lopsided(min_size=0.12), marks=pytest.mark.full),
        lambda: lopsided(symmetry="y", min_size=0.1),
        lambda: lopsided(draw="y", parting=0),
        pytest.param(
            lambda: heat_sink(20, manufacture=Manufacture(min_size=0.09)), marks=pytest.mark.full
        ),
        pytest.param(lambda: mount(12, manufacture=Manufacture(draw="y")), marks=pytest.mark.full),
    ],
    ids=["size", "symmetry", "draw", "heat", "vibration"],
)
def test_an_outline_keeps_the_rules(make, tmp_path):
    ours, theirs = kept(make(), tmp_path / "part.dxf")
    assert theirs and all(theirs[rule] < ALLOWED[rule] for rule in theirs), theirs
    assert ours["manufacture"] == approx(theirs, abs=0.005)
    assert not ours["warnings"]
    assert outline(tmp_path / "part.dxf").area == approx(ours["volume_target"], rel=0.01)


def plate(volume_fraction, force, **changes):
    """A plate of 120 by 60 that is held along its left edge, and whose members must be 8 wide."""
    mesh, rules = fd.RectangleMesh(30, 15, 120, 60, diagonal="crossed"), Manufacture(min_size=8)
    held = [Support(Box((0, 0), (0, 60)))]
    return Problem(mesh, held, [force], volume_fraction, manufacture=rules, **changes)


END = Box((120, 20), (120, 40))


@pytest.mark.full
@pytest.mark.parallel
def test_a_small_budget_gets_few_members_that_have_the_size():
    """The budget fills two bars of that size, and not the braced truss that is stiffest without."""
    result = optimize(plate(0.3, Load(END, (0, -1), at=(140, 30))), levels=2, reanalyze=False)
    assert [check.status for check in result.part.checks] == ["passed"]
    shape = solids.solid(result.part.boundary)
    core = shape.buffer(-0.98 * 4)
    assert core.geom_type == "Polygon" and core.buffer(4).area > 0.98 * shape.area
    assert shape.area == approx(0.3 * 120 * 60, rel=0.01)


@pytest.mark.full
@pytest.mark.parametrize("size, budget, symmetry", [(6, 0.3, "y"), (5, 0.25, None)])
def test_a_brace_that_the_budget_just_cannot_fill_is_left_out(size, budget, symmetry):
    """A cross between the chords is stiffer while it is grey, but leaves them a fifth too thin."""
    problem = replace(
        plate(budget, Load(Box((120, 25), (120, 35)), (0, -1))),
        mesh=fd.RectangleMesh(44, 22, 120, 60, diagonal="crossed"),
        manufacture=Manufacture(min_size=size, symmetry=symmetry),
    )
    part = optimize(problem, levels=2, reanalyze=False).part
    assert {check.status for check in part.checks} == {"passed"}, part.checks
    shape = solids.solid(part.boundary)
    assert shape.buffer(-0.98 * size / 2).geom_type == "Polygon"
    assert shape.area == approx(budget * 120 * 60, rel=0.01)


@pytest.mark.parallel
def test_a_neck_between_kept_voids_fails_with_its_place():
    slots = [Box((56, 0), (64, 27)), Box((56, 33), (64, 60))]
    part = optimize(plate(0.4, Load(END, (1, 0)), void=slots), levels=1, reanalyze=False).part
    (check,) = part.checks
    assert check.status == "failed" and check.figure == approx(6, rel=0.05)
    assert check.place == approx([60, 30], abs=4) and not part.warnings


@pytest.mark.parallel
def test_the_gradient_of_the_price_on_a_layout_s_surface():
    formulation = first_formulation(
        cantilever(6, manufacture=Manufacture(min_size=0.25), beta=0, gamma=0.1, smoothing=0.1)
    )
    design, (price,) = formulation.design, formulation.parametrization.prices
    density, direction = 0.1 + 0.8 * random_field(design, 0), random_field(design, 1)

    def penalty(step):
        price.apply(density + step * direction)
        return price.penalty()

    price.set_continuation(0.5)
    slope = (penalty(1e-6) - penalty(-1e-6)) / 2e-6
    assert penalty(0) > 0
    assert design.comm.allreduce(price.penalty_gradient() @ direction) == approx(slope, rel=1e-5)
    price.set_continuation(1)
    assert penalty(0) == 0


@pytest.mark.parallel
@pytest.mark.full
def test_a_part_of_an_older_release_is_checked_as_it_is():
    folder = Path(__file__).parents[1] / "data" / "format-1-solid"
    old = saved.load(folder / "part.npz")
    formulation = formulation_at(load(folder, read_case(folder / "case.toml").problem()))
    part = with_rules_checked(old, formulation)
    assert not old.checks and [(a.name, a.status) for a in part.checks] == [("symmetry", "passed")]
    assert np.array_equal(part.boundary.points, old.boundary.points)
    assert with_rules_checked(part, formulation) is part


@pytest.mark.full
def test_a_free_design_breaks_them(tmp_path):
    export(optimize(lopsided(), levels=1), tmp_path / "part.dxf")
    rules = Manufacture(min_size=0.12, symmetry="y", extrude="x", draw="y")
    assert min(broken(tmp_path / "part.dxf", rules, [(0, 0), (2, 1)]).values()) > 0.05


@pytest.mark.full
@pytest.mark.parametrize("rules", [{"extrude": "y"}, {"draw": "y", "symmetry": "z"}])
def test_a_solid_keeps_the_rules(rules, tmp_path):
    loads = [Load(Box((2, 0, 0), (2, 0.5, 1 / 3)), (0, 0, -1))]
    problem = block(8, loads=loads, volume_fraction=0.45, manufacture=Manufacture(**rules))
    ours, theirs = kept(problem, tmp_path / "part.stl")
    assert all(theirs[rule] < ALLOWED[rule] for rule in rules), theirs
    solid = trimesh.load(tmp_path / "part.stl")
    assert solid.is_volume and solid.volume == approx(0.9, rel=0.01) and not ours["warnings"]
    if "extrude" in rules:
        export(tmp_path, tmp_path / "section.dxf")
        section = outline(tmp_path / "section.dxf")
        assert section.area == approx(0.9, rel=0.01) and section.bounds[2:] == approx((2, 1))


@pytest.mark.parametrize("seed", range(5))
def test_a_mould_has_no_undercut_and_its_transpose_is_right(seed):
    generator = np.random.default_rng(seed)
    amounts, direction, weights = generator.uniform(0.1, 0.9, (3, 9, 8, 7))
    axis, parting = generator.integers(3), generator.integers(7)
    mould = Mould(axis, parting, np.ones(amounts.shape))
    settled, slopes = mould.settle(amounts, 1.5)
    rises = np.moveaxis(np.diff(settled, axis=axis), axis, 0)
    assert np.all(rises[parting + 1 :] <= 1e-9) and np.all(rises[: max(parting - 1, 0)] >= -1e-9)
    change = (mould.settle(amounts + 1e-8 * direction, 1.5)[0] - settled) / 1e-8
    assert np.vdot(weights, change) == approx(np.vdot(mould.transpose(weights, slopes), direction))
    rules = Manufacture(extrude="xyz"[axis - 1])
    assert np.vdot(weights, extruded(rules, amounts)) == approx(
        np.vdot(extruded(rules, weights), amounts)
    )


@pytest.mark.parallel
def test_the_gradient_passes_through_the_rules():
    rules = Manufacture(min_size=0.25, symmetry="y", draw="x", parting=1.8)
    formulation = first_formulation(
        cantilever(6, manufacture=rules, beta=0, gamma=0.1, smoothing=0.1)
    )
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert checks and all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_neither_ranks_nor_a_stop_change_the_design(shared_path):
    rules = Manufacture(min_size=0.25, symmetry="y")
    serial = optimize(cantilever(6, comm=fd.COMM_SELF, manufacture=rules), BRIEF, levels=2)
    problem = cantilever(6, manufacture=rules)
    with pytest.raises(Interrupted):
        optimize(problem, BRIEF, levels=2, out=shared_path, wall_time=1e-9)
    result = optimize(problem, BRIEF, levels=2, out=shared_path, resume=True)
    assert result.objective == approx(serial.objective, rel=1e-5)


@pytest.mark.parametrize(
    "rules, message",
    [
        ({"symmetry": "x"}, "not symmetric across x = 1"),
        ({"symmetry": "z"}, "a 2D part is the same all along z"),
        ({"draw": "y", "parting": 3}, "must lie in the domain, from 0 to 1"),
        ({"draw": "y", "parting": 0.2, "symmetry": "y"}, "parts at the mid-plane"),
        ({"min_size": 0.7}, "times the budget"),
        ({"min_size": 0.001}, "needs about .* vertices"),
        ({"min_size": 1.5}, "more than the domain"),
        ({"parting": 0.5}, "parting needs draw"),
    ],
)
def test_a_rule_that_cannot_be_kept_is_refused_with_the_reason(rules, message):
    with pytest.raises(InputError, match=message):
        optimize(replace(plate_with_hole(), manufacture=Manufacture(**rules)))


@pytest.mark.parametrize(
    "rules, region, message",
    [
        ({"symmetry": "y"}, {"solid": [Disc((1, 0.8), 0.1)]}, r"solid\[1\] breaks the rule of sym"),
        ({"draw": "y"}, {"void": [Disc((1, 0.75), 0.1)]}, r"void\[1\] breaks the rule of draw"),
        ({"min_size": 0.2}, {"solid": [Box((0, 0.45), (1, 0.55))]}, "thinner than min_size"),
    ],
)
def test_a_kept_region_that_breaks_a_rule_is_named(rules, region, message):
    with pytest.warns(match=message):
        start(cantilever(manufacture=Manufacture(**rules), **region), Settings())


@pytest.mark.parallel
@pytest.mark.parametrize("seed", range(2))
def test_a_mirror_is_exact_for_a_linear_field_on_any_mesh_and_has_its_transpose(seed):
    problem = lopsided()
    design = design_space(problem, problem.mesh)
    mirror, (x, y) = Mirror(design, axis=seed), problem.mesh.coordinates.dat.data_ro.T
    assert mirror.apply(x + y) == approx([1 + y, x + 0.5][seed])
    a, b = random_field(design, seed), random_field(design, seed + 9)
    sums = (design.comm.allreduce(pair) for pair in (a @ mirror.apply(b), mirror.transpose(a) @ b))
    assert next(sums) == approx(next(sums))
    mirror.destroy()


@pytest.mark.full
def test_a_symmetry_that_the_design_has_anyway_costs_under_two_percent():
    free, ruled = (
        reanalyze(optimize(cantilever(manufacture=rules), max_vertices=3000), cut=True).compliance
        for rules in (Manufacture(), Manufacture(symmetry="y"))
    )
    assert ruled == approx(free, rel=0.02)
