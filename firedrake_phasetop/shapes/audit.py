"""How well an exported part keeps the rules, measured on its surface alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..errors import counted, written
from ..problem.manufacture import Manufacture
from ..simplices.arrays import area_vectors, sizes
from ..simplices.normals import unit
from . import solids
from .marching import Boundary
from .overhangs import hanging, overhanging
from .part import Part

ALLOWED = {"min_size": 0.01, "symmetry": 0.01, "extrude": 0.01, "draw": 0.005, "overhang": 0.01}
MEANINGS = {
    "min_size": "of the part is out of reach of a ball of 0.9 min_size",
    "symmetry": "of the part differs from its mirror image",
    "extrude": "of the part differs from its middle section",
    "draw": "of the rays along the draw meet the part more than once",
    "overhang": "of the free surface faces the plate at too low an angle",
    "given_overhang": "of the surface overhangs where the domain or a kept region shapes it",
}
VOXELS = {2: 1_000_000, 3: 3_000_000}


def audited(
    part: Part,
    rules: Manufacture,
    bounds: np.ndarray,
    kept: Sequence[Boundary | None],
    strict: float = 1,
) -> Part:
    """Return a part with the shares that break the rules, and with its section if it has one.

    `bounds` are the domain's, and `kept` are the `kept_boundaries`.
    """
    shares = audit(part.boundary, rules, bounds)
    shares |= _overhangs(part, rules, bounds, kept) if rules.build else {}
    drips = _drips(part.boundary, rules, bounds) if rules.build else ()
    part = replace(
        part, warnings=(*_misses(shares, strict), *drips), rules=shares, build=rules.build
    )
    for axis in rules.axes("extrude") if part.dimension == 3 else ():
        section = section_of(part.boundary, axis, bounds[:, axis].mean())
        part = replace(part, section=section, axis=axis, thickness=float(np.ptp(bounds[:, axis])))
    return part


def section_of(boundary: Boundary, axis: int, height: float) -> Boundary | None:
    """Return a section, which has the two other axes in their order."""
    (section,) = solids.sections(solids.solid(boundary), axis, np.array([height]))
    if section and axis == 1:  # People look along y with x to the right.
        section = solids.loose(section.points[:, ::-1], section.facets[:, ::-1])
    return section


def audit(boundary: Boundary, rules: Manufacture, bounds: np.ndarray) -> dict[str, float]:
    """Return for each rule on voxels the share that breaks it. `bounds` are the domain's."""
    if not (rules.extrude or rules.symmetry or rules.draw or rules.min_size):
        return {}
    inside, spacing = _voxels(boundary, bounds)
    found, count = {}, max(inside.sum(), 1)
    for axis in rules.axes("extrude"):
        middle = inside.take([inside.shape[axis] // 2], axis)
        found["extrude"] = np.sum(inside != middle) / count
    if rules.symmetry:
        mirrored = (np.flip(inside, axis) for axis in rules.axes("symmetry"))
        found["symmetry"] = max(np.sum(inside != image) for image in mirrored) / count
    for axis in rules.axes("draw"):
        entries = np.sum(np.diff(inside.astype(np.int8), axis=axis, prepend=0) > 0, axis=axis)
        found["draw"] = np.sum(entries > 1) / max(np.sum(entries > 0), 1)
    if rules.min_size:
        for axis in rules.axes("extrude"):
            inside, spacing = inside.take(inside.shape[axis] // 2, axis), np.delete(spacing, axis)
        found["min_size"] = _unreached(np.pad(inside, 1), spacing, 0.45 * rules.min_size)
    return {name: float(share) for name, share in found.items()}


def _overhangs(
    part: Part, rules: Manufacture, bounds: np.ndarray, kept: Sequence[Boundary | None]
) -> dict[str, float]:
    """A face of the domain or of a kept region is given, so its overhang counts apart."""
    corners, free = part.boundary.points[part.boundary.facets], part.boundary.free.copy()
    middles, steps = corners.mean(axis=1), 1e-5 * part.diagonal * unit(area_vectors(corners))
    added, allowed = (each and solids.solid(each) for each in kept)
    if added is not None:
        free &= ~solids.contains(added, middles - steps)
    if allowed is not None:
        free &= solids.contains(allowed, middles + steps)
    areas, bad = sizes(corners), overhanging(corners, rules, bounds)
    return {
        "overhang": float(areas @ (bad & free) / (areas @ free or 1)),
        "given_overhang": float(areas @ (bad & ~free) / areas.sum()),
    }


def _drips(boundary: Boundary, rules: Manufacture, bounds: np.ndarray) -> Iterator[str]:
    patches = hanging(boundary, rules, bounds)
    if count := len(np.unique(patches[patches >= 0])):
        yield (
            f"The part would begin in mid-air at {counted(count, 'place')}, as at"
            f" {written(boundary.points[patches.argmax()])}, and needs a support there. Look for a"
            " kept region or a load that hangs down, or else raise max_vertices."
        )


def _misses(found: dict[str, float], strict: float) -> Iterator[str]:
    for name, share in found.items():
        if share > strict * ALLOWED.get(name, np.inf):
            yield (
                f"The rule of {name} is missed: {share:.1%} {MEANINGS[name]}. Look for a kept"
                " region or a feature of the domain that breaks it, or else raise max_vertices."
            )


def _unreached(inside: np.ndarray, spacing: np.ndarray, radius: float) -> float:
    """Depths are between the voxels' centres, which overrates them by about a quarter of one."""
    centres = ndimage.distance_transform_edt(inside, spacing) >= radius + 0.25 * spacing.max()
    if not centres.any():
        return 1.0
    gaps = ndimage.distance_transform_edt(~centres, spacing)
    return np.mean(gaps[inside] > radius + 0.5 * spacing.max())


def _voxels(boundary: Boundary, bounds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    sides = bounds[1] - bounds[0]
    counts = np.ceil(sides * (VOXELS[len(sides)] / sides.prod()) ** (1 / len(sides))).astype(int)
    lines = [a + side * (np.arange(n) + 0.5) / n for a, side, n in zip(bounds[0], sides, counts)]
    return solids.voxels(solids.solid(boundary), lines), sides / counts
