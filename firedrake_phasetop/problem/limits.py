"""The bounds that a part must keep."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from .conditions import check_case
from .regions import Region, region
from .values import Derived, number, store

BOUNDS = {"stress": "stress", "displacement": "length", "frequency": "frequency"}
BOUNDS |= {"max_displacement": "length"}
"""The kinds of limit that have a unit, and the kind of figure that each is."""

_BOUNDS = *BOUNDS, "buckling", "response"


@dataclass(frozen=True)
class Limit:
    """A bound that the part must keep as it is built. Give one kind of bound.

    Parameters
    ----------
    stress
        The most von Mises stress. Next to a support or a point load, its local mean counts.
    displacement
        The most that the length of the mean displacement `on` a region may be.
    frequency
        The least that the lowest natural frequency may be, in cycles per unit of time, with no load
        and under each case's loads.
    case
        The load case in which it holds. The default is each.
    response, at_most
        A function of the density and each case's displacement that gives a functional, and the most
        that this may be.
    buckling
        The least factor on the loads at which the part may buckle.
    safety_factor
        The least ratio of the material's `strength` to the stress. A Problem makes it a `stress`.
    max_displacement
        The most that any point of the part may move, or any point `on` a region.
    """

    stress: float | None = None
    displacement: float | None = None
    frequency: float | None = None
    on: Region | None = None
    case: str | None = None
    response: Callable[..., Any] | None = None
    at_most: float | None = None
    buckling: float | None = None
    safety_factor: float | None = None
    max_displacement: float | None = None

    def __post_init__(self) -> None:
        given = [name for name in (*_BOUNDS, "safety_factor") if getattr(self, name) is not None]
        if self.safety_factor is not None and isinstance(self.stress, Derived):
            given.remove("stress")
        if len(given) != 1:
            raise InputError(
                "stress, safety_factor, displacement, max_displacement, frequency or buckling:"
                " give exactly one of them."
            )
        if self.response is None and self.at_most is None:
            (name,) = given
            store(self, **{name: number(name, getattr(self, name), 0, kind=BOUNDS.get(name))})
        elif not callable(self.response) or self.at_most is None:
            raise InputError("response and at_most go together: a Python function, and its bound.")
        else:
            store(self, at_most=number("at_most", self.at_most))
        if self.at_most == 0:
            raise InputError("at_most sets the scale, so it cannot be 0. Add a constant to both.")
        if (self.on is None) == (self.kind == "displacement") and not self.max_displacement:
            raise InputError(
                "on goes with displacement, and names the region that is measured. A"
                " max_displacement may have one too, or else holds everywhere."
            )
        if self.on is not None:
            store(self, on=region("on", self.on))
        if self.case is not None:
            check_case(self.case)
            if self.kind in ("frequency", "response"):
                raise InputError(f"case has no meaning for a {self.kind}. Leave it out.")

    @staticmethod
    def is_met(ratio: float | None) -> bool:
        return ratio is not None and ratio <= 1

    def holds_in(self, case: str) -> bool:
        return self.case in (None, case)

    def log_slope(self, value: float) -> float:
        """Return the derivative of the logarithm of `ratio`, for a bound from above."""
        if self.kind == "response":
            return 1 / math.hypot(self.bound, value - self.bound)
        return 1 / value

    def ratio(self, value: float) -> float:
        """Return a positive number that is 1 at the bound, and more where a value misses it."""
        if self.kind == "response":  # It may have either sign.
            excess = (value - self.bound) / abs(self.bound)
            return excess + (1 + excess**2) ** 0.5
        if self.kind in ("frequency", "buckling"):
            return self.bound / value if value else math.inf
        return value / self.bound

    @property
    def kind(self) -> str:
        return next((name for name in _BOUNDS if getattr(self, name) is not None), "stress")

    @property
    def bound(self) -> float:
        return getattr(self, "at_most" if self.response else self.kind)
