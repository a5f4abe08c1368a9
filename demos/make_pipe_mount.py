"""Write pipe-mount.step: the room between two walls, with a sleeve for a pipe in its middle."""

from netgen.occ import Box, Cylinder, Glue, X, Y


def rod(radius):
    return Cylinder((0, -15, 22), Y, r=radius, h=30)


bore = rod(10)
bore.faces.name = "bore"
body = Box((-70, -15, 0), (70, 15, 70)) - rod(14)
body.faces.Min(X).name, body.faces.Max(X).name = "left wall", "right wall"
sleeve = rod(14) - bore
body.solids.name, sleeve.solids.name = "body", "sleeve"
Glue([body, sleeve]).WriteStep("pipe-mount.step")
