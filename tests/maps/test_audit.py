"""The measures of the manufacturing rules, on shapes whose figures are known in closed form."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest
import shapely
from manifold3d import CrossSection, Manifold
from pytest import approx

from firedrake_phasetop import Manufacture
from firedrake_phasetop.shapes import part as parts
from firedrake_phasetop.shapes import solids
from firedrake_phasetop.shapes.audit import audited


def box(lower, upper):
    if len(lower) == 2:
        return shapely.box(*lower, *upper)
    return Manifold.cube(np.subtract(upper, lower)).translate(lower)


def rod(length, radius, other=None):
    return Manifold.cylinder(length, radius, radius if other is None else other, 48)


def measured(shape, bounds=None, free=True, **rules):
    boundary = solids.loose(*solids.arrays(shape))
    boundary = replace(boundary, free=np.full(len(boundary.facets), free))
    bounds = bounds or [boundary.points.min(axis=0), boundary.points.max(axis=0)]
    part = parts.described(boundary, 1.0, "mm")
    return audited(part, Manufacture(**rules), np.array(bounds, float), [None, None])


def turned(shape, seed):
    """Return a shape at a random angle."""
    d = 2 if isinstance(shape, shapely.Geometry) else 3
    matrix = np.linalg.qr(np.random.default_rng(seed).normal(size=(d, d)))[0]
    matrix[0] *= np.linalg.det(matrix)
    if d == 2:
        return shapely.transform(shape, lambda x: x @ matrix.T)
    return shape.transform(np.column_stack([matrix, np.zeros(3)]))


@pytest.mark.parametrize("sides", [(120, 9), (500, 300), (30, 9, 9), (60, 40, 25)], ids=str)
def test_corners_and_rims_have_their_share_and_do_not_fail(sides):
    """Steiner's formula gives the volume of a box with rounded edges."""
    part, r = measured(turned(box(np.zeros(len(sides)), sides), 1), min_size=8), 3.6
    core = np.subtract(sides, 2 * r)
    opened = core.prod() + 2 * r * np.sum(core.prod() / core) + np.pi * r**2
    if len(sides) == 3:
        opened += np.pi * r**2 * (core.sum() - 1 + 4 / 3 * r)
    assert part.rules["min_size"] == approx(1 - opened / np.prod(sides), rel=0.1)
    assert part.checks[0].status == "passed" and "8 mm" in part.checks[0].reason


def notched(width):
    """Two V-notches, across which the discs from both sides overlap."""
    notch = shapely.Polygon([(0, width / 2), (0.5, 31), (-0.5, 31)])
    return box((-60, -30), (60, 30)) - notch - shapely.transform(notch, np.negative)


def blocks(joint):
    """Two cubes 20 mm apart along z, and what joins them."""
    return box((-15, -15, -40), (15, 15, -10)) + box((-15, -15, 10), (15, 15, 40)) + joint


def prism(corners):
    return CrossSection([corners]).extrude(22).translate((0, 0, -11))


def grooved(radius):
    waist = rod(0.3, radius, 20)
    return (
        waist
        + waist.mirror((0, 0, 1))
        + rod(20, 21).translate((0, 0, 0.29))
        + rod(20, 21).translate((0, 0, -20.29))
    )


TRIANGLE = [(2 * np.cos(a), 2 * np.sin(a)) for a in np.arange(3) * 2 * np.pi / 3]
THIN = {
    "slot": (
        lambda: box((-60, -30), (60, 30)) - box((-2, 1), (2, 30)) - box((-2, -30), (2, -1)),
        2,
        2,
    ),
    "notches": (lambda: notched(7.5), 7.5, 1),
    "hairline": (lambda: notched(0.01), 0.01, 1),
    "staggered slits": (
        lambda: box((-60, -30), (60, 30)) - box((1.5, 2), (1.6, 30)) - box((-1.6, -30), (-1.5, -2)),
        5,
        1,
    ),
    "crack": (lambda: box((-60, -0.1), (60, 30)) - box((0, 0.1), (0.01, 30)), 0.2, 1),
    "pin": (lambda: blocks(rod(22, 0.1).translate((0, 0, -11))), 0.2, 10),
    "rod": (lambda: blocks(rod(22, 3.7).translate((0, 0, -11))), 7.4, 10),
    "triangular bar": (lambda: blocks(prism(TRIANGLE)), 2, 10),
    "foil": (lambda: blocks(box((-0.01, -10, -11), (0.01, 10, 11))), 0.02, 15),
    "groove": (lambda: grooved(3), 6, 1),
    "fin": (lambda: box((-30, -30, -30), (30, 30, -3)) + box((-0.5, -3, -4), (0.5, 3, 3)), 1, 5),
}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("name", THIN)
def test_a_thin_place_fails_however_small_it_is(name, seed):
    """Each is within `reach` of the origin. A bar's width is that of its inscribed circle."""
    make, width, reach = THIN[name]
    (check,) = measured(turned(make(), seed), min_size=8).checks
    assert check.status == "failed" and check.figure == approx(width, rel=0.03)
    assert np.linalg.norm(check.place) <= 1.1 * reach and "mm, against 8 mm" in check.reason


STOUT = {
    "notches": lambda: notched(8),
    "wedge of 40 degrees": lambda: shapely.Polygon(
        [(0, 0), (60, 0), (60, 60 * np.tan(np.radians(40)))]
    ),
    "rod": lambda: blocks(rod(22, 4).translate((0, 0, -11))),
    "groove": lambda: grooved(4.1),
    "ball": lambda: Manifold.sphere(4.1, 64),
    "burr": lambda: box((0, 0), (30, 20)) | box((10, 19), (10.1, 20.5)),
    "burr on a solid": lambda: box((0, 0, 0), (30, 20, 20)) + box((10, 5, 19), (10.1, 15, 20.5)),
    "cone": lambda: rod(30, 20, 0),
}


@pytest.mark.parametrize("name", STOUT)
def test_a_member_of_the_size_passes(name):
    assert measured(turned(STOUT[name](), 0), min_size=8).checks[0].status == "passed"


@pytest.mark.parametrize("seed", range(6))
def test_the_square_end_of_a_member_of_the_size_passes(seed):
    sides = [8 + 30 * np.random.default_rng(seed).random(), 8, 8][: 2 + seed % 2]
    bar = turned(box(np.zeros(len(sides)), sides), seed)
    assert measured(bar, min_size=8).checks[0].status == "passed"
    assert measured(bar, min_size=8.3).checks[0].figure == approx(8, rel=0.01)


def test_a_neck_in_an_extrusion_has_its_place_in_space():
    shape = (
        box((0, 0, 0), (60, 20, 30)) - box((39, 0, 0), (41, 20, 9)) - box((39, 0, 12), (41, 20, 30))
    )
    size, extrude = measured(shape, min_size=8, extrude="y").checks
    assert size.figure == approx(3) and size.place == approx([40, 10, 10.5], abs=1.1)
    assert extrude.status == "passed"


@pytest.mark.parametrize("side", [1.5, 14])
@pytest.mark.parametrize("d", [2, 3])
def test_a_pocket_breaks_the_rules_by_its_volume_and_its_shadow(d, side):
    """The part is a small share of its domain, but for the length along x."""
    lower, sides = np.array([10, 20, 0])[:d], np.array([100, 50, 40])[:d]
    shape = box(0 * sides, sides) - box(lower, lower + side)
    bounds = [[0, -900, -900][:d], [100, 900, 900][:d]]
    share = side**d / (sides.prod() - side**d)
    shadow = side ** (d - 1) / sides[1:].prod()
    for rule, right in [("symmetry", 2 * share), ("extrude", share), ("draw", shadow)]:
        part = measured(shape, bounds, **{rule: "x"})
        assert part.rules[rule] == approx(right, rel=0.1)
        (check,) = part.checks
        assert (check.status == "failed") == (right > 0.01 or rule == "draw")
        if check.status == "failed":
            found = [min(check.place[0], 100 - check.place[0]), *check.place[1:]]
            assert found == approx(lower + side / 2, abs=side / 2)


def test_the_twisted_facets_of_a_bore_along_the_draw_are_no_undercut():
    bore = CrossSection.circle(12, 20).extrude(30, n_divisions=5, twist_degrees=54)
    shape = box((-30, -15, 0), (30, 15, 30)) - bore
    assert measured(shape, draw="z").rules["draw"] > 0.005
    assert measured(shape, free=False, draw="z").checks[0].status == "passed"


def test_a_start_in_mid_air_fails_though_nothing_overhangs():
    tooth = shapely.Polygon([(0, 0), (10, 0), (10, 10), (20, 30), (25, 18), (30, 40), (0, 40)])
    (check,) = measured(tooth, build="+y").checks
    assert (check.status, check.figure, check.place) == ("failed", 0, [25, 18])
    assert "mid-air" in check.reason


def test_a_flat_roof_has_its_share_and_its_place():
    (check,) = measured(box((0, 0), (40, 30)) - box((10, 0), (20, 10)), build="+y").checks
    assert check.place == approx([15, 10])
    assert check.status == "failed" and check.figure == approx(10 / 160)


def test_each_rule_has_a_check_that_is_saved_with_the_part(tmp_path):
    rules = {"min_size": 8, "symmetry": "y", "extrude": "x", "draw": "x", "build": "+y"}
    part = measured(notched(2), **rules)
    assert [check.name for check in part.checks] == [*rules][:4] + ["overhang"]
    assert not part.warnings and json.dumps([asdict(check) for check in part.checks])
    parts.save(tmp_path / "part.npz", part)
    assert parts.load(tmp_path / "part.npz").checks == part.checks
