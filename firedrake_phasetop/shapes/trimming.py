"""A part with the true faces of its domain and its kept regions, in place of the mesh's chords.

Where the part lies on such a face, its points are moved past it, and the true shape cuts them off.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from ..errors import InputError, counted
from ..problem.manufacture import Manufacture
from ..simplices.arrays import area_vectors, compacted, longest_edges, spread_points
from ..simplices.fitting import unit_normals
from ..simplices.nearness import Neighbourhood
from ..simplices.normals import normals, unit
from . import solids
from .faceting import Faceted, faceted
from .marching import Boundary
from .overhangs import without_drips
from .part import Part, described
from .solids import Solid

TOUCHING, CLEAR = 5e-4, 1e-5
"""As shares of the diagonal: how near a kept region's face a point counts as on it, and how far it
is moved past the domain's at least."""

SLIVER = 1e-4
"""The share of the part under which a shell is what a cut has left over."""


@dataclass(frozen=True, eq=False)
class Trimmed:
    """A part with true faces, and the `exact` shapes that it was trimmed to, if it has any."""

    part: Part
    exact: Faceted | None = None


def trimmed(part: Part) -> Trimmed:
    """Return a part with its true faces. One that has them stays as it is.

    So does one whose true shapes cannot be had, but with a warning. Any other loses the checks of
    its rules, which were of another shape.
    """
    if part.domain is None:
        return Trimmed(as_cut(part))
    try:
        exact = faceted(part.domain, part.diagonal)
        return Trimmed(_to_faces(part, exact) if part.outer is None else part, exact)
    except (InputError, *solids.ERRORS) as error:
        warning = f"The part has the mesh's facets, not true faces, so holes may be tight: {error}"
        return Trimmed(as_cut(replace(part, warnings=(*dict.fromkeys([*part.warnings, warning]),))))


def whole(part: Part) -> Part:
    """Return the true shape of a part that fills its domain."""
    assert part.domain is not None
    try:
        boundary = solids.loose(*solids.arrays(faceted(part.domain, part.diagonal).whole))
    except (InputError, *solids.ERRORS):
        return trimmed(part).part
    return as_cut(replace(part, boundary=boundary))


def as_cut(part: Part) -> Part:
    """Return a part for which the mesh's facets are the true faces."""
    return replace(part, outer=~part.boundary.free) if part.outer is None else part


def _to_faces(part: Part, exact: Faceted) -> Part:
    if exact.solid is exact.void is None and _lies_on(part.boundary, exact.whole, part.diagonal):
        return as_cut(part)
    grown = _grown(part.boundary, exact, part.diagonal)
    boundary, outer = bounded(solids.common(grown, exact.whole), exact, part.diagonal)
    if part.build:
        bounds = np.array([boundary.points.min(axis=0), boundary.points.max(axis=0)])
        rules = Manufacture(build=part.build)
        boundary = without_drips(boundary, rules, bounds, TOUCHING * part.diagonal)
    found = described(boundary, part.thickness, part.units)
    if found.pieces > part.pieces:
        warning = (
            f"With its true holes, the part is in {counted(found.pieces, 'piece')}: a wall was"
            " thinner than the mesh could show. Keep it with [[solid]] near, or raise max_vertices."
        )
        part = replace(part, warnings=(*part.warnings, warning))
    part = replace(part, pieces=found.pieces, cavities=found.cavities, checks=())
    return replace(part, boundary=boundary, outer=outer)


def bounded(solid: Solid, exact: Faceted, diagonal: float) -> tuple[Boundary, np.ndarray]:
    """Return a solid's boundary, with no slivers, and which of its facets are on the domain's."""
    points, facets = solids.arrays(solid)
    boundary = solids.loose(points, facets)
    labels = boundary.shells()
    shells = np.bincount(labels, boundary.volumes())
    corners, step = points[facets], CLEAR * diagonal
    free = sides(corners, exact.room(), step).all(axis=0)
    drawn = (shells < 0) & (np.bincount(labels, free) == 0)  # A true hole stays, however small.
    kept = (drawn | (np.abs(shells) > SLIVER * shells.sum()))[labels]
    outer = ~free[kept]
    outer[outer] = ~sides(corners[kept][outer], exact.whole, step)[1]
    return replace(solids.loose(*compacted(points, facets[kept])), free=free[kept]), outer


def sides(corners: np.ndarray, solid: Solid, step: float) -> np.ndarray:
    """Return whether a solid is behind each facet, and whether it is before it."""
    middles, steps = corners.mean(axis=1), step * unit_normals(corners)
    return np.array([solids.contains(solid, middles + sign * steps) for sign in (-1, 1)])


def _lies_on(boundary: Boundary, whole: Solid, diagonal: float) -> bool:
    """Return whether a part has the domain's faces already, as that of a box has."""
    behind, before = sides(boundary.points[boundary.facets], whole, 1e-7 * diagonal)
    outside = solids.volume(solids.less(solids.solid(boundary), whole))
    return bool(
        behind.all() and not before[~boundary.free].any()
    ) and outside < 1e-9 * solids.volume(whole)


def _grown(boundary: Boundary, exact: Faceted, diagonal: float) -> Solid:
    """Return the part with its kept regions' true faces, and reaching past the domain's."""
    free, fixed, x = (
        boundary.facets[boundary.free],
        boundary.facets[~boundary.free],
        boundary.points,
    )
    outward, step = _mitred(x, fixed), TOUCHING * diagonal
    for region, sign in (exact.solid, -1), (exact.void, 1):
        if region is not None and len(free):
            into, within = sign * unit(normals(x, free)), x - 2 * step * outward
            on = solids.contains(region, within + step * into)
            on &= ~solids.contains(region, within - step * into)
            moved = _past(x, free, into * on[:, None], step, partial(solids.contains, region))
            x = x + _evened(x, moved - x, 6 * step)
    x = _past(x, fixed, outward, CLEAR * diagonal, lambda y: ~solids.contains(exact.whole, y))
    return exact.with_kept(solids.solid(replace(boundary, points=x)))


def _evened(x: np.ndarray, moves: np.ndarray, radius: float) -> np.ndarray:
    """Give points that are very near each other one move, or their facets would fold."""
    i, j = Neighbourhood(x).links(x, radius)
    near = csr_array((1 - np.linalg.norm(x[i] - x[j], axis=1) / radius, (i, j)))
    return near @ moves / near.sum(axis=1)[:, None]


def _mitred(x: np.ndarray, facets: np.ndarray) -> np.ndarray:
    """Return for each point the move that takes all its facets out by about 1."""
    n, d = unit(area_vectors(x[facets])), x.shape[1]
    sums, spreads = np.zeros_like(x), np.tile(0.05 * np.eye(d), (len(x), 1, 1))
    np.add.at(sums, facets, n[:, None])
    np.add.at(spreads, facets, (n[:, :, None] * n[:, None])[:, None])
    return np.linalg.solve(spreads, sums[..., None])[..., 0]


def _past(
    x: np.ndarray,
    facets: np.ndarray,
    directions: np.ndarray,
    least: float,
    is_past: Callable[[np.ndarray], np.ndarray],
) -> np.ndarray:
    """Move points until the facets that they fill are past a face, or by half such a facet."""
    facets = facets[directions.any(axis=1)[facets].all(axis=1)]
    amounts, weights = np.full(len(x), least), spread_points(facets.shape[1], 2)
    weights = np.vstack([weights, np.eye(facets.shape[1])])
    while len(facets):
        trial = (x + 0.6 * amounts[:, None] * directions)[facets]  # The rest is a margin.
        short = ~is_past((weights @ trial).reshape(-1, x.shape[1])).reshape(len(facets), -1)
        lowest = amounts[facets].min(axis=1)
        going = short.any(axis=1) & (lowest < longest_edges(x[facets]) / 4)
        facets = facets[going]
        np.maximum.at(amounts, facets, 2 * lowest[going, None])
    return x + amounts[:, None] * directions
