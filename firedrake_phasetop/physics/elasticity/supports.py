"""A problem's supports and springs on one mesh. Every function is collective."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import firedrake as fd
import numpy as np

from ...errors import InputError
from ...mesh import meshes
from ...mesh.internals import Space
from ...parallel import anywhere
from ...problem.conditions import Support
from ...problem.problem import Problem
from ...regions.locating import surfaces_under
from ...regions.patches import Patch
from ...spaces.design import DesignSpace
from ...spaces.fields import PatchField
from ..base import Site, check_footing, held_vertices, holding, label
from . import rigid
from .sliding import Slide, held_directions


@dataclass(frozen=True, eq=False)
class Supports:
    """What is held.

    Attributes
    ----------
    held
        1 in each held component, and else 0.
    slides, normals
        The supports that hold a slanted normal, and that normal on their facets, if there are any.
    sprung, springs
        Each spring's patch, and their stiffness per unit of area or volume, if there are any.
    fixed
        At each own vertex, the projector onto the held directions.
    restrained
        The same, plus the springs' directions.
    free
        The mixtures of `rigid.motions` that nothing stops, as columns.
    """

    patches: list[Patch]
    held: PatchField
    slides: list[Slide]
    normals: PatchField | None
    sprung: list[Patch]
    springs: PatchField | None
    fixed: np.ndarray
    restrained: np.ndarray
    free: np.ndarray

    def across(self, design: DesignSpace, space: Space, held: np.ndarray) -> np.ndarray | None:
        """Return the held directions at a space's nodes, if any is slanted."""
        return held_directions(design, self.slides, space, held) if self.slides else None

    @property
    def pins(self) -> list[Slide]:
        """Those of the slides that only push."""
        return [slide for slide in self.slides if slide.pin]

    def check(self, design: DesignSpace) -> None:
        check_footing(design, self.patches, "support")
        check_footing(design, self.sprung, "spring")


def supports(problem: Problem, design: DesignSpace) -> Supports:
    patches = design.patches(problem.supports, "support")
    sprung = design.patches(problem.springs, "spring")
    held, slides, normals = holds(problem, design, patches)
    vectors = fd.VectorFunctionSpace(design.mesh, "CG", 1)
    fixed = restrained = held_directions(design, slides, vectors, held.nodes(vectors))
    springs = PatchField(design, vector=True) if sprung else None
    if springs is not None:
        for spring, patch in zip(problem.springs, sprung):
            springs.add(patch, np.outer(patch.shares, spring.stiffness) / design.size(patch))
        restrained = fixed + springs.nodes(vectors)[:, None] * np.eye(design.dimension)
    motions = rigid.motions(design.comm, meshes.own_points(design.mesh))
    footing = restrained.any(axis=(1, 2)) & (design.bounds[1] == 1)
    free = rigid.unrestrained(design.comm, restrained[footing] @ motions[footing])
    return Supports(patches, held, slides, normals, sprung, springs, fixed, restrained, free)


def directions_of(
    problem: Problem,
    design: DesignSpace,
    patches: list[Patch],
    space: Space,
    only: int | None = None,
) -> np.ndarray:
    """Return at each own node the projector onto what the supports hold, or one of them."""
    held, slides, _ = holds(problem, design, patches, only)
    return held_directions(design, slides, space, held.nodes(space))


def sites(problem: Problem, found: Supports) -> list[Site]:
    pairs = enumerate(zip(problem.supports, found.patches), 1)
    return [_site(i, support, held_vertices(patch)) for i, (support, patch) in pairs] + [
        Site("support", f"spring {i}", patch.vertices) for i, patch in enumerate(found.sprung, 1)
    ]


def _site(number: int, support: Support, vertices: np.ndarray) -> Site:
    if not support.moves:
        return Site("support", f"support {number} ({support.fix or 'clamped'})", vertices)
    name = label("moving support", number, str(support.case))
    vectors = np.tile(np.array(support.displacement), (len(vertices), 1))
    return Site("support", name, vertices, vectors, condition=support)


def holds(
    problem: Problem,
    design: DesignSpace,
    patches: list[Patch],
    only: int | None = None,
    without: Mapping[int, np.ndarray] | None = None,
) -> tuple[PatchField, list[Slide], PatchField | None]:
    """Return the `held`, `slides` and `normals` of all the supports, or of `only` one.

    `without` gives, by a support's index, the facets that it is to leave.
    """
    held, normals = PatchField(design, vector=True), None
    slides: list[Slide] = []
    for i, (support, patch) in enumerate(zip(problem.supports, patches), 1):
        if only not in (None, i - 1):
            continue
        chosen = holding(design, patch, support.on, f"support[{i}]")
        chosen &= ~np.isin(patch.rows, (without or {}).get(i - 1, []))
        chosen = chosen[:, None]
        if support.fix != "normal":
            held.add(
                patch, chosen & [a in (support.fix or "xyz") for a in "xyz"[: design.dimension]]
            )
            continue
        if not anywhere(design.comm, chosen):  # The part has left it.
            continue
        if not patch.on_boundary:
            raise InputError(
                f"support[{i}].fix: a point inside has no normal. Name the components."
            )
        directions = design.boundary.normals[patch.rows]
        components = np.abs(directions) > 1 - 1e-8
        if not anywhere(design.comm, chosen[:, 0] & ~components.any(axis=1)):
            held.add(patch, chosen & components)
            continue
        surfaces = surfaces_under(problem.mesh, support.on, f"support[{i}].on")
        new = chosen[:, 0] & ~np.isin(patch.rows, np.concatenate([[], *(s.rows for s in slides)]))
        slides += _slides(design, Slide(patch.rows[chosen[:, 0]], surfaces), support, i)
        normals = normals or PatchField(design, vector=True)
        normals.add(patch, new[:, None] * directions)
    held.cap()
    return held, slides, normals


def _slides(design: DesignSpace, whole: Slide, support: Support, number: int) -> list[Slide]:
    """Part a support's planes, which hold both ways, from its curved faces, which only push."""
    corners, curved = design.boundary.corners[whole.rows], np.ones(len(whole.rows), bool)
    for plane in (surface for surface in whole.surfaces if surface.radius is None):
        curved &= ~plane.holds(corners)
    if support.bonded or not anywhere(design.comm, curved):
        return [whole]
    flat = [replace(whole, rows=whole.rows[~curved])] * anywhere(design.comm, ~curved)
    return [*flat, replace(whole, rows=whole.rows[curved], pin=number)]
