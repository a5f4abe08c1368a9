"""The overhang rule: what it costs, whether the exported file keeps it, and pyMOTO's filter.

`solid` needs prusa-slicer, and `peer` a Python with pyMOTO, named by $PYMOTO_PYTHON.
"""

from dataclasses import replace
from pathlib import Path
from time import process_time

import firedrake as fd
import limits
import numpy as np
from drawing import shapes
from judged import Judge
from layouts import random_layout, random_solid
from printability import measured, support_share
from reporting import CHECKOUT, header, main, row
from timing import PYMOTO, timed, typical

import firedrake_phasetop as pt
from firedrake_phasetop import Box, Load, Manufacture, Support
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.domains import box_mesh
from firedrake_phasetop.simplices.nearness import NearestFacets

COLUMNS = "Part", "Build", "Stiffness", "Overhang", "Given", "In the air", "Pieces", "Time"


def demo(name):
    return pt.read_case(CHECKOUT / "demos" / f"{name}.toml")


def box(*sides):
    cell = (np.prod(sides) / {2: 800, 3: 2500}[len(sides)]) ** (1 / len(sides))
    return box_mesh(Box(np.zeros(len(sides)), sides), cell, fd.COMM_WORLD)


def clocked(problem):
    """Return an analysed result, and the processor's time from the first step on."""
    times = []
    result = pt.optimize(problem, reanalyze=True, callback=lambda _: times.append(process_time()))
    return result, process_time() - times[0]


def compare(out, name, problem, build="best", angle=45, sliced=False):
    """Print a row for a printed part beside the free one, and return its file."""
    printed = replace(problem, manufacture=Manufacture(build=build, overhang=angle))
    (free, plain), (result, seconds) = clocked(problem), clocked(printed)
    build, bounds = result.problem.manufacture.build, np.array(meshes.extent(problem.mesh))
    pt.export(result, path := out / f"{name}{build}.{'dxf' if bounds.shape[1] == 2 else 'stl'}")
    size = np.ptp(bounds, axis=0).max()
    walls = NearestFacets(meshes.boundary(result.mesh).corners, size / 100)
    share, drips = measured(path, build, angle, bounds, lambda x: walls.gaps(x) < size / 500)
    row(
        name,
        f"{build}, {angle}°",
        f"{free.as_built['compliance'] / result.as_built['compliance'] - 1:+.1%}",
        f"{share:.2%}",
        f"{result.part.rules['given_overhang']:.1%}",
        drips,
        f"{result.part.pieces}" + f" ({free.part.pieces} free)" * (free.part.pieces > 1),
        f"{seconds / plain:.2f}",
        *([f"{support_share(path, build, angle):.2%}"] if sliced else []),
    )
    return path


def flat(out):
    """four plates in their best direction, and standing up"""
    tip = Load(Box((2, 0.45), (2, 0.55)), (0, -1))
    rollers = [Support("xmin", fix="x"), Support(Box((2.9, 0), (3, 0)), fix="y")]
    piers = [Support(Box((0, 0), (0.15, 0))), Support(Box((1.85, 0), (2, 0)))]
    deck = Box((0, 0.95), (2, 1))
    problems = {
        "cantilever": pt.Problem(box(2, 1), Support("xmin"), tip, 0.4),
        "mbb": pt.Problem(box(3, 1), rollers, Load(Box((0, 1), (0.1, 1)), (0, -1)), 0.5),
        "bridge": pt.Problem(box(2, 1), piers, Load("ymax", (0, -1)), 0.35, solid=deck),
        "bracket": demo("bracket"),
    }
    header(*COLUMNS)
    files = [compare(out, *each, build) for build in ("best", "+y") for each in problems.items()]
    shapes(out / "printing-flat.png", {file.stem: file for file in files}, 4)


def solid(out):
    """two boxes, which are sliced too, and two parts from CAD"""
    feet = [Support(Box((x, y, 0), (x + 15, y + 15, 0))) for x in (0, 85) for y in (0, 85)]
    top = Load(Box((35, 35, 60), (65, 65, 60)), (0.3, 0, -1))
    boxes = {"beam": demo("cantilever3d"), "stool": pt.Problem(box(100, 100, 60), feet, top, 0.12)}
    header(*COLUMNS, "Supports")
    files = [compare(out, *each, sliced=True) for each in boxes.items()]
    files += [compare(out, name, demo(name)) for name in ("lug", "pivot")]
    shapes(out / "printing-solid.png", {file.stem: file for file in files}, 4)


def seeded(out):
    """random layouts, each at a random angle"""
    header(*COLUMNS)
    files, plates = [], [(random_layout, seed) for seed in range(100, 110)]
    for make, seed in [*plates, (random_solid, 100), (random_solid, 101)]:
        angle = int(np.random.default_rng(seed).integers(30, 61))
        files.append(compare(out, f"{make.__name__[7:]}-{seed}", make(seed), angle=angle))
    shapes(out / "printing-seeded.png", {file.stem: file for file in files}, 4)


def stressed(out):
    """the lightest parts under a limit on the stress, judged by an independent analysis"""
    judges = {"l-bracket": Judge(GOAL_BENCHMARKS["l-bracket"].problem())} | limits.stressed()
    printed = {name: a.changed(manufacture=Manufacture(build="best")) for name, a in judges.items()}
    for name, result in limits.judge(out, "printing-stressed", printed)[0].items():
        holes = "none" if result.memory.from_solid else "some"
        print(f"{name}: along {result.problem.manufacture.build}, with {holes} of its own holes")


def peer(out):
    """the cantilevers against pyMOTO's overhang filter, by one analysis, as whole processes"""
    import cantilevers

    script, density = Path(__file__).with_name("pymoto_cantilever.py"), out / "pymoto.npy"
    flat_case = """
        domain.box = [[-1, -0.5], [1, 0.5]]
        design.volume_fraction = 0.5
        support = [{on = "xmin"}]
        load = [{on = {box = [[1, -0.05], [1, 0.05]]}, force = [0, -0.1]}]
    """
    solid_case = (CHECKOUT / "demos" / "cantilever3d.toml").read_text()
    header("Build", "pyMOTO's cells", "Compliance", "Seconds", "Ours", "Seconds")
    trials = (2, "+x", 4000), (2, "+y", None), (3, "-x", 20_000), (3, "+z", 30_000)
    for d, build, vertices in trials:
        text, cells = {2: (flat_case, 100), 3: (solid_case, 20)}[d]
        seconds, _ = timed(PYMOTO, script, cells, d, density, build)
        (case := out / "peer.toml").write_text(f'{text}\n[manufacture]\nbuild = "{build}"\n')
        ours = typical(case, out / "peer", vertices)
        pt.export(ours.out, path := out / {2: "peer.dxf", 3: "peer.stl"}[d])
        row(
            build,
            " × ".join(map(str, np.load(density).shape)),
            f"{cantilevers.of_density(np.load(density)):.4g}",
            f"{seconds:.0f}",
            f"{cantilevers.of_export(path):.4g}",
            f"{ours.seconds:.0f}",
        )


if __name__ == "__main__":
    main(__doc__, flat, solid, seeded, stressed, peer)
