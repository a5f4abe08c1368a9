"""The objective J on one mesh: a response plus the perimeter term. Methods are collective."""

from dataclasses import dataclass, replace

import numpy as np

from ..errors import SolveError
from ..parallel import anywhere, total
from ..responses.perimeter import Perimeter
from ..responses.response import EXACT, Response
from .memory import Memory


@dataclass(frozen=True, eq=False)
class Evaluation:
    """A phase field, as a rank's own nodal values, and the terms of the objective there.

    `scale` and `size` are what changes of the response, and of the objective, count against.
    """

    phase: np.ndarray
    response: float
    perimeter: float
    volume: float
    scale: float
    budgeted: bool = True

    @property
    def objective(self) -> float:
        return self.response + self.perimeter if self.budgeted else self.volume

    @property
    def size(self) -> float:
        return self.scale + self.perimeter if self.budgeted else self.volume


@dataclass(frozen=True, eq=False)
class Step:
    """An optimizer's iterate. The response's state is solved there when it is yielded."""

    point: Evaluation
    optimality: float
    converged: bool
    memory: Memory


class Objective:
    """J and its hand-derived gradient, for a problem whose β and γ are set."""

    def __init__(self, response: Response) -> None:
        self.response, self.design, self.shaping = response, response.design, response.shaping
        self.smoothed = self.shaping.phase is not response.density
        self.perimeter = Perimeter(response.model.problem, self.design, self.shaping.phase)

    def set_penalty(self, share: float) -> None:
        """Go a share of the way from the problem with the fewest minima to the true one."""
        self.response.set_penalty(share)
        self.response.set_erosion(share)
        self.shaping.set_steepness(share)

    def unthinned(self, step: Step) -> Step:
        """Return an iterate with the figures of its design as it is, and solve the state there."""
        self.response.set_erosion(0)
        return replace(step, point=self.evaluate(step.point.phase, 1e-6))

    def evaluate(self, phase: np.ndarray, accuracy: float = EXACT) -> Evaluation:
        """Solve the state at a design."""
        if anywhere(self.design.comm, ~np.isfinite(phase)):
            raise SolveError("The density is no longer finite. Check the optimizer's parameters.")
        self.shaping.apply(phase)
        value = self.response.value(accuracy)
        terms = value, self.perimeter.value(), self.shaping.built
        return Evaluation(phase, *terms, self.response.scale(value), self.design.budgeted)

    def volume(self, phase: np.ndarray) -> float:
        return total(self.design.comm, self.design.mass * phase)

    def gradients(self, phase: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the gradients of the response and the perimeter term, at the last state."""
        self.shaping.apply(phase)
        return self.shaping.pull_back(self.response.gradient()), self.perimeter.gradient()

    def lagrangian_gradient(
        self, phase: np.ndarray, multiplier: float, augmentation: float
    ) -> np.ndarray:
        """Return the gradient of J + ℓG + (α/2)G², at the last state."""
        excess = self.volume(phase) - self.design.volume_target
        price = multiplier + augmentation * excess
        return sum(self.gradients(phase)) + price * self.design.mass
