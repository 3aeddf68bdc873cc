"""The start and the end that a file gives a row, in the tables whose rows stay in force until the next."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from api.files.intake import Answer
from api.files.reading.evidence.inquiry import Inquiry
from api.files.reading.evidence.months import is_day_of_issue
from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.vocabulary import PAYMENT
from api.files.reading.formats.sheet import Row, trim
from api.files.reading.report import listed
from api.files.reading.tables.found import Found
from api.files.reading.tables.shapes import IN_FORCE_TABLES
from api.files.reading.values.dates import readings
from api.files.reading.values.months import NamedMonth, months_named
from ledger.phrases import phrase
from ledger.values import Month, months_between

_START = r"desde|inicio|comienzo|vigor|a partir|from|since|start\w*|effective"
_END = r"hasta|fin|final\w*|venc\w*|vto|expir\w*|caduc\w*|ultimo mes|until|to|through|ends?"
_MOST_BACKDATED = 3


def examine_terms(inquiry: Inquiry, found: Found) -> None:
    for column in inquiry.others if inquiry.shape.name in IN_FORCE_TABLES else ():
        if column.is_headed(PAYMENT) and not column.is_headed(r"venc\w*|vto"):
            continue
        if column.is_headed(_START) and "month" not in inquiry.header.named:
            _start(inquiry, found, column)
        elif column.is_headed(_END) and not inquiry.shape.field("until"):
            _end(inquiry, found, column)


def _dated(inquiry: Inquiry, found: Found, column: OtherColumn) -> Iterator[tuple[Row, Any, list[Month]]]:
    """Each row that has a date in the column, its fact, and the months that the date may be in."""
    facts = dict(found.facts)
    for row in inquiry.rows():
        text, fact = trim(row[1][column.index]), facts.get(row[0])
        months = [NamedMonth(when.year, when.month) for when in readings(text).values()] or months_named(text)
        if fact and months:
            yield row, fact, [Month.of(each.year or fact.month.year, each.number) for each in months]


def _start(inquiry: Inquiry, found: Found, column: OtherColumn) -> None:
    """A start long before the row's month is only history. A bare date may be that of the signature."""
    earliest = -_MOST_BACKDATED if is_day_of_issue(inquiry.header) else 0
    rows = [
        row
        for row, fact, starts in _dated(inquiry, found, column)
        if fact.month not in starts and any(months_between(fact.month, each) >= earliest for each in starts)
    ]
    answer = Answer(phrase("It is the column {column}.", column="month"), {"columns": {"month": column.name}})
    inquiry.doubt(column, phrase("starts the row in another month than its own"), rows, answer)


def _end(inquiry: Inquiry, found: Found, column: OtherColumn) -> None:
    """An end is harmless where the next row of its kind, or the end of the year, comes in time."""

    def subject(fact: Any) -> tuple[object, ...]:
        return fact.month.year, *(getattr(fact, name) for name in inquiry.shape.key if name != "month")

    starts = defaultdict(list)
    for _, fact in found.facts:
        starts[subject(fact)].append(fact.month)
    early, late = [], []
    for row, fact, ends in _dated(inquiry, found, column):
        following = [month.plus(-1) for month in starts[subject(fact)] if month > fact.month]
        last = min(following, default=Month.of(fact.month.year, 12))
        if max(ends) < last:
            early.append(row)
        elif min(ends) > last and not following:
            late.append(row)
    if inquiry.shape.name == "charges":
        cause = phrase(
            "ends the row early, but a charge is in force until its next row; add a row for the month after"
        )
        inquiry.doubt(column, cause, early)
        early = []
    if unread := sorted(number for number, _ in (*early, *late)):
        notice = phrase(
            "{place}: the column {column} was not read. These rows are in force until a later row or the end "
            "of their year: {rows}.",
            place=inquiry.sheet.label,
            column=column.name,
            rows=listed(unread),
        )
        inquiry.report.notice(notice)
