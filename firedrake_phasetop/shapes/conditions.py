"""What acts on a part, as plain arrays, so that it can be put on another mesh."""

from dataclasses import dataclass, field

import numpy as np

from ..simplices.fitting import Primitive


@dataclass(frozen=True, eq=False)
class Condition:
    """A support, a load or the like, on facets or cells of the design's mesh.

    Attributes
    ----------
    kind, number
        Its table in a case file, such as "load", and which of those it is.
    corners, shares
        Simplices, and how much of each it covers. Those round it are listed too, with 0. Of cells
        under a heat, only those along its rim are.
    values
        The held components, the temperature, or the total mass, power, or stiffness on the part.
        For a load, the traction at each corner.
    surfaces
        For a support that holds the normal alone: the planes and cylinders on which it lies.
    pressure, bearing
        For a load that follows the normal: its pressure, or whether it is a pin's.
    displacement
        For a support that moves in its `case`.
    pushes
        Whether such a support is a pin wherever it lies on no plane. If not, it pulls there too.
    symmetry
        Whether the user has said that a support's plane mirrors the part.
    radius
        That of the analysis's local mean of the stress at a support or a spring, if it is known.
    """

    kind: str
    number: int
    corners: np.ndarray
    shares: np.ndarray
    values: np.ndarray
    case: str | None = None
    surfaces: tuple[Primitive, ...] = ()
    pressure: float | None = None
    bearing: bool = False
    displacement: tuple[float, ...] = ()
    pushes: bool = False
    symmetry: bool = False
    radius: float | None = None

    @property
    def name(self) -> str:
        return f"{self.kind}[{self.number}]"

    @property
    def on_cells(self) -> bool:
        return self.corners.shape[1] > self.corners.shape[2]


@dataclass(frozen=True, eq=False)
class Conditions:
    """The material by a case file's keys, what acts on it, and which analyses the problem has.

    `cases` are those of the loads or the heats, and `diagonal` is the domain's. `sideways` is
    whether a plate may leave its plane. `unsaid` names what acts on the void too.
    `accelerations` and `temperature_changes` are the sums in each case that has any, and
    `free_strains` are by how much the latter would swell a free part.
    """

    material: dict[str, float]
    items: tuple[Condition, ...]
    cases: tuple[str, ...]
    diagonal: float
    weight: tuple[float, ...] = ()
    vibrates: bool = False
    plane_stress: bool = False
    sideways: bool = False
    unsaid: tuple[str, ...] = ()
    accelerations: dict[str, list[float]] = field(default_factory=dict)
    temperature_changes: dict[str, float] = field(default_factory=dict)
    free_strains: dict[str, float] = field(default_factory=dict)

    def of(self, *kinds: str) -> list[Condition]:
        return [condition for condition in self.items if condition.kind in kinds]

    @property
    def thermal(self) -> bool:
        return bool(self.of("temperature"))
