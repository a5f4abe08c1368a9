"""The screened Poisson equation z − r²Δz = f, with no flux through the boundary."""

import firedrake as fd
import numpy as np
import petsctools
from firedrake.petsc import PETSc

from ..errors import SolveError
from ..mesh.internals import Space
from ..spaces.cellwise import assembled
from . import options

FACTORIZED = {2: 2_000_000, 3: 40_000}
"""The most vertices at which the matrix is factorized. A solve is then several times as fast."""

ITERATIVE = options.CG | {"pc_type": "jacobi", "ksp_rtol": 1e-13, "ksp_atol": 0}
"""Since r spans few cells, this takes about a hundred iterations at most."""


class ScreenedLaplacian:
    """M + r²S on a P1 space, with M lumped. It is set up at the first solve. All is collective."""

    def __init__(
        self, space: Space, thickness: fd.Constant, mass: np.ndarray, radius: float
    ) -> None:
        self._space, self._mass = space, mass
        self._weight = fd.Constant(float(thickness) * radius**2)
        self._ksp = PETSc.KSP()

    def solve(self, load: np.ndarray) -> np.ndarray:
        """Return z at a rank's own vertices, given ∫ f φ there."""
        if not self._ksp:
            self._set_up()
        self._load.array[:] = load
        with self._options.inserted_options():
            self._ksp.solve(self._load, self._solution)
        if self._ksp.getConvergedReason() < 0:
            raise SolveError("Smoothing the design failed. Check the mesh for flat cells.")
        return self._solution.array_r.copy()

    def destroy(self) -> None:
        self._ksp.destroy()

    def _set_up(self) -> None:
        mesh = self._space.mesh()
        z, phi = fd.TrialFunction(self._space), fd.TestFunction(self._space)
        matrix = assembled(self._weight * fd.inner(fd.grad(z), fd.grad(phi)) * fd.dx)
        self._solution, self._load = matrix.createVecs()
        self._load.array[:] = self._mass
        matrix.setDiagonal(self._load, PETSc.InsertMode.ADD)
        matrix.setOption(PETSc.Mat.Option.SPD, True)
        d = mesh.geometric_dimension
        direct = options.direct(mesh.comm) | (options.REUSED if d == 2 else {})
        chosen = direct if self._space.dim() <= FACTORIZED[d] else ITERATIVE
        self._options = petsctools.OptionsManager(chosen, None)
        self._ksp.create(mesh.comm)
        self._ksp.setOperators(matrix)
        self._options.set_from_options(self._ksp)
