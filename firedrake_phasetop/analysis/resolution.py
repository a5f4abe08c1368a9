"""How small the cells need get for a stress.

A part's surface is known only by its facets, and far finer cells would find the kinks between
those. So the cells stop at about the facets' size, which no hole or fillet of the part is under.
"""

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..simplices.arrays import longest_edges
from .singularities import BallMeans

OF_CUT = {2: 2.0, 3: 1.5}
"""On the surface that the cut has made, a cell need not be under so many of its mean facets."""

OF_FACE, OF_BREADTH = 2.0, {2: (0.001, 0.02), 3: (0.01, 0.15)}
"""On a true face, it is so many of its facets, but between these shares of the part's breadth."""

OF_BALL = {2: 0.2, 3: 1.0}
"""Near a singularity, it is this share of the radius of the mean there."""


def coarseness(mesh: Mesh, means: BallMeans) -> np.ndarray:
    """Return each own cell's longest edge over the least that it need have. Collective."""
    fit, d, x = meshes.lineage(mesh).fit, mesh.geometric_dimension, meshes.points(mesh)
    assert fit is not None
    surface, cells = fit.surface, meshes.cells(mesh)
    least = np.clip(OF_FACE * surface.widths, *meshes.breadth(mesh) * np.array(OF_BREADTH[d]))
    least[surface.free] = OF_CUT[d] * surface.spacing
    least = least[surface.near(x)][cells].min(axis=1)
    least = np.where(np.isfinite(means.radii), OF_BALL[d] * means.radii, least)
    return longest_edges(x[cells]) / least
