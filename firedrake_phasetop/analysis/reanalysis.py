"""The analysis with P2 elements: of a part, of the solid domain, or of a grey design."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from math import isfinite
from typing import Any

import firedrake as fd
import numpy as np
from pyadjoint import no_annotations

from ..history import Record
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows, anywhere, finishing
from ..part.conditions import on_part
from ..part.fitting import fitted_mesh
from ..part.meshers import Unmeshed
from ..physics.base import Analysis
from ..physics.elasticity.model import Structure
from ..problem.manufacture import BUILDS
from ..problem.problem import Problem
from ..refinement.carry import sampler
from ..regions.patches import select
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from ..shapes.design import solid_domain, with_rules_checked
from ..shapes.part import Part
from ..shapes.surroundings import finished, solid_part, with_curves
from ..simplices.nearness import Neighbourhood
from ..spaces.design import solid_volume
from ..spaces.fields import Fields
from ..spaces.quadrature import dx
from ..verdict import Check, Verdict
from . import checks, limits
from .settling import Settled, settle, with_stability
from .solution import Solution, read
from .stability import doubted_rollers

GREY_ACCURACY = 2e-3
"""The relative error in energy to which an iterative solver goes, where no stress is wanted."""

FIELDS = "displacements", "temperatures", "adjoints", "modes"


@dataclass(frozen=True, eq=False)
class Reanalysis:
    """A design's figures, and its fields with P2 elements. They are named as in a Result.

    Attributes
    ----------
    max_displacement, max_stress, max_temperature
        A part's peaks over all load cases, each with its place under the same name with `_at`.
    max_singular_stress
        The raw peak at supports, loads and sharp inner corners, where `max_stress` takes a mean.
    corner
        If the stress peaks at such a corner: where it is `at`, whether it was `made_by` the "cut"
        or the "domain", the `radius` of the mean, and the `fillet` that has about that stress.
    hidden
        The most by which the stress could still rise, as a share, at a singularity whose cells
        stayed too large for its mean.
    buckling, buckling_case, buckling_kind, buckling_at, buckling_mode
        The lowest positive factor on the loads, if there is one; its case; whether it is
        "in-plane", "sideways", "spatial" or "toppling"; where it moves most; and its P1
        displacement in space.
    buckling_checked, buckling_note
        Whether the check could be made, and a sentence if the factor is under 1 or absent.
    mirrors
        The planes of symmetry that a lowest mode crosses, each as a `support`, a `point` and a
        `normal`.
    checks, verdict
        The checks as a summary has them, and as a `Verdict`.
    safety_factor
        The material's `strength` over `max_stress`, if it has one.
    solid_volume
        For a part, that of the whole domain but for its kept void.
    cases
        By name, each case's `compliance`, peaks, factors and any `frequency`, and the supports'
        `reactions`.
    limits
        Each of the problem's limits on the part, as in a Result.
    vertices, changes
        The size of the last mesh, and the share by which its refinement changed each peak.
    gauges
        The worst case's values at a rank's own vertices of the fields' mesh.
    formulation, balls
        The solved formulation on the part's mesh; and the centre and then the radius of each ball
        in which `max_stress` takes a mean.
    """

    compliance: float
    volume: float
    displacements: dict[str, fd.Function] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    temperatures: dict[str, fd.Function] = field(default_factory=dict)
    adjoints: dict[str, fd.Function] = field(default_factory=dict, repr=False)
    modes: dict[str, fd.Function] = field(default_factory=dict)
    frequencies: tuple[float, ...] = ()
    mass: float | None = None
    max_displacement: float | None = None
    max_displacement_at: list[float] | None = None
    max_stress: float | None = None
    max_stress_at: list[float] | None = None
    max_singular_stress: float | None = None
    max_singular_stress_at: list[float] | None = None
    max_temperature: float | None = None
    max_temperature_at: list[float] | None = None
    gauges: dict[str, np.ndarray] = field(default_factory=dict, repr=False)
    cases: dict[str, Record] = field(default_factory=dict)
    limits: tuple[Record, ...] = ()
    vertices: int | None = None
    changes: dict[str, float] = field(default_factory=dict)
    buckling: float | None = None
    buckling_case: str | None = None
    buckling_kind: str | None = None
    buckling_at: list[float] | None = None
    buckling_checked: bool | None = None
    buckling_note: str | None = None
    buckling_mode: fd.Function | None = field(default=None, repr=False)
    safety_factor: float | None = None
    solid_volume: float | None = None
    mirrors: tuple[Record, ...] = ()
    checks: tuple[Record, ...] = ()
    corner: Record | None = None
    hidden: float | None = None
    formulation: Formulation | None = field(default=None, repr=False)
    balls: np.ndarray | None = field(default=None, repr=False)

    @property
    def mesh(self) -> Mesh | None:
        """The last mesh that was fitted to the part."""
        return self.formulation and self.formulation.design.mesh

    @property
    def verdict(self) -> Verdict:
        return Verdict.from_records(self.checks)

    def figures(self) -> Record:
        """Return the numbers that it has, for a summary."""
        others = *FIELDS, "buckling_mode", "gauges", "warnings", "formulation", "balls"
        known = {k: v for k, v in vars(self).items() if k not in others and v not in (None, (), {})}
        known |= {"checks": self.checks} if self.vertices else {}  # A grey design is not judged.
        return {k: [*v] if isinstance(v, tuple) else v for k, v in known.items()}


def of_part(
    formulation: Formulation,
    part: Part,
    between: Callable[[], None] = lambda: None,
    enough: Callable[[Settled], bool] = lambda _: False,
) -> Settled:
    """Analyse the finished part of a formulation's design, on a mesh that is fitted to it."""
    mesh = fitted_mesh(formulation.problem, formulation.design.mesh, part)
    _check_borne(formulation.problem, mesh)
    return settle(on_part(formulation), mesh, _near_pins(formulation, mesh), between, enough)


def of_model(formulation: Formulation) -> Solution:
    """Read the optimizer's own state, with no solve."""
    return read(formulation)


def of_domain(problem: Problem, first: Mesh) -> Settled:
    """Analyse a located problem's domain as a solid with its true faces, but for its kept void."""
    formulation = formulate(problem, first := with_curves(first), Analysis(degree=2))
    formulation.density.dat.data[:] = formulation.design.bounds[1]
    return of_part(formulation, solid_part(formulation.design, problem))


def of_saved(problem: Problem, part: Part) -> Settled:
    """Analyse a saved part under a problem whose mesh is its design's."""
    formulation = formulate(problem, problem.mesh, Analysis(degree=2))
    formulation.density.assign(1)
    return of_part(formulation, finished(part, formulation.problem, problem.mesh))


def _check_borne(problem: Problem, mesh: Mesh) -> None:
    boundary = meshes.boundary(mesh, inner=True)
    for name, where in problem.regions.items():
        borne = name.startswith(("load", "mass", "limit"))
        if borne and not anywhere(mesh.comm, len(select(mesh, boundary, where, name).rows) > 0):
            raise Unmeshed(
                f"The part does not join {name[:-3]} to a support, so it has no figures."
            )


def _near_pins(formulation: Formulation, mesh: Mesh) -> Fields:
    """Return the design's displacements at a mesh's nearest vertices, to guess where pins touch."""
    model, design = formulation.model, formulation.design
    if (
        not isinstance(model, Structure)
        or not model.supports.pins
        or formulation.analysis.degree > 1
    ):
        return {}
    rows = np.unique(
        design.boundary.vertices[np.concatenate([a.rows for a in model.supports.pins])]
    )
    places = Neighbourhood(all_rows(design.comm, meshes.points(design.mesh)[rows]))
    nearest, found = places.nearest(meshes.own_points(mesh))[1], {}
    for case, u in formulation.fields["displacements"].items():
        found[case] = fd.Function(fd.VectorFunctionSpace(mesh, "CG", 1))
        found[case].dat.data[:] = all_rows(design.comm, u.dat.data_ro_with_halos[rows])[nearest]
    return {"displacements": found}


@no_annotations
def described(settled: Settled, layout: Formulation, part: Part | None = None) -> Reanalysis:
    """Return an analysis as users see it: of a design's part, or else of its domain. Collective."""
    settled = with_stability(settled)
    solution, stability = settled.solution, settled.stability
    formulation, state = solution.formulation, solution.formulation.state
    design, problem, by_case = formulation.design, formulation.problem, settled.by_case()
    volume = part.volume if part else fd.assemble(design.thickness * state.filled() * dx)
    highest = max(by_case.values(), key=lambda case: case.get("max_stress", 0), default={})
    cases = {name: case | by_case[name] for name, case in state.case_figures().items()}
    for case in cases.values():
        if not isfinite(case.get("buckling", 0)):
            del case["buckling"]
        case |= _safety(problem, case)
    lowest = [*(stability.bodies if stability else ())]
    lowest += [solution.unloaded.lowest_body] if solution.unloaded else []
    planes = {(*plane.normal, min(plane.facets)): plane for a in lowest for plane in a.mirrors}
    found = replace(
        _reanalysis(formulation, solution.value, volume),
        **solution.worst(),
        **_safety(problem, solution.worst()),
        **(stability.figures if stability else {}),
        solid_volume=solid_volume(layout.design) if part else None,
        hidden=solution.hidden or None,
        corner=highest.get("corner"),
        formulation=formulation,
        balls=solution.means
        and np.column_stack([solution.means.balls.centres, solution.means.balls.radii]),
        gauges=solution.gauges,
        cases=cases,
        limits=limits.records(settled),
        vertices=meshes.vertex_count(design.mesh),
        changes=settled.changes,
        mirrors=tuple(plane.record() for plane in planes.values()),
    )
    if stability and stability.mode is not None:
        moved = sampler(stability.mode.function_space().mesh(), design.mesh, degree=1)
        found = replace(found, buckling_mode=moved(stability.mode))
    verdict = verdict_on(layout, part, found.figures(), whole=part is None)
    warnings = [*verdict.objections, *checks.unsettled(found.figures(), problem.length_unit)]
    warnings += doubted_rollers(lowest) if not verdict.passed else []
    return replace(found, checks=tuple(verdict.records()), warnings=(*found.warnings, *warnings))


def verdict_on(
    formulation: Formulation, part: Part | None, figures: Record, whole: bool = False
) -> Verdict:
    """Judge a trimmed part, or else the `whole` domain, by any figures that it has. Collective."""
    design, problem = formulation.design, formulation.problem
    size = float(np.ptp(meshes.extent(design.mesh), axis=0).max())
    bodies = solid_domain(design, problem).pieces if part and part.pieces > 1 else 1
    shape = _rules_of_domain(formulation) if whole else checks.of_shape(part, bodies)
    return design.comm.bcast(Verdict((*shape, *checks.of_figures(problem, figures, size))))


def _rules_of_domain(formulation: Formulation) -> tuple[Check, ...]:
    """Measure any rules. With build = "best", it is enough that one direction prints."""
    design, problem = formulation.design, formulation.problem
    if not (rules := problem.manufacture):
        return ()
    domain, found = solid_part(design, problem), []
    for build in BUILDS[: 2 * design.dimension] if rules.build == "best" else [rules.build]:
        found.append(Verdict(with_rules_checked(replace(domain, build=build), formulation).checks))
        if "overhang" not in found[-1].names("failed"):
            break
    return found[-1].checks


def _safety(problem: Problem, peaks: Record) -> Record:
    """Return the `safety_factor`, if there is a strength and a stress."""
    strength, stress = problem.material.strength, peaks.get("max_stress")
    return {"safety_factor": strength / stress} if strength and stress else {}


@no_annotations
def of_grey(formulation: Formulation) -> Reanalysis:
    """Solve a formulation's density as it is. Collective."""
    model = formulation.model
    again = formulate(model.problem, model.design.mesh, Analysis(degree=2))
    again.restore(formulation.density, formulation.fields)
    with finishing(model.design.comm, again.destroy):
        value = float(again.goal.baseline + again.value(GREY_ACCURACY))
    return _reanalysis(again, value, fd.assemble(model.design.thickness * again.density * dx))


def on_mesh(found: Reanalysis, mesh: Mesh) -> Reanalysis:
    """Return an analysis with its fields on the design's mesh, where users have theirs."""
    assert found.formulation is not None
    design = found.formulation.design
    moved = sampler(design.mesh, mesh)
    fields: Any = {kind: {k: moved(f) for k, f in getattr(found, kind).items()} for kind in FIELDS}
    if found.buckling_mode is not None:
        fields["buckling_mode"] = moved(found.buckling_mode)
    gauges = {name: fd.Function(design.scalars) for name in found.gauges}
    for name, function in gauges.items():
        function.dat.data[:] = found.gauges[name]
    return replace(found, **fields, gauges={k: moved(f).dat.data_ro for k, f in gauges.items()})


def _reanalysis(formulation: Formulation, value: float, volume: float) -> Reanalysis:
    density, warnings = formulation.problem.material.density, (*formulation.warnings(),)
    rest: dict[str, Any] = formulation.fields | formulation.figures()
    rest.pop("eigenvectors", None)
    mass = density and density * float(volume)
    return Reanalysis(value, float(volume), warnings=warnings, mass=mass, **rest)
