"""The systems of a part on pins, which touch it elsewhere in each case. All is collective."""

from collections.abc import Callable

import firedrake as fd
import numpy as np

from ...mesh.internals import Space
from ...parallel import largest, total
from ...solvers.enriched import EnrichedSystem
from ...solvers.matrix import SLACK
from ..base import System
from .contact import contact
from .model import Structure

KEPT = 4
"""So many cases keep a matrix and its solver for their adjoints. Any more take turns with them."""

ADRIFT = 0.01
"""If the released nodes' weak springs bear this share of the loads, no pin holds the part."""


class PinnedSystems:
    """Where the pins touch in each case, and a system that holds the part there.

    Parameters
    ----------
    make
        Makes a system in which the pins hold every node of their bores.
    guesses
        A displacement for each load case, counted from the supports' own. Any further case is
        bonded to the pins.
    """

    def __init__(
        self, model: Structure, space: Space, make: Callable[[], System], guesses: list[np.ndarray]
    ) -> None:
        linear = space.ufl_element().degree() == 1  # Only the optimizer has adjoints.
        count = min(len(guesses) + bool(model.tether), KEPT) if linear else 1
        self.systems, self._model = [make() for _ in range(count)], model
        first = self.systems[0]
        self._contact = self._coarse = contact(model, space, first.held)
        if isinstance(first, EnrichedSystem):
            vertices = fd.VectorFunctionSpace(space.mesh(), "CG", 1)
            self._coarse = contact(model, vertices, first.coarse.held)
        self._touching = [*map(self._contact.guess, guesses), self._contact.candidates]
        self.outdate()

    def outdate(self) -> None:
        """Note that the design has changed, so that each system must be assembled again."""
        self._holding: list[np.ndarray | None] = [None] * len(self.systems)

    def across(self, case: int) -> np.ndarray:
        """Return the projectors onto the directions that are held in a case."""
        return self._contact.projectors(self._touching[case])[0]

    def system_of(self, case: int, accuracy: float) -> System:
        """Return an assembled system that holds the nodes which touch in a case."""
        slot, touching = case % len(self.systems), self._touching[case]
        system = self.systems[slot]
        if self._holding[slot] is not touching:
            system.hold(*self._contact.projectors(touching))
            if isinstance(system, EnrichedSystem):
                system.coarse.hold(*self._coarse.projectors(self._contact.at_vertices(touching)))
            system.assemble(accuracy)
            self._holding[slot] = touching
        return system

    def update(
        self, case: int, u: np.ndarray, reactions: np.ndarray, accuracy: float, step: int
    ) -> bool:
        """Take a case's solution, and return whether other nodes touch, so that it is not final."""
        touching = self._contact.improved(self._touching[case], u, reactions, accuracy, step)
        if touching is not None:
            self._touching[case] = touching
        return touching is not None

    def lifted_off(self, u: np.ndarray, load: np.ndarray) -> int:
        """Return the number of a pin that a load has taken the part off, or 0."""
        comm, gaps = self._model.design.comm, self._contact.gaps(u)
        borne = SLACK * self._model.stiffness_scale() * total(comm, np.abs(gaps))
        if not borne > ADRIFT * total(comm, np.abs(load)) > 0:
            return 0
        return int(largest(comm, self._contact.supports[gaps == largest(comm, gaps)]))
