"""Other releases of Firedrake, and the public API that a newer one falls back on."""

import warnings

import firedrake as fd
import pytest
from problems import block, cantilever
from processes import CHECKOUT
from pytest import approx
from ufl.sorting import sorted_expr

from firedrake_phasetop import Box, Load, PhasetopError, optimize
from firedrake_phasetop.mesh import releases
from firedrake_phasetop.mesh.releases import shortcuts_for

pytestmark = pytest.mark.usefixtures("small_analysis")


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (("2026.10.0", complex), "complex build"),
        (("2026.4.1", float), "Firedrake 2026.4.1"),
        (("2026.10.0", float, "matrix,matrx"), "'matrx'. Choose from"),
    ],
)
def test_what_cannot_work_is_refused_by_name(arguments, cause):
    with pytest.raises(PhasetopError, match=cause):
        shortcuts_for(*arguments)


def test_a_newer_firedrake_takes_no_short_cut_and_is_warned_of():
    with pytest.warns(UserWarning, match="Firedrake 2027.4.0.dev0 is newer"):
        assert not shortcuts_for("2027.4.0.dev0", float)
    with warnings.catch_warnings(action="error"):
        assert not shortcuts_for("2027.4.0", float, "none")
        assert shortcuts_for("2027.4.0", float, "matrix") == {"matrix"}
        assert shortcuts_for("2026.10.3", float) == releases.SHORTCUTS
    assert "firedrake>={}.{}\n".format(*releases.KNOWN) in (CHECKOUT / "setup.cfg").read_text()


def test_equal_constants_have_one_order_however_many_a_rank_has_made():
    constants = [fd.Constant(1) for _ in range(1000)]
    assert len(str(constants[0].count())) == len(str(constants[0].count() + 10**7))
    assert [each.count() for each in sorted_expr(constants)] == [a.count() for a in constants]


def stout_block(cells):
    return block(
        cells, loads=Load(Box((2, 0.4, 0.4), (2, 0.6, 0.6)), (0, 0, -1)), volume_fraction=0.5
    )


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.filterwarnings("ignore:.*(BUCKLES|not converged|not settled)")
@pytest.mark.parametrize("make", [cantilever, stout_block])
def test_the_public_api_gives_the_same_part(make, monkeypatch):
    def run():
        return optimize(make(5), levels=2, reanalyze=True)

    quick = run()
    monkeypatch.setattr(releases, "TAKEN", frozenset())
    for private in ("forged.forged_mesh", "internals.cell_loop"):
        monkeypatch.setattr(f"firedrake_phasetop.mesh.{private}", None)
    public = run()
    assert [a.cells for a in public.levels] == [a.cells for a in quick.levels]
    assert public.objective == approx(quick.objective, rel=1e-8)
    for name in ("compliance", "max_displacement"):  # The cut depends on the vertices' order.
        assert public.as_built[name] == approx(quick.as_built[name], rel=0.01)
