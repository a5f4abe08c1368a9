"""Elasticity as UFL, for 2D and 3D. Every parameter is a Constant, so none costs a kernel."""

from dataclasses import dataclass

import firedrake as fd
from firedrake import Constant, Identity, div, dot, grad, inner, sym, tr
from ufl import elem_mult

from ...problem.material import Material
from ...spaces.design import DesignSpace
from ...spaces.fields import PatchField
from ...spaces.quadrature import Expr, dx, over_facets


@dataclass(frozen=True, eq=False)
class Solid:
    """Lamé's constants μ and λ, and a 2D part's thickness."""

    shear: Constant
    lame: Constant
    thickness: Constant


@dataclass(frozen=True, eq=False)
class LoadCase:
    """A weight in the objective, a traction g and a body force f that ignores the density.

    Attributes
    ----------
    inner
        Whether the traction acts on any facet inside the domain.
    gravity
        The force on a unit of the solid's volume, from self weight and accelerations.
    expansion
        The strain e by which a temperature change would swell the part, were it free.
    """

    name: str
    weight: Constant
    traction: Expr
    body_force: Expr
    inner: bool
    gravity: Constant
    expansion: float = 0.0


def unloaded(design: DesignSpace) -> LoadCase:
    """Return a case with no force."""
    zero, gravity = PatchField(design, vector=True), Constant((0.0,) * design.dimension)
    return LoadCase("", Constant(0.0), zero.on_facets, zero.on_cells, False, gravity)


def solid(material: Material) -> Solid:
    E, nu = material.young, material.poisson
    lame = E * nu / ((1 + nu) * (1 - (nu if material.model == "plane-stress" else 2 * nu)))
    return Solid(Constant(E / (2 * (1 + nu))), Constant(lame), Constant(material.thickness))


def solid_stress(u: Expr, solid: Solid) -> Expr:
    """C₀ε(u) = 2με + λ tr(ε) I."""
    strain = sym(grad(u))
    return 2 * solid.shear * strain + solid.lame * tr(strain) * Identity(len(u))


def solid_energy(u: Expr, v: Expr, solid: Solid) -> Expr:
    """C₀ε(u):ε(v), in the form that makes the shortest kernel."""
    return solid.shear * inner(grad(u) + grad(u).T, grad(v)) + solid.lame * div(u) * div(v)


def body_force(rho: Expr, case: LoadCase) -> Expr:
    """f(ρ): the fixed body force, and that on the part's own mass."""
    return case.body_force + rho * case.gravity


def elasticity(
    k: Expr, u: Expr, v: Expr, solid: Solid, springs: PatchField | None, measure: fd.Measure = dx
) -> fd.Form:
    """∫ k C₀ε(u):ε(v), for a relative stiffness k, and the same for any springs."""
    form = solid.thickness * k * solid_energy(u, v, solid) * measure
    return sum(springing(u, v, solid, springs), form)


def springing(u: Expr, v: Expr, solid: Solid, springs: PatchField | None) -> list[fd.Form]:
    if springs is None:
        return []
    product = solid.thickness * elem_mult(u, v)
    on_facets = over_facets(dot(springs.on_facets, product), springs.inner)
    return [dot(springs.on_cells, product) * dx + on_facets]


def work(rho: Expr, v: Expr, case: LoadCase, solid: Solid) -> fd.Form:
    """∫ f·v + ∫ g·v ds. At the displacement, it is the compliance."""
    inside, outside = dot(body_force(rho, case), v), dot(case.traction, v)
    return solid.thickness * inside * dx + over_facets(solid.thickness * outside, case.inner)


def in_plane_strain(material: Material, dimension: int) -> bool:
    return dimension == 2 and material.model != "plane-stress"


def von_mises(k: Expr, u: Expr, solid: Solid, plane_strain: bool) -> Expr:
    """The von Mises stress of k C₀ε."""
    return k * fd.sqrt(fd.max_value(stress_product(grad(u), grad(u), solid, plane_strain), 0))


def stress_product(a: Expr, b: Expr, solid: Solid, plane_strain: bool) -> Expr:
    """For a displacement's gradient a = b, the square of the solid's von Mises stress.

    It has the out-of-plane stress of plane strain.
    """
    p, q = solid.lame * tr(a), solid.lame * tr(b)
    s, t = (2 * solid.shear * sym(g) + x * Identity(a.ufl_shape[0]) for g, x in [(a, p), (b, q)])
    p, q = (p, q) if plane_strain else (0, 0)
    return 1.5 * (inner(s, t) + p * q) - 0.5 * (tr(s) + p) * (tr(t) + q)
