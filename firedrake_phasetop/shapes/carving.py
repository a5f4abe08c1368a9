"""From a density to a part, on one rank: cut, clear of crumbs, and smoothed."""

from dataclasses import replace

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.special import logit

from ..errors import InputError, counted
from ..simplices.arrays import MeshData, point_pieces, straddling, volumes_of
from ..simplices.clipping import positive_share
from ..simplices.nearness import Neighbourhood
from . import outlines
from .audit import audited
from .cut import level_set
from .fairing import fair
from .marching import Boundary, march, skin
from .moulding import mould
from .part import Part
from .requirements import MARGIN, PassiveRegion, Requirements, on_kept_faces

STEPS = {2: (24, 6, 0), 3: (60, 15, 0)}
"""Steps of smoothing, by dimension. Fewer are tried if the result is not sound."""

CRUMB, BUBBLE = 5e-3, 2e-4
"""A piece that serves nothing is dropped, and a hole is filled, below these shares of the part."""

CAVITY = 1e-3
"""The same for a hole in 3D, which is sealed, and so costs more than it saves."""

PINHOLE = 2e-3
"""The same in a rounded design. It is what is left of a grey patch, and would raise the stress."""

STRICT = 0.9
"""A cut that breaks a rule by this share of what is allowed is made again, on a lattice."""

ODDS = 30.0
"""The most logit ρ that round-off leaves of a projected field."""

REACHED = 0.9
"""The share of a load's region that the part must have. The analysis puts all the load on that."""

CURE = "Raise volume_fraction or max_vertices, or min_load if the load is light."


def carve(
    mesh: MeshData,
    density: np.ndarray,
    thickness: float = 1.0,
    units: str | None = None,
    needs: Requirements | None = None,
) -> Part:
    """Return the part that has a design's volume."""
    target, d = _volume(mesh, density), mesh.points.shape[1]
    if d == 2 and not 0 < thickness < np.inf:
        raise InputError(f"The thickness is {thickness}. Give a positive one to extrude a design.")
    needs = needs or Requirements(np.zeros(0, int))
    rules, outside, field = needs.rules, skin(mesh), _field(mesh, density, needs)
    values = level_set(mesh, field, MARGIN, target)
    values = tidied(mesh, values, needs) if needs.kept else values
    # No ball reaches a face's sharp rim, and smoothing rounds the ridge of a roof.
    moulded = rules.extrude or rules.build or (rules.min_size and d == 3)
    if not moulded:
        part = described(_smoothed(mesh, outside, values, needs, target), thickness, units)
        part = audited(part, mesh, needs, STRICT) if rules else part
    if moulded or part.warnings:
        design = _smoothed(mesh, outside, values, needs, target) if rules.build else field
        boundary, values = mould(mesh, outside, design, needs, target)
        part = described(without_crumbs(boundary, needs), thickness, units)
        part, values = audited(part, mesh, needs), tidied(mesh, values, needs)
    return with_loose_ends(part, mesh, values, needs) if needs.kept else part


def _smoothed(
    mesh: MeshData, outside: np.ndarray, values: np.ndarray, needs: Requirements, volume: float
) -> Boundary:
    rough, pinned = on_kept_faces(march(mesh, outside, values), mesh, needs)
    for steps in STEPS[mesh.points.shape[1]]:
        if _is_sound(smooth := fair(rough, mesh, outside, pinned, volume, steps), rough, volume):
            return smooth
    return rough


def described(boundary: Boundary, thickness: float, units: str | None) -> Part:
    shells, solid = _shells(boundary), boundary.points.shape[1] == 3
    pieces, cavities = int(np.sum(shells > 0)), int(np.sum(shells < 0)) * solid
    return Part(boundary, thickness, units, pieces, cavities)


def without_crumbs(boundary: Boundary, needs: Requirements) -> Boundary:
    """Drop the small shells that bear nothing."""
    needed = np.concatenate([[], *needs.borne.values()])
    labels = shell_labels(boundary)
    shells = np.bincount(labels, boundary.volumes())
    small = np.abs(shells) < np.where(shells > 0, CRUMB, BUBBLE) * shells.sum()
    serving = np.bincount(labels, np.isin(boundary.ends[boundary.facets[:, 0], 0], needed)) > 0
    kept = ~small[labels] | (serving & (shells > BUBBLE * shells.sum()))[labels]
    used, facets = np.unique(boundary.facets[kept], return_inverse=True)
    points, ends, shares = (a[used] for a in (boundary.points, boundary.ends, boundary.shares))
    return Boundary(points, facets.reshape(kept.sum(), -1), boundary.free[kept], ends, shares)


def _volume(mesh: MeshData, density: np.ndarray) -> float:
    return volumes_of(mesh.points, mesh.cells) @ density[mesh.cells].mean(axis=1)


def _field(mesh: MeshData, density: np.ndarray, needs: Requirements) -> np.ndarray:
    """Return what is cut at about a half.

    Undo a sharp projection, whose edges would show the cells. Else undo the fading of the density
    towards a kept region, which would leave a gap at its face.
    """
    if needs.sharp:
        shares = (density - density.min()) / (np.ptp(density) or 1)
        field = 0.5 + np.clip(logit(shares) / (2 * ODDS), -0.5, 0.5) if shares.any() else density
        covered = needs.kept and needs.kept[0].covered
        return _under_skin(mesh, field, needs.kept[0]) if covered else field
    for value, kept in zip((1, 0), needs.kept if needs.width else ()):
        if kept.flags.any():
            near = Neighbourhood(mesh.points[kept.flags])
            gaps = near.nearest(mesh.points, 6 * needs.width)[0]
            faded = np.where(kept.flags, 1, -np.expm1(-gaps / needs.width))
            density = np.clip(value + (density - value) / faded, 0, 1)
    return density


def _under_skin(mesh: MeshData, field: np.ndarray, kept: PassiveRegion) -> np.ndarray:
    """Lower a covered solid to the values a cell under the surface, lest its jump show through."""
    crossed = np.unique(mesh.cells[straddling(field > 0.5, mesh.cells)])
    under = field[crossed[(field[crossed] > 0.5) & ~kept.flags[crossed]]]
    return np.where(kept.flags, np.quantile(under, 0.9), field) if len(under) else field


def _labels(mesh: MeshData, solid: np.ndarray) -> np.ndarray:
    """Label the vertices by their piece of solid, or of void."""
    # Each cell has a node of the graph for its solid corners, and one for its void.
    flags = np.concatenate([solid[mesh.cells], ~solid[mesh.cells]])
    counts = flags.view(np.uint8) @ np.ones(flags.shape[1], np.uint8)
    starts = np.pad(np.cumsum(counts, dtype=int), (len(solid) + 1, 0))
    links = np.tile(mesh.cells, (2, 1))[flags]
    graph = csr_array((np.ones(len(links)), links, starts), (len(starts) - 1,) * 2)
    return connected_components(graph, directed=False)[1][: len(solid)]


def tidied(mesh: MeshData, values: np.ndarray, needs: Requirements) -> np.ndarray:
    """Turn crumbs into void, and bubbles into solid."""
    volumes = volumes_of(mesh.points, mesh.cells)
    solid, on_cells = values > 0, values[mesh.cells]
    labels, filled, rows = _labels(mesh, solid), positive_share(on_cells), np.arange(len(volumes))
    highest, lowest = (
        labels[mesh.cells[rows, pick(on_cells, 1)]] for pick in (np.argmax, np.argmin)
    )
    sizes = np.bincount(highest, volumes * filled, len(labels))
    sizes += np.bincount(lowest, volumes * (1 - filled), len(labels))
    needed = [*needs.borne.values(), *(np.flatnonzero(kept.flags) for kept in needs.kept)]
    hole = PINHOLE if needs.sharp else CAVITY if mesh.points.shape[1] == 3 else BUBBLE
    small = sizes[labels] < np.where(solid, CRUMB, hole) * (volumes @ filled)
    return np.where(small & ~np.isin(labels, labels[np.concatenate(needed)]), -values, values)


def with_loose_ends(part: Part, mesh: MeshData, values: np.ndarray, needs: Requirements) -> Part:
    """Return the part with what its `values` do not join to a support, and warnings of it."""
    solid = values > 0
    labels = _labels(mesh, solid)
    joined = solid & np.isin(labels, labels[needs.held[solid[needs.held]]])
    cut_off, faults = [], []
    for name, vertices in needs.borne.items():
        if (share := joined[vertices].mean() if len(vertices) else 1) < REACHED:
            how = "cut off from every support" if share == 0 else f"only {share:.0%} supported"
            faults.append(f"In the exported part, {name} is {how}. {CURE}")
            cut_off.append(name)
    for name, vertices in needs.moved.items():
        own, others = (labels[v[solid[v]]] for v in (vertices, np.setdiff1d(needs.held, vertices)))
        if len(np.unique(needs.held)) > len(vertices) and not np.isin(own, others).any():
            cure = "Set a min_size, or give its case more weight."
            faults.append(f"In the exported part, {name} is joined to no other support. {cure}")
            cut_off.append(name)
    if not faults and (loose := len(np.unique(labels[solid & ~joined]))):
        faults.append(f"The exported part has {counted(loose, 'piece')} with no support. {CURE}")
        cut_off += ["the weight of a loose piece"] * needs.heavy
    return replace(part, warnings=(*faults, *part.warnings), cut_off=tuple(cut_off))


def _shells(boundary: Boundary) -> np.ndarray:
    """Return the signed volume that each closed curve or surface encloses."""
    return np.bincount(shell_labels(boundary), boundary.volumes())


def shell_labels(boundary: Boundary) -> np.ndarray:
    return point_pieces(len(boundary.points), boundary.facets)[1][boundary.facets[:, 0]]


def _is_sound(smooth: Boundary, rough: Boundary, volume: float) -> bool:
    misses = [abs(boundary.volumes().sum() / volume - 1) for boundary in (smooth, rough)]
    if misses[0] > max(0.002, misses[1]) or np.any(_shells(smooth) * _shells(rough) <= 0):
        return False
    if smooth.points.shape[1] == 3:
        return True
    return shapely.multilinestrings(outlines.rings(smooth)).is_simple
