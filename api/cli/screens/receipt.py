"""A write's receipt."""

from collections.abc import Iterator
from decimal import Decimal

from api.cli.screens.findings import checklist_screen, errors_screen
from api.cli.screens.text import count, paragraph, period, state, table
from api.language.current import language, tr
from api.service.receipt import Receipt, RowChange

SHOWN_SUMS = 60
SHOWN_CHANGES = 50
SHOWN_ERRORS = 10


def receipt_screen(receipt: Receipt) -> Iterator[str]:
    if receipt.tables:
        rows = [
            (language().term(each.table), *map(count, (each.added, each.amended, each.skipped)))
            for each in receipt.tables
        ]
        yield from table((tr("Table"), tr("Added"), tr("Amended"), tr("Skipped")), rows, "<>>>", indent="")
    yield from _sums(receipt)
    yield from _changes(receipt)
    if receipt.effects:
        moves = [
            (each.figure, str(each.period), state(each.old, each.unit), state(each.new, each.unit))
            for each in receipt.effects
        ]
        yield from [""] if receipt.tables or receipt.changes else []
        yield from table((tr("Correction"), tr("Year"), tr("Before"), tr("After")), moves, "<<<<", indent="")
    if receipt.checklist:
        yield from ("", *checklist_screen(receipt.checklist), "")
    elif receipt.open_errors:
        yield from ("", *errors_screen(receipt.open_errors, most=SHOWN_ERRORS), "")
    if years := ", ".join(map(str, receipt.restates)):
        yield tr("This restates {years}. The seals do not move.", years=years)
    if receipt.dry_run:
        yield tr("Dry run: nothing was written.")
    elif receipt.added or receipt.amended or receipt.voided:
        yield tr("Recorded. The ledger is at position {position}.", position=receipt.position)
    else:
        yield tr("Nothing new. The ledger stays at position {position}.", position=receipt.position)


def _money(amount: Decimal) -> str:
    """Every digit that was recorded, and at least the cents."""
    whole, _, decimals = f"{amount:,f}".partition(".")
    return language().marked(f"{whole}.{decimals.rstrip('0'):0<2}")


def _sums(receipt: Receipt) -> Iterator[str]:
    if not receipt.sums:
        return
    width = 6 if any(each.replaced for each in receipt.sums) else 5
    rows = [
        (
            language().term(at.table),
            period(at.month),
            at.currency,
            count(at.rows),
            _money(at.amount),
            _money(at.replaced),
        )[:width]
        for at in receipt.sums[:SHOWN_SUMS]
    ]
    yield from [""] if receipt.tables else []
    header = (tr("Table"), tr("Month"), tr("Currency"), tr("Rows"), tr("Recorded"), tr("Replaced"))
    yield from table(header[:width], rows, "<<<>>>"[:width], indent="")
    if rest := len(receipt.sums[SHOWN_SUMS:]):
        yield tr("And {rest:,} more sums, which --format json gives.", rest=rest)


def _changes(receipt: Receipt) -> Iterator[str]:
    yield from [""] if receipt.changes and (receipt.tables or receipt.sums) else []
    for change in receipt.changes[:SHOWN_CHANGES]:
        row = {
            "position": change.position,
            "table": change.table,
            "key": change.key,
            "values": _values(change),
        }
        if change.new is None:
            yield from paragraph(tr("Voided #{position} {table} {key}: {values}", **row), "", "  ")
        else:
            yield from paragraph(tr("Amended #{position} {table} {key}: {values}", **row), "", "  ")
    if (rest := receipt.amended + receipt.voided - SHOWN_CHANGES) > 0:
        yield tr("And {rest:,} more rows amended or voided.", rest=rest)


def _values(change: RowChange) -> str:
    def shown(row: dict[str, object], column: str) -> str:
        return language().field(change.table, column, str(row[column])) if column in row else tr("blank")

    rows = [change.old] if change.new is None else [change.old, change.new]
    return ", ".join(
        f"{language().column(change.table, name)} {' → '.join(shown(row, name) for row in rows)}"
        for name in change.columns
    )
