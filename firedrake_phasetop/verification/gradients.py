"""The hand-derived gradient, checked against pyadjoint's and by Taylor's theorem."""

from collections.abc import Callable, Mapping
from math import sqrt

import firedrake as fd
import numpy as np
import pyadjoint
from mpi4py import MPI

from ..errors import SolveError
from ..mesh import meshes
from ..optimizers.objective import Objective
from ..parallel import finishing, total
from ..physics.base import Analysis
from ..responses.formulation import Formulation
from ..responses.goals import formulate
from ..responses.response import Response
from ..responses.written import Written
from ..solvers.options import SolverChoice, direct
from ..solvers.tape import own_tape
from ..spaces.fields import random_field
from ..spaces.quadrature import dx
from .verdicts import GradientCheck, Verification

STEPS = 0.1 / 3.0 ** np.arange(9)
"""Relative changes of the density. Rates are taken at the smallest that round-off allows."""


def check_level(formulation: Formulation) -> dict[str, float]:
    """Check the gradient during a run, and stop the run if it is wrong."""
    phase = formulation.chain.phase.dat.data_ro
    report = Verification(tuple(check_design(formulation, phase, "optimized")))
    if not report.passed:
        raise SolveError(f"The gradient check failed.\n{report}")
    return {"gradient_error": report.gradient_error, "taylor_rate": report.taylor_rate}


def check_written(formulation: Formulation) -> None:
    """Refuse a user's function whose gradient does not match its value, at an uneven design."""
    design = formulation.design
    if written := _written(formulation):
        formulation.density.dat.data[:] = 0.4 + 0.3 * random_field(design, 0)
        with finishing(design.comm, formulation.destroy):
            formulation.value()
            for response in written:
                response.check(0.5 + random_field(design, 1, roughness=1))


def check_design(
    formulation: Formulation,
    density: np.ndarray,
    name: str,
    seed: int = 0,
    steepness: float = 1.0,
    by_hand: Mapping[Callable, Callable] | None = None,
) -> list[GradientCheck]:
    """Check every term at a design, with a direct solver.

    Noise needs a low `steepness`, or it is projected into islands that round-off moves about.
    `by_hand` has users' gradients, by their functions. Those know the plain law of stiffness alone.
    """
    mesh = formulation.design.mesh
    again = formulate(formulation.problem, mesh, Analysis(SolverChoice(direct(mesh.comm))))
    again.restore(again.density, {"multipliers": formulation.fields.get("multipliers", {})})
    again.set_continuation(1, steepness)
    if by_hand:
        again.set_as_it_is()
    for written in _written(again):
        written.by_hand = (by_hand or {}).get(written.function)
    checks: list[GradientCheck] = []
    with finishing(mesh.comm, again.destroy):
        for response in again.responses:
            found = _checks(Objective(again), response, density, name, seed)
            checks += found[:1] if checks else found
    return checks


def _written(formulation: Formulation) -> list[Written]:
    return [response for response in formulation.responses if isinstance(response, Written)]


def _checks(
    objective: Objective, response: Response, density: np.ndarray, name: str, seed: int
) -> list[GradientCheck]:
    design, comm, chain = objective.design, objective.design.comm, objective.chain
    base = objective.evaluate(density)
    # In these units, each part of the Lagrangian has about the size of J.
    multiplier = (abs(response.scale(response.value())) + base.perimeter) / design.volume_target
    augmentation = multiplier / design.volume_target
    hand = [
        chain.transpose(response.gradient()).copy(),
        objective.perimeter.gradient(),
        design.mass,
    ]
    price = multiplier + augmentation * (objective.volume(density) - design.volume_target)
    size = multiplier * design.volume_target
    pressure = size * chain.penalty_gradient()  # It is not taped, so only Taylor's test checks it.
    hand.append(hand[0] + hand[1] + price * design.mass + pressure)

    def terms(value: float, perimeter: float, volume: float) -> list[float]:
        excess = volume - design.volume_target
        constraint = multiplier * excess + augmentation / 2 * excess**2
        return [value, perimeter, volume, value + perimeter + constraint]

    def values(step: float) -> np.ndarray:
        point = objective.evaluate(density + step * direction)
        found = terms(response.value(), point.perimeter, objective.volume(point.phase))
        return np.array([*found[:3], found[3] + size * chain.penalty()])

    taped = _taped_gradients(objective, response, density, terms)
    taped[3] += pressure
    # A relative change keeps ρ positive. One sign keeps the first-order terms from cancelling.
    direction = -density * (0.25 + 0.75 * random_field(design, seed + 1))
    start = values(0)
    slopes = np.array([total(comm, gradient * direction) for gradient in hand])
    scale = np.where(start != 0, np.abs(start), 1)

    def table(steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        changes = np.array([values(step) - start for step in steps])
        return np.abs(changes) / scale, np.abs(changes - np.outer(steps, slopes)) / scale

    changes, remainders = table(STEPS)
    noise = np.maximum(table(np.array([1e-14, 1e-13, 3e-13]))[1].max(axis=0), 1e-15)
    return [
        GradientCheck(
            name,
            meshes.vertex_count(design.mesh),
            term,
            _distance(comm, hand[i], taped[i]),
            tuple(STEPS.tolist()),
            tuple(changes[:, i].tolist()),
            tuple(remainders[:, i].tolist()),
            _rate(changes[:, i], noise[i]),
            _rate(remainders[:, i], noise[i]),
        )
        for i, term in enumerate([response.name, "perimeter", "volume", "lagrangian"])
    ]


def _distance(comm: MPI.Comm, hand: np.ndarray, taped: np.ndarray) -> float:
    return sqrt(total(comm, (hand - taped) ** 2) / (total(comm, taped**2) or 1))


def _rate(errors: np.ndarray, noise: float) -> float | None:
    """Return the slope over the three smallest steps whose error stands well above round-off."""
    clear = np.flatnonzero(~(errors <= 200 * noise))[-3:]
    if len(clear) < 2:
        return None
    return float(np.polyfit(np.log(STEPS[clear]), np.log(errors[clear]), 1)[0])


def _taped_gradients(
    objective: Objective, response: Response, density: np.ndarray, terms: Callable
) -> list[np.ndarray]:
    """Tape the forward problem, which uses no hand-derived form, and differentiate each term."""
    design = objective.design
    rho = fd.Function(design.scalars)
    rho.dat.data[:] = density
    with own_tape() as tape:
        control = pyadjoint.Control(rho)
        forms = objective.perimeter.form(rho), design.thickness * rho * dx
        value = response.taped(objective.chain.taped(rho))
        outputs = terms(value, *map(fd.assemble, forms))
        functionals = [pyadjoint.ReducedFunctional(J, control, tape=tape) for J in outputs]
        return [functional.derivative().dat.data_ro.copy() for functional in functionals]
