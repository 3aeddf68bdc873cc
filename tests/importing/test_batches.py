"""Repeating, splitting, amending and voiding."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledger.errors import BadUsage, Conflict, NotFound, Refusal
from tests.books import Ledger, merged, on_plan, year
from tests.transmission.generated import amounts, invoices, rates, remuneration, seeded, twelve

JANUARY = "P2011-01,2011-01,D,power"


@seeded
@given(rates, remuneration(2011), twelve(amounts()), st.randoms(use_true_random=True))
def test_the_order_of_rows_and_the_split_into_batches_change_nothing(rates, rows, billed, random):
    years = [year(2011, rates=rates), year(2012, rates=rates)]
    tables = {
        "remuneration": [*rows, "2012-01,L500,1000000"],
        "performance": ["2011-02,L500,7", "2011-02,CG,,0", "2011-05,T150"],
        "invoices": invoices(2011, "power", billed) + invoices(2011, "export", reversed(billed)),
        "generators": ["2011,G1,1000", "2011,G2,1000", "2011,G3,1000", "2012,G1,1000"],
        "availability": ["2011-03,G2,no", "2011-06,G2,yes"],
        "occasional": ["U1,2011-01,C,IUO,0.01", "U2,2011-01,C,IUO,0.01"],
    }
    whole, split = Ledger(years=years, **tables), Ledger(years=years[::-1])
    pieces = [{table: [row]} for table, listed in tables.items() for row in listed]
    random.shuffle(pieces)
    for start in range(4):
        split.record(**merged(*pieces[start::4]))
    for number in (2011, 2012):
        assert split.view.figures(number) == whole.view.figures(number)


def test_repeating_an_import_skips_and_counts_its_rows():
    ledger = Ledger(on_plan(2011))
    before = ledger.view.status()
    receipt = ledger.record(invoices=[f"{JANUARY},100.00", "p2011-02,2011-02,d,POWER,100"])
    assert (receipt.added, receipt.skipped) == (0, 2)
    assert ledger.view.status() == before


def test_other_values_are_refused_showing_both_unless_amended_with_a_reason():
    ledger = Ledger(on_plan(2011))
    with pytest.raises(Conflict, match=r"'70'.*with 100.*amend=True with reason="):
        ledger.record(invoices=[f"{JANUARY},70", "NEW,2011-01,D,export,1"])
    with pytest.raises(BadUsage, match="needs a reason"):
        ledger.record(invoices=[f"{JANUARY},70"], amend=True)
    assert ledger("FACDEMR", "2011-01") == 100
    first = ledger.position_of("invoices", "P2011-01")
    (effect,) = ledger.amend(invoices=[f"{JANUARY},70"]).effects
    assert (effect.figure, round(effect.new.value - effect.old.value)) == ("CORRDEM", 30)
    assert ledger.view.event(first).fields["amount"] == "100"
    assert ledger.view.event(ledger.position_of("invoices", "P2011-01")).replaces == first


def test_an_amendment_moves_an_invoice_to_another_month():
    ledger = Ledger(on_plan(2011))
    ledger.amend(invoices=["P2011-01,2011-02,C,power,100"])
    assert ledger("FACDEMR", "2011-02") == 200
    assert "FACDEMR" not in ledger.names("2011-01")


def test_a_dry_run_shows_the_effect_and_writes_nothing():
    ledger = Ledger(on_plan(2011))
    before = ledger.view.status()
    (effect,) = ledger.record(invoices=["NEW,2011-01,D,export,5"], dry_run=True).effects
    assert round(effect.new.value) == -5
    assert ledger.view.status() == before


def test_a_voided_fact_can_be_recorded_again_but_not_voided_twice():
    ledger = Ledger(on_plan(2011))
    position = ledger.position_of("invoices", "P2011-01")
    ledger.peaje.void(position, reason="not ours")
    with pytest.raises(Conflict, match="already voided"):
        ledger.peaje.void(position, reason="again")
    ledger.record(invoices=[f"{JANUARY},60"])
    assert ledger("FACDEMR", "2011-01") == 60
    with pytest.raises(Conflict, match="has given way"):
        ledger.peaje.void(position, reason="again")


@pytest.mark.parametrize(
    ("position", "reason", "error"), [(2, None, BadUsage), (1, "why", Refusal), (9999, "why", NotFound)]
)
def test_only_a_row_is_voided_and_only_with_a_reason(position, reason, error):
    with pytest.raises(error):
        Ledger().peaje.void(position, reason=reason)


@pytest.mark.parametrize(
    ("table", "text", "dependant"),
    [
        ("agents", "Distribuidora", "invoices"),
        ("agents", "Tres", "figures"),
        ("years", "2011", "remuneration"),
    ],
)
def test_a_fact_that_others_depend_on_is_not_voided(table, text, dependant):
    ledger = Ledger(on_plan(2011), figures=["PLM,2011-01,G3,5"])
    with pytest.raises(Refusal, match=f"in the {dependant} table at position"):
        ledger.void(table, text)
    assert ledger.void("agents", "Consumidor").voided == 1


def test_a_year_is_not_amended_to_a_regime_that_would_drop_its_facts():
    ledger = Ledger(on_plan(2011, "2007-stamp"))
    with pytest.raises(Refusal, match="would drop this"):
        ledger.amend(years=[year(2011, "2007")])
