"""The objective J on one mesh, with the hand-derived gradient that every optimizer uses."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..errors import SolveError
from ..mesh import internals
from ..parallel import anywhere, total
from ..physics.elasticity import forms
from ..physics.elasticity.model import Model
from ..physics.elasticity.state import EXACT, StateSolver


@dataclass(frozen=True, eq=False)
class Point:
    """A design, as a rank's own nodal values, and the terms of the objective there."""

    density: np.ndarray
    compliance: float
    perimeter: float
    volume: float

    @property
    def objective(self) -> float:
        return self.compliance + self.perimeter


@dataclass(frozen=True, eq=False)
class Step:
    """An optimizer's iterate. The objective's state is solved there when it is yielded.

    `memory` holds the numbers and nodal arrays from which the optimizer can go on.
    """

    point: Point
    optimality: float
    converged: bool
    memory: dict[str, Any] = field(default_factory=dict)


class Objective:
    """J(ρ) = compliance + perimeter term, for a problem whose β and γ are set."""

    def __init__(
        self, model: Model, solver_parameters: Any = None, options_prefix: str | None = None
    ) -> None:
        self.model, solid = model, model.solid
        self.interface = forms.interface(model.problem)
        self.density = rho = fd.Function(model.scalars, name="density")
        self.state = StateSolver(model, rho, solver_parameters, options_prefix)
        phi = fd.TestFunction(model.scalars)
        slope = forms.compliance_slope(rho, self.state.displacements, model.cases, solid)
        self._perimeter = internals.assembler(forms.perimeter(rho, self.interface, solid))
        self._gradients = [
            internals.assembler(solid.thickness * slope * phi * forms.dx),
            internals.assembler(forms.perimeter_derivative(rho, phi, self.interface, solid)),
        ]

    def evaluate(self, density: np.ndarray, accuracy: float = EXACT) -> Point:
        """Solve the state at a design."""
        if anywhere(self.model.comm, ~np.isfinite(density)):
            raise SolveError("The density is no longer finite. Check the optimizer's parameters.")
        self.density.dat.data[:] = density
        compliance = self.state.solve(accuracy)
        return Point(density, compliance, float(self._perimeter.assemble()), self.volume(density))

    def volume(self, density: np.ndarray) -> float:
        return total(self.model.comm, self.model.mass * density)

    def gradients(self, density: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the gradients of the compliance and the perimeter term, at the last state."""
        self.density.dat.data[:] = density
        compliance, perimeter = (form.assemble().dat.data_ro for form in self._gradients)
        return compliance, perimeter

    def lagrangian_gradient(
        self, density: np.ndarray, multiplier: float, augmentation: float
    ) -> np.ndarray:
        """Return the gradient of J + ℓG + (α/2)G², at the last state."""
        excess = self.volume(density) - self.model.volume_target
        return sum(self.gradients(density)) + (multiplier + augmentation * excess) * self.model.mass

    @cached_property
    def laplacian(self) -> PETSc.Mat:
        """β̃γS: the Hessian of the perimeter term's gradient part."""
        rho, phi = fd.TrialFunction(self.model.scalars), fd.TestFunction(self.model.scalars)
        weight = self.model.solid.thickness * self.interface.weight * self.interface.width
        return fd.assemble(weight * fd.inner(fd.grad(rho), fd.grad(phi)) * fd.dx).petscmat
