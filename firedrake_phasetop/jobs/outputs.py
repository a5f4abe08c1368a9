"""The files that a finished run leaves in its folder."""

import csv
import json
import platform
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields, replace
from functools import partial
from importlib import metadata
from pathlib import Path

import numpy as np
from mpi4py import MPI

from .. import __version__, signals
from ..analysis import reanalysis
from ..errors import Interrupted
from ..exports.decks import deck as decks
from ..exports.decks.extraction import deck_of_analysis
from ..files import replacing
from ..history import Iteration, Record
from ..loop.convergence import movement
from ..loop.driver import formulation_at
from ..loop.ending import with_analysis, with_figures, with_part, without_figures
from ..loop.result import Result
from ..mesh import meshes
from ..parallel import on_root, together
from ..pictures.findings import figures_of
from ..pictures.levels import LevelView
from ..pictures.web import report
from ..responses.formulation import Formulation
from ..shapes import part as parts
from ..spaces.design import solid_volume
from . import folder, gathering, store, vtu
from .description import Description, settings_to_json
from .failures import Failures

FORMAT = 1

SUMMED_UP = "mass", "safety_factor"
"""The figures of the part's analysis that a summary repeats at its top."""


def write(
    out: Path, result: Result, problem: Description, analyze: bool, grey_too: bool, case: str | None
) -> Result:
    """Write every file. What fails is left out, with a warning, and costs nothing else.

    The summary marks a finished run. It is first written as soon as the part is, so that even
    a crash while drawing or analysing leaves a design that can be exported.
    """
    formulation, comm, failures = (
        formulation_at(result),
        result.mesh.comm,
        Failures(result.mesh.comm),
    )
    on_root(comm, folder.clear_design, out)
    _write_design(out, formulation)
    on_root(comm, write_history, out, result)

    extras: Record = {"goal": _goal(formulation), "problem": problem, "figures_of": "model"}
    with failures.noted("The part"):
        result, warnings = with_part(result, formulation)
        result = result.with_warnings(warnings)
        on_root(comm, _write_part, out / folder.PART, result.part)
    extras |= _of_part(formulation, result.part)
    if build := formulation.problem.manufacture.build:
        extras |= {"build": build} | (
            {"build_costs": result.build_costs} if result.build_costs else {}
        )
    so_far = replace(result, finished=False, warnings=(*result.warnings, folder.UNFINISHED))
    on_root(comm, _write_json, out / folder.SUMMARY, _summary(so_far) | extras)
    result, solution, mode = replace(result, as_built={}), None, None
    with failures.noted("The re-analysis"):
        if analyze and result.part:
            result = with_analysis(result, formulation, partial(_stop_if_asked, out, comm))
        if result.analysis and result.part:
            _stop_if_asked(out, comm)
            result, cut = with_figures(result, formulation)
            assert result.analysis is not None
            solution, mode = result.analysis.solution, cut.buckling_mode
            extras |= {"figures_of": "part", "reanalysis": {"cut": result.as_built}}
            extras |= {key: result.as_built[key] for key in SUMMED_UP if key in result.as_built}
            with failures.noted(folder.ANALYSIS):
                on_root(comm, decks.save, out / folder.ANALYSIS, deck_of_analysis(cut))
            if grey_too:
                _stop_if_asked(out, comm)
                grey = reanalysis.of_grey(formulation)
                extras["reanalysis"]["grey"] = grey.figures()
                result = result.with_warnings(grey.warnings)
    with failures.noted("The verdict"):
        if result.judged is None:
            result, volume = without_figures(result, formulation)
            density = formulation.problem.material.density
            extras |= {"mass": density * volume} if density and result.part else {}
    _draw(out, formulation, result, figures_of(_summary(result) | extras), failures)
    result = result.with_warnings(failures.gathered())
    with failures.noted(folder.REPORT):
        solution = solution or reanalysis.of_model(formulation)
        extras |= solution.worst()
        assert result.problem is not None
        words = gathering.stated(result.problem, designed=True)
        page = report.of_run(out, _summary(result) | extras, words, case)
        gathering.write_page(out / folder.REPORT, formulation, result.part, solution, page, mode)
    result = result.with_warnings(failed := failures.gathered())
    extras |= {"failures": failed} if failed else {}
    on_root(comm, _write_json, out / folder.SUMMARY, _summary(result) | extras)
    return result


def _draw(
    out: Path, formulation: Formulation, result: Result, figures: Record, failures: Failures
) -> None:
    """The first rank draws the design as the last draws the levels."""
    comm, design = result.mesh.comm, None
    with failures.noted("design.png"):
        design = gathering.gather_design(formulation, result, figures)
    if design:
        with failures.noted("design.png", alone=True):
            gathering.draw_design(out / "design.png", design)
    if comm.rank == comm.size - 1:
        with failures.noted("levels.png or history.png", alone=True):
            gathering.draw_course(out, result, _level_views(out, len(result.levels)))


def _stop_if_asked(out: Path, comm: MPI.Comm) -> None:
    """A run that stops before its analysis has ended is not finished."""
    try:
        signals.stop_if_asked(comm, f"The run is saved in {out}; finish it with --resume.")
    except Interrupted:
        on_root(comm, (out / folder.SUMMARY).unlink)
        raise


def _goal(formulation: Formulation) -> str:
    return "custom" if callable(goal := formulation.problem.goal) else goal


def _of_part(formulation: Formulation, part: parts.Part | None) -> Record:
    """Return what is known with no solve."""
    if part is None:
        return {"pieces": 0, "cavities": 0}
    figures: Record = {"pieces": part.pieces, "cavities": part.cavities}
    figures["solid_volume"] = solid_volume(formulation.model.design)
    if part.rules:
        figures["manufacture"] = part.rules
    if density := formulation.problem.material.density:
        figures["mass"] = density * part.volume
    return figures


def _write_part(path: Path, part: parts.Part | None) -> None:
    if part is not None:
        with replacing(path) as temporary:
            parts.save(temporary, part)


def write_history(out: Path, result: Result) -> None:
    with replacing(out / "history.csv") as path, path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(column.name for column in fields(Iteration))
        rows.writerows(map(astuple, result.history))


def _summary(result: Result) -> Record:
    figures = (
        "objective compliance perimeter_term volume volume_target converged optimality"
        " state_solves seconds beta gamma smoothing min_load thickness units"
    )
    return {
        "format": FORMAT,
        **{name: getattr(result, name) for name in figures.split()},
        **({"frequencies": list(result.frequencies)} if result.frequencies else {}),
        **movement(result.levels, result.converged),
        "feasible": result.feasible,
        "objections": result.verdict.objections,
        "checks": result.verdict.records(),
        **({"limits": list(result.limits)} if result.limits else {}),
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


def _write_json(path: Path, values: Record) -> None:
    with replacing(path) as temporary:
        temporary.write_text(json.dumps(values, indent=2) + "\n")


def _write_design(out: Path, formulation: Formulation) -> None:
    mesh = formulation.design.mesh
    comm, points, cells = mesh.comm, meshes.points(mesh), meshes.cells(mesh)
    functions = {"density": formulation.density}
    for state in formulation.states:
        functions |= state.point_data()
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
