"""From distributed objects to pictures: gather what is shown, and draw it on rank 0."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import firedrake as fd
import numpy as np
from matplotlib.figure import Figure
from mpi4py import MPI

from ..analysis.solution import Solution
from ..errors import InputError
from ..files import replacing
from ..history import Record
from ..loop.result import Result
from ..mesh import meshes
from ..mesh.pieces import gather_mesh, gather_rows, gather_skin
from ..parallel import on_root
from ..pictures import figures
from ..pictures.findings import OBJECTIVES, lowest_frequency
from ..pictures.setup import Setup
from ..pictures.statement import magnitude, statement
from ..pictures.web import report
from ..problem.conditions import Load
from ..problem.problem import Problem
from ..problem.units import figure, scale, titled
from ..responses.formulation import Formulation
from ..shapes.design import cut_at_half
from ..shapes.overhangs import overhanging
from ..shapes.part import Part
from ..verification.verdicts import Verification
from . import sampling


def gather_design(
    formulation: Formulation, result: Result, found: Record
) -> Callable[[Path], None] | None:
    """Return on rank 0 what draws the design. Its title has figures that were `found`."""
    comm, marks = result.mesh.comm, _marks(formulation)
    mesh = (gather_mesh if formulation.design.dimension == 2 else gather_skin)(result.mesh)
    density = gather_rows(comm, result.density.dat.data_ro)
    boundary = result.part.boundary if result.part else cut_at_half(result.density)
    if field := formulation.state.picture():
        unit = scale(1, "temperature", result.units)[1] * bool(result.temperatures)
        field = titled(field[0], unit), gather_rows(comm, field[1])
    if mesh is None:
        return None
    title = _title(formulation.problem, found, result.units)
    return lambda path: figures.draw_design(path, mesh, density, marks, title, field, boundary)


def draw_design(path: Path, draw: Callable[[Path], None]) -> None:
    """Draw what `gather_design` gave, on this rank alone."""
    with replacing(path) as temporary:
        draw(temporary)


def draw_course(out: Path, result: Result, levels: Iterable[figures.LevelView]) -> None:
    """Draw the levels and the history, on this rank alone."""
    with replacing(out / "levels.png") as path:
        figures.draw_levels(path, levels)
    problem, rows = result.problem, [(a.level, a.objective, a.volume_error) for a in result.history]
    assert problem is not None
    level, objective, error = np.array(rows).T
    factor, unit = scale(result.objective, OBJECTIVES.get(str(problem.goal)), result.units)
    name = titled("objective" if problem.budgeted else "volume", unit)
    columns = level.astype(int), factor * objective, error * problem.budgeted
    with replacing(out / "history.png") as path:
        figures.draw_history(path, *columns, name)


def stated(problem: Problem, designed: bool) -> list[tuple[str, str]]:
    """Return a problem in words."""
    mesh = meshes.straight(problem.mesh)
    return [*statement(problem, meshes.lineage(mesh).file, np.array(meshes.extent(mesh)), designed)]


def write_page(
    path: Path,
    formulation: Formulation,
    part: Part | None,
    solution: Solution,
    page: report.Page,
    mode: fd.Function | None,
) -> None:
    """Write a page that shows a part with its loads, in the colours of a solution on it.

    It can also show the part bent by a buckling `mode`, on the solution's mesh.
    """
    design, marks = solution.formulation.design, _marks(formulation)
    comm, bounds = design.comm, np.array(meshes.extent(design.mesh))
    places = gather_rows(comm, sampling.places(solution))
    own = sampling.fields(solution, mode)
    fields = [replace(field, values=gather_rows(comm, field.values)) for field in own]
    sheet = None
    if solution.formulation.analysis.fitted:
        sheet = gather_rows(comm, sampling.triangles(solution))

    def write(temporary: Path) -> None:
        corners = report.surface(part, bounds) if sheet is None else sheet
        painted = None
        if part and "overhang" in part.rules:
            facets = part.boundary.points[part.boundary.facets]
            painted = facets[overhanging(facets, formulation.problem.manufacture, bounds)]
        report.write(temporary, page, bounds, corners, places, fields, marks, painted)

    on_root(comm, _replace, path, write)


def _title(problem: Problem, found: Record, units: str | None) -> str:
    kind = "mass" if "mass" in found else "volume"
    said = [f"{kind} {figure(found[kind], kind, units)}"]
    if "frequencies" in found:
        said.append(f"lowest frequency {figure(lowest_frequency(found), 'frequency', units)}")
    goal = "" if callable(problem.goal) else problem.goal.replace("-", " ") + " "
    return f"The {goal}design: {', '.join(said)}" + f". Lengths are in {units}." * bool(units)


def gather_setup(formulation: Formulation) -> Setup | None:
    """Return a problem's setup on rank 0."""
    design = formulation.design
    mesh, marks = gather_mesh(design.mesh), _marks(formulation)
    solid, void = (gather_rows(design.comm, mask[: len(design.mass)]) for mask in design.kept)
    return None if mesh is None else Setup(mesh, marks, solid, void)


def draw_setup(path: Path, formulation: Formulation) -> None:
    setup, model = gather_setup(formulation), formulation.model

    def draw(temporary: Path) -> None:
        assert setup is not None
        title, units = f"The set-up, on {len(setup.solid):,} vertices", model.problem.length_unit
        if model.problem.budgeted:
            title += f", to be {100 * model.problem.volume_fraction:.3g}% full"
        title += f". Lengths are in {units}." * bool(units)
        figures.draw_setup(temporary, setup, title)

    on_root(model.design.comm, _save, path, draw)


def draw_taylor(path: Path, report: Verification, comm: MPI.Comm) -> None:
    """Plot each term's Taylor table, with a line for each design."""

    def draw(temporary: Path) -> None:
        sheet = Figure(figsize=(12, 3.6), layout="constrained")
        terms = list(dict.fromkeys(check.term for check in report.checks))
        for axes, term in zip(sheet.subplots(1, len(terms), sharey=True), terms):
            for i, check in enumerate(c for c in report.checks if c.term == term):
                axes.loglog(check.steps, np.maximum(check.changes, 1e-17), f"C{i}--", lw=1)
                remainders = np.maximum(check.remainders, 1e-17)
                axes.loglog(check.steps, remainders, f"C{i}o-", ms=3, lw=1, label=check.design)
            axes.set(title=term, xlabel="step h")
            axes.grid(alpha=0.3)
        sheet.axes[0].set_ylabel("remainder: dashed without the gradient")
        sheet.axes[0].legend(fontsize="small")
        sheet.savefig(temporary, dpi=100)

    on_root(comm, _save, path, draw)


def _save(path: Path, draw: Callable[[Path], None]) -> None:
    if path.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise InputError(f"{path}: a picture's name must end in .png, .pdf or .svg.")
    _replace(path, draw)


def _replace(path: Path, draw: Callable[[Path], None]) -> None:
    try:
        with replacing(path) as temporary:
            draw(temporary)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Give another path.") from None


def _marks(formulation: Formulation) -> list[figures.Mark]:
    """Return a mark for each support and load, whole on rank 0.

    One that acts on the whole part is marked at the domain's middle.
    """
    mesh, marks = formulation.design.mesh, []
    x, middle = meshes.points(mesh), np.mean(meshes.extent(mesh), axis=0)
    for site in formulation.sites():
        places, vectors = middle[None, None], site.vectors
        if site.kind != "body":
            places = gather_rows(mesh.comm, x[site.vertices])
            vectors = None if vectors is None else gather_rows(mesh.comm, vectors)
        mark = figures.Mark(site.kind, site.label, places, vectors)
        if given := site.condition:
            size = magnitude(given, formulation.problem.length_unit)
            mark = replace(mark, magnitude=size, case=given.case)
        if isinstance(given, Load) and given.at is not None:
            mark = replace(mark, lever=np.array([given.at, given.force]))
        marks.append(mark)
    return marks
