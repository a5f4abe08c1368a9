"""Modes that a simpler model would miss: sideways, under load, across a mirror, and toppling."""

from dataclasses import replace
from math import pi

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from pytest import approx
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

from firedrake_phasetop import (
    Box,
    FaceAt,
    InputError,
    Limit,
    Load,
    Material,
    Problem,
    Spring,
    Support,
    analyze,
)
from firedrake_phasetop.solvers import options

pytestmark = pytest.mark.usefixtures("small_analysis")

E, RHO, LENGTH = 210e3, 7.85e-9, 200
ANY = [Limit(frequency=1)]


def steel(thickness, braced=False, poisson=0.0):
    return Material(E, poisson, "plane-stress", thickness, density=RHO, braced=braced)


def strip(height, thickness, supports, force=None, braced=False, **more):
    """A strip along x, with any force on its far end. Its sides are 1 to 4."""
    loads = [Load(2, force)] if force else []
    more = {"goal": "stiffest" if force else "highest-frequency", "loads": loads} | more
    mesh = fd.RectangleMesh(40, 2, LENGTH, height)
    return Problem(mesh, supports, material=steel(thickness, braced), **more)


def hertz(root, depth):
    """A beam's frequency, from a root of its characteristic equation."""
    return root**2 / (2 * pi * LENGTH**2) * depth * (E / RHO / 12) ** 0.5


def euler(depth, width, length=2 * LENGTH):
    return pi**2 * E * width * depth**3 / 12 / length**2


def loaded_root(share):
    """The lowest root of a cantilever that bears a share of Euler's load at its end."""
    k2 = share * pi**2 / 4

    def determinant(root):
        a, b = np.sqrt(np.hypot(k2 / 2, root**2) + np.array([-k2, k2]) / 2)
        even = (2 * root**4 + k2**2) * np.cosh(a) * np.cos(b)
        return 2 * root**4 + even - k2 * a * b * np.sinh(a) * np.sin(b)

    return brentq(determinant, 0.1, 3)


@pytest.mark.parallel
@pytest.mark.parametrize("assembled", [10**9, pytest.param(0, marks=pytest.mark.full)])
def test_a_plate_flaps_unless_it_is_braced(assembled, monkeypatch):
    monkeypatch.setitem(options.FITTED_P2, 2, assembled)
    problem = strip(8, 2, [Support(1)], limits=[Limit(frequency=100)])
    found = analyze(problem)
    assert found.frequencies[:2] == approx([hertz(1.8751, 2), hertz(1.8751, 8)], rel=0.005)
    assert found.verdict.names("failed") == ["limit 1"] and "sideways" in found.warnings[0]
    braced = analyze(replace(problem, material=steel(2, braced=True)))
    assert braced.frequencies[0] == approx(hertz(1.8751, 8), rel=0.005) and braced.verdict.passed


@pytest.mark.parallel
@pytest.mark.parametrize("depth, braced", [(8, True), (2, False)])
def test_a_limit_on_the_frequency_holds_under_each_cases_loads(depth, braced):
    shares = {"push": 0.7, "pull": -1, "crush": 1.2}
    critical = euler(depth, 16 / depth)
    loads = [Load(2, (-share * critical, 0), case=name) for name, share in shares.items()]
    limits = [Limit(frequency=0.7 * hertz(1.8751, depth))]
    problem = strip(8, 2, [Support(1)], braced=braced, loads=loads[:2], limits=limits)
    found = analyze(problem)
    for name in "push", "pull":
        expected = hertz(loaded_root(shares[name]), depth)
        assert found.cases[name]["frequency"] == approx(expected, rel=0.01)
    (limit,) = found.limits
    assert (limit["value"], limit["case"]) == (found.cases["push"]["frequency"], "push")
    assert found.verdict.names("failed") == ["limit 1"]
    assert analyze(replace(problem, loads=loads[2:])).limits[0]["value"] == 0


@pytest.mark.parallel
@pytest.mark.parametrize("symmetry, angle", [(None, 0), (True, 0), (None, 0.5)])
def test_half_a_strip_has_the_modes_of_the_whole(symmetry, angle):
    turn = Rotation.from_rotvec((0, 0, angle)).as_matrix()[:2, :2]
    supports, half = [Support(1), Support(3, "normal", symmetry=symmetry)], euler(8, 2) / 4
    problem = strip(4, 2, supports, tuple(turn @ (-half, 0)), braced=True, limits=ANY)
    problem.mesh.coordinates.dat.data[:] = problem.mesh.coordinates.dat.data_ro @ turn.T
    found = analyze(problem)
    assert found.buckling == approx(2, rel=0.01)
    assert found.frequencies[0] == approx(hertz(1.8751, 8), rel=0.005)
    assert found.cases["default"]["frequency"] == approx(hertz(loaded_root(0.5), 8), rel=0.01)
    assert found.mirrors[0]["normal"] == approx(turn @ (0, -1))


@pytest.mark.parallel
def test_a_mirror_does_not_hold_a_plate_flat_but_a_real_roller_does():
    def factor(symmetry):
        supports = [Support(1), Support(3, "y", symmetry=symmetry)]
        return analyze(strip(20, 2, supports, (-euler(2, 20) * 2, 0)))

    doubted = factor(None)
    assert [doubted.buckling, factor(True).buckling] == approx([0.5, 0.5], rel=0.01)
    assert "symmetry = false" in doubted.warnings[-1]
    # A long flange that is hinged along one edge buckles at G t³/b. A free end is a bit weaker.
    flange = E / 2 * 2**3 / 20 / (euler(2, 20) * 2)
    assert 0.9 * flange < factor(False).buckling < flange


@pytest.mark.full
def test_a_quarter_of_a_solid_column_has_the_factor_of_the_whole():
    supports = [Support(1), Support([3, 5], "normal")]
    mesh, load = fd.BoxMesh(24, 1, 1, 100, 2, 1.5), Load(2, (-euler(3, 4, 200) / 4, 0, 0))
    found = analyze(Problem(mesh, supports, load, material=Material(E, 0)))
    assert found.buckling == approx(1, rel=0.02)


@pytest.mark.parametrize("braced, depth", [(True, 8), (False, 2)])
def test_half_a_free_link_buckles_between_its_ends_and_does_not_topple(braced, depth):
    force = (-euler(depth, 16 / depth), 0)
    found = analyze(strip(8, 2, [Support(1, "x", symmetry=True)], force, braced))
    assert found.buckling == approx(1, rel=0.01)


@pytest.mark.full
def test_the_rigid_motions_of_a_whole_beam_on_rollers_are_not_its_modes():
    """Its ends slide. The mirror is at x = 0, so it is twice as long."""
    supports = [Support(1, "x", symmetry=True), Support(2, "y")]
    found = analyze(strip(4, 2, supports, braced=True))
    assert found.frequencies[:3] == approx(hertz(pi / 2 * np.arange(1, 4), 4), rel=0.005)


@pytest.mark.parametrize(
    "support, weight",
    [(Support(Box((0, 0), (100, 0)), "y"), None), (Support(3, "y"), (0, -1e-6))],
)
def test_a_roller_on_part_of_a_face_or_under_gravity_is_no_mirror(support, weight):
    problem = strip(4, 2, [Support(1), support], (-1, 0), braced=True, self_weight=weight)
    assert not analyze(problem).mirrors


def test_a_support_that_is_no_plane_of_symmetry_cannot_be_called_one():
    with pytest.raises(InputError, match=r"support\[2\].symmetry"):
        analyze(strip(4, 2, [Support(1), Support(3, "x", symmetry=True)], (0, 1)))
    with pytest.raises(InputError, match="symmetry: a plane"):
        Support(3, symmetry=True)


def pivoted(*loads, bores=(), **more):
    """A bar from x = −100 to 100, on a pin at its middle."""
    face = occ.WorkPlane().MoveTo(-100, -12).Rectangle(200, 24).Face()
    for x, y in (0, 0), *bores:
        face -= occ.WorkPlane().Circle(x, y, 4).Face()
    mesh = fd.Mesh(occ.OCCGeometry(face, dim=2).GenerateMesh(maxh=6))
    return Problem(mesh, Support(FaceAt((4, 0)), "normal"), loads, material=steel(20, True), **more)


END = FaceAt((100, 0))


@pytest.mark.parallel
def test_a_pendulum_topples_if_it_is_pushed_unless_a_spring_holds_it():
    pushed = pivoted(Load(END, (-1000, 0)), limits=[Limit(buckling=3)])
    found = analyze(pushed)
    assert (found.buckling, found.buckling_kind, found.limits[0]["value"]) == (0, "toppling", 0)
    assert found.verdict.names("failed") == ["limit 1", "buckling"]
    assert analyze(replace(pushed, loads=Load(END, (1000, 0)))).verdict.passed
    sprung = analyze(replace(pushed, springs=Spring(END, (0, 40))))
    assert sprung.buckling == approx(40 * 100 / 1000, rel=0.01)


@pytest.mark.full
@pytest.mark.parametrize("height, topples", [(6, True), (0, False), (-6, False)])
def test_a_balance_topples_if_its_weights_hang_above_its_pivot(height, topples):
    bores = [(-80, height), (80, height)]
    weights = [Load(FaceAt((x + 4, y)), bearing=(0, -500)) for x, y in bores]
    assert (analyze(pivoted(*weights, bores=bores)).buckling == 0) == topples


@pytest.mark.full
def test_a_strut_between_two_pins_is_as_long_as_from_axis_to_axis():
    face = occ.WorkPlane().MoveTo(0, -2).Rectangle(LENGTH, 4).Face()
    for x in 0, LENGTH:
        face += occ.WorkPlane().Circle(x, 0, 10).Face()
        face -= occ.WorkPlane().Circle(x, 0, 6).Face()
    mesh = fd.Mesh(occ.OCCGeometry(face, dim=2).GenerateMesh(maxh=2))
    eye, material = FaceAt((LENGTH + 6, 0)), steel(20, True)
    supports, load = (
        Support(FaceAt((-6, 0)), "normal"),
        Load(eye, bearing=(-euler(4, 20, LENGTH), 0)),
    )
    found = analyze(Problem(mesh, supports, load, springs=Spring(eye, (0, 100)), material=material))
    assert found.buckling == approx(1, rel=0.02)


def test_the_links_of_a_bell_crank_keep_it_from_toppling():
    links = [Load(FaceAt((x + 4, 0)), bearing=(-10 * x, -500)) for x in (-80, 80)]
    assert analyze(pivoted(*links, bores=[(-80, 0), (80, 0)])).verdict.passed
