"""Parts of space, for saying where a support, a load or a kept region is."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from ..errors import InputError
from .values import Vector, number, store, vector

POINT_SIZE = 0.02
"""The width over which points and lines are spread, as a share of the domain's diagonal."""


@dataclass(frozen=True)
class Box:
    """The box between two opposite corners, with sides along the axes. It may be flat."""

    lower: Vector
    upper: Vector

    def __post_init__(self) -> None:
        a, b = vector("box", self.lower), vector("box", self.upper)
        if len(a) != len(b):
            raise InputError(f"box needs two corners of one dimension, not {a} and {b}.")
        store(self, lower=tuple(map(min, a, b)), upper=tuple(map(max, a, b)))

    def contains(self, points: np.ndarray, slack: float) -> np.ndarray:
        lower, upper = self.bounds()
        return np.all((points >= lower - slack) & (points <= upper + slack), axis=-1)

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        return np.array(self.lower), np.array(self.upper)


@dataclass(frozen=True)
class Ball:
    """A ball in 3D, or a disc in 2D."""

    center: Vector
    radius: float

    def __post_init__(self) -> None:
        store(self, center=vector("center", self.center), radius=number("radius", self.radius, 0))

    def contains(self, points: np.ndarray, slack: float) -> np.ndarray:
        return np.linalg.norm(points - np.array(self.center), axis=-1) <= self.radius + slack

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        return np.array(self.center) - self.radius, np.array(self.center) + self.radius


Disc = Ball


@dataclass(frozen=True)
class Point:
    """A point, spread over the diameter `size`: by default 2% of the domain's diagonal.

    A true point force has no finite compliance, and a true point support holds nothing.
    """

    at: Vector
    size: float | None = None

    def __post_init__(self) -> None:
        store(self, at=vector("point", self.at))
        if self.size is not None:
            store(self, size=number("size", self.size, 0))


Predicate = Callable[[np.ndarray], Any]
Shape = Box | Ball | Predicate
Region = int | str | Point | Shape


def region(name: str, value: Any) -> Region:
    """Return the value if it is a region."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, str | Point | Box | Ball) or callable(value):
        return value
    raise InputError(
        f"{name} must be a group's name or number, a box, a disc, a ball, a point"
        f" or a predicate, not {value!r}."
    )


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


def contains(shape: Shape, points: np.ndarray, slack: float) -> np.ndarray:
    """Return which points, of shape (..., d), lie in the shape or within `slack` of it."""
    if isinstance(shape, Box | Ball):
        return shape.contains(points, slack)
    rows = points.reshape(-1, points.shape[-1])
    try:
        inside = np.broadcast_to(shape(rows.T), len(rows))
    except (TypeError, ValueError):  # It was written for one point, with `and` or `math`.
        inside = np.array([shape(row) for row in rows])
    return inside.astype(bool).reshape(points.shape[:-1])
