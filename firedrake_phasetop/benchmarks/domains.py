"""The benchmarks' meshes. The first has vertices at the ends of each patch and pad.

`square-hole` gets those of its load from the bisection that resolves any small patch.
"""

from math import sqrt

import firedrake as fd
import numpy as np
from mpi4py import MPI

from ..mesh.internals import Mesh
from ..mesh.pieces import distribute
from ..problem.figures import Box
from ..simplices.grids import crossed, with_sides


def box(corners: Box, size: float, comm: MPI.Comm | None, notch: Box | None = None) -> Mesh:
    xs, ys = (_lines(list(ends), size) for ends in zip(corners.lower, corners.upper))
    keep = notch and ~notch.contains(np.stack(np.broadcast_arrays(*_centers(xs, ys)), -1), 0)
    return distribute(with_sides(crossed(xs, ys, keep)), comm or MPI.COMM_WORLD)[0]


def beam(fineness: float, comm: MPI.Comm) -> Mesh:
    size = 0.05 / fineness
    return distribute(crossed(_lines([-1, 1], size), _lines([-0.5, 0.5], size)), comm)[0]


def plate_with_hole(fineness: float, comm: MPI.Comm) -> Mesh:
    size = 0.1 / fineness
    xs, ys = _lines([-2.5, -2, -1, 2.5], size), _lines([-1.5, -0.5, 0.5, 1.5], size)
    x, y = _centers(xs, ys)
    return distribute(crossed(xs, ys, (abs(x + 1.5) > 0.5) | (abs(y) > 0.5)), comm)[0]


def tee(fineness: float, comm: MPI.Comm) -> Mesh:
    size = 0.05 / fineness
    xs, ys = _lines([-1, -0.5, 0.5, 1], size), _lines([0, 2, 3], size)
    x, y = _centers(xs, ys)
    return distribute(crossed(xs, ys, (abs(x) < 0.5) | (y > 2)), comm)[0]


def s_curve(fineness: float, comm: MPI.Comm) -> Mesh:
    """Two arcs of radius 2.125, level at both ends, and the same raised by 1."""
    from netgen import occ

    radius = 2.125
    sag = radius - sqrt(radius**2 - 0.5**2)

    def point(x: float, y: float) -> occ.Pnt:
        return occ.Pnt(x, y, 0)

    edges = [
        occ.ArcOfCircle(point(0, 0), point(0.5, -sag), point(1, -0.25)),
        occ.ArcOfCircle(point(1, -0.25), point(1.5, sag - 0.5), point(2, -0.5)),
        occ.Segment(point(2, -0.5), point(2, -0.4)),
        occ.Segment(point(2, -0.4), point(2, 0.5)),
        occ.ArcOfCircle(point(2, 0.5), point(1.5, sag + 0.5), point(1, 0.75)),
        occ.ArcOfCircle(point(1, 0.75), point(0.5, 1 - sag), point(0, 1)),
        occ.Segment(point(0, 1), point(0, 0)),
    ]
    geometry = occ.OCCGeometry(occ.Face(occ.Wire(edges)), dim=2)
    return fd.Mesh(geometry.GenerateMesh(maxh=0.025 / fineness), comm=comm)


def _lines(breaks: list[float], size: float) -> np.ndarray:
    """Return grid lines about `size` apart that include the breaks."""
    spans = [
        np.linspace(a, b, max(1, round((b - a) / size - 1e-6)), endpoint=False)
        for a, b in zip(breaks, breaks[1:])
    ]
    return np.concatenate([*spans, breaks[-1:]])


def _centers(xs: np.ndarray, ys: np.ndarray) -> tuple[np.ndarray, ...]:
    return tuple(np.meshgrid((xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2, indexing="ij"))
