"""Heat conduction against closed forms, and its estimator against true errors."""

import firedrake as fd
import numpy as np
import pytest
from problems import heat_sink, nodal, slope, solved, value
from pytest import approx

from firedrake_phasetop import Box, Heat, InputError, Material, Problem, Temperature, optimize
from firedrake_phasetop.responses.goals import formulate

WHOLE = Box((0, 0), (2, 1))


def bar(temperatures, heats, **changes):
    """2 x 1 and 3 thick, with a conductivity of 5."""
    material = Material(conductivity=5, void_conductivity=0.5, thickness=3)
    parts = {"temperatures": temperatures, "heats": heats, "material": material} | changes
    return Problem(fd.RectangleMesh(8, 4, 2, 1), volume_fraction=0.5, goal="coolest", **parts)


@pytest.mark.parallel
@pytest.mark.parametrize("density, conductivity", [(1, 5), (0.5, 0.5 + 4.5 / 8)])
def test_heat_flows_along_a_bar_by_fouriers_law(density, conductivity):
    problem = bar([Temperature(1, 20)], [Heat(2, 7)])
    formulation, compliance = solved(problem, lambda *x: density)
    rise = 7 * 2 / (conductivity * 3)
    x = problem.mesh.coordinates.dat.data_ro[:, 0]
    assert formulation.state.temperatures[0].dat.data_ro == approx(20 + rise * x / 2)
    assert compliance == approx(7 * (20 + rise))


@pytest.mark.parallel
def test_an_evenly_heated_bar_between_two_temperatures():
    """T is a line plus a parabola, whose mean is PL/(12κA). P2 is exact."""
    problem = bar([Temperature(1, 50), Temperature(2, -10)], [Heat(within=WHOLE, power=90)])
    assert value(problem, degree=2) == approx(90 * (20 + 90 * 2 / (12 * 5 * 3)))


def test_cases_add_up_with_their_weights():
    heats = [Heat(2, 1, "a"), Heat(2, 2, "a"), Heat(2, 5, "b")]
    problem = bar([Temperature(1)], heats, weights={"b": 4})
    assert value(problem) == approx((3**2 + 4 * 5**2) * 2 / 15)


@pytest.mark.parametrize("solver", ["cholesky", "gamg"])
def test_a_block_heated_within(solver):
    problem = Problem(
        fd.BoxMesh(4, 3, 3, 2, 1, 3),
        volume_fraction=0.5,
        goal="coolest",
        material=Material(conductivity=5),
        temperatures=[Temperature(1)],
        heats=[Heat(within=Box((0, 0, 0), (2, 1, 3)), power=6)],
    )
    assert value(problem, degree=2, parameters={"pc_type": solver}) == approx(36 * 2 / (3 * 15))


@pytest.mark.full
@pytest.mark.parametrize("dimension, sizes", [(2, (8, 16, 32)), (3, (6, 9, 14))])
def test_a_manufactured_temperature_converges_and_the_estimator_follows(dimension, sizes):
    rows = []
    for n in sizes:
        mesh = fd.UnitSquareMesh(n, n) if dimension == 2 else fd.UnitCubeMesh(n, n, n)
        problem = Problem(
            mesh,
            volume_fraction=0.5,
            goal="coolest",
            material=Material(conductivity=2, void_conductivity=0.2),
            temperatures=[Temperature(1), Temperature(2)],
            heats=[Heat(3, 1)],
        )
        x, formulation = fd.SpatialCoordinate(mesh), formulate(problem, mesh)
        exact = fd.sin(fd.pi * x[0]) * fd.cos(fd.pi * x[dimension - 1])
        flux = (0.2 + 1.8 * (0.4 + 0.3 * x[0] + 0.2 * x[1]) ** 3) * fd.grad(exact)
        heat = formulation.model.cases[0].heat
        heat.on_facets.assign(0)
        heat.on_cells.project(-fd.div(flux))
        formulation.restore(nodal(mesh, lambda x, y, *z: 0.4 + 0.3 * x + 0.2 * y), {})
        formulation.value()
        error = formulation.state.temperatures[0] - exact
        squares = [fd.assemble(fd.inner(e, e) * fd.dx(degree=6)) for e in (error, fd.grad(error))]
        rows.append(np.sqrt([*squares, formulation.residuals().sum()]))
    rates = [-slope(sizes, column) for column in np.transpose(rows)]
    assert rates == approx([2, 1, 1], abs=0.13)


def test_an_exact_temperature_has_no_residual():
    formulation, _ = solved(bar([Temperature(1, 20)], [Heat(2, 7)]))
    assert formulation.residuals().sum() < 1e-20


def test_the_zero_of_the_scale_does_not_matter():
    sink = Box((0, 0.25), (0, 0.75))
    celsius, kelvin = (
        optimize(heat_sink(temperatures=[Temperature(sink, t)]), levels=2) for t in (0, 273)
    )
    assert kelvin.density.dat.data_ro == approx(celsius.density.dat.data_ro, abs=1e-7)
    assert kelvin.compliance == approx(celsius.compliance + 273)
    assert kelvin.temperature.dat.data_ro == approx(celsius.temperature.dat.data_ro + 273)


@pytest.mark.parallel
@pytest.mark.parametrize(
    "changes, message",
    [
        ({"heats": [Heat(Box((0, 0.25), (0, 0.75)), 1)]}, "never feels it"),
        ({"void": [Box((0, 0), (0.2, 1))]}, r"temperature\[1\] lies wholly on kept void"),
        ({"heats": [Heat(within=Box((5, 5), (6, 6)), power=1)]}, r"heat\[1\].in"),
    ],
)
def test_heat_that_has_no_effect_or_no_way_out_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        optimize(heat_sink(**changes))
