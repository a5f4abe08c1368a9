"""How fine a first mesh is by default, and how fine it may be."""

from ..errors import InputError
from ..problem.values import number

FIRST_MESH_LIMIT = 2_000_000
"""The most vertices in a first mesh, which one rank must hold whole."""

_DEFAULT_BRICKS = {2: 1000, 3: 3000}


def cell_size(size: float | None, volume: float, dimension: int) -> float:
    if size is None:
        return (volume / _DEFAULT_BRICKS[dimension]) ** (1 / dimension)
    return number("size", size, 0)


def check_count(vertices: float, subject: str) -> None:
    if vertices > FIRST_MESH_LIMIT:
        raise InputError(
            f"{subject} {vertices:.3g} vertices, and the limit for a first mesh is"
            f" {FIRST_MESH_LIMIT:,}. Start coarser: the run refines where it needs to."
        )
