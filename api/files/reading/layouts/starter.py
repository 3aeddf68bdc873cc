"""The questions that turn a sheet that is no known table into one, each with its likeliest answer first."""

from collections.abc import Iterator

from api.files.intake import Answer, Question
from api.files.reading.evidence.vocabulary import PAYMENT, mentions
from api.files.reading.formats.sheet import Row, Sheet, column_of, trim
from api.files.reading.layouts.placing import month_columns
from api.files.reading.tables.headers import Header
from api.files.reading.tables.misspellings import likeness, reading_as
from api.files.reading.tables.shapes import Field, Kind, Shape
from api.files.reading.values.dates import readings, year_in
from api.files.reading.values.months import NamedMonth, month_headed
from api.files.reading.values.numbers import is_number
from api.files.reading.values.words import choice_among
from ledger.phrases import phrase

_NUMBER = r"doc\w*|comprobante|factura|fra|invoice|nro|n|no|num\w*|folio|ref\w*|cfe"
_HINTS = {
    "invoice": _NUMBER,
    "reference": _NUMBER,
    "agent": r"agente|cliente|client|customer|deudor|razon|nombre|name|empresa|rut|receptor|account",
    "concept": r"concepto|texto|text|descripcion|description|detalle|servicio|item|rubro|producto",
    "amount": r"importe|imp|monto|neto|net|valor|amount|total|value",
    "month": r"mes|month|periodo|period|fecha|fe|fec|date",
}
_DEBIT, _CREDIT = r"debe|debitos?|debit|cargos?", r"haber|creditos?|credit|abonos?"


def likeliest_header(sheet: Sheet, top: list[Row], shape: Shape) -> Header:
    """The first of the rows that have most words."""
    number, cells = max(
        top[:30], key=lambda row: sum(bool(trim(cell)) and not is_number(cell) for cell in row[1])
    )
    return Header(sheet, shape, number, cells)


def starting_questions(header: Header, top: list[Row]) -> Iterator[Question]:
    shape, rows = header.shape, [row for row in top if row[0] > header.row]
    wanted, used = [field for field in header.absent if field.required], set(header.taken)

    def asking(message: str, *answers: Answer) -> Question:
        return Question(header.sheet.problem(message, header.row), shape.name, answers)

    months = month_columns(header.cells)
    if shape.month in wanted and (place := _place_of_months(header, months, rows)):
        yield asking(phrase("Where are the months?"), place)
        wanted = [
            field for field in wanted if field is not shape.month and not (months and field in shape.amounts)
        ]
        used |= set(months)
    debit, credit = (_headed(header, pattern, used) for pattern in (_DEBIT, _CREDIT))
    if len(shape.amounts) == 1 and shape.amounts[0] in wanted and debit and credit:
        answer = Answer(phrase("The debit less the credit."), {"columns": {"debit": debit, "credit": credit}})
        yield asking(phrase("Which column has the {column}?", column=shape.amounts[0].name), answer)
        wanted.remove(shape.amounts[0])
    titles = [header.sheet.name or "", *(" ".join(cells) for number, cells in top if number < header.row)]
    for field in sorted(wanted, key=lambda each: each.kind is Kind.CODE):
        free = [index for index in range(len(header.cells)) if index not in used and header.heading(index)]
        scores = {index: _score(field, header.heading(index), column_of(rows, index)) for index in free}
        ranked = sorted(free, key=scores.__getitem__, reverse=True)
        answers = [reading_as(field, header.name_of(index)) for index in ranked]
        guessed = 1 if ranked and scores[ranked[0]] >= 1 else 0
        used |= set(ranked[:guessed])
        answers[guessed:guessed] = _without_a_column(field, shape, titles)
        yield asking(phrase("Which column has the {column}?", column=field.name), *answers)


def _place_of_months(header: Header, months: dict[int, NamedMonth], rows: list[Row]) -> Answer | None:
    if len(months) > 1 or (months and not _has_dates(rows)):
        return Answer(phrase("Each month has a column."), {"months_in": "columns"})
    if month_headed(header.sheet.name or "") and not _has_dates(rows):
        return Answer(phrase("Each month has a sheet."), {"months_in": "sheets"})
    return None


def has_months(header: Header) -> bool:
    """Whether its headings, its rows or its sheet's name have them, as those of any monthly table do."""
    rows = [row for row in header.sheet.top() if row[0] > header.row]
    return bool(month_columns(header.cells) or month_headed(header.sheet.name or "")) or _has_dates(rows)


def _has_dates(rows: list[Row]) -> bool:
    return any(readings(trim(cell)) and not is_number(cell) for _, cells in rows[:5] for cell in cells)


def _headed(header: Header, pattern: str, used: set[int]) -> str | None:
    found = (
        index
        for index in range(len(header.cells))
        if index not in used and mentions(pattern, header.heading(index))
    )
    return next(map(header.name_of, found), None)


def _score(field: Field, heading: str, cells: list[str]) -> float:
    """How well a column suits, by its values and its heading. From 1 up it is a fair guess."""
    values = [text for text in map(trim, cells) if text]
    hint = mentions(_HINTS.get(field.name, field.name), heading) + (likeness(heading, field) > 0.7)
    if not values:
        return 0
    if field.is_dated:
        fit = sum(bool(readings(text)) for text in values) / len(values)
        return 2 * fit + hint - mentions(PAYMENT, heading) if fit > 0.5 else 0
    if field.is_numeric:
        fit = sum(map(is_number, values)) / len(values)
        has_decimals = any(not text.isdigit() for text in values)
        return fit / 2 + has_decimals / 2 + hint + mentions("neto|net", heading) if fit > 0.5 else 0
    if field.kind is Kind.YEAR:
        return 2 * all(map(year_in, values)) + hint / 2
    if field.kind is Kind.CHOICE:
        return 2 * any(choice_among(text, field.choices) for text in values) + hint
    is_unique = len(set(values)) == len(values)
    is_dated = all(readings(text) and not text.isdigit() for text in values)
    return 0 if is_dated else hint + (is_unique and field.name in ("invoice", "reference")) / 4


def _without_a_column(field: Field, shape: Shape, titles: list[str]) -> list[Answer]:
    """A value for every row. One left blank must be filled in, or the layout is refused."""
    if field is shape.number:
        return [Answer(phrase("The rows have no numbers."), {})]
    named = next(filter(None, (choice_among(title, field.choices) for title in titles)), "")
    return [
        Answer(value, {"fixed": {field.name: value}})
        for value in dict.fromkeys([named, *map(str, field.choices)])
    ]
