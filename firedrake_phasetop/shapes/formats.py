"""A part as a file: outlines in SVG or DXF, a solid in STL, 3MF or STEP, a deck for CalculiX."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from traceback import clear_frames

import numpy as np

from .. import worker
from ..errors import InputError, suggest
from ..simplices.arrays import area_vectors
from ..simplices.fitting import Primitive
from . import outlines
from .audit import section_of
from .drawings import write_dxf, write_svg
from .part import Part
from .triangles import write_3mf, write_stl
from .trimming import Trimmed, trimmed

SURFACE, DRAWING, STEP, DECK = (".stl", ".3mf"), (".svg", ".dxf"), (".step", ".stp"), (".inp",)


def write_shape(
    path: Path, part: Part, write_deck: Callable[[Path], None] | None = None
) -> list[str]:
    """Write the format that the suffix names, whole or not at all, and return any warnings.

    A deck is made of the part's analysis, so it needs `write_deck`, which takes a path.
    """
    suffix = path.suffix.lower()
    _check(path, part)
    try:
        with TemporaryDirectory(prefix=".shape-", dir=path.parent) as folder:
            draft, warnings = Path(folder, f"draft{suffix}").absolute(), [*part.warnings]
            if suffix in DECK:
                assert write_deck is not None
                write_deck(draft)
            else:
                warnings = _write(draft, trimmed(part))
            draft.replace(path)
    except InputError as error:
        clear_frames(error.__traceback__)  # Manifold complains of solids that live until the exit.
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). "
            "Name a file in a folder that exists and that you may write to."
        ) from error
    return warnings


def _check(path: Path, part: Part) -> None:
    suffix, known = path.suffix.lower(), SURFACE + DRAWING + STEP + DECK
    if suffix not in known:
        raise InputError(f"{path}: the suffix names no known format. {suggest(suffix, known)}")
    spatial = part.dimension == 3 and part.section is None
    if suffix in DRAWING and spatial:
        raise InputError(
            f"{path}: {suffix} is for flat or extruded parts, but this one is 3D. Use .step, .stl"
            " or .3mf."
        )
    if part.domain is None and suffix in STEP and spatial:
        raise InputError(
            f"{path}: {suffix} needs the {part.dimension}D part's domain, which this run"
            " has not kept. Run its case again with --resume to add it, or use .stl or .3mf."
        )


def _write(path: Path, found: Trimmed) -> list[str]:
    part, warnings = found.part, [*found.part.warnings]
    if path.suffix in STEP and (part.dimension == 2 or _is_prism(found)):
        from .extrusion import extrude  # These two load much that the others do not need.

        worker.call("Writing STEP", 300, extrude, path, *_flat(found))
    elif path.suffix in STEP:
        from .step import write_solid

        warnings += write_solid(path, found)
    elif path.suffix in DRAWING:
        (write_svg if path.suffix == ".svg" else write_dxf)(path, _loops(found), part.units)
    else:
        surface = part.boundary.points, part.boundary.facets
        if part.dimension == 2:
            surface = outlines.prism(outlines.polygons(_loops(found)), part.thickness)
        if path.suffix == ".stl":
            write_stl(path, *surface)
        else:
            write_3mf(path, *surface, part.units)
    return warnings


def _loops(found: Trimmed) -> list[np.ndarray]:
    part, circles = _flat(found)
    return outlines.simplified(part.boundary, circles)


def _flat(found: Trimmed) -> tuple[Part, list[Primitive]]:
    """Return a 2D part, or an extruded one's section as such, and the circles in its plane."""
    part, circles = found.part, [*found.exact.circles] if found.exact else []
    if part.section is None:
        return part, circles
    if (axis := part.axis) is None or found.exact is None:
        return replace(part, boundary=part.section), []
    middle = np.ptp(part.boundary.points[:, axis]) / 2 + part.boundary.points[:, axis].min()
    across = [
        replace(circle, center=np.delete(circle.center, axis), axis=np.zeros(2))
        for circle in circles
        if abs(circle.axis[axis]) > 1 - 1e-9
    ]
    return replace(part, boundary=section_of(part.boundary, axis, middle) or part.section), across


def _is_prism(found: Trimmed) -> bool:
    """Return whether a part is extruded, and has no true face that its section would lose."""
    boundary, axis = found.part.boundary, found.part.axis
    if axis is None:
        return found.part.section is not None
    corners = boundary.points[boundary.facets[~boundary.free]]
    heights, along = corners[..., axis].mean(axis=1), boundary.points[:, axis]
    inner = np.minimum(heights - along.min(), along.max() - heights) > 1e-5 * found.part.diagonal
    areas = np.abs(area_vectors(corners)[:, axis])
    return bool(areas[inner].sum() < 1e-4 * areas.sum())
