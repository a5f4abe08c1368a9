"""Plain functions for what OpenCASCADE does in several lines."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import TypeAlias

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Transform
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Iterator, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape

Shape: TypeAlias = TopoDS_Shape


def point(x: Iterable[float]) -> gp_Pnt:
    return gp_Pnt(*x)


def _distinct(shape: Shape, kind: int) -> list[Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(i + 1) for i in range(found.Extent())]


def edges(shape: Shape) -> list[Shape]:
    return [TopoDS.Edge(each) for each in _distinct(shape, TopAbs_EDGE)]


def faces(shape: Shape) -> list[Shape]:
    return [TopoDS.Face(each) for each in _distinct(shape, TopAbs_FACE)]


def solids(shape: Shape) -> list[Shape]:
    return _distinct(shape, TopAbs_SOLID)


def children(shape: Shape) -> Iterator[Shape]:
    iterator = TopoDS_Iterator(shape)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def compound(shapes: Iterable[Shape]) -> Shape:
    whole, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def listed(shapes: Iterable[Shape]) -> TopTools_ListOfShape:
    found = TopTools_ListOfShape()
    for shape in shapes:
        found.Append(shape)
    return found


def placed(shape: Shape, matrix: np.ndarray, offset: np.ndarray) -> Shape:
    """Move a shape's point y to y @ matrix + offset, which must keep all angles."""
    d, rows = len(offset), np.eye(3, 4) * np.linalg.norm(matrix[0])
    rows[:d, :d], rows[:d, 3] = matrix.T, offset
    if np.allclose(rows, np.eye(3, 4), rtol=0, atol=1e-9):
        return shape
    move = gp_Trsf()
    move.SetValues(*rows.ravel())
    return BRepBuilderAPI_Transform(shape, move, True).Shape()


def unified(shape: Shape, tolerance: float = 1e-7) -> Shape:
    """Join neighbouring faces that lie on one surface, and edges that lie on one curve."""
    unifier = ShapeUpgrade_UnifySameDomain(shape, True, True, False)
    unifier.SetLinearTolerance(tolerance)
    unifier.SetAngularTolerance(1e-5)
    unifier.Build()
    return unifier.Shape()


def tidied(solid: Shape, tolerance: float = 1e-7) -> Shape:
    """Unify a solid's faces, unless that spoils it."""
    joined = unified(BRepBuilderAPI_Copy(solid).Shape(), tolerance)
    return joined if is_valid(joined) else solid


def volume(shape: Shape) -> float:
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, found)
    return found.Mass()


def is_valid(shape: Shape) -> bool:
    return BRepCheck_Analyzer(shape).IsValid()


def triangles(face: Shape) -> np.ndarray:
    """Return the corners of a meshed face's triangles, which face outwards."""
    location = TopLoc_Location()
    if (mesh := BRep_Tool.Triangulation_s(face, location)) is None:
        return np.zeros((0, 3, 3))
    move = location.Transformation()
    points = np.array([mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes())])
    corners = points[np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1]
    return corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners


def read_brep(content: bytes) -> Shape:
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, BytesIO(content), BRep_Builder())
    return shape


def write_step(path: Path, shape: Shape) -> None:
    """Write in millimetres. It is smaller if readers derive the edges' curves in each face."""
    writer = STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetCVal_s("write.step.product.name", "part")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer.Transfer(shape, STEPControl_AsIs)
    if writer.Write(str(path)) != IFSelect_RetDone:
        raise OSError("OpenCASCADE could not write the file")


def read_step(path: Path) -> Shape:
    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    return reader.OneShape()
