"""The perimeter term: Modica and Mortola's measure of the interface's area."""

from math import sqrt

import firedrake as fd
import numpy as np
from firedrake import Constant, grad, inner
from firedrake.petsc import PETSc

from ..mesh import internals
from ..spaces.cellwise import assembled
from ..spaces.quadrature import Expr, dx
from .formulation import Formulation


def well(rho: Expr, lowest: Constant) -> Expr:
    """W(ρ) = ¼ (ρ − ρ_min)² (ρ − 1)²."""
    return (rho - lowest) ** 2 * (rho - 1) ** 2 / 4


def well_slope(rho: Expr, lowest: Constant) -> Expr:
    """W'(ρ), by hand."""
    return (rho - lowest) * (rho - 1) * (2 * rho - 1 - lowest) / 2


def well_constant(min_density: float) -> float:
    """c_W = ∫ √(2W) from ρ_min to 1: the cost of a unit of interface at β̃ = 1."""
    return (1 - min_density) ** 3 / (6 * sqrt(2))


class Perimeter:
    """β̃ ∫ γ/2 |∇ρ|² + W(ρ)/γ, with β̃ = β / c_W. It tends to β times the area as γ → 0.

    For a rounded design, β and γ grow with the filter where a coarse mesh widens that.
    """

    def __init__(self, formulation: Formulation) -> None:
        problem, design, density = formulation.problem, formulation.design, formulation.chain.phase
        wider = formulation.parametrization.widening
        assert problem.beta is not None and problem.gamma is not None
        self.design, self.lowest = design, Constant(problem.material.min_density)
        self.weight = Constant(wider * problem.beta / well_constant(problem.material.min_density))
        self.width = gamma = Constant(wider * problem.gamma)
        phi = fd.TestFunction(design.scalars)
        slope = gamma * inner(grad(density), grad(phi))
        slope += well_slope(density, self.lowest) * phi / gamma
        self._value = internals.assembler(self.form(density))
        self._gradient = internals.assembler(design.thickness * self.weight * slope * dx)

    def form(self, rho: Expr) -> fd.Form:
        energy = self.width / 2 * inner(grad(rho), grad(rho)) + well(rho, self.lowest) / self.width
        return self.design.thickness * self.weight * energy * dx

    def value(self) -> float:
        """Collective."""
        return float(self._value.assemble())

    def gradient(self) -> np.ndarray:
        """Collective."""
        return self._gradient.assemble().dat.data_ro

    def laplacian(self) -> PETSc.Mat:
        """Assemble β̃γS, the Hessian of the gradient part. Collective."""
        rho, phi = fd.TrialFunction(self.design.scalars), fd.TestFunction(self.design.scalars)
        weight = self.design.thickness * self.weight * self.width
        return assembled(weight * inner(grad(rho), grad(phi)) * fd.dx)
