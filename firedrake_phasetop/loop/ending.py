"""What every run ends with: its part is cut, once, and analysed. Every function is collective."""

from collections.abc import Callable
from dataclasses import replace

from ..analysis import reanalysis, verdict
from ..analysis.reanalysis import Reanalysis
from ..analysis.settling import Settled, with_stability
from ..history import Record
from ..responses.formulation import Formulation
from ..shapes.design import cut
from ..shapes.surroundings import surrounded
from .result import Result


def with_part(result: Result, formulation: Formulation) -> tuple[Result, tuple[str, ...]]:
    """Return the result with its part, and the warnings about that. One that it has is kept."""
    if result.part is not None:
        return result, result.part.warnings
    part, warnings = cut(formulation, result.units)
    return replace(result, part=part), warnings


def with_surroundings(result: Result, formulation: Formulation) -> Result:
    """Return the result with all that its part's exports need."""
    if result.part is None:
        return result
    return replace(result, part=surrounded(result.part, formulation.problem, formulation.design))


def with_analysis(
    result: Result, formulation: Formulation, between: Callable[[], None] = lambda: None
) -> Result:
    """Return the result with the analysis of its part, if it has a part, and with its limits."""
    analysis = result.analysis
    if analysis is None and result.part is not None:
        analysis = reanalysis.of_part(formulation, result.part, between=between)
    return replace(result, analysis=analysis, limits=limits_of(formulation, analysis))


def with_figures(result: Result) -> tuple[Result, Reanalysis]:
    """Return an analysed result with its figures and their warnings, once buckling is checked."""
    assert result.analysis is not None
    analysis = with_stability(result.analysis)
    found = reanalysis.described(analysis, result.part)
    result = replace(result, analysis=analysis, as_built=found.figures())
    return result.with_warnings(found.warnings), found


def limits_of(formulation: Formulation, analysis: Settled | None) -> tuple[Record, ...]:
    """With no analysis, no limit has a value."""
    if analysis is None:
        return tuple(verdict.record(limit, {}, {}) for limit in formulation.problem.limits)
    return formulation.design.comm.bcast(verdict.records(analysis))
