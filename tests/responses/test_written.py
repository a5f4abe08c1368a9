"""Responses that a user writes in UFL."""

import gc
import math
from dataclasses import replace

import firedrake as fd
import numpy as np
import pyadjoint
import pytest
from problems import cantilever, heat_sink
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Interrupted,
    Limit,
    Load,
    Problem,
    Projected,
    Temperature,
    optimize,
    reanalyze,
    verify,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design


def sag(rho, u):
    return -u[1] * fd.ds(2)


def edge_loaded(cells=6, **changes):
    return cantilever(cells, **{"loads": [Load(2, traction=(0, -1))]} | changes)


@pytest.mark.parametrize("factor, shift", [(1e-9, 0), (1e7, -1e10)])
def test_neither_the_scale_nor_the_sign_matters(factor, shift):
    def goal(rho, u):
        return factor * fd.assemble(sag(rho, u)) + shift

    plain, scaled = (optimize(edge_loaded(goal=g), levels=2) for g in (sag, goal))
    assert scaled.converged and scaled.compliance == approx(factor * plain.compliance + shift)
    assert scaled.density.dat.data_ro == approx(plain.density.dat.data_ro, abs=1e-5)


def two_cases(rho, u, v):
    return fd.assemble(rho * fd.inner(u, v) * fd.dx) / fd.assemble(v[0] ** 2 * fd.ds(2))


def hot_edge(rho, t):
    return (t - 2) ** 2 * fd.ds(2) + rho**2 * t * fd.dx


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize(
    "make",
    [
        lambda: edge_loaded(goal=two_cases, loads=[Load(2, (1, -1)), Load(4, (1, 0), case="b")]),
        lambda: replace(heat_sink(6, temperatures=[Temperature(1, 3)]), goal=hot_edge),
        lambda: edge_loaded(limits=[Limit(response=sag, at_most=-50)], smoothing=0.1),
    ],
    ids=["ratio", "heat", "limit"],
)
def test_the_gradient_is_that_of_the_whole_taped_problem(make):
    formulation = first_formulation(replace(make(), beta=1e-3, gamma=0.1))
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert {"two_cases", "hot_edge", "sag"} & {check.term for check in checks}
    assert all(check.passed for check in checks), checks


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.usefixtures("small_analysis")
def test_neither_ranks_nor_a_stop_change_the_design(shared_path):
    serial, problem = (
        optimize(edge_loaded(goal=sag, comm=fd.COMM_SELF), levels=2),
        edge_loaded(goal=sag),
    )
    with pytest.raises(Interrupted):
        optimize(problem, levels=1, out=shared_path, wall_time=1e-9)
    optimize(problem, levels=1, out=shared_path, resume=True)
    result = optimize(problem, levels=2, out=shared_path, resume=True)
    assert result.objective == approx(serial.objective, rel=1e-6)
    assert summary(shared_path)["goal"] == "custom"


def test_the_mesh_follows_the_adjoint():
    """Both goals feel the same load. Only the second one cares about the upper left quarter."""

    def share_there(goal):
        problem = edge_loaded(8, goal=goal, volume_fraction=0.999)
        x, y = optimize(problem, Projected(max_iterations=1), levels=4).mesh.coordinates.dat.data.T
        return np.mean((x < 1) & (y > 0.5))

    def local(rho, u):
        x, y = fd.SpatialCoordinate(u)
        return fd.exp(-200 * ((x - 0.5) ** 2 + (y - 0.75) ** 2)) * u[0].dx(0) * fd.dx(degree=4)

    assert share_there(local) > 1.2 * share_there(sag)


def test_a_limit_of_ones_own_holds_as_built():
    lightest = {"goal": "lightest", "volume_fraction": Problem.volume_fraction}
    result = optimize(
        edge_loaded(16, limits=[Limit(response=sag, at_most=70)], **lightest), levels=1
    )
    assert result.feasible and 0.95 * 70 < reanalyze(result, cut=True).compliance < 1.002 * 70


def test_no_tape_grows_and_the_users_is_left_alone():
    import firedrake.adjoint

    def count(result):
        gc.collect()
        blocks.append(sum(isinstance(found, pyadjoint.Block) for found in gc.get_objects()))

    blocks, problem = [], edge_loaded(4, goal=sag)
    with pyadjoint.set_working_tape() as tape:
        firedrake.adjoint.continue_annotation()
        try:
            optimize(problem, Projected(max_iterations=3), levels=1, callback=count)
            assert pyadjoint.annotate_tape() and pyadjoint.get_working_tape() is tape
        finally:
            firedrake.adjoint.pause_annotation()
    assert not tape.get_blocks() and blocks[-1] <= blocks[0]


@pytest.mark.parallel
@pytest.mark.parametrize(
    "goal, message",
    [
        (lambda rho, u: rho * fd.TestFunction(rho.function_space()) * fd.dx, "form of rank 1"),
        (lambda rho, u: u[0], "not a functional"),
        (lambda rho, u: 3.0, "plain number"),
        (lambda rho, u: 1 * fd.dx(fd.UnitSquareMesh(3, 3)), "on another mesh"),
        (lambda rho, u: fd.SpatialCoordinate(fd.UnitSquareMesh(3, 3))[0] * rho * fd.dx, "new mesh"),
        (lambda rho, u: fd.ln(-rho) * fd.dx, "not finite"),
        (lambda rho: rho * fd.dx, "a state for each case"),
        (lambda rho, u: u[0] * fd.ds(1), "does not change with the design"),
    ],
)
def test_a_wrong_function_is_named_for_what_it_is(goal, message):
    with pytest.raises(InputError, match=message):
        optimize(edge_loaded(4, goal=goal))


def test_a_wrong_limit_or_gradient_is_refused():
    with pytest.raises(InputError, match="go together"):
        Limit(response=sag)
    with pytest.raises(InputError, match="gradients must map"):
        verify(edge_loaded(4), gradients={sag: sag})
    with pytest.raises(InputError, match="must give a form of rank 1"):
        verify(edge_loaded(4, goal=sag, solid=[Box((0, 0), (0.5, 0.25))]), gradients={sag: sag})


def lost_by_pow(rho, u):
    return fd.assemble(sag(rho, u)) + math.pow(fd.assemble(u[0] ** 2 * fd.ds(2)), 0.5)


def lost_by_float(rho, u):
    return fd.assemble(sag(rho, u)) * float(fd.assemble(rho * fd.dx))


@pytest.mark.parallel
@pytest.mark.parametrize(
    "changes, words",
    [
        ({"goal": lost_by_pow}, "lost_by_pow does not match its value: with the state"),
        ({"limits": [Limit(response=lost_by_float, at_most=99)]}, "float .* with the density"),
    ],
)
def test_a_gradient_that_misses_a_term_is_refused_before_optimizing(changes, words):
    with pytest.raises(InputError, match=words):
        optimize(edge_loaded(**changes), callback=pytest.fail)
