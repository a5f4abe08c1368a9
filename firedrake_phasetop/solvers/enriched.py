"""A P2 problem with no matrix: CG, preconditioned by the P1 problem and by the diagonal.

In 3D, a P2 matrix has twenty times the entries of P1's, and takes longer to make than to use.
"""

from collections.abc import Callable
from functools import reduce
from itertools import islice
from operator import iadd
from typing import Any

import firedrake as fd
import numpy as np

from ..mesh import internals
from ..mesh.internals import Space
from .descent import descend
from .linear import LinearSystem
from .matrix import free_part
from .multigrid import raising
from .options import ASSEMBLED_P2

MOST = 1000
"""Iterations, after which the assembled problem takes over."""

DAMPING = 0.6
"""The weight of the diagonal, beside the P1 problem."""


def needs_no_matrix(space: Space) -> bool:
    """Return whether a space is of P2 elements, and too large for its matrix to be made."""
    most = ASSEMBLED_P2[space.mesh().geometric_dimension]
    return space.ufl_element().degree() > 1 and space.dim() > most


class EnrichedSystem:
    """Like a `LinearSystem`, for a sum of forms that may leave out cells. All is collective.

    Parameters
    ----------
    coarse
        The P1 problem.
    assembled
        Makes the whole P2 problem. That is needed if a load acts where they have no stiffness.
    """

    def __init__(
        self,
        forms: list[fd.Form],
        held: np.ndarray,
        across: np.ndarray | None,
        coarse: LinearSystem,
        assembled: Callable[[], LinearSystem],
    ) -> None:
        space = forms[0].arguments()[0].function_space()
        self.held, self.iterations, self.warnings = held, 0, coarse.warnings
        self.used = coarse.used
        self._across, self._coarse, self._comm = across, coarse, space.mesh().comm
        self._assembled = assembled
        self._whole: LinearSystem | None = None
        self._x, self._y = fd.Function(space), fd.Cofunction(space.dual())
        self._actions = [internals.assembler(fd.action(form, self._x)) for form in forms]
        diagonal: Any = sum(fd.assemble(form, diagonal=True).dat.data_ro for form in forms)
        self._scales = np.divide(DAMPING, diagonal, np.zeros_like(diagonal), where=diagonal > 0)
        self._spread = raising(space.mesh())
        self._few, self._many = self._spread.createVecs()

    def assemble(self, accuracy: float) -> None:
        """It serves one design, so this is called once."""
        self._coarse.assemble()
        self._coarse.freeze()

    def solve(self, load: fd.Cofunction, u: fd.Function, accuracy: float) -> float:
        b, x = self.free_part(load.dat.data_ro), self.free_part(u.dat.data_ro)
        in_void = self._dot(b, b * (self._scales == 0)) > 1e-16 * self._dot(b, b)
        if self._whole is None and not in_void:
            work = self._coarse.persist(lambda: self._iterate(b, x, accuracy), lambda: None)
            if work is not None:
                u.dat.data[:] = x
                return work
        if self._whole is None:
            self._whole = self._assembled()
            self._whole.assemble()
        return self._whole.solve(load, u, accuracy)

    def destroy(self) -> None:
        for system in filter(None, [self._coarse, self._whole]):
            system.destroy()

    def _iterate(self, b: np.ndarray, x: np.ndarray, accuracy: float) -> float | None:
        gains = [np.inf] * 3
        for work, gain in islice(descend(self._comm, self.times, self._precondition, b, x), MOST):
            gains, self.iterations = [*gains[1:], gain], self.iterations + 1
            if gain == 0 or (sum(gains) < accuracy * work and self._balances(b, x, accuracy)):
                return work
        return None

    def _balances(self, b: np.ndarray, x: np.ndarray, accuracy: float) -> bool:
        """On a slender part, a force with no energy to speak of can still spoil the reactions."""
        left = self._comm.allreduce((b - self.times(x)).sum(axis=0))
        return np.sum(left**2) <= 0.1 * accuracy * self._comm.allreduce(np.abs(b).sum()) ** 2

    def times(self, x: np.ndarray) -> np.ndarray:
        """Return the forces of own displacements."""
        self._x.dat.data[:] = x
        forces = (self.free_part(a.assemble(tensor=self._y).dat.data_ro) for a in self._actions)
        return reduce(iadd, forces)

    def _precondition(self, residual: np.ndarray) -> np.ndarray:
        coarse, result = self._coarse, self._scales * residual
        loads = np.empty(coarse.held.shape)
        for component, column in zip(*np.atleast_2d(residual.T, loads.T)):
            self._many.array[:] = component
            self._spread.multTranspose(self._many, self._few)
            column[:] = self._few.array_r
        for component, column in zip(*np.atleast_2d(result.T, coarse.precondition(loads).T)):
            self._few.array[:] = column
            self._spread.mult(self._few, self._many)
            component += self._many.array_r
        return self.free_part(result)

    def free_part(self, values: np.ndarray) -> np.ndarray:
        return free_part(values, self.held, self._across)

    def _dot(self, a: np.ndarray, b: np.ndarray) -> float:
        return self._comm.allreduce(float(np.vdot(a, b)))
