"""Optimized parts, against CalculiX on a mesh that Gmsh makes from their STEP files."""

import runpy
from dataclasses import replace

import firedrake as fd
import pytest
from netgen import occ
from on_gmsh import deck_on_gmsh
from processes import CHECKOUT
from pytest import approx

from firedrake_phasetop import Limit, Load, Material, Near, Problem, Support, optimize, reanalyze
from firedrake_phasetop.mesh import meshes

CALCULIX = runpy.run_path(str(CHECKOUT / "demos" / "check_with_calculix.py"))
ALUMINIUM = Material(70e3, 0.33, density=2.7e-9)


def strut():
    mesh = fd.BoxMesh(36, 6, 9, 120, 20, 30)
    return Problem(mesh, [Support(1)], [Load(2, (-2000, 0, -200))], 0.4, material=ALUMINIUM)


def lug():
    shape = occ.Box((0, 0, 0), (100, 10, 40))
    shape.faces.Min(occ.X).name = "wall"
    bore = occ.Cylinder((85, -1, 20), occ.Y, r=6, h=12)
    bore.faces.name = "bore"
    mesh = fd.Mesh(occ.OCCGeometry(shape - bore).GenerateMesh(maxh=3))
    load, ring = Load("bore", bearing=(-1500, 0, -1000)), Near("bore", 4)
    return Problem(mesh, [Support("wall")], [load], 0.5, material=ALUMINIUM, solid=ring)


@pytest.mark.full
@pytest.mark.parametrize("make", [strut, lug])
def test_calculix_on_gmshs_mesh_of_the_step_finds_our_figures(make, tmp_path):
    result = optimize(make(), max_vertices=6000, reanalyze=False)
    result = replace(result, problem=replace(result.problem, limits=[Limit(frequency=1)]))
    found = reanalyze(result, cut=True)
    deck = deck_on_gmsh(result, found, tmp_path / "part.inp", meshes.breadth(found.mesh))
    pairs = CALCULIX["paired"](found.figures(), CALCULIX["solve"](deck))
    ratios = {name: ours / theirs for name, (ours, theirs) in pairs.items()}
    assert ratios["max_displacement"] == approx(1, abs=0.015)
    assert 0.97 < ratios["max_stress"] < 1.08
    assert [ratios["frequency"], ratios["buckling"]] == approx([1, 1], abs=0.03)
