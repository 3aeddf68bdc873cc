"""Where an interval file has its header and its times. Meters head them in any way, so the cells decide."""

import re
from dataclasses import field
from functools import cached_property

from api.files.intake import Answer
from api.files.layout import Layout
from api.files.reading.columns_named import find_column
from api.files.reading.formats.sheet import Row, Sheet, column_of, trim
from api.files.reading.meters.clock import day_of
from api.files.reading.meters.doubts import Doubt
from api.files.reading.values.dates import readings
from api.files.reading.values.words import UNITS, fold, words
from ledger.immutable import immutable

STARTS = {"start", "begin", "beginning", "starting", "from", "inicio", "inicial", "comienzo", "desde"}
ENDS = {"end", "ending", "to", "fin", "final", "hasta"}
_HOURS = {"time", "hour", "hora"}
_DATES = {"date", "day", "fecha", "dia", "datetime", "timestamp", "fechahora", "stamp", "instante", "momento"}
TIME_WORDS = STARTS | ENDS | _HOURS | _DATES | {"interval", "intervalo", "period", "periodo", "tiempo"}
TIME_KEYS = ("date", "fecha", "timestamp", "datetime", "time", "hour", "hora")
"""What a layout may call the columns of the time, in the order in which they are joined."""
_CLOCK = re.compile(r"[0-9]{1,2}:[0-9]{2}[0-9:.]*\s?[APM. ]*", re.IGNORECASE)
_HOUR = re.compile(r"[01]?[0-9]|2[0-5]")


@immutable(slots=False)
class IntervalHeader:
    """An interval file's header."""

    sheet: Sheet
    row: int
    """Its last row, which is that of the units if it has one."""
    cells: list[str]
    times: tuple[int, ...]
    """The column of the date and time, or those of the date and of the time."""
    sample: list[Row]
    """The first rows of readings."""
    titles: list[Row]
    units: list[str] = field(default_factory=list)

    @cached_property
    def labels(self) -> list[str]:
        """Each heading, with the unit under it."""
        return [trim(f"{cell} {''.join(self.units[i : i + 1])}") for i, cell in enumerate(self.cells)]

    @property
    def time_words(self) -> set[str]:
        return {word for index in self.times for word in heading_words(self.labels[index])}

    @property
    def names_a_unit(self) -> bool:
        return any(word in UNITS for cell in self.labels for word in words(cell))

    @cached_property
    def is_within_days(self) -> bool:
        """Whether some day has several times, as no monthly table's does."""
        times = {self.time_of(cells) for _, cells in self.sample}
        return len({day_of(time) or time for time in times}) < len(times)

    def doubt(self, message: str, *answers: Answer) -> Doubt:
        return Doubt(self.sheet.problem(message, self.row), *answers)

    def time_of(self, cells: list[str]) -> str:
        if len(self.times) == 1 and self.times[0] < len(cells):
            return trim(cells[self.times[0]])
        parts = [trim(cells[index]) for index in self.times if index < len(cells)]
        if len(parts) == 2:
            day, clock = parts
            return f"{day_of(day) or day} {clock or '?'}{':00' if _HOUR.fullmatch(clock) else ''}"
        return "".join(parts)


def heading_words(heading: str) -> set[str]:
    """Its words, even if they are run together as in `IntervalEnd`."""
    return {*words(heading), *words(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading[:200]))}


def is_time(heading: str) -> bool:
    return not TIME_WORDS.isdisjoint(heading_words(heading))


def find_intervals(sheet: Sheet, top: list[Row], layout: Layout | None = None) -> IntervalHeader | None:
    """The header above a column of times; or else, if no time can be read, one with a time and a unit."""
    has_units = layout is not None and layout.units_row
    named = {fold(key): name for key, name in layout.columns.items()} if layout else {}
    if names := [named[key] for key in TIME_KEYS if key in named][:2]:
        return _with_columns(sheet, top, names, has_units=has_units)
    for position in range(1, len(top)):
        for index in range(min(len(top[position][1]), 20)):
            if _starts_dates(top[position : position + 2], index) and (
                header := _above(sheet, top, position, index, has_units=has_units)
            ):
                return header
    for position, (number, cells) in enumerate(top):
        times = tuple(index for index, cell in enumerate(cells) if is_time(cell))
        if times and any(fold(cell) in UNITS for cell in cells):
            return IntervalHeader(sheet, number, cells, times[:1], top[position + 1 :], top[:position])
    return None


def _starts_dates(rows: list[Row], index: int) -> bool:
    """A title may hold a date too, but the row after it does not."""
    return all(index < len(cells) and _is_day(cells[index]) for _, cells in rows)


def _is_day(cell: str) -> bool:
    return any(when.day for when in readings(trim(cell)).values())


def _with_columns(
    sheet: Sheet, top: list[Row], names: list[str], *, has_units: bool
) -> IntervalHeader | None:
    """The header that has the columns of the time that a layout names. It may name only one of a pair."""
    for at, (_, cells) in enumerate(top[:-1]):
        named = tuple(index for name in names if (index := find_column(cells, name)) is not None)
        if len(named) < len(names):
            continue
        below = top[at + 1][1]
        units = has_units or (_gives_units(below) and not any(map(is_time, below)))
        sample = top[at + 1 + units :]
        if sample and any(map(_is_day, sample[0][1])) and not any(map(_is_day, cells)):
            is_whole = len(named) == 2 or any(day_of(trim(cell)) for cell in column_of(sample, named[0]))
            times = named if is_whole else _time_columns(cells, sample, including=named[0]) or named
            return IntervalHeader(sheet, top[at + units][0], cells, times, sample, top[:at], below * units)
    return None


def _gives_units(cells: list[str]) -> bool:
    return any(fold(cell) in UNITS for cell in cells)


def _above(
    sheet: Sheet, top: list[Row], position: int, index: int, *, has_units: bool
) -> IntervalHeader | None:
    last = max(position - 1 - has_units, 0)
    named = (at for at in range(last, -1, -1) if any(map(is_time, top[at][1][index : index + 1])))
    at = next((at for at in named if not any(map(_is_day, top[at][1]))), last)
    (number, cells), sample, units = top[at], top[position:], list[str]()
    if at + 1 < position and (has_units or _gives_units(top[at + 1][1])):
        number, units = top[at + 1]
    times = _time_columns(cells, sample)
    return IntervalHeader(sheet, number, cells, times, sample, top[:at], units) if times else None


def _time_columns(headings: list[str], sample: list[Row], including: int | None = None) -> tuple[int, ...]:
    """The date and the time that say most, the leftmost if several do."""
    columns = {i: [trim(cell) for cell in column_of(sample, i)] for i in range(min(len(headings), 20))}
    dates = [i for i, cells in columns.items() if any(map(_is_day, cells))]
    stamps = [(i,) for i in dates if any(map(day_of, columns[i]))]
    clocks = [i for i, cells in columns.items() if any(map(_CLOCK.fullmatch, cells))] or [
        i for i, cells in columns.items() if fold(headings[i]) in _HOURS and any(map(_HOUR.fullmatch, cells))
    ]
    if including is not None:
        dates, clocks = ([including], clocks) if including in dates else (dates, [including])
        stamps = []
    # A date goes with the time that follows it: `end date` is never paired with `start time`.
    pairs = [(day, next((i for i in clocks if i > day), clocks[0])) for day in dates if clocks]
    candidates: list[tuple[int, ...]] = [*stamps, *pairs]
    return max(
        candidates,
        key=lambda times: min(3, len(set(zip(*(columns[i] for i in times), strict=False)))),
        default=(),
    )
