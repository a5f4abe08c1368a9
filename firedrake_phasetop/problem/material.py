"""The solid, and how its properties fall with density."""

from dataclasses import dataclass, replace
from math import inf
from typing import Any

from ..errors import InputError
from .catalogue import PROPERTIES, Tabulated, known_name, properties
from .values import choice, flag, number, store


class _Default(float):
    """A default that can be told from the same number given by the user."""


@dataclass(frozen=True)
class Material:
    """An isotropic solid. Give the properties that the goal needs.

    Parameters
    ----------
    young, poisson
        Young's modulus E (force / length²) and Poisson's ratio ν.
    model
        "plane-strain" (the default) or "plane-stress" in 2D. Left out in 3D.
    thickness
        The depth of a 2D part. Volumes and total forces include it.
    interpolation
        "simp", ρ^p, or "ramp", ρ / (1 + q (1 − ρ)). The default is RAMP under self weight
        or an acceleration, and SIMP otherwise.
    penalty
        p (default 3) or q (default 8).
    min_density
        ρ_min, the density of void.
    density
        The solid's mass / volume.
    conductivity, void_conductivity
        Power / (length × temperature). The void's is a thousandth of the solid's by default.
    braced
        Whether something holds a 2D part in its plane, so that it cannot buckle sideways.
    strength
        The yield stress, which gives each result a safety factor.
    name
        One of those that `phasetop list` shows. A Problem fills in what is not given from it.
    expansion
        The thermal strain for each degree.
    """

    young: float = _Default(1)
    poisson: float = _Default(0.3)
    model: str | None = None
    thickness: float = _Default(1)
    interpolation: str | None = None
    penalty: float | None = None
    min_density: float = 1e-4
    density: float | None = None
    conductivity: float | None = None
    void_conductivity: float | None = None
    braced: bool = False
    strength: float | None = None
    name: str | None = None
    expansion: float | None = None

    def __post_init__(self) -> None:
        kinds = {name: kind for name, (kind, _) in PROPERTIES.items()}
        for name, kind in (
            kinds | {"thickness": "length", "void_conductivity": "conductivity"}
        ).items():
            value, optional = getattr(self, name), getattr(Material, name) is None
            if not (isinstance(value, _Default) or (optional and value is None)):
                store(self, **{name: number(name, value, 0, kind=kind)})
        for name, above in ("poisson", -1), ("min_density", 0):
            if not isinstance(getattr(self, name), _Default | Tabulated):
                store(self, **{name: number(name, getattr(self, name), above, 0.5)})
        if type(self.void_conductivity) is type(self.conductivity):  # Else their units may differ.
            self.check_void()
        if self.name is not None:
            store(self, name=known_name(self.name))
        if self.model is not None:
            store(self, model=choice("model", self.model, ["plane-strain", "plane-stress"]))
        if self.interpolation is not None:
            store(self, interpolation=choice("interpolation", self.interpolation, ["simp", "ramp"]))
        if self.penalty is not None:
            store(self, penalty=number("penalty", self.penalty))
            if self.penalty < 1:
                raise InputError(f"penalty must be 1 or more, not {self.penalty:g}.")
        store(self, braced=flag("braced", self.braced))

    def check_void(self) -> None:
        if (self.void_conductivity or 0) >= (self.conductivity or inf):
            raise InputError("void_conductivity must be below conductivity.")

    def filled(self, thermal: bool, expands: bool) -> "Material":
        """Return it with what its name says of heat, or else of stress, where that is not given."""
        if self.name is None:
            return self
        wanted = {"density", *(["conductivity"] if thermal else ["young", "poisson", "strength"])}
        wanted |= {"expansion"} if expands else set()
        known = {key: value for key, value in properties(self.name).items() if key in wanted}
        changes: dict[str, Any] = {
            key: known.get(key, getattr(Material, key))
            for key in (*PROPERTIES, "poisson")
            if not self.gives(key) or getattr(getattr(self, key), "tabulated", False)
        }
        return replace(self, **changes)

    @property
    def buckles_sideways(self) -> bool:
        """Whether it is a plate of a known thickness that may leave its plane."""
        return self.model == "plane-stress" and self.gives("thickness") and not self.braced

    def gives(self, name: str) -> bool:
        """Return whether the user has set a property, or a name has filled it in."""
        value = getattr(self, name)
        return value is not False and not isinstance(value, _Default | None)
