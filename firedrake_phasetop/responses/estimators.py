"""The residual estimators: η₁ for the optimality condition, and η₂ for the state."""

from dataclasses import dataclass
from math import sqrt

import firedrake as fd

from ..parallel import finishing, total
from ..physics.residuals import squared
from ..spaces.quadrature import Expr
from . import perimeter
from .formulation import Formulation


@dataclass(frozen=True, eq=False)
class Estimate:
    """η₁²(T) and η₂²(T) as DG0 Functions, and η₁ and η₂ over the whole mesh."""

    eta1_squared: fd.Function
    eta2_squared: fd.Function
    eta1: float
    eta2: float


def estimate(formulation: Formulation) -> Estimate:
    """Return both estimators at a formulation's design and state. Collective."""
    design, x = formulation.design, formulation.chain.phase
    term, n = perimeter.Perimeter(formulation), fd.FacetNormal(design.mesh)
    slope = term.weight * perimeter.well_slope(x, term.lowest) / term.width + _slope(formulation)
    flux = term.weight * term.width * fd.grad(x)
    eta1, eta2 = (fd.Function(fd.FunctionSpace(design.mesh, "DG", 0)) for _ in range(2))
    eta1.dat.data[:] = squared(design, slope, fd.jump(flux, n), fd.dot(flux, n), fd.dx(degree=6))
    with finishing(design.comm, formulation.destroy):
        eta2.dat.data[:] = formulation.residuals()
    return Estimate(eta1, eta2, *(sqrt(total(design.comm, e.dat.data_ro)) for e in (eta1, eta2)))


def _slope(formulation: Formulation) -> Expr:
    """Return the derivative by the phase field, per unit of volume."""
    design, chain, slope = formulation.design, formulation.chain, formulation.slope()
    if not chain.maps:
        return slope
    with finishing(design.comm, chain.destroy):
        chain.apply(chain.phase.dat.data_ro.copy())
        means = design.vertex_means(slope)
        means.dat.data[:] = chain.transpose(design.mass * means.dat.data_ro) / design.mass
    return means
