"""The facts behind a year, each with its position in the ledger and its row in a file."""

from collections.abc import Iterable, Sequence
from functools import cache
from operator import attrgetter
from pathlib import PureWindowsPath
from typing import Any

from api.files.workbook.audit.cells import MONEY, Cell, Content, to_cell
from api.files.workbook.audit.figures import Figures
from api.files.workbook.audit.formulas.context import cell_of
from api.files.workbook.audit.layout import Sheet
from api.files.workbook.tables import in_working_order
from api.language.current import language, tr
from api.language.terms import kind_of
from ledger.batches import Batch, Entry, Source
from ledger.facts import TABLES, Fact, PerformanceCorrected, TollInvoiced
from ledger.phrases import phrase
from projections.kernel.listing import every_ref

MAX_INVOICE_LINES = 200_000
"""A sheet holds five times as many, but would be too slow to write and to open."""
ORIGIN = (phrase("Position"), phrase("File"), phrase("Row"))
SUMMED = {
    "invoices": ("month", "concept", "amount", "currency"),
    "occasional": ("month", "income", "amount", "currency"),
}
"""The columns that formulas sum over, by name."""


class Inputs:
    def __init__(self, figures: Figures) -> None:
        self._figures, self._snapshot = figures, figures.books.snapshot
        self._terms = figures.books.terms(figures.year)
        self._files: dict[tuple[int, int | None], str | None] = {}

    def facts(self) -> Sheet:
        """Every table but the invoices. Ask for it once every figure has its cell."""
        tables = {name: entries for name, entries in self._relevant().items() if entries}
        columns = {name: _columns(entries) for name, entries in tables.items()}
        sheet = Sheet(tr("Inputs"), (9, 20, 7, *[16] * max(7, *map(len, columns.values()))))
        sheet.title(tr("Inputs"), tr("The facts of the year, and the earlier ones that its figures read."))
        for name, entries in tables.items():
            rows = (self._summed_rows if name in SUMMED else self._rows)(entries, columns[name])
            wide = {
                len(ORIGIN) + at: 2 for at, column in enumerate(columns[name]) if column in ("name", "source")
            }
            sheet.table(
                language().term(name),
                [*ORIGIN, *(each.replace("_", " ") for each in _headings(name, columns[name]))],
                rows,
                spans=wide,
            )
        return sheet

    def invoices(self) -> Sheet:
        groups = self._snapshot.invoice_totals(self._figures.year)
        if (lines := sum(group.lines for group in groups)) > MAX_INVOICE_LINES:
            sheet = Sheet(tr("Invoices"), (11, 24, 24, 12, 20, 12))
            sheet.title(
                tr("Invoices, summed"),
                tr(
                    "The year has {lines:,} lines, and a workbook lists at most {max_invoice_lines:,}. Each "
                    "row here is a sum. For the lines: peaje log --table invoices --period {year} --format "
                    "csv",
                    lines=lines,
                    max_invoice_lines=MAX_INVOICE_LINES,
                    year=self._figures.year,
                ),
            )
            columns: Sequence[str] = ("month", "agent", "concept", "lines", "amount", "currency")
            cells = [self._summed("invoices", groups, column) for column in columns]
            sheet.table("", _headings("invoices", columns), zip(*cells, strict=True))
            return sheet
        entries = self._snapshot.invoices_of(self._figures.year)
        has_references = any(entry.event.refers_to for entry in entries)
        columns = [name for name in TollInvoiced.table.columns if name != "refers_to" or has_references]
        widths = {"concept": 23, "line": 8, "month": 10, "agent": 16, "currency": 12}
        sheet = Sheet(tr("Invoices"), (10, 26, 9, *(widths.get(column, 18) for column in columns)))
        sheet.title(tr("Invoices"))
        entries.sort(key=lambda entry: (entry.event.month, entry.position))
        sheet.table("", [*ORIGIN, *_headings("invoices", columns)], self._summed_rows(entries, columns))
        return sheet

    def sources(self) -> Iterable[tuple[Batch, Source | None]]:
        """The batches and files of the rows listed so far."""
        batches = {batch.first: batch for batch in self._snapshot.batches}
        for first, index in sorted(self._files, key=lambda place: (place[0], place[1] or 0)):
            yield batches[first], None if index is None else batches[first].opening.sources[index]

    def _relevant(self) -> dict[str, list[Entry[Fact]]]:
        books, year = self._figures.books, self._figures.year
        cited: set[int] = set()
        for ref in {*every_ref(books, year), *self._figures.shown}:
            outcome = books.outcome(ref)
            earlier = [read for read in outcome.figures_read() if read.origin == "stated"]
            cited.update(position for step in [*outcome.unfolded(), *earlier] for position in step.facts)
        tables = in_working_order(TABLES.values())
        return {
            table.name: [
                entry
                for _, entry in sorted(self._snapshot.table(table.kind).items())
                if entry.event.first_year in (year, None) or entry.position in cited
            ]
            for table in tables
            if table.kind is not TollInvoiced
        }

    def _rows(self, entries: Sequence[Entry[Fact]], columns: Sequence[str]) -> Iterable[Sequence[Content]]:
        for entry in entries:
            fact = entry.event
            cells = [_cell(fact.table.name, column, getattr(fact, column)) for column in columns]
            for cell, column in zip(cells, columns, strict=True):
                if cell.value is None and isinstance(fact, PerformanceCorrected):
                    cell.number_format = MONEY
                cell.key, cell.name = cell_of(fact, column), column if fact == self._terms else None
            yield [entry.position, self._file(entry), entry.row, *cells]

    def _summed_rows(
        self, entries: Sequence[Entry[Fact]], columns: Sequence[str]
    ) -> Iterable[Sequence[Content]]:
        """They may be many, so they are made a column at a time."""
        facts, shared = [entry.event for entry in entries], cache(to_cell)
        return zip(
            [entry.position for entry in entries],
            map(shared, map(self._file, entries)),
            [shared(entry.row) for entry in entries],
            *(self._summed(facts[0].table.name, facts, column) for column in columns if facts),
            strict=True,
        )

    def _summed(self, table: str, rows: Sequence[object], column: str) -> Iterable[Cell]:
        """Thousands of invoices have the same few months, agents and concepts, and share their cells."""
        name = f"{table}_{column}" if column in SUMMED[table] else None
        blank = self._terms.currency if column == "currency" else None

        @cache
        def cell_for(value: Any) -> Cell:
            cell = _cell(table, column, blank if value is None else value)
            cell.name = name
            return cell

        return map(cell_for, map(attrgetter(column), rows))

    def _file(self, entry: Entry[Fact]) -> str | None:
        batch = self._snapshot.batch_of(entry.position)
        assert batch
        place = (batch.first, entry.source)
        if place not in self._files:
            source = None if entry.source is None else batch.opening.sources[entry.source]
            sheet = f" [{source.sheet}]" if source and source.sheet else ""
            self._files[place] = None if source is None else PureWindowsPath(source.file).name + sheet
        return self._files[place]


def _headings(table: str, columns: Sequence[str]) -> list[str]:
    return [tr("lines") if column == "lines" else language().column(table, column) for column in columns]


def _cell(table: str, column: str, value: Content) -> Cell:
    is_choice = isinstance(value, str) and kind_of(table, column) == "term"
    return to_cell(language().term(str(value)) if is_choice else value)


def _columns(entries: list[Entry[Fact]]) -> list[str]:
    """A column that is blank throughout is left out, unless formulas read its blanks."""
    table = entries[0].event.table
    if table.kind is PerformanceCorrected or table.name in SUMMED:
        return list(table.columns)
    return [
        name for name in table.columns if any(getattr(entry.event, name) is not None for entry in entries)
    ]
