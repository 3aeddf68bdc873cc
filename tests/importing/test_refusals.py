"""An import is all or nothing, and a refusal names every bad row."""

import pytest

from ledger.errors import Refusal
from tests.books import Ledger, year

YEARS = [year(2010, "2007-stamp"), year(2011), year(2018, "2015")]


def test_a_refusal_lists_every_bad_row_of_every_file_and_writes_nothing():
    ledger = Ledger(years=YEARS)
    before = ledger.view.status()
    tables = {
        "invoices": [
            "1,2011-01,D,power,5",
            "2,2011-01,G11,power,5",
            "3,2011-01,D,powr,5",
            "4,2011-01,D,power,NaN",
        ],
        "remuneration": ["2011-01,L500,5", "2030-01,L500,5"],
    }
    with pytest.raises(Refusal) as refusal:
        ledger.record(**tables)
    assert [(at.file, at.row, at.column, at.value, at.suggestion) for at in refusal.value.problems] == [
        ("invoices.csv", 3, "agent", "G11", "G1"),
        ("invoices.csv", 4, "concept", "powr", "power"),
        ("invoices.csv", 5, "amount", "NaN", None),
        ("remuneration.csv", 3, "month", "2030-01", None),
    ]
    assert ledger.view.status() == before
    assert ledger.record(**{table: rows[:1] for table, rows in tables.items()}).added == 2


@pytest.mark.parametrize(
    ("table", "row", "column", "said"),
    [
        ("years", year(2012, rates=("9.17", 0)), "return_rate", "did you mean 9.17%"),
        ("years", year(2012, rates=(0, "-0.01")), "correction_rate", "from 0"),
        ("remuneration", "2011-01,L63,5", "substage", "belongs to 2015"),
        ("remuneration", "2011-01,L5000,5", "substage", "did you mean L500"),
        ("performance", "2010-01,L63", "substage", "belongs to 2015"),
        ("occasional", "U,2010-01,C,IUO,5", "income", "belongs to 2007"),
        ("invoices", "1,2011-01,G1,injection,5", "concept", "belongs to 2007-stamp"),
        ("tariff_income", "2018-01,5", "tariff_income", "would drop"),
        ("generators", "2011,G1,-5", "annual_toll", "zero or more"),
        ("generators", "2011,G1,5,0", "weeks", "more than 0"),
        ("generators", "2011,G1,5,,,,yes", "late", "no annual_toll"),
        ("contracts", "2018-01,C,demand,220,,,5", "kv", "500, 150, 63, 31.5"),
        ("contracts", "2018-01,C,demand,150,5", "max_kw", "needs it"),
        ("contracts", "2018-01,C,demand,150,6,,5", "peak_kw", "at most max_kw"),
        ("contracts", "2018-01,C,demand,63,1,6,5", "shoulder_kw", "at most max_kw"),
        ("meters", "2018-01,C,-1", "peak_demand_kw", "zero or more"),
        ("indices", "TC,2011-01,0", "value", "above zero"),
        ("figures", "CORDEM,2011,,5", "figure", "did you mean CORRDEM"),
        ("figures", "CORRDD,2011,,5", "key", "for each substage"),
        ("figures", "CORRDD,2011,L63,5", "key", "no such key"),
        ("figures", "CORRDEM,2011,D,5", "key", "takes no key"),
        ("figures", "CORRDEM,2011-12,,5", "period", "is yearly"),
        ("figures", "FACDEME,2011,,5", "period", "is monthly"),
        ("figures", "GAMMA_RL,2018,,39", "value", "did you mean 39%"),
        ("figures", "POT1,2018,,-1", "value", "zero or more"),
        ("figures", "EA,2010,,-1", "value", "zero or more"),
    ],
)
def test_a_row_that_would_give_a_wrong_or_a_silent_figure_is_refused(table, row, column, said):
    with pytest.raises(Refusal) as refusal:
        Ledger(years=YEARS).record(**{table: [row]})
    (problem,) = refusal.value.problems
    assert (problem.row, problem.column) == (2, column)
    assert said in str(problem)


@pytest.mark.parametrize(
    ("table", "row", "said"),
    [
        ("figures", "EA,2011,,5", "does not use it"),
        ("figures", "FPP150,2011,,0.006", "not the share lost"),
        ("generators", "2018,G1,5", "charges generators for neither"),
        ("generators", "2018,G1,,,5", "charges generators for neither"),
        ("availability", "2011-01,C,no", "not enrolled"),
        ("contracts", "2018-01,C,demand,500,,,5,yes", "only a demand at 63 or 31.5 kV is exempt"),
        ("contracts", "2011-01,C,demand,63,1,2,3", "only regime 2015 bills"),
    ],
)
def test_a_row_that_may_not_do_what_was_meant_is_recorded_with_a_notice(table, row, said):
    receipt = Ledger(years=YEARS).record(**{table: [row]})
    (notice,) = receipt.notices
    assert receipt.added == 1
    assert said in notice


def test_a_key_twice_in_one_import_is_refused_even_with_the_same_values():
    with pytest.raises(Refusal, match=r"row 3.*twice in this import.*row 2"):
        Ledger(years=YEARS).record(invoices=["07,2011-01,D,power,5", "7,2011-01,D,power,5"])


def test_a_stated_figure_and_an_index_need_no_opened_year():
    receipt = Ledger().record(figures=["CORRDEM,1999,,5"], indices=["TC,1999-12,11.6"])
    assert (receipt.added, receipt.notices) == (2, ())
