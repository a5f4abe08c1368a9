"""A lattice as a printer sees it: layer upon layer from the plate. Needs no Firedrake."""

import numpy as np
from scipy.sparse import vstack

from .lattice import Lattice

DIRECTIONS = 8
"""In 3D, the points on the rim of the disc that can hold a node up."""


class Layers:
    """A node can stand on those of the layer below that lie within a cone of the least angle.

    A stack is an array with a row for each layer, from the lowest.

    Attributes
    ----------
    first
        The layer that stands on the plate. Those before it are outside the domain.
    rim
        The matrix from a layer's values to those on the cone's rim, direction by direction.
    """

    def __init__(self, grid: Lattice, up: np.ndarray, plate: float, angle: float) -> None:
        self.grid, self.axis = grid, int(np.abs(up).argmax())
        self._sign = int(up[self.axis])
        heights = self._sign * grid.lines()[self.axis][:: self._sign] - plate
        self.first = int(np.argmax(heights > -1e-6 * grid.spacing))
        self._across = shape = grid.shape[: self.axis] + grid.shape[self.axis + 1 :]
        self.directions = DIRECTIONS if len(shape) == 2 else 2
        turns = np.linspace(0, 2 * np.pi, self.directions, endpoint=False)
        steps = np.column_stack([np.cos(turns), np.sin(turns)])[:, : len(shape)].round(12)
        layer, nodes = Lattice(np.zeros(len(shape)), 1.0, shape), np.argwhere(np.ones(shape))
        places = (nodes + step / np.tan(np.radians(angle)) for step in steps)
        self.rim = vstack([layer.interpolation(x.clip(0, nodes[-1])) for x in places], "csr")
        self.rim.eliminate_zeros()

    def stacked(self, values: np.ndarray) -> np.ndarray:
        stack = np.moveaxis(values.reshape(self.grid.shape), self.axis, 0)[:: self._sign]
        return stack.reshape(len(stack), -1).copy()

    def unstacked(self, stack: np.ndarray) -> np.ndarray:
        return np.moveaxis(stack[:: self._sign].reshape(-1, *self._across), 0, self.axis)

    def on_rim(self, layer: np.ndarray) -> np.ndarray:
        """Return a row for each direction."""
        return (self.rim @ layer).reshape(-1, len(layer))

    def best(self, layer: np.ndarray) -> np.ndarray:
        """Return the largest of a layer's values on which each node of the next can stand."""
        return np.maximum(layer, self.on_rim(layer).max(axis=0))

    def undersides(self, flags: np.ndarray) -> np.ndarray:
        """Return the flagged nodes of a stack that stand neither on others nor on the plate."""
        found = np.zeros(flags.shape, bool)
        for k in range(self.first + 1, len(flags)):
            found[k] = flags[k] & (self.best(1.0 * flags[k - 1]) < 0.5)
        return found
