"""Compliance, summed over the load cases with their weights.

Under forces it is their work. In general it is minus twice the potential energy: the forces' work,
less that of the moving supports. So a stiffer part always has less, and it may be negative.

A temperature change adds twice the strain energy that it would leave by itself, with a weight. Its
potential energy would reward a part for fighting its own expansion.
"""

from collections.abc import Iterator
from itertools import chain

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..parallel import total
from ..physics import interpolation
from ..physics.elasticity import forms, taped
from ..physics.elasticity.imposed import Imposed
from ..physics.elasticity.model import structure
from ..physics.elasticity.state import Deflection, Products
from ..spaces.quadrature import Expr
from .response import Performance, Regularization


class Compliance(Performance[Deflection]):
    name, discretize, state_type = "compliance", staticmethod(structure), Deflection

    def value(self) -> float:
        return sum(self.state.works)

    def scale(self, value: float) -> float:
        """Return twice the strain energy."""
        state = self.state
        return sum(state.forced) + sum(abs(state.weight_of(a)) * a.energy for a in state.imposed)

    def slope(self) -> Expr:
        """The weighted sum of −k'(ρ) C₀ε:ε + 2w·u, where w is the gravity, and that of the heat."""
        products = chain(((weight, u, u) for weight, u in self._mechanical()), self._thermal())
        return self.state.slope(products, 2 * self.state.sag(self._mechanical()))

    def regularization(self) -> Regularization:
        """Heat would pay for slits and hinges."""
        return Regularization(smooth=any(heat.weight > 0 for heat in self._heats()))

    def check_solved(self) -> None:
        model = self.state.model
        squares = sum(float(case.weight) * model.round_off(case) ** 2 for case in model.cases)
        volume = total(self.design.comm, self.design.mass)
        if self.scale(self.value()) < squares * volume / model.problem.material.young:
            raise InputError(
                "load: none strains the part, which only moves or swells as a whole. Add a load, or"
                " a support that resists."
            )

    def flux(self, worth: float) -> float:
        return (self.state.model.problem.material.young * worth) ** 0.5

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """Only the parts through k(ρ) bend, and that of the heat has the other sign."""
        gradient = gradient - 2 * self.design.mass * self.state.sag(self._mechanical())
        if self._heats():
            self._thermal_slope()  # It sums at this state.
            gradient = gradient - 2 * np.maximum(self._nodal(self._thermal_slope), 0)
        return super().curvature(gradient)

    def residuals(self) -> np.ndarray:
        state, pairs = self.state, zip(self.state.cases, self._mechanical())
        squares = sum(weight * state.residuals(case, u) for case, (weight, u) in pairs)
        for heat in self._heats():
            own = state.residuals(forms.unloaded(self.design), heat.u, heat.elastic())
            squares += abs(state.weight_of(heat)) * own
        return squares

    def taped(self, rho: fd.Function) -> float:
        state, model = self.state, self.state.model
        filled, value = interpolation.weight(rho, self.law)[0], 0.0
        imposed = {each: taped.imposed(state, rho, each) for each in state.imposed}
        moved = {each.case: u for each, (u, _) in imposed.items()}
        for i, case in enumerate(state.cases):
            u = taped.forced(state, rho, i)
            u = u + 2 * moved[case.name] if case.name in moved else u
            value += float(case.weight) * fd.assemble(forms.work(filled, u, case, model.solid))
        return sum((state.weight_of(a) * energy for a, (_, energy) in imposed.items()), value)

    def taped_states(self, rho: fd.Function) -> list[Expr]:
        states = [taped.forced(self.state, rho, i) for i in range(len(self.state.solutions))]
        for each in self.state.imposed:
            u = taped.imposed(self.state, rho, each)[0]
            states = [a + fd.Constant(b) * u if b else a for a, b in zip(states, each.shares)]
        return states

    def _heats(self) -> list[Imposed]:
        return [each for each in self.state.imposed if each.case is None]

    def _mechanical(self) -> Iterator[tuple[float, fd.Function]]:
        for i, case in enumerate(self.state.cases):
            yield float(case.weight), self.state.without(i, self._heats())

    def _thermal(self) -> Products:
        return ((-self.state.weight_of(a), a.elastic(), a.elastic()) for a in self._heats())

    def _thermal_slope(self) -> Expr:
        return self.state.slope(self._thermal(), 0.0)
