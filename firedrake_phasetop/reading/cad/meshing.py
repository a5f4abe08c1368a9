"""A first mesh of the promised size: ever coarser ways with small features, until one gives it."""

import logging
from collections.abc import Iterator
from dataclasses import replace
from math import degrees
from pathlib import Path
from typing import Any

from ... import worker
from ...errors import InputError
from ...problem.capacity import check_proportions
from ..bodies import Bodies
from ..sizes import netgen_size, netgen_vertices
from . import attempts
from .attempts import Meshed, Outline

PACE = 500
"""One way may take as long as reading may, and a second more for so many vertices."""

EXCESS = 1.8
"""A mesh with this many times the expected vertices owes them to small features."""

MANY = 24
"""So many rims of small holes cost about as many vertices as the rest of a part."""

OVERTIME = (
    "One way of meshing the part ran out of processor time, and another was used. A faster"
    " machine may give another first mesh."
)

_log = logging.getLogger(__name__)


def mesh_cad(
    kind: str, path: Path, content: bytes, size: float | None, bodies: Bodies, scale: float
) -> Meshed:
    """Mesh a CAD file in its own lengths. Times `scale`, they are the user's, as `size` is."""
    limit = worker.limit(content)
    part = worker.call(f"Reading {path.name}", 3 * limit, attempts.outline, kind, content, bodies)
    check_proportions("the part", scale * part.length, scale * 2 * part.volume / part.area)
    spacing = netgen_size(size and size / scale, part.volume, part.area, part.dimension)
    expected = netgen_vertices(spacing, part.volume, part.area, part.dimension)
    _log.info("Meshing %s, which holds %s.", path.name, part.contents)
    found: list[Meshed] = []
    failures: list[worker.Failed] = []
    for options, holes in _ways(part, spacing, plugging=size is None and kind != "STL"):
        task = (
            "Meshing",
            limit + expected / PACE,
            attempts.mesh,
            kind,
            content,
            bodies,
            options,
            holes,
        )
        try:
            found.append(worker.call(*task))
        except worker.Stuck as failure:  # A busy machine must not get another mesh.
            found, failures = [], [failure]
            break
        except worker.Failed as failure:
            failures.append(failure)
            continue
        if len(found[-1].data.points) < EXCESS * max(expected, 3000):
            break
    if not found:
        feature = f" Its smallest feature is {part.smallest}." if part.smallest else ""
        raise InputError(
            f"the part cannot be meshed. {failures[0]}{feature} Repair or remove that, or try"
            f" another size, such as {scale * spacing / 2:.2g}."
        )
    best = min(found, key=lambda meshed: len(meshed.data.points))
    notes = [OVERTIME] * any(isinstance(failure, worker.Overtime) for failure in failures)
    return replace(best, data=replace(best.data, warnings=(*best.data.warnings, *notes)))


def _ways(part: Outline, size: float, plugging: bool) -> Iterator[tuple[dict[str, Any], float]]:
    """Yield Netgen's options, and the diameter up to which holes are left out."""
    coarse = {"maxh": size, "closeedgefac": None}
    bounded = {"minh": size / 2, "curvaturesafety": 1.5, "grading": 0.7, "segmentsperedge": 0.3}
    # A least size spoils small holes. Without one, cells must grow away from them fast.
    steep = {"curvaturesafety": 0.7, "grading": 0.99, "segmentsperedge": 0.01}
    if part.shallowest is not None:
        angles = dict.fromkeys(("yangle", "contyangle"), 0.99 * degrees(part.shallowest))
        yield {"maxh": size} | angles, 0
        yield coarse | bounded | angles, 0
    if part.shortest > size / 2:
        yield {"maxh": size}, 0
    small = [rim for rim in part.rims if rim < size / 2]
    ways = [coarse | bounded, coarse | steep]
    plans = [(options, 0.0) for options in (ways[::-1] if small else ways)]
    if plugging and small:
        without = [(options, size / 2) for options in ways]
        hopeless = part.dimension == 3 and (len(small) > MANY or min(small) < size / 20)
        plans = without + plans if hopeless else plans[:1] + without + plans[1:]
    yield from plans
