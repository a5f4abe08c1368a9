"""Where the phase field is held, so that a filtered design meets its loads and its domain well.

Every function is collective.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..mesh import internals, meshes
from ..parallel import total
from ..regions.locating import around
from ..spaces.design import DesignSpace
from .chain import Rule

REENTRANT = {2: 0.6, 3: 0.7}
"""A vertex of the boundary is at an inner corner if cells fill this share of the angle round it. In
3D a small fillet has few facets, and their kinks must not count."""

FLAT = 0.4
"""From this share, it is within a face and not on an edge."""


def closed(design: DesignSpace, rules: Sequence[Rule]) -> DesignSpace:
    """Return a design space with what the rules add to its passive regions. Void prevails."""
    lower, upper = design.bounds
    solid, void, lowest = lower == 1, upper < 1, design.lowest
    for rule in rules:
        solid, void = rule.closure(solid, True), rule.closure(void, False)
    upper = np.where(void, lowest, upper)
    return replace(design, bounds=(np.where(solid, upper, lower), upper))


def near(design: DesignSpace, simplices: list[np.ndarray], distance: float) -> np.ndarray:
    """Return which own vertices are within a distance of any rank's simplices."""
    x = design.mesh.coordinates.dat.data_ro
    if not simplices:
        return np.zeros(len(x), bool)
    return around(design.mesh, simplices, distance).contains(x, 1e-6 * distance)


def near_rim(design: DesignSpace, flags: np.ndarray, distance: float) -> np.ndarray:
    """Do the same for the rim of a region, which is given by its own vertices."""
    cells, flagged = meshes.cells(design.mesh), design.with_halo(flags) > 0
    cells = cells[flagged[cells].any(axis=1) & ~flagged[cells].all(axis=1)]
    first = cells[np.arange(len(cells)), flagged[cells].argmax(axis=1)]
    collapsed = np.sort(np.where(flagged[cells], cells, first[:, None]))
    rims = np.unique(collapsed[:, [0] + [-1] * (design.dimension - 1)], axis=0)
    return near(design, [rims], distance)


def outside(design: DesignSpace, exempt: np.ndarray, along: Sequence[int]) -> np.ndarray:
    """Return each vertex's area of boundary, but 0 if it is exempt or ends an extrusion."""
    boundary = meshes.boundary(design.mesh)
    areas = boundary.areas * (1 - np.sum(boundary.normals[:, along] ** 2, axis=1))
    shares = np.repeat(areas * float(design.thickness) / design.dimension, design.dimension)
    return ~exempt * internals.sum_at_nodes(design.scalars, boundary.vertices, shares)


def inner_corners(design: DesignSpace) -> np.ndarray:
    """Return which own vertices are at a sharp inner corner or edge of the domain."""
    return _angles(design) > REENTRANT[design.dimension]


def ends(design: DesignSpace, support: np.ndarray) -> tuple[np.ndarray, float]:
    """Return the own vertices at which a support's simplices end within a face, and its width."""
    boundary, held = meshes.boundary(design.mesh), meshes.touched(design.mesh, support)
    covered = held[boundary.vertices].all(axis=1)
    free = ~covered & ~design.kept[1][boundary.vertices].any(axis=1)
    rim = (held & meshes.touched(design.mesh, boundary.vertices[free]))[: len(design.mass)]
    width = total(design.comm, boundary.areas[covered]) ** (1 / (design.dimension - 1))
    return rim & (_angles(design) > FLAT), width


def _angles(design: DesignSpace) -> np.ndarray:
    """Return the share of the angle round each own vertex of the boundary that cells fill."""
    mesh = design.mesh
    cells, x = meshes.cells(mesh), meshes.points(mesh)
    on_boundary = meshes.touched(mesh, meshes.boundary(mesh).vertices)
    rows, corners = np.nonzero(on_boundary[cells])
    others = cells[
        rows[:, None], (corners[:, None] + np.arange(1, cells.shape[1])) % cells.shape[1]
    ]
    rays = x[others] - x[cells[rows, corners]][:, None]
    rays /= np.linalg.norm(rays, axis=2, keepdims=True)
    cosines = sum(np.sum(a * b, axis=1) for a, b in combinations(rays.swapaxes(0, 1), 2))
    # Van Oosterom and Strackee's formula for a solid angle also gives a plane one.
    shares = np.arctan2(np.abs(np.linalg.det(rays)), 1 + cosines) / np.pi / (design.dimension - 1)
    return internals.sum_at_nodes(design.scalars, cells[rows, corners], shares)
