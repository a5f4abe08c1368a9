"""A page of pixels with Matplotlib artists on top, laid out by hand for speed."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import imsave
from matplotlib.lines import Line2D
from matplotlib.transforms import IdentityTransform

STYLE: dict[Any, Any] = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"},
    "text.parse_math": False,
    "text.hinting": "no_hinting",
    "axes.edgecolor": "0.45",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": "0.3",
    "ytick.color": "0.3",
}


class Sheet:
    """A white page. Images are pasted straight into its pixels, under all the artists."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.figure = Figure(((width + 0.01) / 100, (height + 0.01) / 100), 100, frameon=False)
        self.renderer = FigureCanvasAgg(self.figure).get_renderer()
        self.pixels = np.asarray(self.renderer.buffer_rgba())
        self.pixels[:] = 255

    def paste(self, image: np.ndarray, x: int, y: int) -> None:
        """Paste an RGBA image, whose first row is its lowest."""
        self.pixels[::-1][y : y + image.shape[0], x : x + image.shape[1]] = image

    def add(self, artist: Artist) -> None:
        """Add an artist that is measured in pixels."""
        artist.set_transform(IdentityTransform())
        self.figure.add_artist(artist)

    def lines(self, ends: np.ndarray, **style: Any) -> None:
        """Draw segments, shape (segments, 2, 2), as one path."""
        path = np.concatenate([ends, np.full((len(ends), 1, 2), np.nan)], axis=1).reshape(-1, 2)
        self.add(Line2D(*path.T, solid_capstyle="round", snap=False, **style))

    def text(self, x: float, y: float, text: str, ha: str = "center", **style: Any) -> None:
        """Write text, centred in height."""
        self.figure.text(x / self.width, y / self.height, text, ha=ha, va="center", **style)

    def axes(self, x: int, y: int, width: int, height: int) -> Axes:
        """Add axes with no background."""
        box = x / self.width, y / self.height, width / self.width, height / self.height
        axes = self.figure.add_axes(box, facecolor="none")
        # Fixed positions spare Matplotlib from measuring every tick to place these.
        axes.set_title("", y=1)
        axes.xaxis.set_label_coords(0.5, -30 / height)
        axes.yaxis.set_label_coords(-70 / width, 0.5)
        return axes


@contextmanager
def page(path: str | PathLike, width: int, height: int) -> Iterator[Sheet]:
    """Yield a sheet to draw on, whatever the user's Matplotlib settings, and save it as PNG."""
    with matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        sheet = Sheet(width, height)
        yield sheet
        sheet.figure.draw(sheet.renderer)
        imsave(path, sheet.pixels, format="png", pil_kwargs={"compress_level": 1})
