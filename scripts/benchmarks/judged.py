"""Plates with limits, and their judge: a P2 analysis on a mesh fitted to the exported outline."""

from dataclasses import dataclass, replace

import firedrake as fd
import numpy as np
import scipy.sparse.linalg
import shapely
from exported import Plate, fitted, matrix, outline, where
from scipy.spatial.distance import cdist

from firedrake_phasetop import Box, Problem
from firedrake_phasetop.mesh import meshes

NEAR, OF_WIDTH = 0.01, 0.1
"""The judge reads the stress everywhere. Within this share of the diagonal of a support's end, or
of a box's width if that is less, it takes the mean within as much. So a named support must be wide.
At the very end of a load, where the stress is infinite, the mean is within a cell.
"""


@dataclass(frozen=True)
class Judge:
    """A problem in plane stress. Its regions are boxes, or names that `tests` turns into tests."""

    problem: Problem
    tests: tuple = ()

    def changed(self, **changes):
        return replace(self, problem=replace(self.problem, **changes))

    def values(self, path, size=0.0035):
        """Return the pieces, and each limit's value over its bound. `size` is of the diagonal."""
        plate, cases, stress = self._solved(shape := outline(path), size)

        def ratio(limit):
            chosen = [u for case, u in cases.items() if limit.case in (None, case)]
            if limit.stress:
                return max(map(stress, chosen)) / limit.stress
            if limit.frequency:
                return limit.frequency / self._frequency(plate)
            if limit.buckling:
                return limit.buckling / min(self._factors(plate, chosen).values())
            lengths = (np.linalg.norm(plate.mean(u, self._test(limit.on))) for u in chosen)
            return max(lengths) / limit.displacement

        return int(shapely.get_num_geometries(shape)), [
            ratio(limit) for limit in self.problem.limits
        ]

    def peaks(self, path, size=0.0035):
        """Return the largest displacement and the largest stress."""
        _, cases, stress = self._solved(outline(path), size)
        moved = max(np.linalg.norm(u.dat.data_ro, axis=1).max() for u in cases.values())
        return moved, max(map(stress, cases.values()))

    def stress(self, shape, size=0.0035):
        """Return an outline's largest stress."""
        _, cases, stress = self._solved(shape, size)
        return max(map(stress, cases.values()))

    def factors(self, shape, size=0.0035):
        """Return an outline's lowest buckling factor of each kind."""
        plate, cases, _ = self._solved(shape, size)
        return self._factors(plate, cases.values())

    def _factors(self, plate, displacements):
        kinds = {"in-plane": plate.buckling}
        if not self.problem.material.braced:
            kinds["sideways"] = plate.sideways
        return {kind: min(map(factor, displacements)) for kind, factor in kinds.items()}

    def _solved(self, shape, size):
        """Return the plate, each case's displacement, and what gives the peak stress of one."""
        problem, material = self.problem, self.problem.material
        diagonal = meshes.diagonal(problem.mesh)
        regions = [item.on for item in (*problem.supports, *problem.loads, *problem.masses)]
        cuts = [corner for on in regions if isinstance(on, Box) for corner in on.bounds()]
        firm = 1e8 * material.young / diagonal
        held = [
            (self._test(s.on), [firm * (axis in (s.fix or "xy")) for axis in "xy"])
            for s in problem.supports
        ]
        mesh = fitted(shape, size * diagonal, cuts)
        plate = Plate(mesh, held, material.young, material.poisson, material.thickness)
        cases = {
            case: plate.solve(
                *[(self._test(a.on), a.force) for a in problem.loads if a.case == case]
            )
            for case in {load.case for load in problem.loads}
        }
        x, radii = mesh.coordinates.dat.data_ro, np.zeros(mesh.num_vertices())
        loaded, unloaded = self._sides(mesh, problem.loads)
        radii[np.intersect1d(loaded, unloaded)] = size * diagonal
        for support in sorted(problem.supports, key=self._radius, reverse=True):
            ends, radius = np.intersect1d(*self._sides(mesh, [support])), self._radius(support)
            radii[cdist(x, x[ends]).min(axis=1, initial=np.inf) < radius] = radius
        near = radii > 0
        areas = fd.assemble(fd.TestFunction(fd.FunctionSpace(mesh, "CG", 1)) * fd.dx).dat.data_ro
        weights = (cdist(x[near], x) < radii[near, None]) * areas

        def stress(u):
            values = plate.von_mises(u)
            return max([values[~near].max(), *(weights @ values / weights.sum(axis=1))])

        return plate, cases, stress

    def _radius(self, support):
        on = support.on
        width = np.linalg.norm(np.subtract(*on.bounds())) if isinstance(on, Box) else np.inf
        return min(NEAR * meshes.diagonal(self.problem.mesh), OF_WIDTH * width)

    def _sides(self, mesh, items):
        """Return the vertices of the edge under some supports or loads, and those of the rest."""
        x, cells = mesh.coordinates.dat.data_ro, mesh.coordinates.cell_node_map().values
        edges = np.sort(cells[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
        edges, counts = np.unique(edges, axis=0, return_counts=True)
        edges = edges[counts == 1]
        taken = np.zeros(len(edges), bool)
        for item in items:
            taken |= self._test(item.on)(*x[edges].mean(axis=1).T)
        return np.unique(edges[taken]), np.unique(edges[~taken])

    def _test(self, region):
        if not isinstance(region, Box):
            return dict(self.tests)[region]
        (x0, y0), (x1, y1) = region.bounds()
        e = 1e-7 * (x1 - x0 + y1 - y0)
        return lambda x, y: (x0 - e < x) & (x < x1 + e) & (y0 - e < y) & (y < y1 + e)

    def _frequency(self, plate):
        space = fd.VectorFunctionSpace(plate.mesh, "CG", 2)
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        inertia = self.problem.material.density * fd.dot(u, v) * fd.dx
        for mass in self.problem.masses:
            flags = where(plate.mesh, self._test(mass.on))
            area = plate.thickness * fd.assemble(flags * fd.ds)
            inertia += fd.Constant(mass.mass / area) * flags * fd.dot(u, v) * fd.ds
        k, m = matrix(plate.stiffness(u, v)), matrix(inertia)
        return np.sqrt(scipy.sparse.linalg.eigsh(k, 1, m, sigma=0)[0][0]) / (2 * np.pi)


def inverter(path):
    """Return the outline of the inverter demo, and how far its output moves along x."""

    def port(side):
        return lambda x, y: (abs(x - side) < 1e-9) & (y > 19)

    held = [(port(0), (0.1, 0)), (port(40), (0.1, 0)), (lambda x, y: y > 20 - 1e-9, (0, 1e8))]
    held.append((lambda x, y: (x < 1e-9) & (y < 1), (1e8, 1e8)))
    plate = Plate(fitted(shape := outline(path), 0.25, [(0, 1), (0, 19), (40, 19)]), held)
    return shape, plate.mean(plate.solve((port(0), (1, 0))), port(40))[0]
