"""Make the meshes in this folder. Needs the gmsh package, which the tests do not."""

from pathlib import Path

import gmsh


def square():
    """Two unit squares side by side at z = 3, a stray line, and groups that overlap."""
    geo = gmsh.model.geo
    for x, y in (0, 0), (1, 0), (2, 0), (2, 1), (1, 1), (0, 1), (5, 5):
        geo.addPoint(x, y, 3, 1)
    for a, b in (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 1), (2, 5), (4, 7):
        geo.addLine(a, b)
    for loop in [1, 7, 5, 6], [2, 3, 4, -7]:
        geo.addPlaneSurface([geo.addCurveLoop(loop)])
    geo.synchronize()
    group = gmsh.model.addPhysicalGroup
    group(0, [7], 1, "point")
    group(1, [6], 1, "côté gauche")
    group(1, [-6, 3, 8], 2, "all")
    group(1, [7], 7)
    group(1, [8], 8, "stray")
    group(2, [1], 1, "left")
    group(2, [1, 2], 2, "all")


def cube():
    """A unit cube with a group of each dimension."""
    gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
    gmsh.model.occ.synchronize()
    gmsh.model.design.mesh.setSize(gmsh.model.getEntities(0), 2)
    for dimension, name in enumerate(["corner", "edge", "wall", "body"]):
        gmsh.model.addPhysicalGroup(dimension, [1], 1, name)


def save(name, build, dimension, drop=(), **options):
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    build()
    for group_dimension in drop:
        gmsh.model.removePhysicalGroups(gmsh.model.getPhysicalGroups(group_dimension))
    for key, value in options.items():
        gmsh.option.setNumber(f"Mesh.{key}", value)
    gmsh.model.design.mesh.generate(dimension)
    gmsh.write(str(Path(__file__).with_name(f"{name}.msh")))
    gmsh.finalize()


if __name__ == "__main__":
    for version in 2.2, 4.1:
        for binary, form in enumerate(["text", "binary"]):
            save(f"square-{version}-{form}", square, 2, MshFileVersion=version, Binary=binary)
        save(f"cube-{version}", cube, 3, MshFileVersion=version, ElementOrder=2)
        save(f"no-groups-{version}", square, 2, drop=[0, 1, 2], MshFileVersion=version)
    save("square-cubic", square, 2, ElementOrder=3)
    save("save-all", square, 2, drop=[2], SaveAll=1)
    save("boundary-only", square, 2, drop=[2])
    save("quadrilaterals", square, 2, RecombineAll=1)
