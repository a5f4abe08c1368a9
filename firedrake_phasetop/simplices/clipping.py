"""Simplices, clipped to where a linear function is positive. Needs no Firedrake."""

import numpy as np

# By the number of corners and of positive ones, which come first. "02" is on the edge from 0 to 2.
WITHIN = {
    2: {1: ["00 01"], 2: ["00 11"]},
    3: {1: ["00 01 02"], 2: ["00 11 12", "00 12 02"], 3: ["00 11 22"]},
    4: {
        1: ["00 01 02 03"],
        2: ["00 02 03 13", "00 02 12 13", "00 11 12 13"],
        3: ["00 11 22 23", "00 11 13 23", "00 03 13 23"],
        4: ["00 11 22 33"],
    },
}


def clipped(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the simplices that fill the positive part, given each simplex's corner values.

    Each is the row that it lies in, and its corners in that row's barycentric coordinates.
    """
    corners, counts, found, owners = values.shape[1], (values > 0).sum(axis=1), [], []
    for count, simplices in WITHIN[corners].items():
        rows = np.flatnonzero(counts == count)
        order = np.argsort(-values[rows], axis=1)
        ends, heights = np.eye(corners)[order], np.take_along_axis(values[rows], order, axis=1)
        for simplex in simplices:
            a, b = np.array([[*map(int, pair)] for pair in simplex.split()]).T
            shares = heights[:, a] / np.where(a == b, np.inf, heights[:, a] - heights[:, b])
            found.append(ends[:, a] + shares[..., None] * (ends[:, b] - ends[:, a]))
            owners.append(rows)
    return np.concatenate(owners), np.concatenate(found)


def positive_share(values: np.ndarray) -> np.ndarray:
    """Return the share of each simplex where a linear function is positive, from its corners."""
    corners = values.shape[1]
    count = (values > 0).view(np.uint8) @ np.ones(corners, np.uint8)
    share = (count == corners).astype(float)
    share[count == 1] = _tip(values[count == 1])
    share[count == corners - 1] = 1 - _tip(-values[count == corners - 1])
    if corners == 4:
        r, s, p, q = np.abs(np.sort(values[count == 2])).T
        wedge = (p * q) ** 2 + p * q * (p + q) * (r + s) + r * s * (p * p + p * q + q * q)
        share[count == 2] = wedge / ((p + r) * (p + s) * (q + r) * (q + s))
    return share


def _tip(values: np.ndarray) -> np.ndarray:
    """Return the positive share of simplices that have one positive corner."""
    values = np.sort(values)
    return np.prod(values[:, -1:] / (values[:, -1:] - values[:, :-1]), axis=1)
