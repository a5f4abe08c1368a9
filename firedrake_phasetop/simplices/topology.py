"""The edges and faces of a rank's cells, numbered with NumPy. Needs no Firedrake."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from .arrays import first_listings


@dataclass(frozen=True, eq=False)
class Topology:
    """Cells whose vertices rise, and their parts, as DMPlex points.

    Attributes
    ----------
    strata
        The points of each dimension. Cells come first, then vertices, faces and edges.
    closures
        The points of each cell, in the order of `corner_sets`.
    """

    strata: list[range]
    closures: np.ndarray

    @property
    def size(self) -> int:
        return sum(map(len, self.strata))

    @property
    def sides(self) -> np.ndarray:
        """The facets of each cell, each opposite the corner of its column."""
        return self.closures[:, -1 - len(self.strata) : -1]

    def of_cells(self, corners: tuple[int, ...]) -> np.ndarray:
        """Return the point that some of each cell's corners span."""
        return self.closures[:, corner_sets(len(self.strata) - 1).index(corners)]


def corner_sets(dimension: int) -> list[tuple[int, ...]]:
    """Return the corners of each vertex, edge and face of a cell, and its own, in FIAT's order."""
    sets = [list(combinations(range(dimension + 1), k + 1)) for k in range(dimension + 1)]
    return sets[0] + [corners for alike in sets[1:] for corners in reversed(alike)]


def topology(cells: np.ndarray, vertices: int) -> Topology:
    d = cells.shape[1] - 1
    sets, counts = corner_sets(d), {d: len(cells), 0: vertices}
    closures = np.empty((len(cells), len(sets)), cells.dtype)
    closures[:, : d + 1], closures[:, -1] = cells, np.arange(len(cells))
    for k in range(1, d):  # An edge is a vertex and one more, and a face is an edge and one more.
        columns = [i for i, corners in enumerate(sets) if len(corners) == k + 1]
        keys = closures[:, [sets.index(sets[i][:-1]) for i in columns]].astype(np.int64)
        keys = keys * vertices + cells[:, [sets[i][-1] for i in columns]]
        distinct, numbers = np.unique(keys, return_inverse=True)
        closures[:, columns], counts[k] = numbers.reshape(keys.shape), len(distinct)
    strata, end = [range(0)] * (d + 1), 0
    for k in [d, 0, *range(d - 1, 0, -1)]:
        strata[k], end = range(end, end + counts[k]), end + counts[k]
    closures += np.array([strata[len(corners) - 1].start for corners in sets], cells.dtype)
    return Topology(strata, closures)


def facet_points(found: Topology, cells: np.ndarray, facets: np.ndarray) -> np.ndarray:
    """Return the point of each facet, given by its vertices, or −1 if no cell has it."""
    d, listed = cells.shape[1] - 1, np.zeros(len(found.strata[0]), np.uint8)
    listed[facets] = 1
    near = np.flatnonzero(listed[cells] @ np.ones(d + 1, np.uint8) >= d)
    sides = list(combinations(range(d + 1), d))
    rows = np.concatenate([*(cells[near][:, side] for side in sides), facets])
    points = [*(found.of_cells(side)[near] for side in sides), np.full(len(facets), -1)]
    return np.concatenate(points)[first_listings(rows)[len(rows) - len(facets) :]]


def closed(found: Topology, groups: list[np.ndarray]) -> Iterator[np.ndarray]:
    """Yield for each group of facets which points are those facets, their edges or vertices."""
    corners, places = len(found.strata), np.empty(found.size, int)
    places[found.sides] = np.arange(found.sides.size).reshape(-1, corners)
    parts = np.array([[i not in part for part in corner_sets(corners - 1)] for i in range(corners)])
    for facets in groups:
        (cells, opposite), flags = np.divmod(places[facets], corners), np.zeros(found.size, bool)
        flags[found.closures[cells][parts[opposite]]] = True
        yield flags


def z_order(points: np.ndarray) -> np.ndarray:
    """Return the places on Morton's curve of points in the unit cube. Near ones stay near."""
    whole, d = (points * (2**16 - 1)).astype(np.int64), points.shape[1]
    return sum((whole >> bit & 1) << d * bit for bit in range(16)) @ 2 ** np.arange(d)
