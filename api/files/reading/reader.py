"""Reading whole files: the two ways into this layer."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Any, TypeAlias, TypeVar

from api.files.intake import Intake, KeptLayout, Progress, ReadOptions, Upload
from api.files.own_workbook import is_audit_workbook
from api.files.reading.formats import has_table_suffix, open_sheets
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.indices.layout import choose_series
from api.files.reading.indices.series import published
from api.files.reading.meters.headings import HEADINGS
from api.files.reading.meters.layout import Layout
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.reduction import monthly_facts
from api.files.reading.recognition import recognise
from api.files.reading.report import Report, TooManyProblems
from api.files.reading.split_months import join_months, unfold_years
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.rows import RowReader
from api.files.reading.tables.shapes import Shape, importable_shapes, shape_of
from api.files.reading.values.numbers import DecimalMark
from api.files.reading.values.words import fold
from ledger.batches import Draft, Source
from ledger.errors import Problem, Refusal
from ledger.phrases import phrase
from projections.kernel.money import arithmetic

T = TypeVar("T")

Found: TypeAlias = tuple[Sheet, Iterable[tuple[int, Any]]]
"""A sheet, and what its rows hold, by row number."""


@arithmetic()
def read(
    uploads: Iterable[Upload],
    options: ReadOptions | None = None,
    progress: Progress | None = None,
    kept: Sequence[KeptLayout] = (),
) -> Intake:
    """Every fact in some files, and every problem. Bad input raises nothing."""
    intake, report = Intake(), Report(progress)
    with suppress(TooManyProblems):
        for upload in uploads:
            if upload.in_folder and not has_table_suffix(upload.name):
                report.notice(phrase("{place}: skipped, as it is not a spreadsheet.", place=upload.name))
                continue
            if is_audit_workbook(upload.content):
                report.notice(phrase("{place}: skipped, as it is an audit workbook.", place=upload.name))
                continue
            digest = sha256(upload.content).hexdigest()
            with _reporting(upload, report):
                for sheet, facts in _facts(upload, options or ReadOptions(), report):
                    source = len(intake.sources)
                    intake.sources.append(Source(file=upload.name, sha256=digest, sheet=sheet.name))
                    intake.drafts.extend(Draft(fact, source, row) for row, fact in facts)
    if intake.sources and not intake.drafts and not report.problems:
        report.notice(phrase("The tables have no rows, so there is nothing to record."))
    intake.problems, intake.notices, intake.marked = report.problems, list(report.notices), report.marked
    return intake


@arithmetic()
def read_rows(
    upload: Upload, kind: type[T], options: ReadOptions | None = None, notices: list[str] | None = None
) -> list[tuple[int, T]]:
    """The rows of any value object whose fields are columns, each with its row number."""
    options, report, shapes = options or ReadOptions(), Report(), [shape_of(kind)]
    rows: list[tuple[int, T]] = []
    with suppress(TooManyProblems), _reporting(upload, report):
        for _, found in _tables(upload, _open(upload, shapes, options, report), shapes, options, report):
            rows.extend(found)
    if report.problems:
        raise Refusal(phrase("{file} cannot be read.", file=upload.name), report.problems)
    if notices is not None:
        notices += report.notices | dict.fromkeys(each.notice for each in report.marked)
    return rows


@contextmanager
def _reporting(upload: Upload, report: Report) -> Iterator[None]:
    try:
        yield
    except Unreadable as error:
        report.problem(Problem(error.message, upload.name, error.sheet, error.row))


def _facts(upload: Upload, options: ReadOptions, report: Report) -> Iterator[Found]:
    shapes = importable_shapes()
    sheets = _open(upload, shapes, options, report)
    if options.series is None:
        yield from _tables(upload, sheets, shapes, options, report)
    else:
        series = choose_series(list(map(unfold_years, sheets)), options)
        yield series.sheet, published(series, options, report)


def _open(upload: Upload, shapes: Sequence[Shape], options: ReadOptions, report: Report) -> list[Sheet]:
    headings = {heading for shape in shapes for heading in shape.by_heading} | HEADINGS
    sheets = list(map(join_months, open_sheets(upload, lambda cell: fold(cell) in headings)))
    if any(sheet.encoding == "cp1252" for sheet in sheets):
        report.notice(
            phrase("{place}: is not UTF-8, so its accents were read as Windows-1252.", place=upload.name)
        )
    names = [sheet.name for sheet in sheets if sheet.name is not None]
    if options.sheet is None or not names:
        return sheets
    chosen = [sheet for sheet in sheets if fold(sheet.name or "") == fold(options.sheet)]
    if not chosen:
        raise Unreadable(
            phrase(
                "has no sheet {name!r}; its sheets are: {names}", name=options.sheet, names=", ".join(names)
            )
        )
    return [sheet for sheet in chosen if sheet.name == options.sheet] or chosen


def _tables(
    upload: Upload, sheets: list[Sheet], shapes: Sequence[Shape], options: ReadOptions, report: Report
) -> Iterator[Found]:
    is_stray_text = upload.in_folder and upload.name.lower().endswith(".txt")
    before = len(report.problems)
    decimal = DecimalMark(options.decimal)
    found: list[Columns | Readings] = []
    for sheet in sheets:
        header = recognise(sheet, shapes, report, optional=is_stray_text or sheet.name is not None)
        if isinstance(header, Layout):
            found.append(Readings(header, decimal, options, report))
        elif header:
            found.append(Columns(header, decimal, options))
    if not found and len(report.problems) == before and any(sheet.name is not None for sheet in sheets):
        raise Unreadable(
            phrase("has no sheet whose header names a table; a publisher's index file needs --series")
        )
    for table in found:
        table.survey()
    for table in found:
        if isinstance(table, Readings):
            yield table.sheet, monthly_facts(table)
        else:
            yield table.header.sheet, RowReader(table, report)
    if decimal.presumed:
        report.notice(decimal.presumption(upload.name))
