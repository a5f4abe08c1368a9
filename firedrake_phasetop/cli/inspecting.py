"""`phasetop inspect`: what a CAD, mesh or case file holds, and what a case file may call it."""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, warn, written
from ..files import replacing
from ..history import Record
from ..pictures import wording
from ..pictures.setup import Setup
from ..reading.cases import case_domain, read_case
from ..reading.files import survey_file
from ..reading.tables import under
from ..simplices.arrays import sizes
from ..simplices.survey import Survey, survey_mesh
from . import console


def inspect(path: Path, as_json: bool, to: Path | None) -> None:
    if to is not None and to.suffix.lower() not in (".html", ".htm", ".png"):
        raise InputError(f"{to}: the name must end in .html or .png.")
    if path.suffix.lower() == ".toml":
        survey, setup = _case(path)
    else:
        survey, setup = console.on_root(survey_file, path), None
    warn(survey.warnings)
    if to is not None:
        console.on_root(_draw, to, path.name, survey, setup)
    regions = _regions(setup) if setup else []
    if as_json:
        console.say(json.dumps(survey.as_dict() | ({"regions": regions} if setup else {})))
        return
    console.say(f"{path.name}: {wording.outline(survey)}")
    console.say(console.columns([wording.heads(survey), *wording.rows(survey)]))
    if regions:
        size = max(survey.bounds[1] - survey.bounds[0])
        rows = [[r["name"], written(r["centre"], size), f"{r['size']:.6g}"] for r in regions]
        console.say(console.columns([["in the case", "centre", "size"], *rows]))
    if to is not None:
        console.say(f"\nWrote {to}.")


def _case(path: Path) -> tuple[Survey, Setup | None]:
    """A case is inspected in order to finish it, so only its domain has to be sound."""
    with under(f"{path}: "):
        survey = console.on_root(case_domain(path).survey)
    try:
        case = read_case(path, designed=False)
        from ..jobs.gathering import gather_setup
        from ..loop.start import first_formulation

        return survey, gather_setup(first_formulation(case.problem(), checked=False))
    except InputError as error:
        note = f"Only the domain is shown, as the rest of the case is not sound yet: {error}"
        return replace(survey, warnings=(*survey.warnings, note)), None


def _regions(setup: Setup) -> list[Record]:
    """Measure the facets or the cells that each support, load and kept region meets."""
    cells, points = setup.mesh.cells, setup.mesh.points
    found = [(a.label, points[cells] if a.kind == "body" else a.simplices, 1) for a in setup.marks]
    found += [(label, points[cells], flags[cells].mean(axis=1)) for flags, label, _ in setup.kept()]
    regions = []
    for name, corners, shares in found:
        weights = sizes(corners) * shares
        centre = weights @ corners.mean(axis=1) / weights.sum()
        regions.append({"name": name, "centre": centre.tolist(), "size": float(weights.sum())})
    return regions


def _draw(to: Path, title: str, survey: Survey, setup: Setup | None) -> None:
    from ..pictures.numbered import draw_numbered
    from ..pictures.web.faces import write_faces

    if setup is not None:  # Marks lie on the mesh, and the true surface would hide some of them.
        meshed = survey_mesh(setup.mesh)
        shown = {(g.dimension, g.number): g.shown for g in meshed.groups}
        groups = [
            replace(g, shown=shown.get((g.dimension, g.number), g.shown)) for g in survey.groups
        ]
        survey = replace(survey, groups=tuple(groups), rest=meshed.rest)
    draw: Callable = draw_numbered if to.suffix.lower() == ".png" else write_faces
    try:
        with replacing(to) as temporary:
            draw(temporary, title, survey, setup)
    except OSError as error:
        raise InputError(f"Cannot write {to}: {error.strerror}. Give another path.") from None
