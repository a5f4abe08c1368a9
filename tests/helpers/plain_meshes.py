"""Simplicial meshes for the tests that need no Firedrake."""

from itertools import permutations

import numpy as np

from firedrake_phasetop.simplices.arrays import MeshData


def box(counts, lengths):
    """Return a box from the origin, cut into simplices of both orientations."""
    shape = np.add(counts, 1)
    points = np.indices(shape).reshape(len(shape), -1).T / counts * lengths
    numbers = np.arange(len(points)).reshape(shape)
    lowest = numbers[(slice(-1),) * len(shape)].reshape(-1, 1)
    strides = np.array(numbers.strides) // numbers.itemsize
    cells = [lowest + np.cumsum([0, *order]) for order in permutations(strides)]
    return MeshData(points, np.concatenate(cells))


def without(mesh, inside):
    """Return a mesh without the cells whose centres are `inside`."""
    cells = mesh.cells[~inside(mesh.points[mesh.cells].mean(axis=1))]
    used, numbers = np.unique(cells, return_inverse=True)
    return MeshData(mesh.points[used], numbers.reshape(cells.shape))
