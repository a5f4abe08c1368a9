"""Heat conduction and vibration on their reference cases, with the defaults."""

import numpy as np
from curves import compare, heading
from reporting import header, main, row

from firedrake_phasetop import optimize, reanalyze
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS
from firedrake_phasetop.mesh import meshes

CASES = {name: GOAL_BENCHMARKS[name] for name in ("heat", "clamped-beam")}


def reference(out):
    """with no option"""
    header("Case", "Vertices", "Solves", "Seconds", "Start", "End", "As built", "Grey")
    for name, case in CASES.items():
        figures = []

        def record(result, figures=figures):
            figures.append(figure(result))

        result = optimize(case.problem(), callback=record, out=out / name, overwrite=True)
        assert result.converged
        rho = result.density.dat.data_ro[meshes.cells(result.mesh)]
        grey = np.average(
            ((rho > 0.1) & (rho < 0.9)).mean(1), None, meshes.cell_volumes(result.mesh)
        )
        values = figures[0], figures[-1], figure(reanalyze(result, cut=True))
        counts = result.levels[-1].vertices, result.state_solves, round(result.seconds)
        row(f"`{name}`", *counts, *(f"{value:.4g}" for value in values), f"{grey:.1%}")


def figure(found):
    """Return ω₁, or else ∫fT."""
    return 2 * np.pi * found.frequencies[0] if found.frequencies else found.compliance


def uniform(out):
    """vertices for the same re-analysed objective"""
    heading()
    for name, case in CASES.items():
        compare(name, case.problem(), 12_000, 40_000)


main(__doc__, reference, uniform)
