"""Nastran bulk data: grid points in any coordinate system, and elements grouped by property.

meshio's reader ignores coordinate systems, and takes large fields for grid points alone.
"""

import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import groupby

import numpy as np

from ..errors import InputError
from .coordinates import Frame, cartesian, frame
from .decks import NOT_READ, damage_reported, left_out, unread
from .elements import Block, FileMesh, assemble, seams_of, with_faces
from .nastran_ties import ties
from .simplices import CORNERS
from .text import decode, without_mark

_ELEMENTS = {
    "line": "CBAR CBEAM CBUSH CBUSH1D CGAP CROD",
    "triangle": "CTRIA3 CTRIA6 CTRIAR CPLSTN3 CPLSTN6 CPLSTS3 CPLSTS6",
    "quad": "CQUAD CQUAD4 CQUAD8 CQUAD9 CQUADR CSHEAR CPLSTN4 CPLSTN8 CPLSTS4 CPLSTS8",
    "tetra": "CTETRA",
    "pyramid": "CPYRA CPYRAM",
    "wedge": "CPENTA",
    "hexahedron": "CHEXA",
}
_SHAPES = {name: shape for shape, names in _ELEMENTS.items() for name in names.split()}
_UNREAD = re.compile(r"EGRID|GRID[BFGSU]|CGEN|SELOC|SEMPLN|RELOC|INSTNCE|BEGIN.*")
"""Cards that make or move grid points or elements."""

_OTHER_ELEMENT = re.compile(r"C(?!ORD|SET|METHOD|LOAD)[A-Z]+\d*[A-Z]*|R(BE\d|BAR|ROD|SPLINE)")

Cards = dict[str, list[list[str]]]
"""By name, each card's fields from the second on."""


def read_nastran(content: bytes) -> FileMesh:
    with damage_reported():
        listed = _cards(_bulk(decode(without_mark(content)).upper()))
        cards: Cards = defaultdict(list)
        for name, fields in listed:
            cards[name].append(fields)
        for name in filter(_UNREAD.fullmatch, cards):
            raise unread(name)
        rows = {int(grid[0]): row for row, grid in enumerate(cards["GRID"])}
        elements = [(_SHAPES[name], fields) for name, fields in listed if name in _SHAPES]
        blocks, points = _blocks(elements, rows), _points(cards, rows)
        seams = seams_of(points, blocks, [*ties(listed, rows)])
        mesh = with_faces(assemble(points, blocks, {}, seams))
    skipped = set(filter(_OTHER_ELEMENT.fullmatch, cards.keys() - _SHAPES))
    return replace(mesh, warnings=(NOT_READ, *left_out(skipped)))


def _bulk(text: str) -> list[str]:
    """Return the lines of bulk data, without comments."""
    lines = [line.partition("$")[0].rstrip() for line in text.expandtabs().splitlines()]
    words = [" ".join(line[:40].split()) for line in lines]
    start = next((i + 1 for i, line in enumerate(words) if line.startswith("BEGIN BULK")), 0)
    end = next((i for i, line in enumerate(words) if line.startswith("ENDDATA")), None)
    if start and end is None:
        raise InputError("the deck is cut short: it has no ENDDATA. Export it again.")
    if any(line.startswith("INCLUDE") for line in words[start:end]):
        raise InputError("the deck includes other files. Give the one with the mesh, or join them.")
    return [line for line in lines[start:end] if line and not line.startswith(("#", "//"))]


def _cards(lines: list[str]) -> list[tuple[str, list[str]]]:
    """Join continued lines, whether their fields are small, large or parted by commas."""
    cards = []
    fields: list[str] = []
    for line in lines:
        if line.lstrip().startswith("=") or (line.startswith(("GRID", "C")) and "=" in line):
            raise unread("replication with =")
        head = (line.partition(",")[0] if "," in line else line[:8]).strip()
        count = 4 if "*" in head else 8
        if "," in line:
            items = [item.strip() for item in line.split(",")[1:]]
            items = items[:count] if len(items) == count + 1 and _is_mark(items[-1]) else items
        else:
            width = 64 // count
            items = [line[start : start + width].strip() for start in range(8, 72, width)]
        if head[:1].isalpha():
            fields = []
            cards.append((head.rstrip("* "), fields))
        fields += items + [""] * (count - len(items))
    return cards


def _is_mark(item: str) -> bool:
    """Return whether the last field of a full line only says that the card goes on."""
    return not re.fullmatch(r"-?[\d.][-+\d.ED]*", item)


def _real(text: str) -> float:
    """Nastran may leave out the E of an exponent, or write D."""
    return float(re.sub(r"(?<=[\d.])(?=[-+])", "E", text.replace("D", "E")) or 0)


def _triples(fields: list[str]) -> np.ndarray:
    return np.reshape([_real(text) for text in fields], (-1, 3))


def _points(cards: Cards, rows: dict[int, int]) -> np.ndarray:
    """Return the grid points in the basic system. A system may be given in another, or by grids."""
    grids, default = cards["GRID"], cards["GRDSET"][-1][1] if cards["GRDSET"] else ""
    numbers = np.array([int(grid[1] or default or 0) for grid in grids], int)
    local = _triples([text for grid in grids for text in [*grid, ""][2:5]])
    systems = {int(f[0]): (f"CORD2{k}", f[1:11]) for k in "RCS" for f in cards[f"CORD2{k}"]}
    for name in ("CORD1R", "CORD1C", "CORD1S"):  # A card may hold two.
        halves = [half for fields in cards[name] for half in (fields[:4], fields[4:8])]
        systems |= {int(half[0]): (name, half[1:]) for half in halves if any(half)}

    def basic(number: int, points: np.ndarray) -> np.ndarray:
        if not number:
            return points
        if number not in systems:
            raise InputError(
                f"coordinate system {number} is not given by a CORD1 or CORD2 card. Export the"
                " grid points in the basic one."
            )
        kind = systems[number][0][-1]
        if kind == "S":  # Nastran's angles are from the z axis, and then round it.
            points = points[:, [0, 2, 1]] * (1, 1, -1) + (0, 0, 90)
        return frame_of(number).placed(cartesian(kind, points))

    @cache
    def frame_of(number: int) -> Frame:
        name, fields = systems[number]
        if name.startswith("CORD2"):
            a, b, c = basic(int(fields[0] or 0), _triples(fields[1:]))
        else:
            a, b, c = (basic(numbers[i], local[[i]])[0] for i in (rows[int(f)] for f in fields))
        return frame(a, c - a, b - a, f"{name} {number}")

    points = np.empty_like(local)
    for number in np.unique(numbers):
        points[numbers == number] = basic(number, local[numbers == number])
    return points


def _blocks(elements: list[tuple[str, list[str]]], rows: dict[int, int]) -> list[Block]:
    """Keep the order of the file, on which the numbers of the faces depend."""
    found = []
    for shape, (_, number, *grids) in elements:
        corners = [int(grids[i] or 0) for i in range(CORNERS[shape])]
        if shape != "line" or corners[1]:  # A spring may end at the ground.
            found.append((shape, int(number or 0), [rows[grid] for grid in corners]))
    return [
        Block(shape, np.array([row[2] for row in alike]), (number,) * (0 < number < 2**31))
        for (shape, number), alike in groupby(found, lambda row: row[:2])
    ]
