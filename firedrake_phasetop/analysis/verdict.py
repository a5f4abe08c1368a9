"""Whether a part may be built: each limit's value on it, and the one function that decides."""

from collections.abc import Iterator, Sequence
from math import isfinite

import numpy as np

from ..errors import written
from ..history import Record
from ..problem.conditions import Limit
from ..responses.goals import LIMITS
from ..shapes.part import Part
from .solution import Solution

ACTIVE = 0.95
"""From this ratio, a limit is taken to shape the part."""


def objections(finished: bool, part: Part | None, limits: Sequence[Record]) -> list[str]:
    """Return why a run's part is not feasible. If there is no reason, it is."""
    if not finished:
        return ["the run has not finished"]
    if part is None:
        return ["the design has no shape"]
    found = [f"the part does not join {name} to a support" for name in part.cut_off]
    return found + [
        f"limit {i} is not met" for i, a in enumerate(limits, 1) if not Limit.is_met(a["ratio"])
    ]


def records(solution: Solution) -> tuple[Record, ...]:
    """Return each limit as a summary has it. Collective."""
    formulation, found = solution.formulation, []
    for number, limit in enumerate(formulation.problem.limits, 1):
        kind = LIMITS[limit.kind]
        by_case = kind.on_part(formulation.performance(kind.physics), limit, number, solution.peaks)
        found.append(record(limit, by_case, solution.peaks))
    return tuple(found)


def record(limit: Limit, by_case: dict[str | None, float], peaks: dict[str, Record]) -> Record:
    """Sum a limit up by its worst case. A value that is not a number is the worst, and is None."""
    ratios = {k: limit.ratio(v) if isfinite(v) else np.inf for k, v in by_case.items()}
    case = max(ratios, key=ratios.__getitem__, default=None)
    ratio = ratios[case] if isfinite(ratios.get(case, np.inf)) else None
    found = {"kind": limit.kind, "bound": limit.bound}
    found |= {"value": None if ratio is None else by_case[case], "ratio": ratio}
    found |= {"met": Limit.is_met(ratio), "active": ratio is None or ratio >= ACTIVE}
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
        elif not Limit.is_met(limit["ratio"]):
            place = f" at {written(limit['at'])}" if "at" in limit else ""
            yield (
                f"limit[{i}] is not met: as built, the {limit['kind']} is {value:.4g}{place}, which"
                f" misses {bound:g} by {abs(value / bound - 1):.1%}. Ease it, or give the part more"
                " room, material or vertices."
            )
