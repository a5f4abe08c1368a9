"""Adaptive phase-field topology optimization for Firedrake.

Names are loaded on first use, so that the command line can answer before Firedrake is imported.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_MODULES = {
    "problem.problem": ["Problem"],
    "problem.manufacture": ["Manufacture"],
    "problem.material": ["Material"],
    "problem.conditions": [
        "Acceleration",
        "Heat",
        "Load",
        "Mass",
        "Spring",
        "Support",
        "Temperature",
        "TemperatureChange",
    ],
    "problem.limits": ["Limit"],
    "problem.figures": ["Ball", "Box", "Cylinder", "Disc"],
    "problem.regions": ["FaceAt", "Near", "Point"],
    "problem.settings": ["Flow", "Projected"],
    "errors": ["InputError", "Interrupted", "PhasetopError", "SolveError"],
    "loop.result": ["Result"],
    "api": [
        "analyze",
        "estimate",
        "export",
        "load",
        "optimize",
        "preview",
        "read_case",
        "reanalyze",
        "verify",
    ],
    "adapt.marking": ["mark"],
    "refinement.bisection": ["refine"],
    "refinement.carry": ["transfer"],
    "reading.domains": ["read_mesh"],
}
__all__ = sorted(name for names in _MODULES.values() for name in names)

if TYPE_CHECKING:  # For editors and type checkers.
    from .adapt.marking import mark
    from .api import (
        analyze,
        estimate,
        export,
        load,
        optimize,
        preview,
        read_case,
        reanalyze,
        verify,
    )
    from .errors import InputError, Interrupted, PhasetopError, SolveError
    from .loop.result import Result
    from .problem.conditions import (
        Acceleration,
        Heat,
        Load,
        Mass,
        Spring,
        Support,
        Temperature,
        TemperatureChange,
    )
    from .problem.figures import Ball, Box, Cylinder, Disc
    from .problem.limits import Limit
    from .problem.manufacture import Manufacture
    from .problem.material import Material
    from .problem.problem import Problem
    from .problem.regions import FaceAt, Near, Point
    from .problem.settings import Flow, Projected
    from .reading.domains import read_mesh
    from .refinement.bisection import refine
    from .refinement.carry import transfer


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*globals(), *__all__])
