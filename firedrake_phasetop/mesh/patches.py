"""Regions on one mesh: which facets, cells and vertices they select, and how much of each."""

from dataclasses import dataclass
from functools import cache
from itertools import product
from unicodedata import normalize

import numpy as np

from ..errors import InputError, suggest
from ..parallel import anywhere, together, total
from ..problem.regions import Ball, Box, Point, Region, Shape, contains, spread
from . import meshes
from .internals import Mesh

SLACK = 1e-7
"""How far outside a shape, as a share of the domain's diagonal, a point still counts as in it."""


@dataclass(frozen=True, eq=False)
class Patch:
    """The part of a rank's own boundary facets, or else cells, that a region covers.

    Attributes
    ----------
    rows
        Which facets or cells it meets.
    vertices
        Their vertices.
    shares
        The covered share of each.
    sizes
        The covered area of each facet, or volume of each cell.
    """

    on_boundary: bool
    rows: np.ndarray
    vertices: np.ndarray
    shares: np.ndarray
    sizes: np.ndarray


def select(mesh: Mesh, boundary: meshes.Boundary, where: Region, name: str) -> Patch:
    """Return the patch of a support or a load. Only a point may lie inside the domain."""
    shares = facet_shares(mesh, boundary, where, name)
    if anywhere(mesh.comm, shares > 0):
        rows, sizes = np.flatnonzero(shares), shares * boundary.areas
        return Patch(True, rows, boundary.vertices[rows], shares[rows], sizes[rows])
    if isinstance(where, Point):
        return select_cells(mesh, where, name)
    raise nothing_selected(mesh, where, name, "boundary")


def select_cells(mesh: Mesh, where: Region, name: str) -> Patch:
    """Return the patch of a region of the domain."""
    shares = cell_shares(mesh, where, name)
    if not anywhere(mesh.comm, shares > 0):
        raise nothing_selected(mesh, where, name, "domain")
    rows, sizes = np.flatnonzero(shares), shares * meshes.cell_volumes(mesh)
    return Patch(False, rows, meshes.cells(mesh)[rows], shares[rows], sizes[rows])


def select_vertices(mesh: Mesh, where: Region, name: str) -> np.ndarray:
    """Return which vertices, halo included, a kept region holds."""
    if isinstance(where, int | str):
        inside = meshes.touched(mesh, meshes.cells(mesh)[cell_shares(mesh, where, name) > 0])
    else:
        x, diagonal = meshes.points(mesh), meshes.diagonal(mesh)
        with together(mesh.comm):
            inside = contains(spread(where, diagonal), x, SLACK * diagonal)
    if not anywhere(mesh.comm, inside):
        raise nothing_selected(mesh, where, name, "domain")
    return inside


def nothing_selected(mesh: Mesh, where: Region, name: str, part: str) -> InputError:
    lower, upper = meshes.extent(mesh)
    return InputError(
        f"{name}: {'the predicate' if callable(where) else repr(where)} selects nothing. Make it"
        f" meet the {part}, which spans {tuple(lower.tolist())} to {tuple(upper.tolist())}."
    )


def facet_shares(mesh: Mesh, boundary: meshes.Boundary, where: Region, name: str) -> np.ndarray:
    """Return the share of each own boundary facet that lies in the region."""
    if isinstance(where, int | str):
        names = meshes.lineage(mesh).facet_names
        return _group(meshes.facet_groups(mesh), names, where, f"{name}: no boundary group")
    return _coverage(mesh, where, boundary.corners)


def cell_shares(mesh: Mesh, where: Region, name: str) -> np.ndarray:
    """Return the share of each own cell that lies in the region."""
    if isinstance(where, int | str):
        names = meshes.lineage(mesh).cell_names
        return _group(meshes.cell_groups(mesh), names, where, f"{name}: no cell group")
    return _coverage(mesh, where, meshes.points(mesh)[meshes.cells(mesh)])


def overlap(mesh: Mesh, patch: Patch, where: Region, other: Region) -> float:
    """Return the share of the patch of `where` that lies in a shape. For a group it is 0."""
    if isinstance(other, int | str):
        return 0.0
    diagonal = meshes.diagonal(mesh)
    shapes = [spread(r, diagonal) for r in (where, other) if not isinstance(r, int | str)]

    def both(x: np.ndarray) -> np.ndarray:
        return np.all([contains(shape, x.T, SLACK * diagonal) for shape in shapes], axis=0)

    corners = meshes.points(mesh)[patch.vertices]
    near = may_meet(shapes[-1], corners, SLACK * diagonal)
    inside = _coverage(mesh, both, corners[near]) * (patch.sizes / patch.shares)[near]
    return total(mesh.comm, inside) / total(mesh.comm, patch.sizes)


def may_meet(shape: Shape, corners: np.ndarray, slack: float) -> np.ndarray:
    """Return which simplices' bounding boxes meet the shape's."""
    if not isinstance(shape, Box | Ball):
        return np.ones(len(corners), dtype=bool)
    lower, upper = shape.bounds()
    return np.all((corners.max(1) >= lower - slack) & (corners.min(1) <= upper + slack), axis=1)


def _group(
    groups: dict[int, np.ndarray], names: dict[str, tuple[int, ...]], key: int | str, missing: str
) -> np.ndarray:
    def plain(text: str) -> str:
        return " ".join(normalize("NFC", text).casefold().split())

    if isinstance(key, int):
        numbers: tuple[int, ...] = (key,)
    else:
        alike = [name for name in names if plain(name) == plain(key)]
        numbers = names.get(alike[0] if len(alike) == 1 else key, ())
        if not numbers and key.strip().isdecimal():
            numbers = (int(key),)
    masks = [groups[number] for number in numbers if number in groups]
    if not masks:
        known = [*names, *map(str, groups)]
        cure = suggest(str(key), known) if known else "The mesh has none: use a box or a ball."
        raise InputError(f"{missing} is called {key!r}. {cure}")
    return np.any(masks, axis=0).astype(float)


def _coverage(mesh: Mesh, where: Point | Shape, corners: np.ndarray) -> np.ndarray:
    """Sample the simplices near a shape, and again more finely those that it cuts."""
    diagonal = meshes.diagonal(mesh)
    shape, slack = spread(where, diagonal), SLACK * diagonal
    shares = np.zeros(len(corners))
    rows = np.flatnonzero(may_meet(shape, corners, slack))
    with together(mesh.comm):
        for divisions in {2: (255, 8191), 3: (15, 63), 4: (5, 11)}[corners.shape[1]]:
            samples = _lattice(corners.shape[1], divisions)[:, 1:]
            for chunk in np.array_split(rows, 1 + len(rows) * len(samples) // 2**20):
                # From the first corner, so that a coordinate shared by all corners is exact.
                origin = corners[chunk, :1]
                x = origin + samples @ (corners[chunk, 1:] - origin)
                shares[chunk] = contains(shape, x, slack).mean(axis=1)
            rows = np.flatnonzero((shares > 0) & (shares < 1))
    return shares


@cache
def _lattice(corners: int, divisions: int) -> np.ndarray:
    """Return evenly spread barycentric points, the same for every order of the corners."""
    steps = np.array(list(product(range(divisions + 1), repeat=corners - 1)))
    steps = np.column_stack([steps, divisions - steps.sum(axis=1)])
    return (steps[steps[:, -1] >= 0] + 0.5) / (divisions + corners / 2)
