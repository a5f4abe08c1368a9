"""Vertices on the rims of the supports and loads, so that whole facets make up each of them.

Needs no Firedrake.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..refinement.bisection import bisect
from ..simplices.fitting import unit_normals
from ..simplices.nearness import Neighbourhood

ACROSS, GRADING = 3, 0.8
"""How many edges a region has across its width near its rim, and how fast they grow from there."""

SNAP = 0.04
"""A rim that crosses an edge within this share of an end is taken to pass through that end."""

Indicator = Callable[[np.ndarray, np.ndarray], np.ndarray]
"""Which points of the boundary, given with its normals there, lie in a region."""


@dataclass(frozen=True, eq=False)
class Cells:
    """Cells, the outward facets of their boundary, and which of those are on the domain's."""

    points: np.ndarray
    cells: np.ndarray
    facets: np.ndarray
    outer: np.ndarray

    def split(self, edges: np.ndarray, shares: np.ndarray | float) -> "Cells":
        """Return them with a vertex on each of some edges, at a share of its length."""
        start, end = self.points[edges.T]
        order, first = np.argsort(np.linalg.norm(end - start, axis=1)), len(self.points)
        added = start + np.reshape(shares, (-1, 1)) * (end - start)
        facets, parents = bisect(self.facets, edges[order], first)
        cells = bisect(self.cells, edges[order], first)[0]
        return Cells(np.vstack([self.points, added[order]]), cells, facets, self.outer[parents])


def graded(mesh: Cells, places: np.ndarray, width: float) -> Cells:
    """Halve the edges near some places until they are short beside a region's width."""
    near, pairs = Neighbourhood(places), [*combinations(range(mesh.cells.shape[1]), 2)]
    while True:
        gaps = near.nearest(mesh.points)[0]
        edges = np.sort(mesh.cells[:, pairs].reshape(-1, 2))
        lengths = np.linalg.norm(np.subtract(*mesh.points[edges.T]), axis=1)
        suspect = lengths > width / ACROSS + GRADING * (gaps[edges].min(axis=1) - lengths / 2)
        edges, first = np.unique(edges[suspect], axis=0, return_index=True)
        gaps = near.nearest(mesh.points[edges].mean(axis=1))[0]
        if not (long := lengths[suspect][first] > width / ACROSS + GRADING * gaps).any():
            return mesh
        mesh = mesh.split(edges[long], 0.5)


def imprinted(mesh: Cells, inside: Indicator, near: np.ndarray) -> Cells:
    """Split those edges of the `near` facets that the rim of a region crosses."""
    facets = mesh.facets[near & mesh.outer]
    pairs, corners = [*combinations(range(facets.shape[1]), 2)], mesh.points[facets]
    edges = np.sort(facets[:, pairs].reshape(-1, 2))
    middles = np.repeat(corners.mean(axis=1), len(pairs), axis=0)
    normals = np.repeat(unit_normals(corners), len(pairs), axis=0)

    def side(rows: np.ndarray, shares: np.ndarray) -> np.ndarray:
        """A point just within the facet is asked, since the edge may lie on the rim."""
        start, end = mesh.points[edges[rows].T]
        x = start + shares[:, None] * (end - start)
        return inside(x + SNAP / 2 * (len(pairs) > 1) * (middles[rows] - x), normals[rows])

    rows, low = np.arange(len(edges)), np.full(len(edges), SNAP)
    if not len(rows) or not (crossed := (first := side(rows, low)) != side(rows, 1 - low)).any():
        return mesh
    rows = rows[crossed][np.unique(edges[crossed], axis=0, return_index=True)[1]]
    low, step = low[rows], 1 - 2 * SNAP
    for _ in range(12 if len(pairs) > 1 else 30):
        step /= 2
        low += step * (side(rows, low + step) == first[rows])
    return mesh.split(edges[rows], low + step / 2)
