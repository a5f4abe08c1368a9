"""The hand-derived gradient, checked against pyadjoint's and by Taylor's theorem."""

from collections.abc import Callable, Mapping
from math import sqrt
from typing import Any

import firedrake as fd
import numpy as np
import pyadjoint
from mpi4py import MPI

from ..errors import SolveError
from ..mesh import meshes
from ..optimizers.objective import Objective
from ..parallel import finishing, total
from ..physics.base import Analysis
from ..responses.response import Response
from ..solvers.options import SolverChoice, direct
from ..solvers.tape import own_tape
from ..spaces.design import DesignSpace
from ..spaces.quadrature import dx
from .verdicts import Check, Verification

STEPS = 0.1 / 3.0 ** np.arange(9)
"""Relative changes of the density. Rates are taken at the smallest that round-off allows."""


def check_level(response: Response) -> dict[str, float]:
    """Check the gradient during a run, and stop the run if it is wrong."""
    phase = response.shaping.phase.dat.data_ro
    report = Verification(tuple(check_design(response, phase, "optimized")))
    if not report.passed:
        raise SolveError(f"The gradient check failed.\n{report}")
    return {"gradient_error": report.gradient_error, "taylor_rate": report.taylor_rate}


def check_written(response: Response) -> None:
    """Refuse a user's function whose gradient does not match its value, at an uneven design."""
    design = response.design
    if response.written:
        response.density.dat.data[:] = 0.4 + 0.3 * random_field(design, 0)
        with finishing(design.comm, response.state.destroy):
            response.value()
            for term in response.written:
                term.check(0.5 + random_field(design, 1, roughness=1))


def check_design(
    response: Response,
    density: np.ndarray,
    name: str,
    seed: int = 0,
    steepness: float = 1.0,
    by_hand: Mapping[Any, Any] | None = None,
) -> list[Check]:
    """Check every term at a design, with a direct solver.

    Noise needs a low `steepness`, or its shaping cuts it into islands that round-off moves about.
    `by_hand` has users' gradients, by their functions. Those know the plain law of stiffness alone.
    """
    comm = response.design.comm
    again = type(response)(response.model, Analysis(SolverChoice(direct(comm))))
    again.state.restore({"multipliers": response.state.fields.get("multipliers", {})})
    again.set_erosion(0 if by_hand else 1)
    for term in again.written:
        term.by_hand = (by_hand or {}).get(term.function)
    again.shaping.set_steepness(steepness)
    checks: list[Check] = []
    with finishing(comm, again.destroy):
        for part in again.parts():
            again.focus = part
            found = _checks(Objective(again), density, name, seed)
            checks += found[:1] if checks else found
    response.set_erosion(0)  # The law is the model's, which both responses share.
    return checks


def _checks(objective: Objective, density: np.ndarray, name: str, seed: int) -> list[Check]:
    design, comm = objective.design, objective.design.comm
    base = objective.evaluate(density)
    # In these units, each part of the Lagrangian has about the size of J.
    multiplier = (base.scale + base.perimeter) / design.volume_target
    augmentation = multiplier / design.volume_target
    hand = [
        *objective.gradients(density),
        design.mass,
        objective.lagrangian_gradient(density, multiplier, augmentation),
    ]

    def terms(response: Any, perimeter: Any, volume: Any) -> list[Any]:
        excess = volume - design.volume_target
        constraint = multiplier * excess + augmentation / 2 * excess**2
        return [response, perimeter, volume, response + perimeter + constraint]

    def values(step: float) -> np.ndarray:
        point = objective.evaluate(density + step * direction)
        return np.array(terms(point.response, point.perimeter, objective.volume(point.phase)))

    taped = _taped_gradients(objective, density, terms)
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
        Check(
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
        for i, term in enumerate([objective.response.name, "perimeter", "volume", "lagrangian"])
    ]


def random_field(design: DesignSpace, seed: int, roughness: float = 300) -> np.ndarray:
    """Return seeded noise in (0, 1) that depends on the place, not on units or rank counts."""
    x = meshes.unitless_points(design.mesh)[: len(design.mass)]
    generator = np.random.default_rng(seed)
    waves = generator.normal(scale=roughness, size=(design.dimension, 8))
    return (1 + np.tanh(np.sin(x @ waves + generator.uniform(0, 6, 8)).sum(axis=1) / 3)) / 2


def _distance(comm: MPI.Comm, hand: np.ndarray, taped: np.ndarray) -> float:
    return sqrt(total(comm, (hand - taped) ** 2) / (total(comm, taped**2) or 1))


def _rate(errors: np.ndarray, noise: float) -> float | None:
    """Return the slope over the three smallest steps whose error stands well above round-off."""
    clear = np.flatnonzero(~(errors <= 200 * noise))[-3:]
    if len(clear) < 2:
        return None
    return float(np.polyfit(np.log(STEPS[clear]), np.log(errors[clear]), 1)[0])


def _taped_gradients(
    objective: Objective, density: np.ndarray, terms: Callable
) -> list[np.ndarray]:
    """Tape the forward problem, which uses no hand-derived form, and differentiate each term."""
    design = objective.design
    rho = fd.Function(design.scalars)
    rho.dat.data[:] = density
    with own_tape() as tape:
        control = pyadjoint.Control(rho)
        forms = objective.perimeter.form(rho), design.thickness * rho * dx
        value = objective.response.taped(objective.shaping.taped(rho))
        outputs = terms(value, *map(fd.assemble, forms))
        functionals = [pyadjoint.ReducedFunctional(J, control, tape=tape) for J in outputs]
        return [functional.derivative().dat.data_ro.copy() for functional in functionals]
