"""PNG pictures of a problem and its results. They need no display and no OpenGL."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from textwrap import fill
from types import ModuleType

import numpy as np

from ..mesh.arrays import MeshData
from . import flat
from .camera import View, fit
from .history import draw_history
from .levels import LevelView, draw_levels
from .marks import ARROW, Mark, coloured, draw_legend, legend_height
from .sheet import Sheet, page

__all__ = ["LevelView", "Mark", "draw_design", "draw_history", "draw_levels", "draw_setup"]


def draw_design(
    path: str | PathLike, mesh: MeshData, density: np.ndarray, marks: Sequence[Mark], title: str
) -> None:
    """Draw a design with its supports and loads: the density in 2D, the solid in 3D."""
    with _framed(path, mesh, marks, [], title) as frame:
        _painter(mesh).draw_design(*frame, mesh, marks, density)


def draw_setup(
    path: str | PathLike,
    mesh: MeshData,
    marks: Sequence[Mark],
    solid: np.ndarray,
    void: np.ndarray,
    title: str,
) -> None:
    """Draw a mesh with its supports and loads, and the vertices that are kept solid or void."""
    kept = [(solid, "kept solid", "#5fa86b"), (void, "kept void", "#f5d76e")]
    kept = [region for region in kept if region[0].any()]
    keys = [("region", label, colour) for _, label, colour in kept]
    with _framed(path, mesh, marks, keys, title) as frame:
        regions = [(flags, colour) for flags, _, colour in kept]
        _painter(mesh).draw_setup(*frame, mesh, marks, regions)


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
) -> Iterator[tuple[Sheet, View, np.ndarray]]:
    """Yield a sheet with a title and a legend, the part's view, and that view's lower left."""
    keys = [(mark.kind, mark.label, colour) for mark, colour in coloured(marks)] + keys
    view = fit(mesh.points, 900, 620, margin=ARROW + 4)
    width = max(view.size[0] + 150, 860)
    title = "\n".join(fill(line, width // 11) for line in title.splitlines())
    head, foot = 46 + 22 * title.count("\n"), legend_height(len(keys)) + 48
    with page(path, width, foot + view.size[1] + head) as sheet:
        sheet.text(width / 2, sheet.height - head / 2, title, size=13)
        draw_legend(sheet, keys)
        yield sheet, view, np.array([(width - view.size[0]) // 2 + 20, foot])
