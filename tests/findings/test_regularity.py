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
        (without(10, 11, 12), [3 * 9]),
        (range(1, 7), [6 * 6]),
        (range(7, 13), []),
        ([1, 6, 12], []),
        ([10, 11], []),
    ],
)
def test_a_gap_is_worth_the_month_before_and_an_agent_may_come_late(months, amounts):
    assert Ledger(on_plan(2011), invoices=billed(months)).at_stake(2011, CODE) == amounts


@pytest.mark.parametrize(
    ("concept", "months", "amounts"),
    [("excess-power", without(5), []), ("export", without(5, 9), []), ("export", without(5), [4])],
)
def test_an_excess_has_no_pattern_and_an_export_only_if_every_other_month_has_one(concept, months, amounts):
    assert Ledger(on_plan(2011), invoices=billed(months, concept)).at_stake(2011, CODE) == amounts


def test_a_credit_note_is_not_the_months_invoice():
    invoices = [*billed(without(12)), "NC 1,2011-12,C,power,-3"]
    assert Ledger(on_plan(2011), invoices=invoices).at_stake(2011, CODE) == [11]


def test_a_month_with_nothing_but_an_excess_is_reported_and_lacks_the_rest():
    plan = on_plan(2011)
    invoices = [*plan["invoices"][:11], "X,2011-12,C,excess-power,5"]
    assert Ledger({**plan, "invoices": invoices}).at_stake(2011, CODE) == [100]


def test_an_absence_that_goes_on_stays_the_same_finding_until_the_seal():
    plan = on_plan(2011)
    ledger = Ledger({**plan, "invoices": plan["invoices"][:10]}, invoices=billed(range(1, 10)))
    [october] = ledger.view.check(2011).open_errors
    ledger.record(invoices=plan["invoices"][10:])
    [sealed] = ledger.peaje.close_year(2011).open_errors
    assert (sealed.id, october.amount, sealed.amount) == (october.id, 9, 27)
    assert "If it has left, accept" in sealed.message


def test_a_stream_that_is_late_for_everyone_has_no_gap():
    assert Ledger(on_plan(2011), invoices=billed(range(1, 7), "location")).at_stake(2011, CODE) == []


@pytest.mark.parametrize(
    ("last_year", "this_year", "amounts"),
    [(without(), range(5, 13), [4 * 12]), (without(), [], [12 * 12]), (range(1, 7), [], [])],
)
def test_an_agent_that_last_year_ended_with_is_expected_from_january(last_year, this_year, amounts):
    invoices = billed(last_year, year=2010) + billed(this_year)
    assert Ledger(on_plan(2010), on_plan(2011), invoices=invoices).at_stake(2011, CODE) == amounts


def test_a_toll_that_ends_with_its_regime_is_not_missed():
    assert Ledger(on_plan(2010, "2007-stamp"), on_plan(2011)).at_stake(2011, CODE) == []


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
