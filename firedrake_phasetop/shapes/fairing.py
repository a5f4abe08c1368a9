"""Smoothing that takes the cells' traces out of a boundary, and keeps its volume and its faces.

Each step moves a point towards the mean of its neighbours, less the normal part that those share.
So bumps go, while a strut or a hole keeps its girth. Where the free surface meets the domain's
boundary, that rim is smoothed as a curve, and slides on the boundary's facets.

Every rank has the whole boundary, and moves an even share of its points.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from mpi4py import MPI
from scipy.sparse import csr_array, diags_array, eye_array

from ..mesh.halo import Halo
from ..parallel import all_rows, anywhere, even_share, total
from ..simplices.arrays import area_vectors, neighbours, sides_of
from ..simplices.normals import normals, sharing, unit
from .marching import Boundary, skin
from .subdomain import Subdomain

REACH = 0.8
"""No point moves by more than this share of the mesh edge that it comes from."""

FOLD, RETREAT, RETREATS = -0.8, 0.25, 30
"""Smoothing can fold a facet over its neighbour, which a mesher would refuse. While the cosine of
their normals is under the first, their corners go this share of the way back, so many times."""

SLIGHT = 5e-4
"""An error in volume that is not worth moving a point for."""

RINGS = 12
"""Nothing that is done to a point in one step depends on points more edges away."""


@dataclass(frozen=True, eq=False)
class Leeway:
    """How each point may move: not if `pinned`, and no farther than its `reach`.

    Each end of its mesh edge may lie on the domain's boundary. That then has a normal in `walls`,
    along which the point has so much `room`.
    """

    pinned: np.ndarray
    reach: np.ndarray
    walls: np.ndarray
    room: np.ndarray


def leeway(piece: Boundary, domain: Subdomain, pinned: np.ndarray) -> Leeway:
    """Keep a piece's points near where they are, and inside the domain. Collective."""
    mesh, spans = domain.mesh, domain.mesh.points[piece.ends]
    lengths, longest = np.linalg.norm(spans[:, 1] - spans[:, 0], axis=1), np.zeros(len(mesh.points))
    np.maximum.at(longest, piece.ends[:, 0], lengths)
    longest = domain.halo.reduced(np.maximum, longest)
    reach = REACH * np.where(lengths > 0, lengths, longest[piece.ends[:, 0]] / 2)
    walls = unit(domain.halo.reduced(np.add, normals(mesh.points, skin(mesh))))[piece.ends]
    room = 0.7 * np.abs(np.sum((spans - piece.points[:, None]) * walls, axis=2))
    return Leeway(pinned, reach, walls, room)


def fair(comm: MPI.Comm, rough: Boundary, allowed: Leeway, volume: float, steps: int) -> Boundary:
    """Smooth a boundary, and then give it a volume. Collective."""
    patch, halo = _patch(comm, rough)
    allowed = Leeway(*(values[halo.numbers] for values in vars(allowed).values()))
    x = _faired(patch, halo, allowed, volume, steps, origin=rough.points[0])
    return replace(rough, points=all_rows(comm, x[: halo.own]))


def _patch(comm: MPI.Comm, whole: Boundary) -> tuple[Boundary, Halo]:
    """Return a rank's points, with RINGS of facets round them. Near points have near numbers."""
    own, near = (
        np.array(even_share(comm, len(whole.points)), int),
        np.zeros(len(whole.points), bool),
    )
    near[own], rows = True, np.ones(len(whole.facets), bool)
    for _ in range(RINGS if comm.size > 1 else 0):
        rows = near[whole.facets.T].any(axis=0)
        near[whole.facets[rows]] = True
    near[own] = False
    numbers, places = np.append(own, np.flatnonzero(near)), np.zeros(len(near), int)
    places[numbers] = np.arange(len(numbers))
    points, ends, shares = (a[numbers] for a in (whole.points, whole.ends, whole.shares))
    patch = Boundary(points, places[whole.facets[rows]], whole.free[rows], ends, shares)
    return patch, Halo(comm, len(own), numbers)


def _faired(
    rough: Boundary, halo: Halo, allowed: Leeway, volume: float, steps: int, origin: np.ndarray
) -> np.ndarray:
    comm, own = halo.comm, slice(halo.own)
    free, fixed, x = rough.facets[rough.free], rough.facets[~rough.free], rough.points
    on_free, on_fixed = (np.bincount(f.ravel(), minlength=len(x)) > 0 for f in (free, fixed))
    pinned = allowed.pinned & (_share_round(allowed.pinned, free) > 0.8)  # A lone one would dimple.
    inner = on_free & ~on_fixed & ~pinned
    rim = _rim(fixed, on_free)
    sliding, projectors = _sliding(x, fixed, on_free, pinned)
    edges = rough.facets if x.shape[1] == 2 else sides_of(rough.facets)
    edges = edges[~(on_free & on_fixed)[edges].all(axis=1)]
    links = np.concatenate([edges, edges[:, ::-1]])
    links = np.concatenate([links[~(on_free & on_fixed)[links[:, 0]]], rim, rim[:, ::-1]])
    mean = _averaging(links, len(x))
    across = unit(normals(x, fixed))[rim[:, 0]]
    limit, to_corners = _limits(x, allowed, inner), sharing(free, len(x))

    by_corner = np.ascontiguousarray(free.T)
    for _ in range(steps):
        n = unit(to_corners @ area_vectors(x.T.take(by_corner, axis=1).T)) * ~on_fixed[:, None]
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
        x = halo.updated(limit(x + move))
    for _ in range(3 if anywhere(comm, inner[own]) else 0):
        gradient = normals(x, rough.facets)
        direction = unit(gradient) * _fading(mean, inner)[:, None]
        missing = volume - total(comm, ((x - origin) * gradient)[own]) / x.shape[1]
        if abs(missing) < SLIGHT * volume or not anywhere(comm, direction[own]):
            break
        x = halo.updated(limit(x + direction * missing / total(comm, (direction * gradient)[own])))
    return _unfolded(x, rough, halo, mean) if x.shape[1] == 3 else x


def _unfolded(x: np.ndarray, rough: Boundary, halo: Halo, mean: csr_array) -> np.ndarray:
    """Take folded facets back towards the rough surface, which never crosses itself."""
    facets, pairs = rough.facets, neighbours(rough.facets)

    def cosines(points: np.ndarray) -> np.ndarray:
        return np.einsum("ij,ij->i", *unit(area_vectors(points[facets]))[pairs])

    least = np.minimum(cosines(rough.points), FOLD) - 0.01
    for _ in range(RETREATS):
        folded = np.bincount(facets[pairs[:, cosines(x) < least]].ravel(), minlength=len(x)) > 0
        if not anywhere(halo.comm, folded[: halo.own]):
            break
        x = x + RETREAT * np.maximum(folded, mean @ folded)[:, None] * (rough.points - x)
        x = halo.updated(x)
    return x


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
    start: np.ndarray, allowed: Leeway, inner: np.ndarray
) -> Callable[[np.ndarray], np.ndarray]:
    """Return what takes points back to where they are allowed."""
    rows, side = np.nonzero(allowed.walls.any(axis=2) & inner[:, None])
    wall, room, reach = allowed.walls[rows, side], allowed.room[rows, side], allowed.reach

    def limit(x: np.ndarray) -> np.ndarray:
        moves = x - start
        moves[rows] -= np.maximum(np.sum(moves[rows] * wall, axis=1) - room, 0)[:, None] * wall
        sizes = np.sqrt(np.einsum("ij,ij->i", moves, moves))
        return start + moves * (reach / np.maximum(sizes, reach + 1e-300))[:, None]

    return limit
