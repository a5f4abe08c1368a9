"""A problem in words and units, for someone who has not seen its case file."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..problem.catalogue import PROPERTIES
from ..problem.conditions import DEFAULT_CASE, LOADS, InCase, Support, TemperatureChange
from ..problem.figures import Ball, Box, Cylinder
from ..problem.limits import BOUNDS, Limit
from ..problem.problem import Problem
from ..problem.regions import FaceAt, Near, Point, Region, parts
from ..problem.units import figure, figures, place

Rows = Iterator[tuple[str, str]]

_GOALS = {
    "stiffest": "The stiffest part",
    "lightest": "The lightest part",
    "coolest": "The coolest part",
    "highest-frequency": "The part with the highest natural frequency",
}
_PROPERTIES = {"young": "Young's modulus", "strength": "yield strength"}
_SIZES = LOADS | {"displacement": "length", "value": "acceleration", "power": "power"}


def statement(problem: Problem, file: str | None, bounds: np.ndarray, designed: bool) -> Rows:
    """Yield names and sentences. Unless it is `designed`, the goal and the rules are left out."""
    units = problem.length_unit
    size = " × ".join(f"{side:.4g}" for side in bounds[1] - bounds[0]) + f" {units}" * bool(units)
    domain = f"{file}, {size}" if file else size
    if bounds.shape[1] == 2:
        domain += f", {figure(problem.material.thickness, 'length', units)} thick"
        if problem.like != "coolest":
            domain += f", in {(problem.material.model or 'plane-strain').replace('-', ' ')}"
            domain += ", braced against moving sideways" * problem.material.braced
    yield "Domain", domain + ". No units are given" * (units is None)
    yield "Material", _material(problem)
    if designed:
        yield from _design(problem)
    yield from _conditions(problem)
    for kind in "solid", "void":
        if regions := getattr(problem, kind):
            yield f"Kept {kind}", "; ".join(_region(where, units, "body") for where in regions)
    for i, limit in enumerate(problem.limits, 1):
        yield f"Limit {i}", _limit(limit, units)


def magnitude(item: InCase, units: str | None) -> str:
    """Return a load's size in a few letters, for its arrow."""
    if isinstance(item, TemperatureChange):
        return _rise(item, units)
    given = [(getattr(item, name, None), kind) for name, kind in _SIZES.items()]
    known = [(value, kind) for value, kind in given if value is not None and not callable(value)]
    return " and ".join(figure(float(np.linalg.norm(v)), kind, units) for v, kind in known)


def _rise(change: TemperatureChange, units: str | None) -> str:
    return "+" * (change.value > 0) + figure(change.value, "temperature change", units)


def _material(problem: Problem) -> str:
    material, units, said = problem.material, problem.length_unit, []
    for name, (kind, _) in PROPERTIES.items():
        if material.gives(name) or (name == "young" and problem.like != "coolest"):
            said.append(
                f"{_PROPERTIES.get(name, name)} {figure(getattr(material, name), kind, units)}"
            )
            said += [f"Poisson's ratio {material.poisson:g}"] * (name == "young")
    return f"{material.name}, with typical values: " * bool(material.name) + ", ".join(said)


def _design(problem: Problem) -> Rows:
    units, rules = problem.length_unit, problem.manufacture
    goal = (
        _GOALS[problem.goal] if isinstance(problem.goal, str) else "The least of a given function"
    )
    budget = f" that fills {100 * problem.volume_fraction:.3g}% of the domain"
    yield "Goal", goal + (budget if problem.budgeted else " within the limits")
    said = [
        rules.min_size and f"no member under {figure(rules.min_size, 'length', units)}",
        rules.symmetry and f"symmetric across {' and '.join(rules.symmetry)}",
        rules.extrude and f"one section along {rules.extrude}",
        rules.draw and f"drawn from a mould along {rules.draw}",
        rules.build and f"printed along {rules.build}, with no overhang under {rules.angle:g}°",
    ]
    if rules:
        yield "Manufacture", ", ".join(map(str, filter(None, said)))


def _conditions(problem: Problem) -> Rows:
    units = problem.length_unit

    def when(item: Any) -> str:
        case = getattr(item, "case", None)
        return f", in case {case}" * (case not in (None, DEFAULT_CASE))

    def on(item: Any) -> str:
        where = _region(item.within, units, "body") if item.on is None else _region(item.on, units)
        return f"{'in' if item.on is None else 'on'} {where}{when(item)}"

    for i, support in enumerate(problem.supports, 1):
        moved = f", and moved by {figures(support.displacement or [0], 'length', units)},"
        yield f"Support {i}", f"{_hold(support)}{moved * support.moves} {on(support)}"
    for i, spring in enumerate(problem.springs, 1):
        yield f"Spring {i}", f"{figures(spring.stiffness, 'stiffness', units)} {on(spring)}"
    for i, load in enumerate(problem.loads, 1):
        given = [(name, getattr(load, name)) for name in LOADS if getattr(load, name) is not None]
        said = " and a ".join(f"{k} of {_value(v, LOADS[k], units)}" for k, v in given)
        said += "" if load.at is None else f", acting at {place(load.at, units)}, borne"
        yield f"Load {i}", f"A {said.replace('bearing', 'bearing force')} {on(load)}"
    for name, value in ("Self weight", problem.self_weight), ("Body force", problem.body_force):
        if value is not None:
            yield name, f"{_value(value, 'force per volume', units)}, in every case"
    for i, shock in enumerate(problem.accelerations, 1):
        yield f"Acceleration {i}", figures(shock.value, "acceleration", units) + when(shock)
    for i, change in enumerate(problem.temperature_changes, 1):
        yield f"Temperature change {i}", _rise(change, units) + when(change)
    for i, mass in enumerate(problem.masses, 1):
        yield f"Mass {i}", f"{figure(mass.mass, 'mass', units)} carried {on(mass)}"
    for i, sink in enumerate(problem.temperatures, 1):
        yield f"Temperature {i}", f"Held at {figure(sink.value, 'temperature', units)} {on(sink)}"
    for i, heat in enumerate(problem.heats, 1):
        yield f"Heat {i}", f"{_value(heat.power, 'power', units)} {on(heat)}"
    if problem.weights:
        yield (
            "Weights",
            ", ".join(f"{name} counts {w:g} times" for name, w in problem.weights.items()),
        )


def _hold(support: Support) -> str:
    if support.symmetry:
        return "A plane of symmetry"
    if support.fix in (None, "normal"):
        return "Free to slide" + ", and bonded," * support.bonded if support.fix else "Clamped"
    return f"Held along {' and '.join(support.fix or '')}"


def _limit(limit: Limit, units: str | None) -> str:
    bound = figure(limit.bound, BOUNDS.get(limit.kind), units)
    text = {
        "stress": f"A stress of at most {bound}",
        "displacement": f"A mean displacement of at most {bound}",
        "max_displacement": f"No displacement of over {bound}",
        "frequency": f"A lowest natural frequency of at least {bound}",
        "buckling": f"A buckling factor of at least {bound}",
        "response": f"A given function of at most {bound}",
    }[limit.kind]
    if limit.safety_factor:
        text = (
            f"A safety factor of at least {limit.safety_factor:g}, so {text[0].lower()}{text[1:]}"
        )
    text += "" if limit.on is None else f" on {_region(limit.on, units)}"
    return text + f", in case {limit.case}" * (limit.case is not None)


def _value(value: Any, kind: str, units: str | None) -> str:
    if callable(value):
        return "a size that varies"
    return figures(value, kind, units) if isinstance(value, tuple) else figure(value, kind, units)


def _region(where: Region, units: str | None, noun: str = "face") -> str:
    numbers = [str(part) for part in parts(where) if isinstance(part, int)]
    nouns = noun if len(numbers) == 1 else {"face": "faces", "body": "bodies"}[noun]
    said = [f"{nouns} {', '.join(numbers)}"] * bool(numbers)
    return " and ".join(said + [_shape(a, units) for a in parts(where) if not isinstance(a, int)])


def _shape(part: Any, units: str | None) -> str:
    match part:
        case str():
            return f'"{part}"'
        case Box(lower, upper):
            return f"the box from {place(lower, None)} to {place(upper, units)}"
        case Ball(center, radius):
            return f"all within {figure(radius, 'length', units)} of {place(center, units)}"
        case Cylinder(start, end, radius):
            line = f"the line from {place(start, None)} to {place(end, units)}"
            return f"all within {figure(radius, 'length', units)} of {line}"
        case Point(at):
            return f"the point {place(at, units)}"
        case FaceAt(at):
            return f"the face at {place(at, units)}"
        case Near(faces, depth):
            return f"a skin of {figure(depth, 'length', units)} on {_region(faces, units)}"
    return "a region given by a function"
