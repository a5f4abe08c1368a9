"""A design solved again with P2 elements, to show what it owes to a stiff P1 mesh."""

from dataclasses import dataclass, field

import firedrake as fd
from pyadjoint import no_annotations

from ..errors import warn
from ..mesh.quadrature import dx_cut
from ..parallel import finishing
from ..physics.base import Analysis
from ..physics.interpolation import built
from ..responses.response import Response


@dataclass(frozen=True, eq=False)
class Reanalysis:
    """A design's figures, and its fields with P2 elements. They are named as in a Result."""

    compliance: float
    volume: float
    displacements: dict[str, fd.Function] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    temperatures: dict[str, fd.Function] = field(default_factory=dict)
    adjoints: dict[str, fd.Function] = field(default_factory=dict, repr=False)
    modes: dict[str, fd.Function] = field(default_factory=dict)
    frequencies: tuple[float, ...] = ()


@no_annotations
def solve_again(response: Response, cut: bool) -> Reanalysis:
    """Analyse a response's design as it is, or cut at a half. Collective."""
    again = type(response)(response.model, Analysis(degree=2, cut=cut))
    again.restore(response.density, {})
    with finishing(again.design.comm, again.state.destroy):
        value = again.baseline + again.value(accuracy=1e-6)
    warn(again.state.warnings)
    rho = built(again.density) if cut else again.density
    volume = float(fd.assemble(again.design.thickness * rho * dx_cut))
    rest = again.state.fields | again.figures()
    return Reanalysis(value, volume, warnings=tuple(again.state.warnings), **rest)
