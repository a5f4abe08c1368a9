"""Displacements under an imposed strain: that of a moving support, or of a temperature change.

Moved to the right side, such a strain does far more work than the part then stores, and a solver's
error is a share of that work. So the solver is asked only for a correction to the last answer.
"""

from collections.abc import Callable

import firedrake as fd
import numpy as np

from ...mesh import internals
from ...mesh.internals import Space
from ...parallel import total
from ...spaces.quadrature import Expr
from . import forms
from .stiffness import Elastic

PASSES = 3
"""The most corrections. A start from nothing takes two, and a part that stores nothing all."""


class Corrector:
    """For a relative stiffness k on the cells of a measure. Every method is collective."""

    def __init__(self, model: Elastic, space: Space, k: Expr, measure: fd.Measure) -> None:
        self._u, self._step = fd.Function(space), fd.Function(space)
        self._residual, v = fd.Cofunction(space.dual()), fd.TestFunction(space)
        inner = forms.elasticity(k, self._u, v, model.solid, None, measure)
        springs = forms.springing(self._u, v, model.solid, model.supports.springs)
        self._assemblers = [internals.assembler(form) for form in (inner, *springs)]

    def solve(
        self,
        solver: Callable[[fd.Cofunction, fd.Function], float],
        u: fd.Function,
        load: np.ndarray | float = 0.0,
        swelling: np.ndarray | float = 0.0,
    ) -> tuple[float, float]:
        """Improve a u that is right on the supports. Return the load's work, and twice the strain
        energy. `solver` gives the work of a load on still supports.
        """
        comm = u.comm
        for _ in range(PASSES):
            now, residual = u.dat.data_ro, load
            potential = 2 * total(comm, load * now)
            for assembler, strained in zip(self._assemblers, (now - swelling, now)):
                self._u.dat.data[:] = strained
                forces = assembler.assemble().dat.data_ro
                residual, potential = residual - forces, potential - total(comm, forces * strained)
            self._residual.dat.data[:] = residual
            gain = solver(self._residual, self._step)
            u.dat.data[:] += self._step.dat.data_ro
            work = total(comm, load * u.dat.data_ro)
            if gain <= (energy := 2 * work - potential - gain):
                break
        return work, max(energy, 0.0)
