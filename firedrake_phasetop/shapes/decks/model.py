"""An elastic problem on a fitted mesh, as arrays."""

from dataclasses import dataclass

import numpy as np

from ..conditions import Condition, Conditions
from .elements import QuadraticMesh
from .placing import nodal_forces, nodal_shares
from .seats import Seat, seat


@dataclass(frozen=True, eq=False)
class FittedModel:
    """A mesh and what acts on it. A condition that the part does not touch is left out.

    Attributes
    ----------
    seats
        The faces of each support and spring.
    shares
        Each node's share of each spring and mass.
    forces
        Each load, at the nodes.
    """

    mesh: QuadraticMesh
    seats: dict[Condition, Seat]
    shares: dict[Condition, np.ndarray]
    forces: dict[Condition, np.ndarray]

    @property
    def supports(self) -> dict[Condition, Seat]:
        return {each: found for each, found in self.seats.items() if each.kind == "support"}

    @property
    def stiffness(self) -> np.ndarray:
        """The springs' stiffness at each node, along each axis."""
        springs = (np.outer(b, a.values) for a, b in self.shares.items() if a.kind == "spring")
        return sum(springs, 0 * self.mesh.points)

    def nodes(self) -> dict[Condition, np.ndarray]:
        """Return the nodes on which each condition acts."""
        found = {support: np.unique(own.faces) for support, own in self.supports.items()}
        found |= {each: np.flatnonzero(shares) for each, shares in self.shares.items()}
        return found | {a: np.flatnonzero(b.any(axis=1)) for a, b in self.forces.items()}


def placed(mesh: QuadraticMesh, conditions: Conditions) -> FittedModel:
    lumped = [each for each in conditions.of("spring", "mass") if each.values.any()]
    seated = [each for each in conditions.of("support") if each.shares.any()]
    seated += [each for each in lumped if each.kind == "spring"]
    return FittedModel(
        mesh,
        {each: seat(mesh, each) for each in seated},
        {each: nodal_shares(mesh, each) for each in lumped},
        {load: nodal_forces(mesh, load) for load in conditions.of("load")},
    )
