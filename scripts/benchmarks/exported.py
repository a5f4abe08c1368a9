"""Exported files, read back and analysed with no help from phasetop."""

from dataclasses import dataclass

import contourpy
import ezdxf
import firedrake as fd
import numpy as np
import scipy.sparse.linalg
import shapely
from ezdxf.path import make_path
from netgen.geom2d import SplineGeometry


def _flattened(curve):
    return curve.flattening(1e-4 * curve.bbox().size.magnitude)


def outline(path):
    """Return the pieces in a DXF file as one shapely geometry."""
    curves = map(make_path, ezdxf.readfile(path).modelspace())
    loops = [shapely.Polygon([point.vec2 for point in _flattened(curve)]) for curve in curves]
    shape = shapely.Polygon()
    for loop in loops:
        shape = shape.symmetric_difference(loop)
    return shape


def contour(density, level, origin=(0, 0)):
    """Return where values at the middles of a grid's cells are over a level. The grid is 1 high."""
    x, y = (np.r_[0, np.arange(n) + 0.5, n] / density.shape[1] for n in density.shape)
    padded = np.pad(density, 1, mode="edge").T
    filled = contourpy.contour_generator(x + origin[0], y + origin[1], padded).filled(level, 2)
    rings = [np.split(points, ends[1:-1]) for points, ends in zip(*filled)]
    return shapely.MultiPolygon([shapely.Polygon(outer, holes) for outer, *holes in rings])


def fitted(shape, size, cuts=()):
    """Return a mesh that fits a shape, with a vertex at each of the `cuts` on its edge."""
    geometry = SplineGeometry()
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape))):
        ring = shapely.remove_repeated_points(ring, 5e-3 * size)  # Netgen fails on tiny edges.
        ring = shapely.snap(ring, shapely.MultiPoint(cuts), 1e-6 * size) if len(cuts) else ring
        ring = shapely.remove_repeated_points(ring, 1e-5 * size)
        numbers = [geometry.AppendPoint(*point) for point in ring.coords[:-1]]
        for a, b in zip(numbers, np.roll(numbers, -1).tolist()):
            geometry.Append(["line", a, b], leftdomain=1, rightdomain=0)
    return fd.Mesh(geometry.GenerateMesh(maxh=size), comm=fd.COMM_SELF)


def where(mesh, test):
    """Return 1 on the facets whose middles pass a test of the coordinates, and else 0."""
    flags = fd.Function(fd.FunctionSpace(mesh, "HDiv Trace", 0))
    middles = fd.Function(fd.VectorFunctionSpace(mesh, "HDiv Trace", 0))
    flags.dat.data[:] = test(*middles.interpolate(mesh.coordinates).dat.data_ro.T)
    return flags


def matrix(form):
    return scipy.sparse.csr_array(fd.assemble(form, mat_type="aij").petscmat.getValuesCSR()[::-1])


def lowest_factor(stiffness, softening):
    """Return the lowest positive λ of K u = λ G u, by ARPACK."""
    k, g = matrix(stiffness).tocsc(), matrix(softening)
    options = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    solve = scipy.sparse.linalg.splu(k, "MMD_AT_PLUS_A", **options).solve
    inverse = scipy.sparse.linalg.LinearOperator(k.shape, solve)
    return 1 / scipy.sparse.linalg.eigsh(g, 1, k, Minv=inverse, which="LA", tol=1e-4)[0][0]


@dataclass(frozen=True)
class Plate:
    """A plate in plane stress with P2 elements. `held` pairs tests with stiffnesses per area."""

    mesh: object
    held: list
    young: float = 1.0
    poisson: float = 0.3
    thickness: float = 1.0

    def stress(self, u):
        strain, nu = fd.sym(fd.grad(u)), fd.Constant(self.poisson)
        mixed = (1 - nu) * strain + nu * fd.tr(strain) * fd.Identity(2)
        return fd.Constant(self.young / (1 - self.poisson**2)) * mixed

    def stiffness(self, u, v):
        form = fd.inner(self.stress(u), fd.grad(v)) * fd.dx
        for test, springs in self.held:
            form += where(self.mesh, test) * fd.dot(fd.Constant(np.diag(springs)) * u, v) * fd.ds
        return form

    def solve(self, *loads):
        """Return the displacement under total forces, each paired with a test."""
        space = fd.VectorFunctionSpace(self.mesh, "CG", 2)
        u, v, work = fd.Function(space), fd.TestFunction(space), 0
        for test, force in loads:
            flags = where(self.mesh, test)
            area = self.thickness * fd.assemble(flags * fd.ds)
            work += flags * fd.dot(fd.Constant(np.divide(force, area)), v) * fd.ds
        options = {"pc_type": "cholesky", "pc_factor_mat_solver_type": "mumps"}
        fd.solve(self.stiffness(fd.TrialFunction(space), v) == work, u, solver_parameters=options)
        return u

    def mean(self, u, test):
        flags = where(self.mesh, test)
        return np.array([fd.assemble(flags * c * fd.ds) for c in u]) / fd.assemble(flags * fd.ds)

    def von_mises(self, u):
        """Return the stress at the vertices, from the L² projection of its tensor."""
        s = fd.project(self.stress(u), fd.TensorFunctionSpace(self.mesh, "CG", 1)).dat.data_ro
        return np.sqrt(1.5 * np.sum(s**2, axis=(1, 2)) - 0.5 * np.trace(s, axis1=1, axis2=2) ** 2)

    def buckling(self, u):
        """Return the lowest factor in the plane."""
        a, b = fd.TrialFunction(u.function_space()), fd.TestFunction(u.function_space())
        softening = -fd.inner(fd.grad(a) * self.stress(u), fd.grad(b)) * fd.dx
        return lowest_factor(self.stiffness(a, b), softening)

    def sideways(self, u):
        """Return that of the extruded solid out of the plane, with a mode that is cubic in z.

        The supports are taken for clamps.
        """
        space, nu = fd.VectorFunctionSpace(self.mesh, "CG", 2, dim=6), fd.Constant(self.poisson)
        a, b, t = fd.TrialFunction(space), fd.TestFunction(space), fd.Constant(self.thickness)

        def gradient(c, z):
            moves = [z * c[0] + z**3 * c[1], z * c[2] + z**3 * c[3], c[4] + z**2 * c[5]]
            rises = [c[0] + 3 * z**2 * c[1], c[2] + 3 * z**2 * c[3], 2 * z * c[5]]
            return fd.as_matrix([[m.dx(0), m.dx(1), 2 * r / t] for m, r in zip(moves, rises)])

        stiffness = sum(
            where(self.mesh, test) * fd.Constant(max(springs)) * fd.dot(a, b) * fd.ds
            for test, springs in self.held
        )
        softening, modulus = 0, fd.Constant(self.young / (1 + self.poisson))
        for z, weight in np.transpose(np.polynomial.legendre.leggauss(4))[2:].tolist():
            da, db = gradient(a, z), gradient(b, z)
            energy = fd.inner(fd.sym(da), db) + nu / (1 - 2 * nu) * fd.tr(da) * fd.tr(db)
            stiffness += weight * modulus * energy * fd.dx
            flat = [fd.as_matrix([[d[i, 0], d[i, 1]] for i in range(3)]) for d in (da, db)]
            softening -= weight * fd.inner(flat[0] * self.stress(u), flat[1]) * fd.dx
        return lowest_factor(stiffness, softening)
