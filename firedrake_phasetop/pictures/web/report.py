"""report.html: the part to turn, and below it the figures, warnings, history and case."""

import json
from base64 import b64encode
from pathlib import Path
from typing import Any

import numpy as np

from ...mesh.arrays import MeshData, sizes
from ...mesh.clipping import clipped
from ...shapes.part import Part
from ..findings import findings
from ..marks import Mark
from ..raster import FIELD_COLOURS, colours
from .layers import Layer, mark_layers
from .page import table, tag, warning_list, write_page

MOST = 220_000
"""Triangles. They take some 6 MB."""

Values = dict[str, np.ndarray]


def surface(
    mesh: MeshData, part: Part | None, level: np.ndarray, fields: Values
) -> tuple[np.ndarray, Values]:
    """Return the corners of the triangles to show, and each field's values there."""
    if mesh.points.shape[1] == 2:
        rows, weights = clipped(level[mesh.cells])
        values = {k: (weights @ v[mesh.cells[rows], None])[..., 0] for k, v in fields.items()}
        return weights @ mesh.points[mesh.cells[rows]], values
    if part is None:
        return np.empty((0, 3, 3)), {}
    boundary = part.boundary
    points, facets = boundary.points, boundary.facets
    spacing = np.sqrt(sizes(points[facets]).sum() / MOST)
    while len(facets) > MOST:  # Merge the points in each box of a grid.
        spacing *= 1.2
        boxes = np.floor(points / spacing).astype(int)
        _, first, merged = np.unique(boxes, axis=0, return_index=True, return_inverse=True)
        facets = first[merged][boundary.facets]
        facets = facets[np.diff(np.sort(facets), axis=1).all(axis=1)]
    return points[facets], {k: boundary.sample(v)[facets] for k, v in fields.items()}


def write_report(
    path: Path,
    mesh: MeshData,
    corners: np.ndarray,
    values: Values,
    marks: list[Mark],
    summary: dict[str, Any],
) -> None:
    """It shows the history.png of its folder."""
    cut = summary.get("reanalysis", {}).get("cut")
    fields, scales = {}, {}
    for name, value in values.items() if len(corners) else ():
        low, high = value.min() * (name == "temperature"), value.max()
        if name == "stress":  # Singular peaks would take the whole scale.
            high = (cut or {}).get("max_stress") or np.quantile(value, 0.995)
        fields[name] = (value - low) / (high - low or 1)
        scales[name] = f"{name}  {low:z.4g}", f"{high:.4g}" + " or more" * (name == "stress")
    rgb = colours(FIELD_COLOURS, np.linspace(0, 1, 256))[:, :3]
    palette = ["#" + row.tobytes().hex() for row in rgb]
    layers = [Layer(corners, fields=fields), *mark_layers(marks)]
    bounds = np.array([mesh.points.min(axis=0), mesh.points.max(axis=0)])
    title = f"{path.resolve().parent.name}: the {summary['goal'].replace('-', ' ')} design"
    history = path.with_name("history.png")
    body = _body(summary, history.read_bytes() if history.exists() else b"")
    write_page(path, title, layers, bounds, body, scales=scales, palette=palette)


def _body(summary: dict[str, Any], history: bytes) -> str:
    source = (
        "The colours and figures are those of the exported part, with quadratic elements."
        if "reanalysis" in summary
        else "The colours and figures come from the optimizer's linear elements, which miss"
        " stress peaks. Run it with --resume --reanalyze for those of the part as built."
    )
    run = [
        ("Objective", f"{summary['objective']:.6g}"),
        ("Compliance", f"{summary['compliance']:.6g}"),
    ]
    run += [("Converged", "yes" if summary["converged"] else "NO")]
    if "frequencies" in summary:
        run += [("Frequencies", ", ".join(f"{value:.5g}" for value in summary["frequencies"]))]
    levels = [
        (i, f"{a['vertices']:,}", f"{a['objective']:.6g}", a["state_solves"], f"{a['seconds']:.1f}")
        for i, a in enumerate(summary["levels"], 1)
    ]
    case = [(k, json.dumps(v, ensure_ascii=False)) for k, v in sorted(summary["problem"].items())]
    picture = f"data:image/png;base64,{b64encode(history).decode()}"
    sections = {
        "Figures": tag("p", source) + table([*findings(summary), *run]),
        "Warnings": warning_list(summary["warnings"]) or tag("p", "None."),
        "History": f'<img alt="The objective by iteration" src="{picture}">' * bool(history)
        + table(levels, ["level", "vertices", "objective", "solves", "seconds"]),
        "Case": table(case) + tag("p", f"Made by phasetop {summary['versions']['phasetop']}."),
    }
    return "".join(tag("h2", name) + text for name, text in sections.items())
