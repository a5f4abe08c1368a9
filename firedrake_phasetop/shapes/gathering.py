"""From a distributed design to its part, which rank 0 cuts. Every function is collective."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import InputError
from ..maps.plain import Shaping
from ..maps.ruled import Ruled
from ..mesh import meshes
from ..mesh.pieces import gather_mesh, gather_rows, gather_skin
from ..parallel import together
from ..physics.base import Site
from ..problem.problem import Problem
from ..problem.regions import Region, contains, parts, spread
from ..regions.patches import SLACK, select_vertices
from ..simplices.arrays import MeshData
from ..spaces.design import DesignSpace
from . import carving, solids
from .audit import audit, misses
from .carving import PassiveRegion, Requirements
from .marching import skin
from .moulding import Field, kept_boundary, mould
from .part import Part


@dataclass(frozen=True, eq=False)
class Whole:
    """A design on rank 0."""

    mesh: MeshData
    density: np.ndarray
    needs: Requirements


def cut(
    design: DesignSpace,
    problem: Problem,
    sites: list[Site],
    shaping: Shaping,
    units: str | None,
    meanwhile: Callable[[], None] = lambda: None,
) -> tuple[Part | None, tuple[str, ...]]:
    """Return on every rank the part of a shaping's design, unless it is too grey, and warnings.

    The last rank does `meanwhile` as the first cuts.
    """
    comm, density, field = design.comm, shaping.density.dat.data_ro.copy(), None
    if isinstance(shaping, Ruled):
        shaping.apply(shaping.phase.dat.data_ro.copy())
        canvas = shaping.canvas
        field = Field(canvas.grid, shaping.blurred, shaping.offset, canvas.rules, canvas.parting)
    whole, part = _gather(design, problem, sites, density), None
    warnings: tuple[str, ...] = ()
    with together(comm):
        if whole is not None:
            try:
                if field:
                    part = _moulded(whole, field)
                else:
                    part = carving.carve(whole.mesh, whole.density, needs=whole.needs)
                thickness = part.thickness * problem.material.thickness
                part, warnings = replace(part, units=units, thickness=thickness), part.warnings
            except InputError as error:
                warnings = (str(error),)
        if comm.rank == comm.size - 1:
            meanwhile()
    return comm.bcast((part, warnings))


def solid_domain(design: DesignSpace, problem: Problem) -> Part:
    """Return on every rank the whole domain as a part, but for its kept void."""
    whole, part = _gather(design, problem, [], np.ones(len(design.mass))), None
    with together(design.comm):
        if whole is not None:
            boundary = kept_boundary(whole.mesh, skin(whole.mesh), whole.needs, side=1)
            part = carving.described(boundary, problem.material.thickness, problem.units)
    return design.comm.bcast(part)


def _gather(
    design: DesignSpace, problem: Problem, sites: list[Site], density: np.ndarray
) -> Whole | None:
    """Return a design, given by own vertices, on rank 0."""
    comm, own, diagonal = design.comm, len(design.mass), meshes.diagonal(design.mesh)

    def listed(simplices: np.ndarray) -> np.ndarray:
        return np.flatnonzero(gather_rows(comm, meshes.touched(design.mesh, simplices)[:own]))

    supports = [listed(site.vertices) for site in sites if site.kind == "support"]
    held = np.concatenate([np.zeros(0, int), *supports])
    borne = {site.label: listed(site.acting) for site in sites if site.borne}
    solid, void = (gather_rows(comm, flags[:own]) for flags in design.kept)
    for i, where in enumerate(problem.solid, 1):
        flags = gather_rows(comm, select_vertices(design.mesh, where, f"solid[{i}].in")[:own])
        borne[f"solid[{i}]"] = np.flatnonzero(flags & solid)
    kept = [
        PassiveRegion(solid, partial(_within, problem.solid, diagonal)),
        PassiveRegion(void, partial(_within, problem.void, diagonal)),
    ]
    mesh, outside = gather_mesh(design.mesh), gather_skin(design.mesh)
    needs = Requirements(held, borne, kept, problem.gamma or 0, any(problem.self_weight or ()))
    values = gather_rows(comm, density)
    return None if mesh is None else Whole(replace(mesh, skin=outside), values, needs)


def _moulded(whole: Whole, field: Field) -> Part:
    mesh, needs = whole.mesh, whole.needs
    boundary, values = mould(mesh, whole.density, needs, field)
    boundary, values = (
        carving.without_crumbs(boundary, _borne(whole)),
        carving.tidied(mesh, values, needs),
    )
    bounds = np.array([mesh.points.min(axis=0), mesh.points.max(axis=0)])
    shares = audit(boundary, field.rules, bounds) if field.rules else {}
    part = replace(
        carving.described(boundary, 1.0, None), warnings=(*misses(shares),), rules=shares
    )
    for axis in field.rules.axes("extrude") if part.dimension == 3 else ():
        (section,) = solids.sections(solids.solid(boundary), axis, bounds.mean(axis=0)[[axis]])
        if section and axis == 1:  # People look along y with x to the right.
            section = solids.loose(section.points[:, ::-1], section.facets[:, ::-1])
        part = replace(part, section=section, thickness=float(np.ptp(bounds[:, axis])))
    return carving.with_loose_ends(part, mesh, values, needs)


def _borne(whole: Whole) -> np.ndarray:
    return np.concatenate([[], *whole.needs.borne.values()]).astype(int)


def _within(regions: Sequence[Region], diagonal: float, points: np.ndarray) -> np.ndarray:
    """A group of cells ends at its vertices, so it holds no point of an edge that leaves it."""
    inside = np.zeros(len(points), bool)
    for part in (part for where in regions for part in parts(where)):
        if not isinstance(part, int | str):
            inside |= contains(spread(part, diagonal), points, SLACK * diagonal)
    return inside
