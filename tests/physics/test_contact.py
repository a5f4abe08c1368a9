"""A pin only pushes."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from problems import solved
from pytest import approx

from firedrake_phasetop import (
    Acceleration,
    Box,
    InputError,
    Limit,
    Load,
    Mass,
    Material,
    Problem,
    Support,
    TemperatureChange,
    analyze,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.physics.elasticity import pinned
from firedrake_phasetop.solvers import options
from firedrake_phasetop.verification.gradients import check_design

E = 2e5
PLATE = Material(E, 0.3, "plane-stress", 1, braced=True)


def lug(*loads, size=2.0, comm=fd.COMM_WORLD, **more):
    """It is twice as wide as its bore, and its head is round."""
    bore = occ.Circle((0, 0), 5).Face()
    bore.edges.name = "bore"
    plate = occ.WorkPlane().MoveTo(0, -10).Rectangle(60, 20).Face()
    plate.edges.Max(occ.X).name = "end"
    plate += occ.Circle((0, 0), 10).Face()
    mesh = fd.Mesh(occ.OCCGeometry(plate - bore, dim=2).GenerateMesh(maxh=size), comm=comm)
    return Problem(mesh, Support("bore", "normal"), loads, 0.5, **{"material": PLATE} | more)


def ring(support, **more):
    hole, disc = (occ.Circle((0, 0), radius).Face() for radius in (1, 2))
    hole.edges.name, disc.edges.name = "bore", "rim"
    mesh = fd.Mesh(occ.OCCGeometry(disc - hole, dim=2).GenerateMesh(maxh=0.15))
    material = Material(E, 0, "plane-stress", expansion=1e-5)
    return Problem(mesh, support, volume_fraction=0.5, material=material, **more)


@pytest.mark.parallel
@pytest.mark.parametrize("assembled", [10**9, 0])
@pytest.mark.usefixtures("small_analysis")
def test_a_lug_on_a_pin_has_nearly_the_stress_of_a_cosine_load(assembled, monkeypatch):
    """That is about three times the net section's. A real pin keeps the bore round, for less."""
    monkeypatch.setitem(options.FITTED_P2, 2, assembled)
    problem = lug(Load("end", (1000, 0)))
    found = analyze(problem)
    assert 0.85 * 3 * 100 < found.max_stress < 3 * 100
    assert np.abs(found.max_stress_at) == approx([0, 5], abs=0.5)
    assert found.cases["default"]["reactions"][0]["force"] == approx([-1000, 0], abs=1)
    bush = analyze(replace(problem, supports=Support("bore", "normal", bonded=True)))
    assert bush.max_stress < 0.6 * found.max_stress


@pytest.mark.parallel
@pytest.mark.parametrize("kept", [1, 4])
def test_each_case_has_its_own_contact(kept, monkeypatch):
    """By Lamé, with ν = 0: pressed, u = A (r − 1/r); pulled, the bore leaves the pin."""
    monkeypatch.setattr(pinned, "KEPT", kept)
    loads = [Load("rim", pressure=5, case="pressed"), Load("rim", pressure=-5, case="pulled")]
    state = solved(ring(Support("bore", "normal"), loads=loads))[0].state
    rim = 25 * 4 * np.pi / E * np.array([1.2, 10 / 3])
    assert state.works == approx(rim, rel=0.01)
    bonded = solved(ring(Support("bore", "normal", bonded=True), loads=loads))[0].state
    assert bonded.works == approx([rim[0]] * 2, rel=0.01)


@pytest.mark.usefixtures("small_analysis")
def test_a_ring_shrinks_onto_its_pin_but_swells_off_it():
    changes = [TemperatureChange(100, "hot"), TemperatureChange(-100, "cold")]
    found = analyze(ring(Support("bore", "normal"), temperature_changes=changes)).cases
    hoop = E * 1e-3  # With ν = 0, and the pressure is 3/5 of it.
    assert found["cold"]["max_stress"] == approx(hoop * np.sqrt(1 + 0.6 + 0.36), rel=0.02)
    assert found["hot"]["max_stress"] < 1e-3 * hoop


@pytest.mark.usefixtures("small_analysis")
def test_a_load_that_lifts_the_part_off_its_saddle_is_refused():
    saddle = Support(Box((1, -5.1), (5.1, 5.1)), "normal")
    problem = replace(lug(Load("end", (1000, 0))), supports=saddle)
    with pytest.raises(InputError, match=r"support\[1\] is a pin.*takes the part off it"):
        solved(problem)
    assert "contact" in analyze(problem).verdict.names("failed")
    assert (
        "lifted_off" not in analyze(replace(problem, loads=Load("end", (-1, 0)))).cases["default"]
    )


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_a_solid_lug_has_the_plates_compliance():
    block = occ.Box((0, -10, 0), (60, 10, 4)) + occ.Cylinder((0, 0, 0), occ.Z, r=10, h=4)
    block.faces.Max(occ.X).name = "end"
    bore = occ.Cylinder((0, 0, 0), occ.Z, r=5, h=4, mantle="bore")
    mesh = fd.Mesh(occ.OCCGeometry(block - bore).GenerateMesh(maxh=3))
    load, material = Load("end", (4000, 0, 0)), Material(E, 0)
    solid = analyze(Problem(mesh, Support("bore", "normal"), load, material=material))
    plate = analyze(lug(Load("end", (1000, 0)), material=replace(PLATE, poisson=0)))
    assert solid.compliance == approx(4 * plate.compliance, rel=0.02)


@pytest.mark.full
@pytest.mark.parallel
def test_the_gradient_is_right_with_a_pin_that_moves_and_heat():
    problem = lug(
        Load("end", (900, -300), case="a"),
        Load("end", (-500, 0), case="b"),
        size=5.0,
        material=replace(PLATE, expansion=1e-5),
        temperature_changes=[TemperatureChange(-20, "a"), TemperatureChange(30, "b")],
        beta=1e-3,
        gamma=2,
    )
    supports = [Support("bore", "normal", (0, 0.01), "a"), Support(Box((30, 10), (40, 10)))]
    formulation = first_formulation(replace(problem, supports=supports))
    x = formulation.design.mesh.coordinates.dat.data_ro
    checks = check_design(formulation, 0.6 + 0.3 * np.sin(x[:, 0] / 7), "")
    assert all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_a_mass_that_hangs_on_a_pin_vibrates_as_its_sag_says():
    """A mass on a spring has ω² = g / δ."""
    hung = {"masses": Mass("end", 1.0), "accelerations": Acceleration((1000, 0))}
    material = replace(PLATE, density=1e-12, braced=True)
    problem = lug(material=material, limits=Limit(frequency=1), **hung)
    problem = replace(problem, supports=[*problem.supports, Support("end", "y")])
    case = analyze(problem).cases["default"]
    sag = case["compliance"] / 1000
    assert case["frequency"] == approx((1000 / sag) ** 0.5 / (2 * np.pi), rel=0.02)
