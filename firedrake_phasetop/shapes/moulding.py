"""A cut that keeps the rules exactly, where the design keeps them to within a cell.

All ranks put the design on a lattice, whose size is bounded. The first then cuts that.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from mpi4py import MPI
from scipy import ndimage

from ..errors import InputError
from ..maps.columns import TINY, extruded, halves, lattice_of
from ..parallel import all_rows, on_root, total
from ..problem.manufacture import Manufacture
from ..simplices import grids
from ..simplices.arrays import area_vectors, halved_to, straddling
from ..simplices.lattice import Lattice, deposit
from ..simplices.layers import Layers
from ..simplices.nearness import Neighbourhood
from ..simplices.normals import unit
from . import solids
from .connectivity import BUBBLE
from .distance import depths_in, depths_under
from .marching import Boundary, march
from .overhangs import without_drips
from .printing import Printer, filleted
from .requirements import Requirements
from .subdomain import Subdomain
from .thickening import Thickener

NODES, PER_VERTEX = {2: 200_000, 3: 500_000}, 40
"""The most nodes that the lattice has in the domain, in all and for each vertex of the mesh."""

BLUR = 0.6
"""The σ that takes the cells' traces out of the field, in those cells that the surface crosses."""

ROUNDING = 0.46
"""Lips that no ball of this radius reaches are taken off. It is a share of `min_size`, and under a
half, so that no member is cut through."""

LIP = 0.5
"""What is thinner than this share of `min_size` is taken off if it can be, and else thickened."""

THICKENINGS = 4
"""The most rounds of that. Under a budget, each takes its material from the rest of the part."""

SUNK, SLACK = {2: 0.6, 3: 0.2}, 0.35
"""By what share of its radius the ball may sink into a support or a load, and by how many nodes
into any face. Else the balls would leave dimples."""


@dataclass(frozen=True, eq=False)
class _Given:
    """What the part is cut within: the domain's `skin` and `bounds`, and the `kept_boundaries`.

    The rest flag the nodes next to the loads outside kept solid, to all that the part bears but
    for a covered solid, and to the supports.
    """

    grid: Lattice
    parting: list[int]
    skin: Boundary
    bounds: np.ndarray
    kept: Sequence[Boundary | None]
    loaded: np.ndarray
    borne: np.ndarray
    held: np.ndarray


def mould(
    domain: Subdomain,
    design: np.ndarray | Boundary,
    needs: Requirements,
    kept: Sequence[Boundary | None],
    volume: float,
) -> tuple[Boundary, np.ndarray]:
    """Return the part of a volume, and values at the vertices that are positive in it. Collective.

    The `design` is a field that is cut at about a half, or a cut that has been smoothed.
    """
    comm, x, (solid, void) = domain.comm, domain.mesh.points, needs.kept
    nodes = min(NODES[x.shape[1]], PER_VERTEX * comm.allreduce(domain.halo.own))
    spacing = (total(comm, domain.volumes) / nodes) ** (1 / x.shape[1])
    grid, parting = lattice_of(needs.rules, domain.bounds[0], domain.bounds[1], spacing)
    skin = domain.joined(domain.boundary(np.ones(len(x))))[0]
    borne = np.concatenate([[], *needs.borne.values()]).astype(int)
    bare = ~solid.flags[borne]
    listed = borne[bare], borne[bare | (not solid.covered)], needs.held
    marks = [comm.allreduce(grid.interpolation(x[rows]).sum(axis=0)) > 0 for rows in listed]
    given = _Given(grid, parting, skin, domain.bounds, kept, *marks)
    if not isinstance(design, Boundary):
        design = _spread(grid, domain, design, needs.rules)
    boundary, values = on_root(comm, _cast, given, design, needs, volume)
    values = grid.interpolation(x) @ values.ravel()
    values = np.where(solid.flags, 1, np.where(void.flags | (values == 0), -1, values))
    return _on_mesh(boundary, domain, values), values


@dataclass(frozen=True, eq=False)
class _Cut:
    """A solid and its depths at the nodes, with the `design` and the `ceiling` that gave them."""

    shape: solids.Solid
    depths: np.ndarray
    design: np.ndarray
    ceiling: np.ndarray | float

    @cached_property
    def boundary(self) -> Boundary:
        return solids.loose(*solids.arrays(self.shape))

    @property
    def pieces(self) -> int:
        """Their number, but for specks."""
        shells = np.bincount(self.boundary.shells(), self.boundary.volumes())
        return int(np.sum(shells > BUBBLE * shells.sum()))


class _Cutter:
    """It cuts solids of a `volume` from depths on the lattice, within the domain's `room`."""

    def __init__(self, given: _Given, needs: Requirements, volume: float) -> None:
        self._given, self._needs, self._volume = given, needs, volume
        self.domain = solids.solid(given.skin)
        self._added, self._allowed = (each and solids.solid(each) for each in given.kept)
        self.room = self.domain if self._allowed is None else self._allowed
        rules = needs.rules
        self.printer = _printer(given, rules, self.room, self._added) if rules.build else None

    def at_volume(
        self,
        design: np.ndarray,
        floor: np.ndarray | None = None,
        ceiling: np.ndarray | float = np.inf,
    ) -> _Cut | None:
        """Shift a design's depths by the secant method, between a `floor` and a `ceiling`.

        The ceiling rises with the design, but does not sink, which would take the part off the
        domain's faces. Without a budget, what the floor adds is not taken from the rest.
        """
        shift, before, grows = 0.0, None, floor is not None and not self._needs.budgeted
        slope = _crossed(design > 0).sum() / max(np.sum(design > 0), 1)
        for _ in range(8):
            made = self._cut(design + shift, floor, ceiling + max(shift, 0))
            miss = solids.volume(made.shape) / self._volume - 1
            if abs(miss) < 0.003 or (grows and miss > 0 and not shift):
                return made
            if before:
                slope = max((miss - before[1]) / (shift - before[0]), slope / 4)
            before, shift = (shift, miss), shift - np.clip(miss / slope, -3, 3)
        return None

    def _cut(
        self, design: np.ndarray, floor: np.ndarray | None, ceiling: np.ndarray | float
    ) -> _Cut:
        depths = np.minimum(design, ceiling)
        depths = depths if floor is None else np.maximum(depths, floor)
        depths = _drawn(depths, self._needs.rules, self._given.parting)
        depths = self.printer.held_up(depths) if self.printer else depths
        shape = solids.common(solids.solid(_contour(self._given.grid, depths)), self.domain)
        shape = shape if self._added is None else solids.joined(shape, self._added)
        shape = shape if self._allowed is None else solids.common(shape, self._allowed)
        return _Cut(shape, depths, design, ceiling)


def _sized(given: _Given, cutter: _Cutter, cut: _Cut, rules: Manufacture) -> _Cut:
    """Take lips off and thicken thin members, as far as the volume and the room allow."""
    assert rules.min_size
    thickener = Thickener(given.grid, rules, cutter.room, given.bounds, given.held)
    ceiling = cut.ceiling
    # A ball would cut through the neck over a roof. Only a solid's rims are worth that risk.
    opens = not (cutter.printer and cut.depths.ndim == 2)
    thin = thickener.cover(cut.boundary, LIP * rules.min_size * opens)
    if opens:
        reached = _reached(given, cut.depths > 0, cut.boundary, rules)
        ceiling = np.maximum(reached, thickener.floor + 1)
    for _ in range(THICKENINGS if thin or opens else 0):
        made = cutter.at_volume(cut.design, thickener.floor, ceiling)
        # A part that misses the rule, and says so, is better than one in pieces.
        sound = made is not None and made.pieces <= cut.pieces
        if made and sound and opens and cutter.printer:
            sound = solids.handles(made.shape) >= solids.handles(cut.shape)
        if made and sound:
            cut = made
            if not thickener.cover(cut.boundary):
                break
        elif not opens:
            break
        ceiling, opens = cut.ceiling, False
    return cut


def _cast(
    given: _Given, design: np.ndarray | Boundary, needs: Requirements, volume: float
) -> tuple[Boundary, np.ndarray]:
    """Return the part, and its depths at the nodes."""
    grid, bounds, d, cutter = (
        given.grid,
        given.bounds,
        len(given.grid.shape),
        _Cutter(given, needs, volume),
    )
    domain, room, printer = cutter.domain, cutter.room, cutter.printer
    if isinstance(design, Boundary):
        design = _averaged(depths_under(grid, design, domain), needs.rules)
    if (cut := cutter.at_volume(_drawn(design, needs.rules, given.parting))) is None:
        raise InputError(
            "The design is too grey or uniform to have a shape. Let the run converge, or give it"
            " more levels."
        )
    cut = _sized(given, cutter, cut, needs.rules) if needs.rules.min_size else cut
    boundary = cut.boundary
    if printer and needs.fillet and d == 2:
        shape = filleted(cut.shape, room, needs.fillet, needs.rules, bounds)
        boundary = solids.loose(*solids.arrays(shape))
    corners = boundary.points[boundary.facets]
    beyond = corners.mean(axis=1) + 1e-5 * np.ptp(bounds, 0).max() * unit(area_vectors(corners))
    boundary = replace(boundary, free=solids.contains(domain, beyond))
    if printer:
        boundary = without_drips(boundary, needs.rules, bounds, grid.spacing)
    return boundary, cut.depths


def _printer(
    given: _Given, rules: Manufacture, room: solids.Solid, added: solids.Solid | None
) -> Printer:
    """Kept solid is there in any case, and so is a skin under the loads."""
    grid, up = given.grid, rules.up(len(given.grid.shape))
    kept = 1.5 - _gaps(grid, given.loaded, rules)
    kept = kept if added is None else np.maximum(kept, depths_in(grid, added, up))
    layers = Layers(grid, up, np.min(given.bounds @ up), rules.angle)
    return Printer(layers, rules, depths_in(grid, room, up), kept)


def _spread(grid: Lattice, domain: Subdomain, field: np.ndarray, rules: Manufacture) -> np.ndarray:
    """Return about how many nodes deep each lies in a field, once that keeps the rules."""
    mesh, d = domain.mesh, len(grid.shape)
    crossed = all_rows(domain.comm, domain.volumes[straddling(field > 0.5, mesh.cells)])
    cell = np.median(crossed * d * (d - 1)) ** (1 / d) if len(crossed) else 0
    matrix, sigma = deposit(mesh.points, mesh.cells, grid), max(BLUR * cell / grid.spacing, 0.5)

    def spread(values: np.ndarray) -> np.ndarray:
        amounts = domain.comm.allreduce(matrix @ values).reshape(grid.shape)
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


def _on_mesh(boundary: Boundary, domain: Subdomain, values: np.ndarray) -> Boundary:
    """Give each point its nearest solid vertex."""
    solid = np.flatnonzero(values[: domain.halo.own] > 0)
    gaps, rows = Neighbourhood(domain.mesh.points[solid]).nearest(boundary.points)
    domain.comm.Allreduce(gaps, least := np.empty_like(gaps), MPI.MIN)
    nearest = np.where(gaps == least, np.append(domain.halo.numbers[solid], 0)[rows], 0)
    domain.comm.Allreduce(MPI.IN_PLACE, nearest, MPI.MAX)
    return replace(boundary, ends=np.column_stack([nearest, nearest]))


def _reached(
    given: _Given, inside: np.ndarray, boundary: Boundary, rules: Manufacture
) -> np.ndarray:
    """Return by how many nodes each lies within a ball in the part, or next to what it bears."""
    grid, corners = given.grid, boundary.points[boundary.facets]
    radius, normals = ROUNDING * (rules.min_size or 0) / grid.spacing, unit(area_vectors(corners))
    loaded, borne, held = (_gaps(grid, a, rules) for a in (given.loaded, given.borne, given.held))
    gaps = grid.interpolation(corners.mean(axis=1)) @ np.minimum(borne, held).ravel()
    sunk = SUNK[inside.ndim] * radius
    corners = corners + (sunk * grid.spacing * (gaps < 1 + sunk)[:, None] * normals)[:, None]
    ends = np.abs(normals[:, rules.axes("extrude")]).sum(axis=1) > 0.5
    skin = Neighbourhood(halved_to(corners[~ends], 1.5 * grid.spacing)[0].mean(axis=1))
    inside = inside & (ndimage.distance_transform_edt(inside) > radius / 2)
    nodes, depths = grid.origin + grid.spacing * np.argwhere(inside), np.zeros(grid.shape)
    depths[inside] = np.minimum(
        skin.nearest(nodes, 2 * radius * grid.spacing)[0] / grid.spacing, 2 * radius
    )
    depths[inside] *= solids.contains(solids.solid(boundary), nodes) | bool(rules.extrude)
    away, centres = ndimage.distance_transform_edt(depths < radius, return_indices=True)
    within = ndimage.gaussian_filter(depths[*centres] - away, SLACK * 2) + SLACK
    if inside.ndim == 3:  # The ball sinks too little to reach a load's rim, and would leave a lip.
        within = np.maximum(within, 2 * radius - loaded)
    return np.maximum(within, 1.5 - borne)


def _gaps(grid: Lattice, marks: np.ndarray, rules: Manufacture) -> np.ndarray:
    """Return how many nodes each is from the nearest marked one, or from its image."""
    marks = extruded(rules, marks.reshape(grid.shape).astype(float)) > 0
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
