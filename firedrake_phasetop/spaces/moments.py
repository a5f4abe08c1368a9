"""Integrals of a grey design's energy, with one quadrature point in each straight cell.

With P2 elements, a flux and a gradient are linear in a cell. The integral of their product needs
only their values and slopes at its middle, and the stiffness's moments about that.
"""

import firedrake as fd
from ufl.classes import CellCoordinate, Jacobian

from .quadrature import Expr


def moments(weight: Expr, cells: fd.Measure) -> fd.Function:
    """Return each cell's mean of weight × y yᵀ, with y = (1, x − its middle). Collective."""
    mesh = cells.ufl_domain()
    size = mesh.geometric_dimension + 1
    offset = Jacobian(mesh) * (CellCoordinate(mesh) - fd.as_vector([1 / size] * (size - 1)))
    y, space = fd.as_vector([1, *offset]), fd.TensorFunctionSpace(mesh, "DG", 0, shape=(size, size))
    mean = weight * fd.inner(fd.outer(y, y), fd.TestFunction(space)) / fd.CellVolume(mesh)
    return fd.Function(space, val=fd.assemble(mean * cells).dat)


def integral(flux: Expr, gradient: Expr, means: fd.Function, cells: fd.Measure) -> fd.Form:
    """Return ∫ weight flux : gradient, from that weight's `moments`."""
    fluxes, gradients = ([f, *map(f.dx, range(len(means[0, :]) - 1))] for f in (flux, gradient))
    weighted = (sum(m * f for m, f in zip(means[i, :], fluxes)) for i in range(len(fluxes)))
    return sum(map(fd.inner, weighted, gradients)) * cells(degree=0)
