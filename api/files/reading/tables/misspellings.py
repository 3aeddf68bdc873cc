"""Headings that repeat one of the table's columns, or look like an attempt at one that is absent."""

from collections.abc import Collection
from difflib import SequenceMatcher

from api.files.intake import Answer
from api.files.reading.evidence.vocabulary import VAT_RATES, includes_vat
from api.files.reading.formats.sheet import column_of
from api.files.reading.report import Report
from api.files.reading.tables.headers import RANKS, REMARKS, Header
from api.files.reading.tables.shapes import Field
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import fold, words
from ledger.phrases import phrase

_NO_AMOUNTS = REMARKS | {"ano", "year", "suma", "sum", "subtotal"}
_ALIKE = 0.75
_INFORMATIVE = {"refers_to", "rut", "estimated_intervals", "until", "use", "from_day", "station_billing"}
"""Optional columns that most files lack, so a heading that only resembles theirs is no reason to refuse."""


def ignoring(name: str) -> Answer:
    return Answer(phrase("The column means nothing."), {"ignore": [name]})


def reading_as(field: Field, name: str) -> Answer:
    vat = {"vat": VAT_RATES[0]} if field.name == "amount" and includes_vat(name) else {}
    return Answer(phrase("The column {heading}.", heading=name), {"columns": {field.name: name}, **vat})


def question_headings(header: Header, report: Report, explained: Collection[int] = ()) -> set[Field]:
    """Refuse each such heading, other than those already `explained`, and give the columns meant."""
    mistaken = set()
    for index, cell in enumerate(map(header.heading, range(len(header.cells)))):
        if index in header.taken or index in explained or not fold(cell):
            continue
        name, field = header.name_of(index), header.shape.by_heading.get(fold(cell))
        if field in header.places and field and _is_rival(header, field, cell):
            problem = header.sheet.problem(
                phrase("repeats the column {name}", name=field.name), header.row, cell
            )
            if _has_two_tables(header):
                report.problem(problem)
            else:
                report.doubt(problem, header.shape.name, ignoring(name), reading_as(field, name))
        elif not field and (field := _meant(header, index)):
            mistaken.add(field)
            message = phrase("is not a column of the {table} table", table=header.shape.name)
            problem = header.sheet.problem(message, header.row, cell, suggestion=field.name)
            meant = reading_as(field, name)._replace(
                label=phrase("It is the column {column}.", column=field.name)
            )
            report.doubt(problem, header.shape.name, meant, ignoring(name))
    return mistaken


def _has_two_tables(header: Header) -> bool:
    """Side by side. To ignore the second one's columns would lose its rows."""
    repeated = {header.shape.by_heading.get(fold(cell)) for cell in header.extras}
    return all(field in repeated for field in header.places if field.required)


def _is_rival(header: Header, field: Field, cell: str) -> bool:
    if header.places[field] in header.named.values() or header.rank(cell) > 0:
        return False
    return header.rank(cell) == header.rank(header.heading(header.places[field]))


def _meant(header: Header, index: int) -> Field | None:
    cell = header.heading(index)
    if fold(cell) in REMARKS or fold(cell) in RANKS:
        return None
    scores = {
        field: likeness(cell, field)
        for field in header.absent
        if field.required or field.name not in _INFORMATIVE
    }
    # An absent amount counts as zero and an absent quantity as unmeasured, so neither may be disguised.
    suspects = [
        field
        for field, score in scores.items()
        if score >= _ALIKE
        or ((field.is_zero_if_blank or field.unit in words(cell)) and _has_amounts(header, index))
    ]
    return max(suspects, key=scores.__getitem__, default=None)


def _has_amounts(header: Header, index: int) -> bool:
    if not _NO_AMOUNTS.isdisjoint(words(header.heading(index))[:1]):
        return False
    return any(any(map(is_number, column_of(chunk, index))) for chunk in header.sheet.chunks(header.row))


def likeness(cell: str, field: Field) -> float:
    """From 0 to 1, how much a heading resembles one of a column's."""
    theirs, scores = set(words(cell)), []
    for heading in field.headings:
        ratio, ours = SequenceMatcher(None, fold(cell), fold(heading)).ratio(), set(words(heading))
        scores.append(max(ratio, _ALIKE) if ours <= theirs or theirs <= ours else ratio)
    return max(scores)
