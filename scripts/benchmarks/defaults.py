"""The default method, with one set of constants, against the published one and on other cases."""

from dataclasses import replace

import numpy as np
from curves import compare, heading
from layouts import connections
from matplotlib.figure import Figure
from reporting import REFERENCE, gallery, header, main, row

from firedrake_phasetop import Box, Load, Material, Support, optimize, reanalyze
from firedrake_phasetop.benchmarks import BENCHMARKS


def budget(name):
    return 2 * REFERENCE[name][1] // 3


def untuned(fineness=1, **changes):
    """The cantilever with the default β and γ."""
    return replace(BENCHMARKS["cantilever"].problem(fineness), beta=None, gamma=None, **changes)


def reference(out):
    """two thirds of the reference's vertices"""
    designs = {}
    header(
        "Case",
        "Vertices",
        "J",
        "Over reference",
        "Solves",
        "P2 compliance",
        "As built",
        "Loose pieces",
    )
    for name, case in BENCHMARKS.items():
        result = optimize(case.problem(), max_vertices=budget(name))
        assert result.converged
        grey, cut = (
            reanalyze(result, cut).compliance / result.compliance - 1 for cut in (False, True)
        )
        row(
            f"`{name}`",
            result.levels[-1].vertices,
            f"{result.objective:.4f}",
            f"{result.objective / REFERENCE[name][0] - 1:+.1%}",
            result.state_solves,
            f"{grey:+.1%}",
            f"{cut:+.1%}",
            connections(result)[1],
        )
        designs[f"{name}: J = {result.objective:.4f}"] = result
    gallery(out / "projected.png", designs, 3)


def uniform(out):
    """vertices for the same re-analysed objective"""
    figure = Figure(figsize=(12, 6), layout="constrained")
    heading()
    for axes, (name, case) in zip(figure.subplots(2, 3).flat, BENCHMARKS.items()):
        adaptive, even = compare(name, case.problem(), budget(name), 250_000)
        goal = adaptive[1, -1]
        axes.semilogx(*adaptive, "o-", label="adaptive")
        axes.semilogx(*even, "s-", label="uniform")
        axes.set(title=name, xlabel="vertices", ylabel="J with P2 displacements")
        axes.set_ylim(0.98 * goal, 1.25 * goal)
        axes.tick_params(axis="x", which="minor", labelbottom=False)
        axes.set_xlim(1e3, 2e5)
        axes.grid(alpha=0.3, which="both")
    figure.axes[0].legend()
    figure.savefig(out / "uniform.png", dpi=90)


def units(out):
    """the same design in other units"""
    plain = optimize(untuned(), max_vertices=8000)
    header("Scaled", "Largest change of density", "Change of scaled compliance")
    for name, length, young, force in [
        ("lengths by 1e3", 1e3, 1, 1),
        ("E by 2e11", 1, 2e11, 1),
        ("load by 1e-6", 1, 1, 1e-6),
    ]:
        problem = untuned(
            supports=[Support(Box((-length, -length), (-length, length)))],
            loads=[Load(Box(*length * np.array([(1, -0.05), (1, 0.05)])), force=(0, -0.1 * force))],
            material=Material(young),
        )
        problem.mesh.coordinates.dat.data[:] *= length
        result = optimize(problem, max_vertices=8000)
        density = np.abs(result.density.dat.data_ro - plain.density.dat.data_ro).max()
        compliance = abs(result.compliance * young / force**2 / plain.compliance - 1)
        row(name, f"{density:.0e}", f"{compliance:.0e}")


def robustness(out):
    """volume fractions"""
    problems = {f"{f / 10}": untuned(volume_fraction=f / 10) for f in range(1, 10)}
    results = {key: optimize(problem, max_vertices=10_000) for key, problem in problems.items()}
    header("Converged", "Loads joined to supports", "With loose pieces", "Solves")
    joined, loose = np.transpose([connections(result) for result in results.values()])
    solves = [result.state_solves for result in results.values()]
    converged = sum(result.converged for result in results.values())
    counts = converged, int(joined.sum()), int(np.count_nonzero(loose))
    row(*counts, f"{min(solves)} to {max(solves)}")
    gallery(out / "fractions.png", results, 3)


def meshes(out):
    """first meshes of three sizes, with no option at all"""
    designs = {}
    header("First vertices", "Last vertices", "J")
    for fineness in (0.5, 1, 2):
        result = optimize(untuned(fineness))
        row(result.levels[0].vertices, result.levels[-1].vertices, f"{result.objective:.4f}")
        designs[f"from {result.levels[0].vertices:,} vertices: J = {result.objective:.4f}"] = result
    objectives = [result.objective for result in designs.values()]
    print(f"\nSpread: {max(objectives) / min(objectives) - 1:.2%}")
    gallery(out / "meshes.png", designs, 3)


def detail(out):
    """the knob for simpler or finer structure"""
    designs = {f"detail = {d}": optimize(untuned(2, detail=d)) for d in (0.4, 1, 4)}
    header("", "Compliance", "Perimeter term")
    for name, result in designs.items():
        row(name, f"{result.compliance:.4f}", f"{result.perimeter_term:.4f}")
    gallery(out / "detail.png", designs, 3)


main(__doc__, reference, uniform, units, robustness, meshes, detail)
