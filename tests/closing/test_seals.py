"""Closing a year, and every route by which a fact could reach it afterwards."""

from decimal import Decimal

import pytest

from ledger.errors import ClosedYear, Conflict, NotFound, Refusal
from projections.admission.closing import seals
from projections.transmission import corrdem
from tests.books import ONE_PERCENT, Ledger, near, on_plan, year


def closed():
    """2011 is closed. A contract and an availability row reach it from 2009, which is still open."""
    ledger = Ledger(
        on_plan(2011),
        on_plan(2012),
        years=[year(2009)],
        agents=["AR,Importación,Norte"],
        invoices=["X,2011-03,D,export,40,UYU"],
        indices=["TC,2011-03,20"],
        generators=["2011,G1,0,,5"],
        meters=["2011-01,AR,,,,,10"],
        figures=[
            "CUO,2011,Norte,1",
            "CUO,2011,Sur,2",
            "CARGO_PMAX,2011,,1",
            "CORRDEM,2010,,0",
            "CCG,2011,G1,12",
        ],
    )
    ledger.peaje.close_year(2011)
    return ledger


ROUTES = {
    "a new row": lambda ledger, **how: ledger.amend(invoices=["N,2011-05,D,export,7"], **how),
    "an amendment": lambda ledger, **how: ledger.amend(performance=["2011-05,L500,,0"], **how),
    "a row moved out": lambda ledger, **how: ledger.amend(invoices=["X,2012-03,D,export,40"], **how),
    "a row moved in": lambda ledger, **how: ledger.amend(invoices=["P2012-01,2011-01,D,power,100"], **how),
    "a voiding": lambda ledger, **how: ledger.void("invoices", "export", **how),
    "a rate": lambda ledger, **how: ledger.amend(years=[year(2011, rates=(0, "0.06"))], **how),
    "a stated correction": lambda ledger, **how: ledger.amend(figures=["CORRDEM,2011,,9"], **how),
    "an opening correction": lambda ledger, **how: ledger.amend(figures=["CORRDD,2010,L500,9"], **how),
    "an exchange rate": lambda ledger, **how: ledger.amend(indices=["TC,2011-03,10"], **how),
    "an exchange rate voided": lambda ledger, **how: ledger.void("indices", "2011-03", **how),
    "an earlier year": lambda ledger, **how: ledger.amend(
        years=[year(2010)], tariff_income=["2010-01,5"], **how
    ),
    "an earlier availability": lambda ledger, **how: ledger.amend(availability=["2009-01,G1,no"], **how),
    "an earlier contract": lambda ledger, **how: ledger.amend(contracts=["2009-01,C,demand,500,,,5"], **how),
    "an agent's node": lambda ledger, **how: ledger.amend(agents=["AR,Importación,Sur"], **how),
}


@pytest.mark.parametrize("route", ROUTES)
def test_no_route_slips_into_a_closed_year_or_moves_its_seals(route):
    ledger = closed()
    position = ledger.view.position
    with pytest.raises(ClosedYear, match=r"2011.*restate=True"):
        ROUTES[route](ledger)
    assert ledger.view.position == position
    assert ROUTES[route](ledger, restate=True).restates == (2011,)
    # The export of 40 pesos at 20 was the year's only deviation.
    assert (ledger("CORRDEM", 2011), ledger.status("CORRDEM", 2011)) == (-2, "sealed")
    assert (ledger("CORRDD", 2011), ledger("RATA", 2012)) == (0, 1198)
    assert seals.broken_seals(ledger.view.books.snapshot) == []


def test_what_does_not_touch_a_closed_year_needs_no_restatement():
    receipt = closed().amend(
        invoices=["N,2012-01,D,export,7", "P2011-01,2011-01,D,power,100"],
        indices=["TC,2011-04,21"],
        agents=["D,Another name", "NEW,Nuevo"],
    )
    assert (receipt.added, receipt.amended, receipt.skipped, receipt.restates) == (3, 1, 1, ())


@pytest.mark.parametrize("terms", [year(2011, currency="UYU"), year(2011, "2007-stamp")])
def test_a_closed_year_keeps_its_currency_and_its_regime(terms):
    with pytest.raises(Refusal, match="a closed year keeps it"):
        closed().restate(years=[terms])


def test_a_closing_cannot_be_voided():
    with pytest.raises(Refusal, match="Only a row"):
        closed().void("closings", "2011", restate=True)


def test_the_next_year_uses_a_correction_unrounded_until_it_is_sealed_by_substage():
    ledger = Ledger(on_plan(2011), on_plan(2012))
    ledger.amend(performance=["2011-01,L500,,1200.06", "2011-01,T150,,0.06"])
    assert near(ledger("RART", 2012), "1200.01")
    ledger.peaje.close_year(2011)
    # Half a cent in each of two substages, each rounded away from zero.
    assert (ledger("CORRDD", 2011), ledger.status("CORRDD", 2011)) == (Decimal("0.02"), "sealed")
    assert ledger("RART", 2012) == Decimal("1200.02")


def test_closing_is_refused_out_of_order_with_a_month_missing_and_twice():
    ledger = Ledger(on_plan(2011), on_plan(2012))
    ledger.void("performance", "2012-07")
    with pytest.raises(Refusal, match="while 2011 is open"):
        ledger.peaje.close_year(2012)
    ledger.peaje.close_year(2011)
    with pytest.raises(Conflict, match="already closed"):
        ledger.peaje.close_year(2011)
    with pytest.raises(Refusal, match="performance: 2012-07"):
        ledger.peaje.close_year(2012)
    with pytest.raises(NotFound, match="2011, 2012"):
        ledger.peaje.close_year(2013)


def test_a_later_fix_to_a_formula_shows_as_a_restatement_and_not_as_a_broken_seal(monkeypatch):
    ledger = Ledger(on_plan(2011, rates=(0, ONE_PERCENT)), invoices=["X,2011-11,D,export,100"])
    ledger.peaje.close_year(2011)
    monkeypatch.setattr(corrdem, "correction_factor", lambda books, month: 1)

    assert seals.broken_seals(ledger.view.books.snapshot)
    monkeypatch.setattr(seals, "RULES", seals.RULES + 1)
    ledger.record(agents=["NEW,Nuevo"])
    assert seals.broken_seals(ledger.view.books.snapshot) == []
    (standing,) = [each for each in ledger.view.corrections(2011) if each.restatements]
    assert (standing.amount.value, standing.restated, standing.outstanding) == (-101, -100, 1)
    assert ledger.at_stake(2011, "restatement-unresolved") == [1]
