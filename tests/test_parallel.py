"""The tests marked `parallel`, again on 2 and 3 ranks; and failures on one rank."""

import pytest
from processes import CHECKOUT, SMALL_CASE, phasetop, python, summary

# Where the number of neighbours matters: meshes, marks, checkpoints, lattice, loop and the cut.
SHARING = [
    "tests/mesh",
    "tests/refinement",
    "tests/spaces",
    "tests/adapt",
    "tests/jobs/test_checkpoints.py",
    "tests/maps",
    "tests/loop/test_optimize.py",
    "tests/shapes",
    "tests/exports",
    "tests/part",
    "tests/physics/test_contact.py",
]
LONG = ["tests/analysis", "tests/responses"]
JOBS = {
    "2-analysis": LONG[:1],
    "2-responses": LONG[1:],
    "2-the rest": ["tests", *(f"--ignore={folder}" for folder in LONG)],
    "3-analysis": LONG[:1],
    "3-sharing": SHARING,
}


@pytest.mark.full
@pytest.mark.parametrize("job", JOBS)
def test_the_parallel_tests_pass(job):
    arguments = ["-m", "pytest", "--all", "-m", "parallel", "-p", "no:cacheprovider", *JOBS[job]]
    hang = "-o", "faulthandler_timeout=900", "-o", "faulthandler_exit_on_timeout=true"  # Say where.
    done = python(*arguments, *hang, ranks=int(job[0]), cwd=CHECKOUT, timeout=1800)
    assert " passed" in done.stdout


@pytest.mark.full
def test_four_ranks_agree_with_one_though_most_own_no_loaded_facet(tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE)
    for ranks in (1, 4):
        options = "--out", ranks, "--levels", 3, "--no-reanalyze"
        done = phasetop("run", "case.toml", *options, ranks=ranks, cwd=tmp_path)
        assert done.stdout.count("Converged") == 1 and "\r" not in done.stdout
    one, four = summary(tmp_path / "1"), summary(tmp_path / "4")
    assert [a["cells"] for a in one["levels"]] == [a["cells"] for a in four["levels"]]
    assert one["objective"] == pytest.approx(four["objective"], rel=1e-8)
    assert (tmp_path / "4" / "design.pvtu").exists()


@pytest.mark.full
def test_an_error_on_one_rank_ends_the_job_with_its_message(tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE)
    script = """
from mpi4py import MPI
from firedrake_phasetop import cli
from firedrake_phasetop.loop import driver
if MPI.COMM_WORLD.rank == 1:
    driver.estimate = lambda *_: [].missing
raise SystemExit(cli.main(["run", "case.toml", "--out", "out"]))
"""
    assert "no attribute 'missing'" in python("-c", script, ranks=2, cwd=tmp_path, status=1).stderr


FAILURES = {
    "No such file": "os.chdir('/')",
    "state solve failed in PETSc": "linear.LinearSystem._start = lambda s, *_: s.ksp.setType('x')",
}


@pytest.mark.full
@pytest.mark.parametrize("message, status", [*zip(FAILURES, (2, 1))])
def test_an_error_that_all_ranks_should_have_ends_the_job_if_one_has_it(message, status, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE + '[solver]\npc_type = "gamg"')
    script = f"""
import os
from firedrake import COMM_WORLD
from firedrake_phasetop import cli, parallel
from firedrake_phasetop.solvers import linear
parallel.PATIENCE = 1
if COMM_WORLD.rank == 1:
    {FAILURES[message]}
raise SystemExit(cli.main(["run", "case.toml", "--out", "out"]))
"""
    printed = python("-c", script, ranks=2, cwd=tmp_path, status=status, timeout=200).stderr
    assert "error on rank 1" in printed and message in printed


@pytest.mark.parametrize("old, new", [("force", "forse"), ('"xmin"', '"wall"')])
def test_bad_input_gives_one_message_and_status_2(old, new, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace(old, new))
    done = phasetop("run", "case.toml", "--out", "out", ranks=2, cwd=tmp_path, status=2)
    assert done.stderr.count("phasetop: error") == 1 and "Traceback" not in done.stderr
