"""What an engineer would want to be told of an analysis's peaks."""

from collections.abc import Iterator

import numpy as np

from ..history import Record
from ..mesh import meshes
from ..problem.limits import UNSETTLED
from ..problem.problem import Problem
from ..problem.units import figure, place
from .settling import Settled
from .solution import Solution

SMALL = 0.1
"""The share of its size by which a part may move, for a linear analysis to mean anything."""


def safety(problem: Problem, peaks: Record) -> Record:
    """Return the `safety_factor`, if there is a strength and a stress."""
    strength, stress = problem.material.strength, peaks.get("max_stress")
    return {"safety_factor": strength / stress} if strength and stress else {}


def of_peaks(solution: Solution) -> Iterator[str]:
    """Warn of a part that yields, or that has units and moves too far. Collective."""
    problem, worst = solution.formulation.problem, solution.worst()
    units, strength = problem.length_unit, problem.material.strength
    size = np.ptp(meshes.extent(solution.formulation.design.mesh), axis=0).max()
    if strength and worst.get("max_stress", 0) > strength:
        cure = " To cure it, add a [[limit]] with safety_factor = 1.5." * (not problem.stressed)
        yield (
            f"The part YIELDS: its stress is {figure(worst['max_stress'], 'stress', units)} at"
            f" {place(worst['max_stress_at'], units)}, and its strength is"
            f" {figure(strength, 'stress', units)}.{cure}"
        )
    if units and worst.get("max_displacement", 0) > SMALL * size:
        yield (
            f"The part moves by {figure(worst['max_displacement'], 'length', units)}, which is"
            f" over a tenth of its size of {figure(size, 'length', units)}. The analysis is linear,"
            " and holds only for small displacements. Check the loads and the modulus."
        )


def unsettled(settled: Settled) -> list[str]:
    worst, units = settled.solution.worst(), settled.solution.formulation.problem.length_unit
    return [
        f"The {name.removeprefix('max_')} at {place(worst[f'{name}_at'], units)} has not settled:"
        f" the analysis's last refinement changed it by {change:+.0%}. At a sharp inner corner it"
        " never does, so round any that is there."
        for name, change in settled.changes.items()
        if name in worst and abs(change) > UNSETTLED
    ]
