"""The default optimizer: projected gradient steps in a variable metric, with momentum.

Each step minimizes a quadratic model of J over the designs that keep the bounds and the volume.
The model's curvature is scaled by the problem's own sensitivities, so no constant has a unit.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from math import ceil, inf, sqrt
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc

from ..mesh.meshes import vertex_count
from ..parallel import total
from ..problem.settings import Projected
from ..spaces.cellwise import assembled
from ..spaces.design import DesignSpace
from .memory import ProjectedMemory
from .objective import Evaluation, Objective, Step
from .projection import make_feasible, optimality, project

WIDENING = 14.0
"""While the penalty rises, the perimeter's gradient term counts this many times more. Else a fine
first mesh would grow more members than the perimeter term pays for."""

LONGEST_STEP = 8.0

STIFFENING = 8.0
"""About the curvature of the maps' penalty over its slope. It is exponential in the log-odds."""

TIGHT = 1e-8
"""The accuracy of the solves once a step has failed twice."""

WORTHWHILE = 0.01
"""A step must gain this share of what its mesh has gained over the one before. The next
refinement gains more for the same time, and goes on from where the design has crept to."""


@dataclass(frozen=True)
class _Pace:
    """How boldly to step.

    Attributes
    ----------
    penalty_steps
        From a featureless start, the penalty rises over this many from the convex problem's.
    patience
        A mesh is also done when this many steps have gained too little on average.
    creeps
        Whether a gain below the tolerance is too little.
    tolerance
        By dimension, what takes the place of the default one.
    """

    penalty_steps: int
    move_limit: float
    momentum: float
    patience: int
    creeps: bool
    tolerance: dict[int, float] | None = None


_PLAIN = _Pace(15, 0.2, 0.5, 4, False)
_LIMITED = _Pace(15, 0.2, 0.5, 8, True, {2: 2e-4, 3: 5e-4})
"""The curvature of a limit, or of a user's goal, is a guess, so the design may creep."""

_SMOOTHED = _Pace(30, 0.1, 0.7, 8, True)
"""A steep map to the density lets a long step cut a member, and the tips of branches creep."""

_ROUNDED = _Pace(30, 0.15, 0.8, 8, True, {2: 5e-4, 3: 1e-3})
"""Its edges move less than a cell in a step, and each mesh goes on where they have crept to."""


@dataclass(frozen=True, eq=False)
class _Slope:
    """The gradient, the curvature by node and its couplings, and what material is worth."""

    gradient: np.ndarray
    curvature: np.ndarray
    couplings: np.ndarray
    worth: float


@dataclass(frozen=True, eq=False)
class _Matrices:
    """β̃γS, and the matrix of ∫ h² ∇ρ·∇φ, which measures what varies from cell to cell."""

    laplacian: PETSc.Mat
    roughness: PETSc.Mat


@dataclass(frozen=True, eq=False)
class _Stride:
    """How a step is to be taken: see `_step`."""

    length: float
    move_limit: float
    drift: np.ndarray
    smoothing: float
    widening: float


def iterate(
    objective: Objective, density: np.ndarray, method: Projected, memory: ProjectedMemory
) -> Iterator[Step]:
    """Yield the starting design and each iterate on one mesh, until one is optimal enough."""
    design, formulation, pace = objective.design, objective.formulation, _pace(objective)
    design = _above(design, memory.floor)
    matrices = _Matrices(objective.perimeter.laplacian(), _roughness(design))
    usual = default_tolerance(vertex_count(design.mesh), design.dimension)
    usual = pace.tolerance[design.dimension] if pace.tolerance else usual
    featureless, first, recent = memory.featureless, memory.iteration, memory.recent
    coarser = None if method.tolerance or pace.creeps else memory.coarser
    most, scale = memory.began + method.max_iterations, memory.scale

    def share(iteration: int) -> float:
        return min(iteration / pace.penalty_steps, 1) if featureless else 1

    formulation.set_continuation(share(first))
    density = density if first > memory.began else make_feasible(design, density)
    point = objective.evaluate(density, 1e-6)
    length, previous = memory.length, point.phase if memory.previous is None else memory.previous
    for iteration in count(first):
        settled, smoothing = share(iteration) == 1, _smoothing(iteration, featureless, pace)
        scale = scale if scale and settled else point.scale
        slope, merit = _slope(objective, point, scale), point.merit(scale)
        measure = optimality(design, point.phase, slope.gradient, point.size, point.volume)
        gain = (recent[0] - merit) / len(recent) if len(recent) == pace.patience else inf
        slow = pace.creeps or (coarser is not None and gain < WORTHWHILE * abs(coarser - merit))
        gained = max(gain, 0) / point.size if slow and not method.tolerance else inf
        shown = min(measure, gained)
        converged = settled and shown < (method.tolerance or usual)
        state: dict[str, Any] = {"length": length, "previous": previous, "recent": recent}
        memory = replace(memory, iteration=iteration, featureless=featureless, scale=scale, **state)
        recent = (*recent, merit)[-pace.patience :] if settled else ()
        yield Step(point, shown, converged, memory)
        if (converged and not smoothing) or (settled and iteration >= most) or memory.infeasible:
            return

        # The last step before the limit takes the whole penalty, so J is always the problem's.
        featureless = featureless and iteration + 1 < most
        formulation.set_continuation(share(iteration + 1))
        # With no budget and no line search, momentum would empty the domain.
        drift = pace.momentum * (settled or design.budgeted) * (point.phase - previous)
        accuracy = 1e-2 * min(measure, 1e-2) if settled else 1e-3
        free = featureless and not memory.from_solid
        allowed = design if free else _above(design, formulation.floor())
        for attempt in range(30):
            if attempt == 2 and settled:  # A loose solve underrates J, and may bar every step.
                accuracy = min(accuracy, TIGHT)
                merit = objective.evaluate(point.phase, accuracy).merit(scale)
            stride = _Stride(
                length, pace.move_limit, drift, smoothing, WIDENING * smoothing * featureless
            )
            trial = _step(allowed, matrices, point.phase, slope, stride)
            expected = total(design.comm, slope.gradient * (point.phase - trial))
            if expected > 0 or not settled:
                new = objective.evaluate(trial, accuracy)
                if not settled or new.merit(scale) <= merit - 1e-4 * expected:
                    break
                length /= 2
            drift, smoothing = 0 * drift, smoothing / 2 if attempt < 2 else 0
        else:
            return  # No step lowers J: round-off has the last word.
        if settled and attempt == 0:
            length = min(1.3 * length, LONGEST_STEP)
        point, previous = new, point.phase


def _above(design: DesignSpace, floor: np.ndarray | None) -> DesignSpace:
    if floor is None:
        return design
    return replace(design, bounds=(np.clip(floor, *design.bounds), design.bounds[1]))


def _pace(objective: Objective) -> _Pace:
    problem = objective.formulation.problem
    if problem.smoothing:
        return _ROUNDED if problem.rounded else _SMOOTHED
    if problem.limits:
        return _LIMITED
    return replace(_LIMITED, tolerance=None) if callable(problem.goal) else _PLAIN


def default_tolerance(vertices: int, dimension: int) -> float:
    """Return a tolerance that falls like h², as does what one more refinement can gain."""
    return min(1e-3, 4 / vertices ** (2 / dimension))


def _smoothing(iteration: int, featureless: bool, pace: _Pace) -> float:
    """Return the pull towards smoothness, which fades over the first steps on each mesh.

    It keeps out the checkerboards and hairlines that the mesh cannot resolve, and frees an edge
    from the last mesh's cells. It only shapes the step, which must still lower the true J.
    """
    return max(
        0.96 * (1 - iteration / (1.6 * pace.penalty_steps))
        if featureless
        else 0.6 * (1 - iteration / 4),
        0,
    )


def _slope(objective: Objective, point: Evaluation, scale: float) -> _Slope:
    """Take the responses' own curvature, with a floor where ρ is idle."""
    design, chain, found = objective.design, objective.chain, objective.derivatives(point, scale)
    rho = chain.density.dat.data_ro
    grey, average = rho * (1.001 - rho), point.scale / point.volume
    worth = total(design.comm, grey * abs(found.earning)) / total(design.comm, grey * design.mass)
    worth = min(max(worth, 0.02 * average), average)
    floor = 0.2 * worth * design.mass / np.maximum(point.phase, 0.1)
    couplings = [chain.transpose(row) for row in found.couplings]
    pressure = scale * chain.penalty_gradient()
    return _Slope(
        chain.transpose(found.gradient) + objective.perimeter.gradient() + pressure,
        chain.curvature(found.curvature) + floor + STIFFENING * np.abs(pressure),
        np.reshape(couplings, (len(couplings), len(rho))),
        worth,
    )


def _roughness(design: DesignSpace) -> PETSc.Mat:
    rho, phi = fd.TrialFunction(design.scalars), fd.TestFunction(design.scalars)
    weight = design.thickness * fd.CellVolume(design.mesh) ** (2 / design.dimension)
    return assembled(weight * fd.inner(fd.grad(rho), fd.grad(phi)) * fd.dx)


def _step(
    design: DesignSpace, matrices: _Matrices, rho: np.ndarray, slope: _Slope, stride: _Stride
) -> np.ndarray:
    """Return the feasible design x = ρ + s that about minimizes the model

        g·s + ½ |s − drift|²_M / length + ½ β̃γ |∇s|² + ½ smoothing |x|²_R + ½ widening β̃γ |∇x|²,

    and ½ (v·s)² for each coupling v. M = curvature + 2R, and R is the roughness at what material
    is worth.
    """
    laplacian, roughness, worth = matrices.laplacian, matrices.roughness, slope.worth
    length, smoothing, widening = stride.length, stride.smoothing, stride.widening
    source, image = laplacian.createVecs()

    def times(matrix: PETSc.Mat, values: np.ndarray) -> np.ndarray:
        source.array[:] = values
        matrix.mult(source, image)
        return image.array_r.copy()

    def gradient(x: np.ndarray) -> np.ndarray:
        lag = (x - rho - stride.drift) / length
        rough = times(roughness, worth * (2 * lag + smoothing * x))
        return (
            slope.gradient
            + slope.curvature * lag
            + times(laplacian, x - rho + widening * x)
            + rough
            + design.comm.allreduce(slope.couplings @ (x - rho)) @ slope.couplings
        )

    # Twice the diagonal bounds a Laplacian, so these sweeps of Nesterov's method cannot overshoot.
    nodal, coupled = slope.curvature / length, 2 * (1 + widening) * laplacian.getDiagonal().array_r
    coupled += 2 * worth * (2 / length + smoothing) * roughness.getDiagonal().array_r
    sweeps = 2 + ceil(sqrt(total(design.comm, coupled) / total(design.comm, nodal)) * 2)
    bound = nodal + coupled
    if len(slope.couplings):  # They raise the largest eigenvalue by this factor at most.
        gram = design.comm.allreduce(slope.couplings / bound @ slope.couplings.T)
        factor = 1 + np.linalg.eigvalsh(gram)[-1]
        bound, sweeps = factor * bound, ceil(2 * sweeps * sqrt(factor))
    lower = np.maximum(design.bounds[0], rho - stride.move_limit)
    upper = np.minimum(design.bounds[1], rho + stride.move_limit)
    x = ahead = rho
    for sweep in range(min(sweeps, 400 if len(slope.couplings) else 50)):
        new, _ = project(design, ahead - gradient(ahead) / bound, design.mass / bound, lower, upper)
        x, ahead = new, new + sweep / (sweep + 3) * (new - x)
    return x
