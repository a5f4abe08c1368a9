"""Seeded properties of marking."""

import firedrake as fd
import numpy as np
import pytest
from problems import cellwise, everywhere

from firedrake_phasetop import InputError, mark
from firedrake_phasetop.adapt.marking import refine_sized
from firedrake_phasetop.mesh.meshes import cell_volumes, vertex_count

pytestmark = pytest.mark.parallel


def noise(seed):
    return lambda *x: np.exp(4 * np.sin(sum((91 + seed) * (i + 1.3) * y for i, y in enumerate(x))))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("ties", [False, True])
def test_marking_is_minimal_up_to_ties(seed, ties):
    mesh, theta = fd.UnitSquareMesh(9, 7), np.random.default_rng(seed).uniform(0.05, 1)
    indicators = cellwise(mesh, (lambda *x: np.round(noise(seed)(*x) / 9)) if ties else noise(seed))
    values = everywhere(mesh.comm, indicators.dat.data_ro)
    marked = everywhere(mesh.comm, mark(indicators, theta).dat.data_ro) > 0
    ordered = np.sort(values)[::-1]
    last = ordered[np.searchsorted(np.cumsum(ordered), theta * values.sum())]
    assert np.array_equal(marked, values >= last)


def test_values_that_differ_by_round_off_are_marked_together():
    mesh = fd.UnitSquareMesh(4, 4)
    marked = mark(cellwise(mesh, lambda x, y: 1 + 1e-12 * np.sin(50 * x + y)), 0.1)
    assert marked.dat.data_ro.all()


def test_zero_indicators_are_never_marked():
    mesh = fd.UnitSquareMesh(4, 4)
    indicators = cellwise(mesh, lambda x, y: x < 0.5)
    assert np.array_equal(mark(indicators, 1).dat.data_ro, indicators.dat.data_ro)
    assert not mark(cellwise(mesh, lambda x, y: 0), 0.5).dat.data_ro.any()


@pytest.mark.parametrize("theta, value", [(0, 1), (1.5, 1), (0.5, -1), (0.5, np.nan)])
def test_bad_marking_input_is_refused_on_every_rank(theta, value):
    indicators = cellwise(fd.UnitSquareMesh(4, 4), lambda x, y: np.where(x + y < 0.3, value, 1))
    with pytest.raises(InputError):
        mark(indicators, theta)


@pytest.mark.parametrize(
    "dimension, growth, deep", [(2, 1.3, 0), (2, 2.5, 1), (3, 2.5, 1), (3, 1.3, 0)]
)
def test_sized_marking_fills_a_budget_and_never_exceeds_it(dimension, growth, deep):
    mesh = fd.UnitSquareMesh(12, 12) if dimension == 2 else fd.UnitCubeMesh(4, 4, 4)
    for seed in range(3):
        budget = round(growth * vertex_count(mesh))
        mesh = refine_sized(cellwise(mesh, noise(seed)), 0.5, lambda _, n=budget: n, deep)
        assert 0.96 * budget <= vertex_count(mesh) <= budget
    assert fd.assemble(1 * fd.ds(mesh)) == pytest.approx(2 * dimension)  # No vertex hangs.


@pytest.mark.parametrize("deep, parts", [(False, 2), (True, 4)])
def test_deep_marking_quarters_the_cells_that_matter_and_leaves_the_others(deep, parts):
    mesh = fd.UnitSquareMesh(8, 8)
    indicators = cellwise(mesh, lambda x, y: np.where(x < 0.25, 1, 1e-6 * (1 - x)))
    fine = refine_sized(indicators, 0.5, lambda _: 81 + 70, deep)
    x = cellwise(fine, lambda x, y: x).dat.data_ro
    assert 128 * cell_volumes(fine)[x < 0.25] == pytest.approx(1 / parts)
    assert not deep or 128 * cell_volumes(fine)[x > 0.5] == pytest.approx(1)
