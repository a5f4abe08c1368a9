"""The paper's study: the published method, adaptive against uniform, on the six benchmarks.

Each run's folder gets its level-by-level figure and its convergence history.
"""

from itertools import pairwise

from layouts import connections
from reporting import REFERENCE, gallery, header, main, row

from firedrake_phasetop import optimize
from firedrake_phasetop.benchmarks import BENCHMARKS


def paper(out):
    """adaptive against uniform refinement"""
    designs, checks = {}, []
    header("Case", "Adaptive vertices, by level", "J", "s", "Uniform vertices", "J", "s")
    for name, case in BENCHMARKS.items():
        options = {"initial": case.initial, "overwrite": True}
        adaptive = optimize(case.problem(), case.flow, out=out / f"{name}-adaptive", **options)
        options |= {"refine": "uniform", "levels": 4}
        uniform = optimize(
            case.problem(), case.uniform_flow, out=out / f"{name}-uniform", **options
        )
        counts = [level.vertices for level in adaptive.levels]
        row(
            f"`{name}`",
            " ".join(map(str, counts)),
            f"{adaptive.objective:.4f}",
            f"{adaptive.seconds:.0f}",
            str(uniform.levels[-1].vertices),
            f"{uniform.objective:.4f}",
            f"{uniform.seconds:.0f}",
        )
        first, last = adaptive.levels[0], adaptive.levels[-1]
        joined, loose = connections(adaptive)
        checks.append(
            [
                f"`{name}`",
                f"{adaptive.objective / REFERENCE[name][0] - 1:+.1%}",
                f"{adaptive.history[-1].volume_error:+.1%}",
                f"{last.eta1 / first.eta1:.2f}",
                f"{last.eta2 / first.eta2:.2f}",
                f"{max(b / a for a, b in pairwise(counts)):.2f}",
                f"{'yes' if joined else 'NO'}, {loose}",
            ]
        )
        designs[f"{name}: J = {adaptive.objective:.4f}"] = adaptive
    print()
    header(
        "Case",
        "J over reference",
        "Volume",
        "η₁ last/first",
        "η₂ last/first",
        "Largest growth",
        "Joined, loose pieces",
    )
    for cells in checks:
        row(*cells)
    gallery(out / "flow.png", designs, 3)


main(__doc__, paper)
