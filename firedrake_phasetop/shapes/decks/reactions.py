"""The lines from which the supports' reactions follow.

CalculiX's RF at a node is the reaction plus the loads that are applied there, gravity included. So
comments give those loads, and how a node that several supports hold is shared among them.
"""

from collections.abc import Iterator

import numpy as np

from ..conditions import Condition
from .cards import comment, line, name_of
from .model import FittedModel

LEAK = 1e-6
"""The share that a support takes in a direction that it does not hold, so that no force is lost."""

Shares = dict[Condition, tuple[np.ndarray, np.ndarray]]
"""For each support its nodes, and at each the matrix that takes its share of the node's force."""


def shares_of(model: FittedModel, directions: dict[Condition, np.ndarray]) -> Shares:
    count, d = model.mesh.points.shape
    nodes = {support: np.unique(own.faces) for support, own in model.supports.items()}
    held = {a: directions[a][nodes[a]] + LEAK * np.eye(d) for a in nodes}
    total = np.zeros((count, d, d))
    for support in nodes:
        total[nodes[support]] += held[support]
    return {a: (nodes[a], held[a] @ np.linalg.inv(total[nodes[a]])) for a in nodes}


def shared_nodes(shares: Shares) -> Iterator[str]:
    yield from comment(
        "A support's reaction is the sum of RF over its set, less the loads on that set, which each"
        " step gives. Of a node that supports share, each takes a matrix times RF, given by rows."
    )
    for support, (nodes, matrices) in shares.items():
        for node, matrix in zip(nodes, matrices.round(5) + 0.0):
            if not np.array_equal(matrix, np.eye(len(matrix))):
                yield f"** {name_of(support)} shares {node + 1}: {line(*matrix.ravel().tolist())}"


def printed(shares: Shares, applied: np.ndarray) -> Iterator[str]:
    """Ask for a static step's RF. `applied` is the force on each node."""
    for support, (nodes, matrices) in shares.items():
        total = np.einsum("nij,nj->i", matrices, applied[nodes])
        yield f"** Loads on {name_of(support)}: {line(*total.tolist())}"
        yield from (f"*NODE PRINT, NSET={name_of(support)}, TOTALS=YES", "RF")
