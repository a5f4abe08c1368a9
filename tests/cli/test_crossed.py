"""Each goal through each option and export, at a tiny size; and failures after the loop."""

import shutil
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely
import trimesh
from netgen import occ
from processes import summary
from pytest import approx

from firedrake_phasetop.jobs import outputs

pytestmark = pytest.mark.usefixtures("small_analysis")
DOMAIN = "[domain]\nbox = [[0, 0], [2, 1]]\nsize = 0.125\n"
END = "on = {box = [[2, 0.25], [2, 0.75]]}\n"
HELD = '[[support]]\non = "xmin"\n'
LOADED = f"{HELD}[[load]]\n{END}force = [0, -1]\n"
HALF = "volume_fraction = 0.5\n"
GOALS = {
    "stiffest": HALF + LOADED,
    "coolest": f'{HALF}[[temperature]]\n{END}[[heat]]\non = "xmin"\npower = 1\n'
    "[material]\nconductivity = 1\n",
    "highest-frequency": f"{HALF}{HELD}[[mass]]\n{END}mass = 1\n[material]\ndensity = 1\n",
    "lightest": f"{LOADED}[[limit]]\n{END}displacement = 70\n",
}
FILES = ["design.png", "design.vtu", "history.csv", "history.png", "levels.png", "report.html"]
FILES += ["analysis.npz"]


def write_case(folder, goal, more=""):
    (folder / "case.toml").write_text(f'{DOMAIN}[design]\ngoal = "{goal}"\n{GOALS[goal]}{more}')


def exported_volume(phasetop, suffix):
    """Return what a reader that is not ours finds in an export."""
    phasetop(f"export out --to {(name := f'part.{suffix}')}")
    if suffix == "step":
        return sum(solid.mass for solid in occ.OCCGeometry(name).shape.solids)
    if suffix in ("stl", "3mf"):
        return trimesh.load_mesh(name).volume
    if suffix == "dxf":
        loops = [line.get_points("xy") for line in ezdxf.readfile(name).modelspace()]
    else:
        text = ElementTree.parse(name).find("{*}path").get("d").replace("L", " ").replace(",", " ")
        loops = [
            [*map(float, loop.strip(" M").split())] for loop in text.split("Z") if loop.strip()
        ]
        loops = [list(zip(loop[::2], loop[1::2])) for loop in loops]
    return shapely.symmetric_difference_all([shapely.Polygon(loop) for loop in loops]).area


def assert_whole(out, goal):
    figures = summary(out)
    assert figures["goal"] == goal and "failures" not in figures and figures["pieces"] == 1
    assert all((out / name).stat().st_size for name in FILES)
    assert figures["reanalysis"]["cut"]["volume"] == approx(figures["volume"], rel=0.03)
    return figures


@pytest.mark.parametrize(
    "goal", ["stiffest", *(pytest.param(goal, marks=pytest.mark.full) for goal in [*GOALS][1:])]
)
def test_a_goal_is_stopped_resumed_verified_reanalysed_and_exported(goal, phasetop, tmp_path):
    write_case(tmp_path, goal)
    phasetop("preview case.toml --to setup.png")
    phasetop("run case.toml --out out --max-vertices 500 --verify --wall-time 0.001", 75)
    phasetop("run case.toml --out out --resume --reanalyze")
    figures = assert_whole(tmp_path / "out", goal)
    assert all(level["verification"]["gradient_error"] < 1e-5 for level in figures["levels"])
    for suffix in ("stl", "3mf", "svg", "dxf", "step"):
        assert exported_volume(phasetop, suffix) == approx(figures["volume"], rel=0.02), suffix


@pytest.mark.full
@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize(
    "options, more",
    [
        ("--method flow --refine uniform --levels 2", "[flow]\niterations = 8\n"),
        ("--marker residual --tolerance 1e30", '[manufacture]\nsymmetry = "y"\n'),
    ],
    ids=["flow", "rules"],
)
def test_a_goal_takes_the_other_options(goal, options, more, phasetop, tmp_path):
    write_case(tmp_path, goal, more)
    line = f"run case.toml --out out --reanalyze {options}"
    if goal == "lightest" and "flow" in options:
        assert "needs the projected method" in phasetop(line, 2).err
        return
    phasetop(line)
    figures = assert_whole(tmp_path / "out", goal)
    assert exported_volume(phasetop, "stl") == approx(figures["volume"], rel=0.02)


@pytest.mark.full
@pytest.mark.parametrize(
    "module, step, words",
    [
        (outputs, "with_analysis", "The re-analysis failed"),
        (outputs.gathering, "draw_design", "design.png failed"),
        (outputs.gathering, "draw_course", "history.png failed"),
        (outputs.gathering, "write_page", "report.html failed"),
        (outputs, "with_part", "The part failed"),
    ],
)
def test_a_failure_after_the_loop_costs_only_its_own_file(
    module, step, words, phasetop, tmp_path, monkeypatch
):
    def full_memory(*arguments, **options):
        raise MemoryError("no room")

    write_case(tmp_path, "stiffest")
    for name in ("draw_design", "draw_course", "write_page"):
        monkeypatch.setattr(outputs.gathering, name, lambda *_: None)
    with monkeypatch.context() as patch:
        patch.setattr(module, step, full_memory)
        assert words in phasetop("run case.toml --out out --levels 1 --reanalyze", 1).err
    (failure,) = (failed := summary(tmp_path / "out"))["failures"]
    assert "no room" in failure and exported_volume(phasetop, "stl") == approx(1, rel=0.02)
    phasetop("run case.toml --out out --resume")
    mended = summary(tmp_path / "out")
    assert "reanalysis" in mended and not mended["warnings"]
    assert mended["state_solves"] == failed["state_solves"]


def test_a_run_that_dies_while_reanalysing_can_be_exported(phasetop, tmp_path, monkeypatch):
    def last_moment(*_):
        shutil.copytree("whole", "out")
        raise KeyboardInterrupt

    monkeypatch.setattr(outputs, "with_analysis", last_moment)
    write_case(tmp_path, "stiffest")
    phasetop("run case.toml --out whole --levels 1 --reanalyze", 130)
    assert "has not ended" in summary(tmp_path / "out")["warnings"][-1]
    assert exported_volume(phasetop, "stl") == approx(1, rel=0.02)
