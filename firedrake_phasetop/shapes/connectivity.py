"""The pieces of a cut: crumbs, islands and bubbles, and loads left loose. All is collective."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..errors import counted
from ..parallel import all_rows, anywhere, fetch, total
from ..simplices.clipping import positive_share
from .marching import Boundary
from .part import Part
from .requirements import Requirements
from .subdomain import Subdomain

CRUMB, BUBBLE = 5e-3, 2e-4
"""A piece that serves nothing is dropped, and a hole is filled, below these shares of the part."""

CAVITY = 1e-3
"""The same for a hole in 3D, which is sealed, and so costs more than it saves."""

PINHOLE = 2e-3
"""The same in a rounded design. It is what is left of a grey patch, and would raise the stress."""

REACHED = 0.9
"""The share of a load's region that the part must have. The analysis puts all the load on that."""

CURE = "Raise volume_fraction or max_vertices, or min_load if the load is light."


def tidied(domain: Subdomain, values: np.ndarray, needs: Requirements) -> np.ndarray:
    """Turn crumbs into void, and bubbles into solid."""
    cells, volumes, solid = domain.mesh.cells, domain.volumes, values > 0
    (count, labels), on_cells, rows = _labels(domain, solid), values[cells], np.arange(len(cells))
    highest, lowest = (labels[cells[rows, pick(on_cells, 1)]] for pick in (np.argmax, np.argmin))
    filled = volumes * positive_share(on_cells)
    sizes = np.bincount(highest, filled, count) + np.bincount(lowest, volumes - filled, count)
    hole = PINHOLE if needs.sharp else CAVITY if cells.shape[1] == 4 else BUBBLE
    least = np.where(solid, CRUMB, hole) * total(domain.comm, filled)
    small = domain.comm.allreduce(sizes)[labels] < least
    return np.where(small & ~_among(domain, labels, _needed(needs)), -values, values)


def islands(domain: Subdomain, values: np.ndarray, needs: Requirements) -> np.ndarray:
    """Flag the vertices of the pieces that neither bear anything nor meet a support."""
    solid, serving = values > 0, np.concatenate([needs.held, _needed(needs)])
    return solid & ~_among(domain, _labels(domain, solid)[1], serving)


def without_crumbs(domain: Subdomain, boundary: Boundary, needs: Requirements) -> Boundary:
    """Drop the small shells that bear nothing."""
    needed = np.isin(np.arange(domain.halo.own), np.concatenate([[], *needs.borne.values()]))
    needed, labels = fetch(domain.comm, needed, boundary.ends[:, 0]), boundary.shells()
    shells = np.bincount(labels, boundary.volumes())
    small = np.abs(shells) < np.where(shells > 0, CRUMB, BUBBLE) * shells.sum()
    serving = np.bincount(labels, needed[boundary.facets[:, 0]]) > 0
    kept = ~small[labels] | (serving & (shells > BUBBLE * shells.sum()))[labels]
    used, facets = np.unique(boundary.facets[kept], return_inverse=True)
    points, ends, shares = (a[used] for a in (boundary.points, boundary.ends, boundary.shares))
    return Boundary(points, facets.reshape(kept.sum(), -1), boundary.free[kept], ends, shares)


def with_loose_ends(part: Part, domain: Subdomain, values: np.ndarray, needs: Requirements) -> Part:
    """Return the part with what its `values` do not join to a support, and warnings of it."""
    comm, solid = domain.comm, values > 0
    labels = _labels(domain, solid)[1]
    joined = solid & _among(domain, labels, needs.held)
    cut_off, faults = [], []
    for name, vertices in needs.borne.items():
        count = comm.allreduce(len(vertices))
        if (share := total(comm, joined[vertices]) / count if count else 1) < REACHED:
            how = "cut off from every support" if share == 0 else f"only {share:.0%} supported"
            faults.append(f"In the exported part, {name} is {how}. {CURE}")
            cut_off.append(name)
    for name, vertices in needs.moved.items():
        others = np.setdiff1d(needs.held, vertices)
        linked = (solid & _among(domain, labels, others))[vertices]
        if anywhere(comm, len(others) > 0) and not anywhere(comm, linked):
            cure = "Set a min_size, or give its case more weight."
            faults.append(f"In the exported part, {name} is joined to no other support. {cure}")
            cut_off.append(name)
    if not faults and (loose := len(_distinct(domain, labels[solid & ~joined]))):
        faults.append(f"The exported part has {counted(loose, 'piece')} with no support. {CURE}")
        cut_off += ["the weight of a loose piece"] * needs.heavy
    return replace(part, warnings=(*faults, *part.warnings), cut_off=tuple(cut_off))


def _needed(needs: Requirements) -> np.ndarray:
    """Return the vertices that are borne or kept."""
    return np.concatenate([*needs.borne.values(), *(np.flatnonzero(a.flags) for a in needs.kept)])


def _labels(domain: Subdomain, solid: np.ndarray) -> tuple[int, np.ndarray]:
    """Return the number of pieces of solid or of void, and each vertex's."""
    # Each cell has a node of the graph for its solid corners, and one for its void.
    cells = domain.mesh.cells
    flags = np.concatenate([solid[cells], ~solid[cells]])
    counts = flags.view(np.uint8) @ np.ones(flags.shape[1], np.uint8)
    starts = np.pad(np.cumsum(counts, dtype=int), (len(solid) + 1, 0))
    links = np.tile(cells, (2, 1))[flags]
    graph = csr_array((np.ones(len(links)), links, starts), (len(starts) - 1,) * 2)
    labels = domain.halo.joined(connected_components(graph, directed=False)[1][: len(solid)])
    names = _distinct(domain, labels)
    return len(names), np.searchsorted(names, labels)


def _among(domain: Subdomain, labels: np.ndarray, vertices: np.ndarray) -> np.ndarray:
    """Return which vertices are in one piece with any that a rank lists."""
    return np.isin(labels, _distinct(domain, labels[vertices]))


def _distinct(domain: Subdomain, labels: np.ndarray) -> np.ndarray:
    return np.unique(all_rows(domain.comm, np.unique(labels)))
