"""A preconditioner that is kept from design to design, since making it costs many iterations.

Only the smoother on the mesh itself follows the matrix. Void changes its stiffness by many orders
in a step, which would ruin the rest, so that is made with void a little stiff.
"""

from collections.abc import Callable
from functools import partial
from itertools import islice

import firedrake as fd
import numpy as np
import petsctools
from firedrake.petsc import PETSc

from . import multigrid, options
from .descent import descend

FLOOR = 1e-3
"""The relative stiffness that the kept part adds everywhere."""

LOOSE = 1e-7
"""It serves from this relative error in energy. It would be slow to settle the void further."""

ROUGH = 1e-3
"""The relative error from which one iteration may do."""

NORMAL, WORTH = 2, 12
"""It is made again once solves have taken WORTH iterations in all beyond NORMAL each."""

MOST = 30
"""Iterations, after which it gives a solve up."""


class ReusedMultigrid:
    """CG with a multigrid cycle. With no grids, the coarsest is the mesh itself. All is collective.

    `assemble` returns the matrix, always the same object, with `floor` added to the stiffness.
    `iterations` are those of the last solve.
    """

    def __init__(
        self, assemble: Callable[[], PETSc.Mat], floor: fd.Constant, grids: list[PETSc.Mat]
    ) -> None:
        self._assemble, self._floor, self._grids = assemble, floor, grids
        self._coarse = [PETSc.Mat() for _ in range(len(grids) or 1)]
        self._excess, self.iterations = WORTH, 0
        self._cycle = PETSc.PC()

    @property
    def worn(self) -> bool:
        """Whether it has been made, and has since grown slow."""
        return bool(self._cycle) and self._excess >= WORTH

    def renew(self, motions: Callable[[PETSc.Mat], PETSc.NullSpace]) -> None:
        """Make the preconditioner again if that is due. The matrix must then be assembled again."""
        if self._excess < WORTH:
            return
        self._floor.assign(FLOOR)
        matrix = finer = self._assemble()
        self._floor.assign(0)
        for grid, coarse in zip(self._grids[::-1], self._coarse[::-1]):
            finer = _galerkin(finer, grid, coarse)
        if not self._grids:
            finer = matrix.copy(self._coarse[0], PETSc.Mat.Structure.SAME_NONZERO_PATTERN)
            finer.setNearNullSpace(motions(finer))
        finer.setOption(PETSc.Mat.Option.SPD, True)
        if not self._cycle:
            self._create(matrix)
        self._excess = 0

    def solve(self, b: np.ndarray, x: np.ndarray, accuracy: float) -> float | None:
        """Improve x, and return the work as `LinearSystem` does, or None if it is too slow."""
        self.iterations = 0
        if not self._cycle:
            return None
        matrix, before = self._cycle.getOperators()[0], None
        times, cycle = (partial(_applied, matrix, f) for f in (matrix.mult, self._cycle.apply))
        with self._options.inserted_options():
            for work, gain in islice(descend(matrix.comm.tompi4py(), times, cycle, b, x), MOST):
                self.iterations += 1
                self._excess += self.iterations > NORMAL
                # The error that is left, if the gains go on falling as they have. Single steps
                # would let it pile up from design to design, so only rough solves stop at one.
                rate = min(max(gain / before, 0.1), 0.9) if before else 0.25
                sure = before is not None or accuracy >= ROUGH or gain == 0
                if sure and gain * rate / (1 - rate) <= accuracy * work:
                    return work
                before = gain
        self._excess = WORTH
        return None

    def destroy(self) -> None:
        for made in (self._cycle, *self._coarse):
            made.destroy()

    def _create(self, matrix: PETSc.Mat) -> None:
        grids = self._grids or [multigrid.identity(matrix)]
        chosen = options.defaults(matrix.comm, "mg", grids, 3)
        chosen = {key: value for key, value in chosen.items() if key not in options.CG}
        self._options = petsctools.OptionsManager(chosen | {"pc_mg_galerkin": "none"}, None)
        self._cycle.create(matrix.comm)
        self._cycle.setOptionsPrefix(self._options.options_prefix)
        self._cycle.setOperators(matrix)
        multigrid.attach(self._cycle, grids)
        for level, operator in enumerate([*self._coarse, matrix]):
            self._cycle.getMGSmoother(level).setOperators(operator)
        self._options.set_from_options(self._cycle)


def _galerkin(matrix: PETSc.Mat, grid: PETSc.Mat, coarse: PETSc.Mat) -> PETSc.Mat:
    """On several ranks, a product that is to be made again keeps three times its own size."""
    if matrix.comm.size == 1:
        return matrix.ptap(grid, coarse)
    made = matrix.ptap(grid)
    made.copy(coarse, PETSc.Mat.Structure.SAME_NONZERO_PATTERN)
    made.destroy()
    return coarse


def _applied(like: PETSc.Mat, operator: Callable, values: np.ndarray) -> np.ndarray:
    image, sizes = np.empty_like(values), like.getSizes()[0]
    x, y = (PETSc.Vec().createWithArray(a, sizes, comm=like.comm) for a in (values, image))
    operator(x, y)
    x.destroy(), y.destroy()
    return image
