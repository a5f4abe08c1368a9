"""The faces of a fitted mesh on which a support acts, and the directions in which it holds them."""

from dataclasses import dataclass

import numpy as np

from ...simplices.fitting import CREASE, projectors, unit_normals
from ..conditions import Condition
from .elements import QuadraticMesh
from .placing import held_faces


@dataclass(frozen=True, eq=False)
class Seat:
    """A support or a spring, with a row for each of its faces or cells.

    Attributes
    ----------
    faces, normals
        The nodes, and the outward normal at each. A cell has none.
    exact
        Whether those normals are of a known plane or cylinder.
    held
        At each node, the projector onto the directions that are held both ways.
    pushing
        Whether the face lies on a pin, which holds it only against moving along its normal.
    displacement
        By how much it moves in its load case.
    mirrors
        Whether it lies on a plane of symmetry.
    """

    faces: np.ndarray
    normals: np.ndarray
    exact: np.ndarray
    held: np.ndarray
    pushing: np.ndarray
    displacement: np.ndarray
    mirrors: np.ndarray

    def directions(self, count: int) -> np.ndarray:
        """Return at each of `count` nodes the projector onto what is held both ways."""
        return projectors(self._summed(count, self.held), CREASE)

    def pushes(self, count: int) -> np.ndarray:
        """Return at each node the unit normal into a pin, or zero."""
        return unit(self._summed(count, self.normals * self.pushing[:, None, None]))

    def moves(self, count: int) -> np.ndarray:
        """Return the displacement at each node."""
        sums = np.zeros((count, self.displacement.shape[1]))
        np.add.at(sums, self.faces, self.displacement[:, None])
        return sums / np.maximum(np.bincount(self.faces.ravel(), minlength=count), 1)[:, None]

    def _summed(self, count: int, values: np.ndarray) -> np.ndarray:
        """Add up the faces' values at their nodes. Where a face is exact, no other counts."""
        exact, other = np.zeros((2, count, *values.shape[2:]))
        for sums, rows in (exact, self.exact), (other, ~self.exact):
            np.add.at(sums, self.faces[rows], values[rows])
        return np.where(exact.any(axis=tuple(range(1, exact.ndim)), keepdims=True), exact, other)


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def outer(vectors: np.ndarray) -> np.ndarray:
    return vectors[..., :, None] * vectors[..., None, :]


def seat(mesh: QuadraticMesh, condition: Condition) -> Seat:
    faces, d = held_faces(mesh, condition), mesh.dimension
    normals, exact, flat = _normals(condition, mesh.points[faces])
    pushing = ~flat & condition.pushes
    held = outer(normals) * ~pushing[:, None, None, None]
    if condition.values.any():
        held[:] = np.diag(condition.values * (condition.kind == "support"))
    displacement = np.tile(condition.displacement or np.zeros(d), (len(faces), 1))
    mirrors = np.full(len(faces), condition.symmetry)
    return Seat(faces, normals, exact, held, pushing, displacement, mirrors)


def _normals(condition: Condition, x: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return the normals at faces' nodes, and which faces are on a known surface, and on a plane.

    The faces' own normals would make a bore a polygon, in which no pin can turn.
    """
    own = unit_normals(x[:, : x.shape[2]])[:, None] * (not condition.on_cells)
    normals, gaps, flat = own + 0 * x, np.full(len(x), np.inf), np.zeros(len(x), bool)
    for surface in condition.surfaces:
        slack = 0.03 * (surface.radius or 0) + 0.1 * np.ptp(x, axis=1).max(axis=1)
        true, gap = surface.normals(x), np.abs(surface.heights(x)).max(axis=1)
        agreement = np.sum(true * own, axis=2, keepdims=True)
        on = (gap < np.minimum(slack, gaps)) & np.all(np.abs(agreement) > 0.8, axis=(1, 2))
        normals[on], gaps[on] = (true * np.sign(agreement))[on], gap[on]
        flat[on] = surface.radius is None
    return normals, np.isfinite(gaps), flat
