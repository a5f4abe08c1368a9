"""The default optimizer: projected gradient steps in a variable metric, with momentum.

Each step minimizes a quadratic model of J over the designs that keep the bounds and the volume.
The model's curvature is scaled by the problem's own sensitivities, so no constant has a unit.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from math import ceil, sqrt
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh.meshes import vertex_count
from ..parallel import total
from ..problem.settings import Projected
from .objective import Objective, Point, Step
from .projection import make_feasible, optimality, project

PENALTY_STEPS = 15
"""From a featureless start, the penalty rises over this many steps from the convex problem's."""

WIDENING = 14.0
"""Meanwhile the perimeter's gradient term counts this many times more, and fades with the rest of
the smoothing. Else a fine first mesh would grow more members than the perimeter term pays for."""

MOVE_LIMIT, MOMENTUM, LONGEST_STEP = 0.2, 0.5, 8.0


@dataclass(frozen=True, eq=False)
class _Slope:
    """The gradient, the compliance's curvature node by node, and what material is worth."""

    gradient: np.ndarray
    curvature: np.ndarray
    worth: float


def iterate(
    objective: Objective, density: np.ndarray, method: Projected, memory: dict[str, Any]
) -> Iterator[Step]:
    """Yield the starting design and each iterate on one mesh, until one is optimal enough."""
    model, roughness = objective.model, _roughness(objective)
    tolerance = method.tolerance or default_tolerance(vertex_count(model.mesh), model.dimension)
    featureless, first = memory.get("featureless", False), memory.get("iteration", 0)

    def penalty(iteration: int) -> float:
        return min(iteration / PENALTY_STEPS, 1) if featureless else 1

    model.set_penalty(penalty(first))
    point = objective.evaluate(density if first else make_feasible(model, density), 1e-6)
    length, previous = memory.get("length", 1.0), memory.get("previous", point.density)
    for iteration in count(first):
        slope = _slope(objective, point)
        measure = optimality(model, point.density, slope.gradient, point.objective)
        settled, smoothing = penalty(iteration) == 1, _smoothing(iteration, featureless)
        converged = settled and measure < tolerance
        memory = {"iteration": iteration, "length": length, "previous": previous}
        yield Step(point, measure, converged, memory | {"featureless": featureless})
        if (converged and not smoothing) or (settled and iteration >= method.max_iterations):
            return

        # The last step before the limit takes the whole penalty, so J is always the problem's.
        featureless = featureless and iteration + 1 < method.max_iterations
        model.set_penalty(penalty(iteration + 1))
        drift = MOMENTUM * (point.density - previous)
        for attempt in range(30):
            widening = WIDENING * smoothing * featureless
            trial = _step(
                objective, roughness, point.density, slope, length, drift, smoothing, widening
            )
            expected = total(model.comm, slope.gradient * (point.density - trial))
            if expected > 0 or not settled:
                new = objective.evaluate(trial, 1e-3 * min(measure, 1e-2))
                if not settled or new.objective <= point.objective - 1e-4 * expected:
                    break
                length /= 2
            drift, smoothing = 0 * drift, smoothing / 2 if attempt < 2 else 0
        else:
            return  # No step lowers J: round-off has the last word.
        if settled and attempt == 0:
            length = min(1.3 * length, LONGEST_STEP)
        point, previous = new, point.density


def default_tolerance(vertices: int, dimension: int) -> float:
    """Return a tolerance that falls like h², as does what one more refinement can gain."""
    return min(1e-3, 4 / vertices ** (2 / dimension))


def _smoothing(iteration: int, featureless: bool) -> float:
    """Return the pull towards smoothness, which fades over the first steps on each mesh.

    It keeps out the checkerboards and hairlines that the mesh cannot resolve, and frees an edge
    from the last mesh's cells. It only shapes the step, which must still lower the true J.
    """
    return max(0.96 * (1 - iteration / 24) if featureless else 0.6 * (1 - iteration / 4), 0)


def _slope(objective: Objective, point: Point) -> _Slope:
    """Take the curvature from C ∝ 1/ρ, as optimality criteria do, with a floor where ρ is idle.

    Self weight's share of the gradient is left out of it, or the two shares would cancel.
    """
    model, rho = objective.model, point.density
    compliance, perimeter = objective.gradients(rho)
    grey, average = rho * (1.001 - rho), point.compliance / model.volume_target
    worth = total(model.comm, grey * np.abs(compliance)) / total(model.comm, grey * model.mass)
    worth = min(max(worth, 0.02 * average), average)
    elastic = compliance
    for case, u in zip(model.cases, objective.state.displacements):
        sag = u.dat.data_ro @ model.solid.weight.values()
        elastic = elastic - 2 * float(case.weight) * model.mass * sag
    # SIMP's void needs long steps to fill again. RAMP's feels the slightest change.
    damped = np.maximum(rho, 0.1)
    scale = damped if model.solid.interpolation == "simp" else rho
    curvature = 2 * np.abs(elastic) / scale + 0.2 * worth * model.mass / damped
    return _Slope(compliance + perimeter, curvature, worth)


def _roughness(objective: Objective) -> PETSc.Mat:
    """Return the matrix of ∫ h² ∇ρ·∇φ, which measures what varies from cell to cell."""
    model = objective.model
    rho, phi = fd.TrialFunction(model.scalars), fd.TestFunction(model.scalars)
    weight = model.solid.thickness * fd.CellVolume(model.mesh) ** (2 / model.dimension)
    return fd.assemble(weight * fd.inner(fd.grad(rho), fd.grad(phi)) * fd.dx).petscmat


def _step(
    objective: Objective,
    roughness: PETSc.Mat,
    rho: np.ndarray,
    slope: _Slope,
    length: float,
    drift: np.ndarray,
    smoothing: float,
    widening: float,
) -> np.ndarray:
    """Return the feasible design x = ρ + s that about minimizes the model

        g·s + ½ |s − drift|²_M / length + ½ β̃γ |∇s|² + ½ smoothing |x|²_R + ½ widening β̃γ |∇x|²,

    where M = curvature + 2R, and R is the roughness at what material is worth.
    """
    model, laplacian, worth = objective.model, objective.laplacian, slope.worth
    source, image = laplacian.createVecs()

    def times(matrix: PETSc.Mat, values: np.ndarray) -> np.ndarray:
        source.array[:] = values
        matrix.mult(source, image)
        return image.array_r.copy()

    def gradient(x: np.ndarray) -> np.ndarray:
        lag = (x - rho - drift) / length
        rough = times(roughness, worth * (2 * lag + smoothing * x))
        return (
            slope.gradient
            + slope.curvature * lag
            + times(laplacian, x - rho + widening * x)
            + rough
        )

    # Twice the diagonal bounds a Laplacian, so these sweeps of Nesterov's method cannot overshoot.
    nodal, coupled = slope.curvature / length, 2 * (1 + widening) * laplacian.getDiagonal().array_r
    coupled += 2 * worth * (2 / length + smoothing) * roughness.getDiagonal().array_r
    sweeps = 2 + ceil(sqrt(total(model.comm, coupled) / total(model.comm, nodal)) * 2)
    bound = nodal + coupled
    lower = np.maximum(model.bounds[0], rho - MOVE_LIMIT)
    upper = np.minimum(model.bounds[1], rho + MOVE_LIMIT)
    x = ahead = rho
    for sweep in range(min(sweeps, 50)):
        new, _ = project(model, ahead - gradient(ahead) / bound, model.mass / bound, lower, upper)
        x, ahead = new, new + sweep / (sweep + 3) * (new - x)
    return x
