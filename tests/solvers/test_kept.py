"""Our conjugate gradients, and the preconditioner that is kept from design to design."""

from itertools import islice

import numpy as np
import pytest
from mpi4py import MPI
from problems import block, nodal, solved, value
from pytest import approx

from firedrake_phasetop import refine
from firedrake_phasetop.solvers import kept, options
from firedrake_phasetop.solvers.descent import descend


@pytest.mark.parametrize("seed", range(3))
def test_descent_reports_the_work_less_the_error_and_ends_in_n_steps(seed):
    generator = np.random.default_rng(seed)
    root, (b, x) = generator.normal(size=(6, 6)), generator.normal(size=(2, 6))
    matrix = root @ root.T + np.eye(6)
    exact = np.linalg.solve(matrix, b)
    steps = descend(MPI.COMM_SELF, matrix.dot, lambda r: r / matrix.diagonal(), b, x)
    for work, gain in islice(steps, 6):
        assert gain >= 0 and work == approx(b @ exact - (x - exact) @ matrix @ (x - exact))
    assert x == approx(exact)


def test_descent_ends_on_a_matrix_that_is_not_definite():
    assert not list(descend(MPI.COMM_SELF, np.negative, np.copy, np.ones(3), np.zeros(3)))


def tube(radius):
    return lambda x, y, z: np.clip(6 * (np.hypot(y - 0.5, z - 0.5) - radius) + 0.5, 1e-3, 1)


@pytest.fixture
def small_is_large(monkeypatch):
    monkeypatch.setitem(options.KEPT_FROM, 3, 0)
    monkeypatch.setitem(options.DIRECT_LIMIT, 3, 800)


@pytest.mark.parallel
@pytest.mark.parametrize("refinements", [0, 2])
def test_a_kept_preconditioner_follows_a_changing_design(refinements, small_is_large):
    problem = block(4)
    mesh = refine(refine(problem.mesh)) if refinements else problem.mesh
    formulation = solved(problem, mesh=mesh)[0]
    for radius in (0.1, 0.2, 0.35, 0.2):
        formulation.density.assign(nodal(mesh, tube(radius)))
        exact = value(problem, tube(radius), mesh, parameters={"pc_type": "lu"})
        assert exact * (1 - 1e-4) < formulation.value(1e-6) < exact * (1 + 1e-10)
        assert 0 < formulation.state._system._kept.iterations < kept.MOST
    formulation.destroy()


@pytest.mark.parallel
def test_a_solve_that_it_gives_up_is_finished_by_the_usual_solver(small_is_large, monkeypatch):
    monkeypatch.setattr(kept, "MOST", 1)
    problem = block(4)
    formulation = solved(problem)[0]
    formulation.density.assign(nodal(problem.mesh, tube(0.35)))
    assert formulation.value(1e-7) == approx(value(problem, tube(0.35)), rel=1e-9)
    assert not formulation.state.warnings
    formulation.destroy()
