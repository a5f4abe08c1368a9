"""Seeded properties of marking."""

import firedrake as fd
import numpy as np
import pytest
from problems import cellwise, everywhere

from firedrake_phasetop import InputError, mark, refine
from firedrake_phasetop.adapt.marking import mark_sized
from firedrake_phasetop.mesh.meshes import vertex_count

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


@pytest.mark.parametrize("dimension", [2, 3])
def test_sized_marking_fills_a_budget_and_never_exceeds_it(dimension):
    mesh = fd.UnitSquareMesh(12, 12) if dimension == 2 else fd.UnitCubeMesh(5, 5, 5)
    for seed in range(4):
        budget = round(1.3 * vertex_count(mesh))
        marked = mark_sized(cellwise(mesh, noise(seed)), 0.5, lambda _, budget=budget: budget)
        mesh = refine(mesh, marked)
        assert 0.96 * budget <= vertex_count(mesh) <= budget
