"""The objective J on one mesh, and the merit function that adds its constraints. All is collective.

    merit = goal + perimeter term + S Σ penalties + A log(guide)

S is the size of the goal. The last term is there only if the goal is the volume: by itself it would
ask for the best design of the volume A. So it finds the layout while the mesh is too coarse for the
part's thin members, and it keeps the part whole.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import SolveError
from ..parallel import anywhere, total
from ..responses.formulation import EXACT, Formulation
from ..responses.perimeter import Perimeter
from .memory import Memory

NEGLIGIBLE = 1e-4
"""A constraint with less weight is not worth an adjoint solve."""


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A phase field, as a rank's own nodal values, and the terms of the merit function there.

    `scale` and `size` are what changes of the goal, and of the merit, count against.
    `weight` is that of the constraints, if they outweigh the goal.
    """

    phase: np.ndarray
    goal: float
    reported: float
    perimeter: float
    volume: float
    scale: float
    budgeted: bool
    penalties: float = 0.0
    guide: float = 0.0
    weight: float = 1.0

    @property
    def objective(self) -> float:
        """What users see: the lightest part's is its volume alone."""
        return self.goal + self.perimeter * self.budgeted

    @property
    def objective_scale(self) -> float:
        return self.scale + self.perimeter * self.budgeted

    @property
    def size(self) -> float:
        return self.weight * self.scale + self.perimeter

    def merit(self, scale: float) -> float:
        return self.goal + self.perimeter + scale * self.penalties + self.guide


@dataclass(frozen=True, eq=False)
class Derivatives:
    """By the density: a gradient, a diagonal that stands for the Hessian, and rows that add to it.

    `earning` is the part of the gradient that pays for material.
    """

    gradient: np.ndarray
    curvature: np.ndarray
    couplings: list[np.ndarray]
    earning: np.ndarray


@dataclass(frozen=True, eq=False)
class Step:
    """An optimizer's iterate. The states are solved there when it is yielded."""

    point: Evaluation
    optimality: float
    converged: bool
    memory: Memory


class Objective:
    """For a problem whose β and γ are set. `least` is A."""

    def __init__(self, formulation: Formulation, least: float = 0.0) -> None:
        self.formulation = formulation
        self.design, self.chain = formulation.design, formulation.chain
        self.perimeter, self.least = Perimeter(formulation), least

    def as_it_is(self, step: Step) -> Step:
        """Return an iterate with the figures of its design as it is, and solve the state there."""
        self.formulation.set_as_it_is()
        return replace(step, point=self._unconstrained(step.point.phase, 1e-6))

    def evaluate(self, phase: np.ndarray, accuracy: float = EXACT) -> Evaluation:
        """Solve the states at a design."""
        point = self._unconstrained(phase, accuracy)
        penalties = sum(constraint.penalty() for constraint in self.formulation.constraints)
        penalties += self.chain.penalty()
        guide = self.least and self.least * np.log(self.formulation.guide.value())
        weight = sum(constraint.weight for constraint in self.formulation.constraints)
        return replace(point, penalties=penalties, guide=guide, weight=max(weight, 1))

    def _unconstrained(self, phase: np.ndarray, accuracy: float) -> Evaluation:
        if anywhere(self.design.comm, ~np.isfinite(phase)):
            raise SolveError("The density is no longer finite. Check the optimizer's parameters.")
        made = self.formulation
        self.chain.apply(phase)
        reported, volume = made.value(accuracy), made.volume.value()
        goal = reported if self.design.budgeted else volume
        perimeter, scale = self.perimeter.value(), made.goal.scale(goal)
        return Evaluation(phase, goal, reported, perimeter, volume, scale, self.design.budgeted)

    def derivatives(self, point: Evaluation, scale: float) -> Derivatives:
        """Return those of the merit function less its perimeter term, at the last evaluation."""
        made = self.formulation
        felt = [each for each in made.constraints if each.weight > NEGLIGIBLE]
        rates = {made.guide: 1.0 if self.design.budgeted else self.least / made.guide.value()}
        for each in felt:
            rates[each.response] = rates.get(each.response, 0) + scale * each.rate
        gradients = {response: response.gradient().copy() for response in rates}
        earning = sum(rate * gradients[each] for each, rate in rates.items())
        curvature = sum(abs(rate) * each.curvature(gradients[each]) for each, rate in rates.items())
        rows = [scale**0.5 * row for c in felt for row in c.couplings(gradients[c.response])]
        rows += [abs(rate) ** 0.5 * row for each, rate in rates.items() for row in each.couplings()]
        gradient = earning if self.design.budgeted else earning + made.volume.gradient()
        return Derivatives(gradient, curvature, rows, earning)

    def volume(self, phase: np.ndarray) -> float:
        return total(self.design.comm, self.design.mass * phase)

    def gradients(self, phase: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the gradients of the goal and the perimeter term, at the last state."""
        self.chain.apply(phase)
        return self.chain.transpose(self.formulation.goal.gradient()), self.perimeter.gradient()

    def lagrangian_gradient(
        self, phase: np.ndarray, multiplier: float, augmentation: float
    ) -> np.ndarray:
        """Return the gradient of J + ℓG + (α/2)G², at the last state."""
        excess = self.volume(phase) - self.design.volume_target
        price = multiplier + augmentation * excess
        return sum(self.gradients(phase)) + price * self.design.mass
