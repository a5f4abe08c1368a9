"""The 2D or 3D cantilever in pyMOTO, with the fastest settings that we found for it.

Usage: python pymoto_cantilever.py CELLS_HIGH DIMENSION FILE.npy [BUILD]

It takes 100 OC steps with PARDISO in 2D, and 50 with multigrid in 3D, with a filter of 1.5 cells.
The file gets the filtered density by cell. With a BUILD such as +y, its overhang filter follows.
MMA then takes the steps, since OC cannot count the printed volume.
"""

import sys

import numpy as np
import pymoto
from pymoto import solvers

n, dimension = int(sys.argv[1]), int(sys.argv[2])
shape = (2 * n, n, n)[:dimension]
domain = pymoto.VoxelDomain(*shape)
nodes = domain.nodes.reshape([count + 1 for count in shape])


def shares(first, last):
    """Return the weight of each node of a row under an even load, which pyMOTO wants large."""
    cells = np.zeros(n)
    cells[round(first * n) : round(last * n)] = 1
    return np.convolve(cells, [0.5, 0.5]) / cells.sum()


force = np.zeros((domain.nnodes, dimension))
if dimension == 2:
    force[nodes[-1], 1] = -10 * shares(0.45, 0.55)
    fraction, steps = 0.5, 100
    solver = solvers.SolverSparsePardiso(symmetric=True, positive_definite=True)
else:
    force[nodes[-1], 2] = -10 * np.outer(shares(0.4, 0.6), shares(0, 0.2))
    fraction, steps = 0.15, 50
    grids = [solvers.GeometricMultigrid(domain, smooth_steps=2)]
    while grids[-1].sub_domain.nely > 5:
        grids.append(solvers.GeometricMultigrid(grids[-1].sub_domain, smooth_steps=2))
        grids[-2].inner_level = grids[-1]
    grids[-1].inner_level = solvers.SolverSparsePardiso(symmetric=True, positive_definite=True)
    solver = solvers.CG(preconditioner=grids[0], tol=1e-2)

clamped = (dimension * nodes[0].reshape(-1, 1) + np.arange(dimension)).ravel()
design = pymoto.Signal("x", state=np.full(domain.nel, fraction))
with pymoto.Network() as network:
    filtered = pymoto.DensityFilter(domain, radius=1.5)(design)
    for build in sys.argv[4:]:
        filtered = pymoto.OverhangFilter(domain, direction=build[::-1])(filtered)
        volume = pymoto.EinSum("i->")(filtered)
        excess = pymoto.Scaling(10, maxval=fraction * domain.nel)(volume)
    stiffness = pymoto.MathExpression("1e-9 + (1 - 1e-9) * inp0^3")(filtered)
    matrix = pymoto.AssembleStiffness(domain, bc=clamped)(stiffness)
    moved = pymoto.LinSolve(symmetric=True, solver=solver)(matrix, force.ravel())
    compliance = pymoto.EinSum("i,i->")(moved, force.ravel())
    responses = [pymoto.Scaling(100)(compliance), excess] if sys.argv[4:] else []
options = {"maxit": steps, "tolx": 0, "tolf": 0, "verbosity": 0}
if responses:
    pymoto.minimize_mma(design, responses, network, **options)
else:
    pymoto.minimize_oc(design, compliance, network, **options)
np.save(sys.argv[3], filtered.state[domain.elements].reshape(shape))
print(float(compliance.state), filtered.state.mean())
