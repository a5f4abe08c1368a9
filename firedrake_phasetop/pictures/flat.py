"""A 2D part with its outline, axes and marks."""

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import to_rgba_array

from ..simplices.arrays import MeshData, welded
from .camera import View
from .marks import Mark, coloured, draw_symbols
from .raster import FIELD_COLOURS, Raster, colours, darken, rasterize
from .sheet import Sheet


def draw_design(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    marks: Sequence[Mark],
    density: np.ndarray,
) -> None:
    """Draw the density in grey."""
    raster = rasterize(view(mesh.points), mesh.cells, view.size)
    grey = colours("binary", 0.9 * raster.interpolate(density[mesh.cells[raster.shown]]))
    sheet.paste(raster.image(grey), *origin)
    _annotate(sheet, view, origin, mesh, marks, raster)


def draw_field(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    density: np.ndarray,
    shares: np.ndarray,
) -> None:
    """Colour the part by a value from 0 to 1 at each vertex. The void is paler."""
    raster = rasterize(view(mesh.points), mesh.cells, view.size)
    cells = mesh.cells[raster.shown]
    paint = colours(FIELD_COLOURS, raster.interpolate(shares[cells]))
    void = raster.interpolate(density[cells]) < 0.5
    paint[void] = 255 - (255 - paint[void]) // 3
    sheet.paste(raster.image(paint), *origin)
    _annotate(sheet, view, origin, mesh, [], raster)


def draw_setup(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    marks: Sequence[Mark],
    regions: Sequence[tuple[np.ndarray, str]],
) -> None:
    """Draw the mesh, and regions given as a flag for each vertex and a colour."""
    raster = rasterize(view(mesh.points), mesh.cells, view.size)
    fill = np.full((len(raster.owner), 4), 240, np.uint8)
    for flags, colour in regions:
        inside = raster.interpolate(flags[mesh.cells[raster.shown]] - 0.49) > 0
        fill[inside] = 255 * to_rgba_array(colour)
    sheet.paste(raster.image(darken(fill, 0.45 * raster.edges())), *origin)
    _annotate(sheet, view, origin, mesh, marks, raster)


def _annotate(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    marks: Sequence[Mark],
    raster: Raster,
) -> None:
    _draw_axes(sheet, view, origin)
    sheet.lines(view(mesh.points[_outline(mesh)]) + origin, color="0.3", lw=1.1)
    for mark, colour in coloured(marks):
        corners = view(mark.simplices) + origin
        inside = corners.shape[1] == 3  # A region of cells shows as its rim.
        sides = _rim(corners) if inside else corners
        sheet.lines(sides, color=colour, lw=2 if inside else 3.5)
        draw_symbols(sheet, view, origin, raster.mask(), mark, colour)


def _draw_axes(sheet: Sheet, view: View, origin: np.ndarray) -> None:
    axes = sheet.axes(origin[0], origin[1], *view.size)
    centre, reach = (view.low + view.high) / 2, view.size / np.diag(view.matrix) / 2
    (left, bottom), (right, top) = centre - reach, centre + reach
    axes.set(xlim=(left, right), ylim=(bottom, top), xlabel="x", ylabel="y")
    axes.set_xticks(*view.ticks(0))
    axes.set_yticks(*view.ticks(1))


def _rim(corners: np.ndarray) -> np.ndarray:
    points, cells = welded(corners)
    return points[_outline(MeshData(points, cells))]


def _outline(mesh: MeshData) -> np.ndarray:
    """Return the vertex numbers of the edges that belong to one triangle only."""
    start, end = mesh.cells.astype(np.int64), np.roll(mesh.cells, 1, axis=1).astype(np.int64)
    keys = np.minimum(start, end) * len(mesh.points) + np.maximum(start, end)
    keys, counts = np.unique(keys, return_counts=True)
    return np.column_stack(np.divmod(keys[counts == 1], len(mesh.points)))
