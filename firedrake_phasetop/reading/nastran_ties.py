"""The cards of Nastran bulk data that connect grid points, other than by a cell."""

from collections.abc import Iterator

from .seams import Tie

_GRIDS = {
    "RBAR RBAR1 RROD RJOINT CONROD": slice(1, 3),
    "RTRPLT RTRPLT1": slice(1, 4),
    "CBAR CBEAM CBUSH CBUSH1D CGAP CROD CTUBE": slice(2, 4),
    "CELAS1 CELAS2": slice(2, 5, 2),
    "RSPLINE": slice(2, None),
}
"""The fields that hold grid points, counted from the card's own number."""

_FIELDS = {name: fields for names, fields in _GRIDS.items() for name in names.split()}
_GLUE = {"BGSET", "CWELD", "CFAST", "CSEAM", "RBE1", "RSSCON"}
_CONTACT = {"BCTSET", "BCTABLE", "BCTABL1", "BCONECT"}
"""These and the glue are taken to connect any two pieces."""


def ties(cards: list[tuple[str, list[str]]], rows: dict[int, int]) -> Iterator[Tie]:
    """`rows` gives each grid point's row by its number."""
    for name, fields in cards:
        if name in _GLUE | _CONTACT:
            yield Tie(f"{name} {fields[0]}", None, bonds=name in _GLUE)
        elif grids := _numbers(_grids(name, fields)):
            nodes = [rows[grid] for grid in grids if grid in rows]
            yield Tie(f"{name} {fields[0]}", nodes, bonds=name != "CGAP")


def _grids(name: str, fields: list[str]) -> list[str]:
    if name == "RBE2":
        return [fields[1], *fields[3:]]
    if name == "RBE3":  # Each weight is followed by its components, and then by its grid points.
        rest = [field for field in fields[4:] if field]
        rest = rest[: rest.index("UM")] if "UM" in rest else rest
        return [fields[2], *(b for a, b in zip(rest, rest[1:]) if "." not in a)]
    if name == "MPC":
        return fields[1::8] + fields[4::8]
    return fields[_FIELDS[name]] if name in _FIELDS else []


def _numbers(fields: list[str]) -> list[int]:
    """Return the whole numbers among fields, with those that THRU stands for."""
    fields = [field for field in fields if field]
    found: list[int] = []
    for before, field in zip(["", *fields], fields):
        if field.isdecimal():
            found += range(found[-1] + 1 if before == "THRU" else int(field), int(field) + 1)
    return found
