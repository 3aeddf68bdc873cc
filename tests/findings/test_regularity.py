"""With no contracts, an invoice is missed by the pattern of the other months."""

import pytest

from tests.books import Ledger, on_plan

CODE = "invoice-missing-by-pattern"


def billed(months, concept="power", year=2011):
    return [f"C{year}{month},{year}-{month:02},C,{concept},{month}" for month in months]


def without(*absent):
    return [month for month in range(1, 13) if month not in absent]


@pytest.mark.parametrize(
    ("months", "amounts"),
    [
        (without(), []),
        (without(12), [11]),
        (without(1), [2]),
        (without(5), [4]),
        (without(5, 6, 9), [4 + 4 + 8]),
        (without(11, 12), [10 + 10]),
        (without(1, 2), [3 + 3]),
        (range(1, 7), []),
        (range(7, 13), []),
        ([1, 6, 12], []),
        ([10, 11], []),
    ],
)
def test_a_gap_is_worth_the_month_before_and_an_agent_may_come_or_leave(months, amounts):
    assert Ledger(on_plan(2011), invoices=billed(months)).at_stake(2011, CODE) == amounts


def test_a_concept_that_comes_and_goes_has_no_pattern():
    assert Ledger(on_plan(2011), invoices=billed(without(5), "export")).at_stake(2011, CODE) == []


def test_a_month_that_nobody_has_reported_is_no_gap():
    plan = on_plan(2011)
    assert (
        Ledger({**plan, "invoices": plan["invoices"][:11]}, invoices=billed(without(12))).at_stake(2011, CODE)
        == []
    )


def test_last_year_gives_the_pattern_for_january():
    plan = on_plan(2011)
    ledger = Ledger(
        on_plan(2010), {**plan, "invoices": plan["invoices"][:1]}, invoices=billed(without(), year=2010)
    )
    assert ledger.at_stake(2011, CODE) == [12]


def test_a_contract_takes_the_place_of_the_pattern():
    contract = {"figures": ["CARGO_PMAX,2011,,10"], "contracts": ["2011-01,C,demand,500,,,1"]}
    ledger = Ledger(on_plan(2011), contract, invoices=billed(without(5)))
    assert (ledger.at_stake(2011, CODE), ledger.at_stake(2011, "invoice-missing")) == ([], [10])
