"""How small the cells of an analysis may get. Every function is collective.

A part's surface is faceted, and a load or a face may end abruptly. The stress at each such kink
grows without end as the cells shrink, so they stop at a size that no fillet of the design is under.
"""

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows
from ..simplices.arrays import longest_edges, neighbours, welded
from ..simplices.fitting import SHARP, unit_normals
from ..simplices.nearness import Neighbourhood

FINEST = {2: 0.003, 3: 0.012}
"""A cell whose longest edge is under this share of the diagonal is not halved."""

SLENDER = {2: 10, 3: 30}
"""That diagonal counts as no more than so many breadths, so that a tie's notch is seen."""

PER_RADIUS = {2: 40, 3: 12}
"""On a curve that is known exactly, that length is also at most its radius over this."""

GRADING = 0.2
"""How fast it grows with the distance from there."""


def too_fine(mesh: Mesh) -> np.ndarray:
    """Return which own cells are not to be refined."""
    d = mesh.geometric_dimension
    finest = FINEST[d] * min(meshes.diagonal(mesh), SLENDER[d] * meshes.breadth(mesh))
    return _lengths(mesh) < np.minimum(_for_curves(mesh), finest)


def faceting(mesh: Mesh) -> np.ndarray:
    """Return each own cell's size over the largest that still follows the curves near it."""
    return _lengths(mesh) / _for_curves(mesh)


def _lengths(mesh: Mesh) -> np.ndarray:
    return longest_edges(meshes.points(mesh)[meshes.cells(mesh)])


def _for_curves(mesh: Mesh) -> np.ndarray | float:
    """Return the least size that the domain's curves ask of each own cell."""
    if meshes.lineage(mesh).netgen is None:
        return np.inf
    (places, radii), d = _bends(mesh), mesh.geometric_dimension
    x, least = meshes.points(mesh), FINEST[d] * meshes.diagonal(mesh) / 30
    if not len(places):
        return np.inf
    gaps, rows = Neighbourhood(places).nearest(x)
    sizes = np.maximum(radii[rows] / PER_RADIUS[d] + GRADING * gaps, least)
    return sizes[meshes.cells(mesh)].min(axis=1)


def _bends(mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """Return the places where a face of the domain is curved, and about its radius there."""
    boundary = meshes.boundary(mesh)
    faces = np.zeros(len(boundary.areas), int)
    for number, mask in meshes.facet_groups(mesh).items():
        faces[mask] = number
    corners, faces = (all_rows(mesh.comm, a) for a in (boundary.corners, faces))
    pairs = neighbours(welded(corners)[1])
    cosines = np.abs(np.prod(unit_normals(corners)[pairs], axis=0).sum(axis=1))
    bent = (faces[pairs[0]] == faces[pairs[1]]) & (cosines > SHARP) & (cosines < 1 - 1e-8)
    a, b = corners.mean(axis=1)[pairs[:, bent]]
    return (a + b) / 2, np.linalg.norm(a - b, axis=1) / np.arccos(cosines[bent])
