"""Speed and memory, as ratios between whole processes that run one after another.

Leave the machine otherwise idle. $PYMOTO_PYTHON names a Python with pyMOTO, for the peers.
$EARLIER names a checkout for `earlier`, and $CASES its cases, each with "=" and our vertex budget
if that is not the default.
"""

import os
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from reporting import CHECKOUT, header, main, row
from timing import PYMOTO, run, timed, typical

CANTILEVER_3D = CHECKOUT / "demos" / "cantilever3d.toml"

BUDGETS = {
    2: (2000, 2200, 2500, 3000, 4000, 6000, 9000),
    3: (8000, 9000, 11_000, 15_000, 20_000, 30_000, 45_000, 70_000),
}
"""The vertex budgets that are tried, in turn, until our part is as stiff as pyMOTO's."""

REPEATED = 40
"""The seconds for which `earlier` repeats a short run, to take the quickest."""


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
    """the cantilevers against pyMOTO, to a cut design that is at least as stiff"""
    import cantilevers

    script, density = Path(__file__).with_name("pymoto_cantilever.py"), out / "pymoto.npy"
    header(
        "pyMOTO's cells",
        "Compliance",
        "Seconds",
        "Our vertices",
        "Compliance",
        "Seconds",
        "Speed-up",
    )
    for d, case, sizes in [(2, "cantilever", (100, 200)), (3, CANTILEVER_3D, (20, 40))]:
        budgets, ours, shape = (
            iter(BUDGETS[d]),
            np.inf,
            out / ("peer.dxf" if d == 2 else "peer.stl"),
        )
        for n in sizes:
            seconds = timed(PYMOTO, script, n, d, density)[0]
            theirs = cantilevers.of_density(np.load(density))
            while ours > theirs and (budget := next(budgets, None)):
                found = typical(case, out / "peer", budget)
                timed(CHECKOUT / "scripts" / "phasetop", "export", found.out, "--to", shape)
                ours = cantilevers.of_export(shape)
            cells = " × ".join(map(str, (2 * n, n, n)[:d]))
            figures = found.vertices, f"{ours:.4g}", f"{found.seconds:.1f}"
            row(
                cells, f"{theirs:.4g}", f"{seconds:.1f}", *figures, f"{seconds / found.seconds:.1f}"
            )


def stress(out):
    """the L-bracket against pyMOTO's of the same volume; ours with its analysis"""
    import brackets
    from exported import outline

    ours, density = typical("l-bracket", out / "stress", analysed=True), out / "bracket.npy"
    timed(CHECKOUT / "scripts" / "phasetop", "export", ours.out, "--to", out / "stress.dxf")
    shape, script = outline(out / "stress.dxf"), Path(__file__).with_name("pymoto_bracket.py")
    seconds = timed(PYMOTO, script, shape.area / 0.64, density)[0]
    header(
        "", "Volume", "Judged peak over the limit", "Volume if thickened to the limit", "Seconds"
    )
    theirs = brackets.outline_of(np.load(density))
    for name, each, time in ("pyMOTO", theirs, seconds), ("ours", shape, ours.seconds):
        volume, peak = brackets.of_outline(each)
        row(name, f"{volume:.3f}", f"{peak:.2f}", f"{volume * peak:.3f}", f"{time:.0f}")


def earlier(out):
    """default runs to an analysed part, against an earlier checkout's with `--reanalyze`"""
    if not (checkout := os.environ.get("EARLIER")):
        return print("Set $EARLIER to that checkout.")
    usual = "cantilever", CANTILEVER_3D, CHECKOUT / "demos" / "lug.toml", "l-bracket"
    old = {"flags": ["--reanalyze"], "PYTHONPATH": str(Path(checkout).resolve())}
    header("Case", *["Volume", "Compliance", "Seconds"] * 2, "Speed-up")
    for entry in shlex.split(os.environ.get("CASES", "")) or map(str, usual):
        case, _, vertices = entry.partition("=")
        cells, times = [], []
        for folder, budget, options in ("then", None, old), ("now", vertices, {}):
            folder = out / f"{folder}-{Path(case).stem}"
            runs = []  # The first may compile kernels.
            while len(runs) < 2 or sum(each.seconds for each in runs) < REPEATED:
                runs.append(run(case, folder, budget, analysed=True, **options))
            times.append(min(each.seconds for each in runs))
            part = runs[0].summary["reanalysis"]["cut"]
            cells += [f"{part['volume']:.4g}", f"{part['compliance']:.4g}", f"{times[-1]:.1f}"]
        row(f"`{Path(entry).name}`", *cells, f"{times[0] / times[1]:.2f}")


def shortcuts(out):
    """what each short cut through Firedrake's private API saves"""
    cases = {
        "topology": (CANTILEVER_3D, None),
        "matrix": (CANTILEVER_3D, 120_000),
        "assembler": ("l-bracket", None),
    }
    header("Short cut", "Case", "Seconds with all", "Without it", "Saves")
    for name, (case, vertices) in cases.items():
        times = []
        for taken in cases, cases.keys() - {name}:
            options = {"analysed": not vertices, "PHASETOP_SHORTCUTS": ",".join(taken)}
            times.append(typical(case, out / "shortcuts", vertices, **options).seconds)
        saved = f"{1 - times[0] / times[1]:.0%}"
        row(f"`{name}`", f"`{Path(case).name}`", *(f"{time:.0f}" for time in times), saved)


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
    """the 3D cantilever with a million unknowns, on one rank and on two"""
    header("Ranks", "Unknowns", "J", "Process, s", "Memory, MB")
    runs = []
    for ranks in (1, 2):
        run(CANTILEVER_3D, out / "large", 20_000, ranks)  # Warms the caches.
        runs.append(found := run(CANTILEVER_3D, out / "large", 334_000, ranks))
        figures = f"{found.summary['objective']:.3f}", f"{found.seconds:.0f}", found.megabytes
        row(ranks, 3 * found.vertices, *figures)
    one, two = runs
    print(f"\nTwo ranks are {one.seconds / two.seconds:.2f} times as fast as one,", end=" ")
    print(f"with {two.megabytes / one.megabytes:.2f} times the memory.")
    with ThreadPoolExecutor() as pool:  # Cores share caches and memory, and may be one core's two.
        pair = pool.map(lambda i: run(CANTILEVER_3D, out / f"large-{i}", 334_000).seconds, (1, 2))
    print(f"Two separate runs at once do {2 * one.seconds / max(pair):.2f} times the work of one.")


def largest(out):
    """the 3D cantilever with four million unknowns, on two ranks"""
    run(CANTILEVER_3D, out / "largest", 20_000, 2)
    found = run(CANTILEVER_3D, out / "largest", 1_334_000, 2)
    header("Unknowns", "State solves", "CG iterations a solve", "State, s", "Adapting, s", "All, s")
    for level in found.summary["levels"]:
        seconds = (f"{level[key]:.1f}" for key in ("state_seconds", "adapt_seconds", "seconds"))
        each = level["linear_iterations"] / level["state_solves"]
        row(3 * level["vertices"], level["state_solves"], f"{each:.1f}", *seconds)
    rest = found.seconds - found.summary["seconds"]
    print(f"\nThe process takes {found.seconds:.0f} s, of which {rest:.0f} are outside the loop.")
    print("The ranks' peaks are", " and ".join(f"{kb // 1024:,}" for kb in found.peaks), "MB.")


def crowd(out):
    """the 3D cantilever on far more ranks than cores: what grows with their number"""
    header("Ranks", "Vertices", "J", "Solves", "CG iterations", "Imbalance", "Largest rank, MB")
    for ranks in (1, 2, 8, 32):
        found = run(CANTILEVER_3D, out / "crowd", 20_000, ranks)
        levels, summary = found.summary["levels"], found.summary
        counts = summary["state_solves"], sum(level["linear_iterations"] for level in levels)
        imbalance = f"{max(level['imbalance'] for level in levels) - 1:.1%}"
        figures = f"{summary['objective']:.3f}", *counts, imbalance, max(found.peaks) // 1024
        row(ranks, found.vertices, *figures)


def multigrid(out):
    """CG from zero to an error of 1e-12 in energy, on each level's design of the 3D cantilever"""
    from firedrake_phasetop import optimize
    from firedrake_phasetop.physics.base import Analysis
    from firedrake_phasetop.reading.cases import read_case
    from firedrake_phasetop.responses.goals import formulate
    from firedrake_phasetop.solvers.options import SolverChoice

    def measure(result):
        if result.estimate is not None:
            analysis = Analysis(SolverChoice({"pc_type": "mg"}))
            formulation = formulate(result.problem, result.mesh, analysis)
            formulation.restore(result.density, {})
            error, state = abs(result.compliance / formulation.value() - 1), formulation.state
            state.destroy()
            if result.mesh.comm.rank == 0:
                row(3 * result.levels[-1].vertices, state.iterations, f"{error:.0e}")

    problem = read_case(CANTILEVER_3D).problem()
    if problem.mesh.comm.rank == 0:
        header("Unknowns", "CG iterations", "Error of the run's compliance")
    optimize(problem, max_vertices=334_000, callback=measure)


main(__doc__, startup, peer, stress, earlier, shortcuts, scaling, large, largest, crowd, multigrid)
