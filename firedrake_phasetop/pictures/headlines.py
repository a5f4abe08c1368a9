"""What is said first of a part: the verdict, and the few figures that it rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..history import Record
from ..problem.limits import UNSETTLED
from ..problem.units import figure


@dataclass(frozen=True)
class Headline:
    """A figure with its unit, a remark on it, and whether the part `fails` by it."""

    name: str
    value: str
    remark: str = ""
    fails: bool = False

    def __str__(self) -> str:
        return f"{self.name}: {self.value}" + f" ({self.remark})" * bool(self.remark)


def verdict(
    figures: Record, warnings: Sequence[str], objections: Sequence[str]
) -> tuple[str, bool]:
    """Return it in words, and whether it is good. A part may be feasible and yet not safe."""
    limits = figures.get("limits", ())
    missed = "The limits are NOT met. " * (not all(limit["met"] for limit in limits))
    text = missed or "The part reaches every load. " + "The limits are met. " * bool(limits)
    if objections:
        text = f"{missed}The part is NOT feasible: {'; '.join(objections)}. "
    faults = ["yields"] * (figures.get("safety_factor", 1) < 1)
    if figures.get("buckling_note") in warnings:  # It is not there if the case has no modulus.
        faults.append("buckles" if figures["buckling_checked"] else "may buckle")
    danger = f"NOT SAFE: the part {' and '.join(faults)} under its loads. " * bool(faults)
    unsettled = [
        name for name, change in figures.get("changes", {}).items() if abs(change) > UNSETTLED
    ]
    for name in unsettled:
        text += f"But its {name.removeprefix('max_')} has NOT settled, and may be worse. "
    return (danger + text).strip(), not (faults or missed or objections or unsettled)


def headlines(figures: Record, units: str | None) -> Iterator[Headline]:
    kind = "mass" if "mass" in figures else "volume"
    amount, remark = figures[kind], ""
    if "solid_volume" in figures:
        share = figures["volume"] / figures["solid_volume"]
        remark = f"{share:.0%} of the solid's {figure(amount / share, kind, units)}"
    yield Headline(kind.capitalize(), figure(amount, kind, units), remark)
    missed = {limit["kind"] for limit in figures.get("limits", ()) if not limit["met"]}
    if "max_stress" in figures:
        peak, factor = figure(figures["max_stress"], "stress", units), figures.get("safety_factor")
        if factor is None:
            remark = "a material.strength would give a safety factor"
            yield Headline("Peak stress", peak, remark, "stress" in missed)
        else:
            fails = factor < 1 or "stress" in missed
            yield Headline("Safety factor", f"{factor:.3g}", f"the stress peaks at {peak}", fails)
    if "max_displacement" in figures:
        moved = figure(figures["max_displacement"], "length", units)
        fails = bool(missed & {"displacement", "max_displacement"})
        yield Headline("Deflection", moved, "the largest anywhere", fails)
    if "buckling" in figures:
        factor, way = figures["buckling"], figures["buckling_kind"]
        remark = f"{way}; " * (way != "spatial") + "an upper bound"
        yield Headline(
            "Buckling factor", f"{factor:.3g}", remark, factor < 1 or "buckling" in missed
        )
    elif figures.get("buckling_checked"):
        yield Headline("Buckling factor", "none", "the part is in tension")
    elif "max_displacement" in figures:
        yield Headline("Buckling factor", "not checked", "", "buckling_checked" in figures)
    if "frequencies" in figures:
        lowest = figure(figures["frequencies"][0], "frequency", units)
        yield Headline("Lowest frequency", lowest, "", "frequency" in missed)
    if "max_temperature" in figures:
        yield Headline(
            "Highest temperature", figure(figures["max_temperature"], "temperature", units)
        )
