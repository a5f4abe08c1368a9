"""The lowest eigenpairs of K u = λ M u, by SLEPc, with the solver that K already has."""

from collections.abc import Sequence
from importlib import import_module
from math import sqrt
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..errors import InputError
from .linear import Failure, LinearSystem
from .matrix import HeldMatrix
from .tracking import track


def slepc() -> Any:
    """Return SLEPc, which only some goals need."""
    try:
        return import_module("slepc4py.SLEPc")
    except ImportError as error:
        raise InputError(
            f"natural frequencies need SLEPc and slepc4py, which this Firedrake lacks ({error})."
            " Install them against its PETSc, or let scripts/phasetop build its own Firedrake."
        ) from None


class Eigensolver:
    """Krylov–Schur on M u = μ K u, for the largest μ = 1/λ. Every method is collective.

    This way round, the inner product is the energy, and M may be singular, as it is in void.
    Under multigrid, modes that are known roughly are only improved.
    """

    def __init__(self, system: LinearSystem, mass: HeldMatrix) -> None:
        self._system, self._mass, self._solver = system, mass, slepc().EPS()

    def solve(self, modes: Sequence[fd.Function], accuracy: float) -> list[float]:
        """Set the lowest modes, with unit mass. Return their λ, to about a relative `accuracy`."""
        mass, system = self._mass.assemble(), self._system
        guesses = np.array([system.free_part(mode.dat.data_ro.ravel()) for mode in modes])
        rows = system.persist(lambda: self._attempt(mass, guesses, accuracy), self._solver.destroy)
        (x, image), values = mass.createVecs(), []
        for mode, row in zip(modes, rows):
            x.array[:] = system.free_part(row)
            mass.mult(x, image)
            x.scale(1 / sqrt(x.dot(image)))
            system.matrix.mult(x, image)
            values.append(x.dot(image))
            mode.dat.data[:] = x.array_r.reshape(system.held.shape)
        return values

    def destroy(self) -> None:
        self._solver.destroy()
        self._mass.destroy()

    def _attempt(self, mass: PETSc.Mat, guesses: np.ndarray, accuracy: float) -> np.ndarray:
        solver, system, count = self._solver, self._system, len(guesses)
        if system.iterative and (rows := track(system, mass, guesses, accuracy)) is not None:
            return rows
        if not solver:
            solver.create(mass.comm)
            solver.setProblemType(solver.ProblemType.GHEP)
            solver.setDimensions(count)
            solver.setPurify(False)
            solver.getST().setKSP(system.ksp)
        solver.setOperators(mass, system.matrix)
        # With a factorization, exact modes cost little, and are the same on any ranks.
        solver.setTolerances(sqrt(accuracy) if system.iterative else 1e-10, 100)
        system.start_from_zero(accuracy / 100)
        try:
            solver.solve()
        except SystemError as error:  # slepc4py wraps PETSc's errors.
            raise error.__cause__ or error from None
        finally:  # SLEPc has set this, and outside a solve GAMG's own estimates would trip on it.
            system.ksp.setErrorIfNotConverged(False)
        system.check_reason()
        if solver.getConverged() < count:
            raise Failure(f"(SLEPc found {solver.getConverged()} of {count} modes)")
        x, rows = mass.createVecRight(), np.empty_like(guesses)
        for i, row in enumerate(rows):
            solver.getEigenvector(i, x)
            row[:] = x.array_r
        return rows
