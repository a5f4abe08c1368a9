"""A form's matrix, assembled again and again into the same storage."""

from collections.abc import Sequence

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import internals


class HeldMatrix:
    """A matrix whose held rows and columns are zero, but for `diagonal` on the diagonal.

    Unless a `mat_type` is given, a vector field's is assembled by blocks and copied to the plain
    format that the solvers need. That takes under half the time of assembling entry by entry.
    """

    def __init__(
        self,
        form: fd.Form,
        conditions: Sequence[fd.DirichletBC],
        diagonal: float,
        mat_type: str | None,
    ) -> None:
        flags = fd.Function(form.arguments()[0].function_space())
        for condition in conditions:
            condition.set(flags, 1)
        self.held = flags.dat.data_ro > 0
        self._diagonal, self._by_blocks = diagonal, mat_type is None and bool(flags.ufl_shape)
        self._by_hand = mat_type is None
        if self._by_hand:
            kind = "baij" if self._by_blocks else "aij"
            self._assembler = internals.assembler(form, mat_type=kind)
        else:
            self._assembler = internals.assembler(form, bcs=conditions, mat_type=mat_type)
        self._assembled = self._assembler.allocate()
        self._assembled.petscmat.setOption(PETSc.Mat.Option.KEEP_NONZERO_PATTERN, True)
        self._plain = PETSc.Mat()

    def assemble(self) -> PETSc.Mat:
        """Return the matrix at the form's current coefficients; it is always the same object."""
        matrix = self._assembler.assemble(tensor=self._assembled).petscmat
        if not self._by_hand:
            return matrix
        rows = np.flatnonzero(self.held) + matrix.getOwnershipRange()[0]
        matrix.zeroRowsColumns(rows.astype(PETSc.IntType), self._diagonal)
        return matrix.convert("aij", self._plain) if self._by_blocks else matrix

    def destroy(self) -> None:
        """Free the storage. Collective."""
        self._plain.destroy()
        self._assembled.petscmat.destroy()
