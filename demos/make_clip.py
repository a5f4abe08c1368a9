"""Write clip.step: the outline of a snap hook, with the room for its arm."""

from netgen.occ import WorkPlane

outline = WorkPlane().MoveTo(0, -6)
for corner in [(28, -6), (36, -2), (42, -2), (42, 0), (38, 4), (36, 4), (36, 2), (0, 2)]:
    outline = outline.LineTo(*corner)
face = outline.Close().Face()
throat = min(face.vertices, key=lambda v: abs(v.p[0] - 36) + abs(v.p[1] - 2))
face.MakeFillet([throat], 0.8).WriteStep("clip.step")
