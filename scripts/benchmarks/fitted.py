"""The fitted mesh on families of parts, and its figures against CalculiX on Gmsh's mesh.

Usage: fitted.py families OUT [CAD_FOLDER]    It runs each seeded case, and one for each CAD file.
       fitted.py calculix RUN_FOLDER...       Each has its case file beside it, as NAME.toml.
"""

import json
import subprocess
import sys
import warnings
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

from families import cases
from on_gmsh import deck_on_gmsh
from reporting import CHECKOUT, header, row

from firedrake_phasetop import Limit, load, read_case, reanalyze
from firedrake_phasetop.mesh import meshes
from firedrake_phasetop.physics.elasticity import nominal

sys.path.append(str(CHECKOUT / "demos"))


def families(out, folder=None):
    header("Part", "Vertices", "Last change in the stress", "Checks not made")
    out.mkdir(parents=True, exist_ok=True)
    for name, text in cases(folder):
        (case := out / f"{name}.toml").write_text(text)
        options = "--out", out / name, "--max-vertices", "15000", "--resume"
        command = [sys.executable, "-m", "firedrake_phasetop", "run", case, *options]
        if (done := subprocess.run(command, capture_output=True, text=True)).returncode > 1:
            row(name, done.stderr.splitlines()[-1])
            continue
        summary = json.loads((out / name / "summary.json").read_text())
        found = summary.get("reanalysis", {}).get("cut", {"vertices": 0, "changes": {}})
        unmade = [check["name"] for check in summary["checks"] if check["status"] == "not made"]
        change = found["changes"].get("max_stress", float("nan"))
        row(name, found["vertices"], f"{change:+.1%}", ", ".join(unmade))


def calculix(*folders):
    """A run is analysed again under its first case alone, and for its frequency too.

    CalculiX has no floor of statics at a clamp, so our stress is given without it and with it.
    """
    from check_with_calculix import paired, solve

    header("Run", "Displacement", "Stress", "Frequency", "Buckling", "Stress with the floor")
    for folder in folders:
        result = load(folder, problem := read_case(folder.with_suffix(".toml")))
        loads = [each for each in problem.loads if each.case == problem.loads[0].case]
        changed = replace(result.problem, loads=loads, weights={}, limits=[Limit(frequency=1e-3)])
        result = replace(result, problem=changed)
        with warnings.catch_warnings(action="ignore"):
            found, floor = without_floor(result)
            size = min(meshes.breadth(found.mesh), 0.03 * result.part.diagonal)
            deck = deck_on_gmsh(result, found, folder.with_suffix(".inp"), size)
        pairs = paired(found.figures(), solve(deck))
        keys = "max_displacement", "max_stress", "frequency", "buckling"
        ratios = [f"{pairs[k][0] / pairs[k][1]:.3f}" if k in pairs else "" for k in keys]
        row(folder.name, *ratios, f"{max(floor, found.max_stress) / pairs['max_stress'][1]:.3f}")


def without_floor(result):
    """Return a part's analysis by its elastic stress alone, and the clamps' nominal stress."""
    floors, at_supports = {}, nominal.at_supports

    def noted(model, *rest):
        floors[model.design.mesh] = at_supports(model, *rest).max()
        return 0.0

    with patch.object(nominal, "at_supports", noted):
        found = reanalyze(result, cut=True)
    return found, floors[found.mesh]


if __name__ == "__main__":
    study, paths = sys.argv[1], [*map(Path, sys.argv[2:])]
    del sys.argv[1:]  # PETSc would warn of them.
    {"families": families, "calculix": calculix}[study](*paths)
