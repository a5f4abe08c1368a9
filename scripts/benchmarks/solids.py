"""Thirty seeded 3D layouts with the default solver, each past the change to multigrid.

Run it on one rank and on two. It exits 1 unless every run ends with no help from another solver.
"""

import sys

from layouts import random_solid
from mpi4py import MPI
from reporting import header, main, row

from firedrake_phasetop import optimize
from firedrake_phasetop.solvers.options import DIRECT_LIMIT


def solids(out):
    """random layouts to 10,000 vertices"""
    root, sound = MPI.COMM_WORLD.rank == 0, 0
    if root:
        header("Seed", "Full", "J", "Solves", "Multigrid levels", "Iterations a solve", "Outcome")
    for seed in range(30):
        problem = random_solid(seed)
        result = optimize(problem, max_vertices=10_000, out=out / f"solid-{seed}", overwrite=True)
        levels = [level for level in result.levels if 3 * level.vertices > DIRECT_LIMIT[3]]
        iterations = max(level.linear_iterations / level.state_solves for level in levels)
        outcome = " ".join(result.warnings) or ("converged" if result.converged else "unconverged")
        sound += not any("sturdier solver" in text for text in result.warnings)
        if root:
            figures = f"{problem.volume_fraction:.0%}", f"{result.objective:.5g}"
            row(seed, *figures, result.state_solves, len(levels), f"{iterations:.1f}", outcome)
    if sound < 30:
        sys.exit(f"Only {sound} of 30 runs needed no sturdier solver.")


main(__doc__, solids)
