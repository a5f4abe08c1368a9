"""Whether a part may be built: each limit's value on it, and the one function that decides."""

from collections.abc import Iterator, Sequence
from math import isfinite
from typing import Any

import firedrake as fd
import numpy as np

from ..errors import InputError, written
from ..problem.conditions import Limit
from ..responses.written import as_analysed
from ..shapes.part import Part
from ..spaces.fields import patch_mean
from .solution import Solution

TOLERANCE = 0.01
"""A limit is met if it is missed by no more than this share."""

ACTIVE = 0.95
"""From this ratio, a limit is taken to shape the part."""

Record = dict[str, Any]
"""A limit as a summary has it."""


def objections(finished: bool, part: Part | None, limits: Sequence[Record]) -> list[str]:
    """Return why a run's part is not feasible. If there is no reason, it is."""
    if not finished:
        return ["the run has not finished"]
    if part is None:
        return ["the design has no shape"]
    found = [f"the part does not join {name} to a support" for name in part.cut_off]
    return found + [
        f"limit {i} is not met" for i, a in enumerate(limits, 1) if not is_met(a["ratio"])
    ]


def is_met(ratio: float | None) -> bool:
    return ratio is not None and ratio <= 1 + TOLERANCE


def values(solution: Solution) -> list[dict[str | None, float]]:
    """Return each limit's value by load case, or under None if it has none. Collective."""
    limits = enumerate(solution.response.model.problem.limits, 1)
    return [_values(solution, number, limit) for number, limit in limits]


def records(solution: Solution) -> tuple[Record, ...]:
    """Return each limit as a summary has it. Collective."""
    pairs = zip(solution.response.model.problem.limits, values(solution))
    return tuple(record(limit, by_case, solution.peaks) for limit, by_case in pairs)


def record(limit: Limit, by_case: dict[str | None, float], peaks: dict[str, Record]) -> Record:
    """Sum a limit up by its worst case. A value that is not a number is the worst, and is None."""
    ratios = {k: limit.ratio(v) if isfinite(v) else np.inf for k, v in by_case.items()}
    case = max(ratios, key=ratios.__getitem__, default=None)
    ratio = ratios[case] if isfinite(ratios.get(case, np.inf)) else None
    found = {"kind": limit.kind, "bound": limit.bound}
    found |= {"value": None if ratio is None else by_case[case], "ratio": ratio}
    found |= {"met": is_met(ratio), "active": ratio is None or ratio >= ACTIVE}
    if case is not None:
        names = {"at": "max_stress_at", "singular": "max_singular_stress"} if limit.stress else {}
        found |= {"case": case} | {k: peaks[case][v] for k, v in names.items() if v in peaks[case]}
    return found


def misses(limits: Sequence[Record]) -> Iterator[str]:
    """Yield a warning for each limit that is not met."""
    for i, limit in enumerate(limits, 1):
        value, bound = limit["value"], limit["bound"]
        if value is None:
            yield f"limit[{i}] is not met: the {limit['kind']} has no value on the part."
        elif not is_met(limit["ratio"]):
            place = f" at {written(limit['at'])}" if "at" in limit else ""
            yield (
                f"limit[{i}] is not met: as built, the {limit['kind']} is {value:.4g}{place}, which"
                f" misses {bound:g} by {abs(value / bound - 1):.1%}. Ease it, or give the part more"
                " room, material or vertices."
            )


def _values(solution: Solution, number: int, limit: Limit) -> dict[str | None, float]:
    response = solution.response
    if limit.frequency:
        return {None: response.figures()["frequencies"][0]}
    if limit.response:
        try:
            return {None: as_analysed(limit.response, response.state)}
        except InputError:  # It was sound on the design, so it is not finite on the part.
            return {None: np.nan}
    cases = [case for case in solution.peaks if limit.case in (None, case)]
    if limit.stress:
        return {case: solution.peaks[case]["max_stress"] for case in cases}
    mean = patch_mean(response.design, response.model.gauged[number])
    moved = response.state.fields["displacements"]
    return {k: float(np.linalg.norm([fd.assemble(mean(x)) for x in moved[k]])) for k in cases}
