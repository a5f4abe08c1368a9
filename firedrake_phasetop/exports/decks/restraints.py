"""The lines that hold a deck's nodes."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, starmap

import numpy as np
from scipy.linalg import null_space

from ...errors import InputError
from ...simplices.arrays import point_pieces
from ...simplices.fitting import CREASE, projectors
from .cards import comment, line, node_set
from .deck import Deck
from .gauges import Gauge, by_axes, terms, written

SAMPLE = 40
"""So many nodes stand for a piece's mean motion."""

Step = tuple[str, float]
"""A load case, and a strain by which the supports shrink in it, in place of the part's swelling."""


@dataclass(frozen=True, eq=False)
class Restraints:
    """What holds a deck.

    Attributes
    ----------
    lines
        The nodes and equations that the supports need.
    fixed
        The rows of *BOUNDARY that hold in every step.
    moves
        For each step the sets or nodes to move, by axis and value.
    gauges
        By the name of each set of gauges, the numbers of its nodes.
    switches
        For each gap a node that a stiff spring ties to it. Fixing the set SWITCHES bonds the pins.
    ground
        The number of a fixed node.
    linked
        The nodes that a gauge holds, or whose rotation is held.
    directions
        By the name of each support's set, at every node a matrix whose range is what it holds.
    """

    lines: list[str]
    fixed: list[str]
    moves: dict[Step, list[tuple]]
    gauges: dict[str, list[int]]
    switches: list[int]
    ground: int
    linked: np.ndarray
    directions: dict[str, np.ndarray]


def restraints(deck: Deck) -> Restraints:
    numbers, d = count(len(deck.points) + 1), deck.dimension
    both, into, each = _directions(deck)
    steps = sorted({(case.name, strain) for case in deck.cases for strain in (0, case.free_strain)})
    moved = {step: _moved(deck, *step) for step in steps}
    along, slanted = by_axes(both)
    targets: list[tuple] = []
    lines, said = [], np.zeros_like(along)
    for name, directions in each.items():
        lines += node_set(name, nodes := np.flatnonzero(directions.any(axis=(1, 2))))
        for axis in np.flatnonzero(along[nodes].all(axis=0)):
            said[nodes, axis] = True
            targets.append((name, axis, nodes))
    targets += [(node + 1, axis, node[None]) for node, axis in np.argwhere(along & ~said)]
    moves = {step: [*_moves(targets, moved, step)] for step in steps}
    fixed = [line(name, axis + 1, axis + 1) for name, axis, _ in targets]

    pinned = [(int(node), into[node]) for node in np.flatnonzero(into.any(axis=1))]
    linked = np.array([node for node, _ in slanted + pinned], int)
    drivers = {next(numbers): step for step in steps if moved[step][linked].any()}
    if drivers:
        lines += comment("Each of these moves by 1 in one step, and drives the slanted supports.")
        lines += ["*NODE, NSET=DRIVERS", *(line(node, 0.0, 0.0, 0.0) for node in drivers)]
        fixed.append(line("DRIVERS", 1, 1))
    for step in steps:
        moves[step] += [(node, 1, float(step == own)) for node, own in drivers.items()]

    def gauge(node: int, way: np.ndarray) -> Gauge:
        offsets = ((a, 1, -float(moved[step][node] @ way)) for a, step in drivers.items())
        return terms(np.array([node]), way[None]) + [term for term in offsets if term[2]]

    sprung = deck.summed(deck.of("spring"), d) > 0
    drifts = _drifts(deck, sum(each.values(), sprung[:, None] * np.eye(d)))
    sums = {"SLIDES": [*starmap(gauge, slanted), *drifts], "GAPS": [*starmap(gauge, pinned)]}
    if deck.element == "S6":
        rows, sums["HINGES"], hinged = _hinges(deck)
        fixed, linked = fixed + rows, np.union1d(linked, hinged)
        tilted = np.argwhere(deck.summed(deck.of("tilt"), 2)).tolist()
        sums["TILTS"] = [[(node + 1, 5 - axis, 1.0)] for node, axis in tilted]
    gauges = {name: {next(numbers): each for each in own} for name, own in sums.items() if own}
    for name, members in gauges.items():
        lines += written(name, members)
        fixed.append(line(name, 2, 3))
    switches, ground = [next(numbers) for _ in pinned], next(numbers)
    if pinned:
        lines += ["*NODE, NSET=SWITCHES", *(line(node, 1.0, 0.0, 0.0) for node in switches)]
        lines += node_set("PINNED", np.array([node for node, _ in pinned]))
        fixed.append(line("SWITCHES", 2, 3))
    if gauges or sprung.any():
        lines += ["*NODE, NSET=GROUND", line(ground, 1.0, 0.0, 0.0)]
        fixed.append(line("GROUND", 1, 3))
    numbered = {name: [*own] for name, own in gauges.items()}
    return Restraints(lines, fixed, moves, numbered, switches, ground, linked, each)


def _directions(deck: Deck) -> tuple[np.ndarray, np.ndarray, dict[str, np.ndarray]]:
    """Return at every node what is held both ways, the way into any pin, and each support's."""
    d = deck.dimension
    each: dict[str, np.ndarray] = {}
    both, into = deck.summed([], d, d), deck.summed(deck.of("pin"), d)
    into /= np.maximum(np.linalg.norm(into, axis=1, keepdims=True), 1e-9)
    for item in (item for item in deck.of("support", "plane", "pin") if len(item.nodes)):
        held, normals = (
            deck.summed([], d, d),
            into[item.nodes] if item.kind == "pin" else item.values,
        )
        matrices = normals[:, None] * normals[..., None] if normals.ndim == 2 else item.values
        np.add.at(held, item.nodes, matrices)
        held = projectors(held, CREASE)  # A node on a seam has its own directions and its image's.
        name = f"SUPPORT_{item.number}"
        each[name] = each.get(name, 0) + held
        both += held * (item.kind != "pin")
    return projectors(both), into, each


def _moved(deck: Deck, case: str, shrinking: float) -> np.ndarray:
    """Return the supports' displacement at every node. Only its held directions matter."""
    moved = -shrinking * deck.points
    for item in deck.of("move", case=case):
        repeats = np.bincount(item.nodes, minlength=len(moved)).clip(1)
        moved += deck.summed([item], deck.dimension) / repeats[:, None]
    return moved


def _moves(targets: list[tuple], moved: dict[Step, np.ndarray], step: Step) -> Iterator[tuple]:
    """Leave out what no step moves, and name a set whose nodes move alike."""
    for name, axis, nodes in targets:
        if any(values[nodes, axis].any() for values in moved.values()):
            values = moved[step][nodes, axis] + 0.0
            alike = np.ptp(values) <= 1e-9 * np.abs(values).max()
            pairs = zip([name] if alike else nodes + 1, values.tolist())
            yield from ((target, axis + 1, value) for target, value in pairs)


def _hinges(deck: Deck) -> tuple[list[str], list[Gauge], np.ndarray]:
    """Return a plate's rows of *BOUNDARY, its slanted hinges, and the nodes whose rotation is held.

    The rotation about x is the slope along y, and that about y is minus the slope along x.
    """
    held, quarter = (
        projectors(deck.summed(deck.of("hinge"), 3, 3), 1e-4),
        np.array([[0, 1], [-1, 0]]),
    )
    along, slanted = by_axes(rotations := quarter @ held[:, :2, :2] @ quarter.T)
    places = np.argwhere(np.column_stack([held[:, 2, 2] > 0.5, along])).tolist()
    rows = [line(node + 1, 3 + axis, 3 + axis) for node, axis in places]
    hinges = [terms(np.array([node]), axis[None], first=4) for node, axis in slanted]
    return rows, hinges, np.flatnonzero(np.trace(rotations, axis1=1, axis2=2) > 0.5)


def _drifts(deck: Deck, restrained: np.ndarray) -> Iterator[Gauge]:
    """Yield each piece's mean motion in each rigid way that the deck's lines leave free.

    Mirroring changes which those are. The gauges avoid loaded nodes, since an equation changes how
    CalculiX spreads a shell's load.
    """
    total, pieces = point_pieces(len(deck.points), deck.cells)
    supported, loaded = pieces[restrained.any(axis=(1, 2))], np.zeros(len(pieces), bool)
    for load in deck.of("load"):
        loaded[load.nodes] = True
        if not np.isin(pieces[load.nodes], supported).all():
            raise InputError(
                f"load {load.number} is not joined to a support, so a deck would have no solution."
            )
    for nodes in (np.flatnonzero(pieces == piece) for piece in range(total)):
        x = deck.points[nodes]
        motions = _rigid_motions((x - x.mean(axis=0)) / np.ptp(x, axis=0).max())
        held = (restrained[nodes] @ motions).reshape(-1, motions.shape[2])
        if (free := null_space(held.T @ held, 1e-10)).size:
            rows = np.flatnonzero(~restrained[nodes].any(axis=(1, 2)))
            rows = np.random.default_rng(0).permutation(rows)
            rows = rows[np.argsort(loaded[nodes[rows]], kind="stable")][:SAMPLE]
            for motion in np.moveaxis(motions[rows] @ free, 2, 0):
                yield terms(nodes[rows], motion / np.linalg.norm(motion))


def _rigid_motions(x: np.ndarray) -> np.ndarray:
    """Return the translations and the rotations at points, as (points, d, motions)."""
    unit = np.eye(x.shape[1])
    pairs = zip(*np.triu_indices(len(unit), 1))
    turns = [x[:, [i]] * unit[j] - x[:, [j]] * unit[i] for i, j in pairs]
    return np.stack([*(way + 0 * x for way in unit), *turns], axis=-1)
