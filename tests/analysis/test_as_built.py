"""The figures of the exported part, against other analyses; and its report in a real browser."""

import json
import re
from base64 import b64decode
from dataclasses import replace

import numpy as np
import pytest
import shapely
from browser import drag, opened, pixels
from exported import Plate, fitted, outline
from problems import block, cantilever, heat_sink
from processes import summary
from pytest import approx

from firedrake_phasetop import (
    Box,
    Disc,
    Heat,
    InputError,
    Load,
    Manufacture,
    Material,
    Point,
    Projected,
    Support,
    Temperature,
    export,
    optimize,
    reanalyze,
)
from firedrake_phasetop.loop.start import first_formulation
from firedrake_phasetop.solvers import options
from firedrake_phasetop.spaces.fields import random_field
from firedrake_phasetop.verification.gradients import check_design

PLATE = Material(model="plane-stress", density=3)


@pytest.mark.full
def test_the_displacement_is_that_of_a_mesh_fitted_to_the_export(tmp_path):
    result = optimize(cantilever(material=PLATE), max_vertices=2500)
    export(result, tmp_path / "a.dxf")
    shape = outline(tmp_path / "a.dxf")
    plate = Plate(fitted(shape, 0.03, [(2, 0.4), (2, 0.6)]), [(lambda x, y: x < 1e-9, (1e9, 1e9))])
    u = plate.solve((lambda x, y: (x > 2 - 1e-9) & (abs(y - 0.5) < 0.1), (0, -1)))
    built = reanalyze(result, cut=True)
    assert built.max_displacement == approx(np.linalg.norm(u.dat.data_ro, axis=1).max(), rel=0.005)
    assert built.max_displacement_at[0] == approx(2) and built.mass == approx(3 * shape.area, 1e-3)


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("cut", [False, True])
def test_the_3d_analysis_with_no_matrix_agrees_with_the_assembled_one(cut, monkeypatch):
    result = optimize(block(4, volume_fraction=0.6), Projected(tolerance=0.01), levels=1)
    assert not result.part.cut_off
    assembled = reanalyze(result, cut)
    monkeypatch.setitem(options.FITTED_P2 if cut else options.ASSEMBLED_P2, 3, 500)
    quick = reanalyze(result, cut)
    assert quick.compliance == approx(assembled.compliance, rel=0.003 if cut else 0.02)
    assert not cut or quick.max_stress == approx(assembled.max_stress, rel=0.02)


def light_load():
    loads = [Load(Point((1, 0)), (0, -1)), Load(Point((2, 1)), (0, -1e-9))]
    return cantilever(16, loads=loads, volume_fraction=0.3), [(1, 0), (2, 1)]


def boss():
    problem = cantilever(16, loads=[Load(Point((1, 0)), (0, -1))], volume_fraction=0.3)
    return replace(problem, solid=[Disc((1.8, 0.8), 0.1)]), [(1, 0), (1.8, 0.8)]


def deck():
    feet = Support([Box((0, 0), (0.125, 0)), Box((1.875, 0), (2, 0))])
    problem = cantilever(16, supports=[feet], loads=[Load(4, pressure=1)], volume_fraction=0.2)
    return problem, [(x, 1) for x in np.linspace(0, 2, 200)]


def cold_boss():
    heats = [Heat(Box((1, 0.1), (1, 0.2)), 1)]
    return heat_sink(20, heats=heats, solid=[Disc((0.8, 0.85), 0.08)], volume_fraction=0.25), [
        (0.8, 0.85)
    ]


@pytest.mark.full
@pytest.mark.parametrize("make", [light_load, boss, deck, cold_boss])
def test_the_export_is_one_piece_that_reaches_everything(make, tmp_path):
    problem, places = make()
    result = optimize(problem, max_vertices=4000)
    export(result, tmp_path / "a.dxf")
    shape = outline(tmp_path / "a.dxf")
    assert shape.geom_type == "Polygon" and not result.warnings
    assert shapely.distance(shape, shapely.points(places)).max() < 1e-9
    assert reanalyze(result, cut=True).compliance == approx(result.compliance, rel=0.15)


@pytest.mark.full
@pytest.mark.parallel
@pytest.mark.parametrize("make", [boss, cold_boss])
def test_the_gradient_is_right_with_a_tether_and_a_gate(make):
    formulation = first_formulation(replace(make()[0], min_load=0.1, beta=1e-3, gamma=0.05))
    assert formulation.model.tether is not None
    density = 0.1 + 0.8 * random_field(formulation.design, 0)
    assert all(check.passed for check in check_design(formulation, density, "random"))


@pytest.mark.full
@pytest.mark.parametrize("rules", [{}, {"min_size": 0.09}])
def test_the_fins_on_a_wide_sink_share_a_base(rules):
    problem = heat_sink(20, temperatures=[Temperature(1)], manufacture=Manufacture(**rules))
    result = optimize(problem, levels=2, reanalyze=False)
    x, y = result.part.boundary.points.T
    assert result.feasible and result.part.pieces == 1 and np.ptp(y[x < 1e-9]) == approx(1)


def test_what_is_cut_off_is_named_by_the_run_and_by_the_export(tmp_path):
    with pytest.warns(match=r"solid\[1\] is cut off .* Raise volume_fraction"):
        optimize(replace(boss()[0], min_load=0), levels=2, out=tmp_path)
    assert summary(tmp_path)["pieces"] == 2 and summary(tmp_path)["warnings"]
    with pytest.warns(match=r"solid\[1\] is cut off"):
        export(tmp_path, tmp_path / "a.svg")


@pytest.mark.full
def test_a_users_own_report_is_never_replaced(tmp_path):
    optimize(cantilever(4), levels=1, out=tmp_path)
    (tmp_path / "report.html").write_text("Mine.")
    with pytest.raises(InputError, match="report.html is not known to be from a run"):
        optimize(cantilever(4), levels=1, out=tmp_path, overwrite=True)
    assert (tmp_path / "report.html").read_text() == "Mine."


@pytest.mark.full
def test_the_report_turns_colours_and_keeps_names_as_text(tmp_path):
    name = "</script><img src=x onerror=alert(1)>"
    problem = block(4, loads=[Load(2, (0, 0, -1), case=name)], material=Material(density=2))
    optimize(problem, Projected(tolerance=0.01), levels=1, out=tmp_path)
    with opened(tmp_path / "report.html") as page:
        text, coloured = page.inner_text("main"), pixels(page)
        assert name in text and name in page.inner_text("#legend") and "Mass\t1.2" in text
        assert page.locator("img").count() == 1 and page.locator("img").evaluate("i => i.width")
        page.get_by_label("Colour").select_option("plain")
        plain = pixels(page)
        assert np.ptp(plain, axis=2).mean() < 0.7 * np.ptp(coloured, axis=2).mean()
        drag(page, 150, 40)
        assert np.mean(plain != pixels(page)) > 0.05


def test_a_flat_report_shows_the_part_as_one_sheet(tmp_path):
    """Triangles that face different ways would be lit differently."""
    result = optimize(cantilever(8), levels=2, out=tmp_path)
    scene = re.search('"application/json">(.*?)</script>', (tmp_path / "report.html").read_text())
    (part,) = (layer for layer in json.loads(scene[1])["layers"] if layer["role"] == "part")
    points = np.frombuffer(b64decode(part["points"]), "<f4").reshape(-1, 3)
    a, b, c = points[np.frombuffer(b64decode(part["triangles"]), "<u4").reshape(-1, 3).T]
    areas = np.cross(b - a, c - a)[:, 2] / 2
    assert areas.min() > -1e-2 and areas.sum() == approx(result.volume * 1e6 / 5, rel=0.02)
