"""What acts on a part: supports, springs, loads, masses, shocks, temperatures and heat."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from .regions import Region, region
from .values import Vector, flag, is_list, number, shown, store, vector

Field = Vector | Callable[[Any], Any]
"""A constant vector, a UFL expression of the coordinates, or a function that builds one."""

DEFAULT_CASE = "default"

LOADS = {"force": "force", "bearing": "force", "moment": "moment"}
LOADS |= {"traction": "stress", "pressure": "stress"}
"""The kinds of load, and the kind of figure that each is."""


def vector_field(name: str, value: Any, kind: str) -> Field:
    return value if callable(value) else vector(name, value, kind)


@dataclass(frozen=True)
class Support:
    """A part of the boundary that is held.

    Parameters
    ----------
    fix
        The held components, such as "y" for a roller; the default is all of them. "normal" lets
        the part slide along the boundary: on a roller or a plane of symmetry at any angle, or on a
        pin in a bore.
    displacement, case
        By how much it moves, and in which load case. It holds at 0 in the others.
    symmetry
        True if this plane mirrors the part, and False for a real roller. By default, a plane that
        could be either is checked both ways for buckling and vibration.
    bonded
        Whether "normal" also pulls on a curved face, as a pressed bush does. A pin only pushes.
    """

    on: Region
    fix: str | None = None
    displacement: Vector | None = None
    case: str | None = None
    symmetry: bool | None = None
    bonded: bool = False

    def __post_init__(self) -> None:
        store(self, on=region("on", self.on), fix=None if self.fix is None else _fix(self.fix))
        store(self, bonded=flag("bonded", self.bonded))
        if self.bonded and self.fix != "normal":
            raise InputError('bonded goes with fix = "normal". Any other support pulls already.')
        if self.symmetry is not None:
            store(self, symmetry=flag("symmetry", self.symmetry))
        if self.symmetry and (not self.holds_one_direction or self.displacement is not None):
            raise InputError(
                'symmetry: a plane that mirrors the part has fix = "normal", and no displacement.'
            )
        if self.displacement is None:
            if self.case is not None:
                raise InputError("case goes with displacement. A support holds in every case.")
            return
        store(self, case=DEFAULT_CASE if self.case is None else self.case)
        check_case(self.case)
        store(self, displacement=vector("displacement", self.displacement))
        for axis, value in zip("xyz", self.displacement):
            if value and self.fix not in (None, "normal") and axis not in self.fix:
                raise InputError(
                    f"displacement has a component along {axis}, which fix = {self.fix!r} leaves"
                    f" free. Make it 0, or add {axis} to fix."
                )

    @property
    def moves(self) -> bool:
        return any(self.displacement or ())

    @property
    def holds_one_direction(self) -> bool:
        return self.fix in ("normal", "x", "y", "z")


def _fix(given: object) -> str:
    fix = "".join(given.casefold().split()) if isinstance(given, str) else ""
    letters = "".join(sorted(set(fix) - {","}))
    if fix != "normal" and not (letters and set(letters) <= set("xyz")):
        raise InputError(
            f"fix must be letters from 'xyz', or 'normal' for a symmetry plane, not {shown(given)}."
        )
    return fix if fix == "normal" else letters


@dataclass(frozen=True)
class Spring:
    """An elastic support. `stiffness` is the total along each axis, spread evenly."""

    on: Region
    stiffness: Vector

    def __post_init__(self) -> None:
        store(self, on=region("on", self.on))
        store(self, stiffness=vector("stiffness", self.stiffness, "stiffness"))
        if min(self.stiffness) < 0 or not any(self.stiffness):
            raise InputError(f"stiffness must be 0 or more, and not all 0, not {self.stiffness}.")


@dataclass(frozen=True)
class Load:
    """A load on a part of the boundary. Give one kind; only `force` and `moment` go together.

    Parameters
    ----------
    force
        The total force, spread evenly.
    traction
        Force / area.
    pressure
        Force / area along the inward normal.
    case
        Loads with one name act together.
    moment
        The total about the region's centre, by the right-hand rule. A number in 2D.
    bearing
        The total force of a pin, which presses on the half of a bore that faces it.
    at
        The point at which the `force` acts, as on a lever. The region also gets its moment.
    """

    on: Region
    force: Vector | None = None
    traction: Field | None = None
    pressure: float | None = None
    case: str = DEFAULT_CASE
    moment: Vector | float | None = None
    bearing: Vector | None = None
    at: Vector | None = None

    def __post_init__(self) -> None:
        checks: dict[str, Callable] = {
            "force": vector,
            "traction": vector_field,
            "pressure": number,
            "moment": vector if is_list(self.moment) else number,
            "bearing": vector,
        }
        given = [name for name in checks if getattr(self, name) is not None]
        if len(given) != 1 and given != ["force", "moment"]:
            raise InputError(
                "force, traction or pressure: give exactly one of them, or a bearing, or a moment"
                " with or without a force."
            )
        check_case(self.case)
        store(self, on=region("on", self.on))
        for name in given:
            store(self, **{name: checks[name](name, getattr(self, name), kind=LOADS[name])})
        if self.at is not None:
            if self.force is None:
                raise InputError("at goes with force, and is the point at which that acts.")
            store(self, at=vector("at", self.at))


@dataclass(frozen=True)
class Mass:
    """A mass that the part carries, spread evenly over a part of the boundary or round a point."""

    on: Region
    mass: float

    def __post_init__(self) -> None:
        store(self, on=region("on", self.on), mass=number("mass", self.mass, 0, kind="mass"))


@dataclass(frozen=True)
class Acceleration:
    """Like gravity, in one load case: the part's mass and each Mass, times `value`, are forces."""

    value: Vector
    case: str = DEFAULT_CASE

    def __post_init__(self) -> None:
        check_case(self.case)
        store(self, value=vector("value", self.value, "acceleration"))


@dataclass(frozen=True)
class TemperatureChange:
    """An even rise in one load case, from the temperature at which the part has no stress."""

    value: float
    case: str = DEFAULT_CASE

    def __post_init__(self) -> None:
        check_case(self.case)
        store(self, value=number("value", self.value, kind="temperature change"))


@dataclass(frozen=True)
class Temperature:
    """A part of the boundary that is held at a temperature."""

    on: Region
    value: float = 0.0

    def __post_init__(self) -> None:
        store(self, on=region("on", self.on), value=number("value", self.value, kind="temperature"))


@dataclass(frozen=True)
class Heat:
    """Heat that enters evenly `on` a part of the boundary, or `within` a region of the domain.

    Parameters
    ----------
    power
        The total. It enters solid and void alike.
    case
        Heats with one name act together.
    """

    on: Region | None = None
    power: float | None = None
    case: str = DEFAULT_CASE
    within: Region | None = None

    def __post_init__(self) -> None:
        if (self.on is None) == (self.within is None):
            raise InputError("on or in (within, in Python): give exactly one of them.")
        if self.power is None:
            raise InputError("power is missing. Give the total heat that enters.")
        check_case(self.case)
        name = "on" if self.within is None else "within"
        store(self, power=number("power", self.power, 0, kind="power"))
        store(self, **{name: region(name, getattr(self, name))})


InCase = Support | Load | Acceleration | TemperatureChange | Heat
"""What may act in one case alone."""


def check_case(name: object) -> None:
    if not isinstance(name, str):
        raise InputError(f"case must be a name, not {shown(name)}.")
