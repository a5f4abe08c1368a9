"""Flat triangles for a part that patches cannot follow. Call it in a worker."""

import numpy as np
from mmgpy import MmgMeshS

from ...simplices.mending import mended
from .. import solids
from ..marching import Boundary
from ..part import Part
from .comparison import Members

SAG, SHORTEST, LONGEST = 4e-4, 0.003, 0.04
"""As shares of the diagonal: how far one pass may move the surface, and the triangles' sides."""

THINNING = 0.03
"""The share by which chords may thin a member. Unlike a fit's errors, theirs are all one way."""

PASSES = 3


def flats(part: Part) -> Boundary:
    """Return the part's surface with no slivers, so that a mesher can fill it.

    If that cannot be had without thinning a member, the part's own facets remain.
    """
    if (surface := _remeshed(part)) is not None:
        difference = Members(part.boundary, part.diagonal).against(surface)
        if not difference.faults().any() and difference.growths.min() > -THINNING:
            return surface
    return part.boundary


def _remeshed(part: Part) -> Boundary | None:
    """Return the first of Mmg's passes that does not cross itself, if any."""
    lower, diagonal = part.boundary.points.min(axis=0), part.diagonal
    fine = solids.solid(part.boundary).refine_to_length(LONGEST * diagonal / 4).to_mesh64()
    x, triangles = (fine.vert_properties[:, :3] - lower) / diagonal, np.array(fine.tri_verts)
    for _ in range(PASSES):
        mesh = MmgMeshS(x, triangles.astype(np.int32))
        mesh.remesh(verbose=-1, angle=40, hausd=SAG, hmin=SHORTEST, hmax=LONGEST, hgrad=2.0)
        x, triangles, crossing = mended(mesh.get_vertices(), mesh.get_triangles().astype(int), SAG)
        if not crossing.any() and _is_manifold(triangles):
            return solids.loose(lower + diagonal * x, triangles)
    return None


def _is_manifold(triangles: np.ndarray) -> bool:
    """Mmg may pinch a small hole shut, and two triangles then run the same way along an edge."""
    edges = np.column_stack([triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()])
    return len(np.unique(edges, axis=0)) == len(edges)
