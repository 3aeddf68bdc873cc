"""Invoices that are recorded twice are found in a preview, in a long year, and among look-alikes."""

import random

import pytest

from ledger.facts import TollInvoiced
from projections.transmission.findings import duplicates
from tests.books import Ledger, on_plan
from tests.storage.ledgers import append


def doubles(errors):
    return [each for each in errors if each.code == "invoice-duplicated"]


def test_a_dry_run_shows_the_double_that_its_own_row_would_make():
    ledger = Ledger(on_plan(2011), invoices=["X1,2011-03,D,export,700"])
    preview, receipt = (
        ledger.record(invoices=["X2,2011-03,D,export,700"], dry_run=dry_run) for dry_run in (True, False)
    )
    assert [each.amount for each in doubles(preview.open_errors)] == [700]
    assert preview.open_errors == receipt.open_errors == ledger.view.check(2011).open_errors


def test_a_dry_run_drops_the_double_that_its_amendment_would_mend():
    ledger = Ledger(on_plan(2011), invoices=["X1,2011-03,D,export,700", "X2,2011-03,D,export,700"])
    assert ledger.at_stake(2011, "invoice-duplicated") == [700]
    assert doubles(ledger.amend(invoices=["X2,2011-03,D,export,70"], dry_run=True).open_errors) == []


def test_the_receipt_and_the_status_of_a_long_year_have_its_double():
    ledger = Ledger(on_plan(2011))
    many = [f"L{number},2011-03,D,export,{1000 + number}.25" for number in range(21_000)]
    receipt = ledger.record(invoices=[*many, "AGAIN,2011-03,D,export,1500.250"])
    for errors in (receipt.open_errors, ledger.view.status().years[0].open_errors):
        assert [str(each.amount) for each in doubles(errors)] == ["1500.25"]


@pytest.mark.parametrize("pick", [random.Random.choices, random.Random.sample])
@pytest.mark.parametrize("seed", range(4))
def test_setting_the_unsuspected_lines_aside_changes_no_finding(seed, pick, monkeypatch):
    draw, ledger = random.Random(seed), Ledger(on_plan(2011))
    store = ledger.peaje.store
    spellings = [f"{start}{number}" for start in ("A-", "A 0", "", "NC ") for number in range(150)]
    numbers = pick(draw, spellings, k=200)
    for batch in range(4):
        lines = (
            TollInvoiced(
                invoice=numbers.pop(),
                line=f"{batch}-{line}",
                concept=draw.choice(["export", "power"]),
                month=f"2011-0{draw.randint(1, 2)}",
                agent=draw.choice("CD"),
                amount=f"{draw.randint(-15, 60)}.{draw.choice(['0', '50'])}",
            )
            for line in range(50)
        )
        append(store, *lines)
    books = ledger.view.books
    screened = list(duplicates.invoices_recorded_twice(books, 2011))
    monkeypatch.setattr(duplicates, "_suspects", list)
    assert screened == list(duplicates.invoices_recorded_twice(books, 2011)) != []
