"""A deck that CalculiX solves as it is."""

import logging
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ... import __version__, worker
from ...errors import InputError
from ...history import Record
from .. import solids
from ..part import Part
from ..trimming import Trimmed, sides
from .cards import comment
from .curving import curved
from .elastic import elastic
from .elements import QuadraticMesh, quadrature
from .meshing import filled
from .sizing import fine_places
from .thermal import thermal

SCALES = 1.0, 0.7
"""Factors on the elements' size, to try in turn."""

SECONDS = 900
"""The processor time after which one try at a mesh is given up."""

UNITS = {
    "mm": "mm, N, s, MPa and tonnes",
    "cm": "cm, N, s, N/cm^2 and 100 kg",
    "m": "m, N, s, Pa and kg",
    "in": "in, lbf, s, psi and lbf s^2/in",
}

_log = logging.getLogger(__name__)


def check_sayable(part: Part) -> None:
    """Refuse what a deck cannot say. The part is as it was saved."""
    conditions, solid = part.conditions, solids.solid(part.boundary)
    assert conditions is not None
    for name in conditions.unsaid:
        raise InputError(
            f"{name} acts on the void too, which a deck cannot say. For the part's own weight, give"
            " body.weight."
        )
    for name in () if conditions.thermal else part.cut_off:
        raise InputError(f"{name} is not joined to a support, so a deck would have no solution.")
    for each in (each for each in conditions.items if each.shares.any() and not each.on_cells):
        covered = each.corners[each.shares > 0]
        if sides(covered, solid, 1e-4 * part.diagonal).all(axis=0).mean() > 0.5:
            raise InputError(f"{each.name} acts on a face in the part, which a deck cannot say.")


def write_deck(path: Path, found: Trimmed, figures: Record) -> None:
    """`figures` are the report's, if there are any. The mesh is finer at its peaks."""
    part, conditions = found.part, found.part.conditions
    assert conditions is not None
    if conditions.thermal and found.exact is None:
        raise InputError("The domain's faces do not close, so its conducting void has no mesh.")
    cases = figures.get("cases", {})
    peaks = [case["max_stress_at"] for case in cases.values() if "max_stress" in case]
    mesh = _meshed(found, conditions.thermal, fine_places(conditions, peaks, part.dimension))
    _log.info("The part's mesh has %s nodes.", f"{len(mesh.points):,}")
    body = thermal(mesh, conditions) if conditions.thermal else elastic(mesh, conditions, figures)
    lines = [*_heading(part), *body]
    path.write_text("\n".join(lines) + "\n", "ascii")


def _heading(part: Part) -> Iterator[str]:
    yield from ("*HEADING", f"A part from phasetop {__version__}")
    if part.units:
        yield from comment(f"The units are {UNITS[part.units]}. Heat is in W and degrees C.")


def _meshed(found: Trimmed, with_void: bool, fine: np.ndarray) -> QuadraticMesh:
    failures = []
    for scale in SCALES:
        try:
            return worker.call("Meshing the part", SECONDS, _try, found, with_void, fine, scale)
        except worker.Failed as failure:
            _log.info("%s", failure)
            failures.append(str(failure))
    raise InputError(f"The part cannot be meshed. {failures[0]} Mesh its .step file instead.")


def _try(found: Trimmed, with_void: bool, fine: np.ndarray, scale: float) -> QuadraticMesh:
    part, fine = found.part, fine * [*[1] * found.part.dimension, scale]
    mesh = curved(*filled(found, with_void, fine, scale * part.diagonal), found)
    volume = mesh.thickness * quadrature(mesh.points[mesh.cells[mesh.solid]])[1].sum()
    if abs(miss := volume / part.volume - 1) > 0.01:
        raise worker.Failed(f"The mesh misses the part's volume by {miss:+.1%}.")
    return mesh
