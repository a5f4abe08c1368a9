"""Smoothing that takes the cells' traces out of a boundary, and keeps its volume and its faces.

Each step moves a point towards the mean of its neighbours, less the normal part that those share.
So bumps go, while a strut or a hole keeps its girth. Where the free surface meets the domain's
boundary, that rim is smoothed as a curve, and slides on the boundary's facets.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import csc_array, csr_array, diags_array, eye_array

from ..simplices.arrays import MeshData, area_vectors, neighbours, sides_of
from .marching import Boundary

REACH = 0.8
"""No point moves by more than this share of the mesh edge that it comes from."""

FOLD, RETREAT, RETREATS = -0.8, 0.25, 30
"""Smoothing can fold a facet over its neighbour, which a mesher would refuse. While the cosine of
their normals is under the first, their corners go this share of the way back, so many times."""

SLIGHT = 5e-4
"""An error in volume that is not worth moving a point for."""


def normals(points: np.ndarray, facets: np.ndarray) -> np.ndarray:
    """Return the derivative of the enclosed volume by each point, as far as these facets go."""
    return _sharing(facets, len(points)) @ area_vectors(points.take(facets, axis=0))


def unit(vectors: np.ndarray) -> np.ndarray:
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    return vectors / np.maximum(lengths, 1e-300)[:, None]


def fair(
    rough: Boundary,
    mesh: MeshData,
    outside: np.ndarray,
    pinned: np.ndarray,
    volume: float,
    steps: int,
) -> Boundary:
    """Smooth a boundary but for its `pinned` points, and then give it a volume."""
    free, fixed, x = rough.facets[rough.free], rough.facets[~rough.free], rough.points
    on_free, on_fixed = (np.bincount(f.ravel(), minlength=len(x)) > 0 for f in (free, fixed))
    pinned = pinned & (_share_round(pinned, free) > 0.8)  # A lone one would make a dimple.
    inner = on_free & ~on_fixed & ~pinned
    rim = _rim(fixed, on_free)
    sliding, projectors = _sliding(x, fixed, on_free, pinned)
    edges = rough.facets if x.shape[1] == 2 else sides_of(rough.facets)
    edges = edges[~(on_free & on_fixed)[edges].all(axis=1)]
    links = np.concatenate([edges, edges[:, ::-1]])
    links = np.concatenate([links[~(on_free & on_fixed)[links[:, 0]]], rim, rim[:, ::-1]])
    mean = _averaging(links, len(x))
    across = unit(normals(x, fixed))[rim[:, 0]]
    limit, sharing = _limits(rough, mesh, outside, inner), _sharing(free, len(x))

    by_corner = np.ascontiguousarray(free.T)
    for _ in range(steps):
        n = unit(sharing @ area_vectors(x.T.take(by_corner, axis=1).T)) * ~on_fixed[:, None]
        if len(rim):
            outward = np.cross(x[rim[:, 1]] - x[rim[:, 0]], across)
            np.add.at(n, rim, outward[:, None])
            n[rim] = unit(n[rim.ravel()]).reshape(-1, 2, 3)
        pull = mean @ x - x
        shared = np.einsum("ij,ij->i", pull, n)
        for _ in range(4):
            shared = mean @ shared
        pull -= shared[:, None] * n
        move = pull * inner[:, None]
        move[sliding] = (projectors @ pull[sliding, :, None])[..., 0]
        x = limit(x + move)
    for _ in range(3 if inner.any() else 0):
        gradient = normals(x, rough.facets)
        direction = unit(gradient) * _fading(mean, inner)[:, None]
        missing = volume - replace(rough, points=x).volumes().sum()
        if abs(missing) < SLIGHT * volume or not direction.any():
            break
        x = limit(x + direction * missing / np.sum(direction * gradient))
    return replace(rough, points=_unfolded(x, rough, mean) if x.shape[1] == 3 else x)


def _unfolded(x: np.ndarray, rough: Boundary, mean: csr_array) -> np.ndarray:
    """Take folded facets back towards the rough surface, which never crosses itself."""
    facets, pairs = rough.facets, neighbours(rough.facets)

    def cosines(points: np.ndarray) -> np.ndarray:
        return np.einsum("ij,ij->i", *unit(area_vectors(points[facets]))[pairs])

    least = np.minimum(cosines(rough.points), FOLD) - 0.01
    for _ in range(RETREATS):
        folded = np.bincount(facets[pairs[:, cosines(x) < least]].ravel(), minlength=len(x)) > 0
        if not folded.any():
            break
        x = x + RETREAT * np.maximum(folded, mean @ folded)[:, None] * (rough.points - x)
    return x


def _sharing(facets: np.ndarray, count: int) -> csc_array:
    """Return the matrix that shares each facet's value out among its corners."""
    shares, starts = np.full(facets.size, 1 / facets.shape[1]), np.arange(len(facets) + 1)
    return csc_array((shares, facets.ravel(), facets.shape[1] * starts), (count, len(facets)))


def _averaging(links: np.ndarray, count: int) -> csr_array:
    """Return the matrix that goes most of the way to the mean of a point's neighbours."""
    graph = csr_array((np.ones(len(links)), tuple(links.T)), (count, count))
    degrees = graph.sum(axis=1)
    step = np.where(degrees > 2, 0.75, 0.5) * (degrees > 0)
    weights = diags_array(step / np.maximum(degrees, 1))
    return csr_array(eye_array(count) - diags_array(step) + weights @ graph)


def _share_round(flags: np.ndarray, facets: np.ndarray) -> np.ndarray:
    links = np.column_stack([facets.ravel(), np.roll(facets, 1, axis=1).ravel()])
    mean, shares = _averaging(np.vstack([links, links[:, ::-1]]), len(flags)), flags.astype(float)
    for _ in range(8):
        shares = mean @ shares
    return shares


def _fading(mean: csr_array, inner: np.ndarray) -> np.ndarray:
    """Return 1 on the inner points, but less near the others."""
    return inner * (mean @ (inner * (mean @ inner)))


def _rim(fixed: np.ndarray, on_free: np.ndarray) -> np.ndarray:
    """Return the directed edges of the fixed triangles that the free surface shares."""
    if fixed.shape[1] == 2:
        return fixed[:0]
    edges = np.column_stack([fixed.ravel(), np.roll(fixed, -1, axis=1).ravel()])
    return edges[on_free[edges].all(axis=1)]


def _sliding(
    x: np.ndarray, fixed: np.ndarray, on_free: np.ndarray, pinned: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return the points of the rim and next to it, and how each may move on all its facets."""
    n, spread = unit(area_vectors(x[fixed])), np.zeros((len(x), x.shape[1], x.shape[1]))
    np.add.at(spread, fixed, (n[:, :, None] * n[:, None])[:, None])
    rows = np.unique(fixed[on_free[fixed].any(axis=1) & (x.shape[1] == 3)])
    rows = rows[~pinned[rows]]
    values, vectors = np.linalg.eigh(spread[rows])
    vectors = vectors * (values < 1e-9)[:, None]
    return rows, vectors @ vectors.swapaxes(1, 2)


def _limits(
    rough: Boundary, mesh: MeshData, outside: np.ndarray, inner: np.ndarray
) -> Callable[[np.ndarray], np.ndarray]:
    """Return what keeps points near where they began, and inside the domain."""
    start, spans = rough.points, mesh.points[rough.ends]
    lengths = np.linalg.norm(spans[:, 1] - spans[:, 0], axis=1)
    longest = np.zeros(len(mesh.points))
    np.maximum.at(longest, rough.ends[:, 0], lengths)
    reach = REACH * np.where(lengths > 0, lengths, longest[rough.ends[:, 0]] / 2)
    walls = unit(normals(mesh.points, outside))[rough.ends]
    rows, side = np.nonzero(walls.any(axis=2) & inner[:, None])
    wall = walls[rows, side]
    room = 0.7 * np.abs(np.sum((spans[rows, side] - start[rows]) * wall, axis=1))

    def limit(x: np.ndarray) -> np.ndarray:
        moves = x - start
        moves[rows] -= np.maximum(np.sum(moves[rows] * wall, axis=1) - room, 0)[:, None] * wall
        sizes = np.sqrt(np.einsum("ij,ij->i", moves, moves))
        return start + moves * (reach / np.maximum(sizes, reach + 1e-300))[:, None]

    return limit
