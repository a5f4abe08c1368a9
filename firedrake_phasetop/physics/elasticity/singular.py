"""Where an ideal support makes the stress grow without end, and how far a mean there may reach.

Every function is collective.
"""

from dataclasses import replace

import numpy as np

from ...mesh import meshes
from ...parallel import all_rows, anywhere
from ...problem.conditions import Support
from ...problem.regions import Region, is_point, parts, region
from ...regions.patches import Patch, select
from ...simplices.arrays import first_listings, sides_of, welded
from ...simplices.fitting import SHARP, unit_normals
from ...simplices.widths import widths
from ...spaces.design import DesignSpace
from ..base import held_vertices
from .sliding import Slide

OF_DIAGONAL, OF_WIDTH = 0.01, 0.1
"""The mean's radius is at most these shares of the domain's diagonal and of a support's width.

The second keeps it within the member that stands on the support, however large the rest is.
"""


def radius(design: DesignSpace, where: Region) -> float:
    """Return that of the mean at a support or a spring. A point has no width of its own."""
    diagonal = meshes.diagonal(design.mesh)
    found = OF_DIAGONAL * diagonal
    if faces := [part for part in parts(where) if not is_point(part, diagonal)]:
        patch = select(design.mesh, design.boundary, region("on", faces), "on")
        corners = all_rows(design.comm, meshes.points(design.mesh)[held_vertices(patch)])
        width = float(
            f"{widths(corners).min(initial=np.inf):.2g}"
        )  # So that supports alike share a radius.
        found = min(found, OF_WIDTH * width)
    return found


def at_support(
    design: DesignSpace, support: Support, patch: Patch, pins: list[Slide]
) -> np.ndarray:
    """Return the simplices at which a support is singular.

    A pin has none. A flat roller or a symmetry plane has them only where it ends within a face.
    """
    if not patch.on_boundary or not support.holds_one_direction:
        return at_rim(design, held_vertices(patch))
    pinned = np.isin(patch.rows, np.concatenate([[], *(pin.rows for pin in pins)]))
    patch = replace(patch, shares=patch.shares * ~pinned)
    held, boundary = held_vertices(patch), design.boundary
    normal = design.comm.allreduce(patch.sizes @ np.abs(boundary.normals[patch.rows]))
    if support.fix != "normal":
        normal = np.eye(design.dimension)["xyz".index(str(support.fix))]
    normal /= np.linalg.norm(normal)
    parallel, rows = np.abs(boundary.normals) @ normal > 0.999, patch.rows[patch.shares >= 0.5]
    if anywhere(design.comm, ~parallel[rows]):
        return at_rim(design, held)
    parallel[rows] = False
    return held[meshes.touched(design.mesh, boundary.vertices[parallel])[held].any(axis=1)]


def at_rim(design: DesignSpace, held: np.ndarray) -> np.ndarray:
    """Return those of some facets that touch their rim or a sharp edge, or where the part may end.

    So a whole bore in 2D has none. Cells, as of a point inside the domain, are all returned.
    """
    if held.shape[1] > design.dimension:
        return held
    start = sum(design.comm.allgather(len(held))[: design.comm.rank])
    corners = all_rows(design.comm, meshes.points(design.mesh)[held])
    if not len(corners):
        return held
    facets = welded(corners)[1]
    sides, normals = sides_of(facets), np.tile(unit_normals(corners), (design.dimension, 1))
    first = first_listings(sides)
    sharp = np.abs(np.sum(normals * normals[first], axis=1)) < SHARP
    rim = np.isin(facets, sides[sharp | (np.bincount(first)[first] == 1)]).any(axis=1)
    return held[rim[start : start + len(held)] | ~design.kept[0][held].all(axis=1)]
