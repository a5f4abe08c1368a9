"""Random layouts as they would be built: exported, read back, and against the published model."""

import warnings
from dataclasses import replace

import trimesh
from judged import Judge
from layouts import random_layout, random_solid
from reporting import CHECKOUT, gallery, header, main, row
from timing import run

from firedrake_phasetop import Material, export, optimize, reanalyze


def compare(problems, vertices, out):
    header("Seed", "Pieces", "Watertight", "Volume", "Warnings", "Cut compliance", "Over published")
    results = {}
    for seed, problem in enumerate(problems):
        with warnings.catch_warnings(action="ignore"):
            new, old = (
                optimize(replace(problem, min_load=least), max_vertices=vertices)
                for least in (None, 0)
            )
            export(new, out / "part.stl")
            ours = reanalyze(new, cut=True).compliance
            theirs = 0 if old.warnings else reanalyze(old, cut=True).compliance
        solid = trimesh.load(out / "part.stl")
        pieces = sum(int(shell.volume > 0) for shell in solid.split())
        change = f"{ours / theirs - 1:+.1%}" if theirs else "that is not whole"
        volume = f"{solid.volume / new.volume - 1:+.2%}"
        row(seed, pieces, str(solid.is_volume), volume, len(new.warnings), f"{ours:.4g}", change)
        results[f"seed {seed}"] = new
    return results


def flat(out):
    """twenty 2D layouts, to 10,000 vertices"""
    gallery(out / "layouts.png", compare(map(random_layout, range(20)), 10_000, out), 5, 2.6)


def solid(out):
    """ten 3D layouts, to 12,000 vertices"""
    compare(map(random_solid, range(10)), 12_000, out)


def judged(out):
    """the analysis of ten 2D layouts, over that of a mesh fitted to each export"""
    header("Seed", "Vertices", "Displacement", "Stress")
    for seed in range(20, 30):
        problem = replace(random_layout(seed), material=Material(model="plane-stress"))
        result = optimize(problem, max_vertices=6000 if seed % 2 else 15_000)
        export(result, out / "part.dxf")
        ours, (moved, stress) = reanalyze(result, cut=True), Judge(problem).peaks(out / "part.dxf")
        ratios = ours.max_displacement / moved, ours.max_stress / stress
        row(seed, result.levels[-1].vertices, *(f"{ratio:.3f}" for ratio in ratios))


def cost(out):
    """a whole run with its analysis over one without, with warm caches"""
    header("Case", "Vertices", "Analysed on", "Time", "Memory")
    cases = [("cantilever", None), ("cantilever3d.toml", 6000), ("cantilever3d.toml", None)]
    for name, vertices in [*cases, ("heat-sink.toml", None), ("pivot.toml", None)]:
        case = CHECKOUT / "demos" / name if name.endswith(".toml") else name
        run(case, out / "cost", vertices or 8000, analysed=True)
        bare, whole = (run(case, out / "cost", vertices, analysed=a) for a in (False, True))
        ratios = whole.seconds / bare.seconds, whole.megabytes / bare.megabytes
        finest = whole.summary["reanalysis"]["cut"]["vertices"]
        row(name, whole.vertices, finest, *(f"{ratio:.2f}" for ratio in ratios))


main(__doc__, flat, solid, judged, cost)
