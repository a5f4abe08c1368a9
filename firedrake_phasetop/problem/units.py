"""What a bare number means with each unit of length, and how a figure is written for people."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..errors import written

MILLIMETRES = {"mm": 1.0, "m": 1000.0, "in": 25.4, "cm": 10.0}
"""The units of length. Inches go with pounds-force, and the rest with newtons. All go with seconds,
watts and degrees Celsius."""

INCH, POUND, POUND_FORCE = 0.0254, 0.45359237, 4.4482216152605
PSI = POUND_FORCE / INCH**2


@dataclass(frozen=True)
class Dimension:
    """A kind of figure, as powers of force and length, with its SI unit and an example of it.

    `metric` and `inch` give the units that people use, smallest first, with their sizes in SI.
    """

    force: int
    length: int
    si: str
    example: str
    metric: dict[str, float]
    inch: dict[str, float] | None = None


_PRESSURES = {"kPa": 1e3, "MPa": 1e6}, {"psi": PSI, "ksi": 1e3 * PSI}
_WORK = {"lbf·in": POUND_FORCE * INCH}
_CUBIC = {"lb/in³": POUND / INCH**3}

DIMENSIONS = {
    "length": Dimension(0, 1, "m", "5 mm", {"µm": 1e-6, "mm": 1e-3, "m": 1}, {"in": INCH}),
    "volume": Dimension(0, 3, "m^3", "", {"mm³": 1e-9, "cm³": 1e-6, "m³": 1}, {"in³": INCH**3}),
    "force": Dimension(1, 0, "N", "2 kN", {"N": 1, "kN": 1e3}, {"lbf": POUND_FORCE}),
    "moment": Dimension(1, 1, "N*m", "60 N*m", {"N·mm": 1e-3, "N·m": 1, "kN·m": 1e3}, _WORK),
    "energy": Dimension(1, 1, "J", "", {"µJ": 1e-6, "mJ": 1e-3, "J": 1, "kJ": 1e3}, _WORK),
    "stress": Dimension(1, -2, "Pa", "250 MPa", *_PRESSURES),
    "modulus": Dimension(1, -2, "Pa", "210 GPa", {"MPa": 1e6, "GPa": 1e9}, _PRESSURES[1]),
    "stiffness": Dimension(1, -1, "N/m", "500 N/mm", {"N/mm": 1e3}, {"lbf/in": POUND_FORCE / INCH}),
    "force per volume": Dimension(
        1, -3, "N/m^3", "77 kN/m^3", {"kN/m³": 1e3}, {"lbf/in³": POUND_FORCE / INCH**3}
    ),
    "mass": Dimension(1, -1, "kg", "2 kg", {"g": 1e-3, "kg": 1}, {"lb": POUND}),
    "density": Dimension(1, -4, "kg/m^3", "7850 kg/m^3", {"kg/m³": 1}, _CUBIC),
    "frequency": Dimension(0, 0, "Hz", "120 Hz", {"Hz": 1}),
    "angle": Dimension(0, 0, "degree", "45 deg", {"deg": 1}),
    "power": Dimension(0, 0, "W", "30 W", {"W": 1}),
    "conductivity": Dimension(0, -1, "W/m/K", "167 W/(m K)", {"W/(m·K)": 1}),
    "temperature": Dimension(0, 0, "degC", "20 degC", {"°C": 1}),
    "temperature change": Dimension(0, 0, "K", "80 K", {"K": 1}),
    "thermal expansion": Dimension(0, 0, "1/K", "23.6 um/(m K)", {"µm/(m·K)": 1e-6}),
    "acceleration": Dimension(0, 1, "m/s^2", "20 g0", {"g0": 9.80665}),
    "thermal compliance": Dimension(0, 0, "W*K", "", {"W·K": 1}),
    "squared period": Dimension(0, 0, "s^2", "", {"ms²": 1e-6, "s²": 1}),
}

_FROM = {"µm": 0, "mm": 0.01, "m": 2, "MPa": 0.1, "kN": 10, "kN·m": 10, "m³": 0.1}
"""From how much of it a unit is taken, where that is not from 1."""


def in_si(kind: str, units: str) -> float:
    """Return what a bare 1 is."""
    dimension, force = DIMENSIONS[kind], POUND_FORCE if units == "in" else 1
    return force**dimension.force * (MILLIMETRES[units] / 1000) ** dimension.length


def scale(size: float, kind: str | None, units: str | None) -> tuple[float, str]:
    """Return the factor on bare numbers of about this size, and the unit that they then have."""
    if units is None or kind not in DIMENSIONS:
        return 1.0, ""
    dimension, bare = DIMENSIONS[kind], in_si(kind, units)
    known = dimension.inch if units == "in" and dimension.inch else dimension.metric
    si = abs(size) * bare * (1 + 5e-5)  # As it is rounded.
    fitting = [name for name, one in known.items() if si >= _FROM.get(name, 1) * one]
    name = (fitting or [*known][:1])[-1]
    return bare / known[name], name


def figure(value: float, kind: str | None, units: str | None, like: float | None = None) -> str:
    """Return a bare number in four digits, with the unit that suits it, or suits one `like` it."""
    factor, unit = scale(value if like is None else like, kind, units)
    return f"{digits(factor * value)} {unit}".rstrip()


def figures(values: Iterable[float], kind: str, units: str | None) -> str:
    """Return a vector in the same way."""
    values = list(values)
    factor, unit = scale(max(map(abs, values)), kind, units)
    return f"[{', '.join(digits(factor * value) for value in values)}] {unit}".rstrip()


def place(point: Iterable[float], units: str | None) -> str:
    """Return coordinates in four digits, in the case's own unit."""
    point = list(point)
    least = 1e-5 * max(map(abs, point))
    return f"{written(float(f'{x:.4g}') * (abs(x) > least) for x in point)} {units or ''}".rstrip()


def titled(name: str, unit: str) -> str:
    """Return the head of a column or an axis."""
    return f"{name} ({unit})" if unit else name


def digits(value: float) -> str:
    return f"{float(f'{value:.4g}'):z.7g}"
