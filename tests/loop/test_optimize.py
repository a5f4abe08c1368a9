"""Both optimizers and the adaptive loop."""

import gc
import weakref
from dataclasses import replace
from itertools import pairwise

import firedrake as fd
import numpy as np
import pytest
import shapely
from exported import outline
from layouts import connections, random_layout
from problems import block, cantilever, nodal, plate_with_hole
from pyop2 import compilation
from pytest import approx

from firedrake_phasetop import Flow, InputError, Material, Projected, export, optimize, reanalyze
from firedrake_phasetop.benchmarks import BENCHMARKS
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.optimizers.objective import Objective
from firedrake_phasetop.optimizers.projection import project
from firedrake_phasetop.responses.goals import formulate
from firedrake_phasetop.spaces.design import design_space


@pytest.mark.parallel
def test_every_iterate_is_feasible_and_none_raises_the_objective():
    def check(result):
        assert fd.assemble(result.density * fd.dx) == approx(1, rel=1e-10)
        assert np.all((result.density.dat.data_ro >= 1e-4) & (result.density.dat.data_ro <= 1))

    result = optimize(cantilever(), levels=3, callback=check)
    steps = [
        (a, b) for a, b in pairwise(result.history) if (a.level, a.penalty) == (b.level, b.penalty)
    ]
    assert len(steps) > 15
    assert all(b.objective <= a.objective for a, b in steps)
    assert result.converged and result.optimality < 1e-3


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize(
    "make, method",
    [
        (cantilever, "projected"),
        (lambda comm: cantilever(force=0.1, comm=comm), Flow(iterations=6)),
        (plate_with_hole, "projected"),
        (block, "projected"),
    ],
    ids=["projected", "flow", "curved", "3D"],
)
def test_the_rank_count_does_not_matter(make, method):
    result = optimize(make(comm=fd.COMM_WORLD), method, levels=3)
    serial = optimize(make(comm=fd.COMM_SELF), method, levels=3)
    assert [a.cells for a in result.levels] == [a.cells for a in serial.levels]
    assert result.objective == approx(serial.objective, rel=1e-7)


@pytest.mark.parallel
@pytest.mark.parametrize("seed", range(4))
def test_the_projection_meets_the_volume_within_the_bounds(seed):
    problem = cantilever(4, volume_fraction=0.1 + 0.25 * seed)
    design, generator = design_space(problem, problem.mesh), np.random.default_rng(seed)
    target, reach = generator.normal(size=(2, len(design.mass))) * 10.0 ** (2 * seed - 3)
    density, multiplier = project(design, target, np.exp(np.tanh(reach) * 9), *design.bounds)
    assert design.comm.allreduce(design.mass @ density) == approx(0.2 + 0.5 * seed, rel=1e-10)
    assert density == approx(np.clip(target - multiplier * np.exp(np.tanh(reach) * 9), 1e-4, 1))


@pytest.mark.parametrize("length, young, force", [(1e3, 1, 1), (1, 2e11, 1), (1, 1, 1e-6)])
def test_units_do_not_matter(length, young, force):
    plain = optimize(cantilever(), levels=3)
    scaled = optimize(cantilever(10, length, force, material=Material(young)), levels=3)
    assert scaled.density.dat.data_ro == approx(plain.density.dat.data_ro, abs=1e-6)
    assert scaled.compliance == approx(plain.compliance * force**2 / young, rel=1e-7, abs=0)


@pytest.mark.parametrize("seed", range(4))
def test_a_random_layout_joins_every_load_to_a_support(seed, tmp_path):
    result = optimize(random_layout(seed, rectangles=400), levels=4)
    assert result.converged
    export(result, tmp_path / "part.dxf")
    assert connections(result)[0] and not result.warnings
    assert shapely.get_num_geometries(outline(tmp_path / "part.dxf")) == 1


@pytest.mark.parametrize("fraction", [0.1, 0.9])
def test_extreme_budgets_converge(fraction):
    result = optimize(cantilever(20, volume_fraction=fraction), levels=6)
    assert result.converged and connections(result)[0]


def test_less_detail_gives_a_shorter_outline():
    lengths = []
    for detail in (0.3, 2):
        result = optimize(cantilever(20, detail=detail), levels=3)
        lengths.append(fd.assemble(fd.sqrt(fd.grad(result.density) ** 2) * fd.dx))
    assert lengths[0] < 0.9 * lengths[1]


def test_out_of_iterations_it_says_so_and_reports_the_true_objective():
    result = optimize(cantilever(), Projected(max_iterations=3), levels=1)
    assert not result.converged and result.history[-1].iteration == 3
    objective = Objective(formulate(result.problem, result.mesh))
    assert objective.evaluate(result.density.dat.data_ro).objective == approx(result.objective)


@pytest.mark.parametrize("options", [{}, {"levels": 2}, {"marker": "residual"}])
def test_the_vertex_budget_is_used_and_never_exceeded(options):
    assert 680 <= optimize(cantilever(), max_vertices=700, **options).levels[-1].vertices <= 700


def test_uniform_refinement_stops_short_of_the_budget():
    result = optimize(cantilever(5), refine="uniform", max_vertices=500)
    assert [level.cells for level in result.levels] == [200, 400, 800]


def test_a_budget_below_the_first_mesh_is_refused():
    with pytest.raises(InputError, match="first mesh already has 431"):
        optimize(cantilever(), max_vertices=100)


def test_the_estimator_tolerance_stops_the_run():
    first = optimize(cantilever(), levels=1).levels[0]
    tolerance = 0.5 * (first.eta1**2 + first.eta2**2)
    totals = [a.eta1**2 + a.eta2**2 for a in optimize(cantilever(), tolerance=tolerance).levels]
    assert totals[-1] <= tolerance < min(totals[:-1])


@pytest.mark.full
def test_a_start_may_be_a_number_an_expression_or_a_function():
    problem = cantilever(5)
    x = fd.SpatialCoordinate(problem.mesh)
    starts = [0.3, 0.1 + 0.2 * x[0], lambda x: 0.1 + 0.2 * x[0]]
    starts += [
        nodal(mesh, lambda x, y: 0.1 + 0.2 * x) for mesh in (problem.mesh, cantilever(3).mesh)
    ]
    for start in starts:
        result = optimize(problem, Flow(iterations=1), levels=1, initial=start)
        assert result.history[0].volume == approx(0.6)
    for start in (np.nan, 2.0, x[0]):
        with pytest.raises(InputError, match="initial"):
            optimize(problem, initial=start)


def test_one_flow_step_is_the_published_one():
    """(ρ⁺ − ρ, φ)/τ + β̃γ (∇ρ⁺, ∇φ) = (pρ²C₀ε:ε − β̃W'/γ − ℓ − αG, φ), with a lumped mass."""
    problem, states = cantilever(5, force=0.01, beta=1e-3, gamma=0.1), []
    start = nodal(problem.mesh, lambda x, y: 0.4 + 0.1 * x * y)
    flow = Flow(1, 1, time_step=0.01, multiplier=0.3, augmentation=2)
    optimize(problem, flow, levels=1, initial=start, callback=states.append)
    rho, u, new = states[0].density, states[0].displacement, states[1].density
    phi, beta = fd.TestFunction(rho.function_space()), 1e-3 * 6 * 2**0.5 / 0.9999**3
    energy = fd.inner(fd.sym(fd.grad(u)), fd.sym(fd.grad(u))) / 1.3 + 0.3 / 0.52 * fd.div(u) ** 2
    variable = fd.variable(rho)
    well = fd.diff((variable - 1e-4) ** 2 * (variable - 1) ** 2 / 4, variable)
    source = 3 * rho**2 * energy - beta * well / 0.1 - 0.3 - 2 * (fd.assemble(rho * fd.dx) - 1)
    rest = fd.assemble((source * phi - beta * 0.1 * fd.inner(fd.grad(new), fd.grad(phi))) * fd.dx)
    change = fd.assemble(phi * fd.dx).dat.data_ro * (new.dat.data_ro - rho.dat.data_ro) / 0.01
    assert change == approx(rest.dat.data_ro, abs=1e-12)


@pytest.mark.full
def test_flow_reproduces_the_independent_reference_on_the_cantilever():
    benchmark = BENCHMARKS["cantilever"]
    result = optimize(benchmark.problem(), benchmark.flow)
    first, last = result.levels[0], result.levels[-1]
    assert (result.objective, last.vertices) == approx((0.5606, 12836), rel=0.02)
    assert result.volume == approx(1, rel=0.02)
    assert last.eta1 < first.eta1 and last.eta2 < first.eta2
    assert all(b.vertices < 2 * a.vertices for a, b in pairwise(result.levels))


@pytest.mark.full
def test_the_defaults_beat_the_reference_on_the_bridge_with_no_gain_from_a_stiff_mesh():
    result = optimize(BENCHMARKS["bridge"].problem(), max_vertices=4138)
    assert result.objective < 0.1554 and result.state_solves <= 120
    assert 1 < reanalyze(result).compliance / result.compliance < 1.02
    built = reanalyze(result, cut=True)
    assert built.volume == approx(0.4, rel=0.02)
    assert built.compliance == approx(result.compliance, rel=0.08)


@pytest.mark.parametrize(
    "name, budget",
    {"mbb": 0.8, "square-hole": 2.2, "tee": 0.8, "curved": 0.8}.items(),
)
def test_the_other_benchmarks_have_the_published_budget_and_force(name, budget):
    problem = BENCHMARKS[name].problem()
    model = first_formulation(problem).model
    assert model.design.volume_target == approx(budget, rel=1e-4)
    assert fd.assemble(model.cases[0].traction[1] * fd.ds) == approx(-0.1)


@pytest.mark.full
def test_no_kernel_is_compiled_for_a_new_level_or_new_values(monkeypatch):
    optimize(cantilever(5), levels=2)
    monkeypatch.setattr(compilation, "load", lambda *_, **__: pytest.fail("compiled a kernel"))
    monkeypatch.setattr("pyop2.global_kernel.load", compilation.load)
    material = Material(7, 0.2, "plane-stress", 3, penalty=4, min_density=1e-3)
    problem = cantilever(6, 3, 5, material=material, detail=2, body_force=(0, 1e-9))
    result = optimize(replace(problem, volume_fraction=0.4), levels=4, reanalyze=False)
    assert len(result.levels) == 4


def test_old_levels_are_freed():
    seen = []
    result = optimize(
        cantilever(5), levels=4, callback=lambda r: seen.append(weakref.ref(r.mesh.topology))
    )
    gc.collect()
    assert {ref() for ref in seen} == {None, result.problem.mesh.topology, result.mesh.topology}


@pytest.mark.full
def test_a_slender_design_stops_creeping_unless_it_is_given_a_tolerance():
    problem = cantilever(12, volume_fraction=0.08)
    quick, patient = (optimize(problem, Projected(t), levels=5) for t in (None, 1e-3))
    assert quick.levels[-1].converged
    assert quick.levels[0].state_solves == patient.levels[0].state_solves
    assert quick.state_solves < patient.state_solves


@pytest.mark.full
@pytest.mark.parametrize(("levels", "smoothing"), [(None, 0), (9, 0), (None, 0.1)])
def test_a_3d_run_leaps_to_its_budget_unless_it_counts_levels_or_is_smoothed(levels, smoothing):
    problem = block(3, smoothing=smoothing)
    result = optimize(problem, Projected(max_iterations=2), max_vertices=250, levels=levels)
    assert (len(result.levels) > 2) == bool(levels or smoothing)
    assert 230 < result.levels[-1].vertices <= 250
