"""Gmsh's quadratic tetrahedra in a STEP file. The product never uses Gmsh, which is GPL."""

from dataclasses import dataclass

import numpy as np

EDGES = (0, 1), (1, 2), (2, 0), (3, 0), (3, 2), (3, 1)
"""The corners between which Gmsh's six further nodes of a tetrahedron lie."""


@dataclass
class Meshed:
    """The `solids`' volumes, the `kinds` of their faces, and a mesh in Gmsh's order of nodes.

    `facets` have three corners and three further nodes. `straightened` cells were inverted as Gmsh
    first curved them.
    """

    solids: list
    kinds: list
    points: np.ndarray
    cells: np.ndarray
    facets: np.ndarray
    straightened: int

    def surface(self):
        """Return the points and triangles of the boundary, with four for each facet."""
        quarters = self.facets[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]]
        used, numbers = np.unique(quarters, return_inverse=True)
        return self.points[used], numbers.reshape(-1, 3)


def meshed(path, size, foci=None):
    """Return a mesh whose Jacobians are positive throughout, or raise an error.

    `foci` has a row for each place from which the cells grow: the place, the size there, and the
    rate of growth.
    """
    import gmsh

    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.option.setNumber("Mesh.MeshSizeMax", size)
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        gmsh.option.setNumber("Mesh.ElementOrder", 2)
        gmsh.open(str(path))
        model, mesh = gmsh.model, gmsh.model.mesh
        solids = [tag for _, tag in model.getEntities(3)]
        if foci is not None:

            def graded(dimension, tag, x, y, z, most):
                gaps = np.linalg.norm(foci[:, :3] - (x, y, z), axis=1)
                return min(most, np.min(foci[:, 3] + foci[:, 4] * gaps))

            mesh.setSizeCallback(graded)
        mesh.generate(3)
        if not solids or not all(len(mesh.getElementsByType(11, tag)[0]) for tag in solids):
            raise RuntimeError("Gmsh made no cells")
        tags, x, _ = mesh.getNodes()
        points = np.zeros((int(tags.max()), 3))
        points[tags - 1] = x.reshape(-1, 3)
        numbers, cells = mesh.getElementsByType(11)
        cells = cells.reshape(-1, 10).astype(int) - 1
        return Meshed(
            [model.occ.getMass(3, tag) for tag in solids],
            [model.getType(*face) for face in model.getEntities(2)],
            points,
            cells,
            mesh.getElementsByType(9)[1].reshape(-1, 6).astype(int) - 1,
            _straighten(mesh, numbers, points, cells),
        )
    finally:
        gmsh.finalize()


def _straighten(mesh, numbers, points, cells):
    """Straighten the edges of inverted cells, and count those. Gmsh's optimizer takes minutes."""
    done, suspects = np.zeros(len(cells), bool), np.arange(len(cells))
    while len(bad := suspects[mesh.getElementQualities(numbers[suspects], "minDetJac") <= 0]):
        if done[bad].any():
            raise RuntimeError("Gmsh made a cell with no volume")
        done[bad], moved = True, cells[bad, 4:]
        points[moved] = points[cells[bad][:, EDGES]].mean(axis=2)
        for node in np.unique(moved):
            mesh.setNode(node + 1, points[node], [])
        suspects = np.flatnonzero(np.isin(cells, moved).any(axis=1))
    return int(done.sum())
