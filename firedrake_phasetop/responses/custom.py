"""A goal that the user has written, on the physics of a built-in one."""

from typing import Any

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..physics.base import EXACT, Analysis
from ..physics.joint import Joint
from ..spaces.quadrature import Expr
from .compliance import Compliance
from .response import PLAIN, Response
from .thermal_compliance import ThermalCompliance
from .written import Written, as_analysed


class _Custom(Response):
    """Its value may have any size and either sign, so its `scale` comes from its gradient."""

    def __init__(self, model: Any, analysis: Analysis = PLAIN) -> None:
        super().__init__(model, analysis)
        self.baseline = 0.0
        if analysis.degree == 1:
            self._term = term = Written(model.problem.goal, self)
            self.name, self.written = term.name, [term]
            named = {str(i): f for i, f in enumerate([term.direct, *term.duals])}
            self.state = Joint([self.state], {"multipliers": named})

    def value(self, accuracy: float = EXACT) -> float:
        # Unlike a compliance, it feels the solver's error to first order.
        self._built_in = super().value(max(accuracy**1.5, EXACT))  # type: ignore[safe-super]
        if self.written:
            return self._term.value()
        return as_analysed(self.model.problem.goal, self.state)

    def scale(self, value: float) -> float:
        if not (found := self._term.scale()):
            raise InputError(f"{self.name} does not change with the design.")
        return found

    def gradient(self) -> np.ndarray:
        return self._term.gradient()

    def slope(self) -> Expr:
        return self._term.slope()

    def material_part(self, gradient: np.ndarray) -> np.ndarray:
        return gradient

    def residuals(self) -> np.ndarray:
        """The value's error is the product of the state's and its adjoint's."""
        pairs = zip(self.state.solution_residuals(), self._term.duals)
        return sum(np.sqrt(primal * self.state.jumps(dual)) for primal, dual in pairs)

    def taped(self, rho: fd.Function, *_: Any) -> Any:
        return self._term.taped(rho)

    def flux(self, worth: float) -> float:
        return super().flux(worth * self._built_in / self._term.scale())

    def set_erosion(self, share: float) -> None:
        """A tether's work has no price in the user's units."""
        super().set_erosion(share)
        self.law.tether.assign(0)


class CustomElastic(_Custom, Compliance):
    pass


class CustomThermal(_Custom, ThermalCompliance):
    pass
