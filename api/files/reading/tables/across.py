"""With a column for each month, holds each row's total against its months."""

from collections.abc import Sequence
from decimal import Decimal

from api.files.reading.evidence.vocabulary import VAT, mentions
from api.files.reading.formats.sheet import trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import is_total_label
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.totals import IGNORE_TOTALS, OF_OTHER_THINGS, is_sum
from ledger.phrases import phrase


def check_row_totals(months: Sequence[Columns], report: Report) -> None:
    """A total closes a run of months, as a quarter's does, or is that of them all."""
    header, number = months[0].header, months[0].number
    if header.layout.totals == "ignore":
        return
    places = [each.header.named[each.header.layout.cells or ""] for each in months]
    totals = [
        index
        for index, cell in enumerate(header.cells)
        if index not in header.taken
        and is_total_label(trim(cell))
        and not mentions(f"{OF_OTHER_THINGS}|{VAT}", cell)
    ]
    for row, cells in header.sheet.below(header.row):
        values = {index: number(cells[index]) or Decimal(0) for index in places if index < len(cells)}
        for index in totals:
            if (total := number(cells[index]) if index < len(cells) else None) is None:
                continue
            runs = [
                [value for at, value in values.items() if start < at < index]
                for start in totals
                if start < index
            ]
            runs += [[value for at, value in values.items() if at < index], list(values.values())]
            if not any(run and is_sum(total, sum(run, Decimal(0)), len(run)) for run in runs):
                message = phrase(
                    "the row's total is {total}, but its months add up to {added}",
                    total=total,
                    added=sum(values.values(), Decimal(0)),
                )
                report.doubt(
                    header.sheet.problem(message, row, header.heading(index)),
                    header.shape.name,
                    IGNORE_TOTALS,
                )
