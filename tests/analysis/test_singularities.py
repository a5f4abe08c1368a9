"""The stress that counts at sharp corners and small supports, and what the verdict says of it."""

import re

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from pytest import approx

from firedrake_phasetop import Box, Limit, Load, Material, Point, Problem, Support, analyze
from firedrake_phasetop.analysis import settling
from firedrake_phasetop.physics.buckling import loaded

PLATE = Material(model="plane-stress")


def ell(size, fillet=0.0, **changes):
    """Return an L with legs 40 wide, that hangs from its top and is pushed down at its toe."""
    wire = occ.WorkPlane().Line(100).Rotate(90).Line(40).Rotate(90).Line(60 - fillet)
    wire = wire.Arc(fillet, -90) if fillet else wire.Rotate(-90)
    face = wire.Line(60 - fillet).Rotate(90).Line(40).Close().Face()
    face.edges.Max(occ.Y).name, face.edges.Max(occ.X).name = "top", "toe"
    mesh = fd.Mesh(occ.OCCGeometry(face, dim=2).GenerateMesh(maxh=size))
    return Problem(mesh, [Support("top")], [Load("toe", (0, -100))], material=PLATE, **changes)


@pytest.mark.parallel
def test_a_sharp_corner_has_one_figure_on_any_mesh(monkeypatch):
    coarse = analyze(ell(20))
    assert coarse.corner["at"] == approx([40, 40]) and coarse.corner["made_by"] == "domain"
    assert coarse.corner["radius"] == approx(2, rel=0.02)
    assert 1.5 * coarse.max_stress < coarse.max_singular_stress
    assert 0 < abs(coarse.changes["max_displacement"]) < 0.005
    monkeypatch.setitem(settling.SETTLED, 2, 1e-5)
    assert analyze(ell(3)).max_stress == approx(coarse.max_stress, rel=0.015)


@pytest.mark.parametrize("share", [0.99, 0.8])
def test_the_fillet_that_the_verdict_names_would_do(share):
    limits = [Limit(stress=share * analyze(ell(20)).max_stress)]
    with pytest.warns(match="sharp inner corner which your domain"):
        (reason,) = analyze(ell(20, limits=limits)).verdict.objections
    fillet = float(re.search(r"A fillet of radius ([\d.]+) would do", reason)[1])
    rounded = analyze(ell(20, fillet, limits=limits))
    assert rounded.corner is None and 0.8 < rounded.limits[0]["ratio"] < 1


@pytest.mark.parametrize("room", [60, 1200])
def test_two_bolts_have_their_bearing_stress_in_a_plate_of_any_size(room):
    """Each 5 mm hole in the 3 mm plate holds 7 kN."""
    plate = occ.Rectangle(room, room).Face()
    plate.edges.Max(occ.X).name = "end"
    for y in room / 3, 2 * room / 3:
        hole = occ.Circle((20, y), 2.5).Face()
        hole.edges.name = "bolts"
        plate -= hole
    mesh = fd.Mesh(occ.OCCGeometry(plate, dim=2).GenerateMesh())
    material = Material(model="plane-stress", thickness=3, braced=True)
    found = analyze(Problem(mesh, [Support("bolts")], [Load("end", (14e3, 0))], material=material))
    assert found.max_stress == approx(7000 / 15, rel=0.03)


@pytest.mark.parametrize("held", [Box((0, -2), (0, 2)), Point((0, 0), 4)], ids=["box", "point"])
def test_a_small_support_has_one_stress_in_a_domain_of_any_size(held):
    def stress(room):
        mesh = fd.RectangleMesh(12, 12, room, room / 2, originY=-room / 2)
        return analyze(Problem(mesh, [Support(held)], [Load(2, (8, 0))], material=PLATE)).max_stress

    assert 8 / 4 < stress(1000) == approx(stress(100), rel=0.03)


@pytest.mark.full
@pytest.mark.parallel
def test_a_bolt_with_a_washers_face_has_one_row_of_reactions():
    bar = occ.Box((0, 0, 0), (80, 24, 6))
    bar.faces.Max(occ.X).name = "end"
    for x in 12, 36:
        seat = occ.Cylinder((x, 12, 5), occ.Z, r=7, h=2)
        seat.faces.Min(occ.Z).name = "washers"
        bore = occ.Cylinder((x, 12, -1), occ.Z, r=3, h=8)
        bore.faces.name = "bores"
        bar = bar - seat - bore
    mesh = fd.Mesh(occ.OCCGeometry(bar).GenerateMesh(maxh=10))
    found = analyze(Problem(mesh, [Support(["bores", "washers"])], [Load("end", (0, 0, -1))]))
    faces = found.cases["default"]["reactions"][0]["faces"]
    assert [face["centre"][0] for face in faces] == approx([12, 36], abs=0.05)
    assert np.sum([face["force"] for face in faces], axis=0) == approx([0, 0, 1], abs=1e-3)


@pytest.mark.full
@pytest.mark.parametrize("large", [False, True])
def test_a_thin_fin_on_a_stout_block_buckles_at_eulers_load(large, monkeypatch):
    """Linear elements lock in the fin. With ν = 0 it is a column with a free end."""
    monkeypatch.setattr(loaded, "needs_no_matrix", lambda _: large)
    shape = occ.Box((0, 0, 0), (60, 20, 10)) + occ.Box((45, 5, 10), (45.5, 15, 110))
    shape.faces.Min(occ.Z).name, shape.faces.Max(occ.Z).name = "base", "tip"
    mesh, material = fd.Mesh(occ.OCCGeometry(shape).GenerateMesh()), Material(2e5, 0)
    found = analyze(Problem(mesh, [Support("base")], [Load("tip", (0, 0, -1))], material=material))
    assert found.buckling == approx(np.pi**2 * 2e5 * 10 * 0.5**3 / 12 / 200**2, rel=0.02)


@pytest.mark.full
def test_a_stout_block_has_no_wrinkle_for_a_factor():
    mesh, material = fd.BoxMesh(4, 4, 2, 20, 20, 10), Material(2e5)
    held, load = Support(Box((5, 5, 0), (15, 15, 0))), Load(6, (0, 0, -1000))
    found = analyze(Problem(mesh, [held], [load], material=material))
    assert found.buckling is None and "so stout" in found.buckling_note and found.verdict.passed


def test_a_short_neck_between_stout_blocks_has_at_least_its_force_over_its_area():
    def block(x, y, length, height):
        return occ.WorkPlane().MoveTo(x, y).Rectangle(length, height).Face()

    shape = block(0, 0, 100, 40) + block(100, 19, 3, 2) + block(103, 0, 37, 40)
    shape.edges.Min(occ.X).name, shape.edges.Max(occ.X).name = "wall", "end"
    mesh = fd.Mesh(occ.OCCGeometry(shape, dim=2).GenerateMesh())
    found = analyze(Problem(mesh, [Support("wall")], [Load("end", (600, 0))], material=PLATE))
    assert found.max_stress > 600 / 2 and found.corner["radius"] == approx(2 / 20, rel=0.03)


@pytest.mark.full
@pytest.mark.parametrize("treatment", ["MakeFillet", "MakeChamfer"])
def test_small_rounds_on_a_bars_outer_edges_raise_no_stress(treatment):
    """At its root it has 6 F L / b h² = 150, and a little more for what its edges have lost."""
    bar = occ.Box((0, 0, 0), (100, 20, 10))
    bar = getattr(bar, treatment)([edge for edge in bar.edges if edge.mass > 99], 0.7)
    bar.faces.Min(occ.X).name, bar.faces.Max(occ.X).name = "wall", "end"
    mesh = fd.Mesh(occ.OCCGeometry(bar).GenerateMesh(maxh=8))
    found = analyze(Problem(mesh, [Support("wall")], [Load("end", (0, 0, -500))]))
    assert 150 < found.max_stress < 158 and found.volume == approx(bar.mass, rel=2e-4)
