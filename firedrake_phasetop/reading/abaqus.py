"""Abaqus and CalculiX decks: the mesh, with its node, element and surface sets.

meshio's reader has no surfaces and no instances, and loses sets that name other sets.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from ..errors import InputError
from ..mesh.arrays import MeshData
from .elements import Block, Names, assemble, dimension, node_set, simplices, with_faces
from .keywords import Card, cards
from .simplices import CORNERS, face

_TYPES = [
    (r"[AD]?C3D|SC|CSS", {4: "tetra", 10: "tetra", 5: "pyramid", 6: "wedge", 15: "wedge"}),
    (r"[AD]?C3D|SC|CSS", dict.fromkeys([8, 20, 27], "hexahedron")),
    (r"CPS|CPEG?|[AD]C2D|M3D|D?S", {3: "triangle", 6: "triangle", 4: "quad", 8: "quad", 9: "quad"}),
    (r"T[23]D", {2: "line"}),
]
_MODEL = re.compile(r"material|boundary|[cd]s?load|step|[cd]s?flux|tie|equation|mpc|.*coupling")
NOT_READ = (
    "Only the mesh and its sets are read from a deck, not its materials, loads, supports or ties."
    " Give those in the case file."
)


@dataclass
class _Deck:
    """What has been read. Nodes and elements are known by their instance and their label."""

    points: list[np.ndarray] = field(default_factory=list)
    nodes: dict[tuple[str, int], int] = field(default_factory=dict)
    elements: dict[tuple[str, int], tuple[str, list[int]]] = field(default_factory=dict)
    sets: dict[tuple[str, str], list] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    skipped: set[str] = field(default_factory=set)

    def add(self, kind: str, name: str, members: list) -> None:
        self.names.setdefault(name.lower(), name)
        self.sets.setdefault((kind, name.lower()), []).extend(members)

    def members(self, kind: str, item: str, instance: str) -> list:
        """Return the nodes or the elements that a label or a set's name stands for."""
        item = item.strip('"').lower()
        for name in (f"{instance}.{item}", item):
            if (kind, name) in self.sets:
                return self.sets[kind, name]
        scope, _, label = item.rpartition(".")
        return [(scope or instance, int(label))]


def read_abaqus(path: Path) -> MeshData:
    found, deck = cards(path), _Deck()
    try:
        _read_all(deck, found)
        mesh = _mesh(deck)
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, OverflowError) as error:
        raise InputError(
            f"the deck is damaged or cut short ({type(error).__name__}: {error}). Export it again."
        ) from None
    used = {node for _, nodes in deck.elements.values() for node in nodes}
    if found[-1].keyword == "element" and len(deck.nodes) - len(used) > 8 and not deck.skipped:
        raise InputError("the deck is cut short: its elements end before all its nodes are used.")
    notes = [NOT_READ] * any(_MODEL.fullmatch(card.keyword) for card in found)
    if deck.skipped:
        notes.append(f"The deck's elements of type {', '.join(sorted(deck.skipped))} are left out.")
    return replace(mesh, warnings=tuple(notes))


def _read_all(deck: _Deck, found: list[Card]) -> None:
    """A part's cards count once for each of its instances."""
    parts: dict[str, list[Card]] = {}
    rest = iter(found)
    for card in rest:
        if card.keyword not in ("part", "instance"):
            _read(deck, card, "")
            continue
        body = []
        while (inner := next(rest, None)) and inner.keyword != f"end{card.keyword}":
            body.append(inner)
        if inner is None:
            raise InputError(f"the deck is cut short: a *{card.keyword} has no end.")
        name, first = card.parameters["name"], len(deck.points)
        if card.keyword == "part":
            parts[name.lower()] = body
            continue
        for inner in parts[card.parameters["part"].lower()] + body:
            _read(deck, inner, name)
        deck.points[first:] = [_placed(points, card.rows) for points in deck.points[first:]]
    for name in [] if deck.elements else parts:  # There is no assembly.
        for card in parts[name]:
            _read(deck, card, name)


def _placed(points: np.ndarray, rows: list[list[str]]) -> np.ndarray:
    """Move an instance, and then turn it round the line through two points."""
    if rows:
        points = points + _vector(rows[0])
    if len(rows) > 1:
        start, end, angle = _vector(rows[1]), _vector(rows[1][3:]), float(rows[1][6])
        turn = Rotation.from_rotvec(angle * (end - start) / np.linalg.norm(end - start), True)
        points = start + turn.apply(points - start)
    return points


def _vector(items: list[str]) -> np.ndarray:
    return np.array([float(x.lower().replace("d", "e") or 0) for x in [*items, "", ""][:3]])


def _read(deck: _Deck, card: Card, instance: str) -> None:
    scope, prefix = card.parameters.get("instance", instance).lower(), instance and f"{instance}."
    kind = {"node": "nset", "element": "elset"}.get(card.keyword, card.keyword)
    items = [item for row in card.rows for item in row if item]
    if card.keyword == "node":
        members: list = [(scope, int(row[0])) for row in card.rows]
        start = sum(map(len, deck.points))
        deck.nodes |= {key: start + i for i, key in enumerate(members)}
        deck.points.append(np.reshape([_vector(row[1:]) for row in card.rows], (-1, 3)))
    elif card.keyword == "element":
        members = _read_elements(deck, card.parameters["type"].upper(), items, scope)
    elif kind in ("nset", "elset") and "generate" in card.parameters:
        ranges = [[*map(int, filter(None, row)), 1] for row in card.rows]
        most = len(deck.nodes) + len(deck.elements)
        members = [(scope, n) for a, b, by, *_ in ranges for n in range(a, b + 1, by)[: 10 * most]]
    elif kind in ("nset", "elset"):
        members = [member for item in items for member in deck.members(kind, item, scope)]
    elif kind == "surface" and card.parameters.get("type", "").lower() == "node":
        kind, members = "nset", [m for r in card.rows for m in deck.members("nset", r[0], scope)]
    elif kind == "surface" and card.parameters.get("type", "element").lower() == "element":
        sides = [(row[0], [*row, ""][1].upper()) for row in card.rows]
        members = [(m, side) for item, side in sides for m in deck.members("elset", item, scope)]
    else:
        return
    if name := card.parameters.get("name" if card.keyword == "surface" else kind):
        deck.add(kind, prefix + name, members)


def _read_elements(deck: _Deck, kind: str, items: list[str], scope: str) -> list[tuple[str, int]]:
    for family, shapes in _TYPES:
        match = re.match(rf"(?:{family})(\d+)", kind.replace("STRI65", "S6").replace("TRI", ""))
        if match and (count := int(match[1])) in shapes:
            break
    else:
        deck.skipped.add(kind)
        return []
    if len(items) % (count + 1):
        raise InputError(f"the deck is damaged or cut short: a {kind} lacks some of its nodes.")
    rows = np.array(items, dtype=np.int64).reshape(-1, count + 1).tolist()
    for label, *nodes in rows:
        deck.elements[scope, label] = shapes[count], [deck.nodes[scope, n] for n in nodes]
    return [(scope, row[0]) for row in rows]


def _mesh(deck: _Deck) -> MeshData:
    if not deck.elements:
        others = f" Those of type {', '.join(sorted(deck.skipped))} cannot be used."
        raise InputError(
            "the deck has no solid or plane elements, or is cut short."
            + others * bool(deck.skipped)
        )
    blocks = _blocks(deck, [(key, "") for key in deck.elements], ())
    names: Names = {}
    cells = simplices(blocks, dimension(blocks))[0]
    shown = [name for name in deck.names if not name.rpartition(".")[2].startswith("_")]
    short = [name.rpartition(".")[2] for name in shown]
    for number, (name, last) in enumerate(zip(shown, short), 1):
        label = deck.names[name][-len(last) :] if short.count(last) == 1 else deck.names[name]
        names |= {(order, number): label for order in range(4)}
        whole = [(key, "") for key in deck.sets.get(("elset", name), ())]
        blocks += _blocks(deck, whole + deck.sets.get(("surface", name), []), (number,))
        if ("nset", name) in deck.sets and ("surface", name) not in deck.sets:
            nodes = [deck.nodes[key] for key in deck.sets["nset", name] if key in deck.nodes]
            found = node_set(np.array(nodes, int), cells, number)
            blocks += found[:1] if whole else found  # Its elements say better what it holds.
    return with_faces(assemble(np.concatenate(deck.points), blocks, names))


def _blocks(deck: _Deck, members: list[tuple], groups: tuple[int, ...]) -> list[Block]:
    """Return elements, or for a side such as "S2" that face of them."""
    rows = defaultdict(list)
    for key, side in members:
        if key in deck.elements:
            shape, nodes = deck.elements[key]
            rows[shape, side].append(nodes[: CORNERS[shape]])
    return [
        Block(*face(shape, np.array(nodes), int(side[1]) - 1), groups)
        if re.fullmatch(r"[SE]\d", side)
        else Block(shape, np.array(nodes), groups)
        for (shape, side), nodes in rows.items()
    ]
