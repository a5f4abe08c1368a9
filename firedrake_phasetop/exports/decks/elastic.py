"""The lines of an elastic problem: its model, and its steps of statics, vibration and buckling."""

from collections.abc import Iterator

import numpy as np

from . import cards, reactions
from .attachments import attachments
from .cards import comment, line, name_of, node_set
from .deck import Deck, DeckCase
from .mirroring import whole
from .restraints import Restraints, restraints

ITERATIONS = 60
"""The most that CalculiX may take to find where the pins touch, before it halves the load."""


def elastic(deck: Deck) -> Iterator[str]:
    touched = {name_of(a) for a in deck.of("support", "plane", "pin") if len(a.nodes)}
    deck, said = whole(deck)
    yield from (*said, *_balls(deck), *cards.nodes_and_elements(deck))
    density = deck.material.get("density")
    if density is None and _heavy(deck):
        yield from comment("The case has no density, so this one only carries the weight.")
        density = 1.0
    yield from (*cards.material(deck, "PART", density), *cards.section(deck, "PART"))
    for item in deck.of("support", "spring", "mass", "load"):
        if item.kind != "support" and len(item.nodes):
            yield from node_set(name_of(item), item.nodes)
        elif item.kind != "load" and name_of(item) not in touched:
            yield from comment(f"The part does not touch {item.kind}[{item.number}].")
    held = restraints(deck)
    yield from (*held.lines, *attachments(deck, held))
    yield from ("*BOUNDARY", *held.fixed) if held.fixed else ()
    if "expansion" in deck.material:
        yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", line("NALL", 0.0))
    shares = reactions.shares_of(held.directions)
    yield from reactions.shared_nodes(shares) if shares and deck.cases else ()

    removed = False  # CalculiX would remove elements that it is told to add, if they are there.
    for case in deck.cases:
        yield from (*comment(f"Case: {case.name}"), *_static(deck, held, case, 1))
        yield from ("*MODEL CHANGE, TYPE=ELEMENT, ADD=WITH STRAIN", "PINS") if removed else ()
        removed = False
        yield from _results(deck, case, shares)
        if case.buckling == 0:
            yield from comment(
                f"Case {case.name} has no step for its modes: its loads topple the part about a"
                " rotation that the supports leave free, so its buckling factor is 0."
            )
            continue
        if deck.vibrates:
            yield from comment(f"The natural frequencies under the loads of case: {case.name}")
            yield from ("*STEP, PERTURBATION", "*FREQUENCY", "6", *_modes(deck, held))
        if case.buckling == np.inf:
            yield from comment(
                f"Case {case.name} has no buckling step: the report finds no factor."
            )
        else:
            yield from _buckling(deck, held, case)
            removed = bool(held.switches)
    if deck.vibrates:  # CalculiX crashes if this comes before a nonlinear step.
        yield from comment("The natural frequencies with no load: this step takes no stress over.")
        yield from ("*STEP", "*FREQUENCY", "6", *_modes(deck, held))


def _balls(deck: Deck) -> Iterator[str]:
    if len(deck.balls):
        yield from comment(
            "The stress is singular at the centres of these balls, each given by its centre and its"
            " radius. The report takes the mean of von Mises' stress in each. A node within twice"
            " the radius counts with the lesser of that mean and its own stress."
        )
    yield from (f"** Ball: {line(*ball)}" for ball in deck.balls.tolist())


def _static(deck: Deck, held: Restraints, case: DeckCase, scale: float) -> Iterator[str]:
    """Begin a static step, with a case's loads times a `scale`."""
    if held.switches:
        yield from comment("NLGEOM makes CalculiX iterate, and NLGEOM=NO keeps the strain linear.")
        yield from ("*STEP, NLGEOM, NLGEOM=NO", "*CONTROLS, PARAMETERS=TIME INCREMENTATION")
        yield from (line(*[ITERATIONS] * 4), "*STATIC", "1., 1., 1e-3")
        yield from ("*BOUNDARY, OP=NEW", *held.fixed)
    else:
        yield from ("*STEP", "*STATIC")
    yield from _loads(deck, case, _forces(deck, case), held.moves[case.name, 0.0], scale)
    if "expansion" in deck.material:
        yield from ("*TEMPERATURE", line("NALL", scale * case.temperature_change))


def _results(deck: Deck, case: DeckCase, shares: reactions.Shares) -> Iterator[str]:
    """End a static step with its displacement, its stress and its reactions."""
    applied = _forces(deck, case) + np.outer(deck.summed(deck.of("volume")), case.gravity)
    yield from (*cards.node_file(deck, "U"), "*EL FILE", "S")
    yield from (*reactions.printed(shares, applied), "*END STEP")


def _buckling(deck: Deck, held: Restraints, case: DeckCase) -> Iterator[str]:
    scale = min(10.0 ** np.floor(np.log10(case.buckling / 1.5)), 1) if case.buckling else 1
    if held.switches and scale < 1:
        yield from comment("The pins' gaps under the scaled loads of the next step")
        yield from (*_static(deck, held, case, scale), *_shapes(deck))
    if strain := case.free_strain:
        yield from comment("Buckling takes no temperature, so the supports shrink in its place.")
    stiffness = deck.summed(deck.of("spring"), deck.dimension)
    forces = _forces(deck, case) - strain * stiffness * deck.points
    yield from comment(f"Buckling in case: {case.name}")
    yield from comment("CalculiX finds the factors nearest to 1, and may pass one below that.")
    yield from comment(f"Multiply them by {scale:g}, as the loads are here.") if scale < 1 else ()
    yield from ("*STEP", "*BUCKLE", "4, 1e-6")
    yield from _loads(deck, case, forces, held.moves[case.name, strain], scale)
    if held.switches:  # A linear step would take their force wrongly where a support moves.
        yield from ("*MODEL CHANGE, TYPE=ELEMENT, REMOVE", "PINS")
    yield from _modes(deck, held)


def _modes(deck: Deck, held: Restraints) -> Iterator[str]:
    """End a step that finds modes.

    Each gap is held as wide as the last static step left it. So the stress is that of the contact,
    and a mode has the normal held all round the bore.
    """
    yield from ("*BOUNDARY, FIXED", line("SWITCHES", 1, 1)) if held.switches else ()
    yield from _shapes(deck)


def _shapes(deck: Deck) -> Iterator[str]:
    """End a step that writes only displacements."""
    yield from (*cards.node_file(deck, "U"), "*EL FILE", "*NODE PRINT, NSET=NALL", "*END STEP")


def _forces(deck: Deck, case: DeckCase) -> np.ndarray:
    return deck.summed(deck.of("load", "body", case=case.name), deck.dimension)


def _heavy(deck: Deck) -> bool:
    return any(any(case.gravity) for case in deck.cases)


def _loads(
    deck: Deck, case: DeckCase, forces: np.ndarray, moves: list[tuple], scale: float
) -> Iterator[str]:
    """Each step says all of it again, since CalculiX keeps that of the step before."""
    yield from ("*CLOAD, OP=NEW", *cards.nodal(scale * forces))
    if _heavy(deck):  # An empty list would crash CalculiX.
        gravity = np.array([*case.gravity, 0.0][:3]) / deck.material.get("density", 1)
        way = gravity / size if (size := float(np.linalg.norm(gravity))) else np.eye(3)[0]
        yield from ("*DLOAD, OP=NEW", line("PART", "GRAV", scale * size, *way.tolist()))
    yield from ["*BOUNDARY"] * bool(moves)
    yield from (line(name, axis, axis, scale * value) for name, axis, value in moves)
