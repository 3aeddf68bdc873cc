"""One meter's month: its readings are added as they go by, and little but their times is kept."""

from array import array
from collections import Counter
from collections.abc import Iterator
from decimal import Context, Decimal
from functools import cached_property
from itertools import groupby, pairwise
from operator import sub

from api.files.reading.meters.clock import bounds, local_time
from ledger.phrases import phrase
from ledger.values import Month

STEPS = (10, 15, 60)

_WIDE = Context(prec=100)
_MILLIWATT_HOUR = Decimal("1E-9")
_STEADY_RUN = 12
"""So many readings in a row at a longer spacing are a change of interval, not gaps."""


class Tally:
    """The readings of one agent, in one direction, in one month."""

    def __init__(self, month: Month, unit: str, *, at_end: bool, scale: Decimal) -> None:
        self.month, self.unit, self.at_end, self.scale = month, unit, at_end, scale
        self.stamps = array("i")
        self.rows = array("i")
        self.sizes = array("d")
        """Roughly each reading: enough to tell their shape, and never used in a figure."""
        self.estimated = array("i")
        self.total = Decimal(0)
        self.highest: dict[str, tuple[Decimal, int]] = {}

    def add(self, stamp: int, band: str, value: Decimal, row: int, estimated: bool) -> None:
        self.stamps.append(stamp)
        self.rows.append(row)
        self.sizes.append(float(value))
        if estimated:
            self.estimated.append(stamp)
        self.total = _WIDE.add(self.total, value)
        highest = self.highest.get(band)
        if highest is None or value > highest[0] or (value == highest[0] and stamp < highest[1]):
            self.highest[band] = value, stamp

    @cached_property
    def spacings(self) -> Counter[int]:
        """Asked for only once all the readings are in."""
        stamps = sorted(set(self.stamps))
        return Counter(map(sub, stamps[1:], stamps))

    def faults(self, step: int) -> Iterator[tuple[int, str]]:
        """The rows that do not fit intervals of `step` minutes, and why."""
        start = bounds(self.month)[0]
        if self.spacings == {step: len(self.stamps) - 1} and not (self.stamps[0] - start) % step:
            return
        seen: dict[int, int] = {}
        for stamp, row in zip(self.stamps, self.rows, strict=True):
            if stamp in seen:
                yield (
                    row,
                    phrase(
                        "repeats the reading of {time}, in row {row}", time=local_time(stamp), row=seen[stamp]
                    ),
                )
            elif (stamp - start) % step:
                message = phrase(
                    "{time} overlaps the {step}-minute intervals around it", time=local_time(stamp), step=step
                )
                yield row, message
            seen.setdefault(stamp, row)
        for spacing, pairs in groupby(pairwise(sorted(seen)), lambda pair: pair[1] - pair[0]):
            if step < spacing <= max(STEPS) and len(run := list(pairs)) >= _STEADY_RUN:
                message = phrase(
                    "the interval changes from {step} to {other} minutes within a month",
                    step=step,
                    other=spacing,
                )
                yield seen[run[0][1]], message

    def gaps(self, step: int) -> list[int]:
        """The start of each interval that has no reading."""
        (start, end), shift = bounds(self.month), step * self.at_end
        return sorted(
            stamp - shift for stamp in set(range(start + shift, end + shift, step)) - set(self.stamps)
        )

    def energy_mwh(self, step: int) -> Decimal:
        mwh = _WIDE.divide(_WIDE.multiply(self._kw(self.total, step), step), 60_000)
        # A sixth of an hour does not give a finite decimal.
        return _WIDE.quantize(mwh, _MILLIWATT_HOUR)

    def maxima(self, step: int) -> dict[str, Decimal | str]:
        """Each band's highest demand and when its interval began, under the names of the meters table."""
        columns: dict[str, Decimal | str] = {}
        for band, (value, stamp) in self.highest.items():
            columns[f"{band}_demand_kw"] = self._kw(value, step)
            columns[f"{band}_at"] = local_time(stamp - step * self.at_end)
        return columns

    def _kw(self, value: Decimal, step: int) -> Decimal:
        scale = (1000 if self.unit.startswith("M") else 1) * (60 // step if self.unit.endswith("h") else 1)
        return _WIDE.multiply(value, scale * self.scale)
