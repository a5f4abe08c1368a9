"""Where patches pass so near a true face that a mesher's triangles would cross it.

A mesher puts chords in place of a patch, and a chord lies off its arc by its sag. That does no harm
where a patch cuts a face, since the two then share the mesh of their edge. It does where a patch
only grazes a face, or an edge or a corner of the domain, and leaves a film between them.
"""

from dataclasses import replace

import numpy as np

from ...errors import InputError
from ...simplices.arrays import compacted, halved_to, lone_sides
from ...simplices.nearness import NearestFacets, Neighbourhood
from ...simplices.normals import normals, unit
from ...worker import Failed
from .. import solids
from ..faceting import Faceted
from ..marching import Boundary
from ..trimming import SLIVER
from .patches import Patches

DOUBT, LEAST = 0.2, 0.1
"""In the field's spacings: by how much the facets that stand for patches and faces may misjudge a
film's thickness, and how thick a film must be beside the flattest patch."""

WEDGE = 3
"""A point is on a film, and not just near an edge, if that is this many thicknesses away."""


def cut_by(patches: Patches, exact: Faceted, offset: float = 0) -> Boundary:
    """Return the part that the patches' triangles give, once they are moved out by an offset."""
    x, triangles = patches.triangles()
    try:
        inside = solids.solid(solids.loose(x + offset * unit(normals(x, triangles)), triangles))
    except InputError:
        raise Failed("Its patches do not close.") from None
    inside = inside.as_original()
    mesh = solids.common(exact.with_kept(inside), exact.whole).to_mesh64()
    runs = np.diff(np.array(mesh.run_index, np.int64)) // 3
    free = np.repeat(np.equal(mesh.run_original_id, inside.original_id()), runs)
    cut = solids.loose(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, np.int64))
    shells = np.bincount(labels := cut.shells(), cut.volumes())
    kept = np.abs(shells[labels]) > SLIVER * shells.sum()
    if not free[kept].any():
        raise Failed("Its free surface is finer than the patches.")
    return replace(solids.loose(*compacted(cut.points, cut.facets[kept])), free=free[kept])


def films(patches: Patches, exact: Faceted, spacing: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the points of true faces that have too thin a film, and by how many spacings the
    patches must move out there. They must move in from a kept solid, where the film is of void.
    """
    x = patches.sample(np.linspace(0, 1, 5))
    samples, sags = Neighbourhood(x.reshape(-1, 3)), np.repeat(patches.sags(), 25) / spacing
    places, moves = [np.zeros((0, 3))], [np.zeros(0)]
    for sign in (1,) if exact.solid is None else (1, -1):
        cut = cut_by(patches, exact, sign * DOUBT * spacing)  # Else facets may pierce a film.
        free, true = cut.facets[cut.free], cut.facets[~cut.free]
        if not len(true):
            break
        surface = NearestFacets(cut.points[free], spacing)
        y = np.unique(halved_to(cut.points[true], spacing)[0].reshape(-1, 3), axis=0)
        y = y[~surface.clear(y, 2 * spacing)]
        feet, rows = surface.feet(y)
        outward = unit(np.cross(*np.diff(cut.points[free[rows]], axis=1).swapaxes(0, 1)))
        gaps = np.linalg.norm(feet - y, axis=1) / spacing
        lacking = DOUBT + LEAST + sags[samples.nearest(feet)[1]] - gaps
        thin = (lacking > 0) & (sign * np.sum((feet - y) * outward, axis=1) > 0)
        if len(edges := lone_sides(free)):
            away = NearestFacets(cut.points[edges], spacing).gaps(y) / spacing
            thin &= away > WEDGE * gaps + DOUBT
        places.append(y[thin])
        moves.append(sign * lacking[thin])
    return np.vstack(places), np.concatenate(moves)
