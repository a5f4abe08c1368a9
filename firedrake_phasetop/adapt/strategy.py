"""Which cells to bisect next, if any."""

from math import ceil, log

from ..loop.result import Result
from ..mesh.bisection import refine
from ..mesh.internals import Mesh
from ..mesh.meshes import vertex_count
from ..parallel import anywhere
from ..physics.elasticity.model import Model
from ..problem.settings import MAX_LEVELS, MAX_VERTICES
from ..responses.estimators import balanced
from .marking import mark_sized

SHARE = 0.7
"""The balanced marker's Dörfler share."""

FULL = 0.98
"""A mesh with this share of the vertex budget has used it."""

FEW, SETTLED, ENOUGH = 10_000, 0.01, 50_000
"""Left to itself, a run ends past FEW vertices once doubling them changes J by under SETTLED,
and at the latest past ENOUGH."""


def next_mesh(model: Model, result: Result) -> Mesh | None:
    """Return the mesh that follows a finished level, or None if the run is over."""
    mesh, settings, estimate = model.mesh, result.settings, result.estimate
    budget = settings.max_vertices or MAX_VERTICES
    if _is_over(result):
        return None
    if settings.refine == "uniform":
        fine = refine(mesh)
        return fine if vertex_count(fine) <= budget else None
    if settings.marker == "balanced":
        indicators = balanced(model, *result.fields, estimate)
        marked = mark_sized(indicators, SHARE, lambda wanted: _balanced_size(wanted, result))
    else:
        first = estimate.eta1 > estimate.eta2
        indicators = estimate.eta1_squared if first else estimate.eta2_squared
        theta = settings.theta[0 if first else 1]
        marked = mark_sized(indicators, theta, lambda wanted: min(wanted, budget))
    return refine(mesh, marked) if anywhere(mesh.comm, marked.dat.data_ro) else None


def _is_over(result: Result) -> bool:
    settings, levels, last = result.settings, result.levels, result.levels[-1]
    if not settings.unlimited:
        return (
            len(levels) >= (settings.levels or MAX_LEVELS)
            or last.vertices >= FULL * (settings.max_vertices or MAX_VERTICES)
            or last.eta1**2 + last.eta2**2 <= (settings.tolerance or 0)
        )
    if (settings.refine, settings.marker) != ("adaptive", "balanced"):
        return len(levels) >= 6
    halves = [level for level in levels if 2 * level.vertices <= last.vertices]
    settled = bool(halves) and abs(halves[-1].objective / last.objective - 1) < SETTLED
    return last.vertices >= (FEW if settled else ENOUGH) or len(levels) >= MAX_LEVELS


def _balanced_size(wanted: int, result: Result) -> int:
    """Return the next vertex count. A budget is reached in equal ratios, and exactly."""
    settings, vertices = result.settings, result.levels[-1].vertices
    # Small steps place vertices best, but a large mesh takes too long to make for a small gain.
    growth = max(wanted / vertices, 1.15 if vertices < 20_000 else 1.5)
    if settings.max_vertices is None:
        return min(round(growth * vertices), MAX_VERTICES)
    ratio, left = (
        settings.max_vertices / vertices,
        (settings.levels or MAX_LEVELS) - len(result.levels),
    )
    steps = min(max(1, ceil(log(ratio, growth) - 0.2)), left)
    return round(vertices * ratio ** (1 / steps))
