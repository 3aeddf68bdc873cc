"""Where each mark of a chart goes. A mark is a figure; only the axis has numbers of its own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor
from typing import ClassVar, Literal, NamedTuple

from ledger.values import Period
from projections.kernel import ZERO, standard
from projections.kernel.listing import FigureValue
from projections.review.corrections import CorrectionStatus
from projections.review.report import Reconciliation, Report

_MOST_TICKS = 5


class Mark(NamedTuple):
    """A figure, drawn in a column from `start` to `end`."""

    shape: Literal["level", "dot", "bar", "total"]
    column: int
    start: Decimal
    end: Decimal
    cell: FigureValue


@dataclass(frozen=True)
class Chart:
    width: ClassVar[int] = 400
    height: ClassVar[int] = 150
    left: ClassVar[int] = 52
    top: ClassVar[int] = 8
    bottom: ClassVar[int] = 130

    columns: Sequence[Period]
    marks: Sequence[Mark]
    ticks: Sequence[Decimal]

    @property
    def step(self) -> float:
        return (self.width - self.left) / len(self.columns)

    def x(self, column: int) -> float:
        return round(self.left + self.step * (column + 0.5), 1)

    def y(self, value: Decimal) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.bottom - float(share) * (self.bottom - self.top), 1)


def expected_against_actual(reconciliation: Reconciliation) -> Chart | None:
    marks = []
    for column, row in enumerate(reconciliation.months):
        if row.expected:
            marks.append(Mark("level", column, row.expected.value, row.expected.value, row.expected))
        if row.actual:
            marks.append(
                Mark("dot", column, (row.expected or row.actual).value, row.actual.value, row.actual)
            )
    return _chart([row.period for row in reconciliation.months], marks)


def building_up(report: Report, reconciliation: Reconciliation, standing: CorrectionStatus) -> Chart | None:
    """Each month's bar starts where the last one ended. The last bar is the correction."""
    opening = standard().corrections[standing.figure].opening
    level = next((each.value for each in report.headlines if opening and each.figure == opening.name), ZERO)
    marks = []
    for column, row in enumerate(reconciliation.months):
        if row.at_year_end:
            marks.append(Mark("bar", column, level, level + row.at_year_end.value, row.at_year_end))
            level = marks[-1].end
    if marks and standing.amount:
        marks.append(Mark("total", len(reconciliation.months), ZERO, standing.amount.value, standing.amount))
    return _chart([*(row.period for row in reconciliation.months), report.year], marks)


def across_years(standings: Sequence[CorrectionStatus]) -> Chart | None:
    """One correction, in one currency. A level marks where today's facts put a sealed year."""
    marks = []
    for column, each in enumerate(standings):
        if each.amount:
            marks.append(Mark("bar", column, ZERO, each.amount.value, each.amount))
            if each.restated is not None:
                marks.append(Mark("level", column, each.restated, each.restated, each.amount))
    return _chart([each.year for each in standings], marks)


def _chart(columns: Sequence[Period], marks: Sequence[Mark]) -> Chart | None:
    """A row of zeros is not worth drawing."""
    values = [value for mark in marks for value in (mark.start, mark.end)]
    return Chart(columns, marks, _ticks(values)) if any(values) else None


def _ticks(values: Iterable[Decimal]) -> list[Decimal]:
    """Round numbers that enclose the values, far enough apart to read differently when abbreviated."""
    ordered = sorted(values)
    low, high = ordered[0], ordered[-1]
    least = max((high - low) / (_MOST_TICKS - 1), max(abs(low), abs(high)) / 500, Decimal(1))
    steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
    step = next(step for step in steps if step >= least)
    first, last = floor(low / step), ceil(high / step)
    return [
        step * count for count in (range(first, last + 1) if first < last else range(first - 1, last + 2))
    ]
