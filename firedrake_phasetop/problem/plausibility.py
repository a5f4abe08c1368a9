"""What a case may not mean: a property that no real material has, or a 2D model left open."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from .catalogue import PROPERTIES, properties
from .problem import Problem
from .quantities import Quantity, converted
from .units import INCH, POUND, PSI, figure, in_si

Span = tuple[float, float]


@dataclass(frozen=True)
class Known:
    """A property in SI, from foam to diamond, and the `units` in which people look it up.

    A bare number under `usual` is doubted too, if in one of those it would be `common`.
    """

    real: Span
    usual: float
    common: list[Span]
    units: dict[str, float]


_STRESSES = {"MPa": 1e6, "GPa": 1e9, "Pa": 1, "kPa": 1e3, "psi": PSI, "ksi": 1e3 * PSI}
_DENSITIES = {"kg/m^3": 1, "g/cm^3": 1e3, "kg/mm^3": 1e9, "t/mm^3": 1e12}

KNOWN = {
    "young": Known(
        (1e5, 1.3e12), 5e8, [(4e10, 4.5e11), (1e9, 4.5e9)], _STRESSES | {"Msi": 1e6 * PSI}
    ),
    "density": Known((1, 23e3), 100, [(800, 9000)], _DENSITIES | {"lb/in^3": POUND / INCH**3}),
    "strength": Known((1e4, 7e9), 5e6, [(1e7, 2e9)], _STRESSES),
    "expansion": Known((1e-8, 1e-3), 0, [(5e-7, 3e-4)], {"um/(m K)": 1e-6}),
}
UNLIKE = 5
"""A property that is so many times off the named material's is doubted."""

GENTLE = 0.9
"""So is a bare acceleration of fewer m/s²."""

_CUSTOMARY = "psi", "ksi", "Msi", "lb/in^3"


def implausible(problem: Problem) -> Iterator[str]:
    """Yield a warning for each such property, if the problem has units."""
    material, units = problem.material, problem.length_unit
    if units is None:
        return
    if problem.like != "coolest" and not material.gives("young"):
        yield (
            f"material.young is not given, so it is {figure(1, 'modulus', units)}, and the"
            ' displacements mean nothing. Add young = "210 GPa", say, or a name that'
            " `phasetop list` shows."
        )
    for i, shock in enumerate(problem.accelerations, 1):
        rate, bare = math.hypot(*shock.value), not any(isinstance(a, Quantity) for a in shock.value)
        if bare and 0 < rate * in_si("acceleration", units) < GENTLE:
            yield (
                f"acceleration[{i}].value is {rate:g} {units}/s², or only"
                f' {figure(rate, "acceleration", units)}. Give it its unit, as in "{rate:g} g0" or'
                f' "{rate:g} m/s^2".'
            )
    named = properties(material.name) if material.name else {}
    typical = {name: converted(value, units) for name, value in named.items()}
    for name in filter(material.gives, KNOWN):
        value, known, kind = getattr(material, name), KNOWN[name], PROPERTIES[name][0]
        si, bare = value * in_si(kind, units), not isinstance(value, Quantity)
        real = known.real[0] <= si <= known.real[1]
        meant = _meant(value, known, units, far=not real) if bare else None
        size, listed = figure(value, kind, units), typical.get(name, value)
        if real and not (meant and si < known.usual):
            if not 1 / UNLIKE < value / listed < UNLIKE:
                usual = figure(listed, kind, units)
                yield f"material.{name} is {size}, but {material.name} has {usual}. Check its unit."
            continue
        text = f"material.{name} is {f'{value:g}, which in {units} means ' * bare}{size}."
        text += " Hardly any material has that." if real else " No real material has that."
        cure = f'You probably meant {name} = "{value:g} {meant}".' if meant else "Check its unit."
        yield f"{text} {cure}" + f' If it is right, write "{size}".' * real


def unreal(problem: Problem) -> Iterator[str]:
    """Yield a sentence for each figure that a check rests on, if it is bare and cannot be real."""
    material, units = problem.material, problem.length_unit
    given = [(f"material.{a}", a, getattr(material, a)) for a in KNOWN if material.gives(a)]
    given += [
        (f"limit[{i}].stress", "strength", limit.stress)
        for i, limit in enumerate(problem.limits, 1)
        if limit.stress and not limit.safety_factor
    ]
    for key, name, value in given:
        kind, bare = PROPERTIES[name][0], not isinstance(value, Quantity)
        if units and bare and value * in_si(kind, units) > KNOWN[name].real[1]:
            size = figure(value, kind, units)
            yield f"{key} is {value:g}, which in {units} means {size}, more than any material has."
    weight = problem.self_weight or ()
    if units and material.density and not any(isinstance(a, Quantity) for a in weight):
        rate = math.hypot(*weight) / material.density
        if 0 < rate * in_si("acceleration", units) < GENTLE:
            gravity = figure(rate, "acceleration", units)
            yield f"body.weight is a force per volume, and means a gravity of only {gravity}."


def open_question(problem: Problem) -> str | None:
    """Return what a 2D case with units must still say of its model, if a check depends on that."""
    material, flat = problem.material, problem.mesh.geometric_dimension == 2
    if not (flat and problem.length_unit and (problem.needs_analysis or problem.vibrates)):
        return None
    bends = problem.vibrates or problem.least_buckling
    if material.model is None and (material.gives("thickness") or bends):
        return (
            "material.model is missing, and the checks depend on it. Is the part a plate, which can"
            ' buckle and vibrate sideways? Set model = "plane-stress" if so, or "plane-strain" for'
            " a slice of a long prism."
        )
    if material.model == "plane-stress" and not material.gives("thickness"):
        return (
            "material.thickness is missing, and the checks depend on it. How thick is the plate?"
            ' Add thickness = "5 mm", say.'
        )
    return None


def _meant(value: float, known: Known, units: str, far: bool) -> str | None:
    """Try the units that go with the case's, and then, if the value is `far` out, the others."""
    own = [name for name in known.units if (name in _CUSTOMARY) == (units == "in")]
    names = own + [*known.units] * far
    fits = (n for n in names for low, high in known.common if low <= value * known.units[n] <= high)
    return next(fits, None)
