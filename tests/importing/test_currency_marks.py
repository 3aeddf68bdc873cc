"""An amount marked with a currency is never recorded as one in the other."""

import pytest

from api import Peaje
from api.files.reading import Upload
from ledger.errors import Refusal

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
