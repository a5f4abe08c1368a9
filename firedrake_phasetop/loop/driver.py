"""The adaptive loop: OPTIMIZE → ESTIMATE → MARK → REFINE. It neither prints nor writes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import or_
from typing import Any

from firedrake.petsc import PETSc
from pyadjoint import no_annotations

from ..adapt.strategy import is_over, next_mesh
from ..analysis.verdict import misses
from ..errors import InputError
from ..mesh.internals import Mesh, free_garbage
from ..optimizers import bounded, flow, projected
from ..optimizers.memory import BoundedMemory, FlowMemory
from ..optimizers.objective import Objective
from ..parallel import finishing
from ..refinement.carry import transfer, transfer_all
from ..responses.estimators import estimate
from ..responses.goals import response_of
from ..responses.limits.limited import Limited
from ..responses.response import Response
from ..spaces.design import check_budget
from ..verification.gradients import check_level
from . import tightening
from .cautions import cautions, unused
from .convergence import jump, unsettled
from .ending import with_analysis, with_part
from .ledger import Ledger
from .result import Result
from .start import analysis

Report = Callable[[Result], None]

COLLECT_ABOVE = 10_000
"""Vertices from which an old level is worth the tenth of a second that a collection takes."""


@no_annotations
def advance(result: Result, report: Report) -> Result:
    """Take a run from any state to its end. `report` gets each iterate and each finished level."""
    with finishing(result.mesh.comm, partial(free_garbage, result.mesh.comm)):
        return _loop(result, report)


def response_at(result: Result) -> Response:
    """Return the response on a result's mesh, at its design and its state. Collective."""
    if result.problem is None:
        raise InputError("This result has no problem. Load it with load(folder, problem).")
    response = response_of(result.problem, result.mesh, analysis(result.settings))
    response.restore(result.density, result.state, result.phase)
    return response


def _loop(result: Result, report: Report) -> Result:
    ledger, response = Ledger(result), response_at(result)
    result = result.with_warnings(cautions(response.model.problem))
    used: set[str] = set()  # A solver's options count if any mesh has needed them.
    while True:
        if result.estimate is None:
            result, ratios = _optimize(response, result, ledger, report)
            used |= result.mesh.comm.allreduce(response.state.used_options, or_)
            result = _estimate(response, result, ledger)
            if isinstance(response, Limited):
                result = tightening.tightened(response, result, ratios, _is_last(response, result))
            report(result)
        with ledger.adapting():
            mesh = None
            if not _is_last(response, result):
                mesh = next_mesh(response, result.estimate, result.settings, result.levels)
            if mesh is not None:
                result = _carried(result.unfinished(), mesh)
                response = _checked(response_at(result), level=len(result.levels) + 1)
        if mesh is None:
            if response.gauges:
                result = with_analysis(with_part(result, response)[0], response)
            if (further := tightening.another_round(result)) is None:
                given = analysis(result.settings).solver.flattened() if used else ()
                return _finished(result.with_warnings(unused(given, used)), response)
            result, response = further, response_at(further)
        _free_old_level(result)


def _is_last(response: Response, result: Result) -> bool:
    over = is_over(result.settings, result.levels, response.baseline, response.enough)
    return over or getattr(result.memory, "hopeless", False)


def _finished(result: Result, response: Response) -> Result:
    moved = (
        None if callable(response.model.problem.goal) else unsettled(result.levels, result.baseline)
    )
    result = replace(result, finished=True, converged=result.converged and not moved)
    return result.with_warnings(filter(None, [moved, *misses(result.limits)]))


def _optimize(
    response: Response, result: Result, ledger: Ledger, report: Report
) -> tuple[Result, list[Any]]:
    """Run the optimizer on one mesh. Also return how near its model is to each limit."""
    method = result.settings.method
    optimizer: Any = {FlowMemory: flow, BoundedMemory: bounded}.get(type(result.memory), projected)
    phase = response.shaping.phase.dat.data_ro.copy()
    objective = Objective(response)
    with finishing(result.mesh.comm, response.destroy):
        for step in optimizer.iterate(objective, phase, method, result.memory):
            result = ledger.add_iteration(result, response, step)
            result = result.with_warnings(response.state.warnings)
            report(result)
        ratios = tightening.modelled(response) if isinstance(response, Limited) else []
        if response.thinned:
            result = ledger.add_iteration(result, response, objective.unthinned(step))
    # The last solve may have been of a failed step.
    response.restore(result.density, result.state, result.phase)
    return result, ratios


def _estimate(response: Response, result: Result, ledger: Ledger) -> Result:
    """Finish a level. It is not converged if J has jumped."""
    objectives = [*(level.objective for level in result.levels), result.objective]
    if warning := jump(response.model.problem, objectives, result.baseline):
        result = replace(result, converged=False).with_warnings([warning])
    checked = check_level(response) if result.settings.verify else None
    with ledger.adapting():
        result = replace(result, estimate=estimate(response))
    return ledger.add_level(result, checked)


def _carried(result: Result, mesh: Mesh) -> Result:
    """Return the state from which the next mesh starts."""
    fields: dict[str, Any] = transfer_all(result.state, mesh)
    fields["phase"] = None if result.phase is None else transfer(result.phase, mesh)
    density, memory = transfer(result.density, mesh), result.memory.for_next_mesh()
    return replace(result, density=density, estimate=None, memory=memory, **fields)


def _checked(response: Response, level: int) -> Response:
    """A finer mesh sees the regions better, and may show what the first one hid."""
    try:
        check_budget(response.design)
        for model in response.models:
            model.check()
    except InputError as error:
        raise InputError(f"On the mesh of level {level}, {error}") from None
    return response


def _free_old_level(result: Result) -> None:
    if result.history[-1].vertices > COLLECT_ABOVE:
        free_garbage(result.mesh.comm)
    else:
        PETSc.garbage_cleanup(result.mesh.comm)
