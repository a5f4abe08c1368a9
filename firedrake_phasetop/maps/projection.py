"""The projection logit ρ = b logit z − t, which ends every chain that has a map."""

from typing import Protocol

import firedrake as fd
import numpy as np
from scipy.optimize import brentq
from scipy.special import expit, logit

from ..parallel import total
from ..spaces.design import DesignSpace
from .chain import Map

MARGIN = 1e-9
"""How far z keeps from 0 and 1."""


class Measure(Protocol):
    """The volume of a density."""

    density: fd.Function

    def value(self) -> float: ...

    def gradient(self) -> np.ndarray: ...

    def taped(self, rho: fd.Function) -> float: ...


class Projection(Map):
    """Passive regions stay as they are, however thin. `steepness` is b.

    The offset t gives ρ a budget's volume exactly, so the optimizer's constraint stays linear.
    With no budget, it is 0.
    """

    def __init__(self, design: DesignSpace, volume: Measure) -> None:
        self._design, self._volume, self._lowest = design, volume, design.lowest
        self.steepness, self._offset = 1.0, 0.0

    def apply(self, values: np.ndarray) -> np.ndarray:
        z = np.clip(unclipped := self._inside(values), MARGIN / 2, 1 - MARGIN / 2)
        odds = self.steepness * logit(z)
        z_slope = (z == unclipped) * (1 - 2 * MARGIN) / (1 - self._lowest)
        self._odds_slope = self.steepness / (z * (1 - z)) * z_slope
        return self._at_budget(odds) if self._design.budgeted else self._stepped(odds)

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        by_odds = self._slope * gradient
        if self._design.budgeted:
            by_odds -= total(self._design.comm, by_odds) / self._rate * self._volume_by_odds
        return self._odds_slope * by_odds

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        return (self._odds_slope * self._slope) ** 2 * diagonal

    def taped(self, values: fd.Function) -> fd.Function:
        """The offset is taped as one Newton step from its value, which has its derivative."""
        design, space = self._design, self._design.scalars
        lower, upper = fd.Function(space), fd.Function(space)
        lower.dat.data[:], upper.dat.data[:] = design.bounds
        z = fd.min_value(fd.max_value(self._inside(values), MARGIN / 2), 1 - MARGIN / 2)
        odds = fd.Constant(self.steepness) * fd.ln(z / (1 - z))

        def stepped(offset: float) -> fd.Function:
            shift = fd.Function(fd.FunctionSpace(design.mesh, "R", 0)).assign(offset)
            step = 1 / (1 + fd.exp(shift - odds))
            return fd.Function(space).interpolate(lower + (upper - lower) * step)

        if not design.budgeted:
            return stepped(0.0)
        excess = self._volume.taped(stepped(self._offset)) - design.volume_target
        return stepped(self._offset + excess / self._rate)

    def _inside(self, values: np.ndarray) -> np.ndarray:
        return MARGIN + (1 - 2 * MARGIN) * (values - self._lowest) / (1 - self._lowest)

    def _stepped(self, odds: np.ndarray) -> np.ndarray:
        (lower, upper), step = self._design.bounds, expit(odds)
        self._slope = (upper - lower) * step * (1 - step)
        return lower + (upper - lower) * step

    def _at_budget(self, odds: np.ndarray) -> np.ndarray:
        """Bracket the offset by the vertices' values, and then meet the true volume by Newton."""
        design, target = self._design, self._design.volume_target
        reach = 50 * self.steepness
        self._offset = brentq(
            lambda t: total(design.comm, design.mass @ self._stepped(odds - t)) - target,
            -reach,
            reach,
            xtol=1e-15,
        )
        for _ in range(30):
            density = self._volume.density.dat.data[:] = self._stepped(odds - self._offset)
            self._volume_by_odds = self._slope * self._volume.gradient()
            self._rate = total(design.comm, self._volume_by_odds)
            if abs(excess := self._volume.value() - target) < 1e-13 * target:
                break
            self._offset += float(np.clip(excess / self._rate, -0.5, 0.5))
        return density
