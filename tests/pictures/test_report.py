"""report.html in a real browser, and what a Result shows in Python."""

import re
from hashlib import sha256

import firedrake as fd
import numpy as np
import pytest
from browser import opened, pixels
from matplotlib.figure import Figure
from problems import block, cantilever
from processes import SMALL_CASE
from pytest import approx

from firedrake_phasetop import (
    InputError,
    Load,
    Material,
    Problem,
    Projected,
    Support,
    analyze,
    load,
    optimize,
)


@pytest.fixture(scope="module")
def bar(tmp_path_factory):
    """A steel bar of 200 × 20 × 5, pulled to 100 MPa or bent."""
    loads = [Load(2, ("10 kN", 0), case="pull"), Load(2, (0, -250), case="bend")]
    material = Material(name="steel-s235", poisson=0, model="plane-stress", thickness=5)
    mesh = fd.RectangleMesh(40, 4, 200, 20)
    page = tmp_path_factory.mktemp("bar") / "bar.html"
    return analyze(Problem(mesh, [Support(1)], loads, material=material, units="mm"), page), page


def test_the_report_leads_with_its_figures_and_states_the_case(bar):
    found, path = bar
    with opened(path) as page:
        head, body = page.inner_text("header"), page.inner_text("main")
        for words in "Mass\n157 g", f"Safety factor\n{found.safety_factor:.3g}", " mm", "Buckling":
            assert words in head
        assert "A force of [10, 0] kN on face 2, in case pull" in body and "210 GPa" in body
        assert "pull\tsupport 1\t[0, 10]\t[-10, 0]\t0" in body and "{" not in body
        assert {"10 kN", "250 N"} == set(page.locator(".note.load").all_inner_texts())


def test_the_viewer_switches_cases_bends_the_part_and_reads_values(bar):
    with opened(bar[1]) as page:
        page.get_by_label("Load case").select_option("pull")
        page.locator("#view").hover()
        assert (
            page.inner_text("#reading") == "100 MPa" and page.get_by_text("250 N").first.is_hidden()
        )
        pulled = pixels(page)
        page.get_by_label("Load case").select_option("bend")
        page.get_by_label("Colour").select_option("displacement")
        bent, view = pixels(page), page.locator("#view").bounding_box()
        # FL³/3EI is 0.952 mm, at the free end.
        assert float(page.inner_text(".peak").split()[0]) == approx(0.952, rel=0.02)
        assert page.locator(".ring").bounding_box()["x"] > view["x"] + 0.75 * view["width"]
        page.get_by_label("deformed").check()
        assert np.mean(pulled != bent) > 0.03 and np.mean(bent != pixels(page)) > 0.03


@pytest.mark.full
def test_a_report_fits_a_narrow_window_and_three_pages(tmp_path):
    material = Material(name="pla", model="plane-stress", thickness=4)
    loads = [Load(2, (0, -300), case="a"), Load(2, (100, 0), case="b")]
    problem = cantilever(6, 50, loads=loads, material=material, units="mm")
    with pytest.warns(match="YIELDS"):
        result = optimize(problem, levels=2, out=tmp_path)
    assert load(tmp_path).safety_factor == result.safety_factor < 1
    with opened(tmp_path / "report.html") as page:
        assert page.inner_text("#verdict").startswith("The part FAILS: yield")
        assert sha256((tmp_path / "part.npz").read_bytes()).hexdigest()[:16] in page.content()
        assert "50% of the solid's 24.8 g" in page.inner_text("#headlines")
        assert (
            page.get_by_role("alert").bounding_box()["y"]
            < page.locator("#view").bounding_box()["y"]
        )
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) in (2, 3)
        page.set_viewport_size({"width": 360, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_path_runs_with_its_own_options_and_a_result_starts_another(tmp_path, capsys):
    (path := tmp_path / "case.toml").write_text(SMALL_CASE + "[run]\nlevels = 2")
    first = optimize(path, progress=True)
    assert len(first.levels) == 2 and f"{first.objective:.6g}" in capsys.readouterr().out
    again = optimize(str(path), initial=first, levels=1)
    assert again.state_solves < first.levels[0].state_solves / 2
    assert again.objective == approx(first.levels[0].objective, rel=0.02)
    assert optimize("cantilever", Projected(max_iterations=1), levels=1).volume == approx(1)
    for wrong, words in (3, "must be a Problem"), ("cantilevr", "Did you mean 'cantilever'"):
        with pytest.raises(InputError, match=words):
            optimize(wrong)


@pytest.mark.parallel
@pytest.mark.parametrize("make", [cantilever, block])
def test_a_result_prints_briefly_and_draws_its_part(make):
    result = optimize(make(4), levels=1)
    assert str(result).count("\n") < 6 and len(repr(result)) < 400
    assert "<img" in result._repr_html_() and "Volume" in result._repr_html_()
    for shown in result, result.unfinished():
        axes = shown.plot(Figure().add_subplot())
        if make is block:
            assert axes.images[0].get_array()[..., :3].mean() < 250
            continue
        (patch,) = axes.patches
        x, y = np.concatenate([[p[:-1], p[1:]] for p in patch.get_path().to_polygons()], axis=1).T
        assert np.sum(x[:, 0] * y[:, 1] - x[:, 1] * y[:, 0]) / 2 == approx(1, rel=0.1)
