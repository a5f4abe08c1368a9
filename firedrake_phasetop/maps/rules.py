"""The manufacturing rules as maps of values on a lattice, with their transposes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..problem.manufacture import Manufacture

TINY = 1e-12


def folded(rules: Manufacture, values: np.ndarray) -> np.ndarray:
    """Return the mean of the mirror images and of the sections. It is its own transpose."""
    for axis in rules.axes("symmetry"):
        values = (values + np.flip(values, axis)) / 2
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

    def pull_back(self, gradient: np.ndarray, slopes: list[np.ndarray]) -> np.ndarray:
        result = np.zeros(gradient.shape)
        for (given, new), slope in zip(halves(self.axis, self.parting, gradient, result), slopes):
            new += _halved(np.broadcast_to((given * slope).sum(axis=0), given.shape))
        return result


def _halved(values: np.ndarray) -> np.ndarray:
    """The nodes on the parting plane belong half to each side."""
    return np.concatenate([values[:1] / 2, values[1:]])
