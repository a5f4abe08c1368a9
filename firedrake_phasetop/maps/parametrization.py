"""Which maps a problem needs on one mesh, and how sharp its design is there."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..mesh import meshes
from ..problem.problem import Problem
from ..spaces.design import DesignSpace, typical_cell
from . import passive
from .chain import Map, Rule
from .columns import Columns
from .filter import Filter, wall_height
from .mirror import Mirror
from .overhang import Overhang
from .slenderness import Slenderness

RESOLVED = {1: 0.6, 2: 0.8}
"""By the filter's passes, the least `smoothing` in typical cells. Else edges stick to the cells."""

SMOOTHED = {2: 4.0, 3: 3.0}
"""The projection's b after one pass, by dimension. An edge is then about 2r/b wide."""

EROSION = 1.5
"""The erosion of such a design, with which no grey member is worth having."""

GATE, GATE_RESOLVED = (1.6, 0.7), (2.8, 1.4)
"""The steepness and the erosion that do the same with no filter. They come in as the typical cell
goes from the first to the second of these times γ: a coarser mesh needs grey for a thin member."""

SHARP, PER_CELL = 4.0, (1.0, 3.0)
"""Under a limit on the stress or on buckling, the steepness within the cells, and the range of
b = σ/h before it. An edge is then narrower than a cell, so the model has the part's own outline."""

GREY_LAYOUT = {2: (2.0, 2.8), 3: (1.3, 2.1)}
"""While a layout is sought, that steepness, the erosion and the void outside the domain fade as
the mesh widens σ over this range. Coarse cells need grey for a thin member, which is else lost.
A stout plate does without, since grey would leave it lumpy."""

WEBS = {2: 0.0, 3: 0.4}
"""A rounded design's least erosion. Else a grey web stands for a thin one, and has holes."""

VANISHING = {2: 0.85, 3: 0.65}
"""The erosion takes away a wall of this share of `min_size`. One that is of use is well thicker,
and a bar in 3D, which is eroded from all sides, more so."""

OUTSIDE, OUTSIDE_SIZED = 0.4, {2: 0.4, 3: 0.7}
"""How much the outside counts as void in the filter, and the same with a `min_size`. At a flat face
of solid, z is then 0.6, or just over a half. So the part is flush with the domain, but its edges
are round enough for a ball, and it can draw back."""

WASTE, WASTE_ROUNDED = 0.1, 1.0
"""The price of what the overhang rule takes away. Else that piles up unseen, and the projection
meets the budget with a lower cut. A rounded design gains much by that, since it evades erosion."""

INTERIOR = 0.9
"""A vertex lies deep in the part if the filter finds this share of solid round it."""


@dataclass(frozen=True)
class Sharpness:
    """The projection's steepness at the vertices, and the law's steepness and erosion after it."""

    nodal: float = 1.0
    steepness: float = 1.0
    erosion: float = 0.0


@dataclass(frozen=True, eq=False)
class Parametrization:
    """The maps before the projection, and the designs on either side of them.

    Attributes
    ----------
    phases, densities
        The design space with the bounds of each.
    widening
        A rounded design's σ over the problem's, which is more than 1 on too coarse a mesh.
    interior
        Flags the vertices that lie deep in a density, if no hole may open there. A printed hole
        has a pointed roof, so each new one would raise the stress and call for the next.
    prices
        Maps that follow the projection. They leave the density as it is, and add a penalty.
    """

    maps: list[Map]
    phases: DesignSpace
    densities: DesignSpace
    sharpness: Sharpness
    widening: float = 1.0
    interior: Callable[[np.ndarray], np.ndarray] | None = None
    prices: Sequence[Map] = ()


def rules_of(problem: Problem, design: DesignSpace) -> list[Rule]:
    rules = problem.manufacture
    columns: list[Rule] = [Columns(design, rules)] if rules.extrude or rules.draw else []
    return [*(Mirror(design, axis) for axis in rules.axes("symmetry")), *columns]


def parametrize(
    problem: Problem,
    design: DesignSpace,
    held: list[np.ndarray],
    loaded: list[np.ndarray],
    layout: bool,
) -> Parametrization:
    """`held` and `loaded` are the simplices of the supports, and of what they bear. Collective."""
    rules, cell = rules_of(problem, design), typical_cell(design.mesh)
    densities = passive.closed(design, rules)
    if not problem.smoothing:
        maps = [*rules, *_printed(problem, densities, loaded, [])]
        return Parametrization(maps, densities, densities, _gate(problem, cell))
    if not problem.rounded:
        radius = max(problem.smoothing, RESOLVED[1] * cell)
        erosion = GATE[1] if problem.lightly_filtered else EROSION
        sharpness = Sharpness(SMOOTHED[design.dimension], 1, erosion)
        ruled = rules or problem.manufacture.build
        kept = passive.padded(problem, design, held, loaded, 2 * radius) if ruled else design
        maps = [*rules, *_printed(problem, densities, loaded, [Filter(design, radius)])]
        return Parametrization(maps, passive.closed(kept, rules), densities, sharpness)

    sigma, size = max(problem.smoothing, RESOLVED[2] * cell), problem.manufacture.min_size
    widening = sigma / problem.smoothing
    share = float(np.interp(widening, GREY_LAYOUT[design.dimension], (1, 0))) if layout else 1.0
    void = share * (OUTSIDE_SIZED[design.dimension] if size else OUTSIDE)
    areas = passive.outside(problem, design, held + loaded, rules, sigma)
    nodal = float(np.clip(sigma / cell, *PER_CELL))
    wall = wall_height(VANISHING[design.dimension] * size, sigma / 2) if size else 0.0
    erosion = max(np.expm1(nodal * wall), WEBS[design.dimension])
    steepness = SHARP if problem.stressed or problem.least_buckling else SHARP / 2
    phases = passive.closed(passive.padded(problem, design, held, loaded, sigma), rules)
    filters = [Filter(design, sigma / 2, 2, void * areas)]
    maps = [*rules, *_printed(problem, densities, loaded, filters)]
    sharpness = Sharpness(nodal, steepness**share, share * erosion)
    interior = _interior(filters[0], design) if problem.notched else None
    sides = 4 if design.dimension == 3 and not problem.manufacture.extrude else 2
    prices = [Slenderness(design, size, sides, areas)] if size and problem.budgeted else []
    return Parametrization(maps, phases, densities, sharpness, widening, interior, prices)


def _interior(mean: Filter, design: DesignSpace) -> Callable[[np.ndarray], np.ndarray]:
    least = INTERIOR * mean.apply(np.ones_like(design.mass))
    return lambda density: mean.apply(density) > least


def _printed(
    problem: Problem,
    design: DesignSpace,
    loaded: list[np.ndarray],
    filters: list[Filter],
) -> list[Map]:
    """Follow any filter by any overhang rule, since the filter would round that rule's roofs."""
    if problem.manufacture.build in (None, "best"):
        return [*filters]
    kept, fullest, radius = design.bounds[0] == 1, design.bounds[1], 0.0
    for simplices in loaded:
        kept = kept | meshes.touched(design.mesh, simplices)[: len(kept)]
    for each in filters:
        fullest, radius = each.apply(fullest), each.radius
    waste = WASTE_ROUNDED if problem.rounded and problem.budgeted else WASTE
    return [*filters, Overhang(design, problem.manufacture, kept, fullest, radius, waste)]


def _gate(problem: Problem, cell: float) -> Sharpness:
    if not (problem.min_load and problem.gamma):
        return Sharpness()
    coarse, fine = np.log(cell / problem.gamma / np.array(GATE_RESOLVED))
    share = float(np.clip(coarse / (coarse - fine), 0, 1))
    return Sharpness(1, GATE[0] ** share, GATE[1] * share)
