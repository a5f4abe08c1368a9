"""Structured meshes of a box, as arrays, that keep the box's mirror symmetries."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from .arrays import MeshData


def crossed(xs: np.ndarray, ys: np.ndarray, keep: np.ndarray | None = None) -> MeshData:
    """Cut each rectangle between the grid lines in four. `keep[i, j]` chooses rectangles."""
    corners = _lattice([xs, ys])
    centers = _lattice([(xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2])
    index = np.arange(len(corners)).reshape(len(xs), len(ys))
    ring = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1)
    middle = len(corners) + np.arange(len(centers)).reshape(*ring.shape[:2], 1)
    cells = np.stack([ring, np.roll(ring, -1, axis=-1), np.broadcast_to(middle, ring.shape)], -1)
    used, cells = np.unique(cells if keep is None else cells[keep], return_inverse=True)
    return MeshData(np.concatenate([corners, centers])[used], cells.reshape(-1, 3))


def kuhn(*lines: np.ndarray, keep: np.ndarray | None = None) -> MeshData:
    """Cut each brick into six tetrahedra, or each rectangle in two, mirrored from one to the next.

    `keep` chooses bricks. The points are then still all of the grid's.
    """
    shape, d = [len(line) for line in lines], len(lines)
    bricks = _lattice([np.arange(n - 1) for n in shape]) if keep is None else np.argwhere(keep)
    start, direction = bricks + bricks % 2, 1 - 2 * (bricks % 2)
    paths = [np.cumsum([(0,) * d, *axes], axis=0) for axes in permutations(np.eye(d, dtype=int))]
    corners = start[:, None, None] + direction[:, None, None] * np.array(paths)
    cells = np.ravel_multi_index(tuple(np.moveaxis(corners, -1, 0)), shape)
    return MeshData(_lattice(lines), cells.reshape(-1, d + 1))


def crossed_bricks(flags: np.ndarray) -> np.ndarray:
    """Return which bricks of a grid have some flagged corners, but not all."""
    corners = np.lib.stride_tricks.sliding_window_view(flags, (2,) * flags.ndim)
    every = tuple(range(flags.ndim, 2 * flags.ndim))
    return corners.any(axis=every) & ~corners.all(axis=every)


def with_sides(mesh: MeshData) -> MeshData:
    """Give a box's mesh the groups xmin = 1, xmax = 2, ymin = 3 and so on."""
    groups: dict[int, np.ndarray] = {}
    names: dict[str, tuple[int, ...]] = {}
    for axis, x in zip("xyz", mesh.points.T):
        for end, value in [("min", x.min()), ("max", x.max())]:
            on_side = x[mesh.cells] == value
            on_side &= on_side.sum(axis=1, keepdims=True) == mesh.points.shape[1]
            groups[len(groups) + 1] = mesh.cells[on_side].reshape(-1, mesh.points.shape[1])
            names[axis + end] = (len(groups),)
    return MeshData(mesh.points, mesh.cells, facet_groups=groups, facet_names=names)


def _lattice(axes: Sequence[np.ndarray]) -> np.ndarray:
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))
