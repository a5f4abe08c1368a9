"""`analyze` against closed forms, and reactions against statics."""

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from problems import cantilever
from pytest import approx

from firedrake_phasetop import (
    Box,
    Disc,
    Heat,
    Limit,
    Load,
    Mass,
    Material,
    Point,
    Problem,
    Spring,
    Support,
    Temperature,
    analyze,
)
from firedrake_phasetop.solvers import options

PLATE = Material(model="plane-stress")


def quarter(shape, size):
    """Mesh what a shape has in the first quadrant, with rollers on the axes."""
    face = shape * occ.Rectangle(1e3, 1e3).Face()
    face.edges.Min(occ.X).name, face.edges.Min(occ.Y).name = "left", "bottom"
    mesh = fd.Mesh(occ.OCCGeometry(face, dim=2).GenerateMesh(maxh=size))
    return mesh, [Support("left", "x"), Support("bottom", "y")]


def disc(radius, name):
    face = occ.Circle((0, 0), radius).Face()
    face.edges.name = name
    return face


@pytest.mark.parametrize("matrix", [True, pytest.param(False, marks=pytest.mark.parallel)])
def test_a_strip_under_pressure_is_a_beam_and_its_load_hides_nothing(matrix, monkeypatch):
    """On two rollers, it has 3 p L² / 4 h² at mid-span, and sags by 5 p L⁴ / 32 E h³."""
    monkeypatch.setitem(options.FITTED_P2, 2, options.FITTED_P2[2] * matrix)
    mesh, ends = fd.RectangleMesh(100, 2, 1000, 18), [Support(1, "y"), Support(2, "y")]
    found = analyze(
        Problem(mesh, ends, [Load(4, pressure=0.1)], material=PLATE, limits=[Limit(99)])
    )
    assert found.max_stress == approx(0.075 * 1000**2 / 18**2, rel=0.01)
    assert found.max_displacement == approx(0.5 * 1000**4 / 32 / 18**3, rel=0.01)
    assert found.limits[0]["value"] == found.max_stress and not found.limits[0]["met"]
    for reaction in found.cases["default"]["reactions"]:
        assert reaction["force"] == approx([0, 50], abs=0.05)


@pytest.mark.full
def test_a_cantilever_in_3d_is_a_beam():
    """Its tip sags by 4 F L³ / E b h³. With no Poisson's ratio, shear adds 3 h² / 5 L²."""
    mesh, material = fd.BoxMesh(20, 2, 2, 20, 1, 1), Material(poisson=0, density=2)
    found = analyze(Problem(mesh, [Support(1)], [Load(2, (0, 0, -1))], material=material))
    assert found.max_displacement == approx(4 * 20**3 * (1 + 0.6 / 400), rel=0.01)
    assert found.max_stress == approx(6 * 20, rel=0.03) and found.mass == approx(40)
    (reaction,) = found.cases["default"]["reactions"]
    assert [*reaction["force"], *reaction["moment"]] == approx([0, 0, 1, 0, -20, 0], abs=1e-3)


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("drawn", [True, False])
def test_the_stress_at_a_round_hole_is_kirschs(drawn):
    """The hole is in the CAD, or is kept void. The plate is wide enough to add under 0.3%."""
    plate = occ.Rectangle(30, 25).Face()
    plate.edges.Max(occ.X).name = "end"
    mesh, rollers = quarter(plate - disc(1, "hole") if drawn else plate, 3)
    void = [] if drawn else [Disc((0, 0), 1)]
    found = analyze(Problem(mesh, rollers, [Load("end", pressure=-1)], material=PLATE, void=void))
    assert found.max_stress == approx(3, rel=0.01)
    assert found.max_stress_at == approx([0, 1], abs=0.1)


def test_a_ring_under_pressure_is_lames():
    """With radii of 1 and 2, the bore has stresses of 5/3 round it and −1 across it."""
    mesh, rollers = quarter(disc(2, "rim") - disc(1, "bore"), 0.3)
    found = analyze(Problem(mesh, rollers, [Load("bore", pressure=1)], material=PLATE))
    assert found.max_stress == approx(7 / 3, rel=0.01)
    assert found.max_displacement == approx(5 / 3 + 0.3, rel=0.01)


def test_the_mean_at_a_small_support_counts_and_the_raw_peak_is_given_apart():
    """A force F on a width w has a stress of F / w, which no mean may hide."""
    foot, loads = Box((0.495, 0), (0.505, 0)), [Load(4, force=(0, -1))]
    found = analyze(Problem(fd.UnitSquareMesh(10, 10), [Support(foot)], loads, material=PLATE))
    assert 1 / 0.01 < found.max_stress < found.max_singular_stress
    assert found.max_stress_at == approx([0.5, 0], abs=0.015)


@pytest.mark.full
@pytest.mark.parallel
def test_a_hole_near_the_clamp_of_a_long_tie_counts():
    """Heywood's factor for a hole of 0.3 of the width is 2 + 0.7³, on the net section."""
    tie = occ.Rectangle(4000, 20).Face()
    tie.edges.Min(occ.X).name, tie.edges.Max(occ.X).name = "wall", "end"
    mesh = fd.Mesh(occ.OCCGeometry(tie - occ.Circle((30, 10), 3).Face(), dim=2).GenerateMesh())
    found = analyze(Problem(mesh, [Support("wall")], [Load("end", pressure=-1)], material=PLATE))
    assert found.max_stress == approx((2 + 0.7**3) / 0.7, rel=0.02)


@pytest.mark.parallel
def test_the_stress_on_a_small_clamped_bore_counts_in_full():
    """A torque T on a disc shears it by T / 2 π r², which is √3 times that to von Mises."""
    mesh = fd.Mesh(occ.OCCGeometry(disc(50, "rim") - disc(1, "bore"), dim=2).GenerateMesh())
    found = analyze(Problem(mesh, [Support("bore")], [Load("rim", moment=1)], material=PLATE))
    assert found.max_stress == approx(np.sqrt(3) / (2 * np.pi), rel=0.02)
    assert found.max_singular_stress is None


@pytest.mark.parallel
@pytest.mark.parametrize("x, y", [(0, 0), (0, 10), (10, 10), (10, -0.5)])
def test_points_on_a_slender_beam_are_hinges(x, y):
    """It sags by 5 p L⁴ / 32 E h³. They are at corners, on faces, inside, and just outside."""
    hinges = [Support(Point((x, y))), Support(Point((1000 - x, y)), "y")]
    mesh, loads = fd.RectangleMesh(100, 2, 1000, 20), [Load(4, pressure=1)]
    found = analyze(Problem(mesh, hinges, loads, material=PLATE))
    assert found.max_displacement == approx(5 * (1000 - 2 * x) ** 4 / 32 / 20**3, rel=0.05)


def test_a_column_between_two_points_is_eulers():
    """With hinges at both ends, it buckles at π² E I / L²."""
    hinges = [Support(Point((5, 5, 0))), Support(Point((5, 5, 600)), "xy")]
    mesh, steel = fd.BoxMesh(2, 2, 60, 10, 10, 600), Material(young=210e3)
    found = analyze(Problem(mesh, hinges, [Load(6, (0, 0, -1))], material=steel))
    assert found.buckling == approx(np.pi**2 * 210e3 * 10**4 / 12 / 600**2, rel=0.05)


@pytest.mark.parallel
@pytest.mark.parametrize("seed", range(4))
def test_the_reactions_balance_each_case_and_sum_over_the_faces(seed):
    random = np.random.default_rng(seed)
    places = [[2, random.uniform(0.2, 0.8)], [random.uniform(0.5, 1.5), 1]]
    forces, moment, weight = random.normal(size=(2, 2)), random.normal(), random.normal(size=2)
    bolts = [Box((0, 0), (0, 0.2)), Box((0, 0.8), (0, 1))]
    problem = cantilever(
        supports=[Support(bolts), Support(Box((0.8, 0), (1.2, 0)), "y")],
        springs=[Spring(Box((1.8, 0), (2, 0)), (0.1, 0.2))],
        loads=[Load(Point(p), f, moment=moment, case=c) for p, f, c in zip(places, forces, "ab")],
        self_weight=weight,
        weights={"b": 3},
    )

    def about_origin(centre, force, moment=0):
        return np.array([*force, moment + centre[0] * force[1] - centre[1] * force[0]])

    def summed(reactions):
        return sum(about_origin(r["centre"], r["force"], r["moment"]) for r in reactions)

    for case, place, force in zip(analyze(problem).cases.values(), places, forces):
        applied = about_origin(place, force, moment) + about_origin((1, 0.5), 2 * weight)
        assert summed(case["reactions"]) == approx(-applied, abs=1e-3 * np.abs(applied).max())
        bolted, roller, _ = case["reactions"]
        assert [face["centre"][1] for face in bolted["faces"]] == approx([0.1, 0.9])
        assert summed(bolted["faces"]) == approx(summed([bolted]))
        assert roller["force"][0] == approx(0, abs=1e-5)


@pytest.mark.full
@pytest.mark.parametrize("matrix", [True, pytest.param(False, marks=pytest.mark.parallel)])
def test_the_highest_temperature_may_be_in_heated_void(matrix, monkeypatch):
    """The solid half rises by 3/8, and the void by 1/8 over its conductivity."""
    monkeypatch.setitem(options.FITTED_P2, 2, options.FITTED_P2[2] * matrix)
    problem = Problem(
        fd.UnitSquareMesh(8, 8, diagonal="crossed"),
        goal="coolest",
        temperatures=[Temperature(1, 20)],
        heats=[Heat(within=Box((0, 0), (1, 1)), power=1)],
        material=Material(conductivity=1, void_conductivity=0.01),
        void=[Box((0.5, 0), (1, 1))],
    )
    assert analyze(problem).max_temperature - 20 == approx(3 / 8 + 100 / 8, rel=0.01)


@pytest.mark.parametrize("matrix", [True, False])
def test_a_beam_with_a_mass_swings_as_rayleigh_says(matrix, monkeypatch):
    """ω² = 3 E I / L³ (M + 33 m / 140)."""
    monkeypatch.setitem(options.FITTED_P2, 2, options.FITTED_P2[2] * matrix)
    mesh, material = fd.RectangleMesh(40, 2, 20, 1), Material(model="plane-stress", density=1)
    parts = {"masses": [Mass(2, 30)], "material": material, "goal": "highest-frequency"}
    found = analyze(Problem(mesh, [Support(1)], **parts))
    squared = 0.25 / 20**3 / (30 + 33 * 20 / 140)
    assert found.frequencies[0] == approx(np.sqrt(squared) / (2 * np.pi), rel=0.01)
