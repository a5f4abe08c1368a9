"""The smooth surface that a boundary's facets stand for. Needs no Firedrake.

Between sharp edges, a facet is bulged as the normals at its corners ask: that is Boubekeur and
Alexa's Phong tessellation, which follows a circle to the fourth order. A flat stays flat.
"""

import numpy as np

from .arrays import components, first_listings, longest_edges, sides_of, sizes
from .fitting import SHARP, unit_normals
from .nearness import Neighbourhood, closest
from .normals import unit

FACETING = np.cos(np.radians(25))
"""Flats that meet at a smaller angle may be the facets of a curved face."""

BULGE = 1e-3
"""They are so only if rounding them moves the surface by under this share of the diagonal."""

TANGENT = np.cos(np.radians(12))
"""A free surface that meets a true face at a smaller angle runs smoothly into it."""

OUTWEIGHED = 0.05
"""A facet with under this share of a neighbour's weight does not tilt it, so flats stay flat."""

SLIVER, SHORT = 1e-3, 0.05
"""As shares of the diagonal: the width of what is no feature, and the length of what is too few."""

CANDIDATES = 12
"""A point's nearest facet is sought among those of so many of the nearest samples."""


class SmoothSurface:
    """A closed boundary, in smooth patches that meet at sharp edges.

    Parameters
    ----------
    points, facets
        Segments or triangles that face outwards.
    free
        Which facets sample a smooth surface. The others are flats, or chords of a curved face.

    Attributes
    ----------
    pairs, sharp
        The neighbouring facets, as two rows, and whether each pair meets at a sharp edge.
    ridges
        The vertex or the two vertices that each pair shares.
    patches
        The number of each facet's smooth patch.
    normals
        The surface's normal at each facet's corners.
    widths
        About how wide the flat is that each facet belongs to.
    spacing
        The mean length of the free facets, or 0.
    detail
        The size of the true faces' finest feature: a narrow face's width, or half of a radius.
    """

    def __init__(self, points: np.ndarray, facets: np.ndarray, free: np.ndarray) -> None:
        self.points, self.facets, self.free = points, facets, free
        self.diagonal = float(np.linalg.norm(np.ptp(points, axis=0)))
        corners, sides = points[facets], sides_of(facets)
        first = first_listings(sides)
        later = np.flatnonzero(first != np.arange(len(first)))
        self.pairs, self.ridges = np.array([first[later], later]) % len(facets), sides[later]
        self.facing = _steady_normals(corners, self.pairs, self.diagonal)
        cosines = np.prod(self.facing[self.pairs], axis=0).sum(axis=1)
        flats = components(len(facets), self.pairs[:, cosines > 1 - 1e-7])[1]
        areas, widths = _measures(corners, flats)
        across = (len(facets.T) - 1) * sizes(corners)[self.pairs] / sizes(points[self.ridges])
        spans = np.maximum(widths[self.pairs], across).min(axis=0)
        sags = np.arccos(cosines.clip(-1, 1)) * spans / 8
        edged = (cosines < FACETING) | (sags > BULGE * self.diagonal)
        self.sharp = np.where(free[self.pairs].any(axis=0), cosines < SHARP, edged)
        self.sharp |= (np.sum(free[self.pairs], axis=0) == 1) & (cosines < TANGENT)
        self.widths, lengths = widths, longest_edges(corners[free])
        self.spacing = np.average(lengths, weights=sizes(corners[free])) if free.any() else 0.0
        self.patches = components(len(facets), self.pairs[:, ~self.sharp])[1]
        narrow = self._patch_widths()[self.patches[self.pairs]].min(axis=0)
        self.detail = self._detail(cosines, widths[self.pairs].min(axis=0), narrow)
        # The normal of a wide flat holds at its rim, where a narrow facet of a fillet meets it.
        self.normals = self._corner_normals(areas * widths)
        middles, self._rows = _samples(corners, self.diagonal)
        self._anywhere = Neighbourhood(middles)
        self._by_patch = Neighbourhood(self._with_patch(middles, self.patches[self._rows]))

    def under(self, corners: np.ndarray) -> np.ndarray:
        """Return the facet under the middle of each of another mesh's outward facets."""
        middles = corners.mean(axis=1)
        near = self._rows[self._anywhere.several(middles, 2 * CANDIDATES)]
        return self._nearest(middles, unit_normals(corners), near, longest_edges(corners))[0]

    def near(self, x: np.ndarray) -> np.ndarray:
        """Return a facet that is about the nearest to each point."""
        return self._rows[self._anywhere.roughly(x)]

    def tangent_planes(
        self, x: np.ndarray, patches: np.ndarray, facing: np.ndarray, reach: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the normal of a patch near each point, and how far along that the patch is.

        `facing` is about that normal, and tells the two sides of a wall thinner than `reach` apart.
        """
        near = self._rows[self._by_patch.several(self._with_patch(x, patches), CANDIDATES)]
        rows, feet = self._nearest(x, facing, near, reach, patches)
        corners, normals = self.points[self.facets[rows]], self.normals[rows]
        weights = _barycentric(feet, corners)
        lifts = np.einsum("ncd,ncd->nc", corners - feet[:, None], normals)
        most = _heights(corners)[:, None] / 2  # Along a sliver, a normal's error is magnified.
        feet = feet + np.einsum("nc,ncd->nd", weights * lifts.clip(-most, most), normals) / 2
        normal = unit(np.einsum("nc,ncd->nd", weights, normals))
        return normal, np.sum((feet - x) * normal, axis=1)

    def moves(
        self, x: np.ndarray, nodes: np.ndarray, corners: np.ndarray, chosen: np.ndarray
    ) -> np.ndarray:
        """Return the way to the surface from the `chosen` points x among some facets' `nodes`.

        A node of facets on several patches goes to the edge where those meet.
        """
        if not chosen[nodes].any():
            return np.zeros_like(x)
        patches, count = self.patches[self.under(corners)], nodes.shape[1]
        keys = np.column_stack([nodes.ravel(), np.repeat(patches, count)])
        keys, first = np.unique(keys, axis=0, return_index=True)
        keys, first = keys[chosen[keys[:, 0]]], first[chosen[keys[:, 0]]]
        used, rows = np.unique(keys[:, 0], return_inverse=True)
        facing, reach = (a[first // count] for a in (unit_normals(corners), longest_edges(corners)))
        moves, d = np.zeros((len(used), x.shape[1])), x.shape[1]
        going = np.ones(len(rows), bool)
        for _ in range(3):
            at, pick = rows[going], np.flatnonzero(going)
            places = x[used[at]] + moves[at]
            n, gaps = self.tangent_planes(places, keys[pick, 1], facing[pick], reach[pick])
            n *= (np.abs(gaps) < reach[pick] / 3)[:, None]  # Else it has taken a wrong patch.
            matrices, sums = np.zeros((len(used), d, d)), np.zeros_like(moves)
            np.add.at(matrices, at, n[:, :, None] * n[:, None])
            np.add.at(sums, at, gaps[:, None] * n)
            # Patches that are nearly tangent count as one, or the node would slide far along them.
            moves += (np.linalg.pinv(matrices, 0.01, hermitian=True) @ sums[..., None])[..., 0]
            going[pick] = np.abs(gaps) > 2e-3 * reach[pick]
            if not (going := np.isin(rows, rows[going])).any():
                break
        found = np.zeros_like(x)
        found[used] = moves * (np.abs(moves).max(axis=1, keepdims=True) > 1e-11 * self.diagonal)
        return found

    def _patch_widths(self) -> np.ndarray:
        """Return twice each patch's area over the length of its sharp edges."""
        areas = np.bincount(self.patches, sizes(self.points[self.facets]))
        lengths = np.tile(sizes(self.points[self.ridges]) * self.sharp, 2)
        return 2 * areas / np.bincount(self.patches[self.pairs].ravel(), lengths).clip(1e-30)

    def _detail(self, cosines: np.ndarray, spans: np.ndarray, narrow: np.ndarray) -> float:
        """The finest features are passed over while they are slivers, or together are short."""
        lengths, turns = sizes(self.points[self.ridges]), np.arccos(cosines.clip(-1, 1))
        found = np.where(self.sharp, narrow, spans / turns.clip(1e-9) / 2)
        chosen = ~self.free[self.pairs].any(axis=0) & (found > SLIVER * self.diagonal)
        order = np.argsort(found[chosen])
        long = np.cumsum((lengths * turns)[chosen][order]) > SHORT * self.diagonal
        return float(found[chosen][order][long].min(initial=np.inf))

    def _with_patch(self, x: np.ndarray, patches: np.ndarray) -> np.ndarray:
        """Add a coordinate that keeps the patches far apart."""
        return np.column_stack([x, 2 * self.diagonal * patches])

    def _nearest(
        self,
        x: np.ndarray,
        facing: np.ndarray,
        near: np.ndarray,
        reach: np.ndarray,
        patches: np.ndarray | None = None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the best of the facets that are `near` each point, and the point's foot on it."""
        near = np.sort(near, axis=1)  # A facet has many samples, and is tried once.
        owners, columns = np.nonzero(np.diff(near, prepend=-1))
        rows, costs = near[owners, columns], np.full(near.shape, np.inf)
        feet = closest(x[owners], self.points[self.facets[rows]])
        gaps = np.linalg.norm(feet - x[owners], axis=1)
        askew = np.maximum(0.8 - np.einsum("nd,nd->n", self.facing[rows], facing[owners]), 0)
        astray = 0 if patches is None else self.diagonal * (self.patches[rows] != patches[owners])
        costs[owners, columns] = gaps + reach[owners] * askew**2 + astray
        best = columns == costs.argmin(axis=1)[owners]
        return rows[best], feet[best]

    def _corner_normals(self, weights: np.ndarray) -> np.ndarray:
        """Return the weighted mean normal of the facets that are smoothly joined round a corner."""
        facets, d = self.facets, self.facets.shape[1]
        pairs, shared = self.pairs[:, ~self.sharp], self.ridges[~self.sharp]
        slots = [
            (d * rows[:, None] + (facets[rows, None] == shared[..., None]).argmax(axis=2)).ravel()
            for rows in pairs
        ]
        count, fans = components(facets.size, np.array(slots))
        sums = np.zeros((count, d))
        shares = weights[:, None] * _corner_angles(self.points[facets])
        heaviest = np.zeros(count)
        np.maximum.at(heaviest, fans, np.repeat(weights, d))
        shares *= weights[:, None] > OUTWEIGHED * heaviest[fans].reshape(-1, d)
        np.add.at(sums, fans, (shares[..., None] * self.facing[:, None]).reshape(-1, d))
        return unit(sums)[fans].reshape(-1, d, d)


def _steady_normals(corners: np.ndarray, pairs: np.ndarray, diagonal: float) -> np.ndarray:
    """Return the facets' normals. A sliver's is round-off, so it takes its largest neighbour's."""
    normals, areas = unit_normals(corners), sizes(corners)
    thin, (own, other) = _heights(corners) < 1e-6 * diagonal, np.hstack([pairs, pairs[::-1]])
    order = np.argsort(areas[other])
    order = order[thin[own[order]]]
    normals[own[order]] = normals[other[order]]
    return normals


def _measures(corners: np.ndarray, flats: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return for each facet the area of its flat, and about the width of that."""
    areas, d = np.bincount(flats, sizes(corners)), corners.shape[2]
    lower, upper = np.full((len(areas), d), np.inf), np.full((len(areas), d), -np.inf)
    np.minimum.at(lower, flats, corners.min(axis=1))
    np.maximum.at(upper, flats, corners.max(axis=1))
    lengths = np.linalg.norm(upper - lower, axis=1).clip(1e-300)
    return areas[flats], (areas / lengths ** (d - 2))[flats]


def _corner_angles(corners: np.ndarray) -> np.ndarray:
    """Return the angles of triangles, or ones for segments."""
    if corners.shape[1] == 2:
        return np.ones(corners.shape[:2])
    ahead, behind = (np.roll(corners, shift, axis=1) - corners for shift in (-1, 1))
    return np.arctan2(np.linalg.norm(np.cross(ahead, behind), axis=2), np.sum(ahead * behind, 2))


def _barycentric(x: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """Return the weights of a facet's corners that give a point on it."""
    sides = corners[:, 1:] - corners[:, :1]
    grams = sides @ sides.swapaxes(1, 2)
    grams += 1e-14 * np.trace(grams, axis1=1, axis2=2)[:, None, None] * np.eye(sides.shape[1])
    shares = np.linalg.solve(grams, sides @ (x - corners[:, 0])[..., None])[..., 0]
    return np.column_stack([1 - shares.sum(axis=1), shares]).clip(0, 1)


def _samples(corners: np.ndarray, diagonal: float) -> tuple[np.ndarray, np.ndarray]:
    """Return points in rows along each facet's length, and the facet of each. Slivers have none."""
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1), axis=2)
    if corners.shape[1] == 2:
        tips, starts, ends = corners[:, 0], corners[:, 1], corners[:, 1]
    else:
        order = (sides.argmin(axis=1)[:, None] + np.arange(3)) % 3
        tips, starts, ends = corners[np.arange(len(corners))[:, None], order].swapaxes(0, 1)
    heights = _heights(corners)
    spacing = np.clip(2 * heights, 0.002 * diagonal, 0.005 * diagonal)
    across = np.ceil(np.linalg.norm(ends - starts, axis=1) / spacing).clip(1).astype(int)
    along = np.ceil(longest_edges(corners) / spacing).astype(int) * (heights > 1e-7 * diagonal)
    rows = np.repeat(np.arange(len(corners)), counts := across * along)
    i, j = np.divmod(np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows], across[rows])
    bases = starts[rows] + ((j + 0.5) / across[rows])[:, None] * (ends - starts)[rows]
    return tips[rows] + ((i + 0.6) / along[rows])[:, None] * (bases - tips[rows]), rows


def _heights(corners: np.ndarray) -> np.ndarray:
    """Return half of each triangle's least height, or a segment's length."""
    return sizes(corners) / longest_edges(corners).clip(1e-300) ** (corners.shape[1] - 2)
