"""The adaptive loop, written out. Usage: python own_loop.py [LEVELS]"""

import sys
from dataclasses import replace

from firedrake import RectangleMesh

from firedrake_phasetop import Load, Point, Problem, Support, estimate, mark, optimize, refine

# Half of a simply supported beam: a symmetry plane on the left, a roller on the right.
problem = Problem(
    RectangleMesh(48, 16, 3.0, 1.0, diagonal="crossed"),
    supports=[Support(1, fix="normal"), Support(Point((3.0, 0.0), size=0.25), fix="y")],
    loads=[Load(Point((0.0, 1.0), size=0.25), force=(0.0, -1.0))],
    volume_fraction=0.4,
)
result = optimize(problem, levels=1)
for _ in range(int(sys.argv[1]) - 1 if sys.argv[1:] else 4):
    mesh = refine(result.mesh, mark(estimate(result).eta2_squared, theta=0.9))
    result = optimize(replace(result.problem, mesh=mesh), levels=1, initial=result.density)
    if mesh.comm.rank == 0:
        print(f"{result.levels[-1].vertices} vertices: objective {result.objective:.4f}")
