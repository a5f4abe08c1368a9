"""A limit on the lowest natural frequency, with no load and under each case's loads."""

from functools import partial
from math import tau

import firedrake as fd
import numpy as np

from ..physics import interpolation
from ..physics.buckling.state import BucklingModes
from ..physics.elasticity.bodies import Body
from ..physics.sums import CaseSum
from ..physics.vibration.forms import mass
from ..problem.limits import Limit
from ..spaces.quadrature import Expr
from .buckling import POWER, Buckling
from .constraint import Constraint, Peaks
from .frequency import Frequency
from .response import Performance, Response

SLACK = 0.5
"""A mode with under this share of the bound's 1/ω² need be known only roughly."""


class LoadedFrequency(Buckling):
    """The p-norm of about 1/ω², of the unloaded part and of its modes under each case's loads.

    Under a load, ω is over a bound ω₀ if K − G − ω₀²M is definite: that is, if each μ of
    (M + G/ω₀²) φ = μ K φ is under 1/ω₀². Unlike ω itself, μ stays smooth where the part buckles.
    """

    name = "loaded frequency"

    def __init__(self, statics: Performance, unloaded: Frequency, limit: Limit) -> None:
        self._unloaded, self._inertia = unloaded, unloaded.state.model.inertia
        cases = statics.state.model.cases_under(limit)
        super().__init__(statics, (tau * limit.bound) ** 2, cases, SLACK)
        kinds = {each.body.kind: each.body for each in self._solvers}
        self._motions = {kind: CaseSum(body.space(1), fd.dot, 2) for kind, body in kinds.items()}

    def gradient(self) -> np.ndarray:
        for kind, motion in self._motions.items():  # A field is a mode times the root of its share.
            motion.set(
                (self._value / value, field, field)
                for family in self.families
                for field, value in zip(family.fields, family.values)
                if family.solver.body.kind == kind and value > 0
            )
        self._rate = (self._unloaded.value() / self._value) ** (POWER - 1)
        self._unloaded_gradient = self._unloaded.gradient().copy()
        return super().gradient() + self._rate * self._unloaded_gradient

    def slope(self) -> Expr:
        """It leaves the unloaded part's out."""
        rate = interpolation.mass(self.density, self.law)[1]
        motion = sum(each.field for each in self._motions.values())
        return super().slope() + self._inertia.density * rate * motion

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        loaded = super().curvature(gradient - self._rate * self._unloaded_gradient)
        return loaded + self._rate * self._unloaded.curvature(self._unloaded_gradient)

    def couplings(self) -> np.ndarray:
        return np.vstack([super().couplings(), self._rate**0.5 * self._unloaded.couplings()])

    def residuals(self) -> np.ndarray:
        return super().residuals() + self._bound * self._unloaded.residuals()

    def _follows(self, body: Body) -> bool:
        """A mass would swing on the anchors of a whole part that is free to move."""
        return not body.free.size

    def _solver(self, body: Body) -> BucklingModes:
        choice = self.state.analysis.solver
        return BucklingModes(body, choice, self._large, partial(self._mass, self.density))

    def _least(self) -> float:
        return self._unloaded.value()

    def _taped_least(self, rho: fd.Function) -> float:
        return self._unloaded.taped(rho)

    def _taped_work(self, rho: fd.Function, mode: fd.Function, softening: fd.Form) -> float:
        return fd.assemble(softening) + fd.assemble(self._mass(rho, mode, mode))

    def _stress_share(self, k: Expr) -> tuple[Expr, Expr]:
        share, slope = super()._stress_share(k)
        return share / self._bound, slope / self._bound

    def _stiffness(self, k: Expr) -> tuple[Expr, Expr]:
        """Void has no mode because its mass fades, so its stiffness must not fade too."""
        return k, 1.0

    def _mass(self, rho: fd.Function, u: Expr, v: Expr) -> fd.Form:
        return mass(interpolation.mass(rho, self.law)[0], u, v, self._inertia)


class FrequencyLimit(Constraint):
    physics = Frequency

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        found: dict[str | None, float] = {None: base.figures()["frequencies"][0]}
        return found | {case: each.get("frequency", np.nan) for case, each in peaks.items()}

    def least_fraction(self) -> float:
        """The solid says little, since a lighter part has less to carry."""
        return 0.3

    def _response(self, base: Performance) -> Response:
        assert isinstance(base, Frequency)
        return base if self.first is base else LoadedFrequency(self.first, base, self.limit)

    def _ratio(self, value: float) -> tuple[float, float]:
        """The response is about 1/ω²."""
        return tau * self.limit.bound * value**0.5, 0.5 / value
