"""The lines of an elastic problem: statics and buckling for each load case, and vibration."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, product

import numpy as np

from ..conditions import Condition, Conditions
from . import cards
from .cards import comment, line, name_of, node_set
from .elements import QuadraticMesh, quadrature
from .placing import held_faces, nodal_forces, nodal_shares
from .restraints import boundary


def elastic(
    mesh: QuadraticMesh, conditions: Conditions, factors: dict[str, float]
) -> Iterator[str]:
    """`factors` are the buckling factors that are expected, by case. One in tension is infinite."""
    # A plane element cannot buckle sideways.
    shell = mesh.dimension == 2 and conditions.sideways and bool(conditions.cases)
    flat = "S6" if shell else "CPS6" if conditions.plane_stress else "CPE6"
    yield from (*cards.nodes_and_elements(mesh, flat), *_material(conditions))
    yield from cards.section(mesh, "PART", flat)

    supports = {
        each: held_faces(mesh, each) for each in conditions.of("support") if each.shares.any()
    }
    lumped = {a: nodal_shares(mesh, a) for a in conditions.of("spring", "mass") if a.values.any()}
    forces = {load: nodal_forces(mesh, load) for load in conditions.of("load")}
    nodes = supports | {a: np.flatnonzero(shares) for a, shares in lumped.items()}
    nodes |= {load: np.flatnonzero(values.any(axis=1)) for load, values in forces.items()}
    for each in conditions.items:
        untouched = comment(f"The part does not touch {each.name}.")
        yield from node_set(name_of(each), nodes[each]) if each in nodes else untouched
    numbers, stiffness = count(len(mesh.cells) + 1), np.zeros_like(mesh.points)
    for each, shares in lumped.items():
        if each.kind == "mass" and not conditions.vibrates:
            continue
        if each.kind == "mass" and mesh.dimension == 2:
            yield from _overlay(mesh, each, shares, numbers, flat, conditions.material["young"])
        else:
            yield from _point_elements(each, shares, numbers)
        stiffness += np.outer(shares, each.values * (each.kind == "spring"))
    steps = {(case, 0.0) for case in conditions.cases} | {*conditions.free_strains.items()}
    lines, moves = boundary(mesh, supports, stiffness > 0, shell, sorted(steps))
    yield from lines
    if conditions.temperature_changes:
        yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", line("NALL", 0.0))

    shapes = cards.node_file(mesh, "U")
    for case in conditions.cases:
        acting = sum((b for a, b in forces.items() if a.case == case), 0 * mesh.points)
        for mass in conditions.of("mass") if case in conditions.accelerations else ():
            acting += np.outer(mass.values * lumped[mass], conditions.accelerations[case])
        yield from (*comment(f"Case: {case}"), "*STEP", "*STATIC")
        yield from _loads(case, acting, moves[case, 0.0], conditions, 1)
        if changes := conditions.temperature_changes:
            yield from ("*TEMPERATURE", line("NALL", changes.get(case, 0.0)))
        yield from (*shapes, "*EL FILE", "S")
        for support in supports:
            yield from (f"*NODE PRINT, NSET={name_of(support)}, TOTALS=ONLY", "RF")
        yield "*END STEP"
        if factors.get(case) == np.inf:
            yield from comment(f"Case {case} has no buckling step: the report finds no factor.")
            continue
        if strain := conditions.free_strains.get(case, 0.0):
            yield from comment(
                "Buckling takes no temperature, so the supports shrink in its place."
            )
        acting -= strain * stiffness * mesh.points
        loads = partial(_loads, case, acting, moves[case, strain], conditions)
        yield from _buckling(case, factors.get(case), loads)
        yield from (*shapes, "*EL FILE", "*END STEP")
    if conditions.vibrates:
        yield from (*comment("The natural frequencies"), "*STEP", "*FREQUENCY", "6")
        yield from ("*BOUNDARY", "NALL, 3, 3") if shell else ()
        yield from (*shapes, "*EL FILE", "*END STEP")


def _buckling(
    case: str, factor: float | None, loads: Callable[[float], Iterator[str]]
) -> Iterator[str]:
    scale = min(10.0 ** np.floor(np.log10(factor / 1.5)), 1) if factor else 1
    yield from comment(f"Buckling in case: {case}")
    yield from comment("CalculiX finds the factors nearest to 1, and may pass one below that.")
    yield from comment(f"Multiply them by {scale:g}, as the loads are here.") if scale < 1 else ()
    yield from ("*STEP", "*BUCKLE", "4, 1e-6", *loads(scale))


def _material(conditions: Conditions) -> Iterator[str]:
    material = conditions.material
    yield from ("*MATERIAL, NAME=PART", "*ELASTIC", line(material["young"], material["poisson"]))
    if "density" not in material and any(conditions.weight):
        yield from comment("The case has no density, so this one only carries the weight.")
    if "density" in material or any(conditions.weight):
        yield from ("*DENSITY", line(material.get("density", 1.0)))
    if conditions.temperature_changes:
        yield from ("*EXPANSION", line(material["expansion"]))


def _loads(
    case: str, forces: np.ndarray, moves: list[tuple], conditions: Conditions, scale: float
) -> Iterator[str]:
    """Each step says all of it again, since CalculiX keeps that of the step before."""
    yield from ("*CLOAD, OP=NEW", *cards.nodal(scale * forces))
    gravity = np.array(conditions.weight or 0 * forces[0]) / conditions.material.get("density", 1)
    gravity = np.array([*gravity + conditions.accelerations.get(case, 0), 0.0][:3])
    if conditions.weight or conditions.accelerations:  # An empty list would crash CalculiX.
        way = gravity / size if (size := float(np.linalg.norm(gravity))) else np.eye(3)[0]
        yield from ("*DLOAD, OP=NEW", line("PART", "GRAV", scale * size, *way.tolist()))
    yield from ["*BOUNDARY"] * bool(moves)
    yield from (line(name, axis, axis, scale * value) for name, axis, value in moves)


def _alike(values: np.ndarray) -> list[np.ndarray]:
    """Return the rows of positive values, in groups that are within 10% of each other."""
    rows = np.flatnonzero(values > 0)
    groups = np.rint(10 * np.log(values[rows]))
    return [rows[groups == group] for group in np.unique(groups)]


def _point_elements(each: Condition, shares: np.ndarray, numbers: Iterator[int]) -> Iterator[str]:
    """Give each node a spring or a mass."""
    for axis, (group, nodes) in product(np.flatnonzero(each.values), enumerate(_alike(shares), 1)):
        name = f"{name_of(each)}_{axis + 1}_{group}"
        yield f"*ELEMENT, TYPE={'MASS' if each.kind == 'mass' else 'SPRING1'}, ELSET={name}"
        yield from (line(next(numbers), node + 1) for node in nodes.tolist())
        yield f"*{each.kind.upper()}, ELSET={name}"
        yield from [line(axis + 1)] if each.kind == "spring" else []
        yield f"{each.values.flat[axis] * shares[nodes].mean():.12e}"  # It must have a point.


def _overlay(
    mesh: QuadraticMesh,
    mass: Condition,
    shares: np.ndarray,
    numbers: Iterator[int],
    flat: str,
    young: float,
) -> Iterator[str]:
    """CalculiX takes no point mass on a plate, so limp copies of the elements under it bear it."""
    masses = mass.values * (shares / np.bincount(mesh.cells.ravel()))[mesh.cells].sum(axis=1)
    volumes = mesh.thickness * quadrature(mesh.points[mesh.cells])[1].sum(axis=1)
    for group, rows in enumerate(_alike(masses / volumes), 1):
        name, density = f"{name_of(mass)}_{group}", float(masses[rows].sum() / volumes[rows].sum())
        yield f"*ELEMENT, TYPE={flat}, ELSET={name}"
        yield from (line(next(numbers), *cell) for cell in (mesh.cells[rows] + 1).tolist())
        yield from (f"*MATERIAL, NAME={name}", "*ELASTIC", line(1e-9 * young, 0.0))
        yield from ("*DENSITY", line(density), *cards.section(mesh, name, flat))
