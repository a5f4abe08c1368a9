"""Whether an exported file prints with no supports, with no help from phasetop."""

import subprocess

import numpy as np
import shapely
import trimesh
from exported import outline
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


def surface(path):
    """Return the points, facets, outward normals and areas of a .dxf outline or an .stl file."""
    if path.suffix == ".stl":
        solid = trimesh.load(path)
        return solid.vertices, solid.faces, solid.face_normals, solid.area_faces
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(outline(path))))
    loops = [np.array(ring.coords[:-1]) for ring in rings]
    numbers = np.split(np.arange(sum(map(len, loops))), np.cumsum([*map(len, loops)])[:-1])
    points = np.vstack(loops)
    facets = np.vstack([np.column_stack([n, np.roll(n, -1)]) for n in numbers])
    sides = points[facets[:, 1]] - points[facets[:, 0]]
    lengths = np.linalg.norm(sides, axis=1)
    return points, facets, sides[:, ::-1] * (1, -1) / lengths[:, None], lengths


def measured(path, build, angle, bounds, given=lambda x: np.zeros(len(x), bool)):
    """Return the share of the free surface that is over 2° past the limit, and the number of
    lowest points that are off the plate.

    The faces of the domain's `bounds` are not free, nor those whose middles are `given`.
    """
    points, facets, normals, areas = surface(path)
    up = np.eye(points.shape[1])["xyz".index(build[1])] * int(build[0] + "1")
    slack, middles = 1e-6 * np.ptp(bounds, axis=0).max(), points[facets].mean(axis=1)
    free = (np.abs(middles[:, None] - bounds) > slack).all(axis=(1, 2)) & ~given(middles)
    share = areas @ (free & (-normals @ up > np.cos(np.radians(angle - 2)))) / (areas @ free)

    # A layer begins in the air if no path that never rises leads from it to a lower point.
    heights = points @ up - (bounds @ up).min()
    a, b = np.r_[facets.ravel(), np.roll(facets, 1, 1).ravel()].reshape(2, -1)
    a, b = np.r_[a, b], np.r_[b, a]
    level = np.abs(heights[a] - heights[b]) <= slack
    graph = coo_array((np.ones(level.sum()), (a[level], b[level])), (len(points),) * 2)
    labels = connected_components(graph)[1]
    facing = np.bincount(labels[facets].ravel(), np.repeat(areas * (normals @ up), len(up)))
    drained = np.r_[labels[a[heights[b] < heights[a] - slack]], labels[heights <= slack]]
    return share, len(np.setdiff1d(np.flatnonzero(facing < 0), drained))


def support_share(path, build, angle, size=100):
    """Return the share of PrusaSlicer's moves that print supports, for a part scaled to a size."""
    solid, placed = trimesh.load(path), path.with_suffix(".placed.stl")
    up = np.eye(3)["xyz".index(build[1])] * int(build[0] + "1")
    solid.apply_transform(trimesh.geometry.align_vectors(up, (0, 0, 1)))
    solid.apply_scale(size / solid.extents.max()).export(placed)
    options = ["--support-material", "--support-material-threshold", f"{angle - 3:.0f}"]
    code = placed.with_suffix(".gcode")
    command = ["prusa-slicer", "-g", *options, "--gcode-comments", "-o", code, placed]
    subprocess.run(command, check=True, capture_output=True)
    moves = [line for line in code.read_text().splitlines() if line[:2] == "G1" and " E" in line]
    return sum("support material" in line for line in moves) / len(moves)
