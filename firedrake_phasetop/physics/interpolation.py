"""How much of the solid's stiffness or conductivity a density has."""

from dataclasses import dataclass

import firedrake as fd

from ..problem.problem import Problem
from ..spaces.quadrature import Expr

FADING = 0.1
"""Below this density, mass falls faster than stiffness. Else void would sag without bound under
SIMP, and would have the lowest modes."""


@dataclass(frozen=True, eq=False)
class Law:
    """SIMP or RAMP of an eroded projection of ρ, with the penalty now in force and the problem's.

    The projection makes grey worthless. Its `erosion` e lowers logit ρ by log(1 + e), and it then
    has a `steepness` at a half. `tether` is the weight of the case of that name. They are 0, 1
    and 0 for the design as it is. If `sharp`, the amount of material is projected too.
    `fading` is the power with which void's mass fades, and if it `sags`, its weight does too.
    """

    kind: str
    penalty: fd.Constant
    full_penalty: float
    lowest: fd.Constant
    sharp: bool
    fading: fd.Constant
    sags: bool
    erosion: fd.Constant
    steepness: fd.Constant
    tether: fd.Constant

    def set_penalty(self, share: float) -> None:
        """Set the penalty to a share of the way from none, where k(ρ) = ρ, to the problem's."""
        none = 1.0 if self.kind == "simp" else 0.0
        self.penalty.assign(none + share * (self.full_penalty - none))


def law(problem: Problem) -> Law:
    penalty, lowest = fd.Constant(problem.penalty), fd.Constant(problem.material.min_density)
    plain = map(fd.Constant, (0.0, 1.0, 0.0))
    simp = problem.interpolation == "simp"
    fading = fd.Constant(2 + (problem.penalty if simp else 3)), simp and problem.heavy
    return Law(
        problem.interpolation, penalty, problem.penalty, lowest, problem.sharp, *fading, *plain
    )


def share(rho: Expr, law: Law) -> Expr:
    """k(ρ): ρ^p, or ρ / (1 + q (1 − ρ))."""
    return _plain(eroded(rho, law)[0], law)[0]


def share_slope(rho: Expr, law: Law) -> Expr:
    """k'(ρ), by hand."""
    thinned, rate = eroded(rho, law)
    return rate * _plain(thinned, law)[1]


def eroded(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return the eroded projection, and its derivative."""
    return _projected(rho, law, law.erosion)


def amount(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return the share of a unit of volume that is filled, and its derivative."""
    return _projected(rho, law, 0) if law.sharp else (rho, 1)


def mass(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return m(ρ) = ρ s / (1 + s) with s = (ρ / 0.1)^n, and its derivative.

    It is a smooth form of Du and Olhoff's law.
    """
    (thinned, rate), (filled, slope) = eroded(rho, law), amount(rho, law)
    s = (thinned / FADING) ** law.fading
    return filled * s / (1 + s), s / (1 + s) * (
        slope + law.fading * rate * filled / thinned / (1 + s)
    )


def weight(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    """Return the share of the solid's weight, and its derivative."""
    return mass(rho, law) if law.sags else amount(rho, law)


def _plain(rho: Expr, law: Law) -> tuple[Expr, Expr]:
    if law.kind == "simp":
        logarithm = fd.ln(fd.max_value(rho, 1e-30))
        lower = fd.exp((law.penalty - 1) * logarithm)  # C's pow takes twice as long.
        lower = fd.conditional(fd.eq(law.penalty, 3), rho * rho, lower)  # Thrice as fast, if it is.
        return lower * rho, law.penalty * lower
    divisor = 1 + law.penalty * (1 - rho)
    return rho / divisor, (1 + law.penalty) / divisor**2


def _projected(rho: Expr, law: Law, erosion: Expr) -> tuple[Expr, Expr]:
    """The step is algebraic, since an exponential at each point would double a kernel's time."""
    span, a = 1 - law.lowest, law.steepness
    divisor = 1 + erosion * (1 - rho) / span
    v = 2 * (rho - law.lowest) / (span * divisor) - 1
    root = fd.sqrt(1 + (a * a - 1) * v * v)
    return law.lowest + span * (1 + a * v / root) / 2, a * (1 + erosion) / (root**3 * divisor**2)
