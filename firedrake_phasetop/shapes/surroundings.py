"""What a part's exports need of its problem: the true faces. All is collective."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..mesh.geometry import Source, geometry_of, source_of
from ..mesh.internals import Mesh
from ..mesh.pieces import own_skin
from ..parallel import all_rows, on_root
from ..problem.figures import Ball, Box, Cylinder
from ..problem.problem import Problem
from ..problem.regions import Region, parts, spread
from ..refinement.bisection import refine
from ..simplices.arrays import MeshData, first_listings, group_numbers
from ..simplices.fitting import unit_normals
from ..spaces.design import DesignSpace
from .design import solid_domain
from .domain import Body, Cad, ExactDomain
from .marching import skin
from .part import Part
from .trimming import as_cut, trimmed, whole

CURVING = 4
"""How often the cells along such a boundary are bisected."""

PLANES = 200
"""A mesh's group of cells whose facets face in more directions is jagged, and has no true faces."""


def finished(part: Part, problem: Problem, mesh: Mesh) -> Part:
    """Return a part with its domain, trimmed to the true faces. A finished one stays as it is."""
    if part.outer is not None:
        return part
    if part.released:
        return as_cut(part)
    part = replace(part, domain=part.domain or _domain(problem, mesh))
    if "domain.box" in meshes.lineage(mesh).source and not (problem.solid or problem.void):
        return as_cut(part)
    return on_root(mesh.comm, lambda: trimmed(part).part)


def solid_part(design: DesignSpace, problem: Problem) -> Part:
    """Return the whole domain as a finished part, but for its kept void."""
    part, mesh = solid_domain(design, problem), design.mesh
    domain = replace(_domain(problem, mesh), solid=())
    if problem.void or isinstance(domain.shape, np.ndarray):
        return finished(replace(part, domain=domain), problem, mesh)
    return on_root(mesh.comm, whole, replace(part, domain=domain))


def with_curves(first: Mesh) -> Mesh:
    """Refine a mesh along a boundary whose curves only Netgen knows, so that it follows them."""
    if source_of(first).shape is not None or geometry_of(first) is None:
        return first
    for _ in range(CURVING):
        marked = fd.Function(fd.FunctionSpace(first, "DG", 0))
        marked.dat.data[:] = meshes.touched(first, own_skin(first))[meshes.cells(first)].any(axis=1)
        first = refine(first, marked)
    return first


def _domain(problem: Problem, mesh: Mesh) -> ExactDomain:
    source = source_of(meshes.straight(problem.mesh))
    outside = all_rows(mesh.comm, meshes.points(mesh)[own_skin(mesh)])
    solid, void = (tuple(_bodies(where, source, mesh)) for where in (problem.solid, problem.void))
    return ExactDomain(_shape(source, outside), solid, void)


def _shape(source: Source, facets: np.ndarray) -> Cad | np.ndarray:
    if isinstance(source.shape, bytes):
        return Cad(source.shape, source.matrix, source.offset)
    if source.shape is None:
        return facets
    moved = source.shape @ source.matrix + source.offset
    return moved if np.linalg.det(source.matrix) > 0 else moved[:, ::-1]


def _bodies(regions: Sequence[Region], source: Source, mesh: Mesh) -> Iterator[Body]:
    """A skin and a predicate have no true faces."""
    for region in (region for where in regions for region in parts(where)):
        if isinstance(region, int | str):
            groups, names = meshes.cell_groups(mesh), meshes.lineage(mesh).cell_names
            for number in sorted(set(group_numbers(names, region)) & groups.keys()):
                cad = isinstance(source.shape, bytes)
                yield from [source.bodies.index(number)] if cad else _group(mesh, groups[number])
        elif isinstance(figure := spread(region, meshes.diagonal(mesh)), Box | Ball | Cylinder):
            yield from [figure] if np.ptp(figure.bounds(), axis=0).all() else []


def _group(mesh: Mesh, chosen: np.ndarray) -> list[np.ndarray]:
    """A facet between two ranks' cells of the group is on the skin of both."""
    x = meshes.points(mesh)
    facets = skin(MeshData(x, meshes.cells(mesh)[chosen]))
    first = first_listings(all_rows(mesh.comm, internals.global_vertices(mesh)[facets]))
    corners = all_rows(mesh.comm, x[facets])[np.bincount(first)[first] == 1]
    return [corners] if len(np.unique(unit_normals(corners).round(3), axis=0)) <= PLANES else []
