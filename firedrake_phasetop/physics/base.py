"""What every kind of physics offers. Attributes are plain data; take methods to be collective."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import ClassVar, Literal

import firedrake as fd
import numpy as np

from ..errors import InputError
from ..history import Record
from ..mesh import meshes
from ..parallel import anywhere, largest
from ..problem.conditions import DEFAULT_CASE, InCase
from ..problem.problem import Problem
from ..problem.regions import Region
from ..regions.patches import Patch, nothing_selected
from ..simplices.arrays import MeshData, bodies_of
from ..solvers.enriched import EnrichedSystem
from ..solvers.linear import LinearSystem
from ..solvers.options import AUTOMATIC, SolverChoice
from ..spaces.design import DesignSpace
from ..spaces.fields import Fields, at_degree
from .interpolation import Law

EXACT = 1e-12
"""The relative error in energy to which an iterative solver goes unless told otherwise."""

NEGLIGIBLE = 1e-150
"""A number under this has no square in double precision."""

System = LinearSystem | EnrichedSystem


@dataclass(frozen=True, eq=False)
class Site:
    """The simplices of a support, of a load with its `vectors`, or of heat or mass.

    It is `borne` if solid must join it to a support. A support that moves has `vectors` too. If it
    has a size and a case, its `condition` is what the user gave. What acts on the whole "body" has
    no simplices, and one vector at most.
    """

    kind: Literal["support", "load", "source", "body"]
    label: str
    vertices: np.ndarray
    vectors: np.ndarray | None = None
    borne: bool = False
    condition: InCase | None = None

    @property
    def acting(self) -> np.ndarray:
        """The vertices of those simplices on which it is not zero."""
        return self.vertices if self.vectors is None else self.vertices[self.vectors.any(axis=1)]


@dataclass(frozen=True, eq=False)
class Reading:
    """What an engineer reads off one solution: `gauges` at own vertices, such as the stress.

    A fitted analysis adds each own cell's squared `errors`, and the whole part's squared `norm`.
    `nominal` is the stress that statics demands at the vertices of the supports.
    """

    case: str | None
    gauges: dict[str, np.ndarray]
    errors: np.ndarray | None = None
    norm: float = 0.0
    nominal: np.ndarray | float = 0.0


@dataclass(frozen=True)
class Analysis:
    """How a state is solved: its solver, its degree, and whether its mesh is a part's own."""

    solver: SolverChoice = AUTOMATIC
    degree: int = 1
    fitted: bool = False


@dataclass(frozen=True, eq=False)
class Model(ABC):
    """A problem on one mesh. Arrays hold a rank's own vertices unless said otherwise.

    If `void_counts`, the void is a second material, with figures of its own. If `convex`, the
    penalty is continued from none.
    """

    void_counts: ClassVar[bool] = False
    convex: ClassVar[bool] = True

    problem: Problem
    design: DesignSpace
    law: Law

    @abstractmethod
    def check(self) -> None:
        """Refuse a problem that has no answer on this mesh."""

    @abstractmethod
    def check_first(self) -> None:
        """Make the checks that one mesh settles for all. They may gather it."""

    @abstractmethod
    def sites(self) -> list[Site]:
        """Return what a picture should mark."""


class State(ABC):
    """The solution at the current value of `density`. It makes its solver at the first solve."""

    model: Model

    def __init__(self, density: fd.Function, analysis: Analysis, fields: Fields) -> None:
        self.density, self.analysis, self.fields = density, analysis, fields
        self.solves, self.seconds = 0, 0.0
        self._system: System | None = None
        self._others: list[System] = []
        self._destroyed = False

    @property
    def systems(self) -> list[System]:
        """Its matrices with their solvers. Most states have one."""
        return [self._system, *self._others] if self._system else []

    @property
    def iterations(self) -> int:
        return sum(system.iterations for system in self.systems)

    @property
    def warnings(self) -> list[str]:
        return [text for system in self.systems for text in system.warnings]

    @property
    def used_options(self) -> set[str]:
        return {name for system in self.systems for name in system.used}

    def solve(self, accuracy: float = EXACT) -> None:
        """Update the fields. An iterative solver starts from the last ones."""
        started = perf_counter()
        if self._system is None or self._destroyed:
            self._system, self._destroyed = self._set_up(), False
        self.accuracy = accuracy
        self._solve(self._system, accuracy)
        self.solves += 1
        self.seconds += perf_counter() - started

    def solve_adjoint(self, load: fd.Cofunction, w: fd.Function, case: int) -> None:
        """Solve with a case's last matrix, for the derivative of a value by that case's state.

        In a high norm, the load of a case that is far from the peak is so small that its work
        would underflow. So the solver is given one of unit size.
        """
        started = perf_counter()
        size = largest(w.comm, np.abs(load.dat.data_ro))
        load.dat.data[:] *= 1 / size if size > NEGLIGIBLE else 0
        self._solve_case(self._system_of(case), load, w, self.accuracy)
        w.dat.data[:] *= size
        self.seconds += perf_counter() - started

    def filled(self) -> fd.Function:
        """Return 1 in the part's cells of a fitted mesh, and 0 in any of the void."""
        design = self.model.design
        flags = fd.Function(fd.FunctionSpace(design.mesh, "DG", 0))
        flags.dat.data[:] = 1 if design.solid is None else design.solid
        return flags

    def restore(self, fields: Fields) -> None:
        """Take the values of fields that were solved before, or carried from another mesh."""
        for kind, functions in self.fields.items():
            for name in sorted(functions.keys() & fields.get(kind, {}).keys()):
                known = at_degree(fields[kind][name], self.analysis.degree)
                functions[name].dat.data[:] = known.dat.data_ro

    def destroy(self) -> None:
        """Free the solver. The fields stay."""
        for system in self.systems:
            system.destroy()
        self._destroyed = True

    @abstractmethod
    def point_data(self) -> dict[str, fd.Function]:
        """Return the P1 Functions to write, by name."""

    @abstractmethod
    def readings(self) -> Iterator[Reading]:
        """Yield one for each case."""

    def solution_residuals(self) -> Sequence[np.ndarray]:
        """Return η₂² of each load case, if the physics has any."""
        raise NotImplementedError

    def jumps(self, w: fd.Function) -> np.ndarray:
        """Return the part of an adjoint's η₂² that needs no knowledge of its load."""
        raise NotImplementedError

    def case_figures(self) -> dict[str, Record]:
        """Return by case what a summary says of it, but for the peaks of its readings."""
        return {}

    def picture(self) -> tuple[str, np.ndarray] | None:
        """Return a caption and own vertices' values, to be shown beside the design."""
        return None

    def _system_of(self, case: int) -> System:
        """Return the system that has solved a case, ready to solve for another load."""
        assert self._system is not None
        return self._system

    def _solve_case(
        self, system: System, load: fd.Cofunction, u: fd.Function, accuracy: float
    ) -> float:
        if anywhere(u.comm, system.free_part(load.dat.data_ro)):
            return system.solve(load, u, accuracy)
        u.zero()
        return 0.0

    @abstractmethod
    def _set_up(self) -> System:
        """Return the first system, and set any others."""

    @abstractmethod
    def _solve(self, system: System, accuracy: float) -> None:
        """Assemble and solve. `system` is the first."""


def held_vertices(patch: Patch) -> np.ndarray:
    """Return the vertices of a support's simplices. One under half covered is not held."""
    return patch.vertices[patch.shares >= 0.5]


def numbered(name: str, functions: list[fd.Function]) -> dict[str, fd.Function]:
    """Return the Functions as `name`, `name_2` and so on."""
    return {name + (f"_{i}" if i > 1 else ""): f for i, f in enumerate(functions, 1)}


def check_footing(design: DesignSpace, patches: list[Patch], kind: str) -> None:
    """Refuse a support that lies wholly on kept void."""
    for i, patch in enumerate(patches, 1):
        if not anywhere(design.comm, ~design.kept[1][patch.vertices]):
            raise InputError(f"{kind}[{i}] lies wholly on kept void. Move one of them.")


def loose_piece(mesh: MeshData, labels: np.ndarray, loose: list[int], fault: str) -> str:
    """Say which of a mesh's pieces has a fault, and how to do without all that have it."""
    center = mesh.points[np.unique(mesh.cells[labels == loose[0]])].mean(axis=0)
    place = ", ".join(f"{x:.4g}" for x in center)
    rest = bodies_of(mesh, ~np.isin(labels, loose))
    cure = f" To leave it out, write bodies = {rest} in [domain]." if rest else ""
    count = labels.max() + 1
    return f"the mesh is in {count} separate pieces, and the one round ({place}) {fault}{cure}"


def label(kind: str, number: int, case: str) -> str:
    return f"{kind} {number}" + (f" ({case})" if case != DEFAULT_CASE else "")


def holding(design: DesignSpace, patch: Patch, where: Region, name: str) -> np.ndarray:
    """Return which of its simplices a support holds: those that it covers by half. Collective."""
    if not anywhere(design.comm, patch.shares >= 0.5) and not meshes.lineage(design.mesh).fit:
        raise nothing_selected(design.mesh, where, f"{name}.on", "boundary")
    return patch.shares >= 0.5
