"""report.html: the verdict and its figures, the part to turn, and what is needed to check it."""

import shlex
from base64 import b64encode
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from pathlib import Path

import numpy as np
import shapely

from ... import __version__
from ...history import Record
from ...shapes.part import Part
from ...shapes.solids import solid
from ...simplices.arrays import halved_to, sizes
from ...simplices.nearness import Neighbourhood
from ...verdict import Verdict
from .. import findings
from ..headlines import headlines
from ..marks import Mark
from ..raster import FIELD_COLOURS, colours
from .layers import Layer, mark_layers, shown_points
from .page import table, tag, warning_list, write_page
from .views import SWAY, Sampled, view

MOST = 220_000
"""Triangles. They take some 6 MB."""

BASIS = (
    "The analysis is linear and static, with ideal supports. The stress is von Mises'; next to a"
    " support, a load's rim or a sharp inner corner it is a local mean, since the raw peak there"
    " has no limit. The safety factor is the yield strength over that stress. The buckling factor"
    " is the multiple of the loads at which a perfect part would buckle. A pin is rigid, and has no"
    " clearance or friction. Fatigue, creep and the bolts themselves are not checked."
)

Rows = Iterable[tuple[str, str]]


@dataclass(frozen=True)
class Page:
    """A title, and the HTML above the viewer and below it. `first` is the field shown first."""

    title: str
    head: str
    body: str
    units: str | None
    first: str


def surface(part: Part | None, bounds: np.ndarray) -> np.ndarray:
    """Return the corners of the triangles of a part that has no mesh."""
    if part is None:
        return np.empty((0, 3, bounds.shape[1]))
    if part.dimension == 2:
        filling = shapely.get_parts(shapely.constrained_delaunay_triangles(solid(part.boundary)))
        corners = shapely.get_coordinates(shapely.orient_polygons(filling)).reshape(-1, 4, 2)
        return halved_to(corners[:, :3], part.diagonal / 100)[0]
    boundary = part.boundary
    points, facets = boundary.points, boundary.facets
    spacing = np.sqrt(sizes(points[facets]).sum() / MOST)
    while len(facets) > MOST:  # Merge the points in each box of a grid.
        spacing *= 1.2
        boxes = np.floor(points / spacing).astype(int)
        _, first, merged = np.unique(boxes, axis=0, return_index=True, return_inverse=True)
        facets = first[merged][boundary.facets]
        facets = facets[np.diff(np.sort(facets), axis=1).all(axis=1)]
    return points[facets]


def write(
    path: Path,
    page: Page,
    bounds: np.ndarray,
    corners: np.ndarray,
    places: np.ndarray,
    fields: Sequence[Sampled],
    marks: list[Mark],
    overhangs: np.ndarray | None = None,
) -> None:
    """The part is the triangles with these `corners`, and the fields are given at the `places`.

    `overhangs` are the corners of facets to paint.
    """
    part, views = Layer(corners, role="part"), []
    if len(corners) and len(places):
        nearest = Neighbourhood(places).nearest(shown_points(part, bounds))[1]
        views = [view(field, nearest, bounds, page.units) for field in fields]
    rgb = colours(FIELD_COLOURS, np.linspace(0, 1, 256))[:, :3]
    palette = ["#" + row.tobytes().hex() for row in rgb]
    extras = {"views": views, "palette": palette, "first": page.first, "sway": 1000 * SWAY}
    layers = [part, *mark_layers(marks)]
    if overhangs is not None and len(overhangs):
        layers.append(Layer(overhangs, "#e5007e", "mark", "overhang"))
    write_page(path, page.title, layers, bounds, page.body, page.head, **extras)


def of_run(out: Path, summary: Record, statement: Rows, case: str | None) -> Page:
    """It shows the history.png of the run's folder, and names its part.npz and any `case` file."""
    command = shlex.join(["phasetop", "run", case or "CASE", "--out", str(out)])
    statement = [("Case", Path(case).name), *statement] if case else [*statement]
    if (part := out / "part.npz").exists():
        digest = sha256(part.read_bytes()).hexdigest()[:16]
        statement.append(("Part", f"Exports come from part.npz, whose SHA-256 begins {digest}"))
    source = (
        "The colours and figures are those of the exported part, with quadratic elements."
        if "reanalysis" in summary
        else "The colours and figures are the optimizer's model's, whose linear elements miss"
        " stress peaks. Run it with --resume --reanalyze for those of the part as built."
    )
    course = "".join(tag("p", line) for line in findings.convergence(summary, command))
    if (history := out / "history.png").exists():
        picture = f"data:image/png;base64,{b64encode(history.read_bytes()).decode()}"
        course += f'<img alt="The objective by iteration" src="{picture}">'
    name = Path(case).stem if case else out.resolve().name
    title = f"{name}: the {summary['goal'].replace('-', ' ')} design"
    figures, units, warnings = (
        findings.figures_of(summary),
        summary.get("units"),
        summary["warnings"],
    )
    verdict = Verdict.from_records(summary["checks"])
    head = _head(figures, verdict, units, warnings)
    sections = _sections(statement, figures, verdict, units, source, findings.of_run(summary))
    return _page(title, head, sections | {"How the design was found": course}, figures, units)


def of_domain(figures: Record, warnings: Sequence[str], statement: Rows, units: str | None) -> Page:
    source = "The colours and figures are those of the solid domain, with quadratic elements."
    verdict, rows = Verdict.from_records(figures["checks"]), findings.of_analysis(figures, units)
    sections = _sections(statement, figures, verdict, units, source, rows)
    head = _head(figures, verdict, units, warnings)
    return _page("The domain as a solid", head, sections, figures, units)


def _head(figures: Record, verdict: Verdict, units: str | None, warnings: Sequence[str]) -> str:
    tiles = "".join(
        f'<div class="{"bad" * each.fails}">'
        f"{tag('dt', each.name)}<dd>{tag('b', each.value)} {tag('small', each.remark)}</dd></div>"
        for each in headlines(figures, verdict, units)
    )
    alerts = "".join(tag("p", reason) for reason in verdict.objections)
    return (
        f'<div id="verdict" class="{"good" if verdict.passed else "bad"}">{tag("p", verdict)}</div>'
        f'<dl id="headlines">{tiles}</dl>'
        + (f'<div role="alert">{alerts}</div>' if alerts else "")
        + warning_list([warning for warning in warnings if warning not in verdict.objections])
    )


def _sections(
    statement: Rows, figures: Record, verdict: Verdict, units: str | None, source: str, rows: Rows
) -> dict[str, str]:
    tables = findings.tables(figures, units).items()
    checks = [(check.name, check.status, check.reason) for check in verdict.checks]
    return {
        **({"The checks": table(checks, name="named")} if checks else {}),
        "The set-up": table(statement, name="named"),
        **{name: table(body, heads, "numbers") for name, (heads, body) in tables},
        "All figures": tag("p", source) + table(rows) + tag("p", BASIS) * ("max_stress" in figures),
    }


def _page(
    title: str, head: str, sections: dict[str, str], figures: Record, units: str | None
) -> Page:
    body = "".join(f"<section>{tag('h2', name)}{text}</section>" for name, text in sections.items())
    lines = "".join(tag("span", name) for name in ("Checked by", "Date", "Signature"))
    made = tag("small", f"Made by phasetop {__version__} on {date.today()}.")
    body += f"<footer><div>{lines}</div>{made}</footer>"
    return Page(title, head, body, units, "buckling mode" * (figures.get("buckling", 1) < 1))
