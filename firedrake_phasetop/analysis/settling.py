"""The analysis refines its own mesh until the figures settle. Every function is collective."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import firedrake as fd
import numpy as np

from ..adapt.marking import refine_sized
from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh, free_garbage
from ..problem.problem import Problem
from ..refinement.carry import guesses, transfer, transfer_all
from ..spaces.fields import Fields
from . import levels
from .resolution import faceting, too_fine
from .solution import Solution, p2_nodes, solve
from .stability import Stability, check

ROUNDS = 12

SETTLED = 0.005
"""The change in every figure, from one mesh to the next, at which refining ends."""

ADDED, ADDED_SHARE = {2: 20_000, 3: 16_000}, 0.15
"""The vertices that may be added, or if it is more the share of the first mesh's. It bounds the
memory. One refinement may use a third of it."""

SLOW = {2: 100_000, 3: 8000}
"""The vertices from which a solve takes long enough to be logged."""

RECHECKED = 2
"""A buckling factor settles long before a stress does, so it is found again only on a mesh with
so many times the vertices."""

FOR_MODES = {2: 6000, 3: 4000}
"""The vertices up to which a mesh is refined for its buckling modes."""


@dataclass(frozen=True, eq=False)
class Settled:
    """The last solution, and by what share the last refinement changed each figure.

    `stability` is there if the part's modes under load are known, as they are at once for a limit.
    """

    solution: Solution
    changes: dict[str, float]
    stability: Stability | None = None

    def by_case(self) -> dict[str, Record]:
        """Return each case's peaks, and what is known of its modes."""
        checked = self.stability.cases if self.stability else {}
        return {name: case | checked.get(name, {}) for name, case in self.solution.peaks.items()}


def settle(
    problem: Problem,
    mesh: Mesh,
    level_set: levels.LevelSet,
    guess: Fields,
    rounds: int = ROUNDS,
    between: Callable[[], None] = lambda: None,
    enough: Callable[[Settled], bool] = lambda _: False,
) -> Settled:
    """Solve a part on a mesh of its domain, and on up to so many refinements.

    `between` is called before each solve. Refining also ends once what is found is `enough`.
    """
    first = meshes.vertex_count(mesh)
    level = level_set(mesh := _rounded(mesh) if rounds else mesh)
    if problem.like == "coolest":
        level = levels.fitted(level)
        mesh, level_set = level.function_space().mesh(), partial(transfer, level)
        first = meshes.vertex_count(mesh)
    added = max(ADDED[mesh.geometric_dimension], ADDED_SHARE * first)
    before: dict[str, float] = {}
    limited = problem.deflects and any(a.buckling or a.frequency for a in problem.limits)
    stability, checked_on, guess = None, 0, transfer_all(guess, mesh)
    while True:
        between()
        if (count := meshes.vertex_count(mesh)) > SLOW[
            mesh.geometric_dimension
        ] and not mesh.comm.rank:
            logging.getLogger(__name__).info("Analysing on %s vertices.", f"{count:,}")
        solution = solve(problem, level, guess)
        figures = _figures(solution)
        changes = {k: (figures[k] - v) / (abs(figures[k]) or 1) for k, v in before.items()}
        if limited and meshes.vertex_count(mesh) > RECHECKED * checked_on:
            stability, checked_on = _stability(solution), meshes.vertex_count(mesh)
        found = Settled(solution, changes, stability)
        settled = enough(found) or (changes and max(map(abs, changes.values())) < SETTLED)
        most = min(first + added, meshes.vertex_count(mesh) + added / 3)
        if settled or not rounds or (finer := _refined(mesh, solution.errors, int(most))) is None:
            return found
        guess, before, mesh = guesses(solution.formulation.fields, finer), figures, finer
        del solution, found
        free_garbage(mesh.comm, p2_nodes(mesh))
        level, rounds = level_set(mesh), rounds - 1


def with_stability(settled: Settled) -> Settled:
    """Return an analysis that has been checked for buckling, if the part bears loads."""
    if settled.stability or not settled.solution.formulation.problem.deflects:
        return settled
    return replace(settled, stability=_stability(settled.solution))


def _stability(solution: Solution) -> Stability:
    """Check a solution, and then finer ones for as long as its mesh is too coarse for the modes."""
    problem, mesh = solution.formulation.problem, solution.formulation.design.mesh
    level = fd.Function(solution.formulation.design.scalars)
    level.dat.data[:] = solution.level[: len(level.dat.data_ro)]
    while True:
        found, most = check(solution), FOR_MODES[mesh.geometric_dimension]
        if (mesh := _refined(mesh, found.errors, most)) is None:
            return found
        guess = guesses(solution.formulation.fields, mesh)
        solution = solve(problem, transfer(level, mesh), guess)


def _figures(solution: Solution) -> dict[str, float]:
    """Return what must settle."""
    peaks = solution.worst().items()
    found = {k: v for k, v in peaks if not k.endswith("_at") and "singular" not in k}
    if frequencies := solution.formulation.figures().get("frequencies"):
        found["frequency"] = frequencies[0]
    return found


def _rounded(mesh: Mesh) -> Mesh:
    """Make a coarse mesh follow the domain's curves. No error estimate sees that it does not."""
    most = ADDED[mesh.geometric_dimension] * 3 // 4
    while meshes.vertex_count(mesh) < most:
        if (finer := _refined(mesh, faceting(mesh), most)) is None:
            break
        mesh = finer
    return mesh


def _refined(mesh: Mesh, errors: np.ndarray, most: int) -> Mesh | None:
    """Halve the cells whose error is over 1, the worst first, up to so many vertices."""
    if most < 1.02 * meshes.vertex_count(mesh):
        return None
    marks = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    marks.dat.data[:] = ((errors > 1) & ~too_fine(mesh)) * errors**2
    return refine_sized(marks, 1, lambda _: most, deep=True)
