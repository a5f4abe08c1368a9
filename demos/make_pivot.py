"""Write pivot.step: a bolted foot, and the room above it in which a pin is to be held."""

from netgen.occ import Box, Cylinder, Y, Z

part = Box((-60, -30, 0), (60, 30, 8)) + Box((-32, -30, 8), (32, 30, 70))
part = part.UnifySameDomain()


def edges_at(x, z):
    return [e for e in part.edges if abs(abs(e.center.x) - x) + abs(e.center.z - z) < 1e-6]


part = part.MakeFillet(edges_at(32, 8), 5)
part = part.MakeFillet(edges_at(32, 70) + edges_at(60, 4), 10)
for x, y in [(-48, -18), (-48, 18), (48, -18), (48, 18)]:
    part -= Cylinder((x, y, -1), Z, r=4.5, h=10)
(part - Cylinder((12, -31, 52), Y, r=8, h=62)).WriteStep("pivot.step")
