"""Limits count on the part: its analysis corrects the constraints, and the last mesh goes on in
rounds until they are met. All is collective."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from ..analysis import reanalysis
from ..analysis.limits import ratios_of
from ..analysis.settling import Settled, with_stability
from ..errors import SolveError
from ..mesh import meshes
from ..optimizers.memory import ProjectedMemory
from ..parallel import all_rows
from ..part.meshers import Unmeshed
from ..problem.limits import Limit
from ..problem.problem import Problem
from ..responses.constraint import AsBuilt
from ..responses.formulation import Formulation
from ..shapes.part import Part
from ..simplices import closing, quadratic
from .cautions import cautions
from .ending import limits_of, with_part
from .result import Result
from .start import start

ROUGH = {2: 4500, 3: 12_000}
"""A design on fewer vertices is too rough to learn from, unless its mesh is the last."""

ROUNDS = 12
"""The most further rounds on the last mesh."""

TRIMMING = 3
"""So many of them may go on lightening a part that holds with room to spare."""

GAIN = 0.01
"""The least share of a limit's value, or of the goal, that is worth another round."""

CLOSING = 0.25
"""Each round aims lower by this share of a limit's margin, since a peak moves a little."""

CLEARLY = 1.07
"""At this ratio a limit is missed whatever the error, so its analysis need be refined only once."""

UNSIZED = 1.3
"""From this one, the first round may still move material about."""

STALLED, FAR = 3, 1.06
"""A part that can grow ends its rounds if so many have gained nothing, unless it is within this.
At a fixed volume a peak may stand still until its rising correction changes the layout."""

SATURATED = 0.9
"""Or once such a limit has this share of the most weight, so that no correction can help."""

STUBBORN, FILLET = 0.5, 6.0
"""A peak that keeps this share of its excess as the part grows is in a local minimum, such as
a pinhole or a thin tongue. The next round has a fillet of so many σ in any hollow near it."""


def corrected(formulation: Formulation, result: Result, last: bool) -> Result:
    """Return the result with its limits as built, and with new corrections.

    On the `last` mesh the result keeps the part, and the analysis if that went to its end.
    """
    rough = result.levels[-1].vertices < ROUGH[formulation.design.dimension]
    if not formulation.constraints or (rough and not last):
        return result
    part, memory = with_part(result, formulation)[0].part, cast(ProjectedMemory, result.memory)
    if part is None:
        return replace(result, limits=limits_of(formulation, None))
    analysis = _analysed(formulation, part, last)
    limits = limits_of(formulation, analysis)
    ratios, (places, stresses) = ratios_of(limits), _stresses(analysis)
    loose, spare, saturated = [], False, False
    for constraint, ratio in zip(formulation.constraints, ratios):
        aim = 1 - constraint.margin * (1 + CLOSING * memory.rounds)
        loose.append(ratio < aim - max(constraint.margin, GAIN))
        gain = constraint.weight * (aim - ratio)  # The share of the goal that its room is worth.
        spare |= loose[-1] and gain > GAIN
        saturated |= constraint.weight > SATURATED * constraint.heaviest and ratio > FAR
        constraint.correct(AsBuilt(ratio, aim, last, places, stresses))
    kept = {name: f.copy(deepcopy=True) for name, f in formulation.fields["multipliers"].items()}
    result = replace(result, limits=limits, multipliers=kept)
    if not last:
        return result
    unsized = formulation.layout and formulation.problem.rounded
    spare |= (all(loose) or unsized) and not formulation.design.budgeted
    spare, saturated = formulation.design.comm.bcast((bool(spare), bool(saturated)))
    peaks = (*memory.peaks, max(ratios))
    memory = replace(memory, spare=spare, saturated=saturated, peaks=peaks)
    whole = None if max(ratios) > CLEARLY else analysis
    return replace(result, memory=memory, part=part, analysis=whole)


def _analysed(formulation: Formulation, part: Part, last: bool) -> Settled | None:
    """Return None for a part that cannot be meshed, or cannot stand."""
    try:
        analysis = reanalysis.of_part(formulation, part, enough=lambda a: not last or _missed(a))
    except (Unmeshed, SolveError):
        return None
    if last and all(limit["met"] for limit in limits_of(formulation, analysis)):
        return with_stability(analysis)  # Near to buckling, that raises the figures.
    return analysis


def _stresses(analysis: Settled | None) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """Return places all over a rank's cells, which may be large, and by case the stresses there."""
    if analysis is None:
        return np.zeros((0, 0)), {}
    solution, design = analysis.solution, analysis.solution.formulation.design
    cells, spread = meshes.cells(solution.mesh), quadratic.places(design.dimension + 1)
    places = (spread @ meshes.points(solution.mesh)[cells]).reshape(-1, design.dimension)
    stresses = {k: design.with_halo(v)[cells] @ spread.T for k, v in solution.stresses.items()}
    return places, {case: values.ravel() for case, values in stresses.items()}


def further(formulation: Formulation, result: Result) -> Result | None:
    """Return the state from which a run goes on after its last mesh, if its limits call for it."""
    return another_round(formulation, result) or _from_solid(formulation.problem, result)


def another_round(formulation: Formulation, result: Result) -> Result | None:
    """Return the state from which the last mesh goes on, if its limits are not settled."""
    memory = cast(ProjectedMemory, result.memory)  # `flow` takes no limits.
    if not result.limits or memory.infeasible or memory.rounds >= ROUNDS:
        return None
    if any(limit.get("mode") == "toppling" for limit in result.limits):  # No shape mends that.
        return None
    budgeted = formulation.design.budgeted
    tried = memory.rounds if budgeted else memory.rounds >= STALLED and _stubborn(memory.peaks)
    if (memory.saturated and tried) or (not budgeted and _stalled(memory.peaks)):
        return None
    trimming = memory.spare and memory.floor is None and memory.rounds < TRIMMING
    worst = max(ratios_of(result.limits))
    if Limit.is_met(worst) and not trimming:
        return None
    missed = {limit.get("case") for limit in result.limits if not limit["met"]}
    free = budgeted or trimming or (worst > UNSIZED and not memory.rounds)
    free = free or bool(missed & formulation.problem.imposed)
    going = replace(result.unfinished(), estimate=None, levels=result.levels[:-1])
    floor = None if free else _floor(formulation, result, memory)
    return replace(going, memory=memory.for_next_round(floor))


def _from_solid(problem: Problem, result: Result) -> Result | None:
    """Begin again with no holes, if their pointed roofs have kept a printed part from its limit."""
    memory = cast(ProjectedMemory, result.memory)
    if not problem.notched or problem.budgeted or memory.from_solid or memory.infeasible:
        return None
    if all(limit["met"] for limit in result.limits if limit["kind"] == "stress"):
        return None
    warning = (
        "With holes, whose roofs are notches, the part missed its limit on the stress. So the run"
        " began again from the solid domain, and opened none. Another direction of printing may"
        " give a lighter part."
    )
    again = start(problem, result.settings, initial=1.0, trusting=True)
    memory = replace(cast(ProjectedMemory, again.memory), from_solid=True)
    again = replace(again, memory=memory, build_costs=result.build_costs)
    return again.with_warnings([*cautions(problem), warning])


def _floor(formulation: Formulation, result: Result, memory: ProjectedMemory) -> np.ndarray:
    """Return the phase field, with the hollows filled near a peak that growth has not mended.

    A round that may only add material opens no new hole or notch, so such rounds converge. A ball
    of solid at the peak would make a notch at its rim; a closing leaves a smooth member as it is.
    """
    floor, x = formulation.chain.phase.dat.data_ro.copy(), result.mesh.coordinates.dat.data_ro
    if memory.floor is not None and _stubborn(memory.peaks):
        for limit in (a for a in result.limits if "at" in a and not a["met"]):
            at, radius = np.array(limit["at"]), FILLET * result.smoothing
            seen = (floor > 0.5) & (np.linalg.norm(x - at, axis=1) < closing.SEEN * radius)
            depths = closing.depths(x, all_rows(result.mesh.comm, x[seen]), at, radius)
            floor = np.maximum(floor, np.clip(0.5 + depths / result.smoothing / 2, 0, 1))
    return floor


def _stubborn(peaks: Sequence[float]) -> bool:
    """A slight miss is mostly a new peak, which the next round's lower aim will mend."""
    return len(peaks) > 1 and peaks[-1] - 1 > max(STUBBORN * (peaks[-2] - 1), 2 * GAIN)


def _missed(found: Settled) -> bool:
    limits = limits_of(found.solution.formulation, found) if found.changes else ()
    return any(ratio > CLEARLY for ratio in ratios_of(limits))


def _stalled(peaks: Sequence[float]) -> bool:
    before, since = min(peaks[:-STALLED], default=np.inf), min(peaks[-STALLED:], default=0)
    return since > max(before * (1 - 2 * GAIN), FAR)
