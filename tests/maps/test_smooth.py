"""The map from the phase field to the density."""

import firedrake as fd
import numpy as np
import pytest
from problems import cantilever, nodal, value
from pytest import approx

from firedrake_phasetop import Box, InputError, optimize
from firedrake_phasetop.responses.goals import response_of
from firedrake_phasetop.solvers.screened import ScreenedLaplacian


@pytest.mark.parallel
@pytest.mark.parametrize("dimension", [2, 3])
def test_a_cosine_is_damped_as_the_screened_equation_says(dimension):
    mesh = (
        fd.RectangleMesh(40, 2, 1, 0.05) if dimension == 2 else fd.BoxMesh(40, 2, 2, 1, 0.05, 0.05)
    )
    wave = nodal(mesh, lambda x, *_: np.cos(np.pi * x))
    space, values = wave.function_space(), wave.dat.data_ro
    mass = fd.assemble(3 * fd.TestFunction(space) * fd.dx).dat.data_ro
    blur = ScreenedLaplacian(space, fd.Constant(3), mass, 0.5)
    assert blur.solve(mass * values) == approx(values / (1 + (0.5 * np.pi) ** 2), abs=3e-3)
    blur.destroy()


@pytest.mark.parallel
@pytest.mark.parametrize("seed", range(3))
def test_any_phase_field_gives_a_density_with_the_bounds_and_the_budget(seed):
    kept = {"solid": [Box((0, 0), (0.2, 1))], "void": [Box((1, 0.4), (1.2, 0.6))]}
    problem = cantilever(smoothing=0.1, **kept)
    response = response_of(problem, problem.mesh)
    design, (lower, upper) = response.design, response.design.bounds
    response.shaping.apply(np.random.default_rng(seed).uniform(lower, upper))
    rho = response.density.dat.data_ro
    assert np.all((lower <= rho) & (rho <= upper))
    assert design.comm.allreduce(design.mass @ rho) == approx(1, rel=1e-12)
    response.destroy()


def test_the_figures_are_those_of_the_density_and_not_of_the_thinned_one():
    result = optimize(cantilever(smoothing=0.04), levels=2)
    plain = value(cantilever(), lambda *x: result.density.dat.data_ro, result.mesh)
    assert result.converged and result.compliance == approx(plain)


def test_the_published_optimizer_takes_no_smoothing():
    with pytest.raises(InputError, match="smoothing needs the projected method"):
        optimize(cantilever(smoothing=0.1), "flow")
