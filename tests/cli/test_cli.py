"""The command line and case files."""

import csv
import json
import re
import shutil
import tomllib
from types import SimpleNamespace

import ezdxf
import meshio
import numpy as np
import pytest
import trimesh
from netgen import occ
from parts import saved
from processes import CHECKOUT, SMALL_CASE, python, summary
from pytest import approx

from firedrake_phasetop import InputError, export, load
from firedrake_phasetop.jobs.description import describe_problem
from firedrake_phasetop.loop.convergence import movement
from firedrake_phasetop.physics import interpolation
from firedrake_phasetop.reading import toml
from firedrake_phasetop.reading.cases import find_case, read_case

GMSH = CHECKOUT / "tests" / "data" / "gmsh"


@pytest.mark.usefixtures("small_analysis")
def test_a_run_writes_its_files_and_exports_its_shape(phasetop, tmp_path):
    assert "Converged" in phasetop("run case.toml --out out --levels 3 --reanalyze").out
    out, figures = tmp_path / "out", summary(tmp_path / "out")
    assert figures["format"] == 1 and figures["converged"] and len(figures["levels"]) == 3
    assert figures["objective"] == approx(figures["compliance"] + figures["perimeter_term"])
    assert figures["volume"] == approx(1) == figures["volume_target"]
    assert figures["state_solves"] == sum(level["state_solves"] for level in figures["levels"])
    assert figures["reanalysis"]["grey"]["compliance"] > figures["compliance"]
    with (out / "history.csv").open() as file:
        assert float(list(csv.DictReader(file))[-1]["objective"]) == figures["objective"]
    for name in ("design", "levels", "history"):
        assert (out / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    design = meshio.read(out / "design.vtu")
    assert len(design.points) == figures["levels"][-1]["vertices"]
    assert set(design.point_data) == {"density", "displacement", "stress"}
    assert not design.point_data["displacement"][design.points[:, 0] == 0].any()

    phasetop("export out --to part.stl")
    solid = trimesh.load("part.stl")
    assert solid.is_volume and solid.volume == approx(1, rel=0.01)
    export(load(out), "part.dxf")
    loops = [np.array(line.get_points("xy")).T for line in ezdxf.readfile("part.dxf").modelspace()]
    assert sum(x @ np.roll(y, -1) - y @ np.roll(x, -1) for x, y in loops) / 2 == approx(1, rel=0.01)
    assert "known format" in phasetop("export out --to part.obj", 2).err
    assert "no finished design" in phasetop("export nowhere --to part.stl", 2).err
    assert "--overwrite" in phasetop("run case.toml --out out", 2).err


@pytest.mark.parametrize("model, share", [("plane-stress", 1), ("plane-strain", 0.79**0.5)])
def test_the_von_mises_stress_of_a_solid_bar(model, share, phasetop, tmp_path):
    """Plane strain adds a stress νσ across the plane, which makes it σ √(1 − ν + ν²)."""
    text = SMALL_CASE.replace('"xmin"', '"xmin"\nfix = "x"').replace("= 0.5", "= 0.9999999")
    text = text[: text.index("[[load]]")] + '[[load]]\non = "xmax"\ntraction = [3, 0]\n'
    (tmp_path / "case.toml").write_text(text + f'[material]\nmodel = "{model}"')
    phasetop("run case.toml --out out --levels 1")
    assert meshio.read("out/design.vtu").point_data["stress"] == approx(3 * share, rel=1e-3)


@pytest.mark.full
def test_a_changed_case_file_is_refused_but_a_new_comment_is_not(phasetop, tmp_path):
    assert "wall-time" in phasetop("run case.toml --out out --levels 1 --wall-time 0.001", 75).err
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace("0.5", "0.4").replace("0.1", "0.2"))
    message = phasetop("run case.toml --out out --resume", 2).err
    assert "design.volume_fraction was 0.5 and is now 0.4" in message and "domain.size" in message
    (tmp_path / "case.toml").write_text("# A note.\n" + SMALL_CASE)
    phasetop("run case.toml --out out --resume")


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_resume_keeps_the_saved_options_over_the_case_files(phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace("0.1", "0.2") + "[run]\nlevels = 1")
    phasetop("run case.toml --out out --levels 2 --verify --wall-time 0.001", 75)
    phasetop("run case.toml --out out --resume --reanalyze --wall-time 0.001", 75)
    phasetop("run case.toml --out out --resume")
    figures = summary(tmp_path / "out")
    assert [bool(level["verification"]) for level in figures["levels"]] == [True, True]
    assert "reanalysis" in figures
    phasetop("run case.toml --out out --resume --no-reanalyze")
    phasetop("run case.toml --out out --resume")
    assert "reanalysis" not in summary(tmp_path / "out")


@pytest.mark.full
def test_a_warning_reaches_the_console_and_the_summary(phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE + "[material]\nthickness = 3")
    printed = phasetop("run case.toml --out out --levels 2").err
    (warning,) = summary(tmp_path / "out")["warnings"]
    assert printed == f"phasetop: warning: {warning}\n" and "plane strain" in warning


def test_verify_prints_json_plots_and_can_fail(phasetop, tmp_path, monkeypatch):
    report = json.loads(phasetop("verify case.toml --json --plot taylor.png").out)
    assert report["gradient_error"] < 1e-8 and report["taylor_rate"] >= 1.9
    assert (tmp_path / "taylor.png").exists()
    right = interpolation.share_slope
    monkeypatch.setattr(
        interpolation, "share_slope", lambda *a: interpolation.fd.Constant(1.001) * right(*a)
    )
    assert "FAILED" in phasetop("verify case.toml", 1).out


def test_preview_draws_without_solving(phasetop, tmp_path, monkeypatch):
    monkeypatch.setattr("firedrake_phasetop.physics.base.State.solve", None)
    phasetop("preview case.toml --to setup.png")
    assert (tmp_path / "setup.png").read_bytes().startswith(b"\x89PNG")


def test_list_names_the_benchmarks_and_the_materials(phasetop):
    names = [line.split()[0] for line in phasetop("list").out.splitlines()]
    assert names[:6] == ["cantilever", "mbb", "bridge", "square-hole", "tee", "curved"]
    assert names[6:10] == ["heat", "clamped-beam", "l-bracket", "aluminium-6061-t6"]
    assert "Did you mean 'bridge'" in phasetop("run brige --out out", 2).err


def test_a_benchmark_has_its_published_settings():
    settings = find_case("mbb").settings({"method": "flow", "refine": "uniform"})
    assert (settings.marker, settings.levels, settings.method.iterations) == ("residual", 4, 45)


BOX = "box = [[0, 0], [2, 1]]\nsize = 0.1"
MANY_CASES = "".join(f'[[load]]\non = 2\nforce = [0, 1]\ncase = "{i}"\n' for i in range(1000))


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("volume_fraction", "volume_fracton", ["design.volume_fracton", "'volume_fraction'?"]),
        ("[[load]]", "[[loads]]", ["loads is not a key", "'load'?"]),
        ("= 0.5", "= 50", ["design.volume_fraction", "below 1"]),
        ("= 0.5", "= nan", ["design.volume_fraction", "finite"]),
        ("= 0.5", '= "half"', ["design.volume_fraction", "a number"]),
        ("= 0.5", "= 0,5", ["TOML", "line 7"]),
        ("[design]", "[material]\npoisson = 0.5\n[design]", ["material.poisson", "below 0.5"]),
        ("[design]", "[run]\nlevels = 0\n[design]", ["run.levels"]),
        ("[design]", "[run]\nmax_vertices = 999999999\n[design]", ["run.max_vertices", "limit"]),
        ("[design]", '[solver]\nksp_type = "fast"\n[design]', ["solver", "fast"]),
        ('"xmin"', '"wall"', ["support[1].on", "xmin, xmax, ymin, ymax"]),
        ('"xmin"', '"xmin"\nfix = "x"', ["support", "free to move along y"]),
        ('"xmin"', '"xmin"\nfix = "w"', ["support[1].fix"]),
        ('"xmin"', '"xmax"', ["load[1]", "wholly on a support"]),
        ('"xmin"', "{disc = [0, 0]}", ["support[1].on.disc", "center"]),
        ("[2, 0.4], [2, 0.6]", "[3, 0.4], [3, 0.6]", ["load[1].on", "selects nothing"]),
        ("[0, -1]", "[0, -1]\npressure = 2", ["load[1]", "exactly one"]),
        ("[0, -1]", "-1", ["load[1].force", "two numbers"]),
        ("size = 0.1", "size = 1e-5", ["domain", "size", "2,000,000"]),
        ("[2, 1]]", "[2e9, 100]]", ["domain", "2e+09 long and 100 thick", "10,000 to 1"]),
        ("[2, 1]]", "[2e30, 1e30]]", ["domain", "another unit"]),
        pytest.param('"xmin"', "[" * 5000 + "1" + "]" * 5000, ["nested over 20"], id="deep"),
        pytest.param('"xmin"', str([1] * 10_001), ["support[1].on", "10,000"], id="long"),
        pytest.param("[[load]]", MANY_CASES + "[[load]]", ["1,001 different names"], id="cases"),
        ("size = 0.1", "bodies = [1]", ["domain.bodies"]),
        (BOX, 'mesh = "absent.msh"', ["domain.mesh", "no file"]),
        (BOX, f'mesh = "{GMSH}/boundary-only.msh"', ["domain.mesh", "boundary-only.msh"]),
        (BOX, 'geometry = "case.toml"', ["domain.geometry", "kind of file is not known"]),
        ("size = 0.1", 'units = "ft"', ["domain.units", "mm, m, in"]),
        ('"xmin"', "[]", ["support[1].on", "a list of these"]),
        ('"xmin"', "[0.0, 0.5]", ["support[1].on", "{point = [0.0, 0.5]}"]),
        ('"xmin"', '["xmin", 9]', ["support[1].on", "called 9", "phasetop inspect"]),
        ('"xmin"', "{cylinder = {radius = 1}}", ["support[1].on.cylinder", "from = "]),
        ("force = [0, -1]", "moment = [0, 0, 1]", ["load[1].moment", "one number in 2D"]),
        ("force =", "bearing =", ["load[1].bearing", "round bore"]),
        ("[[load]]", '[[solid]]\nnear = "xmin"\n[[load]]', ["solid[1]", "depth"]),
        ("[[load]]", "[[solid]]\nin = {face_at = [0, 0]}\n[[load]]", ["solid[1].in", "near"]),
        ("[[load]]", "[[spring]]\non = 2\n[[load]]", ["spring[1].stiffness"]),
    ],
)
def test_bad_input_exits_2_naming_the_file_and_the_key(old, new, words, phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace(old, new))
    message = phasetop("run case.toml --out out", 2).err
    assert message.startswith("phasetop: error: case.toml: ") and message.count("\n") == 1
    assert all(word in message for word in words), message
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_case_file_reads_the_same_however_it_was_saved(encoding, tmp_path):
    folder = tmp_path / "pièces à faire"
    folder.mkdir()
    shutil.copy(CHECKOUT / "demos" / "bracket.msh", folder / "équerre 1.msh")
    text = (CHECKOUT / "demos" / "bracket.toml").read_text()
    text = text.replace("bracket.msh", "équerre 1.msh").replace("plane-stress", "Plane Stress")
    (folder / "case.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    cases = folder / "case.toml", CHECKOUT / "demos" / "bracket.toml"
    saved, plain = (describe_problem(read_case(path).problem()) for path in cases)
    assert saved == plain


@pytest.mark.parametrize(
    "encoding, comment",
    [("cp1252", "Träger – 90°"), ("cp1251", "балка"), ("shift_jis", "表の梁"), ("utf-8", "梁")],
)
def test_comments_in_any_code_page_and_no_break_spaces_are_read(encoding, comment):
    text = f'# {comment}\nformat = 1 # "{comment}\n' + SMALL_CASE
    spaced = text if encoding == "shift_jis" else text.replace(" ", "\xa0")
    assert toml.parse(spaced.encode(encoding)) == tomllib.loads(text)


def test_text_in_quotes_is_kept_and_its_code_page_is_never_guessed():
    text = "a = \"#\xa0\\\"#\"\nb = '''\n# é '''\nc = 'C:\\' # '"
    assert toml.parse(text.encode()) == tomllib.loads(text)
    with pytest.raises(InputError, match="line 3 is not UTF-8"):
        toml.parse(text.encode("cp1252"))


@pytest.mark.parametrize("line", ["--help", "list", "run case.toml --out out"])
def test_quick_answers_import_nothing_slow(line, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace("force", "forse"))
    arguments = ["-X", "importtime", "-m", "firedrake_phasetop", *line.split()]
    log = python(*arguments, cwd=tmp_path, status=2 if "run" in line else 0).stderr
    imported = {row.rpartition("|")[2].strip() for row in log.splitlines()}
    assert "argparse" in imported
    assert not imported & {"firedrake", "mpi4py", "petsc4py", "matplotlib", "scipy"}


@pytest.mark.parametrize("last, converged, said", [(95, 1, 1), (99.5, 1, 0), (99.5, 0, 1)])
def test_a_run_says_how_to_go_on_if_j_is_still_moving(last, converged, said):
    levels = [SimpleNamespace(objective=j, scale=j, vertices=700) for j in (100, last)]
    found = movement(levels, converged)
    assert found["last_change"] == approx(last / 100 - 1)
    assert found.get("go_on") == ("--resume --max-vertices 1400" if said else None)


@pytest.mark.full
def test_the_message_about_a_loose_body_says_how_to_leave_it_out(phasetop, tmp_path):
    plates = occ.Compound([occ.Rectangle(2, 1).Face(), occ.Circle((3, 0.5), 0.3).Face()])
    saved(plates, tmp_path / "two.step")
    text = SMALL_CASE.replace(BOX, 'geometry = "two.step"\nsize = 0.2')
    text = text.replace('"xmin"', "{face_at = [0, 0.5]}")
    (tmp_path / "case.toml").write_text(text)
    (cure,) = re.findall(r"write (bodies = \[\d\])", phasetop("run case.toml --out out", 2).err)
    (tmp_path / "case.toml").write_text(text.replace("[domain]", f"[domain]\n{cure}"))
    phasetop("run case.toml --out out --levels 1")
    assert summary(tmp_path / "out")["volume"] == approx(1)
