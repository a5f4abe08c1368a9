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
from ..simplices.arrays import among, lone_sides, sides_of
from .abaqus_ties import ties
from .coordinates import GLOBAL, Frame, cartesian, frame
from .decks import NOT_READ, damage_reported, left_out, unread
from .elements import (
    Block,
    FileMesh,
    Names,
    assemble,
    dimension,
    node_set,
    seams_of,
    simplices,
    with_faces,
)
from .keywords import Card, cards
from .seams import Seams
from .simplices import CORNERS, DIMENSIONS, FACES, face

_TYPES = [
    (r"[AD]?C3D|SC|CSS", {4: "tetra", 10: "tetra", 5: "pyramid", 6: "wedge", 15: "wedge"}),
    (r"[AD]?C3D|SC|CSS", dict.fromkeys([8, 20, 27], "hexahedron")),
    (r"CPS|CPEG?|[AD]C2D|M3D|D?S", {3: "triangle", 6: "triangle", 4: "quad", 8: "quad", 9: "quad"}),
    (r"T[23]D", {2: "line"}),
]
_MODEL = re.compile(r"material|boundary|[cd]s?load|step|[cd]s?flux|tie|equation|mpc|.*coupling")
_SHELL = re.compile(r"M3D|D?S(TRI)?\d")


@dataclass(frozen=True)
class _Element:
    shape: str
    nodes: list[tuple[str, int]]
    shell: bool


@dataclass
class _Deck:
    """What has been read. Nodes and elements are known by their instance and their label.

    `system` is that in which the next nodes are given. `cards` are all, each with its instance.
    """

    points: list[np.ndarray] = field(default_factory=list)
    nodes: dict[tuple[str, int], int] = field(default_factory=dict)
    elements: dict[tuple[str, int], _Element] = field(default_factory=dict)
    sets: dict[tuple[str, str], list] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    skipped: set[str] = field(default_factory=set)
    system: Frame = GLOBAL
    cards: list[tuple[Card, str]] = field(default_factory=list)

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
        if not label.isdecimal():
            raise InputError(f"the deck is damaged: it uses a set {item!r} before it has one.")
        return [(scope or instance, int(label))]

    def rows(self, kind: str, item: str, instance: str) -> list[int]:
        """Return the points of a node, a set or a surface. What is not known has none."""
        names = [f"{instance}.{item}".lower(), item.strip('"').lower()]
        surface = [m for name in names for m in self.sets.get(("surface", name), ())]
        if kind == "surface" and surface:
            return [row for block in _blocks(self, surface, ()) for row in block.nodes.flat]
        try:
            keys = self.members("elset" if kind == "elset" else "nset", item, instance)
        except InputError:
            return []
        if kind == "elset":
            keys = [node for k in keys if k in self.elements for node in self.elements[k].nodes]
        return [self.nodes[key] for key in keys if key in self.nodes]


def read_abaqus(path: Path) -> FileMesh:
    found, deck = cards(path), _Deck()
    with damage_reported():
        _read_all(deck, found)
        mesh = _mesh(deck)
    used = {node for element in deck.elements.values() for node in element.nodes}
    if found[-1].keyword == "element" and len(deck.nodes) - len(used) > 8 and not deck.skipped:
        raise InputError("the deck is cut short: its elements end before all its nodes are used.")
    notes = [NOT_READ] * any(_MODEL.fullmatch(card.keyword) for card in found)
    return replace(mesh, warnings=(*notes, *left_out(deck.skipped)))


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
        _read_part(deck, parts[card.parameters["part"].lower()] + body, name)
        deck.points[first:] = [_placed(points, card.rows) for points in deck.points[first:]]
    for name in [] if deck.elements else parts:  # There is no assembly.
        _read_part(deck, parts[name], name)


def _read_part(deck: _Deck, body: list[Card], instance: str) -> None:
    """A coordinate system ends with its part."""
    outer, deck.system = deck.system, GLOBAL
    for card in body:
        _read(deck, card, instance)
    deck.system = outer


def _system(rows: list[list[str]]) -> Frame:
    """Return the frame of an origin, a point on its x axis and one in its xy plane, if given."""
    if not rows:
        return GLOBAL
    origin = _vector(rows[0])
    x = _vector(rows[0][3:]) - origin if any(rows[0][3:]) else GLOBAL.axes[0]
    z = np.cross(x, _vector(rows[1]) - origin) if len(rows) > 1 else GLOBAL.axes[2]
    return frame(origin, x, z, "a *SYSTEM")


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
    deck.cards.append((card, instance))
    if card.keyword == "system":
        deck.system = _system(card.rows)
        return
    if card.keyword == "node":
        members: list = _read_nodes(deck, card, scope)
    elif card.keyword == "element":
        members = _read_elements(deck, card.parameters["type"].upper(), items, scope)
    elif kind == "nset" and "elset" in card.parameters:
        keys = deck.members("elset", card.parameters["elset"], scope)
        members = [node for k in keys if k in deck.elements for node in deck.elements[k].nodes]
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


def _read_nodes(deck: _Deck, card: Card, scope: str) -> list[tuple[str, int]]:
    kind = card.parameters.get("system", "R").upper()
    if kind not in ("R", "C", "S"):
        raise unread(f"*NODE with SYSTEM={kind}")
    keys, start = [(scope, int(row[0])) for row in card.rows], sum(map(len, deck.points))
    deck.nodes |= {key: start + i for i, key in enumerate(keys)}
    given = np.reshape([_vector(row[1:]) for row in card.rows], (-1, 3))
    deck.points.append(deck.system.placed(cartesian(kind, given)))
    return keys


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
    shell = bool(_SHELL.match(kind))
    for label, *nodes in rows:
        deck.elements[scope, label] = _Element(shapes[count], [(scope, n) for n in nodes], shell)
    return [(scope, row[0]) for row in rows]


def _mesh(deck: _Deck) -> FileMesh:
    if not deck.elements:
        others = f" Those of type {', '.join(sorted(deck.skipped))} cannot be used."
        raise InputError(
            "the deck has no solid or plane elements, or is cut short."
            + others * bool(deck.skipped)
        )
    shown = [name for name in deck.names if not name.rpartition(".")[2].startswith("_")]
    seams = _joined(deck, shown)
    blocks = _blocks(deck, [(key, "") for key in deck.elements], ())
    names: Names = {}
    node_sets = []
    cells = simplices(blocks, dimension(blocks))[0]
    short = [name.rpartition(".")[2] for name in shown]
    for number, (name, last) in enumerate(zip(shown, short), 1):
        label = deck.names[name][-len(last) :] if short.count(last) == 1 else deck.names[name]
        names |= {(order, number): label for order in range(4)}
        whole = [(key, "") for key in deck.sets.get(("elset", name), ())]
        blocks += _blocks(deck, whole, (number,))
        blocks += _surface(deck, deck.sets.get(("surface", name), []), cells, number)
        if ("nset", name) in deck.sets and ("surface", name) not in deck.sets:
            nodes = [deck.nodes[key] for key in deck.sets["nset", name] if key in deck.nodes]
            found = node_set(np.array(nodes, int), cells, number)
            blocks += found[:1] if whole else found  # Its elements say better what it holds.
            node_sets.append(number)
    mesh = assemble(np.concatenate(deck.points), blocks, names, seams)
    return with_faces(replace(mesh, node_sets=tuple(node_sets)))


def _joined(deck: _Deck, groups: list[str]) -> Seams:
    """Give the nodes that are joined one point, before any set is turned into facets."""
    blocks = _blocks(deck, [(key, "") for key in deck.elements], ())
    for number, name in enumerate(groups, 1):
        blocks += _blocks(deck, [(k, "") for k in deck.sets.get(("elset", name), ())], (number,))
    found = [tie for card, instance in deck.cards for tie in ties(card, instance, deck.rows)]
    seams = seams_of(np.concatenate(deck.points), blocks, found)
    deck.nodes = {key: int(seams.numbers[row]) for key, row in deck.nodes.items()}
    return seams


def _surface(deck: _Deck, members: list[tuple], cells: np.ndarray, number: int) -> list[Block]:
    """Elements that are listed with no side stand for their free faces."""
    blocks = _blocks(deck, [member for member in members if member[1]], (number,))
    bare = _blocks(deck, [member for member in members if not member[1]], (number,))
    order = cells.shape[1] - 1
    if len(own := simplices(bare, order)[0]):
        free = among(sides := sides_of(own), lone_sides(cells))
        blocks.append(Block("triangle" if order == 3 else "line", sides[free], (number,)))
    return blocks + [block for block in bare if DIMENSIONS[block.shape] < order or order == 2]


def _blocks(deck: _Deck, members: list[tuple], groups: tuple[int, ...]) -> list[Block]:
    """Return elements, or for a side such as "S2" that face of them."""
    rows = defaultdict(list)
    for key, side in members:
        if element := deck.elements.get(key):
            corners = [deck.nodes[node] for node in element.nodes[: CORNERS[element.shape]]]
            rows[element.shape, _side(element, side)].append(corners)
    return [
        Block(shape, np.array(nodes), groups)
        if index is None
        else Block(*face(shape, np.array(nodes), index), groups)
        for (shape, index), nodes in rows.items()
    ]


def _side(element: _Element, label: str) -> int | None:
    """Return the index of an element's face, or None for all of it.

    Abaqus calls a shell's edges E1 to E4. CalculiX calls them S3 to S6, after its two sides.
    """
    if label in ("", "SPOS", "SNEG", "SP", "SN") or (element.shell and label in ("S1", "S2")):
        return None
    first = 3 if element.shell and label.startswith("S") else 1
    index = int(label[1]) - first if re.fullmatch(r"[SE]\d", label) else -1
    if not 0 <= index < len(FACES.get(element.shape, ())):
        raise InputError(f"a *SURFACE names the side {label}, which a {element.shape} has not.")
    return index
