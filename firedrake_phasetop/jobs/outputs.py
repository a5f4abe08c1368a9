"""The files that a finished run leaves in its folder."""

import csv
import json
import platform
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields, replace
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np

from .. import __version__, signals
from ..errors import Interrupted
from ..files import replacing
from ..history import Iteration
from ..loop.driver import response_at
from ..loop.result import Result
from ..mesh import meshes
from ..parallel import on_root, together
from ..pictures import gathering
from ..pictures.levels import LevelView
from ..responses.response import Response
from ..shapes import part as parts
from ..shapes.gathering import Built, build
from ..verification.peaks import peaks
from ..verification.reanalysis import Reanalysis, solve_again
from . import folder, store, vtu
from .description import Description, settings_to_json
from .failures import Failures

FORMAT = 1

UNFINISHED = (
    "The design is finished, but its run has not ended: it is still drawing or re-analysing, or"
    " has died of that. --resume does it again."
)


def write(out: Path, result: Result, problem: Description, reanalyze: bool) -> Result:
    """Write every file. What fails is left out, with a warning, and costs nothing else.

    The summary marks a finished run. It is first written as soon as the part is, so that even
    a crash while drawing or re-analysing leaves a design that can be exported.
    """
    response, comm, failures = response_at(result), result.mesh.comm, Failures(result.mesh.comm)
    on_root(comm, folder.clear_design, out)
    _write_design(out, response)
    on_root(comm, write_history, out, result)

    def course() -> None:
        with failures.noted("levels.png or history.png", alone=True):
            gathering.draw_course(out, result, _level_views(out, len(result.levels)))

    extras: dict[str, Any] = {"goal": _goal(response), "pieces": 0, "cavities": 0}
    extras["problem"], built, gauges = problem, None, {}
    with failures.noted("The part"):
        built = build(response.model, response.shaping, result.units, meanwhile=course)
        result = result.with_warnings(built.warnings)
        on_root(comm, _write_part, out / folder.PART, built.part)
        gauges = response.state.gauges()
        extras |= _of_part(response, built, gauges)
    unfinished = {"warnings": [*result.warnings, UNFINISHED]}
    on_root(comm, _write_json, out / folder.SUMMARY, _summary(result) | extras | unfinished)
    if built is not None:
        with failures.noted("design.png"):
            gathering.draw_design(out / "design.png", response, result, built)
        with failures.noted("The re-analysis"):
            if reanalyze:
                grey, cut = (_solved_again(out, response, level) for level in (None, built.level))
                result = replace(result, warnings=(*result.warnings, *grey.warnings, *cut.warnings))
                extras["reanalysis"] = {"grey": grey.figures(), "cut": cut.figures()}
                gauges = cut.gauges
        result = result.with_warnings(failures.gathered())
        with failures.noted(folder.REPORT):
            summary = _summary(result) | extras
            gathering.write_report(out / folder.REPORT, response.model, built, gauges, summary)
    result = result.with_warnings(failed := failures.gathered())
    extras |= {"failures": failed} if failed else {}
    on_root(comm, _write_json, out / folder.SUMMARY, _summary(result) | extras)
    return result


def _solved_again(out: Path, response: Response, level: np.ndarray | None) -> Reanalysis:
    """If it is asked to stop first, the run is not finished."""
    comm = response.design.comm
    try:
        signals.stop_if_asked(comm, f"The run is saved in {out}; finish it with --resume.")
    except Interrupted:
        on_root(comm, (out / folder.SUMMARY).unlink)
        raise
    return solve_again(response, level)


def _goal(response: Response) -> str:
    return "custom" if callable(goal := response.model.problem.goal) else goal


def _of_part(response: Response, built: Built, gauges: dict[str, np.ndarray]) -> dict[str, Any]:
    """Return what is known with no further solve. Linear elements say too little of the stress."""
    problem, part = response.model.problem, built.part
    smooth = {name: values for name, values in gauges.items() if name != "stress"}
    figures = peaks(response.model, smooth, built.level)
    if part and part.rules:
        figures["manufacture"] = part.rules
    if problem.material.density and part:
        figures["mass"] = problem.material.density * part.volume
    return figures | {
        "pieces": part.pieces if part else 0,
        "cavities": part.cavities if part else 0,
    }


def _write_part(path: Path, part: parts.Part | None) -> None:
    if part is not None:
        with replacing(path) as temporary:
            parts.save(temporary, part)


def write_history(out: Path, result: Result) -> None:
    with replacing(out / "history.csv") as path, path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(column.name for column in fields(Iteration))
        rows.writerows(map(astuple, result.history))


def _summary(result: Result) -> dict[str, Any]:
    figures = (
        "objective compliance perimeter_term volume volume_target converged optimality"
        " state_solves seconds beta gamma smoothing min_load thickness units"
    )
    return {
        "format": FORMAT,
        **{name: getattr(result, name) for name in figures.split()},
        **({"frequencies": list(result.frequencies)} if result.frequencies else {}),
        **({"feasible": result.feasible, "limits": list(result.limits)} if result.limits else {}),
        "warnings": list(result.warnings),
        "ranks": result.mesh.comm.size,
        "cases": list(result.displacements or result.temperatures),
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


def _write_design(out: Path, response: Response) -> None:
    mesh = response.design.mesh
    comm, points, cells = mesh.comm, meshes.points(mesh), meshes.cells(mesh)
    functions = {"density": response.density} | response.state.point_data()
    data = {name: function.dat.data_ro_with_halos for name, function in functions.items()}
    name = folder.piece_name(comm.rank, comm.size)
    names = comm.allreduce([name] if len(cells) else [])
    if comm.size > 1:
        on_root(comm, vtu.write_index, out / folder.INDEX, names, data)
    with together(comm):
        if len(cells):
            vtu.write_piece(out / name, points, cells, data)


def _level_views(out: Path, count: int) -> Iterator[LevelView]:
    for level in store.finished_levels(out, count):
        eta1, eta2 = (np.sqrt(level.fields[name]) for name in ("eta1_squared", "eta2_squared"))
        title = "level {level}: {vertices:,} vertices".format(**level.run["history"][-1])
        yield LevelView(level.mesh, level.fields["density"], eta1, eta2, title)
