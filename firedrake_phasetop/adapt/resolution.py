"""What a mesh can show of a part's members, and how fine it should get. All is collective."""

from dataclasses import dataclass

import numpy as np

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..parallel import total
from ..problem.problem import Problem
from ..responses.formulation import Formulation
from ..spaces.design import typical_cell

FEW = 10_000
"""The vertices under which a run that is left to itself does not end."""

LENGTH = 3.0
"""About how long a slender part's members are in all, in diagonals of the domain."""

LAYOUT = {2: 3.0, 3: 2.0}
"""Typical cells across a member, while a rounded design finds its layout."""

THINNEST = 0.4
"""The share of that volume under which a part would break up."""

FULLEST = 0.25
"""A layout is sought at no higher volume fraction, unless the limits need it."""

ROUNDED = {2: (15_000, 36_000), 3: (20_000, 32_000)}
"""The range of the vertices at which a rounded design's run ends by itself."""

FILLETS = {2: 1.15, 3: 0.95}
"""Typical cells to a σ, at which a rounded design's mesh is fine enough."""

SHRINKING = 1.5
"""Adapted cells shrink by this power of what even ones would."""


@dataclass(frozen=True)
class Growth:
    """How a run that is left to itself refines.

    Attributes
    ----------
    enough
        The vertices at which it always ends.
    least
        The least factor by which a level adds vertices. Small steps place them best.
    leaps
        Whether a level may bisect a cell several times, so that a run needs fewer levels.
    """

    enough: int
    least: float = 1.15
    leaps: bool = True


def growth(problem: Problem, mesh: Mesh) -> Growth:
    d = mesh.geometric_dimension
    if problem.rounded and problem.smoothing:
        coarseness = FILLETS[d] * typical_cell(mesh) / problem.smoothing
        needed = meshes.vertex_count(mesh) * coarseness ** (d / SHRINKING)
        return Growth(round(np.clip(needed, *ROUNDED[d])), 1.5)
    if problem.lightly_filtered and not problem.limits:
        return Growth({2: 12_000, 3: 45_000}[d], {2: 1.6, 3: 1.4}[d])
    if problem.limits or problem.manufacture:  # Their levels cost more.
        return Growth({2: 16_000, 3: 30_000 if problem.smoothing else 70_000}[d], 1.4)
    if problem.smoothing:  # Each level sprouts finer branches, so fewer give a poorer design.
        return Growth(50_000, leaps=False)
    return Growth({2: 50_000, 3: 70_000}[d])


def least_volume(formulation: Formulation) -> float:
    """Return the volume under which the mesh cannot show a part's members, or 0 for a budget."""
    design = formulation.design
    if design.budgeted:
        return 0.0
    d, whole = design.dimension, total(design.comm, design.mass)
    section = float(design.thickness) * (LAYOUT[d] * typical_cell(design.mesh)) ** (d - 1)
    volume = min(LENGTH * meshes.diagonal(design.mesh) * section, FULLEST * whole)
    return volume if formulation.problem.rounded and formulation.layout else THINNEST * volume
