"""Random layouts as they would be built: exported, read back, and against the published model."""

import warnings
from dataclasses import replace
from time import perf_counter

import trimesh
from layouts import random_layout, random_solid
from reporting import CHECKOUT, gallery, header, main, row

from firedrake_phasetop import export, optimize, reanalyze
from firedrake_phasetop.reading.cases import read_case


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


def reanalysis(out):
    """the time of both P2 analyses, with warm caches"""
    problem = read_case(CHECKOUT / "demos" / "cantilever3d.toml").problem()
    small = optimize(problem, max_vertices=5500)
    reanalyze(small), reanalyze(small, cut=True)
    result, started = optimize(problem), perf_counter()
    reanalyze(result), reanalyze(result, cut=True)
    seconds = perf_counter() - started
    header("Vertices", "Optimizing, s", "Re-analysis, s", "Ratio")
    ratio = f"{seconds / result.seconds:.2f}"
    row(result.levels[-1].vertices, round(result.seconds), round(seconds), ratio)


main(__doc__, flat, solid, reanalysis)
