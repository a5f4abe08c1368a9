"""Langelaar's layer-by-layer filter, smooth and with its transpose, on a stack of log-odds.

A node is no more solid than the best of what it can stand on. Across the edge of a filtered design
the log-odds are nearly linear, so interpolation on the cone's rim does not blur that edge.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from ..simplices.layers import Layers

MARGIN = 0.02
"""A field is squeezed this far from 0 and 1, so that its log-odds are bounded."""

SOLID = float(logit(1 - MARGIN))

MINIMUM, MAXIMUM = 8.0, 16
"""The exponents of the smooth minimum and maximum."""

FLAT = 0.1
"""A node stands on the one below, unless another is better by this much over the number of layers.
So ties have no kink, and a leaning member loses no more than this on any lattice."""

BIAS = 1e-7
"""Each direction of the cone counts this much less than the last. On a plane of symmetry a node
comes to lean on one side, and else round-off would choose which, and so the number of ranks."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """The log-odds of what each node can stand on, and the derivatives of the way there.

    Attributes
    ----------
    own
        Of a node's printed value by its given one. The rest is by its support.
    aside
        Of a node's support by the values on the rim of its cone. The rest is by the one below.
    """

    support: np.ndarray
    own: np.ndarray
    aside: np.ndarray


def sweep(layers: Layers, odds: np.ndarray, kept: np.ndarray) -> Sweep:
    """Print from the plate up. The `kept` nodes are printed whatever is under them."""
    support, own = np.full(odds.shape, SOLID), np.ones(odds.shape)
    aside = np.zeros((len(odds), layers.directions, odds.shape[1]))
    below, flat = odds[layers.first], FLAT / len(odds)
    bias = BIAS * np.arange(layers.directions)[:, None]
    for k in range(layers.first + 1, len(odds)):
        rises = np.maximum(layers.on_rim(below) - below - bias, 0)
        powers = np.power(rises, MAXIMUM - 1, out=aside[k], where=rises > flat / 20)
        norm = (np.sum(powers * rises, axis=0) + flat**MAXIMUM) ** (1 / MAXIMUM)
        support[k], aside[k] = below + norm - flat, powers / norm ** (MAXIMUM - 1)
        printed, weight = smaller(odds[k], support[k])
        below, own[k] = np.where(kept[k], odds[k], printed), np.where(kept[k], 1, weight)
    return Sweep(support, own, aside)


def sweep_back(layers: Layers, swept: Sweep, by_support: np.ndarray) -> np.ndarray:
    """Turn derivatives by the supports into those by the log-odds, from the top down."""
    by_odds, by_printed = np.zeros(by_support.shape), np.zeros(by_support.shape[1])
    from_rim = layers.rim.T
    for k in range(len(by_odds) - 1, layers.first, -1):
        by_odds[k] = swept.own[k] * by_printed
        whole = by_support[k] + by_printed - by_odds[k]
        aside = swept.aside[k] * whole
        by_printed = whole - aside.sum(axis=0) + from_rim @ aside.ravel()
    by_odds[layers.first] = by_printed
    return by_odds


def log_odds(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return those of a field that may overshoot 0 and 1, and their slope."""
    squeezed = MARGIN + (1 - 2 * MARGIN) * z
    within = np.clip(squeezed, MARGIN / 2, 1 - MARGIN / 2)
    return logit(within), (1 - 2 * MARGIN) * (within == squeezed) / (within * (1 - within))


def smaller(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a smooth minimum, which is under both, and its derivative by the first."""
    return -np.logaddexp(-MINIMUM * a, -MINIMUM * b) / MINIMUM, expit(MINIMUM * (b - a))
