"""Buckling factors, against closed forms and an analysis of the exported outline."""

import sys
from dataclasses import replace
from math import pi

import firedrake as fd
import pytest
from exported import outline
from judged import Judge
from problems import TIP, cantilever, nodal
from pytest import approx

from firedrake_phasetop import (
    Box,
    InputError,
    Limit,
    Load,
    Material,
    Problem,
    Support,
    analyze,
    export,
    optimize,
    reanalyze,
)
from firedrake_phasetop.analysis.solution import solve
from firedrake_phasetop.analysis.stability import check
from firedrake_phasetop.physics.buckling import loaded
from firedrake_phasetop.solvers import eigen

E, NU = 70e3, 0.3


def bar(length, height, thickness, force, *supports, braced=False, cells=(40, 2), **changes):
    """A bar along x, clamped at 0 and loaded at its other end."""
    mesh = fd.RectangleMesh(*cells, length, height)
    material = Material(E, NU, "plane-stress", thickness, braced=braced)
    parts = {"loads": [Load(2, force)], "material": material} | changes
    return Problem(mesh, [Support(1), *supports], **parts)


def euler(length, depth, width):
    """The load of a column with pinned ends, which bends across its depth."""
    return pi**2 * E * width * depth**3 / 12 / length**2


@pytest.mark.parametrize("ends, share", [((), 0.25), ((Support(2, "y"),), (4.4934 / pi) ** 2)])
def test_eulers_column_with_a_free_end_and_a_pinned_one(ends, share):
    found = analyze(bar(200, 4, 1, (-10, 0), *ends, braced=True))
    assert found.buckling == approx(share * euler(200, 4, 1) / 10, rel=0.02)
    assert found.buckling_kind == "in-plane"
    assert found.buckling_at[0] == approx(120 if ends else 200, abs=8)


@pytest.mark.parallel
def test_a_flat_column_buckles_sideways_first():
    found = analyze(bar(200, 4, 2, (-1, 0)))
    assert found.buckling == approx(euler(200, 2, 4) / 4, rel=0.02)
    assert found.buckling_kind == "sideways" and not found.warnings


@pytest.mark.parametrize("material", [Material(E, 0), Material(E, 0, "plane-stress")])
def test_plane_strain_and_a_plate_of_no_thickness_stay_in_their_plane(material):
    found = analyze(bar(200, 4, 1, (-1, 0), material=material))
    assert found.buckling == approx(euler(200, 4, 1) / 4, rel=0.02)


def test_a_simply_supported_plate_buckles_at_four_pi_squared_d_over_b_squared():
    """With ν = 0, the rollers add no stress across it."""
    supports = [Support(1, "x", symmetry=False), Support([2, 3, 4], "y", symmetry=False)]
    material = Material(E, 0, "plane-stress", 1)
    mesh = fd.RectangleMesh(12, 6, 200, 100)
    found = analyze(Problem(mesh, supports, [Load(2, (-100, 0))], material=material))
    assert found.buckling == approx(4 * pi**2 * (E / 12) / 100**2, rel=0.02)


def test_a_narrow_cantilever_tips_at_prandtls_load():
    """A strip's torsion constant is h t³/3, less 0.21 t⁴ for its ends."""
    bending, torsion = E * 10 / 12, E / (2 + 2 * NU) * (10 / 3 - 0.21)
    found = analyze(bar(400, 10, 1, (0, -1)))
    assert found.buckling == approx(4.013 * (bending * torsion) ** 0.5 / 400**2, rel=0.02)


@pytest.mark.full
@pytest.mark.parallel
def test_a_solid_column_bends_across_its_thinner_side():
    mesh = fd.BoxMesh(24, 1, 1, 100, 4, 3)
    found = analyze(Problem(mesh, [Support(1)], [Load(2, (-1, 0, 0))], material=Material(E, NU)))
    assert found.buckling == approx(euler(100, 3, 4) / 4, rel=0.02)
    assert found.buckling_kind == "spatial"


def test_a_column_buckles_under_its_own_weight_at_greenhills_length():
    material = Material(E, NU, "plane-stress", 1, braced=True)
    found = analyze(bar(200, 4, 1, (0, 0), loads=(), material=material, body_force=(-0.01, 0)))
    assert found.buckling == approx(7.837 * E * 4**2 / 12 / 200**3 / 0.01, rel=0.02)


def test_each_case_has_its_own_factor_and_one_in_tension_has_none():
    forces = {"pull": 1, "push": -2, "shove": -40}
    loads = [Load(2, (force, 0), case=name) for name, force in forces.items()]
    with pytest.warns(match=r"BUCKLES in its plane at 0\.57\d times the loads of case shove"):
        found = analyze(bar(200, 4, 1, (0, 0), loads=loads, braced=True))
    assert "buckling" not in found.cases["pull"] and found.buckling_case == "shove"
    assert found.cases["push"]["buckling"] == approx(20 * found.buckling, rel=1e-3)


@pytest.mark.parametrize("size", [(200, 4, 1), (200, 100, 0.1)])
def test_a_part_in_tension_has_no_factor_and_meets_any_limit(size):
    material = Material(E, 0, "plane-stress", size[2])
    found = analyze(bar(*size, (100, 0), material=material, limits=[Limit(buckling=50)]))
    assert found.buckling is None and found.buckling_checked and "tension" in found.buckling_note
    assert found.limits[0]["met"] and found.limits[0]["value"] is None


@pytest.mark.full
def test_an_exported_outline_has_the_factors_that_the_run_found(tmp_path):
    material = Material(1e5, NU, "plane-stress", 0.04)
    wall = [Support(Box((0, 0), (0, 1)))]
    problem = cantilever(volume_fraction=0.25, supports=wall, material=material)
    problem = replace(problem, loads=[Load(TIP, (0, -0.01))])
    result = optimize(problem, max_vertices=3000)
    export(result, tmp_path / "part.dxf")
    judged = Judge(problem).factors(outline(tmp_path / "part.dxf"), 0.01)
    braced = replace(result, problem=replace(problem, material=replace(material, braced=True)))
    for each, kind in (result, "sideways"), (braced, "in-plane"):
        assert reanalyze(each, cut=True).buckling == approx(judged[kind], rel=0.05)


@pytest.mark.parallel
@pytest.mark.parametrize("failing", ["SLEPc", "LOBPCG", "absent"])
def test_a_check_that_cannot_be_made_is_no_pass(failing, monkeypatch):
    if failing == "SLEPc":
        monkeypatch.setattr(eigen.Eigensolver, "largest", lambda *_: None)
    elif failing == "LOBPCG":
        monkeypatch.setattr(cut, "SWEEPS", 0)
    else:
        monkeypatch.setitem(sys.modules, "slepc4py.SLEPc", None)
    limits = [Limit(buckling=2)] * (failing != "absent")
    with pytest.warns(match="Buckling was not checked"):
        found = analyze(bar(200, 4, 2, (-1, 0), limits=limits))
    assert found.buckling is None and found.buckling_checked is False
    assert not any(limit["met"] for limit in found.limits)
    assert "buckling" in found.verdict.names("not made") and not found.verdict.passed


@pytest.mark.parallel
def test_a_part_that_misses_its_load_is_no_pass():
    problem = bar(200, 4, 2, (-1, 0))
    found = check(solve(problem, nodal(problem.mesh, lambda x, y: abs(x - 100) - 12), {}))
    assert not found.figures["buckling_checked"]
    assert "not join load 1" in found.figures["buckling_note"]


def test_without_slepc_a_limit_is_refused_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "slepc4py.SLEPc", None)
    with pytest.raises(InputError, match="SLEPc"):
        optimize(cantilever(limits=[Limit(buckling=2)]), out=tmp_path / "out")
    assert not list(tmp_path.iterdir())
