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

    def elastic(self) -> fd.Function:
        return less(self.u, self.swelling)


def imposed(model: Structure, space: Space, cases: list[forms.LoadCase]) -> list[Imposed]:
    """Return one for each case in which a support moves, and one for all temperature changes."""
    moving = {support.case for support in model.problem.moving}
    found = [
        Imposed(fd.Function(space), [float(a is case) for a in cases], -1, case.name)
        for case in model.cases
        if case.name in moving
    ]
    if any(strains := [case.expansion for case in cases]):
        weight = expansion.heat_weight(model.problem, model.design, model.solid, model.cases)
        found.append(Imposed(fd.Function(space), strains, weight, None, expansion.swelling(space)))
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
            now, residual, energy = u.dat.data_ro, 0.0, 0.0
            for assembler, strained in zip(self._assemblers, (now - swelling, now)):
                self._u.dat.data[:] = strained
                forces = assembler.assemble().dat.data_ro
                residual, energy = residual - forces, energy + total(u.comm, forces * strained)
            self._residual.dat.data[:] = residual
            gain = solver(self._residual, self._step)
            u.dat.data[:] += self._step.dat.data_ro
            if gain <= energy - gain:
                break
        return max(energy - gain, 0.0)
