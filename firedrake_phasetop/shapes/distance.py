"""A smoothed boundary as a P1 function again, so that it can be analysed on the design's mesh."""

import numpy as np
from scipy.optimize import brentq

from ..mesh.arrays import MeshData, area_vectors, volumes_of
from ..mesh.nearness import Neighbourhood
from .cut import positive_share
from .fairing import unit
from .marching import Boundary


def distances(mesh: MeshData, solid: np.ndarray, boundary: Boundary) -> np.ndarray:
    """Return values that go as the depth in the part near its surface, and give it its volume.

    `solid` flags the vertices that were inside before it was smoothed.
    """
    corners, size = (
        boundary.points[boundary.facets[boundary.free]],
        np.ptp(mesh.points, axis=0).max(),
    )
    level = np.where(solid, 1.0, -1.0)
    if not len(corners):
        return level
    by_corner = np.ascontiguousarray(mesh.cells.T)
    cut = np.ptp(level[by_corner], axis=0) > 0
    at_cut = np.bincount(mesh.cells[cut].ravel(), minlength=len(level)) > 0
    touched = at_cut[by_corner].any(axis=0)
    band = mesh.cells[touched]
    near, middles = np.flatnonzero(np.bincount(band.ravel())), corners.mean(axis=1)
    gaps, rows = Neighbourhood(middles).nearest(mesh.points[near])
    depths = np.sum((middles[rows] - mesh.points[near]) * unit(area_vectors(corners))[rows], axis=1)
    level[near] = np.where(at_cut[near], depths, gaps * level[near]) / size

    # Interpolation thins a strut, so move the surface by a share of a cell.
    volumes = volumes_of(mesh.points, band)
    rest = volumes_of(mesh.points, mesh.cells[~touched & solid[mesh.cells[:, 0]]])
    cell = np.zeros(len(level))
    np.maximum.at(
        cell, band.ravel(), np.repeat(volumes ** (1 / corners.shape[2]) / size, band.shape[1])
    )
    cell[~at_cut] = 0
    wanted = boundary.volumes().sum() - rest.sum()

    def excess(shift: float) -> float:
        return volumes @ positive_share((level + shift * cell)[band]) - wanted

    if excess(-0.3) < 0 < excess(0.3):
        level += cell * brentq(excess, -0.3, 0.3, xtol=1e-3)
    return level
