"""What each optimizer needs in order to go on from an iterate. Checkpoints store it by name."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..problem.settings import Flow, Method


@dataclass(frozen=True, eq=False)
class ProjectedMemory:
    """The step length, the design before, whether the penalty is being continued, and past J."""

    iteration: int = 0
    length: float = 1.0
    previous: np.ndarray | None = None
    featureless: bool = False
    recent: Sequence[float] = ()

    def for_next_mesh(self) -> "ProjectedMemory":
        return ProjectedMemory()


@dataclass(frozen=True)
class FlowMemory:
    """ℓ and α, which are None until they have left the method's, and the J before this one."""

    iteration: int = 0
    multiplier: float | None = None
    augmentation: float | None = None
    previous: float = 0.0

    def for_next_mesh(self) -> "FlowMemory":
        return FlowMemory(multiplier=self.multiplier)


Memory = ProjectedMemory | FlowMemory


def first_memory(method: Method, featureless: bool = False) -> Memory:
    return FlowMemory() if isinstance(method, Flow) else ProjectedMemory(featureless=featureless)
