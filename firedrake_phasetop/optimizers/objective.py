"""The objective J on one mesh: a response plus the perimeter term. Methods are collective."""

from dataclasses import dataclass

import numpy as np

from ..errors import SolveError
from ..parallel import anywhere, total
from ..responses.perimeter import Perimeter
from ..responses.response import EXACT, Response
from .memory import Memory


@dataclass(frozen=True, eq=False)
class Point:
    """A design, as a rank's own nodal values, and the terms of the objective there."""

    density: np.ndarray
    response: float
    perimeter: float
    volume: float

    @property
    def objective(self) -> float:
        return self.response + self.perimeter


@dataclass(frozen=True, eq=False)
class Step:
    """An optimizer's iterate. The response's state is solved there when it is yielded."""

    point: Point
    optimality: float
    converged: bool
    memory: Memory


class Objective:
    """J(ρ) and its hand-derived gradient, for a problem whose β and γ are set."""

    def __init__(self, response: Response) -> None:
        self.response, self.design = response, response.design
        self.perimeter = Perimeter(response.model.problem, self.design, response.density)

    def evaluate(self, density: np.ndarray, accuracy: float = EXACT) -> Point:
        """Solve the state at a design."""
        if anywhere(self.design.comm, ~np.isfinite(density)):
            raise SolveError("The density is no longer finite. Check the optimizer's parameters.")
        self.response.density.dat.data[:] = density
        value = self.response.value(accuracy)
        return Point(density, value, self.perimeter.value(), self.volume(density))

    def volume(self, density: np.ndarray) -> float:
        return total(self.design.comm, self.design.mass * density)

    def gradients(self, density: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the gradients of the response and the perimeter term, at the last state."""
        self.response.density.dat.data[:] = density
        return self.response.gradient(), self.perimeter.gradient()

    def lagrangian_gradient(
        self, density: np.ndarray, multiplier: float, augmentation: float
    ) -> np.ndarray:
        """Return the gradient of J + ℓG + (α/2)G², at the last state."""
        excess = self.volume(density) - self.design.volume_target
        price = multiplier + augmentation * excess
        return sum(self.gradients(density)) + price * self.design.mass
