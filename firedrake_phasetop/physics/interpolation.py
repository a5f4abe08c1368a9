"""How much of the solid's stiffness or conductivity a density has."""

from dataclasses import dataclass

import firedrake as fd

from ..problem.problem import Problem
from ..spaces.quadrature import Expr

LEAK = 0.02
"""The share of its stiffness that a density far below the gate keeps."""


@dataclass(frozen=True, eq=False)
class Law:
    """SIMP or RAMP, with the penalty now in force and the problem's own.

    A smoothed design's law also has an `erosion` e, which lowers logit ρ by log(1 + e). Any other
    may have a `gate` t, a density below which it is left next to no stiffness. `tether` is the
    weight of the case of that name. All three are 0 for the design as it is.
    """

    kind: str
    penalty: fd.Constant
    full_penalty: float
    erosion: fd.Constant | None
    lowest: fd.Constant
    gate: fd.Constant
    tether: fd.Constant

    def set_penalty(self, share: float) -> None:
        """Set the penalty to a share of the way from none, where k(ρ) = ρ, to the problem's."""
        none = 1.0 if self.kind == "simp" else 0.0
        self.penalty.assign(none + share * (self.full_penalty - none))


def law(problem: Problem) -> Law:
    erosion = fd.Constant(0.0) if problem.smoothing and not problem.on_lattice else None
    lowest = fd.Constant(problem.material.min_density)
    penalty, unused = fd.Constant(problem.penalty), (fd.Constant(0.0), fd.Constant(0.0))
    return Law(problem.interpolation, penalty, problem.penalty, erosion, lowest, *unused)


def share(rho: Expr, law: Law) -> Expr:
    """k(ρ): ρ^p, or ρ / (1 + q (1 − ρ))."""
    return _plain(eroded(rho, law)[0], law)[0] * _gated(rho, law)[0]


def share_slope(rho: Expr, law: Law) -> Expr:
    """k'(ρ), by hand."""
    thinned, rate = eroded(rho, law)
    (k, slope), (passed, opening) = _plain(thinned, law), _gated(rho, law)
    return rate * slope * passed + k * opening


def _plain(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    if law.kind == "simp":
        logarithm = fd.ln(fd.max_value(rho, 1e-30))
        lower = fd.exp((law.penalty - 1) * logarithm)  # C's pow takes twice as long.
        return lower * rho, law.penalty * lower
    divisor = 1 + law.penalty * (1 - rho)
    return rho / divisor, (1 + law.penalty) / divisor**2


def _gated(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return a factor that steps from LEAK to 1 at the gate, and its derivative."""
    if law.erosion is not None:
        return 1, 0
    height, step = (1 - LEAK) * (1 + _eighth(law.gate)), 1 / (1 + _eighth(law.gate / rho))
    return LEAK + height * step, height * 8 * step * (1 - step) / rho


def _eighth(x: Expr) -> Expr:
    for _ in range(3):
        x = x * x
    return x


def eroded(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return the thinned density and its derivative."""
    if law.erosion is None:
        return rho, 1
    span = 1 - law.lowest
    divisor = 1 + law.erosion * (1 - rho) / span
    return law.lowest + (rho - law.lowest) / divisor, (1 + law.erosion) / divisor**2


def built(rho: Expr) -> Expr:
    """1 where the design is solid once it is cut at a half, and else 0."""
    return fd.conditional(fd.ge(rho, 0.5), 1.0, 0.0)
