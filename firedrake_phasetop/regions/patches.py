"""Regions on one mesh: which facets, cells and vertices they select, and how much of each."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from ..errors import InputError, suggest
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere, largest, together, total
from ..problem.figures import Ball, Box, Cloud, Cylinder, Figure
from ..problem.regions import Face, Meshed, Point, Region, Shape, contains, parts, spread
from ..simplices.arrays import group_numbers, spread_points
from .faces import on_face

SLACK = 1e-7
"""How far outside a shape, as a share of the domain's diagonal, a point still counts as in it."""


@dataclass(frozen=True, eq=False)
class Patch:
    """The part of a rank's own facets, or else cells, that a region covers.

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
    inner
        Whether any rank has a facet of it inside the domain.
    """

    on_boundary: bool
    rows: np.ndarray
    vertices: np.ndarray
    shares: np.ndarray
    sizes: np.ndarray
    inner: bool = False


def select(mesh: Mesh, boundary: meshes.BoundaryFacets, where: Region, name: str) -> Patch:
    """Return the patch of a support or a load. Only points and groups may lie inside the domain."""
    each = [_shown(mesh, p, facet_shares(mesh, boundary, p, name)) for p in parts(where)]
    missing = [part for part, s in zip(parts(where), each) if not anywhere(mesh.comm, s > 0)]
    inside = len(missing) == len(each) and all(isinstance(p, Point | Cloud) for p in missing)
    if not missing or (meshes.lineage(mesh).fit and not inside):  # A part may have left a face.
        shares = _joined(mesh, where, each, lambda: boundary.corners) * np.any(each, axis=0)
        rows, sizes = np.flatnonzero(shares), shares * boundary.areas
        inner = anywhere(mesh.comm, rows >= boundary.outer)
        return Patch(True, rows, boundary.vertices[rows], shares[rows], sizes[rows], inner)
    for part in missing:
        if not isinstance(part, Point | Cloud):
            raise nothing_selected(mesh, part, name, "boundary")
    patch = select_cells(mesh, where if len(missing) == len(each) else missing[0], name)
    if len(missing) < len(each):
        raise InputError(f"{name} is partly on the boundary and partly inside. Give each a table.")
    return patch


def select_cells(mesh: Mesh, where: Region, name: str) -> Patch:
    """Return the patch of a region of the domain."""
    each = [_shown(mesh, part, cell_shares(mesh, part, name)) for part in parts(where)]
    for part, shares in zip(parts(where), each):
        if not anywhere(mesh.comm, shares > 0) and not meshes.lineage(mesh).fit:
            raise nothing_selected(mesh, part, name, "domain")
    shares = _joined(mesh, where, each, lambda: meshes.points(mesh)[meshes.cells(mesh)])
    rows, sizes = np.flatnonzero(shares), shares * meshes.cell_volumes(mesh)
    return Patch(False, rows, meshes.cells(mesh)[rows], shares[rows], sizes[rows])


def select_vertices(mesh: Mesh, where: Region, name: str) -> np.ndarray:
    """Return which vertices, halo included, a kept region holds."""
    x, diagonal, masks = meshes.points(mesh), meshes.diagonal(mesh), []
    for part in parts(where):
        if isinstance(part, int | str):
            masks.append(
                meshes.touched(mesh, meshes.cells(mesh)[cell_shares(mesh, part, name) > 0])
            )
        else:
            with together(mesh.comm):
                masks.append(contains(spread(part, diagonal), x, SLACK * diagonal))
        if not anywhere(mesh.comm, masks[-1]):
            raise nothing_selected(mesh, part, name, "domain")
    return np.any(masks, axis=0)


def nothing_selected(mesh: Mesh, where: Region, name: str, part: str) -> InputError:
    lower, upper = meshes.extent(mesh)
    return InputError(
        f"{name}: {'the predicate' if callable(where) else repr(where)} selects nothing. Make it"
        f" meet the {part}, which spans {tuple(lower.tolist())} to {tuple(upper.tolist())}."
    )


def facet_shares(mesh: Mesh, boundary: meshes.BoundaryFacets, part: Any, name: str) -> np.ndarray:
    """Return the share of each own facet that lies in a group or a shape.

    On a part's mesh, a shape takes only facets of the domain's boundary.
    """
    lineage = meshes.lineage(mesh)
    if lineage.fit:
        groups, none = meshes.facet_groups(mesh, boundary), np.zeros(len(boundary.areas), bool)
        if isinstance(key := lineage.fit.regions.get(part, part), int | str):
            masks = [groups.get(n, none) for n in group_numbers(lineage.facet_names, key)]
            return np.any(masks, axis=0).astype(float)
        return _in_shape(mesh, boundary, part) * ~groups.get(lineage.fit.free, none)
    if isinstance(part, int | str):
        groups = meshes.facet_groups(mesh, boundary)
        return _group(groups, lineage.facet_names, part, f"{name}: no boundary group")
    if isinstance(part, Face):
        return on_face(part, boundary.corners).astype(float)
    return _in_shape(mesh, boundary, part)


def _in_shape(mesh: Mesh, boundary: meshes.BoundaryFacets, shape: Point | Shape) -> np.ndarray:
    count = 0 if isinstance(shape, Cloud) and shape.inside else boundary.outer
    shares = _coverage(mesh, shape, boundary.corners[:count])
    return np.pad(shares, (0, len(boundary.areas) - count))


def cell_shares(mesh: Mesh, part: Any, name: str) -> np.ndarray:
    """Return the share of each own cell that lies in a group or a shape."""
    if isinstance(part, int | str):
        names = meshes.lineage(mesh).cell_names
        return _group(meshes.cell_groups(mesh), names, part, f"{name}: no cell group")
    return _coverage(mesh, part, meshes.points(mesh)[meshes.cells(mesh)])


def overlap(mesh: Mesh, patch: Patch, where: Region, other: Region) -> float:
    """Return the share of the patch of `where` that lies in the shapes of another region."""
    if all(isinstance(part, int | str) for part in parts(other)):
        return 0.0
    grouped = any(isinstance(part, Meshed) for part in parts(where))
    tests = [_in_any(mesh, region) for region in ([other] if grouped else [where, other])]

    def both(x: np.ndarray) -> np.ndarray:
        return np.all([test(x) for test in tests], axis=0)

    diagonal = meshes.diagonal(mesh)
    shapes = [spread(part, diagonal) for part in parts(other) if not isinstance(part, int | str)]
    corners = meshes.points(mesh)[patch.vertices]
    near = np.any([may_meet(shape, corners, SLACK * diagonal) for shape in shapes], axis=0)
    inside = _coverage(mesh, both, corners[near]) * (patch.sizes / patch.shares)[near]
    return total(mesh.comm, inside) / total(mesh.comm, patch.sizes)


def points_in(mesh: Mesh, patch: Patch, where: Region) -> csr_array:
    """Return a matrix that takes values at the vertices and their halo to points of a patch.

    They are the corners of its simplices, or are spread over any that the region's rim cuts.
    """
    x, count, whole = meshes.points(mesh), patch.vertices.shape[1], patch.shares > 0.999
    samples, cut = spread_points(count, {2: 255, 3: 31, 4: 11}[count]), patch.vertices[~whole]
    with together(mesh.comm):
        inside = _in_any(mesh, where)((samples @ x[cut]).T) if len(cut) else np.zeros((0, 0))
    rows, columns = np.nonzero(inside)
    corners = np.unique(patch.vertices[whole])
    weights = np.concatenate([samples[columns], np.full((len(corners), count), 1 / count)])
    vertices = np.concatenate([cut[rows], np.repeat(corners[:, None], count, axis=1)])
    starts = count * np.arange(len(weights) + 1)
    return csr_array((weights.ravel(), vertices.ravel(), starts), (len(weights), len(x)))


def may_meet(shape: Shape, corners: np.ndarray, slack: float) -> np.ndarray:
    """Return which simplices may meet a shape, by their bounding boxes or spheres."""
    if not isinstance(shape, Figure):
        return np.ones(len(corners), dtype=bool)
    if not isinstance(shape, Box | Ball):
        centers = corners.mean(axis=1, keepdims=True)
        radii = np.linalg.norm(corners - centers, axis=2).max(axis=1)
        return shape.contains(centers[:, 0], radii + slack)
    lower, upper = shape.bounds()
    return np.all((corners.max(1) >= lower - slack) & (corners.min(1) <= upper + slack), axis=1)


def _shown(mesh: Mesh, part: Region, shares: np.ndarray) -> np.ndarray:
    """A point covers at least one simplex, even on a saved mesh that was not made for it."""
    most = largest(mesh.comm, shares) if isinstance(part, Point | Cloud) else 1
    return shares / most if 0 < most < 0.5 else shares


def _joined(mesh: Mesh, where: Region, each: list[np.ndarray], corners: Callable) -> np.ndarray:
    """Return the shares of a union. Simplices that several of its parts cut are sampled anew."""
    shares = np.max(each, axis=0)
    if len(each) > 1:
        cut = (shares < 1) & (np.count_nonzero(each, axis=0) > 1)
        shares[cut] = _coverage(mesh, _in_any(mesh, where), corners()[cut])
    return shares


def _in_any(mesh: Mesh, where: Region) -> Callable[[np.ndarray], np.ndarray]:
    """Return a region's shapes as one predicate."""
    diagonal = meshes.diagonal(mesh)
    shapes = [spread(part, diagonal) for part in parts(where) if not isinstance(part, Meshed)]
    return lambda x: np.any([contains(shape, x.T, SLACK * diagonal) for shape in shapes], axis=0)


def _group(
    groups: dict[int, np.ndarray], names: dict[str, tuple[int, ...]], key: int | str, missing: str
) -> np.ndarray:
    numbers = group_numbers(names, key)
    masks = [groups[number] for number in numbers if number in groups]
    if not masks:
        known = [*names, *map(str, groups)]
        known = known if len(known) < 30 else [*names, f"{min(groups)} to {max(groups)}"]
        cure = suggest(str(key), known) if known else "The mesh has none: use a box or a ball."
        raise InputError(f"{missing} is called {key!r}. {cure} `phasetop inspect` shows them.")
    return np.any(masks, axis=0).astype(float)


def _coverage(mesh: Mesh, where: Point | Shape, corners: np.ndarray) -> np.ndarray:
    """Sample the simplices near a shape, and again more finely those that it cuts."""
    diagonal = meshes.diagonal(mesh)
    shape, slack = spread(where, diagonal), SLACK * diagonal
    shares = np.zeros(len(corners))
    if isinstance(shape, Box | Ball | Cylinder):  # They are convex.
        shares[shape.contains(corners, slack).all(axis=1)] = 1
    rows = np.flatnonzero(may_meet(shape, corners, slack) & (shares == 0))
    with together(mesh.comm):
        for divisions in {2: (255, 8191), 3: (15, 63), 4: (5, 11)}[corners.shape[1]]:
            samples = spread_points(corners.shape[1], divisions)[:, 1:]
            for chunk in np.array_split(rows, 1 + len(rows) * len(samples) // 2**20):
                # From the first corner, so that a coordinate shared by all corners is exact.
                origin = corners[chunk, :1]
                x = origin + samples @ (corners[chunk, 1:] - origin)
                shares[chunk] = contains(shape, x, slack).mean(axis=1)
            rows = np.flatnonzero((shares > 0) & (shares < 1))
    return shares
