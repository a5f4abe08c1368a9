"""The lowest modes of vibration."""

from collections.abc import Iterator
from dataclasses import replace

import firedrake as fd
import numpy as np

from ...parallel import finishing
from ...solvers import eigen
from ...solvers.enriched import needs_no_matrix
from ...solvers.matrix import HeldMatrix
from ...solvers.subspace import Subspace
from ...spaces.fields import Fields, vertex_values, zero_conditions
from .. import interpolation
from ..base import Analysis, Reading, State, System, numbered
from ..elasticity import stiffness, stresses
from ..elasticity.forms import elasticity
from . import forms
from .model import Oscillator

MODES = 6
"""Enough for the lowest frequency to be threefold, with others close behind."""


class Modes(State):
    """The lowest modes, each of unit modal mass, and their `eigenvalues` ω² as Constants."""

    model: Oscillator

    def __init__(self, model: Oscillator, density: fd.Function, analysis: Analysis) -> None:
        self.model = model
        self._space = fd.VectorFunctionSpace(model.design.mesh, "CG", analysis.degree)
        self.modes = [fd.Function(self._space, name="mode") for _ in range(MODES)]
        self.eigenvalues = [fd.Constant(np.nan) for _ in self.modes]
        named = {str(i): mode for i, mode in enumerate(self.modes, 1)}
        super().__init__(density, analysis, {"modes": named})

    def quotient(self, rho: fd.Function, mode: fd.Function) -> float:
        """Return Rayleigh's quotient."""
        model, k = self.model, interpolation.share(rho, self.model.law)
        mass = forms.mass(interpolation.mass(rho, model.law)[0], mode, mode, model.inertia)
        energy = elasticity(k, mode, mode, model.solid, model.supports.springs)
        return fd.assemble(energy) / fd.assemble(mass)

    def restore(self, fields: Fields) -> None:
        super().restore(fields)
        for eigenvalue, mode in zip(self.eigenvalues, self.modes):
            if "modes" not in fields or self.analysis.degree > 1:
                return
            eigenvalue.assign(self.quotient(self.density, mode))

    def residuals(self, index: int) -> np.ndarray:
        """Return η₂² of a mode, whose load is its own inertia."""
        model, u = self.model, self.modes[index]
        share = interpolation.mass(self.density, model.law)[0]
        acceleration = self.eigenvalues[index] * u
        carried = model.inertia.carried
        force = forms.mass_density(share, model.inertia) * acceleration
        traction = carried.on_facets * acceleration
        return stiffness.squared_residuals(model, self.density, u, force, traction, carried.inner)

    def point_data(self) -> dict[str, fd.Function]:
        return numbered("mode", self.modes)

    def readings(self) -> Iterator[Reading]:
        gauges = {"lowest mode": np.linalg.norm(vertex_values(self.modes[0]), axis=1)}
        if not self.analysis.cut:
            yield Reading(None, gauges)
            return
        for _, errors, norm in stresses.of_part(self.model, self, self.modes[:1]):
            yield Reading(None, gauges, errors, norm)

    def picture(self) -> tuple[str, np.ndarray]:
        return "amplitude of the lowest mode", np.linalg.norm(self.modes[0].dat.data_ro, axis=1)

    def destroy(self) -> None:
        if self._system:
            self._eigensolver.destroy()
        super().destroy()

    def _set_up(self) -> System:
        model, space, rho = self.model, self._space, self.density
        held = model.held(space)
        cut = self.analysis.cut
        share = interpolation.built(rho) if cut else interpolation.mass(rho, model.law)[0]
        form = forms.mass(share, fd.TrialFunction(space), fd.TestFunction(space), model.inertia)
        if needs_no_matrix(space):
            self._start_from_linear()
            enriched = stiffness.enriched(model, self, space, held)
            self._eigensolver: Subspace | eigen.Eigensolver = Subspace(enriched, form)
            return enriched
        system = stiffness.system(model, self, space, held, reused=True)
        across = model.supports.across(model.design, space, held)
        mass = HeldMatrix(form, zero_conditions(space, held), 0.0, None, across)
        self._eigensolver = eigen.Eigensolver(system, mass)
        return system

    def _start_from_linear(self) -> None:
        """Subspace iteration finds no mode that its start lacks, so SLEPc finds P1's first."""
        linear = Modes(self.model, self.density, replace(self.analysis, degree=1))
        for rough, mode in zip(linear.modes, self.modes):
            rough.interpolate(mode)
        with finishing(self.model.design.comm, linear.destroy):
            linear.solve(1e-3)
        self.restore(linear.fields)

    def _solve(self, system: System, accuracy: float) -> None:
        values = self._eigensolver.solve(self.modes, accuracy)
        for eigenvalue, value in zip(self.eigenvalues, values):
            eigenvalue.assign(value)
