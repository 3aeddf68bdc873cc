"""When each reading of an interval file was taken, once the file's evidence has been weighed."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import lru_cache

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.meters.clock import Stamp, day_of, instants, local_time, to_stamp
from api.files.reading.meters.layout import ENDS, STARTS, Layout
from api.files.reading.report import Report
from api.files.reading.values.dates import ORDERS, DateOrder, readings
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase

_LAST_HOUR = 23 * 60
_STAMPS_KEPT = 40_000
"""A year of quarter hours, so that each is parsed once however many agents repeat it."""


class Timeline:
    """It is shown every time first, then settled, and only then asked for instants."""

    def __init__(self, layout: Layout, options: ReadOptions) -> None:
        self.layout, self.options = layout, options
        self.order = DateOrder(options.dates)
        self.at_end = False
        self.instants = lru_cache(maxsize=_STAMPS_KEPT)(self._instants)
        self._in_utc = "utc" in layout.time_words
        self._days: dict[str, tuple[Stamp, Stamp]] = {}
        self._previous = self._as_read = ""
        self.observe: Callable[[str], None] = lru_cache(maxsize=_STAMPS_KEPT)(self._observe)

    def text_of(self, cells: list[str]) -> str:
        """Where the date has its own column, a day may close with 00:00 instead of 24:00."""
        text = self.layout.time_of(cells)
        if len(self.layout.times) == 1:
            return text
        if text != self._previous:
            self._as_read = f"{day_of(text)} 24:00" if _closes_day(self._previous, text) else text
            self._previous = text
        return self._as_read

    def _observe(self, text: str) -> None:
        with suppress(BadValue):
            stamp = to_stamp(text)
            if readings(stamp.day):
                self._days[stamp.day] = _ends(stamp, *self._days.get(stamp.day, ()))

    def settle(self, report: Report) -> None:
        self._previous = self._as_read = ""
        for day in self._days:
            self.order.observe(day)
        if self.order.settle() is None:
            self.order.option = self._order_of_consecutive_days()
        said = self.layout.time_words
        stamp = "start" if said & STARTS else "end" if said & ENDS else self.options.stamp
        self.at_end = (stamp or self._stamp_of_whole_days(report)) == "end"

    def _order_of_consecutive_days(self) -> str | None:
        """1/3, 2/3 and 3/3 are three days of March, not a day in each of three months."""
        for order in ORDERS:
            found = (readings(day)[order] for day in self._days)
            days = {date(year, month, day).toordinal() for year, month, day in found if day}
            if len(days) > 1 and max(days) - min(days) < 2 * len(days):
                return order
        return None

    def _stamp_of_whole_days(self, report: Report) -> str | None:
        """Days stamped at the start run from midnight; those stamped at the end run to it."""
        times: list[int] = []
        for stamp in (stamp for ends in self._days.values() for stamp in ends):
            with suppress(BadValue):
                times += self._of_stamp(stamp)
        if not times:
            return None
        sheet, first, last = self.layout.sheet, local_time(min(times)), local_time(max(times))
        opens, closes = first.endswith("00:00"), last.endswith("00:00")
        if opens == closes or first[-5:] > "01:00":
            message = phrase(
                "each time may be the start or the end of its interval; give --stamp start or --stamp end"
            )
            raise Unreadable(message, sheet=sheet.name, row=self.layout.row)
        end = "start" if opens else "end"
        report.notice(
            phrase(
                "{place}: read with --stamp {stamp}, as its times run from {first} to {last}.",
                place=sheet.label,
                stamp=end,
                first=first,
                last=last,
            )
        )
        return end

    def _instants(self, text: str) -> tuple[int, ...]:
        found = self._of_stamp(to_stamp(text))
        if not found:
            raise BadValue(phrase("is a time that Montevideo skipped when summer time began"))
        return found

    def _of_stamp(self, stamp: Stamp) -> tuple[int, ...]:
        if self._in_utc and stamp.offset is None:
            stamp = stamp._replace(offset=0)
        return instants(self.order.day(stamp.day), stamp, at_end=self.at_end)


def _ends(*stamps: Stamp) -> tuple[Stamp, Stamp]:
    ordered = sorted(stamps, key=lambda stamp: stamp.minutes)
    return ordered[0], ordered[-1]


def _closes_day(previous: str, text: str) -> bool:
    try:
        stamp = to_stamp(text)
        if stamp.minutes:
            return False
        before = to_stamp(previous)
    except BadValue:
        return False
    return before.day == stamp.day and before.minutes >= _LAST_HOUR
