"""Whether a part may be built: each limit's value on it, and the one function that decides."""

from collections.abc import Iterator, Sequence
from math import isfinite, isnan

import numpy as np

from ..history import Record
from ..problem.limits import BOUNDS, Limit
from ..problem.units import figure, place
from ..responses.goals import LIMITS
from ..shapes.part import Part
from .settling import Settled

ACTIVE = 0.95
"""From this ratio, a limit is taken to shape the part."""

DETAILS = {
    "stress": {"at": "max_stress_at", "singular": "max_singular_stress"},
    "buckling": {"mode": "buckling_kind"},
}
"""What a limit's record takes from the figures of its worst case."""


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


def records(analysis: Settled) -> tuple[Record, ...]:
    """Return each limit as a summary has it. Collective."""
    formulation, peaks, found = analysis.solution.formulation, analysis.by_case(), []
    for number, limit in enumerate(formulation.problem.limits, 1):
        kind = LIMITS[limit.kind]
        by_case = kind.on_part(formulation.performance(kind.physics), limit, number, peaks)
        found.append(record(limit, by_case, peaks))
        found[-1] |= kind.cure(formulation.problem, found[-1])
    return tuple(found)


def record(limit: Limit, by_case: dict[str | None, float], peaks: dict[str, Record]) -> Record:
    """Sum a limit up by its worst case. A value that is not a number is the worst, and is None.

    So is the infinite factor of a part that cannot buckle, but its ratio is 0.
    """
    each = {k: np.inf if isnan(r := limit.ratio(v)) else r for k, v in by_case.items()}
    case = max(each, key=each.__getitem__, default=None)
    ratio = each[case] if isfinite(each.get(case, np.inf)) else None
    value = by_case[case] if ratio is not None and isfinite(by_case[case]) else None
    found = {"kind": limit.kind, "bound": limit.bound, "value": value, "ratio": ratio}
    found |= {"met": Limit.is_met(ratio), "active": ratio is None or ratio >= ACTIVE}
    if limit.safety_factor:
        found["safety_factor"] = limit.safety_factor
    if case is not None:
        names = DETAILS.get(limit.kind, {})
        found |= {"case": case} | {k: peaks[case][v] for k, v in names.items() if v in peaks[case]}
    return found


def ratios(limits: Sequence[Record]) -> list[float]:
    """Return each limit's ratio, which is infinite if it has none."""
    return [np.inf if limit["ratio"] is None else limit["ratio"] for limit in limits]


def misses(limits: Sequence[Record], units: str | None) -> Iterator[str]:
    """Yield a warning for each limit that is not met."""
    for i, limit in enumerate(limits, 1):
        value, bound, size = limit["value"], limit["bound"], BOUNDS.get(limit["kind"])
        kind = limit["kind"].replace("max_", "largest ") + " factor" * (limit["kind"] == "buckling")
        if limit["ratio"] is None:
            yield f"limit[{i}] is not met: the {kind} has no value on the part."
        elif not Limit.is_met(limit["ratio"]):
            at = f" at {place(limit['at'], units)}" if "at" in limit else ""
            cure = "Ease it, or give the part more room, material or vertices."
            if "thickness" in limit:
                cure = (
                    "It buckles sideways, and needs a thickness of about"
                    f" {figure(limit['thickness'], 'length', units)}. If something holds it flat,"
                    " set braced = true."
                )
            yield (
                f"limit[{i}] is not met: as built, the {kind} is {figure(value, size, units)}{at},"
                f" which misses {figure(bound, size, units)} by {abs(value / bound - 1):.1%}."
                f" {cure}"
            )
