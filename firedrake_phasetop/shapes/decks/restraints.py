"""The directions in which a fitted mesh's nodes are held, and the lines that say so."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, starmap

import numpy as np
from scipy.linalg import null_space

from ...simplices.arrays import point_pieces
from ...simplices.fitting import projectors
from ..conditions import Condition
from .cards import comment, line, name_of, node_set
from .gauges import Gauge, by_axes, terms, written
from .model import FittedModel
from .placing import rigid_motions
from .plates import sideways
from .seats import outer, unit

SAMPLE = 40
"""So many nodes stand for a piece's mean motion."""

ASKEW = 0.5
"""A pin acts at a node only if the sine of its angle to what is held both ways is over this."""

Step = tuple[str, float]
"""A load case, and a strain by which the supports shrink in it, in place of the part's swelling."""


@dataclass(frozen=True, eq=False)
class Restraints:
    """What holds a model.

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
        For each support, at each node a matrix whose range is what it holds.
    """

    lines: list[str]
    fixed: list[str]
    moves: dict[Step, list[tuple]]
    gauges: dict[str, list[int]]
    switches: list[int]
    ground: int
    linked: np.ndarray
    directions: dict[Condition, np.ndarray]


def restraints(model: FittedModel, shell: bool, steps: list[Step]) -> Restraints:
    numbers, d = count(len(model.mesh.points) + 1), model.mesh.dimension
    both, into, each = _directions(model)
    moved = {step: _moved(model, each, *step) for step in steps}
    along, slanted = by_axes(both)
    targets, said = [], np.zeros_like(along)
    for support, own in model.supports.items():
        for axis in np.flatnonzero(along[own.faces].all(axis=(0, 1))):
            said[own.faces, axis] = True
            targets.append((name_of(support), axis, np.unique(own.faces)))
    targets += [(node + 1, axis, node[None]) for node, axis in np.argwhere(along & ~said)]
    moves = {step: [*_moves(targets, moved, step)] for step in steps}
    fixed = [line(name, axis + 1, axis + 1) for name, axis, _ in targets]

    pinned = [(int(node), into[node]) for node in np.flatnonzero(into.any(axis=1))]
    linked, lines = np.array([node for node, _ in slanted + pinned], int), []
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

    drifts = _drifts(model, sum(each.values(), (model.stiffness > 0)[:, None] * np.eye(d)))
    sums = {"SLIDES": [*starmap(gauge, slanted), *drifts], "GAPS": [*starmap(gauge, pinned)]}
    if shell:
        rows, sums["HINGES"], hinged = sideways(model, along.all(axis=1))
        fixed, linked = fixed + rows, np.union1d(linked, hinged)
    gauges = {name: {next(numbers): each for each in own} for name, own in sums.items() if own}
    for name, members in gauges.items():
        lines += written(name, members)
        fixed.append(line(name, 2, 3))
    switches, ground = [next(numbers) for _ in pinned], next(numbers)
    if pinned:
        lines += ["*NODE, NSET=SWITCHES", *(line(node, 1.0, 0.0, 0.0) for node in switches)]
        lines += node_set("PINNED", np.array([node for node, _ in pinned]))
        fixed.append(line("SWITCHES", 2, 3))
    if gauges or model.stiffness.any():
        lines += ["*NODE, NSET=GROUND", line(ground, 1.0, 0.0, 0.0)]
        fixed.append(line("GROUND", 1, 3))
    numbered = {name: [*own] for name, own in gauges.items()}
    return Restraints(lines, fixed, moves, numbered, switches, ground, linked, each)


def _directions(model: FittedModel) -> tuple[np.ndarray, np.ndarray, dict[Condition, np.ndarray]]:
    """Return what is held both ways, the way into any pin, and each support's."""
    x = model.mesh.points
    held = {support: own.directions(len(x)) for support, own in model.supports.items()}
    pushes = {support: own.pushes(len(x)) for support, own in model.supports.items()}
    both, normals = projectors(sum(held.values(), 0 * outer(x))), unit(sum(pushes.values(), 0 * x))
    rest = normals - np.einsum("nij,nj->ni", both, normals)
    acts = np.linalg.norm(rest, axis=1, keepdims=True) > ASKEW
    return both, normals * acts, {a: held[a] + outer(pushes[a] * acts) for a in held}


def _moved(
    model: FittedModel, directions: dict[Condition, np.ndarray], case: str, shrinking: float
) -> np.ndarray:
    """Return the displacements of the nodes, in the directions that are held."""
    x = model.mesh.points
    moved, held = np.zeros_like(x), sum(directions.values())
    for support, projector in directions.items():
        own = model.seats[support].moves(len(x)) * (support.case == case)
        moved += np.einsum("nij,nj->ni", projector, own - shrinking * x)
    rows = np.flatnonzero(moved.any(axis=1))
    if len(rows):
        inverses = np.linalg.pinv(np.asarray(held)[rows], 1e-6, hermitian=True)
        moved[rows] = np.einsum("nij,nj->ni", inverses, moved[rows])
    return moved


def _moves(targets: list[tuple], moved: dict[Step, np.ndarray], step: Step) -> Iterator[tuple]:
    """Leave out what no step moves, and name a set whose nodes move alike."""
    for name, axis, nodes in targets:
        if any(values[nodes, axis].any() for values in moved.values()):
            values = moved[step][nodes, axis]
            alike = np.ptp(values) <= 1e-9 * np.abs(values).max()
            pairs = zip([name] if alike else nodes + 1, values.tolist())
            yield from ((target, axis + 1, value) for target, value in pairs)


def _drifts(model: FittedModel, restrained: np.ndarray) -> Iterator[Gauge]:
    """Yield each piece's mean motion in each rigid way that nothing stops.

    They avoid loaded nodes, since an equation changes how CalculiX spreads a shell's load.
    """
    mesh = model.mesh
    total, pieces = point_pieces(len(mesh.points), mesh.cells)
    loaded = sum(map(np.abs, model.forces.values()), 0 * mesh.points).any(axis=1)
    for nodes in (np.flatnonzero(pieces == piece) for piece in range(total)):
        x = mesh.points[nodes]
        motions = rigid_motions((x - x.mean(axis=0)) / np.ptp(x, axis=0).max())
        held = (restrained[nodes] @ motions).reshape(-1, motions.shape[2])
        if (free := null_space(held.T @ held, 1e-10)).size:
            rows = np.flatnonzero(~restrained[nodes].any(axis=(1, 2)))
            rows = np.random.default_rng(0).permutation(rows)
            rows = rows[np.argsort(loaded[nodes[rows]], kind="stable")][:SAMPLE]
            for motion in np.moveaxis(motions[rows] @ free, 2, 0):
                yield terms(nodes[rows], motion / np.linalg.norm(motion))
