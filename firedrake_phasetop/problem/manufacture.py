"""Rules that a shape must keep, so that it can be made."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from .values import choice, length, number, plain, shown, store

BUILDS, ANGLE = ("+x", "-x", "+y", "-y", "+z", "-z"), 45.0

TIE = 1e-3
"""Directions whose costs differ by less are equal, and the first is taken."""


@dataclass(frozen=True)
class Manufacture:
    """Manufacturing rules. An axis is "x", "y" or "z".

    Parameters
    ----------
    min_size
        No member is thinner.
    symmetry
        The part is mirrored in the domain's mid-plane across each axis named, as in "xy".
    extrude
        The part has one cross-section along this axis.
    draw, parting
        The part leaves a two-part mould along this axis. The mould parts at this coordinate, by
        default at the domain's mid-plane.
    build, overhang
        The part prints with no supports in this direction, such as "+z", from a plate on the
        domain's lowest face. With "best", the run chooses. No surface that faces the plate is at
        under `overhang` degrees to it, by default 45.
    """

    min_size: float | None = None
    symmetry: str | None = None
    extrude: str | None = None
    draw: str | None = None
    parting: float | None = None
    build: str | None = None
    overhang: float | None = None

    def __post_init__(self) -> None:
        if self.min_size is not None:
            store(self, min_size=length("min_size", self.min_size))
        if self.symmetry is not None:
            store(self, symmetry=_letters(self.symmetry))
        for name in ("extrude", "draw"):
            if (axis := getattr(self, name)) is not None:
                store(self, **{name: choice(name, axis, list("xyz"))})
        if self.parting is not None:
            store(self, parting=number("parting", self.parting, kind="length"))
            if self.draw is None:
                raise InputError("parting needs draw, the axis along which the mould opens.")
        if self.build is not None:
            store(self, build=_direction(self.build), overhang=_angle(self.overhang))
        elif self.overhang is not None:
            raise InputError('overhang needs build, the direction of printing, such as "+z".')

    def __bool__(self) -> bool:
        return any(value is not None for value in vars(self).values())

    def axes(self, rule: str) -> list[int]:
        """Return the axes of "symmetry", "extrude" or "draw". One cross-section has no undercut."""
        if rule == "draw" and self.draw == self.extrude:
            return []
        return ["xyz".index(letter) for letter in getattr(self, rule) or ""]

    @property
    def angle(self) -> float:
        return self.overhang or ANGLE

    def up(self, dimension: int) -> np.ndarray:
        """Return the direction of printing as a vector, once it is chosen."""
        index = BUILDS.index(self.build)
        return np.eye(dimension)[index // 2] * (-1) ** index


def cheapest(costs: dict[str, float | None]) -> str:
    """Return the direction of printing to go on with. One that is ruled out has no cost."""
    return next(build for build, cost in costs.items() if cost is not None and cost < TIE)


def _direction(value: object) -> str:
    value = plain(value)
    text = "".join(value.casefold().replace("−", "-").split()) if isinstance(value, str) else ""
    for found in (text, f"+{text}"):
        if found in (*BUILDS, "best"):
            return found
    raise InputError(f"build cannot be {shown(value)}. Give one of {', '.join(BUILDS)}, or best.")


def _angle(value: object) -> float:
    """Degrees need no unit of length, so the result is a plain number."""
    angle = ANGLE if value is None else round(number("overhang", value, kind="angle"), 12)
    if not 30 <= angle <= 60:
        raise InputError(f"overhang must be from 30 to 60 degrees to the plate, not {angle:g}.")
    return angle


def _letters(value: object) -> str:
    value = plain(value)
    text = "".join(map(str, value)) if isinstance(value, str | list | tuple) else ""
    letters = set("".join(text.casefold().split())) - {","}
    if not letters or not letters <= set("xyz"):
        raise InputError(f"symmetry must be letters from 'xyz', not {value!r}.")
    return "".join(sorted(letters))
