"""A mesh's lattice, and the ways between the two. Every method is collective."""

import numpy as np
from mpi4py import MPI
from scipy import ndimage

from ..mesh import internals, meshes
from ..problem.manufacture import Manufacture
from ..spaces.design import DesignSpace
from .lattice import deposit, lattice
from .rules import folded, shadowed

NODES = {2: 2.5, 3: 1.5}
"""Nodes to a σ."""


class LatticeTransfer:
    """Every rank has the whole lattice. `radius` is the blur's σ.

    Attributes
    ----------
    room, inside
        The share of each node in the domain, mirrored and extruded; and which nodes are truly in.
    parting
        The index of the mould's parting plane along each axis.
    """

    def __init__(self, design: DesignSpace, rules: Manufacture, radius: float) -> None:
        self.design, self.rules, self.radius = design, rules, radius
        lower, upper = meshes.extent(design.mesh)
        through = (lower + upper) / 2
        if rules.parting is not None:
            through[rules.axes("draw")] = rules.parting
        self.grid = grid = lattice(lower, upper, radius / NODES[design.dimension], through)
        self.parting = [round(index) for index in (through - grid.origin) / grid.spacing]
        self.points = meshes.points(design.mesh)[: len(design.mass)]
        self._gather, self._spread = deposit(design, grid), grid.interpolation(self.points)
        self._room = self._summed(self._gather.sum(axis=1))
        self.room, self.inside = folded(rules, self._room), self._room > 0.5

    def deposited(self, values: np.ndarray) -> np.ndarray:
        """Return the amounts of own vertices' values at the nodes, mirrored and extruded."""
        return folded(self.rules, self._summed(self._gather @ self.design.with_halo(values)))

    def deposit_transposed(self, values: np.ndarray) -> np.ndarray:
        sums = folded(self.rules, values).ravel() @ self._gather
        if self.design.comm.size == 1:
            return sums
        return internals.sum_at_nodes(self.design.scalars, np.arange(len(sums)), sums)

    def sampled(self, values: np.ndarray) -> np.ndarray:
        """Return nodal values at own vertices."""
        return self._spread @ values.ravel()

    def sample_transposed(self, values: np.ndarray) -> np.ndarray:
        return self._summed(values @ self._spread)

    def blurred(self, values: np.ndarray) -> np.ndarray:
        sigma = np.full(values.ndim, self.radius / self.grid.spacing)
        sigma[self.rules.axes("extrude")] = 0
        return ndimage.gaussian_filter(values, sigma, mode="constant")

    def envelope(self, points: np.ndarray, values: np.ndarray, reach: float) -> np.ndarray:
        """Return the highest of all ranks' values within so many σ of each node, blurred."""
        grid, highest = self.grid, np.zeros(self.grid.shape)
        nodes = np.rint((points - grid.origin) / grid.spacing + 1e-6).astype(int)
        np.maximum.at(highest, tuple(nodes.T), values)
        self.design.comm.Allreduce(MPI.IN_PLACE, highest, MPI.MAX)
        for axis in self.rules.axes("symmetry"):
            highest = np.maximum(highest, np.flip(highest, axis))
        sigma = NODES[highest.ndim]
        highest = ndimage.maximum_filter(highest, 2 * round(reach * sigma) + 1)
        return folded(self.rules, ndimage.gaussian_filter(highest, sigma))

    def closure(self, flags: np.ndarray, solid: bool) -> tuple[np.ndarray, np.ndarray]:
        """Return the nodes of own vertices' flags, and what the rules make of those."""
        own = self._summed(self._gather @ self.design.with_halo(flags)) > 0.5 * self._room + 0.02
        nodes = folded(self.rules, own) > 0
        for axis in self.rules.axes("draw"):
            nodes = shadowed(nodes, axis, self.parting[axis], inward=solid)
        return own, nodes

    def _summed(self, values: np.ndarray) -> np.ndarray:
        self.design.comm.Allreduce(MPI.IN_PLACE, values)
        return values.reshape(self.grid.shape)
