"""When each reading of an interval file was taken, once the file's evidence has been weighed."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import lru_cache

from api.files.intake import Answer, ReadOptions
from api.files.reading.meters.clock import (
    Stamp,
    day_of,
    instants,
    local_time,
    no_such_time,
    span_of,
    to_stamp,
)
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.header import ENDS, STARTS, IntervalHeader
from api.files.reading.report import Report
from api.files.reading.values.dates import ORDERS, DateOrder, readings
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase

_LAST_HOUR = 23 * 60
_DAY = 24 * 60
_STAMPS_KEPT = 40_000
"""A year of quarter hours, so that each is parsed once however many agents repeat it."""


class Timeline:
    """It is shown every time first, then settled, and only then asked for instants."""

    def __init__(self, header: IntervalHeader, options: ReadOptions, *, in_utc: bool) -> None:
        self.header, self.options = header, options
        self.order = DateOrder(options.dates)
        self.at_end = False
        self.doubt: Doubt | None = None
        """Which end of its interval a time is, if nothing says. The question is idle for a running total."""
        self.instants = lru_cache(maxsize=_STAMPS_KEPT)(self._instants)
        self._in_utc = "utc" in header.time_words or (in_utc and "local" not in header.time_words)
        self._days: dict[str, tuple[Stamp, ...]] = {}
        self._minutes: defaultdict[str, int] = defaultdict(int)
        """For each day, a bit for each minute at which it has a reading."""
        self._counted_from: dict[str, int] = {}
        self._previous = self._as_read = ""
        self.observe: Callable[[str], bool] = lru_cache(maxsize=_STAMPS_KEPT)(self._observe)

    def text_of(self, cells: list[str]) -> str:
        """Where the date has its own column, a day may close with 00:00 instead of 24:00."""
        text = self.header.time_of(cells)
        if len(self.header.times) == 1:
            return text
        if text != self._previous:
            self._as_read = f"{day_of(text)} 24:00" if _closes_day(self._previous, text) else text
            self._previous = text
        return self._as_read

    def _observe(self, text: str) -> bool:
        """Whether it is a time at all."""
        with suppress(BadValue):
            stamp = to_stamp(text)
            if readings(stamp.day):
                self._days[stamp.day] = _ends(stamp, *self._days.get(stamp.day, ()))
                self._minutes[stamp.day] |= 1 << stamp.minutes
                return True
        return False

    def settle(self, report: Report) -> None:
        self._previous = self._as_read = ""
        self._settle_order()
        for day in () if self._in_utc else self._days:
            with suppress(BadValue):
                self._notice_counted_hours(day)
        said = self.header.time_words
        stamp = "start" if said & STARTS else "end" if said & ENDS else self.options.stamp
        # A register is read at an instant, which ends the interval that it has just counted.
        self.at_end = self.options.cumulative or (stamp or self._stamp_of_whole_days(report)) == "end"

    def _settle_order(self) -> None:
        for day in self._days:
            self.order.observe(day)
        if self.order.settle() is None:
            self.order.option = self._order_of_consecutive_days()
        if self.order.settle() is None and self.order.doubtful:
            raise self.header.doubt(
                phrase("the dates may have the day or the month first; give --dates dmy or --dates mdy"),
                Answer(phrase("The day comes first"), {"dates": "dmy"}),
                Answer(phrase("The month comes first"), {"dates": "mdy"}),
            )

    def _notice_counted_hours(self, day: str) -> None:
        """On a day when the clock changes, hours 1 to 25, or 1 to 23, count from midnight."""
        start, length = span_of(self.order.day(day))
        first, last = self._days[day][0].minutes, self._days[day][-1].minutes
        is_every_hour = self._minutes[day].bit_count() * 60 == length == last - first + 60
        if length != _DAY and (is_every_hour or _DAY < last <= length):
            self._counted_from[day] = start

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
        sheet, first, last = self.header.sheet, local_time(min(times)), local_time(max(times))
        opens, closes = first.endswith("00:00"), last.endswith("00:00")
        if opens == closes or first[-5:] > "01:00":
            message = phrase(
                "each time may be the start or the end of its interval; give --stamp start or --stamp end"
            )
            self.doubt = self.header.doubt(
                message,
                Answer(phrase("Each time is the end of its interval"), {"stamp": "end"}),
                Answer(phrase("Each time is the start of its interval"), {"stamp": "start"}),
            )
            return "end"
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
        if stamp.day in self._counted_from and stamp.offset is None:
            return (self._counted_from[stamp.day] + stamp.minutes,)
        if stamp.minutes > _DAY:
            raise no_such_time()
        if self._in_utc and stamp.offset is None:
            stamp = stamp._replace(offset=0)
        return instants(self.order.day(stamp.day), stamp, at_end=self.at_end)


def _ends(*stamps: Stamp) -> tuple[Stamp, ...]:
    """A day's first time and its last two, since the very last may be an hour 25 that it does not have."""
    ordered = sorted(dict.fromkeys(stamps), key=lambda stamp: stamp.minutes)
    return ordered[0], *ordered[-2:]


def _closes_day(previous: str, text: str) -> bool:
    try:
        stamp = to_stamp(text)
        if stamp.minutes:
            return False
        before = to_stamp(previous)
    except BadValue:
        return False
    return before.day == stamp.day and before.minutes >= _LAST_HOUR
