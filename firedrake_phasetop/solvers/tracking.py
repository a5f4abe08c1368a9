"""Modes that are known roughly, improved by Knyazev's LOBPCG for the largest μ of B u = μ K u.

From nearby modes it needs a tenth of the cycles that Krylov–Schur does. SLEPc's own LOBPCG breaks
down when its basis loses rank; this one drops the dependent directions.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from mpi4py import MPI

from .descent import Operator

Pairs = tuple[np.ndarray, np.ndarray]
"""Eigenvalues, largest first, and their modes."""

Tolerance = Callable[[np.ndarray], np.ndarray]
"""From the eigenvalues to the residual that each may have, in their units."""


@dataclass(frozen=True)
class Operators:
    """K, B and about the inverse of K, each on a rank's own values of a mode."""

    stiffness: Operator
    other: Operator
    precondition: Operator


def track(
    comm: MPI.Comm, operators: Operators, modes: np.ndarray, tolerance: Tolerance, sweeps: int
) -> Pairs | None:
    """Return μ and better modes, of unit energy, if they converge. Collective."""

    def apply(operator: Operator, row: np.ndarray) -> np.ndarray:
        return operator(row.reshape(modes.shape[1:])).ravel()

    def put(place: int, row: np.ndarray) -> None:
        basis[0, place] = row
        basis[1, place] = apply(operators.stiffness, row)
        basis[2, place] = apply(operators.other, row)

    def correct(which: np.ndarray) -> None:
        for i in np.flatnonzero(which):
            residual = basis[2, i] - values[i] * basis[1, i]
            corrections[i] = apply(operators.precondition, residual)
            errors[i] = comm.allreduce(float(residual @ corrections[i]))

    # The modes, their last steps and their corrections, each with its images under K and B.
    used = count = len(modes)
    basis, errors = np.empty((3, 3 * count, modes[0].size)), np.full(count, np.nan)
    corrections = np.empty_like(basis[0, :count])
    for i, mode in enumerate(modes):
        put(i, mode.ravel())
    for _ in range(sweeps):
        values, mixtures = _largest(comm, basis[:, :used], count)
        if len(values) < count:
            return None
        for rows in basis:
            steps = mixtures[:, count:] @ rows[count:used]
            rows[:count], rows[count : 2 * count] = (
                mixtures[:, :count] @ rows[:count] + steps,
                steps,
            )
        allowed = tolerance(values) ** 2
        resting = errors <= allowed  # They are looked at again only when the others are done.
        correct(~resting)
        if np.all(errors <= allowed):
            correct(resting)
        if not len(active := np.flatnonzero(~(errors <= allowed))):
            return values, basis[0, :count].reshape(modes.shape).copy()
        for place, i in enumerate(active, count):
            basis[:, place] = basis[:, count + i]
        for place, i in enumerate(active, count + len(active)):
            put(place, corrections[i])
        used = count + 2 * len(active)
    return None


def _largest(comm: MPI.Comm, basis: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the largest Ritz values of B u = μ K u, and as rows their mixtures of unit energy."""
    stiffness, other = comm.allreduce(basis[0] @ basis[1:].swapaxes(1, 2))
    energies = np.diag(stiffness)
    scales = np.divide(1, np.sqrt(np.abs(energies)), np.zeros(len(energies)), where=energies > 0)
    sizes, directions = np.linalg.eigh(scales * stiffness * scales[:, None])
    frame = scales[:, None] * directions[:, sizes > 1e-10] / np.sqrt(sizes[sizes > 1e-10])
    values, vectors = np.linalg.eigh(frame.T @ other @ frame)
    return comm.bcast((values[::-1][:count], (frame @ vectors).T[::-1][:count]))
