"""From a distributed design to its part on rank 0, and back. Every function is collective."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import InputError
from ..mesh import meshes
from ..mesh.arrays import MeshData
from ..mesh.patches import SLACK, select_vertices
from ..mesh.pieces import gather_mesh, gather_rows, gather_skin, scatter_rows
from ..parallel import together
from ..physics.base import Model
from ..problem.regions import Region, contains, parts, spread
from ..shaping.plain import Shaping
from ..shaping.ruled import Ruled
from . import carving, solids
from .audit import audit, misses
from .carving import Duties, Kept
from .distance import distances
from .moulding import Field, mould
from .part import Part


@dataclass(frozen=True, eq=False)
class Whole:
    """A design on rank 0."""

    mesh: MeshData
    density: np.ndarray
    duties: Duties


@dataclass(frozen=True, eq=False)
class Built:
    """A design as it would be made.

    Attributes
    ----------
    mesh, part
        On rank 0. There is no part if the design is too grey to have a shape.
    level
        At each rank's own vertices, a P1 function that is positive in the part.
    """

    mesh: MeshData | None
    part: Part | None
    level: np.ndarray
    warnings: tuple[str, ...]


def gather(model: Model, density: np.ndarray) -> Whole | None:
    """Return a design, given by own vertices, on rank 0."""
    design, problem = model.design, model.problem
    comm, own, diagonal = design.comm, len(design.mass), meshes.diagonal(design.mesh)

    def listed(simplices: np.ndarray) -> np.ndarray:
        return np.flatnonzero(gather_rows(comm, meshes.touched(design.mesh, simplices)[:own]))

    sites = model.sites()
    held = np.concatenate([listed(site.vertices) for site in sites if site.kind == "support"])
    borne = {site.label: listed(site.acting) for site in sites if site.borne}
    solid, void = (gather_rows(comm, flags[:own]) for flags in design.kept)
    for i, where in enumerate(problem.solid, 1):
        flags = gather_rows(comm, select_vertices(design.mesh, where, f"solid[{i}].in")[:own])
        borne[f"solid[{i}]"] = np.flatnonzero(flags & solid)
    kept = [
        Kept(solid, partial(_within, problem.solid, diagonal)),
        Kept(void, partial(_within, problem.void, diagonal)),
    ]
    mesh, outside = gather_mesh(design.mesh), gather_skin(design.mesh)
    values, duties = gather_rows(comm, density), Duties(held, borne, kept, problem.gamma or 0)
    return None if mesh is None else Whole(replace(mesh, skin=outside), values, duties)


def loose_ends(model: Model, density: np.ndarray) -> list[str]:
    """Return warnings of what the exported part would not join to a support."""
    whole, found = gather(model, density), []
    with together(model.design.comm):
        try:
            if whole is not None:
                values = carving.cut_values(whole.mesh, whole.density, whole.duties)
                found = carving.loose_ends(whole.mesh, values, whole.duties)
        except InputError as error:
            found = [str(error)]
    return model.design.comm.bcast(found)


def build(
    model: Model,
    shaping: Shaping,
    units: str | None = None,
    meanwhile: Callable[[], None] = lambda: None,
) -> Built:
    """Return the part of a shaping's design. The last rank does `meanwhile` as the first cuts."""
    comm, density, field = model.design.comm, shaping.density.dat.data_ro.copy(), None
    if isinstance(shaping, Ruled):
        shaping.apply(shaping.phase.dat.data_ro.copy())
        canvas = shaping.canvas
        field = Field(canvas.grid, shaping.blurred, shaping.offset, canvas.rules, canvas.parting)
    whole, part, level = gather(model, density), None, None
    warnings: tuple[str, ...] = ()
    with together(comm):
        if whole is not None:
            thickness = model.problem.material.thickness
            try:
                part, level = _moulded(whole, field) if field else _carved(whole)
                part = replace(part, units=units, thickness=part.thickness * thickness)
                warnings = part.warnings
            except InputError as error:
                level, warnings = whole.density - 0.5, (str(error),)
        if comm.rank == comm.size - 1:
            meanwhile()
    mesh = whole.mesh if whole else None
    return Built(mesh, part, scatter_rows(comm, level, len(density)), comm.bcast(warnings))


def _carved(whole: Whole) -> tuple[Part, np.ndarray]:
    values = carving.cut_values(whole.mesh, whole.density, whole.duties)
    part = carving.carve(whole.mesh, whole.density, duties=whole.duties, values=values)
    return part, _level(whole, part, values)


def _moulded(whole: Whole, field: Field) -> tuple[Part, np.ndarray]:
    mesh, duties = whole.mesh, whole.duties
    boundary, values = mould(mesh, whole.density, duties, field)
    boundary, values = (
        carving.without_crumbs(boundary, _borne(whole)),
        carving.tidied(mesh, values, duties),
    )
    bounds = np.array([mesh.points.min(axis=0), mesh.points.max(axis=0)])
    shares = audit(boundary, field.rules, bounds) if field.rules else {}
    warnings = [*carving.loose_ends(mesh, values, duties), *misses(shares)]
    part = replace(carving.described(boundary, 1.0, None, warnings), rules=shares)
    for axis in field.rules.axes("extrude") if part.dimension == 3 else ():
        (section,) = solids.sections(solids.solid(boundary), axis, bounds.mean(axis=0)[[axis]])
        if section and axis == 1:  # People look along y with x to the right.
            section = solids.loose(section.points[:, ::-1], section.facets[:, ::-1])
        part = replace(part, section=section, thickness=float(np.ptp(bounds[:, axis])))
    return part, _level(whole, part, values)


def _level(whole: Whole, part: Part, values: np.ndarray) -> np.ndarray:
    level, loaded = distances(whole.mesh, values > 0, part.boundary), _borne(whole)
    loaded = loaded[values[loaded] > 0]  # Smoothing leaves their facets in the part.
    level[loaded] = np.maximum(level[loaded], 1e-9)
    return level


def _borne(whole: Whole) -> np.ndarray:
    return np.concatenate([[], *whole.duties.borne.values()]).astype(int)


def _within(regions: Sequence[Region], diagonal: float, points: np.ndarray) -> np.ndarray:
    """A group of cells ends at its vertices, so it holds no point of an edge that leaves it."""
    inside = np.zeros(len(points), bool)
    for part in (part for where in regions for part in parts(where)):
        if not isinstance(part, int | str):
            inside |= contains(spread(part, diagonal), points, SLACK * diagonal)
    return inside
