"""Modes followed from one design to the next, by Knyazev's LOBPCG with a multigrid cycle.

From nearby modes it needs a tenth of the cycles that Krylov–Schur does. SLEPc's own LOBPCG breaks
down when its basis loses rank; this one drops the dependent directions.
"""

from collections.abc import Callable

import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI

from .linear import LinearSystem

SWEEPS = 60

LOOSEST = 1e-4
"""The relative error allowed in an eigenvalue far above the lowest."""


def track(
    system: LinearSystem, mass: PETSc.Mat, modes: np.ndarray, accuracy: float
) -> np.ndarray | None:
    """Return better modes, as rows of own values, or None if they do not converge. Collective."""
    comm, count, (x, y) = mass.comm.tompi4py(), len(modes), mass.createVecs()

    def apply(operator: Callable, rows: np.ndarray) -> np.ndarray:
        images = np.empty_like(rows)
        for row, image in zip(rows, images):
            x.array[:] = row
            operator(x, y)
            image[:] = system.free_part(y.array_r)
        return images

    def with_images(rows: np.ndarray) -> np.ndarray:
        return np.array([rows, apply(system.matrix.mult, rows), apply(mass.mult, rows)])

    basis = with_images(modes)
    for _ in range(SWEEPS):
        values, mixtures = _largest(comm, basis, count)
        if len(values) < count or not values[-1] > 0:
            return None
        best, last_step = mixtures @ basis, mixtures[:, count:] @ basis[:, count:]
        residuals = best[2] / values[:, None] - best[1]
        corrections = apply(system.ksp.pc.apply, residuals)
        system.iterations += count
        errors = comm.allreduce(np.sum(residuals * corrections, axis=1))
        active = errors > np.minimum(accuracy * (values[0] / values) ** 12, LOOSEST) / 5
        if not active.any():
            return best[0]
        basis = np.hstack([best, with_images(corrections[active]), last_step[:, active]])
    return None


def _largest(comm: MPI.Comm, basis: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the largest Ritz values of M u = μ K u, and as rows their mixtures of unit energy."""
    stiffness, mass = comm.allreduce(basis[0] @ basis[1:].swapaxes(1, 2))
    energies = np.diag(stiffness)
    scales = np.divide(1, np.sqrt(np.abs(energies)), np.zeros(len(energies)), where=energies > 0)
    sizes, directions = np.linalg.eigh(scales * stiffness * scales[:, None])
    frame = scales[:, None] * directions[:, sizes > 1e-10] / np.sqrt(sizes[sizes > 1e-10])
    values, vectors = np.linalg.eigh(frame.T @ mass @ frame)
    return comm.bcast((values[::-1][:count], (frame @ vectors).T[::-1][:count]))
