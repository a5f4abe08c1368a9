"""Cells shared out among the ranks, each with a halo. No rank sees more than its own part.

A vertex is known on all ranks by its *name*, any whole number. All is collective.
"""

from dataclasses import dataclass, replace

import numpy as np
from mpi4py import MPI
from scipy.sparse import csr_array

from ..parallel import bounding_box, post
from ..simplices.arrays import MeshData, emptied, first_listings, join
from ..simplices.topology import Topology, corner_sets, z_order


@dataclass(frozen=True, eq=False)
class Share:
    """Some cells in their own vertex numbers, the vertices' names, and which cells are owned."""

    mesh: MeshData
    names: np.ndarray
    owned: np.ndarray


def share_out(comm: MPI.Comm, mesh: MeshData, names: np.ndarray) -> Share:
    """Balance the ranks' cells. A rank's halo is every cell that touches one of its own.

    Vertices come in one order on all ranks, and rise within each cell.
    """
    lower, upper = bounding_box(comm, mesh.points)
    side = np.max(upper - lower)
    shares = [Share(mesh, names, np.ones(len(mesh.cells), bool))]
    if comm.size > 1:
        centres = sum(mesh.points[corner] for corner in mesh.cells.T) / mesh.cells.shape[1]
        shares = _exchanged(comm, mesh, names, _ranks(comm, (centres - lower) / side))
    starts = np.cumsum([0, *(len(share.names) for share in shares)])
    mesh = join([_renumbered(s.mesh, i + np.arange(len(s.names))) for s, i in zip(shares, starts)])
    names, first, merged = np.unique(np.concatenate([s.names for s in shares]), True, True)
    order = np.argsort(z_order((mesh.points[first] - lower) / side), kind="stable")
    mesh = _renumbered(mesh, np.argsort(order)[merged])
    mesh = replace(mesh, points=mesh.points[first[order]], cells=np.sort(mesh.cells))
    rows = np.argsort(mesh.cells[:, 0], kind="stable")
    owned = np.concatenate([share.owned for share in shares])
    return Share(_of_cells(mesh, rows), names[order], owned[rows])


def ghosts(comm: MPI.Comm, share: Share, found: Topology) -> np.ndarray:
    """Return rows of a point that another rank owns, that rank, and its number there.

    Of the ranks whose own cells have a point, the highest owns it.
    """
    cells, rows = share.mesh.cells, []
    in_halo = np.bincount(cells[~share.owned].ravel(), minlength=len(share.names)) > 0
    near = np.flatnonzero(in_halo[cells].any(axis=1))
    near = near[np.argsort(~share.owned[near], kind="stable")]
    for column, corners in enumerate(corner_sets(cells.shape[1] - 1)):
        points, first = np.unique(found.closures[near, column], return_index=True)
        names = share.names[cells[near[first]]][:, np.resize(corners, cells.shape[1])]
        names[:, len(corners) :] = -1
        claims = np.where(share.owned[near[first]], comm.rank << 32 | points.astype(np.int64), -1)
        rows.append(np.column_stack([points, claims, names]))
    asked = np.concatenate(rows)
    asked, senders = post(comm, asked, asked[:, 2] % comm.size)
    same, winners = first_listings(asked[:, 2:]), np.full(len(asked), -1)
    np.maximum.at(winners, same, asked[:, 1])
    answers = np.column_stack([asked[:, 0], *np.divmod(winners[same], 2**32)])
    lost = answers[:, 1] != senders
    answers = post(comm, answers[lost], senders[lost])[0]
    return answers[np.unique(answers[:, 0], return_index=True)[1]]


def _ranks(comm: MPI.Comm, centres: np.ndarray) -> np.ndarray:
    """Return a rank for each point of the unit cube, by recursive coordinate bisection.

    Each group of ranks goes by its first, and is cut across the axis on which it spreads most.
    """
    size, d = comm.size, centres.shape[1]
    groups, widths = np.zeros(len(centres), int), np.pad([size], (0, size - 1))
    while widths.max() > 1:
        weights = [np.ones(len(centres)), *centres.T, *centres.T**2]
        sums = comm.allreduce(np.array([np.bincount(groups, w, size) for w in weights], float))
        axes = comm.bcast(np.argmax(sums[0] * sums[d + 1 :] - sums[1 : d + 1] ** 2, axis=0))
        slant = centres @ (1e-4 * np.sqrt([1, 2, 3])[:d])  # It parts the cells of a grid's layer.
        places = 2 * groups + centres[np.arange(len(centres)), axes[groups]] + slant
        wanted = np.cumsum(sums[0]) - sums[0] + sums[0] * (widths // 2) // np.maximum(widths, 1)
        ordered, cuts = np.sort(places), 2.0 * np.arange(size)
        for step in 0.5 ** np.arange(30):
            cuts += step * (comm.allreduce(np.searchsorted(ordered, cuts + step)) <= wanted)
        groups += (places >= cuts[groups]) * (widths // 2)[groups]
        wide = np.flatnonzero(widths > 1)
        lower = widths[wide] // 2
        widths[wide + lower], widths[wide] = widths[wide] - lower, lower
    return groups


def _exchanged(comm: MPI.Comm, mesh: MeshData, names: np.ndarray, ranks: np.ndarray) -> list[Share]:
    """Send each cell to the new owners of all the cells that it touches."""
    shape, corners = (len(names), comm.size), mesh.cells.shape[1]
    meeting = _pairs(mesh.cells.ravel(), np.repeat(ranks, corners), shape)
    meeting = _united(comm, names, meeting).tocsc()
    parcels: list[Share | None] = [None] * comm.size
    for rank in np.flatnonzero(np.diff(meeting.indptr)):
        met = meeting[:, [rank]].toarray().ravel()
        rows = np.flatnonzero(np.any([met[corner] for corner in mesh.cells.T], axis=0))
        part = _of_cells(mesh, rows)
        used = np.bincount(part.cells.ravel(), minlength=len(names)) > 0
        facets = {n: group[used[group].all(axis=1)] for n, group in part.facet_groups.items()}
        part = replace(part, points=part.points[used], facet_groups=facets)
        parcels[rank] = Share(
            _renumbered(part, np.cumsum(used) - 1), names[used], ranks[rows] == rank
        )
    nothing = Share(emptied(mesh), names[:0], np.zeros(0, bool))
    return [nothing, *filter(None, comm.alltoall(parcels))]


def _united(comm: MPI.Comm, names: np.ndarray, flags: csr_array) -> csr_array:
    """Return a table of flags by vertex, with those that any rank has set for the same name."""
    rows, columns = flags.nonzero()
    told = np.column_stack([names[rows], columns, rows])
    told, senders = post(comm, told, told[:, 0] % comm.size)
    distinct, same = np.unique(told[:, 0], return_inverse=True)
    asking, columns = _pairs(same, told[:, 1], (len(distinct), flags.shape[1]))[same].nonzero()
    answers = post(comm, np.column_stack([told[asking, 2], columns]), senders[asking])[0]
    return _pairs(answers[:, 0], answers[:, 1], flags.shape)


def _pairs(rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> csr_array:
    return csr_array((np.ones(len(rows), bool), (rows, columns)), shape)


def _renumbered(mesh: MeshData, numbers: np.ndarray) -> MeshData:
    numbers = numbers.astype(np.int32)
    facets = {n: numbers[group] for n, group in mesh.facet_groups.items()}
    return replace(mesh, cells=numbers[mesh.cells], facet_groups=facets)


def _of_cells(mesh: MeshData, rows: np.ndarray) -> MeshData:
    places = np.full(len(mesh.cells), -1)
    places[rows] = np.arange(len(rows))
    groups = {n: places[group][places[group] >= 0] for n, group in mesh.cell_groups.items()}
    return replace(mesh, cells=mesh.cells[rows], cell_groups=groups)
