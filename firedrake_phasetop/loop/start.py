"""Before the first iteration: checks, the first mesh, the starting design, and β and γ."""

from dataclasses import replace
from numbers import Real
from typing import Any

import firedrake as fd
import numpy as np

from ..adapt.first_mesh import resolve
from ..errors import InputError
from ..mesh import meshes
from ..mesh.carry import patch_means, transfer
from ..optimizers.projection import make_feasible
from ..parallel import anywhere, finishing
from ..physics.elasticity.checks import check_dimensions, check_first_model
from ..physics.elasticity.model import Model
from ..physics.elasticity.state import StateSolver
from ..problem.problem import Problem
from ..problem.settings import Settings
from ..problem.values import number

BETA, GAMMA = {2: 1e-3, 3: 2.5e-3}, {2: 1e-2, 3: 4e-2}
"""The default β and γ without their units, by dimension.

They give an interface that some 10,000 vertices resolve in 2D, and 50,000 in 3D.
"""


def first_model(problem: Problem) -> Model:
    """Check the problem, and put it on a mesh that resolves its regions."""
    mesh = meshes.straight(problem.mesh)
    check_dimensions(problem, mesh)
    model = Model(problem, resolve(problem, mesh))
    check_first_model(model)
    return model


def starting_design(model: Model, initial: Any) -> fd.Function:
    """Return a number, an expression or a Function as a P1 density on the model's mesh."""
    if initial is None or isinstance(initial, Real | str):
        value = model.problem.volume_fraction if initial is None else number("initial", initial)
        density = fd.Function(model.scalars, name="density")
        density.dat.data[:] = value
    elif isinstance(initial, fd.Function):
        if initial.ufl_shape:
            raise InputError("initial must be a scalar Function.")
        density = transfer(initial, model.mesh)
    else:
        density = patch_means(model.expression(initial, "initial", ()), model.mesh)
    values = density.dat.data_ro
    if anywhere(model.comm, ~np.isfinite(values)):
        raise InputError("initial must be finite everywhere.")
    if anywhere(model.comm, np.abs(values - 0.5) > 0.5 + 1e-9):
        raise InputError("initial must be a density, between 0 and 1.")
    return density


def with_interface(model: Model, settings: Settings) -> tuple[Problem, int, list[str]]:
    """Return the problem with β and γ set, the state solves that this took, and any warnings.

    Both scale with the side of a square or cube of the budget's volume, over `detail`.
    β also scales with C/V₀, what a unit of material is worth, where C is
    the compliance of the budget spread evenly with no penalty.
    """
    problem, volume = model.problem, model.volume_target
    width = (volume / problem.material.thickness) ** (1 / model.dimension) / problem.detail
    problem = replace(problem, gamma=problem.gamma or GAMMA[model.dimension] * width)
    if problem.beta is not None:
        return problem, 0, []
    even = fd.Function(model.scalars)
    even.dat.data[:] = make_feasible(model, np.full(len(model.mass), problem.volume_fraction))
    model.set_penalty(0)
    state = StateSolver(model, even, settings.solver_parameters, settings.options_prefix)
    with finishing(model.comm, state.destroy):
        compliance = state.solve()
    model.set_penalty(1)
    beta = BETA[model.dimension] * width * compliance / volume
    return replace(problem, beta=beta), state.solves, state.warnings
