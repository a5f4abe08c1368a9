"""Write camera-bracket.step: the room between a wall and an upright bush for a camera's post."""

from netgen.occ import Box, Cylinder, Glue, X, Z


def rod(radius, height):
    return Cylinder((80, 0, -height / 2), Z, r=radius, h=height)


bore = rod(8, 24)
bore.faces.name = "bore"
body = Box((0, -30, -25), (100, 30, 25))
body = body.MakeFillet([e for e in body.edges if e.center.x > 99 and abs(e.center.y) > 29], 25)
body = body - rod(12, 24) - rod(8, 60)
body.faces.Min(X).name = "wall"
bush = rod(12, 24) - bore
body.solids.name, bush.solids.name = "body", "bush"
Glue([body, bush]).WriteStep("camera-bracket.step")
