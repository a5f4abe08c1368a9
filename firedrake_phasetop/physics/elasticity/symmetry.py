"""The supports that are planes of symmetry, or could be. Every function is collective.

Under symmetric loads, such a plane acts as a roller. But the whole part also has modes of buckling
and of vibration that cross it, which a roller would hide.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...errors import InputError
from ...history import Record
from ...mesh import meshes
from ...parallel import anywhere, largest, total
from ...problem.conditions import Support
from ...problem.problem import Problem
from ...regions.locating import surfaces_under
from ...regions.patches import Patch
from ...simplices.fitting import Primitive
from ...spaces.design import DesignSpace
from .inertia import accelerations

FLAT = 1e-4
"""How far from a plane a point on it may be, as a share of the diagonal; and the same in angle."""

UNHELD = 0.01
"""The share of the boundary in a plane that its supports may leave, by the rounding of a region."""


@dataclass(frozen=True, eq=False)
class SymmetryPlane:
    """A plane that may mirror the part.

    Attributes
    ----------
    point, normal
        A point on it, and the unit vector that leaves the domain there.
    facets
        By the index of each support that lies in it, that support's own facets there.
    stated
        Whether the user has said that it mirrors the part.
    """

    point: np.ndarray
    normal: np.ndarray
    facets: dict[int, np.ndarray]
    stated: bool

    def record(self) -> Record:
        """Return it as a summary has it."""
        number = min(self.facets) + 1
        return {"support": number, "point": self.point.tolist(), "normal": self.normal.tolist()}


def symmetry_planes(
    problem: Problem, design: DesignSpace, patches: list[Patch]
) -> list[SymmetryPlane]:
    """Return the planes with `symmetry = true`, and those that could be such a plane.

    One could be if the domain lies on one side of it, rollers that stay still hold all the
    boundary in it, and no gravity crosses it.
    """
    rollers = {
        i: (support, patch)
        for i, (support, patch) in enumerate(zip(problem.supports, patches))
        if support.holds_one_direction and patch.on_boundary and not support.moves
        if support.symmetry is not False
    }
    planes: list[SymmetryPlane] = []
    for i, (support, _) in rollers.items():
        for surface in surfaces_under(problem.mesh, support.on, f"support[{i + 1}].on"):
            known = any(_is_in(design, surface, plane) for plane in planes)
            if surface.radius is None and not known:
                planes += filter(None, [_plane(problem, design, surface, rollers)])
    for i, support in enumerate(problem.supports):
        left = support.symmetry and not anywhere(design.comm, len(patches[i].rows) > 0)
        if support.symmetry and not left and not any(i in plane.facets for plane in planes):
            raise InputError(
                f"support[{i + 1}].symmetry: a plane that mirrors the part is flat, holds its"
                " normal, and has all of the domain on one side. This support is no such plane."
            )
    return planes


def reflections(planes: list[SymmetryPlane]) -> Iterator[tuple[SymmetryPlane, ...]]:
    """Yield each set of the planes that could mirror a part at once: no two may be parallel."""
    for count in range(len(planes) + 1):
        for chosen in combinations(planes, count):
            if all(abs(a.normal @ b.normal) < 1 - FLAT for a, b in combinations(chosen, 2)):
                yield chosen


def _is_in(design: DesignSpace, surface: Primitive, plane: SymmetryPlane) -> bool:
    gap = abs((surface.center - plane.point) @ plane.normal) / meshes.diagonal(design.mesh)
    return gap < FLAT and abs(surface.axis @ plane.normal) > 1 - FLAT


def _plane(
    problem: Problem,
    design: DesignSpace,
    surface: Primitive,
    rollers: dict[int, tuple[Support, Patch]],
) -> SymmetryPlane | None:
    comm, boundary, slack = design.comm, design.boundary, FLAT * meshes.diagonal(design.mesh)
    heights = surface.heights(meshes.points(design.mesh))
    above, below = (largest(comm, sign * heights) > slack for sign in (1, -1))
    if above and below:
        return None
    normal = surface.axis * (-1 if above else 1) + 0.0
    in_plane = np.all(np.abs(heights[boundary.vertices]) < slack, axis=1)
    facets, unheld = {}, in_plane & ~design.kept[1][boundary.vertices].all(axis=1)
    for i, (support, patch) in rollers.items():
        rows = patch.rows[(patch.shares >= 0.5) & in_plane[patch.rows]]
        across = support.fix == "normal" or abs(normal["xyz".index(str(support.fix))]) > 1 - FLAT
        if across and anywhere(comm, len(rows) > 0):
            facets[i], unheld[rows] = rows, False
    stated = any(rollers[i][0].symmetry for i in facets)
    whole = total(comm, boundary.areas[unheld]) < UNHELD * total(comm, boundary.areas[in_plane])
    weight = np.array(problem.self_weight or 0 * normal) / (problem.material.density or 1)
    gravities = [weight + accelerations(problem).get(case, 0) for case in problem.cases] or [weight]
    level = [abs(g @ normal) <= FLAT * np.linalg.norm(g) for g in gravities]
    if stated and not all(level):
        raise InputError(
            f"support[{min(facets) + 1}] is a plane of symmetry, but a weight or an acceleration"
            " crosses it, so the loads are not symmetric. Model the whole part."
        )
    if facets and (stated or (whole and any(level))):
        return SymmetryPlane(surface.center, normal, facets, stated)
    return None
