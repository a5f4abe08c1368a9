"""A continuous field from one that jumps between cells."""

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..spaces.design import DesignSpace
from ..spaces.quadrature import Expr, dx_solid


class Recovery:
    """The L² projection onto P1. Every method is collective."""

    def __init__(self, design: DesignSpace) -> None:
        u, v = fd.TrialFunction(design.scalars), fd.TestFunction(design.scalars)
        self._matrix = fd.assemble(u * v * dx_solid).petscmat
        self._solver = PETSc.KSP().create(design.comm)
        self._solver.setOperators(self._matrix)
        self._solver.setType("cg")
        self._solver.pc.setType("jacobi")
        self._solver.setTolerances(rtol=1e-9)
        self._space = fd.TensorFunctionSpace(design.mesh, "CG", 1)

    def strain(self, u: Expr) -> fd.Function:
        """Return the P1 tensor that fits a displacement's strain best."""
        fit, test = fd.Function(self._space), fd.TestFunction(self._space)
        sums = fd.assemble(fd.inner(fd.sym(fd.grad(u)), test) * dx_solid)
        x, b = self._matrix.createVecs()
        for i, j in zip(*np.triu_indices(len(u))):
            b.array[:] = sums.dat.data_ro[:, i, j]
            self._solver.solve(b, x)
            fit.dat.data[:, i, j] = fit.dat.data[:, j, i] = x.array_r
        x.destroy(), b.destroy()
        return fit

    def destroy(self) -> None:
        self._solver.destroy()
        self._matrix.destroy()
