"""CalculiX solves the decks as they are, and finds what theory or our own analysis does."""

import re
import runpy
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from processes import CHECKOUT

import firedrake_phasetop as pt
from firedrake_phasetop.errors import InputError
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.shapes import part as parts
from firedrake_phasetop.shapes.design import solid_domain
from firedrake_phasetop.shapes.formats import write_shape
from firedrake_phasetop.shapes.surroundings import surrounded
from firedrake_phasetop.simplices.arrays import sizes

CALCULIX = runpy.run_path(str(CHECKOUT / "demos" / "check_with_calculix.py"))
STEEL = pt.Material(2e5, 0.3, "plane-stress", 2, density=8e-9)
PULLED = {"buckling_checked": True, "cases": {"pull": {}}}
"""The report on a case that has no buckling factor."""


def whole(problem):
    """Return the domain as a part, less its kept void."""
    made = first_formulation(problem)
    return surrounded(solid_domain(made.design, made.problem), made.problem, made.design)


def solved(folder, problem, **figures):
    parts.save(folder / "part.npz", whole(problem))
    write_shape(folder / "a.inp", parts.load(folder / "part.npz"), figures)
    return CALCULIX["solve"](folder / "a.inp")


def strip(*supports, **keys):
    mesh = fd.RectangleMesh(50, 4, 100, 8)
    return pt.Problem(mesh, supports, volume_fraction=0.5, **{"material": STEEL} | keys)


def test_a_strip_buckles_sideways_at_eulers_load_and_rings_in_its_plane(tmp_path):
    name = 'push, "hard"\n*STEP ü' + "x" * 200
    loads = pt.Load(2, pressure=2.0, case=name), pt.Load(2, force=(16, 0), case="pull")
    problem = strip(pt.Support(1), loads=loads, limits=pt.Limit(frequency=1))
    found = solved(tmp_path, problem, **PULLED)
    assert found["buckling"] == pytest.approx(np.pi**2 * 2e5 * 64 / 12 / 4e4 / 32, rel=0.02)
    assert found["max_displacement"] == pytest.approx(2 * 100 / 2e5, rel=0.01)
    beam = 1.875**2 / (2 * np.pi * 1e4) * np.sqrt(2e5 * 64 / 12 / 8e-9)
    assert found["frequency"] == pytest.approx(beam, rel=0.01)
    text = (tmp_path / "a.inp").read_text("ascii")
    assert "NSET=LOAD_1_PUSH_HARD_STEP_XXX" in text and "NSET=LOAD_2_PULL\n" in text
    assert len(re.findall(r"^\*STEP", text, re.M)) == 4 and max(map(len, text.split("\n"))) < 132


def test_a_factor_far_under_one_is_not_passed_over(tmp_path):
    problem = strip(pt.Support(1), loads=pt.Load(2, force=(-1e4, 0)))
    found = solved(tmp_path, problem, buckling_checked=True, cases={"default": {"buckling": 0.03}})
    assert found["buckling"] == pytest.approx(np.pi**2 * 2e5 * 64 / 12 / 4e4 / 1e4, rel=0.02)


def test_a_mass_on_springs_has_its_frequency(tmp_path):
    stiff = replace(STEEL, young=2e9, model="plane-strain")
    keys = {"springs": pt.Spring(3, (50, 4e4)), "masses": pt.Mass(4, 2e-5), "material": stiff}
    found = solved(tmp_path, strip(goal="highest-frequency", **keys))
    assert 2 * np.pi * found["frequency"] == pytest.approx((50 / (2e-5 + 1.28e-5)) ** 0.5, rel=0.01)


def test_a_lever_turns_on_its_pin_as_our_analysis_has_it(tmp_path):
    plate = occ.WorkPlane().Rectangle(60, 20).Face()
    for x in 10, 45:
        plate -= occ.WorkPlane().Circle(x, 10, 4).Face()
    mesh = fd.Mesh(occ.OCCGeometry(plate, dim=2).GenerateMesh(maxh=2))
    supports = pt.Support(pt.FaceAt((14, 10)), "normal"), pt.Support(pt.FaceAt((60, 9)), "y")
    loads = [
        pt.Load(pt.FaceAt((49, 10)), bearing=(30, -90)),
        pt.Load(pt.Box((20, 20), (31.3, 20)), force=(5, 0), moment=70),
        pt.Load(pt.FaceAt((0, 10)), traction=lambda x: (x[1] / 40, 0)),
    ]
    material = replace(STEEL, model="plane-strain")
    problem = pt.Problem(mesh, supports, loads, 0.5, material=material, self_weight=(0, -0.02))
    ours = pt.analyze(problem)
    found = solved(tmp_path, problem, **ours.figures())
    assert found["max_displacement"] == pytest.approx(ours.max_displacement, rel=0.01)
    assert found["max_stress"] == pytest.approx(ours.max_stress, rel=0.05)


def test_a_lever_with_every_kind_of_load_is_as_our_analysis_has_it(tmp_path):
    plate = occ.WorkPlane().Rectangle(80, 12).Face() - occ.WorkPlane().Circle(8, 6, 3).Face()
    mesh = fd.Mesh(occ.OCCGeometry(plate, dim=2).GenerateMesh(maxh=2))
    pin, end, top = pt.FaceAt((11, 6)), pt.FaceAt((80, 6)), pt.Box((40, 12), (60, 12))
    problem = pt.Problem(
        mesh,
        [pt.Support(pin, "normal", (0.01, 0.1), "all"), pt.Support(end, None, (-0.01, 0), "all")],
        pt.Load(top, (90, -200), at=(55, 40), case="all"),
        0.5,
        material=replace(STEEL, model="plane-strain", expansion=1e-5),
        masses=pt.Mass(pt.Box((20, 0), (35, 0)), 1e-4),
        accelerations=pt.Acceleration((1e6, 3e6), "all"),
        temperature_changes=[pt.TemperatureChange(20, "all"), pt.TemperatureChange(9, "warm")],
    )
    ours = pt.analyze(problem)
    found = solved(tmp_path, problem, **ours.figures())
    assert found["max_displacement"] == pytest.approx(ours.max_displacement, rel=0.01)
    assert found["max_stress"] == pytest.approx(ours.max_stress, rel=0.05)
    printed = (tmp_path / "a.dat").read_text()
    factors = [table[0, 1] for table in CALCULIX["tables"]("B U C K L I N G", printed)]
    assert factors == pytest.approx([case["buckling"] for case in ours.cases.values()], rel=0.03)
    reaction = re.search(r"SUPPORT_2.*\n\n(.*)", printed)[1].split()
    assert float(reaction[0]) == pytest.approx(ours.cases["all"]["reactions"][1]["force"][0], 0.005)


def test_heat_crosses_the_void_too(tmp_path):
    material = pt.Material(conductivity=4, void_conductivity=0.5, thickness=2)
    heats = pt.Heat(2, 3.2), pt.Heat(within=pt.Box((0, 0), (20, 8)), power=8)
    keys = {"temperatures": pt.Temperature(1, 20), "void": pt.Box((61, 0), (100, 8))}
    found = solved(tmp_path, strip(goal="coolest", material=material, heats=heats, **keys))
    rise = 3.2 / 16 * (61 / 4 + 39 / 0.5) + 8 / 16 * 10 / 4
    assert found["max_temperature"] - 20 == pytest.approx(rise, rel=0.005)


def test_a_slanted_bar_in_space_stretches_freely_on_its_roller(tmp_path):
    mesh = fd.BoxMesh(10, 2, 2, 40, 4, 4)
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ turn
    load, material = pt.Load(2, force=32 * turn[0], case="pull"), pt.Material(1e3, 0.3)
    problem = pt.Problem(mesh, pt.Support(1, "normal"), load, 0.5, material=material)
    found = solved(tmp_path, problem, **PULLED)
    assert found["max_stress"] == pytest.approx(2, rel=0.02)
    assert found["max_displacement"] == pytest.approx(2 * 40 / 1e3, rel=0.01)


def test_what_a_deck_cannot_say_is_refused_by_name(tmp_path):
    with pytest.raises(InputError, match=r"body\.force acts on the void"):
        write_shape(tmp_path / "a.inp", whole(strip(pt.Support(1), body_force=(0, 1))))
    adrift = replace(whole(strip(pt.Support(1), loads=pt.Load(2, (1, 0)))), cut_off=("load 1",))
    with pytest.raises(InputError, match="load 1 is not joined"):
        write_shape(tmp_path / "a.inp", adrift)
    assert not list(tmp_path.iterdir())


@pytest.mark.parallel
def test_the_saved_conditions_have_their_totals_on_any_ranks():
    loads = pt.Load(pt.Box((31, 8), (52, 8)), (3, -4), moment=50), pt.Load(3, pressure=0.5)
    part = whole(strip(pt.Support(1), loads=loads))
    for load, force, moment in zip(part.conditions.of("load"), [(3, -4), (0, 100)], (-140, 5000)):
        weights, x, values = 2 * load.shares * sizes(load.corners), load.corners, load.values
        assert weights @ values.mean(axis=1) == pytest.approx(force, abs=1e-9)
        x, values = (np.array([[1, 0], [0.5, 0.5], [0, 1]]) @ a for a in (x, values))
        turning = (x[..., 0] * values[..., 1] - x[..., 1] * values[..., 0]) @ (1, 4, 1) / 6
        assert weights @ turning == pytest.approx(moment, rel=1e-3)
    assert sizes(part.domain.shape).sum() == pytest.approx(216)
