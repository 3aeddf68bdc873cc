"""Files, sheets and blocks that are named as something other than the invoices to record."""

import pytest

from api.files.reading import ReadOptions
from tests.reading.files import workbook
from tests.reading.sheets import HEADER, beside, imported, march, refused, rows, settled

ROW = "A-1;potencia;mar-25;ACERO;{}"
OTHER_BOOKS = [
    *("Cobranzas", "COMPRAS 2025", "Libro de compras marzo 2025", "Facturas recibidas", "Pagos recibidos"),
    *("Facturas de proveedores", "2025-03 Recibos", "Payments", "Purchase invoices"),
]
APPLYING = 'table = "invoices"\ntitles = "apply"'


@pytest.mark.parametrize(
    "name",
    [*OTHER_BOOKS, "VIEJO no usar", "Ejemplo", "Facturas_old", "Marzo (viejo)", "BACKUP2", "Facturas viejas"],
)
def test_a_sheet_that_is_named_as_something_else_is_refused(name):
    book = workbook({"Facturas": rows(1000), name: [rows()[0], ["B-1", "potencia", "mar-25", "ACERO", 5]]})
    assert settled(book, "f.xlsx", says=name) == {"2025-03": 1000}


@pytest.mark.parametrize("name", ["Cobranzas", "Facturas_old"])
def test_it_is_read_if_it_is_asked_for_by_its_name(name):
    assert march(workbook({name: rows(5)}), "f.xlsx", options=ReadOptions(sheet=name)) == 5


@pytest.mark.parametrize("title", OTHER_BOOKS)
def test_a_block_of_another_book_is_refused(title):
    content = f"{HEADER}\n{ROW.format(1000)}\n\n{title}\nB-1;potencia;mar-25;ACERO;5"
    assert settled(content, says="other than the invoices") == {"2025-03": 1000}


@pytest.mark.parametrize("name", [*OTHER_BOOKS, "facturas_anuladas", "Anulaciones 2025", "voided", "NO USAR"])
def test_a_file_that_is_named_as_something_else_is_refused_until_a_layout_says(name):
    content, name = f"{HEADER}\n{ROW.format(1000)}", f"{name}.csv"
    assert "1,000" in str(refused(content, name))
    assert march(content, name, layout='table = "invoices"\ntitles = "ignore"') == 1000


@pytest.mark.parametrize("name", ["facturas con IVA.csv", "marzo_iva_incluido.csv", "tolls incl VAT.csv"])
def test_a_file_that_is_named_for_vat_is_refused_unless_it_has_a_column_for_it(name):
    assert settled(f"{HEADER}\n{ROW.format(1220)}", name, says="VAT") == {"2025-03": 1000}
    assert march(f"{HEADER};IVA;Total\n{ROW.format(1000)};220;1220", name) == 1000


@pytest.mark.parametrize(("second", "total"), [("Anulada", 1000), ("Vigente", 1200)])
def test_a_file_that_is_named_for_cancelled_invoices_may_mark_them_itself(second, total):
    assert march(beside("Estado", "Vigente", second), "anuladas.csv") == total


@pytest.mark.parametrize(
    "name",
    [
        *("Facturas cobradas", "Pendientes de cobro", "Facturas y cobranzas", "Gerencia de Cobranzas"),
        *("Facturas sin IVA", "sin anuladas", "Copia de Facturas", "Ciudad Vieja"),
        *("facturas_excl_anuladas", "Facturas (anuladas quitadas)", "facturas con IVA discriminado"),
        *("Energía de respaldo", "Mes anterior", "Facturas en cobranza"),
    ],
)
def test_other_names_of_a_sheet_or_a_file_are_harmless(name):
    assert imported(workbook({name: rows(1000)}), f"{name}.xlsx") == ({"2025-03": 1000}, ())


@pytest.mark.parametrize("name", ["prueba.csv", "test.csv", "ejemplo.csv", "facturas_old.csv"])
def test_a_file_may_be_named_as_a_trial(name):
    assert imported(f"{HEADER}\n{ROW.format(1000)}", name) == ({"2025-03": 1000}, ())


def test_a_file_that_is_named_for_a_months_credit_notes_is_not_added():
    assert settled(f"{HEADER}\n{ROW.format(200)}", "NC_marzo.csv", says="sign") == {"2025-03": -200}


@pytest.mark.parametrize(
    "name",
    [
        *(
            "Cobranzas UTE",
            "cobranzas_2025_v2",
            "LibroCompras",
            "Compras2025",
            "Recibos emitidos",
            "Payables",
        ),
        *("FacturasAnuladas", "Facturas anuladas y rechazadas", "Facturas dadas de baja", "FacturasConIVA"),
    ],
)
def test_a_name_is_understood_among_other_words_and_without_its_spaces(name):
    assert name in str(refused(workbook({name: rows(1000)}), "f.xlsx"))
    assert name in str(
        refused(workbook({"Hoja1": rows(1000)}), f"{name}.xlsx", options=ReadOptions(sheet="Hoja1"))
    )


@pytest.mark.parametrize("name", ["facturas anuladas.csv", "presupuesto.csv", "Cobranzas.csv"])
def test_a_layout_that_applies_titles_leaves_out_no_file_for_its_name(name):
    refusal = refused(f"Importes en miles de USD\n{HEADER}\n{ROW.format(1)}", name, layout=APPLYING)
    assert "rename the file" in str(refusal)
    assert not refusal.layouts


@pytest.mark.parametrize("name", ["Anuladas", "Respaldo", "Compras"])
def test_nor_does_it_leave_out_a_sheet(name):
    assert name in str(refused(workbook({name: rows(1000)}), "f.xlsx", layout=APPLYING))


def test_it_says_what_it_leaves_out_under_a_title():
    content = f"{HEADER}\n{ROW.format(1000)}\n\nAnuladas\nB-1;potencia;mar-25;ACERO;5"
    notice = "f.csv: left out the rows under 'Anuladas' (rows: 5; at stake: 5)."
    assert imported(content, layout=APPLYING) == ({"2025-03": 1000}, (notice,))


@pytest.mark.parametrize(
    ("name", "heading", "cell"),
    [
        ("IVA incluido", "Total kW", "10"),
        ("IVA incluido", "Condición IVA", "Gravado"),
        ("IVA incluido", "Tasa IVA", "22%"),
        ("anuladas", "Estado del cliente", "Activo"),
        ("anuladas", "Estado de pago", "Pendiente"),
        ("anuladas", "Estado", ""),
    ],
)
def test_a_column_about_something_else_does_not_explain_a_files_name(name, heading, cell):
    assert f"'{name}'" in str(refused(beside(heading, cell, cell), f"{name}.csv"))


def test_an_office_in_a_letterhead_is_not_what_the_rows_are():
    content = f"UTE\nCobranzas\nFacturas emitidas marzo 2025\n{HEADER}\n{ROW.format(1000)}"
    assert imported(content) == ({"2025-03": 1000}, ())
