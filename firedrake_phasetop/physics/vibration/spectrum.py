"""The lowest modes of one way in which a part may vibrate. Every method is collective."""

from functools import partial

import firedrake as fd
import numpy as np

from ...solvers.eigen import Eigensolver
from ...solvers.enriched import EnrichedSystem
from ...solvers.matrix import HeldMatrix
from ...solvers.subspace import Subspace
from ...spaces.fields import zero_conditions
from ...spaces.quadrature import Expr, dx
from .. import interpolation
from ..base import State, System
from ..elasticity import systems
from ..elasticity.bodies import Body
from . import forms
from .model import Oscillator

MODES = 6
"""Enough for the lowest frequency to be threefold, with others close behind."""


class Spectrum:
    """A body's lowest `modes`, each of unit modal mass, and their `eigenvalues` ω² as Constants.

    The whole part that a mirror stands for may be free to move. K + sM is then solved in K's
    place, and its `functions` begin with those rigid motions, which are not among the modes.
    """

    def __init__(self, body: Body, model: Oscillator, degree: int) -> None:
        self.body, self._model, self._rigid = body, model, body.free.shape[1]
        space = body.space(degree)
        self.functions = [fd.Function(space, name="mode") for _ in range(self._rigid + MODES)]
        self.modes = self.functions[self._rigid :]
        self.eigenvalues = [fd.Constant(np.nan) for _ in self.modes]
        self._shift = fd.Constant(0.0)

    def quotient(self, rho: fd.Function, mode: fd.Function) -> float:
        """Return Rayleigh's quotient."""
        law = self._model.law
        mass = forms.mass(interpolation.mass(rho, law)[0], mode, mode, self._model.inertia)
        energy = self.body.stiffness(interpolation.share(rho, law), mode, mode, dx)
        return fd.assemble(energy) / fd.assemble(mass)

    def set_up(self, state: State) -> System:
        """Make the solver, and return its system."""
        space, rho = self.modes[0].function_space(), state.density
        share = fd.Constant(1.0)
        if not state.analysis.fitted:
            share = interpolation.mass(rho, self._model.law)[0]
        mass = partial(forms.mass, share, inertia=self._model.inertia)

        def shifted(u: Expr, v: Expr) -> fd.Form:
            return self._shift * mass(u, v)

        self._system = system = systems.system(
            self.body, state, True, shifted if self._rigid else None
        )
        form = mass(fd.TrialFunction(space), fd.TestFunction(space))
        if isinstance(system, EnrichedSystem):
            self._solver: Subspace | Eigensolver = Subspace(system, form)
        else:
            held, across = self.body.restraints(state.analysis.degree, anchored=False)
            matrix = HeldMatrix(form, zero_conditions(space, held), 0.0, None, across)
            self._solver = Eigensolver(system, matrix)
        return system

    def solve(self, accuracy: float, typical: float) -> None:
        """Update the modes. If it has rigid motions, it needs a `typical` eigenvalue for s."""
        self._shift.assign(typical if self._rigid else 0.0)
        self._system.assemble(accuracy)
        values = self._solver.solve(self.functions, accuracy)[self._rigid :]
        for eigenvalue, value in zip(self.eigenvalues, values):
            eigenvalue.assign(value - float(self._shift))

    def destroy(self) -> None:
        """Free the eigensolver. Its system is the state's to free."""
        self._solver.destroy()
