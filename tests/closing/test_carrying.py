"""Carrying a restatement into an open year: with interest, and once."""

from decimal import Decimal

import pytest

from ledger.errors import BadUsage, Conflict, MissingInput, Refusal
from tests.books import Ledger, near, on_plan, year

LATE = ["X,2011-12,D,export,100"]


def restated(*later, regime="2007", **tables):
    ledger = Ledger(on_plan(2011, regime), *later)
    ledger.peaje.close_year(2011)
    ledger.restate(**(tables or {"invoices": LATE}))
    return ledger


def carry(ledger, into):
    return ledger.peaje.carry(2011, into, reason="approved")


def test_each_correction_is_compounded_at_its_own_rate_of_each_year():
    ledger = restated(
        on_plan(2012, rates=("0.10", "0.05")),
        on_plan(2013, rates=("0.20", "0.04")),
        invoices=LATE,
        performance=["2011-12,L500,,1320"],
        tariff_income=["2011-12,7"],
    )
    carry(ledger, 2013)
    assert near(ledger("CORRDD", 2013, "L500"), 10 * Decimal("1.10") * Decimal("1.20"))
    assert near(ledger("CORRDEM", 2013), -100 * Decimal("1.05") * Decimal("1.04"))
    assert ledger("CORRIT", 2013) == 7
    assert (ledger("CORRDEM", 2011), round(ledger("CORRDEM", 2012), 9)) == (0, 0)


def test_a_restatement_is_carried_once_and_a_second_one_only_for_what_it_adds():
    ledger = restated(on_plan(2012), on_plan(2013))
    carry(ledger, 2012)
    assert ledger.at_stake(2011, "restatement-unresolved") == []
    for into in (2012, 2013):
        with pytest.raises(Conflict, match="no restatement left"):
            carry(ledger, into)
    ledger.restate(invoices=["X,2011-12,D,export,70"])
    assert ledger.at_stake(2011, "restatement-unresolved") == [30]
    carry(ledger, 2012)
    assert near(ledger("CORRDEM", 2012), -70)
    assert near(ledger("RATA", 2013), 1200 - 70)


def test_a_carry_crosses_a_change_of_currency_only_with_decembers_rate():
    ledger = restated(on_plan(2012, currency="UYU"))
    with pytest.raises(MissingInput, match="TC of 2011-12"):
        carry(ledger, 2012)
    ledger.record(indices=["TC,2011-12,20"])
    carry(ledger, 2012)
    assert near(ledger("CORRDEM", 2012), -2000)


def test_a_carry_needs_a_reason_a_closed_year_and_a_later_open_one():
    ledger = restated(on_plan(2012), on_plan(2013))
    with pytest.raises(BadUsage):
        ledger.peaje.carry(2011, 2012)
    with pytest.raises(Refusal, match="2012 is not closed"):
        ledger.peaje.carry(2012, 2013, reason="approved")
    ledger.peaje.close_year(2012)
    for into in (2011, 2012):
        with pytest.raises(Refusal, match="a later year that is open"):
            carry(ledger, into)


def test_a_carry_does_not_reach_a_closed_year_through_an_open_one():
    ledger = restated(on_plan(2013))
    ledger.peaje.close_year(2013)
    ledger.restate(**on_plan(2012))
    with pytest.raises(Refusal, match="would change 2013"):
        carry(ledger, 2012)


def test_a_restatement_with_a_month_missing_says_so_and_is_not_carried():
    ledger = restated(on_plan(2012))
    ledger.void("invoices", "P2011-05", restate=True)
    assert ledger.at_stake(2011, "month-not-reported") == [100]
    assert ledger.view.status().years[0].waiting_for == ("Not reported in demand invoices: 2011-05.",)
    with pytest.raises(Refusal, match=r"(?s)not final.*2011-05"):
        carry(ledger, 2012)


def test_what_the_open_year_cannot_take_is_named_and_stays_outstanding():
    ledger = restated(on_plan(2012), regime="2007-stamp", invoices=[*LATE, "Y,2011-12,G1,injection,8"])
    (notice,) = carry(ledger, 2012).notices
    assert "CORRINY[2011] is not carried" in notice
    assert ledger.at_stake(2011, "restatement-unresolved") == [8]


def test_a_stated_correction_never_hides_a_carry_silently():
    ledger = restated(on_plan(2012))
    ledger.record(figures=["CORRDEM,2012,,5"])
    with pytest.raises(Refusal, match="would hide it"):
        carry(ledger, 2012)
    ledger.void("figures", "CORRDEM")
    carry(ledger, 2012)
    (notice,) = ledger.record(figures=["CORRDEM,2012,,5"]).notices
    assert "must include it" in notice


def test_the_year_that_took_a_carry_cannot_lose_it():
    ledger = restated({"years": [year(2012)]}, tariff_income=["2011-12,7"])
    carry(ledger, 2012)
    with pytest.raises(Refusal, match="CORRIT is carried into 2012"):
        ledger.amend(years=[year(2012, "2015")])
    with pytest.raises(Refusal, match="CORRIT is carried into 2012"):
        ledger.void("years", "2012")


@pytest.mark.parametrize(("rate", "carried"), [("correction", "-105"), ("return", "-110")])
def test_corriny_takes_in_a_restatement_at_the_rate_that_its_year_chose(rate, carried):
    next_year = on_plan(2012, "2007-stamp", rates=("0.10", "0.05"), corriny_rate=rate)
    ledger = restated(next_year, regime="2007-stamp", invoices=["X,2011-12,G1,injection,100"])
    assert ledger("CORRINY", 2012) == 0
    carry(ledger, 2012)
    assert near(ledger("CORRINY", 2012), carried)


def test_a_closed_year_beyond_one_that_is_not_opened_does_not_stand_in_the_way():
    ledger = restated(on_plan(2012))
    ledger.record(**on_plan(2018, "2015"))
    ledger.peaje.close_year(2018)
    assert carry(ledger, 2012).restates == ()
    assert near(ledger("CORRDEM", 2012), -100)
