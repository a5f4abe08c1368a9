"""Seeded random problems, and what a design's picture would show, as numbers."""

import firedrake as fd
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from firedrake_phasetop import Box, Load, Problem, Support
from firedrake_phasetop.model import meshes
from firedrake_phasetop.model.discrete import Model


def random_layout(seed, rectangles=800):
    """Return a plate with one or two clamps and one to three loads, anywhere on its edge."""
    generator = np.random.default_rng(seed)
    width = generator.uniform(1, 2.5)
    rows = round(np.sqrt(rectangles / width))
    mesh = fd.RectangleMesh(round(rows * width), rows, width, 1, diagonal="crossed")
    corners = np.array([(0, 0), (width, 0), (width, 1), (0, 1), (0, 0)])

    def patch(slot, share):
        """Return a share of one of the twelve thirds of the sides."""
        side, third = divmod(slot, 3)
        start = (third + generator.uniform(0.05, 0.95 - share)) / 3
        a, b = corners[side], corners[side + 1]
        return Box(a + start * (b - a), a + (start + share / 3) * (b - a))

    slots = iter(generator.permutation(12))
    supports = [Support(patch(next(slots), 0.8)) for _ in range(generator.integers(1, 3))]
    loads = []
    for _ in range(generator.integers(1, 4)):
        angle, size = generator.uniform(0, 2 * np.pi), generator.uniform(0.3, 1)
        force = size * np.cos(angle), size * np.sin(angle)
        loads.append(Load(patch(next(slots), 0.2), force=force))
    return Problem(mesh, supports, loads, generator.uniform(0.2, 0.6))


def solid_pieces(result):
    """Label the vertices by their piece of ρ ≥ 0.5, with −1 for void. For one rank."""
    cells, solid = meshes.cells(result.mesh), result.density.dat.data_ro >= 0.5
    pairs = np.stack([cells[:, i] for i in np.triu_indices(cells.shape[1], 1)]).reshape(2, -1)
    pairs = pairs[:, solid[pairs].all(axis=0)]
    graph = coo_array((np.ones(pairs.shape[1]), pairs), (len(solid), len(solid)))
    return np.where(solid, connected_components(graph, directed=False)[1], -1)


def connections(result):
    """Return whether solid joins every load to a support, and how many pieces touch none."""
    model, labels = Model(result.problem, result.mesh), solid_pieces(result)
    held = {label for patch in model.supported for label in labels[patch.vertices].flat} - {-1}
    joined = all(held & set(labels[patch.vertices].flat) for patch in model.loaded)
    return joined, len(set(labels) - held - {-1})
