"""Chromium in Spanish, and what every page must meet in it."""

import shutil
from contextlib import contextmanager

import pytest

WIDE, NARROW = {"width": 1280, "height": 800}, {"width": 390, "height": 800}

_OUT_OF_SIGHT = """() => [...document.querySelectorAll('main :is(.number, td.n, input, select, button)')]
    .filter(each => each.checkVisibility() && !each.closest('.sheet'))
    .filter(each => each.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
    .map(each => each.innerText || each.name || 'a cell')
    .concat(document.documentElement.scrollWidth > innerWidth ? ['the page'] : [])"""


@contextmanager
def browser_page():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver, driver.chromium.launch(executable_path=chromium) as browser:
        playwright.expect.set_options(timeout=30_000)
        page = browser.new_page(locale="es-UY", viewport=WIDE)
        page.set_default_timeout(120_000)
        yield page


def out_of_sight(page):
    """The amounts and controls that are past the right edge, at either width."""
    found = []
    for size in (NARROW, WIDE):
        page.set_viewport_size(size)
        found += [(size["width"], each) for each in page.evaluate(_OUT_OF_SIGHT)[:3]]
    return found


def serious_faults(page):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright", reason="axe-core is not installed")
    violations = axe.Axe().run(page).response["violations"]
    return [
        (each["id"], each["nodes"][0]["html"][:150])
        for each in violations
        if each["impact"] in ("serious", "critical")
    ]
