"""A gripper in 3D, of which this is a quarter. Usage: python gripper.py [SIZE [LEVELS]]"""

import sys

from firedrake import And, BoxMesh, SpatialCoordinate, conditional, ds

from firedrake_phasetop import Box, Load, Manufacture, Problem, Spring, Support, optimize


# The jaw is a patch of the right face (2), 2.5 high and 5 deep. It is to close, along y.
def opening(rho, u):
    _, y, z = SpatialCoordinate(u)
    return -conditional(And(abs(y - 13.75) < 1.25, z < 5), u[1], 0) / 12.5 * ds(2)


# A rod pushes on the left. The top and the face z = 0 are planes of symmetry, and the workpiece is
# a spring at the jaw.
size, levels = float(sys.argv[1]) if sys.argv[1:] else 2.5, int(sys.argv[2]) if sys.argv[2:] else 3
rod, jaw = Box((0, 17.5, 0), (0, 20, 5)), Box((40, 12.5, 0), (40, 15, 5))
frame, top = Box((0, 0, 0), (0, 2.5, 10)), Box((0, 20, 0), (30, 20, 10))
problem = Problem(
    BoxMesh(16, 8, 4, 40.0, 20.0, 10.0),
    supports=[Support(frame), Support(top, fix="y"), Support(5, fix="z")],
    springs=[Spring(rod, (0.5, 0, 0)), Spring(jaw, (0, 0.05, 0))],
    loads=[Load(rod, force=(1, 0, 0))],
    volume_fraction=0.25,
    goal=opening,
    void=[Box((30, 17.5, 0), (40, 20, 10))],
    manufacture=Manufacture(min_size=size),
)
result = optimize(problem, levels=levels, out="results/gripper", overwrite=True)
if result.mesh.comm.rank == 0:
    print(f"The jaw closes by {-result.compliance:.3f}.")
