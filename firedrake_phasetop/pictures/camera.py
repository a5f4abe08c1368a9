"""Where the points of a part fall in an image."""

from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator

# Rows: to the right, up, and towards a viewer who stands at +x, -y and +z.
_AZIMUTH, _ELEVATION = np.radians([-58, 24])
_RIGHT = np.array([-np.sin(_AZIMUTH), np.cos(_AZIMUTH), 0])
_TOWARDS = np.cos(_ELEVATION) * np.array([np.cos(_AZIMUTH), np.sin(_AZIMUTH), np.tan(_ELEVATION)])
CAMERA = np.array([_RIGHT, np.cross(_TOWARDS, _RIGHT), _TOWARDS])


@dataclass(frozen=True, eq=False)
class View:
    """A parallel projection of the box from `low` to `high` into an image of `size`."""

    low: np.ndarray
    high: np.ndarray
    matrix: np.ndarray
    size: tuple[int, int]

    def __call__(self, points: np.ndarray) -> np.ndarray:
        """Return x and y in pixels and, in 3D, the nearness to the viewer."""
        centre = np.array([*self.size, 0])[: len(self.low)] / 2
        return (points - (self.low + self.high) / 2) @ self.matrix.T + centre

    def ticks(self, axis: int) -> tuple[np.ndarray, list[str]]:
        """Return round coordinates along an axis of the box, as many as fit, and their labels."""
        low, high = self.low[axis], self.high[axis]
        pixels = np.hypot(*self.matrix[:2, axis]) * (high - low)
        locator = MaxNLocator(int(np.clip(pixels // 70, 1, 5)), steps=[1, 2, 2.5, 5, 10])
        ticks = np.asarray(locator.tick_values(low, high))
        ticks = ticks[np.abs(2 * ticks - low - high) <= 1.001 * (high - low)]
        ticks = ticks[:1] if pixels < 25 else ticks
        return ticks, [f"{tick:z.10g}" for tick in ticks]

    def zoom(self, factor: int) -> "View":
        """Return the same view with more pixels."""
        width, height = self.size
        return View(self.low, self.high, factor * self.matrix, (factor * width, factor * height))


def fit(points: np.ndarray, width: int, height: int, margin: int) -> View:
    """Return the largest undistorted view of `points` within a size, with a margin added."""
    low, high = (np.array([end(x) for x in points.T]) for end in (np.min, np.max))
    rotation = CAMERA if len(low) == 3 else np.eye(2)
    extent = np.abs(rotation[:2]) @ (high - low)
    scale = np.min((width, height) / extent)
    width, height = (np.maximum(np.rint(scale * extent), 1).astype(int) + 2 * margin).tolist()
    return View(low, high, scale * rotation, (width, height))
