"""Montevideo's clock, and the bands of the day. An instant is a count of minutes since 1970, in UTC."""

import re
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from api.files.reading.values.words import BadValue
from ledger.phrases import phrase
from ledger.values import Month, montevideo

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MINUTE = timedelta(minutes=1)
_DAY = 24 * 60
_BANDS = ("valley",) * 7 + ("shoulder",) * 11 + ("peak",) * 4 + ("shoulder",) * 2
_STAMP = re.compile(
    r"(?P<day>.{6,30}?)(?:T|,? +)(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])(?::(?P<second>[0-9.]+))?"
    r"\s?(?:(?P<half>[AP])\.?\s?M\.?)? ?(?P<zone>Z|UTC|(?:UTC|GMT)?[-+][0-9]{1,2}(?::?[0-9]{2})?)?",
    re.IGNORECASE,
)


class Stamp(NamedTuple):
    """A time as written: its date's text, the minutes since midnight, and any offset from UTC."""

    day: str
    minutes: int
    offset: int | None


def day_of(text: str) -> str | None:
    """The date's part of a date and time."""
    found = _STAMP.fullmatch(text)
    return found["day"] if found else None


def to_stamp(text: str) -> Stamp:
    # A spreadsheet leaves out the time at midnight.
    found = _STAMP.fullmatch(text)
    if not found:
        return Stamp(text, 0, None)
    hour = int(found["hour"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + 12 * (found["half"].upper() == "P")
    minutes = hour * 60 + int(found["minute"])
    if minutes > _DAY + 60 or (found["second"] or "").strip("0."):
        raise no_such_time()
    return Stamp(found["day"], minutes, _to_offset(found["zone"]) if found["zone"] else None)


def no_such_time() -> BadValue:
    return BadValue(
        phrase("expected a time on a whole minute, from 00:00 to 24:00, or to 25:00 on a day of 25 hours")
    )


def is_past_midnight(text: str) -> bool:
    found = _STAMP.fullmatch(text)
    return found is not None and int(found["hour"]) * 60 + int(found["minute"]) > _DAY


def span_of(day: date) -> tuple[int, int]:
    """The instant at which a day starts, and how many minutes it has."""
    start, end = (
        (datetime.combine(each, time(), montevideo()) - _EPOCH) // _MINUTE
        for each in (day, day + timedelta(1))
    )
    return start, end - start


def _to_offset(zone: str) -> int:
    found = re.search(r"([-+])([0-9]{1,2}?):?([0-9]{2})?$", zone)
    return int(f"{found[1]}1") * (int(found[2]) * 60 + int(found[3] or 0)) if found else 0


def instants(day: date, stamp: Stamp, *, at_end: bool) -> tuple[int, ...]:
    """When the clock showed this: never in the hour that summer time skips, twice in the one it repeats."""
    shown = (day - _EPOCH.date()).days * _DAY + stamp.minutes
    if stamp.offset is not None:
        return (shown - stamp.offset,)
    offsets = _offsets_around(shown // _DAY)
    if len(offsets) == 1:
        return (shown - offsets[0],)
    # An interval that ends as the clock changes may be stamped by either the old time or the new.
    return tuple(
        shown - offset
        for offset in offsets
        if offset in (_offset(shown - offset), _offset(shown - offset - at_end))
    )


@lru_cache(maxsize=1024)
def _offsets_around(day: int) -> list[int]:
    return sorted({_offset((day - 1) * _DAY), _offset((day + 2) * _DAY)}, reverse=True)


def _offset(instant: int) -> int:
    return (_local(instant).utcoffset() or timedelta()) // _MINUTE


def _local(instant: int) -> datetime:
    return (_EPOCH + instant * _MINUTE).astimezone(montevideo())


def local_time(instant: int) -> str:
    return f"{_local(instant):%Y-%m-%d %H:%M}"


@lru_cache(maxsize=16384)
def month_and_band(hour: int) -> tuple[Month, str]:
    """Of an hour counted from 1970. The bands move with summer time, which keeps them fixed at UTC-3."""
    local = _local(hour * 60)
    return Month.of(local.year, local.month), _BANDS[(hour - 3) % 24]


def bounds(month: Month) -> tuple[int, int]:
    """The instants at which a month starts and ends."""
    years, index = divmod(month.number, 12)
    start = datetime(month.year, month.number, 1, tzinfo=montevideo())
    end = datetime(month.year + years, index + 1, 1, tzinfo=montevideo())
    return (start - _EPOCH) // _MINUTE, (end - _EPOCH) // _MINUTE
