"""Curved simplices, whose edges are parabolas. Needs no Firedrake.

Their nodes are the corners, and then the middles of the edges in FIAT's order.
"""

from itertools import combinations

import numpy as np

from .arrays import gauss, signed_volumes


def edges(corners: int) -> np.ndarray:
    """Return the two corners of each edge."""
    return np.array([*combinations(range(corners), 2)][::-1])


def places(corners: int) -> np.ndarray:
    """Return the nodes' barycentric coordinates."""
    return np.vstack([np.eye(corners), np.eye(corners)[edges(corners)].mean(axis=1)])


def tangents(nodes: np.ndarray, at: np.ndarray) -> np.ndarray:
    """Return the derivatives of the map from the reference simplex, at some barycentric points.

    The shape is (simplices, points, reference axes, d).
    """
    count = at.shape[1]
    slopes = np.zeros((len(at), count, nodes.shape[1]))
    slopes[:, range(count), range(count)] = 4 * at - 1
    for node, (i, j) in enumerate(edges(count), count):
        slopes[:, i, node], slopes[:, j, node] = 4 * at[:, j], 4 * at[:, i]
    return np.moveaxis(np.tensordot(nodes, slopes[:, 1:] - slopes[:, :1], (1, 2)), 1, 3)


def areas(nodes: np.ndarray) -> np.ndarray:
    """Return those of triangles in space."""
    along, across = np.moveaxis(tangents(nodes, gauss(3)), 2, 0)
    return np.linalg.norm(np.cross(along, across), axis=2).mean(axis=1) / 2


def least_jacobians(nodes: np.ndarray) -> np.ndarray:
    """Return each cell's least determinant at a node, over that of the straight cell."""
    count = nodes.shape[2] + 1
    frames = np.pad(tangents(nodes, places(count)), [(0, 0), (0, 0), (1, 0), (0, 0)])
    volumes = signed_volumes(frames.reshape(-1, count, count - 1)).reshape(nodes.shape[:2])
    return (volumes / signed_volumes(nodes[:, :count])[:, None]).min(axis=1)


def quarters(triangles: np.ndarray) -> np.ndarray:
    """Return four flat triangles for the six nodes of each, which face the same way."""
    return triangles[:, [[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]]].reshape(-1, 3)
