"""The choice and the set-up of PETSc's solver for the stiffness matrix."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import petsctools
from firedrake.petsc import PETSc

from . import multigrid

DIRECT_LIMIT = {2: 2_000_000, 3: 15_000}
"""The most unknowns to factorize. Above it multigrid is faster."""

SMOOTHER = {"ksp_type": "chebyshev", "ksp_max_it": 2, "pc_type": "jacobi"}

ALGEBRAIC = {
    "pc_type": "gamg",
    # Weak couplings, which here run from solid to void, must not join an aggregate.
    "pc_gamg_threshold": 0.02,
    "pc_gamg_coarse_eq_limit": 2000,
    "mg_levels": SMOOTHER,
}


def direct(comm: Any) -> dict[str, Any]:
    """Return the options of the fastest Cholesky factorization on this many ranks."""
    serial = comm.size == 1 and PETSc.Sys.hasExternalPackage("suitesparse")
    package = "cholmod" if serial else "mumps"
    return {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": package}


def make_solver(
    matrix: PETSc.Mat,
    motions: np.ndarray,
    prolongations: Sequence[PETSc.Mat],
    parameters: Mapping[str, Any],
    prefix: str | None,
) -> tuple[PETSc.KSP, petsctools.OptionsManager]:
    """Return a solver for the matrix, and the options to insert while it runs.

    `motions` are the rigid motions at the nodes. `parameters` are the user's, flattened.
    """
    dimension, comm = motions.shape[1], matrix.comm
    large = matrix.getSize()[0] > DIRECT_LIMIT[dimension]
    kind = parameters.get("pc_type", "mg" if large else "cholesky")
    grids = multigrid.grids(prolongations, dimension) if kind == "mg" else []
    defaults: dict[str, Any] = {"ksp_type": "cg", "ksp_max_it": 2000}
    if kind in ("cholesky", "lu"):
        defaults = direct(comm) | ({"pc_factor_mat_solver_type": "mumps"} if kind == "lu" else {})
    elif grids:
        small = grids[0].getSize()[1] <= 3 * DIRECT_LIMIT[dimension]
        coarse = direct(comm) if small else {"ksp_type": "preonly"} | ALGEBRAIC
        defaults |= {"pc_type": "mg", "pc_mg_galerkin": "both"}
        defaults |= {"mg_levels": SMOOTHER, "mg_coarse": coarse}
    elif kind in ("mg", "gamg"):  # A first mesh has no coarser ones.
        defaults |= ALGEBRAIC
        parameters = {**parameters, "pc_type": "gamg"}

    solver = PETSc.KSP().create(comm)
    solver.setOperators(matrix)
    if kind not in ("cholesky", "lu"):
        matrix.setNearNullSpace(_null_space(matrix, motions))
    if grids:
        multigrid.attach(solver.pc, grids)
    options = petsctools.OptionsManager(
        petsctools.flatten_parameters(defaults) | dict(parameters), prefix
    )
    options.set_from_options(solver)
    return solver, options


def _null_space(matrix: PETSc.Mat, motions: np.ndarray) -> PETSc.NullSpace:
    basis: list[PETSc.Vec] = []
    for motion in np.moveaxis(motions, 2, 0):
        vector = matrix.createVecRight()
        vector.array[:] = motion.ravel()
        for other in basis:
            vector.axpy(-vector.dot(other), other)
        vector.normalize()
        basis.append(vector)
    return PETSc.NullSpace().create(vectors=basis, comm=matrix.comm)
