"""A number with a gradient: the one type of goals and of what limits bound."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar, cast

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..parallel import total
from ..physics import interpolation
from ..physics.base import Model, State
from ..spaces.design import DesignSpace
from ..spaces.quadrature import Expr, dx

S = TypeVar("S", bound=State)

SOFTEST = 0.1
"""Below this density, SIMP's curvature is taken not to grow, so that void can fill again."""


@dataclass(frozen=True)
class Regularization:
    """A goal's default β and γ over those for stiffness, and whether its design is smoothed."""

    beta: float = 1.0
    gamma: float = 1.0
    smooth: bool = False


class Response(ABC, Generic[S]):
    """A function of the density and of one state's last solve. Every method is collective.

    Attributes
    ----------
    name
        Its term in a gradient check.
    baseline
        What no design changes. It is added to the value in all that users see.
    duals
        Each load case's adjoint, if it needs any.
    """

    name: str
    baseline = 0.0

    def __init__(self, state: State) -> None:
        self.state = cast(S, state)
        self.density = state.density
        self.design: DesignSpace = state.model.design
        self.law: interpolation.Law = state.model.law
        self.duals: list[fd.Function] = []
        self._assemblers: dict[str, internals.Assembler] = {}

    @abstractmethod
    def value(self) -> float: ...

    @abstractmethod
    def slope(self) -> Expr:
        """Return the hand-derived derivative by ρ per unit of volume, with the last adjoints."""

    @abstractmethod
    def taped(self, rho: fd.Function) -> float:
        """Return the value at ρ for pyadjoint to differentiate, using no hand-derived form.

        `value` has been taken there.
        """

    def gradient(self) -> np.ndarray:
        """Return the derivatives by the own vertices' densities, where `value` was last taken."""
        self.slope()  # It sums the cases at this state.
        return self._nodal(self.slope)

    def residuals(self) -> np.ndarray:
        """Return η₂² on each own cell. A value's error is the state's times the adjoint's."""
        pairs = zip(self.state.solution_residuals(), self.duals)
        return sum(np.sqrt(primal * self.state.jumps(dual)) for primal, dual in pairs)

    def scale(self, value: float) -> float:
        """Return the positive size against which changes of the last value count."""
        return value

    def worth(self) -> float:
        """Return what the material is worth to it in all. For a compliance, that is its value."""
        rate = float(self.law.penalty) + (self.law.kind == "ramp")
        return total(self.design.comm, self.density.dat.data_ro @ np.abs(self.gradient())) / rate

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """Guess the Hessian's diagonal as optimality criteria do, as if the value went as 1/ρ."""
        rho = self.density.dat.data_ro
        return 2 * np.abs(gradient) / (np.maximum(rho, SOFTEST) if self.law.kind == "simp" else rho)

    def couplings(self) -> np.ndarray:
        """Return rows v such that Σ v vᵀ is a part of the Hessian that no diagonal can mimic."""
        return np.empty((0, len(self.design.mass)))

    def fields(self) -> list[fd.Function]:
        """Return the P1 Functions that `slope` and `residuals` need, for a checkpoint to keep."""
        return self.duals

    def destroy(self) -> None:
        """Free any solver of its own."""
        return

    def _nodal(self, integrand: Callable[[], Expr]) -> np.ndarray:
        """Return ∫ integrand() φ for each basis function φ. The form is built once."""
        if integrand.__name__ not in self._assemblers:
            form = self.design.thickness * integrand() * fd.TestFunction(self.design.scalars) * dx
            self._assemblers[integrand.__name__] = internals.assembler(form)
        return self._assemblers[integrand.__name__].assemble().dat.data_ro


class Performance(Response[S]):
    """The response that a physics has by nature, such as a compliance. It needs no adjoint.

    `discretize` puts a problem on a mesh, and `state_type` solves it there.
    """

    discretize: ClassVar[Callable[..., Model]]
    state_type: ClassVar[Callable[..., State]]

    def regularization(self) -> Regularization:
        return Regularization()

    def check_solved(self) -> None:
        """Refuse a problem whose state, at an even design, shows that there is nothing to gain."""
        return

    def flux(self, worth: float) -> float:
        """Return the load on a unit of area at which material earns its worth, or 0 for none."""
        return 0.0

    def state_errors(self, residuals: np.ndarray) -> np.ndarray:
        """Turn η₂², which measures fluxes, into errors in energy by dividing by k."""
        k = self.design.cell_integrals(interpolation.share(self.density, self.law))
        return residuals / np.maximum(k / meshes.cell_volumes(self.design.mesh), 0.01)

    def taped_states(self, rho: fd.Function) -> list[Expr]:
        """Return each case's solution at ρ, for pyadjoint to differentiate."""
        raise NotImplementedError

    def figures(self) -> dict[str, tuple[float, ...]]:
        """Return further attributes of a Result."""
        return {}
