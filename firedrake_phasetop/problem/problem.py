"""The description of a part, checked as far as it can be without looking at its mesh."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from ..errors import InputError, suggest
from .capacity import check_cases, check_length
from .conditions import (
    DEFAULT_CASE,
    Acceleration,
    Field,
    Heat,
    Load,
    Mass,
    Spring,
    Support,
    Temperature,
    TemperatureChange,
    vector_field,
)
from .limits import Limit
from .manufacture import Manufacture
from .material import Material
from .quantities import converted
from .regions import Region, region
from .values import Derived, Vector, choice, number, plain, shown, store, unit, vector

_ELASTIC = {"support", "spring", "load", "limit", "body.force", "body.weight"}
_ELASTIC |= {"material.young", "material.poisson", "material.model", "material.braced"}
_ELASTIC |= {"material.strength", "material.expansion", "acceleration", "temperature_change"}
_THERMAL = {"temperature", "heat", "material.conductivity", "material.void_conductivity"}

GOALS = {"stiffest": _ELASTIC, "coolest": _THERMAL, "highest-frequency": _ELASTIC | {"mass"}}
GOALS["lightest"] = _ELASTIC
"""Each goal, with the case-file keys that only some goals take."""

_NEEDED = {
    "stiffest": {"support": "there is none, so the part is free to move. Add one."},
    "lightest": {
        "support": "there is none, so the part is free to move. Add one.",
        "limit": "there is none, so nothing would be lightest. Add a [[limit]].",
    },
    "coolest": {
        "material.conductivity": "there is none. Add the solid's, in power / (length × degree).",
        "temperature": "none is fixed, so the heat cannot leave. Add a [[temperature]].",
        "heat": "there is none. Add a [[heat]] with its power.",
    },
    "highest-frequency": {
        "support": "there is none, so the part is free to move. Add one.",
        "material.density": "there is none. Add the solid's, in mass / volume.",
    },
}

TABLES: dict[str, tuple[str, type]] = {
    "support": ("supports", Support),
    "spring": ("springs", Spring),
    "load": ("loads", Load),
    "mass": ("masses", Mass),
    "limit": ("limits", Limit),
    "temperature": ("temperatures", Temperature),
    "heat": ("heats", Heat),
    "acceleration": ("accelerations", Acceleration),
    "temperature_change": ("temperature_changes", TemperatureChange),
}
"""A case file's lists of tables, with their attributes in a Problem and their type. Reading,
checking, converting and saving a problem all go by this."""

LISTS = {kind: name for kind, (name, _) in TABLES.items()} | {"solid": "solid", "void": "void"}
"""The same attributes, and those of the kept regions."""

DERIVABLE = "beta", "gamma", "smoothing", "min_load"
"""What a run derives from the rest of a Problem, if that leaves it open."""


@dataclass(frozen=True, eq=False)
class Problem:
    """A domain, what acts on it, a goal and a material budget.

    Parameters
    ----------
    mesh
        The first Firedrake mesh, of triangles or tetrahedra. It is never changed.
    volume_fraction
        The share of the domain to fill, kept solid included. "lightest" takes none.
    goal
        "stiffest", under `supports` and `loads`; "coolest", with `temperatures` and `heats`;
        "highest-frequency", on `supports` and with any `masses`; or "lightest", within `limits`.
        Or a function of the density and each case's state that gives a functional to minimize.
    body_force
        Force / volume, whatever the density. Acts in every load case.
    self_weight
        The solid's weight / volume, scaled by the density. Acts in every load case.
    accelerations, temperature_changes
        Loads on the whole part, each in its own case. The first also act on the `masses`.
    solid, void
        Regions kept out of the design. Where they overlap, void wins.
    weights
        The weight of each load case's compliance, by name. The default is 1.
    detail
        Above 1 for finer structure, below 1 for simpler. Sets the default β and γ.
    beta, gamma
        The cost of a unit of interface (energy / area), and its width (length).
    smoothing
        The radius of the filter, or 0 for none. A limit on the stress and `min_size` need one.
    min_load
        The least force, or power, for which each load and each kept solid is joined to a support.
        0 gives the published model, as does leaving it out when `beta` and `gamma` are both given.
    limits
        Bounds on the stress, on displacements, on the lowest frequency and on buckling.
    manufacture
        Rules that the shape must keep.
    springs
        Elastic supports.
    units
        The unit of length, "mm", "cm", "m" or "in". It says what bare numbers mean, and lets any
        be text with a unit, such as "210 GPa". By default it is that of a mesh from `read_mesh`.
    derived_for
        Set in a Result's problem: the problem as it was stated, before β and its kin were derived.
    """

    mesh: Any
    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    volume_fraction: float = math.nan
    _: KW_ONLY
    goal: str | Callable[..., Any] = "stiffest"
    temperatures: Sequence[Temperature] = ()
    heats: Sequence[Heat] = ()
    masses: Sequence[Mass] = ()
    material: Material = Material()
    body_force: Field | None = None
    self_weight: Vector | None = None
    solid: Sequence[Region] = ()
    void: Sequence[Region] = ()
    weights: Mapping[str, float] = field(default_factory=dict)
    detail: float = 1.0
    beta: float | None = None
    gamma: float | None = None
    smoothing: float | None = None
    springs: Sequence[Spring] = ()
    units: str | None = None
    min_load: float | None = None
    manufacture: Manufacture = Manufacture()
    limits: Sequence[Limit] = ()
    accelerations: Sequence[Acceleration] = ()
    temperature_changes: Sequence[TemperatureChange] = ()
    derived_for: "Problem | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not callable(self.goal):
            store(self, goal=choice("goal", self.goal, list(GOALS)))
        given = self.volume_fraction is not Problem.volume_fraction
        if given and not self.budgeted:
            raise InputError('volume_fraction is what goal = "lightest" finds. Leave it out.')
        if not isinstance(self.manufacture, Manufacture):
            raise InputError(f"manufacture must be a Manufacture, not {self.manufacture!r}.")
        if not isinstance(self.material, Material):
            raise InputError('material must be a Material, such as Material(name="pla").')
        lowest = self.material.min_density
        for name, kind in TABLES.values():
            store(self, **{name: _several(name, getattr(self, name), kind)})
        store(
            self,
            units=unit("units", self.units),
            solid=tuple(region("solid", r) for r in _several("solid", self.solid)),
            void=tuple(region("void", r) for r in _several("void", self.void)),
            weights={k: number(f"weights.{k}", w, 0) for k, w in self.weights.items()},
            detail=number("detail", self.detail, 0),
        )
        if given:
            store(self, volume_fraction=number("volume_fraction", self.volume_fraction, lowest, 1))
        if self.body_force is not None:
            store(self, body_force=vector_field("body_force", self.body_force, "force per volume"))
        if self.self_weight is not None:
            store(self, self_weight=vector("self_weight", self.self_weight, "force per volume"))
        thermal = self.like == "coolest"
        kinds = {"beta": None if thermal else "stiffness" if self.budgeted else "length"}
        kinds |= {"min_load": "power" if thermal else "force"}
        for name in DERIVABLE:
            value = getattr(self, name)
            if value is not None and not (self.derived_for and isinstance(value, Derived)):
                least = 0 if name == "gamma" else -math.inf
                store(
                    self,
                    **{name: (value := number(name, value, least, kind=kinds.get(name, "length")))},
                )
                if value < 0:
                    raise InputError(f"{name} must be 0 or more, not {value:g}.")
        store(self, material=self.material.filled(thermal, bool(self.temperature_changes)))
        if self.units or self.mesh is not None:  # Else the mesh may yet bring its own.
            self._convert()
        store(self, limits=tuple(map(self._with_stress, self.limits)))
        check_cases(len(self.cases))
        self._check_goal()
        for name in sorted(self.weights.keys() - self.cases.keys()):
            raise InputError(f"weights.{name}: no load has this case. {suggest(name, self.cases)}")

    def check_design(self) -> None:
        """Refuse a problem that can be analysed, but not optimized."""
        if self.budgeted and math.isnan(self.volume_fraction):
            raise InputError("volume_fraction is missing. Give the share to fill, such as 0.4.")

    def _convert(self) -> None:
        """Put each number that has a unit in the problem's own."""
        for name in sorted(vars(self).keys() - {"mesh", "derived_for"}):
            store(self, **{name: converted(getattr(self, name), self.length_unit)})
        self.material.check_void()

    def _with_stress(self, limit: Limit) -> Limit:
        if limit.safety_factor is None:
            return limit
        if self.material.strength is None:
            raise InputError("material.strength: a safety_factor needs it. Add it, or a name.")
        return replace(limit, stress=Derived(self.material.strength / limit.safety_factor))

    def _check_goal(self) -> None:
        """Refuse what belongs to another goal's physics, and ask for what this one's needs."""
        given = {f"material.{name}" for name in vars(self.material) if self.material.gives(name)}
        given |= {kind for kind, name in LISTS.items() if getattr(self, name)}
        body = {"body.force": self.body_force, "body.weight": self.self_weight}
        given |= {key for key, value in body.items() if value is not None}
        carried = {"mass"} if self.vibrates or self.accelerations else set()
        if self.masses and not carried and self.like != "coolest":
            raise InputError(
                f'mass has no meaning with goal = "{self.like}" alone. Add an [[acceleration]] or a'
                ' limit on the frequency, or set the goal to "highest-frequency".'
            )
        for key in sorted(given - GOALS[self.like] - carried):
            if others := [f'"{goal}"' for goal, keys in GOALS.items() if key in keys]:
                raise InputError(
                    f'{key} has no meaning with goal = "{self.like}". Leave it out, or set the'
                    f" goal to {' or '.join(others)}."
                )
        given |= {"support"} if self.springs else set()
        for key, cure in _NEEDED[self.like].items():
            if key not in given:
                raise InputError(f"{key}: {cure}")
        if self.deflects and not self.loaded:
            raise InputError(
                "load: there is none. Add a load, self weight, an acceleration, a temperature"
                " change, or a displacement of a support."
            )
        if self.material.density is None and (self.vibrates or self.accelerations):
            user = "a limit on the frequency" if self.vibrates else "an acceleration"
            raise InputError(f"material.density: {user} needs it. Add it.")
        if self.temperature_changes and self.material.expansion is None:
            raise InputError(
                "material.expansion: a temperature_change needs it. Add the strain for each degree."
            )
        if not (self.deflects or self.budgeted or self.masses):
            raise InputError(
                "mass: there is none, so the lightest part is no part. Add a [[mass]]."
            )
        cases = self.cases
        for i, limit in enumerate(self.limits, 1):
            if limit.case is not None and limit.case not in cases:
                cure = suggest(limit.case, cases)
                raise InputError(f"limit[{i}].case: no load has this case. {cure}")

    @property
    def length_unit(self) -> str | None:
        """`units`, or else the unit of the file that the mesh is from."""
        return self.units or getattr(getattr(self.mesh, "phasetop_lineage", None), "units", None)

    @property
    def like(self) -> str:
        """The goal, or for a function the built-in one whose physics it has."""
        if isinstance(self.goal, str):
            return self.goal
        return "coolest" if self.temperatures or self.heats else "stiffest"

    @property
    def derived(self) -> list[str]:
        return [name for name in DERIVABLE if isinstance(getattr(self, name), Derived)]

    @property
    def budgeted(self) -> bool:
        """Whether the volume is given, and not sought."""
        return self.goal != "lightest"

    @property
    def rounded(self) -> bool:
        """Whether the part needs round corners, for a limit on the stress or for `min_size`, or
        members with sharp edges, for a limit on buckling.
        """
        return self.stressed or bool(self.manufacture.min_size or self.least_buckling)

    @property
    def lightly_filtered(self) -> bool:
        """Whether only the overhang rule needs a filter, which may then leave thin walls."""
        rules, plain = self.manufacture, self.like == "stiffest" and not self.temperature_changes
        return bool(rules.build) and plain and not (self.vibrates or rules.draw or rules.extrude)

    @property
    def sharp(self) -> bool:
        """Whether the density is a steep projection of a smooth field, as a rounded design's is."""
        return self.rounded and bool(self.smoothing)

    @property
    def stressed(self) -> bool:
        return any(limit.stress for limit in self.limits)

    @property
    def notched(self) -> bool:
        """Whether the stress is limited in a part whose holes have pointed roofs."""
        return self.stressed and bool(self.manufacture.build)

    @property
    def least_buckling(self) -> float:
        """The highest of the limits on buckling, or 0 if there is none."""
        return max((limit.buckling or 0.0 for limit in self.limits), default=0.0)

    @property
    def vibrates(self) -> bool:
        kinds = [limit.kind for limit in self.limits]
        return self.goal == "highest-frequency" or "frequency" in kinds

    @property
    def deflects(self) -> bool:
        """Whether it has a static problem: it has loads, or a goal or a limit that needs them."""
        kinds = {limit.kind for limit in self.limits}
        return self.loaded or self.like == "stiffest" or bool(kinds - {"frequency"})

    @property
    def has_modulus(self) -> bool:
        """Whether Young's modulus is a real material's, and not a benchmark's 1."""
        return self.material.gives("young") and (self.material.young != 1 or bool(self.length_unit))

    @property
    def needs_analysis(self) -> bool:
        """Whether its verdict has checks that only an analysis of the part can make."""
        return bool(self.limits or (self.deflects and (self.material.strength or self.has_modulus)))

    @property
    def moving(self) -> list[Support]:
        return [support for support in self.supports if support.moves]

    @property
    def imposed(self) -> set[str | None]:
        """The cases in which a strain is imposed, so that more material can mean more stress."""
        return {a.case for a in self.moving} | {a.case for a in self.temperature_changes}

    @property
    def heavy(self) -> bool:
        """Whether the part's own mass loads it."""
        return any(self.self_weight or ()) or bool(self.accelerations)

    @property
    def loaded(self) -> bool:
        """Whether any static load is given."""
        body = self.body_force is not None or self.self_weight is not None
        return bool(self.loads) or body or self.heavy or bool(self.imposed)

    @property
    def cases(self) -> dict[str, float]:
        """The weight of each load case, first in the order of the loads or the heats."""
        items: Any = *self.loads, *self.heats, *self.accelerations, *self.temperature_changes
        names = [str(item.case) for item in (*items, *self.moving)] or [DEFAULT_CASE]
        return {name: self.weights.get(name, 1.0) for name in names}

    @property
    def entries(self) -> dict[str, Any]:
        """Every support, load and the like, under its key in a case file, such as "load[1]"."""
        return {
            f"{kind}[{i}]": item
            for kind, (name, _) in TABLES.items()
            for i, item in enumerate(getattr(self, name), 1)
        }

    @property
    def regions(self) -> dict[str, Region]:
        """Every region, under its key in a case file, such as "load[1].on" or "solid[2].in"."""
        return {
            f"{kind}[{i}].{key}": getattr(item, attribute) if attribute else item
            for kind, name in LISTS.items()
            for i, item in enumerate(getattr(self, name), 1)
            for key, attribute in [_place(kind, item)]
            if key
        }

    def as_stated(self) -> "Problem":
        """Return the problem without the values that a run has derived."""
        stated = {name: getattr(self.derived_for, name) for name in self.derived}
        return replace(self, derived_for=None, **stated)

    def with_regions(self, change: Callable[[Region, str], Region]) -> "Problem":
        """Return the problem with each region changed. The function also gets its key."""
        lists: dict[str, Any] = {name: [] for name in LISTS.values()}
        for kind, name in LISTS.items():
            for i, item in enumerate(getattr(self, name), 1):
                key, attribute = _place(kind, item)
                if not key:
                    lists[name].append(item)
                    continue
                new = change(getattr(item, attribute) if attribute else item, f"{kind}[{i}].{key}")
                lists[name].append(replace(item, **{attribute: new}) if attribute else new)
        return replace(self, **lists)

    @property
    def interpolation(self) -> str:
        return self.material.interpolation or ("ramp" if self.heavy else "simp")

    @property
    def penalty(self) -> float:
        return self.material.penalty or {"simp": 3.0, "ramp": 8.0}[self.interpolation]


def _place(kind: str, item: Any) -> tuple[str, str | None]:
    """Return the key of an item's region, and its attribute. A kept region is its own item."""
    if kind in ("solid", "void"):
        return "in", None
    if getattr(item, "within", None) is not None:
        return "in", "within"
    return ("", None) if getattr(item, "on", None) is None else ("on", "on")


def _several(name: str, items: Any, kind: type = object) -> tuple:
    """Return the items as a tuple; one item may be given bare."""
    items = plain(items)
    many = hasattr(items, "__iter__") and not isinstance(items, str)
    result = tuple(items) if many else (items,)
    check_length(name, len(result))
    for item in result:
        if not isinstance(item, kind):
            raise InputError(f"{name} must hold {kind.__name__} objects, not {shown(item)}.")
    return result
