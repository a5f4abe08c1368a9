"""A run's bookkeeping: the counts and times that go into its history and its levels."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from time import perf_counter
from typing import Any

import numpy as np

from ..history import Iteration, Level
from ..mesh import meshes
from ..optimizers.objective import Step
from ..responses.estimators import Estimate
from ..responses.formulation import Formulation
from .result import Result


class Ledger:
    """Adds rows to a Result, going on from the totals in the one that it starts with."""

    def __init__(self, result: Result) -> None:
        self._origin = perf_counter() - (result.seconds if result.history else 0)
        self._adapt_seconds = 0.0
        self._totals = _work(result.history[-1]) if result.history else np.zeros(3)
        self._totals[0] += 0 if result.history else result.setup_solves
        self._on_this_mesh = np.zeros(3)

    @contextmanager
    def adapting(self) -> Iterator[None]:
        started = perf_counter()
        yield
        self._adapt_seconds += perf_counter() - started

    def add_iteration(self, result: Result, formulation: Formulation, step: Step) -> Result:
        design, states, point = formulation.design, formulation.states, step.point
        work = np.sum([(0, state.iterations, state.seconds) for state in states], axis=0)
        work[0], baseline = states[0].solves, formulation.goal.baseline
        level, iteration = len(result.levels) + 1, step.memory.iteration
        history = result.history
        again = history and (history[-1].level, history[-1].iteration) == (level, iteration)
        history = history[:-1] if again else history
        if not again or self._on_this_mesh.any():  # A resumed run's first solve is not counted.
            self._totals += work - self._on_this_mesh
        self._on_this_mesh, self._scale = work, point.objective_scale
        target = design.volume_target if design.budgeted else point.volume
        row = Iteration(
            level=level,
            iteration=iteration,
            vertices=meshes.vertex_count(design.mesh),
            objective=baseline + point.objective,
            compliance=baseline + point.reported,
            perimeter_term=point.perimeter,
            volume=point.volume,
            volume_error=point.volume / target - 1,
            optimality=step.optimality,
            penalty=float(formulation.model.law.penalty.values()[0]),
            state_solves=int(self._totals[0]),
            linear_iterations=int(self._totals[1]),
            seconds=perf_counter() - self._origin,
            state_seconds=float(self._totals[2]),
        )
        fields: dict[str, Any] = {
            kind: {name: function.copy(deepcopy=True) for name, function in functions.items()}
            for kind, functions in formulation.fields.items()
        }
        fields |= formulation.figures()
        return replace(
            result,
            **fields,
            density=formulation.density.copy(deepcopy=True),
            phase=formulation.chain.phase.copy(deepcopy=True) if formulation.chain.maps else None,
            volume_target=target,
            converged=bool(step.converged),
            history=(*history, design.comm.bcast(row)),  # The ranks' clocks differ.
            memory=step.memory,
        )

    def add_level(
        self, result: Result, estimate: Estimate, verification: dict[str, float] | None
    ) -> Result:
        mesh, last, before = result.mesh, result.history[-1], result.levels
        solves, iterations, state_seconds = _work(last) - sum(map(_work, before), np.zeros(3))
        level = Level(
            vertices=last.vertices,
            cells=meshes.cell_count(mesh),
            objective=last.objective,
            eta1=estimate.eta1,
            eta2=estimate.eta2,
            converged=result.converged,
            state_solves=int(solves),
            linear_iterations=int(iterations),
            seconds=perf_counter() - self._origin - sum(level.seconds for level in before),
            state_seconds=float(state_seconds),
            adapt_seconds=self._adapt_seconds,
            imbalance=meshes.imbalance(mesh),
            verification=verification,
            scale=self._scale,
        )
        self._adapt_seconds, self._on_this_mesh = 0.0, np.zeros(3)
        return replace(result, estimate=estimate, levels=(*before, mesh.comm.bcast(level)))


def _work(row: Iteration | Level) -> np.ndarray:
    return np.array([row.state_solves, row.linear_iterations, row.state_seconds])
