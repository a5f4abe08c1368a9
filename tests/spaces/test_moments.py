"""One point and a cell's moments, against a rule that is exact."""

import firedrake as fd
import numpy as np
import pytest

from firedrake_phasetop.physics.elasticity import forms, stiffness
from firedrake_phasetop.problem.material import Material
from firedrake_phasetop.spaces.quadrature import DEGREE, on_cells


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("dimension", [2, 3])
def test_the_stiffness_by_moments_is_that_by_quadrature(dimension):
    mesh = fd.UnitSquareMesh(5, 4) if dimension == 2 else fd.UnitCubeMesh(3, 3, 2)
    random, space = np.random.default_rng(mesh.comm.rank), fd.VectorFunctionSpace(mesh, "CG", 2)
    density, u = fd.Function(fd.FunctionSpace(mesh, "CG", 1)), fd.Function(space)
    for each, spread in (mesh.coordinates, 0.05), (density, 1), (u, 1):
        each.dat.data[:] += spread * random.random(each.dat.data_ro.shape)
    k, solid = density**3, forms.solid(Material(3.0, 0.3))
    cells = on_cells(mesh, random.random(mesh.cell_set.size) < 0.8, DEGREE)
    v = fd.TestFunction(space)
    quick = fd.assemble(stiffness.product(solid, k, cells)(u, v)).dat.data_ro
    plain = fd.assemble(forms.elasticity(k, u, v, solid, None, cells)).dat.data_ro
    assert np.abs(plain).max() > 0.1 and quick == pytest.approx(plain, abs=1e-12)
