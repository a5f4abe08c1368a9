"""Real jobs, stopped and killed."""

import os
import random
import signal
import subprocess
import sys
import threading
import time

import pytest
from problems import cantilever
from processes import (
    CHECKOUT,
    ENVIRONMENT,
    PHASETOP,
    SMALL_CASE,
    command,
    phasetop,
    python,
    summary,
)

from firedrake_phasetop import InputError, Interrupted, optimize, signals, worker
from firedrake_phasetop.jobs import gathering

RUN = ["run", "case.toml", "--out", "out", "--levels", "5"]


@pytest.fixture(scope="module")
def objective(tmp_path_factory):
    """The objective of the run when nothing stops it."""
    folder = tmp_path_factory.mktemp("whole")
    (folder / "case.toml").write_text(SMALL_CASE)
    phasetop(*RUN, cwd=folder)
    return pytest.approx(summary(folder / "out")["objective"], rel=1e-7)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE)
    return tmp_path


def start(arguments, folder, **variables):
    """Start a job, and return once it has printed that it is iterating."""
    options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    job = subprocess.Popen(arguments, cwd=folder, env=ENVIRONMENT | variables, text=True, **options)
    assert any(line.startswith("level") for line in job.stdout)
    return job


@pytest.mark.full
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGUSR1], ids=lambda n: n.name)
def test_a_signal_saves_and_exits_75(number, folder, objective):
    job = start(command(*PHASETOP, *RUN), folder)
    job.send_signal(number)
    assert number.name in job.communicate(timeout=300)[0] and job.returncode == 75
    assert not (folder / "out" / "summary.json").exists()
    phasetop("run", "case.toml", "--out", "out", "--resume", cwd=folder)  # It recalls --levels.
    assert summary(folder / "out")["objective"] == objective


@pytest.mark.full
def test_sigkill_at_random_moments_and_in_mid_write_loses_nothing(folder, objective):
    arguments, generator = [*RUN, "--resume", "--checkpoint-interval", "0"], random.Random(0)
    dying = """
import os, sys
from firedrake_phasetop import cli
calls, flush = iter(range(int(sys.argv.pop(1)))), os.fsync
os.fsync = lambda file: flush(file) if next(calls, None) is not None else os.kill(os.getpid(), 9)
cli.main()
"""
    for flushes in (6, 9):  # After an array file, and just before the folder gets its name.
        python("-c", dying, flushes, *arguments, cwd=folder, status=-9)
        assert (folder / "out" / "checkpoints" / "partial").exists()
    for _ in range(3):
        job = start(command(*PHASETOP, *arguments), folder)
        time.sleep(generator.uniform(0, 0.6))
        job.kill()
        assert "damaged" not in job.communicate()[0]
        if any((folder / "out" / "checkpoints").glob("*-level5")):  # Nothing is left to iterate.
            break
    phasetop(*arguments, cwd=folder)
    assert summary(folder / "out")["objective"] == objective


def test_a_signal_while_meshing_is_acted_on_at_once():
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGUSR1)).start()
    with signals.listening(), pytest.raises(Interrupted, match="SIGUSR1. Meshing was not"):
        worker.call("Meshing", 1e6, time.sleep, 1e6)


def test_a_crash_while_meshing_is_an_error_of_the_input():
    with pytest.raises(InputError, match="Meshing crashed"):
        worker.call("Meshing", 100, os._exit, 11)


def test_a_signal_while_results_are_written_is_not_dropped(tmp_path, monkeypatch):
    monkeypatch.setattr(gathering, "write_page", lambda *_: signal.raise_signal(signal.SIGTERM))
    with pytest.raises(Interrupted, match="SIGTERM. The run is finished"):
        optimize(cantilever(4), levels=1, out=tmp_path)
    assert summary(tmp_path)["figures_of"] == "part"  # Only the last summary says so.


def slurm(folder, program):
    """Return the job script's command, and the variables that give it stand-ins for Slurm."""
    for name, line in {"scontrol": 'echo "$@" >>requeued', "phasetop": program}.items():
        (folder / name).write_text(f"#!/bin/sh\n{line}\n")
        (folder / name).chmod(0o755)
    body = ["bash", CHECKOUT / "scripts" / "phasetop.slurm", "case.toml", "out", "--levels", "5"]
    return body, {"PATH": f"{folder}:{os.environ['PATH']}", "SLURM_JOB_ID": "42"}


def test_the_slurm_script_does_not_requeue_a_job_that_made_no_step(folder):
    early = "from firedrake_phasetop import cli; cli.commands.signals.received.append('SIGUSR1')"
    early += "; raise SystemExit(cli.main())"
    body, variables = slurm(folder, f'exec "{sys.executable}" -c "{early}" "$@"')
    variables = ENVIRONMENT | variables | {"PHASETOP_LAUNCHER": "env"}
    done = subprocess.run(body, cwd=folder, env=variables, capture_output=True, text=True)
    assert done.returncode == 1 and "Stopped by SIGUSR1" in done.stderr
    assert "longer --time" in done.stderr and not (folder / "requeued").exists()


@pytest.mark.full
def test_the_slurm_script_requeues_on_its_signal_and_then_finishes(folder, objective):
    body, variables = slurm(folder, f'exec "{sys.executable}" -m firedrake_phasetop "$@"')
    variables["PHASETOP_LAUNCHER"] = "mpiexec -n 2"
    for status in (75, 0):
        job = start(body, folder, **variables)
        if status:
            job.send_signal(signal.SIGUSR1)
        output = job.communicate(timeout=300)[0]
        assert job.returncode == status, output
        assert (folder / "requeued").read_text() == "requeue 42\n"
    assert summary(folder / "out")["objective"] == objective


def test_a_signal_does_not_kill_the_compiler_of_a_kernel(tmp_path):
    """A scheduler signals every process of a job. Here each stage of the compiler has that done."""
    stage = "import os, sys\nos.killpg(0, int(sys.argv[1]))\nos.execvp(sys.argv[2], sys.argv[2:])"
    (tmp_path / "stage.py").write_text(stage)
    script = """
from firedrake import UnitSquareMesh, assemble, dx
from firedrake_phasetop import signals
with signals.listening():
    print(round(assemble(3 * dx(UnitSquareMesh(1, 1)))), *signals.asked())
"""
    flags = f"-wrapper {sys.executable},{tmp_path / 'stage.py'},{signal.SIGUSR1.value}"
    cold = ENVIRONMENT | {"PYOP2_CFLAGS": flags, "PYOP2_CACHE_DIR": str(tmp_path)}
    assert python("-c", script, env=cold, start_new_session=True).stdout == "3 SIGUSR1\n"
