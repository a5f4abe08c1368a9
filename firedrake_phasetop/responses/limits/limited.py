"""A goal with limits, or the least volume within them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import firedrake as fd
import numpy as np

from ...mesh.internals import Mesh
from ...physics.base import EXACT, Analysis, Fields
from ...physics.elasticity import stiffness
from ...physics.elasticity.model import structure
from ...physics.joint import Joint
from ...physics.vibration.model import oscillator
from ...problem.problem import Problem
from ...spaces.quadrature import Expr
from ..compliance import Compliance
from ..frequency import Frequency
from ..response import PLAIN, Regularization, Response
from ..written import Written, as_analysed
from .stress import Stress
from .terms import FrequencyLimit, Gauge, Goal, MeanDisplacement, Term, Tether, UserLimit


def _discretize(problem: Problem, mesh: Mesh, level: np.ndarray | None = None) -> Any:
    return (structure if problem.deflects else oscillator)(problem, mesh, level)


class Limited(Response):
    """A static response, a modal one or both, at one density.

    `value` is the first one's, or else that of the term in `focus`. The slope and the residuals
    are those of the Lagrangian, from the adjoints that `learn` has summed up.

    Attributes
    ----------
    goal
        What is minimized, unless that is the volume.
    costs
        The terms that are added to the volume, or to the goal in units of volume.
    gauges
        Each limit, in each of its load cases.
    """

    discretize = staticmethod(_discretize)

    def __init__(self, model: Any, analysis: Analysis = PLAIN) -> None:
        problem, self.static, self.modal = model.problem, None, None
        if problem.deflects and problem.vibrates:
            swinging = oscillator(problem, model.design.mesh, model.design.level)
            self.static = Compliance(model, analysis, [swinging])
            self.modal = Frequency(swinging, replace(analysis, shaped=False))
        elif problem.deflects:
            self.static = Compliance(model, analysis)
        else:
            self.modal = Frequency(model, analysis)
        self._goals = [Goal(response) for response in (self.static, self.modal) if response]
        first = self._goals[0].response
        for name in ("model", "models", "law", "design", "density", "shaping", "focus", "enough"):
            setattr(self, name, getattr(first, name))
        self.goal: Any = {"stiffest": self._goals[0], "highest-frequency": self._goals[-1]}.get(
            problem.goal
        )
        if callable(problem.goal) and analysis.degree == 1:
            self.goal = Written(problem.goal, self.static)
        self._assemblers = {}
        self.gauges = list(self._gauges()) if analysis.degree == 1 else []
        self.costs: list[Term] = [gauge for gauge in self.gauges if gauge.local]
        self.written = [gauge.term for gauge in self.gauges if isinstance(gauge, UserLimit)]
        self.written += [self.goal] if isinstance(self.goal, Written) else []
        more: Fields = {}
        if self.gauges:
            named = {f"{k} {i}": f for i, g in enumerate(self.gauges) for k, f in g.fields.items()}
            more["multipliers"] = named
        if self.static and self.gauges:
            real = self.static.state.fields["displacements"]
            more["adjoints"] = {name: fd.Function(u.function_space()) for name, u in real.items()}
            if model.tether and problem.goal != "stiffest":
                self.costs.append(
                    Tether(self.static, _tether_price(problem, self.design.dimension))
                )
        self.state: Any = Joint([goal.response.state for goal in self._goals], more)

    @property
    def name(self) -> str:  # type: ignore[override]
        return (self.focus or self._goals[0]).name

    @property
    def thinned(self) -> bool:
        return True

    def parts(self) -> list[Any]:
        return list(dict.fromkeys([self.goal or self._goals[0], *self.gauges, *self.costs]))

    def value(self, accuracy: float = EXACT) -> float:
        for goal in self._goals:
            goal.response.density.dat.data[:] = self.density.dat.data_ro
            goal.last = goal.response.value(accuracy)
        if self.goal is None and callable(self.model.problem.goal):
            return as_analysed(self.model.problem.goal, self.state)
        return (self.focus or self.goal or self._goals[0]).value()

    def scale(self, value: float) -> float:
        self._scale = self.goal.scale() if isinstance(self.goal, Written) else value
        return self._scale

    def gradient(self) -> np.ndarray:
        return self.focus.gradient() if self.focus else super().gradient()

    def goal_gradient(self) -> np.ndarray:
        assert self.goal is not None
        return self.goal.gradient()

    def taped(self, rho: fd.Function) -> Any:
        return self.focus.taped(rho)

    def learn(self, weights: dict[Any, float]) -> None:
        """Sum up the adjoints by their terms' weights in the Lagrangian, and move λ."""
        totals = [f.zero() for f in self.state.fields.get("adjoints", {}).values()]
        for term, weight in weights.items():
            for case, values in (self.goal if term == "goal" else term).adjoints().items():
                totals[case].dat.data[:] += weight * values
        for gauge in self.gauges:
            if isinstance(gauge, Stress):
                gauge.learn()

    def slope(self) -> Expr:
        if self.static is None:
            return self._goals[0].response.slope()
        return self.static.state.through_all([*self.state.fields["adjoints"].values()])

    def residuals(self) -> np.ndarray:
        """A limit's error is the product of the state's and its adjoint's. Modes count as much."""
        found = [self.modal.residuals()] if self.modal else []
        if self.static:
            zero = fd.Constant(np.zeros(self.design.dimension))
            duals = [
                stiffness.squared_residuals(self.model, self.density, w, zero, zero, False)
                for w in self.state.fields["adjoints"].values()
            ]
            primals = np.array(self.static.state.residuals()[: len(duals)])
            found += [np.sqrt(primals * duals).sum(axis=0), primals.sum(axis=0)]
        sums = [self.design.comm.allreduce(values.sum()) for values in found]
        return sum(values * sums[-1] / size for values, size in zip(found, sums) if size) / len(
            found
        )

    def regularization(self) -> Regularization:
        return Regularization(smooth=True)

    def flux(self, worth: float) -> float:
        first = self._goals[0]
        return first.response.flux(worth * first.last / self._scale)

    def set_penalty(self, share: float) -> None:
        for goal in self._goals:
            goal.response.set_penalty(share)

    def set_erosion(self, share: float) -> None:
        self._goals[0].response.set_erosion(share)

    def figures(self) -> dict[str, Any]:
        return self.modal.figures() if self.modal else {}

    def restore(
        self, density: fd.Function, fields: Fields, phase: fd.Function | None = None
    ) -> None:
        for goal in self._goals:
            goal.response.restore(density, fields, phase)
        self.state.restore(fields)

    def _gauges(self) -> Iterator[Gauge]:
        for number, limit in enumerate(self.model.problem.limits, 1):
            if limit.kind == "frequency":
                assert self.modal is not None
                yield FrequencyLimit(self.modal, number, limit, self._goals[-1])
                continue
            assert self.static is not None
            if limit.response:
                yield UserLimit(self.static, number, limit)
                continue
            kind = Stress if limit.kind == "stress" else MeanDisplacement
            for i, case in enumerate(self.model.cases):
                if limit.case in (None, case.name):
                    yield kind(self.static, number, limit, i)


def _tether_price(problem: Problem, dimension: int) -> float:
    """At this price, the tether's members are about as wide as the blur leaves solid."""
    section = (2 * (problem.smoothing or 0)) ** (dimension - 1) * problem.material.thickness
    return problem.material.young * (section / (problem.min_load or 1)) ** 2
