"""Where a bundle of parallel rays meets a closed boundary. Needs no Firedrake."""

from dataclasses import dataclass, replace

import numpy as np

from .arrays import area_vectors

TURN = np.arctan((np.sqrt(5) - 1) / 2)
"""The angle of the rays' grid to the axes. Its tangent is the golden ratio, so that no row of rays
runs along a straight edge, and a narrow strip gets its due number of them."""

ROW = 2**31
"""A ray's number is its row in the grid times this, plus its column."""


@dataclass(frozen=True, eq=False)
class Crossings:
    """The points at which the rays of a square grid enter and leave a solid.

    Attributes
    ----------
    axis, spacing
        The axis along which the rays run, and the distance between neighbours.
    rays, points, signs
        For each crossing: the number of its ray, its place, and 1 if it enters or −1 if it leaves.
    facets
        The facet that each crosses, or −1 if it has none.
    """

    axis: int
    spacing: float
    rays: np.ndarray
    points: np.ndarray
    signs: np.ndarray
    facets: np.ndarray

    def ends(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the rows that begin and end each stretch of a ray inside, in order along it."""
        order = np.lexsort((self.points[:, self.axis], self.rays))
        inside = np.flatnonzero(np.cumsum(self.signs[order]))
        return order[inside], order[inside + 1]

    def chords(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return each such stretch's ray, and its first and last point."""
        first, last = self.ends()
        return self.rays[first], self.points[first], self.points[last]

    def differing(self, rays: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> "Crossings":
        """Return those of the symmetric difference between this solid and the given chords."""
        return replace(
            self,
            rays=np.concatenate([self.rays, rays, rays]),
            points=np.concatenate([self.points, starts, ends]),
            signs=np.concatenate([self.signs, np.repeat([-1, 1], len(rays))]),
            facets=np.pad(self.facets, (0, 2 * len(rays)), constant_values=-1),
        )


def crossings(corners: np.ndarray, axis: int, count: int) -> Crossings:
    """Return about `count` crossings of oriented facets, by scan conversion."""
    d, shadows = corners.shape[2], area_vectors(corners)[:, axis]
    spacing = float(np.abs(shadows).sum() / count) ** (1 / (d - 1))
    frame = np.eye(d)[[*(i for i in range(d) if i != axis), axis]]
    if d == 3:
        frame[:2] = (
            np.array([[np.cos(TURN), np.sin(TURN)], [-np.sin(TURN), np.cos(TURN)]]) @ frame[:2]
        )
    origin = (corners @ frame.T).min(axis=(0, 1)) - spacing * np.pi / 2
    sections = (corners @ frame.T - origin) / spacing
    facets, rays = np.arange(len(corners)), np.zeros(len(corners), np.int64)
    for across in range(d - 1):
        sections, rows, planes = _sliced(sections, across)
        facets, rays = facets[rows], ROW * rays[rows] + planes
    points = (origin + spacing * sections[:, 0]) @ frame
    return Crossings(axis, spacing, rays, points, np.where(shadows[facets] < 0, 1, -1), facets)


def _sliced(simplices: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut triangles into segments, or segments into points, where a coordinate is a whole number.

    Also return each section's simplex, and that number.
    """
    order = np.argsort(simplices[..., axis], axis=1)
    simplices = np.take_along_axis(simplices, order[..., None], axis=1)
    first, last = np.ceil(simplices[:, [0, -1], axis]).astype(np.int64).T
    counts = last - first
    rows = np.repeat(np.arange(len(simplices)), counts)
    planes = np.arange(len(rows)) + (first + counts - np.cumsum(counts))[rows]

    def on_edge(lower: np.ndarray | int, upper: np.ndarray | int) -> np.ndarray:
        a, b = simplices[rows, lower], simplices[rows, upper]
        return a + (b - a) * ((planes - a[:, axis]) / (b[:, axis] - a[:, axis]))[:, None]

    ends = [on_edge(0, -1)]
    if simplices.shape[1] == 3:
        beyond = 1 * (planes >= simplices[rows, 1, axis])
        ends.append(on_edge(beyond, beyond + 1))
    return np.stack(ends, axis=1), rows, planes
