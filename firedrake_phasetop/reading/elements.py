"""From a mesh file's blocks of elements to simplices with groups, checked for damage."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..simplices.arrays import (
    LineGroup,
    MeshData,
    among,
    first_listings,
    lone_sides,
    separate_pieces,
    sides_of,
    signed_volumes,
)
from ..simplices.fitting import smooth_pieces
from .seams import Seams, Tie, find_seams, places
from .simplices import DIMENSIONS, split

Groups = dict[int, np.ndarray]
Names = dict[tuple[int, int], str]
"""By dimension and group number."""


@dataclass(frozen=True, eq=False)
class Block:
    """Elements of one shape, named as in meshio, that are in the same groups."""

    shape: str
    nodes: np.ndarray
    groups: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class FileMesh(MeshData):
    """A mesh as its file has it, with the `seams` between its pieces."""

    seams: Seams = Seams(np.arange(0))


def seams_of(points: np.ndarray, blocks: list[Block], ties: Sequence[Tie] = ()) -> Seams:
    """Return how a file's pieces are joined, and check its elements' nodes."""
    d = dimension(blocks)
    if any(
        block.nodes.min(initial=0) < 0 or (block.nodes >= len(points)).any() for block in blocks
    ):
        raise InputError("the file is damaged: an element has a node that is not in it.")
    cells, x = simplices(blocks, d)[0], np.zeros((len(points), d))
    used = np.unique(cells)
    x[used] = _coordinates(points[used], d)
    if separate_pieces(MeshData(x, cells))[0] < 2:
        return Seams(np.arange(len(points)))
    _check_cells(x, cells)
    # With nodes in the order of their places, two quadrilaterals that match are cut alike.
    place = places(x, cells)
    order = np.argsort(place, kind="stable")
    cells, groups = simplices(renumbered(blocks, np.argsort(order)), d)
    return find_seams(MeshData(x, order[cells], cell_groups=groups), place, ties)


def renumbered(blocks: list[Block], numbers: np.ndarray) -> list[Block]:
    return [replace(block, nodes=numbers[block.nodes]) for block in blocks]


def assemble(points: np.ndarray, blocks: list[Block], names: Names, seams: Seams) -> FileMesh:
    """Curved elements are reduced to their corners, and a mesh at constant z becomes 2D.

    The seams are closed before any element is split, so that the simplices conform across them.
    """
    d, blocks = dimension(blocks), renumbered(blocks, seams.numbers)
    cells, cell_groups = simplices(blocks, d)
    facets, facet_rows = simplices(blocks, d - 1)
    real, used = are_facets(facets, cells), np.unique(cells)
    x, cells = _coordinates(points[used], d), np.searchsorted(used, cells)
    _check_cells(x, cells)
    facet_groups = {
        number: np.searchsorted(used, facets[rows[real[rows]]])
        for number, rows in facet_rows.items()
        if real[rows].any()
    }
    strands = []
    for order in range(d):  # Facets that the cells do not have can still carry a load, as lines.
        lower, members = simplices(blocks, order)
        for number in sorted(members.keys() - (facet_groups.keys() if order == d - 1 else set())):
            ends = points[lower[members[number]][:, [0, -1]], :d]
            if order < 2 and np.all(np.abs(ends) < 1e30):
                strands.append(LineGroup(number, names.get((order, number)), ends))
    named = _named(names, d - 1, facet_groups), _named(names, d, cell_groups)
    return FileMesh(x, cells, facet_groups, cell_groups, *named, strands=(*strands,), seams=seams)


def with_faces(mesh: FileMesh) -> FileMesh:
    """Give a mesh that has no groups of facets one for each face, as sharp edges part them."""
    if mesh.facet_groups:
        return mesh
    facets = lone_sides(mesh.cells)
    count, labels = smooth_pieces(mesh.points[facets])
    first = 1 + max((strand.number for strand in mesh.strands), default=0)
    return replace(mesh, facet_groups={first + i: facets[labels == i] for i in range(count)})


def dimension(blocks: list[Block]) -> int:
    if unknown := {block.shape for block in blocks} - DIMENSIONS.keys():
        raise InputError(
            f"the mesh has {min(unknown)} cells. Mesh it with tetrahedra or triangles."
        )
    highest = max((DIMENSIONS[block.shape] for block in blocks if len(block.nodes)), default=0)
    if highest < 2:
        raise InputError(
            "the mesh has no cells. Mesh the surface of a 2D part or the volume of a 3D one. Gmsh"
            " saves only physical groups if there are any: add a Physical Surface or Volume."
        )
    return highest


def simplices(blocks: list[Block], order: int) -> tuple[np.ndarray, Groups]:
    """Return the corners of the distinct simplices of a dimension, and each group's rows."""
    blocks = [block for block in blocks if DIMENSIONS[block.shape] == order]
    parts = [split(block.shape, block.nodes) for block in blocks]
    listed = np.concatenate([np.empty((0, order + 1), np.int64), *parts])
    kept, rows = np.unique(first_listings(listed), return_inverse=True)
    members: dict[int, list[np.ndarray]] = {}
    for block, part in zip(blocks, np.split(rows, np.cumsum([len(p) for p in parts], dtype=int))):
        for number in block.groups if len(part) else ():
            members.setdefault(number, []).append(part)
    return listed[kept], {n: np.unique(np.concatenate(members[n])) for n in sorted(members)}


def node_set(nodes: np.ndarray, cells: np.ndarray, number: int) -> list[Block]:
    """Return what a set of nodes stands for: the cells, facets, lines or points that it fills."""
    shapes = ["vertex", "line", "triangle", "tetra"][: cells.shape[1]]
    corners = np.intersect1d(nodes, cells)
    inside = np.isin(cells, corners)
    near = cells[inside.any(axis=1)]

    def within(simplices: np.ndarray) -> np.ndarray:
        return simplices[np.isin(simplices, corners).all(axis=1)]

    def fills(simplices: np.ndarray) -> bool:
        return len(corners) > 0 and len(np.unique(simplices)) == len(corners)

    skin, body = Block(shapes[-2], within(lone_sides(near)), (number,)), within(near)
    if fills(body):
        return [skin, Block(shapes[-1], body, (number,))]
    if fills(skin.nodes):
        return [skin]
    for shape in shapes[-2:0:-1]:
        near = sides_of(near)
        if fills(found := within(near)):
            return [Block(shape, found, (number,))]
    return [Block("vertex", (corners if len(corners) else nodes)[:, None], (number,))]


def are_facets(facets: np.ndarray, cells: np.ndarray) -> np.ndarray:
    return among(facets, sides_of(cells[np.isin(cells, facets).sum(axis=1) >= facets.shape[1]]))


def _coordinates(points: np.ndarray, d: int) -> np.ndarray:
    if not np.all(np.abs(points) < 1e30):
        raise InputError("some coordinates are not finite. Repair the geometry and mesh it again.")
    extent = np.ptp(points, axis=0)
    flat = extent <= 1e-7 * extent.max()
    if points.shape[1] == d or flat[2:].any():
        return np.ascontiguousarray(points[:, :d], float)
    if flat.any():
        raise InputError(
            f"the mesh lies in the {'yz' if flat[0] else 'xz'} plane. "
            "Rotate the geometry into the xy plane and mesh it again."
        )
    raise InputError(
        "the cells form a curved or tilted surface, and shells are not supported. For a 2D part,"
        " draw it in the xy plane; for a 3D part, mesh its volume (in Gmsh, as a Physical Volume)."
    )


def _check_cells(points: np.ndarray, cells: np.ndarray) -> None:
    corners = points[np.sort(cells)]
    volumes, sizes = signed_volumes(corners), np.ptp(corners, axis=1).max(axis=1)
    # Two cells that share a facet lie on opposite sides of it.
    sides = np.concatenate([(-1) ** i * np.sign(volumes) for i in range(cells.shape[1])])
    first = first_listings(sides_of(np.sort(cells)))
    folded = (np.abs(np.bincount(first, sides)) > 1) | (np.bincount(first) > 2)
    faults = {
        "of zero volume": np.abs(volumes) <= 1e-13 * sizes ** points.shape[1],
        "that overlap": folded[first].reshape(-1, len(cells)).any(axis=0),
    }
    for fault, flags in faults.items():
        if flags.any():
            place = ", ".join(f"{x:g}" for x in corners[flags.argmax()].mean(axis=0))
            raise InputError(
                f"the mesh has cells {fault} ({flags.sum()} in all), the first at ({place})."
                " The file may be damaged. Repair the geometry there and mesh it again."
            )


def _named(names: Names, order: int, groups: Groups) -> dict[str, tuple[int, ...]]:
    named: dict[str, tuple[int, ...]] = {}
    for number in groups:
        if name := names.get((order, number)):
            named[name] = (*named.get(name, ()), number)
    return named
