"""A year's invoices summed over every agent, and where its lines are, are held against the lines."""

import random
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import pytest

from ledger.batches import Entry, FactVoided
from ledger.errors import Damaged
from ledger.facts import TollInvoiced
from ledger.storage.cache import TOTALS
from tests.storage.ledgers import append, invoice, run_sql

AMOUNTS = ("0", "0.1", "-0.1", "0.2", "999999999999999999.0000000000000000000001", "-7")


def drawn(draw, number):
    return replace(
        invoice(number, draw.choice(AMOUNTS)),
        month=draw.choice(["2025-01", "2025-12", "2026-01"]),
        agent=draw.choice(["Ñandú", "A,B", "C D"]),
        currency=draw.choice([None, "UYU"]),
        concept=("power", "export")[number % 2],
    )


def sums_of(lines):
    sums = defaultdict(lambda: (0, 0))
    for line in lines:
        amount, count = sums[kind := (line.month, line.concept, line.currency)]
        sums[kind] = amount + Fraction(line.amount), count + 1
    return sums


def as_stored(snapshot):
    sums = snapshot.invoice_sums(2025)
    return {(each.month, each.concept, each.currency): (Fraction(each.amount), each.lines) for each in sums}


def of_2025(snapshot):
    entries = snapshot.table(TollInvoiced).values()
    return sorted((each for each in entries if each.event.month.year == 2025), key=lambda at: at.position)


def test_sums_and_lines_follow_amendments_and_voidings_at_every_position(store):
    draw = random.Random(1)
    for batch in range(8):
        append(store, *(drawn(draw, 10 * batch + number) for number in range(10, 13)))
        old, other = draw.sample(list(store.snapshot().table(TollInvoiced).values()), 2)
        amended = replace(drawn(draw, 0), invoice=old.event.invoice, concept=old.event.concept)
        append(store, amended, replaces=old.position)
        append(store, FactVoided(table="invoices", identity=other.event.identity), replaces=other.position)
    now = store.snapshot()
    for batch in now.batches:
        for snapshot in (now.at(batch.last), store.snapshot_through(store.cache, batch.last)):
            assert snapshot.invoices_of(2025) == of_2025(snapshot)
            assert as_stored(snapshot) == sums_of(each.event for each in of_2025(snapshot))


def test_sums_include_what_is_not_yet_stored(store):
    now = store.snapshot()
    moved = Entry(now.position + 2, replace(invoice(3, "0.25"), month="2025-02"), replaces=7)
    assert as_stored(now.plus([moved])) == {
        ("2025-01", "power", None): (150, 1),
        ("2025-02", "power", None): (Fraction(1, 4), 1),
    }


@pytest.mark.parametrize(
    "change",
    ["amount = 'NaN'", "amount = NULL", "amount = '1,5'", "lines = NULL", "currency = 'X'", "concept = NULL"],
)
def test_a_sum_is_not_made_of_a_total_that_makes_no_sense(store, location, change):
    run_sql(location, f"UPDATE {TOTALS} SET {change} WHERE batch_end = 8")
    with pytest.raises(Damaged, match="cache is damaged"):
        store.snapshot().invoice_sums(2025)
