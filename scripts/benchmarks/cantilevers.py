"""One judge for our cantilevers and for pyMOTO's, with no help from phasetop.

pyMOTO's density is cut where the part has the budget's volume, as ours is. A 2D outline gets P2
elements on a mesh that fits it. A 3D surface gets trilinear elements on voxels of 1/80 of the
height, each as stiff as it is full. Each compliance is multiplied by the part's volume over the
budget's, so that neither gains by a slight excess.
"""

from functools import partial

import firedrake as fd
import numpy as np
import scipy.ndimage
import shapely
from exported import Plate, contour, fitted, outline
from firedrake.mesh import plex_from_cell_list
from measures import Solid
from scipy.optimize import brentq

VOXELS, SAMPLES = 80, 3
BOX = np.array([[0.0, 0, 0], [2, 1, 1]])


def of_export(path):
    """Return the compliance of a .dxf or .stl file."""
    if path.suffix == ".dxf":
        return _flat(outline(path))
    return _solid(Solid(path, BOX, 2 * (VOXELS * SAMPLES - 1e-3) ** 3).inside)


def of_density(density):
    """Return the same of values at the middles of a grid's cells."""
    if density.ndim == 3:
        zoom = VOXELS * SAMPLES / density.shape[1]
        fine = scipy.ndimage.zoom(density, zoom, order=1, mode="nearest", grid_mode=True)
        return _solid(fine > np.quantile(fine, 0.85))
    cut = partial(contour, density, origin=(-1, -0.5))
    return _flat(cut(brentq(lambda level: cut(level).area - 1, 0.2, 0.8)).simplify(1e-5))


def _flat(shape):
    """Plane strain, as plane stress with other constants."""
    shape = max(shapely.get_parts(shape), key=shapely.area)
    mesh, nu = fitted(shape, 0.01, [(1, -0.05), (1, 0.05)]), 0.3
    plate = Plate(mesh, [(lambda x, y: x < 1e-9 - 1, (1e9, 1e9))], 1 / (1 - nu**2), nu / (1 - nu))

    def loaded(x, y):
        return (x > 1 - 1e-9) & (abs(y) < 0.05)

    return -0.1 * plate.mean(plate.solve((loaded, (0, -0.1))), loaded)[1] * shape.area


def _solid(inside):
    full = inside.reshape(2 * VOXELS, SAMPLES, VOXELS, SAMPLES, VOXELS, SAMPLES).mean((1, 3, 5))
    pieces = scipy.ndimage.label(full)[0]
    voxels = np.argwhere(pieces == np.bincount(pieces.ravel())[1:].argmax() + 1)
    corners = [
        [int(c) for c in corner]
        for corner in ["000", "010", "110", "100", "001", "101", "111", "011"]
    ]
    grid = np.add(full.shape, 1)
    used, cells = np.unique(
        np.ravel_multi_index((voxels[:, None] + corners).T, grid).T, False, True
    )
    points = np.column_stack(np.unravel_index(used, grid)) / VOXELS
    plex = plex_from_cell_list(3, cells.reshape(-1, 8), points, fd.COMM_SELF)
    mesh = fd.Mesh(plex, comm=fd.COMM_SELF)

    x, y, z = place = fd.SpatialCoordinate(mesh)
    middles = fd.Function(fd.VectorFunctionSpace(mesh, "DQ", 0)).interpolate(place).dat.data_ro
    k = fd.Function(fd.FunctionSpace(mesh, "DQ", 0))
    k.dat.data[:] = full[*(VOXELS * middles).astype(int).T]
    space = fd.VectorFunctionSpace(mesh, "Q", 1)
    u, v, moved = fd.TrialFunction(space), fd.TestFunction(space), fd.Function(space)
    strain, dx, ds = fd.sym(fd.grad(u)), fd.dx(degree=2), fd.ds(degree=2)
    stress = (strain + 0.3 / 0.4 * fd.tr(strain) * fd.Identity(3)) / 1.3
    stiffness = k * fd.inner(stress, fd.grad(v)) * dx
    stiffness += fd.conditional(x < 1e-9, 1e6, 0) * k * fd.dot(u, v) * ds
    patch = k * fd.conditional(fd.And(x > 2 - 1e-9, fd.And(abs(y - 0.5) < 0.1, z < 0.2)), 1, 0)
    work = -patch / fd.Constant(fd.assemble(patch * ds)) * v[2] * ds
    motions = [m for e in map(fd.Constant, np.eye(3)) for m in (e, fd.cross(e, place))]
    rigid = fd.VectorSpaceBasis([fd.Function(space).interpolate(m) for m in motions])
    rigid.orthonormalize()
    options = {"ksp_type": "cg", "ksp_norm_type": "natural", "ksp_rtol": 1e-3, "pc_type": "gamg"}
    fd.solve(stiffness == work, moved, near_nullspace=rigid, solver_parameters=options)
    return fd.assemble(fd.action(work, moved)) * inside.mean() / 0.15
