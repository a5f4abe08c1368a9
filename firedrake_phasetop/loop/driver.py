"""The adaptive loop: OPTIMIZE → ESTIMATE → MARK → REFINE. It neither prints nor writes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import inf
from operator import or_
from typing import Any

from pyadjoint import no_annotations

from ..adapt.resolution import least_volume
from ..adapt.strategy import has_settled, is_full, next_mesh
from ..errors import InputError
from ..mesh import meshes
from ..mesh.internals import Mesh, free_garbage
from ..optimizers import flow, projected
from ..optimizers.objective import Objective, Step
from ..parallel import finishing
from ..refinement.carry import transfer, transfer_all
from ..responses.estimators import estimate
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from ..spaces.design import check_budget
from ..verification.gradients import check_level
from . import rounds
from .cautions import cautions, unused
from .convergence import jump, unsettled
from .ending import with_analysis, with_part
from .ledger import Ledger
from .result import Result
from .start import analysis

Report = Callable[[Result], None]

OPTIMIZERS: dict[str, Callable[..., Iterator[Step]]] = {
    "projected": projected.iterate,
    "flow": flow.iterate,
}


@no_annotations
def advance(result: Result, report: Report) -> Result:
    """Take a run from any state to its end. `report` gets each iterate and each finished level."""
    with finishing(result.mesh.comm, partial(free_garbage, result.mesh.comm)):
        return _loop(result, report)


def formulation_at(result: Result) -> Formulation:
    """Return the formulation on a result's mesh, at its design and its state. Collective."""
    if result.problem is None:
        raise InputError("This result has no problem. Load it with load(folder, problem).")
    problem, mesh, settings = result.problem, result.mesh, result.settings
    vertices = meshes.vertex_count(mesh)
    level = 1 + sum(before.vertices < vertices for before in result.levels)
    late = is_full(problem, mesh, settings, level, ahead=level > 1)
    thins = problem.rounded and not problem.budgeted  # It is laid out even on its only mesh.
    sizing = result.memory.rounds > 0 or (late and not (thins and level == 1))
    formulation = formulate(problem, mesh, analysis(settings), layout=not sizing)
    formulation.restore(result.density, result.state, result.phase)
    return formulation


def _loop(result: Result, report: Report) -> Result:
    ledger, formulation = Ledger(result), formulation_at(result)
    result = result.with_warnings(cautions(formulation.problem))
    used: set[str] = set()  # A solver's options count if any mesh has needed them.
    while True:
        if result.estimate is None:
            result = _optimize(formulation, result, ledger, report)
            used |= result.mesh.comm.allreduce(formulation.state.used_options, or_)
            result = _estimate(formulation, result, ledger)
            result = rounds.corrected(formulation, result, _is_last(formulation, result))
            report(result)
        with ledger.adapting():
            mesh = None
            if result.estimate and not _is_last(formulation, result):
                mesh = next_mesh(formulation, result.estimate, result.settings, result.levels)
            if mesh is not None:
                result = _carried(result.unfinished(), mesh)
                formulation = _checked(formulation_at(result), level=len(result.levels) + 1)
        if mesh is None:
            further = rounds.further(formulation, result)
            if formulation.constraints and further is None:
                result = with_analysis(with_part(result, formulation)[0], formulation)
                further = rounds.further(formulation, result)
            if further is None:
                given = analysis(result.settings).solver.flattened() if used else ()
                return _finished(result.with_warnings(unused(given, used)), formulation)
            result, formulation = further, formulation_at(further)
        _free_old_level(result)


def _is_last(formulation: Formulation, result: Result) -> bool:
    settings, levels = result.settings, result.levels
    full = is_full(formulation.problem, result.mesh, settings, len(levels))
    return full or result.memory.infeasible or has_settled(settings, levels)


def _finished(result: Result, formulation: Formulation) -> Result:
    moved = None if callable(formulation.problem.goal) else unsettled(result.levels)
    result = replace(result, finished=True, judged=None, converged=result.converged and not moved)
    return result.with_warnings(filter(None, [moved]))


def _optimize(formulation: Formulation, result: Result, ledger: Ledger, report: Report) -> Result:
    settings, phase = result.settings, formulation.chain.phase.dat.data_ro.copy()
    objective = Objective(formulation, least_volume(formulation))
    iterate = OPTIMIZERS[settings.method_name]
    with finishing(result.mesh.comm, formulation.destroy):
        for step in iterate(objective, phase, settings.method, result.memory):
            result = ledger.add_iteration(result, formulation, step)
            result = result.with_warnings(formulation.warnings())
            report(result)
        if formulation.thinned:
            result = ledger.add_iteration(result, formulation, objective.as_it_is(step))
    # The last solve may have been of a failed step.
    formulation.restore(result.density, result.state, result.phase)
    return result


def _estimate(formulation: Formulation, result: Result, ledger: Ledger) -> Result:
    """Finish a level. It is not converged if J has jumped."""
    objectives = [*(level.objective for level in result.levels), result.objective]
    if warning := jump(formulation.problem, objectives, [level.scale for level in result.levels]):
        result = replace(result, converged=False).with_warnings([warning])
    checked = check_level(formulation) if result.settings.verify else None
    with ledger.adapting():
        found = estimate(formulation)
    return ledger.add_level(result, found, checked)


def _carried(result: Result, mesh: Mesh) -> Result:
    """Return the state from which the next mesh starts."""
    fields: dict[str, Any] = transfer_all(result.state, mesh)
    fields["phase"] = None if result.phase is None else transfer(result.phase, mesh)
    density, memory = transfer(result.density, mesh), result.memory.for_next_mesh()
    return replace(result, density=density, estimate=None, memory=memory, **fields)


def _checked(formulation: Formulation, level: int) -> Formulation:
    """A finer mesh sees the regions better, and may show what the first one hid."""
    try:
        check_budget(formulation.design)
        for model in formulation.models:
            model.check()
    except InputError as error:
        raise InputError(f"On the mesh of level {level}, {error}") from None
    return formulation


def _free_old_level(result: Result) -> None:
    free_garbage(result.mesh.comm, result.history[-1].vertices if result.history else inf)
