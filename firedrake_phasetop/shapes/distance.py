"""A smoothed boundary as a P1 function again, so that it can be analysed on the design's mesh."""

import numpy as np
from scipy.optimize import brentq

from ..mesh.arrays import MeshData, area_vectors, signed_volumes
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
    cut = np.ptp(level[mesh.cells], axis=1) > 0
    ends = np.unique(mesh.cells[cut])
    touched = np.isin(mesh.cells, ends, kind="table").any(axis=1)
    band = mesh.cells[touched]
    near, middles = np.unique(band), corners.mean(axis=1)
    gaps, rows = Neighbourhood(middles).nearest(mesh.points[near])
    depths = np.sum((middles[rows] - mesh.points[near]) * unit(area_vectors(corners))[rows], axis=1)
    level[near] = np.where(np.isin(near, ends), depths, gaps * level[near]) / size

    # Interpolation thins a strut, so move the surface by a share of a cell.
    volumes = np.abs(signed_volumes(mesh.points[band]))
    rest = np.abs(signed_volumes(mesh.points[mesh.cells[~touched & solid[mesh.cells[:, 0]]]]))
    cell = np.zeros(len(level))
    np.maximum.at(cell, band, volumes[:, None] ** (1 / corners.shape[2]) / size)
    cell[np.setdiff1d(near, ends)] = 0
    wanted = boundary.volumes().sum() - rest.sum()

    def excess(shift: float) -> float:
        return volumes @ positive_share((level + shift * cell)[band]) - wanted

    if excess(-0.3) < 0 < excess(0.3):
        level += cell * brentq(excess, -0.3, 0.3, xtol=1e-3)
    return level
