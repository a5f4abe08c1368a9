"""The files that a finished run leaves in its folder."""

import csv
import json
import platform
from dataclasses import asdict, astuple, fields, replace
from importlib import metadata
from pathlib import Path
from typing import Any

import firedrake as fd
import numpy as np

from .. import __version__, signals
from ..files import replacing
from ..loop.result import Iteration, Result
from ..mesh import meshes
from ..parallel import on_root, together
from ..physics.elasticity import forms
from ..physics.elasticity.model import Model
from ..pictures import gathering
from ..verification.reanalysis import solve_again
from . import folder, vtu
from .description import Description, settings_to_json

FORMAT = 1


def write(out: Path, result: Result, problem: Description, reanalyze: bool) -> Result:
    """Write every file. The summary comes last, so that it marks a finished run."""
    assert result.problem is not None
    model = Model(result.problem, result.mesh)
    on_root(model.comm, folder.clear_design, out)
    _write_design(out, model, result)
    on_root(model.comm, write_history, out, result)
    gathering.draw_run(out, model, result)
    extras: dict[str, Any] = {"problem": problem}
    for key in ("grey", "cut") if reanalyze else ():
        signals.stop_if_asked(model.comm, f"The run is saved in {out}; finish it with --resume.")
        again = solve_again(model, result.density, key == "cut")
        figures = {"compliance": again.compliance, "volume": again.volume}
        extras.setdefault("reanalysis", {})[key] = figures
        result = replace(result, warnings=(*result.warnings, *again.warnings))
    on_root(model.comm, _write_json, out / folder.SUMMARY, _summary(result) | extras)
    return result


def write_history(out: Path, result: Result) -> None:
    with replacing(out / "history.csv") as path, path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(column.name for column in fields(Iteration))
        rows.writerows(map(astuple, result.history))


def _summary(result: Result) -> dict[str, Any]:
    figures = (
        "objective compliance perimeter_term volume volume_target converged optimality"
        " state_solves seconds beta gamma thickness"
    )
    return {
        "format": FORMAT,
        **{name: getattr(result, name) for name in figures.split()},
        "warnings": list(result.warnings),
        "ranks": result.mesh.comm.size,
        "cases": list(result.displacements),
        "levels": [asdict(level) for level in result.levels],
        "settings": settings_to_json(result.settings),
        "versions": {"phasetop": __version__, "python": platform.python_version()}
        | {name: _version(name) for name in ("firedrake", "petsc4py", "pyadjoint-ad", "ngsPETSc")},
    }


def _version(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None


def _write_json(path: Path, values: dict[str, Any]) -> None:
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(values, indent=2) + "\n")


def _write_design(out: Path, model: Model, result: Result) -> None:
    comm, points, cells = model.comm, meshes.points(model.mesh), meshes.cells(model.mesh)
    data = {"density": result.density.dat.data_ro_with_halos}
    for i, u in enumerate(result.displacements.values(), 1):
        suffix = f"_{i}" if i > 1 else ""
        data[f"displacement{suffix}"] = u.dat.data_ro_with_halos
        data[f"stress{suffix}"] = _stress(model, result.density, u)
    name = folder.piece_name(comm.rank, comm.size)
    names = comm.allreduce([name] if len(cells) else [])
    if comm.size > 1:
        on_root(comm, vtu.write_index, out / folder.INDEX, names, data)
    with together(comm):
        if len(cells):
            vtu.write_piece(out / name, points, cells, data)


def _stress(model: Model, rho: fd.Function, u: fd.Function) -> np.ndarray:
    """Return the von Mises stress, averaged round each vertex."""
    plane_strain = model.dimension == 2 and model.problem.material.model != "plane-stress"
    stress = forms.von_mises(rho, u, model.solid, plane_strain)
    weighted = fd.assemble(forms.volume(stress * fd.TestFunction(model.scalars), model.solid))
    nodal = fd.Function(model.scalars)
    nodal.dat.data[:] = weighted.dat.data_ro / model.mass
    return nodal.dat.data_ro_with_halos
