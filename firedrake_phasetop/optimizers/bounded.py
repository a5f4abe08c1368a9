"""The optimizer for rules and limits: one solve a step, with a move limit at each vertex.

A vertex moves by its limit times the Lagrangian's gradient over the sum of that gradient's
absolute parts. The limit shrinks where the steps change sign. Each step chooses the multipliers of
the budget and the global limits so that their linear models hold. Local limits learn their own.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

import numpy as np

from ..parallel import total
from ..problem.settings import Projected
from .memory import BoundedMemory
from .objective import Evaluation, Objective, Step

SHORTEST = 0.002
"""The least move limit."""

FLOOR = 0.03
"""The share of a typical gradient below which a vertex is idle."""

RELUCTANCE = 0.1
"""While peaks are mended, material goes at this share of the pace, or notches would open."""

PATIENCE = 8


@dataclass(frozen=True)
class _Schedule:
    """A round is done when its last steps have changed J by less than `settled` on average.

    `lengths` are the least and the most steps in the first round of all, on a later mesh, and in
    a further round on the last, unless the user gives a tolerance or `max_iterations`.
    `longest` is the greatest move limit, and `gain` that of a small
    step.
    """

    penalty_steps: int
    settled: float
    longest: float
    gain: float
    lengths: dict[str, tuple[int, int]]


_GLOBAL = _Schedule(30, 6e-4, 0.2, 2, {"first": (40, 55), "later": (8, 20), "again": (8, 20)})
_LOCAL = _Schedule(50, 3e-4, 0.1, 1, {"first": (90, 140), "later": (45, 70), "again": (15, 20)})
"""Multipliers that are learnt need time."""


def iterate(
    objective: Objective, phase: np.ndarray, method: Projected, memory: BoundedMemory
) -> Iterator[Step]:
    """Yield the starting design and each iterate of one round."""
    design, response = objective.design, objective.response
    pace = _LOCAL if any(gauge.local for gauge in response.gauges) else _GLOBAL
    kind = "again" if memory.rounds else "first" if memory.featureless else "later"
    least, most = pace.lengths[kind]
    most = most if method == Projected() else method.max_iterations  # The user's settings rule.
    least, most = memory.began + min(least, most), memory.began + most
    longest = pace.longest / (1 + 2 * memory.rounds)
    moves = np.full(len(phase), longest if kind == "first" else longest / 2)
    moves = moves if memory.moves is None else memory.moves
    previous, recent = 0 * moves if memory.previous is None else memory.previous, memory.recent
    phase, window = np.clip(phase, *design.bounds), 1 if memory.window is None else memory.window
    for iteration in count(memory.iteration):
        ramp = min(pace.penalty_steps, most) if memory.featureless and not memory.hopeless else 0
        objective.set_penalty(min(iteration / ramp, 1) if ramp else 1)
        point = objective.evaluate(phase, 1e-6)
        memory = replace(memory, iteration=iteration, moves=moves, previous=previous, recent=recent)
        recent = (*recent, point.objective)[-PATIENCE:]
        change = np.ptp(recent) / point.size / len(recent)
        tolerance = method.tolerance or pace.settled
        converged = len(recent) == PATIENCE and change < tolerance
        yield Step(point, float(change), converged, memory)
        new, weights, excess = _step(objective, point, moves * window, pace.gain)
        response.learn(weights)
        settled = iteration >= least and converged and excess < 0.01
        if settled or iteration >= most or memory.hopeless:
            return
        if memory.window is not None:
            new = np.maximum(new, phase + RELUCTANCE * (new - phase))
        turning = (new - phase) * previous < -1e-12
        moves = np.clip(moves * np.where(turning, 0.7, 1.1), SHORTEST, longest)
        phase, previous = new, new - phase


def _step(
    objective: Objective, point: Evaluation, moves: np.ndarray, gain: float
) -> tuple[np.ndarray, dict[Any, float], float]:
    """Return the next design, each term's weight, and by how much a global limit is missed now."""
    design, response, comm = objective.design, objective.response, objective.design.comm
    shaping: Any = objective.shaping
    volume, surplus, price = shaping.volume()
    weights: dict[Any, float] = dict.fromkeys(response.costs, 1.0)
    parts = []
    for term in response.costs:
        term.value()
        parts.append(shaping.pull_back_freely(term.gradient()))
    if design.budgeted:  # Everything is in units of volume.
        weights["goal"] = volume / point.scale
        parts.append(weights["goal"] * shaping.pull_back_freely(response.goal_gradient()))
    gauges = [gauge for gauge in response.gauges if not gauge.local]
    ratios = np.array([max(gauge.value(), 1e-12) for gauge in gauges])
    rows = [volume / r * shaping.pull_back_freely(g.gradient()) for g, r in zip(gauges, ratios)]
    excesses = [*volume * np.log(ratios)]
    if design.budgeted:
        rows, excesses = [*rows, price], [*excesses, surplus]
    else:
        parts.append(price)
    typical = total(comm, price**2 / design.mass) / (total(comm, np.abs(price)) or 1)
    gradient, size = sum(parts), sum(map(np.abs, parts)) + FLOOR * typical * design.mass + 1e-300

    def stepped(slope: np.ndarray, scale: np.ndarray) -> np.ndarray:
        return np.clip(point.phase - moves * np.tanh(gain * slope / scale), *design.bounds)

    multipliers, least = np.zeros(len(rows)), size
    for i in [*range(len(rows))] * (1 if len(rows) == 1 else 4):
        row, low, high = rows[i], -12.0, 14.0
        slope, scale = gradient - multipliers[i] * row, size - multipliers[i] * np.abs(row)
        scale = np.maximum(scale, least)  # Round-off may have taken all of it.
        for _ in range(17):  # Bisect its logarithm.
            multipliers[i] = np.exp(middle := (low + high) / 2)
            gradient, size = slope + multipliers[i] * row, scale + multipliers[i] * np.abs(row)
            change = total(comm, row @ (stepped(gradient, size) - point.phase))
            low, high = (middle, high) if excesses[i] + change > 0 else (low, middle)
    weights |= dict(zip(gauges, multipliers[: len(gauges)] * volume / ratios))
    return stepped(gradient, size), weights, float(ratios.max(initial=1) - 1)
