"""Every demo, at a small size."""

import re
import runpy
import shutil
import sys

import numpy as np
import pytest
import trimesh
from judged import inverter
from layouts import connections
from netgen import occ
from processes import CHECKOUT
from pytest import approx

from firedrake_phasetop import Limit, export, optimize, read_mesh, refine
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.cases import read_case
from firedrake_phasetop.reading.files import survey_file

DEMOS = CHECKOUT / "demos"


@pytest.fixture
def script(tmp_path, monkeypatch):
    def run(name, *arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        return runpy.run_path(str(DEMOS / name))

    return run


@pytest.mark.full
def test_cantilever(script, tmp_path):
    names = script("cantilever.py", "2200")
    # Beam theory gives about 33 for the full plate, and half the material cannot beat that.
    assert 33 < names["built"].compliance < 1.05 * names["result"].compliance < 66
    assert (tmp_path / "results" / "cantilever-demo" / "shape.svg").exists()


def test_the_readmes_example_is_the_demos():
    example = re.search(r"```python\n(.*?)```", (CHECKOUT / "README.md").read_text(), re.S)[1]
    problem = re.search(r"problem = Problem\(.*?\n\)\n", example, re.S)[0]
    assert problem in (DEMOS / "cantilever.py").read_text()


def test_the_readme_and_the_manual_show_the_arm():
    for page in "README.md", "docs/case-files.md":
        assert (DEMOS / "arm.toml").read_text() in (CHECKOUT / page).read_text()
    assert read_case(DEMOS / "arm.toml").problem().limits[0].stress == 138


@pytest.mark.full
def test_the_tutorial_shows_its_case_and_its_part(script, tmp_path):
    case = (DEMOS / "pivot.toml").read_text()
    assert case in (CHECKOUT / "docs" / "tutorial.md").read_text() and case.count("\n") < 30
    script("make_pivot.py")
    found = survey_file(tmp_path / "pivot.step").groups
    assert [group.number for group in found if group.radius == 4.5] == [18, 19, 22, 23]


@pytest.mark.full
def test_own_compliance_gives_the_built_in_design(script):
    names = script("own_compliance.py", "1500")
    assert names["own"].objective == approx(names["built_in"].objective, rel=0.005)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_inverter_inverts_and_has_no_point_hinge(script, tmp_path):
    result = script("inverter.py", "13000")["result"]
    shape, output = inverter(tmp_path / "results" / "inverter" / "part.dxf")
    assert shape.buffer(-0.25).geom_type == "Polygon"
    assert output < -0.7 and result.compliance == approx(output, rel=0.1)


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_gripper_closes(script):
    assert script("gripper.py", "5", "1")["result"].compliance < -0.3


@pytest.mark.full
def test_a_slip_in_a_gradient_is_caught(script):
    names = script("own_gradient.py", "4")
    assert names["right"].passed and not names["wrong"].passed
    assert all(c.taylor_rate < 1.5 for c in names["wrong"].checks if c.term == "work")


@pytest.mark.parametrize("name", ["own_compliance", "inverter", "gripper", "own_gradient"])
def test_a_response_takes_under_forty_lines(name):
    assert len(re.findall(r"^ *[^#\s]", (DEMOS / f"{name}.py").read_text(), re.MULTILINE)) < 40


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_sweep_loses_stiffness_with_mass(script, tmp_path):
    names = script("sweep.py", "2200")
    assert names["grams"] == approx(432 * np.array(names["fractions"]), rel=0.01)
    assert np.all(np.diff(names["stiffnesses"]) < 0) and (tmp_path / "results/sweep.png").exists()


@pytest.mark.full
def test_own_loop(script):
    result = script("own_loop.py", "2")["result"]
    assert result.converged and connections(result) == (True, 0)
    assert result.volume == approx(1.2)


@pytest.mark.full
def test_taylor_test(script):
    with pytest.raises(SystemExit) as stopped:
        script("taylor_test.py", "8")
    assert not stopped.value.code


@pytest.mark.full
def test_bracket_keeps_its_rings():
    result = optimize(read_case(DEMOS / "bracket.toml").problem(), levels=4)
    x, rho = result.mesh.coordinates.dat.data_ro, result.density.dat.data_ro
    for center, radius in [((20, 20), 12), ((20, 80), 12), ((180, 30), 14)]:
        assert np.all(rho[np.linalg.norm(x - center, axis=1) < 0.98 * radius] == 1)
    assert list(result.displacements) == ["hang", "pull"] and connections(result) == (True, 0)
    assert result.volume == approx(0.35 * 5 * (20_000 - np.pi * (72 + 64)), rel=1e-3)


@pytest.mark.full
def test_the_free_column_is_the_other_less_its_limit_and_is_warned():
    free, kept = (read_case(DEMOS / f"{name}.toml").problem() for name in ("free-column", "column"))
    assert [*free.limits, Limit(buckling=2)] == [*kept.limits]
    assert (free.material, free.loads, free.supports) == (kept.material, kept.loads, kept.supports)
    with pytest.warns(match="BUCKLES in its plane.*buckling = 2"):
        assert optimize(free, levels=1).verdict.names("failed") == ["buckling"]


@pytest.mark.full
def test_arch_spans_its_footings():
    result = optimize(read_case(DEMOS / "arch.toml").problem(), levels=2)
    x, rho = result.mesh.coordinates.dat.data_ro, result.density.dat.data_ro
    crown = x[(abs(x[:, 0] - 10) < 0.3) & (rho > 0.5)]
    assert result.converged and len(crown) and crown[:, 1].min() > 2


@pytest.mark.full
@pytest.mark.parametrize(
    "name, size, volume",
    [
        ("cantilever3d", 0.2, 0.15 * 2),
        ("lug", 12, 0.3 * 30 * (4000 + np.pi * (312.5 - 64))),
        ("pivot", 9, 0.3 * 278_962),
        ("heat-sink", 8, 0.15 * 60 * 60 * 40),
        ("motor-mount", 15, 0.2 * 120 * 80 * 60),
    ],
)
def test_a_3d_case_becomes_a_watertight_stl(name, size, volume, tmp_path):
    for path in DEMOS.glob("*.step"):
        shutil.copy(path, tmp_path)
    text = (DEMOS / f"{name}.toml").read_text().replace("[domain]", f"[domain]\nsize = {size}")
    (tmp_path / "case.toml").write_text(text)
    problem = read_case(tmp_path / "case.toml").problem()
    result = optimize(problem, levels=2, out=tmp_path / "out", reanalyze=False)
    export(tmp_path / "out", tmp_path / "part.stl")
    solid = trimesh.load(tmp_path / "part.stl")
    assert solid.is_volume and solid.volume == approx(result.volume, rel=0.01)
    assert result.volume == approx(volume, rel=0.02)


@pytest.mark.full
def test_the_clip_holds_and_its_cad_is_the_scripts(script, tmp_path):
    script("make_clip.py")
    shutil.copy(DEMOS / "clip.toml", tmp_path)
    result = optimize(tmp_path / "clip.toml", levels=1, reanalyze=False)
    assert result.feasible and result.part.pieces == 1


@pytest.mark.full
@pytest.mark.parametrize("name, cases", [("camera-bracket", 3), ("pipe-mount", 2)])
def test_the_shocked_and_the_heated_demo_are_sound(name, cases, script, tmp_path):
    script(f"make_{name.replace('-', '_')}.py")
    text = (DEMOS / f"{name}.toml").read_text().replace("[domain]", "[domain]\nsize = 15")
    (tmp_path / "case.toml").write_text(text)
    assert len(first_formulation(read_case(tmp_path / "case.toml").problem()).model.cases) == cases


@pytest.mark.full
def test_make_lug_writes_a_step_file_with_names(script, tmp_path):
    script("make_lug.py")
    path = (tmp_path / "lug.step").rename(tmp_path / "pièce 1.STP")
    lineage = meshes.lineage(read_mesh(path, size=20))
    assert {"wall", "bore"} <= set(lineage.facet_names) and "bush" in lineage.cell_names


def test_a_flat_step_file_gives_a_2d_mesh(tmp_path):
    (occ.Rectangle(20, 10).Face() - occ.Circle((5, 5), 2).Face()).WriteStep(
        str(tmp_path / "a.step")
    )
    mesh = refine(refine(read_mesh(tmp_path / "a.step")))
    assert mesh.geometric_dimension == 2
    assert meshes.cell_volumes(mesh).sum() == approx(200 - 4 * np.pi, rel=1e-4)
