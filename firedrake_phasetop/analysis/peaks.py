"""The largest values of a state on the solid, and where they are. All is collective."""

from dataclasses import dataclass

import numpy as np
from mpi4py import MPI
from scipy.sparse import csr_array, vstack

from ..history import Record
from ..mesh import meshes
from ..parallel import all_rows
from ..problem.figures import Cloud
from ..regions.patches import may_meet
from ..simplices.arrays import volumes_of
from ..simplices.clipping import clipped
from ..simplices.nearness import Neighbourhood
from ..spaces.design import DesignSpace


@dataclass(frozen=True, eq=False)
class Probe:
    """A rank's points of the solid: its vertices, and where its surface crosses the edges."""

    design: DesignSpace
    ends: np.ndarray
    shares: np.ndarray

    def sample(self, values: np.ndarray) -> np.ndarray:
        """Return own vertices' values at the points."""
        inner, outer = self.design.with_halo(values)[self.ends.T]
        return inner + self.shares * (outer - inner)

    def places(self) -> np.ndarray:
        inner, outer = meshes.points(self.design.mesh)[self.ends.T]
        return inner + self.shares[:, None] * (outer - inner)


def probe(design: DesignSpace, level: np.ndarray) -> Probe:
    """Return the points of `level` > 0, which is given at the vertices and their halo."""
    cells = meshes.cells(design.mesh)
    cut = cells[np.ptp(np.sign(level)[np.ascontiguousarray(cells.T)], axis=0) > 0]
    edges = cut[:, np.argwhere(~np.eye(cells.shape[1], dtype=bool))].reshape(-1, 2)
    edges = edges[(level[edges[:, 0]] > 0) & (level[edges[:, 1]] <= 0)]
    edges = np.column_stack(np.divmod(np.unique(edges @ [len(level), 1]), len(level)))
    inner, outer = level[edges.T]
    solid = np.flatnonzero(level > 0)
    ends = np.concatenate([edges, np.column_stack([solid, solid])])
    return Probe(design, ends, np.pad(inner / (inner - outer), (0, len(solid))))


class LocalMean:
    """The mean over the solid within a zone's radius, for the points of a probe in that zone.

    Attributes
    ----------
    inside
        Which of the points those are.
    """

    def __init__(self, points: Probe, level: np.ndarray, zone: Cloud) -> None:
        design, places = points.design, points.places()
        x, cells = meshes.points(design.mesh), meshes.cells(design.mesh)
        cells = cells[(level[cells] > 0).any(axis=1)]
        cells = cells[may_meet(zone, x[cells], zone.radius)]
        rows, pieces = clipped(level[cells])
        self._points, self._cells, self._weights = points, cells[rows], pieces.mean(axis=1)
        volumes = volumes_of(x, self._cells) * np.abs(np.linalg.det(pieces))
        middles, volumes = self._everywhere(x), all_rows(design.comm, volumes)
        self.inside = zone.contains(places, 0)
        near, blocks = Neighbourhood(middles), []
        for some in np.array_split(places[self.inside], 16):  # Pairs are large until they are rows.
            i, j = (rows.astype(np.int32) for rows in near.links(some, zone.radius))
            blocks.append(csr_array((volumes[j], (i, j)), (len(some), len(volumes))))
        self._matrix = vstack(blocks)

    def put(self, values: np.ndarray, into: np.ndarray) -> None:
        """Give the points in the zone the mean of own vertices' values, if any solid is so near."""
        volumes = self._matrix.sum(axis=1)
        sums = self._matrix @ self._everywhere(self._points.design.with_halo(values))
        into[self.inside] = np.divide(sums, volumes, into[self.inside], where=volumes > 0)

    def _everywhere(self, values: np.ndarray) -> np.ndarray:
        """Return a P1 field at the middles of all ranks' pieces of solid."""
        own = np.einsum("ck,ck...->c...", self._weights, values[self._cells])
        return all_rows(self._points.design.comm, own)


def peak(comm: MPI.Comm, name: str, values: np.ndarray, places: np.ndarray) -> Record:
    """Return the largest of all ranks' values and its place, as a summary names them.

    One that is not a number counts as infinite.
    """
    values = np.where(np.isnan(values), np.inf, values)
    own = [(float(values.max()), places[values.argmax()].tolist())] if len(values) else []
    found = comm.allreduce(own)
    return dict(zip([name, f"{name}_at"], max(found))) if found else {}
