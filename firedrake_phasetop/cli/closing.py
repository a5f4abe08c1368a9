"""The lines that sum up a run or an analysis."""

from collections.abc import Iterable

from ..history import Record
from ..pictures.findings import convergence, figures_of, of_run, tables
from ..verdict import Verdict
from .console import columns

MOST_ROWS = 24
"""Of a table by load case. The report and the JSON have them all."""


def closing_lines(summary: Record, command: str) -> str:
    """Sum a finished run up. `command` is how it was started, less its options."""
    verdict = Verdict.from_records(summary["checks"])
    part = listing(of_run(summary), figures_of(summary), verdict, summary.get("units"))
    return "\n".join([*convergence(summary, command), part])


def listing(
    rows: Iterable[tuple[str, str]], figures: Record, verdict: Verdict, units: str | None
) -> str:
    """Return names and values, the first rows of an analysis's tables, and last the verdict."""
    text = "\n".join(f"  {name}: {value}" for name, value in rows)
    for heads, body in tables(figures, units).values():
        text += columns([heads, *body[:MOST_ROWS]], indent="  ").replace("\n", "\n\n", 1)
        text += f"\n  ... and {len(body) - MOST_ROWS} more rows" * (len(body) > MOST_ROWS)
    return "\n  ".join([f"{text}\n\n{verdict}", *verdict.objections])
