"""Limits count on the part: its analysis corrects the optimizer's model. All is collective."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..analysis import reanalysis, verdict
from ..analysis.solution import Solution
from ..optimizers.memory import BoundedMemory
from ..problem.settings import Projected
from ..responses.limits.limited import Limited
from ..responses.limits.stress import Stress
from .ending import limits_of, with_part
from .result import Result

AIM, STRESS_AIM = 0.995, 0.98
"""The share of each bound that is aimed at. A peak moves from one round to the next."""

ROUNDS = 12
"""The most further rounds on the last mesh."""


def modelled(response: Limited) -> list[Any]:
    """Return each gauge's ratio to its bound in the optimizer's model, by vertex for a stress."""
    values = [gauge.value() for gauge in response.gauges]
    return [g.ratios if isinstance(g, Stress) else v for g, v in zip(response.gauges, values)]


def tightened(response: Limited, result: Result, ratios: list[Any], last: bool) -> Result:
    """Return the result with its limits as built, and with new corrections.

    On the `last` mesh the analysis is the whole one, and the result keeps it and the part.
    """
    assert isinstance(result.memory, BoundedMemory)
    part, firmly = with_part(result, response)[0].part, result.memory.rounds > 0
    analysis = reanalysis.of_part(response, part, refining=last)
    values, overtight = verdict.values(analysis.solution), False
    for gauge, ratio in zip(response.gauges, ratios):
        case = None if gauge.case is None else response.model.cases[gauge.case].name
        if not isinstance(gauge, Stress):
            built = np.nan_to_num(gauge.limit.ratio(values[gauge.number - 1][case]), nan=np.inf)
            # A part that has come apart says nothing of the model's error.
            gauge.correction.dat.data[:] *= np.clip(built / AIM / ratio, 0.5, 1.3)
            overtight |= ratio > 0.98 and built < 0.97
        elif last or len(result.levels) > 1:  # The first design is too rough to learn from.
            _correct(gauge, analysis.solution, case, ratio, firmly)
    fields: dict[str, Any] = {
        kind: {name: f.copy(deepcopy=True) for name, f in response.state.fields[kind].items()}
        for kind in response.state.fields.keys() & {"multipliers", "adjoints"}
    }
    limits = limits_of(response, analysis if part else None)
    overtight |= response.goal is None and not any(limit["active"] for limit in limits)
    memory = replace(result.memory, overtight=response.design.comm.bcast(bool(overtight)))
    if last and part:
        fields |= {"part": part, "analysis": analysis}
    return replace(result, limits=limits, memory=memory, **fields)


def another_round(result: Result) -> Result | None:
    """Return the state from which the last mesh goes on, if it has not settled within limits."""
    memory, method = result.memory, result.settings.method
    if not isinstance(memory, BoundedMemory) or memory.hopeless or memory.rounds >= ROUNDS:
        return None
    assert isinstance(method, Projected)
    over = not all(verdict.is_met(limit["ratio"]) for limit in result.limits)
    moving = not result.converged and memory.iteration < method.max_iterations
    if not (over or moving or (memory.overtight and memory.rounds < 5)):
        return None
    going = replace(result.unfinished(), estimate=None, levels=result.levels[:-1])
    return replace(going, memory=memory.for_next_round())


def _correct(gauge: Stress, solution: Solution, case: Any, modelled: Any, firmly: bool) -> None:
    ratios = solution.stresses[case] / (STRESS_AIM * gauge.limit.bound)
    gauge.correct(solution.points.places(), ratios, modelled, firmly)
