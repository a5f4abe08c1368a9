"""A chain of maps from the phase field to the density. The paper's is the empty one."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import firedrake as fd
import numpy as np
import pyadjoint


class Map(ABC):
    """A function of own vertices' values. Take every method to be collective.

    Derivatives are taken where `apply` was last called.
    """

    @abstractmethod
    def apply(self, values: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        """Turn derivatives by the result into derivatives by the values."""

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        """Do the same for a diagonal Hessian. For a map that takes means, this is a bound."""
        return np.abs(self.transpose(diagonal))

    def taped(self, values: fd.Function) -> fd.Function:
        """Return the result on pyadjoint's tape. Here only Taylor's test checks `transpose`."""
        result, block = fd.Function(values.function_space()), _Transposed(self)
        with pyadjoint.stop_annotating():
            result.dat.data[:] = self.apply(values.dat.data_ro.copy())
        block.add_dependency(values)
        pyadjoint.get_working_tape().add_block(block)
        block.add_output(result.create_block_variable())
        return result

    def penalty(self) -> float:
        """Return how far the values are from what it needs of them, as a share of the goal."""
        return 0.0

    def penalty_gradient(self) -> np.ndarray | float:
        return 0.0

    def set_continuation(self, share: float) -> None:
        """Go a share of the way from its gentlest form to the true one."""
        return

    def destroy(self) -> None:
        """Free any solver."""
        return


class Rule(Map):
    """A map whose results keep a manufacturing rule."""

    @abstractmethod
    def closure(self, flags: np.ndarray, solid: bool) -> np.ndarray:
        """Return the vertices that must be solid, or void, if the flagged ones are."""


class Chain:
    """It sets `density` from `phase`. With no maps, they are one Function."""

    def __init__(self, density: fd.Function, maps: Sequence[Map]) -> None:
        self.density, self.maps = density, maps
        self.phase = fd.Function(density.function_space(), name="phase") if maps else density

    def apply(self, values: np.ndarray) -> None:
        self.phase.dat.data[:] = values
        for each in self.maps:
            values = each.apply(values)
        self.density.dat.data[:] = values

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        for each in reversed(self.maps):
            gradient = each.transpose(gradient)
        return gradient

    def curvature(self, diagonal: np.ndarray) -> np.ndarray:
        for each in reversed(self.maps):
            diagonal = each.curvature(diagonal)
        return diagonal

    def penalty(self) -> float:
        return sum(each.penalty() for each in self.maps)

    def penalty_gradient(self) -> np.ndarray | float:
        gradient: np.ndarray | float = 0.0
        for each in reversed(self.maps):
            carried = each.transpose(gradient) if isinstance(gradient, np.ndarray) else 0.0
            gradient = carried + each.penalty_gradient()
        return gradient

    def taped(self, values: fd.Function) -> fd.Function:
        for each in self.maps:
            values = each.taped(values)
        return values

    def destroy(self) -> None:
        for each in self.maps:
            each.destroy()


class _Transposed(pyadjoint.Block):
    def __init__(self, forward: Map) -> None:
        super().__init__()
        self._forward = forward

    def evaluate_adj_component(
        self, inputs: object, adj_inputs: list[fd.Cofunction], *_: object, **__: object
    ) -> fd.Cofunction:
        result = fd.Cofunction(adj_inputs[0].function_space())
        result.dat.data[:] = self._forward.transpose(adj_inputs[0].dat.data_ro)
        return result
