"""Between own vertices and a lattice, which every rank has whole. Every method is collective."""

import numpy as np
from mpi4py import MPI

from ..mesh import internals, meshes
from ..simplices.lattice import Lattice, deposit
from ..spaces.design import DesignSpace


class Transfer:
    """`room` is the share of each node that is in the domain."""

    def __init__(self, design: DesignSpace, grid: Lattice) -> None:
        self._design, self._grid, x = design, grid, meshes.points(design.mesh)
        self._deposit = deposit(x, meshes.cells(design.mesh), grid)
        self._sample = grid.interpolation(x[: len(design.mass)])
        self.room = self._summed(self._deposit.sum(axis=1))

    def deposited(self, values: np.ndarray) -> np.ndarray:
        """Return the integral round each node, over a node's volume."""
        return self._summed(self._deposit @ self._design.with_halo(values))

    def collected(self, gradient: np.ndarray) -> np.ndarray:
        """The transpose of `deposited`."""
        sums = gradient.ravel() @ self._deposit
        if self._design.comm.size == 1:
            return sums
        return internals.sum_at_nodes(self._design.scalars, np.arange(len(sums)), sums)

    def sampled(self, values: np.ndarray) -> np.ndarray:
        return self._sample @ values.ravel()

    def spread(self, gradient: np.ndarray) -> np.ndarray:
        """The transpose of `sampled`."""
        return self._summed(gradient @ self._sample)

    def covered(self, flags: np.ndarray) -> np.ndarray:
        """Return the nodes that lie mostly in a region of vertices."""
        return self.deposited(flags) > 0.5 * self.room + 0.02

    def flagged(self, flags: np.ndarray) -> np.ndarray:
        """Return those, and the nodes next to its vertices, so that a thin region has some."""
        near = self._sample[np.flatnonzero(flags)] > 0.5**self._design.dimension - 1e-6
        return self.covered(flags) | (self._summed(1.0 * near.sum(axis=0)) > 0)

    def _summed(self, values: np.ndarray) -> np.ndarray:
        self._design.comm.Allreduce(MPI.IN_PLACE, values)
        return values.reshape(self._grid.shape)
