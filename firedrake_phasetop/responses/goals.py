"""The response of each goal."""

import numpy as np

from ..mesh.internals import Mesh
from ..physics.base import Analysis
from ..problem.problem import Problem
from ..regions.locating import located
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


def response_of(
    problem: Problem, mesh: Mesh, analysis: Analysis = PLAIN, level: np.ndarray | None = None
) -> Response:
    """Put a problem on a mesh, and return its goal's response there. Collective.

    A cut analysis is of the part where `level`, at the vertices and their halo, is positive.
    """
    goals = CUSTOM if callable(problem.goal) else RESPONSES
    kind = Limited if problem.limits else goals[problem.like]
    return kind(kind.discretize(located(problem), mesh, level), analysis)
