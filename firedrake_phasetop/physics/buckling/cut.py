"""The lowest buckling mode of a cut design, with P2 elements. Every function is collective.

SLEPc finds the lowest few with P1 elements, which are too stiff. LOBPCG then improves them.
"""

from dataclasses import dataclass
from math import inf

import firedrake as fd
import numpy as np

from ...errors import SolveError
from ...mesh import internals, meshes
from ...parallel import anywhere, finishing, largest, total
from ...simplices.arrays import among_flagged
from ...simplices.clipping import positive_share
from ...solvers.enriched import EnrichedSystem, Term
from ...solvers.tracking import Operators, track
from ...spaces.quadrature import CUT_DEGREE, on_cells
from ..elasticity.forms import solid_stress
from ..elasticity.state import Deflection
from ..elasticity.stiffness import CUT_VOID
from . import forms
from .model import bodies
from .state import ROUGH, BucklingModes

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

REMOTE, LARGE, CREEP = 10.0, 30_000, 0.01
"""A factor so many times what is needed, on so many vertices, is not worth minutes. Only its first
mode is improved, and only while each step gains this share. That leaves it somewhat high."""

FIRM = 0.25
"""The share of solid from which a cell's motion says something of the part's."""


@dataclass(frozen=True, eq=False)
class Buckle:
    """A load case's lowest factor of one kind, and that mode.

    Attributes
    ----------
    strain
        The root mean square of the stress over E, when it buckles.
    shape
        How it moves the own vertices, in space. The farthest point of the part goes by about 1.
    bends
        In each own cell, how far it is from linear, in the same measure.
    """

    case: str
    kind: str
    factor: float
    strain: float
    shape: np.ndarray
    bends: np.ndarray


def buckles(state: Deflection) -> list[Buckle]:
    """Return each case's lowest, and any of another kind near it, in a solved cut design."""
    part = _Part(state)
    found: list[Buckle] = []
    for body in reversed(bodies(state.model)):  # A plate mostly buckles sideways first.
        linear = BucklingModes(body, state.analysis.solver, without_void=True)
        with finishing(body.design.comm, linear.destroy):
            linear.assemble(part.shares + CUT_VOID * part.cells)
            quadratic = _QuadraticModes(part, linear)
            for i, case in enumerate(state.model.cases):
                known = min((each.factor for each in found if each.case == case.name), default=inf)
                found += filter(None, [quadratic.lowest(i, NEAR * known)])
    return found


class _Part:
    """The own `cells` with solid that is joined to a support, and their `shares` of it.

    A stray speck has no stiffness to speak of, and any stress in it would give a false mode.
    """

    def __init__(self, state: Deflection) -> None:
        self.state, mesh, self.cells = state, state.model.design.mesh, state.cut_cells()
        level, corners = state.density.dat.data_ro_with_halos - 0.5, meshes.cells(mesh)
        inner = among_flagged(level > 0, corners[self.cells])
        held = [site.vertices for site in state.model.sites() if site.kind == "support"]
        self.cells[self.cells] = meshes.pieces(mesh, inner, held)[1][inner[:, 0]]
        for site in (a for a in state.model.sites() if a.kind == "load" and a.borne):
            if not anywhere(mesh.comm, np.isin(site.acting, corners[self.cells])):
                raise SolveError(f"It does not join {site.label} to a support.")
        self.shares = self.cells * positive_share(level[corners])
        specks = anywhere(mesh.comm, self.cells != state.cut_cells())
        self.measure = on_cells(mesh, self.cells, CUT_DEGREE) if specks else state.cut_measure()

    def stress(self, u: fd.Function) -> tuple[np.ndarray, float]:
        """Return the mean tensor over each own cell's solid, and the root mean square of that."""
        model, mesh = self.state.model, self.state.model.design.mesh
        test = fd.TestFunction(fd.TensorFunctionSpace(mesh, "DG", 0))
        product = self.state.cut_share() * fd.inner(solid_stress(u, model.solid), test)
        volumes = np.maximum(self.shares, 1e-9) * meshes.cell_volumes(mesh)
        means = fd.assemble(product * self.measure).dat.data_ro / volumes[:, None, None]
        squares = total(mesh.comm, volumes * np.sum(means**2, axis=(1, 2)))
        return means, (squares / total(mesh.comm, volumes)) ** 0.5


class _QuadraticModes:
    """K and G with P2 elements and no matrices.

    In a cut cell, G takes the mean stress. The cut then integrates it exactly, and so a sliver has
    no false mode.
    """

    def __init__(self, part: _Part, linear: BucklingModes) -> None:
        self._part, self._linear = part, linear
        body, solid, share = linear.body, part.state.model.solid, part.state.cut_share()
        mesh, space = body.design.mesh, body.space(2)
        u, v = fd.TrialFunction(space), fd.TestFunction(space)
        energy = solid.thickness * (share + CUT_VOID) * body.energy(u, v) * part.measure
        product = body.product(share + CUT_VOID, part.measure)
        self._stiffness = [Term(energy, product), *map(Term, body.springs(u, v))]
        self._system = self._enriched(self._stiffness)
        self._whole = fd.Function(fd.FunctionSpace(mesh, "DG", 0))
        self._whole.dat.data[:] = part.shares > 1 - 1e-9
        self._mean = fd.Function(fd.TensorFunctionSpace(mesh, "DG", 0))
        self._static = fd.Function(part.state.solutions[0].function_space())
        self._mode, self._forces = fd.Function(space), fd.Cofunction(space.dual())
        stress = self._whole * solid_stress(self._static, solid) + self._mean
        self._softening = solid.thickness * share * forms.softening(stress, u, v) * part.measure
        self._action = internals.assembler(fd.action(self._softening, self._mode))

    def lowest(self, case: int, most: float) -> Buckle | None:
        """A factor over `most` counts as none. So does one at which the mean strain would pass 1,
        which means nothing, unless it is within ten times a limit.
        """
        state, linear = self._part.state, self._linear
        problem, u = state.model.problem, state.elastic(case)
        stress, size = self._part.stress(u)
        if size < state.model.round_off(state.model.cases[case]):
            return None
        if not size > 0:
            raise SolveError("It bears no load.")
        strain = size / problem.material.young
        least = min(strain, 0.1 / problem.least_buckling) if problem.least_buckling else strain
        least = max(least, 1 / most)
        linear.load(self._part.shares[:, None, None] * stress)
        values, modes = linear.find(CANDIDATES, least, ROUGH * least)
        if values[0] < LOCKING * least:
            return None
        self._static.dat.data[:] = u.dat.data_ro
        self._mean.dat.data[:] = (1 - self._whole.dat.data_ro)[:, None, None] * stress
        remote = REMOTE * max(problem.least_buckling, 1) * values[0] < 1
        rough = remote and meshes.vertex_count(linear.body.design.mesh) > LARGE
        chosen = modes[:1] if rough else modes[values >= RIVAL * values[0]]
        value, mode = self._improved(chosen, least, rough)
        if value <= least:
            return None
        name, kind = state.model.cases[case].name, linear.body.kind
        return Buckle(name, kind, 1 / value, strain / value, *self._shape(mode))

    def _improved(self, modes: np.ndarray, least: float, rough: bool) -> tuple[float, np.ndarray]:
        """Return the largest μ and its mode, from P1 modes."""
        system, comm, tops = self._system, self._mode.comm, [0.0]

        def tolerance(values: np.ndarray) -> np.ndarray:
            tops.append(values[0])
            if rough and tops[-1] < (1 + CREEP) * tops[-2]:
                return np.full(len(values), inf)
            behind = np.maximum(values[0], least) - values  # Such a mode need only stay so.
            return np.maximum(max(RESIDUAL * values[0], ROUGH * least), behind / 5)

        shift = self._linear.shift  # The preconditioner's two parts must have the same.
        shifted = (
            self._enriched([*self._stiffness, Term(-shift * self._softening)])
            if float(shift)
            else system
        )
        operators = Operators(system.times, self._soften, shifted.precondition)
        guesses = np.array([system.free_part(system.raised(mode)) for mode in modes])
        found = self._linear.system.persist(
            lambda: track(comm, operators, guesses, tolerance, SWEEPS), lambda: None
        )
        if found is None:
            raise SolveError(f"The mode has not converged in {SWEEPS} steps.")
        return float(found[0][0]), found[1][0]

    def _enriched(self, terms: list[Term]) -> EnrichedSystem:
        body, coarse = self._linear.body, self._linear.system
        held, across = body.restraints(body.space(2))
        return EnrichedSystem(terms, held, across, coarse, interpolation=body.interpolation())

    def _soften(self, values: np.ndarray) -> np.ndarray:
        self._mode.dat.data[:] = values
        return self._system.free_part(self._action.assemble(tensor=self._forces).dat.data_ro)

    def _shape(self, mode: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return a Buckle's `shape` and `bends`. The far side of a sliver moves as it likes."""
        body, space = self._linear.body, self._mode.function_space()
        self._mode.dat.data[:] = mode
        linear = fd.Function(body.space(1)).interpolate(self._mode)
        straight = fd.Function(space).interpolate(linear).dat.data_ro
        firm = internals.cell_nodes(space)[: len(self._part.cells)][self._part.shares > FIRM]

        def farthest(values: np.ndarray) -> np.ndarray:
            self._mode.dat.data[:] = values
            moves = body.displacement(self._mode.dat.data_ro_with_halos)
            return np.linalg.norm(moves, axis=1)[firm].max(axis=1)

        size, bends = largest(body.design.comm, farthest(mode)), np.zeros(len(self._part.cells))
        bends[self._part.shares > FIRM] = farthest(mode - straight) / size
        return body.displacement(linear.dat.data_ro) / size, bends
