"""Patches, facets and figures as OpenCASCADE's solids."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeVertex,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakeSphere
from OCP.Geom import Geom_BezierCurve, Geom_BezierSurface
from OCP.Geom2d import Geom2d_Line
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp_Ax2, gp_Dir, gp_Dir2d, gp_Pln, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TopoDS import TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire

from ...problem.figures import Ball, Box, Cylinder
from ...simplices.fitting import unit_normals
from .. import solids
from ..marching import Boundary
from ..splines.patches import SIDE, Patches
from . import kernel
from .kernel import Shape, point

PRECISION = 1e-7
"""OpenCASCADE's own, in millimetres."""

_builder = BRep_Builder()


def of_figure(figure: Box | Ball | Cylinder) -> Shape:
    if isinstance(figure, Box):
        return BRepPrimAPI_MakeBox(point(figure.lower), point(figure.upper)).Solid()
    if isinstance(figure, Ball):
        return BRepPrimAPI_MakeSphere(point(figure.center), figure.radius).Solid()
    axis = gp_Ax2(point(figure.start), gp_Dir(*np.subtract(figure.end, figure.start)))
    return BRepPrimAPI_MakeCylinder(axis, figure.radius, figure.length).Solid()


def of_facets(points: np.ndarray, triangles: np.ndarray) -> list[Shape]:
    """Return what triangles enclose, with one face for those that lie in one plane."""
    vertex = _vertices(points)
    edge = cache(lambda a, b: BRepBuilderAPI_MakeEdge(vertex(a), vertex(b)).Edge())
    faces = []
    for (a, b, c), normal in zip(triangles.tolist(), unit_normals(points[triangles])):
        sides = [
            edge(i, j) if i < j else edge(j, i).Reversed() for i, j in ((a, b), (b, c), (c, a))
        ]
        plane = gp_Pln(point(points[a]), gp_Dir(*normal))
        faces.append(BRepBuilderAPI_MakeFace(plane, _wire(sides), False).Face())
    pieces = _solids(faces, triangles[:, 0], solids.loose(points, triangles))
    return [kernel.tidied(piece, 1e-6 * np.ptp(points, axis=0).max()) for piece in pieces]


def of_patches(patches: Patches) -> list[Shape]:
    """Neighbours share their edges, so nothing needs to be sewn."""
    vertex, places = _vertices(patches.points), [*map(point, patches.points)]

    @cache
    def edge(*row: int) -> Shape:
        poles = TColgp_Array1OfPnt(1, SIDE)
        for i, number in enumerate(row, 1):
            poles.SetValue(i, places[number])
        curve = GeomConvert.CurveToBSplineCurve_s(Geom_BezierCurve(poles))
        return BRepBuilderAPI_MakeEdge(curve, vertex(row[0]), vertex(row[-1]), 0, 1).Edge()

    faces = []
    for net in patches.nets:
        poles, face, sides = TColgp_Array2OfPnt(1, SIDE, 1, SIDE), TopoDS_Face(), []
        for (i, j), number in np.ndenumerate(net):
            poles.SetValue(i + 1, j + 1, places[number])
        surface = GeomConvert.SurfaceToBSplineSurface_s(Geom_BezierSurface(poles))
        _builder.MakeFace(face, surface, PRECISION)
        for k, (start, end) in enumerate(zip(_SQUARE, np.roll(_SQUARE, -1, axis=0))):
            row = np.rot90(net, -k)[:, 0].tolist()
            onward = row[0] < row[-1]
            start, end = (start, end) if onward else (end, start)
            side = edge(*(row if onward else row[::-1]))
            line = Geom2d_Line(gp_Pnt2d(*start), gp_Dir2d(*end - start))
            _builder.UpdateEdge(side, line, face, PRECISION)
            _builder.Range(side, 0, 1)
            sides.append(side if onward else side.Reversed())
        _builder.Add(face, _wire(sides))
        faces.append(face)
    return _solids(faces, patches.nets[:, 0, 0], solids.loose(*patches.triangles()))


_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], float)


def _vertices(points: np.ndarray) -> Callable[[int], Shape]:
    return cache(lambda number: BRepBuilderAPI_MakeVertex(point(points[number])).Vertex())


def _wire(edges: Sequence[Shape]) -> Shape:
    wire = TopoDS_Wire()
    _builder.MakeWire(wire)
    for edge in edges:
        _builder.Add(wire, edge)
    wire.Closed(True)
    return wire


def _solids(faces: Sequence[Shape], firsts: np.ndarray, surface: Boundary) -> list[Shape]:
    """Return a solid for each piece, with its cavities. Each face has a point of the surface."""
    labels, owners = surface.shells(), np.zeros(len(surface.points), int)
    owners[surface.facets] = labels[:, None]
    volumes = np.bincount(labels, surface.volumes())
    outer = sorted(np.flatnonzero(volumes > 0), key=volumes.__getitem__)
    found = {label: TopoDS_Solid() for label in outer}
    for solid in found.values():
        _builder.MakeSolid(solid)

    def holds(label: int, cavity: int) -> bool:
        piece = solids.solid(solids.loose(surface.points, surface.facets[labels == label]))
        return solids.contains(piece, surface.points[owners == cavity][:1])[0]

    for label in [*outer, *np.flatnonzero(volumes < 0)]:
        _builder.MakeShell(shell := TopoDS_Shell())
        for row in np.flatnonzero(owners[firsts] == label):
            _builder.Add(shell, faces[row])
        shell.Closed(True)
        piece = label if label in found else next(a for a in outer if holds(a, label))
        _builder.Add(found[piece], shell)
    return [*found.values()]
