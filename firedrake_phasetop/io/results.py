"""The files that a finished run leaves in its folder."""

import csv
import json
import platform
from dataclasses import asdict, astuple, fields
from importlib import metadata
from pathlib import Path
from typing import Any

import firedrake as fd
import numpy as np

from .. import __version__
from ..model import forms, meshes
from ..model.discrete import Model
from ..parallel import on_root, together
from ..reanalysis import solve_again
from ..result import Iteration, Result
from . import views, vtu
from .description import Description, settings_to_json
from .files import replacing

FORMAT = 1

_MESH_FILES = ["design.vtu", "design.pvtu", "design_[0-9]*.vtu"]
_FILES = ["summary.json", "history.csv", "design.png", "levels.png", "history.png", *_MESH_FILES]


def files(out: Path, patterns: list[str] = _FILES) -> list[Path]:
    """Return the result files that a folder holds."""
    return [path for pattern in patterns for path in out.glob(pattern)]


def write(out: Path, result: Result, problem: Description, reanalyze: bool) -> None:
    """Write every file. The summary comes last, so that it marks a finished run."""
    assert result.problem is not None
    model = Model(result.problem, result.mesh)
    summary = _summary(result) | {"problem": problem}
    _write_design(out, model, result)
    on_root(model.comm, write_history, out, result)
    views.draw_run(out, model, result)
    if reanalyze:
        again = {key: solve_again(model, result.density, key == "cut") for key in ("grey", "cut")}
        summary["reanalysis"] = {
            key: {"compliance": value.compliance, "volume": value.volume}
            for key, value in again.items()
        }
    on_root(model.comm, _write_json, out / "summary.json", summary)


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
    name = "design.vtu" if comm.size == 1 else f"design_{comm.rank}.vtu"
    names = comm.allreduce([name] if len(cells) else [])
    with together(comm):
        if len(cells):
            vtu.write_piece(out / name, points, cells, data)
    with together(comm):
        if comm.rank == 0:
            if comm.size > 1:
                vtu.write_index(out / "design.pvtu", names, data)
                names.append("design.pvtu")
            for path in files(out, _MESH_FILES):  # From before a resume on other ranks.
                if path.name not in names:
                    path.unlink()


def _stress(model: Model, rho: fd.Function, u: fd.Function) -> np.ndarray:
    """Return the von Mises stress, averaged round each vertex."""
    plane_strain = model.dimension == 2 and model.problem.material.model != "plane-stress"
    stress = forms.von_mises(rho, u, model.solid, plane_strain)
    weighted = fd.assemble(forms.volume(stress * fd.TestFunction(model.scalars), model.solid))
    nodal = fd.Function(model.scalars)
    nodal.dat.data[:] = weighted.dat.data_ro / model.mass
    return nodal.dat.data_ro_with_halos
