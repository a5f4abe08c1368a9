"""Each limit's value on an analysed part."""

from collections.abc import Sequence
from math import isfinite, isnan

import numpy as np

from ..history import Record
from ..problem.limits import Limit
from ..responses.goals import LIMITS
from .settling import Settled

ACTIVE = 0.95
"""From this ratio, a limit is taken to shape the part."""

AMPLIFIED = 1.1
"""From this factor on, the second-order effects count against a limit."""

DETAILS = {
    "stress": {"at": "max_stress_at", "singular": "max_singular_stress", "corner": "corner"},
    "buckling": {"mode": "buckling_kind"},
    "frequency": {"mode": "frequency_kind"},
}
"""What a limit's record takes from the figures of its worst case."""


def records(analysis: Settled) -> tuple[Record, ...]:
    """Return each limit as a summary has it. Collective."""
    formulation, peaks, found = analysis.solution.formulation, analysis.by_case(), []
    for number, limit in enumerate(formulation.problem.limits, 1):
        kind = LIMITS[limit.kind]
        by_case = kind.on_part(formulation.performance(kind.physics), limit, number, peaks)
        growth = _amplified(limit, peaks) if formulation.problem.has_modulus else {}
        found.append(record(limit, {k: v * growth.get(k, 1) for k, v in by_case.items()}, peaks))
        if found[-1].get("case") in growth:
            found[-1]["amplification"] = growth[found[-1]["case"]]
        if limit.frequency and (unloaded := analysis.solution.unloaded):
            found[-1].setdefault("mode", unloaded.lowest_body.kind)
        found[-1] |= kind.cure(formulation.problem, found[-1])
    return tuple(found)


def _amplified(limit: Limit, peaks: dict[str, Record]) -> dict[str | None, float]:
    """Return the factor on a limit's linear value, in each case that is too near to buckling."""
    key = f"{limit.kind.removeprefix('max_')}_amplification"
    return {name: case[key] for name, case in peaks.items() if case.get(key, 1) > AMPLIFIED}


def record(limit: Limit, by_case: dict[str | None, float], peaks: dict[str, Record]) -> Record:
    """Sum a limit up by its worst case. A value that is not a number is the worst, and is None.

    So is the infinite factor of a part that cannot buckle, but its ratio is 0. A factor or a
    frequency of 0 has no ratio.
    """
    each = {k: np.inf if isnan(r := limit.ratio(v)) else r for k, v in by_case.items()}
    case = max(each, key=each.__getitem__, default=None)
    ratio = each[case] if isfinite(each.get(case, np.inf)) else None
    value = by_case[case] if isfinite(by_case.get(case, np.nan)) else None
    found = {"kind": limit.kind, "bound": limit.bound, "value": value, "ratio": ratio}
    found |= {"met": Limit.is_met(ratio), "active": ratio is None or ratio >= ACTIVE}
    if limit.safety_factor:
        found["safety_factor"] = limit.safety_factor
    if case is not None:
        names = DETAILS.get(limit.kind, {})
        found |= {"case": case} | {k: peaks[case][v] for k, v in names.items() if v in peaks[case]}
    return found


def ratios_of(limits: Sequence[Record]) -> list[float]:
    """Return each limit's ratio, which is infinite if it has none."""
    return [np.inf if limit["ratio"] is None else limit["ratio"] for limit in limits]
