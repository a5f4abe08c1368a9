"""The published optimizer: a semi-implicit gradient flow on the augmented Lagrangian."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from firedrake.petsc import PETSc

from ..problem.settings import Flow
from .objective import Objective, Step
from .projection import optimality


def iterate(
    objective: Objective, density: np.ndarray, method: Flow, memory: dict[str, Any]
) -> Iterator[Step]:
    """Yield the starting design and the N iterates on one mesh.

    From mesh to mesh, ℓ is kept and α starts again. The flow has no stopping test: it counts as
    converged if its last iteration kept the volume within 2% and changed J by under 0.1%.
    """
    model, solver = objective.model, _step_solver(objective, method.time_step)
    slope, change = objective.laplacian.createVecs()
    multiplier = memory.get("multiplier", method.multiplier)
    augmentation = memory.get("augmentation", method.augmentation)
    previous = memory.get("previous", 0.0)
    density = np.clip(density, *model.bounds)
    for iteration in range(memory.get("iteration", 0), method.iterations + 1):
        point = objective.evaluate(density)
        measure = optimality(model, density, sum(objective.gradients(density)), point.objective)
        settled = abs(point.objective - previous) < 1e-3 * point.objective
        converged = settled and abs(point.volume / model.volume_target - 1) < 0.02
        memory = {"multiplier": multiplier, "augmentation": augmentation}
        yield Step(
            point, measure, converged, memory | {"iteration": iteration, "previous": previous}
        )
        if iteration == method.iterations:
            return

        lower = np.maximum(model.bounds[0], density - method.move_limit)
        upper = np.minimum(model.bounds[1], density + method.move_limit)
        for _ in range(method.steps):
            slope.array[:] = objective.lagrangian_gradient(density, multiplier, augmentation)
            solver.solve(slope, change)
            density = np.clip(density - change.array_r, lower, upper)
        multiplier += augmentation * (objective.volume(density) - model.volume_target)
        augmentation /= method.decay
        previous = point.objective


def _step_solver(objective: Objective, time_step: float) -> PETSc.KSP:
    """Return a solver for M/τ + β̃γS, with M lumped. The step is −(M/τ + β̃γS)⁻¹ ∇L."""
    matrix = objective.laplacian.copy()
    diagonal = matrix.getDiagonal()
    diagonal.array[:] += objective.model.mass / time_step
    matrix.setDiagonal(diagonal)
    solver = PETSc.KSP().create(matrix.comm)
    solver.setOperators(matrix)
    solver.setType("cg")
    solver.pc.setType("jacobi")
    solver.setTolerances(rtol=1e-13, atol=0, max_it=10_000)
    return solver
