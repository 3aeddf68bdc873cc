"""A parser for each column of a sheet, once the file's evidence has been weighed."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cached_property, lru_cache, partial

from api.files.intake import ReadOptions
from api.files.reading.formats.sheet import column_of, trim
from api.files.reading.report import Report
from api.files.reading.tables.bare import bare_amounts, bare_codes
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Field, Kind
from api.files.reading.values.codes import refuse_broken, to_code, to_moment, to_text
from api.files.reading.values.dates import DateOrder, year_in
from api.files.reading.values.numbers import DecimalMark, is_dash
from api.files.reading.values.words import BadValue, chooser, to_bool
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR, MAX_WHOLE_DIGITS

Parser = Callable[[str], object]

_WORKED_OUT = ("value", "base_value", "exchange_base", "factor", "weeks", "quantity", "kv")
_MEASURED = ("_mwh", "_kwh", "_mw", "_demand_kw", "_price")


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

    def bare(self, name: str, cells: Sequence[str]) -> Sequence[object] | None:
        """What the parser would give, if all are bare. Agents repeat, so its cache suits them better."""
        field = next(field for field in self.header.places if field.name == name)
        if not self.header.sheet.delimiter or self.header.mark_of(field) == "%" or name == "agent":
            return None
        if field.kind is Kind.NUMBER and (mark := self._mark):
            return bare_amounts(cells, mark)
        return bare_codes(cells) if field.kind is Kind.CODE else None

    @cached_property
    def _mark(self) -> str | None:
        return self.decimal.settle()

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
        mark = self._mark
        if mark is None and _takes_three_decimals(field):
            mark = self.decimal.presume(self.header.sheet.delimiter)
        read = partial(self.decimal.read, mark=mark, fraction=field.fraction)
        if self.header.mark_of(field) == "%":
            return partial(_percentage, read)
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


def _percentage(read: Callable[[str], Decimal], text: str) -> Decimal:
    """Under a heading that says %, a cell formatted as 9.17% still holds 0.0917."""
    number = read(text)
    if "%" in text or not number:
        return number
    if abs(number) > 1:
        return number.scaleb(-2)
    raise BadValue(
        phrase("may be a fraction or a percentage; write fractions, and take % out of the heading")
    )


def _cell(field: Field, parse: Parser, cell: str) -> object:
    text = trim(cell)
    if not text:
        if field.required and not field.nullable:
            raise BadValue(phrase("is blank, and a value is required"))
        return None if field.required else field.default
    if text[0] in "#=E":
        refuse_broken(text)
    try:
        return parse(text)
    except BadValue:
        if field.is_zero_if_blank and is_dash(text):
            return field.default
        raise


def _year(text: str) -> int:
    year = year_in(text)
    if year is None:
        raise BadValue(phrase("expected a year from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR))
    return year
