"""Debian's Chromium, with no network, for the pages that phasetop writes."""

import io
import os
import shutil
from contextlib import contextmanager

from matplotlib.image import imread
from playwright.sync_api import sync_playwright

FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@contextmanager
def opened(path, webgl=True):
    """Yield a page. It must raise no error, open no dialog and ask for no other file."""
    graphics = ["--enable-unsafe-swiftshader"] if webgl else ["--disable-3d-apis"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=[*FLAGS, *graphics],
            chromium_sandbox=os.geteuid() != 0,
        )
        page, faults = browser.new_page(viewport={"width": 1100, "height": 900}, offline=True), []
        page.set_default_timeout(120_000)
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        page.goto(path.resolve().as_uri())
        yield page
        browser.close()
    assert not faults


def pixels(page):
    """Return what the viewer shows, as RGB from 0 to 1."""
    return imread(io.BytesIO(page.locator("#view").screenshot()))[..., :3]


def drag(page, dx, dy):
    box = page.locator("#view").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=2)
    page.mouse.up()
