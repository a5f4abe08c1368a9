"""The lowest modes of vibration, of all the ways in which a part may move."""

from collections.abc import Iterator
from dataclasses import replace
from math import nan

import firedrake as fd
import numpy as np

from ...parallel import finishing
from ...solvers.enriched import needs_no_matrix
from ...spaces.fields import Fields, vertex_values
from .. import interpolation
from ..base import Analysis, Reading, State, System, numbered
from ..elasticity import stiffness, stresses
from ..elasticity.bodies import Body, bodies
from ..elasticity.forms import solid_stress
from ..residuals import of_jumps
from . import forms
from .model import Oscillator
from .spectrum import MODES, Spectrum


class Modes(State):
    """A `Spectrum` for each way to move, and the lowest of them all.

    Attributes
    ----------
    modes
        The displacements of the lowest modes, each of unit modal mass. A plate's are in space.
    """

    model: Oscillator

    def __init__(self, model: Oscillator, density: fd.Function, analysis: Analysis) -> None:
        self.model = model
        self.spectra = [Spectrum(body, model, analysis.degree) for body in bodies(model)]
        self.modes, fields = self.spectra[0].modes, {}
        if len(self.spectra) > 1:
            widest = max((each.body for each in self.spectra), key=lambda body: body.components)
            space = widest.space(analysis.degree)
            self.modes = [fd.Function(space, name="mode") for _ in range(MODES)]
            fields["eigenvectors"] = {
                f"{i}, {j}": function
                for i, spectrum in enumerate(self.spectra)
                for j, function in enumerate(spectrum.functions)
            }
        named = {str(i): mode for i, mode in enumerate(self.modes, 1)}
        super().__init__(density, analysis, {"modes": named} | fields)

    def ranked(self) -> list[tuple[Spectrum, fd.Function, fd.Constant]]:
        """Return every mode with its spectrum and its eigenvalue, the lowest first."""
        every = [(a, *pair) for a in self.spectra for pair in zip(a.modes, a.eigenvalues)]
        return sorted(every, key=lambda each: float(each[2]))

    @property
    def eigenvalues(self) -> list[fd.Constant]:
        """ω² of the `modes`."""
        return [eigenvalue for _, _, eigenvalue in self.ranked()[:MODES]]

    @property
    def lowest_body(self) -> Body:
        """The way in which the lowest mode moves."""
        return self.ranked()[0][0].body

    def restore(self, fields: Fields) -> None:
        """A run that knew fewer ways to move has saved too few modes, so they are solved for."""
        kind = "eigenvectors" if len(self.spectra) > 1 else "modes"
        super().restore({kind: fields.get(kind, {})})
        if "modes" not in fields or self.analysis.degree > 1:
            return
        if not self.fields[kind].keys() <= fields.get(kind, {}).keys():
            with finishing(self.model.design.comm, self.destroy):
                return self.solve()
        for spectrum, mode, eigenvalue in self.ranked():
            eigenvalue.assign(spectrum.quotient(self.density, mode))
        self._collect()

    def residuals(self, body: Body, mode: fd.Function, eigenvalue: fd.Constant) -> np.ndarray:
        """Return η₂² of a mode, whose load is its own inertia.

        Of one that the static supports do not hold, only the jumps of the stress count.
        """
        model = self.model
        if body is not self.spectra[0].body:
            k = interpolation.share(self.density, model.law)
            return of_jumps(model.design, k, solid_stress(self._strained(mode), model.solid))
        share = interpolation.mass(self.density, model.law)[0]
        acceleration, carried = eigenvalue * mode, model.inertia.carried
        force = forms.mass_density(share, model.inertia) * acceleration
        traction = carried.on_facets * acceleration
        return stiffness.squared_residuals(
            model, self.density, mode, force, traction, carried.inner
        )

    def point_data(self) -> dict[str, fd.Function]:
        return numbered("mode", self.modes)

    def readings(self) -> Iterator[Reading]:
        gauges = {"lowest mode": np.linalg.norm(vertex_values(self.modes[0]), axis=1)}
        if not self.analysis.fitted:
            yield Reading(None, gauges)
            return
        lowest = self._strained(self.ranked()[0][1])
        for _, errors, norm in stresses.of_part(self.model, [lowest]):
            yield Reading(None, gauges, errors, norm)

    def picture(self) -> tuple[str, np.ndarray]:
        return "amplitude of the lowest mode", np.linalg.norm(self.modes[0].dat.data_ro, axis=1)

    def destroy(self) -> None:
        for spectrum in self.spectra if self._system else ():
            spectrum.destroy()
        super().destroy()

    def _strained(self, mode: fd.Function) -> fd.Function:
        """Return a displacement with a mode's stress. A plate's slopes give its bending moments."""
        u = fd.Function(self.spectra[0].body.space(self.analysis.degree))
        u.dat.data[:] = mode.dat.data_ro[:, : self.model.design.dimension]
        return u

    def _set_up(self) -> System:
        if needs_no_matrix(self.modes[0].function_space()):
            self._start_from_linear()
        first, *self._others = (spectrum.set_up(self) for spectrum in self.spectra)
        return first

    def _start_from_linear(self) -> None:
        """Subspace iteration finds no mode that its start lacks, so SLEPc finds P1's first."""
        linear = Modes(self.model, self.density, replace(self.analysis, degree=1))
        for coarse, fine in zip(linear.spectra, self.spectra):
            for rough, mode in zip(coarse.functions, fine.functions):
                rough.interpolate(mode)
        with finishing(self.model.design.comm, linear.destroy):
            linear.solve(1e-3)
        self.restore(linear.fields)

    def _solve(self, system: System, accuracy: float) -> None:
        """The first spectrum has the stated supports, which leave no rigid motion."""
        for i, spectrum in enumerate(self.spectra):
            spectrum.solve(accuracy, float(self.spectra[0].eigenvalues[0]) if i else nan)
        self._collect()

    def _collect(self) -> None:
        if len(self.spectra) > 1:
            for into, (spectrum, mode, _) in zip(self.modes, self.ranked()):
                moves = spectrum.body.displacement(mode.dat.data_ro)
                into.dat.data[:] = moves[:, : into.ufl_shape[0]]
