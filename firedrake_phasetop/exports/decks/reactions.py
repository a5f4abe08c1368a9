"""The lines from which the supports' reactions follow.

CalculiX's RF at a node is the reaction plus the loads that are applied there, gravity included. So
comments give those loads, and how a node that several supports hold is shared among them.
"""

from collections.abc import Iterator

import numpy as np

from .cards import comment, line

LEAK = 1e-6
"""The share that a support takes in a direction that it does not hold, so that no force is lost."""

Shares = dict[str, tuple[np.ndarray, np.ndarray]]
"""For each support's set its nodes, and at each the matrix that takes its share of the force."""


def shares_of(directions: dict[str, np.ndarray]) -> Shares:
    """`directions` are those of `Restraints`."""
    held = {
        name: own + LEAK * own.any(axis=(1, 2), keepdims=True) * np.eye(own.shape[1])
        for name, own in directions.items()
    }
    total, shares = np.sum([*held.values()], axis=0), {}
    for name, own in held.items():
        nodes = np.flatnonzero(own.any(axis=(1, 2)))
        shares[name] = nodes, own[nodes] @ np.linalg.inv(total[nodes])
    return shares


def shared_nodes(shares: Shares) -> Iterator[str]:
    yield from comment(
        "A support's reaction is the sum of RF over its set, less the loads on that set, which each"
        " step gives. Of a node that supports share, each takes a matrix times RF, given by rows."
    )
    for name, (nodes, matrices) in shares.items():
        for node, matrix in zip(nodes, matrices.round(5) + 0.0):
            if not np.array_equal(matrix, np.eye(len(matrix))):
                yield f"** {name} shares {node + 1}: {line(*matrix.ravel().tolist())}"


def printed(shares: Shares, applied: np.ndarray) -> Iterator[str]:
    """Ask for a static step's RF. `applied` is the force on each node."""
    for name, (nodes, matrices) in shares.items():
        total = np.einsum("nij,nj->i", matrices, applied[nodes])
        yield f"** Loads on {name}: {line(*total.tolist())}"
        yield from (f"*NODE PRINT, NSET={name}, TOTALS=YES", "RF")
