"""What a part's exports need of its problem: the true faces. All is collective."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..mesh import internals, meshes
from ..mesh.geometry import Source, source_of
from ..mesh.internals import Mesh
from ..mesh.pieces import own_skin
from ..parallel import all_rows, on_root
from ..problem.figures import Ball, Box, Cylinder
from ..problem.problem import Problem
from ..problem.regions import Region, parts, spread
from ..simplices.arrays import MeshData, first_listings, group_numbers
from ..simplices.fitting import unit_normals
from ..spaces.design import DesignSpace
from .domain import Body, Cad, ExactDomain
from .marching import skin
from .part import Part
from .trimming import trimmed

PLANES = 200
"""A mesh's group of cells whose facets face in more directions is jagged, and has no true faces."""


def surrounded(part: Part, problem: Problem, design: DesignSpace) -> Part:
    """Return a part with its domain, if it lacks one."""
    return replace(part, domain=part.domain or _domain(problem, design.mesh))


def as_exported(part: Part, problem: Problem, mesh: Mesh) -> Part:
    """Return a part trimmed to its true faces."""
    lineage = meshes.lineage(meshes.straight(problem.mesh))
    if "domain.box" in lineage.source and not (problem.solid or problem.void):
        return part
    part = replace(part, domain=part.domain or _domain(problem, mesh))
    return on_root(mesh.comm, lambda: trimmed(part).part)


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
