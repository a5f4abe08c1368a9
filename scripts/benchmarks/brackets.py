"""One judge for our L-bracket and for pyMOTO's: the volume, and the peak stress over the limit."""

import shapely
from exported import contour
from judged import Judge

from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS

DOMAIN = shapely.box(0, 0, 1, 1) - shapely.box(0.45, 0.45, 2, 2).buffer(0.05)
"""pyMOTO's, with a fillet in the corner."""


def of_outline(shape):
    shape = max(shapely.get_parts(shape), key=shapely.area)
    judge = Judge(GOAL_BENCHMARKS["l-bracket"].problem())
    return shape.area, judge.stress(shape) / judge.problem.limits[0].stress


def outline_of(density):
    """Cut values at the middles of a grid's cells at a half."""
    return contour(density, 0.5).simplify(1e-5) & DOMAIN
