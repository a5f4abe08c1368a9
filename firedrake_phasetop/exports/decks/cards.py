"""The lines of a deck. CalculiX reads 20 characters of a number, and 16 entries of a line."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import count

import numpy as np

from ...problem.conditions import DEFAULT_CASE
from .deck import Deck, NodalValues

SHEAR_CORRECTION = 5 / 6
"""Reissner's, for a plate whose shear strain is the same through its thickness."""


def comment(text: str) -> list[str]:
    """Whatever a user's name holds, it stays within a comment, and begins no line of it."""
    plain = text.encode("unicode_escape").decode("ascii")
    return [f"** {line}" for line in textwrap.wrap(plain, 96, subsequent_indent="  ")]


def name_of(item: NodalValues) -> str:
    """Return the name of an item's set. Its number keeps it apart, whatever is left of its case."""
    kind = "support" if item.kind in ("pin", "plane") else item.kind
    words = f"{kind} {item.number} {'' if item.case in (None, DEFAULT_CASE) else item.case}".upper()
    return re.sub(r"[^A-Z0-9]+", "_", words)[:60].strip("_")


def line(*entries: object) -> str:
    return ", ".join(f"{a:.12g}" if isinstance(a, float) else str(a) for a in entries)


def numbered(rows: np.ndarray, numbers: Iterable[int]) -> Iterator[str]:
    return (line(number, *row) for number, row in zip(numbers, rows.tolist()))


def node_set(name: str, nodes: np.ndarray) -> list[str]:
    numbers = (np.unique(nodes) + 1).tolist()
    return [
        f"*NSET, NSET={name}",
        *(line(*numbers[i : i + 12]) for i in range(0, len(numbers), 12)),
    ]


def nodal(values: np.ndarray, first: int = 1) -> list[str]:
    """Return a line for each node's each value that is not zero, by its degree of freedom."""
    places = np.argwhere(values).tolist()
    return [line(node + 1, first + axis, float(values[node, axis])) for node, axis in places]


def nodes_and_elements(deck: Deck) -> Iterator[str]:
    """The sets are NALL, PART and any VOID."""
    yield "*NODE, NSET=NALL"
    yield from numbered(np.pad(deck.points, ((0, 0), (0, 3 - deck.dimension))), count(1))
    for name, rows in ("PART", deck.solid), ("VOID", ~deck.solid):
        if rows.any():
            yield f"*ELEMENT, TYPE={deck.element}, ELSET={name}"
            yield from numbered(deck.cells[rows] + 1, (np.flatnonzero(rows) + 1).tolist())


def section(deck: Deck, name: str, share: float = 1.0) -> list[str]:
    """Give a set of elements the material of its name, and in 2D a share of the thickness."""
    kind = "SHELL" if deck.element == "S6" else "SOLID"
    thickness = [line(share * deck.material["thickness"])] if deck.dimension == 2 else []
    return [f"*{kind} SECTION, ELSET={name}, MATERIAL={name}", *thickness]


def material(deck: Deck, name: str, density: float | None) -> Iterator[str]:
    """Yield the cards of the elastic material, under a name and with a density."""
    young, poisson = (deck.material[key] for key in ("young", "poisson"))
    plate, shear = deck.element in ("S6", "CPS6"), young / 2 / (1 + poisson)
    if plate:
        yield from comment(
            "CalculiX solves a plate as a solid. This one keeps its thickness, so that it is in"
            " plane stress however small its elements are."
        )
    yield f"*MATERIAL, NAME={name}"
    if plate:
        across = SHEAR_CORRECTION * shear
        yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
        yield from (line(young, young, young, poisson, 0.0, 0.0, shear, across), line(across))
    else:
        yield from ("*ELASTIC", line(young, poisson))
    if density is not None:
        yield from ("*DENSITY", line(density))
    if (rate := deck.material.get("expansion")) is not None:
        yield "*EXPANSION" + ", TYPE=ORTHO" * plate
        yield line(rate, rate, 0.0) if plate else line(rate)


def node_file(deck: Deck, field: str) -> list[str]:
    """CalculiX solves a plate as a solid, and would else write results on nodes of its own."""
    return ["*NODE FILE" + ", OUTPUT=2D" * (deck.dimension == 2), field]
