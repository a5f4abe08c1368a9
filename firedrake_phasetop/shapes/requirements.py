"""What a part is for, and the true faces of its passive regions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..parallel import anywhere
from ..problem.manufacture import Manufacture
from ..simplices.arrays import MeshData
from .marching import Boundary
from .subdomain import Subdomain

MARGIN = 0.01
"""How far the cut keeps from the mesh's vertices, in edge lengths. Else it leaves slivers."""


@dataclass(frozen=True, eq=False)
class PassiveRegion:
    """The vertices that are kept solid, or void, and a test of points for the true shapes.

    If it is `covered`, the design has a skin on it, so its faces only bound the part's surface.
    """

    flags: np.ndarray
    contains: Callable[[np.ndarray], np.ndarray]
    covered: bool = False


@dataclass(frozen=True, eq=False)
class Requirements:
    """What a part is for. `held` lists own vertices, as `borne` and `moved` supports do by label.

    `kept` is the solid and then the void, and `width` is γ. If `heavy`, every piece is loaded. If
    `sharp`, the density is a steep projection of a smooth field. Under a limit on the stress, a
    notch should have the radius `fillet`. Unless it is `budgeted`, a part may gain volume to keep
    a rule.
    """

    held: np.ndarray
    borne: dict[str, np.ndarray] = field(default_factory=dict)
    kept: Sequence[PassiveRegion] = ()
    width: float = 0.0
    heavy: bool = False
    sharp: bool = False
    rules: Manufacture = field(default_factory=Manufacture)
    moved: dict[str, np.ndarray] = field(default_factory=dict)
    fillet: float = 0.0
    budgeted: bool = True


def on_kept_faces(
    rough: Boundary, mesh: MeshData, needs: Requirements
) -> tuple[Boundary, np.ndarray]:
    """Put the points on edges that leave a kept region on its true face, and flag them."""
    shares, pinned = rough.shares.copy(), np.zeros(len(rough.shares), bool)
    for side, kept in enumerate(needs.kept):
        rows = np.flatnonzero(kept.flags[rough.ends[:, side]] & (rough.shares > 0))
        start, end = (mesh.points[rough.ends[rows, i]] for i in (side, 1 - side))
        reached = np.zeros(len(rows))
        for step in 0.5 ** np.arange(1, 22 if len(rows) else 1):
            reached += step * kept.contains(start + (reached + step)[:, None] * (end - start))
        if kept.covered:
            within = np.abs(side - shares[rows]) < reached
            rows, reached = rows[within], reached[within]
        shares[rows], pinned[rows] = np.abs(side - reached.clip(MARGIN / 4, 1 - MARGIN / 4)), True
    moved = replace(rough, shares=shares)
    return replace(moved, points=moved.sample(mesh.points)), pinned


def kept_boundary(domain: Subdomain, needs: Requirements, side: int) -> Boundary:
    """Return that of the kept solid (side 0), or of all but the kept void (side 1). Collective."""
    rough = domain.boundary(np.where(needs.kept[side].flags == (side == 0), 1.0, -1.0))
    bare = [replace(kept, covered=False) for kept in needs.kept]
    return domain.joined(on_kept_faces(rough, domain.mesh, replace(needs, kept=bare))[0])[0]


def kept_boundaries(domain: Subdomain, needs: Requirements) -> list[Boundary | None]:
    """Return both, each if there is such a region. Collective."""
    return [
        kept_boundary(domain, needs, side) if anywhere(domain.comm, kept.flags) else None
        for side, kept in enumerate(needs.kept)
    ]
