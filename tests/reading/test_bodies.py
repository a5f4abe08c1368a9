"""Files of several bodies or shells, and the faceted bores of an STL."""

import numpy as np
import pytest
import shapely
import trimesh
from netgen import occ
from parts import DECK, saved
from pytest import approx

from firedrake_phasetop import InputError
from firedrake_phasetop.reading.cad import stl
from firedrake_phasetop.reading.files import read_file, survey_file
from firedrake_phasetop.shapes import outlines
from firedrake_phasetop.simplices.arrays import separate_pieces, sizes, volumes_of


def brick(lower, upper):
    return trimesh.creation.box(bounds=[lower, upper])


def surface(*shells):
    return trimesh.util.concatenate(shells).export(file_type="stl")


@pytest.mark.parametrize(
    "lower, upper, inward, volume, area",
    [
        ((3, 1, 1), (6, 3, 3), False, 72, 112),
        ((4, 0, 0), (6, 4, 4), False, 96, 128),
        ((1, 1, 1), (2, 2, 2), False, 64, 96),
        ((1, 1, 1), (2, 2, 2), True, 63, 102),
        ((5, 0, 0), (6, 1, 1), False, 65, 102),
    ],
    ids=["overlapping", "touching", "swallowed", "cavity", "apart"],
)
def test_the_shells_of_an_stl_are_joined(lower, upper, inward, volume, area):
    other = brick(lower, upper)
    if inward:
        other.invert()
    corners = stl.read_surface(surface(brick((0, 0, 0), (4, 4, 4)), other))
    assert (stl.enclosed(corners), sizes(corners).sum()) == approx((volume, area))


def test_joined_shells_are_meshed_as_one_piece_and_a_far_one_is_left_out(tmp_path):
    shells = brick((0, 0, 0), (4, 4, 4)), brick((3, 1, 1), (6, 3, 3)), brick((7, 0, 0), (9, 2, 2))
    (tmp_path / "a.stl").write_bytes(surface(*shells))
    mesh = read_file(tmp_path / "a.stl", 1, None, (1,))[0]
    assert sizes(mesh.points[mesh.cells]).sum() == approx(72) and separate_pieces(mesh)[0] == 1


@pytest.mark.parametrize("sides, radii", [(48, [10, 25]), (6, [])])
def test_a_faceted_bore_is_a_cylinder_but_a_hexagon_is_none(sides, radii, tmp_path):
    trimesh.creation.annulus(10, 25, 12, sections=sides).export(tmp_path / "a.stl")
    found = [
        group for group in survey_file(tmp_path / "a.stl", 8).groups if group.kind == "cylinder"
    ]
    assert sorted(group.radius for group in found) == approx(radii, rel=1e-3)


def test_picked_bodies_keep_the_numbers_of_their_faces(tmp_path):
    both = occ.Compound([occ.Sphere((0, 0, 0), 3), occ.Box((5, 0, 0), (15, 8, 6))])
    path = saved(both, tmp_path / "a.step")
    whole = {group.number: group for group in survey_file(path).groups if group.dimension == 2}
    mesh = read_file(path, 3, None, (2,))[0]
    assert sizes(mesh.points[mesh.cells]).sum() == approx(480) and list(mesh.cell_groups) == [2]
    assert list(mesh.facet_groups) == [n for n, face in whole.items() if face.kind == "plane"]
    for number, facets in mesh.facet_groups.items():
        areas, centres = sizes(mesh.points[facets]), mesh.points[facets].mean(axis=1)
        assert np.average(centres, 0, areas) == approx(whole[number].centre)


def test_a_meshs_bodies_are_its_groups_of_cells(tmp_path):
    (tmp_path / "a.inp").write_text(DECK)
    mesh = read_file(tmp_path / "a.inp", None, None, ("bricks",))[0]
    assert sizes(mesh.points[mesh.cells]).sum() == approx(2) and "Roof" not in mesh.cell_names
    with pytest.raises(InputError, match="no body 'Cellar'.*Bricks"):
        read_file(tmp_path / "a.inp", None, None, ("Cellar",))


def extruded(outline, path):
    """Write a polygon as a prism of height 10, and return its first mesh."""
    trimesh.Trimesh(*outlines.prism([outline], 10)).export(path)
    return read_file(path, 5, None, None)[0]


def test_flats_that_meet_at_shallow_edges_stay_flats(tmp_path):
    """The corners of the roof's five flats are symmetric, so a circle passes through them."""
    roof = [(50, 10), (40, 19), (22, 26), (-22, 26), (-40, 19), (-50, 10)]
    outline = shapely.Polygon([(-50, 0), (50, 0), *roof])
    mesh = extruded(outline, tmp_path / "a.stl")
    assert volumes_of(mesh.points, mesh.cells).sum() == approx(10 * outline.area, rel=1e-6)
    walls = 10 * np.linalg.norm(np.diff(outline.exterior.coords, axis=0), axis=1)
    areas = [sizes(mesh.points[facets]).sum() for facets in mesh.facet_groups.values()]
    assert sorted(areas) == approx(sorted([*walls, outline.area, outline.area]), rel=1e-6)


def test_a_coarse_bore_is_one_round_face_beside_a_shallower_edge(tmp_path):
    """The ridge turns by 11°, and the bore's facets by 22.5°."""
    gable = shapely.Polygon([(-40, -20), (40, -20), (40, 20), (0, 24), (-40, 20)])
    mesh = extruded(gable - shapely.Point(0, 0).buffer(12, quad_segs=4), tmp_path / "a.stl")
    radii = [np.hypot(*mesh.points[facets].T[:2]) for facets in mesh.facet_groups.values()]
    assert len(radii) == 8 and min(radii, key=np.max) == approx(12, rel=1e-4)


def test_the_flat_of_a_shaft_is_not_made_round(tmp_path):
    shaft = shapely.Point(0, 0).buffer(20, quad_segs=18)
    height = 20 * np.cos(np.radians(20))  # The flat ends on two corners of the facets.
    mesh = extruded(shaft & shapely.box(-20, -20, 20, height + 1e-9), tmp_path / "a.stl")
    assert mesh.points[:, 1].max() == approx(height, rel=1e-5)
