"""The lightest parts within their limits, judged on their exported outlines."""

from dataclasses import replace
from time import perf_counter

import firedrake as fd
import numpy as np
from drawing import shapes
from judged import Judge
from reporting import CHECKOUT, header, main, row
from trusses import slender

from firedrake_phasetop import (
    Box,
    Limit,
    Load,
    Mass,
    Material,
    Problem,
    Support,
    export,
    optimize,
    reanalyze,
)
from firedrake_phasetop.benchmarks import BENCHMARKS
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS
from firedrake_phasetop.reading.cases import read_case
from firedrake_phasetop.reading.domains import box_mesh

PLATE = Material(1, 0.3, "plane-stress")
WALL, TIP = Box((0, 0), (0, 1)), Box((2, 0.45), (2, 0.55))


def lightest(mesh, supports, loads, *limits, **more):
    if isinstance(mesh, tuple):
        mesh = box_mesh(Box((0, 0), mesh), np.sqrt(np.prod(mesh) / 1100), fd.COMM_WORLD)
    more = {"goal": "lightest", "material": PLATE, "limits": limits} | more
    return Judge(Problem(mesh, supports, loads, **more))


def beam(*limits, **more):
    return lightest((2, 1), [Support(WALL)], [Load(TIP, (0, -1))], *limits, **more)


def bracket(*limits):
    def bore(x0, y0, radius):
        return lambda x, y: np.abs(np.hypot(x - x0, y - y0) - 0.995 * radius) < 0.007 * radius

    demo = read_case(CHECKOUT / "demos" / "bracket.toml").problem()
    problem = replace(demo, goal="lightest", volume_fraction=Problem.volume_fraction, limits=limits)
    bolts = "bolts", lambda x, y: bore(20, 20, 6)(x, y) | bore(20, 80, 6)(x, y)
    return Judge(problem, (bolts, ("pin", bore(180, 30, 8))))


def stressed():
    feet = [Support(Box((0, 0), (0.15, 0))), Support(Box((1.85, 0), (2, 0)), "y")]
    tee, hung = BENCHMARKS["tee"].problem(), Box((0.9, 1), (1.1, 1))
    return {
        "bracket": bracket(Limit(stress=120)),
        "portal": lightest(
            (2, 1), feet, [Load(hung, (0, -1))], Limit(20), void=[Box((0.6, 0), (1.4, 0.6))]
        ),
        "hook": lightest(
            (1.5, 1),
            [Support(Box((0, 1), (0.5, 1)))],
            [Load(Box((1.5, 0.2), (1.5, 0.3)), (0.3, -1))],
            Limit(45),
            void=[Box((0.5, 0.55), (1.5, 1))],
        ),
        "tee": lightest(tee.mesh, [Support(Box((-0.5, 0), (0.5, 0)))], tee.loads, Limit(1.5)),
        "post": lightest(
            (1, 1.5),
            [Support(Box((0, 0), (1, 0)))],
            [
                Load(Box((0.4, 1.5), (0.6, 1.5)), (1, 0), case="wind"),
                Load(Box((1, 0.6), (1, 1.05)), (0, -2), case="hook"),
            ],
            Limit(20),
            void=[Box((0.4, 0.5), (0.6, 0.7))],
        ),
    }


def judge(out, name, judges):
    """Return the results, after printing each limit's value over its bound."""
    header(
        "Part", "Volume fraction", "Vertices", "Solves", "Seconds", "Reported", "Judged", "Pieces"
    )
    files, results = {}, {}
    for title, found in judges.items():
        started = perf_counter()
        results[title] = result = optimize(found.problem)
        seconds = perf_counter() - started
        files[title] = out / f"{name}-{len(files)}.dxf"
        export(result, files[title])
        pieces, judged = found.values(files[title])
        reported = [limit["ratio"] for limit in result.limits]
        whole = result.thickness * fd.assemble(1 * fd.dx(result.mesh))
        ratios = (", ".join(f"{r:.3f}" for r in listed) for listed in (reported, judged))
        counts = result.levels[-1].vertices, result.state_solves, round(seconds)
        row(title, f"{result.volume / whole:.3f}", *counts, *ratios, pieces)
    shapes(out / f"{name}.png", files, 3)
    return results, files


def corner(out):
    """the L-bracket, and the stiffest design of its volume"""
    light = Judge(GOAL_BENCHMARKS["l-bracket"].problem())
    results, files = judge(out, "corner", {"lightest": light})
    share = results["lightest"].volume / 0.64
    stiff = replace(light.problem, goal="stiffest", volume_fraction=share, limits=())
    files["stiffest"] = out / "stiffest.dxf"
    export(optimize(stiff), files["stiffest"])
    print(f"\nThe stiffest design's peak: {light.values(files['stiffest'])[1][0]:.2f}")
    shapes(out / "corner.png", files, 2, 4.5)


def stress(out):
    """five more parts under a limit on the stress"""
    judge(out, "stress", stressed())


def stiffness(out):
    """displacements and frequencies; the first bound is that of the stiffest design 40% full"""
    probe = beam(Limit(displacement=1, on=TIP))
    stiffest = replace(probe.problem, goal="stiffest", volume_fraction=0.4, limits=())
    export(optimize(stiffest), out / "stiffest.dxf")
    (sag,) = probe.values(out / "stiffest.dxf")[1]
    motor = {"material": replace(PLATE, density=1), "masses": [Mass(TIP, 1)]}
    budget = {"goal": "stiffest", "volume_fraction": 0.4}
    parts = {
        "sag": beam(Limit(displacement=sag, on=TIP)),
        "bracket": bracket(Limit(displacement=0.15, on="pin"), Limit(stress=200)),
        "frequency": beam(Limit(frequency=0.017), **motor).changed(loads=()),
        "sag and frequency": beam(Limit(displacement=90, on=TIP), Limit(frequency=0.017), **motor),
        "stiffest within a stress": beam(Limit(19), **budget),
        "stiffest within a higher stress": beam(Limit(20), **budget),
    }
    judge(out, "stiffness", parts)


def plates(out):
    """twelve seeded slender plates, against Michell's bound"""
    cases = {f"seed {seed}": slender(seed) for seed in range(200, 212)}
    results, _ = judge(out, "plates", {name: Judge(case.problem) for name, case in cases.items()})
    ratios = [results[name].part.volume / case.michell for name, case in cases.items()]
    print(
        "\nOver Michell's:",
        *(f"{ratio:.2f}" for ratio in ratios),
        f"median {np.median(ratios):.2f}",
    )


def solid(out):
    """in 3D, by the run's own analysis: the lug, and a beam with its stiffest design's sag"""
    beam = read_case(CHECKOUT / "demos" / "cantilever3d.toml").problem()
    sag = Limit(displacement=reanalyze(optimize(beam), cut=True).compliance, on=beam.loads[0].on)
    parts = {
        "lug": read_case(CHECKOUT / "demos" / "light-lug.toml").problem(),
        "beam": replace(
            beam, goal="lightest", volume_fraction=Problem.volume_fraction, limits=[sag]
        ),
    }
    header("Part", "Volume fraction", "Solves", "Reported", "Pieces")
    for name, problem in parts.items():
        export(result := optimize(problem), out / f"{name}.stl")
        share = result.part.volume / fd.assemble(1 * fd.dx(result.mesh))
        ratios = ", ".join(f"{limit['ratio']:.3f}" for limit in result.limits)
        row(name, f"{share:.4f}", result.state_solves, ratios, result.part.pieces)
    shapes(out / "solid.png", {name: out / f"{name}.stl" for name in parts}, 2, 4.5)


if __name__ == "__main__":
    main(__doc__, corner, stress, stiffness, plates, solid)
