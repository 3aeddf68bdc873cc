"""Compensation for rationing, art. 58."""

import pytest

from ledger.errors import MissingInput, Refusal
from tests.distribution.ledgers import EXAMPLES, Ledger, stating

EXAMPLE = EXAMPLES / "customers"
BILLS = "month,customer,consumed_kwh,billed_uyu\n"
STEPS = "month,step,starts_at,unserved_uyu_mwh\n"


def test_lost_energy_is_priced_step_by_step():
    ledger = Ledger(EXAMPLE)
    assert ledger("NORMAL_KWH", "2024-03", "HOME") == (280 + 300 + 320) // 3
    assert ledger("UNSERVED_KWH", "2024-03", "HOME") == 300 - 210
    # The first 10% of 300 kWh at 20 pesos, and the other 60 kWh at 60.
    assert ledger("RATIONING_COMPENSATION", "2024-03", "HOME") == 30 * 20 + 60 * 60


@pytest.mark.parametrize(("consumed", "owed"), [(280, 20 * 20), (270, 30 * 20), (300, 0), (350, 0)])
def test_a_small_shortfall_stays_in_the_first_step_and_none_earns_nothing(consumed, owed):
    ledger = Ledger(EXAMPLE, bills=BILLS + f"2024-03,HOME,{consumed},1500")
    assert ledger("RATIONING_COMPENSATION", "2024-03", "HOME") == owed


def test_what_a_bill_cannot_take_rolls_on_to_the_next():
    ledger, months = Ledger(EXAMPLE), ("2024-03", "2024-04", "2024-05")
    assert [ledger("RATIONING_DISCOUNT", month, "HOME") for month in months] == [1500, 2200, 500]
    assert [ledger("RATIONING_CREDIT", month, "HOME") for month in months] == [2700, 500, 0]
    assert ledger("RATIONING_DISCOUNT", 2024, "HOME") == 4200


def test_an_opening_credit_may_be_stated():
    ledger = Ledger(bills=BILLS + "2025-01,A,100,700", figures=stating("RATIONING_CREDIT,2024-12,A,900"))
    assert ledger("RATIONING_CREDIT", "2025-01", "A") == 200


def test_a_missing_month_of_the_year_before_is_not_taken_as_zero():
    tables = {"bills": BILLS + "2023-03,NEW,300,\n2023-04,NEW,300,\n2024-03,NEW,290,900"}
    with pytest.raises(MissingInput) as error:
        Ledger(EXAMPLE, **tables)("RATIONING_COMPENSATION", "2024-03", "NEW")
    assert "NEW has no consumed_kwh for 2023-02" in str(error.value)
    stated = Ledger(EXAMPLE, figures=stating("NORMAL_KWH,2024-03,NEW,300"), **tables)
    assert stated("RATIONING_COMPENSATION", "2024-03", "NEW") == 10 * 20


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("2024-03,1,5%,100", "to start at 0"),
        ("2024-03,1,0,100\n2024-03,2,0,200", "starts there too"),
        ("2024-03,1,0,100\n2024-03,2,10,200", "10%"),
    ],
)
def test_steps_must_price_every_shortfall_once(rows, message):
    with pytest.raises(Refusal) as error:
        Ledger(rationing=STEPS + rows)
    assert message in str(error.value)


def test_a_year_before_the_calendar_is_a_missing_input():
    with pytest.raises(MissingInput):
        Ledger(EXAMPLE)("NORMAL_KWH", "1900-01", "HOME")
