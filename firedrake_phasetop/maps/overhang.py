"""The overhang rule, as a map that takes away what is not held up from the plate."""

import numpy as np
from scipy import ndimage
from scipy.special import expit

from ..mesh import meshes
from ..parallel import total
from ..problem.manufacture import Manufacture
from ..simplices.lattice import lattice
from ..simplices.layers import Layers
from ..spaces.design import DesignSpace, typical_cell
from .chain import Map
from .columns import TINY
from .layering import SOLID, Sweep, log_odds, smaller, sweep, sweep_back
from .transfer import Transfer

SPACING = 0.7
"""The lattice's, in typical cells or in the filter's radius."""

INSIDE = 0.05
"""A node is in the domain if this share of it is. A thin wall then still has nodes."""

GAIN = 2.0
"""The factor on a support's log-odds. Else all that stands on a thin wall would be as grey."""

LEAD = 1.6
"""The rule comes in this much sooner than the penalty on grey. Else it would cut members that have
set, and their pieces would not meet again."""

ONSET, EXPONENT = -0.3, 4.0
"""At what log-odds of its support the penalty on an underside sets in, and how steeply."""


class Overhang(Map):
    """`kept` flags the vertices that are there in any case: kept solid, and under the loads.

    Those hold up what is above them, and the `penalty` has their own undersides held up wherever
    the `fullest` field can do so. It also puts the price `waste` on the share of the field that is
    taken away. The lattice need not be finer than the filter's `radius`.
    """

    def __init__(
        self,
        design: DesignSpace,
        rules: Manufacture,
        kept: np.ndarray,
        fullest: np.ndarray,
        radius: float,
        waste: float,
    ) -> None:
        self._design, self._waste, self._share = design, waste, 1.0
        self._layers = layers = _layers(design, rules, radius)
        self._mirrored = layers.axis in rules.axes("symmetry")
        self._transfer = transfer = Transfer(design, layers.grid)
        self._room = layers.stacked(transfer.room) + TINY
        self._inside = layers.stacked(transfer.deposited(design.bounds[1] == 1)) > INSIDE
        self._weights = transfer.sampled(layers.unstacked(self._inside)) + TINY
        self._kept = layers.stacked(transfer.flagged(kept)) & self._inside
        reachable = self._swept(fullest).support > ONSET + 0.5
        self._undersides = layers.undersides(self._kept) & reachable

    def apply(self, values: np.ndarray) -> np.ndarray:
        """The minimum is taken at the vertices, so the lattice does not blur what is held up."""
        self._sweep, lowest = self._swept(values), self._design.lowest
        support = np.where(self._kept, SOLID, self._sweep.support)
        if self._mirrored:  # Each point must then be held up from the top too.
            support, self._upright = smaller(support, support[::-1])
        support = self._transfer.sampled(self._layers.unstacked(support * self._inside))
        odds, slope = log_odds(z := (values - lowest) / (1 - lowest))
        least, own = smaller(odds, GAIN * support / self._weights)
        printed, other = odds + self._share * (least - odds), self._share * (1 - own)
        ratio, rate = expit(printed) / expit(odds), expit(-printed)
        self._by_support = (values - lowest) * ratio * rate * other * GAIN / self._weights
        self._by_value = ratio * (1 + z * slope * ((1 - other) * rate - expit(-odds)))
        result = lowest + (values - lowest) * ratio
        self._volumes = [total(self._design.comm, self._design.mass * a) for a in (values, result)]
        return result

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        return self._by_value * gradient + self._swept_back(self._to_supports(gradient))

    def set_continuation(self, share: float) -> None:
        """At first, nothing is taken away."""
        self._share = min(LEAD * share, 1)

    def penalty(self) -> float:
        """Return about the log-odds that the worst underside lacks, and the cost of the waste."""
        lack, (given, left) = np.log1p(self._shortfalls().sum()) / EXPONENT, self._volumes
        return self._share**2 * lack + self._waste * (1 - left / given)

    def penalty_gradient(self) -> np.ndarray:
        (given, left), terms = self._volumes, self._shortfalls()
        by_result = -self._waste / given * self._design.mass
        by_support = self._to_supports(by_result)
        by_support[self._undersides] -= self._share**2 * terms / (1 + terms.sum())
        return by_result * (self._by_value - left / given) + self._swept_back(by_support)

    def unreachable(self) -> np.ndarray:
        """Flag the own vertices of each kept piece whose lowest layer nothing could hold up."""
        layers, allowed = self._layers, self._design.bounds[1]
        held = self._kept & (self._swept(allowed).support > -SOLID / 2)
        kept = layers.unstacked(self._kept)
        pieces, count = ndimage.label(kept, np.ones((3,) * kept.ndim))
        stack, heights = layers.stacked(pieces), np.indices(held.shape)[0]
        lowest = ndimage.minimum(heights, stack, np.arange(count + 1))
        stray = kept & ~np.isin(pieces, stack[held & (heights == lowest[stack])])
        return self._transfer.sampled(stray) > self._transfer.sampled(kept & ~stray)

    def pieces(self) -> np.ndarray:
        """Number the own vertices by their piece of the most that can be printed, or with 0."""
        held = self._swept(self._design.bounds[1]).support > -SOLID / 2
        held = self._layers.unstacked(self._inside & (held | self._kept))
        pieces = ndimage.label(held, np.ones((3,) * held.ndim))[0]
        return np.rint(self._transfer.sampled(pieces) / (self._transfer.sampled(held) + TINY))

    def _shortfalls(self) -> np.ndarray:
        return np.exp(EXPONENT * (ONSET - self._sweep.support[self._undersides]))

    def _swept(self, values: np.ndarray) -> Sweep:
        span = 1 - self._design.lowest
        amounts = self._layers.stacked(self._transfer.deposited(values - self._design.lowest))
        odds, slopes = log_odds(self._inside * amounts / (span * self._room))
        self._by_amount = self._inside * slopes / (span * self._room)
        return sweep(self._layers, odds, self._kept)

    def _to_supports(self, gradient: np.ndarray) -> np.ndarray:
        stack = self._layers.stacked(self._transfer.spread(self._by_support * gradient))
        stack *= self._inside
        if self._mirrored:
            stack = stack * self._upright + (stack * (1 - self._upright))[::-1]
        return stack * ~self._kept

    def _swept_back(self, by_support: np.ndarray) -> np.ndarray:
        by_odds = sweep_back(self._layers, self._sweep, by_support)
        return self._transfer.collected(self._layers.unstacked(self._by_amount * by_odds))


def _layers(design: DesignSpace, rules: Manufacture, radius: float) -> Layers:
    """Return a lattice that has nodes on the plate, and the symmetries of the domain's box."""
    (lower, upper), up = meshes.extent(design.mesh), rules.up(design.dimension)
    spacing = SPACING * max(typical_cell(design.mesh), radius)
    half = np.abs(up) @ (upper - lower) / 2
    grid = lattice(lower, upper, half / np.ceil(half / spacing - 1e-6), (lower + upper) / 2)
    return Layers(grid, up, min(up @ lower, up @ upper), rules.angle)
