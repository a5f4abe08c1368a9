"""The lines of a deck. CalculiX reads 20 characters of a number, and 16 entries of a line."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import count

import numpy as np

from ...problem.conditions import DEFAULT_CASE
from ..conditions import Condition
from .elements import QuadraticMesh


def comment(text: str) -> list[str]:
    """Whatever a user's name holds, it stays within a comment, and begins no line of it."""
    plain = text.encode("unicode_escape").decode("ascii")
    return [f"** {line}" for line in textwrap.wrap(plain, 96, subsequent_indent="  ")]


def name_of(condition: Condition) -> str:
    """Return the name of its set. Its number keeps it apart, whatever is left of its case."""
    case = None if condition.case == DEFAULT_CASE or condition.kind == "support" else condition.case
    words = f"{condition.kind} {condition.number} {case or ''}".upper()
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


def nodes_and_elements(mesh: QuadraticMesh, flat: str) -> Iterator[str]:
    """`flat` is the type of element in 2D. The sets are NALL, PART and any VOID."""
    yield "*NODE, NSET=NALL"
    yield from numbered(np.pad(mesh.points, ((0, 0), (0, 3 - mesh.dimension))), count(1))
    for name, rows in ("PART", mesh.solid), ("VOID", ~mesh.solid):
        if rows.any():
            yield f"*ELEMENT, TYPE={'C3D10' if mesh.dimension == 3 else flat}, ELSET={name}"
            yield from numbered(mesh.cells[rows] + 1, (np.flatnonzero(rows) + 1).tolist())


def section(mesh: QuadraticMesh, name: str, flat: str) -> list[str]:
    kind = "SHELL" if flat == "S6" else "SOLID"
    thickness = [line(mesh.thickness)] if mesh.dimension == 2 else []
    return [f"*{kind} SECTION, ELSET={name}, MATERIAL={name}", *thickness]


def node_file(mesh: QuadraticMesh, field: str) -> list[str]:
    """CalculiX solves a plate as a solid, and would else write results on nodes of its own."""
    return ["*NODE FILE" + ", OUTPUT=2D" * (mesh.dimension == 2), field]
