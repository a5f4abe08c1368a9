"""The first mesh, refined until it can tell where small patches and kept regions are."""

from collections.abc import Iterator
from typing import Any

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere, total
from ..problem.figures import Ball, Box, Cloud, Cylinder
from ..problem.problem import Problem
from ..problem.regions import Meshed, Point, Region, parts, spread
from ..refinement.bisection import refine
from ..regions import patches
from ..regions.locating import located
from ..simplices.arrays import longest_edges

CUT_FACETS = {2: 8, 3: 2}
"""A facet that the rim of a patch cuts may be this many times smaller than the patch."""

CUT_CELLS = {2: 2, 3: 1}
"""The same, for cells and kept regions."""

PER_SIZE = {2: 3, 3: 2}
"""Vertices across `min_size`."""

UNASKED = 300_000
"""The most vertices that `min_size` may ask for, if the run has no budget of its own."""

GROWTH_LIMIT = 100_000
"""The most vertices to add."""

SKIN_SHARE = 0.5
"""Of the vertices that a budget lets us add, skins may take this share. The design needs some."""


def show_size(problem: Problem, mesh: Mesh, most: int | None) -> Mesh:
    """Bisect the cells that are too large to show `min_size`. `most` is the vertex budget."""
    size, d = problem.manufacture.min_size, mesh.geometric_dimension
    if not size:
        return mesh
    volume = (size / PER_SIZE[d]) ** d
    needed = total(mesh.comm, meshes.cell_volumes(mesh)) / volume
    while needed <= (most or UNASKED):
        marked = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
        marked.dat.data[:] = meshes.cell_volumes(mesh) > volume * {2: 0.7, 3: 0.3}[d]
        if not anywhere(mesh.comm, marked.dat.data_ro):
            return mesh
        mesh = refine(mesh, marked)
        needed = meshes.vertex_count(mesh)
    raise InputError(
        f"manufacture.min_size: a mesh that shows {size:g} needs about {needed:,.0f} vertices, or"
        " more. Raise it, or raise max_vertices."
    )


def resolve(problem: Problem, mesh: Mesh, most: int | None = None) -> Mesh:
    """Bisect the cells that a region's rim cuts, until they are small beside the region.

    A skin gets no more than its share of `most`, the vertex budget. The rest cannot do with less.
    """
    regions, first = _shapes(problem), meshes.vertex_count(mesh)
    while coarse := _coarse_cells(regions, mesh):
        name = next(iter(coarse))
        if meshes.vertex_count(mesh) > first + GROWTH_LIMIT:
            raise InputError(
                f"{name} is too thin to resolve with {GROWTH_LIMIT:,} more vertices."
                " Make it wider, or give it a group of its own in the mesh."
            )
        marked = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
        marked.dat.data[np.concatenate(list(coarse.values()))] = 1
        finer = refine(mesh, marked)
        vertices, skins = meshes.vertex_count(finer), _skins(regions)
        if most and skins and vertices - first > min(SKIN_SHARE * (most - first), GROWTH_LIMIT):
            regions = [region for region in regions if region not in skins]
        elif most and first <= most < vertices:
            raise InputError(
                f"max_vertices is {most}, but a first mesh that resolves {name} needs {vertices},"
                " or more. Raise it, make that region wider, or start from a coarser mesh."
            )
        else:
            mesh = finer
    return mesh


def coarse_skins(problem: Problem, mesh: Mesh) -> Iterator[str]:
    """Yield a warning for each skin that the budget has left unresolved."""
    for name in _coarse_cells(_skins(_shapes(problem)), mesh):
        yield (
            f"{name.removesuffix('.in')}: max_vertices leaves the first mesh coarse beside this"
            " skin's depth, so it may start out thicker than asked. Raise either one."
        )


def _shapes(problem: Problem) -> list[tuple[str, Region]]:
    """Return the parts of regions that the mesh need not match, each with its region's name."""
    regions = located(problem).regions.items()
    return [(name, p) for name, where in regions for p in parts(where) if not isinstance(p, Meshed)]


def _skins(shapes: list[tuple[str, Region]]) -> list[tuple[str, Region]]:
    return [(name, p) for name, p in shapes if name.endswith(".in") and isinstance(p, Cloud)]


def _coarse_cells(shapes: list[tuple[str, Region]], mesh: Mesh) -> dict[str, np.ndarray]:
    """Return the own cells that are too large, for each region that has some on any rank."""
    boundary = meshes.boundary(mesh)
    found: dict[str, np.ndarray] = {}
    for name, where in shapes:
        if anywhere(mesh.comm, len(cells := _too_coarse_for(mesh, boundary, where, name)) > 0):
            found[name] = np.append(found.get(name, cells[:0]), cells)
    return found


def _too_coarse_for(
    mesh: Mesh, boundary: meshes.BoundaryFacets, where: Any, name: str
) -> np.ndarray:
    dimension, on_boundary = mesh.geometric_dimension, name.endswith(".on")
    if on_boundary:
        shares = patches.facet_shares(mesh, boundary, where, name)
        facets = boundary.corners, boundary.areas, shares
        coarse = _too_large(mesh, where, *facets, CUT_FACETS[dimension])
        if anywhere(mesh.comm, coarse | (shares > 0)) or not isinstance(where, Point | Cloud):
            return boundary.facets.cells[coarse]
    corners = meshes.points(mesh)[meshes.cells(mesh)]
    shares = patches.cell_shares(mesh, where, name)
    fineness = 2 * CUT_CELLS[dimension] if on_boundary else CUT_CELLS[dimension]
    cells = corners, meshes.cell_volumes(mesh), shares
    return np.flatnonzero(_too_large(mesh, where, *cells, fineness))


def _too_large(
    mesh: Mesh,
    where: Any,
    corners: np.ndarray,
    sizes: np.ndarray,
    shares: np.ndarray,
    fineness: float,
) -> np.ndarray:
    """Return which simplices are cut and large, or so large that sampling may miss the region."""
    diagonal, order = meshes.diagonal(mesh), corners.shape[1] - 1
    shape, slack = spread(where, diagonal), patches.SLACK * diagonal
    diameters = longest_edges(corners)
    width = total(mesh.comm, shares * sizes) ** (1 / order) or np.inf
    missed = np.zeros(len(corners), dtype=bool)
    if isinstance(shape, Box | Ball):
        (lower, upper), domain = shape.bounds(), meshes.extent(mesh)
        extent = np.sort(upper - lower)[-order]
        overlap = np.sort(np.minimum(upper, domain[1]) - np.maximum(lower, domain[0]))[-order]
        if min(extent, overlap) > 10 * slack:
            extent = overlap if isinstance(shape, Box) else extent
            width = min(width, extent)
            missed = patches.may_meet(shape, corners, slack) & (diameters > 3 * extent)
    elif isinstance(shape, Cylinder | Cloud):
        extent = 2 * shape.radius
        width = min(width, extent)
        missed = patches.may_meet(shape, corners, slack) & (diameters > 3 * extent)
    cut = (shares > 0) & (shares < 1) & (diameters * fineness > width * (1 + 1e-6))
    return (cut | (missed & (shares == 0))) & (diameters > 10 * slack)
