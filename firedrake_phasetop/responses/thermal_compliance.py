"""Thermal compliance: ∫ heat × temperature, summed over the cases with their weights."""

import firedrake as fd
import numpy as np

from ..mesh import meshes
from ..parallel import total
from ..physics import interpolation
from ..physics.conduction import forms
from ..physics.conduction.model import heated_part
from ..physics.conduction.state import HeatState
from ..solvers.options import direct
from ..spaces.fields import zero_conditions
from ..spaces.quadrature import Expr
from .response import Performance, Regularization


class ThermalCompliance(Performance[HeatState]):
    """Its value counts from the lowest fixed temperature, so the scale's zero does not matter."""

    name, discretize, state_type = "compliance", staticmethod(heated_part), HeatState

    def __init__(self, state: HeatState) -> None:
        super().__init__(state)
        model = state.model
        self.weights = np.array([float(case.weight) for case in model.cases])
        self.baseline = model.coldest * float(self.weights @ [case.power for case in model.cases])
        self._conditions = zero_conditions(
            self.design.scalars, model.held.nodes(self.design.scalars)
        )

    def value(self) -> float:
        return self.state.rise

    def regularization(self) -> Regularization:
        """Heat that arises everywhere pays for ever finer branches, so they must cost more."""
        design = self.design
        heated = sum(
            design.size(patch) for patch in self.state.model.heated if not patch.on_boundary
        )
        share = min(heated / total(design.comm, design.mass), 1)
        most, gamma = {2: (60, 0.6), 3: (4, 1)}[design.dimension]
        return Regularization(2 + (most - 2) * share, gamma, smooth=True)

    def slope(self) -> Expr:
        """The weighted sum of −κ'(ρ) ∇T·∇θ, where θ is the adjoint."""
        duals, weights = list(self.state.adjoints), list(self.weights)
        if tether := self.state.model.tether:
            duals.append(self.state.tether)
            weights.append(float(tether.weight))
        return self.state.through_all(duals, weights)

    def flux(self, worth: float) -> float:
        return (float(self.state.model.conductor.solid) * worth) ** 0.5

    def residuals(self) -> np.ndarray:
        """The value's error is the product of T's and θ's. Mostly the two are the same."""
        squares = self.state.residuals(self.state.adjoints)
        if self.state.model.excess is not None:
            squares = np.sqrt(squares * self.state.residuals(self.state.temperatures))
        return self.weights @ squares

    def state_errors(self, residuals: np.ndarray) -> np.ndarray:
        k = forms.conductivity(
            interpolation.share(self.density, self.law), self.state.model.conductor
        )
        return residuals * meshes.cell_volumes(self.design.mesh) / self.design.cell_integrals(k)

    def taped(self, rho: fd.Function) -> float:
        model = self.state.model
        return sum(
            float(case.weight)
            * fd.assemble(forms.heating(self._taped_rise(rho, case), case, model.conductor))
            for case in filter(None, [*model.cases, model.tether])
        )

    def taped_states(self, rho: fd.Function) -> list[Expr]:
        coldest = fd.Constant(self.state.model.coldest)
        return [coldest + self._taped_rise(rho, case) for case in self.state.model.cases]

    def _taped_rise(self, rho: fd.Function, case: forms.HeatCase) -> Expr:
        model, space, share = (
            self.state.model,
            self.design.scalars,
            interpolation.share(rho, self.law),
        )
        level = model.excess is None or case is model.tether
        excess, test = fd.Function(space) if level else model.excess, fd.TestFunction(space)
        balance = forms.conduction(share, fd.TrialFunction(space) + excess, test, model.conductor)
        balance -= forms.heating(test, case, model.conductor)
        rest, equation = fd.Function(space), fd.lhs(balance) == fd.rhs(balance)
        fd.solve(equation, rest, self._conditions, solver_parameters=direct(self.design.comm))
        return rest + excess
