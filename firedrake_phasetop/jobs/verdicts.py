"""The verdict of a finished run's folder. Needs no Firedrake; call it on one rank."""

import shlex
from pathlib import Path

from ..history import Record
from ..verdict import Check, Verdict


def saved_verdict(out: Path, summary: Record) -> Verdict:
    """Return the verdict in a summary, or a check that was not made if that is out of date.

    Releases up to a8c6301 saved no checks, and passed parts that would fail. Their word stands only
    where there is nothing more to check: with no real material, limit, rule, CAD or kept region.
    """
    if "checks" in summary:
        return Verdict.from_records(summary["checks"])
    problem = summary.get("problem", {})
    judged = "limit", "manufacture", "material.strength", "solid", "void", "domain.geometry"
    plain = problem.get("material.young") == 1 and not any(k.startswith(judged) for k in problem)
    if plain and summary.get("feasible") and summary.get("pieces") == 1:
        return Verdict(
            (
                Check("pieces", "passed", "The part is in 1 piece.", 1),
                Check("load paths", "passed", "The part joins all that it bears to a support."),
            )
        )
    command = shlex.join(["phasetop", "run", "CASE", "--out", str(out), "--resume"])
    reason = (
        "The saved verdict is out of date: an earlier release made it, and today's checks could"
        f" overturn it. Make it again with the run's case file: {command}"
    )
    return Verdict((Check("saved verdict", "not made", reason),))
