"""A 3D part, shaded with a depth buffer. Marks that the part hides show through faintly."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from matplotlib.colors import to_rgb

from ..simplices.arrays import MeshData, signed_volumes
from . import surfaces
from .camera import View
from .marks import Mark, coloured, draw_symbols
from .raster import FIELD_COLOURS, Raster, colours, darken, rasterize
from .sheet import Sheet

ZOOM = 2  # Images are made this much larger and then averaged, for smooth edges.
LIGHT = np.array([-0.35, 0.65, 0.675])  # From above the viewer's left shoulder.
SLACK = 3 * ZOOM  # What lies fewer pixels than this behind a surface is on it.


@dataclass(frozen=True, eq=False)
class Scene:
    """An opaque surface as the viewer sees it."""

    view: View
    image: np.ndarray
    nearness: np.ndarray  # For each pixel; -inf for the background.

    def tint(self, corners: np.ndarray, colour: str) -> None:
        """Lay triangles over the image: strongly where they are seen, faintly where hidden."""
        raster, nearness, light = nearest(self.view(corners), self.view.size)
        at = raster.y, raster.x
        weight = np.where(nearness > self.nearness[at] - SLACK, 0.8, 0.35)[:, None]
        paint = 255 * np.outer(0.5 + light / 2, to_rgb(colour))
        self.image[*at, :3] = (1 - weight) * self.image[*at, :3] + weight * paint

    def reduced(self) -> np.ndarray:
        """Return the image at its final size."""
        parts = [self.image[i::ZOOM, j::ZOOM] for i, j in np.ndindex(ZOOM, ZOOM)]
        return (np.sum(parts, axis=0, dtype=np.uint16) // ZOOM**2).astype(np.uint8)


def render(
    view: View, corners: np.ndarray, colour: str | np.ndarray = "#cdd3dc", ink: float = 0
) -> Scene:
    """Shade a closed surface that faces outwards, with mesh lines of darkness `ink`.

    `colour` is a name, or a value from 0 to 1 at each corner.
    """
    view = view.zoom(ZOOM)
    corners = view(corners)
    facing = signed_volumes(corners[..., :2]) > 0
    raster, nearness, light = nearest(corners[facing], view.size)
    if isinstance(colour, str):
        paint = 255 * np.array([*to_rgb(colour), 1])
    else:
        paint = colours(FIELD_COLOURS, raster.interpolate(colour[facing][raster.shown]))
    if len(nearness):  # What is farther is darker, which sets parallel faces apart.
        light *= 1 - 0.25 * (nearness.max() - nearness) / (np.ptp(nearness) + 1)
    if ink:
        light *= 1 - ink * raster.edges()
    buffer = np.full(view.size[::-1], -np.inf)
    buffer[raster.y, raster.x] = nearness
    return Scene(view, raster.image(darken(paint, 1 - light)), buffer)


def draw_design(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    marks: Sequence[Mark],
    corners: np.ndarray,
    shares: np.ndarray | None = None,
) -> None:
    """Draw a part's triangles in their domain, coloured by any values from 0 to 1 at them."""
    scene = render(view, corners) if shares is None else render(view, corners, shares)
    edges = surfaces.feature_edges(mesh.points, surfaces.boundary(mesh))
    _finish(sheet, view, origin, scene, edges, marks)


def draw_setup(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    mesh: MeshData,
    marks: Sequence[Mark],
    regions: Sequence[tuple[np.ndarray, str]],
) -> None:
    """Draw the mesh, and regions given as a flag for each vertex and a colour."""
    skin = surfaces.boundary(mesh)
    scene = render(view, mesh.points[skin], "white", ink=0.6)
    for flags, colour in regions:
        scene.tint(solid(mesh, skin, flags), colour)
    _finish(sheet, view, origin, scene, surfaces.feature_edges(mesh.points, skin), marks)


def solid(mesh: MeshData, skin: np.ndarray, density: np.ndarray) -> np.ndarray:
    """Return the corners of the triangles round `density` >= 0.5."""
    return surfaces.solid(mesh, skin, density - (0.5 - 1e-9))


def nearest(corners: np.ndarray, size: tuple[int, int]) -> tuple[Raster, np.ndarray, np.ndarray]:
    """Return the pixels of projected triangles that no other hides, their nearness and light."""
    corners = np.pad(corners, ((0, 0), (0, 0), (0, 3 - corners.shape[2])))
    raster = rasterize(corners.reshape(-1, 3), np.arange(3 * len(corners)).reshape(-1, 3), size)
    corners = corners[raster.shown]
    nearness, index = raster.interpolate(corners[..., 2]), raster.index
    buffer = np.full(size[0] * size[1], -np.inf)
    np.maximum.at(buffer, index, nearness)
    seen = nearness == buffer[index]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = np.sign(normals[:, 2]) * (normals @ LIGHT) / np.linalg.norm(normals, axis=1)
    return raster.only(seen), nearness[seen], (0.66 + 0.34 * facing)[raster.owner[seen]]


def _finish(
    sheet: Sheet,
    view: View,
    origin: np.ndarray,
    scene: Scene,
    edges: np.ndarray,
    marks: Sequence[Mark],
) -> None:
    covered = np.isfinite(scene.nearness[::ZOOM, ::ZOOM])
    for mark, colour in coloured(marks):
        faces = list(combinations(range(mark.simplices.shape[1]), 3))
        if faces and (mark.kind != "source" or len(faces) == 1 or _is_small(view, mark)):
            scene.tint(mark.simplices[:, faces].reshape(-1, 3, 3), colour)
        draw_symbols(sheet, view, origin, covered, mark, colour)
    sheet.paste(scene.reduced(), *origin)
    sheet.lines(_unhidden(scene, edges) / ZOOM + origin, color="0.35", lw=0.8)
    for axis in range(3):
        _draw_axis(sheet, view, origin, axis)


def _is_small(view: View, mark: Mark) -> bool:
    """Return whether a region of cells can be tinted without hiding the design."""
    return np.abs(signed_volumes(mark.simplices)).sum() < 0.2 * np.prod(view.high - view.low)


def _unhidden(scene: Scene, edges: np.ndarray) -> np.ndarray:
    """Cut edges into short pieces, and return in the scene's pixels those that can be seen."""
    start, end = scene.view(edges).swapaxes(0, 1)
    pieces = int(np.abs(end - start).max(initial=0) // 4) + 1
    steps = np.linspace(start, end, pieces + 1)
    ends = np.stack([steps[:-1], steps[1:]], axis=2).reshape(-1, 2, 3)
    x, y, nearness = ends.mean(axis=1).T
    return ends[nearness > scene.nearness[y.astype(int), x.astype(int)] - SLACK, :, :2]


def _draw_axis(sheet: Sheet, view: View, origin: np.ndarray, axis: int) -> None:
    """Draw a scale beside an outer edge of the bounding box."""
    anchor = np.where([axis == 1, False, False], view.high, view.low)
    outward = np.array([(-0.5, -0.87), (0.8, -0.6), (-1, 0)][axis])
    ticks, labels = view.ticks(axis)
    along = np.array([view.low[axis], view.high[axis], *ticks])
    points = np.where(np.arange(3) == axis, along[:, None], anchor)
    ends, feet = np.split(view(points)[:, :2] + origin + 16 * outward, [2])
    strokes = np.stack([feet, feet + 5 * outward], axis=1)
    sheet.lines(np.concatenate([ends[None], strokes]), color="0.55", lw=0.8)
    align = "left" if axis == 1 else "right"
    for (x, y), label in zip(feet + 13 * outward, labels):
        sheet.text(x, y, label, align, color="0.3", size=9)
    x, y = ends.mean(axis=0) + (32 + 6 * max(map(len, labels), default=0)) * outward
    sheet.text(x, y, "xyz"[axis], style="italic", size=11)
