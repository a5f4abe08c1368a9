"""A closed STL surface as geometry. Its faces are what sharp edges part."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from netgen.stl import STLGeometry

from ...errors import InputError, counted, written
from ...mesh.arrays import first_listings, sides_of

_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("unused", "<u2")])


def read_surface(content: bytes) -> np.ndarray:
    """Return the corners of the triangles, which face outwards."""
    binary = len(content) == 84 + 50 * int.from_bytes(content[80:84], "little")
    try:
        if not binary and b"endsolid" not in content[-300:].lower():
            raise ValueError("it has no end")
        if binary:
            points = np.frombuffer(content, _TRIANGLE, offset=84)["corners"].reshape(-1, 3)
        else:  # meshio's reader fails on a blank line.
            points = np.array(re.findall(rb"(?i)vertex\s+(\S+)\s+(\S+)\s+(\S+)", content))
        points, triangles = points.astype(float), np.arange(len(points)).reshape(-1, 3)
        if not (np.abs(points) < 1e30).all():
            raise ValueError("a coordinate is not finite")
        # Programs round the same corner in different ways.
        grid = np.rint(points / (1e-7 * np.ptp(points, axis=0).max())).astype(np.int64)
        _, kept, merged = np.unique(grid, axis=0, return_index=True, return_inverse=True)
    except ValueError as error:
        raise InputError(
            f"the STL file is damaged or cut short ({error}). Export it again."
        ) from None
    points, triangles = points[kept], merged[triangles]
    triangles = triangles[np.diff(np.sort(triangles), axis=1).all(axis=1)]
    edges = sides_of(triangles)
    first = first_listings(edges)
    if len(unpaired := edges[np.bincount(first)[first] != 2]) or not len(edges):
        place = f", as at {written(points[unpaired[0, 0]])}" if len(edges) else ""
        raise InputError(
            f"the STL surface is not closed: it has {counted(len(unpaired), 'edge')} without"
            f" exactly two triangles{place}. Repair it, as with MeshLab, or export it as STEP."
        )
    corners = points[triangles]
    return corners if enclosed(corners) > 0 else corners[:, ::-1]


def enclosed(corners: np.ndarray) -> float:
    return float(np.linalg.det(corners - corners[0, 0]).sum() / 6)


def geometry(corners: np.ndarray) -> Any:
    import meshio  # Slow to load.

    points = corners.reshape(-1, 3)
    mesh = meshio.Mesh(points, [("triangle", np.arange(len(points)).reshape(-1, 3))])
    with TemporaryDirectory() as folder:
        meshio.stl.write(Path(folder, "part.stl"), mesh, binary=False)
        return STLGeometry(str(Path(folder, "part.stl")))
