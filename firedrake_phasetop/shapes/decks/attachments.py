"""The elements besides the part's own: springs, masses, the pins' contact, and films on a plate."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product

import numpy as np

from ..conditions import Condition, Conditions
from . import cards
from .cards import comment, line, name_of
from .elements import QuadraticMesh, quadrature
from .materials import flat_element, material
from .model import FittedModel
from .restraints import Restraints

FILM = 1e-3
"""A film is a copy of some of a plate's elements, with this share of their thickness. It has their
stress, so CalculiX's mean at a node stays right."""

CLOSED, OPEN = 1e2, 1e-7
"""The stiffness of a penalty at one node when it acts and when not, over the part's own there."""


Pair = tuple[int, int]
"""Two nodes, by their numbers in the deck."""


def attachments(model: FittedModel, conditions: Conditions, held: Restraints) -> Iterator[str]:
    mesh, numbers = model.mesh, count(len(model.mesh.cells) + 1)
    for each, shares in model.shares.items():
        if each.kind == "mass" and not conditions.vibrates:
            continue
        if each.kind == "mass" and mesh.dimension == 2:
            yield from _plate_mass(mesh, conditions, each, shares, numbers)
        else:
            yield from _point_elements(each, shares, held.ground, numbers)
    linked = np.union1d(held.linked, np.flatnonzero(model.stiffness.any(axis=1)))
    if mesh.dimension == 2 and conditions.sideways and len(linked):
        yield from comment(
            "An equation or a spring holds only a shell's two faces, and lets its middle bulge."
            " Where shells of two thicknesses meet, CalculiX makes a knot, which stays straight."
        )
        rows = np.flatnonzero(np.isin(mesh.cells, linked).any(axis=1))
        yield from _film(
            mesh, conditions, "KNOTS", rows, conditions.material.get("density"), numbers
        )
    yield from _penalties(mesh, conditions.material["young"], held, numbers)


def _penalties(
    mesh: QuadraticMesh, young: float, held: Restraints, numbers: Iterator[int]
) -> Iterator[str]:
    """Hold the gauges. A faint spring beside each gap holds a part that has left its pins."""
    size = mesh.thickness
    if mesh.dimension == 3:
        size = float(np.median(np.ptp(mesh.points[mesh.cells], axis=1)))
    stiff = CLOSED * young * size
    grounded = {name: [(node, held.ground) for node in own] for name, own in held.gauges.items()}
    for name, stiffness in ("SLIDES", stiff), ("HINGES", stiff * size**2):
        if name in grounded:
            yield from _springs(name, grounded[name], 0, stiffness, numbers)
    if held.switches:
        yield from comment("A pin only pushes, and has no friction. Each static step finds where.")
        yield from _gaps("PINS", grounded["GAPS"], 0, stiff, 1e-14 * stiff * size, numbers)
        yield from _springs("SLACK", grounded["GAPS"], 0, OPEN * young * size, numbers)
        yield from comment("These bond the pins in the steps that fix the set SWITCHES.")
        yield from _springs("BONDS", [*zip(held.gauges["GAPS"], held.switches)], 0, stiff, numbers)


def _gaps(
    name: str, pairs: list[Pair], axis: int, stiffness: float, pull: float, numbers: Iterator[int]
) -> Iterator[str]:
    """Resist the first node's passing the second along an axis. An open gap still bears `pull`."""
    yield f"*ELEMENT, TYPE=GAPUNI, ELSET={name}"
    yield from (line(next(numbers), *pair) for pair in pairs)
    yield from (f"*GAP, ELSET={name}", line(0.0, *np.eye(3)[axis].tolist(), "", stiffness, pull))


def _springs(
    name: str, pairs: list[Pair], axis: int, stiffness: float, numbers: Iterator[int]
) -> Iterator[str]:
    """Make linear springs, each of two opposed gaps.

    CalculiX 2.20 has a SPRING1's stiffness but not its force, which iterations and moves need.
    """
    yield from comment(f"Each two opposed gaps of {name} are a linear spring.")
    yield from _gaps(name, [*pairs, *((b, a) for a, b in pairs)], axis, stiffness, 1.0, numbers)


def _alike(values: np.ndarray) -> list[np.ndarray]:
    """Return the rows of positive values, in groups that are within 10% of each other."""
    rows = np.flatnonzero(values > 0)
    groups = np.rint(10 * np.log(values[rows]))
    return [rows[groups == group] for group in np.unique(groups)]


def _point_elements(
    each: Condition, shares: np.ndarray, ground: int, numbers: Iterator[int]
) -> Iterator[str]:
    """Give each node a spring or a mass."""
    for axis, (group, nodes) in product(np.flatnonzero(each.values), enumerate(_alike(shares), 1)):
        name = f"{name_of(each)}_{axis + 1}_{group}"
        value = each.values.flat[axis] * shares[nodes].mean()
        if each.kind == "spring":
            yield from _springs(
                name, [(n + 1, ground) for n in nodes.tolist()], axis, value, numbers
            )
            continue
        yield f"*ELEMENT, TYPE=MASS, ELSET={name}"
        yield from (line(next(numbers), node + 1) for node in nodes.tolist())
        yield from (f"*MASS, ELSET={name}", f"{value:.12e}")


def _plate_mass(
    mesh: QuadraticMesh,
    conditions: Conditions,
    mass: Condition,
    shares: np.ndarray,
    numbers: Iterator[int],
) -> Iterator[str]:
    """CalculiX takes no point mass on a plate, so a dense film under it bears it."""
    masses = mass.values * (shares / np.bincount(mesh.cells.ravel()))[mesh.cells].sum(axis=1)
    volumes = FILM * mesh.thickness * quadrature(mesh.points[mesh.cells])[1].sum(axis=1)
    for group, rows in enumerate(_alike(masses / volumes), 1):
        density = float(masses[rows].sum() / volumes[rows].sum())
        yield from _film(mesh, conditions, f"{name_of(mass)}_{group}", rows, density, numbers)


def _film(
    mesh: QuadraticMesh,
    conditions: Conditions,
    name: str,
    rows: np.ndarray,
    density: float | None,
    numbers: Iterator[int],
) -> Iterator[str]:
    flat = flat_element(conditions)
    yield f"*ELEMENT, TYPE={flat}, ELSET={name}"
    yield from (line(next(numbers), *cell) for cell in (mesh.cells[rows] + 1).tolist())
    yield from material(conditions, name, density, 2)
    yield from cards.section(replace(mesh, thickness=FILM * mesh.thickness), name, flat)
