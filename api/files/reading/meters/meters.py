"""The meters of one file, each with a tally for each of its months."""

from collections import defaultdict
from decimal import Decimal

from api.files.reading.formats.sheet import Sheet, Unreadable
from api.files.reading.limits import MAX_METER_MONTHS
from api.files.reading.meters.clock import local_time, month_and_band
from api.files.reading.meters.register import Advance, Count, advances
from api.files.reading.meters.tally import Tally
from api.files.reading.report import Report
from api.files.reading.values.words import BadValue
from ledger.phrases import phrase
from ledger.values import Month

Meter = tuple[str, str]
"""An agent, in lower case, and a direction."""


class Meters:
    """A register's readings wait until all are in, since a file may list them in any order."""

    def __init__(self, *, at_end: bool, cumulative: bool, scale: Decimal) -> None:
        self.at_end, self.cumulative, self.scale = at_end, cumulative, scale
        self.tallies: defaultdict[Meter, dict[Month, Tally]] = defaultdict(dict)
        self._months = 0
        self._registers: dict[Meter, tuple[str, list[Count]]] = {}

    def add(self, meter: Meter, unit: str, stamp: int, value: Decimal, row: int, estimated: bool) -> None:
        try:
            # An interval never straddles an hour, so its last minute is in its month and its band.
            month, band = month_and_band((stamp - self.at_end) // 60)
        except ValueError as error:
            raise BadValue(error.args[0]) from None
        if not self.cumulative:
            self._tally(meter, month, unit).add(stamp, band, value, row, estimated)
            return
        first_unit, counts = self._registers.setdefault(meter, (unit, []))
        if unit != first_unit or not unit.endswith("h"):
            raise BadValue(phrase("expected a running total of energy, all in kWh or all in MWh"))
        counts.append(Count(stamp, row, value, estimated))

    def take_differences(self, sheet: Sheet, report: Report) -> None:
        while self._registers:
            meter, (unit, counts) = self._registers.popitem()
            for advance in advances(counts):
                if advance.restarts and not advance.spans_gap:
                    report.problem(sheet.problem(_restart(advance), advance.after.row))
                elif not advance.spans_gap:
                    before, after = advance.before, advance.after
                    month, band = month_and_band((after.stamp - 1) // 60)
                    estimated = before.estimated or after.estimated
                    self._tally(meter, month, unit).add(
                        after.stamp, band, advance.energy, after.row, estimated
                    )
                elif advance.month and not advance.restarts:
                    self._tally(meter, advance.month, unit).total += advance.energy
                else:
                    report.notice(_left_out(sheet, advance))
        for months in self.tallies.values():
            for month in [month for month, tally in months.items() if not tally.stamps]:
                del months[month]

    def _tally(self, meter: Meter, month: Month, unit: str) -> Tally:
        months = self.tallies[meter]
        if month not in months:
            self._months += 1
            if self._months > MAX_METER_MONTHS:
                raise Unreadable(
                    phrase("has more than {limit} months of meters; split it", limit=MAX_METER_MONTHS)
                )
            months[month] = Tally(month, unit, at_end=self.at_end, scale=self.scale)
        elif months[month].unit != unit:
            raise BadValue(phrase("is in {unit}, unlike the month's earlier readings", unit=unit))
        return months[month]


def _restart(advance: Advance) -> str:
    return phrase(
        "the running total goes from {before}, in row {row}, to {after}; if the register rolled over or the "
        "meter was changed, leave this reading blank, and the intervals beside it will count as missing",
        before=f"{advance.before.value:f}",
        row=advance.before.row,
        after=f"{advance.after.value:f}",
    )


def _left_out(sheet: Sheet, advance: Advance) -> str:
    return phrase(
        "{place}: left out the energy from {start} to {end}, as the register starts again or the month "
        "changes in that gap.",
        place=sheet.label,
        start=local_time(advance.before.stamp),
        end=local_time(advance.after.stamp),
    )
