"""Progress for people: a live line on a terminal, and plain lines in a batch log."""

from collections.abc import Callable
from time import monotonic
from typing import TextIO

from ..loop.result import Result
from ..pictures.findings import OBJECTIVES, directions
from ..problem.units import scale, titled

LOG_INTERVAL = 30.0
"""Seconds between lines within a level, in a log."""

LARGE = 100_000
"""From so many unknowns on, more ranks repay their start."""

_ROW = "{:>5} {:>10} {:>18} {:>10} {:>9} {:>9} {:>7} {:>8}".format
_COLUMNS = "vol. error", "eta1", "eta2", "solves", "seconds"


class Progress:
    """A callback for `optimize` that prints a row for each level.

    It asks for `advice` once, when the run has grown large.
    """

    def __init__(
        self, stream: TextIO, live: bool, advice: Callable[[], str | None] | None = None
    ) -> None:
        self._stream, self._live, self._advice, self._factor = stream, live, advice, 1.0
        self._printed: float | None = None

    def __call__(self, result: Result) -> None:
        last = result.history[-1]
        if self._printed is None:
            if result.build_costs:
                self.line(f"Printing along {directions(result.build_costs)}.")
            kind = OBJECTIVES.get(str(result.problem and result.problem.goal))
            self._factor, unit = scale(last.objective, kind, result.units)
            self.line(_ROW("level", "vertices", titled("objective", unit), *_COLUMNS))
        if self._advice and last.vertices * result.mesh.geometric_dimension >= LARGE:
            if advice := self._advice():
                self.line(advice)
            self._advice = None
        objective = self._factor * last.objective
        if result.estimate is not None:
            level = result.levels[-1]
            figures = [f"{last.vertices:,}", f"{objective:.6g}", f"{last.volume_error:+.1e}"]
            figures += [f"{level.eta1:.2e}", f"{level.eta2:.2e}", str(level.state_solves)]
            self.line(_ROW(last.level, *figures, f"{level.seconds:.1f}"))
            return
        status = (
            f"{last.level:>5} {last.vertices:>10,} {objective:>18.6g}"
            f"   iteration {last.iteration}, optimality {last.optimality:.1e}"
        )
        if self._live:
            print(f"\r{status}\033[K", end="", file=self._stream, flush=True)
        elif monotonic() - (self._printed or 0) > LOG_INTERVAL:
            self.line(status)

    def line(self, text: str) -> None:
        print(f"\r\033[K{text}" if self._live else text, file=self._stream, flush=True)
        self._printed = monotonic()
