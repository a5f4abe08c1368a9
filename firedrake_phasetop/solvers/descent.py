"""Conjugate gradients on a rank's own values, stopped by what the steps gain in energy.

PETSc's test needs one more cycle than there are steps, and we take only one or two steps a solve.
"""

from collections.abc import Callable, Iterator

import numpy as np
from mpi4py import MPI

Operator = Callable[[np.ndarray], np.ndarray]


def descend(
    comm: MPI.Comm, times: Operator, precondition: Operator, b: np.ndarray, x: np.ndarray
) -> Iterator[tuple[float, float]]:
    """Improve x in place. After each step, yield 2 b·x − x·Ax and its rise. Collective.

    That is the load's work, less the error in energy. It ends if the matrix is not definite.
    """

    def dot(a: np.ndarray, b: np.ndarray) -> float:
        return comm.allreduce(float(np.vdot(a, b)))

    image = times(x)
    work, energy = dot(b, x), dot(image, x)
    scale = work / energy if energy > 0 else 0.0
    x *= scale
    residual, work = b - scale * image, scale * work
    direction, before = np.zeros_like(x), 1.0
    while True:
        correction = precondition(residual)
        if (now := dot(residual, correction)) == 0:
            yield work, 0.0
        direction *= now / before
        direction += correction
        del correction, image  # With P2 elements, each is large.
        image = times(direction)
        if not (energy := dot(direction, image)) > 0:
            return
        x += now / energy * direction
        residual -= now / energy * image
        before, work = now, work + now**2 / energy
        yield work, now**2 / energy
