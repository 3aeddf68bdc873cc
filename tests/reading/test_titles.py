"""What titles, notes, sheets' names and formats say about the rows."""

from datetime import date

import pytest

from api.service.template import template_workbook
from tests.reading.files import workbook
from tests.reading.sheets import HEADER, imported, ledger, march, put, refused, rows, settled
from tests.workbook.office import opened, saved

ROW = "A-1;potencia;mar-25;ACERO;{}"
DATED = "Factura;Concepto;Fecha;Agente;Importe\nA-1;potencia;15/04/2025;ACERO;1000"


@pytest.mark.parametrize(
    ("title", "amount"),
    [
        ("Facturas en pesos", "40000"),
        ("Moneda:;UYU", "40000"),
        ("Facturación 2025 ($U)", "40000"),
        ("Importes en pesos uruguayos, al tipo de cambio del dólar", "40000"),
        ("Amounts in UYU", "40000"),
        ("Moneda: peso uruguayo", "40000"),
        ("Cifras en miles de dólares", "1"),
        ("USD '000", "1"),
        ("Peajes (kUSD)", "1"),
        ("In thousands of US dollars", "1"),
        ("Millones de USD", "0,001"),
        ("En miles de pesos", "40"),
        ("Importes con IVA", "1220"),
        ("IVA incluido", "1220"),
        ("Importes brutos", "1220"),
        ("Los importes comprenden el IVA del 22%", "1220"),
        ("Amounts include VAT", "1220"),
    ],
)
@pytest.mark.parametrize("form", ["{title}\n{table}", "{table}\n\n* {title}"], ids=["title", "footnote"])
def test_a_currency_a_scale_or_vat_around_the_table_is_refused(title, amount, form):
    if form.endswith("{title}"):
        title = title.replace(";", " ")
    content = form.format(title=title, table=f"{HEADER}\n{ROW.format(amount)}")
    assert settled(content, says=title.replace(";", " ").replace("'", "")[:4]) == {"2025-03": 1000}


@pytest.mark.parametrize(
    "title",
    [
        "Facturas en dólares",
        "Importes en USD, sin IVA",
        "Los importes no incluyen IVA",
        "Tipo de cambio: 40 pesos por dólar",
        "Facturas en pesos y dólares",
        "Emitido el 21/12/2025",
        "Informe de abril 2025",
        "Facturación enero a diciembre de 2025",
        "Facturas y notas de crédito",
        "No incluye facturas anuladas",
        "Real contra presupuesto",
        "Gerencia de Presupuesto",
        "IVA incluido: No",
        "Notas de crédito: ninguna",
        "Comprobantes: Facturas, Notas de crédito",
        "Las notas de crédito se ingresan en negativo",
        "Son dólares un mil",
        "Use el punto como separador de miles",
        "Meta: 2 millones de dólares",
        "Total facturado:;1000",
    ],
)
def test_a_harmless_title_is_passed_over_in_silence(title):
    assert imported(f"{title}\n{HEADER}\n{ROW.format(1000)}") == ({"2025-03": 1000}, ())


@pytest.mark.parametrize(
    "title",
    [
        "Mes facturado: Marzo 2025",
        "Peajes de marzo",
        "Facturación a mes vencido",
        "Período:;03/2025",
        "Tolls, Mar-25",
    ],
)
def test_a_title_with_another_month_than_the_dates_is_refused(title):
    assert settled(f"{title}\n{DATED}", says="another month") == {"2025-03": 1000}


def test_a_month_may_be_in_a_name_or_a_date_cell():
    table = [line.split(";") for line in DATED.splitlines()]
    assert settled(workbook({"Marzo 2025": table}), "f.xlsx") == {"2025-03": 1000}
    assert settled(workbook({"f": [["Mes:", date(2025, 3, 1)], *table]}), "f.xlsx") == {"2025-03": 1000}
    assert settled(DATED, "peajes_2025-03.csv") == {"2025-03": 1000}
    assert imported(f"Facturas de abril de 2025\n{DATED}") == ({"2025-04": 1000}, ())


@pytest.mark.parametrize(
    ("second", "amount", "total"),
    [
        (f"Facturas en pesos\n{HEADER}", 8000, 1200),
        ("Pesos", 8000, 1200),
        (HEADER + " (UYU)", 8000, 1200),
        ("Notas de crédito", 200, 800),
        (f"Anuladas\n{HEADER}", 200, 1000),
        ("Previsión del resto del año", 200, 1000),
    ],
)
def test_each_block_is_held_against_its_own_title(second, amount, total):
    content = f"{HEADER}\n{ROW.format(1000)}\n\n{second}\nB-2;potencia;mar-25;PAPEL;{amount}"
    assert settled(content) == {"2025-03": total}


@pytest.mark.parametrize(
    "name", ["Presupuesto", "Forecast 2025", "Proyección", "Estimado", "Ppto", "Anuladas"]
)
def test_a_sheet_of_what_did_not_happen_is_refused(name):
    other = [
        [cell.replace("A-", "P-") if isinstance(cell, str) else cell for cell in row] for row in rows(1100)
    ]
    assert settled(workbook({"Real": rows(1000), name: other}), "f.xlsx", says=name) == {"2025-03": 1000}


def test_a_sheet_of_credit_notes_is_not_added_nor_taken_for_prose():
    notes = [HEADER.split(";"), ["B-1", "potencia", "mar-25", "ACERO", 200]]
    assert settled(workbook({"Facturas": rows(1000), "Notas de crédito": notes}), "f.xlsx") == {
        "2025-03": 800
    }
    notes[0][0] = "Nota"
    assert "Notas de crédito" in str(refused(workbook({"Facturas": rows(1000), "Notas de crédito": notes})))


def test_a_sheet_of_amounts_is_not_passed_over_but_a_summary_is():
    across = [["Cliente", "Enero", "Febrero"], ["ACERO", 150.5, 320]]
    assert "sheet Otros" in str(refused(workbook({"Facturas": rows(400, 600), "Otros": across})))
    pivot = [["Etiquetas", "Suma de Importe"], ["ACERO", 1000], ["Total general", 1000]]
    assert march(workbook({"Facturas": rows(400, 600), "Hoja3": pivot, "Resumen": across})) == 1000


def test_a_sheet_of_notes_may_give_the_scale_and_a_total_the_currency():
    book = workbook({"Facturas": rows(1), "Notas": [["Todos los importes están en miles de dólares"]]})
    assert settled(book, "f.xlsx") == {"2025-03": 1000}
    assert settled(f"{HEADER}\n{ROW.format(40000)}\nTotal en pesos;;;;40000") == {"2025-03": 1000}


def test_a_sheet_of_rates_is_no_sheet_of_amounts():
    assert march(workbook({"Facturas": rows(1000), "Hoja2": [["IVA", 0.22], ["Dólar", 40.5]]})) == 1000


def styled(style=None, row=None):
    def edit(book):
        sheet = book.worksheets()[0]
        if style:
            sheet.write(2, 4, 900, book.add_format(style))
        if row:
            sheet.set_row(2, None, None, row)

    return edit


def test_a_struck_row_is_refused_and_a_hidden_one_is_named():
    struck = workbook({"f": rows(400, 900, 600)}, styled({"font_strikeout": True}))
    assert settled(struck, "f.xlsx", says="struck") == {"2025-03": 1000}
    sums, [notice] = imported(workbook({"f": rows(400, 900, 600)}, styled(row={"hidden": True})))
    assert (sums, "hidden rows too: 3" in notice) == ({"2025-03": 1900}, True)


def test_a_total_that_leaves_a_hidden_row_out_is_refused():
    book = workbook({"f": [*rows(400, 900, 600), ["Total", "", "", "", 1000]]}, styled(row={"hidden": True}))
    assert settled(book, "f.xlsx", says="hidden") == {"2025-03": 1000}


def test_a_value_merged_across_columns_is_not_the_first_ones():
    table = [["mes", "subetapa", "avnr", "caoym"], ["2025-01", "L500"]]
    book = workbook({"r": table}, lambda book: book.worksheets()[0].merge_range("C2:D2", 12))
    assert "merged across the columns avnr, caoym" in str(refused(book))


def test_a_rate_formatted_as_a_percent_is_read_under_a_percent_heading():
    def edit(book):
        book.worksheets()[0].write_row("D2", [0.0917, 0.005], book.add_format({"num_format": "0.00%"}))

    table = [
        ["Año", "Régimen", "Moneda", "Tasa de retorno (%)", "Tasa de corrección (%)"],
        [2026, "2007", "USD"],
    ]
    peaje = ledger()
    put(peaje, workbook({"a": table}, edit))
    year = peaje.view().books.facts.years[2026]
    assert (str(year.return_rate), str(year.correction_rate)) == ("0.0917", "0.005")


@pytest.mark.parametrize(("language", "sheet"), [("en", "invoices"), ("es", "facturas")])
def test_a_filled_template_gives_no_notice(language, sheet):
    book = opened(template_workbook(language))
    book[sheet].append(["A-1", "power", None, "2025-03", "ACERO", 1000])
    assert imported(saved(book), "plantilla.xlsx") == ({"2025-03": 1000}, ())


@pytest.mark.parametrize("title", ["Remuneración mensual", "USD por mes", "Valor mensual"])
def test_a_remuneration_that_is_said_to_be_monthly_is_refused(title):
    assert "scale" in str(refused(f"{title}\nmes;subetapa;avnr\n2025-01;L500;5"))


def test_a_block_of_credit_notes_may_be_headed_less():
    content = f"{HEADER}\n{ROW.format(1000)}\nMenos: devoluciones\nB-1;potencia;mar-25;ACERO;200"
    assert settled(content, says="sign") == {"2025-03": 800}


def test_amounts_that_are_said_to_be_running_totals_are_refused():
    content = f"Importes acumulados\n{HEADER}\nA-1;potencia;feb-25;ACERO;100\nA-2;potencia;mar-25;ACERO;210"
    assert "running totals" in str(refused(content))


def test_a_sheet_of_telephones_and_postcodes_has_no_amounts():
    customers = [["Empresa", "Teléfono", "CP"], ["Aceros", 22090000, 11800], ["Papelera", 44421234, 30000]]
    assert march(workbook({"Facturas": rows(1000), "Clientes": customers}), "f.xlsx") == 1000


def test_the_usual_abbreviations_in_headings_are_known():
    header = "Nº Fact.;Concepto;Mes/Año;Cliente;Importe s/IVA"
    assert imported(f"{header}\n{ROW.format(1000)}") == ({"2025-03": 1000}, ())
