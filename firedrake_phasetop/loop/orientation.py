"""The best direction of printing, from a trial of each on the first mesh. All is collective."""

from dataclasses import replace

import numpy as np

from .. import signals
from ..adapt.resolution import least_volume
from ..errors import InputError, SolveError
from ..optimizers import projected
from ..optimizers.memory import ProjectedMemory
from ..optimizers.objective import Evaluation, Objective
from ..parallel import finishing
from ..physics.base import Analysis
from ..problem.manufacture import BUILDS, cheapest
from ..problem.problem import Problem
from ..problem.settings import Projected
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from . import feasibility
from .result import Result

TRIAL = Projected(max_iterations=40)


def with_trials(result: Result, how: Analysis) -> Result:
    """Give a run that has made no step each direction's cost, and set it to the cheapest."""
    assert result.problem is not None
    builds, found, refusals = BUILDS[: 2 * result.mesh.geometric_dimension], {}, []
    for build in builds:
        formulation = formulate(_built(result.problem, build), result.mesh, how, layout=True)
        with finishing(result.mesh.comm, formulation.destroy):
            if refusal := feasibility.out_of_reach(formulation):
                refusals.append(refusal)
                continue
            try:
                found[build] = _optimized(formulation, result.density.dat.data_ro.copy())
            except SolveError as error:  # What can be printed may be a mechanism.
                refusals.append(f"Along {build}: {error}")
    if not found:
        raise InputError(f"No direction of printing will do. {refusals[-1]}")
    merits = {build: point.merit(point.scale) for build, point in found.items()}
    best = min(merits, key=lambda build: merits[build])
    costs = {build: float((merits[build] - merits[best]) / found[best].scale) for build in merits}
    return oriented(replace(result, build_costs=dict.fromkeys(builds) | costs))


def oriented(result: Result) -> Result:
    """Return a result whose problem has the direction that its trials chose, if it made any."""
    if result.problem is None or not result.build_costs:
        return result
    return replace(result, problem=_built(result.problem, cheapest(result.build_costs)))


def _built(problem: Problem, build: str) -> Problem:
    stated = problem.derived_for and _built(problem.derived_for, build)
    return replace(
        problem, manufacture=replace(problem.manufacture, build=build), derived_for=stated
    )


def _optimized(formulation: Formulation, start: np.ndarray) -> Evaluation:
    objective = Objective(formulation, least_volume(formulation))
    for step in projected.iterate(objective, start, TRIAL, ProjectedMemory(featureless=True)):
        signals.stop_if_asked(formulation.design.comm, "No direction was chosen yet. Run it again.")
        last = step.point
    return last
