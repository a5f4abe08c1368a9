"""How fine a first mesh is by default, and how fine it may be."""

import numpy as np

from ..errors import InputError
from ..problem.capacity import check_proportions
from ..problem.figures import Box
from ..problem.values import number
from ..simplices import grids
from ..simplices.arrays import MeshData

FIRST_MESH_LIMIT = 2_000_000
"""The most vertices in a first mesh, which one rank must hold whole."""

_DEFAULT_BRICKS = {2: 1000, 3: 3000}

USUAL = 4500
"""The most vertices that the default size is to give on a part with no small feature."""


def cell_size(size: float | None, volume: float, dimension: int) -> float:
    if size is None:
        return (volume / _DEFAULT_BRICKS[dimension]) ** (1 / dimension)
    return number("size", size, 0)


def box_counts(box: Box, size: float | None) -> np.ndarray:
    """Return the bricks along each side of a box, or refuse it."""
    sides = np.array([b - a for a, b in zip(box.lower, box.upper)])
    if not sides.all():
        raise InputError(f"box from {box.lower} to {box.upper} is flat. Give it a size each way.")
    check_proportions("box", sides.max(), sides.min())
    spacing = cell_size(size, float(np.prod(sides)), len(sides))
    with np.errstate(over="ignore"):
        counts = 2 * np.maximum(1, np.round(sides / spacing / 2 + 1e-9))
        check_count(np.prod(counts + 1) + (len(sides) == 2) * np.prod(counts), "size would give")
    return counts


def box_arrays(box: Box, size: float | None) -> MeshData:
    counts = box_counts(box, size)
    lines = [np.linspace(a, b, int(n) + 1) for a, b, n in zip(box.lower, box.upper, counts)]
    return grids.with_sides(grids.crossed(*lines) if len(lines) == 2 else grids.kuhn(*lines))


def netgen_vertices(size: float, volume: float, area: float, dimension: int) -> float:
    """Return about how many vertices Netgen makes. The factors are measured."""
    inside = {2: 1.15, 3: 0.75}[dimension]
    return inside * volume / size**dimension + 0.97 * area / size ** (dimension - 1)


def netgen_size(size: float | None, volume: float, area: float, dimension: int) -> float:
    """Return the cell size for a part, which by default is larger if the part is thin."""
    spacing = cell_size(size, volume, dimension)
    if size is None:
        spacing *= 0.7 if dimension == 2 else 1
        while netgen_vertices(spacing, volume, area, dimension) > USUAL:
            spacing *= 1.02
    check_count(netgen_vertices(spacing, volume, area, dimension), "size would give about")
    return spacing


def check_count(vertices: float, subject: str) -> None:
    if vertices > FIRST_MESH_LIMIT:
        raise InputError(
            f"{subject} {vertices:.3g} vertices, and the limit for a first mesh is"
            f" {FIRST_MESH_LIMIT:,}. Start coarser: the run refines where it needs to."
        )
