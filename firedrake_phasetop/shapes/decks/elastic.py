"""The lines of an elastic problem: its model, and its steps of statics, vibration and buckling."""

from collections.abc import Iterator

import numpy as np

from ...history import Record
from ..conditions import Conditions
from . import cards, reactions
from .attachments import attachments
from .cards import comment, line, name_of, node_set
from .elements import QuadraticMesh, quadrature
from .materials import flat_element, material
from .mirroring import mirrors_of, whole
from .model import FittedModel, placed
from .restraints import Restraints, restraints

ITERATIONS = 60
"""The most that CalculiX may take to find where the pins touch, before it halves the load."""


def elastic(mesh: QuadraticMesh, conditions: Conditions, figures: Record) -> Iterator[str]:
    """`figures` are the report's: its planes of symmetry, and the buckling factors to expect."""
    mirrors = [*mirrors_of(conditions, figures.get("mirrors") or ())]
    model, said = whole(placed(mesh, conditions), conditions, mirrors)
    mesh, flat, density = model.mesh, flat_element(conditions), conditions.material.get("density")
    yield from (*said, *cards.nodes_and_elements(mesh, flat))
    if density is None and any(conditions.weight):
        yield from comment("The case has no density, so this one only carries the weight.")
        density = 1.0
    yield from material(conditions, "PART", density, mesh.dimension)
    yield from cards.section(mesh, "PART", flat)
    nodes = model.nodes()
    for each in conditions.items:
        if each.radius and each in nodes:
            yield from comment(f"Radius of the report's mean at {name_of(each)}: {each.radius:.6g}")
        untouched = comment(f"The part does not touch {each.name}.")
        yield from node_set(name_of(each), nodes[each]) if each in nodes else untouched
    steps = {(case, 0.0) for case in conditions.cases} | {*conditions.free_strains.items()}
    held = restraints(model, mesh.dimension == 2 and conditions.sideways, sorted(steps))
    yield from (*held.lines, *attachments(model, conditions, held))
    yield from ("*BOUNDARY", *held.fixed) if held.fixed else ()
    if conditions.temperature_changes:
        yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", line("NALL", 0.0))
    shares = reactions.shares_of(model, held.directions)
    yield from reactions.shared_nodes(shares) if shares and conditions.cases else ()

    removed = False  # CalculiX would remove elements that it is told to add, if they are there.
    for case in conditions.cases:
        yield from (*comment(f"Case: {case}"), *_static(model, conditions, held, case, 1))
        yield from ("*MODEL CHANGE, TYPE=ELEMENT, ADD=WITH STRAIN", "PINS") if removed else ()
        removed = False
        yield from _results(model, conditions, case, shares)
        found = figures.get("cases", {}).get(case) if figures.get("buckling_checked") else None
        factor = None if found is None else found.get("buckling", np.inf)
        if factor == 0:
            yield from comment(
                f"Case {case} has no step for its modes: its loads topple the part about a"
                " rotation that the supports leave free, so its buckling factor is 0."
            )
            continue
        if conditions.vibrates:
            yield from comment(f"The natural frequencies under the loads of case: {case}")
            yield from ("*STEP, PERTURBATION", "*FREQUENCY", "6", *_modes(mesh, held))
        if factor == np.inf:
            yield from comment(f"Case {case} has no buckling step: the report finds no factor.")
        else:
            yield from _buckling(model, conditions, held, case, factor)
            removed = bool(held.switches)
    if conditions.vibrates:  # CalculiX crashes if this comes before a nonlinear step.
        yield from comment("The natural frequencies with no load: this step takes no stress over.")
        yield from ("*STEP", "*FREQUENCY", "6", *_modes(mesh, held))


def _static(
    model: FittedModel, conditions: Conditions, held: Restraints, case: str, scale: float
) -> Iterator[str]:
    """Begin a static step, with a case's loads times a `scale`."""
    if held.switches:
        yield from comment("NLGEOM makes CalculiX iterate, and NLGEOM=NO keeps the strain linear.")
        yield from ("*STEP, NLGEOM, NLGEOM=NO", "*CONTROLS, PARAMETERS=TIME INCREMENTATION")
        yield from (line(*[ITERATIONS] * 4), "*STATIC", "1., 1., 1e-3")
        yield from ("*BOUNDARY, OP=NEW", *held.fixed)
    else:
        yield from ("*STEP", "*STATIC")
    forces = _forces(model, conditions, case)
    yield from _loads(case, forces, held.moves[case, 0.0], conditions, scale)
    if changes := conditions.temperature_changes:
        yield from ("*TEMPERATURE", line("NALL", scale * changes.get(case, 0.0)))


def _results(
    model: FittedModel, conditions: Conditions, case: str, shares: reactions.Shares
) -> Iterator[str]:
    """End a static step with its displacement, its stress and its reactions."""
    mesh = model.mesh
    _, weights, functions = quadrature(mesh.points[mesh.cells])
    volumes = mesh.thickness * np.bincount(mesh.cells.ravel(), (weights @ functions).ravel())
    weight = conditions.material.get("density", 1) * _gravity(conditions, case, mesh.dimension)
    applied = _forces(model, conditions, case) + np.outer(volumes, weight)
    yield from (*cards.node_file(mesh, "U"), "*EL FILE", "S")
    yield from (*reactions.printed(shares, applied), "*END STEP")


def _buckling(
    model: FittedModel, conditions: Conditions, held: Restraints, case: str, factor: float | None
) -> Iterator[str]:
    scale = min(10.0 ** np.floor(np.log10(factor / 1.5)), 1) if factor else 1
    if held.switches and scale < 1:
        yield from comment("The pins' gaps under the scaled loads of the next step")
        yield from (*_static(model, conditions, held, case, scale), *_shapes(model.mesh))
    if strain := conditions.free_strains.get(case, 0.0):
        yield from comment("Buckling takes no temperature, so the supports shrink in its place.")
    forces = _forces(model, conditions, case) - strain * model.stiffness * model.mesh.points
    yield from comment(f"Buckling in case: {case}")
    yield from comment("CalculiX finds the factors nearest to 1, and may pass one below that.")
    yield from comment(f"Multiply them by {scale:g}, as the loads are here.") if scale < 1 else ()
    yield from ("*STEP", "*BUCKLE", "4, 1e-6")
    yield from _loads(case, forces, held.moves[case, strain], conditions, scale)
    if held.switches:  # A linear step would take their force wrongly where a support moves.
        yield from ("*MODEL CHANGE, TYPE=ELEMENT, REMOVE", "PINS")
    yield from _modes(model.mesh, held)


def _modes(mesh: QuadraticMesh, held: Restraints) -> Iterator[str]:
    """End a step that finds modes.

    Each gap is held as wide as the last static step left it. So the stress is that of the contact,
    and a mode has the normal held all round the bore.
    """
    yield from ("*BOUNDARY, FIXED", line("SWITCHES", 1, 1)) if held.switches else ()
    yield from _shapes(mesh)


def _shapes(mesh: QuadraticMesh) -> Iterator[str]:
    """End a step that writes only displacements."""
    yield from (*cards.node_file(mesh, "U"), "*EL FILE", "*NODE PRINT, NSET=NALL", "*END STEP")


def _forces(model: FittedModel, conditions: Conditions, case: str) -> np.ndarray:
    """Return a case's loads at the nodes, with the weight and the inertia of the masses."""
    forces = sum((b for a, b in model.forces.items() if a.case == case), 0 * model.mesh.points)
    gravity = _gravity(conditions, case, forces.shape[1])
    for mass in conditions.of("mass"):
        forces += np.outer(mass.values * model.shares[mass], gravity)
    return forces


def _gravity(conditions: Conditions, case: str, d: int) -> np.ndarray:
    own = np.array(conditions.weight or np.zeros(d)) / conditions.material.get("density", 1)
    return own + conditions.accelerations.get(case, 0)


def _loads(
    case: str, forces: np.ndarray, moves: list[tuple], conditions: Conditions, scale: float
) -> Iterator[str]:
    """Each step says all of it again, since CalculiX keeps that of the step before."""
    yield from ("*CLOAD, OP=NEW", *cards.nodal(scale * forces))
    gravity = np.array([*_gravity(conditions, case, forces.shape[1]), 0.0][:3])
    if conditions.weight or conditions.accelerations:  # An empty list would crash CalculiX.
        way = gravity / size if (size := float(np.linalg.norm(gravity))) else np.eye(3)[0]
        yield from ("*DLOAD, OP=NEW", line("PART", "GRAV", scale * size, *way.tolist()))
    yield from ["*BOUNDARY"] * bool(moves)
    yield from (line(name, axis, axis, scale * value) for name, axis, value in moves)
