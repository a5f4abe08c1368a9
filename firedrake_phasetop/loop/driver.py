"""The adaptive loop: OPTIMIZE → ESTIMATE → MARK → REFINE. It neither prints nor writes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any

from firedrake.petsc import PETSc
from pyadjoint import no_annotations

from ..adapt.strategy import next_mesh
from ..errors import InputError
from ..mesh.carry import transfer
from ..mesh.internals import free_garbage
from ..mesh.meshes import vertex_count
from ..optimizers import flow, projected
from ..optimizers.objective import Objective
from ..parallel import finishing
from ..physics.elasticity.checks import check_model
from ..physics.elasticity.model import Model
from ..problem.problem import Problem
from ..problem.settings import Flow, Settings
from ..responses.estimators import residuals
from ..verification.gradients import check_level
from .cautions import cautions, jump
from .ledger import Ledger
from .result import Result
from .start import first_model, starting_design, with_interface

Report = Callable[[Result], None]

COLLECT_ABOVE = 10_000
"""Vertices from which an old level is worth the tenth of a second that a collection takes."""


@no_annotations
def start(problem: Problem, settings: Settings, initial: Any = None) -> Result:
    """Check the input, and return the state of a run that has made no iteration."""
    model = first_model(problem)
    if (vertices := vertex_count(model.mesh)) > (settings.max_vertices or vertices):
        raise InputError(
            f"max_vertices is {settings.max_vertices}, but the first mesh already has {vertices}."
            " Raise it, or start from a coarser mesh."
        )
    density = starting_design(model, initial)
    problem, solves, warnings = with_interface(model, settings)
    assert problem.beta is not None and problem.gamma is not None
    memory = {"featureless": initial is None or isinstance(initial, Real), "solves": solves}
    scales = problem.beta, problem.gamma, problem.material.thickness, model.volume_target
    return Result(problem, settings, density, {}, *scales, memory=memory).with_warnings(warnings)


@no_annotations
def advance(result: Result, report: Report) -> Result:
    """Take a run from any state to its end. `report` gets each iterate and each finished level."""
    with finishing(result.mesh.comm, partial(free_garbage, result.mesh.comm)):
        return _loop(result, report)


def _loop(result: Result, report: Report) -> Result:
    assert result.problem is not None
    problem, settings, ledger = result.problem, result.settings, Ledger(result)
    model, result = Model(problem, result.mesh), result.with_warnings(cautions(problem))
    while True:
        if result.estimate is None:
            result = _guarded(_optimize(model, result, ledger, report))
            checked = check_level(model, result.density) if settings.verify else None
            with ledger.adapting():
                result = replace(result, estimate=residuals(model, *result.fields))
            result = ledger.add_level(result, checked)
            report(result)

        with ledger.adapting():
            mesh = next_mesh(model, result)
            if mesh is None:
                return result
            model, result = Model(problem, mesh), _carried(result, mesh)
            _check_again(model, len(result.levels) + 1)
        if result.history[-1].vertices > COLLECT_ABOVE:
            free_garbage(mesh.comm)
        else:
            PETSc.garbage_cleanup(mesh.comm)


def _guarded(result: Result) -> Result:
    """Return a level's last iterate, which is not converged if J has jumped."""
    warning = jump([*(level.objective for level in result.levels), result.objective])
    return replace(result, converged=False).with_warnings([warning]) if warning else result


def _check_again(model: Model, level: int) -> None:
    """A finer mesh sees the regions better, and may show what the first one hid."""
    try:
        check_model(model)
    except InputError as error:
        raise InputError(f"On the mesh of level {level}, {error}") from None


def _carried(result: Result, mesh: Any) -> Result:
    """Return the state from which the next mesh starts. Of the optimizer's, only ℓ is kept."""
    return replace(
        result,
        density=transfer(result.density, mesh),
        displacements={case: transfer(u, mesh) for case, u in result.displacements.items()},
        estimate=None,
        memory={key: value for key, value in result.memory.items() if key == "multiplier"},
    )


def _optimize(model: Model, result: Result, ledger: Ledger, report: Report) -> Result:
    """Run the optimizer on one mesh, from the result's design and memory."""
    settings, density = result.settings, result.density.dat.data_ro.copy()
    objective = Objective(model, settings.solver_parameters, settings.options_prefix)
    for u, guess in zip(objective.state.displacements, result.displacements.values()):
        u.dat.data[:] = guess.dat.data_ro
    if isinstance(settings.method, Flow):
        steps = flow.iterate(objective, density, settings.method, result.memory)
    else:
        steps = projected.iterate(objective, density, settings.method, result.memory)
    with finishing(model.comm, objective.state.destroy):
        for step in steps:
            result = ledger.add_iteration(result, objective, step)
            result = result.with_warnings(objective.state.warnings)
            report(result)
    return result
