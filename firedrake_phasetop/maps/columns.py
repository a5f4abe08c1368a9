"""Extrusion and draw: rules on the columns along an axis, which only a lattice has."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..mesh import meshes
from ..problem.manufacture import Manufacture
from ..simplices.lattice import Lattice, lattice
from ..spaces.design import DesignSpace, typical_cell
from .chain import Rule
from .transfer import Transfer

SPACING = {2: 0.5, 3: 0.7}
"""The lattice's spacing, in typical cells of the mesh."""

RAMP = 3.0
"""The nodes over which the top of a settled column fades."""

TINY = 1e-12


class Columns(Rule):
    """The field goes onto a lattice, is extruded or settled into its mould there, and comes back.

    Every rank has the whole lattice.
    """

    def __init__(self, design: DesignSpace, rules: Manufacture) -> None:
        self._design, self._rules, self._share = design, rules, 1.0
        spacing = SPACING[design.dimension] * typical_cell(design.mesh)
        grid, self._parting = lattice_of(rules, *meshes.extent(design.mesh), spacing)
        self._transfer = Transfer(design, grid)
        room = extruded(rules, self._transfer.room)
        self._weights = self._transfer.sampled(room)
        self._moulds = [Mould(axis, self._parting[axis], room) for axis in rules.axes("draw")]

    def apply(self, values: np.ndarray) -> np.ndarray:
        amounts = extruded(self._rules, self._transfer.deposited(values - self._design.lowest))
        span = 1 - self._design.lowest
        for mould in self._moulds:
            width = RAMP * (3 * amounts.shape[mould.axis]) ** (1 - self._share)
            settled, self._slopes = mould.settle(amounts / span, width)
            amounts = span * settled
        return self._design.lowest + self._transfer.sampled(amounts) / self._weights

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        return self._transposed(gradient, 1)

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        return self._transposed(diagonal, 2)

    def set_continuation(self, share: float) -> None:
        """At first, a mould leaves its material evenly spread."""
        self._share = share

    def closure(self, flags: np.ndarray, solid: bool) -> np.ndarray:
        own = self._transfer.covered(flags)
        nodes = extruded(self._rules, own) > 0
        for axis in self._rules.axes("draw"):
            nodes = shadowed(nodes, axis, self._parting[axis], inward=solid)
        return flags | (self._transfer.sampled(nodes & ~own) > 0.5 + 1e-6)

    def _transposed(self, gradient: np.ndarray, order: int) -> np.ndarray:
        values = self._transfer.spread(gradient / self._weights)
        for mould in self._moulds:
            values = mould.transpose(values, self._slopes, order)
        return self._transfer.collected(extruded(self._rules, values))


def lattice_of(
    rules: Manufacture, lower: np.ndarray, upper: np.ndarray, spacing: float
) -> tuple[Lattice, list[int]]:
    """Return a lattice round a box, and the index of the parting plane along each axis."""
    through = (lower + upper) / 2
    if rules.parting is not None:
        through[rules.axes("draw")] = rules.parting
    grid = lattice(lower, upper, spacing, through)
    return grid, [round(index) for index in (through - grid.origin) / grid.spacing]


def extruded(rules: Manufacture, values: np.ndarray) -> np.ndarray:
    """Return the mean of the sections, all along. It is its own transpose."""
    for axis in rules.axes("extrude"):
        values = np.broadcast_to(values.mean(axis, keepdims=True), values.shape)
    return values


def halves(axis: int, parting: int, *arrays: np.ndarray) -> Iterator[list[np.ndarray]]:
    """Yield views of each half of the mould, whose first index counts from the parting plane."""
    for step in (1, -1):
        yield [np.moveaxis(array, axis, 0)[parting::step] for array in arrays]


def shadowed(flags: np.ndarray, axis: int, parting: int, inward: bool) -> np.ndarray:
    """Return flags that reach on to the parting plane, or else away from it."""
    result = flags.copy()
    for old, new in halves(axis, parting, flags, result):
        order = slice(None, None, -1 if inward else 1)
        new |= np.logical_or.accumulate(old[order])[order]
    return result


@dataclass(frozen=True, eq=False)
class Mould:
    """Each column's material, settled towards the parting plane from both sides.

    A column that is a share φ full is solid up to that share of its length in the domain. The top
    is a ramp, so many nodes wide. A very wide one leaves the material evenly spread.

    Attributes
    ----------
    room
        The share of each node that is in the domain.
    """

    axis: int
    parting: int
    room: np.ndarray

    def settle(self, amounts: np.ndarray, width: float) -> tuple[np.ndarray, list[np.ndarray]]:
        """Return the new amounts, and for each half their derivatives by their column's sum."""
        result, slopes = np.zeros(amounts.shape), []
        for given, room, new in halves(self.axis, self.parting, amounts, self.room, result):
            shared = _halved(room)
            length, reached = shared.sum(axis=0) + TINY, np.cumsum(shared, axis=0) - shared
            span = (reached * (room > 0)).max(axis=0) + width
            heights = (_halved(given).sum(axis=0) / length * span - reached) / width
            new += shared * np.clip(heights, 0, 1)
            ramp = (heights > -1e-9) & (heights < 1 + 1e-9)
            slopes.append(shared * ramp * span / (length * width))
        return result, slopes

    def transpose(
        self, gradient: np.ndarray, slopes: list[np.ndarray], order: int = 1
    ) -> np.ndarray:
        """With an `order` of 2, take a diagonal Hessian."""
        result = np.zeros(gradient.shape)
        sides = zip(halves(self.axis, self.parting, gradient, self.room, result), slopes)
        for (given, room, new), slope in sides:
            gain = (slope * room.sum(axis=0) / (room + TINY)) ** (order - 1)
            new += _halved(np.broadcast_to((given * slope * gain).sum(axis=0), given.shape))
        return result


def _halved(values: np.ndarray) -> np.ndarray:
    """The nodes on the parting plane belong half to each side."""
    return np.concatenate([values[:1] / 2, values[1:]])
