"""A register's running total: telling it from a load, and taking its differences."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from api.files.reading.meters.clock import month_and_band
from api.files.reading.meters.tally import Tally
from ledger.values import Month

_MIN_RISES = 12
_MIN_MINUTES = 18 * 60
"""A true load falls at some time in so long."""
_MAX_FALLS = 2
_DAY = 24 * 60
_RESTART = 0.2
_SMALL_KW = 20
"""No user of the transmission network draws as little, on average."""
_COUNTRY_KW = 3_000_000
"""More than all of Uruguay has ever drawn."""
_LEAP = 100
"""A rise so many times the third largest is no demand."""


def looks_cumulative(tally: Tally) -> bool:
    """Whether a month's readings climb without falling, and not as a gentle, even ramp."""
    points = sorted(zip(tally.stamps, tally.sizes, strict=True))
    values = [value for _, value in points]
    falls, minutes = sum(map(float.__gt__, values, values[1:])), points[-1][0] - points[0][0]
    if falls > _MAX_FALLS:
        return _starts_again_each_day(points)
    if minutes < _MIN_MINUTES * (1 + 2 * falls):
        return False
    rises = [(b - a, end - start) for (start, a), (end, b) in pairwise(points) if b > a and end > start]
    if len(rises) < _MIN_RISES * (1 + falls):
        return False
    kilo, climb = 1000 if tally.unit.startswith("M") else 1, sum(rise for rise, _ in rises)
    is_energy = tally.unit.endswith("h")
    is_steep = climb * kilo * 60 / minutes >= _SMALL_KW and (is_energy or climb > values[0])
    step = min(spacing for _, spacing in rises)
    return (
        is_steep
        or climb > 10 * values[0]
        or values[0] * kilo > _COUNTRY_KW
        or _are_uneven([round(rise, 6) for rise, spacing in rises if spacing == step])
    )


def _starts_again_each_day(points: list[tuple[int, float]]) -> bool:
    """Whether they rise at nearly every step, unevenly, and fall only once a day, to a small part."""
    steps = [(end, a, b) for (_, a), (end, b) in pairwise(points)] if len(points) > _MIN_RISES else []
    falls = [(stamp, b / a) for stamp, a, b in steps if b < a]
    if len({stamp % _DAY for stamp, _ in falls}) != 1 or max(share for _, share in falls) > _RESTART:
        return False
    rises = [round(b - a, 6) for _, a, b in steps if b > a]
    return len(rises) > _MIN_RISES * len(falls) and _are_uneven(rises)


def _are_uneven(rises: list[float]) -> bool:
    """Whether they differ by more than rounding would make a ramp's differ."""
    resolution = min((b - a for a, b in pairwise(sorted(set(rises)))), default=0)
    return any(abs(b - a) > 1.5 * resolution for a, b in pairwise(rises))


class Count(NamedTuple):
    """What a register showed at one instant."""

    stamp: int
    row: int
    value: Decimal
    estimated: bool


class Advance(NamedTuple):
    """What a register counted between two readings."""

    before: Count
    after: Count
    spans_gap: bool
    restarts: bool
    """It fell or leapt, as it does when it rolls over or the meter is changed."""

    @property
    def energy(self) -> Decimal:
        return self.after.value - self.before.value

    @property
    def month(self) -> Month | None:
        """None if it lies in more than one."""
        month = _month_ending(self.after.stamp)
        return month if month_and_band(self.before.stamp // 60)[0] == month else None


def advances(counts: list[Count]) -> Iterator[Advance]:
    """In order of time. A reading that is given twice, as where two exports meet, counts once."""
    pairs = [(a, b) for a, b in pairwise(sorted(counts)) if (a.stamp, a.value) != (b.stamp, b.value)]
    spacings: defaultdict[Month, Counter[int]] = defaultdict(Counter)
    for before, after in pairs:
        spacings[_month_ending(after.stamp)][after.stamp - before.stamp] += 1
    steps = {month: max(sorted(seen), key=seen.__getitem__) for month, seen in spacings.items()}
    rates = [float(b.value - a.value) / max(b.stamp - a.stamp, 1) for a, b in pairs]
    rising = sorted(rate for rate in rates if rate > 0)
    high = min(rising[-3:], default=0)
    for (before, after), rate in zip(pairs, rates, strict=True):
        spans_gap = after.stamp - before.stamp > steps[_month_ending(after.stamp)]
        restarts = after.stamp == before.stamp or not 0 <= rate <= _LEAP * high
        yield Advance(before, after, spans_gap, restarts)


def _month_ending(stamp: int) -> Month:
    return month_and_band((stamp - 1) // 60)[0]
