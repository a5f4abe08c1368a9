"""New boundary vertices, put on the true curve or surface of a Netgen mesh or of a part."""

from dataclasses import replace
from functools import partial
from itertools import count

import firedrake as fd
import numpy as np

from ..mesh import internals, meshes
from ..mesh.geometry import LOST, Geometry, geometry_of
from ..mesh.internals import Mesh
from ..parallel import anywhere, together
from ..simplices.arrays import signed_volumes

CRUSHED, PUSHES = 0.2, 12
"""The least share of its volume that a cell keeps, and how often inner vertices move for that."""


def inherit(mesh: Mesh, ancestor: Mesh, new: np.ndarray | None = None) -> None:
    """Give a mesh its ancestor's geometry, and put its `new` vertices on that. Collective."""
    lineage, geometry = meshes.lineage(mesh), geometry_of(ancestor)
    if lineage.fit and new is not None:
        onto_surface(mesh)
    elif geometry is not None:
        if new is not None:
            _snap(mesh, geometry, new)
        home = geometry.home(mesh.coordinates.dat.data_ro)
        mesh.phasetop_lineage = replace(
            lineage, netgen=geometry.netgen, home=home, faces=geometry.faces
        )
    elif lineage.netgen is not None:
        mesh.phasetop_lineage = replace(lineage, netgen=None, warnings=(*lineage.warnings, LOST))


def onto_surface(mesh: Mesh) -> None:
    """Move the vertices of a fitted mesh's boundary onto the part's surface. Collective.

    Old ones are moved too: one that a coarse cell has held back would else become a notch.
    """
    fit, x = meshes.lineage(mesh).fit, meshes.points(mesh)
    assert fit is not None
    own = np.arange(len(x)) < internals.own_vertices(mesh)
    boundary = meshes.boundary(mesh, halo=True)
    facets = boundary.outwards(boundary.vertices)
    shift = fit.surface.moves(x, facets, x[facets], own)[own]
    _move(mesh, x[own], shift, ~meshes.touched(mesh, facets)[own])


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
    _move(mesh, start, shift, ~meshes.touched(mesh, boundary.vertices)[: len(new)])


def _move(mesh: Mesh, start: np.ndarray, shift: np.ndarray, inner: np.ndarray) -> None:
    """Shift the vertices. Where that would crush a cell, its `inner` ones make way.

    Only if they cannot is the shift cut short, which leaves a bump on the boundary.
    """
    cells, before = meshes.cells(mesh), meshes.points(mesh).copy()
    volumes, attempts = signed_volumes(before[cells]), count()
    while anywhere(mesh.comm, shift):
        mesh.coordinates.dat.data[:] = start + shift
        left = signed_volumes(meshes.points(mesh)[cells]) / volumes
        if not anywhere(mesh.comm, crushed := left < CRUSHED):
            return
        if next(attempts) < PUSHES:
            lacking = np.minimum(2 * CRUSHED - left[crushed], 1)
            pushes = lacking[:, None, None] * _heights(before[cells[crushed]])
            shift[inner] += _means(mesh, cells[crushed], pushes)[inner]
        else:
            shift[meshes.touched(mesh, cells[crushed])[: len(shift)]] /= 2


def _heights(corners: np.ndarray) -> np.ndarray:
    """Return the perpendicular to each corner of simplices from the side that faces it."""
    frames = np.pad(corners - corners[:, :1], [(0, 0), (0, 0), (1, 0)], constant_values=1)
    slopes = np.linalg.inv(frames)[:, 1:].swapaxes(1, 2)
    return slopes / np.sum(slopes**2, axis=2, keepdims=True)


def _means(mesh: Mesh, cells: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    """Return at own vertices the mean of the vectors that the corners of some cells have."""
    add = partial(internals.sum_at_nodes, fd.FunctionSpace(mesh, "CG", 1), cells)
    sums = np.column_stack([add(each.ravel()) for each in np.moveaxis(vectors, 2, 0)])
    return sums / np.maximum(add(np.ones(cells.size)), 1)[:, None]
