"""β, γ and their kin, from the problem's own sizes, so that nothing has to be tuned."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..maps.ruled import PER_SIZE
from ..mesh import meshes
from ..optimizers.projection import make_feasible
from ..parallel import finishing, total
from ..problem.problem import Problem
from ..problem.values import Derived
from ..responses.response import Response

BETA, GAMMA = {2: 1e-3, 3: 2.5e-3}, {2: 1e-2, 3: 4e-2}
"""The default β and γ without their units, by dimension.

They give an interface that some 10,000 vertices resolve in 2D, and 50,000 in 3D.
"""

RADIUS = {2: 0.015, 3: 0.035}
"""The same for the radius of smoothing, with the goals that need it."""

BLUR = {2: 0.02, 3: 0.05}
"""The same for the σ of the blur that goes with manufacturing rules and limits."""

FILLETED = {2: 0.026, 3: 0.05}
"""The same under a limit on the stress, which tighter fillets would keep from settling."""

SECTION = {2: 0.015, 3: 0.015}
"""The same for the cross-section of the lightest member, which such an interface leaves solid."""


def defaults(problem: Problem, response: Response, flow: bool, fraction: float) -> dict[str, float]:
    """Return β, γ, the radius of smoothing and the least load: the problem's, or else ours.

    All scale with the side of a square or cube of the budget's volume, over `detail`. Prices also
    scale with C/V₀, what a unit of material is worth, where C is the response of the budget spread
    evenly with no penalty. Collective.
    """
    design, regularization, thickness = (
        response.design,
        response.regularization(),
        problem.material.thickness,
    )
    d, beta, radius, least = design.dimension, problem.beta, problem.smoothing, problem.min_load
    volume = fraction * total(design.comm, design.mass)
    width = (volume / thickness) ** (1 / d) / problem.detail
    rules, price = problem.manufacture, regularization.beta
    if flow and (radius or least or problem.on_lattice):
        name = (
            "smoothing" if radius else "min_load" if least else "manufacture" if rules else "limit"
        )
        raise InputError(f"{name} needs the projected method. Leave one of them out.")
    if problem.on_lattice:  # The blur keeps the design simple, in place of the perimeter term.
        blur = (FILLETED if problem.stressed else BLUR)[d] * width
        radius, price = max(radius or blur, (rules.min_size or 0) / PER_SIZE), 0
    elif radius is None:
        radius = RADIUS[d] * width if regularization.smooth and not flow else 0.0
    if least is None and (flow or None not in (beta, problem.gamma)):
        least = 0.0
    worth = _even_scale(response, fraction) / volume if None in (beta, least) else 0.0
    section = SECTION[d] * thickness * width ** (d - 1)
    return {
        "beta": price * BETA[d] * width * worth if beta is None else beta,
        "gamma": problem.gamma or regularization.gamma * GAMMA[d] * width,
        "smoothing": radius,
        "min_load": section * response.flux(worth) if least is None else least,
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


def _same(a: Any, b: Any) -> bool:
    return a is b or (a == b) is True  # NaN is only itself, and UFL's == may give no bool.


def _even_scale(response: Response, fraction: float) -> float:
    design = response.design
    even = np.full(len(design.mass), fraction)
    response.density.dat.data[:] = (
        make_feasible(design, even) if design.budgeted else np.clip(even, *design.bounds)
    )
    response.law.set_penalty(0)
    with finishing(design.comm, response.state.destroy):
        return response.scale(response.value())
