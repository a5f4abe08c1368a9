"""A pin in a bore, which only pushes: Signorini's contact with no friction and no clearance.

The nodes that touch are found by the primal-dual active set method: solve with those nodes held
along the normal, let go of the ones that the pin pulls, and hold the ones that have moved into it.
Every function is collective.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from ...mesh import internals
from ...mesh.internals import Space
from ...parallel import anywhere, largest, total
from ...solvers.multigrid import raising
from .sliding import held_directions, nodal_normals
from .stiffness import Elastic

PASSES = 24
"""The most solves for one load case. In the second half no node is let go, so none can cycle."""

LOOSEST = 0.02
"""The largest share of the pins' force that may pull, or of the widest gap that a node may sink."""

ASKEW = 0.3
"""A node whose normal has less than this outside the directions that others hold is theirs."""


@dataclass(frozen=True, eq=False)
class Contact:
    """Where the pins may touch the own nodes of a Lagrange space.

    Attributes
    ----------
    others
        At each node, the projector onto what is held whether or not a pin touches.
    normals
        The part's outward normal at the nodes on a pin, and else 0.
    directions
        The unit vector that a pin holds there, beside the `others`.
    supports
        The number of each node's pin, from 1.
    """

    space: Space
    others: np.ndarray
    normals: np.ndarray
    directions: np.ndarray
    supports: np.ndarray

    @property
    def candidates(self) -> np.ndarray:
        """Which nodes lie on a pin."""
        return self.supports > 0

    def projectors(self, touching: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return those onto all that is held if some nodes touch, and onto what is released."""
        each = self.directions[:, :, None] * self.directions[:, None]
        return self.others + touching[:, None, None] * each, ~touching[:, None, None] * each

    def gaps(self, u: np.ndarray) -> np.ndarray:
        """Return how far a displacement, counted from the pin's own, takes each node off it."""
        return -np.sum(u * self.normals, axis=1)

    def guess(self, u: np.ndarray) -> np.ndarray:
        """Return the nodes that touch, by a displacement from another mesh. With none, all do."""
        gaps, comm = self.gaps(u), self.space.mesh().comm
        widest = max(largest(comm, gaps), 1e-6 * largest(comm, np.abs(u)))
        return self.candidates & (gaps <= LOOSEST * widest)

    def improved(
        self, touching: np.ndarray, u: np.ndarray, reactions: np.ndarray, accuracy: float, step: int
    ) -> np.ndarray | None:
        """Return the nodes to hold in the next solve, or None if the last one's will do.

        `accuracy` is the relative error in energy that is allowed, and `step` counts from 1.
        """
        comm, tolerance = self.space.mesh().comm, min(sqrt(accuracy), LOOSEST)
        pulls, gaps = touching * np.sum(reactions * self.directions, axis=1), self.gaps(u)
        pulling = (pulls > 0) & (2 * step <= PASSES)
        sunk = self.candidates & ~touching & (gaps < 0)
        pulls_little = total(comm, pulls[pulling]) <= tolerance * total(comm, np.abs(pulls))
        deep = anywhere(comm, sunk & (-gaps > tolerance * largest(comm, gaps)))
        return None if step == PASSES or (pulls_little and not deep) else touching & ~pulling | sunk

    def at_vertices(self, touching: np.ndarray) -> np.ndarray:
        """Return the own vertices next to the P2 nodes that touch."""
        matrix = raising(self.space.mesh())
        vertices, nodes = matrix.createVecs()
        nodes.array[:] = touching
        matrix.multTranspose(nodes, vertices)
        return vertices.array_r > 0


def contact(model: Elastic, space: Space, held: np.ndarray) -> Contact:
    """Return the contact on a space, some of whose components are `held`."""
    design, slides = model.design, model.supports.slides
    others = held_directions(design, [slide for slide in slides if not slide.pin], space, held)
    normals, supports = np.zeros(held.shape), np.zeros(len(held), int)
    for pin in model.supports.pins:
        sums = internals.sum_at_nodes(space, *nodal_normals(design, pin, space))
        normals += sums
        supports[sums.any(axis=1)] = pin.pin
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-9)
    directions = normals - np.einsum("nij,nj->ni", others, normals)
    lengths = np.linalg.norm(directions, axis=1, keepdims=True)
    free = lengths > ASKEW
    directions = free * directions / np.maximum(lengths, ASKEW)
    return Contact(space, others, free * normals, directions, free[:, 0] * supports)
