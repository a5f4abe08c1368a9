"""What each optimizer needs in order to go on from an iterate. Checkpoints store it by name."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ..problem.settings import Flow, Method


@dataclass(frozen=True, eq=False)
class ProjectedMemory:
    """The step length, the design before, whether the penalty is being continued, and past merits.

    Attributes
    ----------
    coarser
        About the last J on the mesh before.
    scale
        S, once the continuation is over.
    rounds, began, peaks
        The further rounds on the last mesh, the first iteration of the present one, and the worst
        limit's ratio after each. Once a floor is set, those count from there.
    spare, saturated
        Whether a limit shapes the design though the part meets it with room to spare, and whether
        one is missed by far though it has all the weight that it can get.
    floor
        The phase field under which the present round does not go, if it is to mend a miss.
    infeasible
        Whether the solid domain shows that no part meets the limits, so that no step is made.
    from_solid
        Whether the run began with the solid domain, so that even its first steps open no hole.
    """

    iteration: int = 0
    length: float = 1.0
    previous: np.ndarray | None = None
    featureless: bool = False
    recent: Sequence[float] = ()
    coarser: float | None = None
    scale: float | None = None
    rounds: int = 0
    began: int = 0
    peaks: Sequence[float] = ()
    spare: bool = False
    saturated: bool = False
    floor: np.ndarray | None = None
    infeasible: bool = False
    from_solid: bool = False

    def for_next_mesh(self) -> "ProjectedMemory":
        coarser = self.recent[-1] if self.recent else None
        return ProjectedMemory(coarser=coarser, from_solid=self.from_solid)

    def for_next_round(self, floor: np.ndarray | None) -> "ProjectedMemory":
        at, rounds = self.iteration, self.rounds + 1
        peaks = self.peaks[-1:] if self.floor is None and floor is not None else self.peaks
        going = ProjectedMemory(at, self.length, from_solid=self.from_solid)
        return replace(going, rounds=rounds, began=at, peaks=peaks, floor=floor)


@dataclass(frozen=True)
class FlowMemory:
    """ℓ and α, which are None until they have left the method's, and the J before this one."""

    iteration: int = 0
    multiplier: float | None = None
    augmentation: float | None = None
    previous: float = 0.0
    rounds: ClassVar[int] = 0
    infeasible: ClassVar[bool] = False
    from_solid: ClassVar[bool] = False

    def for_next_mesh(self) -> "FlowMemory":
        return FlowMemory(multiplier=self.multiplier)


Memory = ProjectedMemory | FlowMemory


def first_memory(method: Method, featureless: bool = False) -> Memory:
    return FlowMemory() if isinstance(method, Flow) else ProjectedMemory(featureless=featureless)
