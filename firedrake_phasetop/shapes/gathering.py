"""From a distributed design to its part, which rank 0 cuts. Every function is collective."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import InputError
from ..maps import passive
from ..mesh import meshes
from ..mesh.pieces import gather_mesh, gather_rows, gather_skin
from ..parallel import together
from ..physics.base import Site
from ..problem.problem import Problem
from ..problem.regions import Region, contains, parts, spread
from ..regions.patches import SLACK, select_vertices
from ..responses.formulation import Formulation
from ..simplices.arrays import MeshData
from ..spaces.design import DesignSpace
from .carving import carve, described
from .marching import skin
from .part import Part
from .requirements import PassiveRegion, Requirements, kept_boundary


@dataclass(frozen=True, eq=False)
class Whole:
    """A design on rank 0."""

    mesh: MeshData
    density: np.ndarray
    needs: Requirements


def cut(
    formulation: Formulation, units: str | None, meanwhile: Callable[[], None] = lambda: None
) -> tuple[Part | None, tuple[str, ...]]:
    """Return on every rank the part of a design, unless it is too grey, and warnings.

    The last rank does `meanwhile` as the first cuts.
    """
    design, problem, part = formulation.design, formulation.problem, None
    whole = _gather(design, problem, formulation.sites(), formulation.density.dat.data_ro)
    warnings: tuple[str, ...] = ()
    with together(design.comm):
        if whole is not None:
            try:
                part = carve(
                    whole.mesh, whole.density, problem.material.thickness, units, whole.needs
                )
                warnings = part.warnings
            except InputError as error:
                warnings = (str(error),)
        if design.comm.rank == design.comm.size - 1:
            meanwhile()
    return design.comm.bcast((part, warnings))


def solid_domain(design: DesignSpace, problem: Problem) -> Part:
    """Return on every rank the whole domain as a part, but for its kept void."""
    whole, part = _gather(design, problem, [], np.ones(len(design.mass))), None
    with together(design.comm):
        if whole is not None:
            boundary = kept_boundary(whole.mesh, skin(whole.mesh), whole.needs, side=1)
            part = described(boundary, problem.material.thickness, problem.units)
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
    covered = passive.skin(problem, design.dimension) > 0
    kept = [
        PassiveRegion(solid, partial(_within, problem.solid, diagonal), covered),
        PassiveRegion(void, partial(_within, problem.void, diagonal)),
    ]
    mesh, outside = gather_mesh(design.mesh), gather_skin(design.mesh)
    moved = {a.label: listed(a.vertices) for a in sites if a.kind == "support" and a.condition}
    traits = problem.gamma or 0, problem.heavy, problem.sharp
    fillet = (problem.smoothing or 0) * problem.notched
    needs = Requirements(held, borne, kept, *traits, problem.manufacture, moved, fillet)
    values = gather_rows(comm, density)
    return None if mesh is None else Whole(replace(mesh, skin=outside), values, needs)


def _within(regions: Sequence[Region], diagonal: float, points: np.ndarray) -> np.ndarray:
    """A group of cells ends at its vertices, so it holds no point of an edge that leaves it."""
    inside = np.zeros(len(points), bool)
    for part in (part for where in regions for part in parts(where)):
        if not isinstance(part, int | str):
            inside |= contains(spread(part, diagonal), points, SLACK * diagonal)
    return inside
