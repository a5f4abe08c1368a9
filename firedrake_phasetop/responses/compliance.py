"""Compliance, summed over the load cases with their weights.

Under forces it is their work. In general it is minus twice the potential energy: the forces' work,
less that of the moving supports. So a stiffer part always has less, and it may be negative.

A temperature change adds twice the strain energy that it would leave by itself, with a weight. Its
potential energy would reward a part for fighting its own expansion.
"""

from collections.abc import Iterator

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..parallel import total
from ..physics import interpolation
from ..physics.elasticity import expansion, forms, taped
from ..physics.elasticity.model import structure
from ..physics.elasticity.state import Deflection
from ..spaces.quadrature import Expr
from .response import Performance, Regularization


class Compliance(Performance[Deflection]):
    name, discretize, state_type = "compliance", staticmethod(structure), Deflection

    def value(self) -> float:
        return sum(self.state.works)

    def scale(self, value: float) -> float:
        return self.state.energy

    def slope(self) -> Expr:
        """The weighted sum of −k'(ρ) C₀ε:ε + 2w·u, where w is the gravity, and that of the heat."""
        products = [(weight, u, u) for weight, u in self._mechanical()]
        return self.state.slope(products + self._thermal(), 2 * self.state.sag(self._mechanical()))

    def regularization(self) -> Regularization:
        """Heat would pay for slits and hinges."""
        return Regularization(smooth=self.state.heat_weight > 0)

    def check_solved(self) -> None:
        model = self.state.model
        squares = sum(float(case.weight) * model.round_off(case) ** 2 for case in model.cases)
        volume = total(self.design.comm, self.design.mass)
        if self.state.energy < squares * volume / model.problem.material.young:
            raise InputError(
                "load: none strains the part, which only moves or swells as a whole. Add a load, or"
                " a support that resists."
            )

    def flux(self, worth: float) -> float:
        return (self.state.model.problem.material.young * worth) ** 0.5

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """Only the parts through k(ρ) bend, and that of the heat has the other sign."""
        gradient = gradient - 2 * self.design.mass * self.state.sag(self._mechanical())
        if self.state.expanded is not None:
            self._thermal_slope()  # It sums at this state.
            gradient = gradient - 2 * np.maximum(self._nodal(self._thermal_slope), 0)
        return super().curvature(gradient)

    def residuals(self) -> np.ndarray:
        state = self.state
        squares = sum(
            c * state.residuals(a, u) for a, (c, u) in zip(state.cases, self._mechanical())
        )
        for weight, elastic, _ in self._thermal():
            squares += abs(weight) * state.residuals(
                forms.unloaded(self.design), state.expanded, elastic
            )
        return squares

    def taped(self, rho: fd.Function) -> float:
        model, k = self.state.model, interpolation.share(rho, self.law)
        filled, springs, value = interpolation.amount(rho, self.law)[0], model.supports.springs, 0.0
        for case, u in zip(self.state.cases, taped.mechanical(model, rho, self.state.cases)):
            work = forms.work(filled, u, case, model.solid)
            if any(support.case == case.name for support in model.problem.moving):
                work = 2 * work - forms.elasticity(k, u, u, model.solid, springs)
            value += float(case.weight) * fd.assemble(work)
        for weight, *_ in self._thermal():
            u = taped.expanded(model, rho)
            elastic = expansion.elastic(u, 1)
            stored = forms.elasticity(k, elastic, elastic, model.solid, None)
            value -= weight * fd.assemble(sum(forms.springing(u, u, model.solid, springs), stored))
        return value

    def taped_states(self, rho: fd.Function) -> list[Expr]:
        model = self.state.model
        expanded = None if self.state.expanded is None else taped.expanded(model, rho)
        return [
            u + fd.Constant(case.expansion) * expanded if case.expansion else u
            for case, u in zip(model.cases, taped.mechanical(model, rho, model.cases))
        ]

    def _mechanical(self) -> Iterator[tuple[float, fd.Function]]:
        return ((float(a.weight), self.state.mechanical(i)) for i, a in enumerate(self.state.cases))

    def _thermal(self) -> list[tuple[float, fd.Function, fd.Function]]:
        """Return the heat's product for `Deflection.slope`, if there is any."""
        if self.state.expanded is None:
            return []
        squares = sum(float(case.weight) * case.expansion**2 for case in self.state.cases)
        elastic = self.state.hindered()
        return [(-self.state.heat_weight * squares, elastic, elastic)]

    def _thermal_slope(self) -> Expr:
        return self.state.slope(self._thermal(), 0.0)
