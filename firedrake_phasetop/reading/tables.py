"""A case file's tables and regions, checked. Errors name the key."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import InputError, suggest
from ..problem.figures import Ball, Box, Cylinder
from ..problem.regions import FaceAt, Point, Region, region

_ROUND = {"disc": Ball, "ball": Ball, "cylinder": Cylinder}

_SYNONYMS = {
    "young": ("e", "modulus", "elastic_modulus", "youngs_modulus"),
    "poisson": ("nu", "ν", "v", "poissons_ratio"),
    "density": ("rho", "ρ"),
    "strength": ("yield", "yield_strength", "yield_stress", "sy"),
    "conductivity": ("k", "kappa"),
    "expansion": ("alpha", "α", "cte", "thermal_expansion"),
    "thickness": ("t",),
    "moment": ("torque",),
    "safety_factor": ("sf", "fos", "factor_of_safety"),
    "displacement": ("deflection",),
    "max_displacement": ("max_deflection",),
    "weight": ("gravity",),
}
"""What engineers may write for a key."""


@contextmanager
def under(prefix: str) -> Iterator[None]:
    """Say where in the file an error lies. Messages start with their own key."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{prefix}{error}") from None


def table(
    value: object, name: str, keys: list[str] | None, homes: dict[str, str] | None = None
) -> dict[str, Any]:
    """`homes` gives the table in which a key of another belongs."""
    if not isinstance(value, dict):
        raise InputError(f"{name} must be a table. Write [{name}] above its keys.")
    for key in value:
        if keys is not None and key not in keys:
            meant = [ours for ours in keys if key.casefold() in _SYNONYMS.get(ours, ())]
            cure = f"Write {meant[0]} for it." if meant else suggest(key, keys)
            cure = f"Put it under {homes[key]}." if homes and key in homes and not meant else cure
            raise InputError(f"{name and name + '.'}{key} is not a key. {cure}")
    return dict(value)


def read_region(value: object, name: str) -> Region:
    if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        return region(name, [read_region(item, name) for item in value])
    if not isinstance(value, dict):
        return region(name, value)
    kinds = ["box", *_ROUND, "point", "face_at"]
    value = table(value, name, [*kinds, "size"])
    size = value.pop("size", None)
    if len(value) != 1 or (size is not None and "point" not in value):
        raise InputError(f"{name} needs one of {', '.join(kinds)}. Only a point has a size.")
    ((kind, numbers),) = value.items()
    with under(f"{name}."):
        if kind in _ROUND:
            return _round(kind, numbers)
        if kind == "box":
            return read_box(numbers)
        return Point(numbers, size) if kind == "point" else FaceAt(numbers)


def read_box(corners: object) -> Box:
    if not isinstance(corners, list) or len(corners) != 2:
        raise InputError(f"box must be two corners, such as [[0, 0], [2, 1]], not {corners!r}.")
    return Box(*corners)


def _round(kind: str, numbers: object) -> Region:
    points = ["from", "to"] if kind == "cylinder" else ["center"]
    given = table(numbers, kind, [*points, "radius"]) if isinstance(numbers, dict) else {}
    if len(given) != len(points) + 1:
        keys = "".join(f"{key} = [...], " for key in points)
        raise InputError(f"{kind} must be written {kind} = {{{keys}radius = ...}}.")
    return _ROUND[kind](*(given[key] for key in points), given["radius"])
