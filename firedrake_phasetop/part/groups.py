"""The domain's groups and a problem's regions, carried onto the cells that fill a part."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import cast

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import all_rows
from ..problem.problem import Problem
from ..problem.regions import Face, Region, Shape, contains, parts, spread
from ..regions.faces import on_face
from ..regions.locating import samples
from ..regions.patches import SLACK, select
from ..simplices.arrays import first_listings, group_numbers, longest_edges, sides_of, welded
from ..simplices.fitting import SHARP, unit_normals
from ..simplices.nearness import NearestFacets, Neighbourhood
from ..simplices.widths import widths
from .imprinting import ACROSS, Cells, graded, imprinted

CHORD = 0.25
"""How far a true face may be from a facet of the design's mesh, over that facet's length."""


@dataclass(frozen=True, eq=False)
class DomainBoundary:
    """All ranks' facets of a design's mesh, with their outward `normals` and their `groups`.

    Attributes
    ----------
    faces
        The group that has been added for each region that is given by facets.
    regions
        Each piece of a support, a load or the like, with the corners of its facets or cells.
    """

    corners: np.ndarray
    normals: np.ndarray
    groups: dict[int, np.ndarray]
    names: dict[str, tuple[int, ...]]
    faces: dict[Face, int]
    regions: list[tuple[Region, np.ndarray]]
    diagonal: float

    @cached_property
    def _nearest(self) -> NearestFacets:
        return NearestFacets(self.corners, self.diagonal / 50)

    def under(self, points: np.ndarray, normals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the facet under each point of a true face, and the point's foot on it.

        A face that this mesh has left out, such as a small hole's, has the facet −1.
        """
        feet, rows = self._nearest.candidates(points, 12)
        gaps = np.linalg.norm(feet - points[:, None], axis=2)
        agree = np.einsum("pcd,pd->pc", self.normals[rows], normals) > 0.5
        agree &= gaps < CHORD * longest_edges(self.corners)[rows]
        best = np.arange(len(points)), np.where(agree, gaps, np.inf).argmin(axis=1)
        return np.where(agree[best], rows[best], -1), feet[best]

    def holds(self, region: Region, points: np.ndarray, normals: np.ndarray) -> np.ndarray:
        """Return which points of the true faces lie in a region."""
        rows, feet = self.under(points, normals)
        if isinstance(region, Face | int | str):
            key = self.faces[region] if isinstance(region, Face) else region
            masks = [self.groups[n] for n in group_numbers(self.names, key) if n in self.groups]
            return np.any(masks, axis=0)[rows] & (rows >= 0)
        feet[rows < 0] = points[rows < 0]
        return contains(spread(cast(Shape, region), self.diagonal), feet, SLACK * self.diagonal)


def domain_boundary(problem: Problem, mesh: Mesh) -> DomainBoundary:
    """Gather it on every rank, for a located problem. Collective."""
    boundary, shared = meshes.boundary(mesh), partial(all_rows, mesh.comm)
    groups = {n: shared(mask) for n, mask in meshes.facet_groups(mesh).items()}
    corners, faces, regions = shared(boundary.corners), face_numbers(problem, mesh), []
    groups |= {number: on_face(face, corners) for face, number in faces.items()}
    for name, region in on_boundary(problem):
        patch = select(mesh, boundary, region, name)
        most = mesh.comm.allreduce(patch.shares.max(initial=0), max)
        regions.append(
            (region, shared(meshes.points(mesh)[patch.vertices[patch.shares >= most / 2]]))
        )
    names = meshes.lineage(mesh).facet_names
    return DomainBoundary(
        corners, shared(boundary.normals), groups, names, faces, regions, meshes.diagonal(mesh)
    )


def on_boundary(problem: Problem) -> list[tuple[str, Region]]:
    """Return each piece of each region that something acts `on`, after that region's key."""
    return [(k, p) for k, at in problem.regions.items() if k.endswith(".on") for p in parts(at)]


def face_numbers(problem: Problem, mesh: Mesh) -> dict[Face, int]:
    """Return a new group's number for each region that is given by facets. Collective."""
    faces = dict.fromkeys(p for _, p in on_boundary(problem) if isinstance(p, Face))
    return {face: n for n, face in enumerate(faces, 2 + max(meshes.facet_groups(mesh), default=0))}


def with_rims(mesh: Cells, domain: DomainBoundary) -> Cells:
    """Return cells that are fine enough for each region, and have edges along its rim."""
    pairs = _smooth_sides(domain.corners)
    for region, corners in domain.regions:
        inside, width = corners.shape[1] > corners.shape[2], widths(corners).min()
        rim = corners.mean(axis=1) if inside else _open_rim(corners, pairs, width / ACROSS)
        if not len(rim):
            continue
        mesh = graded(mesh, rim, width)
        if not inside:
            facets, slack = mesh.points[mesh.facets], longest_edges(corners).max()
            gaps = Neighbourhood(rim).nearest(facets.mean(axis=1))[0]
            near = gaps < longest_edges(facets) + slack + width / ACROSS
            mesh = imprinted(mesh, partial(domain.holds, region), near)
    return mesh


def facet_groups(mesh: Cells, domain: DomainBoundary) -> dict[int, np.ndarray]:
    """Return the facets of each of the domain's groups."""
    facets = mesh.facets[mesh.outer]
    corners = mesh.points[facets]
    rows = domain.under(corners.mean(axis=1), unit_normals(corners))[0]
    return {n: facets[mask[rows] & (rows >= 0)] for n, mask in domain.groups.items()}


def _smooth_sides(corners: np.ndarray) -> Neighbourhood:
    """Return the middles of those sides of some facets at which they meet with no sharp edge."""
    first = first_listings(sides_of(welded(corners)[1]))
    normals = np.tile(unit_normals(corners), (corners.shape[1], 1))
    smooth = np.abs(np.sum(normals * normals[first], axis=1)) > SHARP
    return Neighbourhood(sides_of(corners)[smooth & (first != np.arange(len(first)))].mean(axis=1))


def _open_rim(corners: np.ndarray, smooth: Neighbourhood, spacing: float) -> np.ndarray:
    """Return points along that part of a patch's rim which no sharp edge marks."""
    first = first_listings(sides_of(welded(corners)[1]))
    sides = sides_of(corners)[np.bincount(first)[first] == 1]
    return samples(sides[smooth.nearest(sides.mean(axis=1))[0] < 1e-6 * spacing], spacing)
