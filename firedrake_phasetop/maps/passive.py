"""Where the phase field is held, so that a filtered design meets its loads and its domain well.

Every function is collective.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from ..mesh import internals, meshes
from ..parallel import total
from ..problem.problem import Problem
from ..regions.locating import around
from ..spaces.design import DesignSpace
from .chain import Rule

PAD, SKIN, CLEARANCE = 1.0, 0.5, 1.5
"""In σ: the margin round a load or kept void, that round kept solid, and that round a corner."""

LONG, ENDS = 30, 12
"""Where a support ends within a face, it is such a corner. It must be so many σ wide to spare that
margin, which is at most its width over the second."""

REENTRANT = {2: 0.6, 3: 0.7}
"""A vertex of the boundary is at an inner corner if cells fill this share of the angle round it. In
3D a small fillet has few facets, and their kinks must not count."""

FLAT = 0.4
"""From this share, it is within a face and not on an edge."""


def padded(
    problem: Problem,
    design: DesignSpace,
    held: list[np.ndarray],
    loaded: list[np.ndarray],
    sigma: float,
) -> DesignSpace:
    """Return the designs with solid under the loads, which the filter would else take away.

    Under a limit on the stress, the part's own smooth surface must hide the faces of the passive
    regions, and keep clear of inner corners, where no stress is finite.
    """
    solid, void = (flags[: len(design.mass)] for flags in design.kept)
    depth = max(PAD * sigma, (problem.manufacture.min_size or 0) / (design.dimension - 1))
    filled, cleared = solid | near(design, loaded, depth), void
    if share := skin(problem, design.dimension):
        filled = np.maximum(filled, _share_near(design, _rim(design, solid), share * sigma))
    if problem.stressed:
        exempt, angles = near(design, held + loaded, 2 * sigma), boundary_angles(design)
        corners = inner_corners(design, angles) & ~exempt
        cleared = near_rim(design, corners, CLEARANCE * sigma)
        cleared |= near_rim(design, void, PAD * sigma) & ~exempt
        for ends, width in (_ends(design, support, angles) for support in held):
            if width > LONG * (problem.smoothing or 0):
                cleared |= near_rim(design, ends, min(CLEARANCE * sigma, width / ENDS))
    upper = np.where(void | (cleared & (filled < 0.5)), design.lowest, 1.0)
    return replace(design, bounds=(np.clip(filled, design.bounds[0], upper), upper))


def skin(problem: Problem, dimension: int) -> float:
    """Return by how many σ the part covers a kept solid, to hide its faces or round its edges."""
    return PAD if problem.manufacture.min_size and dimension == 3 else SKIN * problem.stressed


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
    return near(design, _rim(design, flags), distance)


def _share_near(design: DesignSpace, simplices: list[np.ndarray], distance: float) -> np.ndarray:
    """Do the same with a ramp one cell wide, since flags would show the cells in a thin layer."""
    zone, x = around(design.mesh, simplices, distance), design.mesh.coordinates.dat.data_ro
    cells = np.minimum((design.mass / float(design.thickness)) ** (1 / design.dimension), distance)
    return np.mean([zone.contains(x, step * cells) for step in np.linspace(-0.45, 0.45, 8)], axis=0)


def _rim(design: DesignSpace, flags: np.ndarray) -> list[np.ndarray]:
    cells, flagged = meshes.cells(design.mesh), design.with_halo(flags) > 0
    cells = cells[flagged[cells].any(axis=1) & ~flagged[cells].all(axis=1)]
    first = cells[np.arange(len(cells)), flagged[cells].argmax(axis=1)]
    collapsed = np.sort(np.where(flagged[cells], cells, first[:, None]))
    return [np.unique(collapsed[:, [0] + [-1] * (design.dimension - 1)], axis=0)]


def outside(
    problem: Problem,
    design: DesignSpace,
    sites: list[np.ndarray],
    rules: Sequence[Rule],
    sigma: float,
) -> np.ndarray:
    """Return each vertex's area of boundary beyond which the filter sees void.

    There is none at the simplices of supports and loads, on a printer's plate, nor where an
    extrusion ends.
    """
    own, along = slice(len(design.mass)), problem.manufacture.axes("extrude")
    exempt = np.any([meshes.touched(design.mesh, each)[own] for each in sites], axis=0)
    if problem.stressed:  # Were the part to draw back beside a kept solid, that would leave a step.
        exempt |= design.kept[0][own] | near_rim(design, design.kept[0][own], CLEARANCE * sigma)
    if problem.manufacture.build not in (None, "best"):  # Else a foot would weaken all on it.
        up, bounds = problem.manufacture.up(design.dimension), np.array(meshes.extent(design.mesh))
        heights = meshes.points(design.mesh)[own] @ up - (bounds @ up).min()
        exempt |= heights < 1e-3 * sigma
    for rule in rules:
        exempt = rule.closure(exempt, True)
    boundary = meshes.boundary(design.mesh)
    areas = boundary.areas * (1 - np.sum(boundary.normals[:, along] ** 2, axis=1))
    shares = np.repeat(areas * float(design.thickness) / design.dimension, design.dimension)
    return ~exempt * internals.sum_at_nodes(design.scalars, boundary.vertices, shares)


def inner_corners(design: DesignSpace, angles: np.ndarray) -> np.ndarray:
    """Return which own vertices are at a sharp inner corner or edge of the domain."""
    return angles > REENTRANT[design.dimension]


def _ends(design: DesignSpace, support: np.ndarray, angles: np.ndarray) -> tuple[np.ndarray, float]:
    """Return the own vertices at which a support's simplices end within a face, and its width."""
    boundary, held = meshes.boundary(design.mesh), meshes.touched(design.mesh, support)
    covered = held[boundary.vertices].all(axis=1)
    free = ~covered & ~design.kept[1][boundary.vertices].any(axis=1)
    rim = (held & meshes.touched(design.mesh, boundary.vertices[free]))[: len(design.mass)]
    width = total(design.comm, boundary.areas[covered]) ** (1 / (design.dimension - 1))
    return rim & (angles > FLAT), width


def boundary_angles(design: DesignSpace) -> np.ndarray:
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
