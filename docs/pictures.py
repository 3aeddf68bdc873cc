"""Takes the manual's pictures from synthetic data. It needs Chromium and the test extra."""

import io
import os
import tempfile
from pathlib import Path

from PIL import Image

from api import Peaje
from tests.http.clients import serving
from tests.pages.browser import browser_page
from tests.pages.journey import a_year

DOCS = Path(__file__).parent
HEIGHTS = {
    "inicio": 650,
    "formulario": 680,
    "mes": 420,
    "preguntas": 1080,
    "correccion": 850,
    "resumen": 850,
    "hallazgos": 560,
    "cerrado": 540,
}
"""The steps of the journey that the guide shows, and how much of each page."""
WIDTH, COLOURS = 1280, 64


def take(page, path: Path, height: int) -> None:
    """With few colours, a picture takes some 30 kB."""
    page.set_viewport_size({"width": WIDTH, "height": height})
    page.evaluate("scrollTo(0, 0)")
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(path, optimize=True)


def main() -> None:
    os.environ["PEAJE_ACTOR"] = "analista"
    (DOCS / "guia").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name, browser_page() as page:
        Peaje.create(ledger := Path(name) / "peaje.db").close()
        with serving(ledger) as server:
            page.goto(server.link())
            for step in a_year(page, Path(name)):
                if step in HEIGHTS:
                    take(page, DOCS / "guia" / f"{step}.png", HEIGHTS[step])
            page.goto(f"{server.url}/demo/?year=2011&lang=en")
            take(page, DOCS / "overview.png", 1260)


if __name__ == "__main__":
    main()
