"""Compliance: the work of the loads, summed over the load cases with their weights."""

from collections.abc import Sequence

import firedrake as fd
import numpy as np

from ..physics import interpolation
from ..physics.elasticity import forms, stiffness
from ..physics.elasticity.model import structure
from ..physics.elasticity.state import Deflection
from ..spaces.quadrature import Expr
from .response import Performance


class Compliance(Performance[Deflection]):
    name, discretize, state_type = "compliance", staticmethod(structure), Deflection

    def value(self) -> float:
        return self.state.compliance

    def slope(self) -> Expr:
        """The weighted sum of −k'(ρ) C₀ε:ε + 2w·u, where w is the self weight."""
        weights = [float(case.weight) for case in self.state.cases]
        return self.state.through_all(self.state.displacements, weights, heaviness=2)

    def flux(self, worth: float) -> float:
        return (self.state.model.problem.material.young * worth) ** 0.5

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """Only the part through k(ρ) bends, and not that through the weight."""
        for case, u in zip(self.state.model.cases, self.state.displacements):
            sag = u.dat.data_ro @ self.state.model.solid.weight.values()
            gradient = gradient - 2 * float(case.weight) * self.design.mass * sag
        return super().curvature(gradient)

    def residuals(self) -> np.ndarray:
        return np.array([float(case.weight) for case in self.state.cases]) @ self.state.residuals()

    def taped(self, rho: fd.Function) -> float:
        filled, cases = interpolation.amount(rho, self.law)[0], self.state.cases
        return sum(
            float(case.weight) * fd.assemble(forms.work(filled, u, case, self.state.model.solid))
            for case, u in zip(cases, self.taped_states(rho, cases))
        )

    def taped_states(self, rho: fd.Function, cases: Sequence[forms.LoadCase] = ()) -> list[Expr]:
        model = self.state.model
        held = model.held(self.state.displacements[0].function_space())
        return [stiffness.taped_displacement(model, rho, c, held) for c in cases or model.cases]
