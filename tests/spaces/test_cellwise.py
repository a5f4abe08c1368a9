"""Matrices that are written straight into their arrays, against Firedrake's."""

import gc

import firedrake as fd
import numpy as np
import pytest
from firedrake.petsc import PETSc
from problems import cellwise, nodal

from firedrake_phasetop import refine
from firedrake_phasetop.spaces.cellwise import CellwiseMatrix, assembled, suits

pytestmark = pytest.mark.parallel


def graded(dimension):
    mesh = fd.UnitSquareMesh(5, 4) if dimension == 2 else fd.UnitCubeMesh(3, 2, 2)
    return refine(mesh, cellwise(mesh, lambda x, *_: x < 0.4))


def gap(ours, form):
    theirs = fd.assemble(form).petscmat
    size = theirs.norm()
    theirs.axpy(-1, ours)
    return theirs.norm() / size


@pytest.mark.parametrize("dimension, components", [(2, 1), (2, 2), (3, 3), (3, 1)])
def test_an_unsymmetric_form_follows_its_coefficients(dimension, components):
    mesh = graded(dimension)
    space = (fd.FunctionSpace if components == 1 else fd.VectorFunctionSpace)(mesh, "CG", 1)
    u, v, c = fd.TrialFunction(space), fd.TestFunction(space), fd.Constant(2.0)
    k, steps = nodal(mesh, lambda x, *_: 1 + x), cellwise(mesh, lambda x, y, *_: x * y)
    turned = (
        fd.as_vector([u[(i + 1) % components] for i in range(components)]) if components > 1 else u
    )
    form = c * k**3 * fd.inner(fd.grad(u), fd.grad(v)) * fd.dx(degree=3)
    form += steps * fd.inner(turned.dx(0), v) * fd.dx(degree=1)
    matrix = CellwiseMatrix(form)
    assert suits(form) and gap(matrix.assemble(), form) < 1e-13
    c.assign(0.1)
    k.dat.data[:] = np.sin(k.dat.data_ro)
    assert gap(matrix.assemble(), form) < 1e-13


def test_matrices_that_live_at_once_on_one_mesh_are_all_right():
    space = fd.VectorFunctionSpace(graded(3), "CG", 1)
    mass = fd.inner(fd.TrialFunction(space), fd.TestFunction(space)) * fd.dx
    forms = [fd.Constant(factor) * mass for factor in (1, 2, 3)]
    matrices = [CellwiseMatrix(form) for form in forms]
    assert max(gap(ours.assemble(), form) for ours, form in zip(matrices, forms)) < 1e-13


@pytest.mark.parametrize("degree, measure", [(2, fd.dx), (1, fd.ds)])
def test_other_forms_are_left_to_firedrake(degree, measure):
    space = fd.FunctionSpace(graded(2), "CG", degree)
    form = fd.TrialFunction(space) * fd.TestFunction(space) * measure
    assert not suits(form) and gap(assembled(form), form) < 1e-14


def test_a_matrix_stays_whole_in_a_solver_after_a_collection():
    space = fd.FunctionSpace(graded(3), "CG", 1)
    form, solver = fd.TrialFunction(space) * fd.TestFunction(space) * fd.dx, PETSc.KSP().create()
    garbage = [assembled(form)]
    garbage.append(garbage)
    solver.setOperators(garbage[0])
    del garbage
    gc.collect()
    other = assembled(2 * form)  # It would take the place of arrays that were freed.
    assert gap(solver.getOperators()[0], form) < 1e-14 < gap(other, form)
