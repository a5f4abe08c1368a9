"""A continuous field from one that jumps between cells, and that only part of the mesh has."""

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import meshes
from ..spaces.design import DesignSpace
from ..spaces.quadrature import Expr, lumped

STEADYING = 1e-3
"""The price of a slope, which settles a vertex whose cells have only slivers of solid."""


class Recovery:
    """The L² projection onto P1 over the solid of a `cut_share`, which lies in some `cells`.

    Every method is collective.
    """

    def __init__(self, design: DesignSpace, share: fd.Function, cells: fd.Measure) -> None:
        mesh, u, v = design.mesh, fd.TrialFunction(design.scalars), fd.TestFunction(design.scalars)
        price, volumes = fd.Function(fd.FunctionSpace(mesh, "DG", 0)), meshes.cell_volumes(mesh)
        price.dat.data[:] = STEADYING * volumes ** (2 / design.dimension)
        form = (share * u * v + price * fd.inner(fd.grad(u), fd.grad(v))) * cells
        self._matrix = fd.assemble(form).petscmat
        floor = fd.assemble(1e-9 * v * lumped)
        with floor.dat.vec_ro as diagonal:
            self._matrix.setOption(PETSc.Mat.Option.NEW_NONZERO_ALLOCATION_ERR, False)
            self._matrix.setDiagonal(diagonal, PETSc.InsertMode.ADD)
        self._solver = PETSc.KSP().create(design.comm)
        self._solver.setOperators(self._matrix)
        self._solver.setType("cg")
        self._solver.pc.setType("jacobi")
        self._solver.setTolerances(rtol=1e-9)
        self._space, self._share, self._cells = fd.TensorFunctionSpace(mesh, "CG", 1), share, cells

    def strain(self, u: Expr) -> fd.Function:
        """Return the P1 tensor that fits a displacement's strain best."""
        fit, test = fd.Function(self._space), fd.TestFunction(self._space)
        sums = fd.assemble(self._share * fd.inner(fd.sym(fd.grad(u)), test) * self._cells)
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
