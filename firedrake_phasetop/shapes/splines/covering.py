"""As few patches as follow a part's free surface closely. Call it in a worker."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...simplices.nearness import NearestFacets
from ...worker import Failed
from .. import solids
from ..marching import Boundary
from ..trimming import Trimmed, bounded
from .field import depth
from .patches import Patches, fitted
from .triangulation import Triangulation

TOLERANCE = 0.0025
"""How far the patches should be from the part's surface at most, as a share of its diagonal."""

MOST, ROUNDS = 5000, 4
"""The most patches that the part should have, and the most fits."""

COARSER = 1, 1.35, 1.8
"""Factors on the field's spacing, to try in turn while there are too many patches."""


@dataclass(frozen=True, eq=False)
class Cover:
    """Patches, and the largest distance between the part and what they cut, with its place."""

    patches: Patches
    deviation: float
    worst: np.ndarray


def cover(found: Trimmed, layout: float) -> Cover:
    """Fit patches, and make them smaller where they miss the part. `layout` scales them."""
    assert found.exact is not None
    part = found.part
    covers: list[tuple[int, Cover]] = []
    for factor in COARSER:
        field = depth(part.boundary, found.exact.room(), factor * layout)
        if (coarse := Triangulation(field, layout)).count() < MOST:
            break
    if coarse.count() > 2 * MOST:
        raise Failed(f"Its free surface is too intricate: it needs {coarse.count():,} patches.")
    for _ in range(ROUNDS):
        patches = fitted(coarse.points, coarse.triangles, field)
        places, gaps = _gaps(part.boundary, _cut_by(patches, found), 3 * field.grid.spacing)
        folds = patches.points[patches.nets[patches.folded(), 2, 2]]
        folds = folds[field.beyond(folds) < 3]  # The rest is cut away.
        stalled = covers and gaps.max() > 0.9 * covers[-1][1].deviation
        covers.append((len(folds), Cover(patches, gaps.max(), places[gaps.argmax()])))
        missed = places[gaps > max(TOLERANCE * part.diagonal, gaps.max() / 2)]
        if not len(folds) and (stalled or not len(missed)):
            break
        coarse.refine(np.vstack([missed, folds]))
        if coarse.count() > MOST and not len(folds):
            break
    return min(covers, key=lambda each: (each[0], each[1].deviation))[1]


def _cut_by(patches: Patches, found: Trimmed) -> Boundary:
    """Return the part that the patches' triangles give."""
    exact = found.exact
    assert exact is not None
    try:
        inside = solids.solid(solids.loose(*patches.triangles()))
    except InputError:
        raise Failed("Its patches do not close.") from None
    cut = solids.common(exact.with_kept(inside), exact.whole)
    return bounded(cut, exact, found.part.diagonal)[0]


def _gaps(a: Boundary, b: Boundary, length: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the points of two surfaces, and how far each is from the other surface."""
    to_a, to_b = (NearestFacets(each.points[each.facets], length) for each in (a, b))
    return np.vstack([a.points, b.points]), np.append(to_b.gaps(a.points), to_a.gaps(b.points))
