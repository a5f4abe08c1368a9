"""The design's own mesh, split along a part's surface. All is collective.

It keeps what a new mesh of the part would lack: the void, and the groups inside the domain.
"""

from itertools import combinations

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..mesh.internals import Mesh
from ..refinement.bisection import split_edges
from ..refinement.carry import transfer
from ..refinement.edges import edges
from ..shapes.distance import SignedDistance
from ..shapes.marching import Boundary
from ..simplices.arrays import straddling

INWARDS = 0.05
"""How far into a cell a vertex is moved to ask if it is in the part, on whose skin it may lie."""

SNAP = 0.08
"""A vertex is taken for the surface's if that is within this share of an edge."""


def split(mesh: Mesh, boundary: Boundary) -> tuple[Mesh, np.ndarray]:
    """Return a mesh whose facets follow a part's boundary, and which own cells are inside."""
    if not boundary.free.any():
        return mesh, np.ones(internals.own_cells(mesh), bool)
    level = _along(_level(SignedDistance(boundary), mesh.coordinates))
    mesh = level.function_space().mesh()
    return mesh, level.dat.data_ro_with_halos[meshes.cells(mesh)].sum(axis=1) > 0


def _along(level: fd.Function) -> fd.Function:
    """Return a level set on a finer mesh, whose facets follow its surface."""
    mesh, values = level.function_space().mesh(), level.dat.data_ro_with_halos.copy()
    found = edges(mesh)
    crossed = found.ends[np.prod(np.sign(values[found.ends]), axis=1) < 0]
    shares = np.abs(values[crossed] / np.ptp(values[crossed], axis=1, keepdims=True))
    values[meshes.touched(mesh, crossed[shares < SNAP][:, None])] = 0
    fine = split_edges(mesh, found, np.prod(np.sign(values[found.ends]), axis=1) < 0)
    # The crossing is the mean of an edge's ends, each weighted by one over its value.
    weights = 1 / np.where(values, np.abs(values), 1)
    weighted = fd.Function(mesh.coordinates.function_space())
    weighted.dat.data[:] = (weights[:, None] * meshes.points(mesh))[: len(weighted.dat.data_ro)]
    sums, counts = (transfer(f, fine).dat.data_ro for f in (weighted, _function(mesh, weights)))
    fine.coordinates.dat.data[:] = sums / counts[:, None]
    return transfer(_function(mesh, np.sign(values)), fine)


def _level(surface: SignedDistance, places: fd.Function) -> fd.Function:
    mesh = places.function_space().mesh()
    x, cells, size = places.dat.data_ro_with_halos, meshes.cells(mesh), meshes.diagonal(mesh)
    used, steps = np.unique(cells), np.zeros_like(x)
    middles = sum(x[corner] for corner in cells.T) / cells.shape[1]
    for corner in cells.T:
        steps[corner] = INWARDS * (middles - x[corner])
    inside = meshes.touched(mesh, used[surface.contains((x + steps)[used]), None])
    near = meshes.touched(mesh, cells[straddling(inside, cells)])
    near = meshes.touched(mesh, cells[near[cells].any(axis=1)])
    rows = used[near[used]]
    depths, gaps = surface.depths(x[rows])
    sure = gaps > np.linalg.norm(steps[rows], axis=1)
    values = np.where(inside, 1.0, -1.0)
    values[rows] = np.where(sure, values[rows] * np.maximum(abs(depths), gaps / 20), depths) / size
    values = meshes.vertex_maximum(mesh, used[:, None], values[used])
    return _function(mesh, values + _shortfall(surface, mesh, x, values) / size)


def _shortfall(
    surface: SignedDistance, mesh: Mesh, x: np.ndarray, values: np.ndarray
) -> np.ndarray:
    """Return how far the level set's facets round each own vertex lie within the true surface.

    They are chords, and so would thin every round member.
    """
    cells = meshes.cells(mesh)
    cut = cells[straddling(values > 0, cells)]
    a, b = np.moveaxis(cut[:, [*combinations(range(cut.shape[1]), 2)]], 2, 0)
    crossed = ((values[a] > 0) != (values[b] > 0))[..., None]
    shares = (values[a] / np.where(crossed[..., 0], values[a] - values[b], 1))[..., None]
    points = x[a] + shares * (x[b] - x[a])
    middles = np.mean(points, axis=1, where=crossed)
    squares = np.mean((points - middles[:, None]) ** 2, axis=1, where=crossed).sum(axis=1)
    areas = squares ** ((x.shape[1] - 1) / 2)
    scalars, depths = fd.FunctionSpace(mesh, "CG", 1), surface.depths(middles)[0]
    sums, weights = (
        internals.sum_at_nodes(scalars, cut, np.repeat(each, cut.shape[1]))
        for each in (areas * depths, areas)
    )
    return np.pad(sums / np.where(weights > 0, weights, 1), (0, len(values) - len(sums)))


def _function(mesh: Mesh, values: np.ndarray) -> fd.Function:
    function = fd.Function(fd.FunctionSpace(mesh, "CG", 1))
    function.dat.data[:] = values[: internals.own_vertices(mesh)]
    return function
