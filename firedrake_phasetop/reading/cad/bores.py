"""Bores and pins that an STL file has as prisms, made round again in its mesh."""

import numpy as np

from ...simplices.arrays import MeshData, neighbours, signed_volumes, welded
from ...simplices.fitting import Primitive, fit, fit_cylinder, split, unit_normals

GENTLE = np.cos(np.radians(30))
"""Netgen takes triangles whose normals agree less for two faces."""

FLATS = 4
"""The fewest that make a cylinder. Some circle passes through the corners of any two."""


def on_cylinders(mesh: MeshData, surface: np.ndarray) -> np.ndarray:
    """Return a mesh's points, with those on a prism of its surface moved to the cylinder round it.

    They stay on any planes that they lie in.
    """
    prisms, points = _prisms(surface), mesh.points.copy()
    planes, cylinders = [], []
    for facets in mesh.facet_groups.values() if prisms else ():
        corners = mesh.points[facets]
        if (flat := fit(corners)) and flat.radius is None:
            planes.append((np.unique(facets), flat))
            continue
        for cylinder, sag in prisms:
            heights, slack = cylinder.heights(corners), 2 * cylinder.tolerance
            if heights.max() < slack and heights.min() > -sag - slack:
                cylinders.append((np.unique(facets), cylinder))
                break
    for _ in range(20):  # Alternate projections find where faces meet.
        for rows, face in cylinders + planes if cylinders else ():
            points[rows] -= face.heights(points[rows])[:, None] * face.normals(points[rows])
    before = signed_volumes(mesh.points[mesh.cells])
    while (crushed := signed_volumes(points[mesh.cells]) / before < 0.2).any():
        points[mesh.cells[crushed]] = mesh.points[mesh.cells[crushed]]
    return points


def _prisms(surface: np.ndarray) -> list[tuple[Primitive, float]]:
    """Return the cylinders that faces' creases lie on, each with how far its flats lie within."""
    found = []
    for corners in split(surface, GENTLE):
        points, triangles = welded(corners)
        normals, pairs = unit_normals(corners), neighbours(triangles)
        bent = np.linalg.norm(np.cross(*normals[pairs]), axis=1) > 1e-3
        first, second = triangles[pairs[:, bent]]
        creases = first[(first[:, :, None] == second[:, None]).any(axis=2)]
        if len(np.unique(normals.round(2), axis=0)) < FLATS or len(creases) < 2 * FLATS - 2:
            continue
        if cylinder := fit_cylinder(corners, points[np.unique(creases)]):
            middles = (corners + np.roll(corners, 1, axis=1)) / 2
            found.append((cylinder, -cylinder.heights(middles).min()))
    return found
