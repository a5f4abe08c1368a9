"""Case files and benchmarks by name. A case is read and checked before Firedrake is imported."""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from ..benchmarks import BENCHMARKS
from ..benchmarks.goals import GOAL_BENCHMARKS
from ..errors import InputError, suggest
from ..problem.capacity import check_length
from ..problem.manufacture import Manufacture
from ..problem.material import Material
from ..problem.problem import LISTS, TABLES, Problem
from ..problem.regions import Near, Region
from ..problem.settings import Flow, Projected, Settings
from ..problem.values import number
from . import toml
from .case_domain import Domain, read_domain
from .tables import read_region, table, under

FORMAT = 1

MAX_BYTES = 5_000_000
"""The longest case file. It holds the longest lists that a problem may have."""


def _names(kind: type) -> list[str]:
    return [item.name for item in fields(kind)]


_TABLES = {
    "material": _names(Material),
    "design": [
        "goal",
        "volume_fraction",
        "detail",
        "beta",
        "gamma",
        "smoothing",
        "min_load",
        "initial",
    ],
    "manufacture": _names(Manufacture),
    "body": ["force", "weight"],
    "run": ["method", "refine", "marker", "theta", "levels", "max_vertices", "tolerance"],
    "projected": _names(Projected),
    "flow": _names(Flow),
}
_KINDS = {name: kind for name, (_, kind) in TABLES.items()}
_LISTS = {name: _names(kind) for name, kind in _KINDS.items()}
_LISTS |= {name: ["in", "near", "depth"] for name in ("solid", "void")}
_LISTS["limit"] = [key for key in _LISTS["limit"] if key not in ("response", "at_most")]
_LISTS["heat"] = ["on", "in", "power", "case"]
_OPEN_TABLES = ["weights", "solver"]
_HOMES = {
    key: f"[{name}]" for name in ("material", "design", "manufacture") for key in _TABLES[name]
}
_HOMES |= {key: "[[limit]]" for key in _LISTS["limit"] if key not in ("on", "case", "displacement")}
_HOMES["units"] = "[domain]"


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


def find_case(name: str, designed: bool = True) -> Case:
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
    return read_case(Path(name), designed)


def read_case(path: Path, designed: bool = True) -> Case:
    """Read a case file. Errors name the key; the caller adds the file.

    Unless it is to be `designed`, it needs no [design], and its tables then tell its physics.
    """
    document = table(
        _parse(path), "", ["format", "domain", *_TABLES, *_LISTS, *_OPEN_TABLES], _HOMES
    )
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"format must be {FORMAT}. A later format needs a later release.")
    tables = {
        name: table(document.get(name, {}), name, keys, _HOMES) for name, keys in _TABLES.items()
    }
    tables |= {name: table(document.get(name, {}), name, None) for name in _OPEN_TABLES}
    lists: dict[str, Any] = {name: _entries(document.get(name, []), name) for name in _LISTS}
    domain = read_domain(document.get("domain", {}), path.parent)
    with under("material."):
        material = Material(**tables["material"])
    with under("manufacture."):
        manufacture = Manufacture(**tables["manufacture"])
    with under("projected."):
        projected = Projected(**tables["projected"])
    with under("flow."):
        flow = Flow(**tables["flow"])
    options = tables["run"]
    if tables["solver"]:
        options["solver_parameters"] = tables["solver"]
    with under("run."):
        Settings(**options)
    design = tables["design"]
    initial = number("design.initial", design.pop("initial")) if "initial" in design else None
    loads = [lists[name] for name in ("load", "acceleration", "temperature_change")]
    loads += [support.moves for support in lists["support"]]
    if not (designed or design or any(loads) or tables["body"]):
        heated, heavy = lists["heat"] or lists["temperature"], material.density or material.name
        design["goal"] = "coolest" if heated else "highest-frequency" if heavy else "stiffest"
    try:
        problem = Problem(
            None,
            material=material,
            manufacture=manufacture,
            body_force=tables["body"].get("force"),
            self_weight=tables["body"].get("weight"),
            units=domain.units,
            weights=tables["weights"],
            **{LISTS[name]: entries for name, entries in lists.items()} | design,
        )
        if designed:
            problem.check_design()
    except InputError as error:
        name, _, rest = str(error).partition(" ")
        keys = {key: f"design.{key}" for key in _TABLES["design"]}
        keys |= {"body_force": "body.force", "self_weight": "body.weight"}
        raise InputError(f"{keys.get(name, name)} {rest}") from None
    return Case(lambda: replace(problem, mesh=domain.mesh()), initial, options, projected, flow)


def case_domain(path: Path) -> Domain:
    """Read only the domain, of a case file that may be far from finished."""
    return read_domain(_parse(path).get("domain", {}), path.parent)


def _parse(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{error.strerror}. Give a case file or a benchmark's name.") from None
    if len(content) > MAX_BYTES:
        raise InputError(
            f"a case file may have {MAX_BYTES:,} bytes, and this has more. If it is a mesh or CAD,"
            " name it in a case file's [domain]."
        )
    return toml.parse(content)


def _entries(value: object, name: str) -> list[Any]:
    """Return the supports, the kept regions or the like. A single one may be a plain table."""
    entries, given = [], value if isinstance(value, list) else [value]
    check_length(name, len(given))
    for i, entry in enumerate(given, 1):
        label, places = f"{name}[{i}]", [key for key in ("on", "in", "near") if key in _LISTS[name]]
        entry = table(entry, label, _LISTS[name], _HOMES)
        if places and not entry.keys() & places and name != "limit":
            raise InputError(
                f"{label}.{places[0]} is missing. Add a group's name or a region"
                f"{''.join(f', or give {key}' for key in places[1:])}."
            )
        for needed in fields(_KINDS[name]) if name in _KINDS else ():
            if needed.default is MISSING and needed.name not in entry:
                cure = "Give the total." if places else "Add it."
                raise InputError(f"{label}.{needed.name} is missing. {cure}")
        for key in sorted(entry.keys() & places):
            entry["within" if key == "in" else key] = read_region(entry.pop(key), f"{label}.{key}")
        with under(f"{label}."):
            entries.append(_KINDS[name](**entry) if name in _KINDS else _kept(entry))
    return entries


def _kept(entry: dict[str, Any]) -> Region:
    if entry.keys() == {"near", "depth"}:
        return Near(entry["near"], entry["depth"])
    if entry.keys() != {"within"}:
        raise InputError("near and depth go together, in place of in.")
    return entry["within"]
