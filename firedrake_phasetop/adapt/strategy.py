"""Which cells to bisect next, if any."""

from collections.abc import Sequence
from functools import partial
from math import ceil, log

import firedrake as fd
import numpy as np

from ..history import Level
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import total
from ..problem.problem import Problem
from ..problem.settings import MAX_LEVELS, MAX_VERTICES, Settings
from ..refinement.bisection import refine
from ..responses.estimators import Estimate
from ..responses.formulation import Formulation
from .marking import refine_sized
from .resolution import FEW, growth

SHARE = 0.7
"""The balanced marker's Dörfler share."""

LEAPS = {2: 1.6, 3: 2.3}
"""How much a level may grow, by dimension, in a run that is free to choose how many it takes."""

STEPS = 7
"""The refinements that such a run aims at in 2D."""

DEEP = 1.4
"""The growth from which it may bisect a cell several times in one level."""

FULL = 0.98
"""A mesh with this share of the vertex budget has used it."""

SETTLED = 0.01
"""Left to itself, a run ends past FEW vertices once doubling them changes J by under SETTLED."""


def next_mesh(
    formulation: Formulation, estimate: Estimate, settings: Settings, levels: Sequence[Level]
) -> Mesh | None:
    """Return the mesh that follows a finished level, or None if no more fits. Collective."""
    mesh, budget = formulation.design.mesh, settings.max_vertices or MAX_VERTICES
    if settings.refine == "uniform":
        fine = refine(mesh)
        return fine if meshes.vertex_count(fine) <= budget else None
    if settings.marker == "balanced":
        # Whoever counts the levels, or watches the estimators, gets small steps.
        pace = growth(formulation.problem, mesh)
        free = pace.leaps and settings.levels is None and settings.tolerance is None
        aim, least = settings.max_vertices, pace.least
        if free:
            aim = aim or pace.enough
            least = _leap(formulation.design.dimension, aim / levels[0].vertices, least)
        size = partial(_balanced_size, aim, settings.levels or MAX_LEVELS, levels, least)
        return refine_sized(
            balanced(formulation, estimate), SHARE, size, deep=free and least > DEEP
        )
    first = estimate.eta1 > estimate.eta2
    indicators = estimate.eta1_squared if first else estimate.eta2_squared
    theta = settings.theta[0 if first else 1]
    return refine_sized(indicators, theta, lambda wanted: min(wanted, budget))


def balanced(formulation: Formulation, estimate: Estimate) -> fd.Function:
    """Return what bisecting each cell may gain in the true objective, as a sum of shares.

    Half is the state's error in energy, which brings in the soft side of the interface. Half is
    what grey costs across a cell: the density's range there times the sensitivity, and times the
    volume, so that an edge that hardly matters to the formulation is resolved too.
    """
    design, indicator = formulation.design, fd.Function(estimate.eta2_squared.function_space())
    state = formulation.performances[0].state_errors(estimate.eta2_squared.dat.data_ro)
    sensitivity = np.abs(design.cell_integrals(formulation.slope()))
    spread = np.ptp(formulation.density.dat.data_ro_with_halos[meshes.cells(design.mesh)], axis=1)
    terms = [(2, state), (1, spread * sensitivity), (1, spread * meshes.cell_volumes(design.mesh))]
    indicator.dat.data[:] = sum(share * x / (total(design.comm, x) or 1) for share, x in terms)
    return indicator


def is_full(problem: Problem, mesh: Mesh, settings: Settings, level: int, ahead: int = 0) -> bool:
    """Return whether a level, or one so many `ahead`, is the last by its number or its size."""
    d, level = mesh.geometric_dimension, level + ahead
    vertices = meshes.vertex_count(mesh) * LEAPS[d] ** ahead
    if not settings.unlimited:
        most = settings.max_vertices or MAX_VERTICES
        return level >= (settings.levels or MAX_LEVELS) or vertices >= FULL * most
    if (settings.refine, settings.marker) != ("adaptive", "balanced"):
        return level >= 6
    return vertices >= FULL * growth(problem, mesh).enough or level >= MAX_LEVELS


def has_settled(settings: Settings, levels: Sequence[Level]) -> bool:
    """Return whether the last of the levels has found that no more are needed."""
    last = levels[-1]
    if not settings.unlimited:
        return last.eta1**2 + last.eta2**2 <= (settings.tolerance or 0)
    if (settings.refine, settings.marker) != ("adaptive", "balanced") or last.vertices < FEW:
        return False
    sizes, objectives = np.array([(level.vertices, level.objective) for level in levels]).T
    at_half = np.interp(log(last.vertices / 2), np.log(sizes), objectives, left=np.inf)
    return abs(at_half - last.objective) < SETTLED * last.scale


def _leap(dimension: int, ratio: float, least: float) -> float:
    """Return the growth of a level, on the way to `ratio` times the first mesh's vertices.

    A 2D mesh is cheap, and small steps place its vertices best, so it leaps only to go far.
    """
    return LEAPS[3] if dimension == 3 else min(max(ratio ** (1 / STEPS), least), LEAPS[2])


def _balanced_size(
    budget: int | None, most: int, levels: Sequence[Level], least: float, wanted: int
) -> int:
    """Return the next vertex count. A budget is met in equal ratios, within `most` levels."""
    vertices = levels[-1].vertices
    # A large mesh takes too long to make for a small gain.
    factor = max(wanted / vertices, least, 1 if vertices < 20_000 else 1.5)
    if budget is None:
        return min(round(factor * vertices), MAX_VERTICES)
    ratio, left = budget / vertices, most - len(levels)
    steps = min(max(1, ceil(log(ratio, factor) - 0.2)), left)
    return round(vertices * ratio ** (1 / steps))
