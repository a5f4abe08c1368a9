"""`run --ranks N`, as real jobs."""

import io
import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest
from problems import cantilever
from processes import ENVIRONMENT, PHASETOP, SMALL_CASE, command, phasetop, summary

from firedrake_phasetop import optimize
from firedrake_phasetop.cli import launching
from firedrake_phasetop.jobs import progress

RUN = ["run", "case.toml", "--out", "out", "--no-reanalyze", "--ranks"]
PLAIN = {key: value for key, value in ENVIRONMENT.items() if "_MCA_" not in key}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE)
    return tmp_path


def in_the_foreground():
    """As a shell starts a command. One in the background, as the tests may be, ignores Ctrl-C."""
    os.setpgid(0, 0)
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start(folder, *options):
    arguments, pipe = command(*PHASETOP, *RUN, 2, *options), subprocess.PIPE
    job = subprocess.Popen(
        arguments,
        cwd=folder,
        env=PLAIN,
        text=True,
        stdout=pipe,
        stderr=pipe,
        preexec_fn=in_the_foreground,
    )
    assert job.stdout.readline().startswith("level")
    return job


@pytest.mark.full
def test_sigterm_saves_and_exits_75_and_a_terminal_sees_the_rest_live(folder):
    job = start(folder)
    job.terminate()
    said = job.communicate(timeout=300)[1]
    assert job.returncode == 75 and said.startswith("phasetop: Stopped by SIGTERM")
    assert said.count("\n") == 1

    (screen, terminal), shown = pty.openpty(), b""
    arguments = command(*PHASETOP, *RUN, 3, "--resume", "--levels", 3)
    with subprocess.Popen(
        arguments, cwd=folder, env=PLAIN | {"TERM": "xterm"}, stdout=terminal
    ) as job:
        os.close(terminal)
        with open(screen, "rb", buffering=0) as output, suppress(OSError):
            while chunk := output.read(4096):
                shown += chunk
    assert job.returncode == 0 and b"\r\033[K" in shown and shown.count(b"Converged") == 1
    assert summary(folder / "out")["ranks"] == 3


@pytest.mark.full
def test_the_ranks_do_not_outlive_a_killed_command(folder):
    job = start(folder)
    job.send_signal(signal.SIGKILL)
    assert "The run is saved in out" in job.communicate(timeout=300)[1]


@pytest.mark.full
def test_ctrl_c_gives_one_line_and_a_colon_is_a_folder(folder):
    job = start(folder, "--out", ":")
    assert any("iteration" not in line for line in job.stdout)  # Level 1 is saved.
    os.killpg(job.pid, signal.SIGINT)  # As a terminal does.
    said = job.communicate(timeout=300)[1]
    assert job.returncode == 130 and said.startswith("phasetop: Interrupted")
    assert said.count("\n") == 1 and (folder / ":" / "checkpoints").is_dir()


def test_bad_input_gives_one_line_and_status_2(folder):
    (folder / "case.toml").write_text(SMALL_CASE.replace("force", "forse"))
    said = phasetop(*RUN, 2, cwd=folder, status=2, env=PLAIN).stderr
    assert said.startswith("phasetop: error") and said.count("\n") == 1


def test_it_does_not_nest(folder):
    said = phasetop(*RUN, 2, cwd=folder, status=2, ranks=2).stderr
    assert said.count("--ranks starts MPI itself") == 1 and not (folder / "out").exists()


def test_a_missing_or_foreign_launcher_is_named(folder):
    variables = PLAIN | {"PATH": str(folder)}
    assert "needs mpiexec" in phasetop(*RUN, 2, cwd=folder, status=2, env=variables).stderr
    (folder / "mpiexec").write_text('#!/bin/sh\nshift 2\nexec "$@"\n')
    (folder / "mpiexec").chmod(0o755)
    assert "not of the MPI" in phasetop(*RUN, 2, cwd=folder, status=1, env=variables).stderr


@pytest.mark.parametrize("large, load, times", [(100, 1.0, 1), (100, 8.0, 0), (10**6, 1.0, 0)])
def test_a_large_run_on_an_idle_machine_mentions_it_once(large, load, times, monkeypatch):
    monkeypatch.setattr(progress, "LARGE", large)
    monkeypatch.setattr(launching, "_cores", lambda: 8)
    monkeypatch.setattr(os, "getloadavg", lambda: (load,) * 3)
    log = io.StringIO()
    optimize(cantilever(4), levels=2, callback=progress.Progress(log, False, launching.advice))
    assert log.getvalue().count("--ranks") == log.getvalue().count("--ranks 8") == times
