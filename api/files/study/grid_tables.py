"""A grid as pandapower's tables: a file for each, or the sheets that `pandapower.to_excel` writes."""

from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from api.files.reading import ReadOptions, Upload
from api.files.reading.formats import open_sheets
from api.files.reading.formats.sheet import Sheet, Unreadable, is_blank, trim
from api.files.reading.values.numbers import DecimalMark
from api.files.reading.values.words import BadValue, fold
from api.files.study.grid_rows import TABLES, UNMODELLED_COLUMNS, RawRow, is_missing, kind_of, make_grid
from ledger.errors import Problem, Refusal
from ledger.phrases import phrase
from projections.network.grid import COLUMNS, Grid

_TABLES = {fold(table): table for table in TABLES}
_COLUMNS = {
    fold(column): column
    for columns in COLUMNS.values()
    for column in (*columns, *UNMODELLED_COLUMNS, "tap_phase_shifter")
}
_INDEX_HEADINGS = ("id", "index", "unnamed0")


def table_named(name: str) -> str | None:
    """The table that a file or a sheet is named after."""
    return _TABLES.get(fold(PurePosixPath(name).stem))


def read_table_grid(uploads: Iterable[Upload], options: ReadOptions) -> Grid:
    return make_grid(row for upload in uploads for row in _file_rows(upload, options))


def _file_rows(upload: Upload, options: ReadOptions) -> Iterator[RawRow]:
    try:
        sheets = open_sheets(upload, lambda cell: fold(cell) in _COLUMNS)
        for sheet in sheets:
            table = table_named(sheet.name or "") or (None if sheets[1:] else table_named(upload.name))
            if table:
                yield from _sheet_rows(table, sheet, options)
    except Unreadable as error:
        problem = Problem(error.message, upload.name, error.sheet, error.row)
        raise Refusal(phrase("The grid cannot be read."), [problem]) from None


def _sheet_rows(table: str, sheet: Sheet, options: ReadOptions) -> Iterator[RawRow]:
    header, width, places = _header(table, sheet)
    forms = COLUMNS.get(table, {})
    numeric = [places[name] for name in forms if name in places and kind_of(forms[name]) is float]
    decimal = DecimalMark(options.decimal)
    for _, cells in sheet.below(header):
        for place in (place for place in numeric if place < len(cells)):
            decimal.observe(cells[place])
    mark = decimal.settle() or decimal.presume(sheet.delimiter)
    for number, cells in sheet.below(header):
        if is_blank(cells):
            continue
        if sheet.delimiter and (len(cells) <= max(places.values()) or not is_blank(cells[width:])):
            raise Unreadable(
                phrase("has {cells} cells, where the header has {width}", cells=len(cells), width=width),
                row=number,
            )
        row: dict[str, object] = {}
        for column, place in places.items():
            cell = cells[place] if place < len(cells) else ""
            row[column] = cell = trim(cell) if type(cell) is str else cell
            if place in numeric and not is_missing(cell):
                try:
                    row[column] = decimal.read(cell, mark)
                except BadValue as error:
                    problem = sheet.problem(error.message, number, column, cell)
                    raise Refusal(phrase("The grid cannot be read."), [problem]) from None
        yield RawRow(table, row["index"], row, sheet.problem("", number))


def _header(table: str, sheet: Sheet) -> tuple[int, int, dict[str, int]]:
    """The header's row and width, and the place of each column that matters."""
    if not sheet.top():
        raise Unreadable(phrase("is empty"), sheet=sheet.name)
    number, cells = max(sheet.top(), key=lambda row: sum(fold(cell) in _COLUMNS for cell in row[1]))
    headings = [fold(cell) for cell in cells]
    known = [(_COLUMNS[heading], place) for place, heading in enumerate(headings) if heading in _COLUMNS]
    places = dict(known)
    if len(places) < len(known):
        raise Unreadable(phrase("has the same column twice"), sheet=sheet.name, row=number)
    first_named = next((place for place, heading in enumerate(headings) if heading), 0)
    indices = [headings.index(heading) for heading in _INDEX_HEADINGS if heading in headings]
    if indices or first_named:
        places["index"] = indices[0] if indices else first_named - 1
    required = ["index", *(name for name, form in COLUMNS.get(table, {}).items() if isinstance(form, type))]
    if absent := [name for name in required if name not in places]:
        raise Unreadable(
            phrase("lacks the columns: {names}", names=", ".join(absent)), sheet=sheet.name, row=number
        )
    return number, len(cells), places
