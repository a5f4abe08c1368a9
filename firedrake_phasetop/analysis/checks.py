"""The checks that make up a part's verdict, from its shape and from its analysis's figures."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..errors import counted
from ..history import Record
from ..problem.limits import BOUNDS, Limit
from ..problem.plausibility import open_question, unreal
from ..problem.problem import Problem
from ..problem.units import figure, place
from ..shapes.part import Part
from ..verdict import Check, passed_if
from .singularities import OF_SECTION

SMALL = 0.1
"""The share of its size by which a part may move, for a linear analysis to mean anything."""

UNSETTLED = 0.05
"""A figure that an analysis's last refinement changed by this share has not settled."""

ROOM = 4
"""A check on such a figure counts only if it has room for so many more of those changes."""

NOMINAL = 0.5
"""The share of a corner's stress that is its section's own. A fillet relieves only the rest, as one
over the root of its radius, like Inglis's notch."""

CHANGES = {"stress": "max_stress", "frequency": "frequency"}
CHANGES |= dict.fromkeys(["displacement", "max_displacement"], "max_displacement")
"""By the kind of a limit, the figure whose change shows whether its value has settled."""


def of_shape(part: Part | None, bodies: int) -> Iterator[Check]:
    """Check a part as it is exported. It may have as many pieces as its domain has `bodies`."""
    if part is None:
        yield Check("shape", "failed", "The design has no shape.")
        return
    reason, at = f"The part is in {counted(part.pieces, 'piece')}", None
    if part.pieces > bodies:
        at = _smallest_piece(part)
        reason += (
            f", the smallest round {place(at, part.units)}. Give it more material or vertices, or"
            " keep a link between them with [[solid]]"
        )
    yield Check("pieces", passed_if(part.pieces <= bodies), f"{reason}.", part.pieces, at)
    reason = f"The part does not join {' or '.join(part.cut_off)} to a support."
    reason = reason if part.cut_off else "The part joins all that it bears to a support."
    yield Check("load paths", passed_if(not part.cut_off), reason)
    yield from part.checks


def of_figures(problem: Problem, figures: Record, size: float) -> Iterator[Check]:
    """Check an analysis's figures, of which there may be none. `size` is the domain's longest side.

    Yield needs a strength, and buckling and the size of the displacement need a real modulus. A
    problem that lacks those is not judged for them.
    """
    material, units = problem.material, problem.length_unit
    if question := open_question(problem):
        yield Check("2D model", "not made", question)
    if slips := " ".join(unreal(problem)):
        yield Check("units", "not made", f"{slips} The checks mean nothing until it has its unit.")
    yields = problem.deflects and material.strength is not None
    buckles = problem.deflects and problem.has_modulus
    if not figures:
        names = [f"limit {i}" for i in range(1, len(problem.limits) + 1)]
        for name in names + ["yield"] * yields + ["buckling", "linearity"] * buckles:
            reason = f"The check of {name} was not made, since the part was not analysed."
            yield Check(name, "not made", f"{reason} Go on with --resume --reanalyze.")
        return
    for i, (limit, record) in enumerate(zip(problem.limits, figures.get("limits", ())), 1):
        check = _limit(i, limit, record, units)
        yield _if_settled(check, record["ratio"], CHANGES.get(limit.kind), figures)
    if yields:
        ratio = figures["max_stress"] / (material.strength or 0)
        yield _if_settled(_yield(problem, figures), ratio, "max_stress", figures)
    if buckles:
        yield _buckling(figures)
        yield _second_order(problem, figures) or _linearity(figures, size, units)
    for name, case in figures.get("cases", {}).items():
        if pin := case.get("lifted_off"):
            reason = f"In case {name!r} the part comes off support[{pin}], a pin that only pushes."
            yield Check("contact", "failed", f"{reason} Give the part a whole ring round it.")


def unsettled(figures: Record, units: str | None) -> Iterator[str]:
    """Yield a warning for each peak that has not settled."""
    for name, change in figures.get("changes", {}).items():
        if name in figures and abs(change) > UNSETTLED:
            yield (
                f"The {name.removeprefix('max_')} at {place(figures[f'{name}_at'], units)} has not"
                f" settled: the analysis's last refinement changed it by {change:+.0%}."
            )


def _if_settled(check: Check, ratio: float, name: str | None, figures: Record) -> Check:
    """Take back a pass that further refinement could overturn."""
    change = abs(figures.get("changes", {}).get(name, 0))
    hidden = figures.get("hidden", 0) * (name == "max_stress")
    rise = max(ROOM * change * (change > UNSETTLED), hidden * (hidden > UNSETTLED))
    if check.status != "passed" or not rise or ratio * (1 + rise) <= 1:
        return check
    cause = f"The analysis's last refinement changed it by {change:.0%}."
    if rise == hidden:
        cause = f"At a corner or a rim that is too long to refine, it may be {hidden:.0%} higher."
    reason = (
        f"The check of {check.name} was not made: the {str(name).removeprefix('max_')} has NOT"
        f" settled, and may be worse. {cause}"
    )
    return replace(check, status="not made", reason=reason)


def _limit(number: int, limit: Limit, record: Record, units: str | None) -> Check:
    name, value, at = f"limit {number}", record["value"], record.get("at")
    kind = limit.kind.replace("max_", "largest ") + " factor" * (limit.kind == "buckling")
    if value is None and record["met"]:
        return Check(
            name,
            "passed",
            f"limit[{number}] is met: the part is in tension, or too stout to buckle.",
        )
    if value is None:
        reason = f"limit[{number}] is not met: the {kind} has no value on the part."
        return Check(name, "not made", reason)
    found, bound = (figure(each, BOUNDS.get(limit.kind), units) for each in (value, limit.bound))
    built = f"as built, the {kind} is {found}" + (f" at {place(at, units)}" if at else "")
    corner = _corner(record.get("corner"), record["ratio"] or 1, units)
    if limit.frequency and "case" in record:
        built += f" under the loads of case {record['case']}"
    if "amplification" in record:
        built += f", or {record['amplification']:.2f} times the linear figure so near to buckling"
    if record["met"]:
        return Check(
            name, "passed", f"limit[{number}] is met: {built}, against {bound}.{corner}", value, at
        )
    miss = f"which misses {bound} by {max(abs(value / limit.bound - 1), 1e-3):.1%}"
    reason = f"limit[{number}] is not met: {built}, {miss}.{corner} {_cure(record, units)}"
    return Check(name, "failed", reason, value, at)


def _corner(corner: Record | None, ratio: float, units: str | None) -> str:
    """Return the sentences on a peak at a sharp inner corner, at a ratio to what is allowed."""
    if not corner:
        return ""
    maker = "the cut has made" if corner["made_by"] == "cut" else "your domain or a kept region has"
    left = (1 / max(ratio, 1) - NOMINAL) / (1 - NOMINAL)  # Of what a fillet relieves.
    cure = "No fillet would do: the section itself is too small."
    if left > 0 and (fillet := corner["fillet"] / left**2) <= corner["radius"] / OF_SECTION:
        cure = f"A fillet of radius {figure(float(f'{fillet:.2g}'), 'length', units)} would do."
    return (
        f" That is at a sharp inner corner which {maker}, so it is the mean within"
        f" {figure(corner['radius'], 'length', units)}, by the theory of critical distances. {cure}"
    )


def _cure(record: Record, units: str | None) -> str:
    flat = "If something holds it flat, set braced = true."
    if record.get("mode") == "toppling":
        return "Its loads topple it."
    if record["kind"] == "frequency" and record["value"] == 0:
        return "Its loads buckle it, so stiffen it against that first."
    if "thickness" in record:
        needed = figure(record["thickness"], "length", units)
        return f"It buckles sideways, and needs a thickness of about {needed}. {flat}"
    if record.get("mode") == "sideways":
        return f"It vibrates sideways, which a thicker plate helps most. {flat}"
    return "Ease it, or give the part more room or material, or its run more vertices."


def _yield(problem: Problem, figures: Record) -> Check:
    units, strength = problem.length_unit, problem.material.strength or 0
    stress, at = figures["max_stress"], figures["max_stress_at"]
    corner = _corner(figures.get("corner"), stress / strength, units)
    said = (
        f"its stress is {figure(stress, 'stress', units)} at {place(at, units)}, and its strength"
        f" is {figure(strength, 'stress', units)}.{corner}"
    )
    cure = " A run cures it with a [[limit]] of safety_factor = 1.5." * (not problem.stressed)
    holds = stress <= strength
    reason = f"The part does not yield: {said}" if holds else f"The part YIELDS: {said}{cure}"
    return Check("yield", passed_if(holds), reason, figures.get("safety_factor"), at)


def _buckling(figures: Record) -> Check:
    if not figures["buckling_checked"]:
        return Check("buckling", "not made", figures["buckling_note"])
    factor = figures.get("buckling")
    reason = (
        figures.get("buckling_note") or f"The part buckles only at {factor:.3g} times its loads."
    )
    holds = factor is None or factor >= 1
    return Check("buckling", passed_if(holds), reason, factor, figures.get("buckling_at"))


def _second_order(problem: Problem, figures: Record) -> Check | None:
    """Fail a part that yields only as its loads act on it once it has bent."""
    units, strength = problem.length_unit, problem.material.strength or np.inf
    for name, case in figures.get("cases", {}).items():
        stress = case["max_stress"] * case.get("stress_amplification", 1)
        if case["max_stress"] <= strength < stress:
            grown, allowed = (figure(each, "stress", units) for each in (stress, strength))
            reason = (
                "The part is too near to buckling for a linear analysis: as it bends, the loads of"
                f" case {name} raise its stress to {grown}, and its strength is {allowed}. A run"
                " cures it with a [[limit]] of safety_factor = 1.5."
            )
            return Check("linearity", "failed", reason, stress)
    return None


def _linearity(figures: Record, size: float, units: str | None) -> Check:
    moved, at = figures["max_displacement"], figures["max_displacement_at"]
    small = moved <= SMALL * size
    reason = (
        f"The part moves by {figure(moved, 'length', units)}, which is"
        f" {'under' if small else 'over'} a tenth of its size of {figure(size, 'length', units)}."
    )
    cure = (
        " The analysis is linear, and holds only for small displacements. Check the loads and the"
        " modulus."
    )
    return Check("linearity", passed_if(small), reason + cure * (not small), moved, at)


def _smallest_piece(part: Part) -> list[float]:
    boundary = part.boundary
    shells = boundary.shells()
    sizes = np.bincount(shells, boundary.volumes())
    facets = boundary.facets[shells == np.where(sizes > 0, sizes, np.inf).argmin()]
    return boundary.points[facets].mean(axis=(0, 1)).tolist()
