"""Reading whole files: the two ways into this layer."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from hashlib import sha256
from typing import Any, TypeVar

from api.files.intake import Intake, KeptLayout, Progress, ReadOptions, Upload
from api.files.layout import Layout
from api.files.own_workbook import is_audit_workbook
from api.files.reading.cfe import is_electronic, read_documents
from api.files.reading.formats import has_table_suffix
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.layouts.choice import layout_problems
from api.files.reading.layouts.suggestion import suggest_layouts
from api.files.reading.report import Report, TooManyProblems
from api.files.reading.sheets import FileReader
from api.files.reading.sizes import upload_problems
from api.files.reading.tables.shapes import importable_shapes, shape_of
from ledger.batches import Draft, Source
from ledger.errors import Problem, Refusal
from ledger.phrases import phrase
from ledger.values import Month
from projections.kernel.money import arithmetic

T = TypeVar("T")


@arithmetic()
def read(
    uploads: Iterable[Upload],
    options: ReadOptions | None = None,
    progress: Progress | None = None,
    kept: Sequence[KeptLayout] = (),
    invoice_month: Callable[[str], Month | None] = lambda _: None,
) -> Intake:
    """Every fact in some files, and every problem. Bad input raises nothing.

    `kept` are the ledger's layouts, and `invoice_month` looks up there the invoice that a note refers to.
    """
    intake, report, options = Intake(), Report(progress), options or ReadOptions()
    uploads = list(uploads)
    if problems := [*upload_problems(uploads), *(layout_problems(options.layout) if options.layout else ())]:
        return Intake(problems=problems)
    used: dict[str | None, Layout] = {}
    documents = []
    with suppress(TooManyProblems):
        for upload in uploads:
            if is_electronic(upload):
                documents.append(upload)
            elif notice := _no_table(upload):
                report.notice(notice)
            elif layout := _read_file(FileReader(upload, importable_shapes(), options, report, kept), intake):
                used[upload.name] = layout
        for source, facts, header in read_documents(documents, options, kept, report, invoice_month):
            _add(intake, source, facts, header)
        if options.layout and documents:
            used |= dict.fromkeys((each.problem.file for each in report.questions), options.layout)
        elif options.layout and not used and not report.problems:
            report.problem(
                Problem(
                    phrase("fits none of the files; check its table, and the headings that it names"),
                    "layout",
                )
            )
    if intake.sources and not intake.drafts and not report.problems:
        report.notice(phrase("The tables have no rows, so there is nothing to record."))
    intake.notices = list(report.notices)
    suggest_layouts(intake, report, used)
    return intake


def _no_table(upload: Upload) -> str | None:
    if upload.in_folder and not has_table_suffix(upload.name):
        return phrase("{place}: skipped, as it is not a spreadsheet.", place=upload.name)
    if is_audit_workbook(upload.content):
        return phrase("{place}: skipped, as it is an audit workbook.", place=upload.name)
    return None


def _read_file(file: FileReader, intake: Intake) -> Layout | None:
    digest = sha256(file.upload.content).hexdigest()
    with _reporting(file.upload, file.report):
        for each in file.read():
            index, layout = len(intake.sources), each.layout.text if each.layout else None
            source = Source(file=file.upload.name, sha256=digest, sheet=each.sheet.name, layout=layout)
            _add(intake, source, each.facts, each.header)
            intake.cancelled += [Draft(fact, index, row) for row, fact in each.cancelled]
            if each.columns is not None:
                intake.columns[index] = each.columns
            if each.original:
                intake.originals[index] = each.original
    return file.layout


def _add(intake: Intake, source: Source, facts: Iterable[tuple[int, Any]], header: str) -> None:
    index = len(intake.sources)
    intake.sources.append(source)
    intake.drafts += [tuple.__new__(Draft, (fact, index, row)) for row, fact in facts]
    if header:
        intake.headers[index] = header


@arithmetic()
def read_rows(
    upload: Upload, kind: type[T], options: ReadOptions | None = None, notices: list[str] | None = None
) -> list[tuple[int, T]]:
    """The rows of any value object whose fields are columns, each with its row number."""
    report = Report()
    rows: list[tuple[int, T]] = []
    with suppress(TooManyProblems), _reporting(upload, report):
        for each in FileReader(upload, [shape_of(kind)], options or ReadOptions(), report).read():
            rows.extend(each.facts)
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
