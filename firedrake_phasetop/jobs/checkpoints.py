"""A Result into a checkpoint and back. Each rank writes its own part; any number can read it."""

import json
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import firedrake as fd
import numpy as np
from firedrake.petsc import PETSc
from mpi4py import MPI

from ..errors import InputError, warn
from ..history import Iteration, Level, Record
from ..loop.defaults import with_defaults
from ..loop.driver import formulation_at
from ..loop.orientation import oriented
from ..loop.result import FIELDS, Result
from ..mesh import meshes, pieces
from ..optimizers.memory import first_memory
from ..parallel import even_share, fetch, on_root, together
from ..problem.problem import DERIVABLE, Problem
from ..refinement import snapping
from ..refinement.bisection import prolongation
from ..regions.locating import has_patches
from ..responses.estimators import estimate
from ..simplices.arrays import MeshData, emptied
from . import folder, store
from .description import (
    Description,
    changes,
    problem_changes,
    settings_from_json,
    settings_to_json,
)
from .exports import saved_part
from .verdicts import saved_verdict

_SCALARS = ("beta", "gamma", "thickness", "volume_target", "converged")
_OPTIONAL = ("baseline", "frequencies", "smoothing", "units", "min_load", "limits", "build_costs")

EDITION = 4
"""Of the method. A run that does not name one is of the first."""

OLD_METHOD = (
    "This run was saved by a release that shaped designs with rules or limits on a lattice. Its"
    " part stays as it was saved. If it goes on, that is by a newer method, with the phase field."
)

NEW_FACES = (
    "This run was saved by a release in which face_at took a whole group of the mesh. It now takes"
    " the smooth patch at its point, so start again with --overwrite if that was meant."
)


def save(out: Path, result: Result, record: dict[str, Description]) -> None:
    """Add a checkpoint. If that fails, as on a full disk, the earlier ones stay as they were.

    `record` describes the problem, the method and the command.
    """
    comm, mesh, last = result.mesh.comm, pieces.piece(result.mesh), result.history[-1]
    nodal = {k: v for k, v in vars(result.memory).items() if isinstance(v, np.ndarray)}
    fields = {"density": result.density.dat.data_ro} | {f"memory.{k}": v for k, v in nodal.items()}
    if result.phase is not None:
        fields["phase"] = result.phase.dat.data_ro
    for kind, functions in result.state.items():
        for i, function in enumerate(functions.values()):
            fields[f"{FIELDS[kind]}.{i}"] = function.dat.data_ro
    for i, matrix in enumerate(meshes.lineage(result.mesh).prolongations):
        starts, columns, _ = matrix.getValuesCSR()
        fields[f"parents.{i}"] = np.column_stack([columns[starts[:-1]], columns[starts[1:] - 1]])
    label = f"level{last.level}"
    if result.estimate is None:
        label += f"-iteration{last.iteration}"
    else:
        fields["eta1_squared"] = result.estimate.eta1_squared.dat.data_ro
        fields["eta2_squared"] = result.estimate.eta2_squared.dat.data_ro
    run = {key: getattr(result, key) for key in (*_SCALARS, *_OPTIONAL)} | {
        "ranks": comm.size,
        "edition": EDITION,
        **record,
        "warnings": result.warnings,
        "settings": settings_to_json(result.settings),
        "cases": list(result.displacements),
        "fields": {kind: list(functions) for kind, functions in result.state.items()},
        "facet_names": mesh.facet_names,
        "cell_names": mesh.cell_names,
        "memory": {k: v for k, v in vars(result.memory).items() if k not in nodal},
        "history": [vars(row) for row in result.history],
        "levels": [asdict(level) for level in result.levels],
    }
    partial = on_root(comm, store.begin, out)
    try:
        with together(comm):
            digest = store.write_piece(partial, comm.rank, mesh, fields)
        digests = {name: value for entry in comm.allgather(digest) for name, value in entry.items()}
        on_root(comm, store.commit, partial, label, run, digests)
    except OSError as error:
        on_root(comm, store.remove, partial)
        raise OSError(error.errno, error.strerror, str(partial.parent)) from error


def load(
    out: Path,
    problem: Problem | None,
    method: Description | None = None,
    comm: MPI.Comm | None = None,
) -> Result | None:
    """Return the newest whole checkpoint, if any. Refuse one of another problem or method."""
    comm = problem.mesh.comm if problem else comm or MPI.COMM_WORLD
    path, damaged = on_root(comm, store.newest, out)
    if path is None:
        return None
    run = on_root(comm, store.read_run, path)
    changed = problem_changes(run, problem) if problem else []
    changed += changes(run["method"], method) if method else []
    if changed:
        raise InputError(
            f"The case has changed since the run in {out} was saved: {'; '.join(changed)}."
            " Undo that, or start again with --overwrite or in another folder."
        )
    result = _distribute(run, *_read_share(path, run["ranks"], comm), comm)
    result = replace(result, warnings=(*run.get("warnings", ()), *damaged))
    warn(result.warnings)
    result = replace(result, **on_root(comm, _ending, out, run))
    if problem is None:
        return result

    used = {key: getattr(result, key) for key in DERIVABLE}
    result = oriented(replace(result, problem=with_defaults(problem, used)))
    if method and "hopeless" in run["memory"]:  # Only a run that is resumed has a method.
        result = result.with_warnings([OLD_METHOD])
    if "places" not in run and has_patches(problem):
        result = result.with_warnings([NEW_FACES])
    snapping.inherit(result.mesh, meshes.straight(problem.mesh))
    if len(result.levels) < result.history[-1].level:
        return result
    return replace(result, estimate=estimate(formulation_at(result)))


def _ending(out: Path, run: Record) -> Record:
    """Return a checkpoint's part and its verdict, if the run finished there."""
    try:
        summary = json.loads((out / folder.SUMMARY).read_bytes())
        if summary["levels"] != run["levels"]:  # It is of another checkpoint.
            return {}
        ending = {"converged": summary["converged"], "limits": tuple(summary.get("limits", ()))}
        ending["as_built"] = summary.get("reanalysis", {}).get("cut", {})
        ending["finished"] = folder.UNFINISHED not in summary.get("warnings", ())
        ending["judged"] = saved_verdict(out, summary)
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    # Where the part is lost, a cut that knows no problem must not stand in for it.
    with suppress(InputError):
        if "pieces" not in summary or (out / folder.PART).exists():
            ending["part"] = saved_part(out, summary)
    return ending


def _migrated(memory: Record) -> Record:
    """Of the optimizer that the lattice had, only the count of its steps still means anything."""
    if "hopeless" not in memory:
        return memory
    at = memory["iteration"]
    return {"iteration": at, "began": at, "infeasible": memory["hopeless"]}


def _level(saved: Record, baseline: float) -> Level:
    """The releases' levels have no scale."""
    return Level(**{"scale": abs(saved["objective"] - baseline)} | saved)


def _read_share(path: Path, files: int, comm: MPI.Comm) -> tuple[MeshData, dict[str, np.ndarray]]:
    """Return the mesh and the fields in a rank's share of the files, which may be none."""
    with together(comm):
        ranks = even_share(comm, files)
        read = store.read(path, ranks) if ranks else None
    empty = read and (emptied(read.mesh), {name: rows[:0] for name, rows in read.fields.items()})
    empty = comm.bcast(empty, root=comm.size - 1)  # The last rank always has a share.
    return (read.mesh, read.fields) if read else empty


def _distribute(
    run: Record, piece: MeshData, fields: dict[str, np.ndarray], comm: MPI.Comm
) -> Result:
    (mesh, rows), names = pieces.rebuild(piece, comm), list(fields)

    def nodal(name: str) -> np.ndarray:
        return fetch(comm, fields[name], rows)

    def function(name: str) -> fd.Function:
        values = nodal(name)
        space = fd.FunctionSpace(mesh, "CG", 1)
        if values.ndim > 1:
            space = fd.VectorFunctionSpace(mesh, "CG", 1, dim=values.shape[1])
        result = fd.Function(space, name=name.partition(".")[0])
        result.dat.data[:] = values
        return result

    # The coarser meshes are gone, so their vertices may be shared out in any way.
    matrices: list[PETSc.Mat] = []
    levels = [name for name in names if name.startswith("parents.")]
    for name in levels:
        evenly = even_share(comm, comm.allreduce(len(fields[name])))
        wanted = rows if name == levels[-1] else np.arange(evenly.start, evenly.stop)
        parents = fetch(comm, fields[name], wanted)
        if matrices:
            columns = matrices[-1].getLocalSize()[0]
        else:
            first = comm.allreduce(int(parents.max(initial=0)) + 1, MPI.MAX)
            columns = len(even_share(comm, first))
        matrices.append(prolongation(parents, columns, comm))
    mesh.phasetop_lineage = replace(meshes.lineage(mesh), prolongations=tuple(matrices))

    settings = settings_from_json(run["settings"])
    memory = {k.removeprefix("memory."): nodal(k) for k in names if k.startswith("memory.")}
    state: dict[str, Any] = {"displacements": {}} | {
        kind: {name: function(f"{FIELDS[kind]}.{i}") for i, name in enumerate(listed)}
        for kind, listed in run.get("fields", {"displacements": run["cases"]}).items()
    }
    run = run | {key: tuple(run.get(key, ())) for key in ("frequencies", "limits")}
    return Result(
        None,
        settings,
        function("density"),
        phase=function("phase") if "phase" in names else None,
        history=tuple(Iteration(**row) for row in run["history"]),
        levels=tuple(_level(level, run.get("baseline", 0.0)) for level in run["levels"]),
        memory=replace(first_memory(settings.method), **_migrated(run["memory"] | memory)),
        **state | {key: run[key] for key in (*_SCALARS, *_OPTIONAL) if key in run},
    )
