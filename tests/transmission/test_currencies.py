"""Rows in the other currency, and corrections that cross a change of currency."""

import pytest

from ledger.errors import MissingInput
from tests.books import Ledger, on_plan


@pytest.mark.parametrize(("own", "other", "worth"), [("USD", "UYU", 2), ("UYU", "USD", 800)])
def test_a_row_in_the_other_currency_converts_at_its_months_rate(own, other, worth):
    ledger = Ledger(
        on_plan(2011, currency=own),
        invoices=[f"X,2011-03,D,export,40,{other}", f"Y,2011-03,D,export,1,{own}"],
        occasional=[f"U,2011-03,C,IUO,40,{other}"],
        indices=["TC,2011-02,10", "TC,2011-03,20", "TC,2011-12,30"],
    )
    assert (ledger("FACDEMR", "2011-03"), ledger("IUO", "2011-03")) == (101 + worth, worth)


def test_with_no_rate_there_is_a_notice_and_then_an_error_not_a_month_skipped():
    ledger = Ledger(on_plan(2011), indices=["TC,2011-02,10"])
    (notice,) = ledger.record(invoices=["X,2011-03,D,export,40,UYU"]).notices
    assert "no TC" in notice
    with pytest.raises(MissingInput, match="TC of 2011-03"):
        ledger("CORRDEM", 2011)
    (demand,) = [each for each in ledger.view.report(2011).reconciliations if each.correction == "CORRDEM"]
    assert (demand.months[2].actual, demand.months[2].unreported) == (None, False)


def test_corrections_cross_a_change_of_currency_at_decembers_rate():
    ledger = Ledger(on_plan(2011), on_plan(2012, currency="UYU"), indices=["TC,2012-01,99"])
    ledger.amend(performance=["2011-01,L500,,1224"], invoices=["P2011-01,2011-01,D,power,97"])
    with pytest.raises(MissingInput, match="TC of 2011-12"):
        ledger("RATA", 2012)
    ledger.record(indices=["TC,2011-12,20"])
    assert ledger("RART", 2012) == 1200 + 2 * 20
    assert round(ledger("RATA", 2012), 9) == 1200 + (2 + 3) * 20
    assert ledger.view.figure("RATA", 2012).unit == "UYU"
