"""Where a publisher's file has its months, and the columns of values beside them."""

import re

from api.files.reading.columns_named import find_column
from api.files.reading.formats.sheet import Row, Sheet, Unreadable, column_letter, trim
from api.files.reading.values.dates import readings
from api.files.reading.values.numbers import is_gap, is_number
from ledger.immutable import immutable
from ledger.phrases import phrase

_FOOTNOTE = re.compile(r"(?<=\w) ?(\*{1,3}|\((\*{1,3}|[0-9a-z])\))$", re.IGNORECASE)


@immutable(slots=False)
class Series:
    """A column of values, with the column of its months and the row where both start."""

    sheet: Sheet
    first_row: int
    months: int
    values: int
    headings: tuple[str, ...]
    """The cells right above it."""
    groups: tuple[str, ...]
    """The headings that span it, from a column further left."""
    top: list[Row]
    """The rows down to the first of values."""

    def find(self, name: str) -> int | None:
        return _find(self.top, name)

    @property
    def title(self) -> str:
        return " ".join(" ".join((*self.groups, *self.headings[:2])).split())

    def __str__(self) -> str:
        return column_letter(self.values) + (f" ({self.title[:80]})" if self.title else "")


def cell_at(cells: list[str], index: int) -> str:
    """A cell without the mark that calls it provisional."""
    cell = trim(cells[index]) if index < len(cells) else ""
    return _FOOTNOTE.sub("", cell) if cell.endswith(("*", ")")) else cell


def series_in(sheet: Sheet, month_heading: str | None) -> list[Series]:
    top = sheet.top()
    if (start := _first_month(top, month_heading)) is None:
        return []
    position, months = start
    number = top[position][0]
    filled: set[int] = set()
    for _, cells in sheet.below(number - 1):
        filled.update(i for i in range(len(cells)) if i not in filled and is_number(cell_at(cells, i)))
    # Numbers to the left of the months count the rows or the years, unless there are no others.
    filled = {index for index in filled if index > months and not month_heading} or filled - {months}
    if sheet.delimiter and position:
        _refuse_cut_values(sheet, number, max(len(cells) for _, cells in top[:position]))
    return [
        Series(sheet, number, months, index, *_headings(top[:position], index, filled), top[: position + 1])
        for index in sorted(filled)
    ]


def _find(rows: list[Row], name: str) -> int | None:
    """The column that a layout names, by the lowest of the rows above the last that has it, or by letter."""
    headers = [cells for _, cells in reversed(rows[:-1])] + [[""] * len(rows[-1][1])]
    return next((index for cells in headers if (index := find_column(cells, name)) is not None), None)


def _first_month(top: list[Row], heading: str | None) -> tuple[int, int] | None:
    """Its place among the rows, and its column. A title may hold a date, but has no value or month by it."""
    for position, (_, cells) in enumerate(top):
        columns = [_find(top[: position + 1], heading)] if heading else range(min(len(cells), 5))
        months = next((index for index in columns if index is not None and _is_month(cells, index)), None)
        if months is None:
            continue
        has_value = any(re.search("[0-9]", cell) or _is_marked_gap(cell) for cell in cells[months + 1 :])
        leads = any(_is_month(below, months) for _, below in top[position + 1 : position + 2])
        if has_value or any(map(is_number, cells[:months])) or (leads and position):
            return position, months
    return None


def _refuse_cut_values(sheet: Sheet, first_row: int, width: int) -> None:
    for number, cells in sheet.below(first_row - 1):
        if width > 1 and any(map(is_number, cells[width:])):
            raise Unreadable(phrase("the row has more cells than the header"), row=number)


def _is_marked_gap(cell: str) -> bool:
    return bool(trim(cell)) and is_gap(trim(cell))


def _is_month(cells: list[str], index: int) -> bool:
    return bool(readings(cell_at(cells, index)))


def _headings(above: list[Row], index: int, filled: set[int]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A column's own headings, and those merged over it from the columns that adjoin it on the left."""
    own: list[str] = []
    groups: list[str] = []
    for _, cells in above:
        if index < len(cells) and trim(cells[index]):
            own.append(trim(cells[index]))
        elif not own:
            left = index
            while left - 1 in filled and not (left < len(cells) and trim(cells[left])):
                left -= 1
            groups += filter(None, map(trim, cells[left : left + 1]))
    return tuple(dict.fromkeys(own)), tuple(groups)
