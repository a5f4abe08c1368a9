"""Constraints that are along no axis, by the penalty method.

A gauge is an extra node that an *EQUATION moves along x by a sum of the part's unknowns. A stiff
spring or a gap element then holds the gauge. An equation that held a shell's unknowns directly
would be spoilt once nonlinear and linear steps take turns.
"""

from collections.abc import Iterator

import numpy as np

from .cards import comment, line

Gauge = list[tuple[int, int, float]]
"""The terms of the sum, each a node, a degree of freedom and a factor, in the deck's numbers."""

MEASURES = {
    "SLIDES": "a node leaves its slanted support, or a piece drifts",
    "GAPS": "a node goes into its pin",
    "HINGES": "a slanted hinge twists",
    "TILTS": "a plate's edge turns on its springs",
}
"""The sets of gauges, and what each measures."""


def terms(nodes: np.ndarray, factors: np.ndarray, first: int = 1) -> Gauge:
    """`factors` has a row for each node, from the degree of freedom `first` on."""
    places = np.argwhere(np.abs(factors) > 1e-9).tolist()
    return [(int(nodes[i]) + 1, first + axis, float(factors[i, axis])) for i, axis in places]


def written(name: str, gauges: dict[int, Gauge]) -> Iterator[str]:
    """Yield the nodes and the equations of a set of gauges, which are given by their numbers."""
    yield from comment(f"Each of these moves along x by as much as {MEASURES[name]}.")
    yield from (f"*NODE, NSET={name}", *(line(number, 0.0, 0.0, 0.0) for number in gauges))
    for number, gauge in gauges.items():
        yield from ("*EQUATION", line(1 + len(gauge)), line(number, 1, -1.0))
        yield from (line(*term) for term in gauge)


def by_axes(held: np.ndarray) -> tuple[np.ndarray, list[tuple[int, np.ndarray]]]:
    """Split projectors into flags of the axes held, and pairs of a node and a direction."""
    along = np.diagonal(held, axis1=1, axis2=2) > 1 - 1e-9
    nodes = np.flatnonzero(np.trace(held, axis1=1, axis2=2) > along.sum(axis=1) + 0.5)
    values, vectors = np.linalg.eigh(held[nodes] - along[nodes, None] * np.eye(held.shape[1]))
    return along, [(int(nodes[i]), vectors[i, :, j]) for i, j in np.argwhere(values > 0.5)]
