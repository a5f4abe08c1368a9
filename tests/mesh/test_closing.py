import numpy as np
import pytest

from firedrake_phasetop.simplices import closing

RADIUS, SPACING = 1.0, 1 / 8


def lattice(d):
    ticks = np.arange(-closing.SEEN, closing.SEEN + 1e-9, SPACING)
    return np.stack(np.meshgrid(*[ticks] * d), axis=-1).reshape(-1, d)


def closed(x, solid):
    return closing.depths(x, x[solid], np.zeros(x.shape[1]), RADIUS) > 0


@pytest.mark.parametrize("d, seed", [(2, 0), (2, 1), (2, 2), (3, 3)])
def test_a_flat_face_gains_nothing_but_its_pinhole(d, seed):
    x, normal = lattice(d), np.random.default_rng(seed).normal(size=d)
    heights = x @ (normal := normal / np.linalg.norm(normal))
    pinhole = np.linalg.norm(x + normal, axis=1) < 0.6
    found = closed(x, (heights < 0) & ~pinhole)
    assert found[pinhole].all() and heights[found].max() < RADIUS / closing.STEPS


def test_a_square_corner_gets_a_fillet_of_the_radius():
    x = lattice(2)
    void = (x > 0).all(axis=1)
    gained = closed(x, ~void) & void
    beyond = np.linalg.norm(np.minimum(x - RADIUS, 0), axis=1) - RADIUS
    assert gained[void & (beyond > 1e-9)].all()
    assert beyond[gained].min() > -np.sqrt(2) * RADIUS / closing.STEPS


def test_no_solid_gives_none_and_a_void_with_no_room_is_filled():
    x = lattice(2)
    distances = np.linalg.norm(x, axis=1)
    assert not closed(x, distances < 0).any()
    assert np.array_equal(closed(x, distances > 0.9), distances < closing.CLOSED)
