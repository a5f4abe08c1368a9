"""β, γ and their kin, from the problem's own sizes, so that nothing has to be tuned."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from ..adapt.resolution import LENGTH
from ..errors import InputError
from ..mesh import meshes
from ..optimizers.projection import make_feasible
from ..parallel import finishing, total
from ..problem.problem import Problem
from ..problem.values import Derived
from ..responses.formulation import Formulation

BETA, GAMMA = {2: 1e-3, 3: 2.5e-3}, {2: 1e-2, 3: 4e-2}
"""The default β and γ without their units, by dimension.

They give an interface that some 10,000 vertices resolve in 2D, and 50,000 in 3D.
"""

RADIUS = {2: 0.015, 3: 0.035}
"""The same for the radius of smoothing, where that is needed. The overhang rule takes half."""

FILLET = {2: 0.02, 3: 0.05}
"""The same for the filter's σ in a rounded design. Larger fillets cost material."""

PER_MEMBER, PER_SIZE = 4.0, 2.5
"""σ is also at most a slender part's typical member over the first, and at least `min_size` over
the second."""

ROUNDED = {2: (0.1, 0.5), 3: (0.25, 0.5)}
"""A rounded design's β, over what material is worth, and its γ, both in σ. That price leaves few
members, and that width keeps the filtered field steep."""

NOTCHED = 2.0
"""The factor on that β if each hole has a pointed roof, whose stress costs material too."""

EVEN = 2.0
"""About how much less stiff material is when it is spread evenly than in the best design."""

SECTION = {2: 0.015, 3: 0.015}
"""The section of the lightest member that the default interface leaves solid, with no unit."""


def defaults(
    problem: Problem, formulation: Formulation, flow: bool, fraction: float
) -> dict[str, float]:
    """Return β, γ, the radius of smoothing and the least load: the problem's, or else ours.

    All scale with the side of a square or cube of the budget's volume, over `detail`. Prices also
    scale with C/V₀, what a unit of material is worth, where C is the response of the budget spread
    evenly with no penalty. Collective.
    """
    design, regularization = formulation.design, formulation.performances[0].regularization()
    d, beta, radius, least = design.dimension, problem.beta, problem.smoothing, problem.min_load
    volume, thickness = fraction * total(design.comm, design.mass), problem.material.thickness
    width, rules = (volume / thickness) ** (1 / d) / problem.detail, problem.manufacture
    given = {"smoothing": radius, "min_load": least, "manufacture": rules, "limit": problem.limits}
    for name in (name for name, value in given.items() if value and flow):
        raise InputError(f"{name} needs the projected method. Leave one of them out.")
    price, gamma = regularization.beta * BETA[d] * width, regularization.gamma * GAMMA[d] * width
    if problem.rounded:
        member = (volume / thickness / (LENGTH * meshes.diagonal(design.mesh))) ** (1 / (d - 1))
        fillet = min(FILLET[d] * width, member / PER_MEMBER / problem.detail)
        radius = max(radius or fillet, (rules.min_size or 0) / PER_SIZE)
        price, gamma = (share * radius for share in ROUNDED[d])
        price *= NOTCHED if problem.notched else 1
        # A user's goal may be worth nothing on the way, and the perimeter would then end it there.
        price = 0 if callable(problem.goal) else price / EVEN
    elif radius is None:
        smooth = regularization.smooth or problem.vibrates or rules.draw or rules.extrude
        share = 0.5 if problem.lightly_filtered else bool(smooth and not flow)
        radius = share * RADIUS[d] * width
    if least is None and (flow or None not in (beta, problem.gamma)):
        least = 0.0
    worth, flux = _even(formulation, fraction, volume) if None in (beta, least) else (0.0, 0.0)
    return {
        "beta": price * (worth if problem.budgeted else EVEN) if beta is None else beta,
        "gamma": problem.gamma or gamma,
        "smoothing": radius,
        "min_load": SECTION[d] * thickness * width ** (d - 1) * flux if least is None else least,
    }


def with_defaults(problem: Problem, used: dict[str, float]) -> Problem:
    """Return the problem with the values that a run uses. Those that it lacked are marked."""
    new: dict[str, Any] = {k: Derived(v) for k, v in used.items() if getattr(problem, k) != v}
    return replace(problem, derived_for=problem.as_stated(), **new)


def without_stale(problem: Problem) -> Problem:
    """Drop what was derived for another problem. One on a refined mesh is the same. Collective."""
    if (old := problem.derived_for) is None:
        return problem
    stated, names = problem.as_stated(), {item.name for item in fields(problem)} - {"mesh"}
    roots = [meshes.lineage(meshes.straight(p.mesh)).root for p in (old, problem)]
    alike = all(_same(getattr(old, name), getattr(stated, name)) for name in names)
    return problem if alike and roots[0] is roots[1] else stated


def _same(a: object, b: object) -> bool:
    return a is b or (a == b) is True  # NaN is only itself, and UFL's == may give no bool.


def _even(formulation: Formulation, fraction: float, volume: float) -> tuple[float, float]:
    """Return what a unit of evenly spread material is worth, and the flux that earns it."""
    design, first = formulation.design, formulation.performances[0]
    formulation.density.dat.data[:] = make_feasible(design, np.full(len(design.mass), fraction))
    for model in formulation.models:
        model.law.set_penalty(0)
    with finishing(design.comm, formulation.destroy):
        worth = formulation.reported.scale(formulation.value()) / volume
        first.check_solved()
    return worth, first.flux(first.scale(first.value()) / volume)
