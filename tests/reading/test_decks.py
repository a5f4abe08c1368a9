"""What a deck says of its nodes and elements is read, or refused by name, and never skipped."""

import numpy as np
import pytest
from processes import CHECKOUT
from pytest import approx
from scipy.spatial.transform import Rotation

from firedrake_phasetop import InputError
from firedrake_phasetop.reading.files import read_file, survey_file

DECKS = CHECKOUT / "tests" / "data" / "decks"
SQUARE = "*NODE\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n*ELEMENT, TYPE=CPS4\n1, 1, 2, 3, 4\n"
CORNERS = np.vstack([np.zeros(3), np.eye(3)])


@pytest.mark.parametrize(
    "deck, name, size, centre",
    [
        ("gen.inp", "LEFT", 4, (0, 2)),
        ("ccx_shell.inp", "EDGE", 1, (0.5, 0)),
        ("nset_from_elset.inp", "N", 2, (0.25, 0.25)),
    ],
)
def test_a_set_is_the_edge_that_it_names(deck, name, size, centre):
    (group,) = (g for g in survey_file(DECKS / deck).groups if (g.name, g.dimension) == (name, 1))
    assert group.size == approx(size) and group.centre == approx(centre)


@pytest.mark.parametrize(
    "deck, volume, lower, upper",
    [
        ("cylindrical.inp", 900 * np.sin(np.pi / 12), (0, 0), (20, 20)),
        ("system.inp", 4, (99, 0), (100, 4)),
        ("large_right.bdf", 1 / 6, (0, 0, 0), (1, 1, 1)),
        ("large_left_cp.bdf", 1 / 6, (99, 0, 0), (100, 1, 1)),
        ("grdset.bdf", 1 / 6, (99, 0, 0), (100, 1, 1)),
    ],
)
def test_nodes_lie_where_their_coordinate_system_puts_them(deck, volume, lower, upper):
    survey = survey_file(DECKS / deck)
    assert survey.volume == approx(volume) and survey.bounds == approx(np.array([lower, upper]))


@pytest.mark.parametrize(
    "text, words",
    [
        ((DECKS / "elgen.inp").read_text(), r"\*ELGEN"),
        (SQUARE + "*Ngen\n1, 4", r"\*NGEN"),
        (SQUARE + "*NCOP, OLD SET=A, CHANGE NUMBER=9, SHIFT\n1, 0", r"\*NCOPY"),
        (SQUARE + "*N MAP, TYPE=SCALE", r"\*NMAP"),
        (SQUARE + "*IMPERFECTION\n1, 0.1, 0", r"\*IMPERFECTION"),
        (SQUARE.replace("*NODE", "*NODE, OFFSET=4"), r"\*NODE with OFFSET"),
        (SQUARE.replace("3, 1, 1", "3, <a>, 1"), r"\*PARAMETER"),
        ("BEGIN BULK\nGRID,1,,0.,0.,0.\n=,*1,=,*1.\nENDDATA", "replication"),
        ("BEGIN BULK\nGRID,1,,0.,0.,0.\nSELOC,1,1,2,3\nENDDATA", "SELOC"),
        ("BEGIN BULK\nGRID,1,7,0.,0.,0.\nENDDATA", "coordinate system 7"),
    ],
)
def test_what_would_place_nodes_and_is_not_read_is_refused_by_name(text, words, tmp_path):
    path = tmp_path / ("a.bdf" if "BULK" in text else "a.inp")
    path.write_text(text)
    with pytest.raises(InputError, match=words):
        survey_file(path)


def local(kind, points):
    """Return Nastran's rectangular, cylindrical or spherical coordinates of points."""
    x, y, z = points.T
    r, turn = np.hypot(x, y), np.degrees(np.arctan2(y, x))
    spherical = np.hypot(r, z), np.degrees(np.arctan2(r, z)), turn
    return np.transpose({"R": (x, y, z), "C": (r, turn, z), "S": spherical}[kind])


@pytest.mark.parametrize("seed, kinds", [*enumerate(["RR", "RC", "CS", "SR", "SC"])])
def test_a_nastran_system_may_be_given_in_another(seed, kinds, tmp_path):
    generator, cards = np.random.default_rng(seed), []

    inside = np.array  # Gives coordinates in the last system, at first the basic one.
    for number, kind in enumerate(kinds, 1):
        origin, axes = generator.normal(size=3), Rotation.random(rng=generator).as_matrix()
        a, b, c = (",".join(map(str, x)) for x in inside(origin + [0 * origin, axes[2], axes[0]]))
        cards += [f"CORD2{kind},{number},{number - 1},{a},{b}", f",{c}"]

        def inside(points, kind=kind, origin=origin, axes=axes):
            return local(kind, (points - origin) @ axes.T)

    cards += [f"GRID,{i},2,{x},{y},{z}" for i, (x, y, z) in enumerate(inside(CORNERS), 1)]
    (tmp_path / "a.bdf").write_text(
        "\n".join(["BEGIN BULK", *cards, "CTETRA,1,1,1,2,3,4", "ENDDATA"])
    )
    assert read_file(tmp_path / "a.bdf", None, None)[0].points == approx(CORNERS, abs=1e-9)
