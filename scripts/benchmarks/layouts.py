"""Seeded random problems, and what a design's picture would show, as numbers."""

import firedrake as fd
import numpy as np
from netgen import occ
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from firedrake_phasetop import Box, Load, Material, Point, Problem, Support
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.domains import box_mesh
from firedrake_phasetop.responses.goals import formulate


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


def random_solid(seed, bricks=2500):
    """Return a block on points, patches or a face, under spread or point loads, 5 to 50% full.

    Even seeds have a structured mesh. Odd ones have Netgen's, and a hole through the block.
    """
    generator = np.random.default_rng(seed)
    lengths = generator.uniform(40, 100, 3)
    size = (lengths.prod() / bricks) ** (1 / 3)
    if seed % 2:
        hole = occ.Cylinder((*lengths[:2] / 2, 0), occ.Z, r=lengths[:2].min() / 8, h=lengths[2])
        geometry = occ.OCCGeometry(occ.Box((0, 0, 0), tuple(lengths)) - hole)
        mesh = fd.Mesh(geometry.GenerateMesh(maxh=size))
    else:
        mesh = box_mesh(Box((0, 0, 0), lengths), size, fd.COMM_WORLD)

    def place(side, kind, quarter):
        """Return a whole side, or a patch or a point in one of its quarters."""
        axis, end = divmod(side, 2)
        shares = np.abs(np.array(divmod(quarter, 2)) - generator.uniform(0.1, 0.25, 2))
        center = np.insert(shares, axis, end) * lengths
        if kind == "point":
            return Point(center, 0.1 * lengths.min())
        reach = np.insert(np.full(2, 0.1 if kind == "patch" else 1), axis, 0) * lengths
        return Box(center - reach, center + reach)

    held, *free = generator.permutation(6)
    kind = ["point", "patch", "face"][seed % 3]
    count = {"point": generator.integers(3, 5), "patch": generator.integers(1, 4), "face": 1}[kind]
    supports = [Support(place(held, kind, quarter)) for quarter in range(count)]
    loads = [
        Load(
            place(side, generator.choice(["point", "patch", "face"]), generator.integers(4)), force
        )
        for side, force in zip(free, generator.normal(size=(generator.integers(1, 3), 3)))
    ]
    material = Material(poisson=generator.uniform(0.2, 0.4))
    return Problem(mesh, supports, loads, generator.uniform(0.05, 0.5), material=material)


def solid_pieces(result):
    """Label the vertices by their piece of ρ ≥ 0.5, with −1 for void. For one rank."""
    cells, solid = meshes.cells(result.mesh), result.density.dat.data_ro >= 0.5
    pairs = np.stack([cells[:, i] for i in np.triu_indices(cells.shape[1], 1)]).reshape(2, -1)
    pairs = pairs[:, solid[pairs].all(axis=0)]
    graph = coo_array((np.ones(pairs.shape[1]), pairs), (len(solid), len(solid)))
    return np.where(solid, connected_components(graph, directed=False)[1], -1)


def connections(result):
    """Return whether solid joins every load to a support, and how many pieces touch none."""
    sites, labels = formulate(result.problem, result.mesh).sites(), solid_pieces(result)
    reached = [(site.kind, set(labels[site.vertices].flat) - {-1}) for site in sites]
    held = set().union(*(pieces for kind, pieces in reached if kind == "support"))
    joined = all(held & pieces for kind, pieces in reached if kind == "load")
    return joined, len(set(labels) - held - {-1})
