"""What a summary or an analysis says, in words and units, for the console and the report."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..errors import counted
from ..history import Record
from ..problem.limits import BOUNDS
from ..problem.manufacture import cheapest
from ..problem.units import digits, figure, place, scale, titled
from ..shapes.audit import ALLOWED, MEANINGS

Rows = Iterator[tuple[str, str]]
Table = tuple[list[str], list[list[str]]]

PEAKS = {
    "max_displacement": ("Largest displacement", "length"),
    "max_stress": ("Largest von Mises stress", "stress"),
    "max_singular_stress": ("Raw peak at supports, loads or corners (singular)", "stress"),
    "max_temperature": ("Highest temperature", "temperature"),
}

OBJECTIVES = {
    "stiffest": "energy",
    "lightest": "volume",
    "coolest": "thermal compliance",
    "highest-frequency": "squared period",
}
"""The kind of figure that each goal's objective is."""

_LOADS = r"load|body\.|acceleration|temperature_change|support.*displacement"
"""The keys of a problem's static loads."""


def convergence(summary: Record, command: str) -> list[str]:
    """Say whether a run has converged, how much it still moves, and how a command goes on."""

    def term(key: str) -> str:
        return figure(summary[key], OBJECTIVES.get(summary["goal"]), summary.get("units"))

    state = "Converged" if summary["converged"] else f"NOT converged: {_obstacle(summary)}"
    state += f" (optimality {summary['optimality']:.1e}). Objective {term('objective')}"
    if summary["goal"] != "lightest":
        state += f" = the model's compliance {term('compliance')}"
        state += f" + perimeter term {term('perimeter_term')}"
    moved = "There was one mesh, so how far a finer one would move the objective is not known."
    if summary["last_change"] is not None:
        moved = f"The last refinement changed the objective by {summary['last_change']:+z.1%}."
    if "go_on" in summary:
        moved += f" To go on: {command} {summary['go_on']}"
    if not summary["converged"] and "reanalysis" in summary:
        state += ". A better design may exist, but the figures are those of this part"
    return [state + ".", moved]


def lowest_frequency(figures: Record) -> float:
    """Return the lowest of all: with no load, or under any case's."""
    loaded = [
        case["frequency"] for case in figures.get("cases", {}).values() if "frequency" in case
    ]
    return min(figures["frequencies"][0], *loaded, np.inf)


def figures_of(summary: Record) -> Record:
    """Return the part's if it was analysed, and else the model's."""
    return summary.get("reanalysis", {}).get("cut") or summary | {"compliance": None, "cases": {}}


def of_run(summary: Record) -> Rows:
    """Yield names and values."""
    units, again = summary.get("units"), summary.get("reanalysis", {})
    if summary.get("pieces"):
        cavities = f", with {counted(summary['cavities'], 'closed cavity')}"
        yield "Part", counted(summary["pieces"], "piece") + cavities * bool(summary["cavities"])
    for name, share in summary.get("manufacture", {}).items():
        if name in ALLOWED:
            yield f"Rule of {name}", f"{share:.2%} {MEANINGS[name]} (up to {ALLOWED[name]:.1%} may)"
        else:
            yield name.replace("_", " ").capitalize(), f"{share:.2%} {MEANINGS[name]}"
    if "build_costs" in summary:
        yield "Direction of printing", directions(summary["build_costs"])
    source, custom = ", as built" if again else ", of the model", summary["goal"] == "custom"
    custom |= summary["goal"] == "highest-frequency" and "max_stress" in figures_of(summary)
    yield from of_analysis(figures_of(summary), units, source, custom)
    if not again and any(re.match(_LOADS, key) for key in summary["problem"]):
        yield "Buckling", "not checked, since the part was not analysed"
    if "grey" in again:
        kind = None if custom else _work(again["cut"])
        yield "Compliance before the cut", figure(again["grey"]["compliance"], kind, units)


def directions(costs: dict[str, float | None]) -> str:
    """Say which direction of printing was chosen, and what the others would cost."""
    chosen = cheapest(costs)
    others = (
        f"{build} {'cannot reach all' if cost is None else f'costs {cost:.1%} more'}"
        for build, cost in costs.items()
        if build != chosen
    )
    return f"{chosen}. On the first mesh, {', '.join(others)}"


def of_analysis(figures: Record, units: str | None, source: str = "", custom: bool = False) -> Rows:
    """The compliance of a `custom` goal is its value, whose unit is not known."""
    yield "Volume", figure(figures["volume"], "volume", units)
    if "mass" in figures:
        yield "Mass", figure(figures["mass"], "mass", units)
    statuses = {check["name"]: check["status"] for check in figures.get("checks", ())}
    for i, limit in enumerate(figures.get("limits", ()), 1):
        said = _limit(limit, statuses.get(f"limit {i}", "not made"), figures, units)
        name = "safety factor" if "safety_factor" in limit else limit["kind"].replace("_", " ")
        yield f"Limit {i}, {name}{' as built' * bool(source)}", said
    for key in (key for key in PEAKS if key in figures):
        (name, kind), at = PEAKS[key], place(figures[f"{key}_at"], units)
        yield name + source, f"{figure(figures[key], kind, units)} at {at}"
    if corner := figures.get("corner"):
        maker = (
            "made by the cut" if corner["made_by"] == "cut" else "of the domain or a kept region"
        )
        radius, fillet = (figure(corner[key], "length", units) for key in ("radius", "fillet"))
        yield (
            "Sharp inner corner",
            f"{maker}: the stress is its mean within {radius}, as in a fillet of {fillet}",
        )
    if "safety_factor" in figures:
        yield f"Safety factor{source}", f"{figures['safety_factor']:.3g} against yield"
    elif "max_stress" in figures:
        yield "Safety factor", "not known, so yield is not judged. It needs a material.strength"
    if "buckling_checked" in figures:
        yield f"Buckling factor{source}", _buckling(figures, units)
    if "frequencies" in figures:
        lowest = "{:.5g}, {:.5g} and {:.5g}".format(*figures["frequencies"])
        unit = "Hz" if units else "cycles per unit of time"
        yield f"Lowest frequencies{source}", f"{lowest} {unit}"
        if (loaded := lowest_frequency(figures)) < figures["frequencies"][0]:
            yield f"Lowest frequency under load{source}", f"{loaded:.5g} {unit}"
    if figures["compliance"] is not None and "cases" in figures:
        yield (
            f"Compliance{source}",
            figure(figures["compliance"], None if custom else _work(figures), units),
        )
    if "vertices" in figures:
        changes = figures.get("changes", {}).items()
        moved = " and ".join(f"the {k.removeprefix('max_')} by {v:+z.1%}" for k, v in changes)
        last = f"; its last refinement changed {moved}" * bool(moved)
        yield "Analysis", f"{figures['vertices']:,} vertices{last}"


def tables(figures: Record, units: str | None) -> dict[str, Table]:
    """Return an analysis's tables by their titles, each as its heads and its rows."""
    cases, found = figures.get("cases", {}), {}
    if not cases:
        return {}
    kinds = {key: kind for key, (_, kind) in PEAKS.items() if "singular" not in key}
    kinds |= {"safety_factor": "", "buckling": "", "frequency": "frequency", "compliance": "energy"}
    kinds |= {"compliance": _work(figures)} if "max_temperature" in figures else {}
    heads, rows = ["case"], [[name] for name in cases]
    for key in kinds:
        if not (values := [case[key] for case in cases.values() if key in case]):
            continue
        factor, unit = scale(max(map(abs, values)), kinds[key], units)
        heads.append(titled(key.replace("_", " "), unit))
        for row, case in zip(rows, cases.values()):
            row.append(digits(factor * case[key]) if key in case else "none")
    found["Load cases"] = heads, rows
    if any(case.get("reactions") for case in cases.values()):
        found["Reactions"] = _reactions(cases, units)
    return found


def _obstacle(summary: Record) -> str:
    if any("jumped" in warning for warning in summary["warnings"]):
        return "the objective jumped"
    if summary["levels"][-1]["converged"]:
        return "the mesh is too coarse"
    return "the design was still moving" if "limits" in summary else "out of iterations"


def _work(figures: Record) -> str:
    """Return the kind of figure that an analysis's compliance is."""
    goal = "coolest" if "max_temperature" in figures else "stiffest"
    return OBJECTIVES[goal if "cases" in figures else "highest-frequency"]


def _buckling(figures: Record, units: str | None) -> str:
    if "buckling" not in figures:
        none = "none, as the part is in tension or too stout"
        return none if figures["buckling_checked"] else "NOT CHECKED"
    case = f" in case {figures['buckling_case']}" * (len(figures["cases"]) > 1)
    return (
        f"{figures['buckling']:.3g}{case}, {figures['buckling_kind']}, moving most at"
        f" {place(figures['buckling_at'], units)} "
        "(linear, so an upper bound: imperfections lower it)"
    )


def _limit(limit: Record, status: str, figures: Record, units: str | None) -> str:
    state = "met, with room to spare" if not limit["active"] else "met, and active"
    state = {"passed": state, "failed": "NOT MET"}.get(status, "NOT CHECKED")
    case = f" in case {limit['case']}" if "case" in limit and len(figures["cases"]) > 1 else ""
    kind, value, bound = BOUNDS.get(limit["kind"]), limit["value"], limit["bound"]
    if "safety_factor" in limit:
        kind, bound = None, limit["safety_factor"]
        value = bound / limit["ratio"] if value else None
    absent = "no factor" if limit["met"] else "no value"
    found = absent if value is None else figure(value, kind, units, like=bound)
    return f"{found} against {figure(bound, kind, units)}{case}: {state}"


def _reactions(cases: dict[str, Record], units: str | None) -> Table:
    """What is small beside a case's largest force, or moment, is written as 0."""
    listed: dict[str, list[tuple[str, Record]]] = {name: [] for name in cases}
    for name, case in cases.items():
        for support in case["reactions"]:
            faces = support["faces"] if len(support["faces"]) > 1 else ()
            listed[name] += [(support["name"], support)]
            listed[name] += [(f"  its face {i}", face) for i, face in enumerate(faces, 1)]
    tops = {
        name: [np.abs([row[k] for _, row in rows]).max() for k in ("force", "moment", "centre")]
        for name, rows in listed.items()
    }
    forces, moments, _ = np.max([*tops.values()], axis=0)
    (pull, pulls), (turn, turns) = scale(forces, "force", units), scale(moments, "moment", units)
    body = []
    for name, (force, moment, reach) in tops.items():
        for label, row in listed[name]:
            turning = _vector(np.atleast_1d(row["moment"]), max(moment, 0.01 * force * reach), turn)
            turning = turning if np.ndim(row["moment"]) else turning.strip("[]")
            centre = _vector(row["centre"], reach, 1)
            body.append([name, label, centre, _vector(row["force"], force, pull), turning])
    heads = titled("centre", units or ""), titled("force", pulls), titled("moment", turns)
    return ["case", "reaction of", *heads], body


def _vector(values: Sequence[float], size: float, factor: float) -> str:
    return f"[{', '.join(digits(factor * x * (abs(x) > 1e-3 * size)) for x in values)}]"
