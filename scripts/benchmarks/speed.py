"""Speed and memory, as ratios between whole processes that run one after another.

Leave the machine otherwise idle. The `peer` study needs `pip install pymoto==2.0.1`.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import numpy as np
from reporting import CHECKOUT, header, main, row

CANTILEVER_3D = CHECKOUT / "demos" / "cantilever3d.toml"
ENVIRONMENT = dict(os.environ)

# The command, followed by each rank's peak memory in kB.
MEASURED = """
import resource, sys
from firedrake_phasetop.cli import main
status = main()
sys.stderr.write(f"peak {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}\\n")
sys.exit(status)
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    summary: dict
    history: list


def timed(*command, check=True, **variables):
    started, options = perf_counter(), {"capture_output": True, "text": True}
    done = subprocess.run([*map(str, command)], env=ENVIRONMENT | variables, **options)
    if check and done.returncode:
        sys.exit(done.stdout + done.stderr)
    return perf_counter() - started, done


def run(case, out, vertices, ranks=1, **variables):
    launcher = ["mpiexec", "-n", ranks] if ranks > 1 else []
    options = ["--out", out, "--overwrite", "--max-vertices", vertices]
    seconds, done = timed(
        *launcher, sys.executable, "-c", MEASURED, "run", case, *options, **variables
    )
    peaks = [int(line.split()[1]) for line in done.stderr.splitlines() if line.startswith("peak")]
    with (out / "history.csv").open() as file:
        history = [{key: float(x) for key, x in line.items()} for line in csv.DictReader(file)]
    return Run(seconds, sum(peaks) / 1024, json.loads((out / "summary.json").read_text()), history)


def startup(out):
    """answers that need no Firedrake, through scripts/phasetop"""
    (out / "misspelt.toml").write_text("[design]\nvolume_fracton = 0.5\n")
    floor = min(timed(sys.executable, "-c", "import firedrake")[0] for _ in range(3))
    header("Command", "Seconds", "Share of `import firedrake`")
    for name, arguments in [
        ("`--help`", ["--help"]),
        ("a misspelt key", ["run", out / "misspelt.toml", "--out", out / "unused"]),
    ]:
        command = CHECKOUT / "scripts" / "phasetop", *arguments
        seconds = np.median([timed(*command, check=False)[0] for _ in range(5)])
        row(name, f"{seconds:.2f}", f"{seconds / floor:.0%}")


def peer(out):
    """`cantilever` against pyMOTO"""
    with tempfile.TemporaryDirectory() as cache:
        caches = {"PYOP2_CACHE_DIR": cache, "FIREDRAKE_TSFC_KERNEL_CACHE_DIR": cache}
        cold, *warm = (run("cantilever", out / "peer", 3000, **caches) for _ in range(4))
    seconds, done = timed(sys.executable, Path(__file__).with_name("pymoto_cantilever.py"))
    theirs = json.loads(done.stdout.splitlines()[-1])
    header("Process", "Compliance", "Seconds", "Share of pyMOTO's")
    row(f"pyMOTO with {theirs['solver']}", f"{theirs['compliance']:.4f}", f"{seconds:.1f}", "")
    for name, ours in [
        ("warm, median of 3", sorted(warm, key=lambda r: r.seconds)[1]),
        ("cold", cold),
    ]:
        figures = f"{ours.summary['compliance']:.4f}", f"{ours.seconds:.1f}"
        row(f"phasetop, {name}", *figures, f"{ours.seconds / seconds:.3f}")


def scaling(out):
    """`cantilever` to 20,000 and to 200,000 vertices"""
    run("cantilever", out / "scaling", 2000)  # Warms the caches.
    header("Vertices", "Process, s", "State", "Adapting", "An iteration, s", "Memory, MB")
    rows = []
    for vertices in (20_000, 200_000):
        found = run("cantilever", out / "scaling", vertices)
        levels = found.summary["levels"]
        shares = [
            sum(a[key] for a in levels) / found.seconds
            for key in ("state_seconds", "adapt_seconds")
        ]
        iteration = np.median(
            np.diff([a["seconds"] for a in found.history if a["level"] == len(levels)])
        )
        rows.append((iteration, found.megabytes))
        figures = f"{found.seconds:.0f}", *(f"{share:.0%}" for share in shares), f"{iteration:.2f}"
        row(levels[-1]["vertices"], *figures, round(found.megabytes))
    row("ratio", "", "", "", *(f"{ratio:.1f}" for ratio in np.divide(rows[1], rows[0])))


def large(out):
    """the 3D cantilever with a million unknowns, on two ranks and on one"""
    run(CANTILEVER_3D, out / "large", 6000, ranks=2)  # Warms the caches.
    runs = {ranks: run(CANTILEVER_3D, out / "large", 334_000, ranks) for ranks in (1, 2)}
    header("Ranks", "Unknowns", "J", "Process, s", "Memory, MB", "Largest imbalance")
    for ranks, found in runs.items():
        levels = found.summary["levels"]
        figures = (
            f"{found.summary['objective']:.3f}",
            f"{found.seconds:.0f}",
            round(found.megabytes),
        )
        row(
            ranks,
            3 * levels[-1]["vertices"],
            *figures,
            f"{max(a['imbalance'] for a in levels) - 1:.1%}",
        )
    print(f"\nTwo ranks are {runs[1].seconds / runs[2].seconds:.2f} times as fast as one.\n")
    header("Unknowns", "State solves", "CG iterations a solve", "Seconds a solve")
    for level in runs[2].summary["levels"]:
        each = (
            level[key] / level["state_solves"] for key in ("linear_iterations", "state_seconds")
        )
        row(3 * level["vertices"], level["state_solves"], *(f"{x:.1f}" for x in each))


def multigrid(out):
    """CG from zero to an error of 1e-12 in energy, on each level's design of the 3D cantilever"""
    from firedrake_phasetop import optimize
    from firedrake_phasetop.physics.base import Analysis
    from firedrake_phasetop.reading.cases import read_case
    from firedrake_phasetop.responses.goals import response_of
    from firedrake_phasetop.solvers.options import SolverChoice

    def measure(result):
        if result.estimate is not None:
            analysis = Analysis(SolverChoice({"pc_type": "mg"}))
            response = response_of(result.problem, result.mesh, analysis)
            response.restore(result.density, {})
            error, state = abs(result.compliance / response.value() - 1), response.state
            state.destroy()
            if result.mesh.comm.rank == 0:
                row(3 * result.levels[-1].vertices, state.iterations, f"{error:.0e}")

    problem = read_case(CANTILEVER_3D).problem()
    if problem.mesh.comm.rank == 0:
        header("Unknowns", "CG iterations", "Error of the run's compliance")
    optimize(problem, max_vertices=334_000, callback=measure)


main(__doc__, startup, peer, scaling, large, multigrid)
