"""Responses that a user writes: their cost, and the demos at full size."""

import runpy
import sys
from contextlib import chdir
from dataclasses import replace

import numpy as np
from drawing import shapes
from judged import inverter
from reporting import CHECKOUT, header, main, row

from firedrake_phasetop import export, optimize


def demo(name, out, *arguments):
    sys.argv[1:] = arguments
    with chdir(out):
        return runpy.run_path(str(CHECKOUT / "demos" / f"{name}.py"))


def cost(out):
    """the median seconds of an iteration, on the first mesh and the last"""
    names = demo("own_compliance", out, "1500")
    header("Goal", "J", "Solves", "First mesh", "Last mesh")
    for title, goal in [("built in", "stiffest"), ("written", names["work"])]:
        result = optimize(replace(names["problem"], goal=goal), max_vertices=10_000)
        steps = [
            np.median(np.diff([step.seconds for step in result.history if step.level == level]))
            for level in (1, len(result.levels))
        ]
        row(title, f"{result.objective:.4f}", result.state_solves, *(f"{s:.3f}" for s in steps))


def mechanisms(out):
    """the inverter, judged on its outline, and the gripper"""
    files = {"inverter": out / "results" / "inverter" / "part.dxf", "gripper": out / "gripper.stl"}
    demo("inverter", out)
    shape, output = inverter(files["inverter"])
    print(f"On a fitted mesh it moves by {output:.3f}; thinned, a {shape.buffer(-0.4).geom_type}.")
    export(demo("gripper", out)["result"], files["gripper"])
    shapes(out / "written.png", files, 2, 4.5)


main(__doc__, cost, mechanisms)
