"""Surfaces in space, by VTK. It is slow to load, so import this module only for 3D work."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_TETRA,
    vtkCellArray,
    vtkPointSet,
    vtkPolyData,
    vtkUnstructuredGrid,
)
from vtkmodules.vtkFiltersCore import vtkClipPolyData, vtkContourGrid, vtkFeatureEdges
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from ..simplices.arrays import MeshData, signed_volumes


def boundary(mesh: MeshData) -> np.ndarray:
    """Return the vertex numbers of the boundary's triangles, which face outwards."""
    if mesh.skin is not None:
        return mesh.skin
    skin = vtkGeometryFilter()
    skin.SetInputData(_grid(mesh.points, mesh.cells))
    skin.MergingOff()  # Keeps the vertex numbers.
    skin.Update()
    return _triangles(skin.GetOutput())


def feature_edges(points: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """Return the ends of a surface's sharp edges, shape (edges, 2, 3)."""
    edges = vtkFeatureEdges()
    edges.SetInputData(_surface(points, triangles))
    edges.ColoringOff()
    edges.Update()
    output = edges.GetOutput()
    lines = vtk_to_numpy(output.GetLines().GetConnectivityArray()).reshape(-1, 2)
    return _points(output)[lines]


def isosurface(mesh: MeshData, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the corners of the triangles where `values` is zero, and the cell of each.

    The triangles face the negative side, and those of one cell follow one another.
    """
    above = (values >= 0)[mesh.cells]
    cut = np.flatnonzero(above.any(axis=1) & ~above.all(axis=1))
    if not len(cut):
        return np.empty((0, 3, 3)), cut
    grid = _grid(mesh.points, mesh.cells[cut])
    _set_values(grid, values)
    grid.GetCellData().SetScalars(numpy_to_vtk(cut, deep=True))
    contour = vtkContourGrid()
    contour.SetInputData(grid)
    contour.SetValue(0, 0.0)
    contour.ComputeNormalsOff()
    contour.Update()
    output = contour.GetOutput()
    if not output.GetNumberOfCells():
        return np.empty((0, 3, 3)), cut[:0]
    return _points(output)[_triangles(output)], vtk_to_numpy(output.GetCellData().GetScalars())


def clip(points: np.ndarray, triangles: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return the corners of the part of a surface where `values` is positive."""
    surface = _surface(points, triangles)
    _set_values(surface, values)
    clipper = vtkClipPolyData()
    clipper.SetInputData(surface)
    clipper.Update()
    output = clipper.GetOutput()
    return _points(output)[_triangles(output)]


def solid(mesh: MeshData, skin: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Return the corners of the triangles round `values` > 0; `skin` is the mesh's `boundary`."""
    return np.concatenate([isosurface(mesh, values)[0], clip(mesh.points, skin, values)])


def around(mesh: MeshData, values: np.ndarray) -> np.ndarray:
    """Return the corners of the triangles round `values` > 0, or in 2D of those that fill it."""
    if mesh.points.shape[1] == 3:
        return solid(mesh, boundary(mesh), values)
    return clip(np.pad(mesh.points, ((0, 0), (0, 1))), mesh.cells, values)[..., :2]


def _grid(points: np.ndarray, cells: np.ndarray) -> vtkUnstructuredGrid:
    """Return a grid of positive tetrahedra, from which VTK makes evenly wound triangles."""
    cells = cells.copy()
    inverted = signed_volumes(points.take(cells, axis=0)) < 0
    cells[inverted, :2] = cells[inverted, 1::-1]
    grid = vtkUnstructuredGrid()
    _set_points(grid, points)
    grid.SetCells(VTK_TETRA, _cell_array(cells))
    return grid


def _surface(points: np.ndarray, triangles: np.ndarray) -> vtkPolyData:
    surface = vtkPolyData()
    _set_points(surface, points)
    surface.SetPolys(_cell_array(triangles))
    return surface


def _set_points(data: vtkPointSet, points: np.ndarray) -> None:
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(points, float), deep=True))


def _set_values(data: vtkPointSet, values: np.ndarray) -> None:
    """Set values in single precision, as VTK's clipper has them, so that all cuts meet."""
    data.GetPointData().SetScalars(numpy_to_vtk(values.astype(np.float32), deep=True))


def _cell_array(cells: np.ndarray) -> vtkCellArray:
    array = vtkCellArray()
    array.SetData(cells.shape[1], numpy_to_vtkIdTypeArray(cells.astype(np.int64).ravel(), True))
    return array


def _points(data: vtkPolyData) -> np.ndarray:
    return vtk_to_numpy(data.GetPoints().GetData()) if data.GetPoints() else np.empty((0, 3))


def _triangles(data: vtkPolyData) -> np.ndarray:
    """Return the triangles, and both halves of each quadrilateral however thin it is."""
    vertices = vtk_to_numpy(data.GetPolys().GetConnectivityArray())
    offsets = vtk_to_numpy(data.GetPolys().GetOffsetsArray())[:, None]
    quadrilaterals = offsets[np.flatnonzero(np.diff(offsets, axis=0) == 4)]
    return vertices[np.concatenate([offsets[:-1] + (0, 1, 2), quadrilaterals + (0, 2, 3)])]
