"""A 3D part as STEP: one valid solid for each piece, with every member, or else no file."""

import logging
from pathlib import Path
from traceback import clear_frames

import numpy as np

from .. import worker
from ..errors import InputError, counted
from ..problem.units import MILLIMETRES
from ..simplices.fitting import SHARP, split, unit_normals
from .bores import round_faces
from .domain import Cad, ExactDomain
from .part import Part
from .splines.covering import Cover, LostMember, cover, named
from .splines.flats import flats
from .splines.patches import Patches
from .trimming import Trimmed

VOLUME, DEVIATION = 0.01, 0.003
"""How far a solid may be from the part: in volume, and as a share of the diagonal."""

LAYOUTS, FINE = (1.0, 0.87, 1.13), 0.6
"""The patches' sizes, to try in turn, and that for a part whose members are too thin for those.
Another layout crosses the domain's faces at other places."""

SECONDS = 600
"""The processor time after which one stage is given up."""

_log = logging.getLogger(__name__)


def write_solid(path: Path, found: Trimmed) -> list[str]:
    """Write a 3D part, and return the warnings about that."""
    try:
        return _write_smooth(path, found)
    except worker.Failed as failure:
        reason = str(failure)
    _log.info("Making the solid of flat facets.")
    try:
        worker.call("Joining the facets", SECONDS, _join, path, found.part)
    except worker.Failed as failure:
        raise InputError(
            f"No valid solid could be made. {failure} Export it as .stl or .3mf, which have the"
            " same true faces."
        ) from None
    return [
        f"{reason} So the solid is made of flat facets. It keeps every member, but its holes"
        " are polygons, which may be tight."
    ]


def _write_smooth(path: Path, found: Trimmed) -> list[str]:
    """Cut the domain with spline patches, or raise the first reason why that cannot be done."""
    part, exact, domain = found.part, found.exact, found.part.domain
    if exact is None or domain is None:
        raise worker.Failed("The domain's faces do not close, so no solid can be cut from it.")
    if not part.boundary.free.any():
        worker.call("Cutting the solid", SECONDS, _cut, path, part, domain, None)
        return _of_facets(domain)
    layouts, failures = [*LAYOUTS], []
    while layouts:
        layout = layouts.pop(0)
        try:
            _log.info("Fitting spline patches to the free surface.")
            covered = worker.call("Fitting patches", SECONDS, cover, part, exact, layout)
            _log.info("Cutting the solid from the domain.")
            worker.call("Cutting the solid", SECONDS, _cut, path, part, domain, covered.patches)
            return _of_facets(domain) + _of_cover(covered)
        except worker.Failed as failure:
            _log.info("%s", failure)
            failures.append(str(failure))
            clear_frames(failure.__traceback__)  # Manifold complains of solids left at the exit.
            if isinstance(failure, LostMember):
                layouts = [FINE] * (layout > FINE)
    raise worker.Failed(failures[0])


def _of_cover(covered: Cover) -> list[str]:
    difference, warnings = covered.difference, []
    if (share := difference.distances.max()) > DEVIATION:
        warnings.append(
            f"The solid's smooth surface is up to {share:.2%} of the diagonal from the part's, at"
            f" {named(difference.places[difference.distances.argmax()])}, where that has a finer"
            " feature than the patches."
        )
    if len(covered.films):
        warnings.append(
            f"The solid's smooth surface grazes a true face at {named(covered.films[0])}. A mesher"
            " may need small cells there."
        )
    return warnings


def _of_facets(domain: ExactDomain) -> list[str]:
    """Say if the domain has flat faces that stand for a curved one."""
    if isinstance(domain.shape, Cad):
        return []
    curved = sum(
        np.ptp(unit_normals(piece), axis=0).max() > 1e-2 for piece in split(domain.shape, SHARP)
    )
    if curved <= len(round_faces(domain.shape, hollow=True)):
        return []
    return [
        "The domain came as facets, so its curved faces, but for round holes, are flat facets in"
        " the solid too. Give the domain as STEP to keep them whole."
    ]


def _cut(path: Path, part: Part, domain: ExactDomain, patches: Patches | None) -> None:
    from .cad import cutting  # Only the worker loads OpenCASCADE.

    _write(path, part, cutting.cut(domain, patches, _scale(part)))


def _join(path: Path, part: Part) -> None:
    """Make a solid of flat triangles, which needs no intersection of surfaces."""
    from .cad import bodies

    surface = flats(part)
    _write(path, part, bodies.of_facets(_scale(part) * surface.points, surface.facets))


def _scale(part: Part) -> float:
    """A file has millimetres, or else the part's numbers."""
    return MILLIMETRES[part.units or "mm"]


def _write(path: Path, part: Part, solids: list) -> None:
    """Write OpenCASCADE's solids, and judge the file as its readers will."""
    from .cad import kernel

    if len(solids) != part.pieces:
        found = counted(len(solids), "solid")
        raise worker.Failed(f"OpenCASCADE made {found} of {counted(part.pieces, 'piece')}.")
    kernel.write_step(path, kernel.compound(solids) if len(solids) > 1 else solids[0])
    shape = kernel.read_step(path)
    if len(kernel.solids(shape)) != part.pieces or not kernel.is_valid(shape):
        raise worker.Failed("The solid fails OpenCASCADE's check.")
    if abs(miss := kernel.volume(shape) / (_scale(part) ** 3 * part.volume) - 1) > VOLUME:
        raise worker.Failed(f"The solid misses the part's volume by {miss:+.1%}.")
