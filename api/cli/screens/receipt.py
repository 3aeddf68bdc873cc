"""A write's receipt."""

from collections.abc import Iterator
from decimal import Decimal

from api.cli.screens.findings import checklist_screen, errors_screen
from api.cli.screens.text import paragraph, state, table
from api.service.receipt import Receipt, RowChange

SHOWN_SUMS = 60
SHOWN_CHANGES = 50
SHOWN_ERRORS = 10


def receipt_screen(receipt: Receipt) -> Iterator[str]:
    if receipt.tables:
        rows = [
            (each.table, f"{each.added:,}", f"{each.amended:,}", f"{each.skipped:,}")
            for each in receipt.tables
        ]
        yield from table(("Table", "Added", "Amended", "Skipped"), rows, "<>>>", indent="")
    yield from _sums(receipt)
    yield from _changes(receipt)
    if receipt.effects:
        moves = [
            (each.figure, str(each.period), state(each.old, each.unit), state(each.new, each.unit))
            for each in receipt.effects
        ]
        yield from [""] if receipt.tables or receipt.changes else []
        yield from table(("Correction", "Year", "Before", "After"), moves, "<<<<", indent="")
    if receipt.checklist:
        yield from ("", *checklist_screen(receipt.checklist), "")
    elif receipt.open_errors or receipt.unchecked:
        yield from ("", *errors_screen(receipt.open_errors or (), receipt.unchecked, most=SHOWN_ERRORS), "")
    if receipt.restates:
        yield f"This restates {', '.join(map(str, receipt.restates))}. The seals do not move."
    if receipt.dry_run:
        yield "Dry run: nothing was written."
    elif receipt.added or receipt.amended or receipt.voided:
        yield f"Recorded. The ledger is at position {receipt.position}."
    else:
        yield f"Nothing new. The ledger stays at position {receipt.position}."


def _money(amount: Decimal) -> str:
    """Every digit that was recorded, and at least the cents."""
    whole, _, decimals = f"{amount:,f}".partition(".")
    return f"{whole}.{decimals.rstrip('0'):0<2}"


def _sums(receipt: Receipt) -> Iterator[str]:
    if not receipt.sums:
        return
    width = 6 if any(each.replaced for each in receipt.sums) else 5
    rows = [
        (at.table, at.month, at.currency, f"{at.rows:,}", _money(at.amount), _money(at.replaced))[:width]
        for at in receipt.sums[:SHOWN_SUMS]
    ]
    yield from [""] if receipt.tables else []
    header = ("Table", "Month", "Currency", "Rows", "Recorded", "Replaced")
    yield from table(header[:width], rows, "<<<>>>"[:width], indent="")
    if rest := len(receipt.sums[SHOWN_SUMS:]):
        yield f"And {rest:,} more sums, which --format json gives."


def _changes(receipt: Receipt) -> Iterator[str]:
    yield from [""] if receipt.changes and (receipt.tables or receipt.sums) else []
    for change in receipt.changes[:SHOWN_CHANGES]:
        verb = "Voided" if change.new is None else "Amended"
        yield from paragraph(
            f"{verb} #{change.position} {change.table} {change.key}: {_values(change)}", "", "  "
        )
    if (rest := receipt.amended + receipt.voided - SHOWN_CHANGES) > 0:
        yield f"And {rest:,} more rows amended or voided."


def _values(change: RowChange) -> str:
    if change.new is None:
        return ", ".join(f"{name} {change.old[name]}" for name in change.columns)
    old, new = change.old, change.new
    return ", ".join(f"{name} {old.get(name, 'blank')} → {new.get(name, 'blank')}" for name in change.columns)
