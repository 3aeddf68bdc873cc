"""DEP is reported, sealed, restated and carried as the transmitter's corrections are."""

from decimal import Decimal

import pytest

from ledger.errors import ClosedYear, Refusal
from tests.distribution.ledgers import EXAMPLES, Ledger, near, stating

# February's 16,500 MWh of spot energy at SUR, at 111 instead of 110.
DEARER = (
    "month,basis,node,supply,market,kw_months,energy_mwh,energy_price\n"
    "2024-02,real,SUR,SPOT,spot,30000,16500,111"
)
APPROVED = stating("PEE,2024-07,NORTE,54.59", "PEE,2024-07,SUR,78.59")


def closed(**tables):
    ledger = Ledger(EXAMPLES / "deviation", **tables)
    ledger.peaje.close_year(2024)
    return ledger


def test_closing_seals_dep_to_the_cent_and_the_next_price_uses_the_seal():
    ledger = closed()
    # 107,770,000 paid, less 107,845,170.666… passed on.
    dep = ledger.figure("DEP", 2024)
    assert (dep.value, dep.status) == (Decimal("-75170.67"), "sealed")
    assert ledger("DEP_BROUGHT_IN", "2025-01") == dep.value


def test_a_year_with_a_month_not_reported_is_not_closed():
    with pytest.raises(Refusal, match=r"purchases.*2025-12"):
        closed().peaje.close_year(2025)


def test_a_restatement_is_carried_once_and_without_interest():
    ledger = closed(figures=APPROVED)
    sealed = ledger("DEP", 2024)
    with pytest.raises(ClosedYear):
        ledger.amend(purchases=DEARER)
    ledger.amend(restate=True, purchases=DEARER)
    assert not ledger.notices
    assert ledger("DEP", 2024) == ledger("DEP", 2025) == sealed
    ledger.peaje.carry(2024, 2025, reason="a late invoice")
    assert near(ledger("DEP", 2025), sealed + 16_500)


def test_restating_warns_if_the_prices_charged_are_not_stated():
    ledger = closed()
    ledger.amend(restate=True, purchases=DEARER)
    assert "PEE is not stated for 2024-07" in ledger.notices


def test_a_distributors_report_has_dep_alone_with_its_opening_balance():
    ledger = Ledger(EXAMPLES / "deviation", figures=stating("DEP,2023,,60000"))
    report = ledger.peaje.view().report(2024)
    (months,), (opening,) = report.reconciliations, report.headlines
    assert (months.correction, opening.figure, opening.value) == ("DEP", "LAST_DEP", 60_000)
    assert near(opening.value + months.total.difference.value, ledger("DEP", 2024))


def test_a_month_beyond_the_last_semester_is_shown_as_not_reported():
    (months,) = Ledger(EXAMPLES / "deviation").peaje.view().report(2025).reconciliations
    assert [row.unreported for row in months.months] == [True] * 12
