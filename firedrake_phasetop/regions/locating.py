"""Regions that only the first mesh can place: faces by a point, skins, hinges, groups of points.

They are looked up there for every level, so they stay the same. Every function is collective.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np
from mpi4py import MPI

from ..errors import InputError, written
from ..mesh import internals, meshes
from ..mesh.geometry import affine_fit, geometry_of
from ..mesh.internals import Mesh
from ..parallel import all_rows, together
from ..problem.figures import Box, Cloud
from ..problem.problem import Problem
from ..problem.regions import (
    POINT_SIZE,
    Face,
    FaceAt,
    Hinge,
    Meshed,
    Near,
    Point,
    Region,
    contains,
    parts,
    spread,
)
from ..simplices.arrays import LineGroup, distances, group_numbers, sides_of, sizes, welded
from ..simplices.fitting import Primitive, fit_each
from . import faces, hinges, patches

ASTRAY = 0.005
"""A vertex of a part's own mesh may miss its face by this share of the radius or the breadth."""

SAMPLES = 5_000_000
"""The most points that may stand for a skin."""


def located(problem: Problem) -> Problem:
    """Return the problem with only groups and shapes as its regions."""
    whole = cache(lambda: faces.whole_boundary(meshes.straight(problem.mesh)))
    return problem.with_regions(partial(_located, problem.mesh, whole))


def has_patches(problem: Problem) -> bool:
    """Return whether any face_at of a support or the like selects what is no group of the mesh."""
    return any(isinstance(p, Face) for at in located(problem).regions.values() for p in parts(at))


def strands_named(first: Mesh, key: int | str) -> list[LineGroup]:
    """Return the groups of points or lines that a name or a number stands for."""
    strands = meshes.lineage(first).strands
    numbers = group_numbers({s.name: (-i,) for i, s in enumerate(strands, 1) if s.name}, key)
    return [s for i, s in enumerate(strands, 1) if {-i, s.number} & set(numbers)]


def surfaces_under(first: Mesh, where: Region, name: str) -> list[Primitive]:
    """Return the planes and cylinders on which a located region of the boundary lies."""
    first = meshes.straight(first)
    found = [s for part in parts(where) for s in fit_each(_true_facets(first, part, name))]
    flat = ASTRAY * meshes.breadth(first) * all(s.radius is None for s in found)
    return [
        replace(s, tolerance=max(s.tolerance, ASTRAY * s.radius if s.radius else flat))
        for s in found
    ]


def around(mesh: Mesh, simplices: list[np.ndarray], radius: float) -> Cloud:
    """Return what lies within a radius of all ranks' facets or cells, given by their vertices."""
    x, d = meshes.points(mesh), mesh.geometric_dimension
    facets = np.concatenate([s if s.shape[1] == d else sides_of(s) for s in simplices])
    points = all_rows(mesh.comm, samples(x[facets], radius / 3))
    far = np.full((1, d), 1e3 * meshes.diagonal(mesh)) + meshes.extent(mesh)[1]
    return Cloud("the supports and loads", points if len(points) else far, radius)


def _located(
    first: Mesh, whole: Callable[[], faces.WholeBoundary], where: Region, name: str
) -> list[Region]:
    found, on_boundary = [], not name.endswith(".in")
    for part in parts(where):
        if isinstance(part, FaceAt | Near) and isinstance(part, Near) == on_boundary:
            raise InputError(
                f"{name}: face_at selects a face, and near a skin of the domain. For a skin on a"
                " face, write near = {face_at = [...]} and a depth."
            )
        if isinstance(part, FaceAt):
            part = _nearest_face(meshes.straight(first), whole(), np.array(part.at), name)
        elif isinstance(part, Near):
            key = name.removesuffix("in") + "near"
            under = _located(first, whole, part.faces, key)
            part = _skin(meshes.straight(first), under, part.depth, key)
        elif isinstance(part, int | str) and on_boundary:
            part = _group(first, part, name)
        elif _holds(name):
            part = _hinge(meshes.straight(first), part)
        found.append(part)
    return found


def _holds(name: str) -> bool:
    return name.startswith(("support[", "spring["))


def _hinge(first: Mesh, part: Region) -> Region:
    """Give a point that has no size one at which it takes no moment to speak of."""
    if isinstance(part, Point) and part.size is None:
        at = part.at
    elif isinstance(part, Box) and part.lower == part.upper:
        at = part.lower
    else:
        return part
    size = hinges.diameter(first, np.array([at]))
    return Hinge(at, size) if size else part


def _group(first: Mesh, key: int | str, name: str) -> int | str | Cloud:
    """Return a group of points or lines as a cloud, and leave one of facets as it is."""
    lineage = meshes.lineage(first)
    numbers = group_numbers(lineage.facet_names, key)
    for number in lineage.left_out.keys() & numbers:
        raise _left_out(name, number)
    if not lineage.strands or meshes.facet_groups(first).keys() & numbers:
        return key
    chosen = strands_named(first, key)
    return _cloud(first, chosen, key, _holds(name)) if chosen else key


def _cloud(first: Mesh, strands: list[LineGroup], key: int | str, holds: bool) -> Cloud:
    from ..simplices.nearness import Neighbourhood  # Slow to load.

    radius = POINT_SIZE * meshes.diagonal(first) / 2
    ends = _moved(first, np.concatenate([strand.ends for strand in strands]))
    points, corners = samples(ends, radius / 4), meshes.boundary(first).corners
    if holds and not len(Neighbourhood(points).pairs(2 * radius)):  # Else they stand for a line.
        radius = (hinges.diameter(meshes.straight(first), points) or 2 * radius) / 2
    tried = points[:: 1 + len(points) // 20]
    gaps = np.array([distances(point, corners).min(initial=np.inf) for point in tried])
    first.comm.Allreduce(MPI.IN_PLACE, gaps, MPI.MIN)
    return Cloud(f"group {key!r}", points, radius, inside=bool(gaps.max() > radius / 2))


def _moved(first: Mesh, points: np.ndarray) -> np.ndarray:
    """Follow any shift, turn or scaling of the mesh since it was read."""
    now = first.coordinates.dat.data_ro
    matrix, offset = affine_fit(first.comm, internals.plex_coordinates(first), now)
    return points @ matrix + offset


def _nearest_face(
    first: Mesh, whole: faces.WholeBoundary, point: np.ndarray, name: str
) -> int | Face:
    """Of several that are equally near, it is the smallest."""
    lineage, gaps = meshes.lineage(first), distances(point, whole.corners)
    reach = gaps.min() + 1e-6 * meshes.diagonal(first)
    for number, center in lineage.left_out.items():
        if np.linalg.norm(_moved(first, center) - point) < reach:
            raise _left_out(name, number)
    near = gaps < reach
    from_cad = lineage.netgen is not None or "domain.geometry" in lineage.source
    tied = [mask for mask in whole.groups.values() if from_cad and mask[near].any()]
    rows = [] if tied else np.flatnonzero(near)
    rows = sorted(rows, key=lambda row: tuple(whole.corners[row].mean(axis=0)))  # On any ranks.
    tied += [faces.patch_at(whole, row, lineage.node_sets) for row in rows]
    return faces.as_region(whole, min(tied, key=partial(faces.area, whole)))


def _left_out(name: str, number: int) -> InputError:
    return InputError(
        f"{name}: face {number} is too small for the default first mesh, and was left out."
        " Give [domain] a size to keep it."
    )


def _skin(first: Mesh, under: list[Any], depth: float, name: str) -> Cloud:
    spacing, diagonal, found = depth / 3, meshes.diagonal(first), []
    for part in under:
        if isinstance(part, Cloud):
            found.append(part.points)
            continue
        corners = _true_facets(first, part, name)
        if sizes(corners).sum() / spacing ** (corners.shape[1] - 1) > SAMPLES / 8:
            raise InputError(f"{name}: a depth of {depth:g} is too thin to mesh. Raise it.")
        points = samples(corners, spacing)
        if not isinstance(part, Meshed):
            points = points[contains(spread(part, diagonal), points, patches.SLACK * diagonal)]
        if not len(points):
            raise patches.nothing_selected(first, part, name, "boundary")
        found.append(points)
    points = np.concatenate(found)
    # The radius allows for the gaps between the points.
    return Cloud(f"the skin at {written(points.mean(axis=0))}", points, 1.02 * depth)


def _true_facets(first: Mesh, part: Region, name: str) -> np.ndarray:
    """Return on every rank the corners of a part's facets, made finer on any true surface."""
    boundary, geometry = meshes.boundary(first, inner=True), geometry_of(first)
    chosen = patches.facet_shares(first, boundary, part, name) > 0
    numbers = np.zeros(len(chosen), int)
    for number, mask in meshes.facet_groups(first, boundary).items():
        numbers[mask] = number
    corners, numbers = boundary.corners[chosen], numbers[chosen]
    with together(first.comm):
        if geometry is not None and numbers.all():
            corners = _halved(corners)
            groups = np.repeat(np.resize(numbers, len(corners)), corners.shape[1])
            flat = corners.reshape(-1, corners.shape[2])
            corners = geometry.project(flat, groups).reshape(corners.shape)
    return all_rows(first.comm, corners)


def _halved(corners: np.ndarray) -> np.ndarray:
    """Return the children of segments or triangles: every first child, then every second."""
    middles = (corners[:, :, None] + corners[:, None]) / 2
    children = list(middles.swapaxes(0, 1))
    if corners.shape[1] == 3:
        children.append(middles[:, [1, 2, 0], [2, 0, 1]])
    return np.concatenate(children)


def samples(corners: np.ndarray, spacing: float) -> np.ndarray:
    """Return points on segments or triangles that are no more than a spacing apart."""
    pieces = [corners[:0]]
    while len(corners):
        fine = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1) <= spacing
        pieces.append(corners[fine])
        corners = _halved(corners[~fine])
    return welded(np.concatenate(pieces))[0]
