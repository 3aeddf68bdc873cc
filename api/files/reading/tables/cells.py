"""The steps from one cell to its value, of which each column's parser is made."""

from collections.abc import Callable
from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.formats.sheet import PercentCell, trim
from api.files.reading.tables.headers import Header
from api.files.reading.tables.shapes import Field
from api.files.reading.values.codes import refuse_broken
from api.files.reading.values.currencies import currency_in
from api.files.reading.values.dates import DateOrder, month_number, readings, year_in
from api.files.reading.values.months import month_spanned, months_named
from api.files.reading.values.numbers import foreign, is_dash
from api.files.reading.values.words import BadValue, choice_among, comparable
from ledger.phrases import phrase
from ledger.values import FIRST_YEAR, LAST_YEAR, Month

Parser = Callable[[str], object]


def to_fraction(read: Callable[[str], Decimal], text: str) -> Decimal:
    """Under a heading that says %, a cell formatted as 9.17% still holds 0.0917."""
    number = read(text)
    if "%" in text or isinstance(text, PercentCell) or not number:
        return number
    if abs(number) > 1:
        return number.scaleb(-2)
    raise BadValue(
        phrase("may be a fraction or a percentage; write fractions, and take % out of the heading")
    )


def translated(words: dict[str, str], parse: Parser, cell: str) -> object:
    return parse(words.get(comparable(trim(cell)), cell))


def shifted(months: int, parse: Parser, cell: str) -> object:
    month = parse(cell)
    try:
        return month.plus(months) if isinstance(month, Month) else month
    except ValueError as error:
        raise BadValue(error.args[0]) from None


def to_month(order: DateOrder, year: int | None, text: str, *, in_words: bool) -> Month:
    """A column that a layout names may have its month among other words, as `Peaje marzo 2025` does."""
    if spanned := month_spanned(text):
        return Month.of(spanned.year or 0, spanned.number)
    named = months_named(text) if in_words and not readings(text) else ()
    if len(named) == 1 and named[0].year:
        return Month.of(named[0].year, named[0].number)
    if readings(text) or (number := month_number(text)) is None:
        return order.month(text)
    if year is None:
        raise BadValue(phrase("expected a month with its year, such as 2025-03; a layout's year can give it"))
    return Month.of(year, number)


def to_choice(field: Field, choose: Parser, header: Header, text: str) -> object:
    """A word that is not ours may be the source's own for one of ours, or mark a row that is no fact."""
    try:
        return choose(text)
    except BadValue as error:
        if field.name == "currency" and (currency := currency_in(text)):
            if currency in field.choices:
                return currency
            raise foreign(currency) from None
        if (index := header.places.get(field)) is None:
            raise
        likely = choice_among(text, field.choices) or error.suggestion or "?"
        choices = dict.fromkeys([likely, *map(str, field.choices)])
        answers = [Answer(choice, {"values": {field.name: {str(text): choice}}}) for choice in choices]
        answers.insert(
            1, Answer(phrase("Leave these rows out."), {"skip": {header.name_of(index): [str(text)]}})
        )
        raise BadValue(error.message, error.suggestion, answers) from None


def read_cell(field: Field, parse: Parser, cell: str) -> object:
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


def to_year(text: str) -> int:
    year = year_in(text)
    if year is None:
        raise BadValue(phrase("expected a year from {first} to {last}", first=FIRST_YEAR, last=LAST_YEAR))
    return year
