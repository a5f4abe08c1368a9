"""Write lug.step: a block with a rounded nose, and a bush for a pin through it."""

from netgen.occ import Box, Cylinder, Glue, X, Y


def rod(radius):
    return Cylinder((80, 0, 25), Y, r=radius, h=30)


bore = rod(8)
bore.faces.name = "bore"
body = (Box((0, 0, 0), (80, 30, 50)) + rod(25)) - rod(13)
body.faces.Min(X).name = "wall"
bush = rod(13) - bore
bush.faces.Min(Y).name = bush.faces.Max(Y).name = "bush ends"
body.solids.name, bush.solids.name = "body", "bush"
Glue([body, bush]).WriteStep("lug.step")
