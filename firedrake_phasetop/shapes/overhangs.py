"""What of a part's surface could not be printed. `bounds` are the domain's two corners."""

from dataclasses import replace

import numpy as np

from ..problem.manufacture import Manufacture
from ..simplices.arrays import area_vectors, point_pieces, sides_of
from ..simplices.normals import normals, unit
from .marching import Boundary

TOLERANCE = 2.0
"""By how many degrees a facet may pass the limit before it counts."""

LEVEL = 1e-6
"""Heights count as equal within this share of the domain's size."""

LIFTS = 20
"""The most rounds in which drips are lifted. Each may leave a neighbour hanging."""


def overhanging(corners: np.ndarray, rules: Manufacture, bounds: np.ndarray) -> np.ndarray:
    """Flag the facets that face the plate at too low an angle, and are not on it."""
    up, limit = rules.up(bounds.shape[1]), np.cos(np.radians(rules.angle - TOLERANCE))
    raised = _heights(corners, up, bounds).max(axis=1) > LEVEL
    return raised & (-unit(area_vectors(corners)) @ up > limit)


def hanging(boundary: Boundary, rules: Manufacture, bounds: np.ndarray) -> np.ndarray:
    """Label the points by the level patch at which a layer would begin in the air, or with −1."""
    up, edges = rules.up(bounds.shape[1]), _edges(boundary)
    heights = _heights(boundary.points, up, bounds)
    rises = heights[edges[:, 1]] - heights[edges[:, 0]]
    count, patches = point_pieces(len(heights), edges[np.abs(rises) <= LEVEL])
    lowest = np.bincount(patches, normals(boundary.points, boundary.facets) @ up, count) < 0
    lowest[patches[edges[rises < -LEVEL, 0]]] = lowest[patches[heights <= LEVEL]] = False
    return np.where(lowest[patches], patches, -1)


def without_drips(
    boundary: Boundary, rules: Manufacture, bounds: np.ndarray, most: float
) -> Boundary:
    """Lift each point that hangs under its neighbours by a little at `most`, as a cut leaves."""
    up, edges = rules.up(bounds.shape[1]), _edges(boundary)
    points, clear = boundary.points.copy(), 3 * LEVEL * np.ptp(bounds, axis=0).max()
    for _ in range(LIFTS):
        patches = hanging(replace(boundary, points=points), rules, bounds)
        heights, rim = points @ up, edges[(patches[edges] >= 0) @ [1, 2] == 1]
        lowest = np.full(patches.max() + 2, np.inf)
        np.minimum.at(lowest, patches[rim[:, 0]], heights[rim[:, 1]])
        lifts = lowest[patches] + clear - heights
        near = lifts + (points - boundary.points) @ up < most
        if not near.any():
            break
        points[near] += lifts[near, None] * up
    return replace(boundary, points=points)


def _edges(boundary: Boundary) -> np.ndarray:
    """Return each edge both ways round."""
    edges = boundary.facets if boundary.facets.shape[1] == 2 else sides_of(boundary.facets)
    return np.concatenate([edges, edges[:, ::-1]])


def _heights(points: np.ndarray, up: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    return (points @ up - (bounds @ up).min()) / np.ptp(bounds, axis=0).max()
