"""Which physics, goal and constraints a problem has."""

from ..mesh.internals import Mesh
from ..physics.base import Analysis
from ..problem.problem import Problem
from ..regions.locating import located
from .buckling_limit import BucklingLimit
from .compliance import Compliance
from .constraint import Constraint
from .displacement import DisplacementLimit
from .flexibility import Flexibility
from .formulation import Formulation
from .frequency import Frequency
from .frequency_limit import FrequencyLimit
from .max_displacement import MaxDisplacementLimit
from .response import Performance
from .stress_limit import StressLimit
from .thermal_compliance import ThermalCompliance
from .written import Written, WrittenLimit

PLAIN = Analysis()

GOALS: dict[str, type[Performance]] = {
    "stiffest": Compliance,
    "coolest": ThermalCompliance,
    "highest-frequency": Frequency,
}
LIMITS: dict[str, type[Constraint]] = {
    "stress": StressLimit,
    "displacement": DisplacementLimit,
    "max_displacement": MaxDisplacementLimit,
    "frequency": FrequencyLimit,
    "buckling": BucklingLimit,
    "response": WrittenLimit,
}


def formulate(
    problem: Problem,
    mesh: Mesh,
    analysis: Analysis = PLAIN,
    layout: bool = False,
) -> Formulation:
    """Put a problem on a mesh. Collective."""
    problem, limits = located(problem), [LIMITS[limit.kind] for limit in problem.limits]
    needed = {GOALS.get(problem.like), *(limit.physics for limit in limits)}
    needed |= {Compliance} if problem.deflects else set()
    kinds = [kind for kind in GOALS.values() if kind in needed]
    models = [kind.discretize(problem, mesh) for kind in kinds]
    made = Formulation(kinds, models, analysis, layout)
    if problem.budgeted:
        made.goal = made.reported = made.performance(GOALS[problem.like])
    else:
        made.goal = made.volume
    if callable(problem.goal):
        made.goal = made.reported = Written(made.performances[0], problem.goal)
    made.guide = made.reported
    if problem.imposed and problem.deflects and not problem.budgeted:
        made.guide = Flexibility(made.performance(Compliance))
    if analysis.degree == 1:
        made.constraints = [
            kind(made.performance(kind.physics), made.performances[0], limit, number, layout)
            for number, (kind, limit) in enumerate(zip(limits, problem.limits), 1)
        ]
    return made
