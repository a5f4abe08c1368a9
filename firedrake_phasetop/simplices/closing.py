"""The morphological closing of a solid, near one place. Needs no Firedrake."""

import numpy as np

from .nearness import Neighbourhood

CLOSED = 2
"""It is found within so many radii of that place."""

SEEN = CLOSED + 2
"""No solid beyond so many has a say in it."""

STEPS = 6
"""The ball is tried at so many places to a radius."""


def depths(points: np.ndarray, solid: np.ndarray, at: np.ndarray, radius: float) -> np.ndarray:
    """Return how far each point is out of reach of a ball that rolls over the solid's points.

    That is negative where the ball reaches, and -∞ far from `at`.
    """
    reach = CLOSED + 1
    ticks = radius * np.linspace(-reach, reach, 2 * reach * STEPS + 1)
    centres = at + np.stack(np.meshgrid(*[ticks] * len(at)), axis=-1).reshape(-1, len(at))
    centres = centres[np.isinf(Neighbourhood(solid).nearest(centres, radius)[0])]
    near = np.linalg.norm(points - at, axis=1) < CLOSED * radius
    found = np.full(len(points), -np.inf)
    found[near] = Neighbourhood(centres).nearest(points[near])[0] - radius
    return found
