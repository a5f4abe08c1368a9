"""The physics, as UFL for 2D and 3D. Every parameter is a Constant, so none costs a kernel."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Any

import firedrake as fd
from firedrake import Constant, Identity, dot, grad, inner, sym, tr

from ...problem.problem import Problem

Expr = Any

# Exact for the double well, and for ρ^p up to p = 5. Fixed, so that p may vary. On tetrahedra it
# is also the highest rule that is the same for every order of the vertices, and so on any ranks.
DEGREE = 5
dx, ds = fd.dx(degree=DEGREE), fd.ds(degree=DEGREE)
dx_cut = fd.dx(degree=8)  # For a design that jumps inside cells.


@dataclass(frozen=True, eq=False)
class Solid:
    """Lamé's constants μ and λ, the interpolation with its penalty, and the rest of a material."""

    shear: Constant
    lame: Constant
    interpolation: str
    penalty: Constant
    min_density: Constant
    thickness: Constant
    weight: Constant


@dataclass(frozen=True, eq=False)
class LoadCase:
    """A weight in the objective, a traction g and a body force f that ignores the density."""

    name: str
    weight: Constant
    traction: Expr
    body_force: Expr


@dataclass(frozen=True, eq=False)
class Interface:
    """The perimeter term's weight β̃ = β / c_W and its width γ."""

    weight: Constant
    width: Constant


def solid(problem: Problem, dimension: int) -> Solid:
    material = problem.material
    E, nu = material.young, material.poisson
    lame = E * nu / ((1 + nu) * (1 - (nu if material.model == "plane-stress" else 2 * nu)))
    return Solid(
        Constant(E / (2 * (1 + nu))),
        Constant(lame),
        problem.interpolation,
        Constant(problem.penalty),
        Constant(material.min_density),
        Constant(material.thickness),
        Constant(problem.self_weight or (0.0,) * dimension),
    )


def interface(problem: Problem) -> Interface:
    assert problem.beta is not None and problem.gamma is not None
    weight = problem.beta / well_constant(problem.material.min_density)
    return Interface(Constant(weight), Constant(problem.gamma))


def well_constant(min_density: float) -> float:
    """c_W = ∫ √(2W) from ρ_min to 1: the cost of a unit of interface at β̃ = 1."""
    return (1 - min_density) ** 3 / (6 * sqrt(2))


def stiffness(rho: Expr, solid: Solid) -> Expr:
    """k(ρ), the share of the solid's stiffness: ρ^p, or ρ / (1 + q (1 − ρ))."""
    if solid.interpolation == "simp":
        return rho**solid.penalty
    return rho / (1 + solid.penalty * (1 - rho))


def stiffness_slope(rho: Expr, solid: Solid) -> Expr:
    """k'(ρ), by hand."""
    if solid.interpolation == "simp":
        return solid.penalty * rho ** (solid.penalty - 1)
    return (1 + solid.penalty) / (1 + solid.penalty * (1 - rho)) ** 2


def solid_stress(u: Expr, solid: Solid) -> Expr:
    """C₀ε(u) = 2με + λ tr(ε) I."""
    strain = sym(grad(u))
    return 2 * solid.shear * strain + solid.lame * tr(strain) * Identity(len(u))


def solid_energy(u: Expr, v: Expr, solid: Solid) -> Expr:
    """C₀ε(u):ε(v)."""
    return inner(solid_stress(u, solid), sym(grad(v)))


def body_force(rho: Expr, case: LoadCase, solid: Solid) -> Expr:
    """f(ρ): the fixed body force and self weight."""
    return case.body_force + rho * solid.weight


def elasticity(k: Expr, u: Expr, v: Expr, solid: Solid, measure: fd.Measure = dx) -> fd.Form:
    """∫ k C₀ε(u):ε(v), for a relative stiffness k."""
    return solid.thickness * k * solid_energy(u, v, solid) * measure


def work(rho: Expr, v: Expr, case: LoadCase, solid: Solid) -> fd.Form:
    """∫ f·v + ∫ g·v ds. At the displacement, it is the compliance."""
    inside, outside = dot(body_force(rho, case, solid), v), dot(case.traction, v)
    return solid.thickness * inside * dx + solid.thickness * outside * ds


def compliance_slope(
    rho: Expr, displacements: Sequence[Expr], cases: Sequence[LoadCase], solid: Solid
) -> Expr:
    """The density of ∂C/∂ρ, by hand: the weighted sum of −k'(ρ) C₀ε:ε + 2 ∂f/∂ρ · u."""
    slope = stiffness_slope(rho, solid)
    return sum(
        case.weight * (2 * dot(solid.weight, u) - slope * solid_energy(u, u, solid))
        for u, case in zip(displacements, cases)
    )


def well(rho: Expr, solid: Solid) -> Expr:
    """W(ρ) = ¼ (ρ − ρ_min)² (ρ − 1)²."""
    return (rho - solid.min_density) ** 2 * (rho - 1) ** 2 / 4


def well_slope(rho: Expr, solid: Solid) -> Expr:
    """W'(ρ), by hand."""
    return (rho - solid.min_density) * (rho - 1) * (2 * rho - 1 - solid.min_density) / 2


def perimeter(rho: Expr, interface: Interface, solid: Solid) -> fd.Form:
    """β̃ ∫ γ/2 |∇ρ|² + W(ρ)/γ, which tends to β times the interface's area as γ → 0."""
    gamma = interface.width
    energy = gamma / 2 * inner(grad(rho), grad(rho)) + well(rho, solid) / gamma
    return solid.thickness * interface.weight * energy * dx


def perimeter_derivative(rho: Expr, phi: Expr, interface: Interface, solid: Solid) -> fd.Form:
    """β̃ ∫ γ ∇ρ·∇φ + W'(ρ) φ / γ, by hand."""
    gamma = interface.width
    slope = gamma * inner(grad(rho), grad(phi)) + well_slope(rho, solid) * phi / gamma
    return solid.thickness * interface.weight * slope * dx


def volume(rho: Expr, solid: Solid, measure: fd.Measure = dx) -> fd.Form:
    """∫ ρ."""
    return solid.thickness * rho * measure


def von_mises(rho: Expr, u: Expr, solid: Solid, plane_strain: bool) -> Expr:
    """The von Mises stress of k(ρ) C₀ε, with the out-of-plane stress of plane strain."""
    stress = solid_stress(u, solid)
    across = solid.lame * fd.div(u) if plane_strain else 0
    squared = 1.5 * (inner(stress, stress) + across**2) - 0.5 * (tr(stress) + across) ** 2
    return stiffness(rho, solid) * fd.sqrt(fd.max_value(squared, 0))
