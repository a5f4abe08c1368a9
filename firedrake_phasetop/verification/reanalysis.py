"""A design solved again with P2 elements: as it is, or as it would be built."""

from dataclasses import dataclass, field
from typing import Any

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ..errors import warn
from ..mesh.quadrature import dx
from ..parallel import finishing
from ..physics.base import Analysis
from ..responses.response import Response
from .peaks import peaks

ACCURACY = {"grey": 2e-3, "cut": 2e-4}
"""The relative error in energy to which an iterative solver goes. Stresses need more."""


@dataclass(frozen=True, eq=False)
class Reanalysis:
    """A design's figures, and its fields with P2 elements. They are named as in a Result.

    A cut design also has the peaks that its goal knows, over all load cases, each with its place.
    `max_singular_stress` is the one near supports and loads, which `max_stress` leaves out.
    `gauges` are the values that they are taken from, at a rank's own vertices.
    """

    compliance: float
    volume: float
    displacements: dict[str, fd.Function] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    temperatures: dict[str, fd.Function] = field(default_factory=dict)
    adjoints: dict[str, fd.Function] = field(default_factory=dict, repr=False)
    modes: dict[str, fd.Function] = field(default_factory=dict)
    frequencies: tuple[float, ...] = ()
    mass: float | None = None
    max_displacement: float | None = None
    max_displacement_at: list[float] | None = None
    max_stress: float | None = None
    max_stress_at: list[float] | None = None
    max_singular_stress: float | None = None
    max_singular_stress_at: list[float] | None = None
    max_temperature: float | None = None
    max_temperature_at: list[float] | None = None
    gauges: dict[str, np.ndarray] = field(default_factory=dict, repr=False)

    def figures(self) -> dict[str, Any]:
        """Return the numbers that it has, for a summary."""
        return {
            name: value
            for name, value in vars(self).items()
            if not isinstance(value, dict | None) and name != "warnings" and np.size(value)
        }


def solved_with_p2(response: Response, level: np.ndarray | None) -> tuple[Any, float]:
    """Return the response with P2 elements, and its value. Collective."""
    cut = level is not None
    again = type(response)(response.model, Analysis(degree=2, cut=cut, shaped=False))
    again.density.dat.data[:] = response.density.dat.data_ro if level is None else 0.5 + level / 2
    again.state.restore(response.state.fields)
    with finishing(response.design.comm, again.state.destroy):
        value = float(again.baseline + again.value(ACCURACY["cut" if cut else "grey"]))
    warn(again.state.warnings)
    return again, value


@no_annotations
def solve_again(response: Response, level: np.ndarray | None = None) -> Reanalysis:
    """Analyse a response's design, or the solid where a P1 `level` is positive. Collective."""
    model, design, cut = response.model, response.design, level is not None
    again, value = solved_with_p2(response, level)
    rho = again.state.cut_share() if cut else again.density
    volume = float(fd.assemble(design.thickness * rho * dx))
    rest = again.state.fields | again.figures()
    if density := model.problem.material.density:
        rest["mass"] = density * volume
    if level is not None:
        rest["gauges"] = again.state.gauges()
        rest |= peaks(model, rest["gauges"], level)
    return Reanalysis(value, volume, warnings=tuple(again.state.warnings), **rest)
