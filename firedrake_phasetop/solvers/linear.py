"""PETSc's solver for the stiffness matrix, with a check of each solution."""

from collections.abc import Mapping, Sequence
from math import isfinite, sqrt
from typing import Any

import numpy as np
import petsctools
from firedrake.petsc import PETSc

from ..errors import InputError, SolveError
from ..parallel import meet_or_abort
from . import multigrid, options


class _Failure(Exception):
    """A solver has failed on every rank."""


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

    Attributes
    ----------
    warnings
        One for each time that a sturdier solver has taken over.
    """

    def __init__(
        self,
        comm: Any,
        motions: np.ndarray,
        prolongations: Sequence[PETSc.Mat],
        parameters: Mapping[str, Any],
        prefix: str | None,
    ) -> None:
        self._comm, self._motions, dimension = comm, motions, motions.shape[1]
        self._unknowns = comm.allreduce(len(motions)) * dimension
        large = self._unknowns > options.DIRECT_LIMIT[dimension]
        kind = parameters.get("pc_type", "mg" if large else "cholesky")
        kind = PETSc.Options(prefix).getString("pc_type", kind) if prefix else kind
        self._grids = multigrid.grids(prolongations, dimension) if kind == "mg" else []
        chosen = options.defaults(comm, kind, self._grids, dimension) | dict(parameters)
        if kind == "mg" and not self._grids:  # A first mesh has no coarser ones.
            chosen["pc_type"] = "gamg"
        self._options = petsctools.OptionsManager(chosen, prefix)
        self._fallbacks = options.fallbacks(comm, kind, self._unknowns, dimension)
        self._customized = bool(parameters or prefix)
        self._ksp = PETSc.KSP()
        self._matrix: Any = None
        self.iterations = 0
        self.warnings: list[str] = []

    def set_matrix(self, matrix: PETSc.Mat) -> None:
        """Use this matrix. PETSc notices when its values change, and keeps the symbolic work."""
        matrix.setOption(PETSc.Mat.Option.SPD, True)
        if self._matrix is None:
            self._matrix = matrix
            self._create()

    def solve(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> float:
        """Solve for x, starting from it, and return b·x with the square of the solver's error."""
        while True:
            try:
                return self._attempt(b, x, accuracy)
            except _Failure as failure:
                self._fall_back(str(failure))
                x.zeroEntries()

    def destroy(self) -> None:
        """Free the factorization or the grids. Collective."""
        self._ksp.destroy()
        while self._grids:
            self._grids.pop().destroy()

    def _create(self) -> None:
        self._ksp.create(self._comm)
        self._ksp.setOptionsPrefix(self._options.options_prefix)
        self._ksp.setOperators(self._matrix)
        if self._grids:
            multigrid.attach(self._ksp.pc, self._grids)
        try:
            self._options.set_from_options(self._ksp)
        except PETSc.Error as error:
            raise InputError(f"solver options: {_cause(error)}. Correct them.") from None
        if self._ksp.getType() != "preonly":
            self._matrix.setNearNullSpace(_null_space(self._matrix, self._motions))

    def _attempt(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> float:
        try:
            if self._ksp.getType() != "preonly":
                self._start(b, x, accuracy)
            with self._options.inserted_options():
                self._ksp.solve(b, x)
        except PETSc.Error as error:
            cause = f"in PETSc ({_cause(error)})"
            meet_or_abort(self._comm, SolveError(f"The state solve failed {cause}."))
            raise _Failure(cause) from None
        self.iterations, reason = self._ksp.getIterationNumber(), self._ksp.getConvergedReason()
        if reason < 0:
            names = [name for name, n in vars(PETSc.KSP.ConvergedReason).items() if n == reason]
            raise _Failure(f"({names[0]}) after {self.iterations} iterations")
        work, energy = self._energies(b, x)
        if not (isfinite(work) and work > 0 and abs(energy - work) < 1e-2 * work):
            raise _Failure(f"(the load does work {work:g}, but the part stores {energy:g})")
        return 2 * work - energy

    def _fall_back(self, cause: str) -> None:
        """Change to the next sturdier solver. The supports were checked, so they are not why."""
        if not self._fallbacks:
            tried = " Sturdier solvers failed too." if self.warnings else ""
            cure = "Check the solver parameters, or raise" if self._customized else "Raise"
            raise SolveError(
                f"The state solve failed {cause}.{tried} {cure} min_density, which eases the"
                " contrast between solid and void."
            )
        name, chosen = self._fallbacks.pop(0)
        self.warnings.append(
            f"The state solve with {self._unknowns:,} unknowns failed {cause}, so the rest of"
            f" that mesh uses a sturdier solver: {name}."
        )
        self.destroy()
        self._options = petsctools.OptionsManager(chosen, None)
        self._create()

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
