"""Points that ranks share, as plain arrays. Needs no Firedrake. Every method is collective."""

import numpy as np
from mpi4py import MPI

from ..parallel import all_rows, post
from ..simplices.arrays import components


class Halo:
    """A rank's points: the first `own` are its own, and the rest are copies of other ranks'.

    `numbers` count through all ranks' own points, from rank to rank.
    """

    def __init__(self, comm: MPI.Comm, own: int, numbers: np.ndarray) -> None:
        self.comm, self.own, self.numbers = comm, own, numbers.astype(np.int64)
        starts = np.cumsum([0, *comm.allgather(own)])
        self._owners = np.searchsorted(starts, numbers[own:], "right") - 1
        self._copies = own + np.argsort(self._owners, kind="stable")
        self._copied, self._copiers = post(comm, numbers[own:] - starts[self._owners], self._owners)

    def updated(self, values: np.ndarray) -> np.ndarray:
        """Return values by point, with the owners' in place of the copies."""
        values = values.copy()
        values[self._copies] = post(self.comm, values[self._copied], self._copiers)[0]
        return values

    def reduced(self, operation: np.ufunc, values: np.ndarray) -> np.ndarray:
        """Return at each point the sum, say, of all ranks' values for it."""
        values = values.copy()
        operation.at(values, self._copied, post(self.comm, values[self.own :], self._owners)[0])
        return self.updated(values)

    def touched(self, points: np.ndarray) -> np.ndarray:
        """Return which points any rank lists."""
        flags = np.zeros(len(self.numbers), bool)
        flags[points] = True
        return self.reduced(np.logical_or, flags)

    def selected(self, flags: np.ndarray, values: np.ndarray) -> np.ndarray:
        """Return on every rank the values of all flagged points, each once."""
        return all_rows(self.comm, values[: self.own][flags[: self.own]])

    def joined(self, labels: np.ndarray) -> np.ndarray:
        """Return labels of connected pieces that hold on all ranks, given each rank's own."""
        names = np.int64(self.comm.rank) << 32 | labels.astype(np.int64)
        owners = self.updated(names)
        linking = (names != owners) & (np.bincount(labels)[labels] > 1)
        pairs = all_rows(self.comm, np.unique(np.column_stack([names, owners])[linking], axis=0))
        linked, pairs = np.unique(pairs, return_inverse=True)
        pieces = components(len(linked), pairs.reshape(-1, 2).T)[1]
        shared = np.isin(owners, linked)
        owners[shared] = -1 - pieces[np.searchsorted(linked, owners[shared])]
        return owners
