"""Inertia as UFL, for 2D and 3D."""

from dataclasses import dataclass

import firedrake as fd
from firedrake import Constant, dot

from ...spaces.fields import PatchField
from ...spaces.quadrature import Expr, dx, over_facets
from ..interpolation import Law, amount, eroded

FADING = 0.1
"""Below this density, mass falls faster than stiffness. Else void would have the lowest modes."""


@dataclass(frozen=True, eq=False)
class Inertia:
    """The solid's mass / volume, the carried masses, and the power with which void's mass fades."""

    density: Constant
    carried: PatchField
    thickness: Constant
    power: Constant
    law: Law


def mass_share(rho: Expr, inertia: Inertia) -> Expr:
    """m(ρ) = ρ s / (1 + s) with s = (ρ / 0.1)^n: a smooth form of Du and Olhoff's law."""
    s = (eroded(rho, inertia.law)[0] / FADING) ** inertia.power
    return amount(rho, inertia.law)[0] * s / (1 + s)


def mass_share_slope(rho: Expr, inertia: Inertia) -> Expr:
    """m'(ρ), by hand."""
    (thinned, rate), (filled, slope) = eroded(rho, inertia.law), amount(rho, inertia.law)
    s = (thinned / FADING) ** inertia.power
    return s / (1 + s) * (slope + inertia.power * rate * filled / thinned / (1 + s))


def mass_density(share: Expr, inertia: Inertia) -> Expr:
    """The mass / volume: the part's own, and what it carries inside."""
    return inertia.density * share + inertia.carried.on_cells


def mass(share: Expr, u: Expr, v: Expr, inertia: Inertia) -> fd.Form:
    """∫ ϱ m u·v, and the same for the carried masses."""
    product = inertia.thickness * dot(u, v)
    carried = over_facets(inertia.carried.on_facets * product, inertia.carried.inner)
    return mass_density(share, inertia) * product * dx + carried
