"""The elements besides the part's own: springs, masses, the pins' contact, and films on a plate."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from ...simplices.arrays import sizes
from . import cards
from .cards import comment, line, name_of
from .deck import Deck
from .restraints import Restraints

FILM = 1e-3
"""A film is a copy of some of a plate's elements, with this share of their thickness. It has their
stress, so CalculiX's mean at a node stays right."""

CLOSED, OPEN = 1e2, 1e-7
"""The stiffness of a penalty at one node when it acts and when not, over the part's own there."""


Pair = tuple[int, int]
"""Two nodes, by their numbers in the deck."""


def attachments(deck: Deck, held: Restraints) -> Iterator[str]:
    numbers, linked = count(len(deck.cells) + 1), held.linked
    for spring in deck.of("spring"):
        linked = np.union1d(linked, spring.nodes)
        for axis, stiffness in enumerate(deck.summed([spring], deck.dimension).T):
            for group, (nodes, mean) in enumerate(_alike(stiffness), 1):
                name, pairs = f"{name_of(spring)}_{axis + 1}_{group}", (nodes + 1).tolist()
                yield from _springs(name, [(n, held.ground) for n in pairs], axis, mean, numbers)
    tilts = deck.summed(deck.of("tilt"), 2)
    for group, (rows, mean) in enumerate(_alike(tilts[tilts > 0]), 1):
        grounded = [(held.gauges["TILTS"][row], held.ground) for row in rows]
        yield from _springs(f"TILTS_{group}", grounded, 0, mean, numbers)
    for mass in deck.of("mass") if deck.vibrates else ():
        bearer = _plate_mass if deck.dimension == 2 else _point_masses
        yield from bearer(deck, name_of(mass), deck.summed([mass]), numbers)
    if deck.element == "S6" and len(linked):
        yield from comment(
            "An equation or a spring holds only a shell's two faces, and lets its middle bulge."
            " Where shells of two thicknesses meet, CalculiX makes a knot, which stays straight."
        )
        rows = np.flatnonzero(np.isin(deck.cells, linked).any(axis=1))
        yield from _film(deck, "KNOTS", rows, deck.material.get("density"), numbers)
    yield from _penalties(deck, held, numbers)


def _penalties(deck: Deck, held: Restraints, numbers: Iterator[int]) -> Iterator[str]:
    """Hold the gauges. A faint spring beside each gap holds a part that has left its pins."""
    young, size = deck.material["young"], deck.material["thickness"]
    if deck.dimension == 3:
        size = float(np.median(np.ptp(deck.points[deck.cells], axis=1)))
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


def _alike(values: np.ndarray) -> list[tuple[np.ndarray, float]]:
    """Return the rows of positive values in groups that are within 10%, with each group's mean."""
    rows = np.flatnonzero(values > 0)
    labels = np.rint(10 * np.log(values[rows]))
    groups = [rows[labels == label] for label in np.unique(labels)]
    return [(group, float(values[group].mean())) for group in groups]


def _point_masses(
    deck: Deck, name: str, masses: np.ndarray, numbers: Iterator[int]
) -> Iterator[str]:
    for group, (nodes, mean) in enumerate(_alike(masses), 1):
        yield f"*ELEMENT, TYPE=MASS, ELSET={name}_{group}"
        yield from (line(next(numbers), node + 1) for node in nodes.tolist())
        yield from (f"*MASS, ELSET={name}_{group}", f"{mean:.12e}")


def _plate_mass(deck: Deck, name: str, masses: np.ndarray, numbers: Iterator[int]) -> Iterator[str]:
    """CalculiX takes no point mass on a plate, so a dense film under it bears it."""
    masses = (masses / np.bincount(deck.cells.ravel()))[deck.cells].sum(axis=1)
    volumes = FILM * deck.material["thickness"] * sizes(deck.points[deck.cells[:, :3]])
    for group, (rows, _) in enumerate(_alike(masses / volumes), 1):
        density = float(masses[rows].sum() / volumes[rows].sum())
        yield from _film(deck, f"{name}_{group}", rows, density, numbers)


def _film(
    deck: Deck, name: str, rows: np.ndarray, density: float | None, numbers: Iterator[int]
) -> Iterator[str]:
    yield f"*ELEMENT, TYPE={deck.element}, ELSET={name}"
    yield from (line(next(numbers), *cell) for cell in (deck.cells[rows] + 1).tolist())
    yield from (*cards.material(deck, name, density), *cards.section(deck, name, FILM))
