"""The six benchmarks of Jin, Li, Xu and Zhu, with their published parameters.

The table needs no Firedrake; `Benchmark.problem` builds the mesh.
"""

from dataclasses import dataclass, replace
from typing import Any

from ..problem.conditions import Load, Support
from ..problem.figures import Box
from ..problem.material import Material
from ..problem.problem import Problem
from ..problem.settings import Flow

FORCE = 0.1


@dataclass(frozen=True)
class Benchmark:
    """A benchmark's definition. `domain` names a function of `benchmarks.domains`."""

    summary: str
    domain: str
    volume_fraction: float
    supports: tuple[Support, ...]
    patches: tuple[Box, ...]
    beta: float
    gamma: float
    flow: Flow
    initial: float | None = None
    min_density: float = 1e-4

    def problem(self, fineness: float = 1.0, comm: Any = None) -> Problem:
        """Return the problem, on a first mesh whose cells are `fineness` times smaller."""
        from mpi4py import MPI

        from . import domains

        return Problem(
            getattr(domains, self.domain)(fineness, comm or MPI.COMM_WORLD),
            self.supports,
            [Load(patch, force=(0, -FORCE / len(self.patches))) for patch in self.patches],
            self.volume_fraction,
            material=Material(min_density=self.min_density),
            beta=self.beta,
            gamma=self.gamma,
        )

    @property
    def uniform_flow(self) -> Flow:
        """The optimizer of the paper's uniform runs: 1.5 N iterations on each of four meshes."""
        return replace(self.flow, iterations=round(1.5 * self.flow.iterations))


_PADS = Box((-1, -0.5), (-0.95, -0.5)), Box((0.95, -0.5), (1, -0.5))
_MIDSPAN = (Box((-0.05, -0.5), (0.05, -0.5)),)

BENCHMARKS = {
    "cantilever": Benchmark(
        "2 x 1 beam, clamped on the left and loaded at the middle of its right end",
        "beam",
        0.5,
        (Support(Box((-1, -0.5), (-1, 0.5))),),
        (Box((1, -0.05), (1, 0.05)),),
        beta=1e-5,
        gamma=1e-2,
        flow=Flow(20, 3, 3.5e-2, 0.8, 0.8, 0.99),
    ),
    "mbb": Benchmark(
        "2 x 1 beam on two rollers, loaded at midspan from below",
        "beam",
        0.4,
        tuple(Support(pad, fix="y") for pad in _PADS),
        _MIDSPAN,
        beta=1e-5,
        gamma=1e-2,
        flow=Flow(30, 10, 4.5e-2, 0.4, 0.2, 0.99),
    ),
    "bridge": Benchmark(
        "2 x 1 beam on two clamped pads, loaded at midspan from below",
        "beam",
        0.2,
        tuple(Support(pad) for pad in _PADS),
        _MIDSPAN,
        beta=5e-5,
        gamma=1e-2,
        flow=Flow(50, 5, 4e-2, 0.8, 0.2, 0.99),
    ),
    "square-hole": Benchmark(
        "5 x 3 plate, clamped round a square hole and loaded at its far end",
        "plate_with_hole",
        2.2 / 14,
        (Support(Box((-2, -0.5), (-1, 0.5))),),
        (Box((2.5, -0.05), (2.5, 0.05)),),
        beta=5e-4,
        gamma=1e-3,
        flow=Flow(50, 5, 6.5e-3, 1.5, 0.65, 0.95),
        initial=0.3,
        min_density=1e-3,
    ),
    "tee": Benchmark(
        "T on two clamped feet, loaded under both ends of its bar",
        "tee",
        0.2,
        (Support(Box((-0.5, 0), (-0.45, 0))), Support(Box((0.45, 0), (0.5, 0)))),
        (Box((-1, 2), (-0.95, 2)), Box((0.95, 2), (1, 2))),
        beta=5e-5,
        gamma=1e-2,
        flow=Flow(50, 5, 3e-2, 0.8, 0.03, 0.95),
        initial=0.4,
    ),
    "curved": Benchmark(
        "S-shaped cantilever on a Netgen geometry, loaded at its lower tip",
        "s_curve",
        0.4,
        (Support(Box((0, 0), (0, 1))),),
        (Box((2, -0.5), (2, -0.4)),),
        beta=5e-5,
        gamma=2e-3,
        flow=Flow(50, 5, 2.5e-2, 0.8, 0.1, 0.99),
        initial=0.6,
    ),
}
