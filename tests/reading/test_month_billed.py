"""Which month a row is for, where a file gives more than one date."""

import pytest

from tests.reading.files import facts
from tests.reading.sheets import HEADER, beside, imported, march, refused, settled

DATED = "Factura;Concepto;Fecha;Agente;Importe"


@pytest.mark.parametrize(
    "heading", ["Mes facturado", "Período de consumo", "Billing period", "Mes al que corresponde", "Período"]
)
def test_the_month_billed_wins_over_the_day_of_issue(heading):
    assert march(f"{DATED};{heading}\nA-1;potencia;15/04/2025;ACERO;1000;03/2025\n") == 1000


@pytest.mark.parametrize(
    "table",
    [
        f"{DATED};Ref. mes\nA-1;potencia;15/04/2025;ACERO;1000;mar-25\n",
        f"{DATED};Desde;Hasta\nA-1;potencia;15/04/2025;ACERO;1000;01/03/2025;31/03/2025\n",
        f"{DATED};Detalle\nA-1;potencia;15/04/2025;ACERO;1000;Peaje de marzo 2025\n",
        f"{DATED};Detalle\nA-1;potencia;15/04/2025;ACERO;1000;Peaje del mes anterior\n",
        f"{DATED};Detalle\nA-1;potencia;15/04/2025;ACERO;400;Peaje 03/2025\n"
        "A-2;potencia;20/03/2025;ACERO;600;Peaje 03/2025",
        f"{DATED};Consumo\nA-1;potencia;15/04/2025;ACERO;1000;marzo\n",
        f"{HEADER};Período\nA-1;potencia;abr-25;ACERO;1000;2025-03\n",
        f"{DATED};Detalle\nA-1;potencia;15/04/2025;ACERO;1000;Peaje 03/25\n",
        f"{DATED};Detalle\nA-1;potencia;15/04/2025;ACERO;1000;Del 01/03/2025 al 31/03/2025\n",
        f"{DATED};Lectura\nA-1;potencia;15/04/2025;ACERO;1000;31/03/2025\n",
        f"{DATED};Hasta\nA-1;potencia;15/04/2025;ACERO;1000;31/03/2025\n",
        f"{HEADER};Detalle\nA-1;potencia;abr-25;ACERO;1000;Peaje de marzo\n",
        f"Del 01/03/2025 al 31/03/2025\n{DATED}\nA-1;potencia;15/04/2025;ACERO;1000\n",
        f"{HEADER};Ciclo\nA-1;potencia;abr-25;ACERO;1000;202503\n",
    ],
    ids=range(14),
)
def test_a_second_month_is_refused(table):
    assert settled(table, says="another month") == {"2025-03": 1000}


@pytest.mark.parametrize(
    ("time", "month"),
    [
        ("2025-04-01T01:30:00Z", "2025-03"),
        ("2025-04-01 04:00+02:00", "2025-03"),
        ("2025-03-31T23:30:00-0500", "2025-04"),
        ("2025-04-01T03:00:00Z", "2025-04"),
        ("2025-04-01T00:00:00.000Z", "2025-04"),
        ("2025-04-01 01:30", "2025-04"),
    ],
)
def test_a_time_with_an_offset_is_in_its_month_in_montevideo(time, month):
    assert facts(f"{HEADER}\nA;potencia;{time};ACERO;1")[0].month == month


def test_one_remark_that_gives_its_row_another_month_is_refused():
    table = beside("Obs", "", "Corresponde a febrero") + "A-3;potencia;mar-25;ACERO;5;\n"
    assert "another month" in str(refused(table))


@pytest.mark.parametrize(
    ("heading", "value"),
    [("Recibida", "18/04/2025"), ("Fecha valor", "15/05/2025"), ("Obs", "Se cobra en mayo")],
)
def test_a_later_date_is_not_the_month_billed(heading, value):
    assert imported(f"{DATED};{heading}\nA-1;potencia;15/03/2025;ACERO;1000;{value}") == (
        {"2025-03": 1000},
        (),
    )


@pytest.mark.parametrize("period", ["01/03/2025 - 31/03/2025", "del 1/3/25 al 31/3/25"])
def test_a_month_may_be_written_as_its_first_and_last_days(period):
    assert march(f"{HEADER}\nA-1;potencia;{period};ACERO;1000") == 1000


def test_a_period_that_is_not_one_whole_month_is_refused():
    assert "column Mes" in str(refused(f"{HEADER}\nA-1;potencia;15/03/2025 - 14/04/2025;ACERO;1000"))
