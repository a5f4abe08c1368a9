"""Quadrilaterals, hexahedra, wedges and pyramids, cut into simplices that conform.

Each quadrilateral is cut from its lowest-numbered vertex, and each solid is a cone from its own
over the faces that lack it. So neighbours agree, whatever their shapes, and no vertex is added.
"""

import numpy as np

CORNERS = {"vertex": 1, "line": 2, "triangle": 3, "quad": 4}
CORNERS |= {"tetra": 4, "pyramid": 5, "wedge": 6, "hexahedron": 8}
DIMENSIONS = dict.fromkeys(CORNERS, 3) | {"vertex": 0, "line": 1, "triangle": 2, "quad": 2}

FACES = {
    "triangle": ["01", "12", "20"],
    "quad": ["01", "12", "23", "30"],
    "tetra": ["012", "031", "132", "230"],
    "pyramid": ["0123", "014", "124", "234", "304"],
    "wedge": ["012", "354", "0341", "1452", "2530"],
    "hexahedron": ["0123", "4765", "0451", "1562", "2673", "3740"],
}
"""The corners round each face, in the order in which Abaqus numbers them."""


def face(shape: str, nodes: np.ndarray, index: int) -> tuple[str, np.ndarray]:
    """Return the shape and the nodes of one face of each element."""
    corners = [int(corner) for corner in FACES[shape][index]]
    return ["line", "triangle", "quad"][len(corners) - 2], nodes[:, corners]


def split(shape: str, nodes: np.ndarray) -> np.ndarray:
    """Return the simplices of elements. Those that a repeated corner flattens are dropped."""
    nodes = nodes[:, : CORNERS[shape]]
    if CORNERS[shape] == DIMENSIONS[shape] + 1:
        return nodes
    lowest, cones = nodes.min(axis=1, keepdims=True), []
    for index in range(len(FACES[shape])):
        kind, ring = face(shape, nodes, index)
        if kind == "quad":
            ring = np.take_along_axis(ring, (ring.argmin(axis=1)[:, None] + range(4)) % 4, axis=1)
        halves = [ring[:, :3], ring[:, [0, 2, 3]]] if kind == "quad" else [ring]
        cones += [np.hstack([lowest, half]) for half in halves]
    simplices = np.stack(cones, axis=1).reshape(-1, DIMENSIONS[shape] + 1)
    return simplices[np.diff(np.sort(simplices), axis=1).all(axis=1)]
