"""As few patches as follow a part's free surface closely. Call it in a worker."""

from dataclasses import dataclass

import numpy as np

from ...worker import Failed
from ..faceting import Faceted
from ..part import Part
from .clearance import cut_by, films
from .comparison import Difference, Members
from .field import Depth, depth
from .patches import Patches, PatchFit
from .triangulation import Triangulation

TOLERANCE = 0.0025
"""How far the patches should be from the part's surface at most, as a share of its diagonal."""

MOST, ROUNDS = 5000, 4
"""The most patches that the part should have, and the most layouts, or moves away from films."""

COARSER = 1, 1.35, 1.8
"""Factors on the field's spacing, to try in turn while there are too many patches."""


class LostMember(Failed):
    """A member is too thin for the patches, which sever it, thin it or cross within it."""


@dataclass(frozen=True, eq=False)
class Cover:
    """Patches, how what they cut differs from the part, and the places of any `films` left."""

    patches: Patches
    difference: Difference
    films: np.ndarray


def cover(part: Part, exact: Faceted, layout: float) -> Cover:
    """Return patches that keep every member of a part. `layout` scales them and their lattice."""
    members = Members(part.boundary, part.diagonal)
    for factor in COARSER:
        field = depth(part.boundary, exact.room(), factor * layout)
        if (coarse := Triangulation(field, layout)).count() < MOST:
            break
    if coarse.count() > 2 * MOST:
        raise Failed(f"Its free surface is too intricate: it needs {coarse.count():,} patches.")
    patches, left = _cleared(_refined(coarse, field, members, exact), field, exact)
    difference = members.against(cut_by(patches, exact))
    if len(faults := _faults(patches, difference, field)):
        raise LostMember(f"The member at {named(faults[0])} is too thin for spline patches.")
    return Cover(patches, difference, left)


def named(place: np.ndarray) -> str:
    return f"({', '.join(f'{x:.4g}' for x in place)})"


def _faults(patches: Patches, difference: Difference, field: Depth) -> np.ndarray:
    """Return the places where a member is not kept, and those where its two sides cross."""
    crossings = patches.crossings()
    return np.vstack(
        [difference.places[difference.faults()], crossings[field.beyond(crossings) < 1]]
    )


def _refined(coarse: Triangulation, field: Depth, members: Members, exact: Faceted) -> PatchFit:
    """Make patches smaller where they fold or miss the part, and return the best of their fits."""
    best = np.inf, np.inf, np.inf
    for turn in range(ROUNDS):
        fit = PatchFit(coarse.points, coarse.triangles, field)
        patches = fit.onto(field)
        difference = members.against(cut_by(patches, exact))
        gaps, faults = difference.distances, _faults(patches, difference, field)
        folds = patches.points[patches.nets[patches.folded(), 2, 2]]
        folds = folds[field.beyond(folds) < 3]  # The rest is cut away.
        stalled = gaps.max() > 0.9 * best[-1]
        if (score := (len(faults), len(folds), float(gaps.max()))) < best:
            best, chosen = score, fit
        missed = difference.places[gaps > max(TOLERANCE, gaps.max() / 2)]
        sound = not (len(faults) or len(folds))
        if turn + 1 == ROUNDS or (sound and (stalled or not len(missed))):
            break
        coarse.refine(np.vstack([missed, faults, folds]))
        if sound and coarse.count() > MOST:
            break
    return chosen


def _cleared(fit: PatchFit, field: Depth, exact: Faceted) -> tuple[Patches, np.ndarray]:
    """Move patches away from the true faces that they graze. Also return where they still do."""
    patches = fit.onto(field, 0)
    for turn in range(ROUNDS + 1):
        places, moves = films(patches, exact, field.grid.spacing)
        if turn == ROUNDS or not len(places):
            break
        field = field.moved(places, moves + 0.1 * np.sign(moves))
        patches = fit.onto(field, 2)
    return patches, places
