"""The smooth patch of a mesh's boundary at a point, and its facets on finer meshes."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows
from ..problem.regions import Face
from ..simplices.arrays import components, distances, neighbours, sizes, welded
from ..simplices.fitting import SHARP, unit_normals


@dataclass(frozen=True, eq=False)
class WholeBoundary:
    """All ranks' facets of the boundary, and those of groups that lie inside.

    Attributes
    ----------
    corners
        Their coordinates.
    groups
        Which belong to each group.
    pairs, smooth
        The neighbours, as two rows, and whether each pair meets without a sharp edge.
    """

    corners: np.ndarray
    groups: dict[int, np.ndarray]
    pairs: np.ndarray
    smooth: np.ndarray


def whole_boundary(mesh: Mesh) -> WholeBoundary:
    """Collective."""
    boundary = meshes.boundary(mesh, inner=True)

    def shared(rows: np.ndarray) -> np.ndarray:
        return all_rows(mesh.comm, rows)

    corners = shared(boundary.corners)
    outer = shared(np.arange(len(boundary.corners)) < boundary.outer)
    groups = {n: shared(mask) for n, mask in meshes.facet_groups(mesh, boundary).items()}
    vertices = welded(corners)[1]
    sides = np.flatnonzero(outer), np.flatnonzero(~outer)
    pairs = np.hstack([rows[neighbours(vertices[rows])] for rows in sides])
    first, second = unit_normals(corners)[pairs]
    return WholeBoundary(corners, groups, pairs, np.abs(np.sum(first * second, axis=1)) > SHARP)


def patch_at(whole: WholeBoundary, facet: int, node_sets: tuple[int, ...]) -> np.ndarray:
    """Return which facets form the smooth patch round one.

    A group of facets that is smooth there bounds it, as a pad does that is drawn on a face. Any
    other group is a mere collection, and so is a set of nodes.
    """
    drawn = [mask for n, mask in whole.groups.items() if mask[facet] and n not in node_sets]
    pieces = [_joined(whole, facet, mask[whole.pairs].all(axis=0)) for mask in drawn]
    pieces = [piece for piece in pieces if whole.smooth[piece[whole.pairs].all(axis=0)].all()]
    return min([*pieces, _joined(whole, facet, whole.smooth)], key=lambda piece: area(whole, piece))


def area(whole: WholeBoundary, chosen: np.ndarray) -> np.float32:
    """In single precision, so that round-off breaks no tie."""
    return np.float32(sizes(whole.corners[chosen]).sum())


def as_region(whole: WholeBoundary, chosen: np.ndarray) -> int | Face:
    """Return the group that consists of these facets, if there is one."""
    alike = (number for number, mask in whole.groups.items() if np.array_equal(mask, chosen))
    return next(alike, Face(whole.corners[chosen]))


def on_face(face: Face, corners: np.ndarray) -> np.ndarray:
    """Return which facets of the first mesh, or of any refinement of it, belong to a face."""
    from ..simplices.nearness import Neighbourhood  # Slow to load.

    found = np.zeros(len(corners), bool)
    if not len(corners):
        return found
    middles, centers = corners.mean(axis=1), face.corners.mean(axis=1)
    radii = np.linalg.norm(face.corners - centers[:, None], axis=2).max(axis=1)
    near = Neighbourhood(middles).within(centers, radii)
    coarse = np.repeat(np.arange(len(near)), [*map(len, near)])
    fine = np.fromiter(chain.from_iterable(near), int)
    found[fine[distances(middles[fine], face.corners[coarse]) < 1e-7 * radii[coarse]]] = True
    return found


def _joined(whole: WholeBoundary, facet: int, passable: np.ndarray) -> np.ndarray:
    labels = components(len(whole.corners), whole.pairs[:, passable])[1]
    return labels == labels[facet]
