"""A closed STL surface as geometry. Its faces are what sharp edges part."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from manifold3d import Manifold, Mesh64
from netgen.stl import STLGeometry

from ...errors import InputError, counted, written
from ...simplices.arrays import components, first_listings, neighbours, sides_of

_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("unused", "<u2")])


def read_surface(content: bytes) -> np.ndarray:
    """Return the corners of the triangles, which face outwards. Shells that meet are joined."""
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
    shells = _shells(triangles)
    for shell in shells or [triangles]:
        _check_closed(points, shell)
    if len(shells) > 1 and (united := _united(points, shells)) is not None:
        return united
    _check_closed(points, triangles)
    corners = points[triangles]
    return corners if enclosed(corners) > 0 else corners[:, ::-1]


def _check_closed(points: np.ndarray, triangles: np.ndarray) -> None:
    edges = sides_of(triangles)
    first = first_listings(edges)
    if len(unpaired := edges[np.bincount(first)[first] != 2]) or not len(edges):
        place = f", as at {written(points[unpaired[0, 0]])}" if len(edges) else ""
        raise InputError(
            f"the STL surface is not closed: it has {counted(len(unpaired), 'edge')} without"
            f" exactly two triangles{place}. Repair it, as with MeshLab, or export it as STEP."
        )


def _shells(triangles: np.ndarray) -> list[np.ndarray]:
    """Return the connected surfaces.

    Those that share an edge are told apart by their order in the file: one ends where each edge so
    far has been passed both ways, so that a sum over them that is odd in their direction vanishes.
    """
    weights = np.random.default_rng(0).integers(2**63, size=(2, 1 + triangles.max(initial=0)))
    (a, b), (c, d) = weights[:, triangles], weights[:, np.roll(triangles, 1, axis=1)]
    ends = 1 + np.flatnonzero(np.cumsum((a * d - b * c).sum(axis=1)) == 0)
    shells = []
    for run in filter(len, np.split(triangles, ends)):
        count, labels = components(len(run), neighbours(run))
        shells += [run[labels == label] for label in range(count)]
    return shells


def _united(points: np.ndarray, shells: list[np.ndarray]) -> np.ndarray | None:
    """Return the surface of the shells' union, or None if none of them meet.

    A shell that faces inwards within another is a cavity.
    """
    volumes = np.array([enclosed(points[shell]) for shell in shells])
    order = np.argsort(-np.abs(volumes), kind="stable")
    whole, area = Manifold(), 0.0
    for i in order:
        used, numbers = np.unique(shells[i][:, :: 1 if volumes[i] > 0 else -1], return_inverse=True)
        solid = Manifold(Mesh64(points[used], numbers.astype(np.uint64)))
        if solid.is_empty():  # Its triangles face both ways, which Netgen mends.
            return None
        hollow = (
            volumes[i] * volumes[order[0]] < 0 and (solid - whole).volume() < 1e-6 * solid.volume()
        )
        whole, area = whole - solid if hollow else whole + solid, area + solid.surface_area()
    if whole.surface_area() > (1 - 1e-9) * area:
        return None
    mesh = whole.simplify(1e-7 * np.ptp(points, axis=0).max()).to_mesh64()
    return mesh.vert_properties[:, :3][mesh.tri_verts]


def enclosed(corners: np.ndarray) -> float:
    return float(np.linalg.det(corners - corners[0, 0]).sum() / 6)


def geometry(corners: np.ndarray) -> Any:
    import meshio  # Slow to load.

    points = corners.reshape(-1, 3)
    mesh = meshio.Mesh(points, [("triangle", np.arange(len(points)).reshape(-1, 3))])
    with TemporaryDirectory() as folder:
        meshio.stl.write(Path(folder, "part.stl"), mesh, binary=False)
        return STLGeometry(str(Path(folder, "part.stl")))
