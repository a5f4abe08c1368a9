"""The package as a wheel and from git, and the set-up scripts."""

import os
import shutil
import subprocess

import pytest
from processes import CHECKOUT, ENVIRONMENT, SMALL_CASE, python, summary

import firedrake_phasetop


def test_the_tests_see_this_checkout():
    assert firedrake_phasetop.__file__.startswith(str(CHECKOUT))
    assert all(getattr(firedrake_phasetop, name) for name in firedrake_phasetop.__all__)


@pytest.mark.full
def test_a_wheel_built_from_a_git_url_runs_outside_the_checkout(tmp_path):
    source = tmp_path / "source"
    shutil.copytree(CHECKOUT / "firedrake_phasetop", source / "firedrake_phasetop")
    for name in ("setup.cfg", "pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(CHECKOUT / name, source)
    for line in ("init", "add .", "-c user.name=test -c user.email=test@localhost commit -m test"):
        subprocess.run(["git", *line.split()], cwd=source, check=True, capture_output=True)
    pip = ["--no-deps", "--no-build-isolation", "--no-index"]
    python("-m", "pip", "wheel", *pip, "-w", tmp_path, f"git+{source.as_uri()}")
    python("-m", "pip", "install", *pip, "--target", tmp_path / "site", *tmp_path.glob("*.whl"))
    (tmp_path / "case.toml").write_text(SMALL_CASE)
    run = ["site/bin/phasetop", "run", "case.toml", "--out", "out", "--levels", "2"]
    python(*run, cwd=tmp_path, env=ENVIRONMENT | {"PYTHONPATH": str(tmp_path / "site")})
    assert summary(tmp_path / "out")["converged"]


@pytest.fixture
def steps(tmp_path):
    def start(script):
        script = f'set -euo pipefail; source "$0"; lock .; {script}'
        arguments = ["bash", "-c", script, CHECKOUT / "scripts" / "steps.sh"]
        return subprocess.Popen(arguments, cwd=tmp_path, stderr=subprocess.PIPE, text=True)

    return start


def test_a_step_started_twice_runs_once(steps, tmp_path):
    script = "work() { sleep 0.3; echo ran >>runs; }; step one Working work"
    assert [job.wait() for job in [steps(script), steps(script)]] == [0, 0]
    assert (tmp_path / "runs").read_text() == "ran\n"


def test_a_failed_step_shows_its_log_and_is_tried_again(steps, tmp_path):
    script = "work() { cat input; echo went on; }; step one Working work"
    job = steps(script)
    message = job.communicate()[1]
    assert job.returncode == 1 and "Failed: Working" in message and "one.log" in message
    assert "input" in message and "went on" not in message
    (tmp_path / "input").touch()
    assert steps(script).wait() == 0 and (tmp_path / "one.done").exists()


def test_the_build_counts_every_core_whatever_openmp_is_told(steps):
    job = steps("export OMP_NUM_THREADS=1 OMP_THREAD_LIMIT=1; cores >&2")
    assert int(job.communicate()[1]) == len(os.sched_getaffinity(0))


def test_a_long_step_shows_how_far_it_is(steps):
    script = "PHASETOP_REPORT_SECONDS=0.1; work() { echo CC vec.o; sleep 2; }; step one Work work"
    assert "s: CC vec.o" in steps(script).communicate()[1]


@pytest.mark.parametrize(
    "program, finished, failing, calls",
    [
        ("micromamba", None, None, ["build-on-conda"]),
        ("conda", None, "build-on-conda", ["build-on-conda", "build-firedrake"]),
        (None, None, None, ["build-firedrake"]),
        ("mamba", "firedrake-2026.10.0/slepc.done", None, []),
        (None, "firedrake-2026.10.0-conda/ready.done", None, []),
    ],
)
def test_the_quickest_route_to_firedrake_is_taken(program, finished, failing, calls, tmp_path):
    """The two builds only say that they were called, and the script ends after its choice."""
    scripts, path, cache = shutil.copytree(CHECKOUT / "scripts", tmp_path / "s"), tmp_path, tmp_path
    for name in ("build-on-conda", "build-firedrake"):
        (scripts / name).write_text(f"#!/bin/sh\necho {name}\nexit {int(name == failing)}\n")
    (path / "dirname").symlink_to(shutil.which("dirname"))
    if program:
        (path / program).symlink_to(shutil.which("false"))
    if finished:
        (cache / finished).parent.mkdir()
        (cache / finished).touch()
    text = (scripts / "environment.sh").read_text().partition("python=$(active_python)")[0]
    (scripts / "environment.sh").write_text(text + "own_firedrake")
    arguments = [shutil.which("bash"), "-eu", scripts / "environment.sh"]
    variables = {"PATH": str(path), "HOME": str(tmp_path), "PHASETOP_CACHE": str(cache)}
    done = subprocess.run(arguments, env=variables, capture_output=True, text=True, check=True)
    assert [word for word in done.stderr.split() if word.startswith("build-")] == calls
    assert ("-conda" in done.stdout.replace(str(cache), "")) == ("conda" in (finished or calls[-1]))
