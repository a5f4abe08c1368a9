"""The materials that may be given by name, from materials.toml."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from ..errors import InputError
from .quantities import quantity
from .values import choice, shown

PROPERTIES = {
    "young": ("modulus", 1e9),
    "density": ("density", 1),
    "strength": ("stress", 1e6),
    "conductivity": ("conductivity", 1),
    "expansion": ("thermal expansion", 1e-6),
}
"""Those that have a unit: their kind, and the size of the file's unit in SI."""


class Tabulated(float):
    """A plain number that a material's name has filled in."""

    tabulated = True


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    return tomllib.loads((files(__package__) / "materials.toml").read_text("utf-8"))


def known_name(name: object) -> str:
    """Return the catalogue's spelling. One that it lacks is told those that have its last word."""
    spelt = name.lower().replace("aluminum", "aluminium") if isinstance(name, str) else name
    try:
        return choice("name", spelt, list(catalogue()))
    except InputError:
        word = [*re.findall(r"\w{3,}", str(spelt)), "?"][-2:][0]
        if like := [known for known in catalogue() if word in known]:
            raise InputError(f"name cannot be {shown(name)}. Try {' or '.join(like)}.") from None
        raise


def properties(name: str) -> dict[str, float]:
    row, source = catalogue()[name], f"material.name is {name!r}"
    return {"poisson": Tabulated(row["poisson"])} | {
        key: quantity(size * row[key], kind, source, tabulated=True)
        for key, (kind, size) in PROPERTIES.items()
        if key in row
    }
