"""The residual estimators: η₁ for the optimality condition, and η₂ for the state."""

from dataclasses import dataclass
from math import sqrt

import firedrake as fd

from ..parallel import total
from ..physics.residuals import squared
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
    design, rho, n = response.design, response.density, fd.FacetNormal(response.design.mesh)
    term = perimeter.Perimeter(response.model.problem, design, rho)
    slope = term.weight * perimeter.well_slope(rho, term.lowest) / term.width + response.slope()
    flux = term.weight * term.width * fd.grad(rho)
    eta1, eta2 = (fd.Function(fd.FunctionSpace(design.mesh, "DG", 0)) for _ in range(2))
    eta1.dat.data[:] = squared(design, slope, fd.jump(flux, n), fd.dot(flux, n), fd.dx(degree=6))
    eta2.dat.data[:] = response.residuals()
    return Estimate(eta1, eta2, *(sqrt(total(design.comm, e.dat.data_ro)) for e in (eta1, eta2)))
