"""A density that keeps the manufacturing rules, whatever the phase field is.

The phase field goes onto a lattice, is mirrored, extruded and settled into its mould there, and is
blurred by a Gaussian into z. The part is where logit z > t, and the offset t gives it the budget's
volume. The optimizer sees a thinned part, in which a member under `min_size` has vanished.
"""

from dataclasses import replace
from typing import Any

import firedrake as fd
import numpy as np
from scipy.optimize import brentq
from scipy.special import erf, expit, logit, ndtr

from ..parallel import total
from ..problem.problem import Problem
from ..regions.locating import around
from ..spaces.design import DesignSpace
from . import margins
from .canvas import LatticeTransfer
from .plain import Shaping
from .rules import Mould
from .taping import taped_by_hand

PER_SIZE = 2.5
"""`min_size` is at most this many times the blur's σ."""

RESOLVED = {2: 1.0, 3: 0.9}
"""σ is at least this many of the mesh's typical cells."""

BUILT, SEEN = 10.0, (2.0, 4.0)
"""The steepness of the step to the density as it is built, and its range as the optimizer sees it.

That rises as the mesh resolves σ. An edge that is narrower than a cell would stick to the cells.
"""

THINNING = 0.25
"""The least rise of the step in logit z, with which no grey member is worth having."""

PAD, STRESSED_PAD = 1.4, 0.3
"""The depth of the solid under a load, in σ. The blur would take a thinner layer away.

A limit on the stress keeps enough by itself, and solid past a load's end raises the peak there.
"""

MARGIN = 1e-9


class Ruled(Shaping):
    """`design` has the bounds that the rules imply.

    Parameters
    ----------
    footing, loaded
        The simplices of the supports, and of what they must bear.

    Attributes
    ----------
    blurred, offset, level
        z on the lattice for the export, t, and logit z − t at own vertices.
    """

    growth = 1.7  # The design hardly depends on the mesh.
    leaps = False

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
        cell = design.typical_cell()
        self.radius = max(problem.smoothing or 0, RESOLVED[d] * cell)
        self._seen = float(np.clip(1.4 * self.radius / cell, *SEEN))
        self.canvas = canvas = LatticeTransfer(design, self.rules, self.radius)
        self._moulds = [Mould(a, canvas.parting[a], canvas.room) for a in self.rules.axes("draw")]
        self._weights, self._tapered = margins.weights(problem, canvas, footing, loaded)
        solid = design.kept[0][: len(design.mass)]
        self._limits = np.where(solid, 1.0, self._lowest), design.bounds[1]
        self.design = replace(design, bounds=self._bounds(loaded, problem.stressed))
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
        amounts = self.canvas.deposited((phase - self._lowest) / (1 - self._lowest))
        self._slopes: list[np.ndarray] = []
        for mould in self._moulds:
            width = 1.5 * (3 * amounts.shape[mould.axis]) ** (1 - self._share)
            amounts, self._slopes = mould.settle(amounts, width)
        amounts = self.canvas.blurred(amounts)
        self.blurred = amounts / self._tapered
        blurred = self.canvas.sampled(amounts / self._weights)
        z = np.clip(blurred, MARGIN, 1 - MARGIN)
        odds, room = logit(z), self.design.mass * (upper - lower)
        built = BUILT**self._share
        wanted = self.design.volume_target - total(comm, self.design.mass * lower)

        def excess(offset: float) -> float:
            return total(comm, room @ expit(built * (odds - offset))) - wanted

        self.offset = brentq(excess, -60, 60, xtol=1e-15) if self.design.budgeted else 0.0
        self.level = odds - self.offset
        seen = self._seen**self._share if self._erosion else built
        step, sharp = expit(seen * (self.level - self._erosion)), expit(built * self.level)
        self.density.dat.data[:] = lower + (upper - lower) * step
        self.built = total(comm, self.design.mass @ lower + room @ sharp)
        self._by_odds = (upper - lower) * seen * step * (1 - step)
        self._volume_by_odds = room * built * sharp * (1 - sharp)
        self._odds_by_blurred = (z == blurred) / (z * (1 - z) * (1 - self._lowest))

    def pull_back(self, gradient: np.ndarray) -> np.ndarray:
        comm, by_odds = self.design.comm, self._by_odds * gradient
        price = (
            total(comm, by_odds) / total(comm, self._volume_by_odds) if self.design.budgeted else 0
        )
        return self._transposed(self._odds_by_blurred * (by_odds - price * self._volume_by_odds))

    def pull_back_freely(self, gradient: np.ndarray) -> np.ndarray:
        """Do the same at a fixed offset."""
        return self._transposed(self._odds_by_blurred * self._by_odds * gradient)

    def volume(self) -> tuple[float, float, np.ndarray]:
        """Return the volume with softer edges, what the offset takes off it, and its gradient.

        An optimizer should keep the offset near 0, where the rules have the right sizes.
        """
        (lower, upper), comm, steepness = self._limits, self.design.comm, self._seen**self._share
        room, step = self.design.mass * (upper - lower), expit(steepness * self.level)
        surplus = total(comm, room @ (expit(steepness * (self.level + self.offset)) - step))
        slope = self._transposed(self._odds_by_blurred * room * steepness * step * (1 - step))
        return total(comm, self.design.mass @ lower + room @ step), surplus, slope

    def restore(self, phase: fd.Function | None) -> None:
        self._applied = None
        self.phase.dat.data[:] = (self.density if phase is None else phase).dat.data_ro

    def taped(self, phase: fd.Function) -> fd.Function:
        return taped_by_hand(self, phase)

    def _bounds(self, loaded: list[np.ndarray], stressed: bool) -> tuple[np.ndarray, np.ndarray]:
        design, canvas, (lower, upper) = self.design, self.canvas, self.design.bounds
        solid, void = (flags[: len(lower)] for flags in design.kept)
        if loaded:
            size = (self.rules.min_size or 0) * {2: 1, 3: 0.7}[design.dimension]
            depth = max((STRESSED_PAD if stressed else PAD) * self.radius, size)
            pads = around(design.mesh, loaded, depth + design.typical_cell() / 3)
            solid = solid | pads.contains(canvas.points, 0)

        def closed(flags: np.ndarray, is_solid: bool) -> np.ndarray:
            own, nodes = canvas.closure(flags, is_solid)
            return flags | (canvas.sampled(nodes & ~own) > 0.5 + 1e-6)

        upper = np.where(closed(void, False), self._lowest, upper)
        return np.where(closed(solid, True), upper, lower), upper

    def _transposed(self, by_blurred: np.ndarray) -> np.ndarray:
        values = self.canvas.blurred(self.canvas.sample_transposed(by_blurred) / self._weights)
        for mould in self._moulds:
            values = mould.pull_back(values, self._slopes)
        return self.canvas.deposit_transposed(values)


def thinning(size: float | None, radius: float) -> float:
    """Return logit z in the middle of a wall that is `size` thick where z = ½."""
    if not size:
        return THINNING
    half = size / radius / 2
    source = brentq(lambda w: ndtr(half + w) - ndtr(half - w) - 0.5, 0, 2 * half + 2)
    return max(float(logit(erf(source / 2**0.5))), THINNING)
