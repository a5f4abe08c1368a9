"""What a summary says of the part, in words, for the console and the report."""

from collections.abc import Iterator
from typing import Any

from ..errors import counted, written
from ..shapes.audit import ALLOWED, MEANINGS


def findings(summary: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Yield names and values. Where there is a re-analysis, the figures are the built part's."""
    unit, again = summary.get("units"), summary.get("reanalysis")
    if summary.get("pieces"):
        cavities = f", with {counted(summary['cavities'], 'closed cavity')}" * bool(
            summary["cavities"]
        )
        yield "Part", counted(summary["pieces"], "piece") + cavities
    yield "Volume", f"{summary['volume']:.6g}" + (f" {unit}³" if unit else "")
    if "mass" in summary:
        yield "Mass", f"{summary['mass']:.4g}"
    for name, share in summary.get("manufacture", {}).items():
        yield f"Rule of {name}", f"{share:.2%} {MEANINGS[name]} (up to {ALLOWED[name]:.1%} may)"
    for i, limit in enumerate(summary.get("limits", ()), 1):
        state = "NOT MET" if not limit["met"] else "active" if limit["active"] else "not active"
        case = f" in case {limit['case']}" if len(summary["cases"]) > 1 and "case" in limit else ""
        apart = f"; {limit['singular']:.4g} at supports and loads" if "singular" in limit else ""
        against = f"{limit['value']:.4g} against {limit['bound']:g}{case}: {state}{apart}"
        yield f"Limit {i}, {limit['kind']} as built", against
    figures, source = (again["cut"], ", as built") if again else (summary, "")
    names = {
        "max_displacement": "Largest displacement",
        "max_stress": "Largest von Mises stress",
        "max_singular_stress": "The same at supports and loads (singular)",
        "max_temperature": "Highest temperature",
    }
    for key in (key for key in names if key in figures):
        length = f" {unit}" if unit and key == "max_displacement" else ""
        place = written(float(f"{x:.4g}") for x in figures[f"{key}_at"])
        yield names[key] + source, f"{figures[key]:.4g}{length} at {place}"
    if again and "frequencies" in figures:
        yield "Lowest frequency, as built", f"{figures['frequencies'][0]:.6g}"
    elif again:
        grey = again["grey"]["compliance"]
        yield (
            "Compliance, as built",
            f"{figures['compliance']:.6g} ({grey:.6g} before it is cut from the density)",
        )
