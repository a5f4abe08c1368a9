"""A flat part as a STEP solid, with lines and splines for edges. Call it in a worker."""

from pathlib import Path
from typing import Any

import numpy as np
import shapely
from netgen import occ

from ..errors import InputError
from ..problem.values import MILLIMETRES
from . import outlines
from .part import Part


def write_step(path: Path, part: Part) -> None:
    """STEP is written in millimetres. With no units, the part's lengths are taken for such."""
    scale, boundary = MILLIMETRES[part.units or "mm"], part.boundary
    tolerance = scale * outlines.TOLERANCE * np.linalg.norm(np.ptp(boundary.points, axis=0))
    rings = outlines.rings(boundary)
    wires = {
        ring.coords[0]: occ.Wire([_edge(scale * x, tolerance) for x in loop])
        for ring, loop in zip(rings, outlines.stretches(boundary))
    }
    solids = []
    for piece in outlines.assembled(rings):
        outer, *holes = (wires[ring.coords[0]] for ring in shapely.get_rings(piece))
        face = occ.Face(occ.Face(outer), [outer, *holes])
        solids.append(face.Extrude(occ.Vec(0, 0, scale * part.thickness)))
    shape = occ.Compound(solids) if len(solids) > 1 else solids[0]
    if abs(sum(solid.mass for solid in solids) / (scale**3 * part.volume) - 1) > 0.01:
        raise InputError("the outline is too ragged for curves. Give the run more vertices.")
    shape.WriteStep(str(path))


def _edge(x: np.ndarray, tolerance: float) -> Any:
    if len(x) == 2:
        return occ.Segment(*(occ.Pnt(*point, 0) for point in x))
    points = [occ.Pnt(*point, 0) for point in _spaced(x, tolerance)]
    if closed := np.array_equal(x[0], x[-1]):
        points.pop()
    return occ.SplineInterpolation(points, periodic=closed, tol=1e-3 * tolerance)


def _spaced(x: np.ndarray, tolerance: float) -> np.ndarray:
    """Return few of the points, but with no sudden change of spacing, at which a spline swings."""
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(x, axis=0), axis=1)))
    needed = {*shapely.LineString(x).simplify(2 * tolerance).coords}
    rows = np.flatnonzero([tuple(point) in needed for point in x])
    while True:
        gaps = np.diff(along[rows])
        wide = gaps > 2.5 * np.minimum(np.append(np.inf, gaps[:-1]), np.append(gaps[1:], np.inf))
        middles = (rows[:-1] + rows[1:])[wide & (np.diff(rows) > 1)] // 2
        if not len(middles):
            return x[rows]
        rows = np.union1d(rows, middles)
