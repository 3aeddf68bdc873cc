"""Which table a sheet holds, or why it holds none."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from api.files.reading.formats.sheet import Row, Sheet
from api.files.reading.meters.layout import Layout, find_layout
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header, find_headers
from api.files.reading.tables.shapes import Shape
from api.files.reading.values.words import fold, words
from ledger.facts import FigureStated, MeterRead
from ledger.phrases import phrase

_PROSE = frozenset(
    {"notes", "notas", "lists", "listas", "readme", "leeme", "instructions", "instrucciones", "help", "ayuda"}
    | {"summary", "resumen", "guide", "guia", "start"}
)


def recognise(
    sheet: Sheet, shapes: Sequence[Shape], report: Report, *, optional: bool
) -> Header | Layout | None:
    """The sheet's header, if it is sound. An `optional` sheet may hold no table at all."""
    top = sheet.top()
    headers = find_headers(sheet, top, shapes)
    if any(shape.kind is MeterRead for shape in shapes) and (layout := _intervals(sheet, top, headers)):
        return layout
    if optional and not any(header.is_complete for header in headers) and _is_prose(sheet):
        headers = []
    if not headers:
        _report_no_table(sheet, top, shapes, report, optional=optional)
        return None
    header = headers[0]
    if _is_expected_figures(header):
        report.notice(phrase("{place}: skipped, as it lists expected figures, not facts.", place=sheet.label))
        return None
    if len(headers) > 1 and header.is_complete:
        message = phrase(
            "the header fits several tables ({names}); name the sheet or the file after one",
            names=", ".join(other.shape.name for other in headers),
        )
        problems = [sheet.problem(message, header.row)]
    else:
        problems = list(header.problems())
    for problem in problems:
        report.problem(problem)
    if sheet.hidden and not problems:
        report.notice(phrase("{place}: read, though the sheet is hidden.", place=sheet.label))
    return None if problems else header


def _intervals(sheet: Sheet, top: list[Row], headers: list[Header]) -> Layout | None:
    """An interval file may share a date, an agent or an energy with a table, and a table may have times."""
    header = headers[0] if headers else None
    shares_little = header is None or len(header.places) <= 2
    if header and header.is_complete and not shares_little and header.shape.kind is not MeterRead:
        return None
    layout = find_layout(sheet, top)
    if layout is None or header is None:
        return layout if layout and (layout.is_within_days or layout.names_a_unit) else None
    if any(index in layout.times and not field.is_dated for field, index in header.places.items()):
        return None
    if layout.is_within_days:
        return layout if layout.names_a_unit or (shares_little and not header.is_complete) else None
    return layout if layout.names_a_unit and shares_little and not header.is_complete else None


def _is_prose(sheet: Sheet) -> bool:
    return not _PROSE.isdisjoint(words(sheet.name or sheet.file))


def _is_expected_figures(header: Header) -> bool:
    lacks_source = any(field.name == "source" for field in header.absent)
    return header.shape.kind is FigureStated and lacks_source and "tolerance" in map(fold, header.extras)


def _report_no_table(
    sheet: Sheet, top: list[Row], shapes: Sequence[Shape], report: Report, *, optional: bool
) -> None:
    title = fold(sheet.name or PurePosixPath(sheet.file).stem).rstrip("0123456789")
    named = [shape for shape in shapes if title in map(fold, shape.names)]
    if not top:
        if sheet.name is None:
            report.problem(sheet.problem(phrase("is empty")))
    elif named or (len(shapes) == 1 and not optional):
        shape = (named or shapes)[0]
        message = phrase(
            "has no header; the {table} table starts with the columns: {names}",
            table=shape.name,
            names=", ".join(field.name for field in shape.fields),
        )
        report.problem(sheet.problem(message))
    elif optional:
        report.notice(phrase("{place}: skipped, as it holds no table.", place=sheet.label))
    else:
        message = phrase(
            "has no header that names a table; `peaje template` shows each table's columns, "
            "and a publisher's index file needs --series"
        )
        report.problem(sheet.problem(message))
