"""Triangles to pixels, in NumPy: many times faster than a Matplotlib path for each."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps

from ..simplices.arrays import signed_volumes

# Where a pixel is sampled: a little off its centre, which a regular mesh's vertices would hit.
SAMPLE = 0.50137, 0.50071

FIELD_COLOURS = "turbo"


@dataclass(frozen=True, eq=False)
class Raster:
    """The pixels whose centres lie in triangles; a pixel is listed once for each triangle."""

    size: tuple[int, int]  # Width and height.
    shown: np.ndarray  # The numbers of the triangles that cover a pixel.
    corners: np.ndarray  # Theirs, shape (shown, 3, 2).
    owner: np.ndarray  # For each pixel, its place in `shown`.
    x: np.ndarray
    y: np.ndarray

    @property
    def index(self) -> np.ndarray:
        """Each pixel's place in the flattened image."""
        return self.y * self.size[0] + self.x

    def only(self, keep: np.ndarray) -> "Raster":
        """Return the raster of some of the pixels."""
        pixels = self.owner[keep], self.x[keep], self.y[keep]
        return Raster(self.size, self.shown, self.corners, *pixels)

    def interpolate(self, values: np.ndarray) -> np.ndarray:
        """Return at each pixel the linear function with given corner values, shape (shown, 3)."""
        (x, y), value = self.corners[:, 0].T, values[:, 0]
        (x1, x2), (y1, y2) = (self.corners[:, 1:] - self.corners[:, :1]).T
        rise1, rise2 = values[:, 1] - value, values[:, 2] - value
        area = x1 * y2 - x2 * y1
        dx, dy = (rise1 * y2 - rise2 * y1) / area, (rise2 * x1 - rise1 * x2) / area
        origin = value + dx * (SAMPLE[0] - x) + dy * (SAMPLE[1] - y)
        return origin[self.owner] + dx[self.owner] * self.x + dy[self.owner] * self.y

    def edges(self, drawn: np.ndarray | bool = True) -> np.ndarray:
        """Return each pixel's ink, 0 to 1, for mesh lines; they fade where cells are too small.

        `drawn`, of shape (shown, 3), says whether to draw the side opposite each corner.
        """
        sides = np.roll(self.corners, 1, axis=1) - np.roll(self.corners, 2, axis=1)
        lengths = np.hypot(sides[..., 0], sides[..., 1])
        heights = 2 * np.abs(signed_volumes(self.corners))[:, None] / lengths
        gaps = np.where(drawn, 0.0, np.ones_like(heights))
        distances = [self.interpolate(heights * np.eye(3)[i] + gaps[:, [i]]) for i in range(3)]
        fade = np.clip(lengths.max(axis=1) / 5 - 0.3, 0, 1)
        return np.clip(1 - np.minimum.reduce(distances), 0, 1) * fade[self.owner]

    def image(self, colours: np.ndarray) -> np.ndarray:
        """Return a white RGBA image with the pixels in `colours`, given as RGBA bytes."""
        image = np.full(self.size[::-1] + (4,), 255, np.uint8)
        image.view(np.uint32).ravel()[self.index] = colours.view(np.uint32).ravel()
        return image

    def mask(self) -> np.ndarray:
        """Return whether each pixel of the image is covered."""
        mask = np.zeros(self.size[::-1], bool)
        mask[self.y, self.x] = True
        return mask


def rasterize(points: np.ndarray, triangles: np.ndarray, size: tuple[int, int]) -> Raster:
    """Scan triangles row by row. `points` are in pixels."""
    xs, ys = ((points[:, i] - SAMPLE[i])[triangles.T] for i in range(2))
    row, triangle = _whole_numbers(ys.min(axis=0), ys.max(axis=0), size[1])
    xs, ys = xs.take(triangle, axis=1), ys.take(triangle, axis=1)
    left, right = np.full(len(row), np.inf), np.full(len(row), -np.inf)
    for a, b in (0, 1), (1, 2), (2, 0):
        crosses = (ys[a] <= row) != (ys[b] <= row)
        with np.errstate(divide="ignore", invalid="ignore"):
            # Symmetric in a and b, so that neighbours agree to the last bit and leave no gap.
            x = (xs[a] * (ys[b] - row) - xs[b] * (ys[a] - row)) / (ys[b] - ys[a])
        x[~crosses] = np.nan
        left, right = np.fmin(left, x), np.fmax(right, x)
    column, span = _whole_numbers(left, np.where(right - left > 1e-9, right, left), size[0])
    triangle = triangle[span]
    first = np.diff(triangle, prepend=-1) > 0
    shown = triangle[first]
    corners = points[:, :2].take(triangles[shown], axis=0)
    return Raster(size, shown, corners, np.cumsum(first) - 1, column, row[span])


def colours(name: str, shares: np.ndarray) -> np.ndarray:
    """Return the RGBA bytes of values from 0 to 1 in a Matplotlib colour map."""
    table = colormaps[name](np.linspace(0, 1, 256), bytes=True)
    return table.take((np.clip(np.nan_to_num(shares), 0, 1) * 255.5).astype(int), axis=0)


def darken(rgba: np.ndarray, ink: np.ndarray) -> np.ndarray:
    """Return RGBA bytes darkened by `ink`, from 0 (unchanged) to 1 (black)."""
    darker = (rgba * (1 - ink).astype(np.float32)[:, None]).astype(np.uint8)
    darker[:, 3] = 255
    return darker


def _whole_numbers(low: np.ndarray, high: np.ndarray, limit: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the integers in each range [low, high) and in [0, limit), and the range of each."""
    start, stop = (np.ceil(end).clip(0, limit).astype(int) for end in (low, high))
    counts = stop - start
    source = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(source)) + (stop - np.cumsum(counts))[source], source
