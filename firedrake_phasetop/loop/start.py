"""Before the first iteration: checks, the first mesh, the starting design, and β and γ."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from numbers import Real
from typing import Any, TypeAlias

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ..adapt.first_mesh import coarse_skins, resolve, show_size
from ..adapt.resolution import FULLEST
from ..errors import InputError
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..optimizers.memory import ProjectedMemory, first_memory
from ..parallel import anywhere
from ..physics.base import Analysis
from ..problem.figures import Figure
from ..problem.plausibility import open_question
from ..problem.problem import Problem
from ..problem.regions import FaceAt, Near, Point, parts
from ..problem.settings import Settings
from ..problem.values import number
from ..refinement.carry import patch_means, transfer
from ..responses.formulation import Formulation
from ..responses.goals import PLAIN, formulate
from ..solvers.options import SolverChoice
from ..spaces.design import DesignSpace, check_budget
from ..spaces.fields import expression
from ..spaces.quadrature import Expr
from ..verification.gradients import check_written
from . import feasibility
from .defaults import defaults, with_defaults
from .orientation import with_trials
from .result import Result

Initial: TypeAlias = float | Expr | Callable[[Expr], Expr] | None
"""A starting design: a number, a Function, an expression, or a function of the coordinates."""


@no_annotations
def start(
    problem: Problem, settings: Settings, initial: Initial = None, trusting: bool = False
) -> Result:
    """Check the input, and return the state of a run that has made no iteration.

    If `trusting`, the gradients of the user's functions are left for the caller to check.
    """
    problem.check_design()
    formulation = first_formulation(problem, analysis(settings), most=settings.max_vertices)
    design = formulation.design
    if (vertices := meshes.vertex_count(design.mesh)) > (settings.max_vertices or vertices):
        raise InputError(
            f"max_vertices is {settings.max_vertices}, but the first mesh already has {vertices}."
            " Raise it, or start from a coarser mesh."
        )
    if not trusting:
        check_written(formulation)
    fraction, objections = feasibility.solid_domain(formulation)
    infeasible = bool(objections) and not problem.budgeted
    even = fraction if problem.budgeted else max(fraction, FULLEST)
    density = _starting_design(design, 1 if infeasible else even if initial is None else initial)
    memory = first_memory(settings.method, isinstance(initial, Real | None))
    used: dict[str, Any] = defaults(problem, formulation, settings.method_name == "flow", fraction)
    result = Result(
        with_defaults(problem, used),
        settings,
        density,
        {},
        thickness=problem.material.thickness,
        volume_target=design.volume_target,
        memory=ProjectedMemory(infeasible=True) if infeasible else memory,
        baseline=formulation.goal.baseline,
        units=problem.length_unit,
        setup_solves=formulation.state.solves,
        **used,
    )
    result = result.with_warnings([*formulation.warnings(), *objections])
    result = result.with_warnings(coarse_skins(problem, design.mesh))
    if problem.manufacture:
        ruled = formulate(replace(problem, **used), design.mesh)
        check_budget(ruled.design, " with what the rules add to it")
        ruled.destroy()
        result = result.with_warnings(feasibility.broken_rules(formulation))
    if problem.manufacture.build == "best":
        return with_trials(result, analysis(settings))
    return result


def analysis(settings: Settings) -> Analysis:
    return Analysis(SolverChoice(settings.solver_parameters, settings.options_prefix))


def first_formulation(
    problem: Problem, how: Analysis = PLAIN, checked: bool = True, most: int | None = None
) -> Formulation:
    """Put a problem on a mesh that resolves its regions. If `checked`, it must have an answer."""
    mesh = meshes.straight(problem.mesh)
    _check_dimensions(problem, mesh)
    if (read := meshes.lineage(mesh).units) and problem.units not in (None, read):
        raise InputError(f"units is {problem.units!r}, but the mesh is in {read}. Tell read_mesh.")
    feasibility.check_domain(problem.manufacture, mesh)
    formulation = formulate(problem, resolve(problem, show_size(problem, mesh, most), most), how)
    if checked:
        if question := open_question(problem):
            raise InputError(question)
        check_budget(formulation.design)
        for model in formulation.models:
            model.check()
            model.check_first()
        feasibility.check_size(formulation)
        if refusal := feasibility.out_of_reach(formulation):
            raise InputError(refusal)
    return formulation


def _check_dimensions(problem: Problem, mesh: Mesh) -> None:
    """Refuse a broken mesh, and vectors and models of another dimension than its own."""
    if anywhere(mesh.comm, ~(meshes.cell_volumes(mesh) > 0)):
        raise InputError("mesh has a flat cell or a non-finite coordinate. Mesh the part again.")
    dimension = mesh.geometric_dimension
    named: list[tuple[str, Any]] = list(problem.regions.items())
    named += [("body_force", problem.body_force), ("self_weight", problem.self_weight)]
    for name, item in problem.entries.items():
        others = "on", "within", "moment"
        named += [(f"{name}.{key}", v) for key, v in vars(item).items() if key not in others]
    for i, load in enumerate(problem.loads, 1):
        if load.moment is not None and np.size(load.moment) != {2: 1, 3: 3}[dimension]:
            raise InputError(f"load[{i}].moment must be one number in 2D, and three in 3D.")
    for i, support in enumerate(problem.supports, 1):
        if dimension == 2 and "z" in (support.fix or ""):
            raise InputError(f"support[{i}].fix: a 2D part has no z. Use 'x', 'y' or 'xy'.")
    for name, vector in [(name, found) for name, value in named for found in _vectors(value)]:
        if len(vector) != dimension:
            raise InputError(
                f"{name} has {len(vector)} components, but the mesh is {dimension}D."
                f" Give {dimension}."
            )
    if dimension == 3 and (problem.material.model or problem.material.thickness != 1):
        raise InputError("material.model and material.thickness are for 2D. Leave them out in 3D.")
    if dimension == 3 and problem.material.braced:
        raise InputError("material.braced is for 2D. In 3D, add a support where the part is held.")


def _vectors(value: Any) -> Iterator[Any]:
    """Yield a vector, or one for each shape in a region."""
    for part in parts(value):
        if isinstance(part, Near):
            yield from _vectors(part.faces)
        elif isinstance(part, Figure):
            yield part.bounds()[0]
        elif isinstance(part, Point | FaceAt | tuple):
            yield part if isinstance(part, tuple) else part.at


def _starting_design(design: DesignSpace, initial: Initial) -> fd.Function:
    """Return a number, an expression or a Function as a P1 density."""
    if isinstance(initial, Real | str):
        density = fd.Function(design.scalars, name="density")
        density.dat.data[:] = number("initial", initial)
    elif isinstance(initial, fd.Function):
        if initial.ufl_shape:
            raise InputError("initial must be a scalar Function.")
        density = transfer(initial, design.mesh)
    else:
        density = patch_means(expression(design.mesh, initial, "initial", ()), design.mesh)
    values = density.dat.data_ro
    if anywhere(design.comm, ~np.isfinite(values)):
        raise InputError("initial must be finite everywhere.")
    if anywhere(design.comm, np.abs(values - 0.5) > 0.5 + 1e-9):
        raise InputError("initial must be a density, between 0 and 1.")
    return density
