"""Every key of a case file reaches the problem, and every field the output."""

import json

import meshio
import numpy as np
import trimesh
from problems import cantilever, nodal
from pytest import approx

from firedrake_phasetop import (
    Ball,
    Box,
    Flow,
    Load,
    Material,
    Point,
    Support,
    export,
    optimize,
    reanalyze,
)
from firedrake_phasetop.reading.cases import read_case

EVERY_KEY = """
domain = {box = [[0, 0], [2, 1]], size = 0.5}
material = {young = 7, poisson = 0.2, model = "plane-stress", thickness = 3, penalty = 4}
design = {volume_fraction = 0.4, detail = 2, beta = 0.1, gamma = 0.2, initial = 0.3}
body = {force = [1, 2], weight = [3, 4]}
weights = {lift = 2.5}
run = {method = "flow", levels = 3, theta = [0.5, 0.6]}
flow = {steps = 9}
solver = {pc_type = "lu"}
support = [{on = "xmin", fix = "y"}, {on = {point = [1, 0], size = 0.3}}]
load = [{on = 2, pressure = 5, case = "lift"}, {on = 4, traction = [6, 7]}]
solid = [{in = {disc = {center = [1, 0.5], radius = 0.2}}}]
void = [{in = {box = [[0.2, 0.3], [0.4, 0.6]]}}]
"""


def test_every_key_reaches_the_problem(tmp_path):
    (tmp_path / "case.toml").write_text(EVERY_KEY)
    case = read_case(tmp_path / "case.toml")
    problem, settings = case.problem(), case.settings({})
    assert problem.mesh.num_cells() == 32 and case.initial == 0.3
    assert problem.material == Material(7, 0.2, "plane-stress", 3, penalty=4)
    assert (problem.volume_fraction, problem.detail) == (0.4, 2)
    assert (problem.beta, problem.gamma) == (0.1, 0.2)
    assert (problem.body_force, problem.self_weight) == ((1, 2), (3, 4))
    assert problem.cases == {"lift": 2.5, "default": 1}
    assert problem.supports == (Support("xmin", "y"), Support(Point((1, 0), 0.3)))
    assert problem.loads == (Load(2, pressure=5, case="lift"), Load(4, traction=(6, 7)))
    assert (problem.solid, problem.void) == ((Ball((1, 0.5), 0.2),), (Box((0.2, 0.3), (0.4, 0.6)),))
    assert (settings.method, settings.levels, settings.theta) == (Flow(steps=9), 3, (0.5, 0.6))
    assert settings.solver_parameters == {"pc_type": "lu"}


def test_each_cases_stress_is_that_of_its_load_however_grey_the_part(tmp_path):
    """Tension σ gives a von Mises stress of σ, and pure shear τ one of √3 τ."""
    shear = {2: (0, 2), 3: (-2, 0), 4: (2, 0)}
    loads = [Load(2, traction=(3, 0), case="pull")]
    loads += [Load(side, traction=traction, case="shear") for side, traction in shear.items()]
    problem = cantilever(4, loads=loads, material=Material(poisson=0, model="plane-stress"))
    optimize(problem, Flow(1, time_step=1e-14), levels=1, out=tmp_path)
    fields = meshio.read(tmp_path / "design.vtu").point_data
    assert fields["density"] == approx(0.5)
    assert fields["stress"] == approx(3) and fields["stress_2"] == approx(2 * np.sqrt(3))
    assert json.loads((tmp_path / "summary.json").read_text())["cases"] == ["pull", "shear"]


def test_a_thick_design_is_cut_at_a_half_and_exported_with_its_thickness(tmp_path):
    problem = cantilever(8, material=Material(model="plane-stress", thickness=3))
    ramp = nodal(problem.mesh, lambda x, y: 0.1 + 0.8 * y)
    result = optimize(problem, Flow(1, time_step=1e-14), levels=1, initial=ramp, out=tmp_path)
    assert reanalyze(result, cut=True).volume == approx(3, rel=1e-4)
    export(tmp_path, tmp_path / "part.stl")
    bounds = trimesh.load(tmp_path / "part.stl").bounds
    assert bounds == approx(np.array([[0, 0.5, 0], [2, 1, 3]]), abs=0.01 / 8)  # 1% of a cell.
