"""The residual estimators: η₁ for the optimality condition, and η₂ for the state."""

from dataclasses import dataclass
from math import sqrt

import firedrake as fd

from ..parallel import finishing, total
from ..physics.residuals import squared
from ..spaces.quadrature import Expr
from . import perimeter
from .response import Response


@dataclass(frozen=True, eq=False)
class Estimate:
    """η₁²(T) and η₂²(T) as DG0 Functions, and η₁ and η₂ over the whole mesh."""

    eta1_squared: fd.Function
    eta2_squared: fd.Function
    eta1: float
    eta2: float


def estimate(response: Response) -> Estimate:
    """Return both estimators at a response's design and state. Collective."""
    design, x, n = response.design, response.shaping.phase, fd.FacetNormal(response.design.mesh)
    term = perimeter.Perimeter(response.model.problem, design, x)
    slope = term.weight * perimeter.well_slope(x, term.lowest) / term.width + _slope(response)
    flux = term.weight * term.width * fd.grad(x)
    eta1, eta2 = (fd.Function(fd.FunctionSpace(design.mesh, "DG", 0)) for _ in range(2))
    eta1.dat.data[:] = squared(design, slope, fd.jump(flux, n), fd.dot(flux, n), fd.dx(degree=6))
    eta2.dat.data[:] = response.residuals()
    return Estimate(eta1, eta2, *(sqrt(total(design.comm, e.dat.data_ro)) for e in (eta1, eta2)))


def _slope(response: Response) -> Expr:
    """Return the response's derivative by the phase field, per unit of volume."""
    design, shaping = response.design, response.shaping
    if shaping.phase is response.density:
        return response.slope()
    slope = fd.Function(design.scalars)
    with finishing(design.comm, shaping.destroy):
        shaping.apply(shaping.phase.dat.data_ro.copy())
        slope.dat.data[:] = shaping.pull_back(response.gradient()) / design.mass
    return slope
