"""Sigmund's force inverter. Usage: python inverter.py [MAX_VERTICES]"""

import sys

from firedrake import RectangleMesh, SpatialCoordinate, assemble, conditional, ds

from firedrake_phasetop import (
    Box,
    Load,
    Manufacture,
    Material,
    Problem,
    Spring,
    Support,
    export,
    optimize,
)


# The ports are the top unit of the left edge (1) and of the right edge (2).
def travel(u, edge):
    return conditional(SpatialCoordinate(u)[1] > 19, u[0], 0) * ds(edge)


# The input is pushed to the right, and the output is to go as far to the left as it can.
def output(rho, u):
    return travel(u, 2)


# This is the lower half, with a plane of symmetry on top. A size rules out hinges that are points.
ports = Box((0, 19), (0, 20)), Box((40, 19), (40, 20))
problem = Problem(
    RectangleMesh(40, 20, 40.0, 20.0, diagonal="crossed"),
    supports=[Support(Box((0, 0), (0, 1))), Support(4, fix="y")],
    springs=[Spring(port, (0.1, 0)) for port in ports],
    loads=[Load(ports[0], force=(1, 0))],
    volume_fraction=0.3,
    goal=output,
    material=Material(1, 0.3, "plane-stress"),
    manufacture=Manufacture(min_size=1),
)
budget = int(sys.argv[1]) if sys.argv[1:] else None
result = optimize(problem, max_vertices=budget, out="results/inverter", overwrite=True)
export(result, "results/inverter/part.dxf")

pushed = assemble(travel(result.displacement, 1))
if result.mesh.comm.rank == 0:
    print(f"The output moves by {result.compliance:.3f}, and the input by {pushed:.3f}.")
