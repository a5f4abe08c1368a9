"""Moving supports, levers, shocks and heat, against closed forms."""

import re
from dataclasses import replace

import firedrake as fd
import numpy as np
import pytest
from problems import TIP, cantilever
from pytest import approx

from firedrake_phasetop import (
    Acceleration,
    Box,
    InputError,
    Limit,
    Load,
    Mass,
    Material,
    Problem,
    Spring,
    Support,
    TemperatureChange,
    analyze,
    preview,
    read_case,
)
from firedrake_phasetop.loop.cautions import cautions
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.solvers import options

E, NU, ALPHA, DENSITY = 200.0, 0.3, 1e-3, 3.0
SOLID = Material(E, NU, density=DENSITY, expansion=ALPHA)
PLATE = replace(SOLID, model="plane-stress", thickness=2)


def bar(d):
    """It is 10 long with a section of 2, and has rollers on its lower sides."""
    mesh = fd.RectangleMesh(10, 2, 10, 1) if d == 2 else fd.BoxMesh(6, 2, 2, 10, 1, 2)
    return mesh, [Support(side, axis) for side, axis in zip((1, 3, 5), "xyz"[:d])]


def along(d, size):
    return (size, 0, 0)[:d]


def pull(case, support):
    return case["reactions"][support]["force"][0]


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("matrix", [True, False])
def test_a_bar_between_walls_is_stretched_and_heated(d, matrix, monkeypatch):
    """Its stress is E (δ / L − α ΔT)."""
    monkeypatch.setitem(options.FITTED_P2, d, options.FITTED_P2[d] * matrix)
    mesh, rollers = bar(d)
    supports = [*rollers, Support(2, "x", along(d, 0.05), "both")]
    changes = [TemperatureChange(20, "hot"), *[TemperatureChange(-1, "both")] * 2]
    keys = {"material": PLATE if d == 2 else SOLID, "temperature_changes": changes}
    cases = analyze(Problem(mesh, supports, **keys)).cases
    for name, stretch, swell in ("hot", 0, 0.02), ("both", 0.005, -0.002):
        case, strain = cases[name], stretch - swell
        assert case["max_stress"] == approx(E * abs(strain), rel=1e-3)
        assert [pull(case, 0), pull(case, d)] == approx([-2 * E * strain, 2 * E * strain], 1e-3)
        corner = [10 * stretch, *(swell - NU * strain) * np.array([1, 2])[: d - 1]]
        assert case["max_displacement"] == approx(np.linalg.norm(corner), rel=1e-3)
        assert case["compliance"] == approx(-20 * E * stretch**2, rel=1e-3)
    assert "buckling" in cases["hot"] and "buckling" not in cases["both"]


@pytest.mark.parametrize("model, stress, swell", [("plane-stress", 0, 1), ("plane-strain", 1, 1.3)])
def test_a_free_part_swells_with_no_stress_but_along_a_prism(model, stress, swell):
    keys = {"material": replace(PLATE, model=model), "temperature_changes": TemperatureChange(20)}
    found = analyze(Problem(*bar(2), **keys))
    assert found.max_stress == approx(stress * E * 0.02, rel=1e-6, abs=0)
    assert found.max_displacement == approx(swell * 0.02 * 101**0.5)
    assert found.buckling is None and found.buckling_checked and not found.warnings


def test_a_hot_bar_shares_its_swelling_with_a_spring_and_floats_across():
    keys = {"material": PLATE, "temperature_changes": TemperatureChange(20)}
    problem = Problem(bar(2)[0], Support(1, "x"), springs=Spring(2, (120, 0)), **keys)
    case = analyze(problem).cases["default"]
    force = 0.2 / (10 / (2 * E) + 1 / 120)
    assert [pull(case, 0), pull(case, 1), 2 * case["max_stress"]] == approx([force, -force, force])


def test_a_hot_strip_between_walls_buckles_at_eulers_strain():
    """Clamped at both ends, that is π² h² / 3 L²."""
    material = replace(PLATE, poisson=0, braced=True)
    keys = {"material": material, "temperature_changes": TemperatureChange(0.1)}
    problem = Problem(fd.RectangleMesh(100, 2, 100, 1), Support([1, 2]), **keys)
    assert analyze(problem).buckling == approx(np.pi**2 / 3e4 / 1e-4, rel=0.005)


def test_a_slanted_roller_moves_along_its_normal():
    mesh, turn = bar(2)[0], np.array([[0.8, 0.6], [-0.6, 0.8]])
    mesh.coordinates.dat.data[:] = mesh.coordinates.dat.data_ro @ turn
    supports = [Support([1, 3], "normal"), Support(2, "normal", 0.05 * turn[0])]
    case = analyze(Problem(mesh, supports, material=PLATE)).cases["default"]
    assert case["max_stress"] == approx(E * 0.005)
    assert case["reactions"][1]["force"] == approx(2 * E * 0.005 * turn[0], rel=1e-5)
    supports[1] = Support(2, "normal", (0.05, 0))
    with pytest.raises(InputError, match=r"support\[2\].displacement has \[0.018, -0.024\] along"):
        analyze(Problem(mesh, supports, material=PLATE))


@pytest.mark.parametrize("d", [2, 3])
def test_a_bar_with_a_mass_hangs_from_its_root_in_a_shock(d):
    """With no Poisson's ratio, the stress falls evenly from (m + M) a / A to M a / A."""
    material = replace(PLATE if d == 2 else SOLID, poisson=0)
    shocks = [Acceleration(along(d, 0.1), "a"), *[Acceleration(along(d, -0.1), "b")] * 2]
    found = analyze(Problem(*bar(d), material=material, masses=Mass(2, 40), accelerations=shocks))
    for case, a in zip(found.cases.values(), (0.1, -0.2)):
        assert pull(case, 0) == approx(-100 * a, rel=1e-3)
        assert case["max_stress"] == approx(50 * abs(a), rel=0.005)
        assert case["max_displacement"] == approx(70 * abs(a) * 10 / (2 * E), rel=1e-3)


@pytest.mark.full
@pytest.mark.parametrize("d", [2, 3])
def test_a_pull_beside_a_bar_also_bends_it(d):
    """At an offset e, the stress is F / A + F e y / I, and the axis curves by F e / E I."""
    mesh, material = bar(d)[0], replace(PLATE if d == 2 else SOLID, poisson=0)
    load = Load(2, along(d, 0.6), at=(17, 3.5, 1)[:d])
    peaks = [
        Limit(max_displacement=1),
        Limit(max_displacement=1, on=Box((0, 1, 0)[:d], (4.3, 1, 2)[:d])),
    ]
    found = analyze(Problem(mesh, Support(1), load, material=material, limits=peaks))
    stress, curve = 0.3 + 1.8 * 0.5 * 6, 1.8 * 6 / E
    (reaction,) = found.cases["default"]["reactions"]
    assert np.ravel(reaction["moment"])[-1] == approx(1.8) and reaction["force"][0] == approx(-0.6)
    assert found.max_stress == approx(stress, rel=0.005)
    for limit, x in zip(found.limits, (10, 4.3)):
        assert limit["value"] == approx(np.hypot(curve * x**2 / 2, stress * x / E), rel=0.005)
    assert [limit["met"] for limit in found.limits] == [False, True]


MOVED = Support(TIP, displacement=(0, 1), case="fit")


@pytest.mark.parallel
@pytest.mark.parametrize(
    "changes, message",
    [
        (lambda: {"supports": Support(2, "x", (1, 1))}, "component along y, which fix = 'x'"),
        (
            lambda: {"supports": [Support([1, 3]), Support(4, "x"), replace(MOVED, on=2)]},
            r"support\[1\] and support\[3\] disagree where they meet, at \[2, 0\]: in case 'fit'",
        ),
        (lambda: {"temperature_changes": TemperatureChange(5)}, "material.expansion: a temp"),
        (lambda: {"accelerations": Acceleration((0, 1))}, "material.density: an acceleration"),
        (lambda: {"supports": Support(1, case="fit")}, "case goes with displacement"),
        (lambda: {"loads": Load(2, pressure=1, at=(0, 0))}, "at goes with force"),
        (lambda: {"loads": Load(2, (0, 1), at=(0, 0, 0))}, r"load\[1\].at has 3 components"),
        (lambda: {"masses": Mass(2, 1)}, r"Add an \[\[acceleration"),
        (lambda: {"material": PLATE, "accelerations": Acceleration((0, 0), "b")}, "'b' adds up"),
        (
            lambda: {
                "material": PLATE,
                "accelerations": Acceleration((1, 0)),
                "supports": Support(1, "y"),
            },
            "too few",
        ),
    ],
)
def test_bad_input_is_refused_by_name_before_any_solve(changes, message):
    with pytest.raises(InputError, match=message):
        first_formulation(cantilever(2, **changes()))


CASE = """
domain = {box = [[0, 0], [40, 10]], size = 5, units = "mm"}
material = {name = "steel-s355"}
design = {goal = "lightest"}
limit = [{stress = 200}]
support = [{on = "xmin"}]
"""


@pytest.mark.parametrize(
    "text, message",
    [
        ("acceleration = [{value = [0, -9.81]}]", r"only 0.001 g0.*9.81 m/s\^2"),
        ("temperature_change = [{value = 60}]", "No force acts.*min_size"),
        ("temperature_change = [{value = 60}]", r"support\[1\] keeps .* stress of 221.1 MPa"),
    ],
)
def test_a_likely_slip_brings_a_warning(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(CASE + text)
    assert re.search(message, " ".join(cautions(read_case(tmp_path / "case.toml"))))


@pytest.mark.parametrize(
    "text, message",
    [
        ('acceleration = [{value = [0, "-20 g"]}]', r'acceleration\[1\].value .* "-20 g0"'),
        ('temperature_change = [{case = "hot"}]', r"temperature_change\[1\].value is missing"),
    ],
)
def test_a_case_files_mistake_names_its_key(text, message, tmp_path):
    (tmp_path / "case.toml").write_text(CASE + text)
    with pytest.raises(InputError, match=message):
        read_case(tmp_path / "case.toml")


@pytest.mark.full
def test_the_page_states_and_marks_each_load(tmp_path):
    problem = cantilever(
        4,
        supports=[Support(1), MOVED],
        loads=Load(4, (0, -1), at=(3, 2)),
        material=PLATE,
        masses=Mass(3, 2),
        accelerations=Acceleration((3, 4), "<drop>"),
        temperature_changes=TemperatureChange(5, "fit"),
    )
    preview(problem, tmp_path / "setup.png")
    analyze(problem, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "moved by [0, 1]" in page and "acting at [3, 2]" in page and "+5, in case fit" in page
    assert "moving support 2 (fit)" in page and "&lt;drop&gt;" in page and "<drop>" not in page
