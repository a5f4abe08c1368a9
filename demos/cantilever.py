"""A cantilever, from Python. Usage: python cantilever.py [MAX_VERTICES]"""

import sys

from firedrake import RectangleMesh

from firedrake_phasetop import Box, Load, Problem, Support, export, optimize, reanalyze

problem = Problem(
    RectangleMesh(40, 20, 2.0, 1.0, diagonal="crossed"),
    supports=[Support(1)],  # RectangleMesh numbers its left edge 1
    loads=[Load(Box((2.0, 0.45), (2.0, 0.55)), force=(0.0, -1.0))],
    volume_fraction=0.5,
)
budget = int(sys.argv[1]) if sys.argv[1:] else 10_000
result = optimize(problem, max_vertices=budget, out="results/cantilever-demo", overwrite=True)
export(result, "results/cantilever-demo/shape.svg")

built = reanalyze(result, cut=True)
if result.mesh.comm.rank == 0:
    print(f"compliance {result.compliance:.4f}, and as built {built.compliance:.4f}")
