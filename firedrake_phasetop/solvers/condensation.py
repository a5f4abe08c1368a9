"""Rigid motions taken out of B u = μ K u, where they cost no energy but do have some of B.

Every mode is orthogonal to them in B. So a field that is anchored against them stands for the one
mode that differs from it by a rigid motion, and the anchors bear no force. All is collective.
"""

import numpy as np
from mpi4py import MPI

from .descent import Operator


class Condensation:
    """For an operator B, and rigid `motions` as (own nodes, components, motions).

    Mixtures of them whose share of B is under `least` are left to the anchors.
    """

    def __init__(self, comm: MPI.Comm, other: Operator, motions: np.ndarray, least: float) -> None:
        self._comm, self._motions = comm, np.moveaxis(motions, 2, 0)
        images = np.reshape([other(motion) for motion in self._motions], self._motions.shape)
        gram = comm.allreduce(np.einsum("ank,bnk->ab", self._motions, images))
        values, mixtures = comm.bcast(np.linalg.eigh(gram))
        kept = np.abs(values) > least
        inverse = mixtures[:, kept] / values[kept] @ mixtures[:, kept].T
        self._duals = np.tensordot(inverse, images, 1)

    def whole(self, anchored: np.ndarray) -> np.ndarray:
        """Return the field for which an anchored one stands."""
        return self._less(anchored, self._duals, self._motions)

    def balanced(self, forces: np.ndarray) -> np.ndarray:
        """Return forces less what would drive the motions. It is the transpose of `whole`."""
        return self._less(forces, self._motions, self._duals)

    def _less(self, values: np.ndarray, measures: np.ndarray, fields: np.ndarray) -> np.ndarray:
        if not len(fields):
            return values
        return values - np.tensordot(
            self._comm.allreduce(np.tensordot(measures, values)), fields, 1
        )
