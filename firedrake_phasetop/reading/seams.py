"""Where the pieces of a mesh file meet. Faces that match node for node are joined.

A piece is a set of cells that shared facets connect. Nothing is joined within one piece, so a crack
stays open. Pieces that touch in any other way, or that a deck ties together, would be solved apart,
so each such place is recorded with its refusal.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..simplices.arrays import (
    MeshData,
    area_vectors,
    components,
    first_listings,
    separate_pieces,
    sides_of,
)
from ..simplices.nearness import Neighbourhood

CURE = (
    "Mesh the pieces together, so that their faces match node for node, or give the CAD file. Or"
    " pick one with `bodies`."
)


@dataclass(frozen=True, eq=False)
class Tie:
    """Something in a deck that connects nodes, such as "*TIE GLUE".

    Attributes
    ----------
    nodes
        Rows of the file's points, or None if it may connect any.
    bonds
        Whether joining the faces does what it says. That is not so for contact, which may open.
    """

    name: str
    nodes: Sequence[int] | None
    bonds: bool = True


@dataclass(frozen=True)
class Unjoined:
    """The refusal of pieces that cannot be joined, and for each piece its groups of cells."""

    message: str
    groups: list[set[int]]

    def concerns(self, bodies: Sequence[int] | None) -> bool:
        """Return whether two of the pieces are left, if only these groups are kept."""
        return bodies is None or sum(not own.isdisjoint(bodies) for own in self.groups) > 1


@dataclass(frozen=True, eq=False)
class Seams:
    """For each of a file's points the one that stands for it, and what could not be joined."""

    numbers: np.ndarray
    unjoined: tuple[Unjoined, ...] = ()

    @property
    def warnings(self) -> list[str]:
        count = np.sum(self.numbers != np.arange(len(self.numbers)))
        said = f"Pieces of the mesh touch face to face, and are joined at {count:,} nodes."
        return [said] * bool(count)


def tolerance(points: np.ndarray, cells: np.ndarray) -> float:
    """Return the distance within which two nodes are at one place. Files often hold six digits."""
    corners = points[cells]
    shortest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).min()
    return float(min(1e-5 * np.abs(corners).max(), 0.05 * shortest))


def places(points: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Return for each point the first of the cells' corners that is at its place, or itself."""
    used, first = np.unique(cells), np.arange(len(points))
    pairs = Neighbourhood(points[used]).pairs(tolerance(points, cells))
    first[used] = used[_firsts(len(used), pairs.T)]
    return first


def find_seams(mesh: MeshData, place: np.ndarray, ties: Sequence[Tie]) -> Seams:
    """Return the seams of a mesh that has all its file's points, each with its `place`."""
    x, cells, pieces = mesh.points, mesh.cells, separate_pieces(mesh)[1]
    sides = sides_of(cells)
    first = first_listings(sides)
    lone = np.flatnonzero(np.bincount(first)[first] == 1)
    facets = np.take_along_axis(sides[lone], place[sides[lone]].argsort(axis=1), axis=1)
    owners, apexes = pieces[lone % len(cells)], cells.T.ravel()[lone]
    facing = np.sign(np.sum(area_vectors(x[facets]) * (x[apexes] - x[facets[:, 0]]), axis=1))
    twins = first_listings(place[facets])
    matched = np.flatnonzero((owners != owners[twins]) & (facing != facing[twins]))
    numbers = _firsts(len(x), np.array([facets[matched].ravel(), facets[twins[matched]].ravel()]))

    rest = np.delete(np.arange(len(facets)), [*matched, *twins[matched]])
    faults = [*_tied(mesh, pieces, numbers, ties)]
    faults += _touching(mesh, pieces, facets[rest], owners[rest])
    held = {number: set(pieces[rows].tolist()) for number, rows in mesh.cell_groups.items()}
    unjoined = (
        Unjoined(f"{said} {CURE}", [{n for n in held if piece in held[n]} for piece in apart])
        for said, apart in faults
    )
    return Seams(numbers, tuple(unjoined))


def _firsts(count: int, pairs: np.ndarray) -> np.ndarray:
    """Return for each of `count` things the first one to which the pairs link it."""
    labels = components(count, pairs)[1]
    return np.unique(labels, return_index=True)[1][labels]


def _written(point: np.ndarray) -> str:
    return f"({', '.join(f'{x:.4g}' for x in point)})"


def _tied(
    mesh: MeshData, pieces: np.ndarray, numbers: np.ndarray, ties: Sequence[Tie]
) -> Iterator[tuple[str, list[int]]]:
    """Yield a sentence and the pieces for each tie that the joined faces do not stand for."""
    piece_of = np.full(len(mesh.points), -1)
    piece_of[mesh.cells] = pieces[:, None]
    said = set()
    for tie in _chained(ties, piece_of < 0):
        nodes = np.arange(len(piece_of)) if tie.nodes is None else np.array(tie.nodes, int)
        nodes = nodes[piece_of[nodes] >= 0]
        spanned, own = np.unique(piece_of[nodes], return_inverse=True)
        if len(spanned) < 2 or (key := (tie.bonds, *spanned)) in said:
            continue
        _, first, same = np.unique(numbers[nodes], return_index=True, return_inverse=True)
        if tie.bonds and components(len(spanned), np.array([own, own[first[same]]]))[0] == 1:
            continue
        said.add(key)
        where = "" if tie.nodes is None else f", at {_written(mesh.points[nodes[0]])}"
        why = "Ties are not read" if tie.bonds else "Contact between pieces is not modelled"
        yield f"the deck's {tie.name} connects separate pieces{where}. {why}.", spanned.tolist()


def _chained(ties: Sequence[Tie], free: np.ndarray) -> list[Tie]:
    """Make one of the ties that share a `free` node, which no cell has, as a bolt's spiders do."""
    links = [(i, len(ties) + n) for i, tie in enumerate(ties) for n in tie.nodes or () if free[n]]
    firsts = _firsts(len(ties) + len(free), np.array(links, int).reshape(-1, 2).T)
    nodes: dict[int, list[int]] = {}
    for first, tie in zip(firsts.tolist(), ties):
        nodes.setdefault(first, []).extend(tie.nodes or ())
    return [
        ties[i] if ties[i].nodes is None else Tie(ties[i].name, own, ties[i].bonds)
        for i, own in nodes.items()
    ]


def _touching(
    mesh: MeshData, pieces: np.ndarray, facets: np.ndarray, owners: np.ndarray
) -> Iterator[tuple[str, list[int]]]:
    """Yield the same for each two pieces of which one has a facet on the other, or in it.

    A facet is probed at its middle and near its corners, where two meshes of one curved face cross.
    Pieces that meet only along an edge do not touch.
    """
    x, d, slack = mesh.points, facets.shape[1], tolerance(mesh.points, mesh.cells)
    weights = np.vstack([np.full(d, 1 / d), 0.7 * np.eye(d) + 0.3 / d])
    probes, owners = (weights @ x[facets]).reshape(-1, d), np.repeat(owners, len(weights))
    for piece in np.unique(pieces).tolist():
        corners = x[mesh.cells[pieces == piece]]
        lower, upper = corners.min(axis=(0, 1)) - slack, corners.max(axis=(0, 1)) + slack
        rows = np.flatnonzero((owners != piece) & np.all((lower < probes) & (probes < upper), 1))
        rows = rows[_within(probes[rows], corners, slack)] if len(rows) else rows
        for other, first in zip(*np.unique(owners[rows], return_index=True)):
            where = _written(probes[rows[first]])
            yield f"two pieces touch at {where}, but their meshes do not match.", [piece, other]


def _within(points: np.ndarray, corners: np.ndarray, slack: float) -> np.ndarray:
    """Return which points are in one of the cells near them, or within `slack` of it."""
    inverses = np.linalg.inv(np.pad(corners, [(0, 0), (0, 0), (0, 1)], constant_values=1))
    inverses /= np.linalg.norm(inverses[:, :-1], axis=1, keepdims=True)  # They give heights.
    lifted, found = np.pad(points, [(0, 0), (0, 1)], constant_values=1), np.zeros(len(points), bool)
    for rows in Neighbourhood(corners.mean(axis=1)).several(points, 24).T:
        found |= np.einsum("pi,pij->pj", lifted, inverses[rows]).min(axis=1) > -slack
    return found
