"""Checks of the numbers and words that users give. Each message starts with the value's name."""

import math
import reprlib
from collections.abc import Sequence
from numbers import Integral
from typing import Any

import numpy as np

from ..errors import InputError, suggest
from .quantities import Quantity, parse
from .units import MILLIMETRES

Vector = Sequence[float]

_LENGTHS = {"millimet": "mm", "centimet": "cm", "met": "m", "inch": "in"}


class Derived(float):
    """A number that has been worked out, where its problem left it open."""


def plain(value: Any) -> Any:
    """Return NumPy's scalars and arrays as Python's numbers and lists, and all else as it is."""
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def is_list(value: Any) -> bool:
    value = plain(getattr(value, "magnitude", value))
    return hasattr(value, "__len__") and not isinstance(value, str)


def shown(value: object) -> str:
    """Return a value for a message, cut short if it is long or deeply nested."""
    brief = reprlib.Repr()
    brief.maxstring = brief.maxother = 200
    return brief.repr(plain(value))


def number(
    name: str,
    value: Any,
    above: float = -math.inf,
    below: float = math.inf,
    kind: str | None = None,
) -> float:
    """Return a finite number strictly between the limits. A `kind` of figure may have its unit."""
    value = plain(value)
    if hasattr(value, "magnitude") and hasattr(value, "units"):  # One of Pint's own.
        value = f"{value.magnitude} {value.units:~C}"
    if isinstance(value, str):
        value = parse(name, value, kind)
    try:
        if isinstance(value, bool):
            raise TypeError
        result = value if isinstance(value, Quantity) else float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a number, not {shown(value)}.") from None
    if not math.isfinite(result):
        raise InputError(f"{name} must be finite, not {result}.")
    if not above < result < below:
        limits = [("above", above), ("below", below)]
        wanted = " and ".join(f"{side} {x:g}" for side, x in limits if math.isfinite(x))
        percent = f" For {result:g}%, write {result / 100:g}." * (below == 1 < result < 100)
        raise InputError(f"{name} must be {wanted}, not {result:g}.{percent}")
    return result


def length(name: str, value: Any) -> float:
    return number(name, value, 0, kind="length")


def flag(name: str, value: object) -> bool:
    if not isinstance(value := plain(value), bool):
        raise InputError(f"{name} must be true or false, not {shown(value)}.")
    return value


def count(name: str, value: object, least: int = 1) -> int:
    """Return a whole number of at least `least`."""
    value = plain(value)
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {shown(value)}.")
    return int(value)


def vector(name: str, value: Any, kind: str = "length") -> tuple[float, ...]:
    """Return two or three finite numbers."""
    try:
        components = [] if isinstance(value, str | dict) else list(value)
    except TypeError:
        components = []
    if len(components) not in (2, 3):
        like = f' Give each component, as in [0, "{value[:40]}"].' if isinstance(value, str) else ""
        raise InputError(
            f"{name} must be two numbers in 2D or three in 3D, not {shown(value)}.{like}"
        )
    return tuple(number(name, component, kind=kind) for component in components)


def choice(name: str, value: object, choices: Sequence[str]) -> str:
    """Return one of the choices, however it was capitalised or spaced."""
    text = value if isinstance(value, str) else shown(value)
    word = "-".join(text.casefold().replace("_", " ").split())
    if word not in choices:
        raise InputError(f"{name} cannot be {shown(value)}. {suggest(word, choices)}")
    return word


def unit(name: str, value: object) -> str | None:
    for start, symbol in _LENGTHS.items():
        if isinstance(value, str) and value.casefold().startswith(start):
            raise InputError(f'{name} cannot be {shown(value)}. Write "{symbol}".')
    return None if value is None else choice(name, value, list(MILLIMETRES))


def store(instance: object, **fields: object) -> None:
    """Set checked values on a frozen dataclass, from its `__post_init__`."""
    for name, value in fields.items():
        object.__setattr__(instance, name, value)
