"""Curved simplices, whose edges are parabolas. Needs no Firedrake.

Their nodes are the corners, and then the middles of the edges in FIAT's order.
"""

from itertools import combinations

import numpy as np

from .arrays import gauss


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
    return (slopes[:, 1:] - slopes[:, :1]) @ nodes[:, None]


def areas(nodes: np.ndarray) -> np.ndarray:
    """Return those of triangles in space."""
    along, across = np.moveaxis(tangents(nodes, gauss(3)), 2, 0)
    return np.linalg.norm(np.cross(along, across), axis=2).mean(axis=1) / 2


def least_jacobians(nodes: np.ndarray) -> np.ndarray:
    """Return each cell's least determinant at a node, over that of the straight cell."""
    count = nodes.shape[2] + 1
    straight = np.linalg.det(nodes[:, 1:count] - nodes[:, :1])
    return (np.linalg.det(tangents(nodes, places(count))) / straight[:, None]).min(axis=1)


def quarters(triangles: np.ndarray) -> np.ndarray:
    """Return four flat triangles for the six nodes of each, which face the same way."""
    return triangles[:, [[0, 5, 4], [5, 1, 3], [4, 3, 2], [3, 4, 5]]].reshape(-1, 3)
