"""A rank's share of the mesh that a part is cut from. Needs no Firedrake. All is collective."""

from dataclasses import dataclass, replace

import numpy as np
from mpi4py import MPI

from ..mesh.halo import Halo
from ..parallel import all_rows, bounding_box
from ..simplices.arrays import MeshData, straddling, volumes_of
from .marching import Boundary, march, skin


@dataclass(frozen=True, eq=False)
class Subdomain:
    """Own cells with their `volumes` and their `skin`, and the `bounds` of the whole domain.

    Values by vertex include the halo's.
    """

    mesh: MeshData
    halo: Halo
    comm: MPI.Comm
    volumes: np.ndarray
    bounds: np.ndarray

    def boundary(self, values: np.ndarray) -> Boundary:
        """Return this rank's piece of the boundary of positive values."""
        return march(self.mesh, skin(self.mesh), values)

    def crossed(self, flags: np.ndarray) -> np.ndarray:
        """Return the vertices of the cells that have some flagged corners, but not all."""
        return self.halo.touched(self.mesh.cells[straddling(flags, self.mesh.cells)])

    def joined(self, piece: Boundary, *columns: np.ndarray) -> tuple[Boundary, list[np.ndarray]]:
        """Return on every rank the boundary that the pieces make, and some values by its points."""
        first = self.comm.exscan(len(piece.points)) or 0
        ends, facets = self.halo.numbers[piece.ends], piece.facets + first
        ends, facets, free = (all_rows(self.comm, a) for a in (ends, facets, piece.free))
        _, rows, numbers = np.unique(ends[:, 0] << 32 | ends[:, 1], True, True)
        points, shares, *rest = (
            all_rows(self.comm, a)[rows] for a in (piece.points, piece.shares, *columns)
        )
        return Boundary(points, numbers[facets], free, ends[rows], shares), rest


def subdomain(mesh: MeshData, halo: Halo | None = None) -> Subdomain:
    """With no halo, the mesh is whole and this rank is alone. Else the mesh must have its skin."""
    halo = halo or Halo(MPI.COMM_SELF, len(mesh.points), np.arange(len(mesh.points)))
    volumes, bounds = volumes_of(mesh.points, mesh.cells), bounding_box(halo.comm, mesh.points)
    return Subdomain(replace(mesh, skin=skin(mesh)), halo, halo.comm, volumes, np.array(bounds))
