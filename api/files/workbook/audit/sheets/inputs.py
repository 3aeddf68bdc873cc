"""The facts behind a year, each with its position in the ledger and its row in a file."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import PureWindowsPath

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
        # Thousands of invoices have the same few months, agents and concepts, and share their cells.
        self._summed_cell = lru_cache(maxsize=4096, typed=True)(self._new_summed_cell)

    def facts(self) -> Sheet:
        """Every table but the invoices. Ask for it once every figure has its cell."""
        tables = {name: entries for name, entries in self._relevant().items() if entries}
        columns = {name: _columns(entries) for name, entries in tables.items()}
        sheet = Sheet(tr("Inputs"), (9, 20, 7, *[16] * max(7, *map(len, columns.values()))))
        sheet.title(tr("Inputs"), tr("The facts of the year, and the earlier ones that its figures read."))
        for name, entries in tables.items():
            rows = (self._row(entry, columns[name]) for entry in entries)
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
            sheet.table(
                "",
                _headings("invoices", columns),
                ([self._summed("invoices", g, name) for name in columns] for g in groups),
            )
            return sheet
        entries = self._snapshot.invoices_of(self._figures.year)
        has_references = any(entry.event.refers_to for entry in entries)
        columns = [name for name in TollInvoiced.table.columns if name != "refers_to" or has_references]
        widths = {"concept": 23, "line": 8, "month": 10, "agent": 16, "currency": 12}
        sheet = Sheet(tr("Invoices"), (10, 26, 9, *(widths.get(column, 18) for column in columns)))
        sheet.title(tr("Invoices"))
        entries.sort(key=lambda entry: (entry.event.month, entry.position))
        sheet.table(
            "", [*ORIGIN, *_headings("invoices", columns)], (self._row(entry, columns) for entry in entries)
        )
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

    def _row(self, entry: Entry[Fact], columns: Sequence[str]) -> list[Content]:
        fact, row = entry.event, [entry.position, self._file(entry), entry.row]
        if fact.table.name in SUMMED:
            return [*row, *[self._summed(fact.table.name, fact, column) for column in columns]]
        cells = [_cell(fact.table.name, column, getattr(fact, column)) for column in columns]
        for cell, column in zip(cells, columns, strict=True):
            if cell.value is None and isinstance(fact, PerformanceCorrected):
                cell.number_format = MONEY
            cell.key, cell.name = cell_of(fact, column), column if fact == self._terms else None
        return [*row, *cells]

    def _summed(self, table: str, row: object, column: str) -> Cell:
        return self._summed_cell(table, column, getattr(row, column))

    def _new_summed_cell(self, table: str, column: str, value: Content) -> Cell:
        cell = _cell(table, column, value or self._terms.currency if column == "currency" else value)
        cell.name = f"{table}_{column}" if column in SUMMED[table] else None
        return cell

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
