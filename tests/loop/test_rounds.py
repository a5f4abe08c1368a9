"""What a limit on the stress does to a run: its passive regions, its layout and its rounds."""

from dataclasses import replace

import numpy as np
import pytest
from problems import LIGHTEST, block, cantilever

from firedrake_phasetop import Box, Limit, Projected, Support, optimize
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.driver import formulation_at
from firedrake_phasetop.loop.start import first_formulation, start
from firedrake_phasetop.maps.parametrization import SHARP
from firedrake_phasetop.problem.settings import Settings

STRESSED = LIGHTEST | {"limits": [Limit(25)]}


@pytest.mark.parallel
@pytest.mark.parametrize("end, cleared", [(1.2, True), (0.4, False), (2, False)])
def test_a_long_support_is_kept_clear_only_where_it_ends_within_a_face(end, cleared):
    supports = [Support(Box((0, 0), (end, 0)))]
    design = first_formulation(cantilever(supports=supports, smoothing=0.02, **STRESSED)).design
    void = design.mesh.coordinates.dat.data_ro[design.bounds[1] < 1]
    void = np.concatenate(design.comm.allgather(void))
    assert bool(len(void)) == cleared and np.all(np.hypot(*(void - (end, 0)).T) <= end / 12 + 1e-6)


@pytest.mark.parametrize("make", [cantilever, block])
@pytest.mark.parametrize("levels, steepness", [(5, 1), (1, SHARP)])
def test_a_coarse_mesh_lays_out_in_grey_unless_it_is_the_last(make, levels, steepness):
    first = start(make(4, smoothing=0.01, **STRESSED), Settings(levels=levels))
    assert formulation_at(first).parametrization.sharpness.steepness == steepness


@pytest.mark.parametrize(
    "ratio, at, stubborn",
    [
        (1.08, [1, 0.52], True),
        (1.03, [1, 0.52], False),
        (1.08, [1, 0.7], False),
        (1.005, [1, 0.5], False),
    ],
)
def test_a_peak_is_stubborn_if_it_neither_moves_nor_yields(ratio, at, stubborn):
    before, now = {"ratio": 1.1, "met": False, "at": [1, 0.5]}, {"ratio": ratio, "at": at}
    assert rounds._stubborn([before], [now | {"met": Limit.is_met(ratio)}], 0.1) == [at] * stubborn


def test_the_round_after_a_stubborn_peak_starts_solid_there_and_nowhere_else(monkeypatch):
    monkeypatch.setattr(rounds, "ROUNDS", 0)
    problem = cantilever(6, smoothing=0.05, **LIGHTEST, limits=[Limit(5)])
    result = optimize(problem, Projected(max_iterations=3), levels=1, initial=0.3)
    monkeypatch.undo()
    memory = replace(result.memory, stubborn=[[1, 0.5]])
    after = rounds.another_round(replace(result, memory=memory)).phase.dat.data_ro
    near = np.hypot(*(result.mesh.coordinates.dat.data_ro - (1, 0.5)).T) < 0.2
    before = result.phase.dat.data_ro
    assert before[near].min() < after[near].min() == 1 and np.all(after[~near] == before[~near])
