"""A plate that bends out of its plane, as UFL.

It is Reissner and Mindlin's, since a member may be narrower than it is thick. Its components are
the slopes θ, times t/√12, and the deflection w. So scaled, its bending energy is that of plane
stress, and its mass and its geometric stiffness have the form that they have for a solid.
"""

from itertools import combinations

import firedrake as fd
from firedrake import as_vector, dot, grad
from ufl.classes import CellCoordinate, Jacobian, JacobianInverse

from ...spaces.quadrature import Expr
from .forms import Solid, solid_energy

SHEAR_CORRECTION = 5 / 6

STABILIZATION = {1: 0.2, 2: 0.04}
"""By degree, the shear stiffness is that times t²/(t² + this × the cell's area), so that a thin
plate does not lock (Pitkäranta's method)."""


def slopes(u: Expr) -> Expr:
    return as_vector([u[0], u[1]])


def plate_energy(u: Expr, v: Expr, solid: Solid) -> Expr:
    """K's integrand for a plate: bending and transverse shear, per unit of volume."""
    space, t = u.function_space(), solid.thickness
    softer = STABILIZATION[space.ufl_element().degree()] * fd.CellVolume(space.mesh()) / t**2
    shear = SHEAR_CORRECTION * solid.shear / (1 + softer) * dot(_shear(u, t), _shear(v, t))
    return solid_energy(slopes(u), slopes(v), solid) + shear


def _shear(u: Expr, thickness: Expr) -> Expr:
    """∇w − θ, made linear in each cell, so that a rule of degree 2 integrates its square.

    With P1 elements, w gets the quadratic bubbles that θ implies: that is the element MITC3.
    With P2, θ is projected onto the linear functions.
    """
    mesh, theta = u.function_space().mesh(), 12**0.5 / thickness * slopes(u)
    x, jacobian, inverse = CellCoordinate(mesh), Jacobian(mesh), JacobianInverse(mesh)
    weights = [1 - x[0] - x[1], x[0], x[1]]
    rises = [-inverse[0, :] - inverse[1, :], inverse[0, :], inverse[1, :]]
    corners = [0 * jacobian[:, 0], jacobian[:, 0], jacobian[:, 1]]
    strain = grad(u[2]) - theta
    for i, j in combinations(range(3), 2):
        a, b, edge = weights[i], weights[j], corners[j] - corners[i]
        if u.ufl_element().degree() == 1:
            strain -= dot(edge, grad(theta) * edge) * (a * rises[j] + b * rises[i]) / 2
        else:
            strain -= dot(grad(grad(theta)), edge) * edge * (a * b - (a + b) / 5 + 1 / 20) / 2
    return strain
