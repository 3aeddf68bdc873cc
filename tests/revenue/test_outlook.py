"""Where a correction is heading while its year lacks months."""

from decimal import Decimal

from tests.books import ONE_PERCENT, Ledger, cents, near, on_plan
from tests.revenue.years import billed, priced

TEN_MONTHS = [90] * 5 + [96] * 4 + [86]
"""Short by 10, 4 and 14: by 80 in all, and by 8 in the mean."""


def outlook(ledger, name="CORRDEM"):
    return next(each for each in ledger.view.outlook(2011) if each.figure == name)


def figures(each):
    return [cents(value) for value in (each.so_far, each.value, each.low, each.high)]


def test_a_month_not_reported_takes_the_mean_and_the_range_takes_the_extremes():
    found = outlook(Ledger(priced(2011), billed(2011, TEN_MONTHS)))
    assert figures(found) == [80, 80 + 2 * 8, 80 + 2 * 4, 80 + 2 * 14]
    assert [(each.period, cents(each.actual)) for each in found.months] == [("2011-11", 92), ("2011-12", 92)]
    assert found.estimate


def test_each_estimated_month_earns_its_own_interest():
    found = outlook(Ledger(priced(2011, rates=(0, ONE_PERCENT)), billed(2011, TEN_MONTHS)))
    assert near(found.value - found.so_far, 8 * Decimal("1.01") + 8, "1e-6")


def test_a_contract_that_changes_is_computed_and_not_averaged():
    ledger = Ledger(priced(2011), billed(2011, TEN_MONTHS), contracts=["2011-12,C,demand,500,,,70"])
    assert figures(outlook(ledger)) == [80, 96 + 30, 88 + 30, 108 + 30]


def test_an_export_contract_counts_from_its_month():
    ledger = Ledger(priced(2011), billed(2011, TEN_MONTHS), contracts=["2011-11,D,export,500,,,5"])
    assert cents(outlook(ledger).value) == 96 - 2 * 5


def test_a_contract_recorded_late_does_not_count_its_agent_twice():
    tables = {**priced(2011), "contracts": ["2011-11,C,demand,500,,,100"]}
    assert cents(outlook(Ledger(tables, billed(2011, [100] * 10))).value) == 0


def test_corrdds_range_is_that_of_whole_months_and_not_of_each_substage():
    rows = ["2011-01,L500,,1320", "2011-01,T500,,0", "2011-02,L500,,1080", "2011-02,T500,,180"]
    ledger = Ledger(priced(2011), remuneration=["2011-01,T500,0,120"], performance=rows)
    assert figures(outlook(ledger, "CORRDD")) == [-5, -30, -55, -5]


def test_with_no_month_reported_there_is_no_estimate():
    found = outlook(Ledger(priced(2011)))
    assert (found.value, found.low, found.high) == (None, None, None)
    assert "nothing to estimate it from" in found.lacking[0]


def test_a_complete_year_has_nothing_to_estimate():
    found = outlook(Ledger(priced(2011), billed(2011, [90] * 12)))
    assert (figures(found), found.estimate, found.months) == ([120] * 4, False, ())


def test_the_effect_is_on_next_years_charges_or_else_on_this_years():
    def effect(ledger):
        each = next(each for each in outlook(ledger).charges if each.figure == "CARGO_PMAX")
        return each.basis, *(round(value, 4) for value in (each.without, each.value, each.low, each.high))

    ledger = Ledger(priced(2011), billed(2011, TEN_MONTHS))
    assert effect(ledger) == (2011, 1, Decimal("1.08"), Decimal("1.0733"), Decimal("1.09"))
    ledger.record(**{**priced(2012), "remuneration": ["2012-01,L500,0,2400"]})
    assert effect(ledger) == (2012, 2, Decimal("2.08"), Decimal("2.0733"), Decimal("2.09"))


def test_no_figure_reads_the_outlook():
    ledger = Ledger(priced(2011), billed(2011, TEN_MONTHS), on_plan(2012))
    assert cents(ledger("LAST_CORRDEM", 2012)) == 80


def test_a_year_in_progress_does_not_say_that_its_sum_is_owed():
    report = Ledger(priced(2011), billed(2011, TEN_MONTHS)).view.report(2011)
    assert report.corrections[2].verdict == (
        "The months reported so far add up to USD 80.00 in favour of the transmitter. The year is not "
        "complete."
    )
    assert [each.figure for each in report.outlook] == ["CORRDD", "CORRDEM"]
