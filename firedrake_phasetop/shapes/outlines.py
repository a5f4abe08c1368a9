"""A flat part's closed outlines, with no more points than a tolerance needs."""

import numpy as np
import shapely

from ..simplices.arrays import welded
from .marching import Boundary

TOLERANCE = 1e-4
"""How far an outline may stray, as a share of the part's diagonal."""

CORNER = np.radians(35)
"""An outline that turns by more at one point has a corner there."""


def loops(boundary: Boundary) -> list[np.ndarray]:
    """Return each loop's points in order: anticlockwise outside, and clockwise round holes."""
    following, found = dict(boundary.facets.tolist()), []
    while following:
        loop = [next(iter(following))]
        while (point := following.pop(loop[-1], loop[0])) != loop[0]:
            loop.append(point)
        found.append(np.array(loop))
    return found


def rings(boundary: Boundary) -> list[shapely.LinearRing]:
    return [shapely.LinearRing(boundary.points[loop]) for loop in loops(boundary)]


def stretches(boundary: Boundary) -> list[list[np.ndarray]]:
    """Return each loop as the points of its smooth stretches, each with both its ends.

    A stretch ends at a corner, where it leaves the domain's boundary, and where it stops being
    straight.
    """
    free = np.zeros(len(boundary.points), bool)
    free[boundary.facets[boundary.free, 0]] = True
    found = []
    for loop in loops(boundary):
        x = boundary.points[loop]
        steps = (np.roll(x, -1, axis=0) - x) @ (1, 1j)
        turns = np.abs(np.angle(steps / np.roll(steps, 1)))
        lengths, straight = np.abs(steps), turns < 1e-7
        runs = np.cumsum(~straight) % max(np.sum(~straight), 1)
        long = np.bincount(runs, lengths)[runs]
        uneven = np.maximum(long / np.roll(long, 1), np.roll(long, 1) / long) > 6
        ends = (turns > CORNER) | (free[loop] != np.roll(free[loop], 1)) | (uneven & ~free[loop])
        kept = ~straight | ends
        x, at = x[kept], np.flatnonzero(ends[kept]) if ends.any() else np.zeros(1, int)
        found.append(
            [x[np.arange(a, b + 1) % len(x)] for a, b in zip(at, [*at[1:], at[0] + len(x)])]
        )
    return found


def polygons(boundary: Boundary) -> list[shapely.Polygon]:
    """Return the pieces, simplified. Their loops are oriented as `loops` are."""
    tolerance = TOLERANCE * np.linalg.norm(np.ptp(boundary.points, axis=0))
    whole = assembled(rings(boundary))
    while True:
        lines = [[shapely.LineString(x) for x in loop] for loop in stretches(boundary)]
        simple = shapely.multilinestrings([line for loop in lines for line in loop])
        parts = iter(simple.simplify(tolerance).geoms)
        joined = [np.vstack([next(parts).coords[:-1] for _ in loop]) for loop in lines]
        found = assembled([shapely.LinearRing(_spaced(x, tolerance / 4)) for x in joined])
        if abs(shapely.area(found).sum() / shapely.area(whole).sum() - 1) < 0.003:
            return found
        tolerance /= 4


def _spaced(loop: np.ndarray, least: float) -> np.ndarray:
    """Drop the edges that are so short that a mesher would fail on them.

    The end that stays is that of the longer neighbour, so a face of the domain does not tilt.
    """
    lengths = np.linalg.norm(np.roll(loop, -1, axis=0) - loop, axis=1)
    short, onward = lengths <= least, np.roll(lengths, -1) > np.roll(lengths, 1)
    kept = ~((short & onward) | np.roll(short & ~onward, 1))
    return loop[kept] if kept.sum() >= 3 else loop


def assembled(found: list[shapely.LinearRing]) -> list[shapely.Polygon]:
    """Give each hole to the smallest outer loop round it."""
    outer = sorted((shapely.Polygon(ring) for ring in found if ring.is_ccw), key=shapely.area)
    holes: list[list[shapely.LinearRing]] = [[] for _ in outer]
    for ring in (ring for ring in found if not ring.is_ccw):
        holes[np.argmax(shapely.intersects_xy(outer, *ring.coords[0]))].append(ring)
    return [shapely.Polygon(piece.exterior, own) for piece, own in zip(outer, holes)]


def prism(pieces: list[shapely.Polygon], height: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the points and the outward triangles of the pieces, extruded from z = 0."""
    faces = shapely.orient_polygons(
        shapely.get_parts(shapely.constrained_delaunay_triangles(pieces))
    )
    points, face = welded(shapely.get_coordinates(faces).reshape(-1, 4, 2)[:, :3])
    n, start, end = len(points), face.ravel(), np.roll(face, -1, axis=1).ravel()
    lone = ~np.isin(start * n + end, end * n + start)
    a, b = start[lone], end[lone]
    walls = np.column_stack([a, b, b + n, a, b + n, a + n]).reshape(-1, 3)
    points = np.pad(points, ((0, 0), (0, 1)))
    return np.vstack([points, points + (0, 0, height)]), np.vstack([face[:, ::-1], face + n, walls])
