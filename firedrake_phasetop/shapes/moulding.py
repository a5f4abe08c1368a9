"""A cut that keeps the rules exactly, where the design keeps them to within a cell."""

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..errors import InputError
from ..maps.columns import TINY, extruded, halves, lattice_of
from ..problem.manufacture import Manufacture
from ..regions.locating import samples
from ..simplices import grids
from ..simplices.arrays import MeshData, area_vectors, straddling, volumes_of
from ..simplices.lattice import Lattice, deposit
from ..simplices.layers import Layers
from ..simplices.nearness import Neighbourhood
from . import solids
from .distance import depths_in, depths_under
from .fairing import unit
from .marching import Boundary, march
from .overhangs import without_drips
from .printing import Printer, filleted
from .requirements import Requirements, kept_solids

NODES, PER_VERTEX = {2: 200_000, 3: 500_000}, 40
"""The most nodes that the lattice has in the domain, in all and for each vertex of the mesh."""

BLUR = 0.6
"""The σ that takes the cells' traces out of the field, in those cells that the surface crosses."""

ROUNDING = 0.46
"""Lips that no ball of this radius reaches are taken off. It is a share of `min_size`, and under a
half, so that no member is cut through."""

SUNK, SLACK = {2: 0.6, 3: 0.2}, 0.35
"""By what share of its radius the ball may sink into a support or a load, and by how many nodes
into any face. Else the balls would leave dimples."""


def mould(
    mesh: MeshData,
    outside: np.ndarray,
    design: np.ndarray | Boundary,
    needs: Requirements,
    volume: float,
) -> tuple[Boundary, np.ndarray]:
    """Return the part of a volume, and values at the vertices that are positive in it.

    The `design` is a field that is cut at about a half, or a cut that has been smoothed.
    """
    bounds, (size, d) = np.array([mesh.points.min(0), mesh.points.max(0)]), mesh.points.shape
    brick = volumes_of(mesh.points, mesh.cells).sum() / min(NODES[d], PER_VERTEX * size)
    grid, parting = lattice_of(needs.rules, bounds[0], bounds[1], brick ** (1 / d))
    domain = solids.solid(march(mesh, outside, np.ones(size)))
    added, allowed = kept_solids(mesh, outside, needs)
    room = domain if allowed is None else allowed
    printer = _printer(grid, mesh, needs, room, added) if needs.rules.build else None

    def cut(values: np.ndarray) -> solids.Solid:
        shape = solids.common(solids.solid(_contour(grid, values)), domain)
        shape = shape if added is None else solids.joined(shape, added)
        return shape if allowed is None else solids.common(shape, allowed)

    def at_volume(values: np.ndarray) -> tuple[solids.Solid, np.ndarray]:
        """Shift values, which are about depths in nodes, by the secant method."""
        values, shift, before = _drawn(values, needs.rules, parting), 0.0, None
        slope = _crossed(values > 0).sum() / max(np.sum(values > 0), 1)
        for _ in range(8):
            shifted = printer.held_up(values + shift) if printer else values + shift
            if abs(miss := solids.volume(shape := cut(shifted)) / volume - 1) < 0.003:
                return shape, shifted
            if before:
                slope = max((miss - before[1]) / (shift - before[0]), slope / 4)
            before, shift = (shift, miss), shift - np.clip(miss / slope, -3, 3)
        raise InputError(
            "The design is too grey or uniform to have a shape. Let the run converge, or give it"
            " more levels."
        )

    if isinstance(design, Boundary):
        shape, values = at_volume(_averaged(depths_under(grid, design, domain), needs.rules))
    else:
        shape, values = at_volume(_spread(grid, mesh, design, needs.rules))
    # A ball would cut through the neck over a roof. Only a solid's rims are worth that risk.
    if needs.rules.min_size and not (printer and d == 2):
        reached = _reached(grid, values > 0, solids.loose(*solids.arrays(shape)), mesh, needs)
        opened = np.minimum(values, reached)
        # A part that misses the rule, and says so, is better than one in pieces.
        if 0 < ndimage.label(opened > 0)[1] <= ndimage.label(values > 0)[1]:
            rounded = at_volume(opened)
            if not printer or solids.handles(rounded[0]) >= solids.handles(shape):
                shape, values = rounded
    if printer and needs.fillet and d == 2:
        shape = filleted(shape, room, needs.fillet, needs.rules, bounds)
    values = grid.interpolation(mesh.points) @ values.ravel()
    solid, void = (kept.flags for kept in needs.kept)
    values = np.where(solid, 1, np.where(void | (values == 0), -1, values))
    boundary = _on_mesh(solids.loose(*solids.arrays(shape)), mesh, domain, values)
    if printer:
        boundary = without_drips(boundary, needs.rules, bounds, grid.spacing)
    return boundary, values


def _printer(
    grid: Lattice,
    mesh: MeshData,
    needs: Requirements,
    room: solids.Solid,
    added: solids.Solid | None,
) -> Printer:
    """Kept solid is there in any case, and so is a skin under the loads."""
    rules, up = needs.rules, needs.rules.up(len(grid.shape))
    loaded = np.concatenate([[], *needs.borne.values()]).astype(int)
    kept = 1.5 - _gaps(grid, mesh.points[loaded[~needs.kept[0].flags[loaded]]], rules)
    kept = kept if added is None else np.maximum(kept, depths_in(grid, added, up))
    layers = Layers(grid, up, np.min(mesh.points @ up), rules.angle)
    return Printer(layers, rules, depths_in(grid, room, up), kept)


def _spread(grid: Lattice, mesh: MeshData, field: np.ndarray, rules: Manufacture) -> np.ndarray:
    """Return about how many nodes deep each lies in a field, once that keeps the rules."""
    volumes, d = volumes_of(mesh.points, mesh.cells), mesh.points.shape[1]
    crossed = straddling(field > 0.5, mesh.cells)
    cell = np.median(volumes[crossed] * d * (d - 1)) ** (1 / d) if crossed.any() else 0
    matrix, sigma = deposit(mesh.points, mesh.cells, grid), max(BLUR * cell / grid.spacing, 0.5)

    def spread(values: np.ndarray) -> np.ndarray:
        amounts = (matrix @ values).reshape(grid.shape)
        return ndimage.gaussian_filter(_averaged(amounts, rules), sigma)

    z = spread(field) / (spread(np.ones_like(field)) + TINY)
    steepness = np.median(np.linalg.norm(np.gradient(z), axis=0)[_crossed(z > 0.5)])
    return (z - 0.5) / (steepness + TINY)


def _averaged(values: np.ndarray, rules: Manufacture) -> np.ndarray:
    """Return the mean over the images and the sections."""
    values = extruded(rules, values)
    for axis in rules.axes("symmetry"):
        values = (values + np.flip(values, axis)) / 2
    return values


def _drawn(values: np.ndarray, rules: Manufacture, parting: list[int]) -> np.ndarray:
    """Fill in what lies under anything, as seen along the draw."""
    for axis in rules.axes("draw"):
        for (half,) in [*halves(axis, parting[axis], values)]:
            half[:] = np.maximum.accumulate(half[::-1])[::-1]
    return values


def _crossed(inside: np.ndarray) -> np.ndarray:
    """Return the nodes next to a surface, or all if there is none."""
    found = inside & ~ndimage.binary_erosion(inside)
    return found if found.any() else ~found


def _on_mesh(
    boundary: Boundary, mesh: MeshData, domain: solids.Solid, values: np.ndarray
) -> Boundary:
    """Give each point its nearest solid vertex, and flag the facets that cross cells."""
    solid, corners = np.flatnonzero(values > 0), boundary.points[boundary.facets]
    nearest = solid[Neighbourhood(mesh.points[solid]).nearest(boundary.points)[1]]
    size = np.ptp(mesh.points, axis=0).max()
    beyond = corners.mean(axis=1) + 1e-5 * size * unit(area_vectors(corners))
    free, ends = solids.contains(domain, beyond), np.column_stack([nearest, nearest])
    return replace(boundary, free=free, ends=ends)


def _reached(
    grid: Lattice, inside: np.ndarray, boundary: Boundary, mesh: MeshData, needs: Requirements
) -> np.ndarray:
    """Return by how many nodes each lies within a ball in the part, or next to what it bears."""
    rules, corners = needs.rules, boundary.points[boundary.facets]
    radius, normals = ROUNDING * (rules.min_size or 0) / grid.spacing, unit(area_vectors(corners))
    bearing, kept = np.concatenate([[], *needs.borne.values()]).astype(int), needs.kept[0]
    bearing = bearing[~(kept.flags & kept.covered)[bearing]]  # A skin is rounded like the rest.
    borne, held = (_gaps(grid, mesh.points[rows], rules) for rows in (bearing, needs.held))
    gaps = grid.interpolation(corners.mean(axis=1)) @ np.minimum(borne, held).ravel()
    sunk = SUNK[inside.ndim] * radius
    corners = corners + (sunk * grid.spacing * (gaps < 1 + sunk)[:, None] * normals)[:, None]
    ends = np.abs(normals[:, rules.axes("extrude")]).sum(axis=1) > 0.5
    skin = Neighbourhood(samples(corners[~ends], grid.spacing))
    inside = inside & (ndimage.distance_transform_edt(inside) > radius / 2)
    nodes, depths = grid.origin + grid.spacing * np.argwhere(inside), np.zeros(grid.shape)
    depths[inside] = np.minimum(
        skin.nearest(nodes, 2 * radius * grid.spacing)[0] / grid.spacing, 2 * radius
    )
    depths[inside] *= solids.contains(solids.solid(boundary), nodes) | bool(rules.extrude)
    away, centres = ndimage.distance_transform_edt(depths < radius, return_indices=True)
    within = ndimage.gaussian_filter(depths[*centres] - away, SLACK * 2) + SLACK
    return np.maximum(within, 1.5 - borne)


def _gaps(grid: Lattice, points: np.ndarray, rules: Manufacture) -> np.ndarray:
    """Return how many nodes each is from the nearest of some points, or of their images."""
    marks = extruded(rules, grid.interpolation(points).sum(axis=0).reshape(grid.shape)) > 0
    for axis in rules.axes("symmetry"):
        marks = marks | np.flip(marks, axis)
    return ndimage.distance_transform_edt(~marks) if marks.any() else np.full(grid.shape, 1e9)


def _contour(grid: Lattice, values: np.ndarray) -> Boundary:
    """Return the boundary of positive values. The outermost nodes count as negative."""
    d, lines = values.ndim, grid.lines()
    values = np.pad(values[(slice(1, -1),) * d], 1, constant_values=-1)
    values = np.where(np.abs(values) < 1e-4, 1e-4, values)
    if not (values > 0).any():
        raise InputError("The design holds no material. Run the case again.")
    mesh = grids.kuhn(*lines, keep=grids.crossed_bricks(values > 0))
    return march(mesh, np.empty((0, d), int), values.ravel())
