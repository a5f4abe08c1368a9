"""A regular grid round the domain, on which rules are simple whatever the mesh is like."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.sparse import csr_array

from .arrays import longest_edges, spread_points, volumes_of


@dataclass(frozen=True, eq=False)
class Lattice:
    """Nodes that are one `spacing` apart. The first is at `origin`."""

    origin: np.ndarray
    spacing: float
    shape: tuple[int, ...]

    def lines(self) -> list[np.ndarray]:
        return [start + self.spacing * np.arange(n) for start, n in zip(self.origin, self.shape)]

    def interpolation(self, points: np.ndarray) -> csr_array:
        """Return the matrix that takes nodal values to points, linearly along each axis."""
        places = (points - self.origin) / self.spacing
        lowest = np.clip(places.astype(int), 0, np.subtract(self.shape, 2))
        shares, first = places - lowest, np.ravel_multi_index(tuple(lowest.T), self.shape)
        corners = np.array(list(product((0, 1), repeat=len(self.shape))))
        weights = np.ones((len(points), len(corners)))
        for share, upper in zip(shares.T, corners.T):
            weights *= np.where(upper, share[:, None], 1 - share[:, None])
        columns = first[:, None] + np.ravel_multi_index(tuple(corners.T), self.shape)
        starts = len(corners) * np.arange(len(points) + 1)
        size = len(points), int(np.prod(self.shape))
        return csr_array((weights.ravel(), columns.ravel(), starts), size)


def lattice(lower: np.ndarray, upper: np.ndarray, spacing: float, through: np.ndarray) -> Lattice:
    """Return a grid that has a node at a point, and two more on each side than a box needs."""
    before, after = (
        np.ceil(gap / spacing - 1e-6) + 2 for gap in (through - lower, upper - through)
    )
    return Lattice(through - before * spacing, spacing, tuple((before + after + 1).astype(int)))


def deposit(x: np.ndarray, cells: np.ndarray, grid: Lattice) -> csr_array:
    """Return the matrix from P1 values to their integral round each node, over a node's volume."""
    volumes, corners = volumes_of(x, cells) / grid.spacing ** x.shape[1], x[cells]
    longest = longest_edges(corners)
    divisions = (longest / grid.spacing * {2: 1.7, 3: 0.8}[x.shape[1]] + 1e-6).astype(int)
    matrix = csr_array((int(np.prod(grid.shape)), len(x)))
    for count in np.unique(divisions):
        shares, chosen = spread_points(cells.shape[1], count), np.flatnonzero(divisions == count)
        for rows in np.array_split(chosen, 1 + len(chosen) * len(shares) // 2**19):
            weights = (volumes[rows, None, None] * shares / len(shares)).ravel()
            columns = np.repeat(cells[rows], len(shares), axis=0).ravel()
            starts = np.arange(0, len(weights) + 1, cells.shape[1])
            values = csr_array((weights, columns, starts), (len(starts) - 1, len(x)))
            points = (shares @ corners[rows]).reshape(-1, x.shape[1])
            matrix += (values.T.tocsr() @ grid.interpolation(points)).T
    return csr_array(matrix)
