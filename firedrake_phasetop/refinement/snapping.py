"""New boundary vertices of a Netgen mesh, put on the true curve or surface."""

from dataclasses import replace

import numpy as np

from ..mesh import meshes
from ..mesh.geometry import LOST, Geometry, geometry_of
from ..mesh.internals import Mesh
from ..parallel import anywhere, together
from ..simplices.arrays import signed_volumes


def inherit(mesh: Mesh, ancestor: Mesh, new: np.ndarray | None = None) -> None:
    """Give a mesh its ancestor's geometry, and put its `new` vertices on that. Collective."""
    lineage, geometry = meshes.lineage(mesh), geometry_of(ancestor)
    if geometry is not None:
        if new is not None:
            _snap(mesh, geometry, new)
        home = geometry.home(mesh.coordinates.dat.data_ro)
        mesh.phasetop_lineage = replace(
            lineage, netgen=geometry.netgen, home=home, faces=geometry.faces
        )
    elif lineage.netgen is not None:
        mesh.phasetop_lineage = replace(lineage, netgen=None, warnings=(*lineage.warnings, LOST))


def _snap(mesh: Mesh, geometry: Geometry, new: np.ndarray) -> None:
    """Move the new boundary vertices onto the geometry, as far as their cells allow.

    `new` is a mask over the rank's own vertices.
    """
    boundary = meshes.boundary(mesh, inner=True)
    numbers = np.zeros(len(boundary.vertices))
    for number, mask in meshes.facet_groups(mesh, boundary).items():
        numbers[mask] = number

    def highest(chosen: np.ndarray, sign: int) -> np.ndarray:
        found = meshes.vertex_maximum(mesh, boundary.vertices[chosen], sign * numbers[chosen])
        return np.nan_to_num(sign * found[: len(new)], posinf=0, neginf=0).astype(int)

    # A new vertex halves an edge, and so lies on two faces at most, and one between bodies.
    outer = np.arange(len(numbers)) < boundary.outer
    faces = np.array(
        [highest((numbers > 0) & side, s) for side in (outer, ~outer) for s in (1, -1)]
    )
    start = mesh.coordinates.dat.data_ro.copy()
    goal, slack = start.copy(), 1e-13 * meshes.diagonal(mesh)
    faces[1::2][faces[1::2] == faces[::2]] = 0
    rows = np.flatnonzero(new & faces.any(axis=0))
    with together(mesh.comm):
        for _ in range(20):  # Alternate projections find where faces meet.
            moves = np.zeros(len(goal))
            for numbered in faces:
                on = rows[numbered[rows] > 0]
                before, goal[on] = goal[on], geometry.project(goal[on], numbered[on])
                moves[on] += np.abs(goal[on] - before).max(axis=1)
            rows = rows[(np.count_nonzero(faces[:, rows], axis=0) > 1) & (moves[rows] > slack)]
    shift = np.where(np.abs(goal - start).max(axis=1, keepdims=True) > slack, goal - start, 0)
    _move(mesh, start, shift)


def _move(mesh: Mesh, start: np.ndarray, shift: np.ndarray) -> None:
    """Shift the vertices, but less where a cell would be crushed or turned inside out."""
    cells = meshes.cells(mesh)
    volumes = signed_volumes(meshes.points(mesh)[cells])
    while anywhere(mesh.comm, shift):
        mesh.coordinates.dat.data[:] = start + shift
        crushed = signed_volumes(meshes.points(mesh)[cells]) / volumes < 0.2
        if not anywhere(mesh.comm, crushed):
            return
        shift[meshes.touched(mesh, cells[crushed])[: len(shift)]] /= 2
