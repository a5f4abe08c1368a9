"""A body's stiffness at a state's density, with its solver. Every function is collective."""

from collections.abc import Callable

import firedrake as fd
import numpy as np

from ...mesh import meshes
from ...mesh.internals import Space
from ...parallel import total
from ...solvers.enriched import EnrichedSystem, Term, needs_no_matrix
from ...solvers.linear import LinearSystem
from ...solvers.options import THIN_LIMIT
from ...spaces.fields import zero_conditions
from ...spaces.quadrature import DEGREE, Expr, dx, dx_solid, on_cells
from .. import interpolation
from ..base import State, System
from .bodies import Body, Restraints

FAINT = 1e-9
"""A cell with less relative stiffness is left out of a P2 problem that has no matrix."""

Shift = Callable[[fd.Argument, fd.Argument], fd.Form]
"""A bilinear form that is added to the stiffness."""


def system(body: Body, state: State, reused: bool = False, shift: Shift | None = None) -> System:
    """Return the system at a state's degree.

    Its rigid motions are anchored, unless it has a `shift` that resists them. It is `reused` if
    each matrix serves dozens of solves.
    """
    degree, design, anchored = state.analysis.degree, body.design, shift is None
    space, restraints = body.space(degree), body.restraints(degree, anchored)
    if not needs_no_matrix(space):
        return _assembled(body, state, space, restraints, reused, shift)
    u, v = fd.TrialFunction(space), fd.TestFunction(space)
    (k, cells), stiff = integrated(state, space), meshes.cells(design.mesh)[_stiff_cells(state)]
    solid = meshes.touched(design.mesh, stiff)[: len(design.mass), None]
    # A factor leaves the void out. Multigrid needs it, and would take held nodes for supports.
    void = ~solid & (body.components * total(design.comm, solid) <= THIN_LIMIT[design.dimension])
    held, across = body.restraints(1, anchored)
    energy = body.model.solid.thickness * k * body.energy(u, v) * cells
    others = [*body.springs(u, v), *([shift(u, v)] if shift else [])]
    product = None if state.analysis.fitted else body.product(k, cells)
    return EnrichedSystem(
        [Term(energy, product), *map(Term, others)],
        *restraints,
        _assembled(body, state, body.space(1), (held | void, across), False, shift),
        lambda: _assembled(body, state, space, restraints, False, shift),
        body.interpolation(),
    )


def integrated(state: State, space: Space) -> tuple[Expr, fd.Measure]:
    """Return the relative stiffness that a state has on a space, and the cells that count."""
    k, measure = _everywhere(state)
    if state.analysis.fitted or not needs_no_matrix(space):
        return k, measure
    return k, on_cells(space.mesh(), _stiff_cells(state), DEGREE)


def _everywhere(state: State) -> tuple[Expr, fd.Measure]:
    if state.analysis.fitted:
        return fd.Constant(1.0), dx_solid
    return interpolation.share(state.density, state.model.law), dx


def _stiff_cells(state: State) -> np.ndarray:
    design, volumes = state.model.design, meshes.cell_volumes(state.model.design.mesh)
    if state.analysis.fitted:
        return volumes > 0
    return design.cell_integrals(_everywhere(state)[0]) > FAINT * volumes


def _assembled(
    body: Body,
    state: State,
    space: Space,
    restraints: Restraints,
    reused: bool,
    shift: Shift | None,
) -> LinearSystem:
    analysis, degree, (k, measure) = (
        state.analysis,
        space.ufl_element().degree(),
        _everywhere(state),
    )
    # A factor pays if it serves a P2 problem's iterations, or the adjoints of several cases.
    shared = body.model.problem.stressed and len(state.fields.get("displacements", ())) > 1
    u, v, floor = fd.TrialFunction(space), fd.TestFunction(space), fd.Constant(0.0)
    stiffness, (held, across) = body.stiffness(k + floor, u, v, measure), restraints
    return LinearSystem(
        stiffness + shift(u, v) if shift else stiffness,
        zero_conditions(space, held),
        body.model.stiffness_scale(),
        body.motions(degree),
        analysis.solver,
        across,
        reused,
        None if reused or analysis.degree > 1 else floor,
        thin=degree == 1 and (analysis.degree > 1 or shared),
    )
