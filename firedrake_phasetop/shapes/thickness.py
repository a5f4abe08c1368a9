"""Where a part is thin, measured with the balls that fit in it. In 2D a ball is a disc.

The depth of a point is its distance from the surface. In a convex corner of angle α, the depth
rises at the rate sin(α/2) towards the part's body. In a member, a web or a neck, the surface closes
in from opposite sides, so there are points from which it rises in no direction. Those are the
μ-critical points of Chazal, Cohen-Steiner and Lieutier, and the width there is twice their depth.
No grid takes part, so a neck is found however short or narrow it is.
"""

from functools import cached_property

import numpy as np

from ..simplices.arrays import area_vectors, halved_to, point_pieces, welded
from ..simplices.nearness import NearestFacets, Neighbourhood
from ..simplices.normals import sharing, unit
from ..simplices.rays import crossings
from . import solids
from .marching import Boundary

SLOPE = 0.25
"""μ, the least rate at which the depth rises out of a corner. A wedge under 29° is a thin blade."""

PIECE = {2: 0.1, 3: 0.5}
"""The longest piece into which a facet is split, over the radius of the ball."""

CREASE = 0.95
"""A vertex is on a crease if the mean of its facets' unit normals is shorter than this."""

BURR = 0.25
"""A bump that joins nothing is no member, if it is narrower and lower than this share of a size."""

FIT = 0.998
"""A ball fits if the depth at its centre is this share of its radius."""

POINTS, HITS = (30_000, 300_000), 400
"""How many points sample a volume at first and at most, and how many of them should be out of a
ball's reach. Their share then has a standard error of under a twentieth of itself."""


class Walls:
    """The surface of a part, ready for balls of about a `radius`."""

    def __init__(self, boundary: Boundary, radius: float) -> None:
        self._boundary, self._solid = boundary, solids.solid(boundary)
        self._corners, self._dimension = boundary.points[boundary.facets], boundary.points.shape[1]
        self._piece = PIECE[self._dimension] * radius
        self._facets = NearestFacets(self._corners, self._piece)

    @cached_property
    def _seeds(self) -> tuple[np.ndarray, np.ndarray]:
        """Points all over the surface, and the inward normals there."""
        pieces = self._facets.pieces
        return _spaced(pieces.mean(axis=1), -unit(area_vectors(pieces)), self._piece * 2 / 3)

    @cached_property
    def _creases(self) -> tuple[np.ndarray, np.ndarray]:
        """Points along the sharp edges, and the means of the inward normals round them."""
        facets, outward = self._boundary.facets, unit(area_vectors(self._corners))
        means = unit(sharing(facets, len(self._boundary.points)) @ outward)
        bent = facets[np.einsum("ijk,ik->ij", means[facets], outward) < CREASE]
        pieces = halved_to(self._corners[np.isin(facets, bent).any(axis=1)], self._piece)[0]
        vertices, facets = welded(pieces)
        shared = sharing(facets, len(vertices))
        means = (shared @ -unit(area_vectors(pieces))) / shared.sum(axis=1)[:, None]
        creased = np.linalg.norm(means, axis=1) < CREASE
        return _spaced(vertices[creased], unit(means[creased]), self._piece / 2)

    def thin_spots(self, width: float) -> tuple[np.ndarray, np.ndarray]:
        """Return points along the middle of all that is thinner than a width, and the widths there.

        The search starts from the largest ball that touches each bit of the surface. A neck between
        two notches touches no such ball squarely, so it also starts from the chords out of creases.
        """
        points, normals, radii, contacts = self._shrunk(*self._seeds, width / 2)
        centres, facing = points + radii[:, None] * normals, _dot(unit(contacts - points), normals)
        opposed = facing**2 > 1 - SLOPE**2
        rows = _distinct(centres[~opposed], radii[~opposed], -facing[~opposed])
        starts, _, _, ends = self._shrunk(*self._creases, width)
        others = np.concatenate([centres[~opposed][rows], self._bottlenecks(starts, ends)])
        spots = np.concatenate([centres[opposed], self._critical(others, width / 2)])
        spots = spots[solids.contains(self._solid, spots)] if len(spots) else spots
        widths = 2 * self._facets.gaps(spots)
        thin, narrow = widths < width, widths < BURR * width
        if narrow.any():
            thin[narrow] = ~self._are_burrs(spots[narrow], BURR * width)
        return spots[thin], widths[thin]

    def unreached(self, radius: float) -> float:
        """Return the share of the part that its opening by a ball leaves out."""
        if self._dimension == 2:
            opened = self._solid.buffer(-radius, quad_segs=64).buffer(radius, quad_segs=64)
            return max(1 - opened.area / self._solid.area, 0.0)
        points, normals = self._seeds
        centres = self.fitted((points + radius * normals)[::2], radius)
        if not len(centres):
            return 1.0
        count, hits, samples = 0, 0, POINTS[0]
        while samples > 0:
            inside = self._sample(samples)
            left = inside[np.isinf(Neighbourhood(centres).nearest(inside, radius)[0])]
            left = left[~self._facets.clear(left, radius)]
            # The ball that reaches such a point, if any does, is the nearest one that fits.
            tried = left[_distinct(left, np.full(len(left), radius / 8), left[:, 0])]
            centres = np.concatenate([centres, self.fitted(tried, radius)])
            hits += np.isinf(Neighbourhood(centres).nearest(left, radius)[0]).sum()
            count += len(inside)
            wanted = min(count * HITS / max(hits, 1), POINTS[1])
            samples = int(wanted - count) if wanted > 1.2 * count else 0
        return float(hits / count)

    def fitted(self, centres: np.ndarray, radius: float) -> np.ndarray:
        """Push balls off the surface, by alternating projections. Return those that come to fit."""
        centres, rows = centres.copy(), np.arange(len(centres))
        for _ in range(8):
            feet = self._facets.feet(centres[rows])[0]
            tight = np.linalg.norm(centres[rows] - feet, axis=1) < FIT * radius
            rows, feet = rows[tight], feet[tight]
            centres[rows] = feet + radius * unit(centres[rows] - feet)
        centres = np.delete(centres, rows, axis=0)
        return centres[solids.contains(self._solid, centres)] if len(centres) else centres

    def _are_burrs(self, spots: np.ndarray, radius: float) -> np.ndarray:
        """Flag the spots round which a sphere meets the surface in a single loop.

        Round a neck, a member or a web it meets two or more. In 2D a loop is a pair of points.
        """
        cells = np.floor(spots / (radius / 2))
        _, rows, groups = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        owners, pieces = self._facets.near(spots[rows], radius)
        pieces, origins = halved_to(pieces, radius / 2)
        owners = owners[origins]
        within = np.linalg.norm(pieces - spots[rows][owners, None], axis=2) < radius
        crossed = within.any(axis=1) & ~within.all(axis=1)
        owners, pieces, within = owners[crossed], pieces[crossed], within[crossed]
        if self._dimension == 2:
            return (np.bincount(owners, minlength=len(rows)) == 2)[groups.ravel()]
        # Each triangle joins the two of its edges that cross the sphere.
        edges = (pieces + np.roll(pieces, 1, axis=1))[within != np.roll(within, 1, axis=1)]
        nodes, links = welded(np.column_stack([np.repeat(owners, 2), edges]).reshape(-1, 2, 4))
        loops = np.unique(point_pieces(len(nodes), links)[1], return_index=True)[1]
        return (np.bincount(nodes[loops, 0].astype(int), minlength=len(rows)) == 1)[groups.ravel()]

    def _sample(self, count: int) -> np.ndarray:
        """Return about so many points that are spread evenly through the part."""
        _, starts, ends = crossings(self._corners, 0, count).chords()
        lengths = ends[:, 0] - starts[:, 0]
        reach = np.cumsum(lengths)
        marks = (np.arange(count) + np.random.default_rng(count).random(count)) * reach[-1] / count
        rows = np.searchsorted(reach, marks).clip(max=len(reach) - 1)
        return ends[rows] - (reach[rows] - marks)[:, None] * np.eye(3)[0]

    def _shrunk(
        self, points: np.ndarray, normals: np.ndarray, radius: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Shrink the ball that touches each point until it is empty, as Ma, Bae and Choi do.

        Return for those that shrank: the point, its normal, the radius, and the other contact.
        A contact under 60° round the ball from the point is only a bump in the surface.
        """
        radii, contacts = np.full(len(points), radius), points.copy()
        rows = np.arange(len(points))
        for _ in range(12):
            feet = self._facets.feet(points[rows] + radii[rows, None] * normals[rows])[0]
            chords = feet - points[rows]
            lengths, facing = np.linalg.norm(chords, axis=1), _dot(unit(chords), normals[rows])
            smaller = lengths / (2 * facing.clip(0.5))
            taken = (facing > 0.5) & (smaller < FIT * radii[rows]) & (lengths > 1e-6 * radius)
            rows = rows[taken]
            radii[rows], contacts[rows] = smaller[taken], feet[taken]
        shrank = radii < radius
        return points[shrank], normals[shrank], radii[shrank], contacts[shrank]

    def _bottlenecks(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Shorten each chord, by moving an end to the surface nearest its middle. Return that."""
        for _ in range(4):
            feet = self._facets.feet((starts + ends) / 2)[0]
            first = (_dot(feet - (starts + ends) / 2, starts - ends) > 0)[:, None]
            starts, ends = np.where(first, feet, starts), np.where(first, ends, feet)
        return (starts + ends) / 2

    def _critical(self, points: np.ndarray, deepest: float) -> np.ndarray:
        """Climb the depth from each point. Return where that stalls before it is `deepest`.

        This is a bundle method. The way up is the shortest mean of the directions away from the
        surface, and a step that gains too little adds the direction that it found to that mean.
        Once the mean is shorter than μ, the step is cut, until it is a hundredth of the depth.
        Two more cuts find the depth at that spot to a few thousandths.
        """
        away = points - self._facets.feet(points)[0]
        depths, ways, steps = np.linalg.norm(away, axis=1), unit(away), np.full(len(points), 0.5)
        points, rows = points.copy(), np.flatnonzero((depths > 1e-6 * deepest) & (depths < deepest))
        for _ in range(60):
            lengths, way = steps[rows] * depths[rows], ways[rows]
            trials = points[rows] + lengths[:, None] * unit(way)
            away = trials - self._facets.feet(trials)[0]
            reached, found = np.linalg.norm(away, axis=1), unit(away)
            gains = reached - depths[rows] > 0.8 * SLOPE * lengths
            shares = _dot(way, way - found) / (_dot(way - found, way - found) + 1e-300)
            means = way + shares.clip(0, 1)[:, None] * (found - way)
            stalls = ~gains & (np.linalg.norm(means, axis=1) < SLOPE)
            ways[rows] = np.where((gains | stalls)[:, None], found, means)
            points[rows[gains]], depths[rows[gains]] = trials[gains], reached[gains]
            steps[rows[stalls]] /= 4
            rows = rows[(depths[rows] < deepest) & (steps[rows] > 0.001)]
            if not len(rows):
                break
        return points[steps <= 0.01]


def _dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", a, b)


def _spaced(points: np.ndarray, normals: np.ndarray, cell: float) -> tuple[np.ndarray, np.ndarray]:
    """Keep one point in each cell of a grid, for each of the axes' directions that it faces."""
    sides = np.column_stack([normals, -normals]).argmax(axis=1)
    rows = _firsts(np.column_stack([np.floor(points / cell), sides]), np.zeros(len(points)))
    return points[rows], normals[rows]


def _distinct(centres: np.ndarray, radii: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    """Return the rows of the balls of least rank among those of about one size and place."""
    levels = np.floor(np.log2(radii))[:, None]
    return _firsts(np.column_stack([np.floor(centres / 2**levels), levels]), ranks)


def _firsts(keys: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    order = np.lexsort((ranks, *keys.T))
    return order[np.diff(keys[order], axis=0, prepend=np.nan).any(axis=1)]
