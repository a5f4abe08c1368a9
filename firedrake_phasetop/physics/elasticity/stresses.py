"""The von Mises stress of the solid at the vertices, and its error. All is collective."""

from collections.abc import Iterable, Iterator

import firedrake as fd
import numpy as np

from ...mesh import meshes
from ...parallel import finishing
from ...solvers.recovery import Recovery
from ...spaces.quadrature import Expr, dx_solid, lumped
from .. import interpolation
from . import forms
from .stiffness import Elastic


def of_part(
    model: Elastic, displacements: Iterable[fd.Function]
) -> Iterator[tuple[np.ndarray, np.ndarray, float]]:
    """Yield each one's stress on a fitted mesh, each cell's squared error, and the squared norm.

    The error is Zienkiewicz and Zhu's: how far the elements' stress is from the continuous one.
    """
    design = model.design
    recovery, each = Recovery(design), fd.FunctionSpace(design.mesh, "DG", 0)
    with finishing(design.comm, recovery.destroy):
        for u in displacements:
            strain = recovery.strain(u)
            error = _squared(model, fd.grad(u) - strain)
            errors = fd.assemble(error * fd.TestFunction(each) * dx_solid).dat.data_ro
            norm = fd.assemble(_squared(model, strain) * dx_solid)
            yield _at_vertices(model, strain), np.abs(errors), norm


def of_density(model: Elastic, density: fd.Function, u: fd.Function) -> np.ndarray:
    """Each cell counts as it is stiff, so a vertex just outside the solid extrapolates it."""
    design, k = model.design, interpolation.share(density, model.law)
    weights = fd.Function(fd.FunctionSpace(design.mesh, "DG", 0))
    weights.dat.data[:] = (design.cell_integrals(k) / meshes.cell_volumes(design.mesh)) ** 2
    mean = fd.Function(fd.TensorFunctionSpace(design.mesh, "CG", 1))
    test = fd.TestFunction(mean.function_space())
    sums = fd.assemble(weights * fd.inner(fd.grad(u), test) * lumped)
    counts = fd.assemble(weights * fd.TestFunction(design.scalars) * lumped).dat.data_ro
    mean.dat.data[:] = sums.dat.data_ro / np.maximum(counts, 1e-200)[:, None, None]
    return _at_vertices(model, mean)


def _squared(model: Elastic, gradient: Expr) -> Expr:
    strained = forms.in_plane_strain(model.problem.material, model.design.dimension)
    return forms.stress_product(gradient, gradient, model.solid, strained)


def _at_vertices(model: Elastic, gradient: fd.Function) -> np.ndarray:
    squares = fd.Function(model.design.scalars).interpolate(_squared(model, gradient))
    return np.sqrt(np.abs(squares.dat.data_ro))
