"""Numbers that are given as text with a unit. Pint is slow to load, so only such text loads it."""

import re
from dataclasses import fields, is_dataclass, replace
from functools import cache
from math import isfinite, tau
from typing import Any

from ..errors import InputError
from .units import DIMENSIONS, MILLIMETRES, in_si

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FACTOR = r"[^\W\d]+0?(?:\^-?\d)?"
_UNIT = re.compile(rf"(?:1/)?\(?{_FACTOR}(?:\)?[*/]\(?{_FACTOR})*\)?")
"""Names with small powers. Pint would evaluate any arithmetic."""

_DEGREE = "[°º˚]|(?i:deg(?:rees?)?)"
_SPELLINGS: dict[str, Any] = {
    "℃": "°C",
    "℉": "°F",
    rf"(?<!delta_)(?<!Δ)[-\s]*(?:{_DEGREE})[\s._-]*(?=(?i:[CFKR]\b|cel|cen|fah|kel|ran))": " °",
    r"°(?i:(C)(?:elsius|entigrade)?|(F)(?:ahrenheit)?|(K)(?:elvins?)?|(R)(?:ankine)?)\b": (
        lambda found: f"deg{found[found.lastindex].upper()}"
    ),
    r"[°º˚]": "deg",
    r"^\s+|(?<=\()\s+": "",
    r"\*\*": "^",
    r"(?<=[^\W\d])(-?[1-9])\b": r"^\1",
    r"\s*([*/^])\s*": r"\1",
    r"[\s·⋅.]+|(?<!\^)-": "*",
    r"^/": "1/",
    r"\b(k?N)(c?m|mm)\b": r"\1*\2",
    r"/\(?(m?m)K\)?$": r"/\1*K",
    r"^([^/()]+)/([^/()]+)$": r"\1/(\2)",
    r"\blbm\b": "lb",
    r"\bmils?\b": "thou",
    r"\bMsi\b": "Mpsi",
    r"\bRPM\b": "rpm",
    r"\b(?:r|revs?)(?=/)": "turn",
    "μ": "µ",
}
"""From how engineers write units to how Pint does, in order. A degree before a scale of
temperature is no angle."""

_PREFIXES = {
    "meter": "nano micro milli centi deci kilo",
    "inch": "micro",
    "gram": "micro milli kilo mega",
    "liter": "milli",
    "second": "milli",
    "newton": "micro milli centi deca kilo mega giga",
    "force_pound": "kilo",
    "pascal": "hecto kilo mega giga tera",
    "bar": "milli kilo",
    "pound_force_per_square_inch": "kilo mega",
    "hertz": "kilo mega",
    "joule": "micro milli kilo mega",
    "watt": "micro milli kilo mega",
    "radian": "milli",
}
_ANGLES = ["radian", "degree", "turn", "revolutions_per_minute", "revolutions_per_second"]
_PLAIN = (
    "micron thou foot yard cubic_centimeter minute hour metric_ton pound ounce slug slinch kip dyne"
    " force_gram force_kilogram force_metric_ton force_ounce kip_per_square_inch foot_pound"
    " standard_atmosphere standard_gravity counts_per_second horsepower british_thermal_unit"
    " calorie kilocalorie ppm percent kelvin degree_Rankine degree_Celsius degree_Fahrenheit"
    " delta_degree_Celsius delta_degree_Fahrenheit"
)
_MEANT = {*_PREFIXES, *_ANGLES, *_PLAIN.split()} | {
    prefix + name for name, prefixes in _PREFIXES.items() for prefix in prefixes.split()
}
"""Pint's names of the units that an engineer may mean. It knows a thousand more, and gives each
any prefix, so that a slip such as "mPa" or "mt" is often some unit of the right dimension."""

_UNCLEAR = {
    "tons?|mt": 'Write "tonne" for 1000 kg, or give it in "kg" or "lb".',
    "tonf|tons?_force|force_ton": 'Write "tf" for the weight of 1000 kg, or use "kN" or "lbf".',
    "grs?": 'Write "g" for grams.',
}
"""Spellings that mean different units to different people, with what to write."""

_SUPERSCRIPTS = str.maketrans("⁻¹²³⁴−", "-1234-")


class Quantity(float):
    """A number that has a unit. It is in SI until a Problem puts it in its own units.

    `source` names it in a message. It is `tabulated` if a material's name has filled it in.
    """

    si: float
    kind: str
    source: str
    tabulated: bool = False


def quantity(si: float, kind: str, source: str, tabulated: bool = False) -> Quantity:
    made = Quantity(si)
    vars(made).update(si=si, kind=kind, source=source, tabulated=tabulated)
    return made


def parse(name: str, text: str, kind: str | None) -> Quantity:
    """Read text such as "210 GPa" as a kind of figure. With no kind, say what to type instead."""
    plain, source = " ".join(text.translate(_SUPERSCRIPTS).split()), f"{name} is {text[:60]!r}"
    found = re.fullmatch(rf"({_NUMBER})((?:,\d+)*) ?(.*)", plain) if len(plain) < 60 else None
    like = f', or text such as "{DIMENSIONS[kind].example}"' if kind else ""
    if not found:
        raise InputError(f"{name} must be a number{like}, not {text[:60]!r}.")
    amount, commas, unit = found.groups()
    if commas:
        cures = [f'"{each} {unit}"' if unit else each for each in without_commas(amount + commas)]
        raise InputError(f"{source}, and a number has no comma. Write {' or '.join(cures)}.")
    if unit == "%" and not kind:
        raise InputError(f"{source}, and must be a number. Write {float(amount) / 100:g}.")
    if not (unit and kind):
        raise InputError(f"{name} must be a number{like}, not {text!r}. Write {amount}, unquoted.")
    si = _in_si(float(amount), unit, kind, source)
    if not isfinite(si):
        raise InputError(f"{name} must be finite, not {text!r}.")
    return quantity(si, kind, source)


def without_commas(number: str) -> list[str]:
    """Return what a number with commas may mean."""
    thousands = re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+", number)
    decimal = [number.replace(",", ".")] * (number.count(",") == 1 and "." not in number)
    return [number.replace(",", "")] * bool(thousands or not decimal) + decimal


def converted(value: Any, units: str | None) -> Any:
    """Return a number, a tuple or a dataclass with each Quantity in it in these units."""
    if isinstance(value, Quantity):
        if units is None:
            known = ", ".join(f'"{name}"' for name in MILLIMETRES)
            raise InputError(
                f"{value.source}, which needs the unit of length. Set units to one of {known}, in"
                " [domain] or on the Problem."
            )
        # Without round-off, "4 in" is the same face as 101.6.
        new = Quantity(f"{value.si / in_si(value.kind, units):.12g}")
        vars(new).update(vars(value))
        return value if new == value else new
    if isinstance(value, tuple):
        items = tuple(converted(item, units) for item in value)
        return value if all(a is b for a, b in zip(items, value)) else items
    if is_dataclass(value) and not callable(value):
        old = {item.name: getattr(value, item.name) for item in fields(value) if item.init}
        changes = {k: new for k, v in old.items() if (new := converted(v, units)) is not v}
        return replace(value, **changes) if changes else value
    return value


def _in_si(amount: float, unit: str, kind: str, source: str) -> float:
    import pint

    spelt, dimension = unit, DIMENSIONS[kind]
    usual = {name.casefold(): name for name in [*dimension.metric, *(dimension.inch or ())]}
    like = f'Write a unit as in "{dimension.example}".'
    if unit.casefold() in usual:
        like = f'Write "{amount:g} {usual[unit.casefold()]}".'
    for pattern, replacement in _SPELLINGS.items():
        spelt = re.sub(pattern, replacement, spelt)
    for pattern, cure in _UNCLEAR.items():
        if word := re.search(rf"\b(?:{pattern})\b", spelt, re.IGNORECASE):
            raise InputError(f"{source}, but {word[0]!r} is unclear. {cure}")
    try:
        if not _UNIT.fullmatch(spelt) or spelt.count("(") != spelt.count(")"):
            raise ValueError
        given = _registry().Quantity(amount, _registry().parse_units(spelt))
        if kind == "temperature change":  # The scale's zero does not count.
            given -= _registry().Quantity(0, given.units)
        # To Pint an angle is a plain number, which would scale any figure.
        angles = dict(given.to_root_units().unit_items()).get("radian", 0)
        if angles not in {"frequency": (0, 1), "angle": (1,)}.get(kind, (0,)):
            raise pint.DimensionalityError(given.units, dimension.si)
        si = given.to(dimension.si).magnitude / (tau**angles if kind == "frequency" else 1)
    except pint.DimensionalityError:
        weight = kind != "mass" and re.search(r"\b(lb|kg)s?\b", unit)
        cure = f"For a force, write {weight[1]}f." if weight else like
        if kind == "acceleration" and unit.casefold() == "g":
            cure = f'For gravity, write "{amount:g} g0".'
        article = "an" if kind[0] in "aeiou" else "a"
        raise InputError(f"{source}, which is not {article} {kind}. {cure}") from None
    except (pint.PintError, ValueError, OverflowError):
        raise InputError(f"{source}, but {unit!r} is not a unit. {like}") from None
    for word in re.findall(r"[^\W\d]+0?", spelt):
        if (name := _registry().get_name(word)) not in _MEANT:
            read = name.replace("_", " ")
            raise InputError(f"{source}, but {word!r} is unclear: it would be the {read}. {like}")
    return si


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
