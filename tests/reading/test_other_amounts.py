"""The other numbers in a row may show that its amount is not the one that was billed."""

import pytest

from api.files.layout import Layout
from tests.reading.sheets import HEADER, beside, imported, march, refused, settled


def lines(heading, first, second):
    """One invoice in two lines, each with the amount 300."""
    return (
        f"{HEADER};{heading}\nA-1;potencia;mar-25;ACERO;300,00;{first}\n"
        f"A-1;excedente;mar-25;ACERO;300,00;{second}\nA-2;potencia;mar-25;PAPEL;0;{';' * heading.count(';')}"
    )


@pytest.mark.parametrize("heading", ["Cantidad;Total", "kW;Subtotal línea", "Qty;Line amount"])
def test_an_amount_that_is_a_unit_price_is_refused(heading):
    table = beside(heading, "500;1.000,00", "80;200,00", ("2,00", "2,50"))
    assert settled(table, says="unit price") == {"2025-03": 1200}


def test_an_invoices_total_on_each_of_its_lines_is_refused():
    table = lines("Valor línea", "100,00", "200,00").replace("PAPEL;0;", "PAPEL;0;0")
    assert settled(table, says="repeated on each line") == {"2025-03": 300}
    assert "repeated on each line" in str(refused(lines("Cantidad;Precio", "50;2,00", "100;2,00")))


def test_two_lines_may_have_the_same_amount():
    assert march(lines("Cantidad;Precio", "150;2,00", "100;3,00")) == 600


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Moneda;TC;Importe M/O", "USD;40,00;1.000,00", "USD;40,00;200,00"),
        ("Cotización;Origen", "40,00;1.000,00", "40,00;200,00"),
        ("Moneda;Original en USD", "USD;1.000,00", "USD;200,00"),
    ],
)
def test_an_amount_that_was_converted_to_pesos_is_not_taken_for_dollars(heading, first, second):
    table = beside(heading, first, second, ("40.000,00", "8.000,00"))
    assert settled(table, says="UYU") == {"2025-03": 1200}


@pytest.mark.parametrize(
    "table",
    [
        beside("Importe corregido", "", "180,00"),
        beside("Ajuste", "0", "-20,00"),
        beside("Localización", "35,00", ""),
        beside("Pesos", "0", "8.000,00", ("1.000,00", "0")),
    ],
    ids=range(4),
)
def test_money_in_another_column_that_would_be_lost_is_refused(table):
    assert "would be left out" in str(refused(table))


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Ajuste", "1,0432", "1,0432"),
        ("Ajuste por redondeo", "", "0,25"),
        ("Exceso (kW)", "", "120"),
        ("Exportación", "0", "1"),
        ("Recargo $", "", "120,00"),
        ("Cantidad;Total", "1;1.000,00", "1;200,00"),
    ],
)
def test_other_numbers_are_passed_over(heading, first, second):
    assert imported(beside(heading, first, second)) == ({"2025-03": 1200}, ())


def test_a_file_whose_amounts_are_all_below_zero_gets_a_notice_that_a_layout_settles():
    table = HEADER + "".join(f"\nA-{n};potencia;mar-25;ACERO;{n}00,00-" for n in (1, 2, 3))
    sums, [notice] = imported(table)
    assert (sums, "every amount is below zero" in notice) == ({"2025-03": -600}, True)
    reversed_signs = Layout.parse('table = "invoices"\n[negate]\nImporte = ["*"]')
    assert imported(table, layout=reversed_signs) == ({"2025-03": 600}, ())


@pytest.mark.parametrize(("heading", "more"), [("Monto total", ""), ("Total;Tasa IVA", ";22")])
def test_a_total_that_a_layout_takes_for_the_amount_may_include_vat(heading, more):
    table = f"Factura;Concepto;Mes;Agente;{heading}\nA-1;potencia;mar-25;ACERO;1.220,00{more}"
    [first] = refused(table).layouts
    [second] = refused(table, layout=first).layouts
    assert march(table, layout=second) == 1000


def test_vat_in_one_rows_remark_is_not_offered_to_be_taken_off_them_all():
    [layout] = refused(beside("Obs", "", "con IVA")).layouts
    assert "vat" not in layout
