"""The limit on buckling: its gradient, its void, and the parts that it gives."""

import firedrake as fd
import numpy as np
import pytest
from exported import outline
from judged import Judge
from problems import LIGHTEST, TIP, block, cantilever, mount, nodal
from processes import SMALL_CASE
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Interrupted,
    Limit,
    Load,
    Material,
    Problem,
    Projected,
    Spring,
    Support,
    export,
    optimize,
    read_case,
)
from firedrake_phasetop.loop import rounds
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.responses import buckling
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

PLATE = Material(1e4, 0.3, "plane-stress", 0.14)
TWO = [Limit(buckling=2)]
PLAIN = {"limits": TWO, "beta": 0, "gamma": 0.1, "smoothing": 0.1}


def column(*limits):
    """A braced plate, 1 wide and 4 high, with a load of 1 on top."""
    mesh = fd.RectangleMesh(10, 40, 1, 4, diagonal="crossed")
    supports, loads = [Support(Box((0, 0), (1, 0)))], [Load(Box((0.4, 4), (0.6, 4)), (0, -1))]
    material = Material(2e3, 0.3, "plane-stress", 1, braced=True)
    return Problem(mesh, supports, loads, goal="lightest", material=material, limits=limits)


GRADIENTS = {
    "both kinds, two cases, springs and weight": lambda: cantilever(
        5,
        supports=[Support(1, "x"), Support(Box((0, 0), (0.4, 0)))],
        springs=[Spring(4, (0, 100))],
        loads=[Load(TIP, (0, -1), case="a"), Load(TIP, (-3, 0.3), case="b")],
        material=Material(1e4, 0.3, "plane-stress", 0.6, density=1),
        self_weight=(0, -0.5),
        **PLAIN,
    ),
    "a solid": lambda: block(material=Material(100), **PLAIN),
}


@pytest.mark.full
@pytest.mark.parametrize("name", GRADIENTS)
def test_the_gradient_matches_pyadjoints_and_has_taylors_rate(name):
    formulation = first_formulation(GRADIENTS[name]())
    noise = 0.1 + 0.8 * random_field(formulation.design, 0)
    checks = check_design(formulation, noise, "random", steepness=0.3)
    assert "buckling" in {check.term for check in checks}
    assert all(check.passed for check in checks), checks


@pytest.mark.parametrize("large", [10**9, 0])
def test_void_beside_a_column_has_no_mode_of_its_own(large, monkeypatch):
    """A false mode would have a far lower factor than Euler's for the solid core alone."""
    monkeypatch.setattr(buckling, "LARGE", large)
    mesh = fd.RectangleMesh(40, 80, 1, 4, diagonal="crossed")
    problem = column(*TWO)
    formulation = first_formulation(Problem(**vars(problem) | {"mesh": mesh}))
    formulation.set_continuation(1)
    bar = nodal(formulation.design.mesh, lambda x, y: np.where(abs(x - 0.5) < 0.11, 1, 1e-4))
    formulation.restore(bar, {})
    formulation.value()
    core, with_grey = np.pi**2 * 2e3 * np.array([0.2, 0.225]) ** 3 / 12 / 8**2
    assert core < 1 / formulation.constraints[0].response.value() < with_grey


@pytest.mark.full
def test_a_column_is_braced_and_beats_a_plain_bar(tmp_path):
    problem = column(Limit(stress=10), *TWO)
    result = optimize(problem, max_vertices=4000)
    export(result, tmp_path / "part.dxf")
    pieces, (stress, ratio) = Judge(problem).values(tmp_path / "part.dxf")
    assert result.feasible and pieces == 1 and stress < 1.03 and 0.99 < 1 / ratio < 1.2
    width = (2 * 12 * 8**2 / (np.pi**2 * 2e3)) ** (1 / 3)
    assert outline(tmp_path / "part.dxf").area < 0.8 * 4 * width


@pytest.mark.full
@pytest.mark.usefixtures("small_analysis")
def test_the_limit_goes_with_a_frequency_as_the_goal():
    parts = {"loads": [Load(TIP, (-0.01, 0))], "limits": [Limit(buckling=1.2)]}
    result = optimize(mount(**parts), Projected(max_iterations=10), levels=1)
    assert result.feasible and result.limits[0]["value"] >= 1.2


def test_a_plate_too_thin_for_any_outline_is_told_a_thickness_that_will_do():
    def plate(thickness):
        material = Material(1e4, 0.3, "plane-stress", thickness)
        return cantilever(material=material, limits=TWO, **LIGHTEST)

    with pytest.warns(match="even the solid domain buckles sideways.*thickness of about"):
        result = optimize(plate(0.02))
    assert not result.feasible and result.state_solves < 10
    cured = optimize(plate(result.limits[0]["thickness"]), levels=1)
    assert cured.feasible and cured.volume > 0.5 * 2 * cured.thickness


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("large", [10**9, 0])
@pytest.mark.usefixtures("small_analysis")
def test_neither_ranks_nor_a_stop_change_the_design(large, shared_path, monkeypatch):
    def stop(result):
        if (len(result.levels), result.memory.iteration) == (1, 3):
            raise Interrupted("Stopped.")

    def plate(comm):
        return cantilever(6, comm=comm, material=PLATE, limits=TWO)

    monkeypatch.setattr(rounds, "ROUNDS", 1)
    monkeypatch.setattr(buckling, "LARGE", large)
    method, shared = Projected(max_iterations=12), plate(fd.COMM_WORLD)
    plain = optimize(plate(fd.COMM_SELF), method, levels=2)
    with pytest.raises(Interrupted):
        optimize(shared, method, levels=2, out=shared_path, callback=stop, checkpoint_interval=1e-9)
    result = optimize(shared, method, levels=2, out=shared_path, resume=True)
    assert result.limits[0]["active"] and result.compliance == approx(plain.compliance, rel=1e-3)
    assert result.limits[0]["value"] == approx(plain.limits[0]["value"], rel=5e-3)


@pytest.mark.parametrize(
    "text, message",
    [
        ("[[limit]]\nbuckling = 0", "buckling must be"),
        ("[[limit]]\nbuckling = 2\nstress = 1", "exactly one"),
        ('[material]\nbraced = "yes"', "braced must be true or false"),
    ],
)
def test_wrong_input_names_the_cure(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE + text)
    with pytest.raises(InputError, match=message):
        read_case(tmp_path / "case.toml")
