"""How much of the solid's stiffness or conductivity a density has."""

from dataclasses import dataclass

import firedrake as fd

from ..mesh.quadrature import Expr
from ..problem.problem import Problem


@dataclass(frozen=True, eq=False)
class Law:
    """SIMP or RAMP, with the penalty now in force and the problem's own.

    A smoothed design's law also has an `erosion` e, which lowers logit ρ by log(1 + e).
    """

    kind: str
    penalty: fd.Constant
    full_penalty: float
    erosion: fd.Constant | None
    lowest: fd.Constant

    def set_penalty(self, share: float) -> None:
        """Set the penalty to a share of the way from none, where k(ρ) = ρ, to the problem's."""
        none = 1.0 if self.kind == "simp" else 0.0
        self.penalty.assign(none + share * (self.full_penalty - none))


def law(problem: Problem) -> Law:
    erosion = fd.Constant(0.0) if problem.smoothing else None
    lowest = fd.Constant(problem.material.min_density)
    return Law(
        problem.interpolation, fd.Constant(problem.penalty), problem.penalty, erosion, lowest
    )


def share(rho: Expr, law: Law) -> Expr:
    """k(ρ): ρ^p, or ρ / (1 + q (1 − ρ))."""
    rho, _ = eroded(rho, law)
    if law.kind == "simp":
        return rho**law.penalty
    return rho / (1 + law.penalty * (1 - rho))


def share_slope(rho: Expr, law: Law) -> Expr:
    """k'(ρ), by hand."""
    rho, rate = eroded(rho, law)
    if law.kind == "simp":
        return rate * law.penalty * rho ** (law.penalty - 1)
    return rate * (1 + law.penalty) / (1 + law.penalty * (1 - rho)) ** 2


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
