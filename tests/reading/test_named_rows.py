"""What an invoice's own number says of it, and what a note or another row that names it does."""

import pytest

from tests.reading.files import workbook
from tests.reading.sheets import HEADER, imported, march, refused, rows, settled


def table(number="A 502", amount="200", remark="", note=""):
    return (
        f"{HEADER};Obs\nA 501;potencia;mar-25;ACERO;1000;\n"
        f"{number};potencia;mar-25;PAPEL;{amount};{remark}\n\n{note}"
    )


@pytest.mark.parametrize(
    "number", ["a emitir", "PENDIENTE", "EST-03", "Provisión marzo", "Recibo 881", "A 501 (copia)", "XXXX"]
)
def test_a_number_that_is_no_invoices_is_refused(number):
    assert settled(table(number), says="rows: 3") == {"2025-03": 1000}


@pytest.mark.parametrize("number", ["ND 12", "s/n", "Manual 12", "FC-EST-502", "A 501 bis", "Total marzo"])
def test_other_words_in_a_number_are_part_of_it(number):
    assert imported(table(number)) == ({"2025-03": 1200}, ())


def test_a_number_may_mark_a_credit_note_or_a_return():
    assert march(table("N.Créd. A 77")) == 800
    assert settled(table("DEV 77"), says="sign") == {"2025-03": 800}


@pytest.mark.parametrize(
    "row", ["Subtotal PAPEL;potencia;mar-25;PAPEL;200", "Total marzo;potencia;mar-25;PAPEL;1200"]
)
def test_a_subtotal_that_is_filled_in_like_an_invoice_is_refused(row):
    assert settled(table(note=f"{row};"), says="totals row") == {"2025-03": 1200}


@pytest.mark.parametrize(
    ("note", "amount", "sums"),
    [
        ("Nota: la factura A 502 fue anulada.", "200", {"2025-03": 1000}),
        ("Se anuló la 502", "200", {"2025-03": 1000}),
        ("La A 502 es provisoria", "200", {"2025-03": 1000}),
        ("La A 502 es una nota de crédito.", "200", {"2025-03": 800}),
        ("La factura A 502 está en pesos", "8000", {"2025-03": 1200}),
        ("Las facturas de PAPEL están en pesos", "8000", {"2025-03": 1200}),
        ("La A 502 corresponde a febrero", "200", {"2025-02": 200, "2025-03": 1000}),
    ],
)
def test_a_note_on_one_invoice_is_refused_and_can_be_applied_to_it(note, amount, sums):
    assert settled(table(amount=amount, note=note), says="rows: 3") == sums


@pytest.mark.parametrize(
    "note",
    [
        "La A 502 reemplaza a la A 490, anulada.",
        "La A 502 se cobró en pesos el 20/4",
        "Nota: en febrero se anuló la A 490",
        "En rojo: vencidas",
        "En verde las cobradas",
    ],
)
def test_a_note_that_changes_no_row_is_passed_over(note):
    assert imported(table(note=note)) == ({"2025-03": 1200}, ())


@pytest.mark.parametrize(
    "content",
    [
        table(remark="Anula y sustituye a la A 501"),
        table(remark="reemplaza la 501"),
        table(remark="A 501").replace(";Obs", ";Reemplaza a"),
    ],
    ids=range(3),
)
def test_an_invoice_that_another_replaces_is_not_counted_beside_it(content):
    assert settled(content, says="still counts (rows: 2") == {"2025-03": 200}


@pytest.mark.parametrize(
    "content",
    [
        table(remark="Sustituye a la A 501", note="NC 7;potencia;mar-25;ACERO;1000;"),
        table(remark="Sustituye a la A 501").replace("1000;", "1000;Anulada"),
    ],
    ids=["credited", "cancelled"],
)
def test_a_replaced_invoice_that_no_longer_counts_is_no_doubt(content):
    assert march(content) == 200


@pytest.mark.parametrize(
    "legend",
    ["En rojo: facturas anuladas", "Las filas en amarillo son estimadas", "Credit notes are in bold"],
)
@pytest.mark.parametrize("is_above", [True, False])
def test_a_legend_of_colours_that_matter_is_refused(legend, is_above):
    sheet = [[legend], *rows(1000, 200)] if is_above else [*rows(1000, 200), [], [legend]]
    assert "mark them in a column" in str(refused(workbook({"Facturas": sheet}), "f.xlsx"))


def test_a_number_that_is_no_invoices_is_found_among_thousands():
    lines = "".join(f"A-{n};potencia;mar-25;ACERO;1\n" for n in range(1500))
    assert settled(f"{HEADER}\n{lines}Proforma 7;potencia;mar-25;ACERO;5") == {"2025-03": 1500}
