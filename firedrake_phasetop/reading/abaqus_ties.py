"""The cards of an Abaqus or CalculiX deck that connect nodes, other than by a cell."""

import re
from collections.abc import Callable, Iterator

from .keywords import Card
from .seams import Tie

Lookup = Callable[[str, str, str], list[int]]
"""Gives the points of an "nset", an "elset" or a "surface", by its name and its instance."""

_LINKS = re.compile(r"B\d|PIPE|T[23]D|SPRING[A2]|DASHPOT[A2]|CONN|JOINT|GAP|DCOUP")
"""The types of element that have no volume, and join a few nodes."""

_ANYWHERE = {
    "contact": "*CONTACT",
    "fastener": "*FASTENER",
    "embeddedelement": "*EMBEDDED ELEMENT",
    "shelltosolidcoupling": "*SHELL TO SOLID COUPLING",
}
"""Keywords that find their own nodes."""

_COUPLINGS = {
    "coupling": "*COUPLING",
    "kinematiccoupling": "*KINEMATIC COUPLING",
    "distributingcoupling": "*DISTRIBUTING COUPLING",
    "rigidbody": "*RIGID BODY",
}
_MEMBERS = dict.fromkeys(["refnode", "nset", "pinnset", "tienset"], "nset")
_MEMBERS |= {"elset": "elset", "surface": "surface"}
"""The parameters of a coupling that name its nodes, with the kind of set."""


def ties(card: Card, instance: str, lookup: Lookup) -> Iterator[Tie]:
    def nodes(items: list[str], kind: str = "nset") -> list[int]:
        return [row for item in items if item for row in lookup(kind, item, instance)]

    keyword, given = card.keyword, card.parameters
    name = given.get("name") or given.get("constraintname") or ""
    if keyword in _ANYWHERE:
        yield Tie(_ANYWHERE[keyword], None, bonds=keyword != "contact")
    elif keyword in ("tie", "contactpair"):
        title = f"*TIE {name}".strip() if keyword == "tie" else "*CONTACT PAIR"
        for row in card.rows:
            sides = [nodes([item], "surface") for item in row[:2] if item]
            known = [node for side in sides for node in side] if all(sides) else None
            yield Tie(f"{title} ({', '.join(row[:2])})", known, keyword == "tie" or "tied" in given)
    elif keyword == "equation":
        items = [item for row in card.rows for item in row if item]
        start = 0
        while start < len(items):  # The number of terms, and of each a node, an axis and a factor.
            end = start + 1 + 3 * abs(int(items[start]))
            yield Tie("*EQUATION", nodes(items[start + 1 : end : 3]))
            start = end
    elif keyword == "mpc":
        listed: list[list[str]] = []
        for row in card.rows:  # A row that goes on from the one before begins with a number.
            listed += [] if listed and row[0].isdecimal() else [[]]
            listed[-1] += row
        yield from (Tie(f"*MPC {row[0]}", nodes(row[1:])) for row in listed)
    elif keyword in _COUPLINGS:
        named = [n for key, kind in _MEMBERS.items() for n in nodes([given.get(key, "")], kind)]
        yield Tie(f"{_COUPLINGS[keyword]} {name}".strip(), named + nodes([r[0] for r in card.rows]))
    elif keyword == "element" and _LINKS.match(kind := given["type"].upper()):
        yield from (Tie(f"{kind} element {row[0]}", nodes(row[1:])) for row in card.rows)
