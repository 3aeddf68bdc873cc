"""Where a layout finds its header in a sheet. The month of a column or of a sheet becomes a fixed value."""

import re
from pathlib import PurePosixPath

from api.files.layout import Layout
from api.files.reading.formats.sheet import Row, Sheet, Unreadable, trim
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Shape
from api.files.reading.values.dates import DateOrder, readings, year_in
from api.files.reading.values.months import NamedMonth, month_headed, months_named
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import BadValue, words
from ledger.phrases import phrase
from ledger.values import Month

_ANY_MONTH = "2000-01"


def headers_under(sheet: Sheet, top: list[Row], shape: Shape, layout: Layout) -> list[Header]:
    """The header, or one for each month across. Where no row is complete, the nearest to it, if any."""
    best: list[Header] = []
    for number, cells in top:
        header = Header(sheet, shape, number, cells, layout)
        if _is_data(header):
            # The layout names its columns by their letters, and the sheet has no header.
            header = Header(sheet, shape, number - 1, [""] * len(cells), layout)
        headers = _by_month(header, top)
        if headers and headers[0].is_complete:
            return headers
        if headers and len(headers[0].places) > len(best[0].places if best else ()):
            best = headers[:1]
    return best


def _is_data(header: Header) -> bool:
    amounts = [index for field, index in header.places.items() if field.is_numeric]
    return header.is_complete and any(is_number(header.heading(index)) for index in amounts)


def _by_month(header: Header, top: list[Row]) -> list[Header]:
    layout, shape = header.layout, header.shape
    if layout.months_in is None or shape.month is None:
        return [header]
    name = shape.month.name
    if layout.months_in == "sheets":
        if not (sample := header.with_settings({"fixed": {name: _ANY_MONTH}})).is_complete:
            return [sample]
        return [header.with_settings({"fixed": {name: _whole(_month_of_sheet(header, top), header, top)}})]
    months = month_columns(header.cells, layout.dates) or _numbered_months(header.cells)
    months = {index: month for index, month in months.items() if index not in header.taken}
    numbers = [field for field in shape.fields if field.is_numeric and field in header.absent]
    filled = layout.cells or next((each.name for each in (*shape.amounts, *numbers) if each in numbers), None)
    if not months or filled is None:
        return []

    def one(index: int, month: str) -> Header:
        others = [header.name_of(other) for other in months if other != index]
        settings = {"columns": {filled: header.name_of(index)}, "fixed": {name: month}, "ignore": others}
        return header.with_settings(settings | {"cells": filled})

    if not (sample := one(min(months), _ANY_MONTH)).is_complete:
        return [sample]
    wholes = {index: _whole(month, header, top, index) for index, month in months.items()}
    bare = [wholes[index] for index, month in months.items() if month.year is None]
    if bare not in (sorted(bare), sorted(bare, reverse=True)):
        message = phrase("has months that seem to run into another year; write the year in each heading")
        raise Unreadable(message, sheet=header.sheet.name, row=header.row)
    return [one(index, month) for index, month in wholes.items()]


def month_columns(cells: list[str], dates: str | None = None) -> dict[int, NamedMonth]:
    """The headings that are months. `1/3/2025` is read in the order that suits the whole row."""
    order, found = DateOrder(dates, monthly=True), {}
    for cell in cells:
        order.observe(cell)
    for index, text in enumerate(map(trim, cells)):
        try:
            whole = order.month(text) if readings(text) else None
        except BadValue:
            continue
        if month := NamedMonth(whole.year, whole.number) if whole else month_headed(text):
            found[index] = month
    return found


def _numbered_months(cells: list[str]) -> dict[int, NamedMonth]:
    """Headings that count from 1, as those of a pivot table do."""
    numbers = {
        index: int(text) for index, text in enumerate(map(trim, cells)) if re.fullmatch("[0-9]{1,2}", text)
    }
    are_months = 1 < len(numbers) <= 12 and list(numbers.values()) == list(range(1, len(numbers) + 1))
    return {index: NamedMonth(None, number) for index, number in numbers.items() if are_months}


def _month_of_sheet(header: Header, top: list[Row]) -> NamedMonth:
    """By its name; or, in a text file or a sheet that is not named for one, by a title or the file's name."""
    sheet = header.sheet
    name = sheet.name or ""
    if name.strip().isdigit() and 1 <= int(name) <= 12:
        return NamedMonth(None, int(name))
    titles = [" ".join(map(trim, cells)) for number, cells in top if number < header.row]
    found = month_headed(name)
    for text in [*titles, *([] if sheet.name else [PurePosixPath(sheet.file).stem])]:
        found = found or (months[0] if len(months := months_named(text)) == 1 else None)
    if found is None:
        message = phrase("has no month in its name; rename it, or list it in the layout's ignore_sheets")
        raise Unreadable(message, sheet=sheet.name)
    return found


def _whole(month: NamedMonth, header: Header, top: list[Row], index: int = -1) -> str:
    """A month with no year takes the layout's, or the one above it, or else the file's only one."""
    sheet, above = header.sheet, [cells for number, cells in top if number < header.row]
    over = [year for cells in above[-1:] for cell in cells[: index + 1] if (year := year_in(trim(cell)))]
    year = month.year or header.layout.year or (over[-1] if over else None)
    for texts in (
        [cell for cells in above for cell in cells],
        [sheet.name or ""],
        [PurePosixPath(sheet.file).name],
    ):
        years = {found for text in texts for word in words(text) if (found := year_in(word))}
        year = year or (years.pop() if len(years) == 1 else None)
    try:
        return str(Month.of(year or 0, month.number).plus(header.layout.month_shift or 0))
    except ValueError:
        raise Unreadable(
            phrase("has a month with no year; give the layout a year"), sheet=sheet.name
        ) from None
