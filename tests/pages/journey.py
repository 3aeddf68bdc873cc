"""An analyst's year, in Spanish and in the pages alone. Its data is that of `examples`, and synthetic.

It stops at each page worth looking at, for the test to check and for the guide to take a picture.
"""

import re
from pathlib import Path

from playwright.sync_api import expect

EXAMPLES = Path(__file__).parents[2] / "examples"
ANSWERS = {
    "¿Qué mes factura": "Las fechas son del mes siguiente al facturado.",
    "X:": "Dejar afuera estas filas.",
    "DG:": "Las filas con DG restan.",
    "Peaje potencia": "potencia",
    "Peaje localización": "localización",
    "Cargo conexión gen.": "conexión de generador",
    "Alquiler de fibra": "Dejar afuera estas filas.",
    "100231": "DIST · Distribuidora",
    "100232": "CEMENTO · Cementera del Este",
    "100233": "HIDRO · Hidráulica del Río",
    "100234": "EOLICA · Parque eólico",
}
GIVEN_FIGURES = {
    "POT1": "0",
    "POT2": "1.270.000",
    "POT4": "60.000",
    "POT4P": "40.000",
    "POT5": "1.520.000",
    "FPP500": "1,0045",
    "FPP150": "1,0062",
}
EXTRA_INVOICE = {"Factura": "ND-7", "Mes": "ago 2025", "Agente": "CEMENTO", "Importe": "1.250,00"}
"""More than was due, so it leaves a finding to review."""


def click(page, name):
    page.get_by_role("link", name=name, exact=True).or_(
        page.get_by_role("button", name=name, exact=True)
    ).first.click()
    page.wait_for_load_state()


def confirm(page):
    click(page, "Confirmar")
    expect(page.get_by_role("status").first).to_contain_text("Registrado.")


def a_year(page, folder):
    """From an empty ledger. The dossier is saved in `folder`."""
    yield from _open_the_year(page)
    yield from _upload_the_erps_export(page)
    yield from _correct_an_invoice(page)
    yield from _review_and_close(page, folder)
    yield from _open_the_next_year(page)


def _open_the_year(page):
    yield "inicio"
    click(page, "Abrir el primer año")
    page.get_by_label("Año", exact=True).fill("2025")
    page.get_by_label("Régimen").select_option("2007")
    page.get_by_label("Moneda").select_option("USD")
    page.get_by_label("Tasa de retorno").fill("9,17")
    page.get_by_label("Tasa de corrección").fill("6%")
    click(page, "Vista previa")
    expect(page.get_by_label("Tasa de retorno")).to_have_accessible_description(
        re.compile("se esperaba una tasa")
    )
    yield "formulario"
    page.get_by_label("Tasa de retorno").fill("9,17%")
    click(page, "Vista previa")
    confirm(page)
    yield "pasos"
    page.get_by_role("link", name=re.compile(r"cifras\s+\(0\)", re.IGNORECASE)).click()
    for figure, text in GIVEN_FIGURES.items():
        page.get_by_label(re.compile(rf"\b{figure}\b")).fill(text)
    page.get_by_label("Fuente").fill("Datos sintéticos")
    yield "cifras"
    click(page, "Vista previa")
    confirm(page)
    click(page, "Cargar tablas")
    by_form = ("years", "figures", "invoices")
    tables = [each for each in (EXAMPLES / "year").iterdir() if each.stem not in by_form]
    page.get_by_label("Archivos").set_input_files(tables)
    click(page, "Vista previa")
    confirm(page)


def _upload_the_erps_export(page):
    click(page, "Meses")
    click(page, "diciembre")
    expect(page.locator("#missing")).to_contain_text(re.compile("facturas.*desempeño", re.DOTALL))
    yield "mes"
    click(page, "No hubo desvíos")
    confirm(page)
    page.get_by_label("Archivos").set_input_files(EXAMPLES / "erp/export.csv")
    click(page, "Vista previa")
    for step in ("preguntas", "dudas", "clientes"):
        expect(page.locator("#first-rows")).to_contain_text("Fe.contabilización")
        for question, answer in ANSWERS.items():
            for select in page.locator(".ask", has=page.locator("label > span", has_text=question)).all():
                select.locator("select").select_option(label=answer)
        page.get_by_label("Guardar las respuestas").fill("erp")
        yield step
        click(page, "Continuar")
    expect(page.locator("#counts")).to_contain_text(re.compile(r"facturas\s+73"))
    yield "vista-previa"
    confirm(page)
    expect(page.locator("#missing")).to_contain_text("Ninguna corrección está a la espera")


def _correct_an_invoice(page):
    click(page, "Meses")
    expect(page.locator("#months tr", has_text="mayo")).to_contain_text("Errores abiertos: 1")
    yield "meses"
    click(page, "mayo")
    expect(page.locator("#findings")).to_contain_text("162.827,95")
    yield "mes-con-error"
    click(page, "Ver sus facturas")
    yield "tabla"
    page.locator("#rows tr", has_text="18.092,00").get_by_role("link", name="Corregir").click()
    page.get_by_label("Importe").fill("180.919,95")
    page.get_by_label("Motivo").fill("Faltaba un dígito")
    click(page, "Vista previa")
    expect(page.locator("#changes")).to_contain_text(re.compile(r"18\.092,00.*180\.919,95", re.DOTALL))
    yield "correccion"
    confirm(page)


def _review_and_close(page, folder):
    click(page, "Agregar una fila")
    for label, text in EXTRA_INVOICE.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Concepto").select_option(label="potencia")
    click(page, "Vista previa")
    confirm(page)
    click(page, "Resumen")
    yield "resumen"
    click(page, "Hallazgos")
    expect(page.get_by_role("status")).to_contain_text("Errores abiertos: 1")
    finding = page.locator("#findings tr[id]").first
    finding.get_by_text("Aceptar o consultar").click()
    for words, button in (("¿Qué es la ND-7?", "Consultar"), ("Un ajuste convenido", "Responder")):
        finding.get_by_role("textbox").fill(words)
        finding.get_by_role("button", name=button).click()
        expect(finding).to_contain_text(words)
    finding.get_by_text("Aceptar o consultar").click()
    finding.get_by_role("textbox").fill("Visto con el regulador")
    yield "hallazgos"
    finding.get_by_role("button", name="Aceptar").click()
    expect(finding).to_contain_text("aceptado")
    click(page, "Cierre")
    yield "cierre"
    click(page, "Vista previa")
    confirm(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Descargar el expediente").click()
    download.value.save_as(folder / download.value.suggested_filename)
    yield "cerrado"


def _open_the_next_year(page):
    click(page, "Tablas")
    click(page, "Abrir un año nuevo")
    yield "copia"
    click(page, "Vista previa")
    yield "copia-vista-previa"
    confirm(page)
    click(page, "Resumen")
    click(page, "Cuadro de cargos")
    page.get_by_label("Motivo").fill("Resolución sintética")
    yield "cargos"
    click(page, "Vista previa")
    confirm(page)
    expect(page.get_by_role("main")).to_contain_text("Resolución sintética")
