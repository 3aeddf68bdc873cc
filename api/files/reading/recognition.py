"""Which table a sheet holds, or why it holds none."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from api.files.intake import Answer
from api.files.layout import Layout
from api.files.reading.formats.sheet import Row, Sheet
from api.files.reading.layouts.placing import headers_under
from api.files.reading.layouts.starter import likeliest_header, starting_questions
from api.files.reading.meters.header import IntervalHeader, find_intervals
from api.files.reading.other_sheets import is_prose
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header, find_headers
from api.files.reading.tables.misspellings import question_headings
from api.files.reading.tables.shapes import Shape, shape_named
from api.files.reading.values.words import fold
from ledger.errors import Problem
from ledger.facts import Fact, FigureStated, MeterRead
from ledger.phrases import nearest, phrase


def under_layout(
    sheet: Sheet, shapes: Sequence[Shape], layout: Layout, report: Report
) -> list[Header] | IntervalHeader | None:
    """How a layout reads the sheet. None if it does not fit, and no headers if it nearly does."""
    top, shape = sheet.top(), shape_named(layout.table)
    if shape is None:
        return None
    plain = find_headers(sheet, top, shapes)
    is_another = bool(plain) and plain[0].is_complete and plain[0].shape is not shape
    if is_another and (plain[0].is_named or not layout.columns):
        return None
    headers = headers_under(sheet, top, shape, layout)
    is_complete = bool(headers) and headers[0].is_complete
    intervals = find_intervals(sheet, top, layout) if shape.kind is MeterRead else None
    if intervals and (intervals.is_within_days or not is_complete):
        return intervals
    if is_complete:
        problems = _unfound(headers[0])
        for problem in problems:
            report.problem(problem)
        return [] if problems else headers
    if (
        not headers
        or (plain and plain[0].is_complete)
        or is_prose(sheet)
        or (sheet.name and len(headers[0].places) < 2)
    ):
        return None
    for problem in _unfound(headers[0]):
        report.problem(problem)
    _report_incomplete(headers[0], top, report)
    return []


def _unfound(header: Header) -> list[Problem]:
    """The headings that the layout needs, and the sheet lacks."""
    layout = header.layout
    message = phrase("the layout names this column, and the header does not have it")
    return [
        header.sheet.problem(message, header.row, name, suggestion=nearest(name, header.extras))
        for name in (*layout.columns.values(), *layout.subtract.values(), *layout.negate, *layout.skip)
        if header.find(name) is None
    ]


def recognise(
    sheet: Sheet, shapes: Sequence[Shape], report: Report, *, optional: bool
) -> Header | IntervalHeader | None:
    """The sheet's header, if it is sound. An `optional` sheet may hold no table, and then nothing is said."""
    top = sheet.top()
    headers = find_headers(sheet, top, shapes)
    if any(shape.kind is MeterRead for shape in shapes) and (intervals := _intervals(sheet, top, headers)):
        return intervals
    if optional and not any(header.is_complete for header in headers) and is_prose(sheet):
        return None
    if not headers:
        _report_no_table(sheet, top, shapes, report, optional=optional)
        return None
    header = headers[0]
    if not header.is_complete:
        _report_incomplete(header, top, report)
        return None
    if len(headers) > 1:
        names = ", ".join(other.shape.name for other in headers)
        message = phrase(
            "the header fits several tables ({names}); name the sheet or the file after one", names=names
        )
        answers = (Answer(other.shape.name, {"table": other.shape.name}) for other in headers)
        report.doubt(sheet.problem(message, header.row), header.shape.name, *answers)
        return None
    return header


def lists_expected_figures(sheet: Sheet, shapes: Sequence[Shape]) -> bool:
    top = sheet.top()
    if not any("tolerance" in map(fold, cells) for _, cells in top):
        return False
    return any(
        header.shape.kind is FigureStated and any(field.name == "source" for field in header.absent)
        for header in find_headers(sheet, top, shapes)[:1]
    )


def _intervals(sheet: Sheet, top: list[Row], headers: list[Header]) -> IntervalHeader | None:
    """An interval file may share a date, an agent or an energy with a table, and a table may have times."""
    header = headers[0] if headers else None
    shares_little = header is None or len(header.places) <= 2
    if header and header.is_complete and not shares_little and header.shape.kind is not MeterRead:
        return None
    found = find_intervals(sheet, top, None)
    if found is None or header is None:
        return found if found and (found.is_within_days or found.names_a_unit) else None
    if any(index in found.times and not field.is_dated for field, index in header.places.items()):
        return None
    if found.is_within_days:
        return found if found.names_a_unit or (shares_little and not header.is_complete) else None
    return found if found.names_a_unit and shares_little and not header.is_complete else None


def _report_incomplete(header: Header, top: list[Row], report: Report) -> None:
    shape, before = header.shape, len(report.problems)
    mistaken = question_headings(header, report)
    if missing := [field.name for field in header.lacking if field not in mistaken]:
        message = phrase(
            "the {table} table also needs the columns: {names}", table=shape.name, names=", ".join(missing)
        )
        report.problem(header.sheet.problem(message, header.row))
        ask_for_layout(header, top, report)
    elif len(report.problems) == before and not header.layout.table:
        message = phrase(
            "is not clearly the {table} table, whose columns are: {names}",
            table=shape.name,
            names=", ".join(field.name for field in shape.fields),
        )
        report.doubt(
            header.sheet.problem(message, header.row), shape.name, Answer(shape.name, {"table": shape.name})
        )


def ask_for_layout(header: Header, top: list[Row], report: Report) -> None:
    for question in starting_questions(header, top) if issubclass(header.shape.kind, Fact) else ():
        report.ask(question)


def likeliest_table(sheet: Sheet, shapes: Sequence[Shape]) -> Header:
    """For a sheet that is no known table: the one that it is named after, or else invoices."""
    shape = _named(sheet, shapes) or next((each for each in shapes if each.name == "invoices"), shapes[0])
    return likeliest_header(sheet, sheet.top(), shape)


def _named(sheet: Sheet, shapes: Sequence[Shape]) -> Shape | None:
    title = fold(sheet.name or PurePosixPath(sheet.file).stem).rstrip("0123456789")
    return next((shape for shape in shapes if title in map(fold, shape.names)), None)


def _report_no_table(
    sheet: Sheet, top: list[Row], shapes: Sequence[Shape], report: Report, *, optional: bool
) -> None:
    named = _named(sheet, shapes) or (shapes[0] if len(shapes) == 1 and not optional else None)
    if not top:
        if sheet.name is None:
            report.problem(sheet.problem(phrase("is empty")))
        return
    if named:
        message = phrase(
            "has no header; the {table} table starts with the columns: {names}",
            table=named.name,
            names=", ".join(field.name for field in named.fields),
        )
    elif optional:
        return
    else:
        message = phrase(
            "has no header that names a table; say which it is in a layout, with --layout, "
            "or for a publisher's index file give --series"
        )
    report.problem(sheet.problem(message))
    ask_for_layout(likeliest_table(sheet, shapes), top, report)
