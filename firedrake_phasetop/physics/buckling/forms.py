"""Linear buckling as UFL: a mode u solves K u = λ G u, where G is what the stress takes from K."""

import firedrake as fd
from firedrake import dot, grad, inner

from ...spaces.quadrature import Expr

FAINT = 0.01
"""Under this relative stiffness, the stress fades faster than that, so that void has no mode."""

GREY = 0.2
"""Under this one, K fades too. A brace needs so little stiffness that it would else be grey, and be
lost in the cut."""

cells = fd.dx(degree=2)
"""Exact for the energy of P2 elements, whose stress it takes at the same points."""


def stress_share(k: Expr) -> tuple[Expr, Expr]:
    """Return the share of the solid's stress that G takes at a stiffness k, and its slope."""
    return _faded(k, FAINT)


def stiffness_share(k: Expr, steepness: float) -> tuple[Expr, Expr]:
    """Return the same for the stiffness that K takes.

    It fades only as far as the projection is steep: a coarse mesh needs grey for a thin member.
    """
    (faded, slope), least = _faded(k, GREY), steepness**-2
    rest = (1 - least) * (1 + GREY)
    return least * k + rest * faded, least + rest * slope


def rotation(u: Expr, v: Expr) -> Expr:
    """∇uᵀ∇v, the strain of second order."""
    return dot(grad(u).T, grad(v))


def softening(stress: Expr, u: Expr, v: Expr) -> Expr:
    """G's integrand, which is positive under compression."""
    return -inner(stress, rotation(u, v))


def _faded(k: Expr, knee: float) -> tuple[Expr, Expr]:
    return k * k / (k + knee), 1 - (knee / (k + knee)) ** 2
