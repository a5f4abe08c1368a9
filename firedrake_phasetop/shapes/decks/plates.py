"""What holds a plate in its plane, by the rules of our own analysis."""

import numpy as np
from scipy.linalg import null_space

from ...simplices.fitting import CREASE, projectors
from .cards import line
from .gauges import Gauge, by_axes, terms
from .model import FittedModel
from .seats import outer


def sideways(model: FittedModel, clamped: np.ndarray) -> tuple[list[str], list[Gauge], np.ndarray]:
    """Return the rows of *BOUNDARY, the slanted hinges, and the nodes whose rotation is held.

    Every support is a hinge, and so is a spring if there is none: it holds the deflection, and the
    rotation about the edge's normal. At a `clamped` node it holds both rotations, and so it does
    everywhere if the plate could else fall over. A plane of symmetry holds only the rotation about
    the edge.
    """
    x = model.mesh.points
    on_springs = all(own.mirrors.all() for own in model.supports.values())
    flat, turns = model.stiffness.any(axis=1) & on_springs, np.zeros((len(x), 2, 2))
    for own in (model.seats if on_springs else model.supports).values():
        flat[own.faces[~own.mirrors]] = True
        axes = np.where(own.mirrors[:, None, None], own.normals[..., ::-1] * (1, -1), own.normals)
        spread = np.zeros_like(turns)
        np.add.at(spread, own.faces, outer(axes))
        turns += projectors(spread, CREASE)
    turns = projectors(turns, CREASE)
    turns[clamped & flat] = np.eye(2)
    if _falls(x, flat, turns):
        turns[flat] = np.eye(2)
    along, slanted = by_axes(turns)
    places = np.argwhere(np.column_stack([flat, along])).tolist()
    rows = [line(node + 1, 3 + axis, 3 + axis) for node, axis in places]
    hinges = [terms(np.array([node]), axis[None], first=4) for node, axis in slanted]
    return rows, hinges, np.flatnonzero(turns.any(axis=(1, 2)))


def _falls(x: np.ndarray, flat: np.ndarray, turns: np.ndarray) -> bool:
    """Return whether some rigid rotation about x and y, with a lift, is free."""
    y = (x[flat] - x.mean(axis=0)) / np.ptp(x, axis=0).max()
    lifts = np.column_stack([y[:, 1], -y[:, 0], np.ones(len(y))])
    return bool(null_space(lifts.T @ lifts + np.pad(turns.sum(axis=0), (0, 1)), 1e-10).size)
