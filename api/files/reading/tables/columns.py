"""A parser for each column of a sheet, once the file's evidence has been weighed."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from api.files.reading.formats.sheet import column_of, trim
from api.files.reading.intake import ReadOptions
from api.files.reading.report import Report
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Field, Kind
from api.files.reading.values.codes import refuse_broken, to_code, to_moment, to_text
from api.files.reading.values.dates import DateOrder, year_in
from api.files.reading.values.numbers import DecimalMark
from api.files.reading.values.words import BadValue, chooser, to_bool
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR, MAX_WHOLE_DIGITS

Parser = Callable[[str], object]


class Columns:
    """The columns under one header. Survey every sheet of a file before asking any for its parsers."""

    def __init__(self, header: Header, decimal: DecimalMark, options: ReadOptions) -> None:
        self.header = header
        self.decimal = decimal
        self.orders = {
            field: DateOrder(options.dates, monthly=field.kind is not Kind.DAY)
            for field in header.places
            if field.is_dated
        }

    def survey(self) -> None:
        for chunk in self.header.sheet.chunks(self.header.row):
            for field, index in self.header.places.items():
                if field.is_numeric:
                    self.decimal.observe(*column_of(chunk, index))
                elif field.is_dated:
                    for cell in dict.fromkeys(column_of(chunk, index)):
                        self.orders[field].observe(cell)

    def parsers(self) -> Sequence[tuple[Field, int, Parser]]:
        # The cache also makes equal cells share one object, which keeps a million facts small.
        return [
            (field, index, lru_cache(maxsize=2048, typed=True)(partial(_cell, field, self._parser(field))))
            for field, index in self.header.places.items()
        ]

    def remark(self, report: Report) -> None:
        for field, order in self.orders.items():
            if order.looks_swapped:
                report.notice(
                    phrase(
                        "{place}: every {column} is a day from 1 to 12 January; check that the spreadsheet "
                        "has not swapped days and months.",
                        place=self.header.sheet.label,
                        column=field.name,
                    )
                )

    def _parser(self, field: Field) -> Parser:
        if field.is_numeric:
            return self._number(field)
        if field.is_dated:
            order = self.orders[field]
            return {Kind.MONTH: order.month, Kind.PERIOD: order.period, Kind.DAY: order.day}[field.kind]
        if field.kind is Kind.CHOICE:
            return chooser(field.choices)
        if field.kind is Kind.CODE:
            return to_moment if field.name.endswith("_at") else to_code
        plain: dict[Kind, Parser] = {Kind.YEAR: _year, Kind.FLAG: to_bool, Kind.TEXT: to_text}
        return plain[field.kind]

    def _number(self, field: Field) -> Parser:
        mark = self.decimal.settle()
        if mark is None and self.header.sheet.delimiter == "," and _takes_three_decimals(field):
            mark = self.decimal.presume_point()
        read = partial(self.decimal.read, mark=mark, fraction=field.fraction)
        if field.kind is Kind.NUMBER:
            return read

        def whole(text: str) -> int:
            number = read(text)
            if number != number.to_integral_value() or number.adjusted() >= MAX_WHOLE_DIGITS:
                raise BadValue(phrase("expected a whole number"))
            return int(number)

        return whole


def _takes_three_decimals(field: Field) -> bool:
    """Rates, indices and energies often have three decimals. Money and power hardly ever do."""
    return field.fraction or field.name == "value" or field.name.endswith("_mwh")


def _cell(field: Field, parse: Parser, cell: str) -> object:
    text = trim(cell)
    if not text:
        if field.required and not field.nullable:
            raise BadValue(phrase("is blank, and a value is required"))
        return None if field.required else field.default
    if text[0] in "#=E":
        refuse_broken(text)
    return parse(text)


def _year(text: str) -> int:
    year = year_in(text)
    if year is None:
        raise BadValue(phrase("expected a year from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR))
    return year
