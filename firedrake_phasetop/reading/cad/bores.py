"""Bores and pins that an STL file has as prisms, made round again in its mesh."""

import numpy as np

from ...simplices.arrays import MeshData, signed_volumes
from ...simplices.fitting import fit, prisms
from .creases import EDGE_ANGLE, Faces

UNEVEN = 2
"""A flat that is this many times as wide as most of a prism's is a true flat, as on a shaft."""


def on_cylinders(mesh: MeshData, surface: np.ndarray, faces: Faces) -> np.ndarray:
    """Return a mesh's points, with those on a prism of its surface moved to the cylinder round it.

    They stay on any planes that they lie in.
    """
    points, sags = mesh.points.copy(), []
    for number in np.unique(faces.numbers):
        corners, flats = surface[faces.numbers == number], faces.flats[faces.numbers == number]
        for cylinder, _ in prisms(corners, np.cos(EDGE_ANGLE)):
            depths = -cylinder.heights((corners + np.roll(corners, 1, axis=1)) / 2).min(axis=1)
            usual = np.median([depths[flats == flat].max() for flat in np.unique(flats)])
            if depths.max() < UNEVEN**2 * usual + 2 * cylinder.tolerance:
                sags.append((cylinder, depths.max()))
    planes, cylinders = [], []
    for facets in mesh.facet_groups.values() if sags else ():
        corners = mesh.points[facets]
        if (flat := fit(corners)) and flat.radius is None:
            planes.append((np.unique(facets), flat))
            continue
        for cylinder, sag in sags:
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
