"""Straight cells that fill a closed boundary. Needs no Firedrake.

In 2D, Mmg improves a constrained Delaunay triangulation, or else Netgen fills the outline.
In 3D, Mmg remeshes the surface and Netgen fills that, which takes seconds. If that fails, fTetWild
(Hu et al. 2020) takes over, which is slow but minds no sliver or crossing.
"""

import logging
from collections.abc import Callable
from functools import partial

import numpy as np
import shapely

from .. import worker
from ..shapes import outlines, solids
from ..shapes.marching import Boundary
from ..simplices.arrays import compacted, cross, sizes, volumes_of, welded
from ..simplices.mending import mended, peeled

SAG = {2: 1e-3, 3: 0.04}
"""How far a facet may be from the surface, as a share of the part's breadth, which is twice its
volume over its surface. The cells are curved afterwards."""

LONGEST = {2: (0.5, 0.001, 0.02), 3: (3.0, 0.02, 0.06)}
"""The longest edges: so many breadths, but between these two shares of the diagonal."""

TURN = np.radians(15)
"""An outline has a vertex each time that it has turned so far, even round its smallest holes."""

OF_DETAIL, MOST = 0.1, 12_000
"""In 3D the sag is also at most this share of the finest fillet or chamfer, as far as that leaves
the surface under so many vertices."""

GRADING = 0.6
"""How fast the cells grow away from small ones."""

LOST = 0.02
"""A mesh whose volume is further from the part's than this share has lost some of the part."""

SECONDS = 600

Simplices = tuple[np.ndarray, np.ndarray]
"""Points, and the numbers of each cell's corners."""


class Unmeshed(worker.Failed):
    """No mesher has filled a part."""


def filled(boundary: Boundary, detail: float = np.inf) -> Simplices:
    """Return cells that fill a boundary, from the first mesher that keeps its volume.

    `detail` is the size of its finest feature.
    """
    lower, upper = boundary.points.min(axis=0), boundary.points.max(axis=0)
    diagonal, d = np.linalg.norm(upper - lower), len(lower)
    unit = solids.loose((boundary.points - lower) / diagonal, boundary.facets)
    volume, causes = unit.volumes().sum(), []
    breadth = 2 * volume / sizes(unit.points[unit.facets]).sum()
    sag, longest = SAG[d] * breadth, float(np.clip(LONGEST[d][0] * breadth, *LONGEST[d][1:]))
    ways: list[tuple[Callable[..., Simplices], float]] = [
        (_triangles, sag),
        (_advanced_triangles, sag),
    ]
    if d == 3:
        fine = min(sag, OF_DETAIL * detail / diagonal)
        ways = [
            (partial(_tetrahedra, finest=fine), sag),
            (_tetrahedra, sag / 2),
            (_wild_tetrahedra, sag / 2),
        ]
    for mesher, tolerance in ways:
        try:
            task = mesher, unit, tolerance, longest
            points, cells = worker.call("Meshing the part", SECONDS, *task)
        except worker.Failed as error:
            causes.append(str(error))
        else:
            if abs(error_in_volume := volumes_of(points, cells).sum() / volume - 1) < LOST:
                cells = peeled(points, cells) if d == 3 else cells
                return compacted(lower + diagonal * points, cells.astype(int))
            causes.append(f"The mesh's volume was off by {error_in_volume:+.0%}.")
        logging.getLogger(__name__).debug(causes[-1])
    raise Unmeshed(f"The part could not be meshed. {causes[-1]}")


def _triangles(outline: Boundary, sag: float, longest: float) -> Simplices:
    from mmgpy import MmgMesh2D

    filling = shapely.constrained_delaunay_triangles(_thinned(outline, sag).segmentize(longest))
    corners = shapely.get_coordinates(shapely.orient_polygons(shapely.get_parts(filling)))
    points, triangles = welded(corners.reshape(-1, 4, 2)[:, :3])
    mesh = MmgMesh2D(points, triangles.astype(np.int32))
    mesh.remesh(verbose=-1, nosurf=1, hmax=longest, hgradreq=1 + GRADING)
    return mesh.get_vertices(), mesh.get_triangles()


def _advanced_triangles(outline: Boundary, sag: float, longest: float) -> Simplices:
    from netgen import geom2d  # Each mesher is slow to load.

    geometry, (points, segments) = geom2d.SplineGeometry(), solids.arrays(_thinned(outline, sag))
    for point in points.tolist():
        geometry.AppendPoint(*point)
    for ends in segments.tolist():
        geometry.Append(["line", *ends])
    mesh = geometry.GenerateMesh(maxh=longest, grading=GRADING)
    return np.array(mesh.Coordinates())[:, :2], mesh.Elements2D().NumPy()["nodes"][:, :3] - 1


def _thinned(outline: Boundary, sag: float) -> shapely.Geometry:
    """Keep the points that a sag needs, and one in each `TURN` of the outline, however small."""
    rings = []
    for ring in outlines.rings(outline):
        x = np.array(ring.simplify(sag / 20).coords)[:-1]
        needed = shapely.get_coordinates(shapely.simplify(shapely.linearrings(x), sag))
        steps = np.roll(x, -1, axis=0) - x
        before = np.roll(steps, 1, axis=0)
        turns = np.abs(np.arctan2(cross(before, steps), np.sum(before * steps, axis=1)))
        turning = np.diff(np.cumsum(turns) // TURN, prepend=0) > 0
        rings.append(x[turning | np.isin(x @ [1, 1j], needed @ [1, 1j])])
    return solids.solid(solids.loose(*solids.of_loops(rings)))


def _tetrahedra(surface: Boundary, sag: float, longest: float, finest: float = np.inf) -> Simplices:
    from netgen import meshing

    tolerance = min(finest, sag)
    while len((skin := _remeshed(surface, tolerance, longest))[0]) > MOST and tolerance < sag:
        tolerance = min(tolerance * max(len(skin[0]) / MOST, 1.5), sag)
    points, triangles, crossing = mended(*skin, tolerance)
    if crossing.any():
        raise Unmeshed("Its remeshed surface crosses itself.")
    mesh = meshing.Mesh(dim=3)
    mesh.AddPoints(points)
    face = mesh.Add(meshing.FaceDescriptor(surfnr=1, domin=1, bc=1))
    mesh.AddElements(dim=2, index=face, data=triangles.astype(np.int32), base=0)
    mesh.GenerateVolumeMesh(maxh=longest, grading=GRADING, optsteps3d=2)
    return np.array(mesh.Coordinates()), mesh.Elements3D().NumPy()["nodes"][:, :4] - 1


def _remeshed(surface: Boundary, sag: float, longest: float) -> Simplices:
    """Mmg would round a CAD's long, thin facets, so they are split first."""
    from mmgpy import MmgMeshS

    fine = solids.solid(surface).refine_to_length(longest / 5).to_mesh64()
    mesh = MmgMeshS(np.array(fine.vert_properties[:, :3]), np.array(fine.tri_verts, np.int32))
    shortest = min(5 * sag, longest / 2)
    mesh.remesh(verbose=-1, angle=40, hausd=sag, hmax=longest, hmin=shortest, hgrad=2.0)
    return mesh.get_vertices(), mesh.get_triangles()


def _wild_tetrahedra(surface: Boundary, sag: float, longest: float) -> Simplices:
    from pytetwild import tetrahedralize

    points, triangles = solids.arrays(solids.solid(surface).simplify(sag / 8))
    return tetrahedralize(
        points,
        triangles.astype(np.int32),
        edge_length_abs=longest,
        epsilon=sag,
        stop_energy=15,
        num_opt_iter=12,
        num_threads=1,  # So that it gives the same mesh each time.
    )
