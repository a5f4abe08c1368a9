"""Inertia as UFL, for 2D and 3D."""

from dataclasses import dataclass

import firedrake as fd
from firedrake import Constant, dot

from ...spaces.fields import PatchField
from ...spaces.quadrature import Expr, dx, over_facets


@dataclass(frozen=True, eq=False)
class Inertia:
    """The solid's mass / volume, the carried masses, and a 2D part's thickness."""

    density: Constant
    carried: PatchField
    thickness: Constant


def mass_density(share: Expr, inertia: Inertia) -> Expr:
    """The mass / volume: the part's own, and what it carries inside."""
    return inertia.density * share + inertia.carried.on_cells


def mass(share: Expr, u: Expr, v: Expr, inertia: Inertia) -> fd.Form:
    """∫ ϱ m u·v, and the same for the carried masses."""
    product = inertia.thickness * dot(u, v)
    carried = over_facets(inertia.carried.on_facets * product, inertia.carried.inner)
    return mass_density(share, inertia) * product * dx + carried
