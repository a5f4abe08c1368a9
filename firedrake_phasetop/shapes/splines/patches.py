"""Quartic Bézier patches that meet with no crease, fitted to a field by least squares.

Each edge of a triangulation gets the patch between its ends and its two triangles' middles. Where
n patches meet, each is given 360°/n, so the conditions for one tangent plane along every edge are
linear, and the same for x, y and z (Peters, "Geometric continuity", 2002).
"""

from dataclasses import dataclass
from math import comb

import numpy as np
from scipy.sparse import csr_array, eye_array, kron
from scipy.sparse.linalg import splu

from ...simplices.mending import self_crossings
from ...simplices.normals import unit
from .field import Depth

DEGREE = 4
SIDE = DEGREE + 1

CREASE, BENDING, OUTSIDE = 1e3, 3e-4, 0.1
"""Weights, over that of the distance from the free surface: of a crease, of bending, and of the
distance where the surface is cut away."""


@dataclass(frozen=True, eq=False)
class Patches:
    """Control points, and the numbers of each patch's, as (patches, u, v). u × v is outward."""

    points: np.ndarray
    nets: np.ndarray

    def sample(self, steps: np.ndarray, du: int = 0, dv: int = 0) -> np.ndarray:
        """Return each patch's points on a grid of parameters, or their derivatives."""
        u, v = bernstein(steps, du), bernstein(steps, dv)
        return np.einsum("ai,bj,pijd->pabd", u, v, self.points[self.nets], optimize=True)

    def normals(self, steps: np.ndarray) -> np.ndarray:
        normals = np.cross(self.sample(steps, du=1), self.sample(steps, dv=1))
        return unit(normals.reshape(-1, 3)).reshape(normals.shape)

    def folded(self) -> np.ndarray:
        """Return which patches turn by over 70° within a sixth of their width."""
        n = self.normals(np.linspace(0, 1, 7))
        cosines = np.sum(n[:, 1:] * n[:, :-1], axis=3), np.sum(n[:, :, 1:] * n[:, :, :-1], axis=3)
        return np.minimum(*(each.min(axis=(1, 2)) for each in cosines)) < 0.34

    def sags(self) -> np.ndarray:
        """Return how far each patch is from the chords of a mesh that halves its edges."""
        x, n = self.sample(np.linspace(0, 1, 5)), self.normals(np.array([0.25, 0.75]))
        rising, falling = (
            x[:, :-2:2, :-2:2] + x[:, 2::2, 2::2],
            x[:, :-2:2, 2::2] + x[:, 2::2, :-2:2],
        )
        heights = np.sum((x[:, 1::2, 1::2] - np.array([rising, falling]) / 2) * n, axis=-1)
        return np.abs(heights).max(axis=(0, 2, 3))

    def crossings(self) -> np.ndarray:
        """Return the places where the chords of such a mesh cross each other."""
        x, triangles = self.triangles(stride=2)
        return x[triangles[self_crossings(x, triangles)]].mean(axis=1)

    def triangles(self, stride: int = 1) -> tuple[np.ndarray, np.ndarray]:
        """Return a closed surface with a point for each control point, or for every second."""
        points = np.empty_like(self.points)
        points[self.nets] = self.sample(np.linspace(0, 1, SIDE))
        nets, count = self.nets[:, ::stride, ::stride], DEGREE // stride
        a, b, c, d = (nets[:, i : i + count, j : j + count] for i, j in CORNERS)
        return points, np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)


CORNERS = (0, 0), (1, 0), (1, 1), (0, 1)


def bernstein(t: np.ndarray, derivative: int = 0, degree: int = DEGREE) -> np.ndarray:
    """Return the basis at parameters, as (parameters, degree + 1)."""
    if derivative:
        lower = np.pad(bernstein(t, derivative - 1, degree - 1), ((0, 0), (1, 1)))
        return -degree * np.diff(lower, axis=1)
    powers = np.arange(degree + 1)
    factors = [comb(degree, i) for i in powers]
    return factors * t[:, None] ** powers * (1 - t[:, None]) ** powers[::-1]


class PatchFit:
    """The least-squares problem of the patches on a closed triangulation of where a field is 0."""

    def __init__(self, points: np.ndarray, triangles: np.ndarray, field: Depth) -> None:
        quads = _rhombi(triangles, len(points))
        corners = np.vstack([points, field.projected(points[triangles].mean(axis=1))])[quads]
        nets, steps = _nets(quads), (np.arange(SIDE + 1) + 0.5) / (SIDE + 1)
        linear = bernstein(steps, degree=1)
        bilinear = np.kron(linear, linear)[:, [0, 2, 3, 1]]
        x = (bilinear @ corners).reshape(-1, 3)

        spread = csr_array((np.ones(nets.size), (np.arange(nets.size), nets.ravel())))

        def each(du: int, dv: int) -> csr_array:
            local = np.kron(bernstein(steps, du), bernstein(steps, dv))
            return csr_array(kron(eye_array(len(nets)), local, "csr") @ spread)

        values, creases = each(0, 0), _creases(quads, nets)
        weights = OUTSIDE + (1 - OUTSIDE) * np.clip(2 - field.beyond(x), 0, 1)
        pull = csr_array(values.T * weights)
        bending = sum(k * a.T @ a for k, a in ((1, each(2, 0)), (2, each(1, 1)), (1, each(0, 2))))
        matrix = pull @ values + CREASE * creases.T @ creases + BENDING * bending
        options = {"SymmetricMode": True}
        self._solver = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
        self._nets, self._values, self._pull = nets, values, pull
        self._middle = points.mean(axis=0)  # Far from the origin, round-off would swamp the fit.
        self._control = self._nearest(x)

    def onto(self, field: Depth, rounds: int = 12) -> Patches:
        """Fit the patches to their own projections on where a field is 0, from the last fit on."""
        for _ in range(rounds):
            self._control = self._nearest(field.projected(self._values @ self._control))
        return Patches(self._control, self._nets)

    def _nearest(self, targets: np.ndarray) -> np.ndarray:
        return self._solver.solve(self._pull @ (targets - self._middle)) + self._middle


def _opposites(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return for each directed edge of a closed surface the one that runs the other way."""
    count = int(starts.max()) + 1
    order = np.argsort(keys := starts.astype(np.int64) * count + ends)
    return order[np.searchsorted(keys, ends.astype(np.int64) * count + starts, sorter=order)]


def _rhombi(triangles: np.ndarray, count: int) -> np.ndarray:
    """Return a quadrilateral for each edge. The triangles' middles are numbered from `count`."""
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    left, right = count + np.arange(len(starts)) // 3, count + _opposites(starts, ends) // 3
    return np.column_stack([starts, right, ends, left])[starts < ends]


def _turned(nets: np.ndarray) -> np.ndarray:
    """Return a net for each side of each patch, in which that side runs along [:, 0]."""
    turns = [np.rot90(nets, -k, axes=(1, 2)) for k in range(4)]
    return np.stack(turns, axis=1).reshape(-1, SIDE, SIDE)


def _nets(quads: np.ndarray) -> np.ndarray:
    """Number the control points, so that neighbours share those of their edge."""
    starts, ends = quads.ravel(), np.roll(quads, -1, axis=1).ravel()
    own = np.arange(len(quads) * SIDE**2).reshape(-1, SIDE, SIDE)
    sides, numbers = _turned(own)[:, :, 0], own.ravel() + quads.max() + 1
    numbers[sides] = np.minimum(numbers[sides], numbers[sides[_opposites(starts, ends), ::-1]])
    numbers[sides[:, 0]] = starts
    return np.unique(numbers, return_inverse=True)[1].reshape(own.shape)


def _creases(quads: np.ndarray, nets: np.ndarray) -> csr_array:
    """Return the matrix of S_v + T_v − α S_u at points of each edge between patches S and T."""
    starts, ends = quads.ravel(), np.roll(quads, -1, axis=1).ravel()
    turned, once, t = _turned(nets), starts < ends, np.linspace(0, 1, SIDE)
    left, right = turned[once], turned[_opposites(starts, ends)[once], ::-1]
    cosines = 2 * np.cos(2 * np.pi / np.bincount(starts))
    alpha = np.outer(cosines[starts[once]], 1 - t) - np.outer(cosines[ends[once]], t)
    across = np.broadcast_to(DEGREE * bernstein(t), (*alpha.shape, SIDE))
    along = -2 * across - alpha[..., None] * bernstein(t, 1)
    entries = np.concatenate([across, across, along], axis=2)
    columns = np.concatenate([left[:, :, 1], right[:, :, 1], left[:, :, 0]], axis=1)
    columns = np.broadcast_to(columns[:, None], entries.shape)
    rows = np.repeat(np.arange(alpha.size), 3 * SIDE)
    return csr_array((entries.ravel(), (rows, columns.ravel())), (alpha.size, nets.max() + 1))
