"""What the viewer draws: named sets of triangles, with arrows."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...history import Record
from ...simplices.arrays import lone_sides, welded
from ..marks import Mark, coloured, spread_out

THIN = 0.004
"""Half the width at which lines and points are drawn, as a share of the part's diagonal."""


@dataclass(frozen=True, eq=False)
class Layer:
    """Points, segments or triangles in the plane or in space, given by their corners.

    Attributes
    ----------
    role
        A "surface" is opaque, and a "part" is one with no lines on its edges. A "mark" is laid
        over those, a "veil" is a faint mark, and a "ghost" is only seen once it is picked.
    label
        Its entry in the legend, if it has one.
    lines
        What is said of it when it is picked.
    arrows
        Places and directions, shape (arrows, 2, d).
    magnitude, case
        A load's size, which is written at its arrow, and the case that it acts in.
    arm
        Segments that are drawn with it.
    """

    corners: np.ndarray
    colour: str = "#cdd3dc"
    role: str = "surface"
    label: str = ""
    lines: Sequence[str] = ()
    arrows: np.ndarray | None = None
    magnitude: str = ""
    case: str | None = None
    arm: np.ndarray | None = None


def mark_layers(marks: Sequence[Mark]) -> list[Layer]:
    layers = []
    for mark, colour in coloured(marks):
        corners, arrows, (places, vectors) = mark.simplices, None, mark.arrows()
        if vectors is not None and vectors.any():
            sizes = np.linalg.norm(vectors, axis=1)
            strong = np.flatnonzero(sizes > 0.5 * sizes.max())
            chosen = spread_out(places[strong], 5, np.ptp(corners, axis=(0, 1)).max() / 4 or np.inf)
            arrows = np.stack([places[strong], vectors[strong] / sizes[strong, None]], 1)[chosen]
        if corners.shape[1] > corners.shape[2]:  # A region of cells shows as its rim.
            points, cells = welded(corners)
            corners = points[lone_sides(cells)]
        role = "veil" if mark.kind == "source" and corners is not mark.simplices else "mark"
        layers.append(
            Layer(
                corners, colour, role, mark.label, (), arrows, mark.magnitude, mark.case, mark.arm()
            )
        )
    return layers


def encoded(layer: Layer, bounds: np.ndarray) -> Record:
    """Return a layer as viewer.js reads it."""
    points, triangles = _welded(layer, bounds)
    arrows = np.empty((0, 2, bounds.shape[1])) if layer.arrows is None else layer.arrows
    arrows = np.stack([_in_scene(arrows[:, 0], bounds), _in_space(arrows[:, 1])], axis=1)
    keys = "colour", "role", "label", "lines", "magnitude", "case"
    return {key: getattr(layer, key) for key in keys} | {
        "points": b64encode(points.tobytes()).decode(),
        "triangles": b64encode(triangles.astype("<u4").tobytes()).decode(),
        "arrows": arrows.tolist(),
        "thin": layer.corners.shape[1] < 3,
    }


def shown_points(layer: Layer, bounds: np.ndarray) -> np.ndarray:
    """Return the points of a layer of triangles, in the order in which viewer.js has them."""
    points, triangles = _welded(layer, bounds)
    places = np.empty((len(points), bounds.shape[1]))
    places[triangles] = layer.corners
    return places


def _welded(layer: Layer, bounds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    corners = _in_scene(layer.corners, bounds)
    corners = _tubes(corners) if corners.shape[1] < 3 else corners
    if layer.arm is not None:
        corners = np.concatenate([corners, _tubes(_in_scene(layer.arm, bounds))])
    return welded(corners.astype("<f4"))


def _in_scene(x: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """The scene is a box of diagonal 1000 round the origin."""
    return _in_space(1000 * (x - bounds.mean(axis=0)) / np.linalg.norm(bounds[1] - bounds[0]))


def _in_space(x: np.ndarray) -> np.ndarray:
    return np.pad(x, [(0, 0)] * (x.ndim - 1) + [(0, 3 - x.shape[-1])])


def _tubes(corners: np.ndarray) -> np.ndarray:
    """Return triangles that give segments a width, and points a size."""
    radius, start, end = 1000 * THIN, corners[:, 0], corners[:, -1]
    if corners.shape[1] == 1:
        radius, start, end = 2 * radius, start - (2 * radius, 0, 0), end + (2 * radius, 0, 0)
    upright = np.abs(end - start).argmax(axis=1)[:, None] == 2
    across = np.cross(end - start, np.where(upright, (1, 0, 0), (0, 0, 1)))
    sides = [across, np.cross(end - start, across)]
    sides = [radius * v / np.maximum(np.linalg.norm(v, axis=1)[:, None], 1e-30) for v in sides]
    ring = [*sides, -sides[0], -sides[1], sides[0]]
    walls = [
        triangle
        for a, b in zip(ring, ring[1:])
        for triangle in [(start + a, start + b, end + b), (start + a, end + b, end + a)]
    ]
    return np.concatenate([np.stack(triangle, axis=1) for triangle in walls])
