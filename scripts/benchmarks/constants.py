"""Whether the lightest parts survive a change of 30% in the method's tuned constants."""

import sys
from collections import defaultdict
from contextlib import ExitStack
from importlib import import_module
from unittest.mock import patch

import numpy as np
from reporting import header, main, row
from trusses import slender

from firedrake_phasetop import optimize
from firedrake_phasetop.benchmarks.goals import GOAL_BENCHMARKS

SIZES = {
    "adapt.resolution": "LENGTH LAYOUT THINNEST FULLEST FILLETS",
    "loop.defaults": "FILLET PER_MEMBER ROUNDED",
    "loop.rounds": "ROUGH CLOSING",
    "maps.parametrization": "RESOLVED SHARP GREY_LAYOUT OUTSIDE",
    "maps.passive": "PAD SKIN CLEARANCE LONG ENDS",
    "optimizers.projected": "WIDENING LONGEST_STEP",
    "responses.constraint": "SLACK",
    "responses.stress": "POWERS COARSE RELAXATION FADING SOFTEST FAINT SIDE MEAN FOCUS",
    "responses.stress_limit": "REACH WINDUP",
}
RATIOS = {
    "loop.rounds": "CLEARLY UNSIZED FAR",
    "responses.stress_limit": "DETOUR PEAK ACTIVE HEADROOM FALL RISE",
}
"""Of these, the distance from 1 changes."""

SHAPING = "POWERS PEAK FILLET FULLEST CLEARANCE RELAXATION SHARP HEADROOM"


def scaled(value, factor, origin):
    if isinstance(value, dict):
        return {key: scaled(each, factor, origin) for key, each in value.items()}
    if isinstance(value, tuple):
        return tuple(scaled(each, factor, origin) for each in value)
    return origin + factor * (value - origin)


def changed(factor):
    """Return a context in which each constant has the `factor` of its name, wherever it is used."""
    stack = ExitStack()
    ours = [m for name, m in sys.modules.items() if name.startswith("firedrake_phasetop.")]
    for origin, table in enumerate([SIZES, RATIOS]):
        for home, names in table.items():
            for name in names.split():
                old = getattr(import_module(f"firedrake_phasetop.{home}"), name)
                new = scaled(old, factor(name), origin)
                for module in (module for module in ours if vars(module).get(name) is old):
                    stack.enter_context(patch.object(module, name, new))
    return stack


def outcome(problem, usual, factor):
    """Return the volume over the usual one, and the peak over the limit."""
    with changed(factor):
        result = optimize(problem)
    return f"{result.part.volume / usual:.3f} at {result.limits[0]['ratio']:.3f}"


def alone(out):
    """the L-bracket, with one constant changed of those that shape a layout"""
    problem = GOAL_BENCHMARKS["l-bracket"].problem()
    usual = optimize(problem).part.volume
    header("Constant", "Less", "More")
    for name in SHAPING.split():
        factors = (defaultdict(lambda: 1, {name: f}).__getitem__ for f in (0.7, 1.3))
        row(name, *(outcome(problem, usual, factor) for factor in factors))


def together(out):
    """all changed at once, each up or down at random"""
    problems = GOAL_BENCHMARKS["l-bracket"].problem(), slender(201).problem
    usual = [optimize(problem).part.volume for problem in problems]

    def drawn(seed):
        generator = np.random.default_rng(seed)
        return lambda _: generator.choice([0.7, 1.3])

    header("Seed", "L-bracket", "Plate")
    for seed in range(6):
        row(seed, *(outcome(*pair, drawn(seed)) for pair in zip(problems, usual)))


main(__doc__, alone, together)
