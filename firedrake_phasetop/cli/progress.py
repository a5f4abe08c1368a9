"""Progress for people: a live line on a terminal, and plain lines in a batch log."""

from time import monotonic
from typing import Any, TextIO

from ..adapt.strategy import SETTLED
from ..loop.cautions import jump
from ..loop.result import Result
from ..pictures.findings import findings

LOG_INTERVAL = 30.0
"""Seconds between lines within a level, in a log."""

_ROW = "{:>5} {:>10} {:>12} {:>10} {:>9} {:>9} {:>7} {:>8}".format
_COLUMNS = "level", "vertices", "objective", "vol. error", "eta1", "eta2", "solves", "seconds"


class Progress:
    """A callback for `optimize` that prints a row for each level."""

    def __init__(self, stream: TextIO, live: bool) -> None:
        self._stream, self._live = stream, live
        self._printed: float | None = None

    def __call__(self, result: Result) -> None:
        last = result.history[-1]
        if self._printed is None:
            self.line(_ROW(*_COLUMNS))
        if result.estimate is not None:
            level = result.levels[-1]
            figures = [f"{last.vertices:,}", f"{last.objective:.6g}", f"{last.volume_error:+.1e}"]
            figures += [f"{level.eta1:.2e}", f"{level.eta2:.2e}", str(level.state_solves)]
            self.line(_ROW(last.level, *figures, f"{level.seconds:.1f}"))
            return
        status = (
            f"{last.level:>5} {last.vertices:>10,} {last.objective:>12.6g}"
            f"   iteration {last.iteration}, optimality {last.optimality:.1e}"
        )
        if self._live:
            print(f"\r{status}\033[K", end="", file=self._stream, flush=True)
        elif monotonic() - (self._printed or 0) > LOG_INTERVAL:
            self.line(status)

    def line(self, text: str) -> None:
        print(f"\r\033[K{text}" if self._live else text, file=self._stream, flush=True)
        self._printed = monotonic()


def verdict(result: Result) -> str:
    """Sum a finished run up in a sentence or two."""
    objectives = [level.objective for level in result.levels]
    jumped = result.problem and jump(result.problem, objectives, result.baseline)
    cause = "the objective jumped" if jumped else "out of iterations"
    state = "Converged" if result.converged else f"NOT converged: {cause}"
    start = f"{state} (optimality {result.optimality:.1e})."
    if not result.feasible:
        return f"{start} The limits are NOT met."
    if result.problem and not result.problem.budgeted:
        return f"{start} The limits are met."
    if result.frequencies:
        lowest = "{:.5g}, {:.5g} and {:.5g}".format(*result.frequencies)
        return f"{start} The lowest frequencies are {lowest} cycles per unit of time."
    return (
        f"{start} Objective {result.objective:.6g} ="
        f" compliance {result.compliance:.6g} + perimeter term {result.perimeter_term:.3g}."
    )


def outlook(result: Result) -> str | None:
    """Say so if a run that was left to itself has ended at its size limit, with J still moving."""
    if not result.settings.unlimited or len(result.levels) < 2:
        return None
    before, last = result.levels[-2:]
    change = (last.objective - before.objective) / (abs(last.objective - result.baseline) or 1)
    if abs(change) < SETTLED:
        return None
    return (
        f"The last refinement still changed the objective by {change:+.1%}."
        f" To go on: --resume --max-vertices {2 * last.vertices}"
    )


def the_part(summary: dict[str, Any]) -> str:
    """Sum up what a summary says of the part."""
    return "\n".join(f"  {name}: {value}" for name, value in findings(summary))
