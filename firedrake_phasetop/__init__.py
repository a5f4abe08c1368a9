"""Adaptive phase-field topology optimization for Firedrake.

Names are loaded on first use, so that the command line can answer before Firedrake is imported.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_MODULES = {
    "model.problem": ["Load", "Material", "Problem", "Support"],
    "model.regions": ["Ball", "Box", "Disc", "Point"],
    "settings": ["Flow", "Projected"],
    "errors": ["InputError", "Interrupted", "PhasetopError", "SolveError"],
    "result": ["Result"],
    "api": ["estimate", "export", "load", "optimize", "preview", "reanalyze", "verify"],
    "adapt.marking": ["mark"],
    "adapt.bisection": ["refine"],
    "adapt.carry": ["transfer"],
    "io.domains": ["read_mesh"],
}
__all__ = sorted(name for names in _MODULES.values() for name in names)

if TYPE_CHECKING:  # For editors and type checkers.
    from .adapt.bisection import refine
    from .adapt.carry import transfer
    from .adapt.marking import mark
    from .api import estimate, export, load, optimize, preview, reanalyze, verify
    from .errors import InputError, Interrupted, PhasetopError, SolveError
    from .io.domains import read_mesh
    from .model.problem import Load, Material, Problem, Support
    from .model.regions import Ball, Box, Disc, Point
    from .result import Result
    from .settings import Flow, Projected


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*globals(), *__all__])
