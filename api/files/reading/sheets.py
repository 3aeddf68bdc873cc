"""The sheets of one file, each read as a table, an interval file or an index series."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import takewhile
from typing import Any, NamedTuple, TypeAlias

from api.files.intake import Answer, KeptLayout, Original, Question, ReadOptions, Upload
from api.files.layout import Layout
from api.files.reading.evidence.inquiry import Workbook, at_stake
from api.files.reading.formats import open_sheets
from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.indices.choice import choose_series
from api.files.reading.indices.series import published
from api.files.reading.layouts.choice import is_passed_over, kept_for, signature, with_layout
from api.files.reading.layouts.starter import has_months
from api.files.reading.meters.header import IntervalHeader
from api.files.reading.meters.headings import HEADINGS
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.reduction import monthly_facts
from api.files.reading.other_sheets import (
    amounts_in,
    is_prose,
    is_summary_of_other_rows,
    may_hold_facts,
    remarks_on_amounts,
)
from api.files.reading.recognition import (
    ask_for_layout,
    likeliest_table,
    lists_expected_figures,
    recognise,
    under_layout,
)
from api.files.reading.report import Report
from api.files.reading.sizes import refuse_many_rows
from api.files.reading.split_months import join_months, unfold_years
from api.files.reading.tables.across import check_row_totals
from api.files.reading.tables.found import Found
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Shape, shape_named
from api.files.reading.tables.table import TableReader
from api.files.reading.values.numbers import DecimalMark, is_number
from api.files.reading.values.words import fold
from ledger.phrases import phrase

_Readers: TypeAlias = tuple[Layout | None, list[TableReader] | Readings]


class SheetFacts(NamedTuple):
    """What one sheet holds, by row number, and how it was read."""

    sheet: Sheet
    facts: Iterable[tuple[int, Any]]
    layout: Layout | None
    header: str
    columns: frozenset[str] | None = None
    cancelled: Sequence[tuple[int, Any]] = ()
    original: Original | None = None


class FileReader:
    def __init__(
        self,
        upload: Upload,
        shapes: Sequence[Shape],
        options: ReadOptions,
        report: Report,
        kept: Sequence[KeptLayout] = (),
    ) -> None:
        self.upload, self.shapes, self.options, self.report, self.kept = upload, shapes, options, report, kept
        self.layout: Layout | None = None
        """The layout that was found to be for this file."""
        self._workbook = Workbook()
        self._marks: dict[str | None, DecimalMark] = {}

    def read(self) -> Iterator[SheetFacts]:
        sheets, given = self._open(), self.options.layout
        layouts = {sheet: given or kept_for(sheet, self.kept, self.report) for sheet in sheets}
        for each in filter(None, layouts.values()):
            if passed_over := [sheet for sheet in sheets if is_passed_over(sheet, each)]:
                sheets, self.layout = [sheet for sheet in sheets if sheet not in passed_over], each
        layout = next(filter(None, layouts.values()), None)
        if self.options.series is not None or self._is_series(sheets, layout):
            yield self._series(
                sheets, layout if layout and shape_named(layout.table) is shape_named("indices") else None
            )
        else:
            yield from self._tables({sheet: layouts[sheet] for sheet in sheets})

    def _open(self) -> list[Sheet]:
        upload, wanted, layout = self.upload, self.options.sheet, self.options.layout
        headings = {heading for shape in self.shapes for heading in shape.by_heading} | HEADINGS
        headings |= set(map(fold, layout.columns.values() if layout else ()))
        sheets = list(map(join_months, open_sheets(upload, lambda cell: fold(cell) in headings)))
        if any(sheet.encoding == "cp1252" for sheet in sheets):
            self.report.notice(
                phrase("{place}: is not UTF-8, so its accents were read as Windows-1252.", place=upload.name)
            )
        names = [sheet.name for sheet in sheets if sheet.name is not None]
        if wanted is None or not names:
            return sheets
        chosen = [sheet for sheet in sheets if fold(sheet.name or "") == fold(wanted)]
        if not chosen:
            raise Unreadable(
                phrase("has no sheet {name!r}; its sheets are: {names}", name=wanted, names=", ".join(names))
            )
        return [sheet for sheet in chosen if sheet.name == wanted] or chosen

    def _is_series(self, sheets: list[Sheet], layout: Layout | None) -> bool:
        """A layout that fixes the series is for a publisher's file, not for the other tables of an import."""
        if not layout or shape_named(layout.table) is not shape_named("indices") or layout.months_in:
            return False
        found = (recognise(sheet, self.shapes, Report(), optional=True) for sheet in sheets)
        return not {"series", "serie"}.isdisjoint(layout.fixed) and not any(found)

    def _series(self, sheets: list[Sheet], layout: Layout | None) -> SheetFacts:
        self.layout = layout
        options = with_layout(self.options, layout)
        series = choose_series(list(map(unfold_years, sheets)), options)
        above = takewhile(
            lambda cells: not any(map(is_number, cells)), (cells for _, cells in series.sheet.top())
        )
        header = max(map(signature, above), key=len, default="")
        return SheetFacts(series.sheet, published(series, options, self.report), layout, header)

    def _tables(self, layouts: dict[Sheet, Layout | None]) -> Iterator[SheetFacts]:
        report, before = self.report, len(self.report.problems)
        readers, unknown = self._recognise(layouts)
        for _, each in readers.values():
            for table in each if isinstance(each, list) else [each]:
                table.survey()
        read: list[Found] = []
        tables = (table for _, each in readers.values() if isinstance(each, list) for table in each)
        self._workbook = Workbook(
            [text for sheet in unknown for text in remarks_on_amounts(sheet)],
            any(table.columns.header.is_in_dollars for table in tables),
        )
        for sheet, (layout, each) in readers.items():
            yield self._sheet_facts(sheet, layout, each, read)
        for sheet in unknown:
            self._pass_over(sheet, read)
        if (
            not readers
            and len(report.problems) == before
            and any(sheet.name is not None for sheet in layouts)
        ):
            raise Unreadable(
                phrase("has no sheet whose header names a table; a publisher's index file needs --series")
            )
        for mark in self._marks.values():
            if mark.presumed:
                report.notice(mark.presumption(self.upload.name))

    def _recognise(self, layouts: dict[Sheet, Layout | None]) -> tuple[dict[Sheet, _Readers], list[Sheet]]:
        """The readers of the sheets that hold a table, and the sheets of which nothing was said."""
        readers, unknown, report = {}, [], self.report
        for sheet, layout in layouts.items():
            said = len(report.problems)
            if lists_expected_figures(sheet, self.shapes):
                report.notice(
                    phrase("{place}: skipped, as it lists expected figures, not facts.", place=sheet.label)
                )
            elif reader := self._reader(sheet, layout):
                readers[sheet] = reader
                if sheet.hidden:
                    report.notice(phrase("{place}: read, though the sheet is hidden.", place=sheet.label))
            elif len(report.problems) == said:
                unknown.append(sheet)
        return readers, unknown

    def _reader(self, sheet: Sheet, layout: Layout | None) -> _Readers | None:
        given = self.options.layout
        headers = under_layout(sheet, self.shapes, layout, self.report) if layout else None
        if headers is None:
            is_stray_text = self.upload.in_folder and self.upload.name.lower().endswith(".txt")
            header = recognise(
                sheet, self.shapes, self.report, optional=is_stray_text or sheet.name is not None
            )
            layout, headers = (
                None,
                header if isinstance(header, IntervalHeader) else [header] if header else [],
            )
            if isinstance(header, Header) and given and shape_named(given.table) is header.shape:
                self.report.notice(
                    phrase(
                        "{place}: read without the layout, whose columns it does not have.", place=sheet.label
                    )
                )
        self.layout = layout or self.layout
        options = with_layout(self.options, layout)
        decimal = self._marks.setdefault(options.decimal, DecimalMark(options.decimal))
        if isinstance(headers, IntervalHeader):
            return layout, Readings(headers, decimal, options, self.report)
        if headers:
            refuse_many_rows(sheet, self.report.rows_ahead, len(headers))
            self.report.rows_ahead += sheet.height * len(headers)
        return (
            (layout, [TableReader(each, decimal, options, self.report) for each in headers])
            if headers
            else None
        )

    def _sheet_facts(
        self, sheet: Sheet, layout: Layout | None, readers: list[TableReader] | Readings, read: list[Found]
    ) -> SheetFacts:
        if isinstance(readers, Readings):
            facts = list(monthly_facts(readers))
            return SheetFacts(
                sheet, facts, layout or self.layout, signature(readers.header.cells), readers.columns
            )
        tables = [each.read(self._workbook) for each in readers]
        read += tables
        if layout and layout.months_in == "columns":
            check_row_totals([each.columns for each in readers], self.report)
        header = tables[0].header
        facts = tables[0].facts if len(tables) == 1 else [row for each in tables for row in each.facts]
        columns = frozenset(field.name for field in (*header.places, *header.fixed))
        cancelled = [row for each in tables for row in each.cancelled]
        headings = {field.name: (index, header.heading(index)) for field, index in header.places.items()}
        original = Original(headings, header.sheet.rows) if len(tables) == 1 else None
        return SheetFacts(
            sheet, facts, layout or self.layout, signature(header.cells), columns, cancelled, original
        )

    def _pass_over(self, sheet: Sheet, read: list[Found]) -> None:
        if sheet.name is None or not may_hold_facts(sheet, read):
            if is_summary_of_other_rows(sheet, read):
                message = phrase(
                    "{place}: skipped as a summary, though its largest amount is no sum of the rows read.",
                    place=sheet.label,
                )
                self.report.notice(message)
            elif sheet.top() and not (sheet.name and is_prose(sheet)):
                self.report.notice(phrase("{place}: skipped, as it holds no table.", place=sheet.label))
            return
        amounts: defaultdict[int, Decimal] = defaultdict(Decimal)
        for number, amount in amounts_in(sheet, with_totals=False) or amounts_in(sheet):
            amounts[number] = max(amounts[number], abs(amount))
        cause = phrase(
            "has amounts, but is no known table; say in a layout how to read it, or to leave it out"
        )
        problem, header = sheet.problem(at_stake(cause, amounts)), likeliest_table(sheet, self.shapes)
        self.report.problem(problem)
        answers = [Answer(phrase("Leave the sheet out."), {"ignore_sheets": [sheet.name]})]
        if has_months(header):
            ask_for_layout(header, sheet.top(), self.report)
            answers.insert(0, Answer(phrase("Read the sheet."), {}))
        self.report.ask(Question(problem, header.shape.name, answers))
