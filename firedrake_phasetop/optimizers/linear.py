"""The choice and the set-up of PETSc's solver for the stiffness matrix."""

from collections.abc import Mapping, Sequence
from math import isfinite, sqrt
from typing import Any

import numpy as np
import petsctools
from firedrake.petsc import PETSc

from ..errors import InputError, SolveError
from . import multigrid

DIRECT_LIMIT = {2: 2_000_000, 3: 15_000}
"""The most unknowns to factorize. Above it multigrid is faster."""

SMOOTHER = {"ksp_type": "chebyshev", "ksp_max_it": 2, "pc_type": "jacobi"}

ALGEBRAIC = {
    "pc_type": "gamg",
    # Weak couplings, which here run from solid to void, must not join an aggregate.
    "pc_gamg_threshold": 0.005,
    "pc_gamg_reuse_interpolation": False,
    "pc_gamg_coarse_eq_limit": 2000,
    "mg_levels": SMOOTHER,
}


def direct(comm: Any) -> dict[str, Any]:
    """Return the options of the fastest Cholesky factorization on this many ranks."""
    serial = comm.size == 1 and PETSc.Sys.hasExternalPackage("suitesparse")
    package = "cholmod" if serial else "mumps"
    return {"ksp_type": "preonly", "pc_type": "cholesky", "pc_factor_mat_solver_type": package}


class LinearSolver:
    """A KSP for all the stiffness matrices of one mesh. It trusts no solve without a check.

    Parameters
    ----------
    motions
        The rigid motions at the nodes.
    prolongations
        From each coarser space to the next, for scalars.
    parameters, prefix
        The user's PETSc options, flattened. They override the choice by size.
    """

    def __init__(
        self,
        comm: Any,
        motions: np.ndarray,
        prolongations: Sequence[PETSc.Mat],
        parameters: Mapping[str, Any],
        prefix: str | None,
    ) -> None:
        self._motions, dimension = motions, motions.shape[1]
        large = comm.allreduce(len(motions)) * dimension > DIRECT_LIMIT[dimension]
        kind = parameters.get("pc_type", "mg" if large else "cholesky")
        kind = PETSc.Options(prefix).getString("pc_type", kind) if prefix else kind
        self._grids = multigrid.grids(prolongations, dimension) if kind == "mg" else []
        options = _defaults(comm, kind, self._grids, dimension) | dict(parameters)
        if kind == "mg" and not self._grids:  # A first mesh has no coarser ones.
            options["pc_type"] = "gamg"
        self._options = petsctools.OptionsManager(options, prefix)
        self._ksp = PETSc.KSP().create(comm)
        self._ksp.setOptionsPrefix(self._options.options_prefix)
        self._matrix: Any = None
        self.iterations = 0

    def set_matrix(self, matrix: PETSc.Mat) -> None:
        """Use this matrix. PETSc notices when its values change, and keeps the symbolic work."""
        matrix.setOption(PETSc.Mat.Option.SPD, True)
        if self._matrix is not None:
            return
        self._matrix = matrix
        self._ksp.setOperators(matrix)
        if self._grids:
            multigrid.attach(self._ksp.pc, self._grids)
        try:
            self._options.set_from_options(self._ksp)
        except PETSc.Error as error:
            raise InputError(f"solver options: {_cause(error)}. Correct them.") from None
        if self._ksp.getType() != "preonly":
            matrix.setNearNullSpace(_null_space(matrix, self._motions))

    def solve(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> float:
        """Solve for x, starting from it, and return b·x with the square of the solver's error."""
        if self._ksp.getType() != "preonly":
            self._start(b, x, accuracy)
        try:
            with self._options.inserted_options():
                self._ksp.solve(b, x)
        except PETSc.Error as error:
            raise SolveError(f"The state solve failed in PETSc: {_cause(error)}.") from None
        self.iterations, reason = self._ksp.getIterationNumber(), self._ksp.getConvergedReason()
        if reason < 0:
            names = [name for name, n in vars(PETSc.KSP.ConvergedReason).items() if n == reason]
            raise SolveError(
                f"The state solve failed ({names[0]}) after {self.iterations} iterations."
                " Check the supports and the solver parameters, or raise min_density."
            )
        work, energy = self._energies(b, x)
        if not (isfinite(work) and work > 0 and abs(energy - work) < 1e-2 * work):
            raise SolveError(
                f"The state solve failed: the load does work {work:g}, but the part stores"
                f" {energy:g}. Check the supports, the units and the solver parameters."
            )
        return 2 * work - energy

    def _start(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> None:
        """Scale the last solution to fit best, and set the tolerance from its energy."""
        work, energy = self._energies(b, x)
        x.scale(work / energy if energy > 0 else 0)
        self._ksp.setInitialGuessNonzero(energy > 0)
        if {"ksp_rtol", "ksp_atol", "ksp_norm_type"} & self._options.parameters.keys():
            return
        if self._ksp.getType() != "cg":
            self._ksp.setTolerances(rtol=1e-10, atol=0)
            return
        # With a good preconditioner, this norm of the residual is the error in energy. Unlike
        # the others, it does not dwell on the void, whose displacement hardly matters.
        self._ksp.setNormType(PETSc.KSP.NormType.NATURAL)
        if self._ksp.pc.getType() not in ("mg", "gamg"):
            accuracy = 1e-16
        if energy > 0:
            self._ksp.setTolerances(rtol=0, atol=sqrt(accuracy / energy) * abs(work))
        else:
            self._ksp.setTolerances(rtol=sqrt(accuracy), atol=0)

    def _energies(self, b: PETSc.Vec, x: PETSc.Vec) -> tuple[float, float]:
        forces = b.duplicate()
        self._matrix.mult(x, forces)
        energies = b.dot(x), forces.dot(x)
        forces.destroy()
        return energies


def _defaults(comm: Any, kind: str, grids: list[PETSc.Mat], dimension: int) -> dict[str, Any]:
    """Return the options that go with a type of preconditioner."""
    if kind == "cholesky":
        return direct(comm)
    if kind == "lu":
        return direct(comm) | {"pc_type": "lu", "pc_factor_mat_solver_type": "mumps"}
    options: dict[str, Any] = {"ksp_type": "cg", "ksp_max_it": 10_000}
    if grids:
        small = grids[0].getSize()[1] <= 3 * DIRECT_LIMIT[dimension]
        coarse = direct(comm) if small else {"ksp_type": "preonly"} | ALGEBRAIC
        options |= {"pc_type": "mg", "pc_mg_galerkin": "both"}
        options |= {"mg_levels": SMOOTHER, "mg_coarse": coarse}
    elif kind in ("mg", "gamg"):
        options |= ALGEBRAIC
    return petsctools.flatten_parameters(options)


def _cause(error: PETSc.Error) -> str:
    """Return PETSc's own words, without its traceback."""
    return str(error).strip().splitlines()[-1].partition("] ")[2].rstrip(".") or str(error)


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
