"""Gmsh meshes of triangles or tetrahedra, with their physical groups."""

from pathlib import Path

import numpy as np

from ..errors import InputError
from ..mesh.arrays import MeshData, signed_volumes
from .gmsh_sections import Block, Names, parse

UNSUPPORTED = {
    "quad": "quadrilaterals",
    "hexahedron": "hexahedra",
    "wedge": "prisms",
    "pyramid": "pyramids",
}
PERIODIC = (
    "The Gmsh mesh is periodic, but periodicity is not supported: its paired boundaries are taken"
    ' as free. Use symmetry planes (fix = "normal") where they apply.'
)
Groups = dict[int, np.ndarray]


def read_gmsh(path: Path) -> MeshData:
    """Read a mesh in format 2.2 or 4.1, text or binary.

    Curved elements are reduced to their corners, and a mesh at constant z becomes 2D. Only groups
    of cells and of their facets are kept.
    """
    try:
        return _mesh(*parse(path.read_bytes()))
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Check the path and its permissions."
        ) from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error.__cause__


def _mesh(points: np.ndarray, blocks: list[Block], names: Names, periodic: bool) -> MeshData:
    d = _dimension(blocks)
    cells, cell_groups = _elements(blocks, d)
    facets, facet_rows = _elements(blocks, d - 1)
    real = _are_facets(facets, cells)

    used = np.unique(cells)
    points, cells = _coordinates(points[used], d), np.searchsorted(used, cells)
    _check_volumes(points[cells])
    facet_groups = {
        number: np.searchsorted(used, facets[rows[real[rows]]])
        for number, rows in facet_rows.items()
        if real[rows].any()
    }
    named = _named(names, d - 1, facet_groups), _named(names, d, cell_groups)
    return MeshData(points, cells, facet_groups, cell_groups, *named, (PERIODIC,) * periodic)


def _dimension(blocks: list[Block]) -> int:
    shapes = {block.shape for block in blocks}
    if found := [plural for shape, plural in UNSUPPORTED.items() if shape in shapes]:
        raise InputError(
            f"the mesh has {' and '.join(found)}, but only triangles and tetrahedra are "
            "supported. Mesh it without Recombine."
        )
    if not shapes & {"triangle", "tetra"}:
        raise InputError(
            "the mesh has no cells (triangles or tetrahedra). Gmsh saves only physical groups if "
            "there are any: add a Physical Surface or Physical Volume, and mesh with -2 or -3."
        )
    return 3 if "tetra" in shapes else 2


def _elements(blocks: list[Block], dimension: int) -> tuple[np.ndarray, Groups]:
    """Return the corners of the distinct simplices of a dimension, and each group's rows."""
    blocks = [block for block in blocks if block.dimension == dimension]
    parts = [block.nodes[:, : dimension + 1] for block in blocks]
    listed = np.concatenate([np.empty((0, dimension + 1), np.int64), *parts])
    kept, rows = np.unique(_first_listings(listed), return_inverse=True)
    members: dict[int, list[np.ndarray]] = {}
    for block, part in zip(blocks, np.split(rows, np.cumsum([len(p) for p in parts], dtype=int))):
        for number in block.groups:
            members.setdefault(number, []).append(part)
    return listed[kept], {n: np.unique(np.concatenate(members[n])) for n in sorted(members)}


def _first_listings(simplices: np.ndarray) -> np.ndarray:
    """Return for each row the first row that has the same vertices."""
    _, first, same = np.unique(np.sort(simplices), axis=0, return_index=True, return_inverse=True)
    return first[same]


def _are_facets(facets: np.ndarray, cells: np.ndarray) -> np.ndarray:
    near = cells[np.isin(cells, facets).sum(axis=1) >= facets.shape[1]]
    sides = np.concatenate([np.delete(near, i, axis=1) for i in range(cells.shape[1])])
    return _first_listings(np.concatenate([sides, facets]))[len(sides) :] < len(sides)


def _coordinates(points: np.ndarray, d: int) -> np.ndarray:
    if not np.isfinite(points).all():
        raise InputError("some coordinates are not finite. Repair the geometry and mesh it again.")
    extent = np.ptp(points, axis=0)
    flat = extent <= 1e-7 * extent.max()
    if d == 3 or flat[2]:
        return np.ascontiguousarray(points[:, :d])
    if flat.any():
        raise InputError(
            f"the mesh lies in the {'yz' if flat[0] else 'xz'} plane. "
            "Rotate the geometry into the xy plane and mesh it again."
        )
    raise InputError(
        "the triangles form a curved or tilted surface, and there are no tetrahedra. For a 2D "
        "part, draw it in the xy plane; for a 3D part, add a Physical Volume and mesh with -3."
    )


def _check_volumes(corners: np.ndarray) -> None:
    sizes = np.ptp(corners, axis=1).max(axis=1)
    flat = np.abs(signed_volumes(corners)) <= 1e-13 * sizes ** corners.shape[2]
    if flat.any():
        place = ", ".join(f"{x:g}" for x in corners[flat.argmax()].mean(axis=0))
        raise InputError(
            f"the mesh has cells of zero volume ({flat.sum()} in all), the first at ({place}). "
            "Repair the geometry there and mesh it again."
        )


def _named(names: Names, dimension: int, groups: Groups) -> dict[str, tuple[int, ...]]:
    named: dict[str, tuple[int, ...]] = {}
    for number in groups:
        if name := names.get((dimension, number)):
            named[name] = (*named.get(name, ()), number)
    return named
