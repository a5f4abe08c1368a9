"""What a part's exports need of its problem: true faces and conditions. All is collective."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..mesh.geometry import Source, geometry_of, source_of
from ..mesh.internals import Mesh
from ..mesh.pieces import own_skin
from ..parallel import all_rows, anywhere, on_root, total
from ..physics.conduction.forms import conductor
from ..physics.elasticity import singular
from ..physics.elasticity.expansion import free_strain, temperature_changes
from ..physics.elasticity.inertia import accelerations
from ..physics.elasticity.loads import at_corners, loading
from ..problem.figures import Ball, Box, Cylinder
from ..problem.problem import Problem
from ..problem.regions import Region, parts, spread
from ..refinement.bisection import refine
from ..regions.locating import surfaces_under
from ..regions.patches import Patch, select, select_cells
from ..simplices.arrays import MeshData, area_vectors, first_listings, group_numbers
from ..simplices.fitting import unit_normals
from ..spaces.design import DesignSpace
from . import solids
from .conditions import Condition, Conditions
from .design import solid_domain
from .domain import Body, Cad, ExactDomain
from .marching import skin
from .part import Part
from .trimming import as_cut, trimmed, whole

CURVING = 4
"""How often the cells along such a boundary are bisected."""

PLANES = 200
"""A mesh's group of cells whose facets face in more directions is jagged, and has no true faces."""


def surrounded(part: Part, problem: Problem, design: DesignSpace) -> Part:
    """Return a part with its domain and its set-up, if it lacks them."""
    if part.domain is not None:
        return part
    names = "young", "poisson", "density", "expansion"
    material = {name: getattr(problem.material, name) for name in names}
    if problem.heats:
        found = conductor(problem.material)
        material = {"conductivity": found.solid, "void_conductivity": found.void}
    conditions = Conditions(
        {name: float(value) for name, value in material.items() if value is not None},
        tuple(_conditions(part, problem, design)),
        tuple(problem.cases) if problem.deflects or problem.heats else (),
        meshes.diagonal(design.mesh),
        tuple(problem.self_weight or ()),
        problem.vibrates,
        problem.material.model == "plane-stress",
        design.dimension == 2 and problem.material.buckles_sideways,
        ("body.force",) * (problem.body_force is not None),
        {case: value.tolist() for case, value in accelerations(problem).items()},
        changes := temperature_changes(problem),
        {case: free_strain(problem, case, design.dimension) for case in changes},
    )
    return replace(part, domain=_domain(problem, design.mesh), conditions=conditions)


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
    """Refine a mesh along a boundary whose curves only Netgen knows, until its facets follow them."""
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


def _conditions(part: Part, problem: Problem, design: DesignSpace) -> Iterator[Condition]:
    mesh, d = design.mesh, design.dimension
    gathered = partial(_gathered, design)
    met = partial(_met, design, solids.solid(part.boundary))

    def on_part(patch: Patch) -> Patch:
        """Put all of a patch where the part is, as its analysis does."""
        return (
            design.moved_onto(patch, kept) if anywhere(design.comm, kept := met(patch)) else patch
        )

    def each(kind: str, items: Sequence) -> Iterator[tuple]:
        for number, (item, patch) in enumerate(zip(items, design.patches(items, kind)), 1):
            yield number, item, patch

    for i, support, patch in each("support", problem.supports):
        held = np.array([axis in (support.fix or "xyz") for axis in "xyz"[:d]])
        normal = support.fix == "normal"
        surfaces = surfaces_under(problem.mesh, support.on, f"support[{i}].on") if normal else []
        corners, shares = gathered(patch)
        shares = shares * anywhere(design.comm, met(patch))  # The part may have left it.
        found = Condition("support", i, corners, shares, held, surfaces=tuple(surfaces))
        found = replace(found, radius=singular.radius(design, support.on))
        found = replace(
            found, pushes=normal and not support.bonded, symmetry=bool(support.symmetry)
        )
        moved: Any = {"case": support.case, "displacement": support.displacement}
        yield replace(found, **moved) if support.moves else found
    for i, spring, patch in each("spring", problem.springs):
        share = total(design.comm, patch.sizes[met(patch)]) / total(design.comm, patch.sizes)
        found = Condition(
            "spring", i, *gathered(on_part(patch)), share * np.array(spring.stiffness)
        )
        yield replace(found, radius=singular.radius(design, spring.on))
    for i, mass, patch in each("mass", problem.masses):
        yield Condition("mass", i, *gathered(on_part(patch)), np.array(mass.mass))
    for i, load, patch in each("load", problem.loads):
        patch = on_part(patch)
        values = at_corners(design, loading(problem, design, load, patch, f"load[{i}]"))
        if patch.on_boundary:
            values = _outward(design, patch.rows, values)
        corners, shares = gathered(patch)
        values = all_rows(design.comm, values)
        values = np.pad(values, [(0, len(corners) - len(values)), (0, 0), (0, 0)])
        found = Condition("load", i, corners, shares, values, load.case)
        yield replace(found, pressure=load.pressure, bearing=load.bearing is not None)
    for i, sink, patch in each("temperature", problem.temperatures):
        yield Condition("temperature", i, *gathered(patch), np.array(sink.value))
    for i, heat in enumerate(problem.heats, 1):
        if heat.on is not None:
            places = gathered(select(mesh, design.boundary, heat.on, f"heat[{i}].on"))
        elif heat.within is not None:
            places = gathered(select_cells(mesh, heat.within, f"heat[{i}].in"), rim_only=True)
        yield Condition("heat", i, *places, np.array(heat.power), heat.case)


def _gathered(
    design: DesignSpace, patch: Patch, rim_only: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """Return the corners and shares of all ranks' simplices of a patch, then of those round it."""
    mesh, boundary = design.mesh, design.boundary
    simplices = boundary.vertices if patch.on_boundary else meshes.cells(mesh)
    corners, bare = meshes.points(mesh)[simplices], np.ones(len(simplices), bool)
    if patch.on_boundary:
        corners = _outward(design, np.arange(len(corners)), corners)
    bare[patch.rows] = False
    around = bare & meshes.touched(mesh, patch.vertices)[simplices].any(axis=1)
    kept = np.ones(len(patch.rows), bool)
    if rim_only:  # One cell at least stands for the rest.
        kept = meshes.touched(mesh, simplices[bare])[patch.vertices].any(axis=1)
        kept[:1] = True
    shared = partial(all_rows, design.comm)
    inside, outside = (shared(corners[rows]) for rows in (patch.rows[kept], around))
    shares = np.pad(shared(patch.shares[kept]), (0, len(outside)))
    return np.concatenate([inside, outside]), shares


def _outward(design: DesignSpace, rows: np.ndarray, at_corners: np.ndarray) -> np.ndarray:
    """Order what some facets have at their corners so that they face outwards."""
    boundary = design.boundary
    inward = np.sum(area_vectors(boundary.corners[rows]) * boundary.normals[rows], axis=1) < 0
    return np.where(inward[:, None, None], at_corners[:, ::-1], at_corners)


def _met(design: DesignSpace, solid: solids.Solid, patch: Patch) -> np.ndarray:
    """Return which simplices of a patch have their middle in a part."""
    middles = meshes.points(design.mesh)[patch.vertices].mean(axis=1)
    if patch.on_boundary:
        middles -= 1e-4 * meshes.diagonal(design.mesh) * design.boundary.normals[patch.rows]
    return solids.contains(solid, middles) if len(middles) else np.zeros(0, bool)
