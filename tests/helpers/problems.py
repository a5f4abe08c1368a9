"""Small problems, and ways to set fields on them."""

import firedrake as fd
import numpy as np
from netgen import occ

from firedrake_phasetop import Box, Heat, Load, Mass, Material, Problem, Support, Temperature
from firedrake_phasetop.physics.base import Analysis
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.solvers.options import SolverChoice

TIP = Box((2, 0.4), (2, 0.6))
LIGHTEST = {"goal": "lightest", "volume_fraction": Problem.volume_fraction}


def cantilever(cells=10, length=1.0, force=1.0, comm=fd.COMM_WORLD, **changes):
    mesh = fd.RectangleMesh(2 * cells, cells, 2 * length, length, diagonal="crossed", comm=comm)
    patch = Box((2 * length, 0.4 * length), (2 * length, 0.6 * length))
    parts = {"supports": [Support(1)], "loads": [Load(patch, force=(0, -force))]}
    return Problem(mesh, **parts | {"volume_fraction": 0.5} | changes)


def block(cells=3, comm=fd.COMM_WORLD, **changes):
    mesh = fd.BoxMesh(2 * cells, cells, cells, 2, 1, 1, comm=comm)
    parts = {"supports": [Support(1)], "loads": [Load(2, force=(0, 0, -1))]}
    return Problem(mesh, **parts | {"volume_fraction": 0.3} | changes)


def heat_sink(cells=8, length=1.0, conductivity=1.0, power=1.0, comm=fd.COMM_WORLD, **changes):
    """An evenly heated square, cooled in the middle of one side."""
    mesh = fd.SquareMesh(cells, cells, length, diagonal="crossed", comm=comm)
    parts = {
        "temperatures": [Temperature(Box((0, 0.25 * length), (0, 0.75 * length)))],
        "heats": [Heat(within=Box((0, 0), (length, length)), power=power)],
        "material": Material(conductivity=conductivity),
    }
    return Problem(mesh, goal="coolest", **parts | {"volume_fraction": 0.4} | changes)


def mount(cells=6, length=1.0, young=1.0, density=1.0, comm=fd.COMM_WORLD, **changes):
    """A cantilever that carries a mass at its end."""
    mesh = fd.RectangleMesh(2 * cells, cells, 2 * length, length, diagonal="crossed", comm=comm)
    patch = Box((2 * length, length / 3), (2 * length, 2 * length / 3))
    parts = {
        "supports": [Support(1)],
        "masses": [Mass(patch, density * length**2)],
        "material": Material(young, density=density),
    }
    return Problem(mesh, goal="highest-frequency", **parts | {"volume_fraction": 0.5} | changes)


def plate_with_hole(comm=fd.COMM_WORLD):
    """A 2 x 1 plate, clamped round a hole of radius 0.2 at (0.4, 0.5)."""
    hole = occ.Circle((0.4, 0.5), 0.2).Face()
    hole.edges.name = "hole"
    plate = occ.Rectangle(2, 1).Face()
    plate.edges.Max(occ.X).name = "end"
    mesh = fd.Mesh(occ.OCCGeometry(plate - hole, dim=2).GenerateMesh(maxh=0.1), comm=comm)
    return Problem(mesh, [Support("hole")], [Load("end", force=(0, -1))], 0.4)


def nodal(mesh, formula):
    """Return the P1 Function with the values formula(x, y[, z]) at the vertices."""
    function = fd.Function(fd.FunctionSpace(mesh, "CG", 1))
    function.dat.data[:] = formula(*mesh.coordinates.dat.data_ro.T)
    return function


def cellwise(mesh, formula):
    """Return the DG0 Function with the values formula(x, y[, z]) at the cells' centres."""
    function = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
    cells = mesh.coordinates.cell_node_map().values
    function.dat.data[:] = formula(*mesh.coordinates.dat.data_ro_with_halos[cells].mean(axis=1).T)
    return function


def solved(problem, formula=lambda *x: 1.0, mesh=None, degree=1, parameters=None, prefix=None):
    """Return the formulation at a given density, with its state solved, and its value."""
    analysis = Analysis(SolverChoice(parameters, prefix), degree)
    formulation = formulate(problem, mesh or problem.mesh, analysis)
    formulation.restore(nodal(formulation.design.mesh, formula), {})
    return formulation, formulation.goal.baseline + formulation.value()


def value(*arguments, **options):
    return solved(*arguments, **options)[1]


def slope(xs, ys):
    return np.polyfit(np.log(xs), np.log(ys), 1)[0]


def everywhere(comm, values):
    """Return all ranks' rows, on every rank."""
    return np.concatenate(comm.allgather(np.asarray(values)))
