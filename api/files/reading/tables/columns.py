"""A parser for each column of a sheet, once the file's evidence has been weighed."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property, lru_cache, partial

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import NumberCell, Row, column_of, trim
from api.files.reading.report import Report
from api.files.reading.tables.bare import bare_amounts, bare_codes
from api.files.reading.tables.cells import (
    Parser,
    read_cell,
    shifted,
    to_choice,
    to_fraction,
    to_month,
    to_year,
    translated,
)
from api.files.reading.tables.days import MidMonth, day_after_the_first, or_no_end
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Field, Kind
from api.files.reading.values.codes import to_code, to_moment, to_text
from api.files.reading.values.dates import DateOrder
from api.files.reading.values.numbers import DecimalMark, written
from api.files.reading.values.words import BadValue, chooser, comparable, to_bool
from ledger.phrases import phrase
from ledger.values import MAX_WHOLE_DIGITS

_BARE = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,2})?")
"""A number that reads the same whichever the decimal mark is."""
_WORKED_OUT = ("value", "base_value", "exchange_base", "factor", "weeks", "quantity", "kv")
_MEASURED = ("_mwh", "_kwh", "_mw", "_demand_kw", "_price")


class Columns:
    """The columns under one header. Show them every sheet of a file before asking any for its parsers."""

    def __init__(self, header: Header, decimal: DecimalMark, options: ReadOptions) -> None:
        self.header = header
        self.decimal = decimal
        self._mid_month = MidMonth(header)
        self._other_uses: dict[str, None] = {}
        self.orders = {
            field.name: DateOrder(options.dates, monthly=field.kind is not Kind.DAY)
            for field in (*header.places, *header.fixed)
            if field.is_dated
        }

    def observe(self, chunk: list[Row]) -> None:
        for field, index in (*self.header.places.items(), *self.header.subtracted.items()):
            if field.is_numeric:
                self.decimal.observe(*column_of(chunk, index))
            elif field.is_dated:
                for cell in dict.fromkeys(column_of(chunk, index)):
                    self.orders[field.name].observe(cell)

    def number(self, cell: str) -> Decimal | None:
        """The number in any cell, as nearly as can be told, for weighing evidence."""
        if isinstance(cell, NumberCell):
            return Decimal(cell)
        if _BARE.fullmatch(cell):
            return Decimal(cell.replace(",", "."))
        values = written(trim(cell)).values
        return values.get(self._mark or ("," if self.header.sheet.delimiter == ";" else ".")) or next(
            iter(values.values()), None
        )

    def constants(self) -> dict[str, object]:
        """The layout's fixed values. A number among them has a decimal point, as in TOML."""
        values = {}
        for field, text in self.header.fixed.items():
            parse = partial(DecimalMark("point").read, mark=".", fraction=field.fraction)
            try:
                values[field.name] = read_cell(
                    field, parse if field.kind is Kind.NUMBER else self._parser(field), text
                )
            except BadValue as error:
                message = phrase(
                    "the layout's fixed {column}: {fault}", column=field.name, fault=error.message
                )
                raise BadValue(message, error.suggestion) from None
        return values

    def parsers(self) -> Sequence[tuple[Field, int, Parser]]:
        # The cache also makes equal cells share one object, which keeps a million facts small.
        places, shape = self.header.places, self.header.shape
        parsers: list[tuple[Field, int, Parser]] = [
            (field, index, lru_cache(maxsize=2048, typed=True)(self._cell_parser(field)))
            for field, index in places.items()
        ]
        day, month = shape.field("from_day"), shape.field("month")
        if day and month and day in self.header.absent and month in places:
            parsers.append((day, places[month], partial(day_after_the_first, self.orders[month.name])))
        return parsers

    def _cell_parser(self, field: Field) -> Parser:
        header = self.header
        may_be_blank = field in header.fixed or field in header.subtracted
        parse: Parser = partial(
            read_cell, replace(field, default=None) if may_be_blank else field, self._parser(field)
        )
        if field.kind is Kind.MONTH:
            parse = self._mid_month.watching(field.name, self.orders[field.name], parse)
        if field.name == "until":
            parse = partial(or_no_end, parse)
        if (header.shape.name, field.name) == ("meters", "use"):
            parse = partial(self._or_no_use, parse)
        if own := {
            comparable(theirs): ours for theirs, ours in header.layout.values.get(field.name, {}).items()
        }:
            parse = partial(translated, own, parse)
        if field.name == "month" and header.layout.month_shift and not header.has_billed_month:
            parse = partial(shifted, header.layout.month_shift, parse)
        return parse

    def _or_no_use(self, parse: Parser, cell: str) -> object:
        """A meter file may have a column of that name for something else, such as a class of customer."""
        try:
            return parse(cell)
        except BadValue:
            self._other_uses[trim(cell)] = None
            return None

    def bare(self, name: str, cells: Sequence[str]) -> Sequence[object] | None:
        """What the parser would give, if all are bare. Agents repeat, so its cache suits them better."""
        field = next((field for field in self.header.places if field.name == name), None)
        if field is None:
            return None
        is_plain = self.header.mark_of(field) != "%" and name not in self.header.layout.values
        if not self.header.sheet.delimiter or not is_plain or name == "agent":
            return None
        if field.kind is Kind.NUMBER and (mark := self._mark):
            return bare_amounts(cells, mark)
        return bare_codes(cells) if field.kind is Kind.CODE else None

    @cached_property
    def _mark(self) -> str | None:
        return self.decimal.settle()

    def remark(self, report: Report) -> None:
        for notice in self._mid_month.notices():
            report.notice(notice)
        if self._other_uses:
            message = phrase(
                "{place}: these are no use of the network, so their readings are taken to have none: "
                "{words}. The reading of an agent's exports says export.",
                place=self.header.sheet.label,
                words=", ".join([*self._other_uses][:5]),
            )
            report.notice(message)
        for name, order in self.orders.items():
            if order.moved:
                message = phrase(
                    "{place}: read {time} in Montevideo's time, where it falls in another month.",
                    place=self.header.sheet.label,
                    time=order.moved,
                )
                report.notice(message)
            if order.looks_swapped:
                report.notice(
                    phrase(
                        "{place}: every {column} is a day from 1 to 12 January; check that the spreadsheet "
                        "has not swapped days and months.",
                        place=self.header.sheet.label,
                        column=name,
                    )
                )

    def _parser(self, field: Field) -> Parser:
        if field.is_numeric:
            return self._number(field)
        if field.is_dated:
            order = self.orders[field.name]
            month = partial(
                to_month, order, self.header.layout.year, in_words=field.name in self.header.named
            )
            dated: dict[Kind, Parser] = {Kind.MONTH: month, Kind.PERIOD: order.period, Kind.DAY: order.day}
            return dated[field.kind]
        if field.kind is Kind.CHOICE:
            return partial(to_choice, field, chooser(field.choices), self.header)
        if field.kind is Kind.CODE:
            return to_moment if field.name.endswith("_at") else to_code
        plain: dict[Kind, Parser] = {Kind.YEAR: to_year, Kind.FLAG: to_bool, Kind.TEXT: to_text}
        return plain[field.kind]

    def _number(self, field: Field) -> Parser:
        mark = self._mark
        if mark is None and _takes_three_decimals(field):
            mark = self.decimal.presume(self.header.sheet.delimiter)
        read = partial(self.decimal.read, mark=mark, fraction=field.fraction)
        if field in self.header.places and self.header.mark_of(field) == "%":
            return partial(to_fraction, read)
        if field.kind is Kind.NUMBER:
            return read

        def whole(text: str) -> int:
            number = read(text)
            if number != number.to_integral_value() or number.adjusted() >= MAX_WHOLE_DIGITS:
                raise BadValue(phrase("expected a whole number"))
            return int(number)

        return whole


def _takes_three_decimals(field: Field) -> bool:
    """What is measured or worked out often has three decimals. Money and contracted power hardly ever do."""
    return field.fraction or field.name in _WORKED_OUT or field.name.endswith(_MEASURED)
