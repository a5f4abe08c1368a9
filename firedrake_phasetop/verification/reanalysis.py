"""A design solved again with P2 displacements, to show what it owes to a stiff P1 mesh."""

from dataclasses import dataclass

import firedrake as fd
from pyadjoint import no_annotations

from ..errors import warn
from ..parallel import finishing
from ..physics.elasticity import forms
from ..physics.elasticity.model import Model
from ..physics.elasticity.state import StateSolver

CUT_VOID = 1e-6
"""The relative stiffness outside a cut design. Barely cut cells trouble any softer void."""


@dataclass(frozen=True, eq=False)
class Reanalysis:
    """The weighted compliance, the volume, and the P2 displacement of each load case."""

    compliance: float
    volume: float
    displacements: dict[str, fd.Function]
    warnings: tuple[str, ...] = ()


@no_annotations
def solve_again(model: Model, density: fd.Function, cut: bool) -> Reanalysis:
    if cut:
        rho = fd.conditional(fd.ge(density, 0.5), 1.0, 0.0)
        state = StateSolver(model, rho, degree=2, stiffness=fd.max_value(rho, CUT_VOID))
    else:
        rho = density
        state = StateSolver(model, rho, degree=2)
    with finishing(model.comm, state.destroy):
        compliance = state.solve(accuracy=1e-6)
    warn(state.warnings)
    return Reanalysis(
        compliance,
        float(fd.assemble(forms.volume(rho, model.solid, forms.dx_cut))),
        dict(zip(model.problem.cases, state.displacements)),
        tuple(state.warnings),
    )
