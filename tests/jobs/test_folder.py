"""A run deletes its own files alone, and leaves none that tell of an older state."""

import json
import shutil

import firedrake as fd
import pytest
from problems import cantilever

from firedrake_phasetop import Flow, InputError, Interrupted, export, optimize
from firedrake_phasetop.cli import recall
from firedrake_phasetop.jobs import folder, outputs, store
from firedrake_phasetop.parallel import on_root

MINE = [
    "design_2024_final.vtu",
    "design_1level_backup.vtu",
    "design_7.vtu",
    "checkpoints/my-model/weights.npz",
    "checkpoints/0001-level1-kept/run.json",
    "checkpoints/0001-level1/notes.txt",
    "checkpoints/0090-level1-iteration3/notes.txt",
    ".lock",
]


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    for name in ("draw_design", "draw_course", "write_page"):
        monkeypatch.setattr(outputs.gathering, name, lambda *_: None)


def run(out, **options):
    return optimize(cantilever(4, force=0.1), Flow(2), out=out, **options)


def plant(out, names):
    for name in names:
        (out / name).parent.mkdir(parents=True, exist_ok=True)
        (out / name).write_text(name)


@pytest.mark.parallel
@pytest.mark.parametrize("how", ["overwrite", "resume"])
def test_the_users_files_outlast_a_run(how, shared_path):
    run(shared_path, levels=1)
    on_root(fd.COMM_WORLD, plant, shared_path, MINE)
    result = run(shared_path, levels=2, checkpoint_interval=0, **{how: True})
    assert [(shared_path / name).read_text() for name in MINE] == MINE
    assert len(result.levels) == 2 and not any("checkpoint" in w for w in result.warnings)


def test_the_users_files_are_no_earlier_run(tmp_path):
    plant(tmp_path, MINE)
    assert run(tmp_path, levels=1).levels


@pytest.mark.parametrize("name", ["summary.json", "design.png", "checkpoints/partial/mine"])
def test_a_file_in_the_way_is_named_and_kept(name, tmp_path):
    plant(tmp_path, [name])
    with pytest.raises(InputError, match="Move it"):
        run(tmp_path, levels=1, overwrite=True)
    assert (tmp_path / name).read_text() == name


def test_the_pieces_of_another_number_of_ranks_are_removed(tmp_path):
    run(tmp_path, levels=1)
    plant(tmp_path, ["design_0.vtu", "design_1.vtu", "other.vtu"])
    outputs.vtu.write_index(tmp_path / "design.pvtu", ["design_0.vtu", "other.vtu"], {})
    run(tmp_path, levels=1, resume=True)
    assert {p.name for p in tmp_path.glob("*vtu")} == {"design.vtu", "design_1.vtu", "other.vtu"}


@pytest.mark.parametrize("options", [{}, {"overwrite": True}, {"resume": True}])
def test_a_second_run_is_refused_before_the_first_has_saved(options, tmp_path):
    out = tmp_path / "new" / "out"
    with folder.locked(out), pytest.raises(InputError, match="Another run is writing"):
        run(out, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.full
def test_a_run_that_is_extended_and_stopped_is_not_finished(tmp_path):
    out = tmp_path / "out"
    optimize(cantilever(), levels=1, out=out)
    shutil.copy(out / "summary.json", tmp_path)
    with pytest.raises(Interrupted):
        optimize(cantilever(), levels=2, out=out, resume=True, wall_time=1e-9)
    assert not (out / "summary.json").exists()
    with pytest.raises(InputError, match="stopped on level 2"):
        export(out, tmp_path / "part.svg")
    shutil.copy(tmp_path / "summary.json", out)  # As the first release left it.
    with pytest.warns(UserWarning, match="design of level 1, but the run went on to level 2"):
        export(out, tmp_path / "part.svg")
    assert json.loads((store.checkpoints(out)[0] / "run.json").read_text())["warnings"] == []


@pytest.mark.parametrize(
    "given, of_case, limits",
    [
        ({}, {"levels": 2}, (5, 900)),
        ({"max_vertices": 900}, {"levels": 2}, (5, 900)),
        ({"levels": 5}, {"levels": 2}, (5, None)),
        ({"max_vertices": 2000}, {"levels": 2}, (None, 2000)),
        ({}, {"levels": 7}, (7, None)),
        ({"levels": 5}, {"levels": 7}, (5, None)),
    ],
)
def test_saved_limits_stand_until_one_is_given_or_edited(given, of_case, limits):
    settings = {"levels": 5, "max_vertices": 900, "tolerance": None}
    saved = {"settings": settings, "command": {"case": {"levels": 2}}}
    options = recall.resumed(saved, given, of_case)
    assert (options["levels"], options["max_vertices"]) == limits
