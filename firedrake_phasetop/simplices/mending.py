"""Slivers and crossings in a closed surface of triangles, and their removal. Needs no Firedrake."""

from itertools import permutations

import numpy as np
from scipy.sparse import csr_array

from .arrays import area_vectors, compacted, first_listings, longest_edges, sides_of, signed_volumes
from .fitting import unit_normals
from .nearness import Neighbourhood, closest

SLIVER = 0.04
"""A triangle is a sliver if its area is under this share of the square of its longest edge."""

PASSES = 12

FLAT = np.cos(np.radians(5))
"""A tetrahedron whose outer sides meet at less than this angle has next to no volume."""


def mended(points: np.ndarray, triangles: np.ndarray, tolerance: float) -> tuple[np.ndarray, ...]:
    """Collapse an edge of each sliver and of each triangle that crosses another, pass by pass.

    A collapse for a crossing may move the surface by the `tolerance`, and further in each pass. One
    for a sliver may hardly move it, since that may be the edge of a thin fin. Return the points,
    the triangles, and which of them still cross.
    """
    crossing = self_crossings(points, triangles)
    for step in range(PASSES):
        slivers = (_qualities(points[triangles]) < SLIVER) & (step < PASSES / 3)
        if not len(bad := np.flatnonzero(crossing | slivers)):
            break
        allowed = tolerance * np.where(crossing[bad], 1 + step / 2, 1 / 8)
        triangles, changed = _collapsed(points, triangles, bad, allowed, crossing[bad])
        crossing = self_crossings(points, triangles, changed[triangles].any(axis=1))
    return *compacted(points, triangles), crossing


def peeled(points: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Return tetrahedra without those that lie flat on their boundary, with several sides on it.

    A vertex on the edge between those sides would belong to no cell with any volume, and its stress
    would be noise. Without the cell, the surface only has another diagonal.
    """
    while True:
        first = first_listings(sides_of(cells))
        outer = (np.bincount(first)[first] == 1).reshape(-1, len(cells)).T
        rows = np.flatnonzero(outer.sum(axis=1) > 1)
        order = np.argsort(outer[rows], axis=1, kind="stable")  # The edge's ends come first.
        corners = points[np.take_along_axis(cells[rows], order, axis=1)]
        one, other = (unit_normals(corners[:, side]) for side in ([0, 1, 2], [1, 0, 3]))
        if not len(rows := rows[np.sum(one * other, axis=1) > FLAT]):
            return cells
        cells = np.delete(cells, rows, axis=0)


def _collapsed(
    points: np.ndarray,
    triangles: np.ndarray,
    bad: np.ndarray,
    allowed: np.ndarray,
    forced: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Make the best collapse in each bad triangle, and flag the vertices round them all.

    Unless it is `forced`, a collapse must make the worst triangle there better.
    """
    rows = np.repeat(np.arange(len(triangles)), 3)
    stars = csr_array((np.ones(len(rows)), (triangles.ravel(), rows)), (len(points), len(rows)))
    fans, moved = np.split(stars.indices, stars.indptr[1:-1]), np.arange(len(points))
    changed = np.zeros(len(points), bool)
    for corners, most, must in zip(triangles[bad], allowed, forced):
        options = []
        for gone, kept in permutations(corners[~changed[corners]], 2):
            fan = triangles[fans[gone]]
            if len(np.intersect1d(fan, triangles[fans[kept]])) == 4 and len(fan) > 2:  # No pinch.
                gap, before, after = _outcome(points, fan, gone, kept)
                if gap < most and (after > before or (must and after > 0)):
                    options.append((gap / most - min(after / SLIVER, 2), gone, kept))
        if options:
            _, gone, kept = min(options)
            moved[gone], changed[triangles[fans[gone]]] = kept, True
    changed[triangles[bad]] = True
    triangles = moved[triangles]
    return triangles[np.diff(np.sort(triangles), axis=1).all(axis=1)], changed


def _outcome(
    points: np.ndarray, fan: np.ndarray, gone: int, kept: int
) -> tuple[float, float, float]:
    """Return how far a collapse moves the surface, and the worst quality before and after it."""
    rest = fan[~(fan == kept).any(axis=1)]
    old, new = points[rest], points[np.where(rest == gone, kept, rest)]
    place = np.tile(points[gone], (len(new), 1))
    gap = np.linalg.norm(closest(place, new) - place, axis=1).min()
    turned = (np.sum(area_vectors(old) * area_vectors(new), 1) < 0) & (_qualities(old) > SLIVER)
    return gap, _qualities(points[fan]).min(), -1 if turned.any() else _qualities(new).min()


def _qualities(corners: np.ndarray) -> np.ndarray:
    return np.linalg.norm(area_vectors(corners), axis=1) / longest_edges(corners).clip(1e-150) ** 2


def self_crossings(
    points: np.ndarray, triangles: np.ndarray, suspects: np.ndarray | None = None
) -> np.ndarray:
    """Flag the triangles that pierce another, or are pierced, or lie folded onto a neighbour.

    If there are flags of `suspects`, no two of the other triangles are compared.
    """
    corners = points[triangles]
    middles = corners.mean(axis=1)
    radii = np.linalg.norm(corners - middles[:, None], axis=2).max(axis=1)
    if suspects is None:
        near = Neighbourhood(middles).within(middles, 2 * radii)
        i, j = np.repeat(np.arange(len(near)), [*map(len, near)]), np.concatenate(near).astype(int)
        chosen = radii[j] <= radii[i]
    else:
        i, j = Neighbourhood(middles).links(middles[suspects], 2 * radii.max())
        i = np.flatnonzero(suspects)[i]
        chosen = np.linalg.norm(middles[i] - middles[j], axis=1) < radii[i] + radii[j]
    i, j = i[chosen & (i != j)], j[chosen & (i != j)]
    lower, upper = corners.min(axis=1), corners.max(axis=1)
    chosen = np.all((lower[i] <= upper[j]) & (lower[j] <= upper[i]), axis=1)
    i, j = i[chosen], j[chosen]
    shared = triangles[i][:, :, None] == triangles[j][:, None]
    bad = _pierces(corners[i], corners[j], shared.any(axis=2))
    bad |= _pierces(corners[j], corners[i], shared.any(axis=1))
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-300)
    bad |= (shared.sum(axis=(1, 2)) == 2) & (np.sum(normals[i] * normals[j], axis=1) < -0.9995)
    flags = np.zeros(len(triangles), bool)
    flags[i[bad]] = flags[j[bad]] = True
    return flags


def _pierces(first: np.ndarray, second: np.ndarray, shared: np.ndarray) -> np.ndarray:
    """Return whether an edge of each first triangle, with no `shared` end, passes the second."""
    least = 1e-10 * np.ptp(second, axis=1).max(axis=1) ** 3
    heights = np.array([_volumes(*second.swapaxes(0, 1), first[:, k]) for k in range(3)])
    sides, found = np.sign(heights) * (np.abs(heights) > least), np.zeros(len(first), bool)
    for a, b in (0, 1), (1, 2), (2, 0):
        rows = np.flatnonzero((sides[a] * sides[b] < 0) & ~shared[:, a] & ~shared[:, b])
        edge, rim = (first[rows, a], first[rows, b]), second[rows]
        turns = np.array([_volumes(*edge, rim[:, k - 1], rim[:, k]) for k in range(3)])
        found[rows] |= np.all(turns >= 0, axis=0) | np.all(turns <= 0, axis=0)
    return found


def _volumes(*corners: np.ndarray) -> np.ndarray:
    return signed_volumes(np.stack(corners, axis=1))
