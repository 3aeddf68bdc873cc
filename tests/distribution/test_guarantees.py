"""Permanence guarantees, arts. 18-19."""

from decimal import Decimal

import pytest

from ledger.errors import MissingInput, NotFound, Refusal
from tests.distribution.ledgers import EXAMPLES, Ledger, near, stating

EXAMPLE = EXAMPLES / "customers"
GUARANTEES = (
    "guarantee,customer,month,planned_connection,committed_kw,annual_vade,works_uyu,lodged_uyu,"
    "repaid_in,term_years,capital_rate,mean_tariff\n"
)
FOURTH_LOW_MONTH = "month,customer,billed_kw\n2025-03,MILL,{}"


@pytest.fixture(scope="module")
def ledger():
    return Ledger(EXAMPLE)


def test_the_limit_is_half_the_vade_and_four_fifths_of_the_works(ledger):
    assert ledger("GUARANTEE_MAX", "2024-01", "G-MILL") == 200 * 2_000 + 600_000
    assert ledger("GUARANTEE_EXCESS", "2024-01", "G-MILL") == 0


def test_nothing_may_be_asked_of_fifty_kilowatts():
    ledger = Ledger(guarantees=GUARANTEES + "G,C,2024-01,2024-01,50,4000,9000,700,bond,1,,")
    assert ledger("GUARANTEE_EXCESS", "2024-01", "G") == 700
    assert "above what art. 18 allows" in ledger.notices


def test_the_instalments_are_worth_the_deposit(ledger):
    instalments = [ledger("GUARANTEE_INSTALMENT", f"{year}-03", "G-MILL") for year in range(2025, 2030)]
    assert near(sum(each / Decimal("1.1") ** k for k, each in enumerate(instalments, 1)), 1_000_000)
    with pytest.raises((MissingInput, NotFound)):
        ledger("GUARANTEE_INSTALMENT", "2030-03", "G-MILL")


def test_cash_is_indexed_a_month_behind(ledger):
    # 1,000,000 · 0.1 · 1.1^5 / (1.1^5 − 1) = 263,797.4808, times 106 / 100.
    cash = ledger.figure("GUARANTEE_CASH", "2025-03", "G-MILL")
    assert (cash.value, cash.status) == (Decimal("279625.33"), "computed")
    with pytest.raises(MissingInput) as error:
        ledger("GUARANTEE_CASH", "2026-03", "G-MILL")
    assert "IPC has no value for 2026-02" in str(error.value)


@pytest.mark.parametrize(("kw", "paid"), [("100", "279625.33"), ("99.9", "0")])
def test_four_months_under_half_the_power_forfeit_the_year(kw, paid):
    assert Ledger(EXAMPLE, bills=FOURTH_LOW_MONTH.format(kw))(
        "GUARANTEE_CASH", "2025-03", "G-MILL"
    ) == Decimal(paid)


def test_the_distributor_may_waive_keeping_it():
    ledger = Ledger(
        EXAMPLE, bills=FOURTH_LOW_MONTH.format(0), figures=stating("GUARANTEE_KEPT,2025-03,G-MILL,0")
    )
    assert ledger("GUARANTEE_CASH", "2025-03", "G-MILL") == Decimal("279625.33")


def test_energy_is_given_back_monthly_in_the_year_after(ledger):
    # 210,000 at 10% over two years is 121,000 a year, or 24,200 kWh at 5 pesos.
    due = [
        value
        for year in range(2024, 2029)
        for value in ledger.listing(year)
        if value.figure == "GUARANTEE_KWH"
    ]
    assert (len(due), due[0].period, due[-1].period) == (24, "2025-06", "2027-05")
    assert all(near(value.value * 12, 24_200) and value.status == "provisional" for value in due)


def test_network_service_is_given_back_in_kilowatts():
    ledger = Ledger(guarantees=GUARANTEES + "G,C,2024-01,2024-01,500,4000,0,120000,network,1,10%,250")
    assert near(ledger("GUARANTEE_KW", "2025-01", "G"), Decimal(132_000) / 250 / 12)


def test_a_bond_is_released_whole_and_without_interest(ledger):
    parts = [ledger("GUARANTEE_RELEASED", f"{year}-06", "G-PORT") for year in (2025, 2026, 2027)]
    assert parts == [Decimal("33333.33"), Decimal("33333.34"), Decimal("33333.33")]


@pytest.mark.parametrize(
    ("connection", "terms", "message"),
    [
        ("2024-04", "cash,6,10%,", "from 1 to 5"),
        ("2024-04", "cash,0,10%,", "from 1 to 5"),
        ("2024-04", "cash,5,,", "needed with repaid_in=cash"),
        ("2024-04", "cash,5,10,", "10%"),
        ("2024-04", "energy,5,10%,0", "more than zero"),
        ("2024-04", "bond,5,10%,", "leave it blank"),
        ("2023-12", "bond,5,,", "2024-01 or later"),
        ("2199-01", "bond,5,,", "too late"),
    ],
)
def test_terms_that_the_decree_does_not_allow_are_refused(connection, terms, message):
    with pytest.raises(Refusal) as error:
        Ledger(guarantees=GUARANTEES + f"G,C,2024-01,{connection},200,4000,0,1000,{terms}")
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("terms", "amounts"), [("energy,5,0,5", [200]), ("energy,4,0,5", []), ("cash,5,0,", [])]
)
def test_discounts_in_a_sixth_year_are_a_finding(terms, amounts):
    ledger = Ledger(guarantees=GUARANTEES + f"G,C,2024-01,2024-01,100,4000,9000,1000,{terms}")
    findings = ledger.peaje.view().check(2024).findings
    assert [each.amount for each in findings if each.code == "guarantee-past-five-years"] == amounts
