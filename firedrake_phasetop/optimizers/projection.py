"""Projection onto the designs that keep the bounds and the volume, and a measure built on it."""

import numpy as np

from ..parallel import largest, total
from ..spaces.design import DesignSpace


def project(
    design: DesignSpace, target: np.ndarray, reach: np.ndarray, lower: np.ndarray, upper: np.ndarray
) -> tuple[np.ndarray, float]:
    """Return clip(target − ℓ reach, lower, upper) and the ℓ that gives it the target volume.

    The volume falls piecewise linearly with ℓ, so Newton's method within a bracket ends exactly.
    With no budget, ℓ is 0.
    """
    if not design.budgeted:
        return np.clip(target, lower, upper), 0.0
    comm, mass, volume = design.comm, design.mass, design.volume_target
    low, high = -largest(comm, (upper - target) / reach), largest(comm, (target - lower) / reach)
    multiplier, rate = min(max(0.0, low), high), mass * reach
    for _ in range(200):
        free = target - multiplier * reach
        density = np.clip(free, lower, upper)
        excess = total(comm, mass @ density) - volume
        if abs(excess) <= 1e-13 * volume:
            break
        low, high = (multiplier, high) if excess > 0 else (low, multiplier)
        slope = total(comm, rate @ (density == free))
        newton = multiplier + excess / slope if slope > 0 else high
        multiplier = newton if low < newton < high else (low + high) / 2
    return density, multiplier


def make_feasible(design: DesignSpace, density: np.ndarray) -> np.ndarray:
    """Return a feasible design near the given one. Grey gives way first, and void stays void."""
    lower, upper = design.bounds
    density = np.clip(density, lower, upper)
    return project(design, density, density * (1.001 - density), lower, upper)[0]


def optimality(
    design: DesignSpace, density: np.ndarray, gradient: np.ndarray, objective: float, volume: float
) -> float:
    """Return the share of J that a unit step of projected gradient descent would gain.

    The step is in units of J/V₀, so the measure has none. It is zero at a stationary point only.
    """
    scaled = gradient / design.mass * volume / objective
    stepped, multiplier = project(design, density - scaled, np.ones_like(density), *design.bounds)
    gain = design.mass * (scaled + multiplier) * (density - stepped)
    return total(design.comm, gain) / volume
