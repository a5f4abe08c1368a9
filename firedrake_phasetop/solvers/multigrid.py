"""Galerkin multigrid on the nested meshes that bisection makes."""

from collections.abc import Sequence
from typing import Any

import scipy.sparse
from firedrake.petsc import PETSc

COARSENING = 4.0
"""Each grid has this many times the nodes of the one below; a bisection gives under 2."""

COARSEST = {2: 20_000, 3: 3_000}
"""Coarsening stops at this many vertices, where a factorization costs next to nothing."""


def grids(prolongations: Sequence[PETSc.Mat], dimension: int) -> list[PETSc.Mat]:
    """Merge scalar prolongations into the vector ones between grids, coarsest first."""
    merged: list[PETSc.Mat] = []
    for matrix in reversed(prolongations):
        fine, coarse = merged[-1].getSize() if merged else (0, 0)
        if merged and coarse <= COARSEST[dimension]:
            break
        if merged and fine < COARSENING * coarse:
            merged[-1] = merged[-1].matMult(matrix)
        else:
            merged.append(matrix)
    return [_by_component(matrix, dimension) for matrix in reversed(merged)]


def attach(preconditioner: PETSc.PC, interpolations: Sequence[PETSc.Mat]) -> None:
    preconditioner.setType("mg")
    preconditioner.setMGLevels(len(interpolations) + 1)
    for level, matrix in enumerate(interpolations, 1):
        preconditioner.setMGInterpolation(level, matrix)


def _by_component(matrix: PETSc.Mat, dimension: int) -> PETSc.Mat:
    """Return the Kronecker product of the matrix and the identity."""
    starts, columns, values = matrix.getValuesCSR()
    shape = len(starts) - 1, matrix.getSize()[1]
    local: Any = scipy.sparse.csr_array((values, columns, starts), shape)
    local = scipy.sparse.kron(local, scipy.sparse.eye_array(dimension), format="csr")
    return PETSc.Mat().createAIJ(
        [(here * dimension, whole * dimension) for here, whole in matrix.getSizes()],
        bsize=dimension,
        csr=(local.indptr.astype(PETSc.IntType), local.indices.astype(PETSc.IntType), local.data),
        comm=matrix.comm,
    )
