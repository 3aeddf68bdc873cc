"""One column of a publisher's file, as the facts of one series."""

from collections.abc import Iterator
from decimal import Decimal

from api.files.intake import Answer, ReadOptions
from api.files.reading.formats.sheet import Unreadable
from api.files.reading.indices.choice import Undecided
from api.files.reading.indices.columns import Series, cell_at
from api.files.reading.indices.keys import Keys
from api.files.reading.report import Report
from api.files.reading.tables.asides import is_total_label
from api.files.reading.values.codes import refuse_broken
from api.files.reading.values.dates import DateOrder, readings
from api.files.reading.values.numbers import DecimalMark, is_gap, is_number, written
from api.files.reading.values.words import fold, words
from ledger.errors import Problem
from ledger.facts import IndexPublished
from ledger.phrases import phrase
from ledger.values import Month, to_code, to_decimal

_MEANS = {"promedio", "media", "average", "mean", "annual", "anual", "m13"}


def published(
    series: Series | Undecided, options: ReadOptions, report: Report
) -> Iterator[tuple[int, IndexPublished]]:
    sheet, keys = series.sheet, Keys(options)
    if isinstance(series, Undecided):
        report.doubt(Problem(series.message, sheet.file), "indices", *series.answers)
        return
    try:
        name = to_code(keys.series).upper()
    except ValueError as error:
        report.problem(sheet.problem(error.args[0], value=keys.series))
        return
    column, rows = _Column(series, keys, report), dict[Month, int]()
    for number, month, value in column.values():
        if month in rows:
            message = phrase(
                "{month} is also in row {row}; a series has one value a month", month=month, row=rows[month]
            )
            report.problem(sheet.problem(message, number, series.title or None, f"{value:f}"))
        else:
            rows[month] = number
            yield number, IndexPublished(series=name, month=month, value=value)
    if rows:
        _say_what_was_read(series, name, set(rows), report)
    if column.decimal.presumed:
        report.notice(column.decimal.presumption(sheet.file))


class _Column:
    """The values of a series, as its layout has them read."""

    def __init__(self, series: Series, keys: Keys, report: Report) -> None:
        self.series, self.sheet, self.keys, self.report = series, series.sheet, keys, report
        self.less = self._find(keys.less) if keys.less else None
        self.skip = {self._find(name): set(map(fold, said)) for name, said in keys.layout.skip.items()}
        self.decimal, self.order = DecimalMark(keys.decimal), DateOrder(keys.dates, monthly=True)
        for _, cells in self.sheet.below(series.first_row - 1):
            self.order.observe(cell_at(cells, series.months))
            others = range(min(series.values, series.months + 1), len(cells))
            self.decimal.observe(*(cell_at(cells, index) for index in others if index != series.months))
        self.mark = self.decimal.settle() or self.decimal.presume(self.sheet.delimiter)

    def values(self) -> Iterator[tuple[int, Month, Decimal]]:
        series, layout = self.series, self.keys.layout
        for number, cells in self.report.rows(self.sheet, series.first_row - 1):
            when, cell = cell_at(cells, series.months), cell_at(cells, series.values)
            when = text = self.keys.months.get(when, when)
            if not readings(when) and (not is_number(cell) or _is_summary(cells)):
                continue
            if not self._counts(number, cells):
                continue
            try:
                month, text = self.order.month(when).plus(layout.month_shift or 0), cell
                value = _value(cell, self.decimal, self.mark)
                if self.less is not None and value is not None:
                    less = _value(text := cell_at(cells, self.less), self.decimal, self.mark)
                    value = None if less is None else value - less
                if value is not None:
                    yield number, month, to_decimal(value * layout.scale if layout.scale else value)
            except ValueError as error:
                self._refuse(
                    self.sheet.problem(error.args[0], number, series.title or None, text or None), text
                )

    def _counts(self, number: int, cells: list[str]) -> bool:
        """Publishers hide old rows to shorten the page, so those are read without a word."""
        layout = self.keys.layout
        if any(fold(cell_at(cells, index)) in said for index, said in self.skip.items()):
            return False
        if layout.hidden == "skip" and number in self.sheet.hidden_rows:
            return False
        if self.sheet.struck_rows.get(number, frozenset()).isdisjoint(
            (self.series.months, self.series.values)
        ):
            return True
        if layout.struck is None:
            self._doubt(
                self.sheet.problem(phrase("is struck through"), number, self.series.title or None),
                (phrase("Leave out the struck readings"), "struck", "skip"),
                (phrase("Read the struck readings"), "struck", "read"),
            )
        return layout.struck == "read"

    def _refuse(self, problem: Problem, text: str) -> None:
        if self.order.settle() is None and len(set(readings(text).values())) > 1:
            day, month = phrase("The day comes first"), phrase("The month comes first")
            self._doubt(problem, (day, "dates", "dmy"), (month, "dates", "mdy"))
        elif self.mark is None and len(set(written(text).values.values())) > 1:
            comma, point = phrase("The decimal mark is a comma"), phrase("The decimal mark is a point")
            self._doubt(problem, (comma, "decimal", "comma"), (point, "decimal", "point"))
        else:
            self.report.problem(problem)

    def _doubt(self, problem: Problem, *answers: tuple[str, str, str]) -> None:
        fixed = {"fixed": {"series": self.keys.series}}
        self.report.doubt(
            problem, "indices", *(Answer(label, {key: value, **fixed}) for label, key, value in answers)
        )

    def _find(self, name: str) -> int:
        if (index := self.series.find(name)) is None:
            message = phrase("has no column {name!r}, which the layout names", name=name)
            raise Unreadable(message, sheet=self.sheet.name)
        return index


def _is_summary(cells: list[str]) -> bool:
    """A total or a year's mean. The BLS calls the mean a thirteenth month."""
    return any(is_total_label(cell) or not _MEANS.isdisjoint(words(cell)) for cell in cells)


def _value(text: str, decimal: DecimalMark, mark: str | None) -> Decimal | None:
    # Publishers do write #N/A for a month that they have no value for.
    if is_gap(text) or text in ("#N/A", "#N/D"):
        return None
    refuse_broken(text)
    return to_decimal(decimal.read(text, mark))


def _say_what_was_read(series: Series, name: str, months: set[Month], report: Report) -> None:
    place, first, last = series.sheet.label, min(months), max(months)
    report.notice(
        phrase(
            "{place}: read {series} from column {column}, {first} to {last}.",
            place=place,
            series=name,
            column=str(series),
            first=first,
            last=last,
        )
    )
    span = (last.year - first.year) * 12 + last.number - first.number
    if missing := [month for step in range(span) if (month := first.plus(step)) not in months]:
        listed = ", ".join(missing[:12]) + (f", … ({len(missing)})" if len(missing) > 12 else "")
        report.notice(
            phrase("{place}: {series} has no value for {months}.", place=place, series=name, months=listed)
        )
