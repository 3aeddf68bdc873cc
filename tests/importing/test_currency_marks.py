"""An amount marked with a currency is never recorded as one in the other."""

import pytest

from api import Peaje
from api.files.reading import Upload
from ledger.errors import Refusal
from tests.reading.files import INVOICES, facts, workbook
from tests.workbook.office import resaved

YEARS = "year,regime,currency,return_rate,correction_rate\n2025,2007,UYU,0.09,0.06\n2027,2007,USD,0.09,0.06"


def imported(table):
    uploads = [Upload("years.csv", YEARS.encode()), Upload("table.csv", table.encode())]
    return Peaje.in_memory().import_uploads(uploads)


@pytest.mark.parametrize(
    ("table", "column", "kept", "other"),
    [
        ("mes;subetapa;avnr;caoym\nene-25;L500;{} 5;7", "avnr", "UYU", "USD"),
        ("mes;subetapa;avnr;caoym ({})\nene-27;L500;5;7", "caoym (UYU)", "USD", "UYU"),
        ("month,tariff_income\n2025-01,5 {}", "tariff_income", "UYU", "USD"),
        ("figure,period,value,source\nfacdeme,2025-01,{} 5,x", "value", "UYU", "USD"),
        ("figure,period,value,source\nCARGO_PP,2027,{} 5,x", "value", "USD", "UYU"),
        ("figure,period,value,source\nCORRDEM,2024,{} 5,x", "value", "UYU", "USD"),
        ("year,stage,ute,ctm,source\n2003,zonal,{} 5,0,x", "ute", "USD", "UYU"),
        ("month,customer,billed_uyu\n2027-01,C,{} 5", "billed_uyu", "UYU", "USD"),
    ],
)
def test_a_mark_must_be_the_currency_that_the_amount_is_kept_in(table, column, kept, other):
    assert imported(table.format(kept)).notices == ()
    with pytest.raises(Refusal) as refusal:
        imported(table.format(other))
    [problem] = refusal.value.problems
    assert (problem.file, problem.row, problem.column) == ("table.csv", 2, column)
    assert f"is marked {other}, but is kept in {kept}" in problem.message


def test_a_mark_that_cannot_be_checked_gets_one_notice():
    [notice] = imported("series,month,value\nCOPPER,2025-01,US$ 5\nCOPPER,2025-02,US$ 6").notices
    assert "marked USD were taken as they are" in notice


@pytest.mark.parametrize("title", ["Importes en dólares", "Ingreso tarifario (U$S)"])
def test_a_currency_in_a_title_must_be_the_years(title):
    assert imported(f"{title}\nmes;ingreso tarifario\n2027-01;5").notices == ()
    with pytest.raises(Refusal, match="says USD"):
        imported(f"{title}\nmes;ingreso tarifario\n2025-01;5")


SHOWN = {
    '"US$" #,##0.00': "USD",
    "[$USD] #,##0": "USD",
    "\\U\\$\\S\\ 0": "USD",
    "[$$U-380A] #,##0": "UYU",
    "[$$-380A] #,##0": None,
    "#,##0.00": None,
}


@pytest.mark.parametrize("suffix", [None, "xlsx", "xls", "ods"])
def test_a_currency_in_a_cells_format_counts_as_if_it_were_typed(suffix, tmp_path):
    def fill(book):
        for row, form in enumerate(SHOWN, 1):
            sheet = book.get_worksheet_by_name("facturas")
            sheet.write_row(row, 0, [f"A-{row}", "2025-01", "D", "power"])
            sheet.write_number(row, 4, 1234.5, book.add_format({"num_format": form}))

    content = workbook({"facturas": [INVOICES.strip().split(",")]}, fill)
    found = facts(resaved(tmp_path, {"book": content}, suffix)["book"] if suffix else content)
    assert [(fact.amount, fact.currency) for fact in found] == [(1234.5, each) for each in SHOWN.values()]
