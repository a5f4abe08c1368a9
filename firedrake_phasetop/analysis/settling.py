"""The analysis refines the part's mesh until the figures settle. Every function is collective."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace

import firedrake as fd
import numpy as np

from ..adapt.marking import refine_sized
from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh, free_garbage
from ..parallel import anywhere, largest
from ..problem.problem import Problem
from ..spaces.fields import Fields
from .resolution import coarseness
from .solution import Solution, p2_nodes, solve
from .stability import Stability, check

ROUNDS = {2: 12, 3: 7}

SETTLED = {2: 0.005, 3: 0.015}
"""The change in every figure, from one mesh to the next, at which refining ends."""

AT_PEAK = {2: 0.1, 3: 0.5}
"""The cells at a peak go down to this share of the least size. An outline has the milder kinks."""

UNSEEN = 8
"""It goes on while a cell has so many times the error that is let pass at the peak."""

STUCK = 0.75
"""Or until a refinement leaves this share of what may be hidden, as along a very long corner."""

ADDED, ADDED_SHARE = {2: 20_000, 3: 8000}, 0.3
"""The vertices that may be added, or if it is more the share of the first mesh's. It bounds the
memory. One refinement may use a third of those that are left."""

SLOW = {2: 100_000, 3: 8000}
"""The vertices from which a solve takes long enough to be logged."""

FOR_MODES = {2: 6000, 3: 3000}
"""A buckling factor settles long before a stress does. So it is found on the last mesh that has at
most so many vertices, or else on the first, to which half as many may be added for its modes."""


@dataclass(frozen=True, eq=False)
class Settled:
    """The last solution, and by what share the last refinement changed each figure.

    `stability` is there if the part's modes under load are known, as they are at once for a limit.
    They are found from the `coarse` solution.
    """

    solution: Solution
    changes: dict[str, float]
    coarse: Solution
    stability: Stability | None = None

    def by_case(self) -> dict[str, Record]:
        """Return each case's peaks, and what is known of its modes."""
        checked = self.stability.cases if self.stability else {}
        corners = {name: {"corner": corner} for name, corner in self.solution.corners.items()}
        peaks = self.solution.peaks.items()
        return {name: case | corners.get(name, {}) | checked.get(name, {}) for name, case in peaks}


def settle(
    problem: Problem,
    mesh: Mesh,
    guess: Fields,
    between: Callable[[], None] = lambda: None,
    enough: Callable[[Settled], bool] = lambda _: False,
) -> Settled:
    """Solve a problem on a fitted mesh, and on its refinements.

    Each of those halves the cells at the peaks, so that a small change means something.
    `between` is called before each solve. Refining also ends once what is found is `enough`.
    """
    d, first = mesh.geometric_dimension, meshes.vertex_count(mesh)
    most = first + max(ADDED[d], ADDED_SHARE * first)
    limited = problem.deflects and any(a.buckling or a.frequency for a in problem.limits)
    found: Settled | None = None
    hidden, was_still = np.inf, False
    for rounds in range(ROUNDS[d] + 1):
        between()
        if (count := meshes.vertex_count(mesh)) > SLOW[d] and not mesh.comm.rank:
            logging.getLogger(__name__).info("Analysing on %s vertices.", f"{count:,}")
        solution = solve(problem, mesh, guess, found.solution if found else None)
        found = _after(found, solution)
        found = with_stability(found) if limited else found
        free_garbage(mesh.comm, p2_nodes(mesh))
        if enough(found):
            return found
        changes, (marks, unseen) = found.changes, _marks(found)
        still = changes and max(map(abs, changes.values())) < SETTLED[d]
        room = min(count + max(most - count, ADDED[d] / 4) / 3, 1.2 * most)
        stuck = still and was_still and solution.hidden > max(STUCK * hidden, SETTLED[d])
        hidden, was_still = solution.hidden, bool(still)
        if (still and not unseen) or stuck or rounds == ROUNDS[d]:
            break
        if (finer := _refined(mesh, marks, room)) is None:
            break
        mesh = finer
    assert found is not None
    return found


def with_stability(settled: Settled) -> Settled:
    """Return an analysis that has been checked for buckling, if the part bears loads.

    The mesh is refined for the modes until their factors stand still.
    """
    if settled.stability or not settled.solution.formulation.problem.deflects:
        return settled
    solution, problem = settled.coarse, settled.solution.formulation.problem
    found, d = check(solution, settled.solution.peaks), solution.mesh.geometric_dimension
    most = meshes.vertex_count(solution.mesh) + FOR_MODES[d] / 2
    while (mesh := _refined(meshes.straight(solution.mesh), found.errors, most)) is not None:
        solution = solve(problem, mesh, {}, solution)
        before, found = found, check(solution, settled.solution.peaks)
        if np.allclose(found.factors, before.factors, rtol=SETTLED[d] / 3):
            break
    return replace(settled, stability=found)


def _after(before: Settled | None, solution: Solution) -> Settled:
    """Return the analysis that has come to a solution."""
    if before is None:
        return Settled(solution, {}, solution)
    old, new = _figures(before.solution), _figures(solution)
    changes = {k: (new[k] - v) / (abs(new[k]) or 1) for k, v in old.items()}
    count, known = (meshes.vertex_count(each.mesh) for each in (solution, before.coarse))
    worthwhile = before.stability is None or count > 2 * known
    if worthwhile and count <= FOR_MODES[solution.mesh.geometric_dimension]:
        return Settled(solution, changes, solution)
    return replace(before, solution=solution, changes=changes)


def _figures(solution: Solution) -> dict[str, float]:
    """Return what must settle."""
    peaks = solution.worst().items()
    found = {k: v for k, v in peaks if not k.endswith("_at") and "singular" not in k}
    if frequencies := solution.formulation.figures().get("frequencies"):
        found["frequency"] = frequencies[0]
    return found


def _marks(found: Settled) -> tuple[np.ndarray, bool]:
    """Return the errors of the cells that are worth halving, and whether a peak may be unseen.

    The cells at a peak come first, and go under the others' least size. The error in energy
    counts until the other figures have settled. If no cell has more error than is let pass, the
    worst are still marked.
    """
    solution, d = found.solution, found.solution.mesh.geometric_dimension
    design, cells = solution.formulation.design, meshes.cells(solution.mesh)
    sizes = np.full(len(cells), np.inf)
    if solution.means is not None:
        sizes = coarseness(solution.mesh, solution.means)
    coarse = sizes > 1
    first = not found.changes  # A change must be measured, however fine the mesh is.
    coarse |= first and not anywhere(design.comm, coarse)
    others = [abs(change) for name, change in found.changes.items() if name != "max_stress"]
    moving = max(others, default=np.inf) > SETTLED[d] / 3 or not solution.stresses
    errors = np.maximum(solution.peak_errors, moving * solution.errors) * coarse
    worst = largest(design.comm, errors)
    errors = errors * max(2 / worst, 1) if worst else 2.0 * coarse
    for case, stress in solution.stresses.items():
        top = solution.peaks[case]["max_stress"]
        at_peak = design.with_halo((stress >= top * (1 - 1e-9)) & (top > 0))[cells].any(axis=1)
        errors[at_peak & ((sizes > AT_PEAK[d]) | first)] = max(worst, 4)
    return errors, largest(design.comm, solution.peak_errors * coarse) > UNSEEN


def _refined(mesh: Mesh, errors: np.ndarray, most: float) -> Mesh | None:
    """Halve the cells whose error is over 1, the worst first, up to so many vertices."""
    if most <= meshes.vertex_count(mesh):
        return None
    marks = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    marks.dat.data[:] = (errors > 1) * errors**2
    return refine_sized(marks, 1, lambda _: int(most), deep=True)
