"""Linear constraints on nodes, as a deck's *EQUATION cards."""

from collections.abc import Iterator

import numpy as np
from scipy.linalg import qr

from .cards import line


def equations(
    rows: np.ndarray, nodes: np.ndarray, driven: dict[int, np.ndarray] | None = None
) -> Iterator[str]:
    """Say that rows times some nodes' displacements vanish. Each has a first unknown of its own.

    Parameters
    ----------
    driven
        For each of some other nodes, by its number in the deck: the displacements from which these
        count, when that node moves by 1 along x.
    """
    _, triangle, order = qr(rows, mode="economic", pivoting=True)
    rank = np.sum(np.abs(np.diagonal(triangle)) > 1e-6 * abs(triangle[0, 0]))
    places, axes = np.divmod(order, rows.shape[1] // len(nodes))
    for factors in np.linalg.solve(triangle[:rank, :rank], triangle[:rank]).tolist():
        terms = [
            (n + 1, a + 1, f) for n, a, f in zip(nodes[places], axes, factors) if abs(f) > 1e-9
        ]
        offsets = ((n, -float(moves[order] @ factors)) for n, moves in (driven or {}).items())
        terms += [(n, 1, offset) for n, offset in offsets if offset]
        yield from ("*EQUATION", line(len(terms)), *(line(*term) for term in terms))


def by_axes(held: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Split projectors into flags of the axes that they hold, and the slanted rest."""
    along = np.diagonal(held, axis1=1, axis2=2) > 1 - 1e-9
    rest = held - along[:, None] * np.eye(held.shape[1])
    return along, rest * (np.trace(rest, axis1=1, axis2=2) > 0.5)[:, None, None]
