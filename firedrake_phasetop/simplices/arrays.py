"""A whole mesh as plain arrays, for files and pictures. Needs no Firedrake."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import combinations, product
from math import factorial
from unicodedata import normalize

import numpy as np


@dataclass(frozen=True, eq=False)
class LineGroup:
    """A group of points or lines, as the `ends` of segments (k, 2, d). A point has no length."""

    number: int
    name: str | None
    ends: np.ndarray


@dataclass(frozen=True, eq=False)
class MeshData:
    """Triangles in 2D or tetrahedra in 3D, in any orientation, and their groups.

    Attributes
    ----------
    points
        Coordinates, shape (vertices, d). Every vertex belongs to a cell.
    cells
        Vertex numbers, shape (cells, d + 1).
    facet_groups
        For each group number, its facets' vertex numbers, shape (facets, d).
    cell_groups
        For each group number, its rows of `cells`.
    facet_names, cell_names
        The group numbers that each name stands for.
    warnings
        What its file says that the mesh does not keep.
    strands
        The groups that are made of neither facets nor cells.
    left_out
        The centre of each CAD face that was too small to mesh, by number.
    skin
        The boundary's facets, facing outwards, if they are known without a search.
    node_sets
        The groups that the file gives by their nodes, and whose facets are only inferred.
    """

    points: np.ndarray
    cells: np.ndarray
    facet_groups: dict[int, np.ndarray] = field(default_factory=dict)
    cell_groups: dict[int, np.ndarray] = field(default_factory=dict)
    facet_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    cell_names: dict[str, tuple[int, ...]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    strands: tuple[LineGroup, ...] = ()
    left_out: dict[int, np.ndarray] = field(default_factory=dict)
    skin: np.ndarray | None = None
    node_sets: tuple[int, ...] = ()


def group_numbers(names: Mapping[str, tuple[int, ...]], key: int | str) -> tuple[int, ...]:
    """Return the numbers that a key stands for. Case and spacing do not matter unless they must."""

    def plain(text: str) -> str:
        return " ".join(normalize("NFC", text).casefold().split())

    if isinstance(key, int):
        return (key,)
    alike = [name for name in names if plain(name) == plain(key)]
    numbers = names.get(alike[0] if len(alike) == 1 else key, ())
    return (int(key),) if not numbers and key.strip().isdecimal() else numbers


def signed_volumes(corners: np.ndarray) -> np.ndarray:
    """Return the signed areas or volumes of simplices, given as (simplices, d + 1, d)."""
    x, y, *rest = _spans(corners)
    if not rest:
        return (x[0] * y[1] - y[0] * x[1]) / 2
    return sum((x[i - 2] * y[i - 1] - y[i - 2] * x[i - 1]) * rest[0][i] for i in range(3)) / 6


def longest_edges(corners: np.ndarray) -> np.ndarray:
    pairs = combinations(range(corners.shape[1]), 2)
    return np.max([np.linalg.norm(corners[:, i] - corners[:, j], axis=1) for i, j in pairs], 0)


def halved_to(corners: np.ndarray, longest: float) -> tuple[np.ndarray, np.ndarray]:
    """Halve each facet's longest edge until it is short enough. Also return each piece's facet."""
    done, origins = [(corners[:0], np.arange(0))], np.arange(len(corners))
    while len(corners):
        lengths = np.linalg.norm(corners - np.roll(corners, -1, axis=1), axis=2)
        long = lengths.max(axis=1) > longest
        done.append((corners[~long], origins[~long]))
        corners, rows, start = corners[long], np.arange(long.sum()), lengths[long].argmax(axis=1)
        end, halves = (start + 1) % corners.shape[1], np.array([corners, corners])
        middles = (corners[rows, start] + corners[rows, end]) / 2
        halves[0, rows, start] = halves[1, rows, end] = middles
        corners, origins = np.concatenate(halves), np.tile(origins[long], 2)
    pieces, facets = zip(*done)
    return np.concatenate(pieces), np.concatenate(facets)


def volumes_of(points: np.ndarray, cells: np.ndarray) -> np.ndarray:
    """Return the cells' areas or volumes, in batches that stay in the processor's cache."""
    batches = np.array_split(cells, 1 + len(cells) // 4096)
    return np.abs(np.concatenate([signed_volumes(points.take(rows, axis=0)) for rows in batches]))


def area_vectors(corners: np.ndarray) -> np.ndarray:
    """Return each facet's normal times its area, given as (facets, d, d)."""
    x, y, *rest = _spans(corners)
    if not rest:
        return np.column_stack([y[0], -x[0]])
    pairs = (y, *rest), (*rest, x), (x, y)
    return np.column_stack([a[0] * b[1] - b[0] * a[1] for a, b in pairs]) / 2


def _spans(corners: np.ndarray) -> list[list[np.ndarray]]:
    """Return the sides from the first corner, by axis. NumPy is slow along rows of three."""
    return [[end - axis[0] for end in axis[1:]] for axis in corners.T]


def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Return a × b, which in 2D is a number."""
    return np.cross(a, b) if a.shape[-1] == 3 else a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def sizes(corners: np.ndarray) -> np.ndarray:
    """Return the length, area or volume of simplices of any dimension."""
    sides = corners[:, 1:] - corners[:, :1]
    gram = np.linalg.det(sides @ sides.swapaxes(1, 2))
    return np.sqrt(np.abs(gram)) / factorial(sides.shape[1])


def distances(point: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """Return how far a point is from each simplex. Each may have a point of its own."""
    point = np.broadcast_to(point, corners[:, 0].shape)
    offsets, sides = point - corners[:, 0], corners[:, 1:] - corners[:, :1]
    if not sides.shape[1]:
        return np.linalg.norm(offsets, axis=1)
    weights = np.linalg.solve(sides @ sides.swapaxes(1, 2), sides @ offsets[..., None])
    above = (weights.min(axis=(1, 2)) >= 0) & (weights.sum(axis=(1, 2)) <= 1)
    heights = np.linalg.norm(offsets - (weights * sides).sum(axis=1), axis=1)
    beside = distances(np.tile(point, (corners.shape[1], 1)), sides_of(corners))
    return np.where(above, heights, beside.reshape(corners.shape[1], -1).min(axis=0))


def straddling(flags: np.ndarray, simplices: np.ndarray) -> np.ndarray:
    """Return which simplices have some flagged vertices, but not all."""
    return np.ptp(flags[simplices].view(np.uint8), axis=1) > 0


def among_flagged(flags: np.ndarray, simplices: np.ndarray) -> np.ndarray:
    """Return simplices that join only their flagged vertices, by repeating one of them."""
    first = simplices[np.arange(len(simplices)), flags[simplices].argmax(axis=1)]
    return np.where(flags[simplices], simplices, first[:, None])


def sides_of(simplices: np.ndarray) -> np.ndarray:
    """Return every simplex less its first vertex, then every one less its second, and so on."""
    return np.concatenate([np.delete(simplices, i, axis=1) for i in range(simplices.shape[1])])


def welded(corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the distinct points among simplices' corners, and the simplices in their numbers."""
    points = corners.reshape(-1, corners.shape[2])
    order = np.lexsort(points.T[::-1])
    new, numbers = np.diff(points[order], axis=0, prepend=np.nan).any(axis=1), np.empty_like(order)
    numbers[order] = np.cumsum(new) - 1
    return points[order[new]], numbers.reshape(corners.shape[:2])


def first_listings(simplices: np.ndarray) -> np.ndarray:
    """Return for each row the first row that has the same vertices."""
    ordered = np.sort(simplices, axis=1)
    order = np.lexsort(ordered.T)
    new = np.diff(ordered[order], axis=0, prepend=-1).any(axis=1)
    first = np.empty(len(order), int)
    first[order] = order[new][np.cumsum(new) - 1]
    return first


def among(simplices: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Return which simplices have the same vertices as one of the others."""
    return first_listings(np.concatenate([others, simplices]))[len(others) :] < len(others)


def lone_sides(simplices: np.ndarray) -> np.ndarray:
    """Return the sides that no two simplices share. For cells, that is the boundary."""
    sides = sides_of(simplices)
    first = first_listings(sides)
    return sides[np.bincount(first)[first] == 1]


def neighbours(simplices: np.ndarray) -> np.ndarray:
    """Return the pairs of simplices that share a side, as two rows."""
    first = first_listings(sides_of(simplices))
    later = np.flatnonzero(first != np.arange(len(first)))
    return np.array([first[later], later]) % max(len(simplices), 1)


def components(count: int, pairs: np.ndarray) -> tuple[int, np.ndarray]:
    """Return how many groups the pairs join `count` things into, and the group of each."""
    from scipy.sparse import coo_array  # Slow to load.
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), (count, count))
    return connected_components(graph, directed=False)


def point_pieces(count: int, simplices: np.ndarray) -> tuple[int, np.ndarray]:
    """Do the same for `count` points, which simplices join."""
    return components(count, np.array([simplices.ravel(), np.roll(simplices, 1, axis=1).ravel()]))


def compacted(points: np.ndarray, simplices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the points that simplices use, and the simplices in their numbers."""
    used, numbers = np.unique(simplices, return_inverse=True)
    return points[used], numbers.reshape(simplices.shape)


def emptied(mesh: MeshData) -> MeshData:
    """Return the groups and shapes of a mesh, without its vertices and cells."""
    return replace(
        mesh,
        points=mesh.points[:0],
        cells=mesh.cells[:0],
        facet_groups={n: group[:0] for n, group in mesh.facet_groups.items()},
        cell_groups={n: group[:0] for n, group in mesh.cell_groups.items()},
    )


def join(pieces: Sequence[MeshData]) -> MeshData:
    """Join the ranks' pieces of a mesh, whose vertex numbers are already global."""
    starts = np.cumsum([0] + [len(piece.cells) for piece in pieces])
    first = pieces[0]
    return MeshData(
        np.concatenate([piece.points for piece in pieces], dtype=float),
        np.concatenate([piece.cells for piece in pieces]),
        {n: np.concatenate([p.facet_groups[n] for p in pieces]) for n in first.facet_groups},
        {
            n: np.concatenate([p.cell_groups[n] + start for p, start in zip(pieces, starts)])
            for n in first.cell_groups
        },
        first.facet_names,
        first.cell_names,
    )


def bodies_of(mesh: MeshData, chosen: np.ndarray) -> list[int]:
    """Return the groups of cells that together are the chosen cells, or none if no groups are."""
    within = {n: rows for n, rows in mesh.cell_groups.items() if len(rows) and chosen[rows].all()}
    covered = np.unique(np.concatenate([[], *within.values()]))
    return sorted(within) if len(covered) == chosen.sum() else []


def separate_pieces(mesh: MeshData) -> tuple[int, np.ndarray]:
    """Label the cells by piece. Cells that share only a vertex or an edge are not joined."""
    return components(len(mesh.cells), neighbours(mesh.cells))


def gauss(corners: int) -> np.ndarray:
    """Return barycentric points of equal weight that integrate quadratics."""
    spread = (corners + 1) ** -0.5
    return spread * np.eye(corners) + (1 - spread) / corners


@cache
def spread_points(corners: int, divisions: int) -> np.ndarray:
    """Return evenly spread barycentric points, the same for every order of the corners."""
    steps = np.array(list(product(range(divisions + 1), repeat=corners - 1)))
    steps = np.column_stack([steps, divisions - steps.sum(axis=1)])
    return (steps[steps[:, -1] >= 0] + 0.5) / (divisions + corners / 2)
