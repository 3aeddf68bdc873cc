"""When each batch was recorded, on a log where some writer's clock may have been wrong."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from ledger.batches import Batch, BatchOpened, Entry
from ledger.events import Event
from ledger.immutable import immutable
from ledger.phrases import phrase

CLOCKS_DIFFER = timedelta(minutes=5)
"""How far a stamp may be ahead of the present before it counts as being in the future."""

LONGEST_PAUSE = timedelta(days=3 * 365)
"""A ledger gets facts every month, so a longer wait for a batch is more likely a clock that runs ahead."""

_EVER = datetime.min.replace(tzinfo=UTC)


class Stamp(NamedTuple):
    time: datetime
    warnings: tuple[str, ...]


def stamp_after(openings: Sequence[Entry[Event]], now: datetime) -> Stamp:
    """The stamp of a batch that follows the last of these."""
    if not openings or not isinstance(opening := openings[-1].event, BatchOpened):
        return Stamp(now, ())
    last, position = _time(opening), openings[-1].position
    if now < last:
        warning = phrase(
            "This batch is stamped {now}, before the one at position {position}, which is stamped "
            "{stamp}. One of the two clocks is wrong, so reading as of a date may be inexact.",
            now=_written(now),
            position=position,
            stamp=_written(last),
        )
    elif now - last > LONGEST_PAUSE:
        warning = phrase(
            "This batch is stamped {now}, years after the one at position {position}, which is stamped "
            "{stamp}. If that is not today's date, set the clock before you record anything else.",
            now=_written(now),
            position=position,
            stamp=_written(last),
        )
    else:
        return Stamp(now, ())
    return Stamp(now, (warning,))


@immutable
class Disorder:
    """Consecutive batches whose stamps cannot be right. They were recorded between `after` and `before`."""

    batches: Sequence[Batch]
    after: datetime
    before: datetime

    def could_affect(self, instant: datetime) -> bool:
        """It reaches as far as the stamps do, in case they are the right ones after all."""
        times = [self.after, self.before, *(_time(batch.opening) for batch in self.batches)]
        return min(times) <= instant < max(times)

    @property
    def warning(self) -> str:
        return phrase(
            "The events from position {first} to {last} are stamped {stamp}, which is out of order or in the "
            "future, so a clock was wrong. As of a date, they are placed by the batches around them. "
            "Give a position to be exact.",
            first=self.batches[0].first,
            last=self.batches[-1].last,
            stamp=_written(_time(self.batches[0].opening)),
        )


class Timeline:
    """Believes as many stamps as can be in order, and none from the future."""

    def __init__(self, batches: Sequence[Batch], now: datetime) -> None:
        self._batches = batches
        self._times = [_time(batch.opening) for batch in batches]
        self.disorders: list[Disorder] = []
        believed = sorted(_longest_in_order(self._times, now + CLOCKS_DIFFER))
        for left, right in pairwise([-1, *believed, len(batches)]):
            if right - left > 1:
                after = self._times[left] if left >= 0 else _EVER
                before = self._times[right] if right < len(batches) else max(now, after)
                self.disorders.append(Disorder(batches[left + 1 : right], after, before))
                for index in range(left + 1, right):
                    self._times[index] = min(max(self._times[index], after), before)

    def position_at(self, instant: datetime) -> int:
        """The end of the last batch recorded by then."""
        count = next((index for index, time in enumerate(self._times) if time > instant), len(self._times))
        return self._batches[count - 1].last if count else 0

    def warnings(self, instant: datetime | None = None) -> tuple[str, ...]:
        """About the stamps that could affect an answer as of that instant, or about all."""
        return tuple(each.warning for each in self.disorders if instant is None or each.could_affect(instant))


def _longest_in_order(times: Sequence[datetime], latest: datetime) -> Iterator[int]:
    """The indexes, last first, of a longest subsequence that never goes back, nor past `latest`."""
    ends: list[int] = []
    previous: dict[int, int | None] = {}
    for index, time in enumerate(times):
        if time <= latest:
            length = bisect_right(ends, time, key=times.__getitem__)
            previous[index] = ends[length - 1] if length else None
            ends[length : length + 1] = [index]
    at = ends[-1] if ends else None
    while at is not None:
        yield at
        at = previous[at]


def _time(opening: BatchOpened) -> datetime:
    stamp = opening.recorded_at
    return stamp if stamp.tzinfo else stamp.replace(tzinfo=UTC)


def _written(time: datetime) -> str:
    return time.isoformat(timespec="seconds")
