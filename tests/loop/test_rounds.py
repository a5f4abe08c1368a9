"""What a limit on the stress does to a run: its passive regions, its layout and its rounds."""

from dataclasses import replace

import numpy as np
import pytest
from problems import LIGHTEST, block, cantilever, everywhere

from firedrake_phasetop import Box, Limit, Manufacture, Projected, Support, optimize
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.driver import advance, formulation_at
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
    void = everywhere(design.comm, void)
    assert bool(len(void)) == cleared and np.all(np.hypot(*(void - (end, 0)).T) <= end / 12 + 1e-6)


@pytest.mark.parametrize("make", [cantilever, block])
@pytest.mark.parametrize("levels, done, steepness", [(5, 0, 1), (1, 0, 1), (1, 1, SHARP)])
def test_a_coarse_mesh_lays_out_in_grey_until_its_rounds(make, levels, done, steepness):
    first = start(make(4, smoothing=0.01, **STRESSED), Settings(levels=levels))
    first = replace(first, memory=replace(first.memory, rounds=done))
    assert formulation_at(first).parametrization.sharpness.steepness == steepness


@pytest.mark.parallel
def test_a_round_that_mends_a_miss_only_adds_material(monkeypatch):
    problem = cantilever(6, smoothing=0.05, **STRESSED)
    monkeypatch.setattr(rounds, "ROUNDS", 0)
    first = optimize(problem, Projected(max_iterations=12), levels=1)
    monkeypatch.setattr(rounds, "ROUNDS", 1)
    missed = tuple(limit | {"ratio": 1.05} for limit in first.limits)
    memory = replace(first.memory, spare=False)
    first = replace(first, limits=missed, memory=memory)
    going = rounds.another_round(formulation_at(first), first)
    growth = advance(going, lambda _: None).phase.dat.data_ro - first.phase.dat.data_ro
    growth = everywhere(first.mesh.comm, growth)
    assert growth.min() == 0 and growth.max() > 0.1


@pytest.mark.parallel
@pytest.mark.parametrize("ratio, filled", [(1.3, True), (1.1, False)])
def test_a_peak_that_does_not_yield_to_growth_has_its_pinhole_filled(ratio, filled):
    first = start(cantilever(16, smoothing=0.03, **STRESSED), Settings(levels=1))
    x, y = first.mesh.coordinates.dat.data_ro.T
    pinhole = np.hypot(x - 1, y - 0.3) < 0.1
    phase = np.where((y < 0.6) & ~pinhole, 1, 0.1)
    first.density.dat.data[:] = phase
    memory = replace(first.memory, rounds=1, peaks=[1.4, ratio], floor=phase)
    first = replace(first, memory=memory, limits=({"ratio": ratio, "met": False, "at": [1, 0.4]},))
    floor = rounds.another_round(formulation_at(first), first).memory.floor
    added = everywhere(first.mesh.comm, (floor > 0.5) & (phase < 0.5))
    pinhole = everywhere(first.mesh.comm, pinhole)
    assert pinhole.any() and np.array_equal(added, pinhole & filled)


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_a_printed_part_that_misses_its_stress_begins_again_once_though_it_is_resumed(
    monkeypatch, shared_path
):
    monkeypatch.setattr(rounds, "ROUNDS", 0)
    impossible = LIGHTEST | {"limits": [Limit(3)], "manufacture": Manufacture(build="+y")}
    problem, starts = cantilever(6, smoothing=0.1, **impossible), []

    def run(**options):
        def note(result):
            starts.extend([result.memory.from_solid] * (len(result.history) == 1))

        return optimize(problem, Projected(max_iterations=3), levels=1, callback=note, **options)

    first = run(out=shared_path, reanalyze=False)
    again = run(out=shared_path, reanalyze=False, resume=True)
    assert starts == [False, True] and not first.feasible and again.history == first.history
