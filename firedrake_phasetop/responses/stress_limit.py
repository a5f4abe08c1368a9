"""A limit on the stress, whose corrections vary from place to place."""

import numpy as np

from ..maps.filter import Filter
from ..mesh import meshes
from ..parallel import all_rows, finishing
from ..problem.limits import Limit
from ..simplices.nearness import Neighbourhood
from ..spaces.design import DesignSpace, typical_cell
from .compliance import Compliance
from .constraint import FALL, RANGE, AsBuilt, Constraint, Peaks
from .response import Performance, Response
from .stress import Stress

BUDGETED = 4.0
"""The most weight within a budget. More would drown the perimeter term, and leave notches."""

DETOUR = 1.1
"""A truss needs about so many times the solid domain's ∫ stress / limit."""

PEAK = {2: 1.17, 3: 1.0}
"""About how far a sized part's peak is over the norm, which in 3D is of an eroded design. The
first corrections."""

REACH = 3.0
"""How far a peak raises the corrections, in σ. The optimizer would dig into a narrower bump."""

ACTIVE = 0.7
"""Where neither the model nor the part has this share of the bound, a correction stays."""

HEADROOM = {2: 0.9, 3: 0.83}
"""A correction falls only until the part is at this share of its aim. Were whole members right at
it, each round would find new peaks."""

RISE = {2: 1.3, 3: 1.6}
"""The most that one rises at once. A 3D run has few analyses, and coarser cells at supports."""

WINDUP = 1e7
"""A place that weighs so many times a sized bar gets no more. Its peak will not yield, and it would
take the material that other places need."""


class StressLimit(Constraint):
    """With q = p, each place has a multiplier of its own."""

    physics, margin = Compliance, 0.025
    response: Stress
    _share = 1.0

    @staticmethod
    def on_part(
        base: Performance, limit: Limit, number: int, peaks: Peaks
    ) -> dict[str | None, float]:
        return {case: found["max_stress"] for case, found in peaks.items() if limit.holds_in(case)}

    def set_continuation(self, share: float) -> None:
        """The stress of a grey design misleads, so the stiffness finds the first layout."""
        self._share = share

    def penalty(self) -> float:
        penalty = super().penalty()
        self._seen = self.response.ratios
        return penalty

    def couplings(self, gradient: np.ndarray) -> np.ndarray:
        return np.empty((0, len(gradient)))

    def correct(self, built: AsBuilt) -> None:
        """Nearby peaks are compared, since the model's surface and the part's differ a little."""
        design, counted = self.response.design, self.limit.holds_in
        if not built.stresses:  # The part is broken.
            self.correction.dat.data[:] = np.clip(RISE[2] * self.correction.dat.data_ro, *RANGE)
            return
        reach = REACH * max(self.response.sigma, typical_cell(design.mesh))
        stresses = np.max([s for case, s in built.stresses.items() if counted(case)], axis=0)
        found = _envelope(design, built.places, stresses / (built.aim * self.limit.bound), reach)
        seen = _envelope(design, self.response.middles, self._seen.max(axis=0), reach)
        factors = found / np.minimum(seen, 1)
        # A small place hardly counts in the norm, so to close its gap takes twice the rise.
        rises = np.minimum(factors ** (1 + built.closing), WINDUP ** (1 / self.exponent) / seen)
        falls = factors / HEADROOM[design.dimension]
        falls = np.maximum(falls, min(built.ratio / built.aim, 1)) if built.closing else falls
        rises, falls = np.clip(rises, 1, RISE[design.dimension]), np.clip(falls, FALL, 1)
        factors = np.where(factors > 1, rises, falls)
        smooth = Filter(design, reach / 4, 2)
        with finishing(design.comm, smooth.destroy):
            factors = smooth.apply(factors)
        self.correction.dat.data[:] = np.clip(factors * self.correction.dat.data_ro, *RANGE)

    def least_fraction(self) -> float:
        self.response.value()
        return DETOUR * self.response.mean()

    def _response(self, base: Performance) -> Response:
        self.correction.assign(PEAK[base.design.dimension])
        stress = Stress(base, self.limit, self.correction)
        self.exponent = stress.power
        if base.design.budgeted:
            self.heaviest = BUDGETED
        return stress

    def _factor(self) -> float:
        return self._share


def _envelope(
    design: DesignSpace, places: np.ndarray, values: np.ndarray, reach: float
) -> np.ndarray:
    """Return at own vertices the highest of all ranks' values within reach, and ACTIVE at least."""
    high, spacing = values > ACTIVE, reach / 5  # Only the highest in each box of that size counts.
    middle = np.mean(meshes.extent(design.mesh), axis=0)
    boxes = np.rint((places[high] - middle) / spacing * (1 + 1e-6)).astype(np.int32)
    boxes, values = (all_rows(design.comm, a) for a in (boxes, values[high]))
    order = np.argsort(-values)
    boxes, first = np.unique(boxes[order], axis=0, return_index=True)
    highest = np.full(len(design.mass), ACTIVE)
    near = Neighbourhood(design.mesh.coordinates.dat.data_ro)
    i, j = near.links(middle + spacing * boxes, reach * (1 + 1e-6))
    np.maximum.at(highest, j, values[order[first]][i])
    return highest
