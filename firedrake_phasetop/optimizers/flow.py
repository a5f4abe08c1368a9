"""The published optimizer: a semi-implicit gradient flow on the augmented Lagrangian."""

from collections.abc import Iterator

import numpy as np
from firedrake.petsc import PETSc

from ..problem.settings import Flow
from .memory import FlowMemory
from .objective import Objective, Step
from .projection import optimality


def iterate(
    objective: Objective, density: np.ndarray, method: Flow, memory: FlowMemory
) -> Iterator[Step]:
    """Yield the starting design and the N iterates on one mesh.

    From mesh to mesh, ℓ is kept and α starts again. The flow has no stopping test: it counts as
    converged if its last iteration kept the volume within 2% and changed J by under 0.1%.
    """
    design, solver = objective.design, _step_solver(objective, method.time_step)
    slope, change = solver.getOperators()[0].createVecs()
    multiplier = method.multiplier if memory.multiplier is None else memory.multiplier
    augmentation, previous = memory.augmentation or method.augmentation, memory.previous
    density = np.clip(density, *design.bounds)
    for iteration in range(memory.iteration, method.iterations + 1):
        point = objective.evaluate(density)
        gradient = sum(objective.gradients(density))
        measure = optimality(design, density, gradient, point.size, design.volume_target)
        settled = abs(point.objective - previous) < 1e-3 * point.size
        converged = settled and abs(point.volume / design.volume_target - 1) < 0.02
        memory = FlowMemory(iteration, multiplier, augmentation, previous)
        yield Step(point, measure, converged, memory)
        if iteration == method.iterations:
            return

        lower = np.maximum(design.bounds[0], density - method.move_limit)
        upper = np.minimum(design.bounds[1], density + method.move_limit)
        for _ in range(method.steps):
            slope.array[:] = objective.lagrangian_gradient(density, multiplier, augmentation)
            solver.solve(slope, change)
            density = np.clip(density - change.array_r, lower, upper)
        multiplier += augmentation * (objective.volume(density) - design.volume_target)
        augmentation /= method.decay
        previous = point.objective


def _step_solver(objective: Objective, time_step: float) -> PETSc.KSP:
    """Return a solver for M/τ + β̃γS, with M lumped. The step is −(M/τ + β̃γS)⁻¹ ∇L."""
    matrix = objective.perimeter.laplacian()
    diagonal = matrix.getDiagonal()
    diagonal.array[:] += objective.design.mass / time_step
    matrix.setDiagonal(diagonal)
    solver = PETSc.KSP().create(matrix.comm)
    solver.setOperators(matrix)
    solver.setType("cg")
    solver.pc.setType("jacobi")
    solver.setTolerances(rtol=1e-13, atol=0, max_it=10_000)
    return solver
