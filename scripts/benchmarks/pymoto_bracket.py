"""The lightest L-bracket in pyMOTO, with the best settings that we found for it.

Usage: python pymoto_bracket.py FRACTION FILE.npy

It lowers the p-norm of the stresses at a given volume, each relaxed by the root of its density (Le,
Norato, Bruns, Ha and Tortorelli, 2010). With the norm as a constraint, MMA stalled at the corner.
That may have a fillet, which ours may not, or its cut design would keep the sharp one. The file
gets the filtered density by cell.
"""

import sys

import numpy as np
import pymoto
from pymoto import solvers

n, RADIUS, FILLET, POWER, STEPS = 120, 0.04, 0.05, 10, 75
SHARPNESS = 2.0, 5.0, 10.0, 10.0  # Each for so many STEPS.

arm, domain = round(0.4 * n), pymoto.VoxelDomain(n, n)
nodes, cells = domain.nodes.reshape(n + 1, n + 1), domain.elements.reshape(n, n)
x, y = 0.4 + FILLET - (np.indices((n, n)) + 0.5) / n
inside = np.zeros(domain.nel)
inside[cells] = np.hypot(np.maximum(x, 0), np.maximum(y, 0)) > FILLET
held = np.setdiff1d(nodes, domain.conn[inside > 0])
held = np.concatenate([held, nodes[: arm + 1, -1]])

force, loaded = np.zeros((domain.nnodes, 2)), round(0.05 * n)
force[nodes[-1, arm - loaded : arm + 1], 1] = np.convolve(np.ones(loaded), [-0.25, -0.25])

formula = pymoto.MathExpression
design = pymoto.Signal("x", state=np.full(domain.nel, 0.45))
sharpness = pymoto.Signal(state=SHARPNESS[0])
near = pymoto.DensityFilter(domain, radius=RADIUS * n)(pymoto.Signal(state=inside)).state + 1e-12
with pymoto.Network() as network:
    masked = formula("inp0 * inp1")(design, inside)
    filtered = pymoto.DensityFilter(domain, radius=RADIUS * n)(masked)
    step = "(1 + tanh(inp3 * (inp0 / inp2 - 0.5)) / tanh(inp3 / 2)) / 2"
    density = formula(f"1e-6 + inp1 * {step}")(filtered, inside, near, sharpness)
    stiffness = formula("1e-9 + inp0^3")(density)
    fixed = (2 * held[:, None] + np.arange(2)).ravel()
    matrix = pymoto.AssembleStiffness(domain, bc=fixed, plane="stress")(stiffness)
    solver = solvers.SolverSparsePardiso(symmetric=True, positive_definite=True)
    moved = pymoto.LinSolve(symmetric=True, solver=solver)(matrix, force.ravel())
    stress = pymoto.Stress(domain, plane="stress")(moved)
    mises = np.array([[1, -0.5, 0], [-0.5, 1, 0], [0, 0, 3 / 4]])  # Its shear stress is doubled.
    squares = pymoto.EinSum("ie,ij,je->e")(stress, mises, stress)
    relaxed = formula("sqrt(inp0 * inp1 + 1e-12)")(density, squares)
    peak = pymoto.PNorm(POWER)(relaxed)
    volume = pymoto.EinSum("i->")(density)
    budget = float(sys.argv[1]) * 0.64 * n**2
    responses = [pymoto.Scaling(10)(peak), pymoto.Scaling(1, maxval=budget)(volume)]
options = {"maxit": STEPS, "move": 0.05, "tolx": 0, "tolf": 0, "verbosity": 0}
for sharpness.state in SHARPNESS:
    pymoto.minimize_mma(design, responses, network, epsimin=1e-7, **options)
np.save(sys.argv[2], (filtered.state / near)[cells])
