"""Simplices, clipped to where a linear function is positive. Needs no Firedrake."""

import numpy as np

# By the number of corners and of positive ones, which come first. "02" is on the edge from 0 to 2.
WITHIN = {
    2: {1: ["00 01"], 2: ["00 11"]},
    3: {1: ["00 01 02"], 2: ["00 11 12", "00 12 02"], 3: ["00 11 22"]},
}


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
