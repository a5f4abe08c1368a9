"""The Firedrake mesh that is fitted to a finished part. Every function is collective."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..mesh import internals, meshes, pieces
from ..mesh.internals import Mesh
from ..mesh.meshes import Fit
from ..parallel import anywhere, together
from ..problem.problem import Problem
from ..problem.regions import parts
from ..refinement.snapping import onto_surface
from ..regions.faces import on_face
from ..regions.patches import select
from ..shapes.marching import skin
from ..shapes.part import Part
from ..shapes.surroundings import solid_part
from ..simplices.arrays import (
    MeshData,
    among,
    compacted,
    components,
    neighbours,
    sides_of,
    volumes_of,
)
from ..simplices.surfaces import SmoothSurface
from ..spaces.design import design_space
from . import groups, meshers, splitting
from .imprinting import Cells

FREE, VOID = "free surface", "void"
"""The groups of the facets that are not the domain's, and of the cells outside a heated part."""

CRUMB = 1e-4
"""The share of the volume under which cells that share no side with the rest are left out."""


def fitted_mesh(problem: Problem, mesh: Mesh, part: Part) -> Mesh:
    """Return a straight mesh of a trimmed part, with the groups of its design's `mesh`.

    A heated part's void conducts too, so its mesh fills the whole domain. Any other leaves out the
    pieces that no support holds.
    """
    void = problem.like == "coolest" and bool(problem.void or part.boundary.free.any())
    boundary, lineage = part.boundary, meshes.lineage(mesh)
    if void:
        bare = replace(problem, void=())
        boundary = solid_part(design_space(bare, mesh), bare).boundary
    surface = SmoothSurface(boundary.points, boundary.facets, boundary.free)
    free = 1 + max(meshes.facet_groups(mesh), default=0)
    fit = Fit(surface, meshes.extent(mesh), free, groups.face_numbers(problem, mesh))
    if void or _is_inside(problem, mesh):
        fit = replace(fit, void=1 + max(meshes.cell_groups(mesh), default=0) if void else None)
        fitted = _from_design(mesh, part, fit)
    else:
        domain = groups.domain_boundary(problem, mesh)
        fit = replace(fit, regions=fit.regions | domain.shapes)
        own = pieces.gather_mesh(mesh) if _is_mesh(part, mesh) else None
        with together(mesh.comm):
            data = None if mesh.comm.rank else _grouped(*_cells(part, fit, own), part, fit, domain)
        fitted = pieces.distribute(data, mesh.comm)[0]
    names = lineage.facet_names | {FREE: (free,)}
    cell_names = lineage.cell_names | ({VOID: (fit.void,)} if fit.void else {})
    fitted.phasetop_lineage = meshes.Lineage(names, cell_names, units=lineage.units, fit=fit)
    onto_surface(fitted)
    return fitted if void else _held(problem, fitted)


def _held(problem: Problem, mesh: Mesh) -> Mesh:
    """Keep the pieces that are clamped, and those that something holds and something acts on."""
    boundary, cells = meshes.boundary(mesh, inner=True), meshes.cells(mesh)

    def touching(*items: Any) -> np.ndarray:
        patches = [select(mesh, boundary, each.on, "on").vertices for each in items]
        return meshes.pieces(mesh, cells, patches)[1][cells[:, 0]]

    acting = *problem.loads, *problem.masses
    held = touching(*problem.supports, *problem.springs)
    if acting:
        held &= touching(*acting, *(each for each in problem.supports if each.fix is None))
    held |= touching(*problem.temperatures)
    if not anywhere(mesh.comm, held):
        raise meshers.Unmeshed("No support holds the part, so it has no figures.")
    if not anywhere(mesh.comm, ~held):
        return mesh
    fewer = pieces.rebuild(_only(pieces.piece(mesh), held), mesh.comm)[0]
    fewer.phasetop_lineage = meshes.lineage(mesh)
    return fewer


def _is_inside(problem: Problem, mesh: Mesh) -> bool:
    """Return whether anything acts on a group within the domain, which a new mesh would lack."""
    boundary = meshes.boundary(mesh, inner=True)
    inner = [select(mesh, boundary, p, name).inner for name, p in groups.on_boundary(problem)]
    heated = [p for heat in problem.heats if heat.within is not None for p in parts(heat.within)]
    return any(inner) or any(isinstance(region, int | str) for region in heated)


def _is_mesh(part: Part, mesh: Mesh) -> bool:
    """Return whether a part is its whole mesh as that stands, as a solid box is."""
    count = mesh.comm.allreduce(len(meshes.boundary(mesh).areas))
    volume = mesh.comm.allreduce(meshes.cell_volumes(mesh).sum())
    alike = abs(part.boundary.volumes().sum() / volume - 1) < 1e-9
    return mesh.comm.bcast(bool(alike and len(part.boundary.facets) == count))


def _cells(part: Part, fit: Fit, own: MeshData | None) -> meshers.Simplices:
    """Return a mesher's cells, or else the part's `own`, in an order that no ranks have changed."""
    if own:
        order = np.lexsort(own.points.T)
        return own.points[order], np.unique(np.sort(np.argsort(order)[own.cells]), axis=0)
    points, cells = meshers.filled(part.boundary, fit.surface.detail)
    labels, volumes = components(len(cells), neighbours(cells))[1], volumes_of(points, cells)
    return compacted(points, cells[np.bincount(labels, volumes)[labels] > CRUMB * volumes.sum()])


def _grouped(
    points: np.ndarray, cells: np.ndarray, part: Part, fit: Fit, domain: groups.DomainBoundary
) -> MeshData:
    assert part.outer is not None
    facets = skin(MeshData(points, cells))
    outer = part.outer[fit.surface.under(points[facets])]
    mesh = groups.with_rims(Cells(points, cells, facets, outer), domain)
    named = groups.facet_groups(mesh, domain) | {fit.free: mesh.facets[~mesh.outer]}
    return MeshData(mesh.points, mesh.cells, named)


def _from_design(mesh: Mesh, part: Part, fit: Fit) -> Mesh:
    """Split the design's mesh along the part's surface, and keep the void only if it is wanted."""
    assert part.outer is not None
    mesh, solid = splitting.split(mesh, replace(part.boundary, free=~part.outer))
    piece, boundary = pieces.piece(mesh), meshes.boundary(mesh, inner=True)
    facets = internals.global_vertices(mesh)[boundary.vertices]
    named = {n: facets[on_face(face, boundary.corners)] for face, n in fit.regions.items()}
    piece = replace(piece, facet_groups=piece.facet_groups | named)
    if fit.void:
        void = {fit.void: np.flatnonzero(~solid)}
        return pieces.rebuild(replace(piece, cell_groups=piece.cell_groups | void), mesh.comm)[0]
    free = {fit.free: sides_of(piece.cells[solid])[_between(mesh, solid)]}
    piece = replace(piece, facet_groups=piece.facet_groups | free)
    return pieces.rebuild(_only(piece, solid), mesh.comm)[0]


def _only(piece: MeshData, kept: np.ndarray) -> MeshData:
    """Return some cells of a rank's piece, with their groups."""
    numbers, sides = np.cumsum(kept) - 1, sides_of(piece.cells[kept])
    facets = {n: group[among(group, sides)] for n, group in piece.facet_groups.items()}
    cells = {n: numbers[rows[kept[rows]]] for n, rows in piece.cell_groups.items()}
    return replace(piece, cells=piece.cells[kept], facet_groups=facets, cell_groups=cells)


def _between(mesh: Mesh, solid: np.ndarray) -> np.ndarray:
    """Return which sides of the own solid cells, in the order of `sides_of`, border on the void."""
    sides = internals.cell_entities(mesh, mesh.geometric_dimension - 1)[: len(solid)]
    bare = np.zeros(internals.point_count(mesh))
    bare[sides[~solid]] = 1
    internals.share_maximum(mesh, bare)
    return bare[sides[solid].T.ravel()] > 0
