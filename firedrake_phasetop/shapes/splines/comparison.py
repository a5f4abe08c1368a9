"""Whether another solid has every member of a part, each as thick.

A distance alone cannot tell, since a thin strut may be cut through by less than a thick one is
missed. So a ray goes inwards from each facet, across its member. The length of that chord is the
local thickness, and its middle is a point of the member's core, which the other solid must hold.
"""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ...simplices.arrays import components, neighbours, sizes
from ...simplices.fitting import unit_normals
from ...simplices.nearness import NearestFacets, Neighbourhood
from .. import solids
from ..marching import Boundary

FACET, THICK, WINDOW = 0.007, 0.05, 0.01
"""As shares of the diagonal: the sides of the facets that send rays, the longest chord, and the
standard deviation of the Gaussian window in which thicknesses are compared."""

DETOUR = 0.04
"""A cut severs no member if a path of this share of the diagonal leads round it."""

THINNING = 0.2
"""The share by which a member may be thinner or thicker than the part's, at any place along it."""

HAIR = 2e-4
"""What has less than this share of the part's mean section, which is its volume over its diagonal,
is a hair or a burr and not a member."""


@dataclass(frozen=True, eq=False)
class Difference:
    """How another solid differs from a part, at some `places` on the surfaces of both.

    Attributes
    ----------
    distances
        From the other of the two surfaces, as shares of the diagonal.
    growths
        The shares by which the members nearby have grown thicker, or if negative thinner.
    severed
        Flags for where a member is cut through.
    """

    places: np.ndarray
    distances: np.ndarray
    growths: np.ndarray
    severed: np.ndarray

    def faults(self) -> np.ndarray:
        """Flag the places where a member is not kept."""
        return self.severed | (np.abs(self.growths) > THINNING)


class Members:
    """The surface of a part in small facets, with the chord that each sends across its member."""

    def __init__(self, surface: Boundary, diagonal: float) -> None:
        solid, self._diagonal = solids.solid(surface), diagonal
        self._hair = HAIR * solid.volume() / diagonal
        mesh = solid.refine_to_length(FACET * diagonal).to_mesh64()
        facets = np.array(mesh.tri_verts, np.int64)
        corners = np.array(mesh.vert_properties[:, :3])[facets]
        self._places, self._areas = corners.mean(axis=1), sizes(corners)
        self._nearest = NearestFacets(surface.points[surface.facets], FACET * diagonal)
        normals = unit_normals(corners)
        starts = self._places - 1e-7 * diagonal * normals
        rays = zip(starts.tolist(), (starts - THICK * diagonal * normals).tolist())
        shares = np.array([hits[0].distance if (hits := solid.ray_cast(*r)) else 1 for r in rays])
        self._thickness = THICK * diagonal * shares
        chords = -self._thickness[:, None] * normals
        self._cores = starts + chords / 2
        crossing = np.flatnonzero(shares < 1)
        opposite = Neighbourhood(self._places).nearest((starts + chords)[crossing])[1]
        self._sides, self._chords = neighbours(facets), np.array([crossing, opposite])

    def against(self, other: Boundary) -> Difference:
        """Compare the part with another solid."""
        solid, diagonal = solids.solid(other), self._diagonal
        gaps = NearestFacets(other.points[other.facets], FACET * diagonal).gaps(self._places)
        held = solids.contains(solid, self._places)
        lost = ~solids.contains(solid, self._cores) & ~held
        gains = np.where(held, gaps, -np.minimum(gaps, self._thickness / 2))
        least = self._hair / THINNING * WINDOW * diagonal / (2 * np.pi)  # As the window weighs it.
        growths = self._nearby(gains) / np.maximum(self._nearby(self._thickness / 2), least)
        more = 0, len(other.points)
        return Difference(
            np.vstack([self._places, other.points]),
            np.append(gaps, self._nearest.gaps(other.points)) / diagonal,
            np.pad(growths, more),
            np.pad(self._severing(lost), more),
        )

    def _nearby(self, values: np.ndarray) -> np.ndarray:
        """Return the integral of values over the surface, in a window round each facet."""
        cells = ((self._places - self._places.min(axis=0)) / (WINDOW * self._diagonal)).astype(int)
        sums = np.zeros(cells.max(axis=0) + 1)
        np.add.at(sums, tuple(cells.T), values * self._areas)
        return ndimage.gaussian_filter(sums, 1, mode="constant")[*cells.T]

    def _severing(self, lost: np.ndarray) -> np.ndarray:
        """Flag those groups of lost facets that part what is left round them in two."""
        count, reach = len(lost), DETOUR * self._diagonal / 2
        links = np.hstack([self._sides, self._chords])
        ends = lost[links].sum(axis=0)
        groups = components(count, links[:, ends == 2])[1]
        kept, rims = links[:, ends == 0], self._sides[:, lost[self._sides].sum(axis=0) == 1]
        lengths = np.linalg.norm(np.subtract(*self._places[kept]), axis=1)
        graph = csr_array((lengths, tuple(kept)), (count, count))
        graph, pieces = graph.maximum(graph.T), components(count, kept)[1]
        inner, outer = np.where(lost[rims[0]], rims, rims[::-1])
        large = np.bincount(pieces, self._areas)[pieces[outer]] > reach**2  # Not a crumb.
        inner, outer, severed = groups[inner[large]], outer[large], np.zeros(count, bool)
        for group in np.unique(inner):
            rim, rows = np.unique(outer[inner == group]), np.flatnonzero(groups == group)
            length = np.linalg.norm(np.ptp(self._places[rows], axis=0)) + FACET * self._diagonal
            if self._areas[rows] @ self._thickness[rows] / 4 < self._hair * length:
                continue
            near = np.isfinite(dijkstra(graph, indices=rim, limit=reach, min_only=True))
            if connected_components(graph[near][:, near], return_labels=False) > 1:
                severed[rows] = True
        return severed
