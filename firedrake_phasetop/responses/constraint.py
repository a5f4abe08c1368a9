"""A limit on a response, by the exponential method of multipliers.

With g the corrected ratio to the bound, the penalty is about g^q / q. Raising the correction by a
factor raises the multiplier by its q-th power, so one number is both the multiplier and what makes
up for the model's error.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import firedrake as fd
import numpy as np

from ..history import Record
from ..parallel import largest
from ..problem.limits import Limit
from ..problem.problem import Problem
from .response import Performance, Response

STIFFNESS = 16
"""q. At 20% under its bound, a limit has 3% of its weight."""

HEAVIEST = 100.0
"""The most that a limit weighs against the goal, so that one which cannot be met leaves a whole
part. A corner may need much material for a little stress."""

SLACK = 0.02
"""A limit with less weight does not shape the design."""

FALL, STEP, RANGE = 0.85, 1.3, (0.2, 30.0)
"""By what factors a correction may fall and rise at once, and its range. A broken part says little,
and so does a value that is low by chance. Eroded for a `min_size`, a model may be far too soft."""

Peaks = dict[str, dict[str, float]]
"""A part's largest values, by load case and then by name."""


@dataclass(frozen=True, eq=False)
class AsBuilt:
    """A limit's ratio on the part, and by case the stresses at a rank's `places` in it.

    `aim` is the ratio that is wanted. If the mesh is the last, the run is `closing`.
    """

    ratio: float
    aim: float
    closing: bool
    places: np.ndarray
    stresses: dict[str, np.ndarray]


class Constraint(ABC):
    """The limit of a number, from 1, on the physics of a `base`. Every method is collective.

    Attributes
    ----------
    physics
        The type of that base.
    first
        The problem's first physics, which is the static one if it has loads.
    margin
        The share under its bound that is aimed at.
    layout
        Whether finer meshes will size the members, so that this one need only lay them out.
    correction
        A P1 Function, so that it moves between meshes and into checkpoints.
    """

    physics: type[Performance]
    margin, exponent, heaviest = 0.005, float(STIFFNESS), HEAVIEST

    def __init__(
        self, base: Performance, first: Performance, limit: Limit, number: int, layout: bool
    ) -> None:
        self.first, self.limit, self.number, self.layout = first, limit, number, layout
        self.correction = fd.Function(base.design.scalars).assign(1)
        self.response = self._response(base)

    @staticmethod
    @abstractmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        """Return the value on an analysed part, by load case, or under None if it has none."""

    @staticmethod
    def cure(problem: Problem, record: Record) -> Record:
        """Return what else a summary says of a limit's record, if there is a known cure."""
        return {}

    def penalty(self) -> float:
        """Also set g as `ratio`, and the derivatives `weight` by log g and `rate` by the value."""
        ratio, log_slope = self._ratio(self.response.value())
        self.ratio = max(self._factor() * ratio, 1e-9)
        excess = self.exponent * np.log(self.ratio) - np.log(self.heaviest)
        softened = np.logaddexp(0, excess)
        self.weight = self.heaviest * np.exp(excess - softened)
        self.rate = self.weight * log_slope
        return self.heaviest * softened / self.exponent

    def set_continuation(self, share: float) -> None:
        """Go a share of the way from the problem with the fewest minima to the true one."""
        return

    def couplings(self, gradient: np.ndarray) -> np.ndarray:
        """Return the penalty's own, given the response's gradient."""
        bend = self.exponent * (1 - self.weight / self.heaviest) / self.weight
        return np.sqrt(max(bend, 0)) * self.rate * gradient[None]

    def correct(self, built: AsBuilt) -> None:
        """Make g the ratio as built if the limit is slack, and else move that to its aim."""
        factor = built.ratio / built.aim / min(self.ratio / self._holding(), 1)
        factor = np.clip(factor, self._fall(), STEP ** (1 + 2 * built.closing))
        self.correction.dat.data[:] = np.clip(factor * self._factor(), *RANGE)

    def least_fraction(self) -> float:
        """Return about what share of the domain it needs, from the solid domain's state."""
        return 0.8 * self.limit.ratio(self.response.value())

    def objection(self) -> str | None:
        """Return why no part can meet it, if the solid domain's state shows that."""
        return None

    @abstractmethod
    def _response(self, base: Performance) -> Response: ...

    def _ratio(self, value: float) -> tuple[float, float]:
        """Return a value's ratio to the bound, and the derivative of its logarithm."""
        return self.limit.ratio(value), self.limit.log_slope(value)

    def _fall(self) -> float:
        """Return the least factor on the correction."""
        return FALL**3 if self.response.state.model.problem.manufacture.min_size else FALL

    def _holding(self) -> float:
        """Return the g under which the limit weighs too little to shape the design."""
        return SLACK ** (1 / self.exponent)

    def _factor(self) -> float:
        return largest(self.correction.comm, self.correction.dat.data_ro)
