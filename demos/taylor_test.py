"""Check the gradient on a problem with every kind of term. Usage: python taylor_test.py [CELLS]"""

import sys

from firedrake import RectangleMesh

from firedrake_phasetop import Box, Disc, Load, Material, Problem, Support, verify

cells = int(sys.argv[1]) if sys.argv[1:] else 20
problem = Problem(
    RectangleMesh(2 * cells, cells, 200.0, 100.0, diagonal="crossed"),
    supports=[Support(1), Support(Box((175, 0), (200, 0)), fix="y")],
    loads=[
        Load(Box((75, 100), (125, 100)), pressure=2.0, case="press"),
        Load(Box((200, 25), (200, 75)), force=(500.0, 0.0), case="pull"),
    ],
    volume_fraction=0.4,
    material=Material(young=210e3, poisson=0.3, model="plane-stress", thickness=5.0),
    self_weight=(0.0, -0.01),
    solid=[Box((75, 87.5), (125, 100))],
    void=[Disc((50, 50), 15)],
    weights={"pull": 2.0},
)
report = verify(problem, plot="taylor.png")
if problem.mesh.comm.rank == 0:
    print(report)
sys.exit(not report.passed)
