"""From a density to a part: cut, clear of crumbs, and smoothed. All is collective.

Each rank works on its own cells. Only the boundary is put together, on every rank.
"""

import numpy as np
import shapely
from scipy.special import logit

from ..errors import InputError
from ..parallel import anywhere, largest, on_root, total
from ..simplices.nearness import Neighbourhood
from . import outlines
from .audit import ALLOWED, audited
from .connectivity import islands, tidied, with_loose_ends, without_crumbs
from .cut import level_set
from .fairing import Leeway, fair, leeway
from .marching import Boundary
from .moulding import mould
from .part import Part, described
from .requirements import MARGIN, PassiveRegion, Requirements, kept_boundaries, on_kept_faces
from .subdomain import Subdomain

STEPS = {2: (24, 6, 0), 3: (60, 15, 0)}
"""Steps of smoothing, by dimension. Fewer are tried if the result is not sound."""

STRICT = 0.9
"""A cut that breaks a rule by this share of what is allowed is made again, on a lattice."""

RIMS = 0.01
"""So is one that has that share of this much in corners that no ball of `min_size` reaches."""

ODDS = 30.0
"""The most logit ρ that round-off leaves of a projected field."""


def carve(
    domain: Subdomain,
    density: np.ndarray,
    thickness: float = 1.0,
    units: str | None = None,
    needs: Requirements | None = None,
) -> Part:
    """Return on every rank the part that has a design's volume."""
    comm, d = domain.comm, domain.bounds.shape[1]
    target = total(comm, domain.volumes @ density[domain.mesh.cells].mean(axis=1))
    if d == 2 and not 0 < thickness < np.inf:
        raise InputError(f"The thickness is {thickness}. Give a positive one to extrude a design.")
    needs = needs or Requirements(np.zeros(0, int))
    rules = needs.rules
    field, values = _cut(domain, _field(domain, density, needs), needs, target)
    kept = kept_boundaries(domain, needs) if rules else []
    # No ball reaches a face's sharp rim, and smoothing rounds the ridge of a roof.
    part = None
    if not (rules.extrude or rules.build or (rules.min_size and d == 3)):
        part = described(_smoothed(domain, values, needs, target), thickness, units)
        part = on_root(comm, audited, part, rules, domain.bounds, kept) if rules else part
    if part is None or _is_marginal(part):
        design = _smoothed(domain, values, needs, target) if rules.build else field
        boundary, depths = mould(domain, design, needs, kept, target)
        moulded = described(without_crumbs(domain, boundary, needs), thickness, units)
        moulded = on_root(comm, audited, moulded, rules, domain.bounds, kept)
        if part is None or _misses(moulded) < max(_misses(part), 1):
            part, values = moulded, tidied(domain, depths, needs)
    return with_loose_ends(part, domain, values, needs) if needs.kept else part


def _cut(
    domain: Subdomain, field: np.ndarray, needs: Requirements, volume: float
) -> tuple[np.ndarray, np.ndarray]:
    """Return the field less its islands, and values that are positive in its cut of a volume.

    The rest is cut lower, and so gets their material. If it has no such cut, the islands stay.
    """
    values = level_set(domain, field, MARGIN, volume)
    if not needs.kept:
        return field, values
    values, void = tidied(domain, values, needs), -largest(domain.comm, -field)
    first = field, values
    while anywhere(domain.comm, loose := islands(domain, values, needs)):
        before, field = field, np.where(loose, void, field)
        if not anywhere(domain.comm, field < before):
            return first
        try:
            values = tidied(domain, level_set(domain, field, MARGIN, volume), needs)
        except InputError:
            return first
    return field, values


def _is_marginal(part: Part) -> bool:
    """Return whether a cut misses a rule, or nearly does."""
    near = (share > STRICT * ALLOWED.get(name, RIMS) for name, share in part.rules.items())
    return any(near) or _misses(part) > 0


def _misses(part: Part) -> int:
    return sum(check.status != "passed" for check in part.checks)


def _smoothed(
    domain: Subdomain, values: np.ndarray, needs: Requirements, volume: float
) -> Boundary:
    piece, pinned = on_kept_faces(domain.boundary(values), domain.mesh, needs)
    rough, allowed = domain.joined(piece, *vars(leeway(piece, domain, pinned)).values())
    for steps in STEPS[domain.bounds.shape[1]]:
        smooth = fair(domain.comm, rough, Leeway(*allowed), volume, steps)
        if on_root(domain.comm, _is_sound, smooth, rough, volume):
            return smooth
    return rough


def _field(domain: Subdomain, density: np.ndarray, needs: Requirements) -> np.ndarray:
    """Return what is cut at about a half.

    Undo a sharp projection, whose edges would show the cells. Else undo the fading of the density
    towards a kept region, which would leave a gap at its face.
    """
    if needs.sharp:
        field, low, high = density, -largest(domain.comm, -density), largest(domain.comm, density)
        if low < high:
            field = 0.5 + np.clip(logit((density - low) / (high - low)) / (2 * ODDS), -0.5, 0.5)
        covered = needs.kept and needs.kept[0].covered
        return _under_skin(domain, field, needs.kept[0]) if covered else field
    x = domain.mesh.points
    for value, kept in zip((1, 0), needs.kept if needs.width else ()):
        if len(rim := domain.halo.selected(kept.flags & domain.crossed(kept.flags), x)):
            gaps = Neighbourhood(rim).nearest(x, 6 * needs.width)[0]
            faded = np.where(kept.flags, 1, -np.expm1(-gaps / needs.width))
            density = np.clip(value + (density - value) / faded, 0, 1)
    return density


def _under_skin(domain: Subdomain, field: np.ndarray, kept: PassiveRegion) -> np.ndarray:
    """Lower a covered solid to the values a cell under the surface, lest its jump show through."""
    under = domain.halo.selected(domain.crossed(field > 0.5) & (field > 0.5) & ~kept.flags, field)
    return np.where(kept.flags, np.quantile(under, 0.9), field) if len(under) else field


def _is_sound(smooth: Boundary, rough: Boundary, volume: float) -> bool:
    labels = rough.shells()
    after, before = (np.bincount(labels, boundary.volumes()) for boundary in (smooth, rough))
    misses = [abs(shells.sum() / volume - 1) for shells in (after, before)]
    if misses[0] > max(0.002, misses[1]) or np.any(after * before <= 0):
        return False
    if smooth.points.shape[1] == 3:
        return True
    return shapely.multilinestrings(outlines.rings(smooth)).is_simple
