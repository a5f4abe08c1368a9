"""Run this checkout in other processes, with or without MPI."""

import json
import os
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).parents[2]
ENVIRONMENT = os.environ | {
    "PYTHONPATH": os.pathsep.join([str(CHECKOUT), os.environ.get("PYTHONPATH", "")]),
    # More ranks than cores, for Open MPI 4 and 5.
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
}
PHASETOP = ["-m", "firedrake_phasetop"]

SMALL_CASE = """
[domain]
box = [[0, 0], [2, 1]]
size = 0.1

[design]
volume_fraction = 0.5

[[support]]
on = "xmin"

[[load]]
on = {box = [[2, 0.4], [2, 0.6]]}
force = [0, -1]
"""


def command(*arguments, ranks=1):
    launcher = ["mpiexec", "-n", str(ranks)] if ranks > 1 else []
    return [*launcher, sys.executable, *map(str, arguments)]


def python(*arguments, ranks=1, status=0, **options):
    """Run Python, and check its exit status. A hang fails the test."""
    options = {"env": ENVIRONMENT, "capture_output": True, "text": True, "timeout": 900} | options
    done = subprocess.run(command(*arguments, ranks=ranks), stdin=subprocess.DEVNULL, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def phasetop(*arguments, **options):
    return python(*PHASETOP, *arguments, **options)


def summary(folder):
    return json.loads((folder / "summary.json").read_text())
