"""The residual estimators η₁ and η₂, and the indicator of the balanced marker."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

import firedrake as fd
import numpy as np
import ufl
from firedrake import avg, div, dot, grad, inner, jump

from ..mesh import internals, meshes
from ..parallel import total
from ..physics.elasticity import forms
from ..physics.elasticity.model import Model

# Exact for the square of ρ³.
ds, dS = fd.ds(degree=6), fd.dS(degree=6)


@dataclass(frozen=True, eq=False)
class Estimate:
    """η₁²(T), for the optimality condition, and η₂²(T), for the state, as DG0 Functions."""

    eta1_squared: fd.Function
    eta2_squared: fd.Function

    @property
    def eta1(self) -> float:
        """η₁ over the whole mesh. Collective."""
        return sqrt(total(self.eta1_squared.comm, self.eta1_squared.dat.data_ro))

    @property
    def eta2(self) -> float:
        """η₂ over the whole mesh. Collective."""
        return sqrt(total(self.eta2_squared.comm, self.eta2_squared.dat.data_ro))


def residuals(model: Model, rho: fd.Function, displacements: Sequence[fd.Function]) -> Estimate:
    """Return both estimators. With several load cases, η₂² is the weighted sum of theirs."""
    mesh, solid, interface = model.mesh, model.solid, forms.interface(model.problem)
    n, k = fd.FacetNormal(mesh), forms.stiffness(rho, solid)
    h = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    h.dat.data[:] = meshes.cell_volumes(mesh) ** (1 / model.dimension)
    w = fd.TestFunction(h.function_space())
    for space in (model.scalars, h.function_space()):
        internals.prepare_facet_integrals(space, mesh.interior_facets)
        internals.prepare_facet_integrals(space, mesh.exterior_facets)

    def squared(
        cell: forms.Expr, inside: forms.Expr, outside: forms.Expr, dx: fd.Measure
    ) -> np.ndarray:
        """h² ‖cell‖² + h ‖facet‖². An inner facet counts in full for both its cells."""
        form = h**2 * inner(cell, cell) * w * dx + h * inner(outside, outside) * w * ds
        return fd.assemble(form + 2 * avg(h * w) * inner(inside, inside) * dS).dat.data_ro

    slope = interface.weight * forms.well_slope(rho, solid) / interface.width
    slope += forms.compliance_slope(rho, displacements, model.cases, solid)
    flux = interface.weight * interface.width * grad(rho)
    eta1, eta2 = fd.Function(h.function_space()), fd.Function(h.function_space())
    eta1.dat.data[:] = squared(slope, jump(flux, n), dot(flux, n), fd.dx(degree=6))

    def unheld(residual: forms.Expr, held: fd.Function) -> forms.Expr:
        return residual - ufl.elem_mult(held, residual)

    for u, case in zip(displacements, model.cases):
        stress = forms.solid_stress(u, solid)
        eta2.dat.data[:] += float(case.weight) * squared(
            unheld(forms.body_force(rho, case, solid) + div(k * stress), model.held[1]),
            k("+") * jump(stress, n),
            unheld(k * dot(stress, n) - case.traction, model.held[0]),
            forms.dx,
        )
    return Estimate(eta1, eta2)


def balanced(
    model: Model, rho: fd.Function, displacements: Sequence[fd.Function], estimate: Estimate
) -> fd.Function:
    """Return what bisecting each cell may gain in the true objective, as a sum of shares.

    Half is the state's error in energy. η₂ measures stress, so it is divided by the stiffness,
    which brings in the soft side of the interface. Half is what grey costs across a cell: the
    density's range there times the sensitivity, and times the volume, so that an edge that bears
    little stress is resolved too.
    """
    indicator = fd.Function(estimate.eta2_squared.function_space())
    w, solid = fd.TestFunction(indicator.function_space()), model.solid

    def integrals(integrand: forms.Expr) -> np.ndarray:
        return fd.assemble(integrand * w * forms.dx).dat.data_ro

    volumes = meshes.cell_volumes(model.mesh)
    stiffness = integrals(forms.stiffness(rho, solid)) / volumes
    state = estimate.eta2_squared.dat.data_ro / np.maximum(stiffness, 0.01)
    sensitivity = integrals(forms.compliance_slope(rho, displacements, model.cases, solid))
    spread = np.ptp(rho.dat.data_ro_with_halos[meshes.cells(model.mesh)], axis=1)
    terms = [(2, state), (1, spread * np.abs(sensitivity)), (1, spread * volumes)]
    indicator.dat.data[:] = sum(share * x / (total(model.comm, x) or 1) for share, x in terms)
    return indicator
