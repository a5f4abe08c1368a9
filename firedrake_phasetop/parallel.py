"""Reductions over ranks, rows sent between them, and errors that every rank sees."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic, sleep
from typing import Any

import numpy as np
from mpi4py import MPI

from .errors import SHARED, PhasetopError, exit_status

PATIENCE = 15.0
"""Seconds that a rank with an error waits for the others to have one too."""


def total(comm: MPI.Comm, values: np.ndarray | float) -> float:
    """Return the sum of all ranks' values."""
    return comm.allreduce(float(np.sum(values)))


def largest(comm: MPI.Comm, values: np.ndarray | float) -> float:
    """Return the largest of all ranks' values, or −∞ if there are none."""
    return comm.allreduce(float(np.max(np.asarray(values, float), initial=-np.inf)), MPI.MAX)


def anywhere(comm: MPI.Comm, flags: np.ndarray | bool) -> bool:
    """Return whether any rank has a flag set."""
    return comm.allreduce(bool(np.any(flags)), MPI.LOR)


def threshold(comm: MPI.Comm, values: np.ndarray, weights: np.ndarray, target: float) -> float:
    """Return the largest t ≥ 0 such that the values ≥ t have the target weight, or else 0.

    Floats that are not negative are ordered as their bits are, so 63 halvings find t exactly.
    """
    order = np.argsort(values)
    ordered, above = values[order], np.append(np.cumsum(weights[order][::-1])[::-1], 0)
    low, high = 0, int(np.float64(np.inf).view(np.int64))
    while high - low > 1:
        middle = (low + high) // 2
        weight = total(comm, above[np.searchsorted(ordered, np.int64(middle).view(np.float64))])
        low, high = (middle, high) if weight >= target else (low, middle)
    return float(np.int64(low).view(np.float64))


def bounding_box(comm: MPI.Comm, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the lower and upper corner of the box round all ranks' points."""
    corners = np.array([(-points).max(0, initial=-np.inf), points.max(0, initial=-np.inf)])
    comm.Allreduce(MPI.IN_PLACE, corners, MPI.MAX)
    return -corners[0], corners[1]


def even_share(comm: MPI.Comm, count: int) -> range:
    """Return this rank's part of `range(count)`."""
    return range(count * comm.rank // comm.size, count * (comm.rank + 1) // comm.size)


def all_rows(comm: MPI.Comm, rows: np.ndarray) -> np.ndarray:
    """Return all ranks' rows on every rank."""
    rows = np.concatenate(comm.allgather(rows)) if comm.size > 1 else rows
    return rows.view(rows.dtype.str)  # With an unpickled dtype, `ufunc.at` is ten times slower.


def post(comm: MPI.Comm, rows: np.ndarray, ranks: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Send each row to a rank. Return the rows that come here, and their senders."""
    ends = np.cumsum(np.bincount(ranks, minlength=comm.size))
    come = comm.alltoall(np.split(rows[np.argsort(ranks, kind="stable")], ends[:-1]))
    return np.concatenate(come), np.repeat(np.arange(comm.size), [len(part) for part in come])


def seekers(
    comm: MPI.Comm, points: np.ndarray, own: np.ndarray, slack: float
) -> tuple[np.ndarray, np.ndarray]:
    """Return pairs of a point and a rank in whose box round its `own` points it lies, by rank."""
    box = own.min(0, initial=np.inf) - slack, own.max(0, initial=-np.inf) + slack
    near = [
        np.flatnonzero(((lower < points) & (points < upper)).all(axis=1))
        for lower, upper in comm.allgather(box)
    ]
    return np.concatenate(near), np.repeat(np.arange(comm.size), [*map(len, near)])


def fetch(comm: MPI.Comm, rows: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Return the `wanted` rows of the table that all ranks' rows make, one after another."""
    starts = np.cumsum([0, *comm.allgather(len(rows))])
    homes = np.searchsorted(starts, wanted, "right") - 1
    asked, senders = post(comm, wanted - starts[homes], homes)
    found = np.empty((len(wanted), *rows.shape[1:]), rows.dtype)
    found[np.argsort(homes, kind="stable")] = post(comm, rows[asked], senders)[0]
    return found


@contextmanager
def together(comm: MPI.Comm) -> Iterator[None]:
    """Raise on every rank if the block, which must not be collective, raises on one."""
    try:
        yield
    except Exception as error:
        shared = isinstance(error, PhasetopError | OSError)
        comm.allgather(error if shared else PhasetopError(f"Rank {comm.rank} raised {error!r}."))
        raise
    for other in comm.allgather(None):
        if other is not None:
            raise other


def on_root(comm: MPI.Comm, function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a function on rank 0 alone, and give every rank its value or its error."""
    with together(comm):
        value = function(*arguments) if comm.rank == 0 else None
    return comm.bcast(value)


def meet_or_abort(comm: MPI.Comm, error: BaseException) -> None:
    """Return once every rank has come here with an error. If some do not, end the job.

    Those are waiting for this rank in a collective call, where no exception can reach them.
    """
    meeting, deadline = comm.Ibarrier(), monotonic() + PATIENCE
    while not meeting.Test():
        if monotonic() > deadline:
            print(f"phasetop: error on rank {comm.rank}: {error}", file=sys.stderr, flush=True)
            comm.Abort(exit_status(error))
        sleep(0.001)


@contextmanager
def finishing(comm: MPI.Comm, clean_up: Callable[[], None]) -> Iterator[None]:
    """Call a collective function after the block, unless an error may have parted the ranks."""
    try:
        yield
    except SHARED as error:
        meet_or_abort(comm, error)
        clean_up()
        raise
    clean_up()
