"""A design as a shape to make: outlines in SVG or DXF, or a solid in STL."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from matplotlib.figure import Figure

from ..errors import InputError, suggest
from ..mesh.arrays import MeshData
from .cut import level_set

SUFFIXES = ".stl", ".svg", ".dxf"


def write_shape(path: Path, mesh: MeshData, density: np.ndarray, thickness: float) -> None:
    """Write the solid part of a design, in the format that the suffix names.

    The density is cut at a half, or else at the level that keeps the design's volume. For STL, a
    2D design is extruded from z = 0 to `thickness`. The file appears whole or not at all.
    """
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{path}: the suffix names no known format. {suggest(suffix, SUFFIXES)}")
    if suffix != ".stl" and mesh.points.shape[1] == 3:
        raise InputError(f"{path}: {suffix} holds 2D outlines, but the design is 3D. Use .stl.")
    density = np.asarray(density, float)
    try:
        with TemporaryDirectory(prefix=".shape-", dir=path.parent) as folder:
            draft = Path(folder, "draft")
            if suffix == ".stl":
                from .stl import write_stl  # Loads VTK.

                write_stl(draft, mesh, density, thickness)
            else:
                write = _write_svg if suffix == ".svg" else _write_dxf
                write(draft, _outlines(mesh, level_set(mesh, density, margin=1e-3)))
            draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). "
            "Name a file in a folder that exists and that you may write to."
        ) from error


def _outlines(mesh: MeshData, values: np.ndarray) -> list[np.ndarray]:
    """Return the loops round `values` > 0: anticlockwise outside, clockwise round holes."""
    axes = Figure().add_subplot()
    contours = axes.tricontourf(*mesh.points.T, mesh.cells, values, levels=[0, 2 * values.max()])
    (path,) = contours.get_paths()
    starts = np.flatnonzero(path.codes == path.MOVETO)
    return [_corners(loop[:-1]) for loop in np.split(np.asarray(path.vertices), starts[1:])]


def _corners(loop: np.ndarray) -> np.ndarray:
    """Return a loop without the points that lie on a straight stretch."""
    before, after = loop - np.roll(loop, 1, axis=0), np.roll(loop, -1, axis=0) - loop
    turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    return loop[np.abs(turn) > 1e-12 * np.einsum("ij,ij->i", before, after)]


def _write_svg(path: Path, loops: list[np.ndarray]) -> None:
    loops = [loop * (1, -1) + 0.0 for loop in loops]  # SVG's y points down.
    points = np.concatenate(loops)
    box = " ".join(map(str, [*points.min(axis=0), *np.ptp(points, axis=0)]))
    moves = ("M " + " L ".join(f"{x},{y}" for x, y in loop.tolist()) + " Z" for loop in loops)
    outline = "\n".join(moves)
    path.write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">\n'
        f'<path fill="black" fill-rule="evenodd" d="{outline}"/>\n'
        "</svg>\n"
    )


def _write_dxf(path: Path, loops: list[np.ndarray]) -> None:
    import ezdxf  # Slow to load.

    drawing = ezdxf.new(units=0)  # No unit: the user's is not known.
    for loop in loops:
        polyline = drawing.modelspace().add_lwpolyline([], close=True)
        polyline.lwpoints.set(np.pad(loop, ((0, 0), (0, 3))))  # No widths and no bulge.
    points = np.concatenate(loops)
    low, high = points.min(axis=0), points.max(axis=0)
    drawing.set_modelspace_vport(1.1 * (high - low).max(), center=tuple((low + high) / 2))
    drawing.saveas(path)
