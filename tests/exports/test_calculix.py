"""CalculiX solves the decks as they are, and finds what theory or our own analysis does."""

import re
import runpy
import warnings
from dataclasses import replace
from functools import partial

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from processes import CHECKOUT
from scipy.optimize import brentq

import firedrake_phasetop as pt
from firedrake_phasetop.analysis import reanalysis
from firedrake_phasetop.errors import InputError
from firedrake_phasetop.exports.decks import deck as decks
from firedrake_phasetop.exports.decks.extraction import deck_of, deck_of_analysis
from firedrake_phasetop.exports.decks.writing import write_deck
from firedrake_phasetop.loop.start import first_formulation

CALCULIX = runpy.run_path(str(CHECKOUT / "demos" / "check_with_calculix.py"))
STEEL = pt.Material(2e5, 0.3, "plane-stress", 2, density=8e-9)
PULLED = {"buckling_checked": True, "cases": {"pull": {}}}
"""The report on a case that has no buckling factor."""


@pytest.fixture(autouse=True)
def few_vertices(monkeypatch):
    """CalculiX takes minutes for a mesh on which the stress at a support has settled."""
    monkeypatch.setattr("firedrake_phasetop.analysis.settling.ADDED", {2: 400, 3: 100})


def analysis(problem):
    """Return the solved formulation of a problem's whole domain."""
    made = first_formulation(problem)
    return reanalysis.of_domain(made.problem, made.design.mesh).solution.formulation


def written(folder, deck):
    """Write a deck by way of its saved file, as a run's folder does."""
    decks.save(folder / "analysis.npz", deck)
    write_deck(folder / "a.inp", decks.load(folder / "analysis.npz"))
    return folder / "a.inp"


def solved(folder, problem, **figures):
    """Return CalculiX's figures for a deck that is told of these in place of the report's."""
    return CALCULIX["solve"](written(folder, deck_of(analysis(problem), figures)))


def both(folder, problem):
    """Return our analysis of a problem, and CalculiX's figures for its deck."""
    with warnings.catch_warnings(action="ignore"):  # Many of these parts fail their checks.
        ours = pt.analyze(problem)
    return ours, CALCULIX["solve"](written(folder, deck_of_analysis(ours)))


def strip(*supports, **keys):
    mesh = fd.RectangleMesh(50, 4, 100, 8)
    return pt.Problem(mesh, supports, volume_fraction=0.5, **{"material": STEEL} | keys)


def cantilever_frequency(length, bending, mass, thrust):
    """Solve EI w⁗ + P w″ = m ω² w for a cantilever with a thrust P at its free end."""
    p = thrust * length**2 / bending

    def determinant(square):
        a, b = (np.sqrt(np.hypot(p / 2, square) + sign * p / 2) for sign in (-1, 1))
        both = (2 * square**2 + p**2) * np.cosh(a) * np.cos(b)
        return 2 * square**2 + both - p * square * np.sinh(a) * np.sin(b)

    return brentq(determinant, 0.01, 6) * np.sqrt(bending / mass) / length**2 / (2 * np.pi)


def reactions(folder):
    return CALCULIX["reactions_of"](folder / "a.inp")


@pytest.mark.full
def test_a_strip_buckles_sideways_at_eulers_load_and_flaps_slower_under_its_load(tmp_path):
    name = 'push, "hard"\n*STEP ü' + "x" * 200
    loads = pt.Load(2, pressure=2.0, case=name), pt.Load(2, force=(16, 0), case="pull")
    problem = strip(pt.Support(1), loads=loads, limits=pt.Limit(frequency=1))
    found = solved(tmp_path, problem, **PULLED)
    assert found["buckling"] == pytest.approx(np.pi**2 * 2e5 * 64 / 12 / 4e4 / 32, rel=0.02)
    assert found["max_displacement"] == pytest.approx(2 * 100 / 2e5, rel=0.01)
    beam = 1.875**2 / (2 * np.pi * 1e4) * np.sqrt(2e5 * 4 / 12 / 8e-9)
    assert found["frequency"] == pytest.approx(beam, rel=0.01)
    slower = cantilever_frequency(100, 2e5 * 64 / 12, 16 * 8e-9, 32)
    assert found["loaded_frequency"] == pytest.approx(slower, rel=0.01)
    text = (tmp_path / "a.inp").read_text("ascii")
    assert "NSET=LOAD_1_PUSH_HARD_STEP_XXX" in text and "NSET=LOAD_2_PULL\n" in text
    assert len(re.findall(r"^\*STEP", text, re.M)) == 6 and max(map(len, text.split("\n"))) < 132


def test_a_factor_far_under_one_is_not_passed_over(tmp_path):
    problem = strip(pt.Support(1), loads=pt.Load(2, force=(-1e4, 0)))
    found = solved(tmp_path, problem, buckling_checked=True, cases={"default": {"buckling": 0.03}})
    assert found["buckling"] == pytest.approx(np.pi**2 * 2e5 * 64 / 12 / 4e4 / 1e4, rel=0.02)


def test_a_mass_on_springs_has_its_frequency(tmp_path):
    stiff = replace(STEEL, young=2e9, model="plane-strain")
    keys = {"springs": pt.Spring(3, (50, 4e4)), "masses": pt.Mass(4, 2e-5), "material": stiff}
    found = solved(tmp_path, strip(goal="highest-frequency", **keys))
    assert 2 * np.pi * found["frequency"] == pytest.approx((50 / (2e-5 + 1.28e-5)) ** 0.5, rel=0.01)


@pytest.mark.full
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
    ours, found = both(tmp_path, problem)
    assert found["max_displacement"] == pytest.approx(ours.max_displacement, rel=0.01)
    assert found["max_stress"] == pytest.approx(ours.max_stress, rel=0.05)


@pytest.mark.full
def test_a_lever_with_every_kind_of_load_is_as_our_analysis_has_it(tmp_path, monkeypatch):
    """In CalculiX's linear modes no force swings with its pin or its lever, so here ours do not."""
    for terms in "turning_terms", "lever_terms":
        monkeypatch.setattr(f"firedrake_phasetop.physics.buckling.loaded.{terms}", lambda *_: [])
    plate = occ.WorkPlane().Rectangle(160, 12).Face() - occ.WorkPlane().Circle(8, 6, 3).Face()
    mesh = fd.Mesh(occ.OCCGeometry(plate, dim=2).GenerateMesh(maxh=2))
    pin, end, top = pt.FaceAt((11, 6)), pt.FaceAt((160, 6)), pt.Box((40, 12), (60, 12))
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
    ours, found = both(tmp_path, problem)
    assert found["max_displacement"] == pytest.approx(ours.max_displacement, rel=0.01)
    assert found["max_stress"] == pytest.approx(ours.max_stress, rel=0.05)
    printed = (tmp_path / "a.dat").read_text()
    factors = [table[0, 1] for table in CALCULIX["tables"]("B U C K L I N G", printed)]
    assert factors == pytest.approx([case["buckling"] for case in ours.cases.values()], rel=0.03)
    for own, theirs in CALCULIX["paired_reactions"](ours.figures(), tmp_path / "a.inp").values():
        assert theirs == pytest.approx(own, abs=0.005 * np.abs(own).max())


def test_a_plate_with_no_load_flaps_unless_it_is_braced(tmp_path):
    for braced, depth in (False, 2), (True, 8):
        problem = strip(
            pt.Support(1), goal="highest-frequency", material=replace(STEEL, braced=braced)
        )
        beam = cantilever_frequency(100, 2e5 * depth**2 / 12, 8e-9, 0)
        assert solved(tmp_path, problem) == {"frequency": pytest.approx(beam, rel=0.01)}


@pytest.mark.parametrize("braced", [False, True])
@pytest.mark.parametrize("thickness", [0.05, 40])
def test_a_plate_of_any_thickness_stretches_evenly_on_a_slanted_roller(thickness, braced, tmp_path):
    mesh, turn = fd.RectangleMesh(20, 2, 100, 8), np.array([[0.8, 0.6], [-0.6, 0.8]])
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ turn
    load = pt.Load(2, force=24 * thickness * turn[0], case="pull")
    material = replace(STEEL, thickness=thickness, braced=braced)
    problem = pt.Problem(mesh, pt.Support(1, "normal"), load, 0.5, material=material)
    found = solved(tmp_path, problem, **PULLED)
    assert found["max_stress"] == pytest.approx(3, rel=0.005)
    assert found["max_displacement"] == pytest.approx(3 * 100 / 2e5, rel=0.005)


@pytest.mark.parametrize("model", ["plane-stress", "plane-strain"])
def test_reactions_balance_the_loads_that_act_at_the_supports_too(model, tmp_path):
    supports = pt.Support(1, "x"), pt.Support(3, "y")  # They share a corner.
    loads = pt.Load(3, force=(5, -70), case="pull"), pt.Load(1, force=(40, 3), case="pull")
    keys = {"self_weight": (0.01, -0.02), "material": replace(STEEL, model=model)}
    solved(tmp_path, strip(*supports, loads=loads, **keys), **PULLED)
    (found,) = reactions(tmp_path)
    assert [*found[1], *found[2]] == pytest.approx([-45 - 16, 0, 0, 67 + 32], abs=0.01)


def lug(support, thickness=None, **keys):
    """Return a lug that is twice as wide as its bore, pulled to 1 MPa in its net section."""
    plate = occ.WorkPlane().MoveTo(-30, -10).Rectangle(30, 20).Face()
    plate += occ.WorkPlane().Circle(0, 0, 10).Face()
    plate -= occ.WorkPlane().Circle(0, 0, 5).Face()
    shape = occ.OCCGeometry(plate, dim=2) if thickness else occ.OCCGeometry(plate.Extrude(4))
    mesh, z = fd.Mesh(shape.GenerateMesh(maxh=2 if thickness else 4)), () if thickness else (2,)
    force = -10 * (thickness or 4), 0, 0
    keys = {
        "material": replace(STEEL, thickness=thickness) if thickness else pt.Material(2e5, 0.3),
        "loads": pt.Load(pt.FaceAt((-30, 0, *z)), force[: 2 + len(z)], case="pull"),
    } | keys
    pin = pt.Support(pt.FaceAt((0, 5, *z)), "normal", **support)
    return pt.Problem(mesh, pin, volume_fraction=0.5, **keys)


def hoop_stress(folder):
    """Return the greatest principal stress on the lug's bore, with no local mean."""
    points, _, sets = CALCULIX["mesh_of"]((folder / "a.inp").read_text())
    block = (folder / "a.frd").read_text().split(" -4  STRESS")[1].split("\n -3")[0]
    stress = CALCULIX["nodal"](block, len(points))[sets["SUPPORT_1"]]
    return np.linalg.eigvalsh(stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]).max()


@pytest.mark.full
@pytest.mark.parametrize("thickness", [0.5, 30, None])
def test_a_pin_only_pushes(thickness, tmp_path):
    """The peak is a cusp. In plane stress, a plain penalty method gives 2.61 with cells of 1% of
    the radius and 2.66 with 0.3%, which go to 2.7 as the root of their size.
    """
    solved(tmp_path, lug({}, thickness), **PULLED)
    assert hoop_stress(tmp_path) == pytest.approx(2.7, rel=0.01 if thickness else 0.05)
    assert reactions(tmp_path)[0][1][0] == pytest.approx(10 * (thickness or 4), rel=1e-3)


@pytest.mark.full
def test_a_bonded_pin_pulls_too(tmp_path):
    solved(tmp_path, lug({"bonded": True}, 30), **PULLED)
    assert hoop_stress(tmp_path) == pytest.approx(1.3, rel=0.1)


@pytest.mark.full
def test_a_bore_leaves_its_pin_when_warm_and_grips_it_when_cold(tmp_path):
    ring = occ.WorkPlane().Circle(0, 0, 10).Face() - occ.WorkPlane().Circle(0, 0, 5).Face()
    mesh = fd.Mesh(occ.OCCGeometry(ring, dim=2).GenerateMesh(maxh=1))
    pin = pt.Support(pt.FaceAt((0, 5)), "normal")
    grip = 2e5 * 1e-3 / (5 / 3 + 0.3)  # Lamé's pressure, of which the hoop stress is 5/3.
    for rise, hoop in (100, 0), (-100, 5 / 3 * grip):
        keys = {"temperature_changes": pt.TemperatureChange(rise, "pull")}
        keys["material"] = replace(STEEL, expansion=1e-5)
        solved(tmp_path, pt.Problem(mesh, pin, volume_fraction=0.5, **keys), **PULLED)
        assert hoop_stress(tmp_path) == pytest.approx(hoop, abs=0.01 * grip)


@pytest.mark.parametrize("listed", [False, True])
def test_half_a_plate_buckles_sideways_as_the_whole_does(listed, tmp_path):
    half = pt.Support(3, "normal", symmetry=None if listed else True)
    problem = strip(
        pt.Support(1), half, loads=pt.Load(2, force=(-16, 0)), material=replace(STEEL, poisson=0)
    )
    mirrors = [{"support": 2, "point": [0, 0], "normal": [0, -1]}] * listed
    found = solved(tmp_path, problem, mirrors=mirrors)
    assert found["buckling"] == pytest.approx(np.pi**2 * 2e5 * 64 / 12 / 4e4 / 16, rel=0.01)
    assert reactions(tmp_path) == [{1: pytest.approx([32, 0], abs=0.01)}]


@pytest.mark.full
def test_a_quarter_of_a_column_sways_as_the_whole_does(tmp_path):
    supports = pt.Support(1), pt.Support(3, "normal"), pt.Support(5, "z")
    keys = {"material": pt.Material(2e5, 0, density=8e-9), "limits": pt.Limit(frequency=1)}
    keys |= {"masses": pt.Mass(2, 1e-6), "loads": pt.Load(2, force=(-100, 0, 0))}
    problem = pt.Problem(fd.BoxMesh(12, 1, 1, 60, 3, 2), supports, volume_fraction=0.5, **keys)
    mirrors = [{"support": i + 1, "point": [0, 0, 0], "normal": -np.eye(3)[i]} for i in (1, 2)]
    found, bending = solved(tmp_path, problem, mirrors=mirrors), 2e5 * 6 * 4**3 / 12
    assert found["buckling"] == pytest.approx(np.pi**2 * bending / 4 / 60**2 / 400, rel=0.01)
    moving = 4e-6 + 33 / 140 * 8e-9 * 60 * 24  # Rayleigh's share of the beam's own mass.
    assert 2 * np.pi * found["frequency"] == pytest.approx(
        (3 * bending / 60**3 / moving) ** 0.5, 0.01
    )


@pytest.mark.full
def test_a_plane_of_symmetry_that_cannot_be_mirrored_still_lets_a_plate_deflect(tmp_path):
    """Gravity crosses it in one case, but the other may still be that of a half."""
    keys = {"loads": pt.Load(2, force=(-16, 0)), "material": replace(STEEL, poisson=0)}
    shock = pt.Acceleration((0, -100), "shock")
    problem = strip(pt.Support(1), pt.Support(3, "normal"), accelerations=shock, **keys)
    (ours, found), euler = both(tmp_path, problem), np.pi**2 * 2e5 * 64 / 12 / 4e4 / 16
    assert [found["buckling"], ours.buckling] == pytest.approx([euler, euler], rel=0.01)
    assert "Mirrored" not in (tmp_path / "a.inp").read_text()


def warm_strip():
    """A plate between two clamps, with a mass on it. Heat and a moving support push it."""
    keys = {"temperature_changes": pt.TemperatureChange(30, "a"), "limits": pt.Limit(frequency=1)}
    keys |= {"masses": pt.Mass(pt.Box((40, 8), (60, 8)), 5e-6)}
    moving = pt.Support(2, None, (-0.004, 0), "a")
    return strip(pt.Support(1), moving, material=replace(STEEL, expansion=1e-5), **keys)


def half_strip():
    keys = {"loads": pt.Load(2, force=(-300, 0)), "limits": pt.Limit(frequency=1)}
    material = replace(STEEL, braced=True)
    return strip(pt.Support(1), pt.Support(3, "normal"), material=material, **keys)


def link(d, cases):
    """A link between two pins. It is bent in one case, warm in one, and pushed by a pin in one."""
    face = occ.WorkPlane().MoveTo(-10, -6).Rectangle(90, 12).Face()
    for x in 0, 70:
        face -= occ.WorkPlane().Circle(x, 0, 3).Face()
    shape = occ.OCCGeometry(face.Extrude(4)) if d == 3 else occ.OCCGeometry(face, dim=2)
    moved = {"displacement": (-0.15, 0, 0)[:d], "case": "pushed"} if "pushed" in cases else {}
    supports = [
        pt.Support(pt.FaceAt((0, 3, 2)[:d]), "normal"),
        pt.Support(pt.FaceAt((70, 3, 2)[:d]), "normal", **moved),
        *[pt.Support(pt.FaceAt((-10, 0, 2)), "z")] * (d == 3),
    ]
    material = STEEL if d == 2 else pt.Material(2e5, 0.3, density=8e-9)
    return pt.Problem(
        fd.Mesh(shape.GenerateMesh(maxh=2 * d - 2)),
        supports,
        [pt.Load(pt.FaceAt((30, 6, 2)[:d]), (0, -100, 0)[:d], case="bent")] * ("bent" in cases),
        0.5,
        material=replace(material, expansion=1e-5),
        temperature_changes=[pt.TemperatureChange(30, "warm")] * ("warm" in cases),
        limits=pt.Limit(frequency=1),
    )


def sprung_lug():
    end = pt.FaceAt((-30, 0))
    keys = {"springs": pt.Spring(end, (1e5, 3e3)), "loads": pt.Load(end, (6e3, 4))}
    return lug({}, 2, limits=pt.Limit(frequency=1), **keys)


@pytest.mark.parametrize(
    "make",
    [
        half_strip,
        pytest.param(warm_strip, marks=pytest.mark.full),
        pytest.param(sprung_lug, marks=pytest.mark.full),
        pytest.param(lambda: link(2, ["bent", "pushed"]), marks=pytest.mark.full, id="plate-link"),
        pytest.param(lambda: link(3, ["warm"]), marks=pytest.mark.full, id="solid-link"),
    ],
)
def test_calculix_finds_every_figure_of_our_analysis(make, tmp_path):
    ours, found = both(tmp_path, make())
    pairs = CALCULIX["paired"](ours := ours.figures(), found)
    assert len(pairs) == 5 and ("mirrors" in ours) == (make is half_strip)
    for name, (own, theirs) in pairs.items():
        assert theirs == pytest.approx(own, rel=0.05), name
    forces = np.array([*CALCULIX["paired_reactions"](ours, tmp_path / "a.inp").values()])
    assert forces[:, 1] == pytest.approx(forces[:, 0], abs=0.005 * np.abs(forces).max())


@pytest.mark.full
def test_a_case_that_topples_the_part_has_no_step_for_its_modes(tmp_path):
    problem = lug({}, 2)
    figures = {"buckling_checked": True, "cases": {"pull": {"buckling": 0.0}}}
    text = written(tmp_path, deck_of(analysis(problem), figures)).read_text()
    assert "topple" in text and "*BUCKLE" not in text


@pytest.mark.full
def test_a_plate_that_stands_on_a_spring_flaps_as_our_analysis_has_it(tmp_path):
    ours, found = both(tmp_path, strip(springs=pt.Spring(1, (2e4, 2e4)), goal="highest-frequency"))
    assert ours.frequencies[0] < 0.9 * cantilever_frequency(100, 2e5 * 4 / 12, 8e-9, 0)
    assert found["frequency"] == pytest.approx(ours.frequencies[0], rel=0.02)


def test_a_body_force_stretches_a_bar(tmp_path):
    keys = {"body_force": (0.02, 0), "material": replace(STEEL, poisson=0)}
    found = solved(
        tmp_path, strip(pt.Support(1), loads=pt.Load(2, (16, 0), case="pull"), **keys), **PULLED
    )
    assert found["max_displacement"] == pytest.approx((100 + 0.02 * 100**2 / 2) / 2e5, rel=0.005)
    assert reactions(tmp_path) == [{1: pytest.approx([-48, 0], abs=0.01)}]


@pytest.mark.full
def test_a_load_and_a_support_act_on_faces_inside_the_part(tmp_path):
    blocks = [occ.WorkPlane().MoveTo(x, 0).Rectangle(30, 8).Face() for x in (0, 30, 60)]
    shape = occ.Glue(blocks)
    for edge in shape.edges:
        edge.name = {30: "held", 60: "pulled"}.get(round(edge.center[0]), "outside")
    mesh = fd.Mesh(occ.OCCGeometry(shape, dim=2).GenerateMesh(maxh=4))
    load, material = pt.Load("pulled", (16, 0), case="pull"), replace(STEEL, poisson=0)
    problem = pt.Problem(mesh, pt.Support("held"), load, 0.5, material=material)
    found = solved(tmp_path, problem, **PULLED)
    assert found["max_displacement"] == pytest.approx(30 / 2e5, rel=0.005)
    assert reactions(tmp_path) == [{1: pytest.approx([-16, 0], abs=0.01)}]


def test_the_script_takes_the_reports_mean_in_each_ball(tmp_path):
    """The stress falls linearly from 100 at x = 0, so its mean over half a disc is known."""
    deck = deck_of(analysis(strip(pt.Support(1), loads=pt.Load(2, (1, 0)))), {})
    x, cells = deck.points, deck.cells
    mean = 100 - 4 * 4 / (3 * np.pi)
    peak = partial(CALCULIX["peak_stress"], 100 - x[:, 0], x, cells)
    assert peak([]) == 100 and peak([(0, 4, 1)]) == 100  # The corners are over two radii away.
    assert peak([(0, 4, 4)]) == pytest.approx(mean, abs=0.02)
    assert peak([(0, 4, 4), (1, 8, 0.1)]) == 100  # A node goes by its nearest ball alone.
    write_deck(tmp_path / "a.inp", replace(deck, balls=np.array([[0.0, 4, 1.5]])))
    assert "\n** Ball: 0, 4, 1.5\n" in (tmp_path / "a.inp").read_text()


def test_heat_crosses_the_void_too(tmp_path):
    material = pt.Material(conductivity=4, void_conductivity=0.5, thickness=2)
    heats = pt.Heat(2, 3.2), pt.Heat(within=pt.Box((0, 0), (20, 8)), power=8)
    keys = {"temperatures": pt.Temperature(1, 20), "void": pt.Box((61, 0), (100, 8))}
    found = solved(tmp_path, strip(goal="coolest", material=material, heats=heats, **keys))
    rise = 3.2 / 16 * (61 / 4 + 39 / 0.5) + 8 / 16 * 10 / 4
    assert found["max_temperature"] - 20 == pytest.approx(rise, rel=0.005)


@pytest.mark.full
def test_a_slanted_bar_in_space_stretches_freely_on_its_roller(tmp_path):
    mesh = fd.BoxMesh(10, 2, 2, 40, 4, 4)
    turn = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ turn
    load, material = pt.Load(2, force=32 * turn[0], case="pull"), pt.Material(1e3, 0.3)
    problem = pt.Problem(mesh, pt.Support(1, "normal"), load, 0.5, material=material)
    found = solved(tmp_path, problem, **PULLED)
    assert found["max_stress"] == pytest.approx(2, rel=0.02)
    assert found["max_displacement"] == pytest.approx(2 * 40 / 1e3, rel=0.01)


def test_what_a_deck_cannot_say_is_refused_by_name_when_it_is_written(tmp_path):
    mesh, turn = fd.RectangleMesh(20, 2, 100, 8), np.array([[0.8, 0.6], [-0.6, 0.8]])
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ turn
    supports = pt.Support(1), pt.Support(3, "normal", symmetry=True)
    keys = {"material": STEEL, "springs": pt.Spring(2, (5, 0))}
    problem = pt.Problem(mesh, supports, pt.Load(2, turn[0]), 0.5, **keys)
    deck = deck_of(analysis(problem), {})
    with pytest.raises(InputError, match=r"spring\[1\] has a slanted mirror image"):
        write_deck(tmp_path / "a.inp", deck)
    with pytest.raises(InputError, match="load 1 is not joined"):
        write_deck(tmp_path / "a.inp", replace(deck, items=tuple(deck.of("load")), mirrors=()))
    assert not list(tmp_path.iterdir())


@pytest.mark.parallel
def test_the_decks_loads_have_their_totals_on_any_ranks():
    loads = pt.Load(pt.Box((31, 8), (52, 8)), (3, -4), moment=50), pt.Load(3, pressure=0.5)
    formulation = analysis(strip(pt.Support(1), loads=loads))
    deck = formulation.design.comm.bcast(deck_of(formulation, {}))
    for load, force, moment in zip(deck.of("load"), [(3, -4), (0, 100)], (-140, 5000), strict=True):
        (x, y), forces = deck.points[load.nodes].T, load.values
        assert forces.sum(axis=0) == pytest.approx(force, abs=1e-9)
        assert x @ forces[:, 1] - y @ forces[:, 0] == pytest.approx(moment, rel=1e-3)
    nodes = deck.points[deck.cells]
    areas = np.linalg.det(nodes[:, 1:3] - nodes[:, :1]) / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(800)
    assert nodes[:, 3:] == pytest.approx((nodes[:, :3] + nodes[:, [1, 2, 0]]) / 2)


@pytest.mark.parallel
def test_the_decks_restraints_and_attachments_lie_in_their_places_on_any_ranks():
    supports = [
        pt.Support(1, None, (0.01, 0), "moved"),
        pt.Support(3, "normal", symmetry=True),
    ]
    keys = {"springs": pt.Spring(2, (50, 0)), "masses": pt.Mass(4, 2e-5)}
    problem = strip(*supports, accelerations=pt.Acceleration((100, 0)), **keys)
    formulation = analysis(problem)
    deck = formulation.design.comm.bcast(deck_of(formulation, {}))
    x, y = deck.points.T
    places = {"support": x == 0, "move": x == 0, "plane": y == 0, "hinge": (x == 0) | (y == 0)}
    for kind, flags in (places | {"spring": x == 100, "mass": y == 8}).items():
        assert {*np.concatenate([a.nodes for a in deck.of(kind)])} == {*np.flatnonzero(flags)}, kind
    totals = {"spring": [50, 0], "mass": 2e-5, "body": [2e-3, 0], "volume": 1600}
    for kind, total in totals.items():
        assert sum(a.values.sum(axis=0) for a in deck.of(kind)) == pytest.approx(total), kind


@pytest.mark.parallel
@pytest.mark.full
def test_the_decks_pins_and_heats_lie_in_their_places_on_any_ranks():
    formulation = analysis(lug({}, 2))
    deck = formulation.design.comm.bcast(deck_of(formulation, {}))
    (pin,), radii = deck.of("pin"), np.linalg.norm(deck.points, axis=1)
    assert sorted(pin.nodes) == np.flatnonzero(radii < 5.0001).tolist()
    assert pin.values == pytest.approx(-(deck.points / radii[:, None])[pin.nodes], abs=1e-4)
    keys = {"temperatures": pt.Temperature(1, 20), "heats": pt.Heat(2, 3.2)}
    problem = strip(goal="coolest", material=pt.Material(conductivity=4), **keys)
    formulation = analysis(problem)
    deck = formulation.design.comm.bcast(deck_of(formulation, {}))
    (sink, heat), x = deck.of("temperature", "heat"), deck.points[:, 0]
    assert {*sink.nodes} == {*np.flatnonzero(x == 0)} and {*sink.values} == {20}
    assert x[heat.nodes] == pytest.approx(100) and heat.values.sum() == pytest.approx(3.2)
