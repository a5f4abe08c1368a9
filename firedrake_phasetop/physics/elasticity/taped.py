"""The displacements at a density, solved as pyadjoint can follow. Every function is collective."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import firedrake as fd

from ...solvers.options import PIVOTING, direct
from ...spaces.fields import zero_conditions
from ...spaces.quadrature import Expr, lumped
from .. import interpolation
from . import forms, prescribed
from .model import Structure


def mechanical(model: Structure, rho: Expr, cases: Sequence[forms.LoadCase]) -> Iterator[Expr]:
    """Yield each case's, but for its temperature change."""
    k, filled = interpolation.share(rho, model.law), interpolation.amount(rho, model.law)[0]
    space = fd.VectorFunctionSpace(model.design.mesh, "CG", 1)
    moves = prescribed.by_case(model.problem, model.design, model.supports, space)

    def work(case: forms.LoadCase, lift: Expr, v: Expr) -> fd.Form:
        form = forms.work(filled, v, case, model.solid)
        if case.name in moves:
            form -= forms.elasticity(k, lift, v, model.solid, model.supports.springs)
        return form

    for case in cases:
        lift = fd.Function(space)
        lift.dat.data[:] = moves.get(case.name, 0)
        rest = _solved(model, k, partial(work, case, lift))
        yield rest + lift if case.name in moves else rest


def expanded(model: Structure, rho: Expr) -> Expr:
    """Return that under a free strain of 1."""
    k, x = interpolation.share(rho, model.law), fd.SpatialCoordinate(model.design.mesh)
    return _solved(model, k, lambda v: forms.elasticity(k, x, v, model.solid, None))


def _solved(model: Structure, k: Expr, load: Callable[[Expr], fd.Form]) -> Expr:
    """Solve for a load's work, on still supports. Slanted ones take Lagrange multipliers."""
    design, solid = model.design, model.solid
    space, springs = fd.VectorFunctionSpace(design.mesh, "CG", 1), model.supports.springs
    held = model.held(space)
    if not model.supports.slides:
        u, v, solution = fd.TrialFunction(space), fd.TestFunction(space), fd.Function(space)
        equation = forms.elasticity(k, u, v, solid, springs) == load(v)
        conditions = zero_conditions(space, held)
        fd.solve(equation, solution, bcs=conditions, solver_parameters=direct(design.comm))
        return solution
    across = fd.Function(fd.TensorFunctionSpace(design.mesh, "CG", 1))
    across.dat.data[:] = model.supports.across(design, space, held)
    both = space * space
    (u, reaction), (v, w) = fd.TrialFunctions(both), fd.TestFunctions(both)
    solution = fd.Function(both)
    constraint = fd.dot(across * reaction, v + w) + fd.dot(across * u - reaction, w)
    scale = solid.thickness * solid.shear / fd.CellVolume(design.mesh) ** (2 / design.dimension)
    form = forms.elasticity(k, u, v, solid, springs) + scale * constraint * lumped
    fd.solve(form == load(v), solution, solver_parameters=PIVOTING)
    return fd.split(solution)[0]
