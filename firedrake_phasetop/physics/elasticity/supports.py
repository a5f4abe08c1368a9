"""A problem's supports on one mesh. Every function is collective."""

from dataclasses import dataclass
from typing import Any

import firedrake as fd
import numpy as np

from ...errors import InputError
from ...mesh.design import DesignSpace
from ...mesh.fields import PatchField
from ...mesh.patches import Patch
from ...parallel import anywhere
from ...problem.conditions import Support
from ...problem.problem import Problem
from ..base import Site, held_vertices, holding
from . import rigid


@dataclass(frozen=True, eq=False)
class Supports:
    """What is held.

    Attributes
    ----------
    held
        1 in each held component, and else 0.
    vertices
        The same at a rank's own vertices, as a mask (vertices, d).
    free
        The mixtures of `rigid.motions` that nothing stops, as columns.
    """

    patches: list[Patch]
    held: PatchField
    vertices: np.ndarray
    free: np.ndarray


def supports(problem: Problem, design: DesignSpace) -> Supports:
    patches, held = design.patches(problem.supports, "support"), PatchField(design, vector=True)
    for i, (support, patch) in enumerate(zip(problem.supports, patches), 1):
        held.add(patch, _components(design, support, patch, f"support[{i}]"))
    held.cap()
    vertices = held.nodes(fd.VectorFunctionSpace(design.mesh, "CG", 1))
    motions = rigid.motions(design.comm, design.mesh.coordinates.dat.data_ro)
    solid_enough = design.bounds[1][:, None] == 1
    free = rigid.unrestrained(design.comm, motions[vertices & solid_enough])
    return Supports(patches, held, vertices, free)


def sites(problem: Problem, found: Supports) -> list[Site]:
    return [
        Site("support", f"support {i} ({support.fix or 'clamped'})", held_vertices(patch))
        for i, (support, patch) in enumerate(zip(problem.supports, found.patches), 1)
    ]


def _components(design: DesignSpace, support: Support, patch: Patch, name: str) -> Any:
    """Return the components held on each simplex."""
    chosen = holding(design, patch, support.on, name)[:, None]
    if support.fix != "normal":
        return chosen & [axis in (support.fix or "xyz") for axis in "xyz"[: design.dimension]]
    if patch.on_boundary:
        components = np.abs(design.boundary.normals[patch.rows]) > 1 - 1e-8
        if not anywhere(design.comm, chosen[:, 0] & ~components.any(axis=1)):
            return chosen & components
    raise InputError(
        f"{name}.fix: a symmetry plane must be a flat boundary perpendicular to an axis."
        " Turn the part, or name the held components."
    )
