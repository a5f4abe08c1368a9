"""Where to cut a density so that the solid has the design's volume. All is collective."""

import numpy as np
from scipy.optimize import brentq

from ..errors import InputError
from ..parallel import largest, total
from ..simplices.clipping import positive_share
from .subdomain import Subdomain

CLOSE = 0.002  # The relative error in volume up to which the cut is at a half.
ALLOWED = 0.01


def level_set(domain: Subdomain, density: np.ndarray, margin: float, target: float) -> np.ndarray:
    """Return vertex values, none zero, that are positive in a solid of the target volume.

    The cut keeps about `margin` times an edge's length from its ends, so it leaves no slivers.
    """
    mesh, volumes, comm = domain.mesh, domain.volumes, domain.comm
    if not 0 < target < np.inf:
        raise InputError("The density is not finite, or holds no material. Run the case again.")

    at_corners = density[np.ascontiguousarray(mesh.cells.T)]
    lowest, highest = at_corners.min(axis=0), at_corners.max(axis=0)

    def crossed(level: float) -> np.ndarray:
        return np.flatnonzero((lowest < level) & (level <= highest))

    def values(level: float) -> np.ndarray:
        return _off_zero(domain, mesh.cells[crossed(level)], density - level, margin)

    def error(level: float) -> float:
        rows = crossed(level)
        partly = volumes[rows] @ positive_share(values(level)[mesh.cells[rows]])
        return total(comm, partly + volumes @ (lowest >= level)) / target - 1

    if abs(error(0.5)) <= CLOSE:
        return values(0.5)
    low, high = -largest(comm, -density) - 1e-6, largest(comm, density) + 1e-6
    root = brentq(error, low, high, xtol=1e-10, disp=False) if error(low) > 0 else low
    # The volume jumps where the level passes a plateau, so look on both sides.
    miss, level = min((abs(error(level)), level) for level in (root - 1e-9, root + 1e-9))
    if miss > ALLOWED:
        raise InputError(
            f"The design is too grey or uniform to have a shape: no cut through its density has "
            f"its volume within {ALLOWED:.0%}. Let the run converge, or give it more levels."
        )
    return values(level)


def _off_zero(domain: Subdomain, cut: np.ndarray, values: np.ndarray, margin: float) -> np.ndarray:
    """Move values away from zero, to `margin` times the largest in their `cut` cells at least."""
    sizes, inside = np.abs(values), values >= 0
    nearby = np.full(len(values), margin * largest(domain.comm, sizes) + 1e-30)
    corners = np.ascontiguousarray(cut.T)
    in_cells = sizes[corners].max(axis=0)
    for corner in corners:
        np.maximum.at(nearby, corner, in_cells)
    nearby = domain.halo.reduced(np.maximum, nearby)
    return np.where(inside, 1, -1) * np.maximum(sizes, margin * nearby)
