"""Limits count on the part as built: it is analysed, and corrects the model. All is collective."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import written
from ..optimizers.memory import BoundedMemory
from ..physics.base import singular_zone
from ..responses.limits.limited import Limited
from ..responses.limits.stress import Stress
from ..responses.limits.terms import Ceiling, Gauge, MeanDisplacement
from ..responses.written import as_analysed
from ..shapes.gathering import build
from ..verification.peaks import peaks, probe
from ..verification.reanalysis import solved_with_p2
from .result import Result

AIM, STRESS_AIM = 0.995, 0.975
"""The share of each bound that is aimed at. A finer analysis finds a little more."""

MET, ACTIVE = 1.02, 0.95
"""A limit is met up to the first share of its bound, and active from the second."""

ROUNDS = 12
"""The most further rounds on the last mesh."""


def modelled(response: Limited) -> list[Any]:
    """Return each gauge's ratio to its bound in the optimizer's model, by vertex for a stress."""
    values = [gauge.value() for gauge in response.gauges]
    return [g.ratios if isinstance(g, Stress) else v for g, v in zip(response.gauges, values)]


def tightened(response: Limited, result: Result, ratios: list[Any]) -> Result:
    """Return the result with its limits as built, and with new corrections."""
    level = build(response.model, response.shaping).level
    again = solved_with_p2(response, level)[0]
    found: dict[int, dict[str, Any]] = {}
    overtight = False
    for gauge, ratio in zip(response.gauges, ratios):
        if isinstance(gauge, Stress):
            record = _stress(gauge, again, level, ratio, result)
        else:
            record = _global(gauge, again, ratio)
            overtight |= ratio > 0.98 and record["ratio"] < 0.97
        if gauge.case is not None:
            record["case"] = response.model.cases[gauge.case].name
        if record["ratio"] >= found.get(gauge.number, record)["ratio"]:
            met, active = record["ratio"] <= MET, record["ratio"] >= ACTIVE
            limit = {"kind": gauge.limit.kind, "bound": gauge.limit.bound}
            found[gauge.number] = limit | record | {"met": met, "active": active}
    fields: dict[str, Any] = {
        kind: {name: f.copy(deepcopy=True) for name, f in response.state.fields[kind].items()}
        for kind in response.state.fields.keys() & {"multipliers", "adjoints"}
    }
    overtight |= response.goal is None and all(a["ratio"] < 0.95 for a in found.values())
    limits, overtight = response.design.comm.bcast(((*found.values(),), bool(overtight)))
    assert isinstance(result.memory, BoundedMemory)
    memory = replace(result.memory, overtight=overtight)
    return replace(result, limits=limits, memory=memory, **fields)


def another_round(result: Result) -> Result | None:
    """Return the state from which to go on on the last mesh, if the limits ask for that."""
    memory = result.memory
    if (
        not (result.limits and isinstance(memory, BoundedMemory))
        or memory.hopeless
        or memory.rounds >= ROUNDS
    ):
        return None
    over = any(limit["ratio"] > 1.005 for limit in result.limits)
    if not (over or (memory.overtight and memory.rounds < 5)):
        return None
    return replace(result, estimate=None, levels=result.levels[:-1], memory=memory.for_next_round())


def misses(result: Result) -> Iterator[str]:
    for i, limit in enumerate(result.limits, 1):
        if not limit["met"]:
            place = f" at {written(limit['at'])}" if "at" in limit else ""
            value, bound = limit["value"], limit["bound"]
            yield (
                f"limit[{i}] is not met: as built, the {limit['kind']} is {value:.4g}{place}, which"
                f" misses {bound:g} by {abs(value / bound - 1):.1%}. Ease it, or give the part more"
                " room, material or vertices."
            )


def _global(gauge: Gauge, again: Any, modelled_ratio: float) -> dict[str, Any]:
    if isinstance(gauge, MeanDisplacement):
        value = float(gauge.length(again.static.state.displacements[gauge.case]))
        ratio = value / gauge.limit.bound
    elif isinstance(gauge, Ceiling):
        value = as_analysed(gauge.term.function, again.static.state)
        ratio = gauge.ratio(value)
    else:
        value = again.figures()["frequencies"][0]
        ratio = gauge.limit.bound / value
    # A part that has come apart says nothing of the model's error.
    gauge.correction.dat.data[:] *= np.clip(ratio / AIM / modelled_ratio, 0.5, 1.3)
    return {"value": value, "ratio": ratio}


def _stress(
    gauge: Stress, again: Any, level: np.ndarray, modelled_ratios: np.ndarray, result: Result
) -> dict[str, Any]:
    design, model, state = gauge.design, gauge.response.model, again.static.state
    stress = state.stress(state.displacements[gauge.case])
    figures, points = peaks(model, {"stress": stress}, level), probe(design, level)
    ratios = points.sample(stress) / (STRESS_AIM * gauge.limit.bound)
    ratios[singular_zone(model).contains(points.places(), 0)] = 0
    firmly = getattr(result.memory, "rounds", 0) > 0
    if firmly or result.levels:  # The first design is too rough to learn from.
        gauge.correct(points.places(), ratios, modelled_ratios, firmly)
    value = figures.get("max_stress", 0.0)
    record = {"value": value, "ratio": value / gauge.limit.bound}
    names = {"at": "max_stress_at", "singular": "max_singular_stress"}
    return record | {key: figures[name] for key, name in names.items() if name in figures}
