"""New boundary vertices of a Netgen mesh, put on the true curve or surface."""

from dataclasses import replace

import numpy as np

from ..parallel import anywhere, together
from . import meshes
from .arrays import signed_volumes
from .geometry import LOST, Geometry, geometry_of
from .internals import Mesh


def inherit(mesh: Mesh, ancestor: Mesh, new: np.ndarray | None = None) -> None:
    """Give a mesh its ancestor's geometry, and put its `new` vertices on that. Collective."""
    lineage, geometry = meshes.lineage(mesh), geometry_of(ancestor)
    if geometry is not None:
        if new is not None:
            _snap(mesh, geometry, new)
        home = geometry.home(mesh.coordinates.dat.data_ro)
        mesh.phasetop_lineage = replace(lineage, netgen=geometry.netgen, home=home)
    elif lineage.netgen is not None:
        mesh.phasetop_lineage = replace(lineage, netgen=None, warnings=(*lineage.warnings, LOST))


def _snap(mesh: Mesh, geometry: Geometry, new: np.ndarray) -> None:
    """Move the new boundary vertices onto the geometry, as far as their cells allow.

    `new` is a mask over the rank's own vertices.
    """
    facets = meshes.boundary(mesh).vertices
    numbers = np.zeros(len(facets))
    for number, mask in meshes.facet_groups(mesh).items():
        numbers[mask] = number
    facets, numbers = facets[numbers > 0], numbers[numbers > 0]
    # A new vertex halves an edge, and so lies on at most two faces of the geometry.
    first = meshes.vertex_maximum(mesh, facets, numbers)[: len(new)]
    second = -meshes.vertex_maximum(mesh, facets, -numbers)[: len(new)]
    start = mesh.coordinates.dat.data_ro.copy()
    goal, slack = start.copy(), 1e-13 * meshes.diagonal(mesh)
    rows = np.flatnonzero(new & (first > 0))
    with together(mesh.comm):
        for faces in [first, second] * 20:  # Alternate projections find where two faces meet.
            before = goal[rows]
            goal[rows] = geometry.project(before, faces[rows].astype(int))
            moved = np.abs(goal[rows] - before).max(axis=1) > slack
            rows = rows[(first[rows] != second[rows]) & (moved | (faces is first))]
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
