"""What the workbook formats share: typed cells, merged cells, and the limits on size."""

import io
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import partial
from math import isfinite
from zipfile import ZipFile

from api.files.reading.formats.sheet import (
    BrokenCell,
    DateCell,
    MergedNumber,
    MoneyCell,
    NumberCell,
    PercentCell,
    Row,
    Sheet,
    Unreadable,
)
from api.files.reading.formats.styles import Appearance, Merge, Style
from api.files.reading.limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_TITLE_ROWS,
    MAX_UNPACKED_BYTES,
    MAX_WORKBOOK_CELLS,
    MEGABYTE,
)
from ledger.phrases import phrase

Grid = list[list[str | float]]


def unpack(content: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise Unreadable(phrase("unpacks to more than {limit} MB", limit=MAX_UNPACKED_BYTES // MEGABYTE))
    return archive


def refuse_many_cells(archive: ZipFile, paths: list[str], closing_tags: list[bytes]) -> None:
    """Counting where cells end takes a small part of the time that parsing them would."""
    count = 0
    for path in paths:
        with archive.open(path) as xml:
            for block in iter(partial(xml.read, MEGABYTE), b""):
                count += sum(map(block.count, closing_tags))
                if count > MAX_WORKBOOK_CELLS:
                    raise _too_large(None)


class CellCounter:
    """Counts a workbook's cells before they are laid out: a tiny file can describe billions."""

    def __init__(self) -> None:
        self.cells = 0

    def check(self, sheet: str, rows: int, columns: int) -> None:
        if columns > MAX_COLUMNS or self.cells + rows * max(columns, 1) > MAX_WORKBOOK_CELLS:
            raise _too_large(sheet)

    def add(self, sheet: str, rows: int, columns: int) -> None:
        self.check(sheet, rows, columns)
        self.cells += rows * max(columns, 1)


def _too_large(sheet: str | None) -> Unreadable:
    message = phrase(
        "spans more than {columns} columns or {cells} cells; delete stray values far from the table, "
        "or save it as CSV",
        columns=MAX_COLUMNS,
        cells=MAX_WORKBOOK_CELLS,
    )
    return Unreadable(message, sheet=sheet)


def to_cell(value: object) -> str:
    match value:
        case str():
            if len(value) > MAX_CELL_LENGTH:
                raise Unreadable(phrase("has a cell longer than {limit} characters", limit=MAX_CELL_LENGTH))
            return value
        case bool():
            return str(value).upper()
        case float() | int():
            return _to_number(value)
        case datetime():
            rounded = (value + timedelta(milliseconds=500)).replace(microsecond=0, tzinfo=None)
            return DateCell(rounded.isoformat(" ").removesuffix(" 00:00:00"))
        case date():
            return DateCell(value.isoformat())
        case time():
            seconds = value.second + value.microsecond / 1e6
            return to_cell(timedelta(hours=value.hour, minutes=value.minute, seconds=seconds))
        case timedelta():
            minutes, second = divmod(round(value.total_seconds()), 60)
            return DateCell(f"{minutes // 60:02}:{minutes % 60:02}:{second:02}")
    return BrokenCell(value)


def to_held(value: object) -> str | float:
    """A number stays a float until its row is read, as its text would take four times the memory."""
    return value if type(value) is float else to_cell(value)


def as_shown(held: str | float, style: Style) -> str | float:
    """A number that is shown as `US$ 5` or as `5%` says what that text would."""
    if isinstance(held, str) or not isfinite(held):
        return held
    if style.currency:
        cell = MoneyCell(_to_number(held))
        cell.currency = style.currency
        return cell
    return PercentCell(_to_number(held)) if style.percent else held


def to_sheet(file: str, name: str, grid: Grid, appearance: Appearance) -> Sheet:
    def rows() -> Iterator[Row]:
        for number, cells in enumerate(grid, 1):
            yield number, [cell if isinstance(cell, str) else _to_number(cell) for cell in cells]

    spans = {
        (row + 1, merge.left): min(merge.right, MAX_COLUMNS)
        for merge in appearance.merges
        for row in _fill_down(grid, merge)
        if merge.right > merge.left
    }
    struck = {
        row + 1: filled
        for row, columns in appearance.struck.items()
        if (filled := frozenset(column for column in columns if _at(grid, row, column) != ""))
    }
    hidden = (row for row in appearance.hidden_rows if row < len(grid) and set(grid[row]) - {""})
    return Sheet(
        file=file,
        name=name,
        rows=rows,
        height=len(grid),
        hidden=appearance.hidden,
        shows_currency=appearance.shows_currency,
        hidden_rows=frozenset(row + 1 for row in hidden),
        hidden_columns=frozenset(appearance.hidden_columns),
        struck_rows=struck,
        spans=spans,
        labels={key: frozenset(row + 1 for row in rows) for key, rows in appearance.labels.items()},
        comments={(row + 1, column): text for (row, column), text in appearance.comments.items()},
        captions=tuple(filter(str.strip, appearance.captions))[:MAX_TITLE_ROWS],
    )


def _at(grid: Grid, row: int, column: int) -> str | float:
    return grid[row][column] if row < len(grid) and column < len(grid[row]) else ""


def _fill_down(grid: Grid, merge: Merge) -> range:
    """A cell merged down several rows is seen in each of them, so it is read in each. Gives those rows."""
    top, row = to_cell(_at(grid, merge.top, merge.left)), merge.top + 1
    if not top:
        return range(0)
    while row <= merge.bottom and row < len(grid) and _at(grid, row, merge.left) == "":
        cells = grid[row] = [*grid[row], *[""] * (merge.left + 1 - len(grid[row]))]
        cells[merge.left] = MergedNumber(top) if isinstance(top, NumberCell) else top
        row += 1
    return range(merge.top, row)


def _to_number(value: float) -> str:
    # A spreadsheet keeps 15 digits. Those beyond are the noise of binary fractions: 0.1 + 0.2.
    text = f"{value:.15g}"
    return BrokenCell(text) if "n" in text else NumberCell(text)
