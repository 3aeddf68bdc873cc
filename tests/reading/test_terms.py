"""The start, the end and the unit of a row that stays in force: a contract, a charge or a remuneration."""

from decimal import Decimal

import pytest

from api.files.layout import Layout
from tests.reading.files import facts, intake, refusal
from tests.reading.sheets import ledger, put, refused

CONTRACT = "{};Agente;Uso;Tensión;Potencia máxima\n{};ACERO;demanda;500;9000"


def charges(heading, *rows):
    """Each row is a month, and what the other column has."""
    lines = (f"{month};CARGO_PMAX;2,5;sintético;{other}" for month, other in rows)
    return "\n".join([f"Mes;Cargo;Valor;Fuente;{heading}", *lines])


@pytest.mark.parametrize("start", ["Desde", "Vigente desde", "Fecha de inicio", "A partir de", "Valid from"])
def test_the_month_may_be_headed_as_a_start(start):
    [contract] = facts(CONTRACT.format(f"{start};Hasta", "01/02/2025;30/06/2025"))
    [charge] = facts(f"{start};Cargo;Valor;Fuente\nfeb-25;CARGO_PMAX;2,5;sintético")
    [remuneration] = facts(f"{start};Subetapa;AVNR\nfeb-25;L500;5")
    assert (contract.month, contract.until) == ("2025-02", "2025-06")
    assert charge.month == remuneration.month == "2025-02"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Fecha;Desde", "15/12/2024;feb-25"),
        ("Fecha;Entra en vigor", "15/03/2025;feb-25"),
        ("Mes;Inicio", "ene-25;feb-25"),
    ],
)
def test_a_start_in_another_month_than_the_rows_is_refused(headings, cells):
    [problem] = intake(CONTRACT.format(headings, cells)).problems
    assert "starts the row in another month" in str(problem)
    assert facts(CONTRACT.format(headings, cells), layout=Layout.parse(problem.layout))[0].month == "2025-02"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("Mes;Desde", "feb-25;ene-25"), ("Desde;Fecha", "may-19;2025-02-01"), ("Mes;Inicio", "feb-25;feb-25")],
)
def test_a_start_that_is_only_history_is_passed_over(headings, cells):
    assert facts(CONTRACT.format(headings, cells))[0].month == "2025-02"


@pytest.mark.parametrize("heading", ["until", "Hasta", "Vigente hasta", "Fecha fin", "Vencimiento"])
@pytest.mark.parametrize(
    "rows",
    [
        [("ene-25", "jun-25")],
        [("ene-25", "junio")],
        [("ene-25", "31/03/2025"), ("jul-25", "indefinido")],
    ],
    ids=["alone", "named", "gap"],
)
def test_a_charge_that_ends_before_its_next_row_is_refused(heading, rows):
    said = refusal(charges(heading, *rows))
    assert f"row 2, column {heading}" in said
    assert "in force until its next row" in said


@pytest.mark.parametrize("last", ["dic-25", "31/12/2025", "31/12/9999", "indefinido", ""])
def test_the_ends_of_charges_that_follow_one_another_are_passed_over(last):
    found = intake(charges("Hasta", ("ene-25", "30/06/2025"), ("jul-25", last)))
    assert [draft.fact.month for draft in found.drafts] == ["2025-01", "2025-07"]
    assert not found.problems
    assert not found.notices


@pytest.mark.parametrize(
    "table", [charges("Hasta", ("ene-25", "jun-26")), "Mes;Subetapa;AVNR;Hasta\nene-25;L500;5;jun-25"]
)
def test_another_end_that_is_not_read_gets_a_notice(table):
    found = intake(table)
    assert (len(found.drafts), ["Hasta was not read" in notice for notice in found.notices]) == (1, [True])


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (charges("Unidad", ("ene-25", "USD/MW-mes")), "not the unit"),
        (charges("Expresado en", ("ene-25", "USD/kW-año")), "not the unit"),
        ("Cargos en USD/MW-mes\n" + charges("Nota", ("ene-25", "")), "scale"),
        ("Precios con IVA\n" + charges("Nota", ("ene-25", "")), "VAT"),
        ("Mes;Subetapa;AVNR;Periodicidad\nene-25;L500;5;Mensual", "scale"),
        (CONTRACT.format("Mes;Unidad", "ene-25;MVA"), "scale"),
        ("Mes;Agente;Demanda punta;Constante\nene-25;ACERO;81,5;100", "scale"),
    ],
    ids=range(7),
)
def test_a_value_in_another_unit_is_refused(table, said):
    assert said in refusal(table)


def test_the_currency_of_a_charges_unit_is_held_against_the_years():
    assert "says UYU" in str(refused(charges("Unidad", ("ene-25", "$/kW-mes"))))
    assert put(ledger(), charges("Unidad", ("ene-25", "U$S/kW-mes"))).added == 1


@pytest.mark.parametrize("heading", ["Ajuste", "Forma de pago"])
def test_something_else_that_is_monthly_leaves_a_remuneration_annual(heading):
    assert facts(f"Mes;Subetapa;AVNR;{heading}\nene-25;L500;5;Mensual")[0].avnr == 5


def test_a_column_that_a_layout_names_is_made_annual_if_it_is_headed_monthly():
    layout = Layout.parse('table = "remuneration"\n[columns]\navnr = "AVNR mensual"')
    assert facts("Mes;Subetapa;AVNR mensual\nene-25;L500;10,50", layout=layout)[0].avnr == Decimal(126)
