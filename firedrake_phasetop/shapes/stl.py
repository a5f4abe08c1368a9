"""The solid as a watertight STL file."""

from pathlib import Path

import meshio
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ..errors import InputError
from ..mesh.arrays import MeshData, signed_volumes
from . import surfaces
from .cut import level_set

MARGINS = 1e-3, 1e-2, 0.1  # How far the cut keeps from the mesh's vertices, in edge lengths.
MERGED = 2e-8  # Readers such as trimesh take points this close for one.


def write_stl(path: Path, mesh: MeshData, density: np.ndarray, thickness: float) -> None:
    """Write binary STL, or text if single precision cannot keep the vertices apart."""
    if mesh.points.shape[1] == 2 and not 0 < thickness < np.inf:
        raise InputError(f"The thickness is {thickness}. Give a positive one to extrude a design.")
    for margin in MARGINS:
        try:
            values = level_set(mesh, density, margin)
        except InputError:
            if margin == MARGINS[0]:
                raise
            break
        points, triangles = _surface(mesh, values, thickness)
        if binary := _fits_single_precision(points, triangles):
            break
    meshio.stl.write(path, meshio.Mesh(points, [("triangle", triangles)]), binary=binary)


def _surface(mesh: MeshData, values: np.ndarray, thickness: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the points and outward triangles of the closed surface round `values` > 0."""
    origin = mesh.points.min(axis=0)
    points = mesh.points - origin
    if len(origin) == 3:
        moved = MeshData(points, mesh.cells)
        points, triangles = _weld(surfaces.solid(moved, surfaces.boundary(moved), values))
        return points + origin, triangles
    clockwise = signed_volumes(points[mesh.cells]) < 0
    cells = np.where(clockwise[:, None], mesh.cells[:, ::-1], mesh.cells)
    points, triangles = _weld(surfaces.clip(np.pad(points, ((0, 0), (0, 1))), cells, values))
    return _extrude(points + (*origin, 0), triangles, thickness)


def _weld(corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return points and triangles, joining the corners that differ only by rounding."""
    points, numbers = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    pairs = _close_pairs(points, 1e-13 * np.abs(points).max())
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(points), len(points)))
    _, labels = connected_components(graph, directed=False)
    return points[np.unique(labels, return_index=True)[1]], labels[numbers].reshape(-1, 3)


def _extrude(points: np.ndarray, face: np.ndarray, height: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the surface of the prism over anticlockwise triangles."""
    n, face = len(points), face.astype(np.int64)
    start, end = face.ravel(), np.roll(face, -1, axis=1).ravel()
    free = ~np.isin(start * n + end, end * n + start, assume_unique=True)
    a, b = start[free], end[free]
    walls = np.column_stack([a, b, b + n, a, b + n, a + n]).reshape(-1, 3)
    return np.vstack([points, points + (0, 0, height)]), np.vstack([face[:, ::-1], face + n, walls])


def _fits_single_precision(points: np.ndarray, triangles: np.ndarray) -> bool:
    """Return whether rounding keeps the points apart, and the volume as it is."""
    rounded = points.astype(np.float32).astype(float)
    change = _volume(rounded[triangles]) / _volume(points[triangles]) - 1
    return bool(abs(change) < 1e-3) and not len(_close_pairs(rounded, MERGED))


def _close_pairs(points: np.ndarray, distance: float) -> np.ndarray:
    # Firedrake's kernels make the processor flush subnormal numbers to zero. KDTree then
    # recurses without end where many coordinates are 0, so move them all away from it.
    moved = points + 2 * np.abs(points).max()
    return KDTree(moved).query_pairs(distance, output_type="ndarray")


def _volume(corners: np.ndarray) -> float:
    return np.linalg.det(corners - corners[0, 0]).sum() / 6
