"""What every run ends with: its part is cut, once, and analysed. Every function is collective."""

from collections.abc import Callable
from dataclasses import replace

from ..analysis import limits, reanalysis
from ..analysis.reanalysis import Reanalysis
from ..analysis.settling import Settled, with_stability
from ..history import Record
from ..part.meshers import Unmeshed
from ..responses.compliance import Compliance
from ..responses.formulation import Formulation
from ..shapes.design import cut, with_rules_checked
from ..shapes.surroundings import finished
from .result import Result

LOCKED = 2.0
"""A model that is so many times stiffer than its part has locked, and has not shaped it well."""


def with_part(result: Result, formulation: Formulation) -> tuple[Result, tuple[str, ...]]:
    """Return the result with its part, and the warnings about that. One that it has is kept."""
    part, warnings = (result.part, ()) if result.part else cut(formulation, result.units)
    if part is None:
        return result, warnings
    part = with_rules_checked(finished(part, formulation.problem, result.mesh), formulation)
    return replace(result, part=part), part.warnings


def with_analysis(
    result: Result, formulation: Formulation, between: Callable[[], None] = lambda: None
) -> Result:
    """Return the result with the analysis of its part, if it has a part, and with its limits."""
    analysis = result.analysis
    try:
        if analysis is None and result.part is not None:
            analysis = reanalysis.of_part(formulation, result.part, between=between)
    except Unmeshed:
        if not (
            result.part and result.part.cut_off
        ):  # The verdict says so, and that is no failure.
            raise
    return replace(result, analysis=analysis, limits=limits_of(formulation, analysis))


def with_figures(result: Result, formulation: Formulation) -> tuple[Result, Reanalysis]:
    """Return an analysed result with its figures, its verdict and their warnings."""
    assert result.analysis is not None
    analysis = with_stability(result.analysis)
    found = reanalysis.described(analysis, formulation, result.part)
    result = replace(result, analysis=analysis, as_built=found.figures(), judged=found.verdict)
    result = replace(result, analysed=result.problem)
    if (softer := _softer(result, formulation, found)) > LOCKED:
        warning = (
            f"The run has not converged: its part is {softer:.2g} times as flexible as the"
            " optimizer's model, whose cells are too coarse for its walls. The figures hold, but a"
            " better design may exist. Raise max_vertices, or give [domain] a smaller size."
        )
        result = replace(result, converged=False).with_warnings([warning])
    return result.with_warnings(found.warnings), found


def _softer(result: Result, formulation: Formulation, found: Reanalysis) -> float:
    """Return the part's compliance over the model's, if the run has one that loads alone cause."""
    loaded = isinstance(formulation.reported, Compliance) and not formulation.problem.imposed
    return found.compliance / result.compliance if loaded and result.compliance > 0 else 1.0


def without_figures(result: Result, formulation: Formulation) -> tuple[Result, float]:
    """Return a result with the verdict that needs no analysis, and its exported part's volume."""
    part = result.part
    verdict = reanalysis.verdict_on(formulation, part, {})
    failed = [check.reason for check in verdict.checks if check.status == "failed"]
    result = replace(result, as_built={}, judged=verdict).with_warnings(failed)
    return result, part.volume if part else result.volume


def limits_of(formulation: Formulation, analysis: Settled | None) -> tuple[Record, ...]:
    """With no analysis, no limit has a value."""
    if analysis is None:
        return tuple(limits.record(limit, {}, {}) for limit in formulation.problem.limits)
    return formulation.design.comm.bcast(limits.records(analysis))
