"""Parts of space, for saying where a support, a load or a kept region is."""

from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np

from ..errors import InputError
from .capacity import check_depth, check_length
from .figures import Ball, Box, Cloud, Figure
from .values import Vector, length, plain, shown, store, vector

POINT_SIZE = 0.02
"""The width over which points and lines are spread, as a share of the domain's diagonal."""


@dataclass(frozen=True)
class Point:
    """A point, spread over the diameter `size`: by default 2% of the domain's diagonal.

    As a support or a spring on a slender domain it is smaller by default, so that it is a hinge.
    A true point force has no finite compliance, and a true point support holds nothing.
    """

    at: Vector
    size: float | None = None

    def __post_init__(self) -> None:
        store(self, at=vector("point", self.at))
        if self.size is not None:
            store(self, size=length("size", self.size))


class Hinge(Point):
    """A point that holds the part, at the size that has been chosen to let it turn."""


@dataclass(frozen=True)
class FaceAt:
    """The CAD face, or the smooth patch of a mesh's boundary, that is nearest to a point.

    Of several that are equally near, it is the smallest.
    """

    at: Vector

    def __post_init__(self) -> None:
        store(self, at=vector("face_at", self.at))


@dataclass(frozen=True, eq=False)
class Face:
    """Facets of the first mesh that are no group of it, by their corners (k, d, d)."""

    corners: np.ndarray = field(repr=False)


@dataclass(frozen=True)
class Near:
    """What lies within a depth of a part of the boundary: a skin, to be kept solid or void."""

    faces: "Region"
    depth: float

    def __post_init__(self) -> None:
        store(self, faces=region("near", self.faces), depth=length("depth", self.depth))


@dataclass(frozen=True)
class Union:
    """Two or more regions together. Users write it as a list."""

    parts: tuple["Region", ...]


Predicate = Callable[[np.ndarray], Any]
Shape = Figure | Predicate
Meshed = int | str | Face
"""The regions that consist of whole facets or cells."""

Region = Meshed | Point | Shape | FaceAt | Near | Union | list


def region(name: str, value: object, depth: int = 0) -> Region:
    """Return the value if it is a region, and a list of regions as their union."""
    value = plain(value)
    check_depth(name, depth)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, str | Point | Figure | Face | FaceAt | Near | Union) or callable(value):
        return value
    if isinstance(value, list | tuple | range) and value:
        if any(isinstance(plain(item), float) for item in value):
            raise InputError(
                f"{name} lists groups by number. For a place, write {{point = {shown(value)}}}."
            )
        check_length(name, len(value))
        found = [part for item in value for part in parts(region(name, item, depth + 1))]
        return Union(tuple(found)) if len(found) > 1 else found[0]
    raise InputError(
        f"{name} must be a group's name or number, a box, a disc, a ball, a cylinder, a point,"
        f" a predicate or a list of these, not {shown(value)}."
    )


def parts(where: Region) -> tuple[Any, ...]:
    return where.parts if isinstance(where, Union) else (where,)


def spread(where: Point | Shape, diagonal: float) -> Shape:
    """Give a point, or a box too flat to hold any boundary, a width."""
    size = POINT_SIZE * diagonal
    if isinstance(where, Point):
        return Ball(where.at, (where.size or size) / 2)
    if isinstance(where, Box):
        lower, upper = where.bounds()
        flat = lower == upper
        if flat.sum() > 1:
            return Box(lower - flat * size / 2, upper + flat * size / 2)
    return where


def is_point(part: Region, diagonal: float) -> bool:
    """Return whether a located region is a point or a line, whose width is only the model's."""
    if isinstance(part, Point):
        return part.size is None or isinstance(part, Hinge)
    return isinstance(part, Cloud) or (isinstance(part, Box) and spread(part, diagonal) != part)


def contains(shape: Shape, points: np.ndarray, slack: float) -> np.ndarray:
    """Return which points, of shape (..., d), lie in the shape or within `slack` of it."""
    if isinstance(shape, Figure):
        return shape.contains(points, slack)
    rows = points.reshape(-1, points.shape[-1])
    try:
        inside = np.broadcast_to(shape(rows.T), len(rows))
    except (TypeError, ValueError):  # It was written for one point, with `and` or `math`.
        inside = np.array([shape(row) for row in rows])
    return inside.astype(bool).reshape(points.shape[:-1])
