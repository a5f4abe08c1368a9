"""The re-analysed objective against the vertex count, on adaptive and on uniform meshes."""

from contextlib import suppress

import numpy as np
from reporting import header, row

from firedrake_phasetop import optimize, reanalyze


def heading():
    header("Case", "Re-analysed J", "Adaptive vertices", "Uniform vertices", "Ratio")


def compare(name, problem, budget, most):
    """Print how many vertices uniform meshes need, up to `most`, and return both curves."""
    adaptive = curve(problem, max_vertices=budget)
    goal = adaptive[1, -1]
    even = curve(problem, until=goal, refine="uniform", max_vertices=most)
    # Between two uniform meshes, J is taken as linear in the logarithm of the count.
    needed = round(np.exp(np.interp(-goal, -even[1], np.log(even[0]))))
    beyond = "over " if even[1, -1] > goal else ""
    ratio = f"{beyond}{needed / adaptive[0, -1]:.1f}"
    row(f"`{name}`", f"{goal:.4g}", int(adaptive[0, -1]), f"{beyond}{needed:,}", ratio)
    return adaptive, even


def curve(problem, until=0, **options):
    """Return the vertices and the re-analysed J of each level, as far as a J of `until`."""
    points = []

    def record(result):
        if result.estimate is not None:
            objective = reanalyze(result).compliance + result.perimeter_term
            points.append((result.levels[-1].vertices, objective))
            if objective < until:
                raise StopIteration

    with suppress(StopIteration):
        optimize(problem, callback=record, **options)
    return np.transpose(points)
