"""A P2 problem with no matrix: CG, preconditioned by the P1 problem and by the diagonal.

In 3D, a P2 matrix has twenty times the entries of P1's, and takes longer to make than to use.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import internals, meshes
from ..mesh.internals import Space
from ..parallel import total
from .descent import descend
from .linear import LinearSystem
from .matrix import SLACK, free_part
from .multigrid import raising
from .options import ASSEMBLED_P2, FITTED_P2, THIN_P2

MOST = 1000
"""Iterations, after which the assembled problem takes over."""

DAMPING = 0.6
"""The weight of the diagonal, beside the P1 problem."""


Product = Callable[[fd.Function, fd.Argument], fd.Form]


@dataclass(frozen=True, eq=False)
class Term:
    """A bilinear form, and the same for a Function if there is a quicker way than its action."""

    form: fd.Form
    product: Product | None = None

    def action(self, u: fd.Function) -> fd.Form:
        test = self.form.arguments()[0]
        return self.product(u, test) if self.product else fd.action(self.form, u)


def needs_no_matrix(space: Space) -> bool:
    """Return whether a space is of P2 elements, and too large to have a matrix. Collective."""
    mesh, d = space.mesh(), space.mesh().geometric_dimension
    if space.ufl_element().degree() == 1:
        return False
    if not meshes.lineage(mesh).fit:
        return space.dim() > ASSEMBLED_P2[d]
    areas = meshes.boundary(mesh).areas
    typical = total(mesh.comm, areas**2) / total(mesh.comm, areas)
    thin = d == 2 or typical > meshes.breadth(mesh) ** 2
    return space.dim() > (THIN_P2[d] if thin else FITTED_P2)


class EnrichedSystem:
    """Like a `LinearSystem`, for a sum of terms that may leave out cells. All is collective.

    Parameters
    ----------
    coarse
        The P1 problem.
    assembled
        Makes the whole P2 problem. `solve` needs that if a load acts where they have no stiffness.
    interpolation
        From P1 to P2, if it mixes the components.
    """

    def __init__(
        self,
        terms: list[Term],
        held: np.ndarray,
        across: np.ndarray | None,
        coarse: LinearSystem,
        assembled: Callable[[], LinearSystem] | None = None,
        interpolation: PETSc.Mat | None = None,
    ) -> None:
        space = terms[0].form.arguments()[0].function_space()
        self.held, self.iterations, self.warnings = held, 0, coarse.warnings
        self.used = coarse.used
        self._across, self.coarse, self._comm = across, coarse, space.mesh().comm
        self._released: np.ndarray | None = None
        self._assembled = assembled
        self._whole: LinearSystem | None = None
        self._x, self._y = fd.Function(space), fd.Cofunction(space.dual())
        self._actions = [internals.assembler(term.action(self._x)) for term in terms]
        diagonal: Any = sum(fd.assemble(a.form, diagonal=True).dat.data_ro for a in terms)
        self._scales = np.divide(DAMPING, diagonal, np.zeros_like(diagonal), where=diagonal > 0)
        self._spread = interpolation or raising(space.mesh())
        self._repeats = 1 if interpolation else space.value_size
        self._few, self._many = self._spread.createVecs()

    def assemble(self, accuracy: float) -> None:
        """It serves one design, so this is called once, unless what is held changes."""
        self.coarse.assemble()
        if self._released is None:
            self.coarse.freeze()

    def hold(self, across: np.ndarray, released: np.ndarray) -> None:
        """As in `HeldMatrix`. The P1 problem must be told too."""
        self._across, self._released = across, released

    def solve(self, load: fd.Cofunction, u: fd.Function, accuracy: float) -> float:
        b, x = self.free_part(load.dat.data_ro), self.free_part(u.dat.data_ro)
        in_void = self._dot(b, b * (self._scales == 0)) > 1e-16 * self._dot(b, b)
        if self._whole is None and not in_void:
            work = self.coarse.persist(lambda: self._iterate(b, x, accuracy), lambda: None)
            if work is not None:
                u.dat.data[:] = x
                return work
        if self._whole is None:
            assert self._assembled is not None
            self._whole = self._assembled()
        if self._across is not None and self._released is not None:
            self._whole.hold(self._across, self._released)
        if self._released is not None or not self._whole.matrix:
            self._whole.assemble()
        return self._whole.solve(load, u, accuracy)

    def destroy(self) -> None:
        for system in filter(None, [self.coarse, self._whole]):
            system.destroy()

    def _iterate(self, b: np.ndarray, x: np.ndarray, accuracy: float) -> float | None:
        gains = [np.inf] * 3
        for work, gain in islice(descend(self._comm, self.times, self.precondition, b, x), MOST):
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
        forces = np.zeros_like(x)
        for action in self._actions:
            forces += action.assemble(tensor=self._y).dat.data_ro
        if self._released is not None:
            forces += SLACK * self.coarse.diagonal * np.einsum("nij,nj->ni", self._released, x)
        return self.free_part(forces)

    def precondition(self, residual: np.ndarray) -> np.ndarray:
        """Call it within the P1 problem's `persist`."""
        loads = np.empty(self.coarse.held.shape)
        self._transfer(self._spread.multTranspose, residual, self._many, self._few, loads)
        result = self.raised(self.coarse.precondition(loads))
        result += self._scales * residual
        return self.free_part(result)

    def raised(self, values: np.ndarray) -> np.ndarray:
        """Return a P1 field's values at the P2 nodes."""
        result = np.empty(self.held.shape)
        self._transfer(self._spread.mult, values, self._few, self._many, result)
        return result

    def _transfer(
        self, multiply: Callable, values: np.ndarray, x: PETSc.Vec, y: PETSc.Vec, into: np.ndarray
    ) -> None:
        """The interpolation takes one component at a time, or all at once."""
        count = self._repeats
        for old, new in zip(values.reshape(-1, count).T, into.reshape(-1, count).T):
            x.array[:] = old
            multiply(x, y)
            new[:] = y.array_r

    def free_part(self, values: np.ndarray) -> np.ndarray:
        return free_part(values, self.held, self._across)

    def _dot(self, a: np.ndarray, b: np.ndarray) -> float:
        return self._comm.allreduce(float(np.vdot(a, b)))
