"""A reference case for each goal but stiffness. They take the default β and γ."""

from dataclasses import dataclass, replace
from typing import Any

from ..problem.conditions import Heat, Load, Support, Temperature
from ..problem.figures import Box
from ..problem.limits import Limit
from ..problem.material import Material
from ..problem.problem import Problem


@dataclass(frozen=True)
class GoalBenchmark:
    """A problem with no mesh yet, and its first one's box, cell size and any notch."""

    summary: str
    box: Box
    size: float
    statement: Problem
    notch: Box | None = None

    def problem(self, fineness: float = 1.0, comm: Any = None) -> Problem:
        """Return the problem, on a first mesh whose cells are `fineness` times smaller."""
        from . import domains

        return replace(
            self.statement, mesh=domains.box(self.box, self.size / fineness, comm, self.notch)
        )


_SQUARE = Box((0, 0), (1, 1))

GOAL_BENCHMARKS = {
    "heat": GoalBenchmark(
        "evenly heated square, cooled on its left and top sides",
        _SQUARE,
        1 / 32,
        Problem(
            None,
            volume_fraction=0.4,
            goal="coolest",
            material=Material(conductivity=1, void_conductivity=1e-3, penalty=5),
            temperatures=[Temperature("xmin"), Temperature("ymax")],
            heats=[Heat(within=_SQUARE, power=0.01)],
        ),
    ),
    "clamped-beam": GoalBenchmark(
        "8 x 1 beam, clamped at both ends, with the highest first frequency",
        Box((0, 0), (8, 1)),
        1 / 16,
        Problem(
            None,
            [Support("xmin"), Support("xmax")],
            volume_fraction=0.5,
            goal="highest-frequency",
            material=Material(1e7, 0.3, "plane-stress", density=1),
        ),
    ),
    "l-bracket": GoalBenchmark(
        "L-shaped bracket, as light as a limit on its stress allows",
        _SQUARE,
        1 / 40,
        Problem(
            None,
            [Support(Box((0, 1), (0.4, 1)))],
            [Load(Box((1, 0.35), (1, 0.4)), force=(0, -2))],
            goal="lightest",
            material=Material(1, 0.3, "plane-stress"),
            limits=[Limit(stress=100)],
        ),
        Box((0.4, 0.4), (1, 1)),
    ),
}
