"""Whether a part keeps the manufacturing rules, measured on its surface alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..errors import counted
from ..problem.manufacture import Manufacture
from ..problem.units import figure, place
from ..simplices.arrays import area_vectors, sizes
from ..simplices.nearness import Neighbourhood
from ..simplices.normals import unit
from ..simplices.rays import ROW, Crossings, crossings
from ..verdict import Check
from . import solids
from .marching import Boundary
from .overhangs import hanging, overhanging
from .part import Part
from .thickness import Walls

ALLOWED = {"symmetry": 0.01, "extrude": 0.01, "draw": 0.005, "overhang": 0.01}
"""The share that may break each rule. `min_size` has none: the thinnest member decides it."""

MEANINGS = {
    "min_size": "of the part is out of reach of a ball of 0.9 min_size",
    "symmetry": "of the part differs from its mirror image",
    "extrude": "of the part differs from its middle section",
    "draw": "of the rays along the draw meet the part more than once",
    "overhang": "of the free surface faces the plate at too low an angle",
    "given_overhang": "of the surface overhangs where the domain or a kept region shapes it",
}

FACETING = 0.02
"""By what share a member may measure under `min_size`, since facets lie inside a round face."""

UNDERCUT = 0.005
"""An undercut locks the mould, whatever its share, if it is this deep beside the part's length."""

TWIST = 15.0
"""By how many degrees the facets of a curved face that runs along the draw may lean."""

CROSSINGS = {2: 100_000, 3: 400_000}
"""How often the rays of a measure cross the surface."""

CURE = "Look for a kept region or a feature of the domain that breaks it, or else raise"

Measure = tuple[dict[str, float], Check]
"""The shares that break a rule, and its check."""


def audited(
    part: Part, rules: Manufacture, bounds: np.ndarray, kept: Sequence[Boundary | None]
) -> Part:
    """Return a part with a check and a share for each rule, and with its section if it has one.

    `bounds` are the domain's two corners, and `kept` are the `kept_boundaries`.
    """
    for axis in rules.axes("extrude") if part.dimension == 3 else ():
        section = section_of(part.boundary, axis, bounds[:, axis].mean())
        part = replace(part, section=section, axis=axis, thickness=float(np.ptp(bounds[:, axis])))
    measures = [*_measures(part, rules, bounds, kept)]
    shares = {name: float(share) for found, _ in measures for name, share in found.items()}
    checks = tuple(check for _, check in measures)
    return replace(part, rules=shares, checks=checks, build=rules.build)


def section_of(boundary: Boundary, axis: int, height: float) -> Boundary | None:
    """Return a section, which has the two other axes in their order."""
    (section,) = solids.sections(solids.solid(boundary), axis, np.array([height]))
    if section and axis == 1:  # People look along y with x to the right.
        section = solids.loose(section.points[:, ::-1], section.facets[:, ::-1])
    return section


def _measures(
    part: Part, rules: Manufacture, bounds: np.ndarray, kept: Sequence[Boundary | None]
) -> Iterator[Measure]:
    extrusion = [_extrusion(part, axis, bounds) for axis in rules.axes("extrude")]
    if rules.min_size:
        prismatic = bool(extrusion) and extrusion[0][0]["extrude"] < ALLOWED["extrude"] / 100
        yield _size(part, rules.min_size, part.section if prismatic else None, bounds)
    if rules.symmetry:
        mirrored = (_symmetry(part, axis, bounds) for axis in rules.axes("symmetry"))
        yield max(mirrored, key=lambda measure: measure[0]["symmetry"])
    yield from extrusion
    if rules.draw:
        yield _draw(part, "xyz".index(rules.draw), kept)
    if rules.build:
        yield _overhang(part, rules, bounds, kept)


def _size(part: Part, size: float, section: Boundary | None, bounds: np.ndarray) -> Measure:
    """Measure the thinnest member. A `section` stands for a part that is a prism."""
    walls, asked = Walls(section or part.boundary, size / 2), figure(size, "length", part.units)
    shares = {"min_size": walls.unreached(0.45 * size)}
    spots, widths = walls.thin_spots((1 - FACETING) * size)
    if not len(spots):
        reason = f"The rule of min_size is kept: no member or neck is thinner than {asked}."
        return shares, Check("min_size", "passed", reason)
    least = spots[widths < 1.01 * widths.min()]
    where = _densest(least, np.ones(len(least)), size)
    if section and part.axis is not None:
        where.insert(part.axis, float(bounds[:, part.axis].mean()))
    reason = (
        f"The rule of min_size is missed: the part is {figure(widths.min(), 'length', part.units)}"
        f" thick at {place(where, part.units)}, against {asked}. {CURE} volume_fraction or"
        " max_vertices."
    )
    return shares, Check("min_size", "failed", reason, float(widths.min()), where)


def _symmetry(part: Part, axis: int, bounds: np.ndarray) -> Measure:
    found = _crossings(part, axis)
    rays, starts, ends = found.chords()
    for points in (starts, ends):
        points[:, axis] = bounds[:, axis].sum() - points[:, axis]
    return _difference(part, "symmetry", found, found.differing(rays, ends, starts))


def _extrusion(part: Part, axis: int, bounds: np.ndarray) -> Measure:
    found, middle = _crossings(part, axis), bounds[:, axis].mean()
    rays, starts, ends = found.chords()
    rows = (starts[:, axis] <= middle) & (middle < ends[:, axis])
    starts[:, axis], ends[:, axis] = bounds[:, axis]
    prism = rays[rows], starts[rows], ends[rows]
    return _difference(part, "extrude", found, found.differing(*prism))


def _difference(part: Part, name: str, whole: Crossings, wrong: Crossings) -> Measure:
    """Measure a rule by the volume in which the part differs from what it should be."""
    _, starts, ends = wrong.chords()
    lengths = (ends - starts)[:, wrong.axis]
    share = lengths.sum() / -(whole.signs @ whole.points[:, whole.axis])
    return {name: share}, _by_share(part, name, share, (starts + ends) / 2, lengths)


def _draw(part: Part, axis: int, kept: Sequence[Boundary | None]) -> Measure:
    """A bore along the draw has twisted facets, whose shallow undercuts its true face lacks."""
    found = _crossings(part, axis)
    first, last = found.ends()
    lower, upper = last[:-1], first[1:]
    gaps = found.points[upper, axis] - found.points[lower, axis] > 1e-6 * part.diagonal
    gaps &= found.rays[lower] == found.rays[upper]
    lower, upper = lower[gaps], upper[gaps]
    rays, middles = found.rays[lower], (found.points[lower] + found.points[upper]) / 2
    widths = found.spacing * _widths(rays, part.dimension)
    locks = widths.max(initial=0) > UNDERCUT * np.ptp(part.boundary.points, axis=0).max()
    if len(rays) and not locks:
        tilts = unit(area_vectors(part.boundary.points[part.boundary.facets]))[:, axis]
        walls = (np.abs(tilts) < np.sin(np.radians(TWIST))) & ~_free(part, kept)
        real = ~(walls[found.facets[lower]] & walls[found.facets[upper]])
        rays, middles = rays[real], middles[real]
    share = len(np.unique(rays)) / len(np.unique(found.rays))
    check = _by_share(part, "draw", share, middles, np.ones(len(middles)))
    if locks and check.status == "passed":
        where = middles[widths.argmax()].tolist()
        reason = (
            f"The rule of draw is missed: an undercut or a cavity at {place(where, part.units)}"
            f" is {figure(widths.max(), 'length', part.units)} across. {CURE} max_vertices."
        )
        check = Check("draw", "failed", reason, share, where)
    return {"draw": share}, check


def _widths(rays: np.ndarray, dimension: int) -> np.ndarray:
    """Return the width, in rays, of the widest disc about each ray that holds only these."""
    steps = [-1, 1, -ROW, ROW][: 2 * (dimension - 1)]
    rim = np.setdiff1d(rays[:, None] + steps, rays)
    rim, within = (np.column_stack(np.divmod(each, ROW)) for each in (rim, rays))
    return 2 * Neighbourhood(rim).nearest(within)[0] - 1


def _overhang(
    part: Part, rules: Manufacture, bounds: np.ndarray, kept: Sequence[Boundary | None]
) -> Measure:
    """A face of the domain or of a kept region is given, so its overhang counts apart."""
    corners, free = part.boundary.points[part.boundary.facets], _free(part, kept)
    middles = corners.mean(axis=1)
    areas, bad = sizes(corners), overhanging(corners, rules, bounds)
    share = float(areas @ (bad & free) / (areas @ free or 1))
    check = _by_share(part, "overhang", share, middles[bad & free], areas[bad & free])
    patches = hanging(part.boundary, rules, bounds)
    if count := len(np.unique(patches[patches >= 0])):
        where = part.boundary.points[patches.argmax()].tolist()
        reason = (
            f"The rule of overhang is missed: the part would begin in mid-air at"
            f" {counted(count, 'place')}, as at {place(where, part.units)}, and needs a support"
            " there. Look for a kept region or a load that hangs down, or else raise max_vertices."
        )
        check = Check("overhang", "failed", reason, share, where)
    return {"overhang": share, "given_overhang": areas @ (bad & ~free) / areas.sum()}, check


def _free(part: Part, kept: Sequence[Boundary | None]) -> np.ndarray:
    """Flag the facets that neither the domain nor a kept region gives the part."""
    corners, free = part.boundary.points[part.boundary.facets], part.boundary.free.copy()
    middles, steps = corners.mean(axis=1), 1e-5 * part.diagonal * unit(area_vectors(corners))
    added, allowed = (each and solids.solid(each) for each in kept)
    if added is not None:
        free &= ~solids.contains(added, middles - steps)
    if allowed is not None:
        free &= solids.contains(allowed, middles + steps)
    return free


def _by_share(
    part: Part, name: str, share: float, points: np.ndarray, weights: np.ndarray
) -> Check:
    """Check a share against what is allowed. `points` and `weights` say where the share lies."""
    where = _densest(points, weights, part.diagonal / 20) if share >= 5e-5 else None
    near = f", most of all near {place(where, part.units)}" if where else ""
    found = f"{share:.2%} {MEANINGS[name]}{near}, and {ALLOWED[name]:.1%} may."
    if share <= ALLOWED[name]:
        return Check(name, "passed", f"The rule of {name} is kept: {found}", float(share), where)
    reason = f"The rule of {name} is missed: {found} {CURE} max_vertices."
    return Check(name, "failed", reason, float(share), where)


def _densest(points: np.ndarray, weights: np.ndarray, cell: float) -> list[float]:
    """Return the point that is nearest the centre of the heaviest cell of a grid."""
    places = ((points - points.min(axis=0)) / cell).astype(int)
    cells = np.unique(np.ravel_multi_index(places.T, places.max(axis=0) + 1), return_inverse=True)[
        1
    ]
    rows = cells == np.bincount(cells, weights).argmax()
    offsets = points[rows] - np.average(points[rows], axis=0, weights=weights[rows])
    return points[rows][np.linalg.norm(offsets, axis=1).argmin()].tolist()


def _crossings(part: Part, axis: int) -> Crossings:
    return crossings(part.boundary.points[part.boundary.facets], axis, CROSSINGS[part.dimension])
