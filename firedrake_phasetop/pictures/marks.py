"""Supports and loads: their symbols, arrows and legend."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Literal

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrow

from ..simplices.arrays import sizes
from .camera import View
from .sheet import Sheet

ARROW = 52  # Length in pixels.
LEGEND_COLUMNS, LEGEND_ENTRIES = 3, 24
PALETTES = {
    "support": ("#1f6fd0", "#00a5b5", "#6a4fc9", "#123c7a"),
    "load": ("#e0301e", "#f08c00", "#c2188b", "#8c4a1e"),
    "source": ("#e0301e", "#f08c00", "#c2188b", "#8c4a1e"),
    "body": ("#1b8a3c", "#8a8a00", "#00796b", "#6d4c41"),
}
SYMBOLS = {"support": "^", "load": "o", "source": "D", "body": "*", "region": "s"}


@dataclass(frozen=True, eq=False)
class Mark:
    """A support, a load, or a source: heat or mass, which has no direction.

    What acts on the whole body is one point.

    Attributes
    ----------
    kind, label
        What it is, and its text in the legend.
    simplices
        Coordinates: shape (k, d, d) for facets, or (k, d + 1, d) for cells.
    vectors
        For a load, the direction of the traction on each simplex, shape (k, d).
    magnitude, case
        Its size with the unit, and the load case that it acts in, if it has those.
    lever
        For a force that acts at a remote point: that point, and the force.
    """

    kind: Literal["support", "load", "source", "body"]
    label: str
    simplices: np.ndarray
    vectors: np.ndarray | None = None
    magnitude: str = ""
    case: str | None = None
    lever: np.ndarray | None = None

    def arm(self) -> np.ndarray:
        """Return the segment from its middle to any remote point, as (0 or 1, 2, d)."""
        if self.lever is None or not len(self.simplices):
            return np.empty((0, 2, self.simplices.shape[2]))
        middle = np.average(self.simplices.mean(axis=1), 0, sizes(self.simplices))
        return np.array([[middle, self.lever[0]]])

    def arrows(self) -> tuple[np.ndarray, np.ndarray | None]:
        """Return the places at which a symbol may stand, and any vectors there."""
        if self.lever is None:
            return self.simplices.mean(axis=1), self.vectors
        return self.lever[:1], self.lever[1:]


def reach(points: np.ndarray, marks: Sequence[Mark]) -> np.ndarray:
    """Return the points that a picture must show: these, and the remote ones of the marks."""
    return np.concatenate([points, *(mark.arm()[:, 1] for mark in marks)])


def coloured(marks: Sequence[Mark]) -> list[tuple[Mark, str]]:
    """Pair each mark with a colour: cool for supports, warm for loads."""
    palettes = {kind: cycle(palette) for kind, palette in PALETTES.items()}
    return [(mark, next(palettes[mark.kind])) for mark in marks]


def draw_symbols(
    sheet: Sheet, view: View, origin: np.ndarray, covered: np.ndarray, mark: Mark, colour: str
) -> None:
    """Draw a few symbols or arrows along a mark, of one size however small the mark is.

    An arrow starts at the mark, or ends there if that hides less of the `covered` pixels.
    """
    if not len(mark.simplices):
        return
    sheet.lines(view(mark.arm())[..., :2] + origin, color=colour, lw=1.5, ls="--")
    places, vectors = mark.arrows()
    centres = view(places)[:, :2]
    directions = np.zeros_like(centres) if vectors is None else _unit(view, vectors)
    along = directions.mean(axis=0)  # Arrows need more room in line than side by side.
    chosen = spread_out(centres - 0.6 * np.outer(centres @ along, along), count=5, gap=24)
    style = {
        "marker": SYMBOLS[mark.kind],
        "ms": {"support": 12, "load": 5, "source": 7, "body": 16}[mark.kind],
        "mec": "white",
    }
    sheet.add(Line2D(*(centres[chosen] + origin).T, ls="", color=colour, zorder=4, **style))
    for centre, step in zip(centres[chosen], ARROW * directions[chosen]):
        if step.any():
            pushes = _overlap(covered, centre, -step) < _overlap(covered, centre, step)
            sheet.add(_arrow(origin + centre - pushes * step, step, colour))


def legend_height(entries: int) -> int:
    """Return the pixels that a legend needs."""
    return 14 + 22 * -(-min(entries, LEGEND_ENTRIES) // LEGEND_COLUMNS)


def draw_legend(sheet: Sheet, entries: Sequence[tuple[str, str, str]]) -> None:
    """Draw (kind, label, colour) entries at the foot of the sheet."""
    if len(entries) > LEGEND_ENTRIES:
        shown = LEGEND_ENTRIES - 1
        entries = [*entries[:shown], ("region", f"and {len(entries) - shown} more", "none")]
    if entries:
        keys = [Line2D([], [], ls="", marker=SYMBOLS[k], ms=9, color=c) for k, _, c in entries]
        labels = [label for _, label, _ in entries]
        sheet.figure.legend(keys, labels, loc="lower center", ncols=LEGEND_COLUMNS, frameon=False)


def _unit(view: View, vectors: np.ndarray) -> np.ndarray:
    """Return the directions of vectors in the image; zero stays zero."""
    vectors = vectors @ view.matrix[:2].T
    lengths = np.hypot(*vectors.T)[:, None]
    return vectors / np.where(lengths > 0, lengths, 1)


def spread_out(points: np.ndarray, count: int, gap: float) -> list[int]:
    """Pick the middle point, then each time the farthest one that is a `gap` from the others."""
    chosen = [int(np.linalg.norm(points - points.mean(axis=0), axis=1).argmin())]
    distance = np.full(len(points), np.inf)
    while len(chosen) < count:
        distance = np.minimum(distance, np.linalg.norm(points - points[chosen[-1]], axis=1))
        if distance.max() < gap:
            break
        chosen.append(int(distance.argmax()))
    return chosen


def _overlap(covered: np.ndarray, start: np.ndarray, step: np.ndarray) -> int:
    x, y = (start + np.linspace(0.2, 1, 5)[:, None] * step).astype(int).T
    return int(covered[y.clip(0, covered.shape[0] - 1), x.clip(0, covered.shape[1] - 1)].sum())


def _arrow(start: np.ndarray, step: np.ndarray, colour: str) -> FancyArrow:
    shape = {"width": 4, "head_width": 14, "head_length": 15, "length_includes_head": True}
    return FancyArrow(*start, *step, fc=colour, ec="white", lw=0.6, zorder=5, snap=False, **shape)
