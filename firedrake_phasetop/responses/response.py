"""What the optimizers, the marker and the checks ask of a goal."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import firedrake as fd
import numpy as np

from ..maps.plain import Shaping
from ..maps.ruled import Ruled
from ..maps.smooth import Smoothing
from ..mesh import internals, meshes
from ..physics import interpolation
from ..physics.base import EXACT, Analysis, Fields, Model, Site
from ..spaces.design import DesignSpace
from ..spaces.quadrature import Expr, dx

PLAIN = Analysis()

EROSION = 1.5
"""The optimizer sees a smoothed design thinned by this, so that no grey member is worth having."""

GATE = 0.6
"""It sees any other design as void below this density, once the mesh resolves the interface."""

RESOLVED = 2.8, 1.4
"""The gate rises as the typical cell goes from the first to the second of these times γ."""


@dataclass(frozen=True)
class Regularization:
    """A goal's default β and γ over those for stiffness, and whether its design is smoothed."""

    beta: float = 1.0
    gamma: float = 1.0
    smooth: bool = False


class Response(ABC):
    """A number to minimize, on one mesh. Take every method to be collective.

    `value` solves the state at `density`. The other methods use the state that it left.

    Attributes
    ----------
    name
        Its term in a gradient check.
    discretize, state_type
        The physics: what puts a problem on a mesh, and what solves it there.
    models
        Its own `model`, and those of the other physics that the same design must serve.
    baseline
        What no design changes. It is added to the value in all that users see.
    gauges, costs
        Its limits, and the terms that they add: see `Limited`.
    written
        The terms in it that the user has written.
    enough
        The vertices at which a run that is left to itself always ends.
    """

    name: str
    discretize: ClassVar[Callable[..., Any]]
    state_type: ClassVar[type]
    baseline = 0.0
    gauges: Sequence[Any] = ()
    costs: Sequence[Any] = ()
    written: Sequence[Any] = ()

    def __init__(
        self, model: Any, analysis: Analysis = PLAIN, others: Sequence[Model] = ()
    ) -> None:
        self.model, self.law, self.models = model, model.law, [model, *others]
        lower = np.max([each.design.bounds[0] for each in self.models], axis=0)
        self.design: DesignSpace = replace(model.design, bounds=(lower, model.design.bounds[1]))
        self.density = fd.Function(self.design.scalars, name="density")
        self.shaping = Shaping(self.design, self.density)
        self.enough = 70_000 if self.design.dimension == 3 else 50_000
        radius = model.problem.smoothing if analysis.shaped else 0
        if radius and model.problem.on_lattice:
            sites = self.sites()
            footing = [site.vertices for site in sites if site.kind == "support"]
            loaded = [site.acting for site in sites if site.borne]
            self.shaping = Ruled(model.problem, self.design, self.density, footing, loaded)
            self.design = self.shaping.design
            self.enough = 25_000 if self.design.dimension == 3 else 12_000
        elif radius:
            lowest = model.problem.material.min_density
            self.shaping = Smoothing(self.design, self.density, radius, lowest)
            self.enough = 50_000
        self._gate = 0.0
        if model.problem.min_load and model.problem.gamma and not model.problem.smoothing:
            coarse, fine = np.log(
                self.design.typical_cell() / model.problem.gamma / np.array(RESOLVED)
            )
            self._gate = GATE * float(np.clip(coarse / (coarse - fine), 0, 1))
        elif isinstance(self.shaping, Ruled) and self.law.kind == "ramp":
            self._gate = GATE / 2  # RAMP's grey is so stiff that, even thinned, it bridges gaps.
        self.state = self.state_type(model, self.density, analysis)
        self.focus: Any = None
        self._assemblers: dict[str, Any] = {}

    @abstractmethod
    def value(self, accuracy: float = EXACT) -> float:
        """Solve the state, to about this relative error, and return the value."""

    @abstractmethod
    def slope(self) -> Expr:
        """Return the hand-derived derivative by ρ per unit of volume, at the last state."""

    @abstractmethod
    def residuals(self) -> np.ndarray:
        """Return η₂² on each own cell: the states' squared residuals, weighted as they count."""

    @abstractmethod
    def taped(self, rho: fd.Function) -> Any:
        """Return the value at ρ for pyadjoint to differentiate, using no hand-derived form."""

    def sites(self) -> list[Site]:
        """Return the supports, loads and the like of every physics, each once."""
        return [*{site.label: site for model in self.models for site in model.sites()}.values()]

    def scale(self, value: float) -> float:
        """Return the positive size against which changes of the last value count."""
        return value

    def regularization(self) -> Regularization:
        return Regularization()

    def flux(self, worth: float) -> float:
        """Return the load on a unit of area at which material earns its worth, or 0 for none."""
        return 0.0

    @property
    def thinned(self) -> bool:
        """Whether the optimizer sees another design, or more loads, than there are."""
        return bool(self.model.problem.smoothing or self._gate or "tethers" in self.state.fields)

    def set_penalty(self, share: float) -> None:
        """Go a share of the way from the convex problem to the true one."""
        self.law.set_penalty(share)

    def set_erosion(self, share: float) -> None:
        """Go a share of the way from the design as it is to the thinned one."""
        self.law.gate.assign(share * self._gate)
        self.law.tether.assign(share)
        self.shaping.set_erosion(share)
        if self.law.erosion is not None:
            self.law.erosion.assign((1 + EROSION) ** share - 1)

    def gradient(self) -> np.ndarray:
        """Return the derivatives by the own vertices' densities."""
        self.slope()  # It sums the cases at this state.
        return self._nodal(self.slope)

    def material_part(self, gradient: np.ndarray) -> np.ndarray:
        """Return the part of the gradient that goes with curvature: that through k(ρ)."""
        return gradient

    def curvature(self, gradient: np.ndarray) -> np.ndarray:
        """Guess the Hessian's diagonal as optimality criteria do, as if the value went as 1/ρ."""
        rho = self.density.dat.data_ro
        # SIMP's void needs long steps to fill again. RAMP's feels the slightest change.
        scale = np.maximum(rho, 0.1) if self.law.kind == "simp" else rho
        return 2 * np.abs(self.material_part(gradient)) / scale

    def couplings(self) -> np.ndarray:
        """Return rows v such that Σ v vᵀ is a part of the Hessian that no diagonal can mimic."""
        return np.empty((0, len(self.design.mass)))

    def state_errors(self, residuals: np.ndarray) -> np.ndarray:
        """Turn η₂², which measures fluxes, into errors in energy by dividing by k."""
        k = self.design.cell_integrals(interpolation.share(self.density, self.law))
        return residuals / np.maximum(k / meshes.cell_volumes(self.design.mesh), 0.01)

    def goal_gradient(self) -> np.ndarray:
        """Return the gradient of the value alone, where `gradient` has the limits in it too."""
        return self.gradient()

    def learn(self, weights: dict[Any, float]) -> None:
        """Take the weights of the "goal" and of the terms in the last step's Lagrangian."""
        return

    def parts(self) -> list[Any]:
        """Return a setting of `focus` for each value that has a gradient to check."""
        return [None]

    def figures(self) -> dict[str, Any]:
        """Return further attributes of a Result."""
        return {}

    def restore(
        self, density: fd.Function, fields: Fields, phase: fd.Function | None = None
    ) -> None:
        """Go to a design whose state is known, or has a guess."""
        self.density.dat.data[:] = density.dat.data_ro
        self.shaping.restore(phase)
        self.state.restore(fields)

    def destroy(self) -> None:
        """Free the solvers. The fields stay."""
        self.state.destroy()
        self.shaping.destroy()

    def _nodal(self, integrand: Callable[[], Expr]) -> np.ndarray:
        """Return ∫ integrand() φ for each basis function φ. The form is built once."""
        if integrand.__name__ not in self._assemblers:
            form = self.design.thickness * integrand() * fd.TestFunction(self.design.scalars) * dx
            self._assemblers[integrand.__name__] = internals.assembler(form)
        return self._assemblers[integrand.__name__].assemble().dat.data_ro
