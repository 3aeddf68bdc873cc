"""One column of a publisher's file, as the facts of one series."""

from collections.abc import Iterator
from decimal import Decimal

from api.files.intake import ReadOptions
from api.files.reading.indices.columns import Series, cell_at
from api.files.reading.report import Report
from api.files.reading.tables.asides import is_total_label
from api.files.reading.values.codes import refuse_broken
from api.files.reading.values.dates import DateOrder, readings
from api.files.reading.values.numbers import DecimalMark, is_gap, is_number
from api.files.reading.values.words import BadValue, words
from ledger.facts import IndexPublished
from ledger.phrases import phrase
from ledger.values import Month, to_code, to_decimal

_MEANS = {"promedio", "media", "average", "mean", "annual", "anual", "m13"}


def published(series: Series, options: ReadOptions, report: Report) -> Iterator[tuple[int, IndexPublished]]:
    sheet = series.sheet
    try:
        name = to_code(options.series).upper()
    except ValueError as error:
        report.problem(sheet.problem(error.args[0], value=options.series))
        return
    decimal, order, mark = _survey(series, options)
    rows: dict[Month, int] = {}
    for number, cells in report.rows(sheet, series.first_row - 1):
        when = text = cell_at(cells, series.months)
        cell = cell_at(cells, series.values)
        if not readings(when) and (not is_number(cell) or _is_summary(cells)):
            continue
        try:
            month, text = order.month(when), cell
            if (value := _value(cell, decimal, mark)) is None:
                continue
            if month in rows:
                raise BadValue(
                    phrase(
                        "{month} is also in row {row}; a series has one value a month",
                        month=month,
                        row=rows[month],
                    )
                )
        except ValueError as error:
            report.problem(sheet.problem(error.args[0], number, series.title or None, text or None))
        else:
            rows[month] = number
            yield number, IndexPublished(series=name, month=month, value=value)
    if rows:
        _say_what_was_read(series, name, set(rows), report)
    if decimal.presumed:
        report.notice(decimal.presumption(sheet.file))


def _survey(series: Series, options: ReadOptions) -> tuple[DecimalMark, DateOrder, str | None]:
    decimal, order = DecimalMark(options.decimal), DateOrder(options.dates, monthly=True)
    for _, cells in series.sheet.below(series.first_row - 1):
        order.observe(cell_at(cells, series.months))
        others = range(min(series.values, series.months + 1), len(cells))
        decimal.observe(*(cell_at(cells, index) for index in others if index != series.months))
    mark = decimal.settle() or decimal.presume(series.sheet.delimiter)
    return decimal, order, mark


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
