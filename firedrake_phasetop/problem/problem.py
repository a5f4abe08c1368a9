"""The description of a part, checked as far as it can be without looking at its mesh."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..errors import InputError, suggest
from .regions import Region, region
from .values import Vector, choice, number, store, vector

Field = Vector | Callable[[Any], Any]
"""A constant vector, a UFL expression of the coordinates, or a function that builds one."""

DEFAULT_CASE = "default"


class _Default(float):
    """A default that can be told from the same number given by the user."""


UNIT_THICKNESS = _Default(1)


def _field(name: str, value: Any) -> Field:
    return value if callable(value) else vector(name, value)


@dataclass(frozen=True)
class Material:
    """An isotropic, linearly elastic solid, and how its stiffness falls with density.

    Parameters
    ----------
    young, poisson
        Young's modulus E (force / length²) and Poisson's ratio ν.
    model
        "plane-strain" (the default) or "plane-stress" in 2D. Left out in 3D.
    thickness
        The depth of a 2D part. Volumes and total forces include it.
    interpolation
        "simp", ρ^p, or "ramp", ρ / (1 + q (1 − ρ)). The default is RAMP under self weight,
        where SIMP's void would sag without bound, and SIMP otherwise.
    penalty
        p (default 3) or q (default 8).
    min_density
        ρ_min, the density of void.
    """

    young: float = 1.0
    poisson: float = 0.3
    model: str | None = None
    thickness: float = UNIT_THICKNESS
    interpolation: str | None = None
    penalty: float | None = None
    min_density: float = 1e-4

    def __post_init__(self) -> None:
        store(
            self,
            young=number("young", self.young, 0),
            poisson=number("poisson", self.poisson, -1, 0.5),
            min_density=number("min_density", self.min_density, 0, 0.5),
        )
        if self.thickness is not UNIT_THICKNESS:
            store(self, thickness=number("thickness", self.thickness, 0))
        if self.model is not None:
            store(self, model=choice("model", self.model, ["plane-strain", "plane-stress"]))
        if self.interpolation is not None:
            store(self, interpolation=choice("interpolation", self.interpolation, ["simp", "ramp"]))
        if self.penalty is not None:
            store(self, penalty=number("penalty", self.penalty))
            if self.penalty < 1:
                raise InputError(f"penalty must be 1 or more, not {self.penalty:g}.")


@dataclass(frozen=True)
class Support:
    """A part of the boundary that cannot move.

    `fix` names the held components, such as "y" for a roller; the default is all of them.
    "normal" makes a symmetry plane, which must be perpendicular to an axis.
    """

    on: Region
    fix: str | None = None

    def __post_init__(self) -> None:
        store(self, on=region("on", self.on))
        if self.fix is None:
            return
        fix = "".join(self.fix.casefold().split()) if isinstance(self.fix, str) else ""
        if fix != "normal":
            fix = "".join(sorted(set(fix) - {","}))
            if not fix or not set(fix) <= set("xyz"):
                raise InputError(
                    f"fix must be letters from 'xyz', or 'normal' for a symmetry plane,"
                    f" not {self.fix!r}."
                )
        store(self, fix=fix)


@dataclass(frozen=True)
class Load:
    """A load on a part of the boundary. Give one of `force`, `traction` and `pressure`.

    Parameters
    ----------
    force
        The total force, spread evenly.
    traction
        Force / area.
    pressure
        Force / area along the inward normal.
    case
        Loads with one name act together.
    """

    on: Region
    force: Vector | None = None
    traction: Field | None = None
    pressure: float | None = None
    case: str = DEFAULT_CASE

    def __post_init__(self) -> None:
        checks: dict[str, Callable] = {"force": vector, "traction": _field, "pressure": number}
        given = [name for name in checks if getattr(self, name) is not None]
        if len(given) != 1:
            raise InputError("force, traction or pressure: give exactly one of them.")
        if not isinstance(self.case, str):
            raise InputError(f"case must be a name, not {self.case!r}.")
        name = given[0]
        store(self, on=region("on", self.on), **{name: checks[name](name, getattr(self, name))})


@dataclass(frozen=True, eq=False)
class Problem:
    """A domain, its supports and loads, and a material budget.

    Parameters
    ----------
    mesh
        The first Firedrake mesh, of triangles or tetrahedra. It is never changed.
    volume_fraction
        The share of the domain to fill, kept solid included.
    body_force
        Force / volume, whatever the density. Acts in every load case.
    self_weight
        The solid's weight / volume, scaled by the density. Acts in every load case.
    solid, void
        Regions kept out of the design. Where they overlap, void wins.
    weights
        The weight of each load case's compliance, by name. The default is 1.
    detail
        Above 1 for finer structure, below 1 for simpler. Sets the default β and γ.
    beta, gamma
        The cost of a unit of interface (energy / area), and its width (length).
    """

    mesh: Any
    supports: Sequence[Support]
    loads: Sequence[Load]
    volume_fraction: float
    _: KW_ONLY
    material: Material = Material()
    body_force: Field | None = None
    self_weight: Vector | None = None
    solid: Sequence[Region] = ()
    void: Sequence[Region] = ()
    weights: Mapping[str, float] = field(default_factory=dict)
    detail: float = 1.0
    beta: float | None = None
    gamma: float | None = None

    def __post_init__(self) -> None:
        lowest = self.material.min_density
        store(
            self,
            supports=_several("supports", self.supports, Support),
            loads=_several("loads", self.loads, Load),
            solid=tuple(region("solid", r) for r in _several("solid", self.solid)),
            void=tuple(region("void", r) for r in _several("void", self.void)),
            volume_fraction=number("volume_fraction", self.volume_fraction, lowest, 1),
            weights={k: number(f"weights.{k}", w, 0) for k, w in self.weights.items()},
            detail=number("detail", self.detail, 0),
        )
        if self.body_force is not None:
            store(self, body_force=_field("body_force", self.body_force))
        if self.self_weight is not None:
            store(self, self_weight=vector("self_weight", self.self_weight))
        if self.gamma is not None:
            store(self, gamma=number("gamma", self.gamma, 0))
        if self.beta is not None:
            store(self, beta=number("beta", self.beta))
            if self.beta < 0:
                raise InputError(f"beta must be 0 or more, not {self.beta:g}.")
        if not self.supports:
            raise InputError("support: there is none, so the part is free to move. Add one.")
        if not self.loads and self.body_force is None and self.self_weight is None:
            raise InputError("load: there is none. Add a load, a body force or self weight.")
        for name in self.weights.keys() - self.cases.keys():
            raise InputError(f"weights.{name}: no load has this case. {suggest(name, self.cases)}")

    @property
    def cases(self) -> dict[str, float]:
        """The weight of each load case, in the order of the loads."""
        names = [load.case for load in self.loads] or [DEFAULT_CASE]
        return {name: self.weights.get(name, 1.0) for name in names}

    @property
    def regions(self) -> dict[str, Region]:
        """Every region, under its key in a case file, such as "load[1].on" or "solid[2].in"."""
        lists = [
            ("support[{}].on", [support.on for support in self.supports]),
            ("load[{}].on", [load.on for load in self.loads]),
            ("solid[{}].in", self.solid),
            ("void[{}].in", self.void),
        ]
        return {key.format(i): r for key, items in lists for i, r in enumerate(items, 1)}

    @property
    def interpolation(self) -> str:
        return self.material.interpolation or ("ramp" if any(self.self_weight or ()) else "simp")

    @property
    def penalty(self) -> float:
        return self.material.penalty or {"simp": 3.0, "ramp": 8.0}[self.interpolation]


def _several(name: str, items: Any, kind: type = object) -> tuple:
    """Return the items as a tuple; one item may be given bare."""
    many = hasattr(items, "__iter__") and not isinstance(items, str)
    result = tuple(items) if many else (items,)
    for item in result:
        if not isinstance(item, kind):
            raise InputError(f"{name} must hold {kind.__name__} objects, not {item!r}.")
    return result
