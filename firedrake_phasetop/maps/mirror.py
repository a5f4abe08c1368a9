"""Symmetry: the mean of a field and its mirror image. The mesh need not be symmetric."""

import numpy as np
from firedrake.petsc import PETSc

from ..mesh import internals, meshes
from ..parallel import post, seekers
from ..simplices.nearness import Neighbourhood
from ..spaces.design import DesignSpace
from .chain import Rule

CANDIDATES = 24
"""The cells, by the nearness of their middles, among which an image's own is sought."""

SLACK = 0.01
"""An image may lie outside the mesh by a cell, and by this share of the domain's diagonal."""


class Mirror(Rule):
    """In the domain's mid-plane across an axis. On a symmetric mesh, it blurs nothing."""

    def __init__(self, design: DesignSpace, axis: int) -> None:
        self._design, self._axis, self._matrix = design, axis, PETSc.Mat()

    def apply(self, values: np.ndarray) -> np.ndarray:
        return (values + self._image(values)) / 2

    def transpose(self, gradient: np.ndarray) -> np.ndarray:
        return (gradient + self._image(gradient, transposed=True)) / 2

    def closure(self, flags: np.ndarray, solid: bool) -> np.ndarray:
        return flags | (self._image(flags) > 0.5 + 1e-6)

    def destroy(self) -> None:
        self._matrix.destroy()

    def _image(self, values: np.ndarray, transposed: bool = False) -> np.ndarray:
        if not self._matrix:
            self._set_up()
        given, result = self._matrix.createVecs()
        given.array[:] = values
        (self._matrix.multTranspose if transposed else self._matrix.mult)(given, result)
        return result.array_r.copy()

    def _set_up(self) -> None:
        """The ranks near each image seek it in their own cells, and the best find gives its row."""
        mesh, comm, own = self._design.mesh, self._design.comm, len(self._design.mass)
        x, cells = meshes.points(mesh), meshes.cells(mesh)
        images, corners = x[:own].copy(), x[cells]
        images[:, self._axis] = np.add(*meshes.extent(mesh))[self._axis] - images[:, self._axis]
        slack = SLACK * meshes.diagonal(mesh) + np.ptp(corners, axis=1).max(initial=0)
        asked, ranks = seekers(comm, images, corners.reshape(-1, x.shape[1]), slack)
        sought, askers = post(comm, images[asked], ranks)
        rows, weights = _located(corners, sought)
        columns = post(comm, internals.global_vertices(mesh)[cells[rows]], askers)[0]
        weights = post(comm, weights, askers)[0]
        order = np.lexsort([-weights.min(axis=1), asked])
        best = order[np.unique(asked[order], return_index=True)[1]]
        weights = np.maximum(weights[best], 0)
        entries = internals.global_vertices(mesh)[asked[best]].repeat(cells.shape[1]), columns[best]
        self._matrix.create(comm).setSizes(((own, None),) * 2)
        self._matrix.setType("aij")
        self._matrix.setPreallocationCOO(*(a.ravel().astype(PETSc.IntType) for a in entries))
        self._matrix.setValuesCOO((weights / weights.sum(axis=1, keepdims=True)).ravel())


def _located(corners: np.ndarray, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the simplex that each point is deepest in, or least out of, and its weights there."""
    rows, best = np.zeros(len(points), int), np.full((len(points), corners.shape[1]), -np.inf)
    inverses = np.linalg.inv(corners[:, 1:] - corners[:, :1])
    middles = corners.mean(axis=1)
    for near in Neighbourhood(middles).several(points, CANDIDATES).T if len(middles) else ():
        shares = np.einsum("pi,pij->pj", points - corners[near, 0], inverses[near])
        weights = np.column_stack([1 - shares.sum(axis=1), shares])
        better = weights.min(axis=1) > best.min(axis=1)
        rows[better], best[better] = near[better], weights[better]
    return rows, best
