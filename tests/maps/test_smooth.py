"""The map from the phase field to the density."""

from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from netgen import occ
from problems import cantilever, nodal, value
from pytest import approx
from scipy.special import logit

from firedrake_phasetop import Box, InputError, optimize
from firedrake_phasetop.maps.filter import Filter, wall_height
from firedrake_phasetop.maps.passive import boundary_angles, inner_corners
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.solvers.screened import ScreenedLaplacian
from firedrake_phasetop.spaces.design import design_space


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
    formulation = formulate(problem, problem.mesh)
    design, (lower, upper) = formulation.design, formulation.design.bounds
    formulation.chain.apply(np.random.default_rng(seed).uniform(lower, upper))
    rho = formulation.density.dat.data_ro
    assert np.all((lower <= rho) & (rho <= upper))
    assert design.comm.allreduce(design.mass @ rho) == approx(1, rel=1e-12)
    formulation.destroy()


def test_the_figures_are_those_of_the_density_and_not_of_the_thinned_one():
    result = optimize(cantilever(smoothing=0.04), levels=2)
    plain = value(cantilever(), lambda *x: result.density.dat.data_ro, result.mesh)
    assert result.converged and result.compliance == approx(plain)


def test_the_published_optimizer_takes_no_smoothing():
    with pytest.raises(InputError, match="smoothing needs the projected method"):
        optimize(cantilever(smoothing=0.1), "flow")


def test_a_walls_height_is_that_of_two_passes_of_the_filter():
    mesh = fd.RectangleMesh(800, 1, 2, 0.01, comm=fd.COMM_SELF)
    design = design_space(replace(cantilever(), mesh=mesh), mesh)
    x = mesh.coordinates.dat.data_ro[:, 0]
    z = Filter(design, 0.05, passes=2).apply(1.0 * (abs(x - 1) < 0.10125))
    assert wall_height(np.ptp(x[z > 0.5]) + 0.0025, 0.05) == approx(logit(z.max()), abs=0.03)


@pytest.mark.parallel
@pytest.mark.parametrize("dimension", [2, 3])
def test_only_the_inner_corner_of_an_angle_is_found(dimension):
    shape = occ.Rectangle(2, 2).Face() - occ.MoveTo(1, 1).Rectangle(1, 1).Face()
    shape = shape if dimension == 2 else shape.Extrude(1)
    mesh = fd.Mesh(occ.OCCGeometry(shape, dim=dimension).GenerateMesh(maxh=0.3))
    design = design_space(replace(cantilever(), mesh=mesh), mesh)
    found = inner_corners(design, boundary_angles(design))
    x, y, *z = mesh.coordinates.dat.data_ro.T
    inside = abs(z[0] - 0.5) < 0.49 if z else True
    assert np.array_equal(found, (np.hypot(x - 1, y - 1) < 1e-9) & inside)
    assert mesh.comm.allreduce(found.sum()) > 0
