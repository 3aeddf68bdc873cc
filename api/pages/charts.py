"""Where each mark of a chart goes. A mark is a figure; only the axis has numbers of its own."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from math import ceil, floor
from typing import ClassVar, Literal, NamedTuple

from ledger.immutable import immutable
from ledger.values import Period
from projections.kernel import ZERO, standard
from projections.kernel.listing import FigureValue
from projections.review.corrections import CorrectionStatus
from projections.review.outlook import Outlook
from projections.review.report import Reconciliation, Report
from projections.review.revenue import BridgeRow

_MOST_TICKS = 5


class Mark(NamedTuple):
    """A figure, drawn in a column from `start` to `end`."""

    shape: Literal["level", "dot", "bar", "total", "estimate", "ring"]
    column: int
    start: Decimal
    end: Decimal
    cell: FigureValue
    amount: Decimal | None = None
    """What it stands for, where that is only a part of its figure."""


@immutable(slots=False)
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


def expected_against_actual(reconciliation: Reconciliation, outlook: Outlook | None = None) -> Chart | None:
    """With an outlook, a month that is awaited has the actual amount that the estimate implies."""
    awaited: dict[Period, Decimal | None] = (
        {each.period: each.actual for each in outlook.months} if outlook else {}
    )
    marks = []
    for column, row in enumerate(reconciliation.months):
        if row.expected:
            marks.append(Mark("level", column, row.expected.value, row.expected.value, row.expected))
        if row.actual:
            marks.append(
                Mark("dot", column, (row.expected or row.actual).value, row.actual.value, row.actual)
            )
        elif row.expected and outlook and outlook.cell and (actual := awaited.get(row.period)) is not None:
            marks.append(Mark("ring", column, row.expected.value, actual, outlook.cell, actual))
    return _chart([row.period for row in reconciliation.months], marks)


def building_up(report: Report, reconciliation: Reconciliation, standing: CorrectionStatus) -> Chart | None:
    """Each month's bar starts where the last one ended. The last bar is the correction.

    In a year in progress the months that are awaited, and the last bar, are its outlook.
    """
    opening = standard().corrections[standing.figure].opening
    level = next((each.value for each in report.headlines if opening and each.figure == opening.name), ZERO)
    outlook = next((each for each in report.outlook if each.figure == standing.figure), None)
    estimate = outlook.cell if outlook else None
    awaited: dict[Period, Decimal] = (
        {each.period: each.at_year_end for each in outlook.months} if outlook else {}
    )
    marks = []
    for column, row in enumerate(reconciliation.months):
        if row.at_year_end:
            marks.append(Mark("bar", column, level, level + row.at_year_end.value, row.at_year_end))
        elif estimate and (amount := awaited.get(row.period)) is not None:
            marks.append(Mark("estimate", column, level, level + amount, estimate, amount))
        level = marks[-1].end if marks else level
    if marks and (whole := estimate or standing.amount):
        marks.append(
            Mark("estimate" if estimate else "total", len(reconciliation.months), ZERO, whole.value, whole)
        )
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


@immutable(slots=False)
class Waterfall:
    """One bar to a row of the bridge, all on one horizontal axis from 0 to 100."""

    marks: Mapping[str, Mark]
    low: Decimal
    high: Decimal

    @property
    def is_cut(self) -> bool:
        """Whether the axis starts above zero, as it must for small gaps to show beside the revenue."""
        return self.low > 0

    def x(self, value: Decimal) -> float:
        return round(float(100 * (max(value, self.low) - self.low) / (self.high - self.low)), 2)


def waterfall(row: BridgeRow) -> Waterfall | None:
    """From what was received, each bar starts where the last one ended, and they end at what was due."""
    marks = [Mark("total", 0, ZERO, row.received.value, row.received)]
    for cell in (row.unreported, *(gap.amount for gap in (*row.coming_back, *row.never_coming_back))):
        marks.append(Mark("bar", len(marks), marks[-1].end, marks[-1].end + cell.value, cell))
    marks.append(Mark("total", len(marks), ZERO, row.due.value, row.due))
    low, high = min(mark.end for mark in marks), max(ZERO, *(mark.end for mark in marks))
    start = min(low, ZERO) if high - low < 1 else min(low, max(ZERO, low - (high - low) / 4))
    return Waterfall({mark.cell.figure: mark for mark in marks}, start, high) if start < high else None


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
