"""The options of `phasetop run`: those given, those saved with the run, and the case file's."""

from collections.abc import Iterable
from typing import Any

Options = dict[str, Any]

CHOICES = {
    "method": ("projected", "flow"),
    "refine": ("adaptive", "uniform"),
    "marker": ("balanced", "residual"),
}
LIMITS = ("levels", "max_vertices", "tolerance")
SETTINGS = (*CHOICES, *LIMITS, "verify")
HABITS: Options = {"analyze": True, "reanalyze": False, "checkpoint_interval": 600.0}
"""The options of the job that a resumed run keeps, with their defaults."""


def record(options: Options, of_case: Options) -> Options:
    """Return what a checkpoint must hold, beside the settings, for `resumed` to work."""
    return {key: options[key] for key in HABITS} | {"case": _only(of_case, SETTINGS)}


def saved(run: Options) -> Options:
    """Return the options in a checkpoint's record."""
    return _only(run["settings"], SETTINGS) | _only(run.get("command", {}), HABITS)


def resumed(run: Options, given: Options, of_case: Options) -> Options:
    """Return the options of a saved run, but for those that were given or edited since.

    A limit that is None overrides the case file's.
    """
    options, of_case = saved(run), _only(of_case, SETTINGS)
    before = run.get("command", {}).get("case", of_case)
    edited = {key: value for key, value in of_case.items() if value != before.get(key)}
    limits, case_limits = _only(given, LIMITS), _only(of_case, LIMITS)
    if any(options[key] != value for key, value in limits.items()):
        options |= dict.fromkeys(LIMITS)
    elif case_limits != _only(before, LIMITS):
        options |= dict.fromkeys(LIMITS) | case_limits
    elif limits:  # The first command again, as a requeued job gives it.
        options |= dict.fromkeys(set(LIMITS) - set(case_limits))
    return options | edited | given


def _only(options: Options, keys: Iterable[str]) -> Options:
    return {key: options[key] for key in keys if key in options}
