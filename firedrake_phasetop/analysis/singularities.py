"""Where the elastic stress has no finite value, and the mean that stands for it there.

That is at a sharp inner corner, and at the rim of an ideal support or of a load that shears. The
stress that counts is the mean over the material within a ball, as in the volume method of the
theory of critical distances (Taylor 2007). The ball's radius is a share of the section there, so
the mean is the same on any mesh that is fine enough. Every function is collective.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from ..mesh import meshes
from ..parallel import all_rows, anywhere
from ..part.corners import WallGauge, sharp_corners
from ..part.fitting import FREE
from ..physics.base import held_vertices
from ..physics.elasticity.model import Structure
from ..problem.regions import POINT_SIZE, Region, is_point, parts, region
from ..regions.patches import Patch, select
from ..simplices.arrays import first_listings, longest_edges, sides_of, spread_points, welded
from ..simplices.fitting import SHARP
from ..simplices.nearness import Neighbourhood
from ..simplices.widths import widths
from ..spaces.design import DesignSpace

OF_SECTION, OF_WIDTH = 0.05, 0.1
"""A ball's radius: at a corner, over the thinner wall; and at a rim, over the region's width or
the wall under it. A corner is real, and a rim only the model's."""

ZONE = 2.0
"""Within so many radii of a ball's centre, the stress counts only up to the ball's mean."""

GROWN = 0.4
"""A ball's radius is at least this share of the longest edge at it."""

OBTUSE = 0.2
"""A roller or a pin is singular only where the next face turns by less than this cosine."""

RAYS = 200
"""The wall under a face is the median along about so many rays."""

RIM, CAD_CORNER, CUT_CORNER, STEP = range(4)


@dataclass(frozen=True, eq=False)
class Balls:
    """All ranks' balls: their centres, their radii, and the kind of each singularity."""

    centres: np.ndarray
    radii: np.ndarray
    kinds: np.ndarray

    def __getitem__(self, rows: np.ndarray) -> "Balls":
        return Balls(self.centres[rows], self.radii[rows], self.kinds[rows])

    def __add__(self, other: "Balls") -> "Balls":
        return Balls(*map(np.concatenate, zip(vars(self).values(), vars(other).values())))


class Singularities:
    """Those of a part, found on its first fitted mesh."""

    def __init__(self, model: Structure) -> None:
        fit = meshes.lineage(model.design.mesh).fit
        assert fit is not None
        self._walls = WallGauge(fit.surface)
        corners = sharp_corners(fit.surface, self._walls)
        kinds = np.select([corners.cut, corners.stray], [CUT_CORNER, STEP], CAD_CORNER)
        self._corners = _along(corners.edges, OF_SECTION * corners.sections, kinds)
        self._first: dict[int, tuple[Neighbourhood, np.ndarray]] = {}

    def balls(self, model: Structure) -> Balls:
        """Return them on any refinement. A load's rim may move a little, but keeps its radii."""
        design, found, boundary = model.design, self._corners, _Boundary(model.design)
        for number, (where, sliding) in enumerate(_ideal(model)):
            patch = select(design.mesh, design.boundary, where, "on")
            corners = all_rows(design.comm, meshes.points(design.mesh)[held_vertices(patch)])
            if not len(corners):
                continue
            point = all(is_point(each, meshes.diagonal(design.mesh)) for each in parts(where))
            if number not in self._first:
                radii = self._radii(design, patch, corners, point)
                self._first[number] = Neighbourhood(corners.mean(axis=1)), radii
            edges = welded(corners)[0][:, None]
            if patch.on_boundary and not point:
                edges = boundary.rim(patch.rows[patch.shares >= 0.5], sliding)
            middles, radii = self._first[number]
            radii = radii[middles.nearest(edges.mean(axis=1))[1]]
            rim = _along(edges, radii, np.full(len(edges), RIM))
            found = _without_steps(found, rim) + rim
        return found

    def _radii(
        self, design: DesignSpace, patch: Patch, corners: np.ndarray, point: bool
    ) -> np.ndarray:
        """Return one for each of all ranks' simplices of a patch, whose `corners` are given."""
        mesh, wall, least = design.mesh, np.inf, 0.0
        if patch.on_boundary:
            normals = all_rows(
                design.comm, design.boundary.normals[patch.rows[patch.shares >= 0.5]]
            )
            middles = corners.mean(axis=1)
            some = np.argsort(middles @ np.sqrt([2, 3, 5])[: design.dimension])  # On any ranks.
            some = some[:: 1 + len(some) // RAYS]
            wall = np.median(self._walls.depths(middles[some], -normals[some]))
        if point:
            return np.full(len(corners), min(POINT_SIZE * meshes.diagonal(mesh), wall) / 2)
        free = select(mesh, design.boundary, FREE, "on").vertices
        if anywhere(design.comm, meshes.touched(mesh, free)[patch.vertices]):
            least = self._walls.feather  # The cut may leave a mere sliver of a face.
        return OF_WIDTH * np.maximum(np.minimum(widths(corners), wall), least)


class BallMeans:
    """The stress that counts at a mesh's own vertices, from the raw one.

    Where the cells are too large for a ball, it grows with them. Its mean is then too low, and
    rises steadily as they are refined, whereas the raw stress would jump about.

    Attributes
    ----------
    balls
        Those whose zones hold any vertex, as large as they have had to grow.
    nearest
        For each own vertex, the ball in whose zone it lies, or −1.
    radii
        For each own cell, the least true radius among the zones that it touches, or ∞.
    """

    def __init__(self, design: DesignSpace, balls: Balls) -> None:
        x, cells, own = meshes.points(design.mesh), meshes.cells(design.mesh), len(design.mass)
        nearest, radii, rises = np.full(len(x), -1), np.full(len(x), np.inf), np.ones(len(x))
        if len(balls.radii):
            grown = np.maximum(balls.radii, GROWN * _cell_sizes(design, balls.centres))
            gaps, rows = Neighbourhood(balls.centres).nearest(x)
            rows = rows[within := gaps < ZONE * grown[rows]]
            used = np.unique(all_rows(design.comm, np.unique(rows)))
            nearest[within], radii[within] = np.searchsorted(used, rows), balls.radii[rows]
            rises[within] = np.sqrt(grown / balls.radii)[rows]
            balls = replace(balls, radii=grown)[used]
        self.balls, self.nearest, self.radii = balls, nearest[:own], radii[cells].min(axis=1)
        self._design, self._rises = design, rises[:own]
        self._weights = _weights(x, cells, meshes.cell_volumes(design.mesh), balls)
        self._volumes = design.comm.allreduce(self._weights.sum(axis=1))

    def bounds(self, counted: np.ndarray) -> np.ndarray:
        """Return the most that the stress could be in the true balls: as at a crack, it goes as
        one over the root of the radius.
        """
        return counted * self._rises

    def counted(self, raw: np.ndarray) -> np.ndarray:
        """Return the stress that counts. A ball that holds no material leaves it raw."""
        sums = self._design.comm.allreduce(self._weights @ self._design.with_halo(raw))
        means = np.divide(sums, self._volumes, np.full(len(sums), np.inf), where=self._volumes > 0)
        return np.minimum(raw, np.append(means, np.inf)[self.nearest])


def _cell_sizes(design: DesignSpace, places: np.ndarray) -> np.ndarray:
    """Return the longest edge of the cells round the vertex that is nearest to each place."""
    mesh, cells = design.mesh, meshes.cells(design.mesh)
    lengths = meshes.vertex_maximum(mesh, cells, longest_edges(meshes.points(mesh)[cells]))
    gaps, rows = Neighbourhood(meshes.own_points(mesh)).nearest(places)
    mine = gaps <= design.comm.allreduce(gaps, np.minimum) * (1 + 1e-6)
    return design.comm.allreduce(np.where(mine, np.append(lengths, 0)[rows], 0), np.maximum)


def _weights(x: np.ndarray, cells: np.ndarray, volumes: np.ndarray, balls: Balls) -> csr_array:
    """Return the matrix that integrates a P1 field over each ball, by points in the cells."""
    shape, corners = (len(balls.radii), len(x)), x[cells]
    if not len(balls.radii):
        return csr_array(shape)
    gaps, rows = Neighbourhood(balls.centres).nearest(corners.mean(axis=1))
    near = gaps < longest_edges(corners) + ZONE * balls.radii[rows]
    spread = spread_points(cells.shape[1], 6 if x.shape[1] == 2 else 3)
    points = (spread @ corners[near]).reshape(-1, x.shape[1])
    inside = Neighbourhood(points).within(balls.centres, balls.radii)
    columns, starts = np.concatenate(inside).astype(int), np.cumsum([0, *map(len, inside)])
    members = csr_array((np.ones(len(columns)), columns, starts), (shape[0], len(points)))
    values = (volumes[near, None, None] * spread).ravel()
    vertices = np.repeat(cells[near], len(spread), axis=0).ravel()
    starts = cells.shape[1] * np.arange(len(points) + 1)
    return members @ csr_array((values, vertices, starts), (len(points), len(x)))


def _along(edges: np.ndarray, radii: np.ndarray, kinds: np.ndarray) -> Balls:
    """Return balls along segments, at most a radius apart, or at points."""
    counts = np.ceil(np.linalg.norm(edges[:, -1] - edges[:, 0], axis=1) / radii).clip(1).astype(int)
    rows = np.repeat(np.arange(len(edges)), counts)
    shares = (np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows] + 0.5) / counts[rows]
    centres = edges[rows, 0] + shares[:, None] * (edges[rows, -1] - edges[rows, 0])
    return Balls(centres, radii[rows], kinds[rows])


def _without_steps(balls: Balls, rim: Balls) -> Balls:
    """Drop the steps within a rim's balls. Their smaller ones would hold the rim's own peak."""
    gaps, rows = Neighbourhood(rim.centres).nearest(balls.centres)
    return balls[(balls.kinds != STEP) | (gaps > np.append(rim.radii, 0)[rows])]


def _ideal(model: Structure) -> list[tuple[Region, np.ndarray | bool]]:
    """Return each region whose rim may be singular, and the one direction in which it may act.

    That is True for the normal, and False if it acts in more. Points stand apart from faces.
    """
    problem, d, found = model.problem, model.design.dimension, []
    for support in problem.supports:
        one, fix = support.holds_one_direction, str(support.fix)
        axis = np.eye(d)["xyz".index(fix)] if one and fix != "normal" else one
        found.append((support.on, axis))
    found += [(spring.on, False) for spring in problem.springs]
    loads = [each.load for each in model.loadings]
    found += [(a.on, False) for a in loads if a.pressure is None and a.bearing is None]
    pointed = partial(is_point, diagonal=meshes.diagonal(model.design.mesh))
    found += [
        (p, False) for a in loads if a.pressure is not None for p in parts(a.on) if pointed(p)
    ]
    return [
        (region("on", chosen), sliding)
        for where, sliding in found
        for point in (False, True)
        if (chosen := [p for p in parts(where) if pointed(p) == point])
    ]


class _Boundary:
    """All ranks' facets, and the pairs of them that share a side."""

    def __init__(self, design: DesignSpace) -> None:
        self._design, shared = design, partial(all_rows, design.comm)
        corners, self._normals = shared(design.boundary.corners), shared(design.boundary.normals)
        first = first_listings(sides_of(welded(corners)[1]))
        later = np.flatnonzero(first != np.arange(len(first)))
        self._pairs, self._sides = (
            np.array([first[later], later]) % len(corners),
            sides_of(corners)[later],
        )

    def rim(self, rows: np.ndarray, sliding: np.ndarray | bool) -> np.ndarray:
        """Return the singular sides of a patch, which is given by its own facets."""
        flags = np.isin(np.arange(len(self._design.boundary.areas)), rows)
        chosen = all_rows(self._design.comm, flags)
        held, cosines = chosen[self._pairs], np.prod(self._normals[self._pairs], axis=0).sum(axis=1)
        if isinstance(sliding, np.ndarray):
            sliding = bool(np.all(np.abs(self._normals[chosen] @ sliding) > 0.999))
        ends = held[0] != held[1]
        return self._sides[
            ends & (cosines > OBTUSE) if sliding else ends | (held[0] & (cosines < SHARP))
        ]
