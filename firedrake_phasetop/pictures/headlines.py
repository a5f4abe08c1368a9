"""The few figures that are said first of a part, beside its verdict."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..history import Record
from ..problem.units import figure
from ..verdict import Verdict
from .findings import lowest_frequency


@dataclass(frozen=True)
class Headline:
    """A figure with its unit, a remark on it, and whether the part `fails` by it."""

    name: str
    value: str
    remark: str = ""
    fails: bool = False

    def __str__(self) -> str:
        return f"{self.name}: {self.value}" + f" ({self.remark})" * bool(self.remark)


def headlines(figures: Record, verdict: Verdict, units: str | None) -> Iterator[Headline]:
    kind = "mass" if "mass" in figures else "volume"
    amount, remark = figures[kind], ""
    if "solid_volume" in figures:
        share = figures["volume"] / figures["solid_volume"]
        remark = f"{share:.0%} of the solid's {figure(amount / share, kind, units)}"
    yield Headline(kind.capitalize(), figure(amount, kind, units), remark)
    kinds = {f"limit {i}": limit["kind"] for i, limit in enumerate(figures.get("limits", ()), 1)}
    missed = {kinds.get(a.name, a.name) for a in verdict.checks if a.status != "passed"}
    if "max_stress" in figures:
        peak, factor = figure(figures["max_stress"], "stress", units), figures.get("safety_factor")
        if factor is None:
            remark = "a material.strength would give a safety factor"
            yield Headline("Peak stress", peak, remark, "stress" in missed)
        else:
            fails = bool(missed & {"yield", "stress"})
            yield Headline("Safety factor", f"{factor:.3g}", f"the stress peaks at {peak}", fails)
    if "max_displacement" in figures:
        moved = figure(figures["max_displacement"], "length", units)
        fails = bool(missed & {"displacement", "max_displacement", "linearity"})
        yield Headline("Deflection", moved, "the largest anywhere", fails)
    if "buckling" in figures:
        factor, way = figures["buckling"], figures["buckling_kind"]
        remark = f"{way}; " * (way != "spatial") + "an upper bound"
        yield Headline("Buckling factor", f"{factor:.3g}", remark, "buckling" in missed)
    elif figures.get("buckling_checked"):
        yield Headline("Buckling factor", "none", "in tension, or too stout")
    elif "max_displacement" in figures:
        yield Headline("Buckling factor", "not checked", "", "buckling" in missed)
    if "frequencies" in figures:
        lowest = lowest_frequency(figures)
        remark = "under load" * (lowest < figures["frequencies"][0])
        yield Headline(
            "Lowest frequency", figure(lowest, "frequency", units), remark, "frequency" in missed
        )
    if "max_temperature" in figures:
        yield Headline(
            "Highest temperature", figure(figures["max_temperature"], "temperature", units)
        )
