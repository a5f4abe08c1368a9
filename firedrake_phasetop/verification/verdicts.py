"""The outcome of a gradient check, as numbers and as tables."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from ..history import Record

GRADIENT_TOLERANCE = 1e-8
TAYLOR_RATE = 1.9


@dataclass(frozen=True)
class GradientCheck:
    """One term of the objective at one design.

    Attributes
    ----------
    gradient_error
        The distance between the hand and the taped gradient, over the size of the taped one.
    steps, changes, remainders
        The Taylor table: |F(ρ + hδ) − F(ρ)| and |F(ρ + hδ) − F(ρ) − h F'(ρ)δ|, over |F(ρ)|.
    rate_without, taylor_rate
        The slopes of the two columns. None where a column is all round-off, as the
        remainders of the volume are: the expansion is then exact.
    """

    design: str
    vertices: int
    term: str
    gradient_error: float
    steps: tuple[float, ...]
    changes: tuple[float, ...]
    remainders: tuple[float, ...]
    rate_without: float | None
    taylor_rate: float | None

    @property
    def passed(self) -> bool:
        second_order = self.taylor_rate is None or self.taylor_rate >= TAYLOR_RATE
        return self.gradient_error <= GRADIENT_TOLERANCE and second_order


@dataclass(frozen=True)
class Verification:
    """All the checks of a problem. `str()` gives a table."""

    checks: tuple[GradientCheck, ...]

    @property
    def gradient_error(self) -> float:
        """The largest relative difference from pyadjoint's gradient."""
        return float(np.max([check.gradient_error for check in self.checks]))

    @property
    def taylor_rate(self) -> float:
        """The lowest rate of a Taylor remainder."""
        return float(np.min([c.taylor_rate for c in self.checks if c.taylor_rate is not None]))

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def as_dict(self) -> Record:
        worst = {"gradient_error": self.gradient_error, "taylor_rate": self.taylor_rate}
        checks = [asdict(check) | {"passed": check.passed} for check in self.checks]
        return worst | {"passed": self.passed, "checks": checks}

    def __str__(self) -> str:
        verdict = (
            f"{'Passed' if self.passed else 'FAILED'}: gradient error {self.gradient_error:.1e}"
            f" (at most {GRADIENT_TOLERANCE:g}), Taylor rate {self.taylor_rate:.2f}"
            f" (at least {TAYLOR_RATE:g})."
        )
        last = tuple(check for check in self.checks if check.design == self.checks[-1].design)
        lines = [*_taylor_table(last), "", *_rate_table(self.checks)]
        return "\n".join([*(line.rstrip() for line in lines), verdict])


def _taylor_table(checks: tuple[GradientCheck, ...]) -> Iterator[str]:
    yield f"Taylor remainders without and with the gradient ({checks[0].design})"
    yield f"{'step':>7}" + "".join(f"{check.term:>19}" for check in checks)
    for i, step in enumerate(checks[0].steps):
        yield f"{step:.1e}" + "".join(f"{c.changes[i]:11.1e}{c.remainders[i]:8.1e}" for c in checks)


def _rate_table(checks: tuple[GradientCheck, ...]) -> Iterator[str]:
    row = "{:<24}{:>9}  {:<12}{:>13}{:>14}{:>11}  {}".format
    yield row("design", "vertices", "term", "vs pyadjoint", "rate without", "rate with", "")
    for c in checks:
        rates = ("exact" if r is None else f"{r:.2f}" for r in (c.rate_without, c.taylor_rate))
        error, outcome = f"{c.gradient_error:.1e}", "ok" if c.passed else "FAILED"
        yield row(c.design, c.vertices, c.term, error, *rates, outcome)
