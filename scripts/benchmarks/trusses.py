"""Seeded slender plates, and Michell's bound for them by a ground structure."""

from dataclasses import dataclass

import firedrake as fd
import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_array, hstack

from firedrake_phasetop import Box, Limit, Load, Material, Problem, Support
from firedrake_phasetop.reading.domains import box_mesh

HEIGHT, PITCH, STRESS = 400, 40, 200


@dataclass(frozen=True)
class Slender:
    """A plate of unit thickness, and the least area of a truss for it."""

    problem: Problem
    michell: float


def slender(seed):
    """Return a wall bracket, a bridge or a jib, whose lightest part is about 3 to 15% full."""
    random, kind = np.random.default_rng(seed), seed % 3
    length = PITCH * random.integers(10, 31)
    angle, fill = random.uniform(-0.6, 0.6), random.uniform(0.03, 0.15)
    held, at = [
        ([Box((0, 0), (0, HEIGHT))], (length, PITCH * random.integers(1, 10))),
        (
            [Box((0, 0), (2 * PITCH, 0)), Box((length - 2 * PITCH, 0), (length, 0))],
            (PITCH * round(random.uniform(0.3, 0.7) * length / PITCH), HEIGHT * random.integers(2)),
        ),
        ([Box((0, 0), (PITCH * (length // PITCH // 2), 0))], (length - PITCH, HEIGHT)),
    ][kind]
    way = np.array([np.sin(angle), -np.cos(angle)])
    least = michell(length, held, at, way)
    section = min(fill * length * HEIGHT / least / 1.3, PITCH / 2)
    half = np.eye(2)[int(kind == 0)] * max(1.5 * section, 8)
    problem = Problem(
        box_mesh(Box((0, 0), (length, HEIGHT)), np.sqrt(length * HEIGHT / 1000), fd.COMM_WORLD),
        [Support(box) for box in held],
        [Load(Box(at - half, at + half), STRESS * section * way)],
        goal="lightest",
        material=Material(210e3, 0.3, "plane-stress"),
        limits=[Limit(STRESS)],
    )
    return Slender(problem, section * least)


def michell(length, held, at, force):
    """Return the least Σ |force| × length over the bars between a grid's nodes."""
    steps = np.argwhere(np.ones((length // PITCH + 1, HEIGHT // PITCH + 1)))
    a, b = np.triu_indices(len(steps), 1)
    a, b = (end[np.gcd(*(steps[b] - steps[a]).T) == 1] for end in (a, b))  # Others overlap these.
    x = PITCH * steps
    lengths = np.linalg.norm(x[b] - x[a], axis=1)
    ways, bars = (x[b] - x[a]) / lengths[:, None], np.tile(np.arange(len(a)), 4)
    rows = np.concatenate([2 * a, 2 * a + 1, 2 * b, 2 * b + 1])
    balance = csc_array((np.concatenate([*-ways.T, *ways.T]), (rows, bars)))
    inside = (np.all((x >= low) & (x <= high), axis=1) for low, high in map(Box.bounds, held))
    free, loads = np.repeat(~np.any([*inside], axis=0), 2), np.outer(np.all(x == at, axis=1), force)
    both = hstack([balance[free], -balance[free]])
    return linprog(np.tile(lengths, 2), A_eq=both, b_eq=loads.ravel()[free], method="highs-ipm").fun
