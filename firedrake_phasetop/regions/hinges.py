"""How wide a point that holds the part may be, if it is to let the part turn. All is collective."""

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows
from ..problem.regions import POINT_SIZE
from ..simplices.arrays import distances

TURNING = {2: (0.2, 1.2), 3: (0.18, 1.2)}
"""A rigid patch of diameter d resists turning by so many E d², or E d³: on a face, and inside."""

INERTIA = {2: 1 / 12, 3: np.pi / 4}
"""The second moment of a strip, over h³, or of a round bar, over h⁴. h is 2 volume / surface."""

SHARE = {2: 0.1, 3: 0.05}
"""That resistance may be this share of the domain's E I / L. At both ends of a column, 0.1 adds 4%
to its buckling load. In 3D the mesh follows a patch's rim less closely, which stiffens it."""


def diameter(first: Mesh, points: np.ndarray) -> float | None:
    """Return that of hinges at some points, or None if a point's usual size is small enough."""
    d, diagonal = first.geometric_dimension, meshes.diagonal(first)
    boundary, usual = meshes.boundary(first), POINT_SIZE * diagonal
    h = meshes.breadth(first)
    most = SHARE[d] * INERTIA[d] * h ** (d + 1) / diagonal
    on_face, inside = (most / np.array(TURNING[d])) ** (1 / d)
    if inside >= usual:
        return None
    corners, normals = (all_rows(first.comm, a) for a in (boundary.corners, boundary.normals))
    depths = np.array([_depth(point, corners, normals) for point in points])
    # The ball of a point that misses the domain, as on a faceted curve, must still reach it.
    found = np.where(depths < on_face / 4, np.hypot(on_face, 2 * np.minimum(depths, 0)), inside)
    return float(found.max()) if found.max() < usual else None


def _depth(point: np.ndarray, corners: np.ndarray, normals: np.ndarray) -> float:
    """Return a point's distance from the boundary, which is negative outside."""
    gaps = distances(point, corners)
    near = gaps <= gaps.min() * (1 + 1e-9)
    heights = np.sum((point - corners[near, 0]) * normals[near], axis=1)
    return -gaps.min() * np.sign(heights[np.abs(heights).argmax()])
