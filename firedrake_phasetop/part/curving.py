"""Quadratic tetrahedra that follow a part's surface. All is collective.

A plane part keeps straight sides, which the plate elements need, and has many on each curve.
"""

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere
from ..simplices import quadratic

CRUSHED = 0.25
"""The least Jacobian of a curved cell, over that of the straight one."""

HALVINGS = 4
"""How often the bulges of a cell that is crushed are halved, before it is left straight."""


def curved(mesh: Mesh) -> Mesh:
    """Return a fitted mesh with the middles of its boundary's edges on the part's surface."""
    lineage, space = meshes.lineage(mesh), fd.VectorFunctionSpace(mesh, "CG", 2)
    if mesh.geometric_dimension == 2 or lineage.fit is None:
        return mesh
    boundary, places = meshes.boundary(mesh, halo=True), fd.Function(space)
    x = places.interpolate(mesh.coordinates).dat.data_ro_with_halos.copy()
    middles = internals.facet_nodes(space, boundary.facets.cells, boundary.facets.local)[:, 3:]
    own = np.arange(len(x)) < len(places.dat.data_ro)
    bulges = lineage.fit.surface.moves(x, middles, boundary.outwards(boundary.corners), own)[own]
    if not anywhere(mesh.comm, bulges):
        return mesh
    cells, step = internals.ordered_nodes(space)[: internals.own_cells(mesh)], 0
    scalars, changed = fd.FunctionSpace(mesh, "CG", 2), bulges.any(axis=1)
    while anywhere(mesh.comm, changed):
        before, step = places.dat.data_ro_with_halos.copy(), step + 1
        places.dat.data[:] = x[own] + bulges
        now = places.dat.data_ro_with_halos
        suspects = cells[(now != before).any(axis=1)[cells].any(axis=1)]
        crushed = suspects[quadratic.least_jacobians(now[suspects]) < CRUSHED]
        changed = internals.sum_at_nodes(scalars, crushed, np.ones(crushed.size)) > 0
        bulges[changed] *= 0.5 * (step <= HALVINGS)
    result = fd.Mesh(places)
    result.phasetop_straight, result.phasetop_lineage = mesh, lineage
    return result
