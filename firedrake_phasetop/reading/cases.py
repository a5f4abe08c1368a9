"""Case files and benchmarks by name. A case is read and checked before Firedrake is imported."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any
from unicodedata import normalize

from ..benchmarks import BENCHMARKS
from ..benchmarks.goals import GOAL_BENCHMARKS
from ..errors import InputError, suggest
from ..problem.conditions import Heat, Load, Mass, Support, Temperature
from ..problem.material import Material
from ..problem.problem import Problem
from ..problem.regions import Ball, Box, Point, Region, region
from ..problem.settings import Flow, Projected, Settings
from ..problem.values import number
from . import toml

FORMAT = 1


def _names(kind: Any) -> list[str]:
    return [item.name for item in fields(kind)]


_TABLES = {
    "domain": ["mesh", "geometry", "box", "size"],
    "material": _names(Material),
    "design": ["goal", "volume_fraction", "detail", "beta", "gamma", "smoothing", "initial"],
    "body": ["force", "weight"],
    "run": ["method", "refine", "marker", "theta", "levels", "max_vertices", "tolerance"],
    "projected": _names(Projected),
    "flow": _names(Flow),
}
_KINDS = {"support": Support, "load": Load, "mass": Mass, "temperature": Temperature, "heat": Heat}
_LISTS = {name: _names(kind) for name, kind in _KINDS.items()} | {"solid": ["in"], "void": ["in"]}
_LISTS["heat"] = ["on", "in", "power", "case"]
_OPEN_TABLES = ["weights", "solver"]


@dataclass(frozen=True)
class Case:
    """A problem, yet to be meshed, and how its author would run it.

    `options` are arguments of `Settings`, with the method by name. `uniform` replaces `flow`
    under uniform refinement.
    """

    problem: Callable[[], Problem]
    initial: float | None = None
    options: dict[str, Any] = field(default_factory=dict)
    projected: Projected = Projected()
    flow: Flow = Flow()
    uniform: Flow | None = None

    def settings(self, overrides: dict[str, Any]) -> Settings:
        """Return the case's settings, with the options given on the command line."""
        settings = Settings(**self.options | overrides)
        if isinstance(settings.method, Projected):
            return replace(settings, method=self.projected)
        if self.uniform is None or settings.refine != "uniform":
            return replace(settings, method=self.flow)
        levels = 4 if settings.unlimited else settings.levels
        return replace(settings, method=self.uniform, levels=levels)


def find_case(name: str) -> Case:
    """Return the benchmark with this name, or else the case in this file."""
    if benchmark := BENCHMARKS.get(name.casefold()):
        flow, uniform = benchmark.flow, benchmark.uniform_flow
        return Case(benchmark.problem, benchmark.initial, flow=flow, uniform=uniform)
    if name.casefold() in GOAL_BENCHMARKS and not Path(name).is_file():
        return Case(GOAL_BENCHMARKS[name.casefold()].problem)
    if not Path(name).exists() and not Path(name).suffix:
        raise InputError(
            f"no such benchmark or file. {suggest(name, [*BENCHMARKS, *GOAL_BENCHMARKS])}"
        )
    return read_case(Path(name))


def read_case(path: Path) -> Case:
    """Read a case file. Errors name the key; the caller adds the file."""
    document = _table(_parse(path), "", ["format", *_TABLES, *_LISTS, *_OPEN_TABLES])
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"format must be {FORMAT}. A later format needs a later release.")
    tables = {name: _table(document.get(name, {}), name, keys) for name, keys in _TABLES.items()}
    tables |= {name: _table(document.get(name, {}), name, None) for name in _OPEN_TABLES}
    lists = {name: _entries(document.get(name, []), name) for name in _LISTS}
    mesh = _domain(tables["domain"], path.parent)
    with _key("material."):
        material = Material(**tables["material"])
    with _key("projected."):
        projected = Projected(**tables["projected"])
    with _key("flow."):
        flow = Flow(**tables["flow"])
    options = tables["run"]
    if tables["solver"]:
        options["solver_parameters"] = tables["solver"]
    with _key("run."):
        Settings(**options)
    design = tables["design"]
    initial = number("design.initial", design.pop("initial")) if "initial" in design else None
    if "volume_fraction" not in design:
        raise InputError("design.volume_fraction is missing. Add it under [design], such as 0.4.")
    try:
        problem = Problem(
            None,
            lists["support"],
            lists["load"],
            material=material,
            body_force=tables["body"].get("force"),
            self_weight=tables["body"].get("weight"),
            temperatures=lists["temperature"],
            heats=lists["heat"],
            masses=lists["mass"],
            solid=lists["solid"],
            void=lists["void"],
            weights=tables["weights"],
            **design,
        )
    except InputError as error:
        name, _, rest = str(error).partition(" ")
        keys = {key: f"design.{key}" for key in design}
        keys |= {"body_force": "body.force", "self_weight": "body.weight"}
        raise InputError(f"{keys.get(name, name)} {rest}") from None
    return Case(lambda: replace(problem, mesh=mesh()), initial, options, projected, flow)


def _parse(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{error.strerror}. Give a case file or a benchmark's name.") from None
    return toml.parse(content)


@contextmanager
def _key(prefix: str) -> Iterator[None]:
    """Say where in the file an error lies. Messages start with their own key."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{prefix}{error}") from None


def _table(value: Any, name: str, keys: list[str] | None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{name} must be a table. Write [{name}] above its keys.")
    for key in value:
        if keys is not None and key not in keys:
            raise InputError(f"{name and name + '.'}{key} is not a key. {suggest(key, keys)}")
    return dict(value)


def _entries(value: Any, name: str) -> list[Any]:
    """Return the supports, the kept regions or the like. A single one may be a plain table."""
    entries = []
    for i, entry in enumerate(value if isinstance(value, list) else [value], 1):
        label, places = f"{name}[{i}]", [key for key in ("on", "in") if key in _LISTS[name]]
        entry = _table(entry, label, _LISTS[name])
        if not entry.keys() & places:
            raise InputError(
                f"{label}.{' or '.join(places)} is missing. Add a group's name or a region."
            )
        if name == "mass" and "mass" not in entry:
            raise InputError(f"{label}.mass is missing. Give the total that is carried.")
        for key in entry.keys() & places:
            entry["within" if key == "in" else key] = _region(entry.pop(key), f"{label}.{key}")
        with _key(f"{label}."):
            entries.append(_KINDS[name](**entry) if name in _KINDS else entry["within"])
    return entries


def _region(value: Any, name: str) -> Region:
    if not isinstance(value, dict):
        return region(name, value)
    value = _table(value, name, ["box", "disc", "ball", "point", "size"])
    size = value.pop("size", None)
    if len(value) != 1 or (size is not None and "point" not in value):
        raise InputError(f"{name} needs one of box, disc, ball and point. Only a point has a size.")
    ((kind, numbers),) = value.items()
    with _key(f"{name}."):
        if kind == "point":
            return Point(numbers, size)
        if kind == "box":
            return _box(numbers)
        ball = _table(numbers, kind, ["center", "radius"]) if isinstance(numbers, dict) else {}
        if len(ball) != 2:
            raise InputError(f"{kind} must be written {kind} = {{center = [...], radius = ...}}.")
        return Ball(**ball)


def _box(corners: Any) -> Box:
    if not isinstance(corners, list) or len(corners) != 2:
        raise InputError(f"box must be two corners, such as [[0, 0], [2, 1]], not {corners!r}.")
    return Box(*corners)


def _domain(table: dict[str, Any], folder: Path) -> Callable[[], Any]:
    """Check [domain], and return a function that makes its mesh."""
    size = number("domain.size", table.pop("size"), 0) if "size" in table else None
    if len(table) != 1:
        raise InputError("domain needs exactly one of mesh, geometry and box. Put it in [domain].")
    ((key, value),) = table.items()
    with _key("domain."):
        source = _box(value) if key == "box" else _path(key, value, folder)

    def make() -> Any:
        from mpi4py import MPI

        from . import domains

        with _key(f"domain.{key}: "):
            if isinstance(source, Box):
                return domains.box_mesh(source, size, MPI.COMM_WORLD)
            if key == "geometry":
                return domains.step_mesh(source, size, MPI.COMM_WORLD)
            return domains.read_mesh(source, size)

    return make


def _path(key: str, value: Any, folder: Path) -> Path:
    """Find a file from the case file's folder, also if Windows or macOS wrote its path."""
    if not isinstance(value, str):
        raise InputError(f"{key} must be a file's path in quotes, not {value!r}.")
    for text in (value, value.strip().replace("\\", "/"), " ".join(value.split())):
        for spelling in (text, normalize("NFC", text), normalize("NFD", text)):
            if (path := folder / Path(spelling).expanduser()).is_file():
                return path
    raise InputError(f"{key}: there is no file {folder / value}. Paths start at the case file.")
