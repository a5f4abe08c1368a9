"""Displacements under an imposed strain: that of a moving support, or of a temperature change.

Moved to the right side, such a strain does far more work than the part then stores, and a solver's
error is a share of that work. So the solver is asked only for a correction to the last answer.
"""

from collections.abc import Callable
from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...mesh.internals import Space
from ...parallel import total
from ...spaces.quadrature import Expr
from . import expansion, forms
from .model import Structure

PASSES = 3
"""The most corrections. A start from nothing takes two, and a part that stores nothing all."""


@dataclass(eq=False)
class Imposed:
    """The displacement `u` under one imposed strain alone, which each case has some `shares` of.

    Attributes
    ----------
    case
        That in which the supports move, or None for a free strain of 1.
    swelling
        What a free part would do, at the own nodes.
    weight
        That of its energy in the compliance.
    energy
        Twice its strain energy, after a solve.
    """

    u: fd.Function
    shares: list[float]
    weight: float
    case: str | None = None
    swelling: np.ndarray | float = 0.0
    energy: float = np.nan

    @property
    def first_case(self) -> int:
        """The index of the first case that has a share of it."""
        return int(np.flatnonzero(self.shares)[0])

    def elastic(self) -> fd.Function:
        return less(self.u, self.swelling)


def imposed(model: Structure, space: Space, cases: list[forms.LoadCase]) -> list[Imposed]:
    """Return one for each case in which a support moves, and one for all temperature changes.

    Pins touch elsewhere in each case, so with any pin each heated case has its own.
    """
    moving = {support.case for support in model.problem.moving}
    found = [
        Imposed(fd.Function(space), [float(a is case) for a in cases], -1, case.name)
        for case in model.cases
        if case.name in moving
    ]
    if any(strains := [case.expansion for case in cases]):
        weight = expansion.heat_weight(model.problem, model.design, model.solid, model.cases)
        swelling, rows = expansion.swelling(space), [strains]
        if model.supports.pins:
            rows = [row.tolist() for row in np.diag(strains) if row.any()]
        found += [Imposed(fd.Function(space), shares, weight, None, swelling) for shares in rows]
    return found


def less(u: fd.Function, values: np.ndarray | float) -> fd.Function:
    result = fd.Function(u.function_space())
    result.dat.data[:] = u.dat.data_ro - values
    return result


class Corrector:
    """For a relative stiffness k on the cells of a measure. Every method is collective."""

    def __init__(self, model: Structure, space: Space, k: Expr, measure: fd.Measure) -> None:
        self._u, self._step = fd.Function(space), fd.Function(space)
        self._residual, v = fd.Cofunction(space.dual()), fd.TestFunction(space)
        inner = forms.elasticity(k, self._u, v, model.solid, None, measure)
        springs = forms.springing(self._u, v, model.solid, model.supports.springs)
        self._assemblers = [internals.assembler(form) for form in (inner, *springs)]

    def forces(self, u: np.ndarray, swelling: np.ndarray | float) -> tuple[np.ndarray, float]:
        """Return the forces that hold own nodes at a displacement, and twice its strain energy."""
        forces, energy = np.zeros_like(u), 0.0
        for assembler, strained in zip(self._assemblers, (u - swelling, u)):
            self._u.dat.data[:] = strained
            own = assembler.assemble().dat.data_ro
            forces, energy = forces + own, energy + total(self._u.comm, own * strained)
        return forces, energy

    def solve(
        self,
        solver: Callable[[fd.Cofunction, fd.Function], float],
        u: fd.Function,
        swelling: np.ndarray | float = 0.0,
    ) -> float:
        """Improve a u that is right on the supports, and return twice its strain energy.

        `solver` gives the work of a load on still supports.
        """
        for _ in range(PASSES):
            forces, energy = self.forces(u.dat.data_ro, swelling)
            self._residual.dat.data[:] = -forces
            gain = solver(self._residual, self._step)
            u.dat.data[:] += self._step.dat.data_ro
            if gain <= energy - gain:
                break
        return max(energy - gain, 0.0)
