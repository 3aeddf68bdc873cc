"""Each row under a header becomes a fact, a problem, or something that is neither: a total or a title."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any, cast

from pydantic_core._pydantic_core import ValidationError

from api.files.reading.formats.sheet import Row, is_blank, trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import (
    TOTAL_ALONE,
    Aside,
    among_text,
    aside,
    is_labelled_total,
    mentions_total,
)
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.currencies import Currencies
from api.files.reading.tables.found import Found
from api.files.reading.tables.margins import Margins
from api.files.reading.tables.matching import RowMatcher, is_left_out
from api.files.reading.tables.shapes import Kind
from api.files.reading.values.numbers import is_dash
from api.files.reading.values.words import BadValue, fold
from ledger.columns import instances
from ledger.facts.income import UNNUMBERED
from ledger.phrases import phrase


class RowReader:
    """Reads the rows of one table into `found`, as its layout says."""

    def __init__(self, columns: Columns, found: Found, units: Row | None, report: Report) -> None:
        self.header = header = columns.header
        self.sheet, layout = header.sheet, header.layout
        self.columns, self.found, self.report = columns, found, report
        self.first = units[0] if units else header.row
        self.parsers = [(field.name, index, parse) for field, index, parse in columns.parsers()]
        self.constants = columns.constants()
        if header.shape.number in header.absent and header.shape.number:
            self.constants[header.shape.number.name] = UNNUMBERED
        self.currencies = Currencies(header, dict(enumerate(units[1])) if units else {}, report)
        # An agent may be called Total; one that is not will be refused as unknown.
        self.identifiers = [
            index
            for field, index in header.places.items()
            if field.kind is Kind.CODE and field.name != "agent"
        ]
        self.all_text = all(field.kind in (Kind.CODE, Kind.TEXT) for field in header.places)
        self.margins = Margins(header, report)
        self.skips, self.negates = RowMatcher(header, layout.skip), RowMatcher(header, layout.negate)
        self.is_plain = not (
            self.all_text
            or self.margins.unnamed
            or self.skips
            or self.negates
            or header.subtracted
            or header.fixed.keys() & header.places.keys()
            or "series" in header.named
            or "skip" in (layout.struck, layout.hidden)
            or layout.months_in == "columns"
            or (header.fixed and not self.identifiers)
        )
        self.cancelled: list[int] = []

    def read(self) -> None:
        for number, cells in islice(self.sheet.rows(), max(self.header.row - 1, 0)):
            self._title(number, self._padded(cells))
        for chunk in self.report.chunks(self.sheet, self.first):
            self.found.facts += self._by_columns(chunk) or self._by_rows(chunk)
        self.columns.remark(self.report)
        if self.cancelled:
            self.report.notice(Aside.CANCELLED.notice(self.sheet.label, self.cancelled))

    def _by_columns(self, chunk: list[Row]) -> list[tuple[int, Any]]:
        """The quick way, for rows with nothing to remark on. It gives nothing if any needs a closer look."""
        numbers, rows = zip(*chunk, strict=True)
        if not self.is_plain or set(map(len, rows)) != {self.header.width} or not all(map(any, rows)):
            return []
        cells = list(zip(*rows, strict=True))
        if (
            self.currencies.may_be_named(cells)
            or any(mentions_total("".join(cells[index])) for index in self.identifiers)
            or self.margins.has_merged(numbers)
        ):
            return []
        try:
            values = {
                name: self.columns.bare(name, cells[index]) or list(map(parse, cells[index]))
                for name, index, parse in self.parsers
            }
            values |= {name: [value] * len(rows) for name, value in self.constants.items()}
            return list(zip(numbers, instances(self.header.shape.kind, values), strict=True))
        except (BadValue, ValidationError):
            return []

    def _by_rows(self, chunk: list[Row]) -> Iterator[tuple[int, Any]]:
        for number, cells in chunk:
            if not is_blank(cells) and (instance := self._read(number, self._padded(cells))) is not None:
                if len(cells) < self.header.width and self.sheet.delimiter:
                    self.margins.short(number)
                yield number, instance

    def _padded(self, cells: list[str]) -> list[str]:
        return cells + [""] * (self.header.width - len(cells))

    def _title(self, number: int, cells: list[str]) -> None:
        """Sorting a sheet can leave its header in the middle."""
        if is_blank(cells):
            return
        is_filled = all(trim(cells[index]) for field, index in self.header.places.items() if field.required)
        if not self.all_text and is_filled and not self._faults(cells):
            self.report.problem(self.sheet.problem(phrase("is a row of data above the header"), number))
        self.found.titles.append((number, cells))

    def _read(self, number: int, cells: list[str]) -> Any:
        if (len(cells) > self.header.width or self.margins.unnamed) and not self.margins.hold(number, cells):
            return None
        if self.all_text and among_text(self.header, cells):
            return None
        is_skipped = self.skips(cells) or is_left_out(self.header, number)
        try:
            instance = self._instance(number, cells, is_skipped=is_skipped)
        except (BadValue, ValidationError) as error:
            self._set_aside(number, cells, error, is_skipped=is_skipped)
            return None
        if self.negates(cells):
            self.found.negated.add(number)
        if is_skipped:
            self.found.left_out.append((number, instance))
            return None
        self.margins.check_merged(number, cells)
        return instance

    def _instance(self, number: int, cells: list[str], *, is_skipped: bool) -> Any:
        header = self.header
        if self._is_empty_month(cells):
            raise BadValue(phrase("is blank, and a value is required"))
        if is_labelled_total(header, cells):
            raise BadValue(
                phrase("looks like a totals row, yet is filled in like a fact; delete or rename it")
            )
        values = {name: parse(cells[index]) for name, index, parse in self.parsers}
        if any(TOTAL_ALONE.fullmatch(cells[index].strip()) for index in self.identifiers):
            raise BadValue(
                phrase("looks like a totals row, yet is filled in like a fact; delete or rename it")
            )
        for name, value in self.constants.items():
            if values.get(name) not in (None, value):
                raise BadValue(phrase("has another {column} than the layout's fixed one", column=name))
            values[name] = value
        for field, index in header.subtracted.items():
            parse = next(parse for name, _, parse in self.parsers if name == field.name)
            amount, less = cast(list[Decimal | None], [values[field.name], parse(cells[index])])
            if amount is None and less is None and field.required:
                raise BadValue(phrase("is blank, and a value is required"))
            values[field.name] = None if amount is None and less is None else (amount or 0) - (less or 0)
        if "series" in header.named and header.shape.number:
            name = header.shape.number.name
            values[name] = _with_series(trim(cells[header.named["series"]]), str(values[name]))
        return self.currencies.instance(number, cells, values, counts=not is_skipped)

    def _is_empty_month(self, cells: list[str]) -> bool:
        """With months across, a blank or a dash under one is no row at all."""
        if self.header.layout.months_in != "columns":
            return False
        text = trim(cells[self.header.named[self.header.layout.cells or ""]])
        return not text or is_dash(text)

    def _set_aside(
        self, number: int, cells: list[str], error: BadValue | ValidationError, *, is_skipped: bool
    ) -> None:
        kind = aside(self.header, cells)
        if kind is Aside.TOTAL:
            self.found.totals.append((number, cells))
        elif kind in (Aside.NOTE, Aside.HEADER):
            self.found.titles.append((number, cells))
        elif is_skipped or kind is Aside.CANCELLED:
            self.found.unread.append((number, cells))
            self.found.negated |= {number} if self.negates(cells) else set()
            self.cancelled += [] if is_skipped else [number]
        elif self._is_empty_month(cells):
            self.margins.check_merged(number, cells)
        elif kind is None:
            for index, fault in self._faults(cells) or self._row_faults(error):
                heading = None if index is None else self.header.heading(index) or self.header.name_of(index)
                text = None if index is None else trim(cells[index]) or None
                problem = self.sheet.problem(fault.message, number, heading, text, fault.suggestion)
                if fault.answers:
                    self.report.doubt(problem, self.header.shape.name, *fault.answers)
                else:
                    self.report.problem(problem)

    def _faults(self, cells: list[str]) -> list[tuple[int | None, BadValue]]:
        faults: list[tuple[int | None, BadValue]] = []
        for _, index, parse in self.parsers:
            try:
                parse(cells[index])
            except BadValue as error:
                faults.append((index, error))
        return faults

    def _row_faults(self, error: BadValue | ValidationError) -> Iterator[tuple[int | None, BadValue]]:
        if isinstance(error, BadValue):
            yield None, error
            return
        places = {name: index for name, index, _ in self.parsers}
        for detail in error.errors():
            cause = detail.get("ctx", {}).get("error")
            message = cause.args[0] if isinstance(cause, ValueError) and cause.args else detail["msg"]
            yield places.get(str(detail["loc"][0])) if detail["loc"] else None, BadValue(message)


def _with_series(series: str, number: str) -> str:
    has_it = not number.isdigit() and fold(number).startswith(fold(series))
    return number if has_it or not fold(series) or number == UNNUMBERED else f"{series}-{number}"
