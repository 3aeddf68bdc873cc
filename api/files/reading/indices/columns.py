"""Where a publisher's file has its months, and which of its columns is the series asked for."""

import re
import unicodedata
from dataclasses import dataclass

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import Row, Sheet, Unreadable, column_letter, trim
from api.files.reading.values.dates import readings
from api.files.reading.values.numbers import is_gap, is_number
from api.files.reading.values.words import fold, words
from ledger.phrases import nearest, phrase

_FOOTNOTE = re.compile(r"(?<=\w) ?(\*{1,3}|\((\*{1,3}|[0-9a-z])\))$", re.IGNORECASE)
_THE_INDEX = ("índice", "índice general", "index", "value", "valor")
_LISTED = 20


@dataclass(frozen=True)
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

    @property
    def title(self) -> str:
        return " ".join(" ".join((*self.groups, *self.headings[:2])).split())

    def __str__(self) -> str:
        return column_letter(self.values) + (f" ({self.title[:80]})" if self.title else "")


def cell_at(cells: list[str], index: int) -> str:
    """A cell without the mark that calls it provisional."""
    cell = trim(cells[index]) if index < len(cells) else ""
    return _FOOTNOTE.sub("", cell) if cell.endswith(("*", ")")) else cell


def choose_series(sheets: list[Sheet], options: ReadOptions) -> Series:
    visible = [sheet for sheet in sheets if not sheet.hidden] or sheets
    every = [series for sheet in visible for series in _series_in(sheet)]
    if not every:
        raise Unreadable(phrase("has no column of months with numbers beside it"))
    found = _asked_for(every, options.column) if options.column else _obvious(every, options.series or "")
    if len(found) == 1:
        return found[0]
    if not found and options.column:
        close = nearest(options.column, {heading for series in every for heading in series.headings})
        found = [series for series in every if close in series.headings]
        message = phrase(
            "has no column {name!r}; --column takes, for instance: {listed}",
            name=options.column,
            listed=_list(found or every),
        )
    else:
        message = phrase(
            "several columns could be the series; choose with --column or --sheet among: {listed}",
            listed=_list(found or every),
        )
    raise Unreadable(message)


def _list(columns: list[Series]) -> str:
    several = len({series.sheet for series in columns}) > 1
    names = [f"{series} in {series.sheet.name}" if several else str(series) for series in columns[:_LISTED]]
    return "; ".join(names) + ("; …" if len(columns) > _LISTED else "")


def _asked_for(every: list[Series], name: str) -> list[Series]:
    return (
        [series for series in every if _is_headed(series, name)]
        or [series for series in every if column_letter(series.values) == name.strip().upper()]
        or [series for series in every if set(words(name)) <= set(words(series.title))]
    )


def _obvious(every: list[Series], name: str) -> list[Series]:
    """The only column, the one headed with the series' name, or the one headed as the index itself."""
    return (
        [series for series in every if _is_headed(series, name)]
        or [series for series in every if any(_is_headed(series, word) for word in _THE_INDEX)]
        or every
    )


def _is_headed(series: Series, name: str) -> bool:
    # Some copies have lost their accented letters to the replacement character.
    spellings = {fold(name), fold(re.sub(r"[^\x00-\x7f]", "", unicodedata.normalize("NFC", name)))} - {""}
    return not spellings.isdisjoint(map(fold, (*series.headings, series.title)))


def _series_in(sheet: Sheet) -> list[Series]:
    top = sheet.top()
    if (start := _first_month(top)) is None:
        return []
    position, months = start
    number = top[position][0]
    filled: set[int] = set()
    for _, cells in sheet.below(number - 1):
        filled.update(i for i in range(len(cells)) if i not in filled and is_number(cell_at(cells, i)))
    # Numbers to the left of the months count the rows or the years, unless there are no others.
    filled = {index for index in filled if index > months} or filled - {months}
    if sheet.delimiter and position:
        _refuse_cut_values(sheet, number, max(len(cells) for _, cells in top[:position]))
    return [
        Series(sheet, number, months, index, *_headings(top[:position], index, filled))
        for index in sorted(filled)
    ]


def _first_month(top: list[Row]) -> tuple[int, int] | None:
    """Its place among the rows, and its column. A title may hold a date, but has no value or month by it."""
    for position, (_, cells) in enumerate(top):
        months = next((index for index in range(min(len(cells), 5)) if _is_month(cells, index)), None)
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
