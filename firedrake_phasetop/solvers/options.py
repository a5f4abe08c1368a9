"""PETSc's options for a stiffness matrix: the first choice, and sturdier ones to fall back on."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import petsctools
from firedrake.petsc import PETSc
from mpi4py import MPI

Options = dict[str, Any]

DIRECT_LIMIT = {2: 2_000_000, 3: 15_000}
"""The most unknowns to factorize. Above it multigrid is faster."""

THIN_LIMIT = {2: 2_000_000, 3: 120_000}
"""The same where members may be too thin for coarse grids to see. The factor takes some 300 MB."""

ASSEMBLED_P2 = {2: 100_000, 3: 15_000}
"""The most unknowns for which P2 elements have a matrix. It takes some 200 MB."""

FITTED_P2, THIN_P2 = 100_000, {2: 2_000_000, 3: 500_000}
"""The same on a part's own mesh, whose factor is sparse; and where its walls are thinner than its
cells, so that P1 elements lock, and would be no preconditioner."""

KEPT_FROM = {2: 40_000, 3: 5_000}
"""The unknowns from which an optimizer's solves keep their preconditioner."""

RESCUE_LIMIT = {2: 4_000_000, 3: 400_000}
"""The most unknowns to factorize when multigrid has failed. The factor takes some 5 GB."""

SMOOTHER = {
    "ksp_type": "chebyshev",
    "ksp_max_it": 2,
    # Scaled by its rows' absolute sums, a matrix has no eigenvalue above 1 (Gershgorin), so the
    # smoother contracts and the cycle is positive definite. An estimated bound can fall short.
    "pc_type": "jacobi",
    "pc_jacobi_type": "rowl1",
    "ksp_chebyshev_eigenvalues": "0.1,1.0",
}

ALGEBRAIC = {
    "pc_type": "gamg",
    # Weak couplings, which here run from solid to void, must not join an aggregate.
    "pc_gamg_threshold": 0.005,
    "pc_gamg_reuse_interpolation": False,
    "pc_gamg_coarse_eq_limit": 2000,
    "pc_gamg_use_sa_esteig": False,
    "mg_levels": SMOOTHER,
}

CG = {"ksp_type": "cg", "ksp_max_it": 10_000}

# MUMPS's own margin of 20% on its estimate of the work space is too little on several ranks.
MUMPS = {"pc_factor_mat_solver_type": "mumps", "mat_mumps_icntl_14": 100}

REUSED = {"mat_cholmod_factor": "simplicial"}
"""For a 2D factor that serves many solves: it takes longer to make, but solves far faster."""

DIAGONAL = {"ksp_type": "preonly", "pc_type": "jacobi"}

PIVOTING = {"ksp_type": "preonly", "pc_type": "lu"} | MUMPS

COUNTING = {"pc_type": "cholesky", "mat_mumps_icntl_13": 1} | MUMPS
"""For LDLᵀ, whose negative pivots are to be counted."""


@dataclass(frozen=True)
class SolverChoice:
    """The user's PETSc options and their prefix, as in Firedrake. They override our choice."""

    parameters: Mapping[str, Any] | None = None
    prefix: str | None = None

    def flattened(self) -> Options:
        return petsctools.flatten_parameters(dict(self.parameters or {}))


AUTOMATIC = SolverChoice()


def direct(comm: MPI.Comm) -> Options:
    """Return the options of the fastest Cholesky factorization on this many ranks."""
    serial = comm.size == 1 and PETSc.Sys.hasExternalPackage("cholmod")
    package: Options = {"pc_factor_mat_solver_type": "cholmod"} if serial else MUMPS
    return {"ksp_type": "preonly", "pc_type": "cholesky"} | package


def direct_where_free(comm: MPI.Comm, more: Options) -> Options:
    """Return those of one that leaves the held rows out, and shares the rest among the ranks."""
    inner = {"ksp_type": "preonly", "pc_type": "redistribute", "redistribute": direct(comm) | more}
    return petsctools.flatten_parameters(inner)


def on_one_rank(comm: MPI.Comm) -> Options:
    """Return those of a small one. More ranks would spend longer on messages than they save."""
    if comm.size == 1:
        return direct(comm)
    gathered = {"pc_type": "telescope", "pc_telescope_reduction_factor": comm.size}
    return {"ksp_type": "preonly", "telescope": direct(PETSc.COMM_SELF)} | gathered


def defaults(comm: MPI.Comm, kind: str, grids: list[PETSc.Mat], dimension: int) -> Options:
    """Return the options that go with a type of preconditioner."""
    if kind == "cholesky":
        return direct(comm)
    if kind == "lu":
        return PIVOTING
    options: Options = dict(CG)
    if grids:
        small = grids[0].getSize()[1] <= 3 * DIRECT_LIMIT[dimension]
        coarse = on_one_rank(comm) if small else {"ksp_type": "preonly"} | ALGEBRAIC
        options |= {"pc_type": "mg", "pc_mg_galerkin": "both"}
        options |= {"mg_levels": SMOOTHER, "mg_coarse": coarse}
    elif kind in ("mg", "gamg"):
        options |= ALGEBRAIC
    return petsctools.flatten_parameters(options)


def fallbacks(
    comm: MPI.Comm, kind: str, unknowns: int, dimension: int
) -> list[tuple[str, Options]]:
    """Return the solvers to try, by name, when one of ours fails. Any other is left to fail."""
    pivoting = "LU factorization with pivoting", PIVOTING | {"mat_mumps_icntl_14": 400}
    if kind in ("cholesky", "lu"):
        return [pivoting]
    if kind not in ("mg", "gamg"):
        return []
    if unknowns <= RESCUE_LIMIT[dimension]:
        return [("Cholesky factorization", direct(comm)), pivoting]
    heavy = CG | ALGEBRAIC | {"mg_levels": SMOOTHER | {"ksp_max_it": 6}}
    return [("algebraic multigrid with more smoothing", petsctools.flatten_parameters(heavy))]
