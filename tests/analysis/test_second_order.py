"""What loads do as the part moves: on a lever, as a fluid, near buckling, and against springs."""

from dataclasses import replace
from math import pi, tan

import firedrake as fd
import pytest
from netgen import occ
from pytest import approx
from scipy.optimize import brentq

from firedrake_phasetop import (
    InputError,
    Limit,
    Load,
    Mass,
    Material,
    Problem,
    Spring,
    Support,
    analyze,
)

pytestmark = pytest.mark.usefixtures("small_analysis")

E, RHO, LENGTH, WIDTH = 210e3, 7.85e-9, 200, 10
CLAMP = Support(3)


def post(loads, thickness=20, supports=CLAMP, **more):
    """A steel post along y. Its foot is side 3, and its top side 4."""
    material = Material(E, 0, "plane-stress", thickness, density=RHO, strength=355)
    mesh = fd.RectangleMesh(2, 40, WIDTH, LENGTH)
    return Problem(mesh, supports, loads, material=material, units="mm", **more)


def rigidity(thickness):
    """EI, for bending across the thinner side."""
    return E * WIDTH * thickness * min(WIDTH, thickness) ** 2 / 12


@pytest.mark.parallel
@pytest.mark.parametrize("thickness, kind", [(20, "in-plane"), (4, "sideways")])
def test_a_force_on_a_lever_buckles_a_post_sooner(thickness, kind):
    """With a rigid lever as long as the post, kL tan kL = 1."""
    found = analyze(post(Load(4, (0, -100), at=(WIDTH / 2, 2 * LENGTH)), thickness))
    root = brentq(lambda x: x * tan(x) - 1, 0.1, 1.5)
    assert found.buckling == approx(root**2 * rigidity(thickness) / LENGTH**2 / 100, rel=0.02)
    assert found.buckling_kind == kind


@pytest.mark.full
def test_a_force_on_a_lever_buckles_a_solid_post_sooner():
    mesh, load = fd.BoxMesh(1, 2, 20, WIDTH, 20, LENGTH), Load(6, (0, 0, -100), at=(5, 10, 400))
    found = analyze(Problem(mesh, Support(5), load, material=Material(E, 0)))
    assert found.buckling == approx(0.8603**2 * rigidity(20) / LENGTH**2 / 100, rel=0.02)


@pytest.mark.parallel
@pytest.mark.parametrize("push, passed", [(18_000, False), (6_000, True)])
def test_a_beam_column_fails_if_its_second_order_stress_yields(push, passed):
    """The moment at the foot is H tan(kL) / k, and the tip moves by H (tan kL − kL) / (P k)."""
    found, kl = analyze(post(Load(4, (200, -push)))), LENGTH * (push / rigidity(20)) ** 0.5
    case, axial, bending = found.cases["default"], push / 200, 200 * LENGTH / (20 * 100 / 6)
    stress = (axial + bending * tan(kl) / kl) / (axial + bending)
    assert case["stress_amplification"] == approx(stress, rel=0.03)
    assert case["displacement_amplification"] == approx(3 * (tan(kl) - kl) / kl**3, rel=0.03)
    assert found.verdict.names("failed") == ([] if passed else ["linearity"])


def test_a_limit_holds_for_the_second_order_figure():
    """At 6 kN the tip moves by 1.38 times H L³ / 3 E I, which is 1.52 mm."""
    found = analyze(post(Load(4, (200, -6000)), limits=Limit(max_displacement=1.8)))
    assert found.max_displacement < 1.8 and found.verdict.names("failed") == ["limit 1"]
    assert found.limits[0]["value"] == approx(1.38 * 1.524, rel=0.02)


@pytest.mark.full
@pytest.mark.parallel
def test_a_quarter_of_a_ring_buckles_under_a_fluid_at_3ei_over_r_cubed():
    outer, inner = (occ.Circle((0, 0), radius).Face() for radius in (102, 98))
    outer.edges.name, box = "wet", occ.WorkPlane().Rectangle(200, 200).Face()
    box.edges.name = "cuts"
    mesh = fd.Mesh(occ.OCCGeometry((outer - inner) * box, dim=2).GenerateMesh(maxh=2))
    material = Material(E, 0, "plane-stress", 1, braced=True)
    cuts, water = Support("cuts", "normal", symmetry=True), Load("wet", pressure=1)
    found = analyze(Problem(mesh, cuts, water, material=material))
    assert found.buckling == approx(3 * E * 4**3 / 12 / (100**2 * 102), rel=0.03)


@pytest.mark.full
def test_a_spring_neither_props_a_plate_nor_clamps_it():
    load = Load(4, (0, -100))
    propped = analyze(post(load, 4, springs=Spring(4, (1e-3, 0))))
    assert propped.buckling == approx(pi**2 * rigidity(4) / (2 * LENGTH) ** 2 / 100, rel=0.02)
    # On a bed of stiffness k, it tips as a rigid body when P L is k t² / 12.
    bedded = analyze(post(load, 4, supports=[], springs=Spring(3, (1e3, 1e3))))
    assert bedded.buckling == approx(1e3 * 4**2 / 12 / LENGTH / 100, rel=0.02)


def test_a_carried_mass_has_its_weight_if_the_part_has():
    heavy = {"self_weight": (0, -9810 * RHO), "masses": Mass(4, 0.1), "limits": Limit(frequency=1)}
    (foot,) = analyze(post([], **heavy)).cases["default"]["reactions"]
    assert foot["force"][1] == approx(9810 * (0.1 + RHO * WIDTH * LENGTH * 20), rel=1e-4)


@pytest.mark.parametrize("slip", ["strength", "limit", "weight"])
def test_a_bare_figure_that_cannot_be_real_is_no_pass(slip):
    sound = post(Load(4, (0, 100)))
    changes = {
        "strength": {"material": replace(sound.material, strength=355e6)},
        "limit": {"limits": Limit(stress=250e6)},
        "weight": {"self_weight": (0, -9.81 * RHO)},
    }
    assert analyze(replace(sound, **changes[slip])).verdict.names("not made") == ["units"]


def test_a_mirror_that_the_weight_crosses_is_refused():
    supports = [CLAMP, Support(1, "x", symmetry=True)]
    with pytest.raises(InputError, match=r"support\[2\] is a plane of symmetry, but a weight"):
        analyze(post([], supports=supports, self_weight=(9810 * RHO, 0)))
