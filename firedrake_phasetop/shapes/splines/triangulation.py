"""Few triangles on where a field is 0, by Mmg. They set the layout of the patches."""

import numpy as np
from mmgpy import MmgMeshS

from ...simplices.arrays import area_vectors, compacted, first_listings, longest_edges, sides_of
from ...simplices.fitting import unit_normals
from ...simplices.nearness import NearestFacets, Neighbourhood
from .. import solids
from .field import Depth

LONGEST, SHORTEST, SAG = 20, 2, 1.8
"""In the field's spacings: the triangles' sides, and how far they may be from the surface."""


def _without_bubbles(field: Depth) -> tuple[np.ndarray, np.ndarray]:
    """Return the field's contour, less the specks and films that a narrow slot leaves in it."""
    contour = solids.loose(*field.contour())
    labels, x = contour.shells(), contour.points
    volumes = np.bincount(labels, contour.volumes())
    areas = np.bincount(labels, np.linalg.norm(area_vectors(x[contour.facets]), axis=1))
    kept = (np.abs(volumes) > field.grid.spacing * areas) | (areas > 0.05 * areas.sum())
    return compacted(x, contour.facets[kept[labels]])


class Triangulation:
    """Coarse `points` and `triangles`. It keeps a fine surface, with the sides wanted on it."""

    def __init__(self, field: Depth, layout: float) -> None:
        self._field, self._h = field, field.grid.spacing
        sizes = {"hausd": 0.3 * self._h, "hmin": 1.5 * self._h, "hmax": 8 * self._h}
        self._fine, self._facets = self._remeshed(*_without_bubbles(field), None, **sizes)
        self._lengths = np.full(len(self._fine), layout * LONGEST * self._h)
        self._coarsen()

    def count(self) -> int:
        """Return about how many patches the part would keep: one for each edge in it."""
        kept = (self._field.beyond(self.points) < 1)[self.triangles]
        return int(np.sum(kept | np.roll(kept, 1, axis=1)) / 2)

    def refine(self, places: np.ndarray) -> None:
        self._shorten(places)
        self._coarsen()

    def _coarsen(self) -> None:
        """Mmg may cut a thin member through, so look, and ask for shorter sides where it strays."""
        fine, field, h = self._fine, self._field, self._h
        allowed = SAG * h * np.clip(field.beyond(fine) / 2, 1, 1.6)
        for _ in range(6):
            pinched, corners = self._passes(), self.points[self.triangles]
            middles = corners.mean(axis=1)
            askew = np.sum(unit_normals(corners) * field.normals(middles), axis=1) < 0.3
            missed = NearestFacets(corners, 5 * h).gaps(fine) > allowed
            if not (askew.any() or missed.any() or len(self.triangles) == len(self._facets)):
                return
            self._shorten(np.vstack([fine[missed], middles[askew]]))
            self._lengths[Neighbourhood(pinched).nearest(fine)[0] < 2 * h] = h

    def _passes(self) -> np.ndarray:
        """Each pass sees less of the noise, and so goes further. If one pinches a small hole shut,
        keep the one before, and return the places.
        """
        lengths, near = self._lengths, Neighbourhood(self._fine)
        sizes = {
            "hausd": 3 * self._h,
            "hmin": SHORTEST * self._h,
            "hmax": lengths.max(),
            "hgrad": 1.8,
        }
        sizes["hmin"] = min(sizes["hmin"], lengths.min())
        x, triangles = self.points, self.triangles = self._fine, self._facets
        for _ in range(3):
            x, triangles = self._remeshed(x, triangles, lengths[near.nearest(x)[1]], **sizes)
            edges = sides_of(triangles)
            if len(pinched := x[edges[np.bincount(first := first_listings(edges))[first] > 2, 0]]):
                break
            self.points, self.triangles = x, triangles
        return pinched

    def _shorten(self, places: np.ndarray) -> None:
        corners = self.points[self.triangles]
        now = longest_edges(corners)[Neighbourhood(corners.mean(axis=1)).nearest(self._fine)[1]]
        near = Neighbourhood(places).nearest(self._fine)[0] < now / 4 + self._h
        shorter = np.maximum(0.6 * np.minimum(self._lengths, now), SHORTEST * self._h)
        self._lengths[near] = np.minimum(self._lengths, shorter)[near]

    def _remeshed(
        self, x: np.ndarray, triangles: np.ndarray, lengths: np.ndarray | None, **sizes: float
    ) -> tuple[np.ndarray, np.ndarray]:
        mesh = MmgMeshS(np.ascontiguousarray(x), triangles.astype(np.int32))
        if lengths is not None:
            mesh.set_field("metric", lengths[:, None])
        mesh.remesh(verbose=-1, angle=0, **sizes)  # The surface has no ridge.
        return self._field.projected(mesh.get_vertices()), mesh.get_triangles().astype(int)
