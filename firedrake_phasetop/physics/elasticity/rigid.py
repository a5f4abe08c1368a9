"""Rigid motions: which ones the supports leave free, and how to take them out."""

from itertools import combinations

import numpy as np
from mpi4py import MPI

from ...parallel import bounding_box, largest


def motions(comm: MPI.Comm, x: np.ndarray) -> np.ndarray:
    """Return translations and rotations of size about 1 at the points, as (points, d, motions)."""
    lower, upper = bounding_box(comm, x)
    y, dimension = (x - (lower + upper) / 2) / np.max(upper - lower), x.shape[1]
    planes = list(combinations(range(dimension), 2))
    result = np.zeros((len(x), dimension, dimension + len(planes)))
    result[:, :, :dimension] = np.eye(dimension)
    for k, (i, j) in enumerate(planes, dimension):
        result[:, i, k], result[:, j, k] = -y[:, j], y[:, i]
    return result


def spins(mixtures: np.ndarray, dimension: int) -> np.ndarray:
    """Return the skew gradient of each mixture of `motions`, times the size of their points."""
    result = np.zeros((mixtures.shape[1], dimension, dimension))
    for k, (i, j) in enumerate(combinations(range(dimension), 2), dimension):
        result[:, i, j], result[:, j, i] = -mixtures[k], mixtures[k]
    return result


def turns(mixtures: np.ndarray, dimension: int) -> bool:
    """Return whether any mixture of `motions` has a rotation in it."""
    return bool(np.abs(mixtures[dimension:]).max(initial=0) > 1e-6)


def unrestrained(comm: MPI.Comm, held: np.ndarray) -> np.ndarray:
    """Return, as columns, the mixtures of motions that vanish, given as (points, d, motions)."""
    held = held.reshape(-1, held.shape[2])
    values, vectors = np.linalg.eigh(comm.allreduce(held.T @ held))
    return comm.bcast(vectors[:, values <= 1e-13 * values[-1]])


def describe(mixture: np.ndarray, dimension: int) -> str:
    """Name a mixture of motions for an error message."""
    if turns(mixture, dimension):
        return "rotate"
    return f"move along {'xyz'[np.abs(mixture[:dimension]).argmax()]}"


def anchors(comm: MPI.Comm, free: np.ndarray, allowed: np.ndarray) -> np.ndarray:
    """Return a mask (points, d) of just enough components to stop the free motions.

    A load that does no work on those motions causes no reaction at these anchors.
    """
    rows = (free * allowed[:, None, None]).reshape(free.shape[0] * free.shape[1], free.shape[2])
    pinned = np.zeros(len(rows), dtype=bool)
    for _ in range(free.shape[2]):
        sizes = np.linalg.norm(rows, axis=1)
        best = largest(comm, sizes)
        owner = comm.allreduce(comm.rank if best in sizes else comm.size, MPI.MIN)
        if comm.rank == owner:
            pinned[sizes.argmax()] = True
        direction = comm.bcast(rows[sizes.argmax()] / best if comm.rank == owner else None, owner)
        rows = rows - np.outer(rows @ direction, direction)
    return pinned.reshape(free.shape[:2])


def remove(comm: MPI.Comm, u: np.ndarray, free: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Return the displacement less its weighted least-squares fit by the free motions."""
    weighted = free * weights[..., None]
    gram = comm.allreduce(np.einsum("nik,nil->kl", weighted, free))
    return u - free @ np.linalg.solve(gram, comm.allreduce(np.einsum("nik,ni->k", weighted, u)))
