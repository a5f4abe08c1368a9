"""PNG pictures of a problem and its results. They need no display and no OpenGL."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from textwrap import fill
from types import ModuleType

import numpy as np

from ..shapes.marching import Boundary, march, skin
from ..simplices.arrays import MeshData
from . import flat
from .camera import View, fit
from .history import draw_history
from .levels import LevelView, draw_levels
from .marks import ARROW, Mark, coloured, draw_legend, legend_height, reach
from .raster import FIELD_COLOURS, colours
from .setup import Setup
from .sheet import Sheet, page

__all__ = ["LevelView", "Mark", "draw_design", "draw_history", "draw_levels", "draw_setup"]

GAP = 84  # Pixels between panels.


def draw_design(
    path: str | PathLike,
    mesh: MeshData,
    density: np.ndarray,
    marks: Sequence[Mark],
    title: str,
    field: tuple[str, np.ndarray] | None = None,
    boundary: Boundary | None = None,
) -> None:
    """Draw a design with its supports and loads: the density in 2D, the `boundary` in 3D.

    A `field`, with its caption and its values at the vertices, gets a second panel.
    """
    shown, painter = density, _painter(mesh)
    if painter is not flat:
        boundary = boundary or march(mesh, skin(mesh), density - 0.5 + 1e-9)
        shown = boundary.points[boundary.facets]
    with _framed(path, mesh, marks, [], title, panels=2 if field else 1) as (sheet, view, origin):
        top = origin + (0, (view.size[1] + GAP) * bool(field))
        painter.draw_design(sheet, view, top, mesh, marks, shown)
        if not field:
            return
        caption, values = field
        solid = values[density >= 0.5] if density.max() >= 0.5 else values
        low, high = solid.min(), solid.max()
        shares = (values - low) / (high - low or 1)
        if boundary is None or painter is flat:
            flat.draw_field(sheet, view, origin, mesh, density, shares)
        else:  # From the solid end of each edge: the void's value may be far from it.
            shares = shares[boundary.ends[:, 0]][boundary.facets]
            painter.draw_design(sheet, view, origin, mesh, [], shown, shares)
        _draw_scale(sheet, origin[1] + view.size[1], f"{caption}, in the solid:  {low:.4g}", high)


def _draw_scale(sheet: Sheet, y: int, start: str, end: float) -> None:
    x = sheet.width // 2 + 60
    sheet.paste(colours(FIELD_COLOURS, np.tile(np.linspace(0, 1, 180), (12, 1))), x, y + 4)
    sheet.text(x - 8, y + 10, start, "right")
    sheet.text(x + 188, y + 10, f"{end:.4g}", "left")


def draw_setup(path: str | PathLike, setup: Setup, title: str) -> None:
    """Draw a mesh with its supports, its loads and its kept regions."""
    keys = [("region", label, colour) for _, label, colour in setup.kept()]
    with _framed(path, setup.mesh, setup.marks, keys, title) as frame:
        regions = [(flags, colour) for flags, _, colour in setup.kept()]
        _painter(setup.mesh).draw_setup(*frame, setup.mesh, setup.marks, regions)


def _painter(mesh: MeshData) -> ModuleType:
    if mesh.points.shape[1] == 2:
        return flat
    from . import shaded  # Loads VTK.

    return shaded


@contextmanager
def _framed(
    path: str | PathLike,
    mesh: MeshData,
    marks: Sequence[Mark],
    keys: list[tuple[str, str, str]],
    title: str,
    panels: int = 1,
) -> Iterator[tuple[Sheet, View, np.ndarray]]:
    """Yield a sheet with a title and a legend, the part's view, and that view's lower left."""
    keys = [
        (mark.kind, mark.label + f": {mark.magnitude}" * bool(mark.magnitude), colour)
        for mark, colour in coloured(marks)
    ] + keys
    view = fit(reach(mesh.points, marks), 900, 620 if panels == 1 else 460, margin=ARROW + 4)
    width = max(view.size[0] + 150, 860)
    title = "\n".join(fill(line, width // 11) for line in title.splitlines())
    head, foot = 46 + 22 * title.count("\n"), legend_height(len(keys)) + 48
    with page(path, width, foot + panels * (view.size[1] + GAP) - GAP + head) as sheet:
        sheet.text(width / 2, sheet.height - head / 2, title, size=13)
        draw_legend(sheet, keys)
        yield sheet, view, np.array([(width - view.size[0]) // 2 + 20, foot])
