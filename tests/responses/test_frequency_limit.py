"""The optimizer feels each mode that the verdict reads: sideways, mirrored and under load."""

from math import pi

import firedrake as fd
import pytest
from problems import LIGHTEST, TIP, cantilever, mount
from pytest import approx

from firedrake_phasetop import Box, Limit, Load, Mass, Material, Problem, Support, optimize
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

PLATE = Material(1e4, 0.3, "plane-stress", 0.3, density=1)
MIRRORED = [Support(1), Support(3, "y")]
PLAIN = {"beta": 0, "gamma": 0.1, "smoothing": 0.1, "material": PLATE}

GRADIENTS = {
    "frequency": lambda: mount(3, supports=MIRRORED, **PLAIN),
    "loaded frequency": lambda: cantilever(
        3,
        supports=MIRRORED,
        loads=[Load(2, (-1, 0))],
        masses=[Mass(2, 0.1)],
        limits=[Limit(frequency=0.1)],
        **PLAIN,
    ),
}


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("term", GRADIENTS)
def test_the_gradient_of_a_mirrored_plate_is_right(term):
    formulation = first_formulation(GRADIENTS[term]())
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert term in {check.term for check in checks}
    assert all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_lightest_plate_is_sized_for_its_sideways_mode():
    """As a strip of width b, it has 2πf = √(E b t³ / 4 m L³), but for its own mass."""
    width = 4 * 10 * 2**3 * (2 * pi * 0.08) ** 2 / (1e4 * 0.3**3)
    parts = {"masses": [Mass(TIP, 10)], "limits": [Limit(frequency=0.08)], "loads": ()}
    result = optimize(cantilever(material=PLATE, **parts, **LIGHTEST), max_vertices=900)
    (limit,) = result.limits
    assert result.feasible and limit["mode"] == "sideways"
    # The best taper needs 8/9 of a strip's material.
    assert result.part.volume == approx(8 / 9 * 2 * 0.3 * width, rel=0.15)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_lightest_strut_meets_its_frequency_under_its_load():
    mesh, top = fd.RectangleMesh(8, 24, 1, 3, diagonal="crossed"), Box((0.375, 3), (0.625, 3))
    problem = Problem(
        mesh,
        Support(3),
        Load(top, (0, -6)),
        goal="lightest",
        material=Material(1e4, 0.3, "plane-stress", 1, density=1, braced=True),
        masses=Mass(top, 20),
        limits=[Limit(frequency=0.1)],
    )
    result = optimize(problem, max_vertices=1200)
    (limit,) = result.limits
    assert result.feasible and limit["active"] and limit["case"] == "default"
    assert limit["value"] < 0.95 * result.as_built["frequencies"][0]
