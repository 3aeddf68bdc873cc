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


@pytest.mark.parametrize("dry_run", [True, False])
def test_the_receipt_has_the_errors_of_the_year_that_an_invoice_leaves(dry_run):
    lines = ["X1,2011-12,D,export,700", "X2,2011-12,D,export,700", "NC3,2011-12,D,export,-700"]
    ledger = Ledger(on_plan(2011), on_plan(2012), invoices=lines)
    assert ledger.at_stake(2011, "invoice-duplicated") == []
    receipt = ledger.amend(invoices=["NC3,2012-01,D,export,-700"], dry_run=dry_run)
    assert [(each.id[:4], each.amount) for each in doubles(receipt.open_errors)] == [("2011", 700)]


@pytest.mark.parametrize(
    ("refers_to", "amount", "left"),
    [
        ("X-1", -700, []),
        ("x 002", -700, []),
        ("X-9", -700, [700]),
        ("Y-1", -700, [700]),
        (None, -700, [700]),
        ("X-2", -70, [700]),
    ],
)
def test_a_later_credit_note_cancels_a_double_if_it_refers_to_it(refers_to, amount, left):
    ledger = Ledger(on_plan(2011), invoices=["X-1,2011-03,D,export,700", "X-2,2011-03,D,export,700"])
    note = TollInvoiced(
        invoice="NC-3", month="2011-04", agent="D", concept="export", amount=amount, refers_to=refers_to
    )
    ledger.peaje.record([note])
    assert ledger.at_stake(2011, "invoice-duplicated") == left


@pytest.mark.parametrize("month", ["03", "04"])
def test_a_credit_note_cancels_only_one_double(month):
    lines = ["X-1,2011-03", "X-2,2011-03", f"X-3,2011-{month}", "X-4,2011-04"]
    ledger = Ledger(on_plan(2011), invoices=[f"{line},D,export,700" for line in lines])
    assert len(ledger.at_stake(2011, "invoice-duplicated")) == 2
    note = TollInvoiced(
        invoice="NC-5", month="2011-04", agent="D", concept="export", amount=-700, refers_to="X-2"
    )
    ledger.peaje.record([note])
    assert len(ledger.at_stake(2011, "invoice-duplicated")) == 1
