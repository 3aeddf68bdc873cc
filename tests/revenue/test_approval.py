"""Approving a year's charges, after which nothing reprices a bill."""

from decimal import Decimal

import pytest

from ledger.errors import BadUsage, Conflict, MissingInput, Refusal
from ledger.facts import ChargeSet
from tests.books import Ledger, cents, months, near, year
from tests.revenue.years import billed, priced

JULY = ["2011-07,L500,0,2400"]
"""It raises the year's remuneration from 1,200 to 1,800."""


def approve(ledger, number=2011, month=None, **how):
    return ledger.peaje.approve(number, month, reason="Resolved", **how)


def dues(ledger):
    return [ledger("DUE_POWER", month, "C") for month in months(2011)]


def test_without_an_approval_a_row_of_july_reprices_january_and_says_so():
    ledger = Ledger(priced(2011), billed(2011, [100] * 6))
    (notice,) = ledger.record(remuneration=JULY).notices
    assert "CARGO_PMAX" in notice and "already invoiced, from 2011-01 to 2011-06" in notice
    assert dues(ledger) == [150] * 12


def test_with_nothing_invoiced_there_is_no_notice():
    assert Ledger(priced(2011)).record(remuneration=JULY).notices == ()


def test_a_late_invoice_that_moves_next_years_charges_gets_the_notice():
    ledger = Ledger(priced(2011), billed(2011, [90] * 11), priced(2012), billed(2012, [100]))
    (notice,) = ledger.record(**billed(2011, [60], first=12)).notices
    assert "from 2012-01 to 2012-01" in notice


def test_later_remuneration_lands_in_gap_charges_and_approving_again_recovers_the_rest_of_the_year():
    ledger = Ledger(priced(2011))
    approve(ledger)
    ledger.record(**billed(2011, [100] * 6))
    (notice,) = ledger.record(remuneration=JULY).notices
    assert "USD 600.00 to GAP_CHARGES" in notice and "Approving again from a later month" in notice
    assert (dues(ledger), cents(ledger("CORRDEM", 2011))) == ([100] * 12, 0)
    with pytest.raises(Conflict, match="invoiced until 2011-06"):
        approve(ledger)
    assert approve(ledger, month="2011-07").notices == ()
    assert (dues(ledger), cents(ledger("GAP_CHARGES", 2011))) == ([100] * 6 + [150] * 6, 300)


def test_no_later_divisor_remuneration_or_toll_reprices_a_bill():
    tables = priced(2011, rates=("0.0917", "0.06"))
    tables["figures"].remove("CPEAJELOCT,2011,,0.000000000")
    ledger = Ledger(tables, generators=["2011,G1,120,52,1"], remuneration=["2011-01,CG,240"])
    before = [dues(ledger), ledger("PLM", 2011), ledger("CCGM", 2011)]
    approve(ledger)
    ledger.amend(
        figures=["POT1,2011,,50", "CORRDEM,2010,,300"],
        remuneration=[*JULY, "2011-03,CG,9000"],
        generators=["2011,G1,500,52,1"],
    )
    assert [dues(ledger), ledger("PLM", 2011), ledger("CCGM", 2011)] == before


def test_the_loss_factor_reprices_a_station_only_from_the_month_of_another_approval():
    # The station pays 10 · (FPP150 · 2 + 1).
    ledger = Ledger(
        priced(2011),
        billed(2011, [100] * 6),
        figures=["CARGO_PP,2011,,2", "CARGO_T150,2011,,1"],
        contracts=["2011-01,D,station,150,10"],
    )

    def station():
        return [ledger("DUE_POWER", month, "D") for month in months(2011)]

    approve(ledger, month=10)
    ledger.amend(figures=["FPP150,2011,,1.5"])
    assert station() == [30] * 12
    approve(ledger, month=10)
    ledger.amend(figures=["FPP150,2011,,2"])
    assert station() == [30] * 9 + [40] * 3
    factors = [(at.period, at.value) for at in ledger.view.schedule(2011).charges if at.figure == "FPP150"]
    assert factors == [("2011-01", 1), ("2011-10", Decimal("1.5"))]
    with pytest.raises(Conflict, match="invoiced until 2011-06"):
        approve(ledger)
    approve(ledger, month=7)
    assert station() == [30] * 6 + [50] * 6


def test_a_first_approval_from_july_keeps_the_earlier_months_as_billed():
    ledger = Ledger(priced(2011), billed(2011, [100] * 6))
    approve(ledger, month=7)
    ledger.record(remuneration=JULY)
    assert dues(ledger) == [100] * 12


def test_rounding_last_years_correction_makes_no_second_line_in_the_schedule():
    large = {**priced(2012), "remuneration": ["2012-01,L500,0,12000000"]}
    ledger = Ledger(priced(2011, rates=(0, "0.06")), billed(2011, [90] * 12), large)
    charges = approve(ledger, 2012, month=7).schedule.charges
    assert ledger("IN_FORCE_CARGO_PMAX", "2012-06") != ledger("IN_FORCE_CARGO_PMAX", "2012-07")
    assert [each.period for each in charges if each.figure == "CARGO_PMAX"] == ["2012-01"]


def test_it_takes_in_the_outlook_of_an_open_year_and_the_seal_of_a_closed_one():
    ledger = Ledger(priced(2011), billed(2011, [90] * 10), priced(2012))
    position = ledger.view.position
    draft = approve(ledger, 2012, dry_run=True)
    taken = next(each for each in draft.schedule.figures if each.figure == "LAST_CORRDEM")
    assert (taken.value, taken.estimate, ledger.view.position) == (120, True, position)
    assert near(draft.schedule.charges[0].value, "1.1", "1e-9") and "estimate" in draft.notices[0]
    ledger.record(**billed(2011, [100, 100], first=11))
    ledger.peaje.close_year(2011)
    receipt = approve(ledger, 2012)
    assert (ledger("LAST_CORRDEM", 2012), ledger.status("LAST_CORRDEM", 2012)) == (100, "stated")
    assert (receipt.restates, receipt.notices) == ((), ())
    assert [(each.actor, each.reason) for each in receipt.schedule.approvals] == [("analyst", "Resolved")]


def test_a_stream_with_no_month_reported_is_taken_as_it_stands_with_a_notice():
    notices = approve(Ledger(priced(2011), priced(2012)), 2012).notices
    assert any("No month of 2011 is reported for CORRDEM" in notice for notice in notices)


def test_an_approval_is_replaced_until_it_is_invoiced_and_is_not_repeated():
    ledger = Ledger(priced(2011))
    approve(ledger)
    with pytest.raises(Conflict, match="already approved"):
        approve(ledger)
    ledger.record(remuneration=JULY)
    assert approve(ledger).amended and dues(ledger) == [150] * 12


def test_a_published_row_stands_and_exports_go_on_following_it():
    ledger = Ledger(priced(2011))
    ledger.peaje.record(
        [ChargeSet(month="2011-01", charge="CARGO_PMAX", value=Decimal("0.73"), source="A decree")]
    )
    receipt = approve(ledger)
    assert "stands: CARGO_PMAX" in receipt.notices[0] and dues(ledger) == [73] * 12
    assert next(each.value for each in receipt.schedule.charges if each.figure == "CARGO_EXP500") == 1


def test_a_2015_year_with_no_divisors_approves_last_years_charge_as_adjusted():
    ledger = Ledger(priced(2018, "2015"), years=[year(2019, "2015")], remuneration=["2019-01,L500,0,1320"])
    approve(ledger, 2019, "2019-04")
    assert [ledger("DUE_POWER", month, "C") for month in ("2019-03", "2019-04")] == [100, 110]


def test_what_cannot_be_approved():
    ledger = Ledger(priced(2011), billed(2011, [100] * 12), years=[year(2012)])
    with pytest.raises(BadUsage, match="reason"):
        ledger.peaje.approve(2011)
    for month in ("2012-01", "13", "soon", 0):
        with pytest.raises(BadUsage):
            approve(ledger, month=month)
    with pytest.raises(MissingInput, match="2012 has no remuneration"):
        approve(ledger, 2012)
    ledger.peaje.close_year(2011)
    with pytest.raises(Refusal, match="is closed"):
        approve(ledger)
