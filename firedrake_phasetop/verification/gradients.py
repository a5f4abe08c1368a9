"""The hand-derived gradient, checked against pyadjoint's and by Taylor's theorem."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from math import sqrt
from typing import Any

import firedrake as fd
import numpy as np
import pyadjoint

from ..errors import SolveError
from ..mesh import meshes
from ..optimizers.objective import Objective
from ..parallel import finishing, total
from ..physics.elasticity import forms
from ..physics.elasticity.model import Model
from ..solvers.options import direct
from .verdicts import TERMS, Check, Verification

STEPS = 0.1 / 3.0 ** np.arange(9)
"""Relative changes of the density. Rates are taken at the smallest that round-off allows."""


def check_level(model: Model, density: fd.Function) -> dict[str, float]:
    """Check the gradient during a run, and stop the run if it is wrong."""
    report = Verification(tuple(check_design(model, density.dat.data_ro, "optimized")))
    if not report.passed:
        raise SolveError(f"The gradient check failed.\n{report}")
    return {"gradient_error": report.gradient_error, "taylor_rate": report.taylor_rate}


def check_design(model: Model, density: np.ndarray, name: str, seed: int = 0) -> list[Check]:
    """Check every term at a design, with a direct solver."""
    objective = Objective(model, direct(model.comm))
    with finishing(model.comm, objective.state.destroy):
        return _checks(objective, density, name, seed)


def _checks(objective: Objective, density: np.ndarray, name: str, seed: int) -> list[Check]:
    model, comm = objective.model, objective.model.comm
    base = objective.evaluate(density)
    # In these units, each part of the Lagrangian has about the size of J.
    multiplier = base.objective / model.volume_target
    augmentation = multiplier / model.volume_target
    hand = [
        *objective.gradients(density),
        model.mass,
        objective.lagrangian_gradient(density, multiplier, augmentation),
    ]

    def terms(compliance: Any, perimeter: Any, volume: Any) -> list[Any]:
        excess = volume - model.volume_target
        constraint = multiplier * excess + augmentation / 2 * excess**2
        return [compliance, perimeter, volume, compliance + perimeter + constraint]

    def values(step: float) -> np.ndarray:
        point = objective.evaluate(density + step * direction)
        return np.array(terms(point.compliance, point.perimeter, point.volume))

    taped = _taped_gradients(objective, density, terms)
    # A relative change keeps ρ positive. One sign keeps the first-order terms from cancelling.
    direction = -density * (0.25 + 0.75 * random_field(model, seed + 1))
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
            meshes.vertex_count(model.mesh),
            term,
            _distance(comm, hand[i], taped[i]),
            tuple(STEPS.tolist()),
            tuple(changes[:, i].tolist()),
            tuple(remainders[:, i].tolist()),
            _rate(changes[:, i], noise[i]),
            _rate(remainders[:, i], noise[i]),
        )
        for i, term in enumerate(TERMS)
    ]


def random_field(model: Model, seed: int) -> np.ndarray:
    """Return seeded noise in (0, 1) that depends on the place, not on units or rank counts."""
    x = meshes.unitless_points(model.mesh)[: len(model.mass)]
    generator = np.random.default_rng(seed)
    waves = generator.normal(scale=300, size=(model.dimension, 8))
    return (1 + np.tanh(np.sin(x @ waves + generator.uniform(0, 6, 8)).sum(axis=1) / 3)) / 2


def _distance(comm: Any, hand: np.ndarray, taped: np.ndarray) -> float:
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
    model = objective.model
    solid, cases, conditions = model.solid, model.cases, model.conditions(model.vectors)
    rho = fd.Function(model.scalars)
    rho.dat.data[:] = density
    trial, test = fd.TrialFunction(model.vectors), fd.TestFunction(model.vectors)
    with _own_tape() as tape:
        control = pyadjoint.Control(rho)
        stiffness = forms.elasticity(forms.stiffness(rho, solid), trial, test, solid)
        compliance = 0.0
        for case in cases:
            u = fd.Function(model.vectors)
            equation = stiffness == forms.work(rho, test, case, solid)
            fd.solve(equation, u, bcs=conditions, solver_parameters=direct(model.comm))
            compliance += float(case.weight) * fd.assemble(forms.work(rho, u, case, solid))
        perimeter = fd.assemble(forms.perimeter(rho, objective.interface, solid))
        outputs = terms(compliance, perimeter, fd.assemble(forms.volume(rho, solid)))
        functionals = [pyadjoint.ReducedFunctional(J, control, tape=tape) for J in outputs]
        return [functional.derivative().dat.data_ro.copy() for functional in functionals]


@contextmanager
def _own_tape() -> Iterator[pyadjoint.Tape]:
    """Annotate on a new tape, and then restore the user's tape and annotation state."""
    theirs, annotating = pyadjoint.get_working_tape(), pyadjoint.annotate_tape()
    import_module("firedrake.adjoint")  # The first import sets a working tape.
    theirs = pyadjoint.get_working_tape() if theirs is None else theirs
    tape = pyadjoint.Tape()
    pyadjoint.set_working_tape(tape)
    pyadjoint.continue_annotation()
    try:
        yield tape
    finally:
        if not annotating:
            pyadjoint.pause_annotation()
        pyadjoint.set_working_tape(theirs)
