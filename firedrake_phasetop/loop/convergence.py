"""How far a run's objective still moves from mesh to mesh, and how to go on."""

from collections.abc import Sequence
from itertools import pairwise

from ..adapt.strategy import SETTLED
from ..history import Level, Record
from ..problem.problem import Problem
from ..problem.settings import MAX_VERTICES

JUMP = 2.0
"""Refining changes J by a few percent. A rise by this factor means that the problem changed."""

UNSETTLED = 0.1
"""A run whose last refinement changed J by this share has not converged."""


def last_change(levels: Sequence[Level]) -> float | None:
    """Return the share by which the last refinement changed J, if there was one."""
    if len(levels) < 2:
        return None
    before, last = levels[-2:]
    return (last.objective - before.objective) / (max(before.scale, last.scale) or 1)


def movement(levels: Sequence[Level], converged: bool) -> Record:
    """Return the summary's `last_change`, and its `go_on` unless the run has settled."""
    change, more = last_change(levels), min(2 * levels[-1].vertices, MAX_VERTICES)
    if converged and change is not None and abs(change) < SETTLED:
        return {"last_change": change}
    return {"last_change": change, "go_on": f"--resume --max-vertices {more}"}


def unsettled(levels: Sequence[Level]) -> str | None:
    """Return a warning if the last refinement has changed J too much."""
    if abs(change := last_change(levels) or 0) < UNSETTLED:
        return None
    return (
        f"The last refinement changed the objective by {change:+.0%}, so the design has not"
        f" converged. Go on with {movement(levels, False)['go_on']}."
    )


def jump(problem: Problem, objectives: Sequence[float], scales: Sequence[float] = ()) -> str | None:
    """Return a warning if J has jumped from one level to the next, and has not come back.

    Its `scales` are by default the objectives.
    """
    if callable(problem.goal):  # Its zero may lie anywhere.
        return None
    steps = zip(pairwise(objectives), scales or objectives)
    for level, ((before, after), scale) in enumerate(steps, 2):
        if min(after, objectives[-1]) - before > (JUMP - 1) * scale:
            return (
                f"The objective jumped from {before:.4g} to {after:.4g} on level {level}, so the"
                " design is not to be trusted. Look for a load on or near void, a support that"
                " is nearly a point, or a first mesh too coarse for the part."
            )
    return None
