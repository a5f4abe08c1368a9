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

PASSES = 4


def flats(part: Part) -> Boundary:
    """Return the part's surface with few triangles and no slivers, which a mesher can fill.

    Each pass of Mmg leaves fewer. Those that cross each other or lose a member are passed over,
    and if none is left, the part's own facets remain.
    """
    lower, diagonal = part.boundary.points.min(axis=0), part.diagonal
    fine = solids.solid(part.boundary).refine_to_length(LONGEST * diagonal / 4).to_mesh64()
    x, triangles = (fine.vert_properties[:, :3] - lower) / diagonal, np.array(fine.tri_verts)
    sound = []
    for _ in range(PASSES):
        mesh = MmgMeshS(x, triangles.astype(np.int32))
        mesh.remesh(verbose=-1, angle=40, hausd=SAG, hmin=SHORTEST, hmax=LONGEST, hgrad=2.0)
        x, triangles, crossing = mended(mesh.get_vertices(), mesh.get_triangles().astype(int), SAG)
        if not crossing.any() and _is_manifold(triangles):
            sound.append(solids.loose(lower + diagonal * x, triangles))
    members = Members(part.boundary, diagonal)
    return next((a for a in sound[::-1] if not members.against(a).faults().any()), part.boundary)


def _is_manifold(triangles: np.ndarray) -> bool:
    """Mmg may pinch a small hole shut, and two triangles then run the same way along an edge."""
    edges = np.column_stack([triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()])
    return len(np.unique(edges, axis=0)) == len(edges)
