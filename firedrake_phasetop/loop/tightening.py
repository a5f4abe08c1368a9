"""Limits count on the part: its analysis corrects the optimizer's model. All is collective."""

from collections.abc import Sequence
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

STALLED, FAR = 3, 1.15
"""They end sooner if so many have gained nothing, and a limit's ratio is still over this."""

WINDOW = 5.0
"""Once only a stress is missed, and not by far, the design moves within so many σ of its peaks."""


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
        case: Any = None if gauge.case is None else response.model.cases[gauge.case].name
        if not isinstance(gauge, Stress):
            built = np.nan_to_num(gauge.limit.ratio(values[gauge.number - 1][case]), nan=np.inf)
            # A part that has come apart says nothing of the model's error.
            gauge.correction.dat.data[:] *= np.clip(built / AIM / ratio, 0.5, 1.3)
            overtight |= ratio > 0.98 and built < 0.97
        elif last or len(result.levels) > 1:  # The first design is too rough to learn from.
            stresses = analysis.solution.stresses[case] / (STRESS_AIM * gauge.limit.bound)
            gauge.correct(analysis.solution.points.places(), stresses, ratio, firmly)
    fields: dict[str, Any] = {
        kind: {name: f.copy(deepcopy=True) for name, f in response.state.fields[kind].items()}
        for kind in response.state.fields.keys() & {"multipliers", "adjoints"}
    }
    limits = limits_of(response, analysis if part else None)
    overtight |= response.goal is None and not any(limit["active"] for limit in limits)
    memory = replace(result.memory, overtight=response.design.comm.bcast(bool(overtight)))
    if last and part:
        worst = max(np.inf if limit["ratio"] is None else limit["ratio"] for limit in limits)
        missed = {limit["kind"] for limit in limits if not limit["met"]}
        window = None if missed or memory.overtight else memory.window
        if missed == {"stress"} and worst < FAR:
            window = _window(response, analysis.solution)
        memory = replace(memory, window=window, peaks=(*memory.peaks, worst))
        fields |= {"part": part, "analysis": analysis}
    return replace(result, limits=limits, memory=memory, **fields)


def another_round(result: Result) -> Result | None:
    """Return the state from which the last mesh goes on, if it has not settled within limits."""
    memory, method = result.memory, result.settings.method
    if not isinstance(memory, BoundedMemory) or memory.hopeless or memory.rounds >= ROUNDS:
        return None
    assert isinstance(method, Projected)
    over = not all(verdict.is_met(limit["ratio"]) for limit in result.limits)
    mended = memory.window is not None  # Once such a part holds, more steps would only risk that.
    moving = not (result.converged or mended) and memory.iteration < method.max_iterations
    if _stalled(memory.peaks) or not (over or moving or (memory.overtight and memory.rounds < 5)):
        return None
    going = replace(result.unfinished(), estimate=None, levels=result.levels[:-1])
    return replace(going, memory=memory.for_next_round())


def _stalled(peaks: Sequence[float]) -> bool:
    before, since = min(peaks[:-STALLED], default=np.inf), min(peaks[-STALLED:], default=0)
    return since > max(before - verdict.TOLERANCE, FAR)


def _window(response: Limited, solution: Solution) -> np.ndarray:
    """Return 1 at own vertices near too high a stress, fading to 0.

    Elsewhere the part holds, and steps there would only make new peaks.
    """
    gauges, cases = [g for g in response.gauges if isinstance(g, Stress)], response.model.cases
    over = [solution.stresses[cases[g.case].name] > g.limit.bound for g in gauges]
    places, canvas = solution.points.places()[np.any(over, axis=0)], gauges[0].shaping.canvas
    return canvas.sampled(canvas.envelope(places, np.ones(len(places)), WINDOW))
