"""The cut on many ranks is the cut on one."""

import firedrake as fd
import numpy as np
import pytest
from problems import block, cantilever, solved
from pytest import approx
from scipy.special import expit

from firedrake_phasetop import Box, Limit, Load, Manufacture, optimize
from firedrake_phasetop.mesh import meshes, pieces
from firedrake_phasetop.shapes.design import cut

pytestmark = pytest.mark.parallel


def pierced_bar(x, y, *z):
    """A bar along y = 0.5, with a hole through it, and a loose piece in a corner."""
    bar = np.minimum(0.27 - abs(y - 0.5), np.hypot(x - 1.02, y - 0.5) - 0.14)
    return np.clip(expit(30 * np.maximum(bar, 0.15 - np.hypot(x - 1.5, y))), 1e-3, 1)


@pytest.mark.parametrize(
    "make, cells, changes",
    [
        (cantilever, 14, {}),
        (cantilever, 14, {"void": Box((0.3, 0.6), (0.6, 0.9))}),
        (cantilever, 14, {"manufacture": Manufacture(build="+x")}),
        (block, 10, {"loads": [Load(Box((2, 0.4, 0), (2, 0.6, 1)), (0, 0, -1))]}),
    ],
)
def test_every_rank_gets_the_part_that_one_would_cut(make, cells, changes):
    alone, shared = (
        cut(solved(make(cells, comm=comm, **changes), pierced_bar)[0], None)[0]
        for comm in (fd.COMM_SELF, fd.COMM_WORLD)
    )
    assert (shared.pieces, shared.warnings) == (alone.pieces, alone.warnings)
    assert shared.rules or (shared.pieces, shared.warnings) == (1, ())
    ours, its = (part.boundary.points[part.boundary.facets] for part in (shared, alone))
    assert np.sort(ours.reshape(-1, ours.shape[2]), 0) == approx(
        np.sort(its.reshape(-1, its.shape[2]), 0), abs=1e-6
    )


@pytest.mark.parametrize("rules", [{}, {"min_size": 0.1}])
def test_an_island_gives_its_material_to_the_rest(rules):
    problem = cantilever(14, manufacture=Manufacture(**rules))
    formulation = solved(problem, pierced_bar)[0]
    part = cut(formulation, None)[0]
    assert part.pieces == 1 and part.boundary.points[:, 1].min() > 0.15
    assert part.volume == approx(fd.assemble(formulation.density * fd.dx), rel=0.005)


def test_a_halo_sums_over_ranks_and_joins_their_pieces():
    mesh = fd.UnitSquareMesh(6, 5)
    halo, cells, x = meshes.halo(mesh), meshes.cells(mesh), meshes.points(mesh)
    counts = halo.reduced(np.add, np.bincount(cells.ravel(), minlength=len(x)))
    assert np.all(counts[np.all((x > 0) & (x < 1), axis=1)] == 6)
    assert len(halo.selected(x[:, 0] == 0, x)) == 6
    stale = np.where(np.arange(len(x))[:, None] < halo.own, x, -1)
    assert np.array_equal(halo.updated(stale), x)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_check_of_limits_puts_no_mesh_together(monkeypatch):
    def forbid(_):
        monkeypatch.setattr(pieces, "piece", None)  # `gather_mesh` needs it.

    problem = cantilever(6, limits=[Limit(stress=30)])
    assert optimize(problem, levels=1, callback=forbid).limits[0]["met"]
