"""Fits, shocks and heat: the demos beside plain runs and CalculiX, and meshes under heat."""

import re
import warnings
from functools import partial

import firedrake as fd
from reporting import CHECKOUT, header, main, row
from round_trips import export
from timing import run

import firedrake_phasetop as pt

PLAIN = {
    "clip": {r'displacement = .*\ncase = "fitting"\n': ""},
    "camera-bracket": {
        r"\[\[acceleration\]\]\n.*\n.*\n": "",
        r"\[\[mass\]\]\n(.*)\n.*": r'[[load]]\n\1\nforce = [0, 0, "-320 kgf"]',
        r"max_(displacement = .*)": r'\1\non = "bore"',
    },
    "pipe-mount": {r"\[\[temperature_change\]\]\n.*\n.*\n": "", r'\[\[load.*\n.*\n.*\n.*"hot"': ""},
}
"""How to make of each demo one with a single force, and none of what it shows."""


def demo(name, out):
    from check_with_calculix import compared

    case = CHECKOUT / "demos" / f"{name}.toml"
    text = case.read_text().replace('geometry = "', f'geometry = "{case.parent}/')
    for pattern, replacement in PLAIN[name].items():
        text = re.sub(pattern, replacement, text)
    (plain := out / f"plain-{name}.toml").write_text(text)
    ours, theirs = run(case, out / name, analysed=True), run(plain, out / "plain", analysed=True)
    summary, found = ours.summary, compared(ours.out, export(ours.out, ".inp")[0])
    keys = [f"max_{limit['kind'].removeprefix('max_')}" for limit in summary["limits"]]
    header("Demo", "Pieces", "Grams", "Reported", "CalculiX", "Seconds", "Plain", "For each case")
    row(
        name,
        summary["pieces"],
        f"{1e6 * summary['mass']:.3g}",
        ", ".join(f"{limit['ratio']:.3f}" for limit in summary["limits"]),
        ", ".join(f"{found[key][1] / a['bound']:.3f}" for key, a in zip(keys, summary["limits"])),
        f"{ours.seconds:.0f}",
        f"{theirs.seconds:.0f}",
        f"{ours.seconds / theirs.seconds / len(summary['cases']):.2f}",
    )


def study(name):
    made = partial(demo, name)
    made.__name__, made.__doc__ = name, "each limit's value over its bound, and the time"
    return made


def meshes(out):
    """a heated plate between walls: the model's errors against P2 elements, and the part"""
    problem = pt.Problem(
        fd.RectangleMesh(25, 10, 200, 80, diagonal="crossed"),
        pt.Support([1, 2]),
        pt.Load(pt.Box((96, 0), (104, 0)), (0, -1e4)),
        0.3,
        material=pt.Material(name="aluminium-6061-t6", model="plane-stress", thickness=10),
        temperature_changes=pt.TemperatureChange(80),
        units="mm",
    )
    header("Mesh", "Vertices", "Error in the compliance", "Compliance as built")
    warnings.simplefilter("ignore")
    for levels in 3, 5:
        uniform = pt.optimize(problem, refine="uniform", levels=levels)
        adapted = pt.optimize(problem, max_vertices=uniform.levels[-1].vertices)
        for name, result in ("Uniform", uniform), ("Adaptive", adapted):
            error = result.compliance / pt.reanalyze(result).compliance - 1
            row(
                name,
                result.levels[-1].vertices,
                f"{error:+.2%}",
                f"{result.as_built['compliance']:.0f}",
            )


if __name__ == "__main__":
    main(__doc__, *map(study, PLAIN), meshes)
