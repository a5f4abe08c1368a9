"""Buckling factors and the limit on them, judged on the exported outlines; and what both cost."""

from dataclasses import replace
from time import perf_counter

import firedrake as fd
import numpy as np
import shapely
from drawing import shapes
from exported import outline
from judged import Judge
from limits import bracket, lightest
from reporting import header, main, row
from scipy.optimize import brentq

from firedrake_phasetop import (
    Box,
    Limit,
    Load,
    Material,
    Problem,
    Support,
    export,
    optimize,
    reanalyze,
)
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.domains import box_mesh


def plate(size, thickness, support, load, force, stress, young=210e3, braced=False):
    material = Material(young, 0.3, "plane-stress", thickness, braced=braced)
    parts = [Support(Box(*support))], [Load(Box(*load), force)], Limit(stress)
    return lightest(size, *parts, material=material)


def column():
    return plate((200, 1000), 10, [(0, 0), (200, 0)], [(85, 1000), (115, 1000)], (0, -4e4), 235)


def crane():
    return plate((900, 500), 10, [(0, 0), (0, 500)], [(900, 470), (900, 500)], (0, -2e4), 235)


def arm():
    return plate((400, 200), 6, [(0, 0), (0, 200)], [(400, 90), (400, 110)], (0, -2500), 150, 70e3)


def shelf():
    mesh = box_mesh(Box((0, 0, 0), (150, 50, 60)), None, fd.COMM_WORLD)
    loads = [Load(Box((150, 19, 0), (150, 31, 12)), (0, 0, -2500))]
    parts = {"goal": "lightest", "material": Material(70e3, 0.33), "limits": [Limit(120)]}
    return Problem(mesh, [Support("xmin")], loads, **parts)


def braced(problem):
    return replace(problem, material=replace(problem.material, braced=True))


def limited(problem, factor):
    return replace(problem, limits=[*problem.limits, Limit(buckling=factor)])


def timed(problem):
    """Return a run's result, its analysis and its seconds, once its kernels are compiled."""
    optimize(problem, levels=2)
    started = perf_counter()
    result = optimize(problem)
    seconds = perf_counter() - started
    return result, reanalyze(result, cut=True), seconds


def factors(out):
    """five plates' factors, over those of the judge"""
    stiff = {"goal": "stiffest", "limits": ()}
    parts = {
        "lightest column": column(),
        "lightest crane": crane(),
        "lightest arm": arm(),
        "stiffest crane, 7% full": crane().changed(**stiff, volume_fraction=0.07),
        "bracket demo": bracket(Limit(120)).changed(**stiff, volume_fraction=0.35),
    }
    header("Part", "Sideways", "Over judged", "In its plane", "Over judged")
    for name, judge in parts.items():
        export(result := optimize(judge.problem), out / "part.dxf")
        judged, cells = judge.factors(outline(out / "part.dxf")), []
        for kind, problem in ("sideways", judge.problem), ("in-plane", braced(judge.problem)):
            found = reanalyze(replace(result, problem=problem, analysis=None), cut=True).buckling
            cells += f"{found:.3g}", f"{found / judged[kind]:.3f}"
        row(name, *cells)


def thickened(judge, shape, factor):
    """Return the volume of an outline that has grown evenly, in its domain, to have a factor."""
    mesh = judge.problem.mesh
    domain, fine = shapely.box(*np.ravel(meshes.extent(mesh))), 2e-4 * meshes.diagonal(mesh)

    def grown(by):
        """Netgen fails on the slits and the short edges that a plain offset leaves."""
        return (shape.buffer(by + 5 * fine, 4).buffer(-5 * fine, 4) & domain).simplify(fine / 4)

    def excess(by):
        return np.log(min(judge.factors(grown(by), 0.01).values()) / factor)

    by = brentq(excess, fine, 0.1 * meshes.diagonal(mesh), rtol=0.01)
    return grown(by).area * judge.problem.material.thickness


def plates(out):
    """the lightest plates within a stress, free and within a factor"""
    parts = {
        "column": (braced(column().problem), 2),
        "crane": (braced(crane().problem), 3),
        "arm": (arm().problem, 2),
    }
    header("Part", "Free", "Limit", "Reported", "Judged", "Pieces", "Volume", "Thickened", "Time")
    files = {}
    for name, (problem, factor) in parts.items():
        judge = Judge(problem)
        (free, weak, quick), (kept, found, slow) = timed(problem), timed(limited(problem, factor))
        for title, result in (f"free {name}", free), (f"{name}, factor {factor}", kept):
            files[title] = out / f"buckling-{len(files)}.dxf"
            export(result, files[title])
        before, after = map(outline, [*files.values()][-2:])
        both = found.buckling, min(judge.factors(after).values())
        volumes = found.volume / weak.volume, thickened(judge, before, factor) / weak.volume
        cells = [f"{value:.3g}" for value in (weak.buckling, factor, *both)]
        cells += int(shapely.get_num_geometries(after)), *(f"{ratio:.2f}" for ratio in volumes)
        row(name, *cells, f"{slow / quick:.1f}")
    shapes(out / "buckling.png", dict([*files.items()][::2] + [*files.items()][1::2]), 3)


def solid(out):
    """the same for a shelf's arm in 3D, by the run's own analysis"""
    (free, weak, quick), (kept, found, slow) = timed(shelf()), timed(limited(shelf(), 6))
    header("Free", "Limit", "Reported", "Pieces", "Volume", "Time")
    ratios = f"{found.volume / weak.volume:.2f}", f"{slow / quick:.1f}"
    row(f"{weak.buckling:.3g}", 6, f"{found.buckling:.3g}", kept.part.pieces, *ratios)
    files = {"free": out / "free.stl", "factor 6": out / "kept.stl"}
    for result, path in zip((free, kept), files.values()):
        export(result, path)
    shapes(out / "buckling-solid.png", files, 2, 4.5)


if __name__ == "__main__":
    main(__doc__, factors, plates, solid)
