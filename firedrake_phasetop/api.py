"""The functions that scripts call. Under MPI, every rank must call them."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from mpi4py import MPI
from pyadjoint import no_annotations

from .analysis import reanalysis
from .analysis.reanalysis import Reanalysis
from .errors import InputError, warn
from .exports.decks.extraction import deck_of_analysis
from .jobs import checkpoints, exports, gathering, job
from .jobs.failures import Failures
from .jobs.progress import Progress
from .loop import driver
from .loop.cautions import cautions
from .loop.defaults import without_stale
from .loop.ending import with_analysis, with_figures, with_part, without_figures
from .loop.result import Result
from .loop.start import Initial, first_formulation, start
from .mesh import meshes
from .parallel import on_root
from .pictures.web import report
from .problem.problem import Problem
from .problem.settings import Method, Settings
from .problem.values import plain, shown
from .reading import cases
from .reading.tables import under
from .responses import estimators
from .responses.estimators import Estimate
from .responses.formulation import Formulation
from .shapes import formats
from .shapes.carving import carve
from .shapes.design import subdomain_of
from .shapes.part import Part
from .spaces.fields import random_field
from .verification.gradients import check_design
from .verification.verdicts import Verification

Stated = Problem | str | PathLike
"""A Problem, the path of a case file, or a benchmark's name."""


def optimize(
    problem: Stated,
    method: Method | str | None = None,
    *,
    initial: Initial | Result = None,
    refine: str | None = None,
    marker: str | None = None,
    theta: float | tuple[float, float] | None = None,
    levels: int | None = None,
    max_vertices: int | None = None,
    tolerance: float | None = None,
    verify: bool = False,
    solver_parameters: Mapping[str, Any] | None = None,
    options_prefix: str | None = None,
    callback: Callable[[Result], None] | None = None,
    out: str | PathLike | None = None,
    resume: bool = False,
    overwrite: bool = False,
    wall_time: float | None = None,
    checkpoint_interval: float = 600.0,
    reanalyze: bool | None = None,
    progress: bool = False,
) -> Result:
    """Find the best design for the problem's goal, refining the mesh as it goes.

    Parameters
    ----------
    problem
        A Problem, a case file's path or a benchmark's name. The options below override a file's.
    method
        "projected" (the default), "flow", or a `Projected` or `Flow` with its parameters.
    initial
        The starting design: a number, a UFL expression of the coordinates, a function that
        builds one, a Function on any mesh of the domain, or an earlier Result.
    refine
        "adaptive" (the default), or "uniform" to bisect every cell.
    marker
        "balanced", or the published "residual", which is the default with "flow".
    theta
        The residual marker's Dörfler share, by default 0.95, or the pair θ₁, θ₂.
    levels, max_vertices, tolerance
        Stop after this many meshes, when this vertex budget is used, or at this η₁² + η₂².
        With none of them, the balanced marker stops between 10,000 and about 50,000 vertices,
        when doubling them changes J by under 1%; other runs have six meshes.
    verify
        Check the gradient on every level.
    solver_parameters, options_prefix
        PETSc options for the state solve, as in Firedrake.
    callback
        Called on every rank with the Result so far, after each iteration and each level.
    out
        A folder for the results and the checkpoints. Without it, nothing is written.
    resume, overwrite
        Go on from the last checkpoint in `out`, if there is one; or replace an earlier run.
        A resumed run takes its limits and `verify` from this call.
    wall_time
        Seconds within which to save and raise `Interrupted`, as SIGTERM and SIGUSR1 also do.
    checkpoint_interval
        Seconds between checkpoints within a level.
    reanalyze
        Whether the run ends by analysing its part. By default it does if it has `out`, or if its
        verdict needs that, as with a real material. Limits are always judged on the part.
    progress
        Print a row for each mesh.
    """
    options = {
        "method": method,
        "refine": refine,
        "marker": marker,
        "theta": theta,
        "levels": levels,
        "max_vertices": max_vertices,
        "tolerance": tolerance,
        "verify": verify,
        "solver_parameters": solver_parameters,
        "options_prefix": options_prefix,
    }
    case = _case(problem)
    settings = case.settings({key: value for key, value in options.items() if value is not None})
    settings = replace(settings, method=method) if isinstance(method, Method) else settings
    made = without_stale(case.problem())
    first = initial.density if isinstance(initial, Result) else plain(initial)
    first, comm = case.initial if first is None else first, meshes.straight(made.mesh).comm
    reports = [callback] if callback else []
    if progress and comm.rank == 0:
        reports.insert(0, Progress(sys.stdout, comm.size == 1 and sys.stdout.isatty()))

    def tell(result: Result) -> None:
        for each in reports:
            each(result)

    if out is not None:
        plan = job.Job(Path(out), resume, overwrite, wall_time, checkpoint_interval)
        plan = replace(plan, analyze=reanalyze is not False, reanalyze=bool(reanalyze))
        plan = plan if isinstance(problem, Problem) else replace(plan, case=fspath(problem))
        return job.run(plan, comm, lambda: made, settings, first, tell)
    if resume or wall_time is not None:
        raise InputError("resume and wall_time need out, the folder for the checkpoints.")
    result = driver.advance(start(made, settings, first), tell)
    return _ended(
        result,
        bool(made.material.strength or made.needs_analysis) if reanalyze is None else reanalyze,
    )


def _case(problem: Stated, designed: bool = True) -> cases.Case:
    if isinstance(problem, Problem):
        return cases.Case(lambda: problem)
    if not isinstance(problem, str | PathLike):
        raise InputError(
            f"problem must be a Problem, a case file's path or a benchmark's name, not"
            f" {shown(problem)}."
        )
    with under(f"{problem}: "):
        case = cases.find_case(fspath(problem), designed)
        made = case.problem()
    return replace(case, problem=lambda: made)


@no_annotations
def _ended(result: Result, analysing: bool) -> Result:
    failures = Failures(result.mesh.comm)
    with failures.noted("The part"):
        result, warnings = with_part(result, formulation := driver.formulation_at(result))
        result = result.with_warnings(warnings)
        result = with_analysis(result, formulation) if analysing else result
        result = (
            with_figures(result, formulation)
            if result.analysis
            else without_figures(result, formulation)
        )[0]
    return result.with_warnings(failures.gathered())


@no_annotations
def analyze(problem: Stated, page: str | PathLike | None = None) -> Reanalysis:
    """Analyse a problem's domain as a solid, but for its kept void. It needs no volume fraction.

    `page` names an HTML file for the report.
    """
    if page is not None and Path(page).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{page}: the name must end in .html.")
    problem = _case(problem, designed=False).problem()
    formulation = first_formulation(without_stale(problem))
    warn(noted := [*cautions(problem)])
    settled = reanalysis.of_domain(formulation.problem, formulation.design.mesh)
    found = reanalysis.described(settled, formulation)
    warn(found.warnings)
    found = replace(found, warnings=(*noted, *found.warnings))
    if page is not None:
        words = gathering.stated(problem, designed=False)
        text = report.of_domain(found.figures(), found.warnings, words, problem.length_unit)
        mode = found.buckling_mode
        gathering.write_page(Path(page), formulation, None, settled.solution, text, mode)
    return found


def read_case(path: str | PathLike) -> Problem:
    """Return the problem of a case file, with its mesh. How to run it, as in [run], is left out."""
    with under(f"{path}: "):
        return cases.read_case(Path(path), designed=False).problem()


@no_annotations
def verify(
    problem: Stated,
    seed: int = 0,
    plot: str | PathLike | None = None,
    gradients: Mapping[Callable, Callable] | None = None,
) -> Verification:
    """Check the hand-derived gradient against pyadjoint's, and by Taylor tests.

    Each term is checked at a random and at an optimized density, on the first mesh and on an
    adapted one. `plot` names a file for the log-log plot of the remainders.

    `gradients` maps functions of yours in the problem to your own derivatives, which are then the
    ones checked. Each takes the same arguments, and gives a form of rank 1.
    """
    problem = _case(problem).problem()
    checks, written = [], [problem.goal, *(limit.response for limit in problem.limits)]
    if not isinstance(gradients or {}, Mapping) or any(f not in written for f in gradients or ()):
        raise InputError("gradients must map the goal's function, or a limit's, to its derivative.")

    def check(result: Result) -> None:
        if result.estimate is None or result.memory.rounds > 0 or result.memory.from_solid:
            return
        formulation = driver.formulation_at(result)
        mesh = "first" if len(result.levels) == 1 else "adapted"
        random = 0.1 + 0.8 * random_field(formulation.design, seed)
        designs = {"random": (random, 0.3), "optimized": (formulation.chain.phase.dat.data_ro, 1)}
        for name, (phase, steepness) in designs.items():
            title = f"{name}, {mesh} mesh"
            checks.extend(check_design(formulation, phase, title, seed, steepness, gradients))

    driver.advance(start(without_stale(problem), Settings(levels=2), trusting=True), check)
    outcome = Verification(tuple(checks))
    if plot is not None:
        gathering.draw_taylor(Path(plot), outcome, problem.mesh.comm)
    return outcome


@no_annotations
def estimate(result: Result) -> Estimate:
    """Return the error estimators η₁ and η₂ of a design, cell by cell."""
    if result.estimate is not None:
        return result.estimate
    return estimators.estimate(driver.formulation_at(result))


@no_annotations
def reanalyze(result: Result, cut: bool = False) -> Reanalysis:
    """Solve a design again with P2 elements: as it is, or `cut` as it is exported.

    The part is analysed on a mesh that is fitted to it, but its fields are given on the design's.
    """
    if cut:
        found = reanalysis.on_mesh(_part_analysis(result), result.mesh)
    else:
        found = reanalysis.of_grey(driver.formulation_at(result))
    warn(found.warnings)
    return found


def _part_analysis(result: Result) -> Reanalysis:
    """Return the analysis of a result's part, which is made unless the result has it."""
    part = _finished_part(result, formulation := driver.formulation_at(result))
    known = result.analysis if result.analysed is result.problem else None
    return reanalysis.described(known or reanalysis.of_part(formulation, part), formulation, part)


def _finished_part(result: Result, formulation: Formulation) -> Part:
    result, warnings = with_part(result, formulation)
    if result.part is None:
        raise InputError(warnings[0])
    return result.part


@no_annotations
def load(
    folder: str | PathLike, problem: Problem | None = None, comm: MPI.Comm | None = None
) -> Result:
    """Return the last state that a run saved in a folder, on any number of ranks.

    `reanalyze` and `estimate` need the result's `problem`, which must be the one that was run.
    """
    result = checkpoints.load(Path(folder), problem, comm=comm)
    if result is None:
        raise InputError(f"{folder} holds no checkpoint. Give the folder of a run.")
    return result


@no_annotations
def export(result: Result | str | PathLike, path: str | PathLike) -> None:
    """Write the shape of a Result, or of a finished run's folder.

    The suffix is .step, .stl, .3mf or .inp, or for a flat design also .svg or .dxf. An .inp
    file is a deck of the part's analysis, which is made first if a Result lacks it.
    """
    if not isinstance(result, Result):
        return warn(on_root(MPI.COMM_WORLD, exports.export_run, Path(result), Path(path)))
    comm, part = result.mesh.comm, result.part
    if part is None and result.problem is None:
        density = result.density.dat.data_ro_with_halos
        part = carve(subdomain_of(result.mesh), density, result.thickness, result.units)
    elif part is None or (result.problem is not None and part.outer is None):
        part = _finished_part(result, driver.formulation_at(result))
    analysing = Path(path).suffix.lower() in formats.DECK and result.problem is not None
    deck = deck_of_analysis(_part_analysis(result)) if analysing else None
    warn(on_root(comm, exports.write_part, Path(path), part, deck))
    warn(exports.reservations(result.verdict))


@no_annotations
def preview(problem: Stated, path: str | PathLike) -> None:
    """Check a problem and draw its supports, loads and kept regions, without solving it."""
    problem = _case(problem).problem()
    problem.check_design()
    formulation = first_formulation(without_stale(problem))
    warn(cautions(problem))
    gathering.draw_setup(Path(path), formulation)
