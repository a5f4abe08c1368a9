"""The closing lines, the report, the summary, Python and the exit status give one verdict."""

import json
import shutil

import pytest
from processes import CHECKOUT, summary

from firedrake_phasetop import export, load
from firedrake_phasetop.pictures import figures

pytestmark = pytest.mark.usefixtures("small_analysis")

BAR = """
domain = {box = [[0, 0], [100, 10]], units = "mm", size = 2.5}
material = {name = "steel-s235", model = "plane-stress", thickness = 10}
support = [{on = "xmin", fix = "normal"}]
load = [{on = "xmax", force = ["23.7 kN", 0]}]
limit = [{safety_factor = 1}]
"""
BRACKET = """
domain = {box = [[0, 0], [120, 60]], units = "mm", size = 6}
material = {name = "steel-s235", model = "plane-stress", thickness = 10}
design.volume_fraction = 0.5
support = [{on = "xmin"}]
load = [{on = {box = [[120, 24], [120, 36]]}, force = [0, -1000]}]
run.levels = 1
"""


def statuses(checks):
    return {check["name"]: check["status"] for check in checks}


@pytest.mark.parametrize("force, status", [(23.7, "failed"), (23.4, "passed")])
def test_a_bar_passes_only_under_its_strength(force, status, phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(BAR.replace("23.7", str(force)))
    checks = json.loads(phasetop("analyze case.toml --json", status == "failed").out)["checks"]
    others = {"buckling": "passed", "linearity": "passed"}
    assert statuses(checks) == {"limit 1": status, "yield": status} | others
    assert (
        checks[0]["figure"] == pytest.approx(10 * force, rel=1e-4) and len(checks[0]["place"]) == 2
    )


@pytest.mark.parametrize(
    "force, options, unpassed, said",
    [
        (1000, "", {}, "The part passes its checks"),
        (20_000, "", {"yield": "failed"}, "The part FAILS: yield."),
        (
            1000,
            "--no-reanalyze",
            dict.fromkeys(["yield", "buckling", "linearity"], "not made"),
            "NOT PASSED. Not checked: yield, buckling, linearity.",
        ),
    ],
)
def test_all_outputs_agree(force, options, unpassed, said, phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(BRACKET.replace("1000", str(force)))
    printed, out = phasetop(f"run case.toml --out out {options}", bool(unpassed)), tmp_path / "out"
    saved, result = summary(out), load(out)
    assert {k: v for k, v in statuses(saved["checks"]).items() if v != "passed"} == unpassed
    assert saved["feasible"] == result.feasible == (not unpassed) == (not saved["objections"])
    assert all(said in t for t in (printed.out, (out / "report.html").read_text(), repr(result)))
    assert (said in phasetop("export out --to part.svg").err) == bool(unpassed)


@pytest.mark.full
def test_an_old_verdict_is_out_of_date_until_its_command_makes_it_again(
    phasetop, tmp_path, monkeypatch
):
    """Release a8c6301 passed this plate at 3,121 Hz. As a cantilever, it flaps at under 500."""
    shutil.copytree(CHECKOUT / "tests" / "data" / "format-1-plate", tmp_path, dirs_exist_ok=True)
    assert summary(tmp_path)["feasible"] and not load(".").feasible
    assert "out of date" in repr(load("."))
    with pytest.warns(match="out of date.*phasetop run CASE --out . --resume"):
        export(".", "old.stl")

    titles = []
    monkeypatch.setattr("firedrake_phasetop.loop.rounds.ROUNDS", 0)
    monkeypatch.setattr(
        figures, "draw_design", lambda path, *rest: (titles.append(rest[3]), path.touch())
    )
    printed = phasetop("run case.toml --out . --resume", 1).out
    saved = summary(tmp_path)
    assert statuses(saved["checks"])["limit 1"] == "failed" and "out of date" not in printed
    assert f"mass {1e6 * saved['mass']:.4g} g" in titles[0]
    assert f"frequency {saved['limits'][0]['value']:.4g} Hz" in titles[0]
    export(".", "new.stl")
    assert (tmp_path / "new.stl").read_bytes() == (tmp_path / "old.stl").read_bytes()


@pytest.mark.full
def test_an_old_solid_exports_and_gets_the_checks_of_its_rules(phasetop, tmp_path):
    shutil.copytree(CHECKOUT / "tests" / "data" / "format-1-solid", tmp_path, dirs_exist_ok=True)
    assert "out of date" in phasetop("export . --to old.stl").err
    phasetop("run case.toml --out . --resume")
    assert statuses(summary(tmp_path)["checks"])["symmetry"] == "passed"
    assert not phasetop("export . --to new.stl").err
    assert (tmp_path / "new.stl").read_bytes() == (tmp_path / "old.stl").read_bytes()
