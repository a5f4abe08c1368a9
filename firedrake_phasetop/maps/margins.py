"""What the blurred amounts are divided by, which decides how a part meets the domain's edge."""

import numpy as np
from scipy import ndimage

from ..mesh import meshes
from ..problem.problem import Problem
from ..regions.locating import around
from .canvas import LatticeTransfer
from .rules import TINY, folded

OUTSIDE = 0.8
"""How much the outside counts as void, where edges are to be round. Under 1, faces stay flush."""

TAPER = 0.65, 0.25
"""The share of that which counts in an export even at supports, and at loads. Else a 3D part would
flare out there, to lips that no ball reaches."""


def weights(
    problem: Problem, canvas: LatticeTransfer, footing: list[np.ndarray], loaded: list[np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """Return each node's weight, and the same for the export. Collective."""
    rules, plain = canvas.rules, canvas.blurred(canvas.room) + TINY
    if not (problem.stressed or rules.min_size):
        return plain, plain
    outside = np.maximum((plain.max() if rules.extrude else 1) - plain, 0) * OUTSIDE
    frees = [_freedom(canvas, sites) for sites in (footing, loaded)]
    free, tapered = np.minimum(*frees), np.minimum(*map(np.maximum, frees, TAPER))
    tapered = tapered if rules.min_size and plain.ndim == 3 and not rules.extrude else free
    notched = 1 + _notches(canvas, free) if problem.stressed else 1
    return (plain + outside * free) * notched, (plain + outside * tapered) * notched


def _freedom(canvas: LatticeTransfer, sites: list[np.ndarray]) -> np.ndarray:
    """Return 0 at these simplices and their images, and 1 away from them."""
    grid = canvas.grid
    if not sites:
        return np.ones(grid.shape)
    points = around(canvas.design.mesh, sites, 3 * grid.spacing).points
    marks = folded(canvas.rules, grid.interpolation(points).sum(axis=0).reshape(grid.shape))
    gaps = ndimage.distance_transform_edt(marks < 1e-6) * grid.spacing
    return -np.expm1(-((gaps / (1.5 * canvas.radius)) ** 4))


def _notches(canvas: LatticeTransfer, free: np.ndarray) -> np.ndarray:
    """Return up to 1 round the sharp inner corners of the domain and of kept void.

    A part that touched one would have no finite stress. Well over half of what lies round such a
    corner is open to the design.
    """
    design, own = canvas.design, slice(len(canvas.points))
    mesh, void, cells = design.mesh, design.kept[1], meshes.cells(design.mesh)
    facing = void & meshes.touched(mesh, cells[~void[cells].all(axis=1)])
    rim = (facing | meshes.touched(mesh, meshes.boundary(mesh).vertices))[own]
    room = canvas.blurred(canvas.deposited((1.0 - void + facing / 2)[own]))
    shares = np.clip((canvas.sampled(room) - 0.58) / 0.1, 0, 1) * canvas.sampled(free)
    return canvas.envelope(canvas.points[rim], shares[rim], 0.8)
