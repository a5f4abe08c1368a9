"""The cards of an elastic material."""

from collections.abc import Iterator

from ..conditions import Conditions
from .cards import comment, line

SHEAR_CORRECTION = 5 / 6
"""Reissner's, for a plate whose shear strain is the same through its thickness."""


def flat_element(conditions: Conditions) -> str:
    """Return the type of element in 2D. A plane element cannot leave its plane."""
    return "S6" if conditions.sideways else "CPS6" if conditions.plane_stress else "CPE6"


def material(conditions: Conditions, name: str, density: float | None, d: int) -> Iterator[str]:
    young, poisson = (conditions.material[key] for key in ("young", "poisson"))
    plate, shear = d == 2 and conditions.plane_stress, young / 2 / (1 + poisson)
    if plate:
        yield from comment(
            "CalculiX solves a plate as a solid. This one keeps its thickness, so that it is in"
            " plane stress however small its elements are."
        )
    yield f"*MATERIAL, NAME={name}"
    if plate:
        across = SHEAR_CORRECTION * shear
        yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
        yield from (line(young, young, young, poisson, 0.0, 0.0, shear, across), line(across))
    else:
        yield from ("*ELASTIC", line(young, poisson))
    if density is not None:
        yield from ("*DENSITY", line(density))
    if conditions.temperature_changes:
        rate = conditions.material["expansion"]
        yield "*EXPANSION" + ", TYPE=ORTHO" * plate
        yield line(rate, rate, 0.0) if plate else line(rate)
