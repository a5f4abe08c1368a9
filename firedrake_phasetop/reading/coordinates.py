"""The local coordinate systems in which decks give their nodes."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError


@dataclass(frozen=True, eq=False)
class Frame:
    """An origin, and three unit axes as rows."""

    origin: np.ndarray
    axes: np.ndarray

    def placed(self, points: np.ndarray) -> np.ndarray:
        return self.origin + points @ self.axes


GLOBAL = Frame(np.zeros(3), np.eye(3))


def frame(origin: np.ndarray, x: np.ndarray, z: np.ndarray, name: str) -> Frame:
    """Return the right-handed frame whose z axis is along z, and whose xz plane holds x."""
    y = np.cross(z, x)
    if not np.linalg.norm(y) > 1e-12 * np.linalg.norm(x) * np.linalg.norm(z):
        raise InputError(f"the points of {name} lie on one line. Mend the deck.")
    axes = np.array([np.cross(y, z), y, z])
    return Frame(origin, axes / np.linalg.norm(axes, axis=1, keepdims=True))


def cartesian(kind: str, points: np.ndarray) -> np.ndarray:
    """Convert points that are rectangular (R), cylindrical (C) or spherical (S).

    Those are (r, azimuth, z), and (r, azimuth, elevation), with the angles in degrees.
    """
    if kind == "R":
        return points
    r, azimuth, z = points[:, 0], np.radians(points[:, 1]), points[:, 2]
    if kind == "S":
        r, z = r * np.cos(np.radians(z)), r * np.sin(np.radians(z))
    return np.column_stack([r * np.cos(azimuth), r * np.sin(azimuth), z])
