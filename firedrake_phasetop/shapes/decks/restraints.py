"""The directions in which a fitted mesh's nodes are held, and the lines that say so."""

from collections.abc import Iterator

import numpy as np
from scipy.linalg import null_space, qr

from ...simplices.arrays import point_pieces
from ...simplices.fitting import CREASE, projectors, unit_normals
from ..conditions import Condition
from .cards import comment, line, name_of
from .elements import QuadraticMesh
from .placing import rigid_motions

SAMPLE = 40
"""So many nodes stand for a piece's mean motion."""


Step = tuple[str, float]
"""A load case, and a strain by which the supports shrink in it, in place of the part's swelling."""


def boundary(
    mesh: QuadraticMesh,
    supports: dict[Condition, np.ndarray],
    sprung: np.ndarray,
    shell: bool,
    steps: list[Step],
) -> tuple[list[str], dict[Step, list[tuple]]]:
    """Return the model's lines, and for each step the sets or nodes to move, by axis and value.

    Each support has its faces. `sprung` flags the components that have a spring.
    """
    unit = np.eye(mesh.dimension)
    each = {support: _directions(mesh, support, faces) for support, faces in supports.items()}
    held = sum(each.values(), 0 * sprung[:, None] * unit)
    bearing = np.flatnonzero(held.any(axis=(1, 2)) | sprung.any(axis=1))
    lines = [*_steadying(mesh, held + sprung[:, None] * unit)]
    moved = {step: _moved(mesh, each, *step) for step in steps}
    held = projectors(held)
    along = np.diagonal(held, axis1=1, axis2=2) > 1 - 1e-9
    targets, said = [], np.zeros_like(along)
    for support, faces in supports.items():
        for axis in np.flatnonzero(along[faces].all(axis=(0, 1))):
            said[faces, axis] = True
            targets.append((name_of(support), axis, np.unique(faces)))
    targets += [(node + 1, axis, node[None]) for node, axis in np.argwhere(along & ~said)]
    moves = {step: [*_moves(targets, moved, step)] for step in steps}
    fixed = [line(name, axis + 1, axis + 1) for name, axis, _ in targets]
    fixed += _sideways(mesh.points[bearing], bearing, along[bearing].all(axis=1)) if shell else []

    slanted = held - along[:, None] * unit
    nodes = np.flatnonzero(np.trace(slanted, axis1=1, axis2=2) > 0.5)
    driving = (step for step in steps if moved[step][nodes].any())
    drivers = dict(enumerate(driving, len(mesh.points) + 1))
    if drivers:
        lines += comment("Each of these moves by 1 in one step, and drives the slanted supports.")
        lines += ["*NODE, NSET=DRIVERS", *(line(node, 0.0, 0.0, 0.0) for node in drivers)]
        fixed.append(line("DRIVERS", 1, 1))
    for step in steps:
        moves[step] += [(node, 1, float(step == own)) for node, own in drivers.items()]
    lines += ["*BOUNDARY", *fixed] if fixed else []
    for node in nodes:
        driven = {driver: moved[step][node] for driver, step in drivers.items()}
        lines += _equations(slanted[node], np.array([node]), driven)
    return lines, moves


def _moved(
    mesh: QuadraticMesh, directions: dict[Condition, np.ndarray], case: str, shrinking: float
) -> np.ndarray:
    """Return the displacements of the nodes, in the directions that are held."""
    moved, held = np.zeros_like(mesh.points), sum(directions.values())
    for support, projector in directions.items():
        own = support.displacement if support.case == case else 0
        moved += np.einsum("nij,nj->ni", projector, own - shrinking * mesh.points)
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


def _sideways(x: np.ndarray, nodes: np.ndarray, clamped: np.ndarray) -> list[str]:
    """Hold a plate in its plane. Clamps hold its slopes too, and so do hinges along one line."""
    falls = np.linalg.matrix_rank(x - x.mean(axis=0), 1e-6 * np.ptp(x)) < 2 and not clamped.any()
    return [line(node + 1, 3, 5 if clamp or falls else 3) for node, clamp in zip(nodes, clamped)]


def _directions(mesh: QuadraticMesh, support: Condition, faces: np.ndarray) -> np.ndarray:
    """Return at each node the projector onto the directions in which a support holds it."""
    d = mesh.dimension
    held = np.zeros((len(mesh.points), d, d))
    if support.values.any():
        held[faces] = np.diag(support.values)
        return held
    x = mesh.points[faces]
    normals = np.repeat(unit_normals(x[:, :d])[:, None], faces.shape[1], axis=1)
    known = np.zeros(len(faces), bool)
    for surface in support.surfaces:  # The faces' own normals would keep a pin from turning.
        slack = 0.03 * (surface.radius or 0) + 0.1 * np.ptp(x, axis=1).max(axis=1, keepdims=True)
        true, near = surface.normals(x), np.abs(surface.heights(x)) < slack
        on = np.all(near & (np.abs(np.sum(true * normals, axis=2)) > 0.8), axis=1)
        normals[on], known = true[on], known | on
    spreads = np.zeros((2, *held.shape))
    for spread, rows in zip(spreads, (known, ~known)):
        np.add.at(spread, faces[rows], normals[rows, :, :, None] * normals[rows, :, None])
    return projectors(np.where(spreads[0].any(axis=(1, 2), keepdims=True), *spreads), CREASE)


def _steadying(mesh: QuadraticMesh, restrained: np.ndarray) -> Iterator[str]:
    """Yield equations that leave no piece a mean motion in any way that nothing stops."""
    count, pieces = point_pieces(len(mesh.points), mesh.cells)
    for nodes in (np.flatnonzero(pieces == piece) for piece in range(count)):
        x = mesh.points[nodes]
        motions = rigid_motions((x - x.mean(axis=0)) / np.ptp(x, axis=0).max())
        held = (restrained[nodes] @ motions).reshape(-1, motions.shape[2])
        if (free := null_space(held.T @ held, 1e-10)).size:
            rows = np.flatnonzero(~restrained[nodes].any(axis=(1, 2)))
            rows = np.random.default_rng(0).permutation(rows)[:SAMPLE]
            yield from comment("The supports leave a rigid motion free. This takes its mean out.")
            yield from _equations((motions[rows] @ free).reshape(-1, free.shape[1]).T, nodes[rows])


def _equations(
    rows: np.ndarray, nodes: np.ndarray, driven: dict[int, np.ndarray] | None = None
) -> Iterator[str]:
    """Say that rows times some nodes' displacements vanish. Each has a first unknown of its own.

    They count from what is `driven`: the displacements for a step of 1 of each of some other nodes.
    """
    _, triangle, order = qr(rows, mode="economic", pivoting=True)
    rank = np.sum(np.abs(np.diagonal(triangle)) > 1e-6 * abs(triangle[0, 0]))
    places, axes = np.divmod(order, rows.shape[1] // len(nodes))
    for factors in np.linalg.solve(triangle[:rank, :rank], triangle[:rank]).tolist():
        terms = [
            (n + 1, a + 1, f) for n, a, f in zip(nodes[places], axes, factors) if abs(f) > 1e-9
        ]
        offsets = ((n, -float(moves[order] @ factors)) for n, moves in (driven or {}).items())
        terms += [(n, 1, offset) for n, offset in offsets if offset]
        yield from ("*EQUATION", line(len(terms)), *(line(*term) for term in terms))
