"""Each row under a header becomes an instance, a problem, or a notice of why it is neither."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from itertools import islice
from operator import attrgetter
from typing import Any, cast

from pydantic import ValidationError

from api.files.reading.formats.sheet import Row, is_blank, trim
from api.files.reading.report import Report
from api.files.reading.tables.asides import (
    TOTAL_ALONE,
    Aside,
    among_text,
    aside,
    is_units,
    mentions_total,
    names_unit,
)
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.currencies import Currencies
from api.files.reading.tables.margins import Margins
from api.files.reading.tables.shapes import Kind
from api.files.reading.values.words import BadValue
from ledger.errors import Problem
from ledger.phrases import phrase


class RowReader:
    """Reads one table from one sheet."""

    def __init__(self, columns: Columns, report: Report) -> None:
        self.header = header = columns.header
        self.sheet = header.sheet
        self.columns, self.report = columns, report
        self.parsers = [(field.name, index, parse) for field, index, parse in columns.parsers()]
        self.currencies = Currencies(header, report)
        self.sums = {field.name: Decimal(0) for field in header.places if field.kind is Kind.NUMBER}
        # An agent may be called Total; one that is not will be refused as unknown.
        self.identifiers = [
            index
            for field, index in header.places.items()
            if field.kind is Kind.CODE and field.name != "agent"
        ]
        self.all_text = all(field.kind in (Kind.CODE, Kind.TEXT) for field in header.places)
        self.margins = Margins(header, report)
        self.width = self.margins.width
        self.skipped: defaultdict[Aside, list[int]] = defaultdict(list)

    def __iter__(self) -> Iterator[tuple[int, Any]]:
        if self.header.extras:
            names = ", ".join(self.header.extras)
            self.report.notice(
                phrase("{place}: ignored the columns: {names}.", place=self.sheet.label, names=names)
            )
        for number, cells in islice(self.sheet.rows(), self.header.row - 1):
            self._check_title(number, self._padded(cells))
        for chunk in self.report.chunks(self.sheet, self.header.row):
            yield from self._by_columns(chunk) or self._by_rows(chunk)
        self.columns.remark(self.report)
        for kind, rows in self.skipped.items():
            self.report.notice(kind.notice(self.sheet.label, rows))

    def _by_columns(self, chunk: list[Row]) -> list[tuple[int, Any]]:
        """The quick way, for rows with nothing to remark on. It gives nothing if any needs a closer look."""
        numbers, rows = zip(*chunk, strict=True)
        if (
            self.all_text
            or self.margins.unnamed
            or set(map(len, rows)) != {self.width}
            or not all(map(any, rows))
        ):
            return []
        cells = list(zip(*rows, strict=True))
        if self.currencies.may_be_named(cells) or any(
            mentions_total("".join(cells[index])) for index in self.identifiers
        ):
            return []
        try:
            values = {
                name: self.columns.bare(name, cells[index]) or list(map(parse, cells[index]))
                for name, index, parse in self.parsers
            }
            instances = self.header.shape.instances(values)
        except (BadValue, ValidationError):
            return []
        self._add_up(instances)
        return list(zip(numbers, instances, strict=True))

    def _by_rows(self, chunk: list[Row]) -> Iterator[tuple[int, Any]]:
        for number, cells in chunk:
            if not is_blank(cells) and (instance := self._read(number, self._padded(cells))) is not None:
                if len(cells) < self.width and self.sheet.delimiter:
                    self.margins.short(number)
                self._add_up([instance])
                yield number, instance

    def _padded(self, cells: list[str]) -> list[str]:
        return cells + [""] * (self.width - len(cells))

    def _check_title(self, number: int, cells: list[str]) -> None:
        """Sorting a sheet can leave its header in the middle."""
        if not self.all_text and not is_blank(cells) and not any(self._faults(number, cells)):
            self.report.problem(self.sheet.problem(phrase("is a row of data above the header"), number))
        for title in filter(names_unit, cells):
            self.report.notice(
                phrase(
                    "{place}: numbers are read as written, though a title says {title!r}.",
                    place=self.sheet.label,
                    title=trim(title),
                )
            )

    def _add_up(self, instances: list[Any]) -> None:
        for name in self.sums:
            self.sums[name] += sum(filter(None, map(attrgetter(name), instances)))

    def _is_sum(self, cells: list[str]) -> bool:
        """A totals row that is known by holding nothing but the sums of the columns above."""
        filled = [
            (name, parse, text)
            for name, index, parse in self.parsers
            if (text := trim(cells[index])) and not TOTAL_ALONE.fullmatch(text)
        ]
        try:
            return bool(filled) and all(
                name in self.sums and round(cast(Decimal, parse(cell)) - self.sums[name], 2) == 0
                for name, parse, cell in filled
            )
        except (BadValue, InvalidOperation):
            return False

    def _read(self, number: int, cells: list[str]) -> Any:
        if (len(cells) > self.width or self.margins.unnamed) and not self.margins.hold(number, cells):
            return None
        if self.all_text and (kind := among_text(self.header, cells)):
            self.skipped[kind].append(number)
            return None
        try:
            values = {name: parse(cells[index]) for name, index, parse in self.parsers}
            self._refuse_total(cells)
            return self.currencies.instance(number, cells, values)
        except (BadValue, ValidationError) as error:
            if kind := aside(self.header, cells) or (Aside.TOTAL if self._is_sum(cells) else None):
                self.skipped[kind].append(number)
            elif number == self.header.row + 1 and is_units(self.header, cells):
                message = phrase("looks like a row of units; check them against the table's, and delete it")
                self.report.problem(self.sheet.problem(message, number))
            else:
                for problem in list(self._faults(number, cells)) or self._row_faults(number, cells, error):
                    self.report.problem(problem)
            return None

    def _refuse_total(self, cells: list[str]) -> None:
        for index in self.identifiers:
            if TOTAL_ALONE.fullmatch(cells[index].strip()):
                raise BadValue(
                    phrase("looks like a totals row, yet is filled in like a fact; delete or rename it")
                )

    def _faults(self, number: int, cells: list[str]) -> Iterator[Problem]:
        for _, index, parse in self.parsers:
            try:
                parse(cells[index])
            except BadValue as error:
                yield self._at(number, cells, index, error.message, error.suggestion)

    def _row_faults(self, number: int, cells: list[str], error: BadValue | ValidationError) -> list[Problem]:
        if isinstance(error, BadValue):
            return [self.sheet.problem(error.message, number)]
        places = {name: index for name, index, _ in self.parsers}
        problems = []
        for detail in error.errors():
            cause = detail.get("ctx", {}).get("error")
            message = cause.args[0] if isinstance(cause, ValueError) and cause.args else detail["msg"]
            index = places.get(str(detail["loc"][0])) if detail["loc"] else None
            problems.append(
                self.sheet.problem(message, number)
                if index is None
                else self._at(number, cells, index, message)
            )
        return problems

    def _at(
        self, number: int, cells: list[str], index: int, message: str, hint: str | None = None
    ) -> Problem:
        return self.sheet.problem(
            message, number, trim(self.header.cells[index]), trim(cells[index]) or None, hint
        )
