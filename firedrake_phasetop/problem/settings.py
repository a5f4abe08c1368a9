"""How a problem is solved: the optimizer, the marker, and when to stop. Needs no Firedrake."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from .values import choice, count, number, plain, store

MAX_LEVELS = 40
MAX_VERTICES = 20_000_000  # Beyond it, a 3D matrix on a few ranks outgrows 32-bit indices.


@dataclass(frozen=True)
class Projected:
    """The default optimizer: a scaled, projected gradient method that needs no tuning.

    Parameters
    ----------
    tolerance
        A mesh is done when the optimality measure is below it. The default is 1e-3, and less
        on fine meshes; what the last steps have gained may then stand in for the measure.
    max_iterations
        The most iterations on one mesh.
    """

    tolerance: float | None = None
    max_iterations: int = 300

    def __post_init__(self) -> None:
        store(self, max_iterations=count("max_iterations", self.max_iterations))
        if self.tolerance is not None:
            store(self, tolerance=number("tolerance", self.tolerance, 0))


@dataclass(frozen=True)
class Flow:
    """The published optimizer. The defaults are the cantilever's, and depend on its units.

    Parameters
    ----------
    iterations, steps
        N state solves on each mesh, and M steps of the flow after each.
    time_step
        τ.
    multiplier, augmentation, decay
        ℓ₀, α₀ and ξ. After each iteration ℓ ← ℓ + αG and α ← α/ξ.
    move_limit
        How far ρ may move from where the state was last solved.
    """

    iterations: int = 20
    steps: int = 3
    time_step: float = 3.5e-2
    multiplier: float = 0.8
    augmentation: float = 0.8
    decay: float = 0.99
    move_limit: float = 0.1

    def __post_init__(self) -> None:
        store(self, multiplier=number("multiplier", self.multiplier))
        for name in ("iterations", "steps"):
            store(self, **{name: count(name, getattr(self, name))})
        for name in ("time_step", "augmentation", "decay", "move_limit"):
            store(self, **{name: number(name, getattr(self, name), 0)})


Method = Projected | Flow


def method_named(method: Method | str) -> Method:
    if isinstance(method, Method):
        return method
    return Flow() if choice("method", method, ["projected", "flow"]) == "flow" else Projected()


def _plain_options(options: Mapping[str, Any]) -> dict[str, Any]:
    pairs = dict(options).items()
    return {k: _plain_options(v) if isinstance(v, Mapping) else plain(v) for k, v in pairs}


@dataclass(frozen=True)
class Settings:
    """The options of `optimize`, checked."""

    method: Method = Projected()
    refine: str = "adaptive"
    marker: str | None = None
    theta: Any = 0.95
    levels: int | None = None
    max_vertices: int | None = None
    tolerance: float | None = None
    verify: bool = False
    solver_parameters: Mapping[str, Any] | None = None
    options_prefix: str | None = None

    def __post_init__(self) -> None:
        method = method_named(self.method)
        marker = self.marker or ("residual" if isinstance(method, Flow) else "balanced")
        given = plain(self.theta)
        pair = given if isinstance(given, list | tuple) else (given,) * 2
        theta = tuple(number("theta", share, 0) for share in pair)
        if len(theta) != 2 or max(theta) > 1:
            raise InputError(f"theta must be one or two shares up to 1, not {self.theta!r}.")
        store(
            self,
            method=method,
            refine=choice("refine", self.refine, ["adaptive", "uniform"]),
            marker=choice("marker", marker, ["balanced", "residual"]),
            theta=theta,
            verify=bool(self.verify),
            solver_parameters=self.solver_parameters and _plain_options(self.solver_parameters),
        )
        for name, limit in [("levels", MAX_LEVELS), ("max_vertices", MAX_VERTICES)]:
            if (value := getattr(self, name)) is not None:
                store(self, **{name: count(name, value)})
                if value > limit:
                    raise InputError(f"{name} is {value:,}. Lower it: the limit is {limit:,}.")
        if self.tolerance is not None:
            store(self, tolerance=number("tolerance", self.tolerance, 0))

    @property
    def method_name(self) -> str:
        return type(self.method).__name__.lower()

    @property
    def unlimited(self) -> bool:
        """Whether the user has left it open when to stop."""
        return self.levels is None and self.max_vertices is None and self.tolerance is None
