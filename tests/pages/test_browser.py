import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from api import Peaje
from tests.http.clients import ROOT, serving

playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
expect = playwright.expect

INVOICES = "factura;concepto;mes;agente;importe\nX-1;potencia;may-11;GC-150;140.524,52\n"
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def sign_in_link(demo_file, tmp_path):
    """What `peaje serve` prints, with two workers behind it."""
    ledger = shutil.copy(demo_file, tmp_path / "demo.db")
    command = [sys.executable, "-m", "api", "serve", "--port=0", "--workers=2", f"--ledger={ledger}"]
    with subprocess.Popen(
        command, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def test_an_analyst_uploads_an_invoice_sees_corrdem_move_and_follows_it_to_the_row(page, sign_in_link):
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(sign_in_link)
    assert "token" not in page.url
    page.get_by_role("link", name="2011", exact=True).click()
    corrdem = page.locator("#CORRDEM .amount a")
    expect(corrdem).to_have_text("-984.855,47")

    page.get_by_role("link", name="Cargar").click()
    file = {"name": f"{MARKUP}.csv", "mimeType": "text/csv", "buffer": INVOICES.encode("cp1252")}
    page.get_by_label("Archivos").set_input_files(file)
    page.get_by_label("Motivo").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator("#effects")).to_contain_text(re.compile(r"2011\s+-984\.855,47\s+-1\.130\.238,55"))
    page.get_by_role("button", name="Confirmar").click()
    expect(page.get_by_role("status")).to_contain_text("Registrado.")

    page.get_by_role("link", name="Resumen").click()
    expect(corrdem).to_have_text("-1.130.238,55")
    corrdem.click()
    for figure in ("CORRFAC_AT_YEAR_END", "CORRFAC", "FACDEMR"):
        page.locator(f'#parts a.number[href="/explain/{figure}/2011-05"]').click()
    page.locator("#facts tr", has_text="X-1").get_by_role("link").click()
    expect(page.locator("#origin")).to_contain_text(f"{MARKUP}.csv, fila 2")
    expect(page.locator("#origin dd", has_text=MARKUP)).to_have_count(2)
    expect(page.locator("img")).to_have_count(0)

    page.get_by_role("link", name="2011", exact=True).click()
    page.get_by_label("Situación al").fill("1040")
    page.keyboard.press("Enter")
    expect(corrdem).to_have_text("-984.855,47")
    assert complaints == [], "such as a style that the content security policy blocks"


@pytest.mark.parametrize(
    ("width", "addresses"),
    [(1280, ["/", "/corrections"]), (390, ["/figures", "/log", "/changes", "/explain/CORRDEM/2019"])],
)
def test_no_amount_in_pesos_is_out_of_sight(page, tmp_path, width, addresses):
    with Peaje.create(tmp_path / "pesos.db") as peaje:
        peaje.import_files(ROOT / "tests/cases/tolls-2015/input")
    page.set_viewport_size({"width": width, "height": 800})
    with serving(tmp_path / "pesos.db") as server:
        page.goto(server.link())
        for address in addresses:
            assert page.goto(server.url + address).ok
            hidden = page.locator("html, section").evaluate_all(
                "all => all.map(each => each.scrollWidth - each.clientWidth)"
            )
            assert not any(hidden), address
