"""`phasetop inspect`, and its page in a real browser."""

import json
import tomllib

import numpy as np
import pytest
from browser import drag, opened, pixels
from matplotlib.image import imread
from parts import BORED, DECK, bored, saved
from processes import SMALL_CASE
from pytest import approx

CASE = """
[domain]
geometry = "a.step"
size = 6
[design]
volume_fraction = 0.4
[[support]]
on = {face_at = [0, 20, 10]}
[[load]]
on = 7
bearing = [0, -100, 0]
[[solid]]
near = 7
depth = 4
"""


@pytest.fixture
def part(tmp_path):
    (tmp_path / "part.toml").write_text(CASE)
    return saved(bored(), tmp_path / "a.step")


def near(image, colour):
    return (np.abs(image[..., :3] - colour).max(axis=2) < 0.2).sum()


def test_the_table_and_the_json_list_the_faces(phasetop, part):
    found = json.loads(phasetop("inspect a.step --json").out)
    assert (found["dimension"], found["volume"]) == (3, approx(BORED))
    assert found["bounds"] == [[0, 0, 0], [60, 40, 20]]
    assert [group["kind"] for group in found["groups"]] == ["plane"] * 6 + ["cylinder", "body"]
    bore = found["groups"][6]
    assert (bore["number"], bore["name"], bore["radius"], bore["axis"]) == (7, None, 8, [0, 0, 1])
    lines = [
        " ".join(line.split()) for line in phasetop("inspect a.step --to a.png").out.split("\n")
    ]
    assert "7 cylinder [40, 20, 10] 1005.31 8 [0, 0, 1]" in lines
    assert (imread("a.png")[..., :3].min(axis=2) < 0.9).mean() > 0.2


def test_a_case_that_is_not_sound_still_shows_its_groups(phasetop, tmp_path):
    (tmp_path / "case.toml").write_text(SMALL_CASE.replace("xmin", "wall"))
    printed = phasetop("inspect case.toml --to a.png")
    assert "ymax" in printed.out and "'wall'" in printed.err
    assert ".html or .png" in phasetop("inspect case.toml --to a.pdf", 2).err
    assert "cannot be read" in phasetop("inspect absent.step", 2).err


@pytest.mark.full
@pytest.mark.parametrize("webgl", [True, False])
def test_a_click_on_a_face_gives_its_line(webgl, phasetop, part, tmp_path):
    phasetop("inspect a.step --to a.html")
    with opened(tmp_path / "a.html", webgl) as page:
        before = pixels(page)
        drag(page, 150, 40)
        assert np.mean(before != pixels(page)) > 0.05 and page.locator("#picked").is_hidden()
        page.get_by_role("button", name="+x").click()
        page.locator("#view").click()
        text = page.inner_text("#picked")
        assert tomllib.loads(text) == {"on": 6}
        x, y, z = tomllib.loads(text.rpartition(": ")[2])["on"]["face_at"]
        assert x == 60 and 5 < y < 35 and 5 < z < 15
        page.locator(".groups tbody tr").last.click()
        assert tomllib.loads(page.inner_text("#picked")) == {"in": 1}


def test_a_cases_page_shows_its_supports_loads_and_kept_regions(phasetop, part, tmp_path):
    regions = json.loads(phasetop("inspect part.toml --json --to a.html").out)["regions"]
    assert [r["size"] for r in regions] == approx([800, 1005, np.pi * 20 * (144 - 64)], rel=0.1)
    with opened(tmp_path / "a.html") as page:
        assert all(region["name"] in page.inner_text("#legend") for region in regions)
        green = near(pixels(page), (0.33, 0.6, 0.38))
        page.get_by_label("kept solid").uncheck()
        assert near(pixels(page), (0.33, 0.6, 0.38)) < green - 2000


def test_names_from_a_file_stay_text(phasetop, tmp_path):
    name = "</script><img src=x onerror=alert(1)> $title \\ é"
    (tmp_path / "a.inp").write_text(DECK.replace("name=End", f'name="{name}"'))
    phasetop("inspect a.inp --to a.html")
    with opened(tmp_path / "a.html") as page:
        page.get_by_role("cell", name="onerror").click()
        assert tomllib.loads(page.inner_text("#picked")) == {"on": name}
        assert not page.locator("img").count()
