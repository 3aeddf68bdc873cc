"""A finding's id, and its place for a reader."""

import pytest

from api import Peaje
from api.cli.screens.findings import findings_screen
from api.service.demo import ensure_demo
from tests.books import Ledger, on_plan


@pytest.fixture(scope="module")
def demo():
    peaje = Peaje.in_memory()
    ensure_demo(peaje)
    return peaje.view()


def test_the_wrong_invoice_is_read_first_though_the_list_keeps_its_order(demo):
    result = demo.check(2011)
    amounts = [each.amount for each in result.findings if each.amount is not None]
    assert amounts == sorted(amounts, reverse=True) and result.findings[0].kind != "error"
    assert result.ranked[0].code == "invoice-differs"


def test_findings_with_one_cause_are_together(demo):
    by_code = {each.code: each for each in demo.check(2011).findings}
    charge, shortfall = by_code["stated-differs"], by_code["charges-do-not-recover"]
    assert charge.cause == shortfall.cause != by_code["invoice-differs"].cause
    assert abs(charge.rank - shortfall.rank) == 1


def test_months_to_come_are_not_shown_as_money(demo):
    result = demo.check(2012)
    waiting = result.findings[0]
    assert (waiting.code, waiting.kind, waiting.at_stake) == ("month-not-reported", "waiting", None)
    assert result.ranked[0].kind != "waiting"
    assert f"{waiting.amount:,}" not in "\n".join(findings_screen(result))


def test_ids_are_distinct_and_a_status_knows_the_same_errors(demo):
    for year in demo.status().years:
        result = demo.check(year.year)
        assert len({each.id for each in result.findings}) == len(result.findings)
        assert [each.id for each in year.open_errors] == [each.id for each in result.open_errors]


def test_an_id_outlasts_more_months_and_another_order_of_import():
    def ids(*parts):
        return [
            each.id for each in Ledger(*parts).view.check(2011).findings if each.code == "invoice-missing"
        ]

    plan, charge = on_plan(2011), {"figures": ["CARGO_PMAX,2011,,10"]}
    one, two = ({"contracts": [f"2011-{month},C,demand,500,,,3"]} for month in (12, 11))
    assert ids(plan, charge, one) == ids(two, charge, plan) != []
