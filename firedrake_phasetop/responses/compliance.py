"""Compliance: the work of the loads, summed over the load cases with their weights."""

from typing import Any

import firedrake as fd
import numpy as np

from ..physics.base import EXACT
from ..physics.elasticity import forms, stiffness
from ..physics.elasticity.model import structure
from ..physics.elasticity.state import Deflection
from ..spaces.quadrature import Expr
from .response import Response


class Compliance(Response):
    name, discretize, state_type = "compliance", staticmethod(structure), Deflection

    def value(self, accuracy: float = EXACT) -> float:
        self.state.solve(accuracy)
        return self.state.compliance

    def slope(self) -> Expr:
        """The weighted sum of −k'(ρ) C₀ε:ε + 2w·u, where w is the self weight."""
        weights = [float(case.weight) for case in self.state.cases]
        return self.state.through_all(self.state.displacements, weights, heaviness=2)

    def flux(self, worth: float) -> float:
        return (self.model.problem.material.young * worth) ** 0.5

    def material_part(self, gradient: np.ndarray) -> np.ndarray:
        for case, u in zip(self.model.cases, self.state.displacements):
            sag = u.dat.data_ro @ self.model.solid.weight.values()
            gradient = gradient - 2 * float(case.weight) * self.design.mass * sag
        return gradient

    def residuals(self) -> np.ndarray:
        return np.array([float(case.weight) for case in self.state.cases]) @ self.state.residuals()

    def taped(self, rho: fd.Function, cases: list[forms.LoadCase] | None = None) -> Any:
        cases = cases or self.state.cases
        return sum(
            float(case.weight) * fd.assemble(forms.work(rho, u, case, self.model.solid))
            for case, u in zip(cases, self.taped_states(rho, cases))
        )

    def taped_states(self, rho: fd.Function, cases: list[forms.LoadCase] | None = None) -> list:
        model = self.model
        held = model.held(self.state.displacements[0].function_space())
        return [stiffness.taped_displacement(model, rho, c, held) for c in cases or model.cases]
