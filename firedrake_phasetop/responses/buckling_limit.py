"""A limit on the lowest buckling factor."""

from itertools import product
from math import ceil, floor, log10

import numpy as np

from ..history import Record
from ..physics.buckling.toppling import STEADY, toppling
from ..physics.elasticity.bodies import bodies
from ..problem.limits import Limit
from ..problem.problem import Problem
from ..problem.units import figure
from ..solvers.eigen import slepc
from .buckling import Buckling
from .compliance import Compliance
from .constraint import HEAVIEST, Constraint, Peaks
from .response import Performance, Response

LAYOUT, STOUT = 0.1, 0.03
"""While the lightest part is laid out, log μ has this weight, from this ratio to the bound. Such a
part is too stout to buckle, but would else have no bracing when it thins."""

GENTLE, BUDGETED = {False: 2.0, True: 0.3}, 4.0
"""The most weight while members are grey, by whether there is a budget, and after that with one.
A grey member seems far too weak, and one that fades away has no mode at all."""

FIRST, FALL = {2: 0.8, 3: 0.45}, 0.4
"""The first correction, and the least factor on one. The model's members are a little thinner than
the part's, which makes them far weaker."""

SLENDER = 0.5
"""About what share of a strut's width or area is left when its material is put to best use."""

SOLID_MARGIN = 2.0
"""Holes can raise a plate's factor, by leading the stress along its supports, but not so much."""


class BucklingLimit(Constraint):
    physics = Compliance
    response: Buckling

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        return {case: found["buckling"] for case, found in peaks.items() if limit.holds_in(case)}

    @staticmethod
    def cure(problem: Problem, record: Record) -> Record:
        if record["met"] or record.get("mode") != "sideways":
            return {}
        return {"thickness": _thickness(problem, record["ratio"])}

    def set_continuation(self, share: float) -> None:
        budgeted = self.response.design.budgeted
        self.heaviest = BUDGETED if budgeted else HEAVIEST
        if self.layout or share < 1:
            self.heaviest = GENTLE[budgeted] * max(share, 0.01)

    def penalty(self) -> float:
        penalty = super().penalty()
        if not self.layout or self.response.design.budgeted:
            return penalty
        weight = LAYOUT * self.ratio / (self.ratio + STOUT)
        self.rate *= 1 + weight / self.weight
        self.weight += weight
        return penalty + LAYOUT * np.log1p(self.ratio / STOUT)

    def couplings(self, gradient: np.ndarray) -> np.ndarray:
        """With q = p, the response's own are the penalty's."""
        return np.empty((0, len(gradient)))

    def least_fraction(self) -> float:
        """A strut's factor goes as the cube of its width, or in 3D the square of its area."""
        self.response.value()
        ratio = self.limit.bound * max(0, *(each.values[0] for each in self.response.families))
        return SLENDER * ratio ** (1 / {2: 3, 3: 2}[self.response.design.dimension])

    def objection(self) -> str | None:
        """If its loads depend on the design, a lighter plate may stand where this one falls."""
        model, bound = self.response.state.model, self.limit.bound
        problem = model.problem
        if problem.heavy or problem.imposed:
            return None
        for body, case in product(bodies(model), model.cases_under(self.limit)):
            if toppling(model, body, case, self.response.density) is not None:
                return f"its loads topple it, whatever its shape. {STEADY}"
        plates = [each for each in self.response.families if each.solver.body.kind == "sideways"]
        ratio = max((bound * family.values[0] for family in plates), default=0)
        if ratio < SOLID_MARGIN:
            return None
        needed = figure(_thickness(problem, ratio), "length", problem.length_unit)
        return (
            f"even the solid domain buckles sideways, at about {bound / ratio:.2g} times the loads."
            f" It needs a thickness of about {needed}"
        )

    def _response(self, base: Performance) -> Response:
        slepc("limits on buckling")
        self.correction.assign(FIRST[base.design.dimension])
        cases = base.state.model.cases_under(self.limit)
        return Buckling(base, self.limit.bound, cases, 3 * STOUT if self.layout else 0.5)

    def _ratio(self, value: float) -> tuple[float, float]:
        """The response is about one over the factor."""
        return self.limit.bound * value, 1 / value

    def _fall(self) -> float:
        return FALL


def _thickness(problem: Problem, ratio: float) -> float:
    """Return what raises a plate's sideways factor by a ratio and a tenth more, in two digits.

    Its stiffness goes as the cube, and any load that is not a total grows with the plate.
    """
    grows = any(load.traction is not None or load.pressure is not None for load in problem.loads)
    grows |= problem.body_force is not None or problem.heavy or bool(problem.imposed)
    needed = problem.material.thickness * (1.1 * ratio) ** (1 / (2 if grows else 3))
    step = 10.0 ** (floor(log10(needed)) - 1)
    return float(f"{ceil(needed / step) * step:.2g}")
