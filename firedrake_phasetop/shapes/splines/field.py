"""The depth under a part's free surface, which is continued past the faces where that ends.

The design's room is the domain less its kept regions. Outside it, any depth will do that keeps the
surface from coming back in, so it is made as smooth as that allows.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

from ...simplices.arrays import halved_to, sizes
from ...simplices.fitting import unit_normals
from ...simplices.lattice import Lattice, lattice
from ...simplices.nearness import Neighbourhood
from ...simplices.normals import unit
from .. import solids
from ..marching import Boundary

SPACING, NODES = 0.0035, 3_000_000
"""The lattice's spacing as a share of the diagonal, unless the part would span more nodes."""

BAND, MARGIN, SLACK = 3, 8, 0.15
"""In nodes: up to what depth it is measured, how far the surface may go past a face, and how far
smoothing may move it."""

_NEIGHBOURS = np.ones((3, 3, 3))


@dataclass(frozen=True, eq=False)
class Depth:
    """On a lattice, in its spacings: the depth, and how far a node is from the design's room."""

    grid: Lattice
    values: np.ndarray
    away: np.ndarray

    def projected(self, points: np.ndarray) -> np.ndarray:
        """Move points to where the depth is 0, by two steps of Newton's method."""
        for _ in range(2):
            depths, slopes = self._at(points)
            squares = np.maximum(np.sum(slopes**2, axis=1, keepdims=True), 0.25)
            points = points - self.grid.spacing * depths / squares * slopes
        return points

    def normals(self, points: np.ndarray) -> np.ndarray:
        return -unit(self._at(points)[1])

    def beyond(self, points: np.ndarray) -> np.ndarray:
        """Return how many spacings points are from the design's room."""
        places = (points - self.grid.origin) / self.grid.spacing
        return ndimage.map_coordinates(self.away, places.T, order=1, mode="nearest")

    def moved(self, places: np.ndarray, amounts: np.ndarray) -> "Depth":
        """Return the depth under a surface that has moved out by some spacings near some places."""
        values = self.values.copy()
        for sign in np.unique(np.sign(amounts)):
            peaks = np.zeros_like(values)
            np.maximum.at(peaks, _nodes(self.grid, places), sign * amounts)
            values += sign * ndimage.gaussian_filter(ndimage.maximum_filter(peaks, 7), 1.5)
        return replace(self, values=values)

    def through(self, points: np.ndarray, areas: np.ndarray) -> "Depth":
        """Return a depth whose local mean over points of a surface is 0.

        Smoothing and linear interpolation both make a round member thinner, and so less stiff.
        """
        weights = np.zeros((2, *self.values.shape), np.float32)
        for row, each in zip(weights, (areas, areas * self._at(points)[0][:, 0])):
            np.add.at(row, _nodes(self.grid, points), each / self.grid.spacing**2)
        area, excess = ndimage.gaussian_filter(weights, (0, 2, 2, 2), truncate=3)
        return replace(self, values=self.values - excess / (area + 0.005))

    def contour(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the points and the outward triangles of where the depth is 0."""
        values = np.where(np.abs(self.values) < 0.02, 0.02, self.values)  # Else it has slivers.
        image, cubes = vtkImageData(), vtkFlyingEdges3D()
        image.SetDimensions(*values.shape)
        image.GetPointData().SetScalars(numpy_to_vtk(values.ravel(order="F"), deep=True))
        cubes.SetInputData(image)
        cubes.SetValue(0, 0)
        cubes.ComputeNormalsOff()
        cubes.Update()
        points = vtk_to_numpy(cubes.GetOutput().GetPoints().GetData()).astype(float)
        triangles = vtk_to_numpy(cubes.GetOutput().GetPolys().GetConnectivityArray())
        return self.grid.origin + self.grid.spacing * points, triangles.reshape(-1, 3).copy()

    def _at(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        stencil = 0.5 * np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])
        places = (points - self.grid.origin) / self.grid.spacing + stencil[:, None]
        found = ndimage.map_coordinates(self.values, places.T, float, 1, "nearest")
        return found[:, :1], found[:, 1:4] - found[:, 4:]


def depth(part: Boundary, room: solids.Solid, coarser: float = 1) -> Depth:
    grid = _lattice(part, coarser)
    signs, away, source = _signs(grid, part, room)
    points, normals, areas = _samples(part.points[part.facets[part.free]], grid.spacing)
    gaps = _gaps(grid, points, normals)
    clear = np.minimum(gaps[*source] - 2, np.minimum(MARGIN - 2 - away, 2))  # Of the nearest face.
    least = np.where(away == 0, np.minimum(gaps, 2), np.where(clear > -1, clear, -np.inf))
    least[(signs < 0) & (away > 1)] = -np.inf
    most = np.where((away == 0) & (gaps < 2), gaps, np.inf)
    lower, upper = np.where(signs > 0, [least, most], [-most, -least]).astype(np.float32)
    upper = np.minimum(upper, np.where(away > 1, MARGIN - away, np.inf), dtype=np.float32)

    values = np.clip(signs * np.minimum(gaps[*source], BAND), lower, upper, dtype=np.float32)
    for sigma in 3, 3, 3, 2, 2, 2, 1.4, 1.4:
        values = np.clip(_smoothed(values, sigma), lower, upper)
    far = np.clip(ndimage.gaussian_filter(away, 1.5) / 2 - 0.5, 0, 1)
    values = (1 - far) * _smoothed(values, 1) + far * _smoothed(values, 2.5)
    for sigma in 1, 0.8, 0.6:  # What smoothing has taken from fine features goes back.
        lost = np.clip(values, lower - SLACK, upper + SLACK) - values
        values += 1.5 * ndimage.gaussian_filter(lost * (away < 2), sigma)
    values = np.pad(values[1:-1, 1:-1, 1:-1], 1, constant_values=-BAND)
    return Depth(grid, values, away).through(points, areas)


def _lattice(part: Boundary, coarser: float) -> Lattice:
    """No node lies on a face of the part's box."""
    lower, upper = part.points.min(axis=0), part.points.max(axis=0)
    fitting = (np.prod(upper - lower) / NODES) ** (1 / 3)
    h = coarser * max(SPACING * float(np.linalg.norm(upper - lower)), fitting)
    return lattice(lower - MARGIN * h, upper + MARGIN * h, h, lower + np.sqrt([0.2, 0.3, 0.5]) * h)


def _signs(grid: Lattice, part: Boundary, room: solids.Solid) -> tuple[np.ndarray, ...]:
    """Return 1 where the room's nearest point is solid and else −1, how many nodes away that is,
    and the indices of the nearest node that is in the room or next to it.
    """
    solid, within = solids.solid(part), solids.voxels(room, grid.lines())
    signs = np.where(solids.voxels(solid, grid.lines()), 1, -1).astype(np.float32)
    walls, normals, _ = _samples(np.take(*solids.arrays(room), axis=0), grid.spacing)
    walls = walls - 0.02 * grid.spacing * normals
    near = ndimage.binary_dilation(_marked(grid, walls), _NEIGHBOURS) & ~within
    nearest = Neighbourhood(walls).nearest(_places(grid, near))[1]
    signs[near] = np.where(solids.contains(solid, walls[nearest]), 1, -1)
    away, source = ndimage.distance_transform_edt(~(within | near), return_indices=True)
    return signs[*source], (away + ~within).astype(np.float32), source


def _gaps(grid: Lattice, points: np.ndarray, normals: np.ndarray) -> np.ndarray:
    """Return how many spacings each node is from a sampled surface, up to about `BAND`."""
    band = ndimage.binary_dilation(_marked(grid, points), _NEIGHBOURS, BAND)
    x, gaps = _places(grid, band), np.full(grid.shape, BAND + 1, np.float32)
    apart, rows = Neighbourhood(points).nearest(x)
    under = np.sum((points[rows] - x) * normals[rows], axis=1) / grid.spacing
    gaps[band] = np.sqrt(np.maximum((apart / grid.spacing) ** 2 - 0.5, under**2))
    return gaps


def _smoothed(values: np.ndarray, sigma: float) -> np.ndarray:
    """Blur, and add the blur of what that has lost. A blur alone would thin members."""
    blurred = ndimage.gaussian_filter(values, sigma, truncate=3)
    return 2 * blurred - ndimage.gaussian_filter(blurred, sigma, truncate=3)


def _samples(corners: np.ndarray, spacing: float) -> tuple[np.ndarray, ...]:
    """Return points on facets, less than a spacing apart, with their normals and their areas."""
    corners = corners[sizes(corners) > (1e-3 * spacing) ** 2]
    pieces, rows = halved_to(corners, spacing)
    return pieces.mean(axis=1), unit_normals(corners)[rows], sizes(pieces)


def _marked(grid: Lattice, points: np.ndarray) -> np.ndarray:
    flags, nodes = np.zeros(grid.shape, bool), np.rint((points - grid.origin) / grid.spacing)
    flags[*nodes[np.all((nodes >= 0) & (nodes < grid.shape), axis=1)].astype(int).T] = True
    return flags


def _nodes(grid: Lattice, points: np.ndarray) -> tuple[np.ndarray, ...]:
    """Return the indices of the nearest nodes."""
    nodes = np.rint((points - grid.origin) / grid.spacing).astype(int)
    return tuple(np.clip(nodes, 0, np.subtract(grid.shape, 1)).T)


def _places(grid: Lattice, flags: np.ndarray) -> np.ndarray:
    return grid.origin + grid.spacing * np.argwhere(flags)
