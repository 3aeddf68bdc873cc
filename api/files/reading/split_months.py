"""Sheets that give the year and the month apart, rewritten with whole months. Rows keep their numbers."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from api.files.reading.formats.sheet import Row, Sheet, trim
from api.files.reading.values.dates import month_number, year_in
from api.files.reading.values.words import fold

_YEARS = ("year", "ano", "anio")
_MONTHS = ("month", "mes", "period", "periodo")


def join_months(sheet: Sheet) -> Sheet:
    """From a column of years beside one of months, such as `2025;marzo`."""
    top = sheet.top()
    for position, (header, cells) in enumerate(top):
        year, month = _headed(cells, _YEARS), _headed(cells, _MONTHS)
        if year is not None and month is not None:
            if not any(month_number(_at(below, month)) for _, below in top[position + 1 :]):
                break
            return replace(sheet, rows=partial(_joined, sheet, header, year, month))
    return sheet


def unfold_years(sheet: Sheet) -> Sheet:
    """From a row for each year and a column for each month, as the BLS lays a series out."""
    for header, cells in sheet.top():
        months = {
            month_number(trim(cell)): index for index, cell in enumerate(cells) if not trim(cell).isdigit()
        }
        columns = [months[number] for number in range(1, 13) if number in months]
        if len(columns) == 12 and (year := _headed(cells, _YEARS)) is not None:
            return replace(sheet, rows=partial(_unfolded, sheet, header, year, columns))
    return sheet


def _joined(sheet: Sheet, header: int, year_column: int, month_column: int) -> Iterator[Row]:
    year, previous = None, 0
    for number, cells in sheet.rows():
        month = month_number(_at(cells, month_column)) if number > header else None
        if month:
            written = _at(cells, year_column)
            # A year written once holds for the months that follow it in order.
            year, previous = year_in(written) if written else year if month >= previous else None, month
        changes = {year_column: ""} if fold(_at(cells, year_column)) in _YEARS else {}
        if month and year:
            changes = {year_column: "", month_column: f"{year}-{month:02}"}
        yield number, [changes.get(index, cell) for index, cell in enumerate(cells)]


def _unfolded(sheet: Sheet, header: int, year_column: int, columns: list[int]) -> Iterator[Row]:
    for number, cells in sheet.below(header):
        if year := year_in(_at(cells, year_column)):
            for month, index in enumerate(columns, 1):
                yield number, [f"{year}-{month:02}", _at(cells, index)]


def _headed(cells: list[str], names: tuple[str, ...]) -> int | None:
    folded = list(map(fold, cells))
    return next((folded.index(name) for name in names if name in folded), None)


def _at(cells: list[str], index: int) -> str:
    return trim(cells[index]) if index < len(cells) else ""
