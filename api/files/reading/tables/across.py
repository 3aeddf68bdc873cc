"""With a column for each month, holds the other amounts of each row against its months."""

from collections.abc import Sequence
from decimal import Decimal

from api.files.reading.evidence.vocabulary import FORECAST, VAT, mentions
from api.files.reading.report import Report
from api.files.reading.tables.asides import is_total_label
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.headers import REMARKS, Header
from api.files.reading.tables.misspellings import ignoring
from api.files.reading.tables.totals import IGNORE_TOTALS, OF_OTHER_THINGS, is_sum
from api.files.reading.values.words import fold
from ledger.phrases import phrase

_NO_SUMS = rf"{OF_OTHER_THINGS}|{VAT}|{FORECAST}|var\w*|dif\w*|part\w*|porc\w*|share|rut|tel\w*|cod\w*"


def check_row_totals(months: Sequence[Columns], report: Report) -> None:
    """A total closes a run of months, as a quarter's does, or is that of them all.

    A column of amounts among the months or after them must be such a total: it may be a misspelt month.
    """
    header, number = months[0].header, months[0].number
    places = [each.header.named[each.header.layout.cells or ""] for each in months]
    totals = [index for index in range(header.width) if _may_be_total(header, index, min(places))]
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
                _disagree(header, row, index, total, sum(values.values(), Decimal(0)), report)


def _may_be_total(header: Header, index: int, first_month: int) -> bool:
    heading = header.heading(index)
    if index in header.taken or mentions(_NO_SUMS, heading) or "%" in heading:
        return False
    if is_total_label(heading):
        return header.layout.totals == "check"
    return index > first_month and bool(heading) and fold(heading) not in REMARKS


def _disagree(header: Header, row: int, index: int, total: Decimal, added: Decimal, report: Report) -> None:
    if is_total_label(header.heading(index)):
        message = phrase(
            "the row's total is {total}, but its months add up to {added}", total=total, added=added
        )
        answer = IGNORE_TOTALS
    else:
        message = phrase(
            "has {amount}, and is neither a month nor a sum of months; correct the heading, or ignore it",
            amount=total,
        )
        answer = ignoring(header.name_of(index))
    report.doubt(header.sheet.problem(message, row, header.heading(index)), header.shape.name, answer)
