"""Holding an interval file's totals against its readings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from math import isqrt

from api.files.reading.meters.tally import Tally


@dataclass
class ColumnTotals:
    """One column's totals. Each may close a block of rows or open one, or be for a meter, a month or all."""

    running: Decimal = Decimal(0)
    count: int = 0
    stated: list[tuple[int, Decimal]] = field(default_factory=list)
    """The row and the value of each."""
    _marks: list[Decimal] = field(default_factory=lambda: [Decimal(0)])

    def add(self, value: Decimal) -> None:
        self.running += value
        self.count += 1

    def state(self, row: int, value: Decimal) -> None:
        self.stated.append((row, value))
        self._marks.append(self.running)

    def disagreements(
        self, groups: list[Decimal], factors: set[Decimal]
    ) -> Iterator[tuple[int, Decimal, Decimal]]:
        """Each total that is no sum times one of `factors`, with its row and the sum above it."""
        marks = [*self._marks, self.running]
        starts = {0: marks[0]}
        for place, (row, total) in enumerate(self.stated, 1):
            above = marks[place] - marks[place - 1]
            sums = [above, marks[place + 1] - marks[place], self.running, *groups]
            sums += [marks[place] - start for start in starts.values()]
            if not above:
                # It sums subtotals, and so will the next of its rank, from here on.
                starts = {0: marks[0], 1: marks[place]}
            if not any(self._agree(total, each, factor) for each in sums for factor in factors):
                yield row, total, above or self.running

    def _agree(self, total: Decimal, found: Decimal, factor: Decimal) -> bool:
        """Readings that are printed with decimals were rounded after the total was taken."""
        place = _last_place(found)
        rounding = place * isqrt(self.count) * factor if place < 1 else 0
        return abs(total - found * factor) <= _last_place(total) / 2 + rounding


def sums_of(meters: Iterable[Iterable[Tally]]) -> list[Decimal]:
    """Of each meter, of each month, and of each meter's month."""
    sums: defaultdict[object, Decimal] = defaultdict(Decimal)
    for meter, tallies in enumerate(meters):
        for tally in tallies:
            for group in (meter, tally.month, (meter, tally.month)):
                sums[group] += tally.total
    return list(sums.values())


def _last_place(value: Decimal) -> Decimal:
    return Decimal(1).scaleb(min(0, int(value.as_tuple().exponent)))
