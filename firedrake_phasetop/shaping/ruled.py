"""A density that keeps the manufacturing rules, whatever the phase field is.

The phase field goes onto a lattice, is mirrored, extruded and settled into its mould there, and is
blurred by a Gaussian into z. The part is where logit z > t, and the offset t gives it the budget's
volume. The optimizer sees a thinned part, in which a member under `min_size` has vanished.
"""

from dataclasses import replace
from typing import Any

import firedrake as fd
import numpy as np
from mpi4py import MPI
from scipy import ndimage
from scipy.optimize import brentq
from scipy.special import erf, expit, logit, ndtr

from ..mesh import internals, meshes
from ..mesh.design import DesignSpace
from ..mesh.locating import around
from ..parallel import total
from ..problem.problem import Problem
from .lattice import deposit, lattice
from .plain import Shaping
from .rules import TINY, Mould, folded, shadowed
from .taping import taped_by_hand

PER_SIZE = 2.5
"""`min_size` is at most this many times the blur's σ."""

NODES = {2: 2.5, 3: 1.5}
"""Nodes to a σ."""

BUILT, SEEN = 10.0, 4.0
"""The steepness of the step to the density as it is built, and as the optimizer sees it."""

THINNING = 0.25
"""The least rise of the step in logit z, with which no grey member is worth having."""

OUTSIDE = 0.8
"""How much the outside counts as void, where edges are to be round. Under 1, faces stay flush."""

MARGIN = 1e-9


class Ruled(Shaping):
    """Every rank has the whole lattice. `design` has the bounds that the rules imply.

    Parameters
    ----------
    footing, loaded
        The simplices of the supports, and of what they must bear.

    Attributes
    ----------
    blurred, offset, level
        z on the lattice, t, and logit z − t at own vertices.
    """

    growth = 1.7  # The design hardly depends on the mesh.

    def __init__(
        self,
        problem: Problem,
        design: DesignSpace,
        density: fd.Function,
        footing: list[np.ndarray],
        loaded: list[np.ndarray],
    ) -> None:
        super().__init__(design, density)
        self.phase, self.rules = fd.Function(design.scalars, name="phase"), problem.manufacture
        self._lowest, d = problem.material.min_density, design.dimension
        self.radius = max(problem.smoothing or 0, 0.8 * design.typical_cell())
        lower, upper = meshes.extent(design.mesh)
        through = (lower + upper) / 2
        if self.rules.parting is not None:
            through[self.rules.axes("draw")] = self.rules.parting
        self.grid = grid = lattice(lower, upper, self.radius / NODES[d], through)
        self._gather, self._own = deposit(design, grid), len(design.mass)
        self._spread = grid.interpolation(meshes.points(design.mesh)[: self._own])
        self._true_room = self._summed(self._gather.sum(axis=1))
        self._room = folded(self.rules, self._true_room)
        self.parting = [round((through - grid.origin)[a] / grid.spacing) for a in range(d)]
        self._moulds = [Mould(a, self.parting[a], self._room) for a in self.rules.axes("draw")]
        self._weights = self._blurred(self._room) + TINY
        if self.rules.min_size:
            self._weights = self._weights + self._outside([*footing, *loaded])
        self._limits = (
            np.where(design.kept[0][: self._own], 1.0, self._lowest),
            design.bounds[1],
        )
        self.design = replace(design, bounds=self._bounds(loaded))
        self._share, self._erosion, self._applied = 1.0, 0.0, None

    def set_steepness(self, share: float) -> None:
        self._share, self._applied = share, None

    def set_erosion(self, share: float) -> None:
        self._erosion, self._applied = share * thinning(self.rules.min_size, self.radius), None

    def apply(self, phase: Any) -> None:
        if phase is self._applied:
            return
        comm, (lower, upper) = self.design.comm, self._limits
        self._applied = self.phase.dat.data[:] = phase
        amounts = self._deposited((phase - self._lowest) / (1 - self._lowest))
        self._slopes: list[np.ndarray] = []
        for mould in self._moulds:
            width = 1.5 * (3 * self.grid.shape[mould.axis]) ** (1 - self._share)
            amounts, self._slopes = mould.settle(amounts, width)
        self.blurred = self._blurred(amounts) / self._weights
        blurred = self._spread @ self.blurred.ravel()
        z = np.clip(blurred, MARGIN, 1 - MARGIN)
        odds, room = logit(z), self.design.mass * (upper - lower)
        built = BUILT**self._share
        wanted = self.design.volume_target - total(comm, self.design.mass * lower)
        self.offset = brentq(
            lambda t: total(comm, room @ expit(built * (odds - t))) - wanted, -60, 60, xtol=1e-15
        )
        self.level = odds - self.offset
        seen = SEEN**self._share if self._erosion else built
        step, sharp = expit(seen * (self.level - self._erosion)), expit(built * self.level)
        self.density.dat.data[:] = lower + (upper - lower) * step
        self._by_odds = (upper - lower) * seen * step * (1 - step)
        self._volume_by_odds = room * built * sharp * (1 - sharp)
        self._odds_by_blurred = (z == blurred) / (z * (1 - z) * (1 - self._lowest))

    def pull_back(self, gradient: np.ndarray) -> np.ndarray:
        comm, by_odds = self.design.comm, self._by_odds * gradient
        price = total(comm, by_odds) / total(comm, self._volume_by_odds)
        return self._transposed(self._odds_by_blurred * (by_odds - price * self._volume_by_odds))

    def pull_back_curvature(self, curvature: np.ndarray) -> np.ndarray:
        """As for `Smoothing`, but a mould's ramp moves faster than its column fills."""
        rates: Any = 1.0
        for mould in self._moulds:
            rates = (
                self._spread @ (self._blurred(mould.rates(self._slopes)) / self._weights).ravel()
            )
        return (
            self._transposed((self._by_odds * self._odds_by_blurred) ** 2 * curvature * rates) / 2
        )

    def restore(self, phase: fd.Function | None) -> None:
        self._applied = None
        self.phase.dat.data[:] = (self.density if phase is None else phase).dat.data_ro

    def taped(self, phase: fd.Function) -> fd.Function:
        return taped_by_hand(self, phase)

    def closure(self, flags: np.ndarray, solid: bool) -> tuple[np.ndarray, np.ndarray]:
        """Return the nodes of own vertices' flags, and what the rules make of those."""
        own = (
            self._summed(self._gather @ self.design.with_halo(flags)) > 0.5 * self._true_room + 0.02
        )
        nodes = folded(self.rules, own) > 0
        for axis in self.rules.axes("draw"):
            nodes = shadowed(nodes, axis, self.parting[axis], inward=solid)
        return own, nodes

    def inside(self) -> np.ndarray:
        """Return which nodes lie in the domain."""
        return self._true_room > 0.5

    def _bounds(self, loaded: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """A load gets a pad, as the blur would take a thinner layer away."""
        design, (lower, upper) = self.design, self.design.bounds
        solid, void = (flags[: self._own] for flags in design.kept)
        if loaded:
            x = meshes.points(design.mesh)[: self._own]
            solid = solid | around(design.mesh, loaded, 1.2 * self.radius).contains(x, 0)

        def closed(flags: np.ndarray, is_solid: bool) -> np.ndarray:
            own, nodes = self.closure(flags, is_solid)
            return flags | (self._spread @ (nodes & ~own).ravel() > 0.5)

        upper = np.where(closed(void, False), self._lowest, upper)
        return np.where(closed(solid, True), upper, lower), upper

    def _outside(self, sites: list[np.ndarray]) -> np.ndarray:
        """Return the weight of the void outside the domain. There is none at supports and loads."""
        points = around(self.design.mesh, sites, 3 * self.grid.spacing).points
        marks = self.grid.interpolation(points).sum(axis=0).reshape(self.grid.shape)
        gaps = ndimage.distance_transform_edt(folded(self.rules, marks) < 1e-6) * self.grid.spacing
        free = -np.expm1(-((gaps / (1.5 * self.radius)) ** 4))
        full = self._weights.max() if self.rules.extrude else 1
        return OUTSIDE * np.maximum(full - self._weights, 0) * free

    def _deposited(self, values: np.ndarray) -> np.ndarray:
        return folded(self.rules, self._summed(self._gather @ self.design.with_halo(values)))

    def _transposed(self, by_blurred: np.ndarray) -> np.ndarray:
        values = self._blurred(self._summed(by_blurred @ self._spread) / self._weights)
        for mould in self._moulds:
            values = mould.pull_back(values, self._slopes)
        sums = folded(self.rules, values).ravel() @ self._gather
        if self.design.comm.size == 1:
            return sums
        return internals.sum_at_nodes(self.design.scalars, np.arange(len(sums)), sums)

    def _blurred(self, values: np.ndarray) -> np.ndarray:
        sigma = np.full(values.ndim, self.radius / self.grid.spacing)
        sigma[self.rules.axes("extrude")] = 0
        return ndimage.gaussian_filter(values, sigma, mode="constant")

    def _summed(self, values: np.ndarray) -> np.ndarray:
        self.design.comm.Allreduce(MPI.IN_PLACE, values)
        return values.reshape(self.grid.shape)


def thinning(size: float | None, radius: float) -> float:
    """Return logit z in the middle of a wall that is `size` thick where z = ½."""
    if not size:
        return THINNING
    half = size / radius / 2
    source = brentq(lambda w: ndtr(half + w) - ndtr(half - w) - 0.5, 0, 2 * half + 2)
    return max(float(logit(erf(source / 2**0.5))), THINNING)
