"""Charges that change within a year, and those that pass from one 2015 year to the next."""

from decimal import Decimal

import pytest

from ledger.errors import MissingInput, Refusal
from tests.books import Ledger, on_plan, year

CONTRACT = ["2025-01,C,demand,500,,,100"]


def divisors(number, **powers):
    return [f"{name},{number},,{kw}" for name, kw in powers.items()]


def changing_in_july():
    powers = divisors(2025, POT1=40, POT2=60, POT3=60, POT4=10, POT4P=10, POT5=50)
    return Ledger(on_plan(2025, "2015"), figures=powers, contracts=CONTRACT, charges=["2025-07,CARGO_PMAX,3"])


def test_bills_and_expected_billing_follow_the_months_charge():
    # A cost of 100 a month over 100 kW is 1 a kW. From July, the 40 kW of POT1 bring in 2 more each.
    ledger = changing_in_july()
    assert [ledger("DUE_POWER", month, "C") for month in ("2025-06", "2025-07")] == [100, 300]
    assert [ledger("FACDEME", month) for month in ("2025-06", "2025-07")] == [100, 180]
    assert ledger("CORRDEM", 2025) == 6 * 80
    assert ledger("CORRFAC_CONTRACTS", "2025-07") == 180 - 300 - 100
    assert ledger.at_stake(2025, "charges-do-not-recover") == [6 * 80]


def test_a_what_if_on_a_charge_replaces_its_rows():
    supposed = changing_in_july().view.supposing(["CARGO_PMAX=5"], 2025)
    assert supposed.figure("DUE_POWER", 2025, "C").value == 12 * 500


def test_the_export_charge_follows_the_charge_of_power_unless_it_has_its_own():
    ledger = Ledger(
        years=[year(2025, "2015")],
        contracts=["2025-01,C,occasional-export,500"],
        meters=["2025-07,C,,,,73"],
        charges=["2025-07,CARGO_PMAX,3"],
    )
    assert ledger("DUE_EXPORT", "2025-07", "C") == 3 * 12000 * 73 / Decimal(8760)
    ledger.record(charges=["2025-07,CARGO_EXP500,4"])
    assert ledger("DUE_EXPORT", "2025-07", "C") == 4 * 73
    assert "CARGO_EXP500" in " ".join(ledger.record(charges=["2025-09,CARGO_PMAX,5"]).notices)


def test_the_price_of_injecting_changes_too_and_only_in_its_regime():
    ledger = Ledger(years=[year(2010, "2007-stamp"), year(2011)], meters=["2010-05,G1,,,,,10"])
    ledger.record(charges=["2010-04,PUI,7"])
    assert ledger("DUE_INJECTION", "2010-05", "G1") == 70
    with pytest.raises(Refusal):
        ledger.record(charges=["2011-04,PUI,7"])


def test_decembers_charge_goes_on_and_is_proposed_as_the_remuneration_grew():
    ledger = changing_in_july()
    ledger.record(
        years=[year(2026, "2015"), year(2027, "2015")],
        remuneration=["2026-01,L500,0,1320", "2027-01,L500,0,1452"],
    )
    assert (ledger("DUE_POWER", "2026-01", "C"), ledger.status("DUE_POWER", "2026-01", "C")) == (
        300,
        "provisional",
    )
    assert ledger("PROPOSED_CARGO_PMAX", 2026) == Decimal("3.3")
    assert ledger("PROPOSED_CARGO_PMAX", 2027) == Decimal("3.63")
    ledger.record(charges=["2026-03,CARGO_PMAX,3.3"])
    assert [ledger("DUE_POWER", month, "C") for month in ("2026-02", "2026-03")] == [300, 330]


def test_the_stations_divisors_are_held_for_four_years():
    ledger = changing_in_july()
    for number in range(2026, 2030):
        receipt = ledger.record(
            years=[year(number, "2015")],
            remuneration=[f"{number}-01,L500,0,2400"],
            figures=divisors(number, POT1=20, POT4=10, POT4P=10),
        )
        assert ("POT2, POT3, POT5 have been held" in " ".join(receipt.notices)) == (number == 2029)
    assert ledger("CARGO_PMAX", 2028) == Decimal(200) / (20 + 60)
    with pytest.raises(MissingInput):
        ledger("CARGO_PMAX", 2029)
