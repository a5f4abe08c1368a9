"""A problem and its settings as plain values, to store with a run and to tell what has changed."""

import json
from collections.abc import Iterator
from dataclasses import asdict, is_dataclass
from numbers import Real
from typing import Any

import numpy as np
import ufl

from ..errors import written
from ..loop.start import Initial
from ..mesh import internals, meshes
from ..mesh.internals import Mesh
from ..parallel import anywhere
from ..problem.manufacture import cheapest
from ..problem.problem import Problem
from ..problem.regions import Near, parts
from ..problem.settings import Flow, Projected, Settings
from ..regions.locating import strands_named
from ..simplices.arrays import group_numbers

Description = dict[str, Any]


def describe_problem(problem: Problem) -> Description:
    """Return the problem under the keys that a case file gives it."""
    mesh = meshes.straight(problem.mesh)
    values: Description = dict(meshes.lineage(mesh).source) or {"domain.mesh": _fingerprint(mesh)}
    values |= {f"material.{key}": value for key, value in asdict(problem.material).items()}
    values["material.braced"] = problem.material.braced or None
    values |= {f"manufacture.{key}": value for key, value in asdict(problem.manufacture).items()}
    for key in ("volume_fraction", "detail", "beta", "gamma", "smoothing", "min_load"):
        values[f"design.{key}"] = getattr(problem, key)
    if not problem.budgeted:
        del values["design.volume_fraction"]
    values |= {"body.force": problem.body_force, "body.weight": problem.self_weight}
    values |= {f"weights.{name}": weight for name, weight in problem.weights.items()}
    values["domain.units"] = problem.units or values.get("domain.units")
    values["design.goal"] = None if problem.goal == "stiffest" else problem.goal
    for name, item in problem.entries.items():
        values |= {f"{name}.{key}": v for key, v in vars(item).items() if key != "within"}
        values[f"{name}.bonded"] = getattr(item, "bonded", False) or None
    return _plain(values | problem.regions)


def describe_places(problem: Problem) -> Description:
    """Return where the groups lie that the problem names, and where its mesh has been moved to.

    The mesh's own fingerprint knows neither names, nor groups of points, lines or inner facets.
    """
    mesh = meshes.straight(problem.mesh)
    lineage, x = meshes.lineage(mesh), meshes.points(mesh)
    if lineage.source:  # Its groups follow from that.
        read, now = internals.plex_coordinates(mesh), mesh.coordinates.dat.data_ro
        moved = anywhere(mesh.comm, read != now)
        return {"The mesh": f"moved to {_fingerprint(mesh)}"} if moved else {}
    boundary, values = meshes.boundary(mesh, inner=True), {}
    facets = {n: boundary.corners[m] for n, m in meshes.facet_groups(mesh, boundary).items()}
    cells = {n: x[meshes.cells(mesh)[m]] for n, m in meshes.cell_groups(mesh).items()}
    for name, key in _groups_named(problem):
        on_cells = name.endswith(".in")
        groups, names = (cells, lineage.cell_names) if on_cells else (facets, lineage.facet_names)
        found = [groups[n] for n in group_numbers(names, key) if n in groups]
        if not (found or on_cells):
            found = [s.ends[: None if mesh.comm.rank == 0 else 0] for s in strands_named(mesh, key)]
        if found:
            values[f"The group {key!r} of {name}"] = _place(mesh, np.concatenate(found))
    return values


def problem_changes(run: Description, problem: Problem) -> list[str]:
    """Say how a problem differs from that of a saved run."""
    saved = run["problem"]
    if run.get("build_costs") and problem.manufacture.build != "best":
        saved = saved | {"manufacture.build": cheapest(run["build_costs"])}
    now = describe_problem(problem)
    saved = {key: value for key, value in now.items() if _was_assumed(run, key, value)} | saved
    found = changes(saved, now)
    if found and problem.derived:  # A Result's problem is still the one that was run.
        found = changes(saved, describe_problem(problem.as_stated()))
    if not found and "places" in run:
        found = changes(run["places"], describe_places(problem))
    return found


def _was_assumed(run: Description, key: str, value: object) -> bool:
    """Return whether a key only says what a saved run took for granted without it."""
    assumed: Description = {"model": "plane-strain"}
    if run.get("edition", 1) < 4:
        assumed |= {"symmetry": False, "bonded": True}
    return (key.rpartition(".")[2], value) in assumed.items()


def describe_method(settings: Settings, initial: Initial) -> Description:
    """Return the settings that must stay the same for as long as a run lasts."""
    values = {f"run.{key}": getattr(settings, key) for key in ("refine", "marker", "theta")}
    if isinstance(settings.method, Flow):
        values |= {f"flow.{key}": value for key, value in asdict(settings.method).items()}
    start = initial if isinstance(initial, Real | None) else "a field"
    return _plain({"run.method": settings.method_name, "design.initial": start} | values)


def changes(before: Description, now: Description) -> list[str]:
    """Say, key by key, how two descriptions differ."""

    def show(value: object) -> str:
        return "not set" if value is None else json.dumps(value, ensure_ascii=False)

    return [
        f"{key} was {show(before.get(key))} and is now {show(now.get(key))}"
        for key in before | now
        if before.get(key) != now.get(key)
    ]


def settings_to_json(settings: Settings) -> Description:
    values = asdict(settings) | {
        "method": settings.method_name,
        "optimizer": asdict(settings.method),
    }
    return json.loads(json.dumps(values, default=str))


def settings_from_json(values: Description) -> Settings:
    values = dict(values)
    kind = Flow if values["method"] == "flow" else Projected
    values["method"] = kind(**values.pop("optimizer"))
    return Settings(**values)


def _plain(values: Description) -> Description:
    def convert(value: object) -> Any:
        if is_dataclass(value) and not isinstance(value, type):
            return {type(value).__name__.lower(): asdict(value)}
        if isinstance(value, Real):
            return float(value)
        return "an expression" if isinstance(value, ufl.core.expr.Expr) else "a function"

    return json.loads(
        json.dumps({k: v for k, v in values.items() if v is not None}, default=convert)
    )


def _groups_named(problem: Problem) -> Iterator[tuple[str, int | str]]:
    for name, where in problem.regions.items():
        for part in parts(where):
            key = name.removesuffix("in") + "near" if isinstance(part, Near) else name
            members = parts(part.faces) if isinstance(part, Near) else [part]
            yield from ((key, member) for member in members if isinstance(member, int | str))


def _place(mesh: Mesh, corners: np.ndarray) -> str:
    """Sum up all ranks' simplices. In whole numbers, the order of the sums does not matter."""
    (lower, upper), comm = meshes.extent(mesh), mesh.comm
    points = (corners.reshape(-1, len(lower)) - (lower + upper) / 2) / np.max(upper - lower)
    sums = comm.allreduce(np.rint(points * 2**24).astype(np.int64).sum(axis=0))
    middle = sums / 2**24 / max(comm.allreduce(len(points)), 1) * np.max(upper - lower)
    digest = comm.allreduce(_digest(_keys(points).reshape(corners.shape[:2]))) % 2**32
    return f"round {written(middle + (lower + upper) / 2, np.max(upper - lower))}, #{digest:x}"


def _keys(points: np.ndarray) -> np.ndarray:
    """Return a whole number for each point without units, which round-off does not change."""
    primes = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], np.uint64)
    x = np.rint(points * 2**24).astype(np.int64).view(np.uint64)
    return (x * primes[: x.shape[1]]).sum(axis=1)


def _digest(keys: np.ndarray) -> int:
    """Mix the keys of simplices' corners, in a way that their order does not change."""
    mixed = (keys * (keys >> 29)).sum(axis=1)
    return int((mixed * (mixed >> 31)).sum())


def _fingerprint(mesh: Mesh) -> str:
    """Sum up a mesh and its groups in a way that no numbering or rank count changes."""
    keys = _keys(meshes.unitless_points(mesh))
    cells, facets = keys[meshes.cells(mesh)], keys[meshes.boundary(mesh).vertices]
    value = _digest(cells)
    value += sum((2 * n + 1) * _digest(facets[m]) for n, m in meshes.facet_groups(mesh).items())
    value += sum(2 * n * _digest(cells[m]) for n, m in meshes.cell_groups(mesh).items())
    lower, upper = meshes.extent(mesh)
    corners = " to ".join(", ".join(f"{x:.9g}" for x in corner) for corner in (lower, upper))
    return (
        f"{meshes.vertex_count(mesh)} vertices, {corners}, #{mesh.comm.allreduce(value) % 2**32:x}"
    )
