"""The picture of `phasetop inspect`: a part from two sides, with a number on each face."""

from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np
from matplotlib import colormaps
from scipy import ndimage

from ..simplices.survey import Group, Survey
from .camera import View, fit
from .marks import ARROW, coloured, draw_legend, draw_symbols, legend_height, reach
from .setup import Setup
from .shaded import ZOOM, Scene, nearest
from .sheet import Sheet, page

LABEL: dict[str, Any] = {"size": 9, "bbox": {"fc": "white", "ec": "none", "alpha": 0.75, "pad": 1}}


def draw_numbered(path: str | PathLike, title: str, survey: Survey, setup: Setup | None) -> None:
    shown = reach(survey.bounds, setup.marks if setup else [])
    views = [fit(shown, *((1100, 700) if survey.dimension == 2 else (700, 700)), ARROW)]
    if survey.dimension == 3:
        views.append(replace(views[0], matrix=views[0].matrix * [[-1], [1], [-1]]))
    marks, skins = (coloured(setup.marks), setup.skins()) if setup else ([], [])
    keys = [(str(mark.kind), mark.label, colour) for mark, colour in marks]
    keys += [("region", label, colour) for _, label, colour in skins]
    (width, height), foot = views[0].size, legend_height(len(keys))
    with page(path, max(len(views) * width, 860), foot + height + 40) as sheet:
        sheet.text(sheet.width / 2, sheet.height - 22, title, size=13)
        draw_legend(sheet, keys)
        for i, view in enumerate(views):
            origin = np.array([(sheet.width - len(views) * width) // 2 + i * width, foot])
            scene = _draw_groups(sheet, view, origin, survey, pale=setup is not None)
            for corners, _, colour in skins:
                scene.tint(corners, colour)
            covered = np.isfinite(scene.nearness[::ZOOM, ::ZOOM])
            for mark, colour in marks:
                if mark.simplices.shape[1] == 3:
                    scene.tint(mark.simplices, colour)
                draw_symbols(sheet, view, origin, covered, mark, colour)
            sheet.paste(scene.reduced(), *origin)


def _draw_groups(sheet: Sheet, view: View, origin: np.ndarray, survey: Survey, pale: bool) -> Scene:
    """Draw the numbers and the lines, and return the shaded faces."""
    groups = [group for group in survey.groups if group.dimension < survey.dimension]
    faces = [group for group in groups if group.dimension == 2]
    parts, fine = [survey.rest, *(face.shown for face in faces)], view.zoom(ZOOM)
    raster, nearness, light = nearest(fine(np.concatenate(parts)), fine.size)
    owners = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    seen, depths = np.full(fine.size[::-1], -1), np.full(fine.size[::-1], -np.inf)
    seen[raster.y, raster.x] = owners[raster.shown[raster.owner]]
    depths[raster.y, raster.x] = nearness
    borders = ndimage.maximum_filter(seen, 3) != ndimage.minimum_filter(seen, 3)
    paint = colormaps["Set3"](seen[raster.y, raster.x] % 12) if faces and not pale else 0.92
    shade = light * np.where(borders[raster.y, raster.x], 0.4, 1)
    rgba = (255 * paint * np.column_stack([shade, shade, shade, 0 * shade])).astype(np.uint8)
    rgba[:, 3] = 255
    room = ndimage.distance_transform_edt(~borders)
    for i in set(np.unique(seen[room > ZOOM])) - {-1, 0}:
        y, x = np.unravel_index(np.where(seen == i, room, 0).argmax(), seen.shape)
        _label(sheet, origin + (x / ZOOM, y / ZOOM), faces[i - 1])
    for i, group in enumerate(group for group in groups if group.dimension < 2):
        ends = view(group.shown[:, [0, -1]])[..., :2] + origin
        sheet.lines(ends, color=f"C{i % 10}", lw=2.5, marker="o" if not group.dimension else "")
        _label(sheet, view(group.spot())[:2] + origin, group)
    return Scene(fine, raster.image(rgba), depths)


def _label(sheet: Sheet, at: np.ndarray, group: Group) -> None:
    sheet.text(at[0], at[1], f"{group.number} {group.name or ''}".strip(), **LABEL)
