"""The displacements at a density, solved as pyadjoint can follow. Every function is collective."""

from collections.abc import Callable
from functools import partial

import firedrake as fd

from ...solvers.options import PIVOTING, direct
from ...spaces.fields import zero_conditions
from ...spaces.quadrature import Expr, lumped
from .. import interpolation
from . import forms, prescribed
from .imposed import Imposed
from .state import Deflection


def forced(state: Deflection, rho: Expr, case: int) -> Expr:
    """Return that under a case's forces alone. Pins touch where they did in the last solve."""
    model, loads = state.model, state.cases[case]
    k, filled = interpolation.share(rho, model.law), interpolation.weight(rho, model.law)[0]
    return _solved(state, case, k, lambda v: forms.work(filled, v, loads, model.solid))


def imposed(state: Deflection, rho: Expr, strain: Imposed) -> tuple[Expr, float]:
    """Return that of a case's moving supports, or else of a free strain of 1; and its energy."""
    model, solve = state.model, partial(_solved, state, strain.first_case)
    k, solid, springs = interpolation.share(rho, model.law), model.solid, model.supports.springs
    if strain.case is None:
        x = fd.SpatialCoordinate(model.design.mesh)
        u = solve(k, lambda v: forms.elasticity(k, x, v, solid, None))
        elastic = u - x
    else:
        lift = fd.Function(space := fd.VectorFunctionSpace(model.design.mesh, "CG", 1))
        moves = prescribed.by_case(model.problem, model.design, model.supports, space)
        lift.dat.data[:] = moves[strain.case]
        u = elastic = lift - solve(k, lambda v: forms.elasticity(k, lift, v, solid, springs))
    stored = forms.elasticity(k, elastic, elastic, solid, None)
    return u, fd.assemble(sum(forms.springing(u, u, solid, springs), stored))


def _solved(state: Deflection, case: int, k: Expr, load: Callable[[Expr], fd.Form]) -> Expr:
    """Solve for a load's work, on still supports. Slanted ones take Lagrange multipliers."""
    model = state.model
    design, solid = model.design, model.solid
    space, springs = fd.VectorFunctionSpace(design.mesh, "CG", 1), model.supports.springs
    held, directions = state.restraints(case)
    if directions is None:
        u, v, solution = fd.TrialFunction(space), fd.TestFunction(space), fd.Function(space)
        equation = forms.elasticity(k, u, v, solid, springs) == load(v)
        conditions = zero_conditions(space, held)
        fd.solve(equation, solution, bcs=conditions, solver_parameters=direct(design.comm))
        return solution
    across = fd.Function(fd.TensorFunctionSpace(design.mesh, "CG", 1))
    across.dat.data[:] = directions
    both = space * space
    (u, reaction), (v, w) = fd.TrialFunctions(both), fd.TestFunctions(both)
    solution = fd.Function(both)
    constraint = fd.dot(across * reaction, v + w) + fd.dot(across * u - reaction, w)
    scale = solid.thickness * solid.shear / fd.CellVolume(design.mesh) ** (2 / design.dimension)
    form = forms.elasticity(k, u, v, solid, springs) + scale * constraint * lumped
    fd.solve(form == load(v), solution, solver_parameters=PIVOTING)
    return fd.split(solution)[0]
