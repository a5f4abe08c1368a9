"""Which shallow creases of an STL surface are edges of the part, and which are facets of a curve.

Netgen knows only one angle: every crease over it is an edge, and it meshes across all others.
"""

from dataclasses import dataclass

import numpy as np

from ...simplices.arrays import components, neighbours, welded
from ...simplices.fitting import unit_normals

EDGE_ANGLE = np.radians(30)
"""A crease that turns by more than this is always an edge. It is Netgen's default."""

COPLANAR = 1e-3
"""Triangles whose normals differ by less, in radians, belong to one flat."""

CHORD_ERROR = 1e-3
"""How far a program that writes STL lets facets be from a curve, as a share of the diagonal."""

EVEN = 0.05
"""The share by which the widths of two chords of one arc may differ."""


@dataclass(frozen=True, eq=False)
class Faces:
    """The `numbers` of each triangle's face, from 1, and the label of its flat in `flats`.

    `shallowest` is the angle of the least edge, in radians, if that is under `EDGE_ANGLE`.
    """

    numbers: np.ndarray
    flats: np.ndarray
    shallowest: float | None


def faces_of(corners: np.ndarray) -> Faces:
    """Divide a closed surface into faces, at its sharp creases and at those between true flats.

    Chords of width w that turn by θ are wθ/8 from their arc. A shallow crease is an edge if that is
    too far for a faceted curve, unless one of its flats is among three or more of the same width,
    as those of a coarse bore or fillet are, or both are single triangles, as on a free form.

    Faces are numbered by their first triangles, as Netgen does. Those that only a shallow edge
    sets apart come last, so that they do not move the numbers of the others.
    """
    points, triangles = welded(corners)
    pairs, normals = neighbours(triangles), unit_normals(corners)
    angles = np.arccos(np.clip(np.sum(np.multiply(*normals[pairs]), axis=1), -1, 1))
    count, flats = components(len(corners), pairs[:, angles < COPLANAR])
    smooth = angles < EDGE_ANGLE
    creases = np.flatnonzero(smooth & np.not_equal(*flats[pairs]))
    creases = creases[np.bincount(flats)[flats[pairs[:, creases]]].max(axis=0) > 1]

    sides, (first, second) = flats[pairs[:, creases]], triangles[pairs[:, creases]]
    ends = points[first[(first[:, :, None] == second[:, None]).any(axis=2)]].reshape(-1, 2, 3)
    widths = _widths(corners, flats, sides, ends)
    even = np.ptp(widths, axis=0) < EVEN * widths.max(axis=0)
    runs = components(count, sides[:, even])[1]
    chords = np.bincount(runs)[runs] > 2
    diagonal = np.linalg.norm(np.ptp(points, axis=0))
    coarse = widths.min(axis=0) * angles[creases] / 8 > CHORD_ERROR * diagonal
    edges = creases[coarse & ~chords[sides].any(axis=0)]

    leading = _first_triangles(len(corners), pairs[:, smooth])
    smooth[edges] = False
    firsts = _first_triangles(len(corners), pairs[:, smooth])
    numbers = 1 + np.unique(firsts + len(corners) * (firsts != leading), return_inverse=True)[1]
    return Faces(numbers, flats, float(angles[edges].min()) if len(edges) else None)


def _widths(
    corners: np.ndarray, flats: np.ndarray, sides: np.ndarray, ends: np.ndarray
) -> np.ndarray:
    """Return how far the flats on both `sides` of each crease reach from the line of its `ends`."""
    members = np.split(np.argsort(flats, kind="stable"), np.cumsum(np.bincount(flats)))
    along, widths = ends[:, 1] - ends[:, 0], np.zeros(sides.shape)
    for (side, crease), flat in np.ndenumerate(sides):
        offsets = corners[members[flat]] - ends[crease, 0]
        widths[side, crease] = np.linalg.norm(np.cross(offsets, along[crease]), axis=2).max()
    return widths / np.linalg.norm(along, axis=1)


def _first_triangles(count: int, pairs: np.ndarray) -> np.ndarray:
    """Return for each triangle the first of those to which the pairs join it."""
    labels = components(count, pairs)[1]
    return np.unique(labels, return_index=True)[1][labels]
