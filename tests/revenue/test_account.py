"""The account of the corrections, and the carrying of what is uncollected."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ledger.errors import BadUsage, Conflict, Refusal
from tests.books import Ledger, cents, merged, near, on_plan
from tests.revenue.generated import REGIMES, reports, terms
from tests.revenue.years import billed, priced
from tests.transmission.generated import seeded


def line(ledger, name="CORRDEM", number=2011):
    return next(each for each in ledger.view.corrections(number) if each.figure == name)


def account(ledger, name="CORRDEM"):
    each = line(ledger, name)
    return each.arose, each.sealed, each.taken_in, each.carried, each.uncollected


def carry(ledger, **how):
    return ledger.peaje.carry(2011, 2012, uncollected=True, reason="Resolved", **how)


@pytest.fixture
def approved_early():
    """2012 took in an outlook of 120, and 2011 closed at 150."""
    ledger = Ledger(priced(2011), billed(2011, [90] * 11), priced(2012, rates=(0, "0.10")))
    ledger.peaje.approve(2012, reason="Resolved")
    ledger.record(**billed(2011, [60], first=12))
    ledger.peaje.close_year(2011)
    return ledger


def test_all_is_uncollected_until_the_next_year_is_opened():
    ledger = Ledger(priced(2011), billed(2011, [90] * 12))
    ledger.peaje.close_year(2011)
    assert account(ledger) == (120, 120, 0, 0, 120)
    with pytest.raises(Refusal, match="until 2012 is opened"):
        ledger.record(**priced(2013))
        ledger.peaje.carry(2011, 2013, uncollected=True, reason="Resolved")
    assert ledger.record(**priced(2012)).restates == ()
    assert account(ledger) == (120, 120, 120, 0, 0)


def test_what_an_early_approval_missed_is_carried_once_and_with_interest(approved_early):
    assert account(approved_early) == (150, 150, 120, 0, 30)
    with pytest.raises(Conflict, match="no restatement left"):
        approved_early.peaje.carry(2011, 2012, reason="Resolved")
    assert approved_early.at_stake(2011, "approval-left-uncollected") == [30]
    assert carry(approved_early).restates == ()
    assert approved_early.at_stake(2011, "approval-left-uncollected") == []
    assert approved_early.at_stake(2012, "stated-differs") == []
    assert account(approved_early) == (150, 150, 120, 30, 0)
    assert near(approved_early("CORRDEM", 2012), 33)
    with pytest.raises(Conflict, match="no correction left"):
        carry(approved_early)
    assert line(approved_early).restatements == ()
    assert approved_early.peaje.evidence.verify().ok


@pytest.mark.parametrize("plain_first", [True, False])
def test_a_restatement_is_carried_once_whichever_carry_takes_it(approved_early, plain_first):
    ledger = approved_early
    ledger.restate(invoices=["X,2011-12,C,export,10"])
    if plain_first:
        ledger.peaje.carry(2011, 2012, reason="Resolved")
        assert line(ledger).uncollected == 30
    carry(ledger)
    assert (account(ledger), line(ledger).outstanding) == ((140, 150, 120, 20, 0), 0)
    assert near(ledger("CORRDEM", 2012), 22)
    with pytest.raises(Conflict):
        ledger.peaje.carry(2011, 2012, reason="Resolved")


def test_a_correction_that_the_next_regime_lacks_goes_into_corrdem():
    ledger = Ledger(on_plan(2011, "2007-stamp"), on_plan(2012), invoices=["Y,2011-12,G1,injection,8"])
    ledger.peaje.close_year(2011)
    assert ledger.at_stake(2011, "correction-uncollected") == [8]
    carry(ledger)
    assert (account(ledger, "CORRINY"), cents(ledger("CORRDEM", 2012))) == ((-8, -8, 0, -8, 0), -8)
    assert ledger.at_stake(2011, "correction-uncollected") == []
    assert "was carried" in line(ledger, "CORRINY").verdict


def test_the_account_is_in_each_years_own_currency():
    ledger = Ledger(
        priced(2011), billed(2011, [90] * 12), priced(2012, currency="UYU"), indices=["TC,2011-12,20"]
    )
    ledger.record(figures=["LAST_CORRDEM,2012,,2000"], **billed(2012, [0]))
    assert account(ledger) == (120, None, 100, 0, 20)
    totals = {each.currency: each.uncollected for each in ledger.view.account().totals}
    assert totals == {"USD": 20, "UYU": line(ledger, number=2012).arose}


def test_gap_charges_is_apart_and_is_carried_only_when_told_to():
    ledger = Ledger(priced(2011), billed(2011, [90] * 12), priced(2012), figures=["CARGO_PMAX,2011,,0.9"])
    ledger.peaje.close_year(2011)
    assert (line(ledger).uncollected, line(ledger).gap_charges.uncollected) == (0, 120)
    with pytest.raises(Conflict, match="GAP_CHARGES of 2011"):
        carry(ledger)
    with pytest.raises(BadUsage):
        ledger.peaje.carry(2011, 2012, gap_charges=True, reason="Resolved")
    carry(ledger, gap_charges=True)
    assert (line(ledger).gap_charges.uncollected, line(ledger).carried, ledger("CORRDEM", 2012)) == (
        0,
        0,
        120,
    )


def test_a_stated_correction_does_not_swallow_what_is_carried(approved_early):
    approved_early.record(figures=["CORRDEM,2012,,5"])
    with pytest.raises(Refusal, match="would hide it"):
        carry(approved_early)


def test_an_open_year_has_nothing_to_carry():
    with pytest.raises(Refusal, match="not closed"):
        carry(Ledger(priced(2011), priced(2012)))


@pytest.mark.parametrize("first", REGIMES)
@settings(seeded, max_examples=4)
@given(data=st.data())
def test_approving_early_closing_and_carrying_leaves_nothing_uncollected(first, data):
    regimes = {2011: first, **{number: data.draw(st.sampled_from(REGIMES)) for number in (2012, 2013)}}
    ledger = Ledger(data.draw(terms(2011, first)))
    for number in (2011, 2012):
        by_month, known = data.draw(reports(number, regimes[number])), data.draw(st.integers(1, 11))
        ledger.record(**merged(*(row for month in by_month[:known] for row in month)))
        ledger.record(**data.draw(terms(number + 1, regimes[number + 1])))
        ledger.peaje.approve(number + 1, reason="Resolved")
        ledger.record(**merged(*(row for month in by_month[known:] for row in month)))
        ledger.peaje.close_year(number)
        left = [each.uncollected for each in ledger.view.corrections(number)]
        if any(left):
            ledger.peaje.carry(number, number + 1, uncollected=True, reason="Resolved")
            # No more and no less than what was left arrives, with at most a year's interest of 30%.
            arrived = sum(abs(each.value) for each in ledger.view.report(number + 1).carried)
            assert Decimal(0) < arrived <= Decimal("1.3") * sum(map(abs, left))
    assert {each.uncollected for each in ledger.view.corrections() if each.year < 2013} == {0}
