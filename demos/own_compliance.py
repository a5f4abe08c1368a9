"""Compliance, written by hand. Usage: python own_compliance.py [MAX_VERTICES]"""

import sys
from dataclasses import replace

from firedrake import RectangleMesh, ds

from firedrake_phasetop import Load, Problem, Support, optimize


# A response is a function of the density and the displacement that gives a UFL functional.
# This one is the work of a unit traction, downward on the right edge.
def work(rho, u):
    return -u[1] * ds(2)


mesh = RectangleMesh(32, 16, 2.0, 1.0, diagonal="crossed")
problem = Problem(mesh, [Support(1)], [Load(2, traction=(0, -1))], volume_fraction=0.4)

# As the goal, it gives the design that "stiffest" does. pyadjoint finds the gradient.
budget = int(sys.argv[1]) if sys.argv[1:] else 10_000
built_in = optimize(problem, max_vertices=budget)
own = optimize(replace(problem, goal=work), max_vertices=budget)
if mesh.comm.rank == 0:
    print(f"J = {own.objective:.4f}, and with the built-in goal {built_in.objective:.4f}")
