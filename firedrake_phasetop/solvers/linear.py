"""PETSc's solver for a state problem, with a check of each solution."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from math import isfinite, sqrt
from typing import Any

import firedrake as fd
import numpy as np
import petsctools
from firedrake.petsc import PETSc

from ..errors import InputError, SolveError
from ..mesh import meshes
from ..parallel import meet_or_abort
from . import kept, multigrid, options
from .matrix import HeldMatrix

LOOSEST = 1e-5
"""The largest relative error in energy at which a solution is sure to pass its check."""


class Failure(Exception):
    """A solver has failed on every rank."""


class LinearSystem:
    """A symmetric positive definite form's matrix, and a KSP for it. It trusts no solve unchecked.

    Every method is collective.

    Parameters
    ----------
    diagonal
        What held rows get: as much as the solid's, so that coarse grids see the supports.
    motions
        What costs no energy, as (nodes, components, motions), for algebraic multigrid.
    across
        The held directions, if some are slanted: see `HeldMatrix`.
    reused
        Whether each matrix serves dozens of solves.
    floor
        A zero that the form adds to its relative stiffness, if a preconditioner may be reused.
    thin
        Whether a larger matrix is worth factorizing, since multigrid would be slow or inexact.

    Attributes
    ----------
    iterations
        The total over all solves.
    warnings
        One for each time that a sturdier solver has taken over.
    used
        The names of the user's options that PETSc has looked up.
    """

    def __init__(
        self,
        form: fd.Form,
        conditions: Sequence[fd.DirichletBC],
        diagonal: float,
        motions: np.ndarray,
        choice: options.SolverChoice,
        across: np.ndarray | None = None,
        reused: bool = False,
        floor: fd.Constant | None = None,
        thin: bool = False,
    ) -> None:
        space, prefix = form.arguments()[0].function_space(), choice.prefix
        comm, dimension = space.mesh().comm, space.mesh().geometric_dimension
        parameters = choice.flattened()
        storage = parameters.pop("mat_type", None)
        self._storage = HeldMatrix(form, conditions, diagonal, storage, across)
        self._comm, self._motions, self._unknowns = comm, motions, space.dim()
        free = comm.allreduce(np.count_nonzero(~self._storage.held))
        thin = thin and free <= options.THIN_LIMIT[dimension] and not (parameters or prefix)
        fitted = space.ufl_element().degree() > 1 and meshes.lineage(space.mesh()).fit
        large = self._unknowns > options.DIRECT_LIMIT[dimension] and not (thin or fitted)
        kind = parameters.get("pc_type", "mg" if large else "cholesky")
        kind = PETSc.Options(prefix).getString("pc_type", kind) if prefix else kind
        self._customized, self._kind = bool(parameters or prefix), kind
        keeps = floor is not None and not self._customized and not thin
        keeps = keeps and self._unknowns >= options.KEPT_FROM[dimension]
        self._grids = multigrid.grids(space) if keeps or kind == "mg" else []
        chosen = options.defaults(comm, kind, self._grids, dimension)
        if kind == "cholesky" and storage not in (None, "aij"):  # Cholesky takes no other.
            chosen |= options.PIVOTING
        chosen |= parameters
        simplicial = options.REUSED if reused and dimension == 2 and free < 200_000 else {}
        chosen = simplicial | chosen
        if thin and free < 0.9 * self._unknowns:
            chosen = options.direct_where_free(comm, simplicial)
        if kind == "mg" and not self._grids:  # A first mesh has no coarser ones.
            chosen["pc_type"] = "gamg"
        self._options = petsctools.OptionsManager(chosen, prefix)
        self._fallbacks = options.fallbacks(comm, kind, self._unknowns, dimension)
        self._kept: kept.ReusedMultigrid | None = None
        self._factors_cheaply = dimension == 2 and not large
        if keeps and (self._grids or not self._factors_cheaply):
            self._kept = kept.ReusedMultigrid(self._storage.assemble, floor, self._grids)
        self.held, self.free_part = self._storage.held, self._storage.free_part
        self.hold, self.diagonal = self._storage.hold, diagonal
        self.ksp, self.matrix = PETSc.KSP(), PETSc.Mat()
        self.iterations = 0
        self.warnings: list[str] = []
        self._given, self.used = set(parameters), {"mat_type"}

    @property
    def iterative(self) -> bool:
        return self.ksp.getType() != "preonly"

    def assemble(self, accuracy: float = 0.0) -> None:
        """Take the form's current coefficients, for solves to an accuracy."""
        if self._kept and self._kept.worn and self._factors_cheaply:
            self._kept.destroy()  # Coarse grids cannot see this design's members.
            self._kept = None
        if self._kept and accuracy >= kept.LOOSE:
            self._kept.renew(lambda matrix: _null_space(matrix, self._motions))
        self.matrix = self._storage.assemble()
        self.matrix.setOption(PETSc.Mat.Option.SPD, True)
        if not self.ksp:
            self._create()

    def freeze(self) -> None:
        """Free what only another `assemble` would need."""
        self._storage.freeze()

    def solve(self, load: fd.Cofunction, u: fd.Function, accuracy: float) -> float:
        """Solve for u, starting from it, and return load·u with the square of the solver's error.

        An iterative solver stops when the relative error in energy is about `accuracy`.
        """
        load.dat.data[:] = self.free_part(load.dat.data_ro)
        with load.dat.vec_ro as b, u.dat.vec as x:
            work = self.persist(lambda: self._attempt(b, x, accuracy), x.zeroEntries)
        u.dat.data[:] = self.free_part(u.dat.data_ro)
        return work

    def persist(self, attempt: Callable[[], Any], reset: Callable[[], None]) -> Any:
        """Return an attempt's value. After a `Failure`, reset and try a sturdier solver."""
        while True:
            try:
                with self._options_inserted():
                    return attempt()
            except PETSc.Error as error:
                cause = f"in PETSc ({_cause(error)})"
                meet_or_abort(self._comm, SolveError(f"The state solve failed {cause}."))
            except Failure as failure:
                cause = str(failure)
            self._fall_back(cause)
            reset()

    def precondition(self, loads: np.ndarray) -> np.ndarray:
        """Apply one cycle, or the factorization, to own values. Call it within `persist`."""
        x, b = self.matrix.createVecs()
        b.array[:] = self.free_part(loads).ravel()
        self.ksp.pc.apply(b, x)
        values = self.free_part(x.array_r).reshape(loads.shape)
        x.destroy(), b.destroy()
        return values

    def times(self, values: np.ndarray) -> np.ndarray:
        """Return the forces of own displacements, less what is held."""
        x, y = self.matrix.createVecs()
        x.array[:] = values.ravel()
        self.matrix.mult(x, y)
        forces = self.free_part(y.array_r).reshape(values.shape)
        x.destroy(), y.destroy()
        return forces

    def start_from_zero(self, accuracy: float) -> None:
        """Set the KSP up for a library that solves with it."""
        self._aim(accuracy, 0.0, 0.0)

    def check_reason(self) -> None:
        """Raise a `Failure` if PETSc says that the last solve failed."""
        iterations, reason = self.ksp.getIterationNumber(), self.ksp.getConvergedReason()
        if reason < 0:
            names = [name for name, n in vars(PETSc.KSP.ConvergedReason).items() if n == reason]
            raise Failure(f"({names[0]}) after {iterations} iterations")

    def destroy(self) -> None:
        """Free the solver and the matrix."""
        self._destroy_solver()
        self._storage.destroy()

    @contextmanager
    def _options_inserted(self) -> Iterator[None]:
        with self._options.inserted_options():
            try:
                yield
            finally:
                database = PETSc.Options(self._options.options_prefix)
                self.used |= set(filter(database.used, self._given - self.used))

    def _destroy_solver(self) -> None:
        if self._kept:
            self._kept.destroy()
            self._kept = None
        self.ksp.destroy()
        while self._grids:
            self._grids.pop().destroy()

    def _create(self) -> None:
        self.ksp.create(self._comm)
        self.ksp.setOptionsPrefix(self._options.options_prefix)
        self.ksp.setOperators(self.matrix)
        if self._grids and self._kind == "mg":
            multigrid.attach(self.ksp.pc, self._grids)
        try:
            with self._options_inserted():
                self.ksp.setFromOptions()
        except PETSc.Error as error:
            raise InputError(f"solver options: {_cause(error)}. Correct them.") from None
        self.ksp.setPostSolve(self._count)
        if self.iterative:
            self.matrix.setNearNullSpace(_null_space(self.matrix, self._motions))

    def _count(self, ksp: PETSc.KSP, b: PETSc.Vec, x: PETSc.Vec) -> None:
        self.iterations += ksp.getIterationNumber()

    def _attempt(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> float:
        if self._kept and accuracy >= kept.LOOSE:
            found = self._kept.solve(b.array_r, x.array, accuracy)
            self.iterations += self._kept.iterations
            if found is not None:
                return found
        if self.iterative:
            self._start(b, x, accuracy)
        self.ksp.solve(b, x)
        self.check_reason()
        work, energy = self._energies(b, x)
        if not (isfinite(work) and work > 0 and abs(energy - work) < 1e-2 * work):
            raise Failure(f"(the load does work {work:g}, but the part stores {energy:g})")
        return 2 * work - energy

    def _fall_back(self, cause: str) -> None:
        """Change to the next sturdier solver. The supports were checked, so they are not why."""
        if not self._fallbacks:
            tried = " Sturdier solvers failed too." if self.warnings else ""
            cure = "Check the solver parameters, or raise" if self._customized else "Raise"
            raise SolveError(
                f"The state solve failed {cause}.{tried} {cure} min_density, which eases the"
                " contrast between solid and void."
            )
        name, chosen = self._fallbacks.pop(0)
        self.warnings.append(
            f"The state solve with {self._unknowns:,} unknowns failed {cause}, so the rest of"
            f" that mesh uses a sturdier solver: {name}."
        )
        self._destroy_solver()
        self._options = petsctools.OptionsManager(chosen, None)
        self._create()

    def _start(self, b: PETSc.Vec, x: PETSc.Vec, accuracy: float) -> None:
        """Scale the last solution to fit best, and set the tolerance from its energy."""
        work, energy = self._energies(b, x)
        x.scale(work / energy if energy > 0 else 0)
        self._aim(accuracy, work, energy)

    def _aim(self, accuracy: float, work: float, energy: float) -> None:
        self.ksp.setInitialGuessNonzero(energy > 0)
        if {"ksp_rtol", "ksp_atol", "ksp_norm_type"} & self._options.parameters.keys():
            return
        if self.ksp.getType() != "cg":
            self.ksp.setTolerances(rtol=1e-10, atol=0)
            return
        # With a good preconditioner, this norm of the residual is the error in energy. Unlike
        # the others, it does not dwell on the void, whose displacement hardly matters.
        self.ksp.setNormType(PETSc.KSP.NormType.NATURAL)
        accuracy = min(accuracy, LOOSEST)
        if self.ksp.pc.getType() not in ("mg", "gamg"):
            accuracy = 1e-16
        if energy > 0:
            self.ksp.setTolerances(rtol=0, atol=sqrt(accuracy / energy) * abs(work))
        else:
            self.ksp.setTolerances(rtol=sqrt(accuracy), atol=0)

    def _energies(self, b: PETSc.Vec, x: PETSc.Vec) -> tuple[float, float]:
        forces = b.duplicate()
        self.matrix.mult(x, forces)
        energies = b.dot(x), forces.dot(x)
        forces.destroy()
        return energies


def _cause(error: PETSc.Error) -> str:
    """Return PETSc's own words, without its traceback."""
    return str(error).strip().splitlines()[-1].partition("] ")[2].rstrip(".") or str(error)


def _null_space(matrix: PETSc.Mat, motions: np.ndarray) -> PETSc.NullSpace:
    basis: list[PETSc.Vec] = []
    for motion in np.moveaxis(motions, 2, 0):
        vector = matrix.createVecRight()
        vector.array[:] = motion.ravel()
        for other in basis:
            vector.axpy(-vector.dot(other), other)
        vector.normalize()
        basis.append(vector)
    return PETSc.NullSpace().create(vectors=basis, comm=matrix.comm)
