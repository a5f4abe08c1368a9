"""What every run ends with: its part is cut, once, and analysed. Every function is collective."""

from collections.abc import Callable
from dataclasses import replace

from ..analysis import reanalysis, verdict
from ..analysis.settling import Settled
from ..responses.response import Response
from ..shapes.gathering import cut
from .result import Result


def with_part(
    result: Result, response: Response, meanwhile: Callable[[], None] = lambda: None
) -> tuple[Result, tuple[str, ...]]:
    """Return the result with its part, and the warnings about that. One that it has is kept.

    The last rank does `meanwhile`.
    """
    comm, problem, part = response.design.comm, response.model.problem, result.part
    if part is None:
        sites, shaping = response.sites(), response.shaping
        part, warnings = cut(response.design, problem, sites, shaping, result.units, meanwhile)
        return replace(result, part=part), warnings
    if comm.rank == comm.size - 1:
        meanwhile()
    return result, part.warnings


def with_analysis(
    result: Result, response: Response, between: Callable[[], None] = lambda: None
) -> Result:
    """Return the result with the analysis of its part, if it has a part, and with its limits."""
    analysis = result.analysis
    if analysis is None and result.part is not None:
        analysis = reanalysis.of_part(response, result.part, between=between)
    return replace(result, analysis=analysis, limits=limits_of(response, analysis))


def limits_of(response: Response, analysis: Settled | None) -> tuple[verdict.Record, ...]:
    """With no analysis, no limit has a value."""
    if analysis is None:
        return tuple(verdict.record(limit, {}, {}) for limit in response.model.problem.limits)
    return response.design.comm.bcast(verdict.records(analysis.solution))
