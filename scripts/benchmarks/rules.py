"""What each manufacturing rule costs, and how well the exported file keeps it."""

from dataclasses import replace

import numpy as np
from drawing import shapes
from measures import broken
from reporting import CHECKOUT, header, main, row

from firedrake_phasetop import Box, Load, Manufacture, export, optimize, reanalyze
from firedrake_phasetop.benchmarks import BENCHMARKS
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.reading.cases import read_case


def compare(out, name, problem, sizes, *others):
    """Run a part with no rule, with some sizes, and with the other rules."""
    header("Rule", "Vertices", "Solves", "Cut compliance", "Breaks it", "Pieces", "Fails")
    bounds, files = np.array(meshes.extent(problem.mesh)), {}
    for given in [{}, *({"min_size": size} for size in sizes), *others]:
        title = ", ".join(f"{key} = {value}" for key, value in given.items()) or "none"
        rules, suffix = Manufacture(**given), "dxf" if bounds.shape[1] == 2 else "stl"
        result = optimize(replace(problem, manufacture=rules))
        files[title] = path = out / f"{name}-{len(files)}.{suffix}"
        export(result, path)
        compliance = reanalyze(result, cut=True).compliance
        if not given:
            free = compliance
        cost = f"{compliance / free - 1:+.1%}" if given else f"{compliance:.4g}"
        shares = ", ".join(f"{share:.2%}" for share in broken(path, rules, bounds).values())
        pieces = result.part.pieces
        failed = ", ".join(check.name for check in result.part.checks if check.status != "passed")
        row(title, result.levels[-1].vertices, result.state_solves, cost, shares, pieces, failed)
    shapes(out / f"rules-{name}.png", files, 4)


def demo(name):
    return read_case(CHECKOUT / "demos" / f"{name}.toml").problem()


def cantilever(out):
    """2 x 1 and 40% full, loaded at its lower corner"""
    loads = [Load(Box((1, -0.5), (1, -0.4)), force=(0, -1))]
    problem = BENCHMARKS["cantilever"].problem()
    problem = replace(problem, loads=loads, volume_fraction=0.4, beta=None, gamma=None)
    others = {"symmetry": "y"}, {"draw": "y"}, {"draw": "y", "parting": -0.5}
    both = {"symmetry": "y", "min_size": 0.1}
    compare(out, "cantilever", problem, (0.05, 0.1, 0.15), *others, both)


def bracket(out):
    """the demo, whose holes rule out a mirror and a draw"""
    compare(out, "bracket", demo("bracket"), (3, 4.5, 6))


def beam(out):
    """the 3D cantilever"""
    mirrors = {"symmetry": "y"}, {"symmetry": "z"}
    others = *mirrors, {"extrude": "y"}, {"draw": "y"}, {"draw": "z", "parting": 0}
    compare(out, "beam", demo("cantilever3d"), (0.1, 0.14, 0.18), *others)


def lug(out):
    """the demo from STEP, with two load cases"""
    others = {"symmetry": "yz"}, {"extrude": "y"}, {"draw": "y"}, {"draw": "y", "min_size": 5}
    compare(out, "lug", demo("lug"), (3.5, 4, 5), *others)


main(__doc__, cantilever, bracket, beam, lug)
