"""A what-if as a mapping of values is the same what-if as its strings."""

from decimal import Decimal

import pytest

from ledger.errors import BadUsage
from tests.books import Ledger, near, on_plan


@pytest.fixture(scope="module")
def view():
    years = on_plan(2011), on_plan(2012, "2015")
    return Ledger(*years, invoices=["X,2011-06,D,export,100"]).view


@pytest.mark.parametrize(
    ("year", "mapping", "text"),
    [
        (2011, {"correction_rate": Decimal("0.07")}, "correction_rate=7%"),
        (2011, {"correction-rate": " 7,5% "}, "correction_rate=0.075"),
        (2011, {"RART[L500]": 2400}, "RART[2011, L500]=2400"),
        (2011, {"facdemr[2011-03]": Decimal("1E+3")}, "FACDEMR[2011-03]=1000"),
        (2011, {"tariff_income_sign": "Reversed"}, "tariff_income_sign=reversed"),
        (2012, {"carry_corrections": True}, "carry_corrections=yes"),
        (2012, {"carry_corrections": False}, "carry_corrections=no"),
    ],
)
def test_every_reader_takes_a_mapping(view, year, mapping, text):
    assert view.compare(mapping, year) == view.compare([text], year)
    assert view.report(year, mapping) == view.report(year, [text])
    assert view.supposing(mapping, year).figures(year) == view.supposing([text], year).figures(year)


def test_a_decimal_is_never_taken_for_grouped_thousands(view):
    assert view.supposing({"RART[L500]": Decimal("7.125")}, 2011).figure("RART", 2011).value == Decimal(
        "7.125"
    )
    with pytest.raises(BadUsage):
        view.supposing({"RART[L500]": "7.125"}, 2011)


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [
        ({"correction_rate": 0.07}, "a float is not exact"),
        ({"RART[L500]": True}, "expected a number"),
        ({"RART[L500]": None}, "expected a number"),
        ({"RART[L500]": Decimal("NaN")}, "number"),
        ({"correction_rate": 7}, "from 0 to under 1"),
        ({"corection_rate": 0}, "not a rate, a reading or a figure"),
        ({"corriny_rate": 1}, "expected one of"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(view, mapping, cause):
    with pytest.raises(BadUsage) as refusal:
        view.supposing(mapping, 2011)
    assert cause in refusal.value.problems[0].message


def test_one_string_is_one_setting(view):
    assert view.compare("correction_rate=7%", 2011) == view.compare(["correction_rate=7%"], 2011)


def test_a_what_if_on_a_what_if_keeps_both_and_the_seals_stay_lifted():
    ledger = Ledger(on_plan(2011), on_plan(2012))
    ledger.peaje.close_year(2011)
    first = ledger.view.supposing({"FACDEMR[2011-12]": 40}, 2011)
    both = first.supposing({"RART[L500]": 2000}, 2012)
    assert near(both.figure("RATA", 2012).value, 2000 + 60)
