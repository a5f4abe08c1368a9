"""A form's matrix, assembled again and again into the same storage."""

from collections.abc import Callable, Sequence
from functools import partial

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh import internals
from ..spaces import cellwise

SLACK = 1e-11
"""The share of `diagonal` that a released direction keeps, so that no matrix is singular."""


class HeldMatrix:
    """A matrix whose held rows and columns are zero, but for `diagonal` on the diagonal.

    Unless a `mat_type` is given, it is a `CellwiseMatrix` where that suits. Else a vector field's
    is assembled by blocks, which takes half the time, and copied to the format that solvers need.

    `across` is, at each own node, the projector N onto the held directions, if some are slanted.
    The matrix A then becomes (I − N) A (I − N) + diagonal N. `freeze` saves memory once the
    matrix has been assembled for the last time.
    """

    def __init__(
        self,
        form: fd.Form,
        conditions: Sequence[fd.DirichletBC],
        diagonal: float,
        mat_type: str | None,
        across: np.ndarray | None = None,
    ) -> None:
        flags = fd.Function(form.arguments()[0].function_space())
        for condition in conditions:
            condition.set(flags, 1)
        self.held = flags.dat.data_ro > 0
        self.diagonal, self._by_hand = diagonal, mat_type is None
        self._fill: Callable[[], object]
        self.freeze: Callable[[], None] = lambda: None
        if self._by_hand and cellwise.suits(form):
            made = cellwise.CellwiseMatrix(form)
            self._matrix, self._fill, self.freeze = made.matrix, made.assemble, made.freeze
        else:
            kind = mat_type or ("baij" if flags.ufl_shape else "aij")
            assembler = internals.assembler(form, bcs=mat_type and conditions, mat_type=kind)
            tensor = assembler.allocate()
            self._matrix, self._fill = tensor.petscmat, partial(assembler.assemble, tensor=tensor)
        self._matrix.setOption(PETSc.Mat.Option.KEEP_NONZERO_PATTERN, True)
        self._plain, self._turned, self._across = PETSc.Mat(), PETSc.Mat(), across
        self._projectors: list[PETSc.Mat] = []
        if across is not None:
            self._stored = across.any(axis=(1, 2), keepdims=True) | np.eye(
                across.shape[1], dtype=bool
            )
            for blocks in np.eye(across.shape[1]) - across, across:
                csr = self._block_diagonal(blocks)
                sizes, comm = self._matrix.getSizes(), self._matrix.comm
                self._projectors.append(
                    PETSc.Mat().createAIJ(sizes, across.shape[1], csr=csr, comm=comm)
                )

    def hold(self, across: np.ndarray, released: np.ndarray) -> None:
        """Hold other directions, at nodes that were held at first. Assemble it again afterwards.

        Those of the projectors `released` are on a very weak spring.
        """
        self._across, free = across, np.eye(across.shape[1]) - across
        for matrix, blocks in zip(self._projectors, (free, across + SLACK * released)):
            matrix.setValuesCSR(*self._block_diagonal(blocks))
            matrix.assemble()

    def free_part(self, values: np.ndarray) -> np.ndarray:
        """Return own values, in any shape, less what is held."""
        return free_part(values, self.held, self._across)

    def assemble(self) -> PETSc.Mat:
        """Return the matrix at the form's current coefficients; it is always the same object."""
        if not self._projectors:
            return self._along_axes()
        free, held = self._projectors
        self._along_axes().ptap(free, self._turned)
        self._turned.axpy(self.diagonal, held, PETSc.Mat.Structure.SUBSET_NONZERO_PATTERN)
        return self._turned

    def _along_axes(self) -> PETSc.Mat:
        self._fill()
        matrix = self._matrix
        if not self._by_hand:
            return matrix
        rows = np.flatnonzero(self.held) + matrix.getOwnershipRange()[0]
        matrix.zeroRowsColumns(rows.astype(PETSc.IntType), self.diagonal)
        return matrix.convert("aij", self._plain) if "baij" in matrix.getType() else matrix

    def _block_diagonal(self, blocks: np.ndarray) -> tuple[np.ndarray, ...]:
        """Return its own rows in CSR form. The pattern never changes, and has the diagonal."""
        size, (node, row, column) = blocks.shape[1], np.nonzero(self._stored)
        starts = np.searchsorted(size * node + row, np.arange(size * len(blocks) + 1))
        columns = self._matrix.getOwnershipRange()[0] + size * node + column
        return starts.astype(PETSc.IntType), columns.astype(PETSc.IntType), blocks[self._stored]

    def destroy(self) -> None:
        """Free the storage. Collective."""
        for matrix in (self._turned, *self._projectors, self._plain, self._matrix):
            matrix.destroy()
        self._fill = self.freeze = lambda: None  # They hold the arrays.


def free_part(values: np.ndarray, held: np.ndarray, across: np.ndarray | None) -> np.ndarray:
    rows = values.reshape(held.shape)
    if across is not None:
        rows = rows - (across @ rows[..., None])[..., 0]
    return np.where(held, 0, rows).reshape(values.shape)
