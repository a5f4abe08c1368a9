"""Saving and resuming, in one process."""

import errno
import json
import shutil
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
import trimesh
from parts import DECK
from problems import cantilever, plate_with_hole
from processes import CHECKOUT, summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    Disc,
    Flow,
    InputError,
    Interrupted,
    Limit,
    Load,
    Material,
    Problem,
    Support,
    export,
    load,
    optimize,
    read_mesh,
    reanalyze,
)
from firedrake_phasetop.jobs import outputs, store
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.cases import read_case

pytestmark = pytest.mark.usefixtures("small_analysis")


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    for name in ("draw_design", "draw_course", "write_page"):
        monkeypatch.setattr(outputs.gathering, name, lambda *_: None)


class Stop(Exception):
    pass


def run_until(level, iteration, *arguments, **options):
    def stop(result):
        if (result.history[-1].level, result.history[-1].iteration) == (level, iteration):
            raise Stop

    with pytest.raises(Stop):
        optimize(*arguments, callback=stop, checkpoint_interval=0, **options)


def assert_same(resumed, whole):
    assert [a.cells for a in resumed.levels] == [a.cells for a in whole.levels]
    objectives = [[row.objective for row in result.history] for result in (resumed, whole)]
    assert objectives[0] == approx(objectives[1], rel=1e-7)
    assert resumed.state_solves == whole.state_solves


@pytest.mark.parallel
@pytest.mark.parametrize(
    "method, level, iteration",
    [pytest.param("projected", 1, 7, marks=pytest.mark.full), ("projected", 2, 2), (Flow(5), 2, 3)],
)
def test_a_run_resumes_within_a_level(method, level, iteration, shared_path):
    problem = cantilever(5, force=0.1)
    run_until(level, iteration, problem, method, levels=3, out=shared_path)
    resumed = optimize(problem, method, levels=3, out=shared_path, resume=True)
    assert_same(resumed, optimize(problem, method, levels=3))
    assert len(store.checkpoints(shared_path)) <= 4


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("gathering", [True, False], ids=["to one rank", "from one rank"])
def test_a_finished_curved_run_goes_on_to_more_levels_on_other_ranks(gathering, shared_path):
    comms = [fd.COMM_WORLD, fd.COMM_SELF][:: 1 if gathering else -1]
    whole = optimize(plate_with_hole(), levels=4)
    for comm, levels in zip(comms, (2, 4)):
        fd.COMM_WORLD.Barrier()
        if comm is fd.COMM_WORLD or fd.COMM_WORLD.rank == 0:
            result = optimize(plate_with_hole(comm), levels=levels, out=shared_path, resume=True)
    fd.COMM_WORLD.Barrier()
    result = load(shared_path)
    assert_same(result, whole)
    on_hole = meshes.boundary(result.mesh).corners.reshape(-1, 2) - (0.4, 0.5)
    radii = np.linalg.norm(on_hole, axis=1)
    assert radii[radii < 0.3] == approx(0.2, abs=1e-9)


@pytest.mark.full
@pytest.mark.parallel
def test_a_loaded_result_is_whole_and_keeps_its_multigrid(shared_path):
    problem = cantilever(5)
    result = optimize(problem, levels=3, out=shared_path)
    loaded = load(shared_path, problem)
    assert (loaded.history, loaded.levels) == (result.history, result.levels)
    assert reanalyze(loaded).compliance == approx(reanalyze(result).compliance)
    assert fd.norm(loaded.displacement) == approx(fd.norm(result.displacement))
    more = {"levels": 4, "solver_parameters": {"pc_type": "mg"}}
    resumed = optimize(problem, out=shared_path, resume=True, **more)
    assert resumed.objective == approx(optimize(problem, levels=4).objective, rel=1e-4)


@pytest.mark.parallel
def test_every_job_gets_somewhere_before_its_wall_time(shared_path):
    problem, method, jobs = cantilever(5, force=0.1), Flow(2), 0
    while (jobs := jobs + 1) < 12:
        try:
            result = optimize(
                problem, method, levels=2, out=shared_path, resume=True, wall_time=1e-9
            )
            break
        except Interrupted as error:
            assert "wall-time" in str(error)
    assert jobs == 9
    assert_same(result, optimize(problem, method, levels=2))


@pytest.mark.full
@pytest.mark.parallel
def test_a_full_disk_on_one_rank_stops_all_and_loses_nothing(shared_path, monkeypatch):
    problem, save = cantilever(5), np.savez

    def onto_a_full_disk(path, **arrays):
        path.symlink_to("/dev/full")
        save(path, **arrays)

    optimize(problem, levels=1, out=shared_path)
    with monkeypatch.context() as patch, pytest.raises(OSError) as raised:
        if fd.COMM_WORLD.rank == fd.COMM_WORLD.size - 1:
            patch.setattr(np, "savez", onto_a_full_disk)
        optimize(problem, levels=2, out=shared_path, resume=True)
    assert raised.value.errno == errno.ENOSPC and "checkpoints" in str(raised.value)
    assert [path.name for path in (shared_path / "checkpoints").iterdir()] == ["0001-level1"]
    resumed = optimize(problem, levels=2, out=shared_path, resume=True)
    assert_same(resumed, optimize(problem, levels=2))


@pytest.mark.full
@pytest.mark.parametrize("name", ["rank-0.npz", "run.json", "manifest.json"])
@pytest.mark.parametrize("damage", ["cut", "flip", "remove"])
def test_a_damaged_checkpoint_gives_way_to_the_one_before(name, damage, tmp_path):
    problem = cantilever(5, force=0.1)
    whole = optimize(problem, Flow(2), levels=2, out=tmp_path)
    path = store.checkpoints(tmp_path)[0] / name
    content = bytearray(path.read_bytes())
    content[len(content) // 2 + 20] ^= 1
    path.write_bytes(content if damage == "flip" else content[: len(content) // 2])
    if damage == "remove":
        path.unlink()
    with pytest.warns(UserWarning, match="is damaged"):
        assert_same(optimize(problem, Flow(2), levels=2, out=tmp_path, resume=True), whole)


@pytest.mark.parallel
def test_a_changed_problem_is_refused_with_what_changed(shared_path):
    problem = cantilever(5)
    optimize(problem, Flow(1), levels=1, out=shared_path)
    for changed, method, message in [
        (replace(problem, material=Material(2)), Flow(1), "material.young was 1.0 and is now 2.0"),
        (cantilever(5, force=3), Flow(1), r"load\[1\].force was \[0.0, -1.0\]"),
        (cantilever(10), Flow(1), "domain.mesh was"),
        (problem, "projected", 'run.method was "flow"'),
    ]:
        with pytest.raises(InputError, match=message):
            optimize(changed, method, levels=2, out=shared_path, resume=True)


def test_an_earlier_run_is_only_replaced_when_asked_and_by_sound_input(tmp_path):
    optimize(cantilever(5), Flow(1), levels=2, out=tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    before = (tmp_path / "summary.json").read_bytes()
    with pytest.raises(InputError, match="holds an earlier run"):
        optimize(cantilever(5), out=tmp_path)
    with pytest.raises(InputError, match="is zero"):
        optimize(cantilever(5, force=0), out=tmp_path, overwrite=True)
    assert (tmp_path / "summary.json").read_bytes() == before
    optimize(cantilever(5), Flow(1), levels=1, out=tmp_path, overwrite=True)
    assert len(load(tmp_path).levels) == 1 and (tmp_path / "notes.txt").read_text() == "mine"


def test_two_runs_cannot_share_a_folder(tmp_path):
    def intrude(result):
        optimize(cantilever(5), out=tmp_path, resume=True)

    with pytest.raises(InputError, match="Another run is writing"):
        optimize(cantilever(5), out=tmp_path, callback=intrude)


@pytest.mark.parallel
def test_a_format_1_checkpoint_opens_and_resumes(shared_path):
    """Two ranks wrote it, and stopped within level 2. Never write it again."""
    stored = CHECKOUT / "tests" / "data" / "format-1"
    if fd.COMM_WORLD.rank == 0:
        shutil.copytree(stored, shared_path, dirs_exist_ok=True)
    fd.COMM_WORLD.Barrier()
    problem = read_case(stored / "case.toml").problem()
    old = load(shared_path, problem)
    assert (len(old.levels), old.history[-1].level, list(old.displacements)) == (1, 2, ["a", "b"])
    assert fd.assemble(old.density * fd.dx) == approx(1)
    work = sum(fd.assemble(u[i] * fd.ds(2)) for i, u in enumerate(old.displacements.values()))
    assert work == approx(old.compliance)
    resumed = optimize(problem, levels=3, out=shared_path, resume=True)
    assert resumed.converged and resumed.objective < old.objective
    assert resumed.history[: len(old.history) - 1] == old.history[:-1]


def test_a_later_format_is_refused(tmp_path):
    shutil.copytree(CHECKOUT / "tests" / "data" / "format-1", tmp_path, dirs_exist_ok=True)
    path = store.checkpoints(tmp_path)[0] / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": 99}))
    with pytest.raises(InputError, match="later release"):
        load(tmp_path)


@pytest.mark.parallel
def test_a_run_with_limits_and_rules_exports_its_part_and_resumes(shared_path):
    """Release ce959c2 wrote it. Never write it again."""
    stored = CHECKOUT / "tests" / "data" / "format-1-limits"
    if fd.COMM_WORLD.rank == 0:
        shutil.copytree(stored, shared_path, dirs_exist_ok=True)
    fd.COMM_WORLD.Barrier()
    problem, saved = read_case(stored / "case.toml").problem(), summary(stored)
    export(shared_path, shared_path / "part.stl")
    assert trimesh.load(shared_path / "part.stl").volume == approx(saved["volume"], rel=0.01)
    old = load(shared_path, problem)
    assert list(old.limits) == saved["limits"] and not old.feasible
    assert old.verdict.names("not made") == ["saved verdict"]
    export(old, shared_path / "again.stl")
    assert (shared_path / "again.stl").read_bytes() == (shared_path / "part.stl").read_bytes()
    with pytest.warns(match="by a newer method"):
        run_until(3, 2, problem, levels=3, out=shared_path, resume=True)
    resumed = load(shared_path, problem)
    assert resumed.history[: len(old.history)] == old.history and len(resumed.levels) == 2


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize(
    "old, new, group",
    [
        ("Tip\n18", "Tip\n15", "Tip"),
        ("Edge\n3, 6", "Edge\n9, 12", "Edge"),
        ("Spare\n17", "Spare\n15", None),
    ],
)
def test_a_group_that_has_moved_in_the_mesh_file_is_refused(old, new, group, shared_path):
    def problem(text):
        if fd.COMM_WORLD.rank == 0:
            (shared_path / "a.inp").write_text(text[: text.index("*Material")])
        loads = [Load(name, force=(0, 0, -1)) for name in ("Tip", "Edge")]
        return Problem(read_mesh(shared_path / "a.inp"), Support("Wall"), loads, 0.5)

    deck = DECK.replace("*Elset", "*Nset, nset=Edge\n3, 6\n*Nset, nset=Spare\n17\n*Elset")
    out = shared_path / "out"
    run_until(1, 1, problem(deck), out=out)
    if group is None:
        assert load(out, problem(deck.replace(old, new))).history[-1].iteration == 1
        return
    with pytest.raises(InputError, match=rf"group '{group}' of load\[\d\].on was .* and is now"):
        optimize(problem(deck.replace(old, new)), out=out, resume=True)


def test_numpy_goes_wherever_numbers_and_tuples_do(tmp_path):
    def problem(number, several):
        end = Box(several([2, 0.25]), several([2, 0.75]))
        return cantilever(
            4,
            supports=[Support(several([1]))],
            loads=[Load(end, force=several([0, -1]), moment=number(0.25))],
            solid=[Disc(several([2, 0.5]), number(0.25))],
            volume_fraction=number(0.5),
            material=Material(number(2), number(0.25)),
            weights={"default": number(2)},
            limits=[Limit(response=lambda rho, u: -u[1] * fd.ds(2), at_most=number(64))],
            detail=number(1),
        )

    options = {"max_vertices": np.int32(900), "levels": np.int64(2), "verify": np.False_}
    options |= {"theta": np.array([0.5, 0.5]), "solver_parameters": {"ksp_max_it": np.int64(99)}}
    run_until(1, 1, problem(np.float32, np.array), out=tmp_path, **options)
    assert load(tmp_path, problem(float, tuple)).settings.max_vertices == 900
