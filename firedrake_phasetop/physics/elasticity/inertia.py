"""The forces on mass: the part's own, and what it carries. Every function is collective."""

import firedrake as fd
import numpy as np

from ...problem.conditions import Load
from ...problem.problem import Problem
from ...problem.units import figure
from ...regions.patches import Patch
from ...spaces.design import DesignSpace
from ..base import Site


def accelerations(problem: Problem) -> dict[str, np.ndarray]:
    """Return their sum in each case that has any."""
    sums: dict[str, np.ndarray] = {}
    for each in problem.accelerations:
        sums[each.case] = sums.get(each.case, 0) + np.array(each.value)
    return sums


def gravity(problem: Problem, case: str, dimension: int) -> fd.Constant:
    """Return the force on a unit of the solid's volume."""
    shock = (problem.material.density or 0) * accelerations(problem).get(case, np.zeros(dimension))
    return fd.Constant(shock + (problem.self_weight or 0))


def carrying(problem: Problem, design: DesignSpace) -> list[Patch]:
    """Return the patch of each carried mass."""
    return design.patches(problem.masses, "mass")


def loads_of(problem: Problem, patches: list[Patch]) -> list[tuple[Load, Patch, str]]:
    """Return the force of each mass in each case, with its patch and its name."""
    rates, density = accelerations(problem), problem.material.density
    if density and any(problem.self_weight or ()):
        weight = np.array(problem.self_weight) / density
        rates = {case: weight + rates.get(case, 0) for case in problem.cases}
    return [
        (Load(mass.on, (mass.mass * value).tolist(), case=case), patch, f"mass[{i}]")
        for case, value in rates.items()
        for i, (mass, patch) in enumerate(zip(problem.masses, patches), 1)
    ]


def sites(problem: Problem, patches: list[Patch]) -> list[Site]:
    masses = (figure(each.mass, "mass", problem.length_unit) for each in problem.masses)
    return [
        Site("source", f"mass {i} ({mass})", patch.vertices, borne=True)
        for i, (mass, patch) in enumerate(zip(masses, patches), 1)
    ]
