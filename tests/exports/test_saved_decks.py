"""The deck of a run: from its result, from its folder, and from an older release's folder."""

import runpy
import shutil

import firedrake as fd
import pytest
from mpi4py import MPI
from processes import CHECKOUT

import firedrake_phasetop as pt
from firedrake_phasetop.errors import InputError
from firedrake_phasetop.parallel import on_root

CALCULIX = runpy.run_path(str(CHECKOUT / "demos" / "check_with_calculix.py"))
DATA = CHECKOUT / "tests" / "data"

pytestmark = pytest.mark.usefixtures("small_analysis")


def cantilever(share=0.5):
    material = pt.Material(2e5, 0.3, "plane-strain", 2)
    load = pt.Load(pt.Box((60, 10), (60, 20)), (0, -100))
    mesh = fd.RectangleMesh(24, 12, 60, 30)
    return pt.Problem(mesh, pt.Support(1), load, share, material=material)


@pytest.mark.parallel
@pytest.mark.full
def test_a_run_has_one_deck_in_which_calculix_finds_its_figures(shared_path):
    result = pt.optimize(cantilever(), levels=1, out=(out := shared_path / "run"))
    for name, source in {"result": result, "folder": out, "loaded": pt.load(out)}.items():
        pt.export(source, shared_path / f"{name}.inp")
    assert len({path.read_text() for path in shared_path.glob("*.inp")}) == 1
    found = on_root(MPI.COMM_WORLD, CALCULIX["compared"], out, shared_path / "folder.inp")
    assert found.keys() == {"max_displacement", "max_stress", "buckling"}
    for name, (ours, theirs) in found.items():
        assert theirs == pytest.approx(ours, rel=0.05 if name == "max_stress" else 0.015), name


@pytest.mark.full
def test_a_run_with_no_analysis_is_told_how_to_get_a_deck(tmp_path):
    out, path = tmp_path / "run", tmp_path / "a.inp"
    result = pt.optimize(cantilever(), levels=1, out=out, reanalyze=False)
    with pytest.raises(InputError, match="has not kept.*--resume --reanalyze"):
        pt.export(out, path)
    assert not path.exists()
    pt.export(result, tmp_path / "b.inp")  # It has the problem, so it can be analysed now.
    pt.optimize(cantilever(), levels=1, out=out, resume=True, reanalyze=True)
    pt.export(loaded := pt.load(out), path)

    (out / "analysis.npz").write_bytes((out / "analysis.npz").read_bytes()[:500])
    with pytest.raises(InputError, match="analysis.npz is damaged"):
        pt.export(out, path)
    pt.optimize(cantilever(0.6), levels=1, out=out, overwrite=True, reanalyze=False)
    assert not (out / "analysis.npz").exists()
    with pytest.raises(InputError, match="holds another part"):
        pt.export(loaded, path)


def test_a_folder_from_before_decks_is_told_how_to_get_one(tmp_path):
    with pytest.raises(InputError, match="has not kept.*--resume --reanalyze"):
        pt.export(DATA / "format-1-limits", tmp_path / "a.inp")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["plate", pytest.param("solid", marks=pytest.mark.full)])
def test_a_folder_that_saved_no_analysis_still_gives_its_deck(name, tmp_path):
    out = shutil.copytree(DATA / f"format-1-{name}", tmp_path / "run")
    with pytest.warns(match="out of date"):
        pt.export(out, tmp_path / "a.inp")
    ours, theirs = CALCULIX["compared"](out, tmp_path / "a.inp")["max_displacement"]
    assert theirs == pytest.approx(ours, rel=0.03)
