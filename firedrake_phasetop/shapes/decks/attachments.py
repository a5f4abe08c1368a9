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
from .model import Model
from .restraints import Restraints

FILM = 1e-3
"""A film is a copy of some of a plate's elements, with this share of their thickness. It has their
stress, so CalculiX's mean at a node stays right."""

CLOSED, OPEN = 1e2, 1e-7
"""The stiffness of a penalty at one node when it acts and when not, over the part's own there."""


def attachments(model: Model, conditions: Conditions, held: Restraints) -> Iterator[str]:
    mesh, numbers = model.mesh, count(len(model.mesh.cells) + 1)
    for each, shares in model.shares.items():
        if each.kind == "mass" and not conditions.vibrates:
            continue
        if each.kind == "mass" and mesh.dimension == 2:
            yield from _plate_mass(mesh, conditions, each, shares, numbers)
        else:
            yield from _point_elements(each, shares, numbers)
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
    if held.hinges:
        stiffness = CLOSED * conditions.material["young"] * mesh.thickness**3
        yield from _springs("HINGES", held.hinges, 1, stiffness, numbers)
    if held.gaps:
        yield from _contact(mesh, conditions, held, numbers)


def _contact(
    mesh: QuadraticMesh, conditions: Conditions, held: Restraints, numbers: Iterator[int]
) -> Iterator[str]:
    """Give each gap an element that only pushes: the penalty method.

    A faint spring beside it holds a part that has left its pins all round.
    """
    size = mesh.thickness
    if mesh.dimension == 3:
        cells = mesh.cells[np.isin(mesh.cells, held.linked).any(axis=1)]
        size = float(np.median(np.ptp(mesh.points[cells], axis=1)))
    stiffness = conditions.material["young"] * size
    yield from comment("A pin only pushes, and has no friction. Each static step finds where.")
    yield "*ELEMENT, TYPE=GAPUNI, ELSET=PINS"
    yield from (line(next(numbers), gap, held.ground) for gap in held.gaps)
    pull = 1e-12 * stiffness * size  # What an open gap still bears. It may not be 0.
    yield from ("*GAP, ELSET=PINS", line(0.0, 1.0, 0.0, 0.0, "", CLOSED * stiffness, pull))
    yield from _springs("SLACK", held.gaps, 1, OPEN * stiffness, numbers)


def _springs(
    name: str, nodes: list[int], axis: int, stiffness: float, numbers: Iterator[int]
) -> Iterator[str]:
    """Nodes and axes are in the deck's numbers."""
    yield f"*ELEMENT, TYPE=SPRING1, ELSET={name}"
    yield from (line(next(numbers), node) for node in nodes)
    yield from (f"*SPRING, ELSET={name}", line(axis), f"{stiffness:.12e}")  # It must have a point.


def _alike(values: np.ndarray) -> list[np.ndarray]:
    """Return the rows of positive values, in groups that are within 10% of each other."""
    rows = np.flatnonzero(values > 0)
    groups = np.rint(10 * np.log(values[rows]))
    return [rows[groups == group] for group in np.unique(groups)]


def _point_elements(each: Condition, shares: np.ndarray, numbers: Iterator[int]) -> Iterator[str]:
    """Give each node a spring or a mass."""
    for axis, (group, nodes) in product(np.flatnonzero(each.values), enumerate(_alike(shares), 1)):
        name = f"{name_of(each)}_{axis + 1}_{group}"
        value = each.values.flat[axis] * shares[nodes].mean()
        if each.kind == "spring":
            yield from _springs(name, (nodes + 1).tolist(), axis + 1, value, numbers)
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
