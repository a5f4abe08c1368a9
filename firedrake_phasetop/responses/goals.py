"""The response of each goal."""

from ..mesh.internals import Mesh
from ..mesh.locating import located
from ..physics.base import Analysis
from ..problem.problem import Problem
from .compliance import Compliance
from .custom import CustomElastic, CustomThermal
from .frequency import Frequency
from .limits.limited import Limited
from .response import PLAIN, Response
from .thermal_compliance import ThermalCompliance

RESPONSES: dict[str, type[Response]] = {
    "stiffest": Compliance,
    "coolest": ThermalCompliance,
    "highest-frequency": Frequency,
}
CUSTOM: dict[str, type[Response]] = {"stiffest": CustomElastic, "coolest": CustomThermal}


def response_of(problem: Problem, mesh: Mesh, analysis: Analysis = PLAIN) -> Response:
    """Put a problem on a mesh, and return its goal's response there. Collective."""
    goals = CUSTOM if callable(problem.goal) else RESPONSES
    kind = Limited if problem.limits else goals[problem.like]
    return kind(kind.discretize(located(problem), mesh), analysis)
