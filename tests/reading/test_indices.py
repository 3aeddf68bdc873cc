import os
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from tests.reading.files import facts, intake, refusal, workbook

OUTSIDE = os.environ.get("PEAJE_OUTSIDE_DATA")
needs_outside = pytest.mark.skipif(not OUTSIDE, reason="PEAJE_OUTSIDE_DATA is not set")

RATES = [
    ["Cotización sintética"],
    ["", "Fin de mes", "", "", "Promedio mensual"],
    ["Mes y año", "Compra", "Venta", "", "Compra", "Venta"],
    [],
    [date(2020, 1, 1), 1, "sin dato", "", 3, 4.125],
    [date(2020, 2, 1), 5, 6, "", 7, 8],
    [],
    ["Fuente: ninguna."],
]


def values(content, **options):
    return {fact.month: fact.value for fact in facts(content, series="x", **options)}


@pytest.mark.parametrize("column", ["promedio venta", "Promedio mensual Venta", "F", "f"])
def test_a_column_is_chosen_by_its_headings_or_its_letter(column):
    assert values(workbook({"s": RATES}), column=column) == {"2020-01": Decimal("4.125"), "2020-02": 8}


def test_a_heading_that_appears_twice_is_refused_with_both():
    said = refusal(workbook({"s": RATES}), series="TC", column="Venta")
    assert "C (Fin de mes Venta); F (Promedio mensual Venta)" in said


def test_the_index_is_told_from_its_variations():
    rows = [
        ["Base 2010"],
        ["", "Número", "Variaciones"],
        ["Mes y año", "Índice", "Mensual"],
        [date(2020, 1, 1), 100, 2],
    ]
    found = intake(workbook({"s": rows}), "ipc.xlsx", series="ipc")
    assert [(d.fact.series, d.fact.value, d.row) for d in found.drafts] == [("IPC", 100, 4)]
    assert found.notices == ["ipc.xlsx [s]: read IPC from column B (Número Índice), 2020-01 to 2020-01."]


def test_a_sheet_is_chosen_only_where_the_column_is_in_several():
    sheet = [
        ["Synthetic prices"],
        ["", "Tin", "Zinc"],
        ["", "($/mt)", "($/mt)"],
        ["2006M11", "…", 1],
        ["2006M12", 5, 2],
    ]
    assert values(workbook({"Read me": [["Notes"]], "A": sheet}), column="tin") == {"2006-12": 5}
    assert "--sheet" in refusal(workbook({"A": sheet, "B": sheet}), series="x", column="tin")
    assert values(workbook({"A": sheet, "B": sheet}), column="tin", sheet="B") == {"2006-12": 5}
    assert "Zinc" in refusal(workbook({"A": sheet}), series="x", column="zink")


def test_many_header_rows_and_lost_accents_are_no_obstacle():
    content = "Indicador,\ufffdndice general,Pesca\n"
    content += "Unidad,2010=100,-\nAcum.,1,1\n31/1/1968,9.65E-05,2\n"
    assert values(content) == values(content, column="Índice general") == {"1968-01": Decimal("0.0000965")}


def test_a_month_without_a_value_is_reported():
    found = intake("observation_date,ABC\n2025-08-01,1.5\n2025-09-01,.\n2025-11-01,2\n", series="x")
    assert len(found.drafts) == 2
    assert "no value for 2025-09, 2025-10" in found.notices[1]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("2025-01-02,2", "one value a month"),
        ("2025-13-01,2", "expected a month"),
        ("2025-02-01,2x", "expected a number"),
        ("2025-02-01,2,5", "more cells"),
    ],
)
def test_a_bad_row_is_refused(row, said):
    assert said in refusal(f"date,value\n2025-01-01,1\n{row}\n", series="x")


@pytest.mark.parametrize("value", ["1x", "inf"])
def test_a_bad_first_row_is_not_taken_for_a_heading(value):
    assert "row 2" in refusal(f"date,value\n2025-01-01,{value}\n2025-02-01,2\n", series="x")


@pytest.mark.parametrize(
    "content",
    [
        "value,date\n1.5,2024-11-01\n2,2024-12-01\n",
        "Año;Mes;Índice\n2024;Noviembre;1,5\n;Diciembre;2 (*)\n;Promedio;1,75\n",
        "Series ID,Year,Period,Value\nW,2024,M11,1.5\nW,2024,M12,2(P)\nW,2024,M13,1.75\n",
        "Title\nYear,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\n2024,,,,,,,,,,,1.5,2,1.75\n",
        "Actualizado;15/01/2025\nmes;valor\nnov-24;1,500\ndic-24;2\nTotal;3,500\n",
    ],
)
def test_a_series_is_the_same_however_its_months_are_laid_out(content):
    assert values(content) == {"2024-11": Decimal("1.5"), "2024-12": 2}


def test_a_year_left_blank_is_not_carried_past_december():
    assert "row 3" in refusal("Año;Mes;Índice\n2024;Diciembre;1\n;Enero;2\n", series="x")


def outside(name, **options):
    return values((Path(OUTSIDE) / "indices" / name).read_bytes(), **options)


@needs_outside
@pytest.mark.parametrize(
    ("name", "column", "month", "value"),
    [
        ("ine_IPC_gral_var_M_B10.xls", None, "2010-12", "100"),
        ("ine_cotizacion_mensual.xls", "promedio venta", "2006-12", "24.449"),
        ("bls_WPUSOP3000.csv", None, "2006-12", "160.5"),
        ("bls_WPU101.csv", None, "2006-12", "189.6"),
        ("bls_CUUR0000SA0_cpi_u.csv", None, "2022-12", "296.797"),
        ("worldbank_CMO_monthly_2026-03.xlsx", "Copper", "2006-12", "6675.105"),
    ],
)
def test_a_publishers_file_gives_its_known_value(name, column, month, value):
    assert outside(name, column=column)[month] == Decimal(value)


@needs_outside
def test_the_publishers_files_give_the_bases_of_the_decrees():
    wages, ippn = outside("ine_IMS_C1_Gral_emp_M_B08.xls"), outside("econuy_ippn_base2010.csv")
    assert round(wages["2006-12"] / wages["2002-12"], 4) == Decimal("1.4266")
    assert round(sum(value for month, value in ippn.items() if month.year == 2012) / 12, 2) == Decimal(
        "130.85"
    )
