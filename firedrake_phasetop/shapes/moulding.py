"""The part of a design with manufacturing rules: cut on their lattice, so that it keeps them."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from scipy.special import expit

from ..errors import InputError
from ..maps.lattice import Lattice
from ..maps.rules import halves
from ..problem.manufacture import Manufacture
from ..simplices import grids
from ..simplices.arrays import MeshData, area_vectors, volumes_of
from ..simplices.nearness import Neighbourhood
from . import carving, solids
from .carving import Requirements
from .fairing import unit
from .marching import Boundary, march, skin

FEW = 120_000
"""A lattice with fewer nodes is made finer before it is cut."""


@dataclass(frozen=True, eq=False)
class Field:
    """z on a lattice, the offset t at which it is cut, and the rules that it keeps."""

    grid: Lattice
    blurred: np.ndarray
    offset: float
    rules: Manufacture
    parting: list[int]


def mould(
    mesh: MeshData, density: np.ndarray, needs: Requirements, field: Field
) -> tuple[Boundary, np.ndarray]:
    """Return the part with the design's volume, and values that are positive at its vertices."""
    field = _finer(field) if field.blurred.size < FEW else field
    outside, z = skin(mesh), _without_undercuts(field)
    domain = solids.solid(march(mesh, outside, np.ones(len(density))))
    added, removed = (
        solids.solid(kept_boundary(mesh, outside, needs, side)) if kept.flags.any() else None
        for side, kept in enumerate(needs.kept)
    )
    target = volumes_of(mesh.points, mesh.cells) @ density[mesh.cells].mean(axis=1)

    def cut(level: float) -> solids.Solid:
        shape = solids.common(solids.solid(_contour(field.grid, z - level)), domain)
        shape = shape if added is None else solids.joined(shape, added)
        return shape if removed is None else solids.common(shape, removed)

    level, before = float(expit(field.offset)), None
    for _ in range(5):
        miss = solids.volume(shape := cut(level)) / target - 1
        if abs(miss) < 0.003:
            break
        slope = (miss - before[1]) / (level - before[0]) if before else -1.0
        before, level = (level, miss), level - np.clip(miss / min(slope, -0.05), -0.1, 0.1)
    else:
        raise InputError(
            "The design is too grey or uniform to have a shape. Let the run converge, or give it"
            " more levels."
        )
    values = field.grid.interpolation(mesh.points) @ z.ravel() - level
    solid, void = (kept.flags for kept in needs.kept)
    values = np.where(solid, 1, np.where(void | (values == 0), -1, values))
    return _on_mesh(solids.loose(*solids.arrays(shape)), mesh, domain, values), values


def _finer(field: Field) -> Field:
    """Halve the spacing, so that no facet shows."""
    shape = tuple(2 * n - 1 for n in field.grid.shape)
    grid = Lattice(field.grid.origin, field.grid.spacing / 2, shape)
    blurred = ndimage.zoom(field.blurred, np.divide(shape, field.grid.shape), mode="mirror")
    return replace(field, grid=grid, blurred=blurred, parting=[2 * i for i in field.parting])


def _without_undercuts(field: Field) -> np.ndarray:
    """The blur rounds a part off towards the parting plane, too. Fill that in."""
    z = field.blurred.copy()
    for axis in field.rules.axes("draw"):
        for (half,) in [*halves(axis, field.parting[axis], z)]:
            half[:] = np.maximum.accumulate(half[::-1])[::-1]
    return z


def _contour(grid: Lattice, values: np.ndarray) -> Boundary:
    """Return the boundary of positive values. The outermost nodes count as negative."""
    d, lines = values.ndim, grid.lines()
    values = np.pad(values[(slice(1, -1),) * d], 1, constant_values=-1)
    values = np.where(np.abs(values) < 1e-4, 1e-4, values)
    if not (values > 0).any():
        raise InputError("The design holds no material. Run the case again.")
    corners = np.lib.stride_tricks.sliding_window_view(values > 0, (2,) * d)
    every = tuple(range(d, 2 * d))
    mesh = grids.kuhn(*lines, keep=corners.any(axis=every) & ~corners.all(axis=every))
    return march(mesh, np.empty((0, d), int), values.ravel())


def kept_boundary(mesh: MeshData, outside: np.ndarray, needs: Requirements, side: int) -> Boundary:
    """Return that of the kept solid (side 0), or of all but the kept void (side 1)."""
    rough = march(mesh, outside, np.where(needs.kept[side].flags == (side == 0), 1.0, -1.0))
    return carving.on_kept_faces(rough, mesh, needs)[0]


def _on_mesh(
    boundary: Boundary, mesh: MeshData, domain: solids.Solid, values: np.ndarray
) -> Boundary:
    """Give each point its nearest solid vertex, and flag the facets that cross cells."""
    solid, corners = np.flatnonzero(values > 0), boundary.points[boundary.facets]
    nearest = solid[Neighbourhood(mesh.points[solid]).nearest(boundary.points)[1]]
    size = np.ptp(mesh.points, axis=0).max()
    beyond = corners.mean(axis=1) + 1e-5 * size * unit(area_vectors(corners))
    return replace(
        boundary, free=solids.contains(domain, beyond), ends=np.column_stack([nearest, nearest])
    )
