"""A problem and its settings as plain values, to store with a run and to tell what has changed."""

import json
from dataclasses import asdict, is_dataclass
from numbers import Real
from typing import Any

import numpy as np
import ufl

from ..mesh import meshes
from ..mesh.internals import Mesh
from ..problem.problem import Problem
from ..problem.settings import Flow, Projected, Settings

Description = dict[str, Any]


def describe_problem(problem: Problem) -> Description:
    """Return the problem under the keys that a case file gives it."""
    mesh = meshes.straight(problem.mesh)
    values: Description = dict(meshes.lineage(mesh).source) or {"domain.mesh": _fingerprint(mesh)}
    values |= {f"material.{key}": value for key, value in asdict(problem.material).items()}
    values |= {f"manufacture.{key}": value for key, value in asdict(problem.manufacture).items()}
    for key in ("volume_fraction", "detail", "beta", "gamma", "smoothing", "min_load"):
        values[f"design.{key}"] = getattr(problem, key)
    if not problem.budgeted:
        del values["design.volume_fraction"]
    values |= {"body.force": problem.body_force, "body.weight": problem.self_weight}
    values |= {f"weights.{name}": weight for name, weight in problem.weights.items()}
    values |= {f"support[{i}].fix": s.fix for i, s in enumerate(problem.supports, 1)}
    values["domain.units"] = problem.units or values.get("domain.units")
    values["design.goal"] = None if problem.goal == "stiffest" else problem.goal
    lists: dict[str, Any] = {
        "load": problem.loads,
        "mass": problem.masses,
        "spring": problem.springs,
    }
    lists |= {"temperature": problem.temperatures, "heat": problem.heats, "limit": problem.limits}
    for name, items in lists.items():
        for i, item in enumerate(items, 1):
            values |= {f"{name}[{i}].{k}": v for k, v in vars(item).items() if k != "within"}
    return _plain(values | problem.regions)


def describe_method(settings: Settings, initial: Any) -> Description:
    """Return the settings that must stay the same for as long as a run lasts."""
    values = {f"run.{key}": getattr(settings, key) for key in ("refine", "marker", "theta")}
    if isinstance(settings.method, Flow):
        values |= {f"flow.{key}": value for key, value in asdict(settings.method).items()}
    start = initial if isinstance(initial, Real | None) else "a field"
    return _plain({"run.method": settings.method_name, "design.initial": start} | values)


def changes(before: Description, now: Description) -> list[str]:
    """Say, key by key, how two descriptions differ."""

    def show(value: Any) -> str:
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
    def convert(value: Any) -> Any:
        if is_dataclass(value) and not isinstance(value, type):
            return {type(value).__name__.lower(): asdict(value)}
        if isinstance(value, Real):
            return float(value)
        return "an expression" if isinstance(value, ufl.core.expr.Expr) else "a function"

    return json.loads(
        json.dumps({k: v for k, v in values.items() if v is not None}, default=convert)
    )


def _fingerprint(mesh: Mesh) -> str:
    """Sum up a mesh and its groups in a way that no numbering or rank count changes."""
    primes = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], np.uint64)
    x = np.rint(meshes.unitless_points(mesh) * 2**24).astype(np.int64).view(np.uint64)
    keys = (x * primes[: x.shape[1]]).sum(axis=1)

    def digest(simplices: np.ndarray) -> int:
        mixed = (keys * (keys >> 29))[simplices].sum(axis=1)
        return int((mixed * (mixed >> 31)).sum())

    cells, facets = meshes.cells(mesh), meshes.boundary(mesh).vertices
    value = digest(cells)
    value += sum((2 * n + 1) * digest(facets[m]) for n, m in meshes.facet_groups(mesh).items())
    value += sum(2 * n * digest(cells[m]) for n, m in meshes.cell_groups(mesh).items())
    lower, upper = meshes.extent(mesh)
    corners = " to ".join(", ".join(f"{x:.9g}" for x in corner) for corner in (lower, upper))
    return (
        f"{meshes.vertex_count(mesh)} vertices, {corners}, #{mesh.comm.allreduce(value) % 2**32:x}"
    )
