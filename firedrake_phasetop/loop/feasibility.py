"""Rules and limits that the domain or the budget rules out, and kept regions that break rules.

Every function is collective.
"""

from collections.abc import Iterator
from operator import or_

import numpy as np

from ..errors import InputError, written
from ..maps.overhang import Overhang
from ..maps.parametrization import rules_of
from ..maps.passive import near_rim
from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows, anywhere, finishing, total
from ..problem.manufacture import Manufacture
from ..regions.locating import around, samples
from ..regions.patches import select_vertices
from ..responses.formulation import Formulation
from ..simplices.nearness import Neighbourhood

FRACTIONS = 0.02, 0.5
"""The range of a guess at the lightest part's volume fraction."""


def check_domain(rules: Manufacture, mesh: Mesh) -> None:
    (lower, upper), d = meshes.extent(mesh), mesh.geometric_dimension
    for name in ("symmetry", "extrude", "draw", "build"):
        if d == 2 and "z" in (getattr(rules, name) or ""):
            raise InputError(f"manufacture.{name}: a 2D part is the same all along z. Use x or y.")
    for axis in rules.axes("draw") if rules.parting is not None else ():
        low, high, slack = lower[axis], upper[axis], 1e-6 * (upper - lower)[axis]
        if not low - slack <= rules.parting <= high + slack:
            raise InputError(
                f"manufacture.parting must lie in the domain, from {low:g} to {high:g}."
            )
        if axis in rules.axes("symmetry") and abs(rules.parting - (low + high) / 2) > slack:
            raise InputError(
                "manufacture.parting: a part that is mirrored along its draw parts at the"
                " mid-plane. Leave out the parting, or that symmetry."
            )
    least = np.delete(upper - lower, rules.axes("extrude")).min()
    if (rules.min_size or 0) > least:
        raise InputError(f"manufacture.min_size is more than the domain's {least:g}. Lower it.")
    for axis in rules.axes("symmetry"):
        _check_mirror(mesh, axis, (lower + upper)[axis])


def _check_mirror(mesh: Mesh, axis: int, twice_middle: float) -> None:
    """The boundary's image must lie on it, as nearly as facets can follow a curve."""
    corners = all_rows(mesh.comm, meshes.boundary(mesh).corners)
    spacing = meshes.diagonal(mesh) / {2: 1000, 3: 100}[corners.shape[2]]
    images = corners.mean(axis=1)
    images[:, axis] = twice_middle - images[:, axis]
    gaps = Neighbourhood(samples(corners, spacing)).nearest(images)[0]
    excess = gaps - 0.6 * spacing - 0.15 * np.ptp(corners, axis=1).max(axis=1)
    if excess.max() > 0:
        place = written(corners[excess.argmax()].mean(axis=0))
        raise InputError(
            f"manufacture.symmetry: the domain is not symmetric across {'xyz'[axis]} ="
            f" {twice_middle / 2:g}. Its boundary at {place} has no mirror image. Change the"
            " domain, or leave the rule out."
        )


def check_size(formulation: Formulation) -> None:
    """Refuse a size at which the budget cannot join each load to its nearest support."""
    if not (size := formulation.problem.manufacture.min_size):
        return
    design, sites = formulation.design, formulation.sites()
    footing = [site.vertices for site in sites if site.kind == "support"]
    held = Neighbourhood(around(design.mesh, footing, size).points)
    for site in (site for site in sites if site.borne):
        length = max(size, held.nearest(around(design.mesh, [site.acting], size).points)[0].max())
        needed = length * (size * float(design.thickness) if design.dimension == 2 else size**2)
        if needed > design.volume_target:
            raise InputError(
                f"manufacture.min_size: one bar of that size from {site.label} to a support takes"
                f" {needed / design.volume_target:.2g} times the budget. Lower it, or raise"
                " volume_fraction."
            )


def out_of_reach(formulation: Formulation) -> str | None:
    """Return a refusal if what can be printed leaves out a load, a kept solid or the supports."""
    rules, maps = formulation.problem.manufacture, formulation.chain.maps
    for rule in (each for each in maps if isinstance(each, Overhang)):
        for name in _unreached(formulation, rule):
            return (
                f"manufacture.build: printing along {rules.build}, {name} cannot be reached from"
                f" the plate at {rules.angle:g}° or steeper. Choose another direction or a lower"
                " overhang, or give the domain room under it."
            )
    return None


def _unreached(formulation: Formulation, rule: Overhang) -> Iterator[str]:
    design, sites = formulation.design, formulation.sites()
    mesh, own = design.mesh, slice(len(design.mass))
    loads = {a.label: meshes.touched(mesh, a.acting) for a in sites if a.borne}
    solids = {
        f"solid[{i}]": select_vertices(mesh, where, f"solid[{i}].in") & design.kept[0]
        for i, where in enumerate(formulation.problem.solid, 1)
    }
    stray, pieces = rule.unreachable(), rule.pieces()
    yield from (
        n for n, flags in (loads | solids).items() if anywhere(mesh.comm, flags[own] & stray)
    )
    footing = [pieces[meshes.touched(mesh, a.vertices)[own]] for a in sites if a.kind == "support"]
    held = mesh.comm.allreduce(set(np.concatenate([[], *footing])) - {0}, or_)
    for name, flags in loads.items():
        if not anywhere(mesh.comm, np.isin(pieces[flags[own]], list(held))):
            yield f"the way from {name} to a support"


def solid_domain(formulation: Formulation) -> tuple[float, list[str]]:
    """Return about what share of the domain the design will fill, and a warning for each limit
    that no part can meet. If there are limits, that takes a solve of the solid domain.
    """
    design, problem, constraints = formulation.design, formulation.problem, formulation.constraints
    if not constraints:
        return problem.volume_fraction, []
    formulation.density.dat.data[:] = design.bounds[1]
    with finishing(design.comm, formulation.destroy):
        formulation.value(1e-6)
        needed = np.clip(max(each.least_fraction() for each in constraints), *FRACTIONS)
    objections = {each.number: each.objection() for each in constraints}
    warnings = [f"limit[{i}] cannot be met: {why}." for i, why in objections.items() if why]
    return problem.volume_fraction if problem.budgeted else float(needed), warnings


def broken_rules(formulation: Formulation) -> Iterator[str]:
    """Yield a warning for each passive region that does not keep the rules by itself."""
    problem, design = formulation.problem, formulation.design
    rules = problem.manufacture
    named = " and ".join(name for name in ("symmetry", "extrude", "draw") if getattr(rules, name))
    mesh, maps, own = design.mesh, rules_of(problem, design), slice(len(design.mass))
    for kind, every in zip(("solid", "void"), design.kept):
        there = meshes.touched(mesh, meshes.cells(mesh)[every[meshes.cells(mesh)].any(axis=1)])
        for i, where in enumerate(getattr(problem, kind), 1):
            implied = flags = (select_vertices(mesh, where, f"{kind}[{i}].in") & every)[own]
            for rule in maps:
                implied = rule.closure(implied, kind == "solid")
            added, size = (
                total(design.comm, design.mass * a) for a in (implied & ~there[own], flags)
            )
            if added > 0.05 * size:
                yield f"{kind}[{i}] breaks the rule of {named}, so more is kept {kind} to match it."
            if kind == "solid" and rules.min_size:
                core = flags & ~near_rim(design, flags, 0.4 * rules.min_size)
                if not anywhere(design.comm, core):
                    yield f"{kind}[{i}] is thinner than min_size, and is kept as it is."
