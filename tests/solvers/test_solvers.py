"""The default preconditioner, the solvers that take over from it, and their clean-up."""

import firedrake as fd
import numpy as np
import petsctools
import pytest
from layouts import random_solid
from problems import block, cantilever, solved
from pytest import approx

from firedrake_phasetop import (
    Load,
    Problem,
    SolveError,
    Support,
    analyze,
    optimize,
    reanalyze,
    refine,
)
from firedrake_phasetop.solvers import linear, options

FAILING = {"pc_type": "mg", "ksp_max_it": 1}


@pytest.mark.parametrize("refinements", [0, 2], ids=["algebraic", "geometric"])
@pytest.mark.parametrize("seed", range(2))
def test_the_preconditioner_is_positive_definite_on_any_design(seed, refinements):
    problem, generator = block(2 if refinements else 3), np.random.default_rng(seed)
    mesh = refine(refine(problem.mesh)) if refinements else problem.mesh
    parameters = {"pc_type": "mg", "pc_gamg_coarse_eq_limit": 50}
    density = generator.choice([1e-2, 0.3, 1], mesh.num_vertices())
    ksp = solved(problem, lambda *x: density, mesh, parameters=parameters)[0].state._system.ksp
    matrix = ksp.getOperators()[0].convert("dense", fd.PETSc.Mat())
    cycle = matrix.duplicate()
    ksp.pc.matApply(matrix, cycle)
    # With smoothers that contract, no eigenvalue of the preconditioned matrix is outside (0, 1].
    values = np.linalg.eigvals(cycle.getDenseArray()).real
    assert ksp.pc.getMGLevels() > 1 and values.min() > 0 and values.max() < 1 + 1e-6


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("seed", [0, 1])
def test_a_random_solid_goes_past_the_change_to_multigrid(seed, monkeypatch):
    monkeypatch.setitem(options.DIRECT_LIMIT, 3, 2700)
    result = optimize(random_solid(seed, bricks=200), levels=3, max_vertices=1700)
    last = result.levels[-1]
    assert result.converged and not result.warnings and 3 * last.vertices > 2700
    density = result.density.dat.data_ro
    _, exact = solved(result.problem, lambda *x: density, result.mesh, parameters={"pc_type": "lu"})
    assert result.compliance == approx(exact, rel=1e-3)


@pytest.mark.parallel
@pytest.mark.parametrize("limit, rescuer", [(10**6, "Cholesky"), (0, "algebraic multigrid")])
def test_a_sturdier_solver_takes_over_and_says_so(limit, rescuer, monkeypatch):
    monkeypatch.setitem(options.RESCUE_LIMIT, 2, limit)
    with pytest.warns(UserWarning, match=f"DIVERGED_MAX_IT.*sturdier solver: {rescuer}"):
        result = optimize(cantilever(5), levels=2, solver_parameters=FAILING | {"ksp_rtol": 1e-99})
    assert result.converged and rescuer in " ".join(result.warnings)
    assert result.objective == approx(optimize(cantilever(5), levels=2).objective, rel=1e-4)


@pytest.mark.parallel
def test_the_last_failure_does_not_blame_the_supports(monkeypatch):
    monkeypatch.setattr(linear.LinearSystem, "_energies", lambda *_: (1.0, 2.0))
    with pytest.raises(SolveError, match="Sturdier solvers failed too") as raised:
        solved(cantilever(4))
    assert "support" not in str(raised.value)


@pytest.mark.parallel
def test_no_solver_is_left_for_petscs_clean_up_at_exit(monkeypatch):
    solvers, create = [], linear.LinearSystem._create

    def recording(solver):
        solvers.append(solver)
        create(solver)

    monkeypatch.setattr(linear.LinearSystem, "_create", recording)
    reanalyze(optimize(cantilever(5), levels=2, verify=True))
    with pytest.raises(SolveError):
        optimize(cantilever(5), solver_parameters={"pc_type": "none", "ksp_max_it": 2})
    assert len(solvers) == 7  # β, two levels, their checks, the re-analysis and the failure.
    assert not any(solver.ksp.handle or solver.matrix.handle for solver in solvers)


@pytest.mark.parametrize("parameters, package", [({}, "cholmod"), ({"mat_type": "baij"}, "mumps")])
def test_one_rank_factorizes_with_cholmod_if_it_can(parameters, package):
    ksp = solved(cantilever(4), parameters=parameters)[0].state._system.ksp
    built_in = "cholmod" in petsctools.get_external_packages()
    assert ksp.pc.getFactorSolverType() == (package if built_in else "mumps")


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("limit, most", [(10**6, 100), (0, 300)], ids=["factor", "multigrid"])
def test_a_thin_plate_takes_few_iterations_and_bends_as_theory_says(limit, most, monkeypatch):
    """It is two cells thick. Its end sags by 4 F L³ / E b h³, less a little."""
    monkeypatch.setitem(options.DIRECT_LIMIT, 3, 100)
    monkeypatch.setitem(options.THIN_LIMIT, 3, limit)
    monkeypatch.setitem(options.FITTED_P2, 3, 0)
    mesh = fd.BoxMesh(20, 10, 2, 2, 1, 0.22)
    found = analyze(Problem(mesh, [Support(1)], [Load(2, force=(0, 0, -1))]))
    assert found.compliance == approx(4 * 2**3 / 0.22**3, rel=0.05)
    assert 0 < found.formulation.state.iterations < most
