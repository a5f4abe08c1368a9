"""Planes and cylinders, recognised from facets whose corners lie on them. Needs no Firedrake."""

from dataclasses import dataclass

import numpy as np

from .arrays import area_vectors, components, neighbours, welded

SHARP = np.cos(np.radians(40))
"""Facets whose normals agree less than this meet at an edge."""

CREASE = 0.07
"""Normals at a node that spread more than this, about 30°, hold it in a second direction."""

FLATS = 4
"""The fewest that make a cylinder. Some circle passes through the corners of any two."""


@dataclass(frozen=True, eq=False)
class Primitive:
    """A plane across `axis`, or with a `radius` a cylinder round it. A circle's axis is zero."""

    center: np.ndarray
    axis: np.ndarray
    radius: float | None
    tolerance: float

    def normals(self, points: np.ndarray) -> np.ndarray:
        """Return unit normals, which point away from a cylinder's axis."""
        if self.radius is None:
            return np.broadcast_to(self.axis, points.shape)
        radial = self.radial(points)
        return radial / np.maximum(np.linalg.norm(radial, axis=-1, keepdims=True), self.tolerance)

    def heights(self, points: np.ndarray) -> np.ndarray:
        """Return the signed distances from the surface."""
        if self.radius is None:
            return (points - self.center) @ self.axis
        return np.linalg.norm(self.radial(points), axis=-1) - self.radius

    def holds(self, corners: np.ndarray, least: float = 0.6) -> np.ndarray:
        """Return which facets lie on the surface, or on its chords as bisected ones may.

        Their normals must agree with the surface's by a cosine of `least`.
        """
        heights, sag = self.heights(corners), (1 - least) * (self.radius or 0)
        agreement = np.einsum("fcd,fd->fc", self.normals(corners), unit_normals(corners))
        near = (heights < 2 * self.tolerance) & (heights > -2 * self.tolerance - sag)
        return np.all(near & (np.abs(agreement) > least), axis=1)

    def radial(self, points: np.ndarray) -> np.ndarray:
        """Return the vectors from a cylinder's axis to points."""
        offsets = points - self.center
        return offsets - (offsets @ self.axis)[..., None] * self.axis


def unit_normals(corners: np.ndarray) -> np.ndarray:
    normals = area_vectors(corners)
    return normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)


def projectors(matrices: np.ndarray, least: float = 1e-6) -> np.ndarray:
    """Return the projectors onto the eigenvectors whose values pass a share of the largest."""
    rows, result = matrices.any(axis=(1, 2)), np.zeros_like(matrices)
    values, vectors = np.linalg.eigh(matrices[rows])
    vectors = vectors * (values > least * values[:, -1:])[:, None]
    result[rows] = vectors @ vectors.swapaxes(1, 2)
    return result


def fit(corners: np.ndarray) -> Primitive | None:
    """Return the plane or the cylinder on which facets (k, d, d) lie, if there is one."""
    points = np.unique(corners.reshape(-1, corners.shape[2]), axis=0)
    center, size, tolerance = _measures(points)
    surface = Primitive(center, _tidy(_thinnest((points - center) / size)), None, tolerance)
    flat = np.abs(surface.heights(points)).max() < tolerance
    return surface if flat else fit_cylinder(corners, points)


def fit_cylinder(corners: np.ndarray, points: np.ndarray) -> Primitive | None:
    """Return the cylinder that passes through points, if facets are its chords."""
    center, size, tolerance = _measures(points)
    offsets, normals = (points - center) / size, area_vectors(corners) / size ** (len(center) - 1)
    middle, axis, radius = _cylinder(offsets[:: 1 + len(offsets) // 500], normals)
    surface = Primitive(center + size * middle, _tidy(axis), size * radius, tolerance)
    fits = np.abs(surface.heights(points)).max() < tolerance
    return surface if fits and surface.holds(corners, SHARP).mean() > 0.9 else None


def _measures(points: np.ndarray) -> tuple[np.ndarray, float, float]:
    """Return the centre, the size, and what is round-off. Files often hold six digits."""
    size = np.ptp(points, axis=0).max()
    return points.mean(axis=0), size, 2e-5 * size + 2e-6 * np.abs(points).max()


def fit_each(corners: np.ndarray) -> list[Primitive]:
    """Return the planes and cylinders among facets, which may be apart or meet at edges."""
    found: list[Primitive] = []
    for piece in split(corners, -1):
        whole = fit(piece)
        found += [whole] if whole else filter(None, map(fit, split(piece, SHARP)))
    return found


def prisms(surface: np.ndarray, agreement: float) -> list[tuple[Primitive, np.ndarray]]:
    """Return the cylinders on which smooth pieces of a surface have their creases, with those."""
    found = []
    for corners in split(surface, agreement):
        points, facets = welded(corners)
        normals, pairs = unit_normals(corners), neighbours(facets)
        first, second = facets[
            pairs[:, np.linalg.norm(np.subtract(*normals[pairs]), axis=1) > 1e-3]
        ]
        creases = first[(first[:, :, None] == second[:, None]).any(axis=2)]
        if len(np.unique(normals.round(2), axis=0)) < FLATS or len(creases) < 2 * FLATS - 2:
            continue
        if cylinder := fit_cylinder(corners, points[np.unique(creases)]):
            found.append((cylinder, corners))
    return found


def smooth_pieces(corners: np.ndarray, agreement: float = SHARP) -> tuple[int, np.ndarray]:
    """Label facets by the face that they form with their neighbours, up to sharp edges."""
    pairs = neighbours(welded(corners)[1])
    first, second = unit_normals(corners)[pairs]
    return components(len(corners), pairs[:, np.abs(np.sum(first * second, axis=1)) > agreement])


def split(corners: np.ndarray, agreement: float) -> list[np.ndarray]:
    """Return the corners of each of the `smooth_pieces`."""
    labels = smooth_pieces(corners, agreement)[1]
    pieces = np.split(corners[np.argsort(labels, kind="stable")], np.cumsum(np.bincount(labels)))
    return pieces[:-1]


def _cylinder(points: np.ndarray, normals: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """Return the centre, the axis and the radius that fit points of about unit size best."""
    if points.shape[1] == 2:
        center, radius = _circle(points)
        return center, np.zeros(2), radius
    from scipy.optimize import least_squares  # Slow to load.

    frame = np.linalg.eigh(normals.T @ normals)[1].T  # The normals all lie across the axis.

    def across(tilt: np.ndarray) -> np.ndarray:
        return np.linalg.qr(np.array([frame[0] + tilt @ frame[1:], *frame[1:]]).T)[0]

    def misfits(tilt: np.ndarray) -> np.ndarray:
        flat = points @ across(tilt)[:, 1:]
        center, radius = _circle(flat)
        return np.linalg.norm(flat - center, axis=1) - radius

    basis = across(least_squares(misfits, np.zeros(2), gtol=1e-15, xtol=1e-14, max_nfev=12).x)
    center, radius = _circle(points @ basis[:, 1:])
    return basis[:, 1:] @ center, basis[:, 0], radius


def _circle(points: np.ndarray) -> tuple[np.ndarray, float]:
    matrix = np.column_stack([2 * points, np.ones(len(points))])
    center = np.linalg.lstsq(matrix, np.sum(points**2, axis=1))[0][:2]
    return center, float(np.linalg.norm(points - center, axis=1).mean())


def _thinnest(offsets: np.ndarray) -> np.ndarray:
    return np.linalg.eigh(offsets.T @ offsets)[1][:, 0]


def _tidy(axis: np.ndarray) -> np.ndarray:
    """Return a unit vector without round-off in its zeros, and with its largest part positive."""
    axis = np.where(np.abs(axis) > 1e-7, axis, 0) * np.sign(axis[np.abs(axis).argmax()])
    return axis / (np.linalg.norm(axis) or 1) + 0.0
