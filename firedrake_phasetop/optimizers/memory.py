"""What each optimizer needs in order to go on from an iterate. Checkpoints store it by name."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..problem.settings import Flow, Method


@dataclass(frozen=True, eq=False)
class ProjectedMemory:
    """The step length, the design before, whether the penalty is being continued, and past J.

    `coarser` is about the last J on the mesh before.
    """

    iteration: int = 0
    length: float = 1.0
    previous: np.ndarray | None = None
    featureless: bool = False
    recent: Sequence[float] = ()
    coarser: float | None = None

    def for_next_mesh(self) -> "ProjectedMemory":
        return ProjectedMemory(coarser=self.recent[-1] if self.recent else None)


@dataclass(frozen=True)
class FlowMemory:
    """ℓ and α, which are None until they have left the method's, and the J before this one."""

    iteration: int = 0
    multiplier: float | None = None
    augmentation: float | None = None
    previous: float = 0.0

    def for_next_mesh(self) -> "FlowMemory":
        return FlowMemory(multiplier=self.multiplier)


@dataclass(frozen=True, eq=False)
class BoundedMemory:
    """Each vertex's move limit and last step, the past J, and where the present round began.

    `rounds` counts the rounds that the last mesh has had since its first. A `hopeless` run has
    limits that the solid domain misses. An `overtight` one holds back for a limit that the part, as
    built, keeps with room to spare. `window` scales the move limits, where only some places are
    to be mended, and `peaks` is the worst limit's ratio after each round on the last mesh.
    """

    iteration: int = 0
    featureless: bool = False
    moves: np.ndarray | None = None
    previous: np.ndarray | None = None
    recent: Sequence[float] = ()
    began: int = 0
    rounds: int = 0
    hopeless: bool = False
    overtight: bool = False
    window: np.ndarray | None = None
    peaks: Sequence[float] = ()

    def for_next_mesh(self) -> "BoundedMemory":
        return BoundedMemory()

    def for_next_round(self) -> "BoundedMemory":
        fresh = BoundedMemory(self.iteration, began=self.iteration, rounds=self.rounds + 1)
        return replace(fresh, window=self.window, peaks=self.peaks)


Memory = ProjectedMemory | FlowMemory | BoundedMemory


def first_memory(method: Method, featureless: bool = False, bounded: bool = False) -> Memory:
    if isinstance(method, Flow):
        return FlowMemory()
    return (BoundedMemory if bounded else ProjectedMemory)(featureless=featureless)
