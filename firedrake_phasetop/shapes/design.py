"""From a design on a Firedrake mesh to its part. Every function is collective."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..maps import passive
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..mesh.pieces import own_skin
from ..parallel import on_root
from ..physics.base import Site
from ..problem.problem import Problem
from ..problem.regions import Region, contains, parts, spread
from ..regions.patches import SLACK, select_vertices
from ..responses.formulation import Formulation
from ..simplices.arrays import MeshData
from ..spaces.design import DesignSpace
from .audit import audited
from .carving import carve
from .marching import Boundary
from .part import Part, described
from .requirements import PassiveRegion, Requirements, kept_boundaries, kept_boundary
from .subdomain import Subdomain, subdomain


def cut(formulation: Formulation, units: str | None) -> tuple[Part | None, tuple[str, ...]]:
    """Return on every rank the part of a design, unless it is too grey, and warnings."""
    design, problem = formulation.design, formulation.problem
    needs = _requirements(design, problem, formulation.sites())
    density = formulation.density.dat.data_ro_with_halos
    try:
        part = carve(subdomain_of(design.mesh), density, problem.material.thickness, units, needs)
    except InputError as error:
        return None, (str(error),)
    return part, part.warnings


def with_rules_checked(part: Part, formulation: Formulation) -> Part:
    """Return a part with a check for each rule, if trimming or an older release left it none.

    Its shape stays as it is. The checks take the place of that release's warnings of a miss.
    """
    design, problem = formulation.design, formulation.problem
    if part.checks or not problem.manufacture:
        return part
    rules = replace(problem.manufacture, build=part.build or problem.manufacture.build)
    domain = subdomain_of(design.mesh)
    kept = kept_boundaries(domain, _requirements(design, problem, []))
    misses = "The rule of ", "The part would begin in mid-air"
    part = replace(part, warnings=tuple(w for w in part.warnings if not w.startswith(misses)))
    return on_root(design.comm, audited, part, rules, domain.bounds, kept)


def solid_domain(design: DesignSpace, problem: Problem) -> Part:
    """Return on every rank the whole domain as a part, but for its kept void."""
    boundary = kept_boundary(subdomain_of(design.mesh), _requirements(design, problem, []), side=1)
    return described(boundary, problem.material.thickness, problem.units)


def cut_at_half(density: fd.Function) -> Boundary:
    """Return on every rank the boundary of a density over a half, as it is."""
    domain = subdomain_of(density.function_space().mesh())
    return domain.joined(domain.boundary(density.dat.data_ro_with_halos - 0.5 + 1e-9))[0]


def subdomain_of(mesh: Mesh) -> Subdomain:
    own = MeshData(meshes.points(mesh), meshes.cells(mesh), skin=own_skin(mesh))
    return subdomain(own, meshes.halo(mesh))


def _requirements(design: DesignSpace, problem: Problem, sites: list[Site]) -> Requirements:
    own, diagonal = len(design.mass), meshes.diagonal(design.mesh)

    def listed(simplices: np.ndarray) -> np.ndarray:
        return np.flatnonzero(meshes.touched(design.mesh, simplices)[:own])

    supports = [listed(site.vertices) for site in sites if site.kind == "support"]
    held = np.concatenate([np.zeros(0, int), *supports])
    borne = {site.label: listed(site.acting) for site in sites if site.borne}
    solid, void = design.kept
    for i, where in enumerate(problem.solid, 1):
        flags = select_vertices(design.mesh, where, f"solid[{i}].in")
        borne[f"solid[{i}]"] = np.flatnonzero((flags & solid)[:own])
    covered = passive.skin(problem, design.dimension) > 0
    kept = [
        PassiveRegion(solid, partial(_within, problem.solid, diagonal), covered),
        PassiveRegion(void, partial(_within, problem.void, diagonal)),
    ]
    moved = {a.label: listed(a.vertices) for a in sites if a.kind == "support" and a.condition}
    traits = problem.gamma or 0, problem.heavy, problem.sharp
    fillet = (problem.smoothing or 0) * problem.notched
    return Requirements(
        held, borne, kept, *traits, problem.manufacture, moved, fillet, problem.budgeted
    )


def _within(regions: Sequence[Region], diagonal: float, points: np.ndarray) -> np.ndarray:
    """A group of cells ends at its vertices, so it holds no point of an edge that leaves it."""
    inside = np.zeros(len(points), bool)
    for part in (part for where in regions for part in parts(where)):
        if not isinstance(part, int | str):
            inside |= contains(spread(part, diagonal), points, SLACK * diagonal)
    return inside
