"""What the workbook formats share: typed cells, merged cells, and the limits on size."""

import io
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from math import isfinite
from zipfile import ZipFile

from api.files.reading.formats.sheet import (
    BrokenCell,
    DateCell,
    MergedNumber,
    MoneyCell,
    NumberCell,
    Row,
    Sheet,
    Unreadable,
)
from api.files.reading.limits import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_UNPACKED_BYTES,
    MAX_WORKBOOK_CELLS,
    MEGABYTE,
)
from ledger.phrases import phrase

Grid = list[list[str | float]]
Merge = tuple[int, int, int]
"""Cells merged down a column: the first row, the last row and the column, from 0."""


def unpack(content: bytes) -> ZipFile:
    archive = ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise Unreadable(phrase("unpacks to more than {limit} MB", limit=MAX_UNPACKED_BYTES // MEGABYTE))
    return archive


class Room:
    """Counts a workbook's cells before they are laid out: a tiny file can describe billions."""

    def __init__(self) -> None:
        self.cells = 0

    def take(self, sheet: str, rows: int, columns: int) -> None:
        self.cells += rows * max(columns, 1)
        if columns > MAX_COLUMNS or self.cells > MAX_WORKBOOK_CELLS:
            message = phrase(
                "spans more than {columns} columns or {cells} cells; delete stray values far from the table, "
                "or save it as CSV",
                columns=MAX_COLUMNS,
                cells=MAX_WORKBOOK_CELLS,
            )
            raise Unreadable(message, sheet=sheet)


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


def in_currency(held: str | float, currency: str | None) -> str | float:
    """A number that is shown as `US$ 5` says what that text would."""
    if not currency or isinstance(held, str) or not isfinite(held):
        return held
    cell = MoneyCell(_to_number(held))
    cell.currency = currency
    return cell


def to_sheet(
    file: str, name: str, grid: Grid, merges: Iterable[Merge], *, hidden: bool, shows_currency: bool
) -> Sheet:
    """A cell merged down several rows is seen in each of them, so it is read in each."""
    for first, last, column in merges:
        top = to_cell(grid[first][column]) if first < len(grid) and column < len(grid[first]) else ""
        for index in range(first + 1, min(last + 1, len(grid)) if top else 0):
            cells = grid[index] = [*grid[index], *[""] * (column + 1 - len(grid[index]))]
            if cells[column] != "":
                break
            cells[column] = MergedNumber(top) if isinstance(top, NumberCell) else top

    def rows() -> Iterator[Row]:
        for number, cells in enumerate(grid, 1):
            yield number, [cell if isinstance(cell, str) else _to_number(cell) for cell in cells]

    return Sheet(
        file=file, name=name, rows=rows, height=len(grid), hidden=hidden, shows_currency=shows_currency
    )


def _to_number(value: float) -> str:
    # A spreadsheet keeps 15 digits. Those beyond are the noise of binary fractions: 0.1 + 0.2.
    text = f"{value:.15g}"
    return BrokenCell(text) if "n" in text else NumberCell(text)
