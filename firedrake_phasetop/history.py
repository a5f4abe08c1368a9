"""The rows of a run's record: one for each iteration, and one for each mesh."""

from dataclasses import dataclass
from typing import Any

Record = dict[str, Any]
"""An object of a JSON file, such as the summary."""


@dataclass(frozen=True)
class Iteration:
    """A row of the history. `level` counts meshes from 1, and `iteration` steps on one from 0.

    `penalty` is the p or q at which the objective was taken. The counts and times are totals
    since the start of the run; `state_seconds` went into assembling and solving the state.
    """

    level: int
    iteration: int
    vertices: int
    objective: float
    compliance: float
    perimeter_term: float
    volume: float
    volume_error: float
    optimality: float
    penalty: float
    state_solves: int
    linear_iterations: int
    seconds: float
    state_seconds: float


@dataclass(frozen=True)
class Level:
    """A finished mesh. Counts and times are its own.

    `adapt_seconds` went into making the mesh and estimating on it. `imbalance` is the largest
    rank's cell count over the mean. `verification` is the gradient check, if one was asked for.
    `scale` is the size against which changes of the objective count, whatever its sign and zero.
    """

    vertices: int
    cells: int
    objective: float
    eta1: float
    eta2: float
    converged: bool
    state_solves: int
    linear_iterations: int
    seconds: float
    state_seconds: float
    adapt_seconds: float
    imbalance: float
    verification: dict[str, float] | None = None
    scale: float = 1.0
