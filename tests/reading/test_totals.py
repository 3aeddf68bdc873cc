"""A file's totals and subtotals are held against its rows."""

import pytest

from tests.reading.files import facts, refusal, workbook
from tests.reading.sheets import HEADER, beside, imported, march, refused, rows

A, B, C = (
    "A-1;potencia;mar-25;ACERO;400,00",
    "A-2;potencia;mar-25;PAPEL;300,00",
    "A-3;potencia;mar-25;ACERO;50,00",
)


def table(*lines):
    return "\n".join([HEADER, *lines])


FORMS = [
    table(A, B, C, "Total;;;;{750}"),
    table(A, B, C, ";;;TOTAL GENERAL:;{750}"),
    table(A, B, C, ";;;;{750}"),
    table(A, B, C, "Suma;;;;US$ {750}"),
    table("Total;;;;{750}", A, B, C),
    "Total del mes:;{750}\n" + table(A, B, C),
    "Total facturado: {750}\n" + table(A, B, C),
    table(A, C, "Subtotal ACERO;;;;{450}", B, "Subtotal PAPEL;;;;300", "Total;;;;750"),
    table(A, C, ";;;ACERO Total;450", B, ";;;PAPEL Total;300", "Grand total;;;;{750}"),
    table(A, B, C, "Total ACERO;;;;{450}", "Total PAPEL;;;;300"),
    table(A, B, C, "Total marzo;;;;{750}"),
    table(A, B, C, "Total;{750};;;"),
    table(A, C, "*;;;ACERO;{450}", B, "*;;;PAPEL;300", "**;;;;{750}"),
    table(A, B, C, "Total;;;;;{750}"),
    table(A, B, C, "Total facturado: {750}"),
    table(A, B, C, "Subtotal;;;;{750}", "IVA 22%;;;;165", "Total;;;;915"),
]


@pytest.mark.parametrize("form", FORMS, ids=range(len(FORMS)))
def test_a_total_that_agrees_is_quiet_and_one_that_does_not_is_refused(form):
    right = form.replace("{750}", "750,00").replace("{450}", "450,00")
    assert imported(right) == ({"2025-03": 750}, ())
    wrong = form.replace("{750}", "700,00").replace("{450}", "400,00")
    assert "total is" in str(refused(wrong))


def test_a_refusal_shows_both_the_total_and_the_sum():
    assert "total is 1,000.00, but its rows 2 to 3 add up to 700.00" in str(
        refused(table(A, B, "Total;;;;1.000,00"))
    )


@pytest.mark.parametrize("total", ["800,00", "1.200,00"])
def test_a_total_may_add_a_credit_note_as_written_or_as_it_counts(total):
    assert march(beside("Tipo", "Factura", "NC") + f"Total;;;;{total};") == 800


@pytest.mark.parametrize("total", ["1.000,00", "1.200,00"])
def test_a_total_may_have_a_cancelled_row_or_not(total):
    assert march(beside("Estado", "Emitida", "Anulada") + f"Total;;;;{total};") == 1000


def test_each_currency_may_have_its_total_and_a_converted_one_is_not_checked():
    mixed = beside("Moneda", "USD", "UYU", ("1.000,00", "8.000,00"))
    assert imported(mixed + "Total USD;;;;1.000,00;\nTotal;;;;8.000,00;UYU")[1] == ()
    assert "could not be checked" in imported(mixed + "Total en dólares;;;;1.200,00;")[1][0]
    assert "total is" in str(refused(mixed + "Total;;;;3.000,00;"))


def test_a_total_of_something_else_is_not_held_against_the_rows():
    assert march(table(A, B, "Total cobrado;;;;400", "Total año anterior;;;;9.999,00")) == 700


def test_the_totals_of_any_table_are_checked():
    costs = "mes;subetapa;avnr;caoym\n2025-01;L500;5;1\n2025-01;T500;7;2\nTotal;;12;{}"
    assert len(facts(costs.format(3))) == 2
    assert "column caoym" in refusal(costs.format(4))


def test_a_total_under_the_gross_column_alone_is_held_against_that_column():
    content = beside("IVA;Total", "220,00;1.220,00", "44,00;244,00") + "Total;;;;;;{}"
    assert imported(content.format("1.464,00")) == ({"2025-03": 1200}, ())
    assert "total is" in str(refused(content.format("1.964,00")))


@pytest.mark.parametrize(
    "line",
    [
        "Total;;;;915,00",
        "Promedio;;;;250,00",
        "Saldo anterior;;;;9.000,00",
        "Total;3;;;",
        "IVA;;;;165,00\nRedondeo;;;;0,40\nTotal a pagar;;;;915,40",
        "--------;--------;------;------;------",
        "Cantidad de registros: 3",
    ],
)
def test_a_line_that_shows_no_row_to_be_lost_is_passed_over(line):
    assert imported(table(A, B, C, line)) == ({"2025-03": 750}, ())


@pytest.mark.parametrize(
    "line", ["Cantidad de registros: 4", "4 registros", "Total rows: 4", "Cantidad de facturas: 4"]
)
def test_a_file_that_counts_more_rows_than_it_has_is_refused(line):
    assert "counts 4 rows, but has 3" in str(refused(table(A, B, C, line)))


@pytest.mark.parametrize(("total", "is_said"), [(1200, False), (1464, False), (1700, True)])
def test_a_summary_that_is_not_of_the_rows_gets_a_notice(total, is_said):
    book = workbook({"Facturas": rows(1000, 200), "Resumen": [["ACERO", total], ["Total", total]]})
    sums, notices = imported(book, "f.xlsx")
    assert (sums, any("no sum of the rows" in notice for notice in notices)) == ({"2025-03": 1200}, is_said)
