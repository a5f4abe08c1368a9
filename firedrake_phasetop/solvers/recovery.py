"""A continuous field from one that jumps between cells, and that only part of the mesh has."""

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import meshes
from ..mesh.design import DesignSpace
from ..mesh.quadrature import Expr, dx_cut, lumped

STEADYING = 1e-3
"""The price of a slope, which settles a vertex whose cells have only slivers of solid."""


def recovered(design: DesignSpace, field: Expr, share: fd.Function) -> fd.Function:
    """Return the P1 tensor that fits a field best where a `cut_share` is solid. Collective."""
    mesh, u, v = design.mesh, fd.TrialFunction(design.scalars), fd.TestFunction(design.scalars)
    price, volumes = fd.Function(fd.FunctionSpace(mesh, "DG", 0)), meshes.cell_volumes(mesh)
    touched = design.cell_integrals(share) > 1e-12 * volumes
    price.dat.data[:] = STEADYING * touched * volumes ** (2 / design.dimension)
    form = share * u * v * dx_cut + price * fd.inner(fd.grad(u), fd.grad(v)) * fd.dx
    matrix = fd.assemble(form + 1e-9 * u * v * lumped).petscmat
    fit = fd.Function(fd.TensorFunctionSpace(mesh, "CG", 1))
    sums = fd.assemble(share * fd.inner(field, fd.TestFunction(fit.function_space())) * dx_cut)
    solver, (x, b) = PETSc.KSP().create(design.comm), matrix.createVecs()
    solver.setOperators(matrix)
    solver.setType("cg")
    solver.pc.setType("jacobi")
    solver.setTolerances(rtol=1e-9)
    for index in np.ndindex(fit.ufl_shape):
        b.array[:] = sums.dat.data_ro[:, *index]
        solver.solve(b, x)
        fit.dat.data[:, *index] = x.array_r
    for made in (solver, x, b, matrix):
        made.destroy()
    return fit
