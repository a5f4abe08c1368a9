"""The `cantilever` benchmark in pyMOTO: 200 x 100 cells, a filter of 1.5 cells, 100 OC steps.

Prints the compliance and the linear solver as JSON.
"""

import json

import numpy as np
import pymoto

SCALE = 100  # pyMOTO's OC bisection has an absolute tolerance, and loses volume at the true force.

domain = pymoto.VoxelDomain(200, 100, unitx=0.01, unity=0.01)
clamped = domain.get_nodenumber(0, np.arange(101))
force = np.zeros(2 * domain.nnodes)
shares = np.r_[0.5, np.ones(9), 0.5] / 10
force[2 * domain.get_nodenumber(200, np.arange(45, 56)) + 1] = -0.1 * SCALE * shares

design = pymoto.Signal("x", state=np.full(domain.nel, 0.5))
with pymoto.Network() as network:
    filtered = pymoto.DensityFilter(domain, radius=1.5)(design)
    stiffness = pymoto.MathExpression("1e-9 + (1 - 1e-9) * inp0^3")(filtered)
    matrix = pymoto.AssembleStiffness(domain, bc=np.r_[2 * clamped, 2 * clamped + 1])(stiffness)
    solve = pymoto.LinSolve()
    compliance = pymoto.EinSum("i,i->")(solve(matrix, force), force)
pymoto.minimize_oc(design, compliance, network, maxit=100, tolx=0, tolf=0, verbosity=0)

solver = type(getattr(solve.solver, "solver", solve.solver)).__name__
print(json.dumps({"compliance": float(compliance.state) / SCALE**2, "solver": solver}))
