"""`phasetop analyze`, and what a run says of its part."""

import json

import pytest
from browser import opened, pixels
from processes import SMALL_CASE, summary
from pytest import approx

from firedrake_phasetop import InputError, analyze, optimize, read_case

BARE = SMALL_CASE.replace("[design]\nvolume_fraction = 0.5", "") + 'case = "<b>lift"\n'


def test_a_case_with_no_design_is_analysed_but_not_run(phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(BARE)
    found = json.loads(phasetop("analyze case.toml --json --to solid.html").out)
    assert found == analyze(problem := read_case("case.toml")).figures()
    (reaction,) = found["cases"]["<b>lift"]["reactions"]
    assert [*reaction["force"], reaction["moment"], found["volume"]] == approx(
        [0, 1, 2, 2], abs=1e-6
    )
    for text in (phasetop("analyze case.toml").out, page := (tmp_path / "solid.html").read_text()):
        assert f"{found['max_stress']:.4g}" in text and "support 1" in text
    assert "&lt;b&gt;lift" in page and "<b>lift" not in page
    assert "volume_fraction" in phasetop("run case.toml --out out", 2).err
    with pytest.raises(InputError, match="volume_fraction"):
        optimize(problem)


@pytest.mark.parametrize(
    "old, new",
    [("force", "forse"), ('"xmin"', '"wall"'), ('"xmin"', '"xmin"\nfix = "x"'), ("0.5\n", "5\n")],
)
def test_analyze_refuses_what_run_does(old, new, phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace(old, new))
    assert phasetop("analyze case.toml", 2).err == phasetop("run case.toml --out out", 2).err


@pytest.mark.full
def test_figures_are_the_parts_unless_they_are_labelled_as_the_models(phasetop, tmp_path):
    def said(options):
        printed, out = phasetop(f"run case.toml --out out {options}").out, tmp_path / "out"
        return summary(out), [printed, (out / "report.html").read_text()]

    figures, texts = said("--levels 2 --no-reanalyze")
    assert figures["figures_of"] == "model" and "reanalysis" not in figures
    assert all("displacement, of the model" in t and ", as built" not in t for t in texts)
    assert said("--resume")[0]["figures_of"] == "model"
    figures, texts = said("--levels 2 --overwrite")
    cut = figures["reanalysis"]["cut"]
    assert figures["figures_of"] == "part" and figures["max_stress"] == cut["max_stress"]
    for text in texts:
        assert f"{cut['max_displacement']:.4g}" in text and "of the model" not in text
        assert f"{figures['last_change']:+.1%}" in text and figures["go_on"] in text
    assert len(said(figures["go_on"])[0]["levels"]) > 2


@pytest.mark.full
def test_a_part_that_buckles_is_said_last_in_the_lines_and_first_in_the_report(phasetop, tmp_path):
    material = '[material]\nyoung = 1e4\nmodel = "plane-stress"\nthickness = 0.02\n'
    (tmp_path / "case.toml").write_text(SMALL_CASE + material)
    printed = phasetop("run case.toml --out out --levels 1", 1).out
    factor = summary(tmp_path / "out")["reanalysis"]["cut"]["buckling"]
    with opened(tmp_path / "out" / "report.html") as page:
        alert, bent = page.get_by_role("alert"), pixels(page)
        assert alert.bounding_box()["y"] < page.locator("#view").bounding_box()["y"]
        assert page.get_by_label("Colour").input_value() == "buckling mode"
        page.get_by_label("Colour").select_option(index=0)
        assert abs(pixels(page) - bent).mean() > 0.01
        for text in printed, alert.inner_text():
            assert f"BUCKLES sideways at {factor:.3g} times" in text and factor < 1
            assert "upper bound" in text and "buckling = 2" in text
    bare = phasetop("run case.toml --out bare --levels 1 --no-reanalyze", 1).out
    assert "Not checked: buckling" in bare
