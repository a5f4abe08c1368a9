"""The squared residuals of which every estimator is made, cell by cell."""

import firedrake as fd
import numpy as np
import ufl
from firedrake import avg, div, dot, inner, jump

from ..mesh import internals, meshes
from ..spaces.design import DesignSpace
from ..spaces.fields import PatchField
from ..spaces.quadrature import Expr, dx

# Exact for the square of ρ³.
ds, dS = fd.ds(degree=6), fd.dS(degree=6)


def squared(
    design: DesignSpace, cell: Expr, inside: Expr, outside: Expr, measure: fd.Measure
) -> np.ndarray:
    """Return h² ‖cell‖² + h ‖facet‖². An inner facet counts in full for both its cells."""
    h = fd.Function(fd.FunctionSpace(design.mesh, "DG", 0))
    h.dat.data[:] = meshes.cell_volumes(design.mesh) ** (1 / design.dimension)
    w = fd.TestFunction(h.function_space())
    form = h**2 * inner(cell, cell) * w * measure + h * inner(outside, outside) * w * ds
    form += 2 * avg(h * w) * inner(inside, inside) * dS
    # Firedrake would expand the derivatives on each mesh, even to find a kernel that it has.
    return internals.assembler(form, is_base_form_preprocessed=True).assemble().dat.data_ro


def of_balance(
    design: DesignSpace,
    k: Expr,
    flux: Expr,
    source: Expr,
    inflow: Expr,
    held: PatchField,
    inner_facets: bool,
    sliding: PatchField | None = None,
) -> np.ndarray:
    """Return η₂² of −div(k flux) = source, with k flux·n = inflow, in what is not held.

    `sliding` is the normal of the facets that are held in that direction. With `inner_facets`,
    the inflow and what is held count inside the domain too.
    """
    n = fd.FacetNormal(design.mesh)

    def unheld(residual: Expr, flags: Expr, normal: Expr = None) -> Expr:
        residual = residual - ufl.elem_mult(flags, residual)
        return residual if normal is None else residual - dot(normal, residual) * normal

    normal = sliding.on_facets if sliding else None
    cell = unheld(source + div(k * flux), held.on_cells)
    outside = unheld(k * dot(flux, n) - inflow, held.on_facets, normal)
    inside = k("+") * jump(flux, n)
    if inner_facets or held.inner or (sliding and sliding.inner):
        normal = None if normal is None else normal("+")
        inside = unheld(inside - inflow("+"), held.on_facets("+"), normal)
    return squared(design, cell, inside, outside, dx)


def of_jumps(design: DesignSpace, k: Expr, flux: Expr) -> np.ndarray:
    """Return the inner facets' part of the same."""
    inside, zero = k("+") * jump(flux, fd.FacetNormal(design.mesh)), fd.Constant(0)
    return squared(design, zero, inside, zero, dx)
