"""What its loads do to a part's modes, with P2 elements: buckle it, or slow its vibration.

SLEPc finds the lowest few, and LOBPCG adds what the loads do as they turn. On a large and stout
mesh, SLEPc has P1 elements, and LOBPCG improves on those too. Conjugate gradients then show that
P2 elements have no lower mode, as they may in a thin fin. Every function is collective.
"""

from dataclasses import dataclass
from itertools import islice
from math import inf, tau
from typing import Any

import firedrake as fd
import numpy as np

from ...errors import SolveError
from ...mesh import internals, meshes
from ...parallel import finishing, largest, total
from ...solvers.condensation import Condensation
from ...solvers.descent import Operator, descend
from ...solvers.enriched import EnrichedSystem, Term, needs_no_matrix
from ...solvers.options import RESCUE_LIMIT
from ...solvers.tracking import Operators, track
from ..elasticity import rigid
from ..elasticity.bodies import Body, bodies
from ..elasticity.forms import solid_stress, von_mises
from ..elasticity.state import Deflection
from ..vibration.forms import mass
from ..vibration.state import Modes
from . import forms
from .bores import turning_terms
from .following import Terms, fluid, lever_terms, pressures
from .state import ROUGH, BucklingModes
from .toppling import NEUTRAL, toppling, unheld

CANDIDATES, RIVAL = 4, 0.5
"""Of so many P1 modes, those with this share of the largest μ are improved. P1 elements stiffen
a thin member more than a stout one, so the order may change."""

RESIDUAL = 0.02
"""What a mode may have, as a share of its μ. The error in its factor is about the square."""

SWEEPS = 400

LOCKING = 0.3
"""If P1 elements find no more than this share of the least μ, P2 elements are not asked."""

NEAR = 3.0
"""A kind whose factor is over so many times another's is not pursued."""

MARGIN, CERTAIN = 0.9, 1e-8
"""Where P1 elements have found a factor λ, K − sG is shown to be definite at this share of it, by
solving to this error in energy for a random load. That has some of every mode, and conjugate
gradients cannot remove one of negative energy without coming upon it."""

SWAYING = 20.0
"""Under this factor, the loads add over a twentieth to a deflection that is like the mode."""

CRUSHED, CLIPPED = 0.125, 2.0
"""A factor at which the peak strain would pass an eighth means nothing, and is not sought. G takes
no stress over twice the peak. A linear solid wrinkles at a strain of a third, and the stress at a
singular corner would reach that at a lower factor on each finer mesh."""


@dataclass(frozen=True, eq=False)
class Buckle:
    """A load case's lowest factor of one kind, and that mode.

    Attributes
    ----------
    kind
        The body's, or "toppling" if the part falls over, with a factor of 0.
    shape
        How it moves the own vertices, in space. The farthest point of the part goes by about 1.
    bends
        In each own cell, how far it is from linear, in the same measure.
    """

    case: str
    body: Body
    kind: str
    factor: float
    shape: np.ndarray
    bends: np.ndarray


@dataclass(frozen=True, eq=False)
class Vibration:
    """A body's lowest frequency under a case's loads, in cycles per unit of time."""

    case: str
    body: Body
    frequency: float


@dataclass(frozen=True, eq=False)
class LoadedModes:
    """What the loads do to a part, through its geometric stiffness.

    Attributes
    ----------
    buckles
        Each case's lowest mode, and any others near it.
    vibrations
        The frequencies under each case's loads, if they are asked for. A part that buckles has 0.
    sways
        By the index of each case that is near to buckling, what its loads add to the displacement
        by acting on the displaced part. That is the second-order, or P-δ, effect.
    """

    buckles: list[Buckle]
    vibrations: list[Vibration]
    sways: dict[int, np.ndarray]


def loaded_modes(state: Deflection, peaks: list[float], unloaded: Modes | None) -> LoadedModes:
    """Find them in a solved part, with each case's peak stress.

    The frequencies need the `unloaded` modes. Where P1 elements fail, the P2 matrix is factorized.
    """
    space = state.solutions[0].function_space()
    if needs_no_matrix(space):
        try:
            return _loaded_modes(state, peaks, unloaded, degree=1)
        except SolveError:
            if space.dim() > RESCUE_LIMIT[space.value_size]:
                raise
    return _loaded_modes(state, peaks, unloaded, degree=2)


def _loaded_modes(
    state: Deflection, peaks: list[float], unloaded: Modes | None, degree: int
) -> LoadedModes:
    """`degree` is that of SLEPc's elements."""
    model, found = state.model, LoadedModes([], [], {})
    buckles, vibrations = found.buckles, found.vibrations
    ways = sorted(enumerate(bodies(model)), key=lambda way: way[1].kind != "sideways")
    for index, body in ways:  # A plate mostly buckles sideways first.
        quadratic = _QuadraticModes(state, body, degree)
        with finishing(body.design.comm, quadratic.destroy):
            for i, (case, peak) in enumerate(zip(model.cases, peaks)):
                known = min((a.factor for a in buckles if a.case == case.name), default=inf)
                buckle, mode = quadratic.lowest(i, peak, NEAR * known) if known else (None, [])
                buckles += filter(None, [buckle])
                frequency, factor = 0.0, buckle.factor if buckle else inf
                if index == 0 and min(known, factor) > 1 and min(NEAR * known, factor) < SWAYING:
                    found.sways[i] = quadratic.sway()
                if unloaded is None:
                    continue
                if min(known, factor) > 1:
                    guesses = [each.dat.data_ro for each in unloaded.spectra[index].modes[:2]]
                    frequency = quadratic.frequency(unloaded, [*guesses, *mode], factor)
                vibrations.append(Vibration(case.name, body, frequency))
    return found


class _QuadraticModes:
    """K and G of one body, with P2 elements."""

    def __init__(self, state: Deflection, body: Body, degree: int) -> None:
        solid, mesh, space = state.model.solid, body.design.mesh, body.space(2)
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        self._state, self._mode = state, fd.Function(space)
        self._static, self._most = fd.Function(state.solutions[0].function_space()), fd.Constant(1)
        size = von_mises(1, self._static, solid, state.model.plane_strain)
        stress = solid_stress(self._static, solid) / fd.max_value(size / self._most, 1)
        self._linear = BucklingModes(body, state.analysis.solver, False, None, stress, degree)
        self._linear.assemble(np.ones(internals.own_cells(mesh)))
        energy = solid.thickness * body.energy(u, v) * forms.cells
        self._stiffness = [Term(energy), *map(Term, body.springs(u, v))]
        self._system = self._solver(self._stiffness)
        self._softening = solid.thickness * forms.softening(stress, u, v) * forms.cells
        self._stressing = self._operator(self._softening)
        self.destroy = self._linear.destroy
        self._turning: Terms = []
        self._off_pins: np.ndarray | None = None
        self._following: Operator | None = None
        self._free = Condensation(mesh.comm, self._soften, body.motions(2)[..., :0], 0.0)

    def lowest(self, case: int, peak: float, most: float) -> tuple[Buckle | None, list[np.ndarray]]:
        """Take a case's stress, with its peak. Return how it buckles the part, and that P2 mode.

        A factor over `most` counts as none. So does one that would crush the part, unless it is
        within ten times what is needed.
        """
        state, linear, body = self._state, self._linear, self._linear.body
        model, u = state.model, state.elastic(case)
        problem, name = model.problem, model.cases[case].name
        self._static.dat.data[:] = u.dat.data_ro
        self._most.assign(CLIPPED * peak or inf)
        linear.load()
        pinned = model.supports.pins and not (state.imposed or body.mirrors)
        self._off_pins = u.dat.data_ro if pinned and body.kind != "sideways" else None
        levers, flat = lever_terms(body, model, case), body.kind == "sideways"
        self._turning, self._following = levers + ([] if flat else turning_terms(state, case)), None
        if (fall := toppling(model, body, case, fd.Constant(1.0))) is not None:
            return Buckle(name, body, "toppling", 0.0, *self._shape(body.motions(2) @ fall)), []
        if not peak:
            return None, []
        needed = max(problem.least_buckling, problem.has_modulus)
        least = min(peak / problem.material.young / CRUSHED, 0.1 / needed if needed else inf)
        least = max(least, 1 / most)
        values, modes = linear.find(CANDIDATES, least, ROUGH * least)
        if linear.degree == 2:  # Its matrix stands for K.
            linear.shift_to(0.0)
        swings = [self._system.precondition(self._system.free_part(a)) for c, a in levers if c > 0]
        if values[0] < LOCKING * least and not (swings or body.free.size):  # Those can hide one.
            self._check_none_under(1 / least)
            return None, []
        chosen = modes[:1] if values[0] <= 0 else modes[values >= RIVAL * values[0]]
        design, motions = body.design, body.motions(2) @ unheld(model, body, case)
        size = fd.assemble(abs(fd.tr(solid_stress(u, model.solid))) * forms.cells)
        typical = size * float(design.thickness) / meshes.diagonal(design.mesh) ** 2
        system, tried = self._system, []
        guesses = [*(map(system.raised, chosen) if linear.degree == 1 else chosen), *swings]
        for following in [None] if flat else self._ways_to_press(case):
            self._following = following
            self._free = Condensation(design.comm, self._soften, motions, NEUTRAL * typical)
            found = self._improved(system.times, self._balanced, guesses, least)
            tried.append((*found, self._free, following))
        value, mode, self._free, self._following = max(tried, key=lambda each: each[0])
        self._check_none_under(MARGIN / max(value, least))
        if value <= least:
            return None, []
        shape = self._shape(self._free.whole(mode))
        return Buckle(name, body, body.kind, 1 / value, *shape), [mode]

    def sway(self) -> np.ndarray:
        """Return the δ of (K − G) δ = G u, for the last case. Its factor must be over 1."""
        load = self._system.free_part(self._balanced(self._static.dat.data_ro))
        self._linear.shift_to(0.0)
        if (sway := self._solve(1.0, load, RESIDUAL**4)) is None:
            raise SolveError("The second-order displacement has not converged.")
        return sway

    def _check_none_under(self, factor: float) -> None:
        """Raise an error if P1 elements may have passed over a mode with a lower factor."""
        if self._linear.degree == 1:
            load = self._system.raised(self._linear.noise(3).sum(axis=0))
            if self._solve(factor, self._system.free_part(load), CERTAIN) is None:
                raise SolveError("It has walls too thin for linear cells, on too large a mesh.")

    def _solve(self, factor: float, load: np.ndarray, accuracy: float) -> np.ndarray | None:
        """Solve (K − factor G) x = load to an error in energy, if that matrix is definite."""
        system, x, gains = self._system, np.zeros_like(load), [inf] * 3

        def stiffness(x: np.ndarray) -> np.ndarray:
            return system.times(x) - factor * system.free_part(self._balanced(x))

        steps = descend(self._mode.comm, stiffness, self._shifted().precondition, load, x)
        for work, gain in islice(steps, SWEEPS):
            gains.append(gain)
            if not gain or sum(gains[-3:]) <= accuracy * work:
                return x
        return None

    def frequency(self, unloaded: Modes, guesses: list[np.ndarray], factor: float) -> float:
        """Return the lowest of K − G under the last stress, whose buckling `factor` is over 1.

        A mode holds a pin's whole bore, though the load has opened the back of that. The static
        displacement has not, so it is tried as a mode too.
        """
        body, system = self._linear.body, self._system
        v, u = self._softening.arguments()
        inertia = self._operator(mass(fd.Constant(1.0), u, v, unloaded.model.inertia))
        comm, free = body.design.comm, body.motions(2) @ body.free
        moving = Condensation(comm, inertia, free, 0.0)
        if body.free.size:
            guesses = [rigid.remove(comm, guess, free, system.held) for guess in guesses]

        def stiffness(x: np.ndarray) -> np.ndarray:
            return system.times(x) - system.free_part(
                moving.balanced(self._soften(moving.whole(x)))
            )

        self._linear.shift_to(min(factor / 2, 1) * (self._linear.degree == 1))
        value, _ = self._improved(stiffness, lambda x: moving.balanced(inertia(x)), guesses)
        if self._off_pins is not None:
            value = max(value, self._rayleigh(self._off_pins, moving.balanced, inertia))
        return value**-0.5 / tau

    def _rayleigh(self, u: np.ndarray, balanced: Operator, inertia: Operator) -> float:
        """Return a motion's 1/ω². The lowest mode has no less."""
        stiffness = sum(self._operator(term.form)(u).copy() for term in self._stiffness)
        comm = self._mode.comm
        energy = total(comm, u * (stiffness - self._balanced(u)))
        return total(comm, u * balanced(inertia(u))) / energy if energy > 0 else 0.0

    def _improved(
        self,
        stiffness: Operator,
        other: Operator,
        guesses: list[np.ndarray],
        least: float = 0.0,
    ) -> tuple[float, np.ndarray]:
        """Return the largest μ of two operators, and its mode. Under `least`, μ does not matter."""
        system, comm = self._system, self._mode.comm

        def tolerance(values: np.ndarray) -> np.ndarray:
            behind = np.maximum(values[0], least) - values  # Such a mode need only stay so.
            return np.maximum(max(RESIDUAL * values[0], ROUGH * least), behind / 5)

        precondition = self._shifted().precondition
        operators = Operators(stiffness, lambda x: system.free_part(other(x)), precondition)
        modes = np.array([*map(system.free_part, guesses)])
        found = self._linear.system.persist(
            lambda: track(comm, operators, modes, tolerance, SWEEPS), lambda: None
        )
        if found is None:
            raise SolveError(f"The mode has not converged in {SWEEPS} steps.")
        return float(found[0][0]), found[1][0]

    def _shifted(self) -> Any:
        """Return the system with the eigensolver's shift. Both parts of its cycle must have it."""
        if not float(shift := self._linear.shift):
            return self._system
        return self._solver([*self._stiffness, Term(-shift * self._softening)])

    def _solver(self, terms: list[Term]) -> Any:
        """Return the system of some terms, which are those that the eigensolver now has."""
        body, system = self._linear.body, self._linear.system
        if self._linear.degree == 2:
            return system
        held, across = body.restraints(2, anchored=True)
        return EnrichedSystem(terms, held, across, system, interpolation=body.interpolation())

    def _ways_to_press(self, case: int) -> list[Operator | None]:
        """A pressure may keep its direction, as a weight does, or turn, as a fluid's does."""
        model = self._state.model
        if (pressure := pressures(model, case)) is None:
            return [None]
        v, u = self._softening.arguments()
        return [None, self._operator(fluid(model.solid.thickness * pressure.on_facets, u, v))]

    def _balanced(self, values: np.ndarray) -> np.ndarray:
        """Return G's action, with the free rigid motions condensed out."""
        return self._free.balanced(self._soften(values))

    def _soften(self, values: np.ndarray) -> np.ndarray:
        """Return G's action on own values, with nothing held."""
        comm = self._mode.comm
        turns = (c * total(comm, angle * values) * angle for c, angle in self._turning)
        pressing = self._following(values) if self._following else 0
        return sum(turns, self._stressing(values) + pressing)

    def _operator(self, form: fd.Form) -> Operator:
        """Return a bilinear form's action on own values, with nothing held."""
        action = internals.assembler(fd.action(form, self._mode))

        def apply(values: np.ndarray) -> np.ndarray:
            self._mode.dat.data[:] = values
            return action.assemble().dat.data_ro

        return apply

    def _shape(self, mode: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return a Buckle's `shape` and `bends`."""
        body, space = self._linear.body, self._mode.function_space()
        self._mode.dat.data[:] = mode
        linear = fd.Function(body.space(1)).interpolate(self._mode)
        straight = fd.Function(space).interpolate(linear).dat.data_ro
        nodes = internals.cell_nodes(space)[: internals.own_cells(body.design.mesh)]

        def farthest(values: np.ndarray) -> np.ndarray:
            self._mode.dat.data[:] = values
            moves = body.displacement(self._mode.dat.data_ro_with_halos)
            return np.linalg.norm(moves, axis=1)[nodes].max(axis=1)

        size = largest(body.design.comm, farthest(mode))
        return body.displacement(linear.dat.data_ro) / size, farthest(mode - straight) / size
