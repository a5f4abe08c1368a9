"""Checks that need the mesh. They run before any solve, and the cheap ones on each mesh."""

import firedrake as fd
import numpy as np
from mpi4py import MPI
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...errors import InputError
from ...mesh import meshes
from ...mesh.arrays import MeshData
from ...mesh.internals import Mesh
from ...mesh.patches import overlap
from ...mesh.pieces import gather_mesh, gather_rows
from ...parallel import anywhere, together, total
from ...problem.problem import Problem
from ...problem.regions import Ball, Box, Point
from . import forms, rigid
from .model import Model

GRAZING = 1e-3
"""A load with no more than this share in kept void only touches it."""


def check_dimensions(problem: Problem, mesh: Mesh) -> None:
    """Refuse a broken mesh, and vectors and models of another dimension than its own."""
    if anywhere(mesh.comm, ~(meshes.cell_volumes(mesh) > 0)):
        raise InputError("mesh has a flat cell or a non-finite coordinate. Mesh the part again.")
    dimension = mesh.geometric_dimension
    named: dict[str, object] = dict(problem.regions)
    named |= {"body_force": problem.body_force, "self_weight": problem.self_weight}
    for i, load in enumerate(problem.loads, 1):
        named |= {f"load[{i}].force": load.force, f"load[{i}].traction": load.traction}
    for i, support in enumerate(problem.supports, 1):
        if dimension == 2 and "z" in (support.fix or ""):
            raise InputError(f"support[{i}].fix: a 2D part has no z. Use 'x', 'y' or 'xy'.")
    for name, value in named.items():
        if isinstance(value, Box | Ball | Point):
            value = value.at if isinstance(value, Point) else tuple(value.bounds()[0])
        if isinstance(value, tuple) and len(value) != dimension:
            raise InputError(
                f"{name} has {len(value)} components, but the mesh is {dimension}D."
                f" Give {dimension}."
            )
    if dimension == 3 and (problem.material.model or problem.material.thickness != 1):
        raise InputError("material.model and material.thickness are for 2D. Leave them out in 3D.")


def check_first_model(model: Model) -> None:
    """Refuse a problem that has no answer. It gathers the mesh."""
    check_model(model)
    _check_overlaps(model)
    _check_pieces(model)
    _check_paths(model)


def check_model(model: Model) -> None:
    """Refuse a problem that has no answer on this mesh."""
    _check_budget(model)
    _check_patches(model)
    for case in model.cases:
        _check_balance(model, case)


def _check_budget(model: Model) -> None:
    """Refuse a volume that the kept regions rule out."""
    whole = total(model.comm, model.mass)
    least, most = (total(model.comm, model.mass * bound) / whole for bound in model.bounds)
    fraction = model.problem.volume_fraction
    if fraction <= least:
        raise InputError(
            f"volume_fraction is {fraction:g}, but the kept solid alone fills {least:.3g} of the"
            " domain. Raise the budget, or keep less solid."
        )
    if fraction >= most:
        raise InputError(
            f"volume_fraction is {fraction:g}, but the kept void leaves only {most:.3g} of the"
            " domain. Lower the budget, or keep less void."
        )


def _check_patches(model: Model) -> None:
    comm, void = model.comm, model.kept[1]
    for i, patch in enumerate(model.supported, 1):
        if not anywhere(comm, ~void[patch.vertices]):
            raise InputError(f"support[{i}] lies wholly on kept void. Move one of them.")
    held = fd.Function(model.vectors)
    held.dat.data[:] = model.held_vertices
    free = held.dat.data_ro_with_halos == 0
    model.cases  # noqa: B018 (building the loads checks their kinds)
    for i, (load, patch) in enumerate(zip(model.problem.loads, model.loaded), 1):
        if anywhere(comm, void[patch.vertices].all(axis=1)):
            raise InputError(
                f"load[{i}] lies on kept void, which cannot bear it. Move one of them."
            )
        acting = model.tractions(load, patch) != 0
        if not anywhere(comm, acting):
            raise InputError(f"load[{i}] is zero. Give it a size, or leave it out.")
        if not anywhere(comm, acting[:, None] & free[patch.vertices]):
            raise InputError(
                f"load[{i}] lies wholly on a support, so the part never feels it. Move one of them."
            )


def _check_overlaps(model: Model) -> None:
    """Refuse a load that reaches into kept void by less than a cell, as refining would show."""
    for i, (load, patch) in enumerate(zip(model.problem.loads, model.loaded), 1):
        for j, void in enumerate(model.problem.void, 1):
            if (share := overlap(model.mesh, patch, load.on, void)) > GRAZING:
                raise InputError(
                    f"load[{i}] lies on kept void, which cannot bear it: {100 * share:.2g}% of it"
                    f" is in void[{j}]. Move one of them."
                )


def _check_paths(model: Model) -> None:
    """Refuse a load that kept void cuts off from every support."""
    if not model.problem.void:
        return
    comm, owned = model.comm, len(model.mass)
    mesh, usable = gather_mesh(model.mesh), ~gather_rows(comm, model.kept[1][:owned])
    held = gather_rows(comm, model.held_vertices.any(axis=1))
    loaded = [
        gather_rows(comm, meshes.touched(model.mesh, patch.vertices)[:owned])
        for patch in model.loaded
    ]
    with together(comm):
        if mesh is None:
            return
        ends = mesh.cells[:, np.triu_indices(mesh.cells.shape[1], 1)].swapaxes(0, 1).reshape(2, -1)
        ends = ends[:, usable[ends].all(axis=0)]
        graph = coo_array((np.ones(ends.shape[1]), ends), (len(usable), len(usable)))
        labels = connected_components(graph, directed=False)[1]
        for i, vertices in enumerate(loaded, 1):
            if not np.isin(labels[vertices & usable], labels[held & usable]).all():
                raise InputError(
                    f"load[{i}] is cut off from every support by kept void. Leave a way through,"
                    " or if there is a narrow one, start from a finer mesh."
                )


def _check_balance(model: Model, case: forms.LoadCase) -> None:
    """Refuse a load that is not finite, is zero, or drives a motion that no support stops."""
    comm, test = model.comm, fd.TestFunction(model.vectors)
    fixed = fd.assemble(forms.work(fd.Function(model.scalars), test, case, model.solid)).dat.data_ro
    weight = np.outer(model.mass, model.solid.weight.values())
    if anywhere(comm, ~np.isfinite(fixed)):
        raise InputError(f"load case {case.name!r} is not finite everywhere. Check its formulas.")
    if not anywhere(comm, ((fixed != 0) | (weight != 0)) & ~model.held_vertices):
        raise InputError(f"load case {case.name!r} adds up to zero. Give it a load.")
    motions = rigid.motions(comm, model.mesh.coordinates.dat.data_ro)
    scale = total(comm, np.abs(fixed) + np.abs(weight))
    for mixture in model.free_mixtures.T:
        motion = motions @ mixture
        # Self weight moves with the design, so it must do no work at any vertex.
        work = abs(total(comm, fixed * motion)) + total(comm, np.abs(np.sum(weight * motion, 1)))
        if work > 1e-8 * scale:
            raise InputError(
                f"support: too few. The part is free to {rigid.describe(mixture, model.dimension)}"
                f" under load case {case.name!r}. Add a support, or fix more components."
            )


def _check_pieces(model: Model) -> None:
    """Refuse a mesh in several pieces unless the supports hold each of them still."""
    mesh, held = gather_mesh(model.mesh), gather_rows(model.comm, model.held_vertices)
    with together(model.comm):
        if mesh is None:
            return
        count, labels = _pieces(mesh)
        for label in range(count if count > 1 else 0):
            vertices = np.unique(mesh.cells[labels == label])
            motions = rigid.motions(MPI.COMM_SELF, mesh.points[vertices])
            if rigid.unrestrained(MPI.COMM_SELF, motions[held[vertices]]).size:
                center = ", ".join(f"{x:.4g}" for x in mesh.points[vertices].mean(axis=0))
                raise InputError(
                    f"support: the mesh is in {count} separate pieces, and the one round"
                    f" ({center}) is unsupported or free to move. Support it, or join the pieces."
                )


def _pieces(mesh: MeshData) -> tuple[int, np.ndarray]:
    """Label the cells by piece. Cells that share only a vertex or an edge are not joined."""
    cells, corners = mesh.cells.shape
    ordered = np.sort(mesh.cells, axis=1)
    facets = np.concatenate([np.delete(ordered, i, axis=1) for i in range(corners)])
    order = np.lexsort(facets.T)
    shared = np.all(facets[order[1:]] == facets[order[:-1]], axis=1)
    pairs = order[1:][shared] % cells, order[:-1][shared] % cells
    return connected_components(coo_array((np.ones(shared.sum()), pairs), (cells, cells)), False)
