"""Boolean operations on closed boundaries: by shapely in 2D, and by manifold3d in 3D."""

import copyreg
from contextlib import suppress
from typing import TypeAlias

import manifold3d
import numpy as np
import shapely

from ..errors import InputError
from . import outlines
from .marching import Boundary

Solid: TypeAlias = shapely.Geometry | manifold3d.Manifold

ERRORS = shapely.errors.GEOSException, manifold3d.ManifoldError


def solid(boundary: Boundary) -> Solid:
    if boundary.points.shape[1] == 2:
        return shapely.make_valid(
            shapely.multipolygons(outlines.assembled(outlines.rings(boundary)))
        )
    mesh = manifold3d.Mesh64(
        np.ascontiguousarray(boundary.points), boundary.facets.astype(np.uint64)
    )
    with suppress(manifold3d.ManifoldError):
        if (made := manifold3d.Manifold(mesh)).status() == manifold3d.Error.NoError:
            return made
    raise InputError(
        "The domain is not closed, or touches itself along an edge, so it has no inside."
    )


def _pickled(a: manifold3d.Manifold) -> tuple:
    mesh = a.to_mesh64()
    return solid, (loose(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts)),)


copyreg.pickle(manifold3d.Manifold, _pickled)  # For the worker.


def common(a: Solid, b: Solid) -> Solid:
    return a & b if isinstance(a, shapely.Geometry) else a ^ b


def joined(a: Solid, b: Solid) -> Solid:
    return a | b if isinstance(a, shapely.Geometry) else a + b


def less(a: Solid, b: Solid) -> Solid:
    return a - b


def volume(a: Solid) -> float:
    return a.area if isinstance(a, shapely.Geometry) else a.volume()


def handles(a: manifold3d.Manifold) -> int:
    """Return the number of closed loops that a 3D solid's members make."""
    return sum(shell.genus() for shell in a.decompose())


def contains(a: Solid, points: np.ndarray) -> np.ndarray:
    if isinstance(a, shapely.Geometry):
        return shapely.contains_xy(a, *points.T)
    return np.array(a.winding_number(points)) > 0


def arrays(a: Solid) -> tuple[np.ndarray, np.ndarray]:
    """Return the points and the facets of a solid's boundary."""
    if not isinstance(a, shapely.Geometry):
        lower, upper = np.reshape(a.bounding_box(), (2, 3))
        mesh = a.as_original().simplify(2e-6 * np.abs([lower, upper - lower]).max()).to_mesh64()
        return np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, np.int64)
    rings = shapely.get_rings(shapely.orient_polygons(shapely.get_parts(a)))
    return of_loops([np.array(ring.coords[:-1]) for ring in rings])


def of_loops(loops: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    starts = np.cumsum([0, *map(len, loops)])
    numbers = [np.arange(a, b) for a, b in zip(starts, starts[1:])]
    return np.vstack(loops), np.vstack([np.column_stack([n, np.roll(n, -1)]) for n in numbers])


def sections(a: Solid, axis: int, heights: np.ndarray) -> list[Boundary | None]:
    """Return a 3D solid's sections across an axis, in the two axes that follow it in turn."""
    turned = a.transform(np.eye(4)[[(axis + 1) % 3, (axis + 2) % 3, axis]])
    found = [turned.slice(height).to_polygons() for height in heights]
    return [loose(*of_loops(loops)) if len(loops) else None for loops in found]


def voxels(a: Solid, lines: list[np.ndarray]) -> np.ndarray:
    """Return which nodes of a grid lie in a solid."""
    x, y = np.meshgrid(*lines[:2], indexing="ij")
    if len(lines) == 2:
        return shapely.contains_xy(a, x, y)
    layers = [
        np.zeros(x.shape, bool) if cut is None else shapely.contains_xy(solid(cut), x, y)
        for cut in sections(a, 2, lines[2])
    ]
    return np.stack(layers, axis=2)


def loose(points: np.ndarray, facets: np.ndarray) -> Boundary:
    """Return a boundary that belongs to no mesh."""
    ends = np.zeros((len(points), 2), int)
    return Boundary(points, facets, np.zeros(len(facets), bool), ends, np.zeros(len(points)))
