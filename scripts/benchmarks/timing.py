"""Whole processes, with their time and their memory."""

import csv
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

from reporting import CHECKOUT

ENVIRONMENT = dict(os.environ) | {"OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
ENVIRONMENT.pop("PYTHONDONTWRITEBYTECODE", None)  # Bytecode is one of the caches.

PYMOTO = os.environ.get("PYMOTO_PYTHON", sys.executable)

# A command, followed by its peak memory in kB.
MEASURED = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
os.write(2, f"peak {usage.ru_maxrss}\\n".encode())
sys.exit(status != 0)
"""


@dataclass(frozen=True)
class Run:
    out: Path
    seconds: float
    peaks: list
    summary: dict
    history: list

    @property
    def megabytes(self):
        return round(sum(self.peaks) / 1024)

    @property
    def vertices(self):
        return self.summary["levels"][-1]["vertices"]


def timed(*command, check=True, **variables):
    started, options = perf_counter(), {"capture_output": True, "text": True}
    done = subprocess.run([*map(str, command)], env=ENVIRONMENT | variables, **options)
    if check and done.returncode:
        sys.exit(done.stdout + done.stderr)
    return perf_counter() - started, done


def run(case, out, vertices=None, ranks=1, analysed=False, flags=(), **variables):
    """Run the command. No peer analyses its part, so by default ours does not."""
    launcher = ["mpiexec", "--oversubscribe", "-n", ranks] if ranks > 1 else []
    command = [*launcher, sys.executable, "-S", "-c", MEASURED, sys.executable, "-P", "-m"]
    options = ["--out", out, "--overwrite", *(["--max-vertices", vertices] if vertices else [])]
    options += [*flags, *["--no-reanalyze"] * (not analysed)]
    variables = {"PYTHONPATH": str(CHECKOUT)} | variables
    command += ["firedrake_phasetop", "run", case, *options]
    seconds, done = timed(*command, check=False, **variables)
    if done.returncode and not (out / "summary.json").exists():  # A failed part is timed too.
        sys.exit(done.stdout + done.stderr)
    peaks = [int(line.split()[1]) for line in done.stderr.splitlines() if line.startswith("peak ")]
    with (out / "history.csv").open() as file:
        history = [{key: float(x) for key, x in line.items()} for line in csv.DictReader(file)]
    return Run(out, seconds, peaks, json.loads((out / "summary.json").read_text()), history)


def typical(*arguments, **options):
    """Return the middle one of three runs."""
    return sorted((run(*arguments, **options) for _ in range(3)), key=lambda r: r.seconds)[1]
