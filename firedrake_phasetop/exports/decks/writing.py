"""The text of a deck, which CalculiX solves as it is."""

from collections.abc import Iterator
from pathlib import Path

from ... import __version__
from ...errors import InputError
from . import cards
from .cards import comment, line, name_of, node_set
from .deck import Deck
from .elastic import elastic

UNITS = {
    "mm": "mm, N, s, MPa and tonnes",
    "cm": "cm, N, s, N/cm^2 and 100 kg",
    "m": "m, N, s, Pa and kg",
    "in": "in, lbf, s, psi and lbf s^2/in",
}


def write_deck(path: Path, deck: Deck) -> None:
    """Write an .inp file. What a deck cannot say raises an InputError, and nothing is written."""
    for item in (item for item in deck.of("mass", "heat") if not len(item.nodes)):
        raise InputError(
            f"{item.kind}[{item.number}] does not act on the part, so a deck cannot say it."
        )
    lines = ["*HEADING", f"A part from phasetop {__version__}"]
    if deck.units:
        lines += comment(f"The units are {UNITS[deck.units]}. Heat is in W and degrees C.")
    lines += _thermal(deck) if deck.thermal else elastic(deck)
    path.write_text("\n".join(lines) + "\n", "ascii")


def _thermal(deck: Deck) -> Iterator[str]:
    yield from cards.nodes_and_elements(deck)
    yield from comment("The void conducts too, and takes its share of any heat.")
    materials = [("PART", "conductivity"), ("VOID", "void_conductivity")]
    for name, key in materials[: 2 - deck.solid.all()]:
        yield from (f"*MATERIAL, NAME={name}", "*CONDUCTIVITY", line(deck.material[key]))
        yield from cards.section(deck, name)
    for item in deck.of("temperature", "heat"):
        yield from node_set(name_of(item), item.nodes) if len(item.nodes) else ()
    # Where two meet, the later one holds, and so the higher.
    sinks = sorted((float(a.values[0]), name_of(a)) for a in deck.of("temperature") if len(a.nodes))
    yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", line("NALL", sinks[0][0]))
    for case in deck.cases:
        yield from comment(f"Case: {case.name}")
        yield from ("*STEP", "*HEAT TRANSFER, STEADY STATE", "*BOUNDARY")
        yield from (line(name, 11, 11, value) for value, name in sinks)
        powers = deck.summed(deck.of("heat", case=case.name))
        yield from ("*CFLUX, OP=NEW", *cards.nodal(powers[:, None], 11))
        yield from (*cards.node_file(deck, "NT"), "*END STEP")
